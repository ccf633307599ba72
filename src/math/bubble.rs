//! One-loop two-point functions with real masses. All arguments are squared masses.
//!
//! Everything follows from the roots of Δ(y) = (1−y)m₁² + y m₂² − y(1−y)s − i0.

use super::kinematics::kallen;
use super::polylog::{complex_li2, li2};
use super::{Complex, complex_ln, complex_polynomial, polynomial};
use std::f64::consts::PI;

/// The moments ∫₀¹ yⁿ ln(Δ(y)/m₁²) dy for n = −1, 0, 1.
#[derive(Clone, Copy, Debug)]
pub struct LogMoments {
    pub inverse: Complex,
    pub plain: Complex,
    pub first: Complex,
}

/// The numbers r in Δ(y) = m₁²(1 − r₁y)(1 − r₂y).
pub(super) enum Roots {
    Real(f64, f64),
    /// One of a conjugate pair.
    Pair(Complex),
}

#[inline(always)]
pub(super) fn roots(s: f64, m1: f64, m2: f64) -> Roots {
    let sum = s + (m1 - m2);
    // Of two forms of λ, the one that does not cancel.
    let lambda = if s.abs() < m2 { sum * sum - 4.0 * s * m1 } else { kallen(s, m1, m2) };
    if lambda < 0.0 {
        return Roots::Pair(Complex::new(sum, (-lambda).sqrt()) / (2.0 * m1));
    }
    let large = sum + lambda.sqrt().copysign(sum);
    if large == 0.0 { Roots::Real(0.0, 0.0) } else { Roots::Real(large / (2.0 * m1), 2.0 * s / large) }
}

/// Below this |r|, ten terms of a series replace the closed forms, which cancel.
const SMALL_ROOT: f64 = 0.03;
const SERIES: [f64; 10] =
    [1. / 3., 1. / 8., 1. / 15., 1. / 24., 1. / 35., 1. / 48., 1. / 63., 1. / 80., 1. / 99., 1. / 120.];

/// Re ∫₀¹ yⁿ ln(1 − ry) dy for n = 0, 1.
pub fn real_root(r: f64) -> (f64, f64) {
    with_logarithm(r, || (1.0 - r).abs().ln())
}

/// The same for a caller that may know ln|1 − r|.
#[inline(always)]
pub(super) fn with_logarithm(r: f64, ln: impl Fn() -> f64) -> (f64, f64) {
    if r == 1.0 {
        return (-1.0, -0.75);
    }
    if r.abs() < SMALL_ROOT {
        // The two moments obey (1 + r) M₀ = r (2 M₁ − ½).
        let first = -r * polynomial(r, &SERIES);
        return (r * (2.0 * first - 0.5) / (1.0 + r), first);
    }
    let plain = (1.0 - 1.0 / r) * ln() - 1.0;
    (plain, 0.5 * (1.0 + 1.0 / r) * plain + 0.25)
}

/// The same for a complex r.
fn complex_root(r: Complex) -> (Complex, Complex) {
    if r.norm_sqr() < SMALL_ROOT * SMALL_ROOT {
        let first = -r * complex_polynomial(r, &SERIES);
        return (r * (2.0 * first - 0.5) / (1.0 + r), first);
    }
    let inverse = r.inv();
    let plain = (1.0 - inverse) * complex_ln(1.0 - r) - 1.0;
    (plain, 0.5 * (1.0 + inverse) * plain + 0.25)
}

/// The real parts of the moments n = 0, 1.
fn real_moments(roots: &Roots) -> (f64, f64) {
    match *roots {
        Roots::Real(r1, r2) => {
            let (a, b) = (real_root(r1), real_root(r2));
            (a.0 + b.0, a.1 + b.1)
        }
        Roots::Pair(r) => {
            let (plain, first) = complex_root(r);
            (2.0 * plain.re, 2.0 * first.re)
        }
    }
}

/// The three moments, for m₁² > 0.
pub fn log_moments(s: f64, m1: f64, m2: f64) -> LogMoments {
    let roots = roots(s, m1, m2);
    let (plain, first) = real_moments(&roots);
    // Above threshold Δ is negative between y = a and y = b.
    let (a, b) = match roots {
        Roots::Real(r1, r2) if r2 > 1.0 => (1.0 / r1, 1.0 / r2),
        _ => (1.0, 1.0),
    };
    let inverse = match roots {
        Roots::Real(r1, r2) => Complex::new(-li2(r1) - li2(r2), -PI * (b / a).ln()),
        Roots::Pair(r) => (-2.0 * complex_li2(r).re).into(),
    };
    LogMoments {
        inverse,
        plain: Complex::new(plain, -PI * (b - a)),
        first: Complex::new(first, -0.5 * PI * (b * b - a * a)),
    }
}

