//! Φ → γγ.

use super::loops::{Amplitude, LoopLine, Loops, even};
use super::{electroweak_table, two_loop};
use crate::decays::Width;
use crate::decays::context::Context;
use crate::decays::corrections::fourth_generation;
use crate::math::{Complex, sq, triangle};
use crate::model::{Electroweak, Fermion, Parity, Particle, Spin};
use crate::physics::Correction;
use std::f64::consts::PI;

impl Loops<'_> {
    /// Γ = G_F α(0)² M³ |A|²/(128√2π³).
    fn photons_unit(&self) -> f64 {
        let (sm, mass) = (self.context.sm, self.higgs.mass);
        mass * sq(sm.inputs.alpha / PI * mass / sm.vev) / (256.0 * PI)
    }

    /// The loops of the sparticles, or the others with the point-like term.
    fn photons_amplitude(&self, sparticles: bool) -> Amplitude {
        let contact = even(if sparticles { 0.0 } else { self.contact([Particle::PHOTON; 2]) });
        contact + self.lines(sparticles).map(|line| line.amplitude.scale(line.strength)).sum::<Amplitude>()
    }

    pub(super) fn photons_born(&self) -> f64 {
        self.photons_unit() * self.photons_amplitude(false).norm_squared()
    }

    pub fn photons(&self) -> Width {
        let (Context { model, sm, physics, .. }, mass, unit) = (self.context, self.higgs.mass, self.photons_unit());
        // The amplitude, beside the one with the Standard Model's couplings.
        let mut amplitude = self.photons_amplitude(false);
        let mut standard: Complex = self.lines(false).map(|line| line.strength * line.standard).sum();
        let mut width = Width::born(unit * amplitude.norm_squared());
        let leading_order = self.electroweak_base(amplitude, standard);

        width.correct(physics, Correction::SparticleLoops, |_| {
            amplitude += self.photons_amplitude(true);
            unit * amplitude.norm_squared()
        });
        width.correct(physics, Correction::PhotonQcd, |_| {
            let a = self.context.strong_coupling(5, mass);
            let at_half = sm.qcd.alpha_s(0.5 * mass);
            let squarks = self.lines(true).filter(|_| physics.has(Correction::SparticleLoops));
            for line in self.lines(false).chain(squarks).filter(|line| line.is_coloured()) {
                for (parity, coupling) in Parity::parts(line.coupling) {
                    let corrected = coupling * self.at_nlo(line, parity, a, at_half);
                    amplitude[parity as usize] += line.strength * (corrected - line.amplitude[parity as usize]);
                }
                if model.electroweak == Electroweak::Unscaled {
                    standard += line.strength * (self.at_nlo(line, Parity::Even, a, at_half) - line.standard);
                }
            }
            unit * amplitude.norm_squared()
        });
        match leading_order.zip(self.electroweak_base(amplitude, standard)) {
            Some((base, _)) if sm.has_fourth_generation() => {
                let shift = || unit * base * fourth_generation::photons(sm, mass);
                width.correct(physics, Correction::FourthGeneration, |value| value + shift());
            }
            // The table is a ratio of two widths that both have their QCD correction.
            Some((_, base)) => {
                let shift = || unit * base * electroweak_table::photons(mass);
                width.correct(physics, Correction::PhotonElectroweak, |value| value + shift());
            }
            None => {}
        }
        width
    }

    /// The loop of a quark or squark to two loops, with a = α_s/π. Its mass runs to M/2, where α_s is `at_half`, from the
    /// pole mass, which absorbs the large logarithms and leaves each threshold where it is.
    fn at_nlo(&self, line: &LoopLine, parity: Parity, a: f64, at_half: f64) -> Complex {
        let (sm, pole, scale) = (self.context.sm, line.state.mass, 0.5 * self.higgs.mass);
        let Some(quark) = Fermion::of(line.state.particle).filter(|_| line.state.spin() == Spin::Half) else {
            let tau = self.tau(two_loop::squark_mass(&sm.qcd, pole, at_half));
            return triangle::scalar(tau) + a * two_loop::squark_to_photons(tau);
        };
        let tau = self.tau(pole * sm.running_mass(quark, scale).mass / sm.running_mass(quark, pole).mass);
        let one_loop = if parity == Parity::Even { triangle::fermion_even(tau) } else { triangle::fermion_odd(tau) };
        one_loop + a * two_loop::quark_to_photons(parity, tau)
    }
}
