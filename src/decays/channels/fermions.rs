//! A neutral boson into a pair of quarks or leptons.

use crate::decays::context::Context;
use crate::decays::corrections::quark_qcd::{self, Massive, NEGLIGIBLE};
use crate::decays::corrections::susy::yukawa;
use crate::decays::corrections::{electroweak, errata, fourth_generation, self_coupling};
use crate::decays::off_shell::{Threshold, opening, top_pair};
use crate::decays::{Width, born};
use crate::math::{Complex, polynomial, sq};
use crate::model::{ByFermion, Electroweak, Fermion, Parity, Vertex, Vertices};
use crate::physics::{Correction, Edition};
use crate::qcd::{C_F, at_scale};
use std::cell::OnceCell;
use std::f64::consts::PI;

/// One boson at one mass, which near a threshold need not be its own.
pub struct FermionDecay<'a> {
    context: &'a Context<'a>,
    higgs: &'a Vertices,
    mass: f64,
    one_loop: OnceCell<electroweak::WeakLoops>,
}

impl<'a> FermionDecay<'a> {
    pub fn new(context: &'a Context<'a>, higgs: &'a Vertices, mass: f64) -> Self {
        Self { context, higgs, mass, one_loop: OnceCell::new() }
    }

    /// `splitting` is the part of gg that counts with the quarks.
    pub fn width(&self, vertex: &Vertex, splitting: &ByFermion<f64>) -> Width {
        let Some(fermion) = Fermion::of(vertex.legs[0].particle) else {
            return Width::born(born::width(self.mass, vertex));
        };
        let mut width = if fermion == Fermion::Top { self.top_pair() } else { self.on_shell(fermion) };
        width.correct(self.context.physics, Correction::GluonSplitting, |value| value + splitting[fermion]);
        width
    }

    /// tt̄, and tbW below its threshold.
    fn top_pair(&self) -> Width {
        let Self { context, higgs, mass, .. } = *self;
        let off_shell = |mass| {
            let charged = context.bosons.iter().find(|boson| !boson.is_neutral());
            let mut width = Width::born(top_pair::top_bottom_w(context, higgs, charged, mass));
            if let Some(effective) = (width.value() > 0.0).then(|| context.effective(higgs)).flatten() {
                let charged = charged.and_then(|charged| context.effective(charged));
                let corrected = |_| top_pair::top_bottom_w(context, &effective, charged.as_ref(), mass);
                width.correct(context.physics, Correction::TopYukawa, corrected);
            }
            width
        };
        let on_shell = |at: f64| match at == mass {
            true => self.on_shell(Fermion::Top),
            false => Self::new(context, higgs, at).on_shell(Fermion::Top),
        };
        let threshold = Threshold { mass: 2.0 * context.sm.mass[Fermion::Top], below: 3.0, above: 5.0 };
        threshold.bridge_if_wanted(context.physics, mass, off_shell, on_shell)
    }

    /// The Born width for the mass `m` and the coupling `g` relative to m/v.
    fn born(&self, fermion: Fermion, m: f64, g: Complex) -> f64 {
        let left = g * (m / self.context.sm.vev);
        fermion.colours() * born::fermions(self.mass, [m; 2], [left, left.conj()])
    }

    fn on_shell(&self, fermion: Fermion) -> Width {
        let Context { model, sm, physics, .. } = *self.context;
        let pole = sm.mass[fermion];
        if self.mass <= 2.0 * pole {
            return Width::default();
        }
        let (coupling, units) = (
            self.context.yukawa(self.higgs, fermion),
            Parity::BOTH.map(|parity| self.born(fermion, pole, parity.unit())),
        );
        let at = |g: Complex| units[0] * sq(g.re) + units[1] * sq(g.im);
        let mut width = Width::born(at(coupling.tree));
        for (correction, g) in coupling.steps() {
            width.correct(physics, correction, |_| at(g));
        }
        // The squares are the same at this order, and stay positive where the coupling vanishes.
        let (mut corrected, (weight, shifts)) =
            (coupling.resummed, self.context.yukawa_shifts(self.higgs, [fermion; 2]));
        if let Some(susy) = self.context.susy.as_ref().filter(|_| fermion == Fermion::Bottom && weight < 1.0)
            && let Some(higgs) = susy.scalar(self.higgs.particle)
        {
            width.correct(physics, Correction::SusyQcdRemainder, |_| {
                for part in higgs.parts() {
                    corrected +=
                        0.5 * (1.0 - weight) * yukawa::remainder(sm, susy.sparticles, &part) * part.parity().unit();
                }
                at(corrected)
            });
        }
        for (correction, [shift, _]) in shifts {
            corrected += shift;
            width.correct(physics, correction, |_| at(corrected));
        }
        if fermion.is_quark() && coupling.resummed != Complex::ZERO {
            let (start, mut factors) = (width.value(), [0.0; 3]);
            for (parity, g) in Parity::parts(coupling.resummed) {
                let unit = units[parity as usize];
                let (share, own) = (unit * sq(g) / at(coupling.resummed), self.qcd_factors(fermion, parity, g, unit));
                factors = std::array::from_fn(|stage| factors[stage] + share * own[stage]);
            }
            width.correct(physics, Correction::RunningMass, |_| start * factors[0]);
            width.correct(physics, Correction::QuarkQcd, |_| start * factors[1]);
            if physics.has(Correction::QuarkQcd) {
                width.correct(physics, Correction::QuarkQcdFourLoop, |_| start * factors[2]);
            }
        }
        if model.electroweak != Electroweak::SelfCouplingOnly {
            self.correct_for_weak_loops(
                &mut width,
                fermion,
                self.context.electroweak_weight(self.higgs, coupling.tree.re),
            );
        }
        width
    }

