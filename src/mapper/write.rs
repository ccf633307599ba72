//! The way back: from a point and its model to entries of SLHA.

use std::borrow::Cow;
use std::f64::consts::{PI, SQRT_2};

use itertools::Itertools;

use super::form::Entries;
use super::soft_terms::TRILINEARS;
use super::{Key, forms, own, places, scheme};
use crate::math::sq;
use crate::model::{Fermion, Lagrangian, Particle, SmInputs, StandardModel};
use crate::slha::{Document, NewBlock, NewEntry};
use crate::theories::mssm::{MssmParameters, Scheme, Sparticles};
use crate::theories::two_doublets::HiggsMasses;
use crate::theories::{Parameter, Point, Theory};

const RUNNING_BLOCKS: [&str; 9] = ["HMIX", "GAUGE", "YU", "YD", "YE", "MSOFT", "AU", "AD", "AE"];

/// An entry to be written.
#[derive(Clone)]
pub struct NewLine {
    pub key: Key,
    pub value: f64,
    pub comment: Cow<'static, str>,
    /// A result replaces what the file has; anything else only fills a gap.
    pub is_result: bool,
}

impl NewLine {
    /// The same with the value that the input has chosen, if there is one.
    pub fn or_stated(self, stated: impl Fn(Key) -> Option<f64>) -> Self {
        stated(self.key).map_or(self.clone(), |value| filler(self.key, value, "from the input"))
    }
}

pub fn filler(key: Key, value: f64, comment: impl Into<Cow<'static, str>>) -> NewLine {
    NewLine { key, value, comment: comment.into(), is_result: false }
}

fn result(key: Key, value: f64, comment: impl Into<Cow<'static, str>>) -> NewLine {
    NewLine { is_result: true, ..filler(key, value, comment) }
}

fn mass(particle: Particle, value: f64) -> NewLine {
    result(Key::new("MASS", particle.0.into()), value, particle.to_string())
}

/// The shortest document for the Standard Model with a Higgs boson of `mass`.
pub fn standard_model(mass: f64) -> Document {
    let mut document = Document::default();
    let entries = vec![NewEntry::exact(&[25], mass, "h")];
    document.merge_blocks(&[NewBlock { name: "MASS", scale: None, comment: "", entries }]);
    document
}

/// A document that reads back as `point`, to nine digits. Its charm and bottom masses must be running ones.
pub fn document_of(point: &Point) -> Document {
    let mut document = Document::default();
    add_lines(&mut document, lines_of(point), point);
    document
}

/// Writes the first line for each key, at the scale of `point`.
pub fn add_lines(document: &mut Document, lines: Vec<NewLine>, point: &Point) {
    let scale = match &point.theory {
        Theory::Spectrum(spectrum) => Some(spectrum.sparticles.parameters.scale),
        Theory::Mssm(parameters) => Some(parameters.scale),
        _ => point.value(Parameter::Scale),
    };
    document.extend_blocks(&blocks(lines.into_iter().unique_by(|line| line.key), |_| scale), |_| false);
}

pub fn lines_of(point: &Point) -> Vec<NewLine> {
    let standard = Point { inputs: SmInputs::DEFAULT, theory: Theory::Standard { mass: 0.0 } };
    let mut lines = switches(point);
    match &point.theory {
        Theory::Spectrum(spectrum) => {
            let theory = Theory::Mssm(Box::new(spectrum.sparticles.parameters));
            lines.extend(inputs(&Point { theory, ..*point }, |_, _| true));
            lines.extend(higgs_bosons(spectrum.masses, spectrum.alpha).chain(sparticles(&spectrum.sparticles)));
            // μ and M₂ are already in the scheme of the calculation.
            lines.push(filler(own::CHECKSUM, 0.0, "no conversion from DR-bar"));
            lines.extend(scheme_lines(&spectrum.sparticles.parameters.scheme, true));
        }
        _ => lines.extend(inputs(point, |parameter, value| standard.value(parameter) != Some(value))),
    }
    if let Theory::Mssm(parameters) = &point.theory {
        lines.extend(scheme_lines(&parameters.scheme, false));
    }
    lines
}

fn scheme_lines(scheme: &Scheme, is_given: bool) -> impl Iterator<Item = NewLine> + use<> {
    scheme::entries(scheme, is_given).map(|(key, value, comment)| filler(key, value, comment))
}

