//! Decays into squarks and sleptons (hep-ph/0503173).

use super::{Context, DecayTable, Width, squark_qcd};
use crate::error::Warning;
use crate::math::kinematics::two_body;
use crate::math::sq;
use crate::model::{ChargedHiggs, Cp, Fermion, NeutralHiggs, SfermionPair, Sparticles};
use crate::physics::{Correction, Edition};

const STATES: [(usize, usize); 4] = [(0, 0), (1, 1), (0, 1), (1, 0)];

fn lightest(pair: &SfermionPair) -> f64 {
    pair.mass[0].min(pair.mass[1])
}

pub fn add_neutral(
    table: &mut DecayTable,
    context: &Context,
    sparticles: &Sparticles,
    higgs: &NeutralHiggs,
    warnings: &mut Vec<Warning>,
) {
    for &fermion in Fermion::KNOWN {
        let pair = &sparticles.sfermions[fermion];
        if higgs.mass <= 2.0 * lightest(pair) {
            continue;
        }
        let couplings = sparticles.sfermion_couplings(context.sm, higgs, fermion, pair);
        let corrected = (matches!(fermion, Fermion::Top | Fermion::Bottom)
            && context.physics.has(Correction::SquarkQcd))
        .then(|| {
            squark_qcd::squared_couplings(context.sm, sparticles, higgs, fermion, context.scale(higgs.mass), warnings)
        });
        for (i, j) in STATES {
            let unit = fermion.colours() * two_body(higgs.mass, pair.mass[i], pair.mass[j]);
            // A does not couple to two equal states; rounding must not open that channel.
            if unit == 0.0 || (i == j && higgs.cp == Cp::Odd) {
                continue;
            }
            let mut width = Width::born(unit * sq(couplings[i][j]));
            if let Some(squares) = &corrected {
                width.correct(context.physics, Correction::SquarkQcd, |_| unit * squares[i][j]);
            }
            table.add([fermion.sfermion(i), fermion.sfermion(j).anti()], width);
        }
    }
}

pub fn add_charged(table: &mut DecayTable, context: &Context, sparticles: &Sparticles, higgs: &ChargedHiggs) {
    for &down in Fermion::KNOWN.iter().filter(|fermion| !fermion.is_up_type()) {
        let up = down.partner();
        let (upper, lower) = (&sparticles.sfermions[up], &sparticles.sfermions[down]);
        if higgs.mass <= lightest(upper) + lightest(lower) {
            continue;
        }
        let couplings = sparticles.charged_sfermion_couplings(context.sm, higgs, &[*upper, *lower]);
        let running = (down == Fermion::Bottom && context.physics.edition == Edition::Current).then(|| {
            sparticles.charged_sfermion_couplings(context.sm, higgs, &with_running_masses(context, sparticles))
        });
        for (i, j) in STATES {
            let unit = down.colours() * two_body(higgs.mass, upper.mass[i], lower.mass[j]);
            let mut width = Width::born(unit * sq(couplings[i][j]));
            if let Some(running) = &running {
                width.correct(context.physics, Correction::RunningMass, |_| unit * sq(running[i][j]));
            }
            table.add([up.sfermion(i), down.sfermion(j).anti()], width);
        }
    }
}

/// The stops and sbottoms with their Yukawa couplings at the scale of A_t and A_b, and Δ_b resummed.
fn with_running_masses(context: &Context, sparticles: &Sparticles) -> [SfermionPair; 2] {
    let scale = context.scale(sparticles.parameters.scale);
    [Fermion::Top, Fermion::Bottom].map(|quark| SfermionPair {
        fermion_mass: context.sm.running_mass(quark, scale) / (1.0 + context.delta(quark)),
        ..sparticles.sfermions[quark]
    })
}
