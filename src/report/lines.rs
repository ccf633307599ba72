//! Off-shell decays in the forms that event generators accept.
//!
//! A generator gives the W and Z a line shape down to 10 GeV, so they can stay in a two-body line
//! while that much remains. It gives a top quark or a Higgs boson almost none.

use crate::decays::{Daughters, quark_pair_edge, virtual_scalar};
use crate::math::sq;
use crate::model::{Fermion, Lagrangian, Particle, State};

/// The lightest W or Z that Pythia generates, in GeV.
const VECTOR_FLOOR: f64 = 10.0;
/// What a pair of quarks needs beyond its mass to form hadrons, in GeV.
const HADRONISATION: f64 = 1.0;

/// The lines for an off-shell channel of a parent of `mass`, each with its share of the channel.
pub fn for_generator(model: &Lagrangian, mass: f64, daughters: &Daughters) -> Vec<(Daughters, f64)> {
    expand(model, mass, daughters, VECTOR_FLOOR)
}

/// The same with every daughter on its shell. The shares fall short of 1 where two daughters are virtual.
pub fn on_shell(model: &Lagrangian, mass: f64, daughters: &Daughters) -> Vec<(Daughters, f64)> {
    let mut lines = expand(model, mass, daughters, f64::INFINITY);
    lines.retain(|(line, _)| line.iter().filter_map(|&daughter| model.mass(daughter)).sum::<f64>() < mass);
    lines
}

/// A virtual W or Z stays if it has `floor` GeV or more.
fn expand(model: &Lagrangian, mass: f64, daughters: &Daughters, floor: f64) -> Vec<(Daughters, f64)> {
    let (top, bottom, w) = (Particle::TOP, Particle::BOTTOM, Particle::W);
    let both_charges = |(line, share): (Daughters, f64)| [(line.clone(), 0.5 * share), (conjugate(&line), 0.5 * share)];
    let &[first, second] = daughters.as_slice() else { return vec![(daughters.clone(), 1.0)] };
    if first == top && second == top.anti() {
        return both_charges(([top, bottom.anti(), w.anti()].into(), 1.0)).into();
    }
    if first == top {
        return vec![([w, bottom, second].into(), 1.0)];
    }
    if ![w, w.anti(), Particle::Z].contains(&second) {
        return with_bottom_quarks(model, mass, [first, second]);
    }
    let room = mass - model.mass(first).unwrap_or(0.0);
    if room >= floor {
        return vec![(daughters.clone(), 1.0)];
    }
    // In WW and ZZ the first boson is off shell too, and the two share the mass.
    let lines = with_fermions(
        model,
        first,
        second,
        if first == second.anti() && room < VECTOR_FLOOR { 0.5 * mass } else { room },
    );
    if first == w { lines.into_iter().flat_map(both_charges).collect() } else { lines }
}

/// One of two Higgs bosons, and bb̄ from the other.
fn with_bottom_quarks(model: &Lagrangian, mass: f64, [first, second]: [Particle; 2]) -> Vec<(Daughters, f64)> {
    let line = |real| Daughters::from([real, Particle::BOTTOM, Particle::BOTTOM.anti()]);
    let state = |particle| model.higgs_bosons().find(|boson| boson.particle == particle);
    let Some((a, b)) = state(first).zip(state(second)).filter(|_| first != second) else {
        return vec![(line(first), 1.0)];
    };
    let weight = |real: State, other: State| {
        let yukawa = model.vertices(other).yukawa(&model.sm, Fermion::Bottom);
        let edge = quark_pair_edge(mass, real.mass, model.sm.mass[Fermion::Bottom]);
        yukawa.norm_sqr() * (edge * virtual_scalar(mass, real.mass, other.mass))
    };
    let (with_first, with_second) = (weight(a, b), weight(b, a));
    let share = if with_second > 0.0 { with_first / (with_first + with_second) } else { 1.0 };
    vec![(line(first), share), (line(second), 1.0 - share)]
}

/// The conjugate of a boson, a fermion and an antifermion, in that order again.
fn conjugate(line: &Daughters) -> Daughters {
    let mut conjugate: Daughters = line.iter().map(|particle| particle.anti()).collect();
    if conjugate[0] != Particle::TOP.anti() {
        conjugate.swap(1, 2);
    }
    conjugate
}

/// `other` with each pair of fermions that a virtual `vector` of at most `room` GeV can become.
fn with_fermions(model: &Lagrangian, other: Particle, vector: Particle, room: f64) -> Vec<(Daughters, f64)> {
    let (sm, charge) = (&model.sm, f64::from(vector.charge_thirds() / 3));
    let strength = |a: Fermion, b: Fermion| match vector {
        Particle::Z if a == b => a.z_strength(sm.sin2_w),
        Particle::Z => 0.0,
        _ if a.is_quark() != b.is_quark() || a.isospin() - b.isospin() != charge => 0.0,
        _ if a.is_quark() => 3.0 * sq(if a.is_up_type() { sm.mixing(a, b) } else { sm.mixing(b, a) }),
        _ => f64::from(a.partner() == b),
    };
    let is_open =
        |a: Fermion, b: Fermion| sm.mass[a] + sm.mass[b] + if a.is_quark() { HADRONISATION } else { 0.0 } < room;
    let mut lines: Vec<(Daughters, f64)> = Vec::with_capacity(Fermion::KNOWN.len());
    for &a in Fermion::KNOWN {
        for &b in Fermion::KNOWN.iter().filter(|&&b| is_open(a, b) && strength(a, b) > 0.0) {
            lines.push(([other, a.particle(), b.particle().anti()].into(), strength(a, b)));
        }
    }
    let total: f64 = lines.iter().map(|line| line.1).sum();
    lines.iter_mut().for_each(|line| line.1 /= total);
    lines
}
