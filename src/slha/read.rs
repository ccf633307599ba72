//! Reading a spectrum file, or the header of an LHE event file.

use std::io::Read;

use super::document::Document;
use super::encoding::read_until;
use super::syntax::{find_tag, slha_element};
use crate::error::{Error, ErrorKind, Result};

/// What follows `</slha>` in an event file, unpacked and not yet read. Copy it to the output after the document.
pub type Remainder<'a> = Box<dyn Read + 'a>;

/// Reads an SLHA file, or an LHE file as far as its `</slha>`. Either may be gzip.
///
/// Input that is empty, binary, or past the limits on text and lines is refused.
pub fn read<'a>(input: impl Read + 'a) -> Result<(Document, Remainder<'a>)> {
    let (bytes, remainder) = read_until(input, end_of_spectrum)?;
    Ok((Document::from_bytes(bytes)?, remainder))
}

fn end_of_spectrum(bytes: &[u8]) -> Result<Option<usize>> {
    match slha_element(bytes) {
        Some((_, end)) => Ok(end.map(|end| end + "</slha>".len())),
        None if find_tag(bytes, "<init>").is_some() => {
            Err(Error::new(ErrorKind::Missing, "the LHE file has no <slha> header")
                .with_advice("give the spectrum file from which the events were made"))
        }
        None => Ok(None),
    }
}
