//! The corrections that hold for supersymmetric theories alone.

pub mod higgs_pair_loop;
pub mod squark_qcd;
pub mod yukawa;

use crate::error::Warning;
use crate::math::Complex;
use crate::model::{ByFermion, Fermion, Lagrangian, Particle};
use crate::physics::{Correction, Switches};
use crate::theories::extended::{Extension, Phases};
use crate::theories::mssm::{Sparticles, Superpartners};
use crate::theories::two_doublets::{Scalar, Scalars};

/// A Yukawa coupling, as each correction to Δ_f is applied in turn.
#[derive(Clone, Copy, Debug)]
pub struct Yukawa {
    pub tree: Complex,
    one_loop: Complex,
    /// The effective coupling.
    pub resummed: Complex,
    /// The name of the one-loop step.
    first: Correction,
}

impl Yukawa {
    pub fn plain(tree: Complex) -> Self {
        Self { tree, one_loop: tree, resummed: tree, first: Correction::YukawaResummation }
    }

    /// The corrections, each with the coupling after it.
    pub fn steps(&self) -> [(Correction, Complex); 2] {
        [(self.first, self.one_loop), (Correction::YukawaTwoLoop, self.resummed)]
    }
}

/// The real sparticles that the loops have, and the model's Δ_f.
pub struct Susy<'a> {
    pub sparticles: &'a Sparticles,
    higgs: &'a Scalars,
    extension: Option<&'a Extension>,
    deltas: ByFermion<yukawa::Delta>,
}

impl<'a> Susy<'a> {
    /// The fermions that have a Δ_f.
    pub const RESUMMED: [Fermion; 6] = yukawa::RESUMMED;

    pub fn new(model: &'a Lagrangian, physics: &Switches, warnings: &mut Vec<Warning>) -> Option<Self> {
        let partners = model.nearest().sector::<Superpartners>().filter(|_| physics.sparticles)?;
        let (sparticles, higgs, extension) = (&partners.source, model.sector()?, model.sector::<Extension>());
        let phases = extension.map_or(&Phases::NONE, |extension| &extension.phases);
        let deltas = yukawa::deltas(&model.sm, sparticles, phases, physics, warnings);
        Some(Self { sparticles, higgs, extension, deltas })
    }

    pub fn scalar(&self, particle: Particle) -> Option<&'a Scalar> {
        self.higgs.get(particle)
    }

    /// Δ_f in m_f = y_f v_f (1 + Δ_f), with the vacuum value of its own doublet. A phase of 1 + Δ_f is left out.
    pub fn delta(&self, fermion: Fermion) -> f64 {
        self.deltas[fermion].without_phase()
    }

    /// g̃ = (g + Δ g′)/(1 + Δ), where g′ is the coupling that the fermion would have to the other doublet, and
    /// through μ to a singlet (hep-ph/9912516, equation 21). For a neutral boson `tree` is relative to the Standard Model.
    pub fn resum(&self, higgs: Particle, fermion: Fermion, tree: Complex) -> Yukawa {
        let yukawa::Delta { mut one_loop, mut full } = self.deltas[fermion];
        let Some(scalar) = (full != Complex::ZERO).then(|| self.scalar(higgs)).flatten() else {
            return Yukawa::plain(tree);
        };
        let [own, wrong] = self.higgs.doublet_couplings(scalar, fermion);
        let wrong_doublet = if higgs.charge_thirds() == 0 {
            self.extension.map_or(wrong, |extension| wrong + extension.mu_slope(higgs).conj())
        } else {
            if !fermion.is_up_type() {
                // H⁺ meets the conjugate of this Yukawa coupling.
                (one_loop, full) = (one_loop.conj(), full.conj());
            }
            tree * (wrong.re / own.re)
        };
        let with = |delta: Complex| (tree + delta * wrong_doublet) / (1.0 + delta);
        let resummed = with(full);
        Yukawa {
            tree,
            one_loop: if one_loop == full { resummed } else { with(one_loop) },
            resummed,
            first: yukawa::correction(fermion),
        }
    }
}
