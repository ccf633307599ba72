//! SLHAIN and SLHAOUT: the files slha.in and slha.out.

use std::io::{self, Read};

use super::parse::Card;
use super::scenario::Scenario;
use super::theory;
use crate::calculation::Calculation;
use crate::error::{Error, ErrorKind, Result, Warning};
use crate::mapper::{self, Mapped, SfermionCodes, SpectrumSource};
use crate::model::{Model, SmInputs};
use crate::physics::Physics;
use crate::qcd::Quark;
use crate::report::{OffShell, Report};
use crate::slha::{self, Document, NewBlock, NewEntry};
use crate::spectrum::{Point, Theory};

/// The file in which slha.out places its tables: slha.in, or an empty one.
#[derive(Default)]
pub struct Source {
    document: Document,
    codes: SfermionCodes,
}

/// The point of slha.in. The card gives the inputs that the file lacks, and decides on the gravitino.
pub fn read(
    card: &Card,
    scenario: Scenario,
    inputs: &SmInputs,
    file: io::Result<impl Read>,
    warnings: &mut Vec<Warning>,
) -> Result<(Point, Source)> {
    let file = file.map_err(|error| {
        card.refusal(ErrorKind::Io, "SLHAIN", &format!("needs slha.in: {error}")).with_advice("put it beside the card")
    })?;
    let in_file = |error: Error| error.in_file("slha.in");
    let (document, _) = slha::read(file).map_err(in_file)?;
    let Mapped { mut point, warnings: doubts, codes, .. } =
        mapper::read_with_defaults(&document, SpectrumSource::Auto, inputs).map_err(in_file)?;
    warnings.extend(doubts.iter().map(|doubt| Warning::new(doubt.kind(), format!("slha.in: {doubt}"))));
    let mismatch =
        |complaint, advice| Err(card.refusal(ErrorKind::Unsupported, "HIGGS", complaint).with_advice(advice));
    match (&mut point.theory, scenario) {
        (Theory::Mssm(parameters), Scenario::Mssm) => parameters.gravitino = theory::gravitino(card)?,
        (Theory::Spectrum(given), Scenario::Mssm) => given.sparticles.parameters.gravitino = theory::gravitino(card)?,
        (Theory::Standard { .. }, Scenario::Standard) => {}
        (Theory::Standard { .. }, _) => {
            return mismatch("asks for the MSSM, but slha.in holds the Standard Model", "set HIGGS = 0");
        }
        (Theory::Mssm(_) | Theory::Spectrum(_), _) => {
            return mismatch("asks for the Standard Model, but slha.in holds the MSSM", "set HIGGS = 5");
        }
        _ => return mismatch("does not fit the model of slha.in", "run `hdecay-slha slha.in` without a card"),
    }
    Ok((point, Source { document, codes }))
}

/// slha.out, with two daughters on every line as HDECAY writes them.
pub fn write(source: Source, physics: Physics, calculation: Calculation) -> Vec<u8> {
    let Source { mut document, codes } = source;
    if document.is_empty() {
        document.merge_blocks(&describe(&calculation.model));
    }
    Report { document, physics, calculation, origins: Vec::new(), codes, errors: None }.to_slha(OffShell::TwoBody)
}

/// The Standard Model's inputs and the Higgs masses.
fn describe(model: &Model) -> [NewBlock<'static>; 2] {
    let (inputs, qcd) = (&model.sm.inputs, &model.sm.qcd);
    // Each step towards m_b(m_b) gains more than half a digit.
    let bottom = (0..20).fold(qcd.pole_mass(Quark::Bottom), |scale, _| qcd.mass(Quark::Bottom, scale));
    let standard = vec![
        NewEntry::new([2], inputs.fermi_constant, "G_F"),
        NewEntry::new([3], inputs.qcd.alpha_s, "alpha_s(M_Z)"),
        NewEntry::new([4], inputs.m_z, "M_Z"),
        NewEntry::new([5], bottom, "m_b(m_b)"),
        NewEntry::new([6], inputs.qcd.top, "top pole mass"),
        NewEntry::new([7], inputs.m_tau, "tau mass"),
    ];
    let higgs = model.higgs_masses().map(|(particle, mass)| NewEntry::new([particle.0.into()], mass, particle.name()));
    let masses = [NewEntry::new([24], inputs.m_w, "W")].into_iter().chain(higgs).collect();
    [("SMINPUTS", standard), ("MASS", masses)].map(|(name, entries)| NewBlock {
        name,
        scale: None,
        comment: "",
        entries,
    })
}
