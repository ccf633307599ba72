//! Φ → gg. The QCD corrections are those of an infinitely heavy loop, times the full Born term.

use super::loops::{Amplitude, Loops, even};
use super::{electroweak_table, two_loop};
use crate::decays::Width;
use crate::decays::context::Context;
use crate::math::{Complex, ZETA2, ZETA3, polynomial, smooth_step, sq};
use crate::model::{ByFermion, Electroweak, Fermion, Particle};
use crate::physics::Correction;
use crate::qcd::at_scale;
use std::f64::consts::PI;

/// The coefficients of 1, a, a² and a³, with a = α_s/π.
type Orders = [f64; 4];

/// The parts of the amplitude, which differ in their QCD corrections.
#[derive(Clone, Copy)]
struct GluonAmplitude {
    quarks: Amplitude,
    squarks: Complex,
    contact: f64,
    /// The quark loops with the Standard Model's couplings.
    standard: Complex,
}

impl GluonAmplitude {
    fn total(&self) -> Amplitude {
        self.quarks + even(self.squarks + self.contact)
    }
}

impl Loops<'_> {
    /// Γ = G_F α_s² M³ |A|²/(64√2π³), with a = α_s/π.
    fn gluons_unit(&self, a: f64) -> f64 {
        self.higgs.mass * sq(a * self.higgs.mass / self.context.sm.vev) / (128.0 * PI)
    }

    pub(super) fn gluons_born(&self) -> f64 {
        self.gluons_unit(self.context.strong_coupling(5, self.higgs.mass))
            * self.quark_amplitude().total().norm_squared()
    }

    /// How far a gluon cannot split into bb, from 1 below that threshold to 0. HDECAY counts five flavours at any mass.
    fn closed_flavours(&self) -> f64 {
        let above = self.higgs.mass - 2.0 * self.context.sm.mass[Fermion::Bottom];
        if self.context.physics.follows_hdecay { 0.0 } else { 1.0 - smooth_step(0.5 * above) }
    }

    /// The width, and what the choice of `gluon_flavours` moves from it to cc and bb.
    pub fn gluons(&self) -> (Width, ByFermion<f64>) {
        let Context { sm, physics, .. } = *self.context;
        let mass = self.higgs.mass;
        let mut amplitude = self.quark_amplitude();
        let unit = |a: f64| self.gluons_unit(a);
        let a = self.context.strong_coupling(5, mass);
        let mut width = Width::born(unit(a) * amplitude.total().norm_squared());
        width.correct(physics, Correction::SparticleLoops, |_| {
            amplitude.squarks = self.lines(true).filter(|line| line.is_coloured()).map(|line| line.amplitude.x).sum();
            unit(a) * amplitude.total().norm_squared()
        });

        let mut series = self.series(&amplitude, 5);
        series[1] += 7.0 / 6.0 * self.closed_flavours() * series[0];
        width.correct(physics, Correction::GluonNlo, |value| value + unit(a) * a * series[1]);
        width.correct(physics, Correction::GluonHigherOrders, |value| {
            value + unit(a) * a * a * polynomial(a, &series[2..])
        });
        if let Some(base) =
            self.electroweak_base(amplitude.total(), amplitude.standard).filter(|_| !sm.has_fourth_generation())
        {
            width.scale(physics, Correction::GluonElectroweak, || {
                1.0 + electroweak_table::gluons(mass) * base / series[0]
            });
        }
        width.correct(physics, Correction::GluonQuarkMass, |value| value + unit(a) * a * self.mass_effects(5));

        let mut splitting = ByFermion::default();
        if physics.gluon_flavours < 5 && physics.has(Correction::GluonNlo) {
            let nlo = |flavours: usize| {
                let (a, series) = (self.context.strong_coupling(flavours, mass), self.series(&amplitude, flavours));
                let massive = if physics.has(Correction::GluonQuarkMass) { self.mass_effects(flavours) } else { 0.0 };
                unit(a) * (series[0] + a * (series[1] + massive))
            };
            for (quark, flavours) in [(Fermion::Bottom, 5), (Fermion::Charm, 4)] {
                if flavours > physics.gluon_flavours && mass > 2.0 * sm.mass[quark] {
                    splitting[quark] = nlo(flavours) - nlo(flavours - 1);
                }
            }
            let moved = splitting[Fermion::Bottom] + splitting[Fermion::Charm];
            width.correct(physics, Correction::GluonSplitting, |value| value - moved);
        }
        (width, splitting)
    }

    fn quark_amplitude(&self) -> GluonAmplitude {
        let is_single = self.context.bosons.len() == 1;
        let quarks = || {
            self.lines(false).filter(|line| line.is_coloured() && !(is_single && self.is_left_out(line.state.particle)))
        };
        GluonAmplitude {
            quarks: quarks().map(|line| line.amplitude).sum(),
            squarks: Complex::ZERO,
            contact: 2.0 * self.contact([Particle::GLUON; 2]),
            standard: quarks().map(|line| line.standard).sum(),
        }
    }

    /// |A|² with its corrections, at the renormalisation scale. Beyond NLO, squarks stay at NLO and
    /// the coefficients are those of five flavours.
    fn series(&self, amplitude: &GluonAmplitude, flavours: usize) -> Orders {
        let (n, GluonAmplitude { quarks, squarks, contact, .. }) = (flavours as f64, *amplitude);
        let ln = 2.0 * (self.higgs.mass / self.context.sm.mass[Fermion::Top]).ln();
        let rescaled = |series: Orders| at_scale(series, [0.0, 2.0], flavours, self.context.physics.scale_factor);
        let expand = |squarks: Complex| {
            let mut effective = self.wilson_coefficient(ln).map(|c| c * quarks.x);
            effective[0] += squarks + contact;
            effective[1] += 4.5 * squarks;
            rescaled(product(product(effective, effective), correlator(n).map(Complex::from)).map(|c| c.re))
        };
        let mut series = expand(squarks);
        if squarks != Complex::ZERO {
            series[2..].copy_from_slice(&expand(Complex::ZERO)[2..]);
        }
        if quarks.y != Complex::ZERO {
            // The CP-odd series is known to NNLO (hep-ph/9807241, equation 23).
            let nnlo = 237_311.0 / 864.0 - 529.0 / 24.0 * ZETA2 - 445.0 / 8.0 * ZETA3 + 5.0 * ln;
            let odd = rescaled([1.0, 97.0 / 4.0 - 7.0 * n / 6.0, nnlo, 0.0]);
            (0..3).for_each(|order| series[order] += odd[order] * quarks.y.norm_sqr());
        }
        series
    }

    /// The coefficient of ΦG² from heavy quarks (hep-ph/9708255), with ln = ln(M²/m_t²).
    fn wilson_coefficient(&self, ln: f64) -> Orders {
        let (sm, slope) = (self.context.sm, 19.0 / 16.0 + 5.0 / 3.0);
        let mut series =
            [1.0, 2.75, 2777.0 / 288.0 - 335.0 / 96.0 + slope * ln, polynomial(ln, &[11.0158, 17.9323, 5.47049])];
        if sm.has_fourth_generation() {
            let heavy = [Fermion::Top, Fermion::TopPrime, Fermion::BottomPrime]
                .map(|q| (self.higgs.yukawa(sm, q).re, sm.mass[q] / sm.mass[Fermion::Top]));
            let (sum, logarithms) =
                heavy.iter().fold((0.0, 0.0), |(sum, ln), (g, ratio)| (sum + g, ln + g * 2.0 * ratio.ln()));
            series[2] -= 77.0 / 288.0 + if sum == 0.0 { 0.0 } else { slope * logarithms / sum };
        }
        series
    }

    /// The NLO terms of finite top and bottom masses, in the CP-even quark loops.
    fn mass_effects(&self, flavours: usize) -> f64 {
        if self.context.model.electroweak == Electroweak::Absent && !self.context.physics.standard_limit {
            return 0.0;
        }
        let quarks = [Fermion::Top, Fermion::Bottom];
        let [top, bottom] = quarks.map(|quark| self.tau(self.context.sm.mass[quark]));
        two_loop::gluon_mass_effects(
            top,
            bottom,
            quarks.map(|quark| self.higgs.yukawa(self.context.sm, quark).re),
            flavours,
        )
    }
}

