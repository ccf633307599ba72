//! The dilogarithm.
//!
//! Inversion and reflection bring the argument to |z| ≤ 1, Re z ≤ ½, where the series
//! Li₂(z) = Σ Bₙ uⁿ⁺¹/(n+1)! in u = −ln(1−z) reaches rounding accuracy in ten terms.

use super::elementary::{atan2, ln_of_normal};
use super::{Complex, ZETA2, complex_ln, complex_polynomial, ln_1p, polynomial, sq};
use std::f64::consts::PI;
use std::hint::select_unpredictable as select;

/// B₂ₙ/(2n+1)! for n = 1, 2, …
const BERNOULLI: [f64; 9] = {
    let mut series = [
        1.0 / 6.0,
        -1.0 / 30.0,
        1.0 / 42.0,
        -1.0 / 30.0,
        5.0 / 66.0,
        -691.0 / 2730.0,
        7.0 / 6.0,
        -3617.0 / 510.0,
        43867.0 / 798.0,
    ];
    let (mut n, mut factorial) = (0, 1.0);
    while n < series.len() {
        factorial *= ((2 * n + 2) * (2 * n + 3)) as f64;
        series[n] /= factorial;
        n += 1;
    }
    series
};

/// Li₂(1 − e⁻ᵘ) for |u| ≤ ln 2.
#[inline(always)]
pub fn real_series(u: f64) -> f64 {
    let u2 = u * u;
    u - 0.25 * u2 + u * u2 * polynomial(u2, &BERNOULLI[..7])
}

/// Re Li₂(x) for any real x.
pub fn li2(x: f64) -> f64 {
    if x < -1.0 {
        -real_series(-ln_1p(-1.0 / x)) - ZETA2 - 0.5 * sq((-x).ln())
    } else if x <= 0.5 {
        real_series(-ln_1p(-x))
    } else if x == 1.0 {
        ZETA2
    } else if x <= 2.0 {
        let ln_x = x.ln();
        ZETA2 - real_series(-ln_x) - ln_x * (1.0 - x).abs().ln()
    } else {
        2.0 * ZETA2 - real_series(-ln_1p(-1.0 / x)) - 0.5 * sq(x.ln())
    }
}

#[inline(always)]
fn complex_series(u: Complex) -> Complex {
    let u2 = u * u;
    u - 0.25 * u2 + u * u2 * complex_polynomial(u2, &BERNOULLI)
}

/// ln(1 − z), accurate for small z too.
fn ln_one_minus(z: Complex) -> Complex {
    Complex::new(0.5 * ln_1p(z.norm_sqr() - 2.0 * z.re), atan2(-z.im, 1.0 - z.re))
}

/// Li₂(z) on the principal sheet. On the cut, the sign of the zero in Im z picks the side.
pub fn complex_li2(z: Complex) -> Complex {
    let norm = z.norm_sqr();
    if z == Complex::ONE {
        ZETA2.into()
    } else if z.re <= 0.5 && norm <= 1.0 {
        complex_series(-ln_one_minus(z))
    } else if z.re > 0.5 && norm <= 2.0 * z.re {
        let ln_z = complex_ln(z);
        ZETA2 - complex_series(-ln_z) - ln_z * complex_ln(Complex::new(1.0 - z.re, -z.im))
    } else {
        let ln = complex_ln(-z);
        -complex_series(-ln_one_minus(z.inv())) - ZETA2 - 0.5 * ln * ln
    }
}

/// [`li2`] without a branch, from ln|x| and ln|1 − x|.
#[inline(always)]
fn from_real_logarithms(x: f64, own: f64, rest: f64) -> f64 {
    let (is_inner, is_reflected) = ((x + 0.25).abs() <= 0.75, (x - 0.5).abs() <= 1.5);
    let series = real_series(select(is_inner, -rest, select(is_reflected, -own, own - rest)));
    let inverted = select(x < 0.0, -ZETA2, 2.0 * ZETA2) - 0.5 * own * own;
    select(is_inner, series, select(is_reflected, ZETA2 - own * rest, inverted) - series)
}

/// The same for the real part of [`complex_li2`], from ln z and ln(1 − z) in the upper half of the plane of z.
#[inline(always)]
fn from_logarithms(own: Complex, rest: Complex) -> f64 {
    let (negated, is_reflected) = (Complex::new(own.re, own.im - PI), rest.re < 0.0);
    let is_inner = own.re <= select(is_reflected, rest.re, 0.0);
    let part = |own: f64, rest: f64, negated: f64| select(is_inner, -rest, select(is_reflected, -own, negated - rest));
    let series = complex_series(Complex::new(part(own.re, rest.re, negated.re), part(own.im, rest.im, negated.im))).re;
    let constant = select(is_reflected, ZETA2 - (own * rest).re, -ZETA2 - 0.5 * (negated * negated).re);
    select(is_inner, series, constant - series)
}

