//! Warnings for points that lie outside the range of the formulas.

use super::DecayTable;
use super::context::Context;
use super::loop_induced::electroweak_table;
use crate::error::{Warning, WarningKind};
use crate::model::{Electroweak, Fermion, Particle, State};
use crate::physics::{Correction, Edition, Switches};

/// Below this mass in GeV, hadrons and bottomonium replace the quarks and gluons of the calculation.
const HADRONIC: f64 = 12.0;
/// Between charmonium and bottomonium they hold again (arXiv:1612.06538, 1105.1722). Light singlets are sought there.
const CONTINUUM: std::ops::Range<f64> = 4.0..8.5;
/// Above this mass in GeV, the two-loop term in the self-coupling passes half of the one-loop term in WW.
const STRONG_SELF_COUPLING: f64 = 650.0;

pub fn check(context: &Context, warnings: &mut Vec<Warning>) {
    let Context { model, sm, physics, .. } = *context;
    let mut warn = |message: String| warnings.push(Warning::new(WarningKind::Validity, message));
    for State { particle, mass } in model.higgs_bosons().filter(|higgs| higgs.mass < HADRONIC) {
        let place = match context.extension {
            None => format!("below {HADRONIC} GeV"),
            Some(_) if mass < CONTINUUM.start => format!("below {} GeV", CONTINUUM.start),
            Some(_) if mass >= CONTINUUM.end => "beside eta_b, chi_b and the B mesons' threshold".into(),
            Some(_) => continue,
        };
        warn(format!("{particle} has {mass:.4} GeV: {place}, bound states spoil the widths into quarks and gluons"));
    }
    for higgs in model.higgs_bosons().filter(|_| model.electroweak != Electroweak::Absent) {
        let mass = higgs.mass;
        if mass > STRONG_SELF_COUPLING {
            warn(format!(
                "above {STRONG_SELF_COUPLING} GeV the series in the Higgs self-coupling converges badly: WW, ZZ, tt and the total width are uncertain by 10% or more, and above 1 TeV only indicative"
            ));
        }
        let is_tabulated =
            physics.has(Correction::GluonElectroweak) && model.electroweak != Electroweak::SelfCouplingOnly;
        if is_tabulated && !electroweak_table::RANGE.contains(&mass) {
            let (low, high) = electroweak_table::RANGE.into_inner();
            warn(format!(
                "the electroweak corrections to gg, gamma gamma, WW and ZZ are known from {low} to {high} GeV, and extrapolated here"
            ));
        }
    }
    if physics.edition == Edition::Paper && context.bosons.len() > 1 {
        warn("the physics of 1997 keeps the errors of that program: up to 25% in H+ -> tb, and factors of 2 to 4 below thresholds".into());
    }
    if sm.has_fourth_generation() {
        warn("with a fourth generation, gg lacks its two-loop electroweak correction of 10% or more, and that of gamma gamma is only an estimate".into());
    }
    if let Some(sparticles) = context.susy.as_ref().map(|susy| susy.sparticles) {
        let lightest = |masses: &[f64]| masses.iter().fold(f64::INFINITY, |least, m| least.min(m.abs()));
        let (stop, sbottom) =
            (lightest(&sparticles.sfermions[Fermion::Top].mass), lightest(&sparticles.sfermions[Fermion::Bottom].mass));
        let neutralino = model.mass(Particle::NEUTRALINOS[0]).unwrap_or(0.0);
        let threshold = (stop
            + if context.extension.is_some() { neutralino } else { lightest(&sparticles.neutralinos.mass) })
        .min(sbottom + lightest(&sparticles.charginos.mass));
        if threshold < sm.mass[Fermion::Top] {
            warn(format!("the top quark can decay into sparticles, which DECAY {} leaves out", Particle::TOP.0));
        }
    }
    if let Some(doublets) = model.nearest().doublets() {
        let strongest = context.bosons.iter().flat_map(|higgs| {
            [Fermion::Top, Fermion::Bottom]
                .map(|quark| (context.yukawa(higgs, quark).resummed * sm.mass[quark] / sm.vev).norm_sqr())
        });
        if strongest.fold(0.0, f64::max) > 2.0 * std::f64::consts::PI {
            warn(format!(
                "at tan(beta) = {:.4} a Yukawa coupling is too strong for perturbation theory",
                doublets.tan_beta
            ));
        }
    }
}

