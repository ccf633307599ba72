//! The triangle loops that couple a Higgs boson to two gauge bosons.
//!
//! τ = 4m²/M², with m in the loop. The normalisation is that of hep-ph/9705337.

use super::bubble::{LogMoments, log_moments};
use super::quadrature::{Rule, weighted_sums};
use super::{Complex, polynomial, sq};
use std::f64::consts::PI;

/// Above this τ a series in 1/τ replaces the closed form; its error is below 10⁻¹¹.
const HEAVY: f64 = 50.0;

/// θ = arcsin(τ^−½), continued above threshold.
fn angle(tau: f64) -> Complex {
    if tau >= 1.0 {
        return tau.sqrt().recip().asin().into();
    }
    0.5 * Complex::new(PI, (sq(1.0 + (1.0 - tau).sqrt()) / tau).ln())
}

/// f(τ) = θ².
pub fn f(tau: f64) -> Complex {
    let angle = angle(tau);
    angle * angle
}

/// [`log_moments`], which between equal masses need no dilogarithm.
fn moments(s: f64, m1: f64, m2: f64) -> LogMoments {
    if m1 != m2 || s <= 0.0 {
        return log_moments(s, m1, m2);
    }
    let tau = 4.0 * m1 / s;
    let (angle, root) = (angle(tau), (tau - 1.0).abs().sqrt());
    let first = angle * if tau >= 1.0 { root.into() } else { Complex::new(0.0, -root) } - 1.0;
    LogMoments { inverse: -2.0 * angle * angle, plain: 2.0 * first, first }
}

/// A scalar loop, τ(τf − 1): ⅓ for a heavy scalar.
pub fn scalar(tau: f64) -> Complex {
    if tau > HEAVY {
        let series = [1. / 3., 8. / 45., 4. / 35., 128. / 1575., 128. / 2079., 1024. / 21021.];
        return polynomial(1.0 / tau, &series).into();
    }
    tau * (tau * f(tau) - 1.0)
}

/// A fermion loop on a CP-odd boson, 2τf: 2 for a heavy fermion.
pub fn fermion_odd(tau: f64) -> Complex {
    if tau > HEAVY { 2.0 + 2.0 * scalar(tau) / tau } else { 2.0 * tau * f(tau) }
}

/// A fermion loop on a CP-even boson, 2τ(1 + (1−τ)f): 4/3 for a heavy fermion.
pub fn fermion_even(tau: f64) -> Complex {
    if tau > HEAVY {
        return 2.0 + 2.0 * scalar(tau) * (1.0 / tau - 1.0);
    }
    2.0 * tau * (1.0 + (1.0 - tau) * f(tau))
}

/// The W loop, −(2 + 3τ + 3τ(2−τ)f): −7 for a heavy W.
pub fn vector(tau: f64) -> Complex {
    -8.0 + scalar(tau) * (3.0 - 6.0 / tau)
}

/// Feynman-parameter integrals ∫ w/Δ dx dy of a triangle with legs M², M_Z² and 0, in GeV⁻².
///
/// The photon meets two lines of mass m₁; the third line has mass m₂ and the parameter y:
/// Δ = (1−y)m₁² + y m₂² − y(xM² + (1−x−y)M_Z²).
#[derive(Clone, Copy, Debug)]
pub struct PhotonTriangle {
    /// w = 1
    pub one: Complex,
    /// w = y
    pub y: Complex,
    /// w = xy
    pub xy: Complex,
}

impl PhotonTriangle {
    /// All arguments are squared masses, and `s` exceeds `z`.
    pub fn new(s: f64, z: f64, m1: f64, m2: f64) -> Self {
        let is_heavy = s < 0.25 * m1.min(m2) && m1.max(m2) < 4.0 * m1.min(m2);
        if is_heavy { Self::expanded(s, z, m1, m2) } else { Self::closed(s, z, m1, m2) }
    }

    fn closed(s: f64, z: f64, m1: f64, m2: f64) -> Self {
        let (high, low, delta) = (moments(s, m1, m2), moments(z, m1, m2), s - z);
        let (inverse, plain) = (high.inverse - low.inverse, high.plain - low.plain);
        let weighted = m1 * inverse + (m2 - m1 - z) * plain + z * (high.first - low.first);
        Self { one: -inverse / delta, y: -plain / delta, xy: -(0.5 + weighted / delta) / delta }
    }