/// The corrections to a point-like ΦG² vertex (NNLO: hep-ph/9705240; N³LO: hep-ph/0604194).
fn correlator(flavours: f64) -> Orders {
    let nnlo = [
        37_631.0 / 96.0 - 363.0 / 8.0 * ZETA2 - 495.0 / 8.0 * ZETA3,
        -7189.0 / 144.0 + 5.5 * ZETA2 + 1.25 * ZETA3,
        127.0 / 108.0 - ZETA2 / 6.0,
    ];
    [1.0, 73.0 / 4.0 - 7.0 * flavours / 6.0, polynomial(5.0, &nnlo), -212.447_365]
}

/// The truncated product of the conjugate of one series and another.
fn product(a: [Complex; 4], b: [Complex; 4]) -> [Complex; 4] {
    std::array::from_fn(|n| (0..=n).map(|k| a[k].conj() * b[n - k]).sum())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::StandardModel;
    use crate::physics::Switches;
    use crate::theories::standard::OneBoson;
    use approx::assert_relative_eq;

    #[test]
    fn the_product_gives_the_published_series() {
        let model = OneBoson::standard(172.5).model(StandardModel::example(), Electroweak::Unscaled);
        let context = Context::new(&model, &Switches::BEST, &mut Vec::new());
        let loops = Loops::new(&context, &context.bosons[0]);
        let series = loops.series(&loops.quark_amplitude(), 5);
        for (ours, published) in series.into_iter().zip([1.0, 17.9167, 156.81, 467.68]) {
            assert_relative_eq!(ours / series[0], published, max_relative = 2e-5);
        }
    }
}
