//! What the widths of the NMSSM and of the MSSM with phases lack, beside those of the real MSSM.

use super::{DecayTable, Family, PartialWidth};
use crate::error::{Warning, WarningKind};
use crate::math::{LOOP, sq};
use crate::model::{Fermion, Lagrangian, Particle};
use crate::physics::Correction;
use crate::theories::extended::Extension;
use itertools::Itertools;

/// A correction that is not available.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    pub description: &'static str,
    /// An estimate, relative to the width.
    pub size: f64,
}

/// The usual size of the one-loop electroweak terms, and of the SUSY-QCD terms in a decay into squarks.
const ELECTROWEAK: f64 = 0.05;
const STRONG: f64 = 0.3;
/// A coupling λ gives this many times λ²/16π², as y_t does with its colours and logarithms.
const SINGLET_LOOPS: f64 = 10.0;
/// Smaller gaps are not named.
const NEGLIGIBLE: f64 = 1e-3;
/// A gap of this size draws a warning, in a channel with a ratio above [`NOTICEABLE`].
const LARGE: f64 = 0.25;
const NOTICEABLE: f64 = 0.01;

pub fn gaps(model: &Lagrangian, table: &DecayTable, channel: &PartialWidth) -> Vec<Gap> {
    use Correction::*;
    let Some(extension) = model.sector::<Extension>() else { return Vec::new() };
    let Some(boson) = extension.higgs.get(table.parent) else { return Vec::new() };
    let (family, doublets) = (Family::of(&channel.daughters), boson.down.norm_sqr() + boson.up.norm_sqr());
    let covered: f64 = extension.shares(boson.state()).iter().map(|share| sq(share.1)).sum();
    let uncovered = (1.0 - table.standard_share) * (1.0 - covered / doublets.max(f64::MIN_POSITIVE));
    let has_weak_loops =
        matches!(family, Family::Quarks | Family::Leptons | Family::HiggsAndVector | Family::HiggsPairs);
    let quark = Fermion::of(channel.daughters[0]).filter(|quark| matches!(quark, Fermion::Top | Fermion::Bottom));
    // Each of these loops may turn with the phases, but for the running mass in a squark's coupling.
    let size = |correction: Correction| {
        let factor = channel.width.factor_of(&[correction]);
        let runs = quark.filter(|_| correction == SquarkQcd && factor != 1.0);
        let running = runs.map_or(1.0, |it| sq(model.sm.running_mass(it, table.mass).mass / model.sm.mass[it]));
        (factor / running).max(1e-3).ln().abs()
    };
    let real = [SusyElectroweak, SusyQcdVertex, SusyQcdRemainder, HiggsPairLoop, SquarkQcd, ChargedSquarkQcd];
    let of_real: f64 = real.into_iter().map(size).sum();
    let all = [
        ("loops of the singlet and the singlino", SINGLET_LOOPS * LOOP * sq(extension.lambda)),
        (
            "electroweak loops of a boson far from the doublets' masses",
            f64::from(has_weak_loops) * ELECTROWEAK * uncovered,
        ),
        (
            "SUSY-QCD for the singlet's coupling",
            f64::from(family == Family::Squarks && quark.is_some()) * STRONG * (1.0 - doublets),
        ),
        ("phases in the sparticles' loops beyond Delta_f", extension.phases.largest() * of_real),
    ];
    all.into_iter().filter(|gap| gap.1 >= NEGLIGIBLE).map(|(description, size)| Gap { description, size }).collect()
}

/// Warns of large gaps, and of bosons that overlap.
pub fn check(model: &Lagrangian, tables: &[DecayTable], warnings: &mut Vec<Warning>) {
    let Some(extension) = model.sector::<Extension>() else { return };
    let mut warn = |message: String| warnings.push(Warning::new(WarningKind::Validity, message));
    let named = |particle: Particle| format!("{particle} ({})", particle.0);
    for table in tables {
        let noticeable = table.channels.iter().filter(|channel| table.ratio(channel) > NOTICEABLE);
        let each =
            noticeable.flat_map(|channel| gaps(model, table, channel).into_iter().map(move |gap| (channel, gap)));
        if let Some((channel, gap)) = each.filter(|it| it.1.size > LARGE).max_by(|a, b| a.1.size.total_cmp(&b.1.size)) {
            warn(format!(
                "{} -> {} lacks a correction ({}) of about {:.0}%, so this width is unreliable",
                named(table.parent),
                channel.daughters.iter().join(" "),
                gap.description,
                100.0 * gap.size
            ));
        }
        // The charginos that give a pure singlet its photons give it W and Z pairs too.
        let photons = table.width(&[Particle::PHOTON; 2]) / table.total;
        if photons > NOTICEABLE && table.mass > 2.0 * model.sm.inputs.m_w {
            let parent = named(table.parent);
            warn(format!(
                "{parent} decays mainly through loops, and its loop-induced WW and ZZ are left out: its ratios are unreliable"
            ));
        }
    }
    let neutral = || tables.iter().zip(&extension.parities);
    for [(one, first), (other, second)] in neutral().array_combinations() {
        let are_opposite = first.zip(*second).is_some_and(|(first, second)| first != second);
        if !are_opposite && (one.mass - other.mass).abs() < 0.5 * (one.total + other.total) {
            warn(format!(
                "{} and {} lie within their widths of each other and interfere, so production times ratio misleads for both",
                named(one.parent),
                named(other.parent)
            ));
        }
    }
}
