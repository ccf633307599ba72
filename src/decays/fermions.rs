//! A neutral boson into a pair of quarks or leptons.

use super::quark_qcd::{self, Massive};
use super::threshold::{Threshold, opening};
use super::{Context, DecayTable, Width, dalitz, electroweak, errata, fourth_generation, yukawa};
use crate::math::kinematics::velocity;
use crate::math::{polynomial, sq};
use crate::model::{ByFermion, Cp, Electroweak, Fermion, NeutralHiggs, StandardModel};
use crate::physics::{Correction, Edition};
use crate::qcd::{C_F, at_scale};
use std::cell::OnceCell;
use std::f64::consts::PI;

/// Adds every pair. `splitting` is the part of gg that counts with the quarks.
pub fn add(table: &mut DecayTable, context: &Context, higgs: &NeutralHiggs, splitting: &ByFermion<f64>) {
    use Fermion::*;
    let decay = Decay::new(context, higgs, higgs.mass);
    for &fermion in [Bottom, Tau, Muon, Strange, Charm, Top].iter().chain(Fermion::FOURTH_GENERATION) {
        let mut width = if fermion == Top { top_pair(&decay) } else { decay.on_shell(fermion) };
        width.correct(context.physics, Correction::GluonSplitting, |value| value + splitting[fermion]);
        table.add([fermion.particle(), fermion.particle().anti()], width);
    }
}

/// tt̄, and tbW below its threshold.
fn top_pair(decay: &Decay) -> Width {
    let Decay { context, higgs, mass, .. } = *decay;
    let off_shell = |mass| Width::born(dalitz::top_bottom_w(context, higgs, mass));
    let on_shell = |at: f64| match at == mass {
        true => decay.on_shell(Fermion::Top),
        false => Decay::new(context, higgs, at).on_shell(Fermion::Top),
    };
    let threshold = Threshold { mass: 2.0 * context.sm.mass[Fermion::Top], below: 3.0, above: 5.0 };
    threshold.bridge_if_wanted(context.physics, mass, off_shell, on_shell)
}

/// Γ = N_c M m² βᵖ/(8πv²) for unit coupling, with p = 3 for a CP-even and 1 for a CP-odd boson.
fn born(sm: &StandardModel, cp: Cp, mass: f64, fermion: Fermion, m: f64) -> f64 {
    let beta = velocity(mass, m, m);
    fermion.colours() * mass * sq(m / sm.vev) / (8.0 * PI) * if cp == Cp::Even { beta.powi(3) } else { beta }
}

/// One boson at one mass, which near a threshold need not be its own.
struct Decay<'a> {
    context: &'a Context<'a>,
    higgs: &'a NeutralHiggs,
    mass: f64,
    one_loop: OnceCell<electroweak::OneLoop>,
}

impl<'a> Decay<'a> {
    fn new(context: &'a Context<'a>, higgs: &'a NeutralHiggs, mass: f64) -> Self {
        Self { context, higgs, mass, one_loop: OnceCell::new() }
    }

    fn on_shell(&self, fermion: Fermion) -> Width {
        let Context { sm, physics, sparticles, .. } = *self.context;
        let (pole, coupling) = (sm.mass[fermion], self.context.yukawa(self.higgs, fermion));
        let unit = born(sm, self.higgs.cp, self.mass, fermion, pole);
        if unit == 0.0 {
            return Width::default();
        }
        let mut width = Width::born(unit * sq(coupling.tree));
        for (correction, g) in coupling.steps() {
            width.correct(physics, correction, |_| unit * g * g);
        }
        if let Some(sparticles) = sparticles.filter(|_| fermion == Fermion::Bottom) {
            // The square is the same at this order, and stays positive where the coupling vanishes.
            let corrected = |_| unit * sq(coupling.resummed + 0.5 * yukawa::remainder(sm, sparticles, self.higgs));
            width.correct(physics, Correction::SusyQcdRemainder, corrected);
        }
        if fermion.is_quark() && coupling.resummed != 0.0 {
            self.correct_for_qcd(&mut width, fermion, coupling.resummed, unit);
        }
        if matches!(self.higgs.electroweak, Electroweak::Unscaled | Electroweak::Rescaled) {
            self.correct_for_weak_loops(&mut width, fermion);
        }
        width
    }

