//! The scalar one-loop three-point function with real masses. All arguments are squared masses.
//!
//! C₀ = −∫ d²x / Δ over the triangle x₁ + x₂ + x₃ = 1, with Δ = Σ xᵢmᵢ² − x₁x₂p₁² − x₂x₃p₂² − x₃x₁p₃² − i0.
//! Along a light-like direction n, Δ is linear with a slope L ('t Hooft and Veltman, Nucl. Phys. B153 (1979) 365).
//! Gauss's theorem then leaves one integral of ln Δ / L along each edge.

use super::bubble::{Roots, b0, roots};
use super::kinematics::kallen;
use super::log_ratio;
use super::polylog::Dilogarithms;
use multiversion::multiversion;

/// Where λ^½ of the legs is below this fraction of the largest argument, the dilogarithms cancel.
const SLOWEST: f64 = 1e-8;

/// Re C₀ in the sign and order of Denner (arXiv:0709.1075) and LoopTools; C₀(0, 0, 0, m², m², m²) = −1/(2m²).
///
/// The leg `p1` joins the propagators `m1` and `m2`, `p2` joins `m2` and `m3`, and `p3` joins `m3` and `m1`.
/// The legs must be those of a decay or a scattering, λ(p₁², p₂², p₃²) ≥ 0. Any argument may vanish as long as the
/// integral is infrared finite. The relative error is about 10⁻¹⁴ m²/λ^½, and at most 10⁻⁶.
pub fn c0(p1: f64, p2: f64, p3: f64, m1: f64, m2: f64, m3: f64) -> f64 {
    Legs::new([p1, p2, p3]).c0([m1, m2, m3])
}

/// The part of [`c0`] that needs no masses.
#[derive(Clone, Copy, Debug)]
pub struct Legs {
    pub squares: [f64; 3],
    /// λ^½, with the sign of the largest leg.
    pub root: f64,
    /// The legs in their cyclic order, from the largest.
    pub order: [usize; 3],
    /// For each of the two directions, in that order: n₁ and n₂, with n₃ = −1, and the legs' part of L at the corners.
    directions: [([f64; 2], [f64; 3]); 2],
}

impl Legs {
    pub fn new(squares: [f64; 3]) -> Self {
        let largest = (0..3).fold(0, |best, i| if squares[i].abs() > squares[best].abs() { i } else { best });
        // In this order λ does not cancel beside a light leg.
        let order = [0, 1, 2].map(|i| (largest + i) % 3);
        let [p1, p2, p3] = order.map(|i| squares[i]);
        Self::with_root(squares, kallen(p1, p2, p3).max(0.0).sqrt(), order)
    }

    fn with_root(squares: [f64; 3], root: f64, order: [usize; 3]) -> Self {
        let [p1, p2, p3] = order.map(|i| squares[i]);
        let root = root.copysign(p1);
        let small = |own: f64, other: f64| if own == 0.0 { 0.0 } else { 2.0 * own / (p1 - other + own + root) };
        let directions = [[1.0 - small(p3, p2), small(p3, p2)], [small(p2, p3), 1.0 - small(p2, p3)]]
            .map(|n @ [n1, n2]| (n, [p3 - n2 * p1, p2 - n1 * p1, -n1 * p3 - n2 * p2]));
        Self { squares, root, order, directions }
    }

    /// With the largest leg so much larger that λ^½ is `root`.
    pub fn faster(&self, root: f64) -> Self {
        let (mut squares, [p1, p2, p3]) = (self.squares, self.order.map(|i| self.squares[i]));
        squares[self.order[0]] = p2 + p3 + (root * root + 4.0 * p2 * p3).sqrt().copysign(p1);
        Self::with_root(squares, root, self.order)
    }

