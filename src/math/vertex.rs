//! The scalar one-loop three-point function with real masses. All arguments are squared masses.
//!
//! C₀ = −∫ d²x / Δ over the triangle x₁ + x₂ + x₃ = 1, with Δ = Σ xᵢmᵢ² − x₁x₂p₁² − x₂x₃p₂² − x₃x₁p₃² − i0.
//! Along a light-like direction n, Δ is linear with a slope L ('t Hooft and Veltman, Nucl. Phys. B153 (1979) 365).
//! Gauss's theorem then leaves one integral of ln Δ / L along each edge.

use super::bubble::{Roots, b0_b1, roots};
use super::kinematics::kallen;
use super::log_ratio;
use super::polylog::{complex_li2, li2};

/// A corner of the triangle: there Δ is the squared mass of one propagator.
#[derive(Clone, Copy)]
struct Corner {
    mass: f64,
    slope: f64,
}

/// Below this relative change of L along an edge, two terms of a series replace the dilogarithms, which cancel.
const FLAT_EDGE: f64 = 1e-4;

/// Re C₀ in the sign and order of Denner (arXiv:0709.1075) and LoopTools; C₀(0, 0, 0, m², m², m²) = −1/(2m²).
///
/// The leg `p1` joins the propagators `m1` and `m2`, `p2` joins `m2` and `m3`, and `p3` joins `m3` and `m1`.
/// The legs must be those of a decay or a scattering, λ(p₁², p₂², p₃²) ≥ 0. Any argument may vanish as long as the
/// integral is infrared finite. The relative error is at most about 10⁻⁸ or 10⁻¹³ m²/p², whichever is larger.
pub fn c0(p1: f64, p2: f64, p3: f64, m1: f64, m2: f64, m3: f64) -> f64 {
    let (mut p, mut m) = ([p1, p2, p3], [m1, m2, m3]);
    let largest = (0..3).fold(0, |best, i| if p[i].abs() > p[best].abs() { i } else { best });
    p.rotate_left(largest);
    m.rotate_left(largest);
    let scale = m1.max(m2).max(m3).max(p[0].abs());
    let m = m.map(|mass| mass.max(1e-40 * scale));
    if p[0] == 0.0 {
        p[0] = 1e-40 * scale;
    }
    let (mut direction, mut slopes) = steepest_direction(p, m);
    if size(slopes) < 1e-11 * scale {
        // Δ is constant along n, which makes the formula 0/0; C₀ itself is smooth there.
        p[0] += 1e-8 * scale.copysign(p[0]);
        (direction, slopes) = steepest_direction(p, m);
    }
    let floor = 1e-18 * size(slopes);
    let corners = [0, 1, 2].map(|i| Corner { mass: m[i], slope: away_from_zero(slopes[i], floor) });
    // The unit of Δ drops out of the sum. This one keeps the integrand finite where L vanishes at a corner.
    let unit = corners.iter().fold(corners[0], |a, &b| if b.slope.abs() < a.slope.abs() { b } else { a }).mass;
    (0..3).map(|i| direction[(i + 2) % 3] * edge(p[i], corners[i], corners[(i + 1) % 3], unit)).sum()
}

/// I(a, b, c) = ∫₀^∞ t dt / ((t + a²)(t + b²)(t + c²)), which is 1/(2a²) for equal masses.
///
/// It is −C₀ at rest, as a function of masses that are not squared, and the second divided difference of x ln x.
/// A mass below 1 MeV counts as 1 MeV.
pub fn triangle(a: f64, b: f64, c: f64) -> f64 {
    let mut squares = [a, b, c].map(|mass| (mass * mass).max(1e-6));
    squares.sort_unstable_by(f64::total_cmp);
    let [low, middle, high] = squares;
    if high - low < 1e-5 * high {
        return 1.5 / (low + middle + high);
    }
    (log_ratio(high / middle) - log_ratio(low / middle)) / (high - low)
}

fn size(slopes: [f64; 3]) -> f64 {
    slopes[0].abs().max(slopes[1].abs()).max(slopes[2].abs())
}

fn away_from_zero(x: f64, floor: f64) -> f64 {
    if x.abs() < floor { floor } else { x }
}

/// Of the two light-like directions the one in which Δ changes more, and L at the three corners.
fn steepest_direction(p: [f64; 3], m: [f64; 3]) -> ([f64; 3], [f64; 3]) {
    let root = kallen(p[0], p[1], p[2]).max(0.0).sqrt();
    let [a, b] = [root, -root].map(|root| {
        let n = [(p[0] + p[1] - p[2] + root) / (2.0 * p[0]), (p[0] - p[1] + p[2] - root) / (2.0 * p[0]), -1.0];
        let from_masses = n[0] * (m[0] - m[2]) + n[1] * (m[1] - m[2]);
        (n, [0, 1, 2].map(|i| from_masses - n[(i + 1) % 3] * p[i] - n[(i + 2) % 3] * p[(i + 2) % 3]))
    });
    if size(a.1) >= size(b.1) { a } else { b }
}