    /// Far below threshold the closed form cancels; here x is integrated as a series instead.
    fn expanded(s: f64, z: f64, m1: f64, m2: f64) -> Self {
        const INVERSES: [f64; 7] = [1., 1. / 2., 1. / 3., 1. / 4., 1. / 5., 1. / 6., 1. / 7.];
        let terms = |y: f64| {
            let reach = (1.0 - y) / ((1.0 - y) * (m1 - y * z) + y * m2);
            let epsilon = y * reach * (s - z);
            let tail = polynomial(epsilon, &INVERSES[1..]);
            let plain = reach * (1.0 + epsilon * tail);
            [plain, y * plain, reach * y * (1.0 - y) * tail]
        };
        let [one, first, xy] = weighted_sums::<8, 3, _>(Rule::<8>::GAUSS.points(0.0, 1.0), terms);
        Self { one: one.into(), y: first.into(), xy: xy.into() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::quadrature::adaptive;
    use crate::math::sweep::sweep;
    use approx::assert_relative_eq;

    #[test]
    fn heavy_limits() {
        let tau = 1e14;
        assert_relative_eq!(scalar(tau).re, 1.0 / 3.0, max_relative = 1e-12);
        assert_relative_eq!(fermion_even(tau).re, 4.0 / 3.0, max_relative = 1e-12);
        assert_relative_eq!(fermion_odd(tau).re, 2.0, max_relative = 1e-12);
        assert_relative_eq!(vector(tau).re, -7.0, max_relative = 1e-12);
    }

    #[test]
    fn series_and_threshold_join_the_closed_form() {
        for function in [scalar, fermion_even, fermion_odd, vector] {
            assert!((function(HEAVY * (1.0 + 1e-12)) - function(HEAVY)).norm() < 1e-10);
            assert!((function(1.0 - 1e-14) - function(1.0)).norm() < 1e-5);
        }
    }

    #[test]
    fn a_massless_z_gives_the_two_photon_loops() {
        for m2 in [0.01, 0.2, 0.6, 30.0] {
            let triangle = PhotonTriangle::new(1.0, 0.0, m2, m2);
            assert!((8.0 * m2 * triangle.xy - scalar(4.0 * m2)).norm() < 1e-8);
            assert!((4.0 * m2 * triangle.one - fermion_odd(4.0 * m2)).norm() < 1e-8);
        }
    }

    #[test]
    fn unequal_masses_equal_the_double_integral() {
        let (s, z) = (1.0, 0.5);
        for (m1, m2) in [(0.3, 2.0), (2.0, 0.3), (4.1, 16.0), (16.0, 4.1), (900.0, 1.0)] {
            let direct = |w: &dyn Fn(f64, f64) -> f64| {
                let delta = |x: f64, y: f64| (1.0 - y) * m1 + y * m2 - y * (x * s + (1.0 - x - y) * z);
                adaptive(0.0, 1.0, |y| adaptive(0.0, 1.0 - y, |x| w(x, y) / delta(x, y)))
            };
            let triangle = PhotonTriangle::new(s, z, m1, m2);
            assert_relative_eq!(triangle.one.re, direct(&|_, _| 1.0), max_relative = 1e-6);
            assert_relative_eq!(triangle.y.re, direct(&|_, y| y), max_relative = 1e-6);
            assert_relative_eq!(triangle.xy.re, direct(&|x, y| x * y), max_relative = 1e-5);
        }
    }

    #[test]
    fn equal_masses_need_no_dilogarithm() {
        sweep(200, 1e-10, |[s]| {
            let s = s.logarithmic(1e-3, 1e6);
            let (short, long) = (moments(s, 1.0, 1.0), log_moments(s, 1.0, 1.0));
            (short.inverse - long.inverse).norm()
                + (short.plain - long.plain).norm()
                + (short.first - long.first).norm()
        });
    }

    #[test]
    fn the_heavy_expansion_equals_the_closed_form() {
        sweep(200, 1e-4, |[lighter, ratio, z]| {
            let (lighter, ratio, z) =
                (lighter.logarithmic(4.0, 100.0), ratio.logarithmic(0.25, 4.0), z.linear(0.01, 0.9));
            let (m1, m2) = (lighter * ratio.max(1.0), lighter / ratio.min(1.0));
            let (a, b) = (PhotonTriangle::expanded(1.0, z, m1, m2), PhotonTriangle::closed(1.0, z, m1, m2));
            [a.one / b.one, a.y / b.y, a.xy / b.xy].iter().map(|ratio| (ratio - 1.0).norm()).sum()
        });
    }
}
