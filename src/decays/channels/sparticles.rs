//! Decays into sparticles: the Born widths, with the corrections that stops and sbottoms have.

use crate::decays::context::Context;
use crate::decays::corrections::susy::{Susy, squark_qcd};
use crate::decays::{DecayTable, Width, born};
use crate::error::Warning;
use crate::math::{Matrix2, matrix, sq};
use crate::model::{Fermion, Structure, Vertex, Vertices};
use crate::physics::{Correction, Edition};
use crate::theories::mssm::{SfermionPair, Sparticles};
use crate::theories::two_doublets::Scalar;

pub fn add(
    table: &mut DecayTable,
    context: &Context,
    higgs: &Vertices,
    vertices: &[Vertex],
    warnings: &mut Vec<Warning>,
) {
    // The corrected squares of the couplings, once a channel needs them: for sbottoms, for stops, and for stops
    // whose A_t was given on shell.
    let mut squares = [None; 3];
    for vertex in vertices.iter().filter(|vertex| higgs.mass > vertex.legs[0].mass + vertex.legs[1].mass) {
        let mut width = Width::born(born::width(higgs.mass, vertex));
        if let (Structure::Sss, [Some(first @ (Fermion::Top | Fermion::Bottom)), Some(second)], Some(susy)) =
            (vertex.structure, vertex.particles().map(Fermion::of), &context.susy)
            && let Some(scalar) = susy.scalar(higgs.particle)
        {
            let [i, j] = vertex.particles().map(|particle| particle.0.unsigned_abs() as usize / 2_000_000);
            let (unit, exact) =
                (born::width(higgs.mass, &Vertex { couplings: [1.0.into(); 2], ..*vertex }), width.value());
            // The corrections are those of the real doublet parts. Where the coupling has more, they are a factor.
            let real = context.extension.map(|_| unit * real_squares(context, susy, scalar, first)[i][j]);
            let corrected = |square: f64| match real {
                None => unit * square,
                Some(real) => exact * (1.0 + (unit * square - real) / real.max(exact).max(f64::MIN_POSITIVE)),
            };
            if !higgs.is_neutral() && context.physics.edition == Edition::Current {
                let running = |_| corrected(sq(with_running_masses(context, susy, scalar)[i][j]));
                width.correct(context.physics, Correction::RunningMass, running);
            }
            let correction = if higgs.is_neutral() { Correction::SquarkQcd } else { Correction::ChargedSquarkQcd };
            let converts = first == Fermion::Top
                && susy.sparticles.parameters.scheme.on_shell
                && [correction, Correction::OnShellStops].iter().all(|&wanted| context.physics.has(wanted));
            let at_nlo = |sparticles: &Sparticles, warnings: &mut Vec<Warning>| {
                let (sm, scale) = (context.sm, context.scale(higgs.mass));
                over_parts(scalar, |part| {
                    squark_qcd::squared_couplings(sm, sparticles, part, [first, second], scale, warnings)
                })
            };
            width.correct(context.physics, correction, |_| {
                let new = || {
                    if converts { at_nlo(susy.sparticles, &mut Vec::new()) } else { at_nlo(susy.sparticles, warnings) }
                };
                corrected(squares[usize::from(first.is_up_type())].get_or_insert_with(new)[i][j])
            });
            if converts {
                let new = || at_nlo(&squark_qcd::with_running_a_top(context.sm, susy.sparticles), warnings);
                width.correct(context.physics, Correction::OnShellStops, |_| {
                    corrected(squares[2].get_or_insert_with(new)[i][j])
                });
            }
        }
        table.add(vertex.particles(), width);
    }
}

/// The sum of squared couplings over the two parities.
fn over_parts(higgs: &Scalar, mut squares: impl FnMut(&Scalar) -> Matrix2) -> Matrix2 {
    higgs.parts().map(|part| squares(&part)).fold([[0.0; 2]; 2], |sum, term| matrix(|i, j| sum[i][j] + term[i][j]))
}

/// The squared Born couplings of a boson's doublet parts to the real squarks of the loops.
fn real_squares(context: &Context, Susy { sparticles, .. }: &Susy, higgs: &Scalar, quark: Fermion) -> Matrix2 {
    let (sm, pair) = (context.sm, |quark| &sparticles.sfermions[quark]);
    over_parts(higgs, |part| {
        let couplings = match higgs.particle.charge_thirds() {
            0 => sparticles.sfermion_couplings(sm, part, quark, pair(quark)),
            _ => sparticles.charged_couplings(sm, part, [Fermion::Top, Fermion::Bottom].map(pair)),
        };
        matrix(|i, j| sq(couplings[i][j]))
    })
}

/// The couplings of H⁺ to stops and sbottoms, with their Yukawa couplings at the scale of A_t and A_b, and Δ_f resummed.
fn with_running_masses(context: &Context, susy: &Susy, higgs: &Scalar) -> Matrix2 {
    let scale = context.scale(susy.sparticles.parameters.scale);
    let [stops, sbottoms] = [Fermion::Top, Fermion::Bottom].map(|quark| SfermionPair {
        fermion_mass: context.sm.running_mass(quark, scale).mass / (1.0 + susy.delta(quark)),
        ..susy.sparticles.sfermions[quark]
    });
    susy.sparticles.charged_couplings(context.sm, higgs, [&stops, &sbottoms])
}
