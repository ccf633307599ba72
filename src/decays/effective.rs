//! The effective couplings of the neutral bosons, relative to a Standard Model boson of the same mass.

use super::context::Context;
use super::corrections::susy::Susy;
use super::loop_induced::Loops;
use crate::math::Complex;
use crate::model::{ByFermion, Electroweak, Lagrangian, Particle, Vertices};
use crate::physics::Switches;
use crate::theories::standard::OneBoson;

/// One boson's couplings.
#[derive(Clone, Debug)]
pub struct EffectiveCouplings {
    pub particle: Particle,
    /// The scalar and the pseudoscalar part, with Δ_f resummed.
    pub fermions: ByFermion<Complex>,
    /// To WW, ZZ, gg, γγ and Zγ. A loop-induced one is the root of a ratio of widths, and zero if closed.
    pub bosons: [([Particle; 2], f64); 5],
    /// To a Z and each neutral boson, in units of g/(2 cos θ_W): cos(β − α) for A → hZ.
    pub with_z: Vec<(Particle, f64)>,
}

/// Δ_f in m_f = y_f v_f (1 + Δ_f), as the widths have it: zero where it is switched off.
pub fn yukawa_deltas(model: &Lagrangian, physics: &Switches) -> ByFermion<f64> {
    let susy = Susy::new(model, physics, &mut Vec::new());
    ByFermion::from_fn(|fermion| susy.as_ref().map_or(0.0, |susy| susy.delta(fermion)))
}

pub fn effective_couplings(model: &Lagrangian, physics: &Switches) -> Vec<EffectiveCouplings> {
    let widths = |context: &Context, higgs: &Vertices| {
        let effective = context.effective(higgs);
        let loops = Loops::new(context, effective.as_ref().unwrap_or(higgs));
        [loops.gluons().0, loops.photons(), loops.z_photon()].map(|width| width.value())
    };
    // Both widths carry the same corrections, so that only the couplings differ.
    let mut physics = *physics;
    physics.standard_limit = false;
    let physics = &physics;
    let (sm, context) = (&model.sm, Context::new(model, physics, &mut Vec::new()));
    let neutral = || context.bosons.iter().filter(|higgs| higgs.is_neutral());
    let each = |higgs: &Vertices| {
        let electroweak =
            if model.electroweak == Electroweak::Absent { model.electroweak } else { Electroweak::Unscaled };
        let standard = OneBoson::standard(higgs.mass).model(sm.three_generations(), electroweak);
        let standard = Context::new(&standard, physics, &mut Vec::new());
        let (ours, theirs) = (widths(&context, higgs), widths(&standard, &standard.bosons[0]));
        let ratio = |i: usize| if theirs[i] > 0.0 { (ours[i] / theirs[i]).sqrt() } else { 0.0 };
        // Adding zero turns −0 into 0.
        let with_z = |other: Particle| -2.0 * higgs.couplings([other, Particle::Z])[0].im / sm.z_coupling() + 0.0;
        EffectiveCouplings {
            particle: higgs.particle,
            fermions: ByFermion::from_fn(|fermion| context.yukawa(higgs, fermion).resummed + Complex::ZERO),
            bosons: [
                ([Particle::W; 2], higgs.gauge(sm, sm.w())),
                ([Particle::Z; 2], higgs.gauge(sm, sm.z())),
                ([Particle::GLUON; 2], ratio(0)),
                ([Particle::PHOTON; 2], ratio(1)),
                ([Particle::Z, Particle::PHOTON], ratio(2)),
            ],
            with_z: neutral().map(|other| (other.particle, with_z(other.particle))).collect(),
        }
    };
    neutral().map(each).collect()
}
