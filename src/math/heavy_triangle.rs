//! A triangle of heavy lines, by a fixed rule over its Feynman parameters.
//!
//! With each parameter divided by its mass, Δ is (1 − Σ k xᵢxⱼ)/(Σ xᵢ/mᵢ)². Each leg has a k, and its threshold at k = 4.

use super::quadrature::Rule;
use super::sq;
use super::tensor::{Mass, Triangle, Triangles};
use multiversion::multiversion;

/// The range of each rule: the largest ratio of two masses, and the largest k at the largest leg and at the others.
const COARSE: [f64; 3] = [2.3, 1.1, 0.8];
const FINE: [f64; 3] = [3.5, 2.8, 1.5];

impl Triangles {
    /// [`Self::closed_form`] for masses that are alike and far from their thresholds. Its error is below 4·10⁻⁴ C₀.
    #[inline(always)]
    pub fn by_quadrature(&self, masses: [&Mass; 3], bubbles: [f64; 3]) -> Option<Triangle> {
        let (order, legs) = (self.legs.order, &self.legs.squares);
        let (a, b, c) = (masses[order[0]], masses[order[1]], masses[order[2]]);
        let k = |leg: f64, a: &Mass, b: &Mass| (leg - sq(a.root - b.root)) * a.inverse * b.inverse;
        let curvatures = [k(legs[order[0]], a, b), k(legs[order[1]], b, c), k(legs[order[2]], c, a)];
        let (larger, inverses) = (|a: f64, b: f64| if a > b { a } else { b }, [a.inverse, b.inverse, c.inverse]);
        let ratio = larger(larger(a.root, b.root), c.root) * larger(larger(a.inverse, b.inverse), c.inverse);
        let is_within = |[most, own, others]: [f64; 3]| {
            ratio < most && curvatures[0] < own && larger(curvatures[1], curvatures[2]) < others
        };
        let mut moments = [0.0; 3];
        (moments[order[0]], moments[order[1]], moments[order[2]]) = if is_within(COARSE) {
            feynman_parameters(&const { Lanes::<3>::new::<4>() }, &inverses, &curvatures)
        } else if is_within(FINE) {
            feynman_parameters(&const { Lanes::<6>::new::<8>() }, &inverses, &curvatures)
        } else {
            return None;
        };
        Some(Triangle { c0: -(moments[0] + moments[1] + moments[2]), c: [moments[1], moments[2]], bubbles })
    }
}

/// Points with the parameters rt, r(1 − t) and 1 − r, dealt to eight lanes: six values of r, and four or eight of t.
struct Lanes<const N: usize> {
    t: [f64; 8],
    r: [[f64; 8]; N],
    weights: [[f64; 8]; N],
}

impl<const N: usize> Lanes<N> {
    const fn new<const T: usize>() -> Self {
        let (mut grid, mut point) = (Self { t: [0.0; 8], r: [[0.0; 8]; N], weights: [[0.0; 8]; N] }, 0);
        let (across, along) = (Rule::<T>::GAUSS, Rule::<6>::GAUSS);
        while point < 8 * N {
            let (n, lane, r) = (point / 8, point % 8, along.nodes[point / T]);
            (grid.t[lane], grid.r[n][lane]) = (across.nodes[point % T], r);
            grid.weights[n][lane] = r * across.weights[point % T] * along.weights[point / T];
            point += 1;
        }
        grid
    }
}

/// ∫ xᵢ/Δ over the triangle. Each lane has sums of its own, so every instruction set gives the same bits.
#[multiversion(targets("x86_64+avx2"))]
fn feynman_parameters<const N: usize>(grid: &Lanes<N>, inverses: &[f64; 3], curvatures: &[f64; 3]) -> (f64, f64, f64) {
    let ([a, b, c], [k0, k1, k2], mut moments) = (*inverses, *curvatures, [[0.0; 8]; 3]);
    for (lane, t) in grid.t.iter().enumerate() {
        let (rise, linear) = (b - c + (a - b) * t, k1 + (k2 - k1) * t);
        let (square, mut outer, mut inner) = (k0 * t * (1.0 - t) - linear, -0.0, -0.0);
        for n in 0..N {
            let r = grid.r[n][lane];
            let term = grid.weights[n][lane] / (sq(c + r * rise) * (1.0 - r * (linear + r * square)));
            (outer, inner) = (outer + r * term, inner + term);
        }
        (moments[0][lane], moments[1][lane], moments[2][lane]) = (t * outer, outer - t * outer, inner - outer);
    }
    let sum = |m: &[f64; 8]| a * b * c * (((m[0] + m[4]) + (m[2] + m[6])) + ((m[1] + m[5]) + (m[3] + m[7])));
    (a * sum(&moments[0]), b * sum(&moments[1]), c * sum(&moments[2]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::sweep::sweep;
    use crate::math::tensor::Regulators;

    #[test]
    fn the_fixed_rules_equal_the_closed_form_where_they_apply() {
        let applied = std::cell::Cell::new(0);
        sweep(3000, 4e-4, |[a, b, c, parent, first, second, turn]| {
            let (masses, parent) = ([a, b, c].map(|mass| mass.logarithmic(1.0, 4.0)), parent.logarithmic(0.3, 7.0));
            let first = parent * sq(first.linear(0.0, 0.995));
            let mut legs = [parent, first, (parent - first) * second.linear(0.0, 0.95)].map(sq);
            legs.rotate_left(turn.among(&[0, 1, 2]));
            let (exact, lines) = (
                Triangle::new(legs, masses.map(sq), Regulators { mu2: 1.0, photon: 1.0 }),
                masses.map(|m| Mass::new(m, 1.0)),
            );
            Triangles::new(legs, 1.0).by_quadrature(lines.each_ref(), exact.bubbles).map_or(
                0.0,
                |Triangle { c0, c, .. }| {
                    applied.set(applied.get() + 1);
                    (c0 - exact.c0).abs().max((c[0] - exact.c[0]).abs()).max((c[1] - exact.c[1]).abs()) / exact.c0
                },
            )
        });
        assert!(applied.get() > 1500);
    }
}
