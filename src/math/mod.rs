//! Special functions, quadrature and kinematics. Nothing here knows a particle.

pub mod bubble;
pub mod eigen;
pub mod elementary;
mod heavy_triangle;
pub mod kinematics;
pub mod last;
pub mod polylog;
pub mod quadrature;
#[cfg(test)]
pub mod sweep;
pub mod tensor;
pub mod triangle;
pub mod vertex;

pub use num_complex::Complex64 as Complex;

/// ζ(2) = π²/6.
pub const ZETA2: f64 = std::f64::consts::PI * std::f64::consts::PI / 6.0;
/// The loop factor 1/16π².
pub const LOOP: f64 = 1.0 / (16.0 * std::f64::consts::PI * std::f64::consts::PI);
/// Apéry's constant ζ(3).
pub const ZETA3: f64 = 1.202_056_903_159_594_3;

/// A real 2×2 matrix, by rows.
pub type Matrix2 = [[f64; 2]; 2];

/// x².
#[inline(always)]
pub fn sq(x: f64) -> f64 {
    x * x
}

/// `x` with its sign, and a size of at least `least`.
#[inline]
pub fn at_least(x: f64, least: f64) -> f64 {
    x.abs().max(least).copysign(x)
}

/// x ln x/(x − 1).
#[inline]
pub fn log_ratio(x: f64) -> f64 {
    if x == 1.0 { 1.0 } else { x * x.ln() / (x - 1.0) }
}

/// c₀ + c₁x + c₂x² + …, by Horner's rule on pairs of terms, which halves the chain of dependent operations.
#[inline(always)]
pub const fn polynomial(x: f64, coefficients: &[f64]) -> f64 {
    let (mut sum, mut rest) = match coefficients {
        [] => return 0.0,
        [rest @ .., even, odd] if rest.len() % 2 == 0 => (*even + *odd * x, rest),
        [rest @ .., last] => (*last, rest),
    };
    while let [lower @ .., even, odd] = rest {
        (sum, rest) = (sum * (x * x) + (*even + *odd * x), lower);
    }
    sum
}

/// The same at a complex z, in real arithmetic: the remainder after division by (x − z)(x − z̄).
#[inline(always)]
pub fn complex_polynomial(z: Complex, coefficients: &[f64]) -> Complex {
    let (trace, norm) = (2.0 * z.re, z.norm_sqr());
    let (slope, rest) = coefficients.iter().rev().fold((0.0, 0.0), |(a, b), c| (b + trace * a, c - norm * a));
    slope * z + rest
}

/// The cubic through four points, at `x`.
pub fn cubic(x: f64, points: [(f64, f64); 4]) -> f64 {
    let basis = |xi: f64| points.iter().filter(|p| p.0 != xi).map(|p| (x - p.0) / (xi - p.0)).product::<f64>();
    points.iter().map(|&(xi, yi)| yi * basis(xi)).sum()
}

/// ln(1 + x) for a finite x > −1, as the logarithm plus what rounding took from the sum. `f64::ln_1p` is slower.
#[inline]
pub fn ln_1p(x: f64) -> f64 {
    if x.abs() < 1e-3 {
        return x * polynomial(-x, &[1.0, 1.0 / 2.0, 1.0 / 3.0, 1.0 / 4.0, 1.0 / 5.0]);
    }
    let sum = 1.0 + x;
    sum.ln() + (x - (sum - 1.0)) / sum
}

/// The principal logarithm, without the overflow guard that makes `Complex::ln` slow.
#[inline]
pub fn complex_ln(z: Complex) -> Complex {
    Complex::new(0.5 * z.norm_sqr().ln(), elementary::atan2(z.im, z.re))
}

/// The principal square root, without the trigonometry that makes `Complex::sqrt` slow.
#[inline(always)]
pub fn complex_sqrt(z: Complex) -> Complex {
    let large = (0.5 * (z.norm_sqr().sqrt() + z.re.abs())).sqrt();
    let small = if large == 0.0 { 0.0 } else { 0.5 * z.im.abs() / large };
    let (re, im) = if z.re >= 0.0 { (large, small) } else { (small, large) };
    Complex::new(re, im.copysign(z.im))
}

/// R M Sᵀ: the matrix `m` between the states that the rows of `r` and `s` describe.
pub fn rotate(r: &Matrix2, m: &Matrix2, s: &Matrix2) -> Matrix2 {
    r.map(|a| s.map(|b| a[0] * (m[0][0] * b[0] + m[0][1] * b[1]) + a[1] * (m[1][0] * b[0] + m[1][1] * b[1])))
}

/// The matrix with the given entries.
#[inline(always)]
pub fn matrix(entry: impl Fn(usize, usize) -> f64) -> Matrix2 {
    [[entry(0, 0), entry(0, 1)], [entry(1, 0), entry(1, 1)]]
}

/// A complex 2×2 matrix, by rows.
pub type ComplexMatrix2 = [[Complex; 2]; 2];

/// R M S†: [`rotate`] for complex matrices.
#[inline]
pub fn transform(r: &ComplexMatrix2, m: &ComplexMatrix2, s: &ComplexMatrix2) -> ComplexMatrix2 {
    let columns = s.map(|b| m.map(|row| row[0] * b[0].conj() + row[1] * b[1].conj()));
    r.map(|a| columns.map(|column| a[0] * column[0] + a[1] * column[1]))
}

/// A real matrix as a complex one.
pub fn complex(m: Matrix2) -> ComplexMatrix2 {
    m.map(|row| row.map(Complex::from))
}

/// Rises from 0 at t = 0 to 1 at t = 1, with no kink at either end.
pub fn smooth_step(t: f64) -> f64 {
    let t = t.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}
