//! QCD corrections to the decay of a spin-0 boson into two quarks, as coefficients of a = α_s/π.

use crate::math::kinematics::velocity;
use crate::math::polylog::li2;
use crate::math::{ln_1p, polynomial, sq};
use crate::model::Parity;
use crate::physics::Edition;
use crate::qcd::{C_F, PoleMass, RunningMass};

/// The weight of the pole-mass result against the running-mass one, at r = (m₁ + m₂)/M. Both forms are HDECAY's.
pub fn threshold_weight(edition: Edition, r: f64) -> f64 {
    match edition {
        Edition::Paper => r * r,
        Edition::Current => r.powi(4) * (1.0 + r * r - r.powi(4)),
    }
}

/// Below this weight the correction to the pole-mass result changes a width by less than 10⁻⁶.
pub const NEGLIGIBLE: f64 = 1e-8;

/// d ln m²(pole) for a change to the running mass at `scale_factor` times M, with x = m²/M².
pub fn mass_shift(x: f64, scale_factor: f64) -> f64 {
    2.0 * (C_F - (x / sq(scale_factor)).ln())
}

/// The massless series at a², a³ and a⁴ for five flavours (hep-ph/0511063, equation 3).
pub fn massless_series() -> [f64; 3] {
    let at_five = |coefficients: &[f64]| polynomial(5.0, coefficients);
    [
        at_five(&[35.939_961, -1.358_651]),
        at_five(&[164.139_211, -25.771_192, 0.258_974]),
        at_five(&[39.336_871, -220.929_242, 9.684_810, -0.020_460]),
    ]
}

/// The a² term in which the boson couples to a top loop, per unit of g_t/g_q (hep-ph/9511344).
pub fn top_induced(parity: Parity, mass: f64, PoleMass(top): PoleMass, quark: RunningMass) -> f64 {
    let (ln_top, ln_quark) = (2.0 * (mass / top).ln(), 2.0 * (quark.mass / mass).ln());
    match parity {
        Parity::Even => 1.570 - 2.0 / 3.0 * ln_top + sq(ln_quark) / 9.0,
        Parity::Odd => 23.0 / 6.0 - ln_top + sq(ln_quark) / 6.0,
    }
}

/// The one-loop correction with full mass dependence (Djouadi and Gambino, hep-ph/9406431). Equal masses give the
/// neutral bosons.
#[derive(Clone, Copy, Debug)]
pub struct Massive {
    /// m²/M² of the two quarks.
    x: [f64; 2],
    /// λ^½
    root: f64,
    /// To the terms (1 − x₁ − x₂) in the square of each quark's Yukawa coupling, and −4√(x₁x₂) in their product.
    pub terms: [f64; 3],
}

impl Massive {
    /// For an open decay, and masses above zero.
    pub fn with_pole_masses(mass: f64, [PoleMass(m1), PoleMass(m2)]: [PoleMass; 2]) -> Self {
        let x = [sq(m1 / mass), sq(m2 / mass)];
        let (root, rest) = (velocity(mass, m1, m2), 1.0 - x[0] - x[1]);
        let xi = x.map(|x| 2.0 * x / (rest + root));
        let (ln_xi, both) = (xi.map(f64::ln), xi[0] * xi[1]);
        let (ln_both, ln_gap) = (ln_xi[0] + ln_xi[1], ln_1p(-both));
        let each = |i: usize| {
            let ln_sum = ln_1p(xi[i]);
            -rest / root * (2.0 * li2(-xi[i]) + ln_xi[i] * ln_sum)
                + (root + x[i] - x[1 - i]) / root * (ln_sum - xi[i] / (1.0 + xi[i]) * ln_xi[i])
        };
        let soft = if m1 == m2 { 2.0 * each(0) } else { each(0) + each(1) }
            + rest / root * (4.0 * li2(both) + 2.0 * ln_both * ln_gap)
            - 4.0 * (ln_gap + both / (1.0 - both) * ln_both);
        let ln_ratio = ln_xi[0] - ln_xi[1];
        let hard = ((rest + 0.5) * sq(root) + 5.0 * x[0] * x[1]) / (2.0 * root * rest) * ln_both;
        let square = |split: f64, ln_ratio: f64| 2.25 + (0.75 - 0.5 * split) * ln_ratio + hard + soft;
        let split = x[0] - x[1];
        let product = 3.0 - 0.5 * split * ln_ratio + (rest / root + 0.5 * root) * ln_both + soft;
        Self { x, root, terms: [square(split, ln_ratio), square(-split, -ln_ratio), product].map(|term| C_F * term) }
    }

    /// The same, if the Born term holds running masses in its couplings and its phase space.
    pub fn with_running_masses(mass: f64, quarks: [RunningMass; 2]) -> Self {
        // Inside the correction the two schemes differ only at the next order.
        let Self { x: x @ [x1, x2], root, terms } =
            Self::with_pole_masses(mass, quarks.map(|quark| PoleMass(quark.mass)));
        let [shift1, shift2] = [0, 1].map(|i| mass_shift(x[i], quarks[i].scale / mass));
        let phase_space = -(x1 * shift1 * (1.0 - x1 + x2) + x2 * shift2 * (1.0 + x1 - x2)) / sq(root);
        let energy = -(x1 * shift1 + x2 * shift2) / (1.0 - x1 - x2);
        let [first, second, product] = terms.map(|term| term + phase_space);
        Self { x, root, terms: [first + shift1 + energy, second + shift2 + energy, product + shift1 + shift2] }
    }

    /// Combines the three terms into the one of a neutral boson.
    pub fn neutral(&self, parity: Parity) -> f64 {
        let (x, [square, _, product]) = (self.x[0], self.terms);
        match parity {
            Parity::Even => ((1.0 - 2.0 * x) * square - 2.0 * x * product) / sq(self.root),
            Parity::Odd => (1.0 - 2.0 * x) * square + 2.0 * x * product,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;
    use std::f64::consts::PI;

    #[test]
    fn the_massless_limit_is_17_over_3() {
        for (m1, m2) in [(1e-4, 1e-4), (1e-4, 1e-9)] {
            let running = [m1, m2].map(|mass| RunningMass { mass, scale: 1.0 });
            let [first, second, _] = Massive::with_running_masses(1.0, running).terms;
            assert_relative_eq!(first, 17.0 / 3.0, max_relative = 1e-5);
            assert_relative_eq!(second, 17.0 / 3.0, max_relative = 1e-5);
        }
    }

    #[test]
    fn the_threshold_is_coulombic() {
        let beta: f64 = 1e-2;
        let massive = Massive::with_pole_masses(2.0 / (1.0 - beta * beta).sqrt(), [PoleMass(1.0); 2]);
        for (parity, constant) in [(Parity::Even, -1.0), (Parity::Odd, -3.0)] {
            let term = massive.neutral(parity) / C_F;
            assert_relative_eq!(term - PI * PI / (2.0 * beta), constant, epsilon = 0.06);
        }
    }

    #[test]
    fn a_change_of_scale_leaves_only_higher_orders() {
        use crate::qcd::{Quark, at_scale};
        let qcd = crate::model::StandardModel::example().qcd;
        let [c2, c3, c4] = massless_series();
        let width = |factor: f64| {
            let series = at_scale([1.0, 17.0 / 3.0, c2, c3, c4], [2.0, 0.0], 5, factor);
            sq(qcd.mass(Quark::Bottom, factor * 500.0).mass) * polynomial(qcd.alpha_s(factor * 500.0) / PI, &series)
        };
        assert_relative_eq!(width(0.5), width(2.0), max_relative = 5e-4);
    }
}
