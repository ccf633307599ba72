//! A point in parameter space: what every reader produces, and what a scan varies.

use crate::error::{Error, ErrorKind, Result, Warning};
use crate::model::{
    Fermion, HiggsMasses, Model, MssmParameters, NeutralHiggs, SmInputs, Sparticles, StandardModel, TwoDoublets,
    YukawaType,
};
use crate::physics::Physics;

/// An MSSM spectrum that another program computed.
#[derive(Clone, Debug, PartialEq)]
pub struct FullSpectrum {
    pub masses: HiggsMasses,
    pub alpha: f64,
    /// The fermion masses of the third-generation pairs are filled in from the point's inputs.
    pub sparticles: Sparticles,
}

/// A model's own parameters.
#[derive(Clone, Debug, PartialEq)]
pub enum Theory {
    /// The Standard Model.
    Standard { mass: f64 },
    /// The MSSM, with the internal spectrum.
    Mssm(Box<MssmParameters>),
    /// The MSSM, with a given spectrum.
    Spectrum(Box<FullSpectrum>),
}

/// All the inputs of one calculation.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub inputs: SmInputs,
    pub theory: Theory,
}

/// The Higgs masses for which widths are computed at all, in GeV.
const MASS_RANGE: std::ops::RangeInclusive<f64> = 1.0..=1e10;

impl Point {
    /// The masses and couplings at this point.
    pub fn model(&self, physics: &Physics, warnings: &mut Vec<Warning>) -> Result<Model> {
        let sm = StandardModel::new(&self.inputs, physics.qcd)?;
        let model = match &self.theory {
            Theory::Standard { mass } => Model::single(sm, NeutralHiggs::standard(*mass)),
            Theory::Mssm(parameters) => {
                let (doublets, sparticles) = super::mssm(&sm, parameters, physics, warnings)?;
                Model::with_two_doublets(sm, doublets, Some(sparticles))
            }
            Theory::Spectrum(spectrum) => {
                let mut sparticles = spectrum.sparticles.clone();
                for fermion in [Fermion::Top, Fermion::Bottom, Fermion::Tau] {
                    sparticles.sfermions[fermion].fermion_mass = sm.mass[fermion];
                }
                let doublets = TwoDoublets {
                    tan_beta: sparticles.parameters.tan_beta,
                    alpha: spectrum.alpha,
                    masses: spectrum.masses,
                    quartics: super::quartics_for(&sm, spectrum, physics, warnings),
                    yukawa_type: YukawaType::Two,
                };
                Model::with_two_doublets(sm, doublets, Some(sparticles))
            }
        };
        let neutral = model.neutral.iter().map(|higgs| (higgs.particle, higgs.mass));
        let charged = model.charged.iter().map(|higgs| (crate::model::Particle::CHARGED_HIGGS, higgs.mass));
        if let Some((particle, mass)) = neutral.chain(charged).find(|(_, mass)| !MASS_RANGE.contains(mass)) {
            return Err(Error::new(ErrorKind::Unphysical, format!("the mass of {particle} is {mass} GeV"))
                .with_advice(format!(
                    "a Higgs mass must lie between {} and {:e} GeV",
                    MASS_RANGE.start(),
                    MASS_RANGE.end()
                )));
        }
        Ok(model)
    }
}
