//! H⁺ into quarks and leptons.

use crate::decays::context::Context;
use crate::decays::corrections::errata;
use crate::decays::corrections::quark_qcd::{self, Massive, NEGLIGIBLE};
use crate::decays::off_shell::{Threshold, opening};
use crate::decays::{Width, born};
use crate::math::quadrature::Rule;
use crate::math::{Complex, polynomial, sq};
use crate::model::{Chiral, Fermion, Vertex, Vertices};
use crate::physics::{Correction, Edition};
use crate::qcd::at_scale;
use arrayvec::ArrayVec;
use std::f64::consts::{PI, SQRT_2};

pub fn width(context: &Context, higgs: &Vertices, vertex: &Vertex) -> Width {
    let [Some(up), Some(down)] = vertex.particles().map(Fermion::of) else {
        return Width::born(born::width(higgs.mass, vertex));
    };
    let pair = ChargedPair::new(context, higgs, [up, down], vertex.couplings);
    if up != Fermion::Top {
        return pair.on_shell(higgs.mass);
    }
    let threshold = Threshold { mass: pair.pole[0] + pair.pole[1], below: 2.0, above: 2.0 };
    threshold.bridge_if_wanted(context.physics, higgs.mass, |mass| pair.off_shell(mass), |mass| pair.on_shell(mass))
}

/// A final state, with the up-type fermion first.
struct ChargedPair<'a> {
    context: &'a Context<'a>,
    fermions: [Fermion; 2],
    pole: [f64; 2],
    /// The couplings l and r, which hold the two pole masses.
    tree: Chiral,
    /// The corrections to the couplings, each with the couplings after it.
    steps: ArrayVec<(Correction, Chiral), 6>,
    corrected: Chiral,
}

/// Γ = c₁|l|² + c₂|r|² + c₃ Re l r*; these are the three c.
type BornTerms = [f64; 3];

impl<'a> ChargedPair<'a> {
    fn new(context: &'a Context<'a>, higgs: &Vertices, fermions: [Fermion; 2], tree: Chiral) -> Self {
        let (sm, [up, down]) = (context.sm, [0, 1].map(|i| context.resum(higgs, fermions[i], tree[i])));
        let mut steps: ArrayVec<_, 6> =
            down.steps().into_iter().map(|(correction, down)| (correction, [tree[0], down])).collect();
        let (mut corrected, pole) = ([up.resummed, down.resummed], fermions.map(|fermion| sm.mass[fermion]));
        steps.push((Correction::TopYukawa, corrected));
        if context.one_loop().is_none() {
            return Self { context, fermions, pole, tree, steps, corrected };
        }
        // Each coupling has the loops of its own generation, and the first generation those of the second.
        let [of_up, of_down] = fermions.map(|fermion| {
            let own = if fermion as usize % 6 < 2 { Fermion::ALL[fermion as usize + 2] } else { fermion };
            context.yukawa_shifts(higgs, if own.is_up_type() { [own, own.partner()] } else { [own.partner(), own] }).1
        });
        let unit = -SQRT_2 * sm.mixing(fermions[0], fermions[1]) / sm.vev;
        for correction in [Correction::WeakOneLoop, Correction::SusyElectroweak, Correction::SusyQcdVertex] {
            for (i, shifts) in [&of_up, &of_down].into_iter().enumerate() {
                corrected[i] += shifts
                    .iter()
                    .filter(|shift| shift.0 == correction)
                    .map(|shift| unit * pole[i] * shift.1[i])
                    .sum::<Complex>();
            }
            steps.push((correction, corrected));
        }
        Self { context, fermions, pole, tree, steps, corrected }
    }

    /// The Born terms, for the masses in the phase space and for the factors by which the two couplings differ from
    /// those with the pole masses.
    fn terms(&self, mass: f64, masses: [f64; 2], [up, down]: [f64; 2]) -> BornTerms {
        let [single, both] = [Complex::ZERO, Complex::ONE]
            .map(|right| self.fermions[0].colours() * born::fermions(mass, masses, [Complex::ONE, right]));
        [single * up * up, single * down * down, (both - 2.0 * single) * up * down]
    }

    fn sum(&self, terms: BornTerms, [up, down]: Chiral) -> f64 {
        terms[0] * up.norm_sqr() + terms[1] * down.norm_sqr() + terms[2] * (up * down.conj()).re
    }

    fn resummed(&self, terms: BornTerms) -> Width {
        let mut width = Width::born(self.sum(terms, self.tree));
        for &(correction, couplings) in &self.steps {
            width.correct(self.context.physics, correction, |_| self.sum(terms, couplings));
        }
        width
    }

