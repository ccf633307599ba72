//! What all the bosons of one point share.

use super::yukawa::{self, Delta};
use super::{DecayTable, top};
use crate::error::Warning;
use crate::math::sq;
use crate::model::{ByFermion, Cp, Doublet, Fermion, Model, NeutralHiggs, Particle, Sparticles, StandardModel};
use crate::physics::{Correction, Physics};

pub struct Context<'a> {
    pub model: &'a Model,
    pub sm: &'a StandardModel,
    pub physics: &'a Physics,
    /// The model's sparticles, unless they are switched off.
    pub sparticles: Option<&'a Sparticles>,
    /// The decays of the top quark, whose total width enters its propagator.
    pub top: DecayTable,
    deltas: ByFermion<Delta>,
}

/// A Yukawa coupling relative to the Standard Model, as each correction to Δ_f is applied in turn.
#[derive(Clone, Copy, Debug)]
pub struct Yukawa {
    pub tree: f64,
    one_loop: f64,
    /// The effective coupling.
    pub resummed: f64,
}

impl Yukawa {
    /// The corrections, each with the coupling after it.
    pub fn steps(&self) -> [(Correction, f64); 2] {
        [(Correction::YukawaResummation, self.one_loop), (Correction::YukawaTwoLoop, self.resummed)]
    }
}

impl<'a> Context<'a> {
    pub fn new(model: &'a Model, physics: &'a Physics, warnings: &mut Vec<Warning>) -> Self {
        let sparticles = model.sparticles.as_ref().filter(|_| physics.sparticles);
        let deltas = sparticles
            .filter(|_| physics.has(Correction::YukawaResummation))
            .map_or_else(ByFermion::default, |sparticles| yukawa::deltas(&model.sm, sparticles, physics, warnings));
        let top = DecayTable::new(Particle::TOP, model.sm.mass[Fermion::Top], 0);
        let mut context = Self { model, sm: &model.sm, physics, sparticles, top, deltas };
        context.top = top::decays(&context);
        context
    }

    /// The coupling of a neutral boson to a fermion.
    pub fn yukawa(&self, higgs: &NeutralHiggs, fermion: Fermion) -> Yukawa {
        self.resum(higgs.yukawa[fermion], higgs.cp, higgs.doublet, fermion)
    }

    /// g̃ = (g + Δ g′)/(1 + Δ), where g′ is the coupling that the fermion would have to the up-type
    /// doublet (hep-ph/9912516). H± counts as CP-odd.
    pub fn resum(&self, tree: f64, cp: Cp, doublet: Doublet, fermion: Fermion) -> Yukawa {
        let Some(sparticles) = self.sparticles else { return Yukawa { tree, one_loop: tree, resummed: tree } };
        let sign = if cp == Cp::Even { 1.0 } else { -1.0 };
        let wrong_doublet = sign * doublet.up * (1.0 + 1.0 / sq(sparticles.parameters.tan_beta)).sqrt();
        let with = |delta: f64| (tree + delta * wrong_doublet) / (1.0 + delta);
        let Delta { one_loop, full } = self.deltas[fermion];
        Yukawa { tree, one_loop: with(one_loop), resummed: with(full) }
    }

    /// Δ_f in m_f = y_f v_d (1 + Δ_f).
    pub fn delta(&self, fermion: Fermion) -> f64 {
        self.deltas[fermion].full
    }

    /// The renormalisation scale for a decay at `mass`.
    pub fn scale(&self, mass: f64) -> f64 {
        self.physics.scale_factor * mass
    }

    /// α_s/π at the renormalisation scale for `mass`, with at most `flavours` flavours.
    pub fn strong_coupling(&self, flavours: usize, mass: f64) -> f64 {
        self.sm.qcd.alpha_s_up_to(flavours, self.scale(mass)) / std::f64::consts::PI
    }
}
