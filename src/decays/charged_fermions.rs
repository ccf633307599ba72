//! H⁺ into quarks and leptons.

use super::context::Yukawa;
use super::quark_qcd::{self, Massive};
use super::threshold::{Threshold, opening};
use super::{Context, DecayTable, Width, errata, top};
use crate::math::kinematics::two_body;
use crate::math::quadrature::Rule;
use crate::math::sq;
use crate::model::{ChargedHiggs, Cp, Fermion};
use crate::physics::{Correction, Edition};
use std::f64::consts::PI;

pub fn add(table: &mut DecayTable, context: &Context, higgs: &ChargedHiggs) {
    let leptons = [Fermion::Tau, Fermion::Muon, Fermion::Electron].map(|lepton| (lepton.partner(), lepton));
    let quarks = itertools::iproduct!(Fermion::UP_QUARKS.into_iter().rev(), Fermion::DOWN_QUARKS.into_iter().rev());
    for (up, down) in leptons.into_iter().chain(quarks) {
        let pair = Pair::new(context, higgs, up, down);
        let width = if up == Fermion::Top {
            let threshold = Threshold { mass: pair.pole[0] + pair.pole[1], below: 2.0, above: 2.0 };
            threshold.bridge_if_wanted(
                context.physics,
                higgs.mass,
                |mass| pair.off_shell(mass),
                |mass| pair.on_shell(mass),
            )
        } else {
            pair.on_shell(higgs.mass)
        };
        table.add([up.particle(), down.particle().anti()], width);
    }
}

/// A final state, with the up-type fermion first.
struct Pair<'a> {
    context: &'a Context<'a>,
    fermions: [Fermion; 2],
    pole: [f64; 2],
    up: f64,
    down: Yukawa,
    /// 2N_c|V|²/v²
    strength: f64,
}

/// Γ = c₁g_u² + c₂g_d² + c₃g_u g_d; these are the three c.
type Terms = [f64; 3];

impl<'a> Pair<'a> {
    fn new(context: &'a Context<'a>, higgs: &ChargedHiggs, up: Fermion, down: Fermion) -> Self {
        let sm = context.sm;
        Self {
            context,
            fermions: [up, down],
            pole: [sm.mass[up], sm.mass[down]],
            up: higgs.yukawa[up],
            down: context.resum(higgs.yukawa[down], Cp::Odd, higgs.doublet, down),
            strength: 2.0 * up.colours() * sq(sm.mixing(up, down) / sm.vev),
        }
    }

    /// The Born terms, for the masses in the phase space and those in the couplings.
    fn terms(&self, mass: f64, [m_u, m_d]: [f64; 2], [y_u, y_d]: [f64; 2]) -> Terms {
        let (common, energy) = (self.strength * two_body(mass, m_u, m_d), sq(mass) - sq(m_u) - sq(m_d));
        [energy * y_u * y_u, energy * y_d * y_d, -4.0 * y_u * y_d * m_u * m_d].map(|term| common * term)
    }

    fn sum(&self, terms: Terms, down: f64) -> f64 {
        terms[0] * sq(self.up) + terms[1] * sq(down) + terms[2] * self.up * down
    }

    fn resummed(&self, terms: Terms) -> Width {
        let mut width = Width::born(self.sum(terms, self.down.tree));
        for (correction, down) in self.down.steps() {
            width.correct(self.context.physics, correction, |_| self.sum(terms, down));
        }
        width
    }

    /// NLO QCD with running masses, joined to the pole-mass result as for the neutral bosons.
    fn on_shell(&self, mass: f64) -> Width {
        let Context { sm, physics, .. } = *self.context;
        let mut width = self.resummed(self.terms(mass, self.pole, self.pole));
        if !self.fermions[0].is_quark() || width.value() == 0.0 {
            return width;
        }
        let runs = physics.has(Correction::RunningMass);
        let running =
            if runs { self.fermions.map(|quark| sm.running_mass(quark, self.context.scale(mass))) } else { self.pole };
        let is_far_open = runs && running[0] + running[1] < mass;
        let r = (self.pole[0] + self.pole[1]) / mass;
        let weight = if is_far_open { quark_qcd::threshold_weight(physics.edition, r) } else { 1.0 };
        // At the top threshold the down-type quark is still light, so today its coupling runs there too.
        let light_runs = runs && physics.edition == Edition::Current;
        let near = self.terms(mass, self.pole, [self.pole[0], if light_runs { running[1] } else { self.pole[1] }]);
        let far = self.terms(mass, running, running);
        let mean = |near: Terms, far: Terms| {
            weight * self.sum(near, self.down.resummed) + (1.0 - weight) * self.sum(far, self.down.resummed)
        };
        width.correct(physics, Correction::RunningMass, |_| mean(near, far));
        width.correct(physics, Correction::QuarkQcd, |_| {
            let a = self.context.strong_coupling(5, mass);
            let corrected = |terms: Terms, nlo: Terms| [0, 1, 2].map(|i| terms[i] * (1.0 + a * nlo[i]));
            let mut near_nlo = Massive::new(mass, self.pole[0], self.pole[1]).with_pole_masses();
            if light_runs {
                // The product holds the running mass once: its other m_d is the pole mass of the phase space.
                let shift = quark_qcd::mass_shift(sq(self.pole[1] / mass), physics.scale_factor);
                near_nlo = [near_nlo[0], near_nlo[1] + shift, near_nlo[2] + 0.5 * shift];
            } else if physics.edition == Edition::Paper {
                near_nlo = errata::charged_threshold(near_nlo);
            }
            let far_nlo = match is_far_open {
                true => Massive::new(mass, running[0], running[1]).with_running_masses(physics.scale_factor),
                false => [0.0; 3],
            };
            let opening = opening(mass, self.pole[0] + self.pole[1]);
            mean(corrected(near, near_nlo.map(|term| opening * term)), corrected(far, far_nlo))
        });
        width
    }