    #[inline]
    pub fn c0(&self, masses: [f64; 3]) -> f64 {
        three_edges(self, &masses)
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn three_edges(legs: &Legs, &masses: &[f64; 3]) -> f64 {
    let ([i, j, k], larger) = (legs.order, |a: f64, b: f64| if a > b { a } else { b });
    let p = [legs.squares[i], legs.squares[j], legs.squares[k]];
    let scale = larger(larger(masses[0], masses[1]), larger(masses[2], p[0].abs()));
    let m = [larger(masses[i], 1e-40 * scale), larger(masses[j], 1e-40 * scale), larger(masses[k], 1e-40 * scale)];
    if legs.root.abs() < 0.5 * SLOWEST * scale {
        // What still depends on the leg is the bubble to which a heavy line opposite it shrinks the loop.
        let faster = legs.faster(SLOWEST * scale);
        let [own, moved] = [legs, &faster].map(|legs| b0(legs.squares[i], m[0], m[1], scale));
        return faster.c0(masses) - if m[2] == scale { (own - moved) / scale } else { 0.0 };
    }
    // The direction in which the masses change Δ more keeps the zero of L away from a light corner.
    let [first, second] = legs.directions.each_ref().map(|([n1, n2], _)| n1 * (m[0] - m[2]) + n2 * (m[1] - m[2]));
    let (from_masses, (_, from_legs), root) = match first.abs() >= second.abs() {
        true => (first, &legs.directions[0], legs.root),
        false => (second, &legs.directions[1], -legs.root),
    };
    let slopes = from_legs.map(|from_legs| away_from_zero(from_masses + from_legs, 1e-18 * root.abs()));
    // The zero of L has one Δ on all three edges, whose logarithm drops out. Only its rounding is left to add.
    let (mut sum, mut rounding) = (Dilogarithms::default(), 0.0);
    let unit = edge(p[0], [m[0], m[1]], [slopes[0], slopes[1]], &mut sum);
    for (i, j) in [(1, 2), (2, 0)] {
        if slopes[i] != slopes[j] {
            let at_zero = edge(p[i], [m[i], m[j]], [slopes[i], slopes[j]], &mut sum);
            if (at_zero - unit).abs() > 1e-11 * unit {
                rounding += (at_zero / unit).ln() * (slopes[j] / slopes[i]).abs().ln();
            }
        }
    }
    (sum.sum() + rounding) / root
}

/// Adds the principal value of ∫ dL/L ln|Δ/Δ₀| between two corners that the leg `p` joins, which have these masses
/// and these values of L. Returns |Δ₀|, which is |Δ| at the zero of L.
#[inline(always)]
fn edge(p: f64, [m1, m2]: [f64; 2], [l1, l2]: [f64; 2], sum: &mut Dilogarithms) -> f64 {
    let (heavier, lighter, start, rise) = if m1 >= m2 { (m1, m2, l1, l2 - l1) } else { (m2, m1, l2, l1 - l2) };
    // Each factor 1 − ry of Δ gives two dilogarithms.
    let mut real = |r: f64| {
        let factor = away_from_zero(rise + r * start, 1e-18 * rise.abs());
        sum.add([r / factor * l1, r / factor * l2]);
        factor
    };
    if p == 0.0 {
        return heavier * (real(1.0 - lighter / heavier) / rise).abs();
    }
    let product = match roots(p, heavier, lighter) {
        Roots::Real(r1, r2) => (real(r1) * real(r2)).abs(),
        Roots::Pair(r) => {
            let factor = rise + r * start;
            let z = r * factor.conj() * factor.norm_sqr().recip();
            sum.add_pair([z * l1, z * l2]);
            factor.norm_sqr()
        }
    };
    heavier * product / (rise * rise)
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

#[inline(always)]
fn away_from_zero(x: f64, floor: f64) -> f64 {
    if x.abs() < floor { floor } else { x }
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
    fn the_order_of_the_legs_costs_no_digits_beside_a_slow_daughter() {
        let ([p1, p2, p3], [m1, m2, m3]) = ([3.5e-8, 3.3178, 3.3165], [4.25, 1.14, 1.28]);
        assert_relative_eq!(c0(p1, p2, p3, m1, m2, m3), c0(p2, p1, p3, m3, m2, m1), max_relative = 1e-11);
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
        assert_relative_eq!(c0(0.0, 0.0, 0.0, 2.0, 1.0, 0.0), -(2f64.ln()), max_relative = 1e-6);
    }
}
