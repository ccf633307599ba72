//! Sparticle corrections to the Yukawa couplings.

mod one_loop;
mod remainder;
mod subgraphs;
mod two_loop;

use crate::error::{Warning, WarningKind};
use crate::math::{Complex, at_least};
use crate::model::{ByFermion, Fermion, StandardModel};
use crate::physics::{Correction, Switches};
use crate::theories::extended::Phases;
use crate::theories::mssm::Sparticles;
use one_loop::Graphs;

pub use remainder::remainder;

/// Below this value of 1 + Δ, or of the A_f denominator, the orders left out are no longer small.
const DOUBTFUL: f64 = 0.4;
/// Neither of the two comes closer to zero than this, so that the widths stay finite.
const SMALLEST: f64 = 0.01;
/// Two-loop terms that move a coupling by more than this fraction show a series that does not converge.
const LARGE_SHIFT: f64 = 0.25;

/// Δ_f in m_f = y_f v_f (1 + Δ_f).
#[derive(Clone, Copy, Debug, Default)]
pub struct Delta {
    pub one_loop: Complex,
    /// With the two-loop terms, if they are switched on.
    pub full: Complex,
}

impl Delta {
    /// The real Δ with the same |1 + Δ|.
    pub fn without_phase(&self) -> f64 {
        let sum = 1.0 + self.full;
        if sum.im == 0.0 { self.full.re } else { sum.norm().copysign(sum.re) - 1.0 }
    }
}

pub const RESUMMED: [Fermion; 6] =
    [Fermion::Bottom, Fermion::Strange, Fermion::Tau, Fermion::Muon, Fermion::Top, Fermion::Charm];

/// The switch of a fermion's Δ at one loop.
pub fn correction(fermion: Fermion) -> Correction {
    if fermion.is_up_type() { Correction::TopYukawa } else { Correction::YukawaResummation }
}

/// The electroweak and the strong term of Δ_f at first order, with the Yukawa couplings that the masses in `sm` give.
pub fn zero_momentum_terms(sm: &StandardModel, sparticles: &Sparticles, fermion: Fermion) -> [f64; 2] {
    let graphs = Graphs::with_partner_mass(sm, sparticles, fermion, sm.mass[fermion.partner()]);
    [graphs.sum() - graphs.gluino, graphs.gluino]
        .map(|term| term * fermion.mu_term(sparticles.parameters.mu, sparticles.parameters.tan_beta))
}

/// Δ_f of the [`RESUMMED`] fermions; zero for the others.
pub fn deltas(
    sm: &StandardModel,
    sparticles: &Sparticles,
    phases: &Phases,
    physics: &Switches,
    warnings: &mut Vec<Warning>,
) -> ByFermion<Delta> {
    let mut deltas = ByFermion::<Delta>::default();
    if !physics.has(Correction::YukawaResummation) {
        return deltas;
    }
    let none = Graphs::default();
    let [bottom, strange] = if physics.has(Correction::YukawaTwoLoop) {
        two_loop::corrections(sm, sparticles, two_loop::GRID)
    } else {
        [none; 2]
    };
    let each =
        RESUMMED.into_iter().zip(["b", "s", "tau", "mu", "t", "c"]).zip([bottom, strange, none, none, none, none]);
    for ((fermion, name), corrections) in each.filter(|((fermion, _), _)| physics.has(correction(*fermion))) {
        let graphs = Graphs::at_one_loop(sm, sparticles, fermion, deltas[fermion.partner()].without_phase());
        let (one_loop, _) = resum(&graphs, sparticles, phases, fermion);
        let (full, denominator) = resum(&graphs.corrected_by(&corrections), sparticles, phases, fermion);
        deltas[fermion] = Delta { one_loop, full };
        warnings.extend(doubt(name, deltas[fermion], denominator));
    }
    deltas
}

/// Δ_f with the A_f term resummed (hep-ph/0305101), and the denominator that does so.
///
/// HDECAY puts A_b into the denominator of Δ_s. Here each fermion has its own A_f.
fn resum(graphs: &Graphs, sparticles: &Sparticles, phases: &Phases, fermion: Fermion) -> (Complex, f64) {
    let away_from_zero =
        |z: Complex| if z.norm_sqr() < SMALLEST * SMALLEST { at_least(z.re, SMALLEST).into() } else { z };
    let trilinear = sparticles.sfermions[fermion].trilinear * phases.of_trilinear(fermion);
    let denominator = 1.0 - trilinear * phases.m3.conj() * graphs.gluino;
    let delta = fermion.mu_term(sparticles.parameters.mu, sparticles.parameters.tan_beta)
        * graphs.with_phases(phases, fermion)
        / away_from_zero(denominator);
    (if away_from_zero(1.0 + delta) == 1.0 + delta { delta } else { away_from_zero(1.0 + delta) - 1.0 }, denominator.re)
}

/// The warning for a Δ that perturbation theory does not control.
fn doubt(name: &str, delta: Delta, denominator: f64) -> Option<Warning> {
    let (one_loop, full) = (delta.one_loop.re, delta.without_phase());
    let reason = if denominator < DOUBTFUL {
        format!("the A_{name} term cancels most of the tree-level coupling (1 + Delta_A = {denominator:.3})")
    } else if 1.0 + full < DOUBTFUL {
        format!("1 + Delta_{name} is small or negative, so the Yukawa coupling may not be perturbative")
    } else if (delta.full - delta.one_loop).norm_sqr().sqrt() > LARGE_SHIFT * (1.0 + full) {
        format!("the one-loop value is {one_loop:.3}, so the series converges badly")
    } else {
        return None;
    };
    let message = format!("Delta_{name} = {full:.3}: {reason}; the widths into {name} are unreliable");
    Some(Warning::new(WarningKind::Validity, message))
}

#[cfg(test)]
mod tests;
