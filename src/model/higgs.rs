//! A Higgs boson as a table of couplings.

use super::{ByFermion, Fermion, Particle};
use arrayvec::ArrayVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cp {
    Even,
    Odd,
}

/// A boson's share of each doublet, which fixes its couplings to sparticles.
///
/// (down, up) is (−sin α, cos α) for h, (cos α, sin α) for H, and (sin β, cos β) for A and H±.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Doublet {
    pub down: f64,
    pub up: f64,
}

/// Point-like couplings, added to the loop amplitudes in the normalisation of arXiv:1801.09506.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Contact {
    pub gluons: f64,
    pub photons: f64,
    pub z_photon: f64,
}

/// How the Standard Model's electroweak corrections apply to a boson.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Electroweak {
    /// They do not: the boson belongs to another model.
    Absent,
    /// The loops keep their Standard Model couplings and interfere with the rescaled Born term.
    Unscaled,
    /// They multiply the rescaled width.
    Rescaled,
    /// Only those of the Higgs self-coupling: a fermiophobic boson.
    SelfCouplingOnly,
}

/// A neutral Higgs boson. Couplings are at tree level, relative to the Standard Model.
#[derive(Clone, Debug)]
pub struct NeutralHiggs {
    pub particle: Particle,
    pub mass: f64,
    pub cp: Cp,
    /// For A in the MSSM: cot β to up-type and tan β to down-type fermions.
    pub yukawa: ByFermion<f64>,
    pub w: f64,
    pub z: f64,
    pub contact: Contact,
    pub electroweak: Electroweak,
    pub doublet: Doublet,
    /// To a pair of the same neutral boson X: λ in GeV, with L = −½ λ Φ X².
    pub neutral_pairs: ArrayVec<(Particle, f64), 2>,
    /// λ in GeV, with L = −λ Φ H⁺H⁻.
    pub charged_pair: f64,
    /// To a Z and another neutral boson, in units of g/(2 cos θ_W).
    pub z_and: ArrayVec<(Particle, f64), 2>,
    /// To W∓H±, in units of g/2: cos(β−α) for h, −sin(β−α) for H, 1 for A.
    pub w_and_charged: f64,
}

impl NeutralHiggs {
    /// The Standard Model's boson.
    pub fn standard(mass: f64) -> Self {
        Self {
            particle: Particle::LIGHT_HIGGS,
            mass,
            cp: Cp::Even,
            yukawa: ByFermion::from_fn(|_: Fermion| 1.0),
            w: 1.0,
            z: 1.0,
            contact: Contact::default(),
            electroweak: Electroweak::Unscaled,
            doublet: Doublet::default(),
            neutral_pairs: ArrayVec::new(),
            charged_pair: 0.0,
            z_and: ArrayVec::new(),
            w_and_charged: 0.0,
        }
    }

    /// The factor by which a relative electroweak correction changes for a rescaled `coupling`.
    pub fn loop_weight(&self, coupling: f64) -> f64 {
        if self.electroweak == Electroweak::Unscaled { 1.0 / coupling } else { 1.0 }
    }
}

/// H⁺, with L = (√2/v) V H⁺ ū (m_u g_u P_L + m_d g_d P_R) d. Its couplings to the neutral bosons
/// stand in their tables.
#[derive(Clone, Debug)]
pub struct ChargedHiggs {
    pub mass: f64,
    /// g_f, the same as for A.
    pub yukawa: ByFermion<f64>,
    pub doublet: Doublet,
}
