//! A Higgs boson into two others, or into another and a W or Z (hep-ph/9511342).

use crate::decays::context::{Context, Shifts, entry};
use crate::decays::corrections::errata;
use crate::decays::corrections::one_loop::fade_in;
use crate::decays::corrections::susy::higgs_pair_loop;
use crate::decays::off_shell::{Threshold, Vector, quark_pair_edge, virtual_scalar};
use crate::decays::{Width, born};
use crate::math::{Complex, sq};
use crate::model::{Fermion, Particle, State, Vertex, Vertices};
use crate::physics::{Correction, Edition};
use itertools::iproduct;
use std::f64::consts::PI;

/// Below threshold the width is convoluted with the vector boson's propagator.
pub fn with_vector(context: &Context, higgs: &Vertices, vertex: &Vertex) -> Width {
    let [other, vector] = vertex.legs;
    if other.mass >= higgs.mass {
        return Width::default();
    }
    let vector = Vector::of(context.sm, vector.particle);
    let at = |mass: f64, q: f64| born::scalar_and_vector(mass, [other.mass, q], vertex.coupling() / vector.mass);
    let is_paper = context.physics.edition == Edition::Paper;
    let excess = if is_paper && vector.particle == Particle::W { errata::VIRTUAL_W } else { 1.0 };
    let off_shell = |mass: f64| Width::born(excess * vector.convolute(mass - other.mass, |q| at(mass, q)));
    let threshold = Threshold { mass: other.mass + vector.mass, below: 3.0, above: 5.0 };
    let mut width = threshold
        .bridge_if_wanted(context.physics, higgs.mass, off_shell, |mass| Width::born(born::width(mass, vertex)));
    shift(&mut width, context, higgs.mass, vertex, vector_shifts(context, higgs, vertex).into_iter());
    width
}

/// What the loops add to the coupling of a boson to another and a W or Z.
fn vector_shifts(context: &Context, higgs: &Vertices, vertex: &Vertex) -> Shifts<Complex> {
    let ([other, vector], mut sum) = (vertex.legs, Shifts::new());
    let Some(loops) = context.one_loop() else { return sum };
    for ((parent, first), (scalar, second)) in iproduct!(context.shares(higgs.state()), context.shares(other)) {
        let weight = fade_in(higgs.mass - other.mass, vector.mass).min(fade_in(parent.mass - scalar.mass, vector.mass));
        // The Z joins bosons of opposite parity.
        let is_allowed =
            vector.charge() != 0.0 || [parent, scalar].iter().any(|it| it.particle == Particle::PSEUDOSCALAR);
        if weight > 0.0 && is_allowed {
            for (correction, shift) in loops.with_vector(parent.particle, &Vertex { legs: [scalar, vector], ..*vertex })
            {
                *entry(&mut sum, correction) += weight * first * second * shift;
            }
        }
    }
    sum
}

/// Adds each of `shifts` to the coupling in turn. The square stays positive where the Born term cancels.
fn shift(
    width: &mut Width,
    context: &Context,
    mass: f64,
    vertex: &Vertex,
    shifts: impl Iterator<Item = (Correction, Complex)>,
) {
    let mut vertex = *vertex;
    for (correction, shift) in shifts {
        width.correct(context.physics, correction, |_| {
            vertex.couplings = vertex.couplings.map(|coupling| coupling + shift);
            born::width(mass, &vertex)
        });
    }
}

/// Φ → XY, and for neutral ones Φ → XY* → Xbb̄ below threshold.
pub fn pair(context: &Context, higgs: &Vertices, vertex: &Vertex) -> Width {
    let (physics, [a, b]) = (context.physics, vertex.legs);
    if a.charge() != 0.0 || b.charge() != 0.0 || a.mass.max(b.mass) >= higgs.mass {
        return Width::born(born::width(higgs.mass, vertex));
    }
    let threshold = Threshold { mass: a.mass + b.mass, below: 0.1, above: 0.1 };
    let shifts = pair_shifts(context, higgs, vertex);
    let is_implied = |correction: Correction| correction == Correction::ImpliedSelfCoupling;
    let on_shell = |mass: f64| {
        let mut width = Width::born(born::width(mass, vertex));
        // Inside the bridge the loops fade in with the phase space, so that the width has no step.
        let weight = ((higgs.mass - threshold.mass) / threshold.above).min(1.0);
        let faded = shifts.iter().map(|&(it, shift)| (it, if is_implied(it) { shift } else { weight * shift }.into()));
        shift(&mut width, context, mass, vertex, faded);
        width
    };
    let off_shell = |mass: f64| {
        let mut width = with_bottom_quarks(context, mass, vertex);
        for &(correction, shift) in shifts.iter().filter(|shift| is_implied(shift.0)) {
            width.scale(physics, correction, || sq(1.0 + shift / vertex.coupling().re));
        }
        width
    };
    threshold.bridge_if_wanted(physics, higgs.mass, off_shell, on_shell)
}

