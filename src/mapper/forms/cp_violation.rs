//! The MSSM with CP violation, as CPsuperH, FeynHiggs and SPheno write its spectrum.

use crate::error::{Error, ErrorKind, Result, WarningKind};
use crate::mapper::consistency::Expected;
use crate::mapper::electroweakinos::{CHARGINO_CHANNELS, FIRST_CHARGINO, NEUTRALINO_CHANNELS, signed_masses};
use crate::mapper::extended::{BOSON_CHANNELS, BosonRow, Bosons, GivenSparticles, odd_components};
use crate::mapper::form::Form;
use crate::mapper::lagrangian::{self, Known};
use crate::mapper::phases::{self, Evidence};
use crate::mapper::reader::Reader;
use crate::mapper::sfermions::{self, WithPhases};
use crate::mapper::soft_terms::tree_masses;
use crate::mapper::{
    Key, SfermionCodes, Source, SpectrumSource, forms::mssm, mixing, places, repairs, scope, spectrum,
};
use crate::math::{Complex, sq};
use crate::model::{ByFermion, Fermion, Particle, SmInputs};
use crate::slha::{Document, NewBlock, NewEntry};
use crate::theories::Theory;
use crate::theories::mssm::TanBetaScale;

/// The end of the comment of a mass that is computed anew in each run.
const SUPPLIED: &str = ", from its soft mass by hdecay-slha";

pub const FORM: Form = Form { name: "the MSSM with CP violation", is_extended: true, read, ..mssm::SPECTRUM };

/// This form, for a spectrum with phases or in CPsuperH's layout.
pub fn choose(reader: &Reader, phase: Evidence) -> Result<Option<&'static Form>> {
    let is_given = || !reader.source.is_internal() && scope::has_spectrum(reader);
    match phase {
        Some((key, found)) if !is_given() => {
            let message = format!("the internal spectrum has no CP violation ({key} is {})", found.value);
            Err(Error::new(ErrorKind::Unsupported, message).at_line(found.line).with_advice(
                "give the spectrum that a spectrum generator such as FeynHiggs or CPsuperH computes, or real parameters",
            ))
        }
        None if !(has_gauge_basis(reader) && lacks_light_sfermions(reader) && is_given()) => Ok(None),
        _ => Ok(Some(&FORM)),
    }
}

/// Whether CVHMIX has the four columns of SLHA2.
fn has_gauge_basis(reader: &Reader) -> bool {
    reader.entries("CVHMIX").any(|entry| matches!(entry.keys(), Some([_, 4])))
}

/// CPsuperH omits the gluino and the first two generations.
fn lacks_light_sfermions(reader: &Reader) -> bool {
    let is_light = |[code]: [i64; 1]| code > 1_000_000 && matches!(code % 1_000_000, 1..=4 | 11..=14);
    !reader.entries("MASS").any(|entry| entry.keys().is_some_and(is_light) && !entry.comment().ends_with(SUPPLIED))
}

/// Adds the masses that CPsuperH omits, since the next program needs those of all daughters.
pub fn add_light_sfermions(document: &mut Document, theory: &Theory) -> Result<()> {
    let Theory::Extended(spectrum) = theory else { return Ok(()) };
    if lacks_light_sfermions(&Reader::new(document, SpectrumSource::Auto)?) {
        let light = Fermion::KNOWN.iter().filter(|fermion| matches!(fermion.particle().0, 1..=4 | 11..=14));
        let states =
            light.flat_map(|&it| [0, 1].map(|state| (it.sfermion(state), spectrum.sfermions[it as usize].0[state])));
        let entry =
            |(state, mass): (Particle, f64)| NewEntry::new(&[state.0.into()], mass, format!("{state}{SUPPLIED}"));
        let entries = states.filter(|state| state.1.is_finite()).map(entry).collect();
        document.extend_blocks(&[NewBlock { name: "MASS", scale: None, comment: "", entries }], |_| false);
    }
    Ok(())
}

