//! Known faults of spectrum generators, recognised by their content and undone.

use itertools::Itertools;

use super::Source;
use super::consistency::{neutralino_elements, sfermion_elements, worst};
use super::reader::Reader;
use crate::error::WarningKind;
use crate::model::{Fermion, SmInputs};
use crate::theories::mssm::FullSpectrum;

pub fn apply(reader: &mut Reader, inputs: &SmInputs, spectrum: &mut FullSpectrum) {
    transposed_neutralinos(reader, inputs, spectrum);
    neutralino_order(reader, inputs, spectrum);
    sfermion_sign(reader, inputs, spectrum);
}

/// SOFTSUSY 3.3 writes the neutralinos' part of RVNMIX transposed.
fn transposed_neutralinos(reader: &mut Reader, inputs: &SmInputs, spectrum: &mut FullSpectrum) {
    if !reader.has("RVNMIX") || worst(neutralino_elements(inputs, &spectrum.sparticles)).is_none() {
        return;
    }
    let (mut repaired, mixing) = (spectrum.sparticles.clone(), spectrum.sparticles.neutralinos.mixing);
    repaired.neutralinos.mixing = std::array::from_fn(|i| mixing.map(|row| row[i]));
    if worst(neutralino_elements(inputs, &repaired)).is_none() {
        spectrum.sparticles = repaired;
        reader.warn(WarningKind::Assumed, "RVNMIX fits the masses only if it is transposed, and was read so");
    }
}

/// SOFTSUSY sorts the loop-corrected masses but not the rows of NMIX, so that two nearly degenerate neutralinos can
/// get each other's mixing.
fn neutralino_order(reader: &mut Reader, inputs: &SmInputs, spectrum: &mut FullSpectrum) {
    let sparticles = &mut spectrum.sparticles;
    if worst(neutralino_elements(inputs, sparticles)).is_none() {
        return;
    }
    let mass = sparticles.neutralinos.mass.map(f64::abs);
    for [i, j] in (0..4).array_combinations().filter(|&[i, j]| (mass[i] - mass[j]).abs() < 0.03 * mass[i]) {
        sparticles.neutralinos.mixing.swap(i, j);
        if worst(neutralino_elements(inputs, sparticles)).is_none() {
            for row in [i, j] {
                reader.record("row of NMIX", row as f64 + 1.0, Source::Derived("exchanged, to fit the masses"));
            }
            let partner =
                sparticles.charginos.mass.iter().chain(&mass).fold(f64::INFINITY, |least, mass| mass.abs().min(least));
            let partner = if sparticles.parameters.gravitino.is_some() { 0.0 } else { partner };
            if mass[i].min(mass[j]) + partner < spectrum.masses.heavy.max(spectrum.masses.charged) {
                let message = format!("rows {} and {} of NMIX fit each other's mass, and were exchanged", i + 1, j + 1);
                reader.warn(WarningKind::Assumed, message);
            }
            return;
        }
        sparticles.neutralinos.mixing.swap(i, j);
    }
}

/// ISAJET up to 7.78 writes the mixing angles of all three sfermion pairs with the opposite sign to SLHA's. In files
/// that SuperIso has rewritten, only the staus' is left so.
fn sfermion_sign(reader: &mut Reader, inputs: &SmInputs, spectrum: &mut FullSpectrum) {
    const THIRD: [Fermion; 3] = [Fermion::Top, Fermion::Bottom, Fermion::Tau];
    let sparticles = &mut spectrum.sparticles;
    // X_f from the masses and mixing over X_f from the parameters. Loops keep its size within a factor of two.
    let ratios = THIRD.map(|fermion| sfermion_elements(inputs, sparticles, fermion)[2].ratio());
    let (fermions, blocks) = match ratios.map(|ratio| (0.5..2.0).contains(&ratio.abs()).then_some(ratio > 0.0)) {
        // A cancellation in one X_f can hide its sign.
        [Some(false) | None, Some(false), Some(false)]
        | [Some(false), None, Some(false)]
        | [Some(false), Some(false), None] => (&THIRD[..], "STOPMIX, SBOTMIX and STAUMIX fit"),
        [Some(true), Some(true), Some(false)] if ratios[2].abs().ln().abs() < 0.1 => (&THIRD[2..], "STAUMIX fits"),
        _ => return,
    };
    let mut flipped = sparticles.clone();
    for &fermion in fermions {
        let [[a, b], [c, d]] = flipped.sfermions[fermion].mixing;
        flipped.sfermions[fermion].mixing = [[a, -b], [-c, d]];
    }
    if THIRD.iter().all(|&fermion| worst(sfermion_elements(inputs, &flipped, fermion)).is_none()) {
        *sparticles = flipped;
        let message = format!(
            "{blocks} mu and the trilinear couplings only with the opposite sign of the angle, as in old versions of \
             ISAJET; the sign was changed"
        );
        reader.warn(WarningKind::Assumed, message);
    }
}
