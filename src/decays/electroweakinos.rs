//! Decays into charginos, neutralinos and the gravitino, at tree level (hep-ph/0503173).

use super::{Context, DecayTable, Width};
use crate::math::kinematics::two_body;
use crate::math::sq;
use crate::model::{ChargedHiggs, Cp, Doublet, NeutralHiggs, Particle, Sparticles};
use std::f64::consts::{FRAC_1_SQRT_2, PI};

/// A scalar into two fermions of signed masses, with left- and right-handed couplings in units of g.
fn pair(context: &Context, mass: f64, [m1, m2]: [f64; 2], couplings: impl FnOnce() -> [f64; 2]) -> Width {
    let phase_space = two_body(mass, m1.abs(), m2.abs());
    if phase_space == 0.0 {
        return Width::default();
    }
    // As scalar and pseudoscalar parts, neither of which can round below zero.
    let [left, right] = couplings();
    let part = |coupling: f64, m: f64| 0.5 * sq(coupling) * (mass - m) * (mass + m);
    Width::born(
        sq(context.sm.weak_coupling()) * phase_space * (part(left + right, m1 + m2) + part(left - right, m1 - m2)),
    )
}

/// Into a light gravitino and a fermion that holds the boson's partner with probability `overlap`
/// (hep-ph/9703452).
fn with_gravitino(sparticles: &Sparticles, mass: f64, m: f64, overlap: f64) -> Width {
    let open = sparticles.parameters.gravitino.filter(|gravitino| mass > m.abs() + gravitino.mass);
    Width::born(open.map_or(0.0, |gravitino| {
        overlap * mass.powi(5) * (1.0 - sq(m / mass)).powi(4) / (48.0 * PI * sq(gravitino.planck_mass * gravitino.mass))
    }))
}

pub fn add_neutral(table: &mut DecayTable, context: &Context, sparticles: &Sparticles, higgs: &NeutralHiggs) {
    let parity = if higgs.cp == Cp::Even { 1.0 } else { -1.0 };
    let (masses, c) = (sparticles.charginos.mass, sparticles.chargino_couplings(higgs));
    for (i, j) in [(0, 0), (1, 1), (0, 1), (1, 0)] {
        let width = pair(context, higgs.mass, [masses[i], masses[j]], || [c[i][j], parity * c[j][i]]);
        table.add([Particle::CHARGINOS[i], Particle::CHARGINOS[j].anti()], width);
    }
    let masses = sparticles.neutralinos.mass;
    for (i, j) in (0..4).flat_map(|i| (i..4).map(move |j| (i, j))) {
        let width = pair(context, higgs.mass, [masses[i], masses[j]], || {
            let c = sparticles.neutralino_coupling(context.sm, higgs, i, j) * if i == j { FRAC_1_SQRT_2 } else { 1.0 };
            [c, parity * c]
        });
        table.add([Particle::NEUTRALINOS[i], Particle::NEUTRALINOS[j]], width);
    }
    let Doublet { down, up } = higgs.doublet;
    for (i, row) in sparticles.neutralinos.mixing.iter().enumerate() {
        let width = with_gravitino(sparticles, higgs.mass, masses[i], sq(down * row[2] + up * row[3]));
        table.add([Particle::NEUTRALINOS[i], Particle::GRAVITINO], width);
    }
}

pub fn add_charged(table: &mut DecayTable, context: &Context, sparticles: &Sparticles, higgs: &ChargedHiggs) {
    let charginos = &sparticles.charginos;
    for (i, chargino) in Particle::CHARGINOS.into_iter().enumerate() {
        for (j, neutralino) in Particle::NEUTRALINOS.into_iter().enumerate() {
            let couplings = || sparticles.chargino_neutralino_couplings(context.sm, higgs, i, j);
            table.add(
                [chargino, neutralino],
                pair(context, higgs.mass, [charginos.mass[i], sparticles.neutralinos.mass[j]], couplings),
            );
        }
        let overlap = sq(higgs.doublet.up * charginos.v[i][1]) + sq(higgs.doublet.down * charginos.u[i][1]);
        table.add([chargino, Particle::GRAVITINO], with_gravitino(sparticles, higgs.mass, charginos.mass[i], overlap));
    }
}