    /// Far above threshold: the massless series with the running mass. At threshold: the one-loop
    /// result with the pole mass. Between them, a weighted mean. `unit` is the Born width at unit coupling.
    ///
    /// The factors are those with the running mass, with QCD to α_s³, and to α_s⁴.
    fn qcd_factors(&self, quark: Fermion, parity: Parity, coupling: f64, unit: f64) -> [f64; 3] {
        let Context { sm, physics, .. } = *self.context;
        let (mass, pole) = (self.mass, sm.mass[quark]);
        let running = sm.running_mass(quark, self.context.scale(mass));
        let far = if physics.has(Correction::RunningMass) {
            self.born(quark, running.mass, parity.unit()) / unit
        } else {
            0.0
        };
        let weight = match physics.edition {
            _ if far == 0.0 => 1.0,
            Edition::Paper if parity == Parity::Odd && quark == Fermion::Bottom => errata::A_TO_BOTTOM_WEIGHT,
            edition => quark_qcd::threshold_weight(edition, 2.0 * pole / mass),
        };
        let far = (1.0 - weight) * far;

        // bb and cc are inclusive, as the LHC Higgs Working Group defines them. It does not define ss,
        // which today follows HDECAY in counting no secondary charm or bottom quarks.
        let is_exclusive = quark == Fermion::Strange && physics.edition == Edition::Current;
        let a = self.context.strong_coupling(if is_exclusive { 3 } else { 5 }, mass);
        let near = || Massive::with_pole_masses(mass, [sm.pole_mass(quark); 2]).neutral(parity);
        let near = weight * (1.0 + if weight > NEGLIGIBLE { a * opening(mass, 2.0 * pole) * near() } else { 0.0 });
        let mut series = [0.0; 5];
        if far > 0.0 {
            let [c2, c3, c4] = quark_qcd::massless_series();
            // The logarithm that goes with the coupling's m² comes back with those of the higher orders.
            let nlo = Massive::with_running_masses(mass, [running; 2]).neutral(parity);
            series = [1.0, nlo - 4.0 * physics.scale_factor.ln(), c2, c3, c4];
            let top = sm.pole_mass(Fermion::Top);
            if pole < top.0 {
                series[2] += parity.of(self.context.yukawa(self.higgs, Fermion::Top).resummed) / coupling
                    * quark_qcd::top_induced(parity, mass, top, running);
            }
            series = at_scale(series, [2.0, 0.0], 5, physics.scale_factor);
        }
        let up_to = |order: usize| near + far * polynomial(a, &series[..=order]);
        [weight + far, up_to(3), up_to(4)]
    }

    fn correct_for_weak_loops(&self, width: &mut Width, fermion: Fermion, weight: f64) {
        let Context { sm, physics, .. } = *self.context;
        // The factors multiply as in the Standard Model; only their product is weighted with the rescaled coupling.
        let start = width.value();
        if start == 0.0 || weight == 0.0 {
            return;
        }
        let mut product = 1.0;
        let mut with = |delta: f64| {
            product *= 1.0 + delta;
            start * (1.0 + (product - 1.0) * weight)
        };
        if !Fermion::FOURTH_GENERATION.contains(&fermion) {
            width.correct(physics, Correction::FermionElectroweak, |_| with(self.one_loop(fermion)));
            if sm.has_fourth_generation() {
                width.correct(physics, Correction::FourthGeneration, |_| with(fourth_generation::fermions(sm)));
            }
        }
        width.correct(physics, Correction::SelfCoupling, |_| with(self_coupling::fermions(sm, self.mass)));
    }

    /// The one-loop electroweak correction, without its term in the self-coupling.
    fn one_loop(&self, fermion: Fermion) -> f64 {
        let (sm, mass) = (self.context.sm, self.mass);
        let photonic = sm.inputs.alpha / PI * sq(fermion.charge());
        if self.context.physics.edition == Edition::Current {
            let massive = Massive::with_pole_masses(mass, [sm.pole_mass(fermion); 2]);
            let sign = if self.context.physics.follows_hdecay { errata::SCALAR_EXCHANGE } else { 1.0 };
            return self
                .one_loop
                .get_or_init(|| electroweak::WeakLoops::new(sm, mass).with_exchange_sign(sign))
                .weak(fermion)
                + photonic * massive.neutral(Parity::Even) / C_F;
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
        photonic * (2.25 - 3.0 * (mass / sm.running_mass(fermion, mass).mass).ln()) + weak / sq(4.0 * PI * sm.vev)
    }
}
