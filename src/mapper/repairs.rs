//! Known faults of spectrum generators, recognised by their content and undone.

use itertools::Itertools;

use super::Source;
use super::consistency::{Element, Expected, worst};
use super::electroweakinos::mass_matrix;
use super::reader::Reader;
use crate::error::WarningKind;
use crate::math::Complex;
use crate::model::{Fermion, SmInputs};
use crate::theories::mssm::{FullSpectrum, MssmParameters, Neutralinos, Sparticles};

pub fn apply(reader: &mut Reader, inputs: &SmInputs, spectrum: &mut FullSpectrum) {
    let Sparticles { parameters, neutralinos: Neutralinos { mass, mixing }, charginos, .. } = &mut spectrum.sparticles;
    let expected = Expected::real(inputs, parameters);
    let fits = |rows: &[[f64; 4]; 4]| worst(expected.neutralinos(mass_matrix(rows, *mass, rows))).is_none();
    if reader.has("RVNMIX") {
        transposed_neutralinos(reader, mixing, fits);
    }
    let heaviest = spectrum.masses.heavy.max(spectrum.masses.charged);
    neutralino_order(reader, (*mass, mixing), fits, reach(heaviest, parameters, mass, charginos.mass));
    sfermion_sign(reader, inputs, spectrum);
}

/// SOFTSUSY 3.3 writes the neutralinos' part of RVNMIX transposed.
fn transposed_neutralinos(reader: &mut Reader, mixing: &mut [[f64; 4]; 4], fits: impl Fn(&[[f64; 4]; 4]) -> bool) {
    let transposed = std::array::from_fn(|i| mixing.map(|row| row[i]));
    if !fits(mixing) && fits(&transposed) {
        *mixing = transposed;
        reader.warn(WarningKind::Assumed, "RVNMIX fits the masses only if it is transposed, and was read so");
    }
}

/// The mass up to which a neutralino appears in the decays of a boson.
pub fn reach(boson: f64, parameters: &MssmParameters, neutralinos: &[f64], charginos: [f64; 2]) -> f64 {
    let partner = neutralinos.iter().chain(&charginos).fold(f64::INFINITY, |least, mass| mass.abs().min(least));
    if parameters.gravitino.is_some() { boson } else { boson - partner }
}

/// SOFTSUSY sorts the loop-corrected masses but not the rows of NMIX, so that two nearly degenerate neutralinos can
/// get each other's mixing.
pub fn neutralino_order<const N: usize>(
    reader: &mut Reader,
    (mass, mixing): ([f64; N], &mut [[f64; N]; N]),
    fits: impl Fn(&[[f64; N]; N]) -> bool,
    reach: f64,
) {
    if fits(mixing) {
        return;
    }
    let mass = mass.map(f64::abs);
    for [i, j] in (0..N).array_combinations().filter(|&[i, j]| (mass[i] - mass[j]).abs() < 0.03 * mass[i]) {
        mixing.swap(i, j);
        if fits(mixing) {
            for row in [i, j] {
                reader.record("row of NMIX", row as f64 + 1.0, Source::Derived("exchanged, to fit the masses"));
            }
            if mass[i].min(mass[j]) < reach {
                let block = if N == 4 { "NMIX" } else { "NMNMIX" };
                let message =
                    format!("rows {} and {} of {block} fit each other's mass, and were exchanged", i + 1, j + 1);
                reader.warn(WarningKind::Assumed, message);
            }
            return;
        }
        mixing.swap(i, j);
    }
}

fn sfermion_elements(inputs: &SmInputs, sparticles: &Sparticles, fermion: Fermion) -> [Element; 3] {
    Expected::real(inputs, &sparticles.parameters).sfermions(fermion, &sparticles.sfermions[fermion], Complex::ONE)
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