/// What the loops of H → hh add to the coupling of a decay into two neutral bosons.
fn pair_shifts(context: &Context, higgs: &Vertices, vertex: &Vertex) -> Shifts<f64> {
    let share = |boson: State, wanted: Particle| context.shares(boson).into_iter().find(|it| it.0.particle == wanted);
    let [a, b] = vertex.legs.map(|leg| share(leg, Particle::LIGHT_HIGGS));
    let mut shifts = Shifts::new();
    let (Some((heavy, first)), Some((light, second)), Some((_, third))) =
        (share(higgs.state(), Particle::HEAVY_HIGGS), a, b)
    else {
        return shifts;
    };
    let is_open = heavy.mass > 2.0 * light.mass && higgs.mass > vertex.legs[0].mass + vertex.legs[1].mass;
    if let Some((implied, loops)) = context.one_loop().map(|loops| loops.higgs_pair()) {
        let difference = implied - context.extension.map_or(vertex.coupling().re, |extension| extension.higgs_pair);
        // The two-doublet model's own potential has its masses.
        shifts
            .extend((difference.abs() > 1e-9 * implied.abs()).then_some((Correction::ImpliedSelfCoupling, difference)));
        shifts.extend(is_open.then_some(loops).into_iter().flatten());
    } else if is_open && context.physics.has(Correction::HiggsPairLoop) {
        shifts.push((Correction::HiggsPairLoop, higgs_pair_loop::coupling_shift(context.model.nearest())));
    }
    shifts.iter_mut().for_each(|shift| shift.1 *= first * second * third);
    shifts
}

/// One of the two bosons is virtual, and turns into bb̄.
fn with_bottom_quarks(context: &Context, mass: f64, vertex: &Vertex) -> Width {
    let (Context { sm, physics, .. }, [a, b]) = (context, vertex.legs);
    let pole = sm.mass[Fermion::Bottom];
    // The Born term, the two steps of Δ_b, and the running mass.
    let mut stages = [0.0; 4];
    for (real, other) in [(a, b), (b, a)].into_iter().take(if a == b { 1 } else { 2 }) {
        let Some(yukawa) = context.boson(other.particle).map(|boson| context.yukawa(boson, Fermion::Bottom)) else {
            continue;
        };
        let edge = match physics.edition {
            Edition::Paper => errata::VIRTUAL_HIGGS,
            Edition::Current => quark_pair_edge(mass, real.mass, pole),
        };
        let strength = 3.0 * (vertex.coupling() * pole / sm.vev).norm_sqr() / (8.0 * PI * PI);
        let unit = edge * strength * virtual_scalar(mass, real.mass, other.mass);
        let running = sq(sm.running_mass(Fermion::Bottom, context.scale(other.mass)).mass / pole);
        let ([(_, one_loop), (_, full)], at) = (yukawa.steps(), |g: Complex| unit * g.norm_sqr());
        let terms = [at(yukawa.tree), at(one_loop), at(full), at(full) * running];
        stages = std::array::from_fn(|stage| stages[stage] + terms[stage]);
    }
    let mut width = Width::born(stages[0]);
    width.correct(physics, Correction::YukawaResummation, |_| stages[1]);
    width.correct(physics, Correction::YukawaTwoLoop, |_| stages[2]);
    if physics.edition == Edition::Current {
        width.correct(physics, Correction::RunningMass, |_| stages[3]);
    }
    width
}
