//! The main job: from an input to a report.

use crate::calculation::Calculation;
use crate::decays;
use crate::error::{Result, Warning};
use crate::mapper::{self, SpectrumSource, Start};
use crate::model::Particle;
use crate::physics::Switches;
use crate::report::{self, EarlierTables, Generator, OF_SOURCE, Report};
use crate::slha::Document;
use crate::theories::{Point, Theory};
use crate::uncertainty::{self, TableErrors};

/// What to compute from a document.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub physics: Switches,
    pub uncertainty: bool,
    /// Whether to add the coupling blocks of HiggsBounds to the document.
    pub higgsbounds: bool,
    /// The particles whose tables stay all the same.
    pub keep: Vec<i32>,
}

impl Default for Job {
    fn default() -> Self {
        Self { physics: Switches::BEST, uncertainty: false, higgsbounds: false, keep: Vec::new() }
    }
}

/// What a report is going to be used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Numbers,
    /// To take the place of the document's DECAY tables.
    Tables,
    Generator(Generator),
}

impl Purpose {
    const PARAM_CARD: Self = Self::Generator(Generator::MadGraph);
}

impl Job {
    pub fn run(&self, start: &Start, purpose: Purpose) -> Result<Report> {
        // These take each code for the particle that it is in the MSSM.
        if matches!(purpose, Purpose::Generator(_)) || (self.higgsbounds && purpose == Purpose::Tables) {
            start.mapped.codes.require_usual()?;
        }
        if let (Theory::Extended(_), Purpose::Generator(generator)) = (&start.mapped.point.theory, purpose) {
            generator.require_extended()?;
        }
        // A card of ours is complete, as long as nothing in it was changed.
        let is_card = || {
            let is_unchanged = start.fixed.is_empty() && start.source == SpectrumSource::Auto;
            is_unchanged && mapper::is_param_card(&start.document) && !start.document.is_event_file()
        };
        if purpose == Purpose::PARAM_CARD && !is_card() { self.param_card(start) } else { self.report(start, purpose) }
    }

    fn report(&self, start: &Start, purpose: Purpose) -> Result<Report> {
        let (physics, mapped, mut document) = (self.physics, &start.mapped, Document::clone(&start.document));
        let (mut calculation, errors) = self.compute(&mapped.point, mapped.warnings.clone())?;
        if matches!(purpose, Purpose::Tables | Purpose::PARAM_CARD) {
            // These have DECAY 6 even with one doublet.
            let needs_top =
                || self.higgsbounds || purpose == Purpose::PARAM_CARD || report::has_own_top_table(&document);
            if calculation.table(Particle::TOP).is_none() && needs_top() {
                calculation.tables.push(decays::top_quark(&calculation.model, &physics)?);
            }
            calculation.warnings.extend(EarlierTables::of(&document).warnings(&calculation, &mapped.codes, &self.keep));
        }
        let model = &calculation.model;
        if self.higgsbounds {
            let are_computed = model.doublets().is_some() && !matches!(mapped.point.theory, Theory::Spectrum(_));
            mapper::repeat_higgs_masses(&mut document, model.higgs_bosons(), are_computed);
        }
        mapper::add_light_sfermions(&mut document, &mapped.point.theory)?;
        mapper::add_spectrum(&mut document, mapped, model, start.source)?;
        if self.higgsbounds {
            report::add_coupling_blocks(&mut document, model, &physics);
        }
        report::declare_stable(&mut document, self.higgsbounds);
        let (origins, codes) = (mapped.origins.clone(), mapped.codes.clone());
        let mut report =
            Report { document, physics, calculation, origins, codes, errors, keep: self.keep.clone(), solution: None };
        if let Purpose::Generator(generator) = purpose {
            let warnings = report.generator_warnings(generator)?;
            report.calculation.warnings.extend(warnings);
        }
        Ok(report)
    }

    /// The report on the param_card for `source`. The tables are computed from the card, so that they agree with it.
    fn param_card(&self, Start { document: source, mapped, .. }: &Start) -> Result<Report> {
        let mut first = Calculation::new(&mapped.point, &self.physics, mapped.warnings.clone())?;
        first.warnings.extend(EarlierTables::of(source).warnings(&first, &mapped.codes, &self.keep));
        let (card, doubts) = mapper::param_card(source, mapped, &first.model, &self.keep)?;
        let mut report =
            self.report(&Start::new(card.into(), SpectrumSource::Auto, Vec::new())?, Purpose::PARAM_CARD)?;
        let lost = first.warnings.into_iter().chain(doubts).filter(|old| !report.calculation.warnings.contains(old));
        let lost: Vec<_> = lost.map(|old| Warning::new(old.kind(), format!("{OF_SOURCE}{}", old.message()))).collect();
        report.calculation.warnings.extend(lost);
        Ok(report)
    }

    /// The part that needs no text. `warnings` are those that reading the point has raised.
    pub fn compute(&self, point: &Point, warnings: Vec<Warning>) -> Result<(Calculation, Option<Vec<TableErrors>>)> {
        let calculation = Calculation::new(point, &self.physics, warnings)?;
        let errors = self.uncertainty.then(|| uncertainty::errors(point, &self.physics, &calculation)).transpose()?;
        Ok((calculation, errors))
    }
}