fn read(reader: &mut Reader, inputs: &SmInputs, codes: &mut SfermionCodes) -> Result<Theory> {
    mssm::warn_of_other_physics(reader, FORM.name, FORM.has_particle)?;
    let bosons = bosons(reader, inputs)?;
    let n = mixing::complex::<4, 4>(reader, "IMNMIX", NEUTRALINO_CHANNELS)?;
    let neutralinos = (signed_masses(reader, 0, [Complex::ONE; 4])?, n);
    let u = mixing::complex(reader, "IMUMIX", CHARGINO_CHANNELS)?;
    let v = mixing::complex(reader, "IMVMIX", CHARGINO_CHANNELS)?;
    let charginos = (signed_masses(reader, FIRST_CHARGINO, [Complex::ONE; 2])?, [u, v]);
    let lacks_light = lacks_light_sfermions(reader);
    let mut complex = WithPhases { lacks_light, turns: ByFermion::from_fn(|_| Complex::ONE) };
    let mut sfermions = sfermions::read(reader, codes, Some(&mut complex))?;

    let (tan_beta, m_a) = (bosons.tan_beta, bosons.m_a());
    let known = Known { tan_beta, m_a, mu: None, lacks_gluino: lacks_light, has_squares: false };
    reader.takes_moduli = true;
    let parameters = lagrangian::read_with(reader, inputs, true, None, Some(known))?;
    reader.takes_moduli = false;
    let phases = phases::read(reader)?;
    for &fermion in Fermion::KNOWN {
        if sfermions[fermion].mass[0].is_infinite() {
            sfermions[fermion].mass = tree_masses(inputs, &parameters, fermion)?;
        }
    }
    bosons.check(reader, inputs, []);
    let expected = Expected { phases: &phases, ..Expected::real(inputs, &parameters) };
    let sparticles = GivenSparticles { neutralinos, charginos, sfermions, turns: complex.turns };
    Ok(Theory::Extended(Box::new(sparticles.into_spectrum(reader, expected, bosons, []))))
}

/// The codes 25, 35 and 36 go with the rows of CVHMIX, and so with the masses.
fn bosons(reader: &mut Reader, inputs: &SmInputs) -> Result<Bosons> {
    let (rows, implied) = if has_gauge_basis(reader) {
        let matrix = mixing::complex::<3, 4>(reader, "IMCVHMIX", BOSON_CHANNELS)?.map(|row| row.map(|it| it.re));
        let (odd, tan_beta) = odd_components(matrix.map(|[.., down, up]| [down, up]));
        ([0, 1, 2].map(|i| [matrix[i][0], matrix[i][1], odd[i]]), Some((tan_beta, TanBetaScale::Top)))
    } else {
        (rows_from_angle(reader, inputs)?, None)
    };
    let names = [("M(H1)", 25), ("M(H2)", 35), ("M(H3)", 36)];
    let row = |i: usize| -> BosonRow { (names[i].0, names[i].1, [rows[i][0], rows[i][1], rows[i][2], 0.0, 0.0]) };
    Bosons::read(reader, inputs, &[0, 1, 2].map(row), implied, 0.0)
}

/// FeynHiggs mixes the h, H and A of the tree. Where it leaves A out of that, ALPHA is the angle with the loops.
fn rows_from_angle(reader: &mut Reader, inputs: &SmInputs) -> Result<[[f64; 3]; 3]> {
    let mut rows = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let stated = spectrum::alpha(reader)?;
    let mixing = reader.has("CVHMIX").then(|| mixing::read::<3>(reader, "IMCVHMIX", BOSON_CHANNELS)).transpose()?;
    if mixing.as_ref().is_some_and(|mixing| mixing.imaginary > mixing::NEGLIGIBLE_PHASE) {
        reader.warn(WarningKind::Validity, format!("IMCVHMIX is neglected; this affects {BOSON_CHANNELS}"));
    }
    match mixing.filter(|it| stated.is_none() || it.rows[0][2] != 0.0 || it.rows[1][2] != 0.0) {
        Some(mixing) => rows = mixing.rows,
        None if stated.is_none() => {
            return Err(reader
                .missing("the mixing of the neutral bosons", Key::bare("CVHMIX"))
                .with_advice(reader.incomplete()));
        }
        None => {
            let message = "the parameters have phases, but no CVHMIX mixes A with h and H: the bosons are taken to \
                           have a definite CP parity";
            reader.warn(WarningKind::Assumed, message);
        }
    }
    let (sin, cos) = stated.map_or_else(|| tree_angle(reader, inputs), Ok)?.sin_cos();
    Ok(rows.map(|[light, heavy, odd]| [cos * heavy - sin * light, sin * heavy + cos * light, odd]))
}

fn tree_angle(reader: &mut Reader, inputs: &SmInputs) -> Result<f64> {
    let (file, advice) = (&mut reader.scratch(), reader.incomplete());
    let tan_beta = file
        .take("tanb", &places::TAN_BETA)?
        .ok_or_else(|| file.missing("tanb", places::TAN_BETA[0]).with_advice(advice))?;
    let a = sq(file.require("M(H+)", places::CHARGED, advice)?) - sq(inputs.m_w);
    let alpha = repairs::tree_angle(inputs, a, tan_beta);
    Ok(reader.record("alpha", alpha, Source::Derived("at tree level, as the basis of CVHMIX")))
}