    /// QCD with running masses, joined to the pole-mass result as for the neutral bosons.
    fn on_shell(&self, mass: f64) -> Width {
        let Context { sm, physics, .. } = *self.context;
        let mut width = self.resummed(self.terms(mass, self.pole, [1.0; 2]));
        if !self.fermions[0].is_quark() || width.value() == 0.0 {
            return width;
        }
        let runs = physics.has(Correction::RunningMass);
        let scaled = self.fermions.map(|quark| sm.running_mass(quark, self.context.scale(mass)));
        let running = if runs { scaled.map(|quark| quark.mass) } else { self.pole };
        let is_far_open = runs && running[0] + running[1] < mass;
        let r = (self.pole[0] + self.pole[1]) / mass;
        let weight = if is_far_open { quark_qcd::threshold_weight(physics.edition, r) } else { 1.0 };
        // At the top threshold the down-type quark is still light, so today its coupling runs there too.
        let light_runs = runs && physics.edition == Edition::Current;
        let ratios = [running[0] / self.pole[0], running[1] / self.pole[1]];
        let near = self.terms(mass, self.pole, [1.0, if light_runs { ratios[1] } else { 1.0 }]);
        let far = self.terms(mass, running, ratios);
        let mean = |near: BornTerms, far: BornTerms| {
            weight * self.sum(near, self.corrected) + (1.0 - weight) * self.sum(far, self.corrected)
        };
        width.correct(physics, Correction::RunningMass, |_| mean(near, far));
        width.correct(physics, Correction::QuarkQcd, |_| {
            let a = self.context.strong_coupling(5, mass);
            let corrected = |terms: BornTerms, nlo: BornTerms| [0, 1, 2].map(|i| terms[i] * (1.0 + a * nlo[i]));
            let near_nlo = || Massive::with_pole_masses(mass, self.fermions.map(|quark| sm.pole_mass(quark))).terms;
            let mut near_nlo = if weight > NEGLIGIBLE { near_nlo() } else { [0.0; 3] };
            if light_runs {
                // The product holds the running mass once: its other m_d is the pole mass of the phase space.
                let shift = quark_qcd::mass_shift(sq(self.pole[1] / mass), physics.scale_factor);
                near_nlo = [near_nlo[0], near_nlo[1] + shift, near_nlo[2] + 0.5 * shift];
            } else if physics.edition == Edition::Paper {
                near_nlo = errata::charged_threshold(near_nlo);
            }
            let far_nlo = match is_far_open {
                true => Massive::with_running_masses(mass, scaled).terms,
                false => [0.0; 3],
            };
            let opening = opening(mass, self.pole[0] + self.pole[1]);
            mean(corrected(near, near_nlo.map(|term| opening * term)), corrected(far, far_nlo))
        });
        width.correct(physics, Correction::ChargedQuarkQcd, |value| {
            let [c2, c3, c4] = quark_qcd::massless_series();
            let [_, _, c2, c3, c4] = at_scale([1.0, 17.0 / 3.0, c2, c3, c4], [2.0, 0.0], 5, physics.scale_factor);
            value + mean([0.0; 3], far) * polynomial(self.context.strong_coupling(5, mass), &[0.0, 0.0, c2, c3, c4])
        });
        width
    }

    /// H⁺ → t*d̄ → W⁺b d̄ at leading order (hep-ph/9511342, equation 65).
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
            let ratio = sm.running_mass(self.fermions[1], self.context.scale(mass)).mass / down;
            width.correct(physics, Correction::RunningMass, |_| {
                self.sum(terms, [self.corrected[0], ratio * self.corrected[1]])
            });
        }
        width
    }

    /// d/dq² of the terms, for a top quark of virtuality q².
    fn density(&self, mass: f64, q2: f64) -> BornTerms {
        let ([top, down], q) = (self.pole, q2.sqrt());
        let line = q * born::top_to_w(self.context.sm, q) / PI / (sq(q2 - sq(top)) + sq(top * self.context.top_width));
        // The left-handed coupling needs a chirality flip, m_t in place of √q².
        self.terms(mass, [q, down], [top / q, 1.0]).map(|term| line * term)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decays::channels::prepare;
    use crate::decays::tests::two_doublets;
    use crate::math::quadrature::adaptive;
    use crate::math::sweep::sweep;
    use crate::physics::Switches;
    use approx::assert_relative_eq;

    fn with_top<'a>(context: &'a Context, down: Fermion) -> ChargedPair<'a> {
        let higgs = &context.bosons[3];
        ChargedPair::new(
            context,
            higgs,
            [Fermion::Top, down],
            higgs.couplings([Fermion::Top.particle(), down.particle().anti()]),
        )
    }

    #[test]
    fn the_off_shell_top_equals_the_adaptive_integral_and_becomes_the_real_one() {
        let model = two_doublets(8.0, 150.0);
        let physics = Switches::PAPER;
        let context = prepare(&model, &physics, &mut Vec::new()).0;
        let pair = with_top(&context, Fermion::Bottom);
        let lowest = sq(model.sm.inputs.m_w + pair.pole[1]);
        let direct =
            |mass: f64| adaptive(lowest, sq(mass - pair.pole[1]), |q2| pair.sum(pair.density(mass, q2), pair.tree));
        for mass in [90.5, 100.0, 130.0, 160.0, pair.pole[0] + pair.pole[1] - 2.0] {
            assert_relative_eq!(pair.off_shell(mass).value(), direct(mass), max_relative = 1e-4);
        }
        let branching = born::top_to_w(&model.sm, pair.pole[0]) / context.top_width;
        assert_relative_eq!(direct(300.0), branching * pair.on_shell(300.0).born_value(), max_relative = 0.02);
    }

    #[test]
    fn the_off_shell_top_holds_up_to_the_bridge() {
        sweep(50, 1e-4, |[tan_beta, top, down, gap]| {
            let mut model = two_doublets(tan_beta.logarithmic(0.3, 60.0), 150.0);
            model.sm.mass[Fermion::Top] = top.linear(130.0, 250.0);
            let context = prepare(&model, &Switches::PAPER, &mut Vec::new()).0;
            let pair = with_top(&context, down.among(&Fermion::DOWN_QUARKS));
            let ([top, down], lowest) = (pair.pole, model.sm.inputs.m_w + model.sm.mass[Fermion::Bottom]);
            let mass = top + down - gap.logarithmic(2.0, top - lowest - 0.01);
            let direct = adaptive(sq(lowest), sq(mass - down), |q2| pair.sum(pair.density(mass, q2), pair.tree));
            pair.off_shell(mass).value() / direct - 1.0
        });
    }
}
