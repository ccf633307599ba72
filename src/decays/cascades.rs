//! A Higgs boson into two others, or into another and a W or Z (hep-ph/9511342).

use super::threshold::Threshold;
use super::vectors::Vector;
use super::{Context, DecayTable, Width, errata, higgs_pair_loop};
use crate::math::kinematics::{two_body, velocity};
use crate::math::quadrature::Rule;
use crate::math::sq;
use crate::model::{ChargedHiggs, Fermion, NeutralHiggs, Particle};
use crate::physics::{Correction, Edition};
use std::f64::consts::PI;

pub fn add_neutral(table: &mut DecayTable, context: &Context, higgs: &NeutralHiggs) {
    let lighter = |&(particle, coupling): &(Particle, f64)| {
        context.model.neutral_boson(particle).filter(|other| other.mass < higgs.mass).map(|other| (other, coupling))
    };
    for (other, coupling) in higgs.neutral_pairs.iter().filter_map(lighter) {
        table.add([other.particle; 2], neutral_pair(context, higgs, other, coupling));
    }
    for (other, coupling) in higgs.z_and.iter().filter_map(lighter) {
        let width = with_vector(context, higgs.mass, other.mass, &Vector::z(context.sm), coupling);
        table.add([other.particle, Particle::Z], width);
    }
    if let Some(charged) = &context.model.charged {
        let width = with_vector(context, higgs.mass, charged.mass, &Vector::w(context.sm), higgs.w_and_charged);
        table.add_with_conjugate([Particle::CHARGED_HIGGS, Particle::W.anti()], width);
        let pair = sq(higgs.charged_pair) * two_body(higgs.mass, charged.mass, charged.mass);
        table.add([Particle::CHARGED_HIGGS, Particle::CHARGED_HIGGS.anti()], Width::born(pair));
    }
}

pub fn add_charged(table: &mut DecayTable, context: &Context, higgs: &ChargedHiggs) {
    for other in &context.model.neutral {
        let width = with_vector(context, higgs.mass, other.mass, &Vector::w(context.sm), other.w_and_charged);
        table.add([other.particle, Particle::W], width);
    }
}

/// Γ = g² M³ λ^(3/2)/(16πv²), convoluted below threshold with the vector boson's propagator.
fn with_vector(context: &Context, mass: f64, other: f64, vector: &Vector, coupling: f64) -> Width {
    let at =
        |mass: f64, q: f64| sq(coupling / context.sm.vev) / (16.0 * PI) * (mass * velocity(mass, other, q)).powi(3);
    let is_paper = context.physics.edition == Edition::Paper;
    let excess = if is_paper && vector.particle == Particle::W { errata::VIRTUAL_W } else { 1.0 };
    let off_shell = |mass: f64| Width::born(excess * vector.convolute(mass - other, |q| at(mass, q)));
    let threshold = Threshold { mass: other + vector.mass, below: 3.0, above: 5.0 };
    threshold.bridge_if_wanted(context.physics, mass, off_shell, |mass| Width::born(at(mass, vector.mass)))
}

/// Φ → XX, and Φ → XX* → Xbb̄ below threshold.
fn neutral_pair(context: &Context, higgs: &NeutralHiggs, other: &NeutralHiggs, coupling: f64) -> Width {
    let Context { sm, physics, .. } = *context;
    let threshold = Threshold { mass: 2.0 * other.mass, below: 0.1, above: 0.1 };
    let has_loops = other.particle == Particle::LIGHT_HIGGS && physics.has(Correction::HiggsPairLoop);
    let shift =
        if has_loops && higgs.mass > threshold.mass { higgs_pair_loop::coupling_shift(context.model) } else { 0.0 };
    let on_shell = |mass: f64| {
        let unit = 0.5 * two_body(mass, other.mass, other.mass);
        let mut width = Width::born(unit * sq(coupling));
        // Inside the bridge the loop term fades in with the phase space, so that the width has no step.
        let faded = shift * ((higgs.mass - threshold.mass) / threshold.above).min(1.0);
        width.correct(physics, Correction::HiggsPairLoop, |_| unit * sq(coupling + faded));
        width
    };
    let off_shell = |mass: f64| {
        let (pole, yukawa) = (sm.mass[Fermion::Bottom], context.yukawa(other, Fermion::Bottom));
        let edge = match physics.edition {
            Edition::Paper => errata::VIRTUAL_HIGGS,
            // The quarks are taken as massless; the width is faded out where their mass closes the decay.
            Edition::Current => ((mass - other.mass) / (2.0 * pole) - 1.0).clamp(0.0, 1.0),
        };
        let unit = edge * 3.0 * sq(coupling * pole / sm.vev) / (8.0 * PI * PI) * virtual_scalar(mass, other.mass);
        let mut width = Width::born(unit * sq(yukawa.tree));
        for (correction, g) in yukawa.steps() {
            width.correct(physics, correction, |_| unit * g * g);
        }
        if physics.edition == Edition::Current {
            let running = || sq(sm.running_mass(Fermion::Bottom, context.scale(other.mass)) / pole);
            width.scale(physics, Correction::RunningMass, running);
        }
        width
    };
    threshold.bridge_if_wanted(physics, higgs.mass, off_shell, on_shell)
}

/// ∫ dq² q² Φ₂(M; m, q)/(q² − m²)² for a virtual scalar that decays into light quarks.
fn virtual_scalar(mass: f64, m: f64) -> f64 {
    let room = mass - m;
    if room <= 0.0 {
        return 0.0;
    }
    let integrand = |q2: f64| q2 * two_body(mass, m, q2.sqrt()) / sq(q2 - m * m);
    Rule::<16>::GAUSS.integrate_below_pole(0.0, sq(room), sq(m) - sq(room), integrand)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::quadrature::adaptive;
    use crate::math::sweep::sweep;
    use approx::assert_relative_eq;

    #[test]
    fn the_virtual_scalar_equals_the_adaptive_integral() {
        for (mass, m) in [(150.0, 125.0), (230.0, 125.0), (249.9, 125.0), (1999.9, 1000.0)] {
            let direct = adaptive(0.0, sq(mass - m), |q2| q2 * two_body(mass, m, q2.sqrt()) / sq(q2 - m * m));
            assert_relative_eq!(virtual_scalar(mass, m), direct, max_relative = 1e-5);
        }
    }

    #[test]
    fn the_virtual_scalar_holds_up_to_the_bridge() {
        sweep(100, 1e-4, |[m, gap]| {
            let m = m.logarithmic(1.0, 1e4);
            let mass = 2.0 * m - gap.logarithmic(0.1, 0.999 * m);
            let direct = adaptive(0.0, sq(mass - m), |q2| q2 * two_body(mass, m, q2.sqrt()) / sq(q2 - m * m));
            virtual_scalar(mass, m) / direct - 1.0
        });
    }
}
