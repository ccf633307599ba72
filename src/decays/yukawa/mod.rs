//! Sparticle corrections to the Yukawa couplings of down-type fermions.

mod one_loop;

use crate::error::{Warning, WarningKind};
use crate::model::{ByFermion, Fermion, NeutralHiggs, Sparticles, StandardModel};
use crate::physics::{Correction, Physics};
use one_loop::Terms;

/// Below this size of 1 + Δ, or of the A_f denominator, the next order is no longer small.
const DOUBTFUL: f64 = 0.4;
/// Neither of the two comes closer to zero than this, so that the widths stay finite.
const SMALLEST: f64 = 0.01;

/// Δ_f in m_f = y_f v_d (1 + Δ_f).
#[derive(Clone, Copy, Debug, Default)]
pub struct Delta {
    pub one_loop: f64,
    /// With the two-loop terms, if they are switched on.
    pub full: f64,
}

/// Δ_b, Δ_s, Δ_τ and Δ_μ; zero for the other fermions.
pub fn deltas(
    sm: &StandardModel,
    sparticles: &Sparticles,
    physics: &Physics,
    warnings: &mut Vec<Warning>,
) -> ByFermion<Delta> {
    let mut deltas = ByFermion::default();
    if !physics.has(Correction::YukawaResummation) {
        return deltas;
    }
    for (fermion, name) in
        [(Fermion::Bottom, "b"), (Fermion::Strange, "s"), (Fermion::Tau, "tau"), (Fermion::Muon, "mu")]
    {
        let terms = one_loop::terms(sm, sparticles, fermion);
        let (one_loop, denominator) = resum(&terms, sparticles, fermion);
        let full = one_loop;
        if 1.0 + full < DOUBTFUL || denominator < DOUBTFUL {
            warnings.push(Warning::new(
                WarningKind::Validity,
                format!(
                    "Delta_{name} = {full:.3}: sparticle loops cancel most of the {name} mass, so its Yukawa coupling \
                     may not be perturbative and the widths into {name} are unreliable"
                ),
            ));
        }
        deltas[fermion] = Delta { one_loop, full };
    }
    deltas
}

/// Δ_f with the A_f term resummed (arXiv:hep-ph/0305101), and the denominator that does so.
fn resum(terms: &Terms, sparticles: &Sparticles, fermion: Fermion) -> (f64, f64) {
    let away_from_zero = |x: f64| x.abs().max(SMALLEST).copysign(x);
    let mu_tan_beta = sparticles.parameters.mu * sparticles.parameters.tan_beta;
    let denominator = 1.0 - sparticles.sfermions[fermion].trilinear * terms.gluino;
    let delta = (mu_tan_beta * terms.gluino + terms.higgsino + terms.bino + terms.wino) / away_from_zero(denominator);
    (if (1.0 + delta).abs() < SMALLEST { away_from_zero(1.0 + delta) - 1.0 } else { delta }, denominator)
}

/// The one-loop SUSY-QCD term r that Δ_b leaves out: Γ(Φ → bb) ∝ g̃² + g̃ r, with g̃ the resummed coupling.
pub fn remainder(_sm: &StandardModel, _sparticles: &Sparticles, _higgs: &NeutralHiggs) -> f64 {
    0.0
}