/// The principal value of ∫₀¹ dy ln|Δ/unit| / L between two corners that the leg `p` joins.
fn edge(p: f64, a: Corner, b: Corner, unit: f64) -> f64 {
    let (a, b) = if a.mass >= b.mass { (a, b) } else { (b, a) };
    let (rise, mean) = (b.slope - a.slope, 0.5 * (a.slope + b.slope));
    if rise.abs() < FLAT_EDGE * mean.abs() {
        let (b0, b1) = b0_b1(p, a.mass, b.mass, unit);
        return -(b0 + rise / mean * (b1 + 0.5 * b0)) / mean;
    }
    // Each factor 1 − ry of Δ gives two dilogarithms and its value at the zero of L.
    let (dilogarithms, at_zero) = match roots(p, a.mass, b.mass) {
        Roots::Real(r1, r2) => [r1, r2].iter().fold((0.0, 1.0), |(sum, product), r| {
            let factor = away_from_zero(rise + r * a.slope, 1e-18 * rise.abs());
            (sum + li2(r * a.slope / factor) - li2(r * b.slope / factor), product * factor / rise)
        }),
        Roots::Pair(r) => {
            let factor = rise + r * a.slope;
            let z = r / factor;
            (2.0 * (complex_li2(z * a.slope) - complex_li2(z * b.slope)).re, (factor / rise).norm_sqr())
        }
    };
    (dilogarithms + (at_zero * a.mass / unit).abs().ln() * (b.slope / a.slope).abs().ln()) / rise
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::quadrature::adaptive;
    use crate::math::{Complex, sq};
    use approx::assert_relative_eq;
    use std::f64::consts::PI;

    /// The Feynman-parameter integral with x₃ = 1 − x and x₂ = xy; the one over y by partial fractions.
    fn integral([p1, p2, p3, m1, m2, m3]: [f64; 6]) -> f64 {
        // x = 1 − u² and a cut at every decade resolve the corner of a light propagator.
        let integrand = |u: f64| {
            let (x, rest) = (1.0 - u * u, u * u);
            let a = x * x * p1;
            let b = x * (m2 - m1) - a + x * rest * (p3 - p2);
            let c = x * m1 + rest * m3 - x * rest * p3;
            let root = Complex::from(b * b - 4.0 * a * c).sqrt();
            let inner = if root.im == 0.0 {
                let sum = (b + 2.0 * c).abs() + root.re;
                (sq(sum) / (4.0 * c * (a + b + c)).abs()).ln() * (b + 2.0 * c).signum() / root.re
            } else {
                2.0 * root.im.abs().atan2((b + 2.0 * c) * c.signum()) * c.signum() / root.im.abs()
            };
            if inner.is_finite() { -2.0 * u * x * inner } else { 0.0 }
        };
        (0..8).map(|n| adaptive(0.1f64.powi(n + 1), 0.1f64.powi(n), integrand)).sum()
    }

    #[test]
    fn triangle_equals_its_integral() {
        for [a, b, c] in [[1.0, 2.0, -3.0], [1.0, 1.0, 1.0], [2.0, 1.0, 2.0], [0.01, 1.0, 1.0], [1.0, 1.0, 1.000_006]] {
            let integrand = |t: f64| t * t / ((t + a * a) * (t + b * b) * (t + c * c));
            let integral = adaptive(-30.0, 30.0, |ln_t| integrand(ln_t.exp()));
            assert_relative_eq!(triangle(a, b, c), integral, max_relative = 1e-7);
        }
    }

    #[test]
    fn equals_the_feynman_integral_in_every_order_of_the_legs() {
        for point in [
            [9.0, 1.0, 0.5, 4.0, 5.0, 6.0],
            [9.0, 1.0, 0.5, 0.3, 0.4, 6.0],
            [9.0, 2.0, 1.5, 0.1, 0.2, 0.3],
            [9.0, 1.0, 4.0, 3.0, 5.0, 2.0],
            [9.0, 0.0, 2.0, 1.0, 3.0, 3.0],
            [9.0, 1e-9, 1e-7, 1.0, 2.0, 3.0],
            [9.0, 0.0, 0.0, 1.0, 2.0, 0.0],
            [-9.0, 1.0, 0.5, 1.0, 2.0, 3.0],
            [2.0, 2.0, 0.0, 1.0, 1.0, 1.0],
            [1e6, 1e5, 2e5, 3e4, 3e4, 1e10],
            [1e4, 25.0, 25.0, 1e10, 1e10, 3e4],
            [1e4, 25.0, 0.0, 1e10, 2e10, 3e10],
        ] {
            let [p1, p2, p3, m1, m2, m3] = point;
            let expected = integral(point);
            for value in [c0(p1, p2, p3, m1, m2, m3), c0(p2, p3, p1, m2, m3, m1), c0(p1, p3, p2, m2, m1, m3)] {
                assert_relative_eq!(value, expected, max_relative = 3e-6, epsilon = 0.0);
            }
        }
    }

    #[test]
    fn two_massless_legs_give_the_triangle_of_the_photon_decay() {
        assert_relative_eq!(c0(2.0, 0.0, 0.0, 1.0, 1.0, 1.0), -sq(PI / 4.0), max_relative = 1e-13);
        let above = 0.5 * (sq(4f64.ln()) - PI * PI) / 6.25;
        assert_relative_eq!(c0(0.0, 6.25, 0.0, 1.0, 1.0, 1.0), above, max_relative = 1e-13);
    }

    #[test]
    fn heavy_degenerate_masses_leave_the_value_at_rest() {
        for p in [0.0, 1e-3, 1.0, 1e2] {
            for split in [0.0, 1e-12, 1e-8] {
                let value = c0(p, 0.1 * p, 0.0, 1e10, 1e10 * (1.0 + split), 1e10);
                assert_relative_eq!(1e10 * value, -0.5, max_relative = 1e-3);
            }
        }
        assert_relative_eq!(1e10 * c0(1e4, 25.0, 25.0, 1e10, 1e10, 1e10), -0.5, max_relative = 1e-6);
        assert_relative_eq!(c0(0.0, 0.0, 0.0, 2.0, 1.0, 0.0), -(2f64.ln()), max_relative = 1e-12);
    }
}