    /// H⁺ → t*d̄ → W⁺b d̄ at leading order (hep-ph/9511342).
    fn off_shell(&self, mass: f64) -> Width {
        let Context { sm, physics, .. } = *self.context;
        let [top, down] = self.pole;
        let (lowest, highest) = (sq(sm.inputs.m_w + sm.mass[Fermion::Bottom]), sq(mass - down));
        if mass <= down || highest <= lowest {
            return Width::default();
        }
        let points = Rule::<16>::ROOT_AT_END.below_pole(lowest, highest, sq(top) - highest);
        let terms = points.fold([0.0; 3], |sum, (q2, weight)| {
            let density = self.density(mass, q2);
            [0, 1, 2].map(|i| sum[i] + weight * density[i])
        });
        let mut width = self.resummed(terms);
        if physics.edition == Edition::Current {
            let ratio = sm.running_mass(self.fermions[1], self.context.scale(mass)) / down;
            width.correct(physics, Correction::RunningMass, |_| self.sum(terms, ratio * self.down.resummed));
        }
        width
    }

    /// d/dq² of the terms, for a top quark of virtuality q².
    fn density(&self, mass: f64, q2: f64) -> Terms {
        let ([top, down], q) = (self.pole, q2.sqrt());
        let line = q * top::born_to_w(self.context.sm, q) / PI / (sq(q2 - sq(top)) + sq(top * self.context.top.total));
        // The left-handed coupling needs a chirality flip, m_t in place of √q².
        self.terms(mass, [q, down], [sq(top) / q, down]).map(|term| line * term)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decays::tests::two_doublets;
    use crate::math::quadrature::adaptive;
    use crate::math::sweep::sweep;
    use crate::physics::Physics;
    use approx::assert_relative_eq;

    #[test]
    fn the_off_shell_top_equals_the_adaptive_integral_and_becomes_the_real_one() {
        let model = two_doublets(8.0, 150.0);
        let physics = Physics::PAPER;
        let context = Context::new(&model, &physics, &mut Vec::new());
        let pair = Pair::new(&context, model.charged.as_ref().unwrap(), Fermion::Top, Fermion::Bottom);
        let lowest = sq(model.sm.inputs.m_w + pair.pole[1]);
        let direct = |mass: f64| adaptive(lowest, sq(mass - pair.pole[1]), |q2| pair.sum(pair.density(mass, q2), 8.0));
        for mass in [90.5, 100.0, 130.0, 160.0, pair.pole[0] + pair.pole[1] - 2.0] {
            assert_relative_eq!(pair.off_shell(mass).value(), direct(mass), max_relative = 1e-4);
        }
        let branching = top::born_to_w(&model.sm, pair.pole[0]) / context.top.total;
        assert_relative_eq!(direct(300.0), branching * pair.on_shell(300.0).born_value(), max_relative = 0.02);
    }

    #[test]
    fn the_off_shell_top_holds_up_to_the_bridge() {
        sweep(50, 1e-4, |[tan_beta, top, down, gap]| {
            let mut model = two_doublets(tan_beta.logarithmic(0.3, 60.0), 150.0);
            model.sm.mass[Fermion::Top] = top.linear(130.0, 250.0);
            let context = Context::new(&model, &Physics::PAPER, &mut Vec::new());
            let pair =
                Pair::new(&context, model.charged.as_ref().unwrap(), Fermion::Top, down.among(&Fermion::DOWN_QUARKS));
            let ([top, down], lowest) = (pair.pole, model.sm.inputs.m_w + model.sm.mass[Fermion::Bottom]);
            let mass = top + down - gap.logarithmic(2.0, top - lowest - 0.01);
            let direct = adaptive(sq(lowest), sq(mass - down), |q2| pair.sum(pair.density(mass, q2), pair.down.tree));
            pair.off_shell(mass).value() / direct - 1.0
        });
    }
}