/// What a resummed spectrum adds: the errors of its masses, and what a reader of them must know of its parameters.
pub fn resummation(sm: &StandardModel, parameters: &MssmParameters) -> Vec<NewLine> {
    let errors = parameters.mass_errors(sm).into_iter().flatten().zip([Particle::LIGHT_HIGGS, Particle::HEAVY_HIGGS]);
    // Three digits, since the others are noise.
    let rounded = |error: f64| format!("{error:.2e}").parse().unwrap_or(error);
    let errors = errors.map(|(error, boson)| {
        result(Key::new("DMASS", boson.0.into()), rounded(error), format!("error of M({boson})"))
    });
    errors.chain(scheme_lines(&parameters.scheme, true).filter(|_| !parameters.scheme.plain_cqw)).collect()
}

/// The inputs that have a place in the accord's own blocks.
pub fn standard_inputs(point: &Point) -> impl Iterator<Item = NewLine> {
    inputs(point, |_, _| true).filter(|line| !line.key.block.starts_with("HDECAY"))
}

/// Groups lines into blocks, in the order of their first lines.
pub fn blocks(lines: impl IntoIterator<Item = NewLine>, scale: impl Fn(&str) -> Option<f64>) -> Vec<NewBlock<'static>> {
    let lines: Vec<_> = lines.into_iter().collect();
    let entry = |NewLine { key, value, comment, .. }: &NewLine| NewEntry::new(key.indices(), *value, comment.clone());
    let block = |name| NewBlock {
        name,
        scale: RUNNING_BLOCKS.contains(&name).then(|| scale(name)).flatten(),
        comment: "",
        entries: (lines.iter().filter(|line| line.key.block == name))
            // A second run puts the computed entries after the others.
            .sorted_by_key(|line| (line.comment.ends_with(own::MARK), line.key.indices().to_vec()))
            .map(entry)
            .collect(),
    };
    lines.iter().map(|line| line.key.block).unique().map(block).collect()
}

pub fn fillers(entries: Entries) -> Vec<NewLine> {
    entries.into_iter().map(|(key, value, comment)| filler(key, value, comment)).collect()
}

/// The entries that select the model.
pub fn switches(point: &Point) -> Vec<NewLine> {
    fillers((forms::of(&point.theory).switches)(&point.theory))
}

/// Each wanted parameter, in the entry that is read first. The scale stands in the headers.
fn inputs<F: Fn(Parameter, f64) -> bool>(point: &Point, is_wanted: F) -> impl Iterator<Item = NewLine> + use<F> {
    let form = forms::of(&point.theory);
    let has_entry = |parameter: Parameter, value: f64| {
        !parameter.is_shorthand() && parameter != Parameter::Scale && value.is_finite()
    };
    (point.parameters())
        .filter(move |&(parameter, value)| has_entry(parameter, value) && is_wanted(parameter, value))
        .filter_map(move |(parameter, value)| {
            Some(filler(*forms::places(form, parameter).first()?, value, parameter.name()))
        })
}

pub fn higgs_bosons(masses: HiggsMasses, alpha: f64) -> impl Iterator<Item = NewLine> {
    let values = [masses.light, masses.heavy, masses.pseudoscalar, masses.charged];
    Particle::PARENTS.into_iter().zip(values).map(|(particle, value)| mass(particle, value)).chain([result(
        places::ALPHA,
        alpha,
        "alpha",
    )])
}

fn matrix<const N: usize>(block: &'static str, rows: [[f64; N]; N]) -> impl Iterator<Item = NewLine> {
    let indices = (0..N).cartesian_product(0..N);
    indices.map(move |(i, j)| {
        result(Key::matrix(block, i as i64 + 1, j as i64 + 1), rows[i][j], format!("row {}, column {}", i + 1, j + 1))
    })
}

pub fn sparticles(Sparticles { gluino, neutralinos, charginos, sfermions, .. }: &Sparticles) -> Vec<NewLine> {
    let mut lines = vec![NewLine { is_result: false, ..mass(Particle::GLUINO, *gluino) }];
    lines
        .extend(Particle::NEUTRALINOS.into_iter().zip(neutralinos.mass).map(|(particle, value)| mass(particle, value)));
    lines.extend(Particle::CHARGINOS.into_iter().zip(charginos.mass).map(|(particle, value)| mass(particle, value)));
    for &fermion in Fermion::KNOWN {
        let states = sfermions[fermion].mass.into_iter().enumerate().filter(|(_, value)| value.is_finite());
        lines.extend(states.map(|(state, value)| mass(fermion.sfermion(state), value)));
    }
    lines.extend(
        matrix("NMIX", neutralinos.mixing).chain(matrix("UMIX", charginos.u)).chain(matrix("VMIX", charginos.v)),
    );
    for (block, fermion) in [("STOPMIX", Fermion::Top), ("SBOTMIX", Fermion::Bottom), ("STAUMIX", Fermion::Tau)] {
        lines.extend(matrix(block, sfermions[fermion].mixing));
    }
    lines
}

