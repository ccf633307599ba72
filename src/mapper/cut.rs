//! Signs that a file was cut short, as by a full disk or a generator that was killed.

use super::origin::Key;
use super::reader::Reader;
use crate::error::WarningKind;
use crate::slha::{Document, excerpt};

/// Parts of the names of spectrum generators.
const GENERATORS: [&str; 10] =
    ["nmssm", "nmhdecay", "cpsuperh", "susy", "spheno", "suspect", "isajet", "isasugra", "feynhiggs", "gambit"];

/// Blocks that end with this entry, and would otherwise be taken to omit a zero.
const LAST_ENTRIES: [Key; 6] = [
    Key::matrix("AU", 3, 3),
    Key::matrix("AD", 3, 3),
    Key::matrix("AE", 3, 3),
    Key::matrix("TU", 3, 3),
    Key::matrix("TD", 3, 3),
    Key::matrix("TE", 3, 3),
];

/// What shows that the end of the file is missing.
pub fn evidence(document: &Document) -> Option<String> {
    if let Some(line) = document.broken_last_line() {
        return Some(format!("line {line} breaks off"));
    }
    let block = document.last_block()?;
    let key = LAST_ENTRIES.iter().find(|key| block.is(key.block) && block.get(key.indices()) == Ok(None))?;
    Some(format!("it ends before {key}"))
}

/// The spectrum generator that SPINFO names, if the file lacks the masses of its heavy Higgs bosons.
pub fn generator_without_masses(reader: &Reader) -> Option<String> {
    let name = reader.entries("SPINFO").find(|entry| entry.has_keys(&[1]))?.text(1);
    let is_generator = GENERATORS.iter().any(|part| name.to_ascii_lowercase().contains(part));
    (is_generator && !reader.indices("MASS").any(|(code, _)| code == 35)).then(|| excerpt(name))
}

/// Warns of a cut. `stand_in` is what is computed, unasked, if the file has no spectrum.
pub fn warn(reader: &mut Reader, document: &Document, stand_in: Option<&str>) {
    if let Some(evidence) = evidence(document) {
        let message = format!("the file seems to be cut short: {evidence}; any width may be affected");
        reader.warn(WarningKind::Inconsistent, message);
    }
    let Some((stand_in, name)) = stand_in.zip(generator_without_masses(reader)) else { return };
    // FeynHiggs heads the input that it writes for other programs with SPINFO too.
    let is_input = name.eq_ignore_ascii_case("FeynHiggs") && document.ends_with_newline() && !reader.has_header("MASS");
    // An earlier run under --spectrum internal has taken the generator's masses out, and left its running parameters.
    let is_ours = reader.has("MSOFT") && reader.entries("DCINFO").any(|entry| entry.text(1) == "hdecay-slha");
    if !is_input && !is_ours {
        let message =
            format!("SPINFO names {name}, but its masses are missing, so the file may be cut short; {stand_in}");
        reader.warn(WarningKind::Assumed, message);
    }
}
