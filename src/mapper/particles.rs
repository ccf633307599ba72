//! Which PDG codes belong to the Standard Model, to the MSSM, or to neither.

use itertools::Itertools;

use super::reader::Reader;
use crate::error::WarningKind;

pub fn is_sparticle(code: i64) -> bool {
    matches!(code.unsigned_abs(), 1_000_001..=1_000_006 | 1_000_011..=1_000_016 | 1_000_021..=1_000_025
        | 1_000_035 | 1_000_037 | 1_000_039 | 2_000_001..=2_000_006 | 2_000_011..=2_000_016)
}

/// H, A or H±.
pub fn is_heavy_boson(code: u64) -> bool {
    (35..=37).contains(&code)
}

/// A state that the NMSSM adds.
pub fn is_singlet(code: u64) -> bool {
    matches!(code, 45 | 46 | 1_000_045)
}

/// A code that the PDG reserves for a particle of neither the Standard Model nor the MSSM.
pub fn is_exotic(code: u64) -> bool {
    let is_new = matches!(code, 7 | 8 | 17 | 18 | 26..=34 | 38..=80 | 1_000_000..=8_999_999 | 9_000_005..);
    is_new && !is_heavy_hadron(code) && !is_sparticle(code as i64)
}

/// An R-hadron, or a resonance outside the quark model.
fn is_heavy_hadron(code: u64) -> bool {
    matches!(code, 1_000_100..=1_099_999 | 9_000_100..=9_099_999)
}

/// A meson, diquark or baryon: its last four digits are the quarks, the heaviest first, and 2J + 1.
fn is_hadron(code: u64) -> bool {
    let [first, second, third, spin] = [1000, 100, 10, 1].map(|place| code / place % 10);
    let is_bound = match (first, third) {
        (0, _) => (1..=second).contains(&third) && second <= 5 && spin % 2 == 1,
        (_, 0) => (1..=first).contains(&second) && first <= 5 && matches!(spin, 1 | 3),
        _ => (1..=first).contains(&second) && third <= first && first <= 5 && spin > 0 && spin % 2 == 0,
    };
    (is_bound && code < 1_000_000) || matches!(code, 130 | 310) || is_heavy_hadron(code)
}

/// The codes and masses in MASS, each with its line. A mass that is no number is NaN.
pub fn masses<'a>(reader: &Reader<'a>) -> impl Iterator<Item = (i64, f64, usize)> {
    reader
        .entries("MASS")
        .filter_map(|entry| Some((entry.keys::<1>()?[0], entry.number(1).unwrap_or(f64::NAN), entry.line())))
}

/// The first entry of MASS with a code for which `is_wanted` holds and a mass other than zero, and its line.
pub fn find(reader: &Reader, is_wanted: impl Fn(u64) -> bool) -> Option<(i64, usize)> {
    masses(reader).find(|&(code, mass, _)| is_wanted(code.unsigned_abs()) && mass != 0.0).map(|it| (it.0, it.2))
}

/// Names the particles that MASS or QNUMBERS add to the Standard Model and to those for which `is_known` holds.
pub fn warn_of_new(reader: &mut Reader, model: &str, is_known: impl Fn(u64) -> bool) {
    let mass_of = |code: i64| masses(reader).find(|entry| entry.0 == code).map_or(0.0, |entry| entry.1);
    // Matrix-element generators list Goldstone bosons and ghosts, which have no mass or that of the W or Z.
    let is_unphysical = |code: i64| {
        matches!(code.unsigned_abs(), 82 | 250 | 251 | 9_000_001..=9_000_005)
            && (mass_of(code) == 0.0 || (78.0..93.0).contains(&mass_of(code)))
    };
    let is_new = |&code: &i64| {
        !matches!(code.unsigned_abs(), 0..=6 | 9 | 11..=16 | 21..=25)
            && !is_known(code.unsigned_abs())
            && !is_unphysical(code)
    };
    let massive = masses(reader).filter(|entry| entry.1 != 0.0).map(|entry| entry.0);
    // The code of a QNUMBERS block stands where other blocks have their scale.
    let declared = reader.named("QNUMBERS").filter_map(|block| Some(block.scale().ok()?? as i64));
    let new = massive.chain(declared).filter(|code| !is_hadron(code.unsigned_abs()) || has_qnumbers(reader, *code));
    let new = new.filter(is_new).map(i64::abs).unique().take(9).collect_vec();
    if !new.is_empty() {
        let codes = new.iter().take(8).join(", ") + if new.len() > 8 { " and more" } else { "" };
        let message = format!("the file has particles that {model} lacks (code {codes}): they enter no decay or loop");
        reader.warn(WarningKind::Validity, message);
    }
}

/// Whether the file defines a particle of its own under a hadron's code. R-hadrons are defined so, and are no such case.
fn has_qnumbers(reader: &Reader, code: i64) -> bool {
    let is_common = matches!(code.unsigned_abs(), 111 | 211) || is_heavy_hadron(code.unsigned_abs());
    !is_common && reader.named("QNUMBERS").any(|block| block.scale() == Ok(Some(code as f64)))
}

#[cfg(test)]
mod tests {
    use super::is_hadron;

    #[test]
    fn hadrons_are_told_from_invented_codes() {
        assert!([111, 211, 130, 443, 521, 2103, 2212, 3122, 100_443, 1_000_993].into_iter().all(is_hadron));
        assert!(![52, 135, 136, 137, 254, 1023, 999, 9000, 5_000_001].into_iter().any(is_hadron));
    }
}
