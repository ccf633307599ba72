//! The main job: from an SLHA document to a report.

use crate::calculation::Calculation;
use crate::error::Result;
use crate::mapper::{self, Mapped, SpectrumSource};
use crate::physics::Physics;
use crate::report::{self, Report};
use crate::slha::Document;
use crate::uncertainty;

/// What to compute from a document.
#[derive(Clone, Debug)]
pub struct Job {
    pub physics: Physics,
    pub source: SpectrumSource,
    /// Inputs to override, by plain name or as BLOCK.KEY.
    pub overrides: Vec<(String, f64)>,
    pub uncertainty: bool,
    /// Whether to add the coupling blocks of HiggsBounds to the document.
    pub higgsbounds: bool,
}

impl Job {
    pub fn run(&self, mut document: Document) -> Result<Report> {
        let physics = self.physics;
        mapper::set(&mut document, &self.overrides, self.source)?;
        let mapped = mapper::read(&document, self.source)?;
        let calculation = Calculation::new(&mapped.point, &physics, mapped.warnings.clone())?;
        mapper::add_spectrum(&mut document, &mapped, &calculation.model, self.source)?;
        let Mapped { point, origins, codes, .. } = mapped;
        if self.higgsbounds {
            report::add_coupling_blocks(&mut document, &calculation.model, &physics);
        }
        let errors = self.uncertainty.then(|| uncertainty::errors(&point, &physics, &calculation)).transpose()?;
        Ok(Report { document, physics, calculation, origins, codes, errors })
    }
}
