//! Estimates of the orders that a change of scale does not probe, relative to the width.

use crate::calculation::Calculation;
use crate::decays::{DecayTable, Family, PartialWidth, gaps};
use crate::math::sq;
use crate::model::{Electroweak, Fermion, Particle};
use crate::physics::Correction;
use crate::theories::two_doublets::Scalars;
use std::f64::consts::PI;

/// For a three-body decay below threshold, which has no QCD corrections.
const LEADING_ORDER: f64 = 0.2;
/// Of the effect of Δ_f.
const RESUMMATION: f64 = 0.1;
/// Of a one-loop term: the usual size of the QCD correction to a loop of top quarks or squarks.
const NEXT_LOOP: f64 = 0.25;

pub fn estimate(calculation: &Calculation, table: &DecayTable, channel: &PartialWidth) -> f64 {
    let (model, family) = (&calculation.model, Family::of(&channel.daughters));
    let mut error = if table.parent == Particle::TOP {
        if channel.daughters.contains(&Particle::W) { 0.02 } else { 0.05 }
    } else if model.electroweak != Electroweak::Absent {
        standard_model(family, table.mass, channel) + if model.sm.has_fourth_generation() { 0.2 } else { 0.0 }
    } else {
        let has_loops = channel.width.factors().iter().any(|factor| factor.0 == Correction::WeakOneLoop);
        // Loops that are computed have their own error below, which stays finite where the Born term vanishes.
        let own =
            two_doublets(family) + if has_loops { 0.0 } else { small_coupling(calculation, table, channel, family) };
        // The Standard Model's corrections serve only as far as the boson has its couplings.
        let standard = standard_model(family, table.mass, channel) + own * departure(calculation, table, channel);
        let share = table.standard_share;
        share * standard + (1.0 - share) * own * if has_loops { NEXT_LOOP } else { 1.0 }
    };
    let is_approximate = calculation.is_off_shell(table, &channel.daughters) || channel.daughters.len() > 2;
    if is_approximate && !(family == Family::Vectors && channel.daughters.len() == 2) {
        error += LEADING_ORDER;
    }
    for &(correction, factor) in channel.width.factors() {
        match correction {
            Correction::YukawaResummation => error += RESUMMATION * factor.ln().abs(),
            Correction::TopYukawa
            | Correction::WeakOneLoop
            | Correction::SusyElectroweak
            | Correction::SusyQcdVertex
                if factor > 0.0 =>
            {
                // Twice the loop's share in the amplitude.
                error += NEXT_LOOP * 2.0 * (1.0 - 1.0 / factor.sqrt()).abs();
            }
            Correction::ThresholdBridge => error += LEADING_ORDER,
            _ => {}
        }
    }
    error + gaps(model, table, channel).iter().map(|gap| gap.size).sum::<f64>()
}

/// The Working Group's figures (arXiv:1610.07922), with 1% more for the approximation in WW and ZZ.
fn standard_model(family: Family, mass: f64, channel: &PartialWidth) -> f64 {
    let heavy = (mass / 1000.0).powi(4);
    match family {
        Family::Quarks if channel.daughters.contains(&Particle::TOP) => 0.05 + 0.1 * heavy,
        Family::Quarks | Family::Leptons => 0.005 + 0.1 * heavy,
        Family::Gluons => 0.03 + 0.1 * heavy,
        Family::Photons if channel.daughters.contains(&Particle::Z) => 0.05 + 0.1 * heavy,
        Family::Photons => 0.01 + 0.1 * heavy,
        _ => 0.015 + 0.17 * heavy,
    }
}

/// How far a channel is from being the Standard Model's, from 0 to 1: by its coupling, or by the sparticles in its loop.
fn departure(calculation: &Calculation, table: &DecayTable, channel: &PartialWidth) -> f64 {
    let Some(scalars) = calculation.model.sector::<Scalars>() else { return 1.0 };
    let Some(higgs) = scalars.neutral.iter().find(|higgs| higgs.particle == table.parent) else { return 1.0 };
    let away = |fermion| (scalars.yukawa(higgs, fermion).norm_sqr() - 1.0).abs();
    let sparticles = channel.width.factors().iter().find(|factor| factor.0 == Correction::SparticleLoops);
    let departure = match (Family::of(&channel.daughters), Fermion::of(channel.daughters[0])) {
        (Family::Quarks | Family::Leptons, Some(fermion)) => away(fermion),
        (Family::Vectors, _) => 1.0 - sq(scalars.gauge(higgs)),
        (Family::Gluons | Family::Photons, _) => {
            away(Fermion::Top) + sparticles.map_or(0.0, |found| found.1.ln().abs())
        }
        _ => 1.0,
    };
    departure.min(1.0)
}

/// The usual size of the one-loop electroweak terms.
fn two_doublets(family: Family) -> f64 {
    match family {
        Family::Quarks | Family::Leptons | Family::Vectors | Family::HiggsAndVector => 0.05,
        Family::Charginos | Family::Neutralinos | Family::Electroweakinos | Family::Sleptons | Family::Gravitino => 0.1,
        Family::Gluons | Family::Photons | Family::Squarks => 0.2,
        Family::HiggsPairs => 0.3,
    }
}

/// Near alignment a gauge coupling is small, and a top loop of size 3m_t²g_t/(16π²v²) competes with it.
fn small_coupling(calculation: &Calculation, table: &DecayTable, channel: &PartialWidth, family: Family) -> f64 {
    let model = &calculation.model;
    let Some(scalars) = model.sector::<Scalars>() else { return 0.0 };
    let even = |particle: &Particle| {
        scalars.neutral.iter().find(|higgs| higgs.particle == *particle && scalars.gauge(higgs) != 0.0)
    };
    let (coupling, top) = match (family, even(&table.parent), channel.daughters.iter().find_map(even)) {
        (Family::Vectors, Some(parent), _) => (scalars.gauge(parent), scalars.yukawa(parent, Fermion::Top).norm()),
        (Family::HiggsAndVector, Some(even), _) | (Family::HiggsAndVector, None, Some(even)) => {
            (scalars.misalignment(even).norm(), scalars.vacuum[0] / scalars.vacuum[1])
        }
        _ => return 0.0,
    };
    let top_loop = 3.0 * sq(model.sm.mass[Fermion::Top] / (4.0 * PI * model.sm.vev)) * top;
    sq(1.0 + (top_loop / coupling).abs()) - 1.0
}
