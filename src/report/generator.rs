//! What the formats for event generators share.

use super::{OF_SOURCE, OffShell, Report};
use crate::error::{Error, ErrorKind, Result, Warning, WarningKind};
use crate::mapper::{self, Listed};
use itertools::Itertools;

/// A smaller share of a particle's decays draws no warning.
pub(super) const VISIBLE: f64 = 1e-3;

/// An event generator that needs a file of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Generator {
    /// The settings that Pythia 8 needs beside the SLHA output.
    Pythia,
    /// The lines of an input file that make Herwig 7 generate the ratios.
    Herwig,
    /// A param_card for MadGraph's model `sm` or `MSSM_SLHA2`.
    MadGraph,
}

impl Generator {
    /// Refuses a generator whose format holds neither the NMSSM nor CP violation.
    pub(crate) fn require_extended(self) -> Result<()> {
        let (message, advice) = match self {
            Self::Pythia => return Ok(()),
            Self::Herwig => ("the settings for Herwig are those of its MSSM", "use --format pythia"),
            Self::MadGraph => (
                "the param_card is one for MadGraph's MSSM_SLHA2",
                "copy the DECAY tables of --format slha into the card of a fitting UFO model, or use --format pythia",
            ),
        };
        let message = format!("{message}, which has no singlet and no CP violation");
        Err(Error::new(ErrorKind::Unsupported, message).with_advice(advice))
    }
}

impl Report {
    /// The file for `generator`. The job must have been run for it.
    pub fn to_generator(&self, generator: Generator, off_shell: OffShell) -> Vec<u8> {
        match generator {
            Generator::Pythia => self.to_pythia(off_shell).into(),
            Generator::Herwig => self.to_herwig().into(),
            Generator::MadGraph => self.to_slha(off_shell),
        }
    }

    /// What `generator` will get wrong. It is an error if it cannot run at all.
    pub fn generator_warnings(&self, generator: Generator) -> Result<Vec<Warning>> {
        let messages = match generator {
            Generator::Pythia => self.pythia_warnings(),
            Generator::Herwig => self.herwig_warnings()?,
            Generator::MadGraph => {
                // MadGraph finds the channels by itself, and needs only a width.
                let width = |listed: &Listed| self.document.decay_of(listed.particle.0.into())?.width().ok();
                let mut daughters = self.daughters_without_table();
                daughters.retain(|listed| width(listed) == Some(0.0));
                undecayed(&daughters, "the card gives them zero width")
                    .map(|text| OF_SOURCE.to_owned() + &text)
                    .into_iter()
                    .collect()
            }
        };
        Ok(messages.into_iter().map(|message| Warning::new(WarningKind::Validity, message)).collect())
    }

    /// The unstable sparticles that a visible share of some table leads to, and that have no table of their own.
    pub(super) fn daughters_without_table(&self) -> Vec<Listed> {
        if self.calculation.model.sparticles().is_none() {
            return Vec::new();
        }
        let tables = self.final_tables(OffShell::TwoBody);
        let lines = tables.iter().flat_map(|(_, table)| &table.lines).filter(|line| line.ratio > VISIBLE);
        let daughters = lines.flat_map(|line| &line.daughters).map(|code| code.unsigned_abs()).collect_vec();
        let is_made = |listed: &Listed| daughters.contains(&listed.particle.0.unsigned_abs().into());
        let stable = usize::from(mapper::stable_sparticle(&self.document).is_some());
        mapper::sparticles(&self.document).into_iter().skip(stable).filter(|it| !it.has_table && is_made(it)).collect()
    }
}

/// The warning about daughters without a table, which tells their `fate`.
pub(super) fn undecayed(daughters: &[Listed], fate: &str) -> Option<String> {
    let codes = daughters.iter().map(|listed| listed.particle.0).sorted().join(", ");
    (!codes.is_empty()).then(|| {
        format!(
            "the daughters {codes} have no DECAY table, and may stay stable: {fate}; have the spectrum generator or \
             SDECAY write their tables first"
        )
    })
}
