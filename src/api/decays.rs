//! The result at one point.

use super::{Model, Options};
use crate::calculation::Calculation;
use crate::error::{Error, ErrorKind, Result, Warning};
use crate::job::Purpose;
use crate::model::Particle;
use crate::report::{Generator, OffShell};
use crate::uncertainty::TableErrors;
use std::fmt;

/// The decay tables of one point. Masses and widths are in GeV, and particles are PDG codes.
#[derive(Clone)]
pub struct Decays {
    pub(super) calculation: Calculation,
    pub(super) errors: Option<Vec<TableErrors>>,
    pub(super) options: Options,
    pub(super) model: Model,
}

impl Model {
    /// Computes the decays of every Higgs boson, and those of the top quark if there is an H±.
    ///
    /// # Errors
    ///
    /// If the point is unphysical: a state is tachyonic, say, or a value is out of range.
    pub fn decays(&self, options: &Options) -> Result<Decays> {
        let options = options.for_card(self.card);
        let (job, mapped) = (&options.0, self.mapped());
        let model = self.solved(&job.physics)?;
        let (mut calculation, errors) = job.compute(&model.point, mapped.warnings.clone())?;
        calculation.warnings.extend(self.earlier_tables().warnings(&calculation, &mapped.codes, &job.keep));
        Ok(Decays { calculation, errors, options, model })
    }
}

impl Decays {
    /// The model that was computed, with the value of an input that was [solved for](crate::Slha::solve).
    #[must_use]
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The PDG code of a particle, by a name such as `"h"`, `"bbar"`, `"W+"` or `"~t_1"`. Sfermions have the codes of
    /// the input file, which in SLHA2 follow the order of mass.
    pub fn pdg_code(&self, name: &str) -> Option<i32> {
        Particle::named(name).map(|particle| self.model.mapped().codes.in_file(particle).0)
    }

    /// Each reason for a second look at this result, those about the input included, and those about the tables that
    /// [`to_slha`](Self::to_slha) replaces or keeps.
    pub fn warnings(&self) -> &[Warning] {
        &self.calculation.warnings
    }

    /// The input with DCINFO and the DECAY tables, byte for byte as the command writes it.
    ///
    /// The changes by [`Model::set`](crate::Model::set) are written into the input first, and the point is computed
    /// again from that. The bytes are UTF-8 if the input was.
    ///
    /// # Errors
    ///
    /// If the input cannot state a change, it is an LHE file with more than 1 MiB of events, or `off_shell` does not
    /// go with the [`Options`](crate::Options): `higgsbounds` needs two-body lines, and `three_body` has none.
    pub fn to_slha(&self, off_shell: OffShell) -> Result<Vec<u8>> {
        self.check(off_shell)?;
        let mut bytes = self.model.report(&self.options, Purpose::Tables)?.to_slha(off_shell);
        bytes.extend(self.model.events.as_deref().ok_or_else(|| {
            Error::new(ErrorKind::Unsupported, "the events of this LHE file were not kept, so it cannot be written")
                .with_advice("use the hdecay-slha command, which copies them")
        })?);
        Ok(bytes)
    }

    /// The output of `--format pythia`, `herwig` or `madgraph`, and all its warnings: those of
    /// [`warnings`](Self::warnings) that apply, and what the generator will get wrong.
    ///
    /// `off_shell` must be that of the SLHA output that the generator reads.
    ///
    /// # Errors
    ///
    /// As for [`to_slha`](Self::to_slha), and if the generator cannot read the spectrum or has no such model.
    pub fn to_generator(&self, generator: Generator, off_shell: OffShell) -> Result<(String, Vec<Warning>)> {
        self.check(off_shell)?;
        if (generator, off_shell) == (Generator::Herwig, OffShell::TwoBody) {
            return Err(Error::new(ErrorKind::Unsupported, "Herwig drops two-body lines below their threshold"));
        }
        let report = self.model.report(&self.options, Purpose::Generator(generator))?;
        let text = String::from_utf8_lossy(&report.to_generator(generator, off_shell)).into_owned();
        Ok((text, report.calculation.warnings))
    }

    fn check(&self, off_shell: OffShell) -> Result<()> {
        let conflict = match off_shell {
            OffShell::Generator => self.options.0.higgsbounds.then_some("HiggsBounds needs two-body lines"),
            OffShell::TwoBody => {
                self.options.0.physics.heavy_three_body.then_some("three-body decays have no two-body lines")
            }
        };
        conflict.map_or(Ok(()), |message| Err(Error::new(ErrorKind::Unsupported, message)))
    }

    /// The output of `--format json`.
    ///
    /// # Errors
    ///
    /// If the input cannot state a change by [`Model::set`](crate::Model::set).
    pub fn to_json(&self) -> Result<String> {
        Ok(self.model.report(&self.options, Purpose::Numbers)?.to_json())
    }
}

impl fmt::Debug for Decays {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tables: Vec<_> = self.tables().collect();
        f.debug_struct("Decays").field("tables", &tables).field("warnings", &self.warnings()).finish()
    }
}
