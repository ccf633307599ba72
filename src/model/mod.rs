//! Masses, mixing and couplings: all that a width depends on. No text, and no widths.
//!
//! A Higgs boson is a mass, a CP parity and a table of couplings. The Standard Model, the MSSM and
//! the other models differ only in how `spectrum` fills these tables.

mod fermion;
mod higgs;
mod particle;
pub mod self_energy;
mod sparticles;
mod squark_loops;
mod standard;
mod two_doublets;

pub use fermion::{ByFermion, Fermion};
pub use higgs::{ChargedHiggs, Contact, Cp, Doublet, Electroweak, NeutralHiggs};
pub use particle::Particle;
pub use sparticles::{Charginos, Gravitino, MssmParameters, Neutralinos, SfermionPair, SoftMasses, Sparticles};
pub use squark_loops::{SquarkLoops, loop_factor, loop_scale};
pub use standard::{SmInputs, StandardModel};
pub use two_doublets::{HiggsMasses, Quartics, TwoDoublets, YukawaType};

use arrayvec::ArrayVec;

/// Everything that the decays read.
#[derive(Clone, Debug)]
pub struct Model {
    pub sm: StandardModel,
    /// The one Higgs boson, or h, H and A.
    pub neutral: ArrayVec<NeutralHiggs, 3>,
    pub charged: Option<ChargedHiggs>,
    /// The sector from which the tables above were filled, if there are two doublets.
    pub doublets: Option<TwoDoublets>,
    pub sparticles: Option<Sparticles>,
    /// Whether this is the hMSSM, whose potential holds the loops of sparticles that it does not name.
    pub hmssm: bool,
}

impl Model {
    /// A model with a single Higgs boson.
    pub fn single(sm: StandardModel, higgs: NeutralHiggs) -> Self {
        Self {
            sm,
            neutral: [higgs].into_iter().collect(),
            charged: None,
            doublets: None,
            sparticles: None,
            hmssm: false,
        }
    }

    /// A model with h, H, A and H±.
    pub fn with_two_doublets(sm: StandardModel, doublets: TwoDoublets, sparticles: Option<Sparticles>) -> Self {
        let neutral = doublets.neutral_bosons(sm.vev).into();
        Self {
            sm,
            neutral,
            charged: Some(doublets.charged_boson()),
            doublets: Some(doublets),
            sparticles,
            hmssm: false,
        }
    }

    /// The mass of a Standard Model particle or a Higgs boson of this model.
    pub fn mass(&self, particle: Particle) -> Option<f64> {
        match Particle(particle.0.abs()) {
            Particle::GLUON | Particle::PHOTON => Some(0.0),
            Particle::Z => Some(self.sm.inputs.m_z),
            Particle::W => Some(self.sm.inputs.m_w),
            Particle::CHARGED_HIGGS => self.charged.as_ref().map(|higgs| higgs.mass),
            other => self.neutral_boson(other).map(|higgs| higgs.mass).or_else(|| {
                Fermion::ALL
                    .into_iter()
                    .find(|fermion| fermion.particle() == other)
                    .map(|fermion| self.sm.mass[fermion])
            }),
        }
    }

    /// Every Higgs boson with its mass.
    pub fn higgs_masses(&self) -> impl Iterator<Item = (Particle, f64)> {
        let neutral = self.neutral.iter().map(|higgs| (higgs.particle, higgs.mass));
        neutral.chain(self.charged.iter().map(|higgs| (Particle::CHARGED_HIGGS, higgs.mass)))
    }

    pub fn neutral_boson(&self, particle: Particle) -> Option<&NeutralHiggs> {
        self.neutral.iter().find(|higgs| higgs.particle == particle)
    }
}
