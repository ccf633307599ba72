//! Recognising a spectrum that this program wrote.
//!
//! Every entry that the internal spectrum adds to a file carries a mark in its comment, and a block of its own holds
//! a checksum of them. While they are untouched, reading skips them and computes the spectrum anew, so that the output
//! gives the same widths as the input did. Once one is edited, the file counts as a given spectrum.

use super::Key;
use crate::slha::{Document, Entry};

/// The end of the comment of each computed entry.
pub const MARK: &str = "[cqw]";
/// The checksum of the computed entries.
pub const CHECKSUM: Key = Key::new("HDECAYSPECTRUM", 1);

pub fn is_marked(entry: Entry) -> bool {
    entry.comment().ends_with(MARK)
}

/// FNV-1a over the words of the marked entries, in any order, and short enough for every reader's integers.
pub fn checksum(document: &Document) -> u32 {
    let entries = document.blocks().filter(|block| !block.is(CHECKSUM.block)).flat_map(|block| block.entries());
    let hash = |entry: Entry| {
        let bytes = entry.words().flat_map(str::bytes);
        bytes.fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    };
    entries.filter(|&entry| is_marked(entry)).map(hash).fold(0, u32::wrapping_add) % 1_000_000_000
}

/// Whether the document holds a computed spectrum in which nothing was changed.
pub fn is_untouched(document: &Document) -> bool {
    let stated = document.blocks_named(CHECKSUM.block).find_map(|block| block.get(CHECKSUM.indices()).ok()?);
    stated.is_some_and(|stated| stated.value == f64::from(checksum(document)))
}
