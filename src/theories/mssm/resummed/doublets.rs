//! The algebra of two Higgs doublets, in the basis where the first has the whole vacuum value and the second none.
//!
//! The potential is ½Z₁a² + ½Z₂b² + Z₃ab + Z₄|c|² + Z₅ Re c² + 2(Z₆a + Z₇b) Re c,
//! with a = H₁†H₁, b = H₂†H₂ and c = H₁†H₂. Then M_h² ≈ Z₁v².

use crate::math::sq;
use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

/// A coupling of the light and of the heavy doublet.
pub type ByDoublet = [f64; 2];

/// A list of numbers that adds and scales as a vector.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Linear<const N: usize>(pub [f64; N]);

impl<const N: usize> Linear<N> {
    pub const ZERO: Self = Self([0.0; N]);
}

impl<const N: usize> Add for Linear<N> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] + other.0[i]))
    }
}

impl<const N: usize> Sub for Linear<N> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] - other.0[i]))
    }
}

impl<const N: usize> Mul<f64> for Linear<N> {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(from_fn(|i| self.0[i] * factor))
    }
}

/// The entries 11, 12 and 22 of a symmetric P, which stands for Σ P_ij H_i†H_j.
pub type Bilinear = Linear<3>;
/// Z₁ to Z₇.
pub type Potential = Linear<7>;

/// The directions of H_u and H_d.
pub fn directions(tan_beta: f64) -> [ByDoublet; 2] {
    let cos = (1.0 + sq(tan_beta)).sqrt().recip();
    [[cos * tan_beta, cos], [cos, -cos * tan_beta]]
}

/// The symmetric part of x ⊗ y.
pub fn outer(x: ByDoublet, y: ByDoublet) -> Bilinear {
    Linear([x[0] * y[0], 0.5 * (x[0] * y[1] + x[1] * y[0]), x[1] * y[1]])
}

pub fn square(x: ByDoublet) -> Bilinear {
    outer(x, x)
}

/// |H_d|² − |H_u|², the source of the D-terms.
pub fn imbalance(tan_beta: f64) -> Bilinear {
    let [up, down] = directions(tan_beta);
    square(down) - square(up)
}

/// The product of two bilinears.
pub fn product(Linear([p1, p, p2]): Bilinear, Linear([q1, q, q2]): Bilinear) -> Potential {
    Linear([
        2.0 * p1 * q1,
        2.0 * p2 * q2,
        p1 * q2 + p2 * q1,
        2.0 * p * q,
        2.0 * p * q,
        p1 * q + p * q1,
        p2 * q + p * q2,
    ])
}

/// The same with the SU(2) indices in one loop: Σ P_ij Q_kl (H_i†H_l)(H_k†H_j).
pub fn chain(p: Bilinear, q: Bilinear) -> Potential {
    let mut potential = product(p, q);
    potential.0.swap(2, 3);
    potential
}

/// The supersymmetric potential, for g′² and g².
pub fn d_terms([g1, g2]: [f64; 2], tan_beta: f64) -> Potential {
    let c = imbalance(tan_beta);
    chain(c, c) * (0.25 * g2) + product(c, c) * (0.125 * (g1 - g2))
}

/// The square of the gauge bosons' mass matrix, as it enters the β functions.
pub fn gauge_box([g1, g2]: [f64; 2]) -> Potential {
    let (even, odd) = (0.75 * (3.0 * sq(g2) + sq(g1)), 1.5 * g1 * g2);
    Linear([even + odd, even + odd, even - odd, 2.0 * odd, 0.0, 0.0, 0.0])
}

/// A small rescaling of the fields, such as an anomalous dimension γ.
///
/// It comes with the rotation that keeps the vacuum in the first doublet: H₁ gains γ₁₁H₁ + 2γ₁₂H₂, and H₂ gains γ₂₂H₂.
#[derive(Clone, Copy)]
pub struct FieldMixing(pub Bilinear);

impl FieldMixing {
    /// The change of a Yukawa coupling.
    pub fn of_pair(self, [light, heavy]: ByDoublet) -> ByDoublet {
        let [first, mixed, second] = self.0.0;
        [first * light, 2.0 * mixed * light + second * heavy]
    }

    /// The change of the quartic couplings.
    #[inline(always)]
    pub fn of_potential(self, Linear([z1, z2, z3, z4, z5, z6, z7]): Potential) -> Potential {
        let [first, mixed, second] = self.0.0;
        let middle = |z: f64| 2.0 * (first + second) * z + 4.0 * mixed * z6;
        Linear([
            4.0 * first * z1,
            4.0 * second * z2 + 8.0 * mixed * z7,
            middle(z3),
            middle(z4),
            middle(z5),
            (3.0 * first + second) * z6 + 2.0 * mixed * z1,
            (first + 3.0 * second) * z7 + 2.0 * mixed * (z3 + z4 + z5),
        ])
    }
}

/// λ₁ to λ₇, the couplings in the basis of H_d and H_u.
pub fn in_gauge_basis(Linear([z1, z2, z3, z4, z5, z6, z7]): Potential, tan_beta: f64) -> Potential {
    let [[sin, cos], _] = directions(tan_beta);
    let (light, heavy) = ([cos, sin], [-sin, cos]);
    let (a, b, c) = (square(light), square(heavy), outer(light, heavy));
    // |c|² is a chain of a and b, and Re c² = 2(Re c)² − |c|².
    product(a, a * (0.5 * z1) + b * z3 + c * (2.0 * z6))
        + product(b, b * (0.5 * z2) + c * (2.0 * z7))
        + chain(a, b) * (z4 - z5)
        + product(c, c) * (2.0 * z5)
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn the_d_terms_have_their_textbook_form_in_the_gauge_basis() {
        let lambda = in_gauge_basis(d_terms([0.1, 0.4], 3.0), 3.0).0;
        assert_abs_diff_eq!(lambda[..], [0.125, 0.125, 0.075, -0.2, 0.0, 0.0, 0.0], epsilon = 1e-15);
    }

    #[test]
    fn legs_act_on_a_potential_as_on_the_couplings_that_it_is_made_of() {
        let (legs, x, y) = (FieldMixing(Linear([1e-6, 2e-6, -3e-6])), [0.7, 0.2], [-0.3, 0.9]);
        let moved = |pair: ByDoublet| (Linear(pair) + Linear(legs.of_pair(pair))).0;
        let potential = |x, y| chain(square(x), square(y)) + product(outer(x, y), square(x));
        let change = potential(moved(x), moved(y)) - potential(x, y);
        assert_abs_diff_eq!(change.0[..], legs.of_potential(potential(x, y)).0, epsilon = 1e-10);
    }
}
