//! Electroweak corrections to the Standard Model's H → ff.

use crate::model::{Fermion, StandardModel};

/// What the corrections to all fermion pairs share, at one Higgs mass.
pub struct OneLoop {}

impl OneLoop {
    pub fn new(_sm: &StandardModel, _mass: f64) -> Self {
        Self {}
    }

    /// The weak part of δ in Γ = Γ₀(1 + δ), with Γ₀ in terms of G_F. It leaves out the photonic part,
    /// which the caller shares with QCD, and the term in G_F M², which the self-coupling factor holds.
    pub fn weak(&self, _fermion: Fermion) -> f64 {
        0.0
    }
}