/// The running parameters that are no inputs, from tree-level relations and the Standard Model's running.
pub fn running(model: &Lagrangian) -> Vec<NewLine> {
    let Some(Sparticles { parameters, .. }) = model.sparticles() else { return Vec::new() };
    let (sm, scale) = (&model.sm, parameters.scale);
    let (sin, cos) = parameters.tan_beta.atan().sin_cos();
    let (z, a) = (sq(sm.inputs.m_z), sq(parameters.m_a));
    let soft_higgs = |share: f64| (a + z) * sq(share) - sq(parameters.mu) - 0.5 * z;
    let mut lines = vec![
        filler(Key::new("HMIX", 3), sm.vev, "v"),
        filler(places::PSEUDOSCALAR_SQUARED[0], a, "MA^2"),
        filler(Key::new("MSOFT", 21), soft_higgs(sin), "mHd^2"),
        filler(Key::new("MSOFT", 22), soft_higgs(cos), "mHu^2"),
        filler(Key::new("GAUGE", 1), 2.0 * (z * sm.sin2_w).sqrt() / sm.vev, "g'"),
        filler(Key::new("GAUGE", 2), sm.weak_coupling(), "g"),
        filler(Key::new("GAUGE", 3), (4.0 * PI * sm.qcd.alpha_s(scale)).sqrt(), "g3"),
    ];
    lines.extend(yukawa_couplings(sm, parameters.tan_beta, scale));
    lines
}

/// Those of the third generation in a model of type II.
pub fn yukawa_couplings(sm: &StandardModel, tan_beta: f64, scale: f64) -> impl Iterator<Item = NewLine> {
    let (sin, cos) = tan_beta.atan().sin_cos();
    TRILINEARS.iter().map(move |places| {
        let vev = sm.vev * if places.fermion.is_up_type() { sin } else { cos };
        filler(
            Key::matrix(places.yukawa, 3, 3),
            SQRT_2 * sm.running_mass(places.fermion, scale).mass / vev,
            "Yukawa coupling",
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mapper::{SpectrumSource, read};

    const SPECTRUM: &str = include_str!("../../slha-examples/sps1a-softsusy.slha");

    fn points() -> impl Iterator<Item = Point> {
        let two_doublets = "BLOCK MINPAR\n 3 2\n 18 4e4\n 24 4\n";
        let inputs = [
            (SPECTRUM.into(), SpectrumSource::File),
            (SPECTRUM.into(), SpectrumSource::Cqw),
            ("BLOCK MASS\n 25 125\n".into(), SpectrumSource::Auto),
            (
                "BLOCK MASS\n 25 125\n 7 450\n 8 500\n 17 440\n 18 375\nBLOCK HDECAYCOUPLINGS\n 103 1\n".into(),
                SpectrumSource::Auto,
            ),
            ("BLOCK HMSSM\n 1 125\n 2 400\n 3 5\n".into(), SpectrumSource::Auto),
            (format!("{two_doublets} 11 1\n 12 0.3\n 13 1\n 14 -1\n 15 0.2\n"), SpectrumSource::Auto),
            (format!("{two_doublets} 20 0.9\nBLOCK MASS\n 25 125\n 35 400\n 36 420\n 37 430\n"), SpectrumSource::Auto),
        ];
        inputs.into_iter().map(|(text, source): (String, _)| read(&Document::parse(text), source).unwrap().point)
    }

    #[test]
    fn every_parameter_of_every_theory_survives_a_document() {
        for point in points() {
            for (parameter, old) in point.parameters() {
                let value = match parameter {
                    Parameter::YukawaType | Parameter::RescaleElectroweak => 1.0,
                    Parameter::GravitinoMass => 1e-9,
                    Parameter::HiggsMass => 124.0,
                    _ if old == 0.0 => 0.1,
                    _ => 0.99 * old,
                };
                let mut changed = point.clone();
                changed.set(parameter, value).unwrap();
                approx::assert_relative_eq!(changed.get(parameter).unwrap(), value, max_relative = 1e-12);

                let back = read(&document_of(&changed), SpectrumSource::Auto).unwrap().point;
                assert_eq!(forms::of(&back.theory).is_given, forms::of(&point.theory).is_given);
                for (name, value) in changed.parameters() {
                    let found = back.get(name).unwrap();
                    assert!(
                        approx::relative_eq!(found, value, max_relative = 1e-7),
                        "{name} after {parameter}: {found}"
                    );
                }
            }
        }
    }

    #[test]
    fn names_are_unique_in_any_case() {
        for &parameter in Parameter::ALL {
            assert_eq!(Parameter::from_name(&parameter.name().to_uppercase()), Some(parameter));
        }
    }
}