    /// Far above threshold: the massless series with the running mass. At threshold: the one-loop
    /// result with the pole mass. Between them, a weighted mean. `unit` is the Born width at unit coupling.
    fn correct_for_qcd(&self, width: &mut Width, quark: Fermion, coupling: f64, unit: f64) {
        let Context { sm, physics, .. } = *self.context;
        let (cp, mass, pole) = (self.higgs.cp, self.mass, sm.mass[quark]);
        let running = sm.running_mass(quark, self.context.scale(mass));
        let far = if physics.has(Correction::RunningMass) { born(sm, cp, mass, quark, running) / unit } else { 0.0 };
        let weight = match physics.edition {
            _ if far == 0.0 => 1.0,
            Edition::Paper if cp == Cp::Odd && quark == Fermion::Bottom => errata::A_TO_BOTTOM_WEIGHT,
            edition => quark_qcd::threshold_weight(edition, 2.0 * pole / mass),
        };
        let (far, start) = ((1.0 - weight) * far, width.value());
        width.correct(physics, Correction::RunningMass, |_| start * (weight + far));

        // bb and cc are inclusive, as the LHC Higgs Working Group defines them. It does not define ss,
        // which today follows HDECAY in counting no secondary charm or bottom quarks.
        let is_exclusive = quark == Fermion::Strange && physics.edition == Edition::Current;
        let a = self.context.strong_coupling(if is_exclusive { 3 } else { 5 }, mass);
        let near = Massive::new(mass, pole, pole);
        let near = weight * (1.0 + a * opening(mass, 2.0 * pole) * near.neutral(cp, near.with_pole_masses()));
        let mut series = [0.0; 5];
        if far > 0.0 {
            let (massive, [c2, c3, c4]) = (Massive::new(mass, running, running), quark_qcd::massless_series());
            // The logarithm that goes with the coupling's m² comes back with those of the higher orders.
            let nlo = massive.neutral(cp, massive.with_running_masses(physics.scale_factor));
            series = [1.0, nlo - 4.0 * physics.scale_factor.ln(), c2, c3, c4];
            let top = sm.mass[Fermion::Top];
            if pole < top {
                series[2] +=
                    self.higgs.yukawa[Fermion::Top] / coupling * quark_qcd::top_induced(cp, mass, top, running);
            }
            series = at_scale(series, [2.0, 0.0], 5, physics.scale_factor);
        }
        let up_to = |order: usize| start * (near + far * polynomial(a, &series[..=order]));
        width.correct(physics, Correction::QuarkQcd, |_| up_to(3));
        if physics.has(Correction::QuarkQcd) {
            width.correct(physics, Correction::QuarkQcdFourLoop, |_| up_to(4));
        }
    }

    fn correct_for_weak_loops(&self, width: &mut Width, fermion: Fermion) {
        let Context { sm, physics, .. } = *self.context;
        // The factors multiply as in the Standard Model; only their product is weighted with the rescaled coupling.
        let (start, weight) = (width.value(), self.higgs.loop_weight(self.higgs.yukawa[fermion]));
        if start == 0.0 {
            return;
        }
        let mut product = 1.0;
        let mut with = |delta: f64| {
            product *= 1.0 + delta;
            start * (1.0 + (product - 1.0) * weight)
        };
        let lambda = self_coupling(sm, self.mass);
        if !Fermion::FOURTH_GENERATION.contains(&fermion) {
            width.correct(physics, Correction::FermionElectroweak, |_| with(self.one_loop(fermion)));
            if sm.has_fourth_generation() {
                width.correct(physics, Correction::FourthGeneration, |_| with(fourth_generation::fermions(sm)));
            }
        }
        width.correct(physics, Correction::SelfCoupling, |_| with(lambda * (2.117_203 - 32.656_7 * lambda)));
    }

    /// The one-loop electroweak correction, without its term in the self-coupling.
    fn one_loop(&self, fermion: Fermion) -> f64 {
        let (sm, mass) = (self.context.sm, self.mass);
        let photonic = sm.inputs.alpha / PI * sq(fermion.charge());
        if self.context.physics.edition == Edition::Current {
            let massive = Massive::new(mass, sm.mass[fermion], sm.mass[fermion]);
            return self.one_loop.get_or_init(|| electroweak::OneLoop::new(sm, mass)).weak(fermion)
                + photonic * massive.neutral(Cp::Even, massive.with_pole_masses()) / C_F;
        }
        // The paper's form for a light boson and a light fermion (hep-ph/9705337).
        let top = match fermion {
            Fermion::Top => return 0.0,
            Fermion::Bottom => 1.0,
            _ => 7.0,
        };
        let (s2, m_w, m_z) = (sm.sin2_w, sm.inputs.m_w, sm.inputs.m_z);
        let weak = top * sq(sm.mass[Fermion::Top])
            + sq(m_w) * (3.0 * (1.0 - s2).ln() / s2 - 5.0)
            + sq(m_z) * (0.5 - 3.0 * sq(1.0 - 4.0 * s2 * fermion.charge().abs()));
        photonic * (2.25 - 3.0 * (mass / sm.running_mass(fermion, mass)).ln()) + weak / sq(4.0 * PI * sm.vev)
    }
}

/// G_F M²/(16√2π²), the expansion parameter of the corrections from the Higgs self-coupling.
/// It is frozen above 1 TeV, where their series diverges and would soon turn widths negative.
pub fn self_coupling(sm: &StandardModel, mass: f64) -> f64 {
    0.5 * sq(mass.min(1000.0) / (4.0 * PI * sm.vev))
}
