//! A point in parameter space: what every reader produces, and what a scan varies.

use super::{HIGGS_MASS, Hmssm, ModifiedHiggs, TwoHiggsDoublets, check_range, two_higgs_doublets};
use crate::error::{Result, Warning};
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
    Standard {
        mass: f64,
    },
    /// The MSSM, with the internal spectrum.
    Mssm(Box<MssmParameters>),
    /// The MSSM, with a given spectrum.
    Spectrum(Box<FullSpectrum>),
    /// One boson with rescaled couplings, none to fermions, or a fourth generation.
    Modified(Box<ModifiedHiggs>),
    Hmssm(Hmssm),
    TwoHiggsDoublets(TwoHiggsDoublets),
}

/// All the inputs of one calculation.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub inputs: SmInputs,
    pub theory: Theory,
}

impl Point {
    /// The masses and couplings at this point.
    pub fn model(&self, physics: &Physics, warnings: &mut Vec<Warning>) -> Result<Model> {
        let sm = StandardModel::new(&self.inputs, physics.qcd)?;
        let model = match &self.theory {
            Theory::Standard { mass } => Model::single(sm, NeutralHiggs::standard(*mass)),
            Theory::Modified(higgs) => higgs.model(sm)?,
            Theory::Hmssm(parameters) => parameters.model(sm, warnings)?,
            Theory::TwoHiggsDoublets(parameters) => {
                let doublets = parameters.sector(&sm)?;
                two_higgs_doublets::check(doublets.quartics, warnings);
                Model::with_two_doublets(sm, doublets, None)
            }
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
        for (particle, mass) in model.higgs_masses() {
            check_range(format_args!("the mass of {particle}"), mass, HIGGS_MASS)?;
        }
        Ok(model)
    }
}
