//! Sparticle corrections to the Yukawa couplings of down-type fermions.

use crate::error::Warning;
use crate::model::{ByFermion, NeutralHiggs, Sparticles, StandardModel};
use crate::physics::Physics;

/// Δ_f in m_f = y_f v_d (1 + Δ_f).
#[derive(Clone, Copy, Debug, Default)]
pub struct Delta {
    pub one_loop: f64,
    /// With the two-loop terms, if they are switched on.
    pub full: f64,
}

/// Δ_b, Δ_s, Δ_τ and Δ_μ; zero for the other fermions.
pub fn deltas(
    _sm: &StandardModel,
    _sparticles: &Sparticles,
    _physics: &Physics,
    _warnings: &mut Vec<Warning>,
) -> ByFermion<Delta> {
    ByFermion::default()
}

/// The one-loop SUSY-QCD term r that Δ_b leaves out: Γ(Φ → bb) ∝ g̃² + g̃ r, with g̃ the resummed coupling.
pub fn remainder(_sm: &StandardModel, _sparticles: &Sparticles, _higgs: &NeutralHiggs) -> f64 {
    0.0
}