/// Loops that keep their Standard Model size enter only through their interference with the Born term. Warns of the
/// first noticeable channel whose coupling is so small that their square would count too.
pub fn check_small_couplings(table: &DecayTable, electroweak: Electroweak, warnings: &mut Vec<Warning>) {
    const NOTICEABLE: f64 = 1e-4;
    if electroweak != Electroweak::Unscaled {
        return;
    }
    for channel in table.channels.iter().filter(|channel| channel.width.value() > 0.0) {
        let factor = channel.width.factor_of(Switches::ELECTROWEAK);
        if (factor - 1.0).abs() > 0.5 && table.ratio(channel) > NOTICEABLE * factor.min(1.0) {
            let daughters = itertools::join(&channel.daughters, " ");
            let message = format!(
                "electroweak loops multiply {} -> {daughters} by {factor:.2}: their square is left out, so this width is unreliable",
                table.parent
            );
            return warnings.push(Warning::new(WarningKind::Validity, message));
        }
    }
}

/// Warns if the loops in a noticeable gg cancel so far that the orders beyond NLO, which lack the squarks, take over.
pub fn check_gluons(table: &DecayTable, warnings: &mut Vec<Warning>) {
    let Some(channel) = table.channel(&[Particle::GLUON; 2]).filter(|channel| table.ratio(channel) > 1e-3) else {
        return;
    };
    for &(correction, factor) in channel.width.factors() {
        if correction == Correction::GluonHigherOrders && (factor - 1.0).abs() > 0.5 && table.mass > HADRONIC {
            let message = format!(
                "the loops in {} -> g g nearly cancel, and QCD beyond NLO multiplies it by {factor:.2}: this width is unreliable",
                table.parent
            );
            warnings.push(Warning::new(WarningKind::Validity, message));
        }
    }
}

/// Above this Γ/M a particle is no longer a resonance whose production and decay factorise.
const BROAD: f64 = 0.3;

/// Warns of a width near the mass, and of a correction of fixed order that is as large as what it corrects.
pub fn check_control(table: &DecayTable, warnings: &mut Vec<Warning>) {
    use Correction::*;
    let mut warn = |message: String| warnings.push(Warning::new(WarningKind::Validity, message));
    if table.total > BROAD * table.mass {
        warn(format!(
            "{} has a width of {:.4e} GeV at a mass of {:.4e} GeV: its couplings are too strong for a width and ratios to have a meaning",
            table.parent, table.total, table.mass
        ));
    }
    for channel in &table.channels {
        // These loops often cancel each other, so their product counts. Their square is included, so beside a small
        // Born term they give a result of leading order, which is a doubt only in a main channel.
        let (loops, ratio) =
            (channel.width.factor_of(&[WeakOneLoop, SusyElectroweak, SusyQcdVertex]), table.ratio(channel));
        let (is_cancelled, is_outweighed) = (loops < 0.4 && ratio > 0.01 * loops, loops > 2.5 && ratio > 0.05);
        if is_cancelled || is_outweighed {
            let (daughters, effect) =
                (itertools::join(&channel.daughters, " "), if is_cancelled { "cancel much of" } else { "outweigh" });
            warn(format!(
                "the one-loop corrections {effect} the Born term of {} -> {daughters}, so this width is unreliable",
                table.parent
            ));
        }
        for &(correction, factor) in channel.width.factors() {
            // The others sum all orders, open a new amplitude, or have a check of their own.
            let is_fixed_order = matches!(
                correction,
                SusyQcdRemainder
                    | QuarkQcd
                    | QuarkQcdFourLoop
                    | GluonQuarkMass
                    | PhotonQcd
                    | TopNlo
                    | TopNnlo
                    | FourthGeneration
            );
            // The Coulomb term doubles tt just above its threshold, and the orders beyond it are smaller.
            let is_coulombic = correction == QuarkQcd && channel.daughters.contains(&Particle::TOP);
            let is_noticeable = table.ratio(channel) > 1e-3 * factor.min(1.0);
            if is_fixed_order
                && !is_coulombic
                && !(0.25..2.0).contains(&factor)
                && is_noticeable
                && table.mass > HADRONIC
            {
                let (daughters, cause) = (itertools::join(&channel.daughters, " "), correction.description());
                warn(format!(
                    "a correction ({cause}) multiplies {} -> {daughters} by {factor:.2}: it is as large as the Born term, so this width is unreliable",
                    table.parent
                ));
            }
        }
    }
}

/// Warns of a boson whose loops are singular because it lies at the threshold of a pair.
pub fn check_thresholds(context: &Context, warnings: &mut Vec<Warning>) {
    let Some(loops) = context.one_loop() else { return };
    let term = |(boson, amplitude): (State, f64)| amplitude * amplitude * loops.threshold_term(boson.particle);
    for higgs in context.bosons.iter().filter(|it| context.shares(it.state()).into_iter().map(term).sum::<f64>() > 0.05)
    {
        let message = format!(
            "{} lies at the threshold of a pair that it couples to strongly, where its one-loop corrections are singular: its widths into fermions are unreliable",
            higgs.particle
        );
        warnings.push(Warning::new(WarningKind::Validity, message));
    }
}
