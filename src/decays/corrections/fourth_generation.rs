//! The electroweak corrections that grow with the masses of a fourth generation, to two loops
//! (Djouadi, Gambino and Kniehl, hep-ph/9712330; arXiv:1111.6395). Each function gives δ in Γ₀(1 + δ).

use crate::math::polylog::li2;
use crate::math::sq;
use crate::model::{Fermion, Particle, StandardModel};
use crate::qcd::C_F;
use std::f64::consts::PI;

/// One weak doublet.
struct WeakDoublet {
    colours: f64,
    /// G_F m_down²/(8√2π²)
    size: f64,
    /// m_up²/m_down²
    x: f64,
    /// C_F α_s/π; zero for leptons.
    strong: f64,
}

/// A correction to the amplitude at one and at two loops.
type TwoOrders = [f64; 2];

fn doublets(sm: &StandardModel) -> [WeakDoublet; 2] {
    [Fermion::BottomPrime, Fermion::TauPrime].map(|down| {
        let (m_down, m_up) = (sm.mass[down], sm.mass[down.partner()]);
        let (x, qcd) = (sq(m_up / m_down), C_F * sm.qcd.alpha_s(0.5 * (m_up + m_down)) / PI);
        WeakDoublet {
            colours: down.colours(),
            size: sq(m_down / (4.0 * PI * sm.vev)),
            // The formulas are smooth at equal masses, but written as 0/0.
            x: if (x - 1.0).abs() < 1e-5 { 1.0 + 1e-5 } else { x },
            strong: if down.is_quark() { qcd } else { 0.0 },
        }
    })
}

impl WeakDoublet {
    /// x ln x/(1 − x)
    fn splitting(&self) -> f64 {
        self.x * self.x.ln() / (1.0 - self.x)
    }

    /// Joins the one-loop, mixed QCD and two-loop Yukawa coefficients.
    fn orders(&self, one_loop: f64, qcd: f64, yukawa: f64) -> TwoOrders {
        [one_loop, self.strong * qcd + 16.0 * self.size * yukawa].map(|term| self.colours * self.size * term)
    }

    /// The renormalisation of the Higgs field and of v, common to all couplings.
    fn universal(&self) -> TwoOrders {
        let (x, r) = (self.x, self.splitting());
        let (ln, ln_gap, dilogarithm) = (x.ln(), (1.0 - x).abs().ln(), li2(1.0 - x));
        let qcd = -0.75 * (1.0 + x) - 0.5 * ((1.0 - x) * dilogarithm - r * (1.0 + (3.0 + x * x) * r / (2.0 * x)));
        let yukawa = (25.0 - 29.0 * x + 25.0 * x * x) / 24.0
            + crate::math::polynomial(x, &[6.0, -9.0, 85.0, -47.0, 13.0]) * r / (96.0 * x)
            + sq(1.0 - x) * (13.0 - 14.0 * x + 13.0 * x * x) * ln_gap / (96.0 * x)
            - x * (3.0 - x * x) * r * r / 16.0
            + (1.0 - x) * (1.0 + x.powi(3)) * ln * ln_gap / (16.0 * x)
            - 0.375 * (1.0 - x * x) * dilogarithm
            + self.colours * (11.0 * sq(1.0 + x) / 128.0 + 13.0 * (1.0 + x) * r / 96.0 + 3.0 * r * r / 32.0);
        self.orders(7.0 * (1.0 + x) / 6.0 + r, qcd, yukawa)
    }

    /// The vertex correction of HWW or HZZ.
    fn vertex(&self, vector: Particle) -> TwoOrders {
        let (x, r) = (self.x, self.splitting());
        let shared = -(1.0 - x).powi(4) * (1.0 - x).abs().ln() / (8.0 * x);
        let (qcd, yukawa) = if vector == Particle::W {
            (3.0 * (1.0 + x - r), -0.75 * (1.0 - x + x * x) - x * (10.0 - 5.0 * x + x * x) * r / 8.0)
        } else {
            let colour_term = self.colours * (1.0 + x) * (1.0 + x + 2.0 * r) / 8.0;
            (4.5 * (1.0 + x), sq(1.0 - x) * ((3.0 - x) * r / 8.0 - 15.0 / 16.0) - colour_term)
        };
        self.orders(-2.0 * (1.0 + x), qcd, yukawa + shared)
    }
}

fn summed(sm: &StandardModel, part: impl Fn(&WeakDoublet) -> TwoOrders) -> TwoOrders {
    let [quarks, leptons] = doublets(sm).map(|doublet| part(&doublet));
    [quarks[0] + leptons[0], quarks[1] + leptons[1]]
}

/// |1 + δ₁ + δ₂|² − 1, to second order.
fn squared([first, second]: TwoOrders) -> f64 {
    2.0 * (first + second) + first * first
}

/// For the known fermions.
pub fn fermions(sm: &StandardModel) -> f64 {
    squared(summed(sm, WeakDoublet::universal))
}

/// For WW or ZZ.
pub fn vectors(sm: &StandardModel, vector: Particle) -> f64 {
    let (universal, vertex) = (summed(sm, WeakDoublet::universal), summed(sm, |doublet| doublet.vertex(vector)));
    squared([universal[0] + vertex[0], universal[1] + vertex[1] + universal[0] * vertex[0]])
}

/// For γγ, at leading order in the heavy masses and to first order in M²/4M_W². That
/// expansion ends at the WW threshold, above which the correction is frozen. Its slope is HDECAY's.
pub fn photons(sm: &StandardModel, mass: f64) -> f64 {
    let [quarks, leptons] = doublets(sm);
    let top = sq(sm.mass[Fermion::Top] / (4.0 * PI * sm.vev));
    let amplitude = leptons.size * ((7.0 * leptons.x - 65.0) / 6.0 + leptons.splitting())
        + quarks.size * (3.0 * quarks.splitting() - 23.7 * quarks.x - 11.7)
        - 24.5 * top;
    sq(1.0 + amplitude * (1.0 - 0.614 * sq(0.5 * mass / sm.inputs.m_w).min(1.0))) - 1.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn the_members_of_a_doublet_can_be_exchanged() {
        let doublet = |size, x| WeakDoublet { colours: 3.0, size, x, strong: 0.04 };
        let (one, other) = (doublet(0.02, 2.5), doublet(0.05, 0.4));
        let parts: [&dyn Fn(&WeakDoublet) -> TwoOrders; 3] =
            [&WeakDoublet::universal, &|d| d.vertex(Particle::W), &|d| d.vertex(Particle::Z)];
        for part in parts {
            assert_abs_diff_eq!(part(&one)[..], part(&other)[..], epsilon = 1e-12);
        }
    }

    #[test]
    fn a_degenerate_doublet_has_the_known_limit() {
        let [first, second] = WeakDoublet { colours: 3.0, size: 1.0, x: 1.0 + 1e-5, strong: 0.0 }.universal();
        assert_abs_diff_eq!(first, 4.0, epsilon = 1e-3);
        assert_abs_diff_eq!(second, 3.0 * 16.0 * 9.0 / 12.0, epsilon = 1e-2);
    }
}