/// A sum of the real parts of differences Li₂(x) − Li₂(y), evaluated four numbers at a time. The error of a term is
/// absolute, about 10⁻¹⁶ (1 + ln²|x|).
#[derive(Default)]
pub struct Dilogarithms {
    real: [[f64; 2]; 6],
    /// The real parts of x and y, and their imaginary parts.
    complex: [[[f64; 2]; 2]; 3],
    counts: [usize; 2],
}

impl Dilogarithms {
    /// Up to six times.
    #[inline]
    pub fn add(&mut self, arguments: [f64; 2]) {
        self.real[self.counts[0]] = arguments;
        self.counts[0] += 1;
    }

    /// Adds a difference and its conjugate, up to three times.
    #[inline]
    pub fn add_pair(&mut self, [x, y]: [Complex; 2]) {
        self.complex[self.counts[1]] = [[x.re, y.re], [x.im.abs(), y.im.abs()]];
        self.counts[1] += 1;
    }

    /// First the logarithms of x, y, 1 − x and 1 − y, then the series of two differences at once. Unused lanes give zero.
    #[inline(always)]
    pub fn sum(&self) -> f64 {
        let Self { real, complex, counts } = self;
        let (mut sums, mut sizes, mut moduli, mut angles) = ([0.0; 4], [[0.0; 4]; 6], [[0.0; 4]; 4], [[0.0; 4]; 4]);
        for (&[x, y], sizes) in real[..counts[0]].iter().zip(&mut sizes) {
            let x = [x, y, 1.0 - x, 1.0 - y];
            for lane in 0..4 {
                sizes[lane] = ln_of_normal(x[lane].abs() + f64::MIN_POSITIVE);
            }
        }
        for (n, &[[x, y], [p, q]]) in complex[..counts[1]].iter().enumerate() {
            let (re, im) = ([x, y, 1.0 - x, 1.0 - y], [p, q, -p, -q]);
            for lane in 0..4 {
                moduli[n][lane] = 0.5 * ln_of_normal(sq(re[lane]) + sq(im[lane]) + f64::MIN_POSITIVE);
            }
            for lane in 0..4 {
                angles[n][lane] = atan2(im[lane], re[lane]);
            }
        }
        let halves = |all: &[[f64; 4]], n: usize| {
            let ([a, b, c, d], [e, f, g, h]) = (all[2 * n], all[2 * n + 1]);
            ([a, b, e, f], [c, d, g, h])
        };
        for (n, x) in real.as_flattened().as_chunks::<4>().0.iter().enumerate().take(counts[0].div_ceil(2)) {
            let (own, rest) = halves(&sizes, n);
            for lane in 0..4 {
                sums[lane] += from_real_logarithms(x[lane], own[lane], rest[lane]);
            }
        }
        for n in 0..counts[1].div_ceil(2) {
            let ((own, rest), (own_angle, rest_angle)) = (halves(&moduli, n), halves(&angles, n));
            for lane in 0..4 {
                let [own, rest] =
                    [Complex::new(own[lane], own_angle[lane]), Complex::new(rest[lane], rest_angle[lane])];
                sums[lane] += 2.0 * from_logarithms(own, rest);
            }
        }
        (sums[0] - sums[1]) + (sums[2] - sums[3])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::quadrature::adaptive;
    use approx::assert_abs_diff_eq;

    #[test]
    fn closed_forms() {
        let ln2 = 2f64.ln();
        assert_abs_diff_eq!(li2(-1.0), -ZETA2 / 2.0, epsilon = 1e-15);
        assert_abs_diff_eq!(li2(0.5), (ZETA2 - ln2 * ln2) / 2.0, epsilon = 1e-15);
        assert_abs_diff_eq!(li2(2.0), 1.5 * ZETA2, epsilon = 1e-15);
        let catalan = 0.915_965_594_177_219;
        assert_abs_diff_eq!(complex_li2(Complex::I).im, catalan, epsilon = 1e-15);
    }

    #[test]
    fn every_branch_equals_the_defining_integral() {
        for re in [-7.0, -0.8, 0.3, 0.7, 1.4, 5.0] {
            for im in [-2.0, -0.3, 0.6] {
                let z = Complex::new(re, im);
                let integrand = |t: f64| -(1.0 - z * t).ln() / t;
                assert_abs_diff_eq!(complex_li2(z).re, adaptive(0.0, 1.0, |t| integrand(t).re), epsilon = 1e-8);
                assert_abs_diff_eq!(complex_li2(z).im, adaptive(0.0, 1.0, |t| integrand(t).im), epsilon = 1e-8);
                let mut lanes = Dilogarithms::default();
                lanes.add_pair([z, Complex::ZERO]);
                lanes.add([1.0, re]);
                assert_abs_diff_eq!(lanes.sum(), 2.0 * complex_li2(z).re + ZETA2 - li2(re), epsilon = 1e-14);
            }
            assert_abs_diff_eq!(li2(re), complex_li2(re.into()).re, epsilon = 1e-14);
        }
    }
}
