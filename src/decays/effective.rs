//! The effective couplings of the neutral bosons, relative to a Standard Model boson of the same mass.

use super::Context;
use super::loops::Loops;
use crate::model::{ByFermion, Cp, Electroweak, Model, NeutralHiggs, Particle};
use crate::physics::Physics;

/// One boson's couplings.
#[derive(Clone, Debug)]
pub struct EffectiveCouplings {
    pub particle: Particle,
    pub cp: Cp,
    /// With Δ_f resummed.
    pub fermions: ByFermion<f64>,
    /// To WW, ZZ, gg, γγ and Zγ. A loop-induced one is the root of a ratio of widths, and zero if closed.
    pub bosons: [([Particle; 2], f64); 5],
}

pub fn effective_couplings(model: &Model, physics: &Physics) -> Vec<EffectiveCouplings> {
    let widths = |context: &Context, higgs: &NeutralHiggs| {
        let loops = Loops::new(context, higgs);
        [loops.gluons().0, loops.photons(), loops.z_photon()].map(|width| width.value())
    };
    let context = Context::new(model, physics, &mut Vec::new());
    let each = |higgs: &NeutralHiggs| {
        // Both widths carry the same corrections, so that only the couplings differ.
        let electroweak =
            if higgs.electroweak == Electroweak::Absent { higgs.electroweak } else { Electroweak::Unscaled };
        let standard = Model::single(
            model.sm.three_generations(),
            NeutralHiggs { electroweak, ..NeutralHiggs::standard(higgs.mass) },
        );
        let (ours, theirs) =
            (widths(&context, higgs), widths(&Context::new(&standard, physics, &mut Vec::new()), &standard.neutral[0]));
        let ratio = |i: usize| if theirs[i] > 0.0 { (ours[i] / theirs[i]).sqrt() } else { 0.0 };
        EffectiveCouplings {
            particle: higgs.particle,
            cp: higgs.cp,
            fermions: ByFermion::from_fn(|fermion| context.yukawa(higgs, fermion).resummed),
            bosons: [
                ([Particle::W; 2], higgs.w),
                ([Particle::Z; 2], higgs.z),
                ([Particle::GLUON; 2], ratio(0)),
                ([Particle::PHOTON; 2], ratio(1)),
                ([Particle::Z, Particle::PHOTON], ratio(2)),
            ],
        }
    };
    model.neutral.iter().map(each).collect()
}