/// Re B₀ and Re B₁ in the MS-bar scheme at the squared scale `mu2`:
/// B₀ = −∫ ln(Δ/μ²) dy and B₁ = +∫ y ln(Δ/μ²) dy (Denner, arXiv:0709.1075).
/// One of the two masses may vanish.
pub fn b0_b1(s: f64, m1: f64, m2: f64, mu2: f64) -> (f64, f64) {
    if m1 < m2 {
        let (b0, b1) = b0_b1(s, m2, m1, mu2);
        return (b0, -b0 - b1);
    }
    let (plain, first) = real_moments(&roots(s, m1, m2));
    let ln = (m1 / mu2).ln();
    (-ln - plain, 0.5 * ln + first)
}

/// Re B₀, as in [`b0_b1`].
pub fn b0(s: f64, m1: f64, m2: f64, mu2: f64) -> f64 {
    b0_b1(s, m1, m2, mu2).0
}

/// Re ∂B₀/∂s = ∫ y(1−y)/Δ dy. One of the two masses may vanish, unless s equals the other (an infrared divergence).
///
/// It grows like 1/√(threshold − s) below the threshold s = (m₁ + m₂)² and is finite from there on.
pub fn b0_derivative(s: f64, m1: f64, m2: f64) -> f64 {
    moments_and_slope(s, m1.max(m2), m1.min(m2)).1
}

/// The real parts of the moments n = 0, 1, and [`b0_derivative`], for m₁² ≥ m₂².
pub(super) fn moments_and_slope(s: f64, m1: f64, m2: f64) -> ((f64, f64), f64) {
    // By partial fractions, m₁ ∂B₀/∂s is the divided difference of ∫ (1−2y) ln(1 − ry) dy between the roots.
    let difference = |a: (f64, f64), b: (f64, f64), gap: f64| (a.0 - b.0 - 2.0 * (a.1 - b.1)) / (gap * m1);
    match roots(s, m1, m2) {
        Roots::Pair(r) => {
            let (plain, first) = complex_root(r);
            ((2.0 * plain.re, 2.0 * first.re), (plain - 2.0 * first).im / (r.im * m1))
        }
        Roots::Real(r1, r2) => {
            let (a, b, middle) = (real_root(r1), real_root(r2), 0.5 * (r1 + r2));
            let step = 1e-4 * (1.0 - middle).abs();
            let slope = match (r1 - r2).abs() > 2.0 * step {
                true => difference(a, b, r1 - r2),
                false => difference(real_root(middle + step), real_root(middle - step), 2.0 * step),
            };
            ((a.0 + b.0, a.1 + b.1), slope)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::quadrature::adaptive;
    use approx::assert_abs_diff_eq;

    #[test]
    fn moments_equal_their_integrals() {
        for (s, m1, m2) in [
            (0.0, 1.0, 1.0),
            (1e-4, 1.0, 1.0),
            (1e-3, 1.0, 1.02),
            (3.0, 1.0, 2.0),
            (30.0, 1.0, 2.0),
            (0.1, 5.0, 1.0),
            (2.0, 1.0, 40.0),
        ] {
            let delta = |y: f64| ((1.0 - y) * m1 + y * m2 - y * (1.0 - y) * s) / m1;
            let moments = log_moments(s, m1, m2);
            for (n, moment) in [(-1, moments.inverse), (0, moments.plain), (1, moments.first)] {
                assert_abs_diff_eq!(moment.re, adaptive(0.0, 1.0, |y| y.powi(n) * delta(y).abs().ln()), epsilon = 1e-6);
                let phase = |y: f64| if delta(y) < 0.0 { -PI * y.powi(n) } else { 0.0 };
                assert_abs_diff_eq!(moment.im, adaptive(0.0, 1.0, phase), epsilon = 1e-2);
            }
        }
    }

    #[test]
    fn derivative_equals_the_slope() {
        for (s, m1, m2) in
            [(0.0, 1.0, 1.0), (0.0, 0.0, 2.0), (1.0, 1.0, 4.0), (3.0, 1.0, 2.0), (30.0, 1.0, 2.0), (5.0, 2.0, 0.0)]
        {
            let slope = (b0(s + 1e-4, m1, m2, 1.0) - b0(s - 1e-4, m1, m2, 1.0)) / 2e-4;
            assert_abs_diff_eq!(b0_derivative(s, m1, m2), slope, epsilon = 1e-7);
        }
        assert_abs_diff_eq!(1e10 * b0_derivative(1.0, 1e10, 1e10), 1.0 / 6.0, epsilon = 1e-10);
    }

    #[test]
    fn on_shell_with_a_massless_line() {
        let (b0, b1) = b0_b1(4.0, 0.0, 4.0, 4.0);
        assert_abs_diff_eq!(b0, 2.0, epsilon = 1e-14);
        assert_abs_diff_eq!(b1, -0.5, epsilon = 1e-14);
    }
}
