//! Elementary functions without a branch or a call, so that a loop over them vectorises.
//!
//! Each reduces its argument and sums a Taylor series, to a few units in the last place.

use super::polynomial;
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_4, FRAC_PI_8, LN_2, LOG2_E, PI, SQRT_2};

/// artanh(x)/x in powers of x², and arctan(x)/x in powers of −x², for |x| < 0.2.
const ODD_INVERSES: [f64; 11] =
    [1., 1. / 3., 1. / 5., 1. / 7., 1. / 9., 1. / 11., 1. / 13., 1. / 15., 1. / 17., 1. / 19., 1. / 21.];

/// (eˣ − 1)/x, for |x| < 0.35.
const EXPONENTIAL: [f64; 13] = {
    let (mut series, mut n) = ([1.0; 13], 1);
    while n < series.len() {
        series[n] = series[n - 1] / (n + 1) as f64;
        n += 1;
    }
    series
};

const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// Adding this to a small number rounds it to an integer, whose biased exponent then stands in the lowest bits.
const ROUNDER: f64 = (1_u64 << MANTISSA_BITS) as f64 + 1023.0;

/// ln x for a positive normal x; NaN for any other.
#[inline(always)]
pub const fn ln(x: f64) -> f64 {
    let value = ln_of_normal(x);
    if (x >= f64::MIN_POSITIVE) & (x <= f64::MAX) { value } else { f64::NAN }
}

/// The same without the check.
#[inline(always)]
pub const fn ln_of_normal(x: f64) -> f64 {
    // x = 2ᵏ m with √½ ≤ m < √2.
    let (one, bits) = (1_f64.to_bits(), x.to_bits());
    let biased = bits.wrapping_add(one - FRAC_1_SQRT_2.to_bits()) >> MANTISSA_BITS;
    let m = f64::from_bits(bits.wrapping_add(one).wrapping_sub(biased << MANTISSA_BITS));
    let k = f64::from_bits(ROUNDER.to_bits() - 1023 + biased) - ROUNDER;
    let s = (m - 1.0) / (m + 1.0);
    k * LN_2 + 2.0 * s * polynomial(s * s, &ODD_INVERSES)
}

/// eˣ − 1 for |x| < 700. The relative error grows like |x| times the rounding error.
#[inline(always)]
pub const fn exp_m1(x: f64) -> f64 {
    // x = k ln 2 + r.
    let rounded = x * LOG2_E + ROUNDER;
    let (power, r) = (f64::from_bits(rounded.to_bits() << MANTISSA_BITS), x - (rounded - ROUNDER) * LN_2);
    power * r * polynomial(r, &EXPONENTIAL) + (power - 1.0)
}

/// The angle of the finite point (x, y), in [−π, π] and with the sign of y; zero at the origin.
#[inline(always)]
pub fn atan2(y: f64, x: f64) -> f64 {
    let is_steep = y.abs() > x.abs();
    let (short, long) = if is_steep { (x.abs(), y.abs()) } else { (y.abs(), x.abs()) };
    // Turn back by the nearest multiple of π/8.
    let (turn, tangent) = if short > 0.199 * long { (FRAC_PI_8, SQRT_2 - 1.0) } else { (0.0, 0.0) };
    let (turn, tangent) = if short > 0.668 * long { (FRAC_PI_4, 1.0) } else { (turn, tangent) };
    let t = (short - tangent * long) / (long + tangent * short + f64::MIN_POSITIVE);
    let angle = turn + t * polynomial(-t * t, &ODD_INVERSES);
    let angle = if is_steep { FRAC_PI_2 - angle } else { angle };
    (if x < 0.0 { PI - angle } else { angle }).copysign(y)
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn they_equal_the_standard_library() {
        for step in -4000..=4000 {
            let u = f64::from(step) / 4000.0;
            for x in [1.0 + 0.5 * u, 1.0 + 1e-9 * u, (700.0 * u).exp()] {
                assert_relative_eq!(ln(x), x.ln(), epsilon = 0.0, max_relative = 1e-15);
            }
            for x in [1e-9 * u, u, 40.0 * u] {
                assert_relative_eq!(exp_m1(x), x.exp_m1(), epsilon = 0.0, max_relative = 1e-15 * x.abs().max(1.0));
            }
            for (y, x) in [(PI * u).sin_cos(), (1e-12 * u, 3.0), (1e80 * u, -1e75)] {
                assert_relative_eq!(atan2(y, x), y.atan2(x), epsilon = 0.0, max_relative = 1e-15);
            }
        }
    }

    #[test]
    fn the_sign_of_zero_picks_the_side_of_the_cut() {
        assert_eq!([atan2(0.0, -2.0), atan2(-0.0, -2.0), atan2(0.0, 0.0)], [PI, -PI, 0.0]);
    }

    #[test]
    fn a_bad_argument_is_not_hidden() {
        assert!([0.0, -1.0, f64::INFINITY, f64::NAN].into_iter().all(|x| ln(x).is_nan()));
        assert!(exp_m1(f64::NAN).is_nan() && atan2(f64::NAN, 1.0).is_nan() && atan2(1.0, f64::NAN).is_nan());
    }
}
