//! Known faults of spectrum generators, recognised by their content and undone.

use std::f64::consts::PI;

use itertools::Itertools;

use super::consistency::{Element, Expected, worst};
use super::mixing::mass_matrix;
use super::reader::Reader;
use super::{Key, Source};
use crate::error::{Result, WarningKind};
use crate::math::{Complex, sq};
use crate::model::{Fermion, SmInputs, StandardModel};
use crate::physics::Switches;
use crate::qcd::{Quark, QuarkMass, RunningMass};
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
    tree_level_alpha(reader, inputs, spectrum);
}

/// The angle α of the MSSM without loops, for the squared mass `a` of A.
pub fn tree_angle(inputs: &SmInputs, a: f64, tan_beta: f64) -> f64 {
    let z = sq(inputs.m_z);
    0.5 * (-2.0 * tan_beta * (a + z)).atan2((sq(tan_beta) - 1.0) * (a - z))
}

/// When FeynHiggs allows for phases, its ALPHA is the tree's and CVHMIX holds the loops, even if all phases are zero.
fn tree_level_alpha(reader: &mut Reader, inputs: &SmInputs, spectrum: &mut FullSpectrum) {
    let entry = |key| reader.value(key).ok().flatten().unwrap_or(0.0);
    // SLHA2's own matrix has four columns, in the gauge basis.
    if entry(Key::new("MODSEL", 5)) == 0.0 || entry(Key::matrix("CVHMIX", 3, 4)) != 0.0 {
        return;
    }
    let turn = (entry(Key::matrix("CVHMIX", 1, 2)) / entry(Key::matrix("CVHMIX", 1, 1))).atan();
    let tree = tree_angle(inputs, sq(spectrum.masses.pseudoscalar), spectrum.sparticles.parameters.tan_beta);
    if (spectrum.alpha - tree).abs() < 0.15 * turn.abs() {
        spectrum.alpha =
            reader.record("alpha", spectrum.alpha - turn, Source::Derived("the tree's ALPHA, turned by CVHMIX"));
    }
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

/// CPsuperH takes the masses of b, c and s at m_t. What it writes into SMINPUTS has run down from there at leading
/// order, for b and c to their one-loop pole masses, so that its "mb(mb)" is 7% too small. This undoes that.
pub fn cpsuperh_quark_masses(reader: &mut Reader, inputs: &mut SmInputs) -> Result<()> {
    let is_named = reader.entries("SPINFO").any(|entry| entry.has_keys(&[1]) && entry.text(1).starts_with("CPsuperH"));
    if !is_named && !reader.has("HCOUPLINGS") {
        return Ok(());
    }
    let is_read =
        |key| reader.origins().iter().any(|it| matches!(it.source, Source::Entry { key: own, .. } if own == key));
    let stated = |index| {
        let entry = reader.entries("SMINPUTS").find(|entry| entry.has_keys(&[index]))?;
        entry
            .number(1)
            .ok()
            .filter(|_| is_read(Key::new("SMINPUTS", index)) && !entry.comment().contains("set by the user"))
    };
    let [bottom, charm, strange] = [5, 24, 23].map(stated);
    let run =
        |alpha: f64, ratio: f64, flavours: f64| 1.0 / (1.0 / alpha + (33.0 - 2.0 * flavours) / (6.0 * PI) * ratio.ln());
    let pole = |mass: f64, alpha: &dyn Fn(f64) -> f64| {
        (0..12).fold(mass, |pole, _| mass * (1.0 + 4.0 * alpha(pole) / (3.0 * PI)))
    };
    let (alpha_s, m_z, top) = (inputs.qcd.alpha_s, inputs.m_z, inputs.qcd.top.0);
    let five = |scale: f64| run(alpha_s, scale / m_z, 5.0);
    let threshold = pole(bottom.unwrap_or(4.0), &five);
    let four = |scale: f64| run(five(threshold), scale / threshold, 4.0);
    let to_top = (five(top) / five(threshold)).powf(12.0 / 23.0);
    let from = |scale: f64| (five(threshold) / four(scale)).powf(12.0 / 25.0) * to_top;

    let how = Source::Derived("from CPsuperH's value at mt, which SMINPUTS has at leading order");
    let qcd = StandardModel::new(inputs, Switches::BEST.qcd)?.qcd;
    let factor = |quark, at_top: f64| at_top / qcd.mass(quark, top).mass;
    if let (Some(mass), QuarkMass::Running(running)) = (bottom, &mut inputs.qcd.bottom) {
        let own = (0..20).fold(mass, |own, _| qcd.mass(Quark::Bottom, own).mass * factor(Quark::Bottom, mass * to_top));
        *running = RunningMass { mass: reader.record("mb", own, how), scale: own };
    }
    if let (Some(mass), QuarkMass::Running(running)) = (charm, &mut inputs.qcd.charm) {
        running.mass = reader.record("mc", running.mass * factor(Quark::Charm, mass * from(pole(mass, &four))), how);
    }
    if let Some(mass) = strange {
        inputs.qcd.strange.mass = reader.record("ms", mass * factor(Quark::Strange, mass * from(2.0)), how);
    }
    inputs.validate()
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
