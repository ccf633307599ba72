//! The one-loop integrals of a decay, in the forms that its diagrams need. They are real parts, in the conventions of
//! Denner (arXiv:0709.1075). All arguments are squares, and a mass of exactly zero is the photon's.

use super::bubble::{b0, moments_and_slope, with_logarithm};
use super::kinematics::kallen;
use super::polylog::li2;
use super::vertex::Legs;
use super::{ZETA2, sq};

/// What cuts off the divergences. No width depends on the photon's mass.
#[derive(Clone, Copy, Debug)]
pub struct Regulators {
    /// The square of the DR-bar scale.
    pub mu2: f64,
    /// In GeV.
    pub photon: f64,
}

/// Where a momentum is below this fraction of a squared mass, a difference in it cancels. It is then taken at this
/// fraction, which is also the relative error.
const AT_REST: f64 = 1e-4;

/// Near a threshold a slope is taken across this fraction of the momentum on either side. That stands in for the width
/// of the boson, which cuts off the infinite slope there.
pub const SMEARING: f64 = 0.01;

/// The mass of a propagator, in the forms that its integrals need.
#[derive(Clone, Copy, Debug)]
pub struct Mass {
    pub square: f64,
    pub root: f64,
    pub(super) inverse: f64,
    /// ln(m²/μ²)
    ln: f64,
}

impl Mass {
    pub fn new(root: f64, mu2: f64) -> Self {
        Self { square: sq(root), root, inverse: root.recip(), ln: if root > 0.0 { (sq(root) / mu2).ln() } else { 0.0 } }
    }

    /// The tadpole A₀.
    pub fn a0(&self) -> f64 {
        self.square * (1.0 - self.ln)
    }
}

/// The two-point integrals at one momentum.
#[derive(Clone, Copy, Debug)]
pub struct Bubble {
    pub b0: f64,
    pub b1: f64,
    /// ∂B₀/∂s
    pub slope: f64,
}

impl Bubble {
    pub fn new(s: f64, [first, second]: [&Mass; 2], photon: f64) -> Self {
        let (heavy, light) = if first.square >= second.square { (first, second) } else { (second, first) };
        let ((plain, moment), slope) = if s == 0.0 {
            let r = (heavy.square - light.square) / heavy.square;
            let (plain, moment) = with_logarithm(r, || light.ln - heavy.ln);
            ((plain, moment), if r == 0.0 { 1.0 / 6.0 } else { (plain - 2.0 * moment) / r } / heavy.square)
        } else if light.square == 0.0 && s == heavy.square {
            ((-2.0, -1.5), -(1.0 + (photon * heavy.inverse).ln()) / s)
        } else {
            let (moments, slope) = moments_and_slope(s, heavy.square, light.square);
            // Beside a heavy line of the boson's own mass, a light line sets the distance to the threshold.
            let step = (SMEARING * s.min(2.0 * s.sqrt() * light.root)).max(AT_REST * heavy.square);
            let at = |momentum| b0(momentum, heavy.square, light.square, s);
            let is_near = (sq(heavy.root + light.root) - s).abs() < 30.0 * step;
            (moments, if is_near { (at(s + step) - at(s - step)) / (2.0 * step) } else { slope })
        };
        let (b0, b1) = (-heavy.ln - plain, 0.5 * heavy.ln + moment);
        Self { b0, b1: if first.square >= second.square { b1 } else { -b0 - b1 }, slope }
    }

    /// The divided difference of B₀ between two momenta, from its `bubbles` at them.
    pub fn chord([s1, s2]: [f64; 2], [first, second]: [Self; 2], heavier: f64) -> f64 {
        match (s1 - s2).abs() > AT_REST * heavier {
            true => (first.b0 - second.b0) / (s1 - s2),
            false => 0.5 * (first.slope + second.slope),
        }
    }
}

/// A triangle with the propagators l² − m₀², (l + q₁)² − m₁² and (l + q₂)² − m₂².
#[derive(Clone, Copy, Debug)]
pub struct Triangle {
    pub c0: f64,
    /// C₁ and C₂, the coefficients of q₁ and q₂ in the integral of l.
    pub c: [f64; 2],
    /// The B₀ of each leg.
    pub bubbles: [f64; 3],
}

impl Triangle {
    /// One triangle by itself, as in [`Triangles`].
    pub fn new(legs: [f64; 3], masses: [f64; 3], Regulators { mu2, photon }: Regulators) -> Self {
        let bubbles = [0, 1, 2].map(|i| b0(legs[i], masses[i], masses[(i + 1) % 3], mu2));
        Triangles::new(legs, photon).closed_form(masses, bubbles)
    }

    /// C₀ with all legs at zero, from the `bubbles` there. C₁ and C₂ are left at zero.
    #[inline]
    pub fn at_rest(masses: [f64; 3], bubbles: [&Bubble; 3]) -> Self {
        let ([a, b, c], [first, second, third]) = (masses, bubbles);
        let wider = |x: [f64; 2], y: [f64; 2]| if x[0].abs() > y[0].abs() { x } else { y };
        let [gap, rise] = wider([a - b, third.b0 - second.b0], [b - c, first.b0 - third.b0]);
        let c0 = if gap.abs() > AT_REST * a { rise / gap } else { -(first.slope + second.slope + third.slope) };
        Self { c0, c: [0.0; 2], bubbles: [first.b0, second.b0, third.b0] }
    }

    /// C₁ and C₂ from the scalar integrals (Passarino and Veltman).
    fn reduced(legs: &Legs, [m0, m1, m2]: [f64; 3], c0: f64, bubbles: [f64; 3]) -> [f64; 2] {
        let [first, between, second] = legs.squares;
        let product = 0.5 * (first + second - between);
        let r1 = bubbles[2] - bubbles[1] - (first - m1 + m0) * c0;
        let r2 = bubbles[0] - bubbles[1] - (second - m2 + m0) * c0;
        let factor = -2.0 / sq(legs.root);
        [factor * (second * r1 - product * r2), factor * (first * r2 - product * r1)]
    }
}

/// The triangles between the three legs q₁², (q₁ − q₂)² and q₂² of one open decay.
pub struct Triangles {
    pub(super) legs: Legs,
    photon: f64,
    /// Recent values of C₀ with their masses, which a vector boson and its Goldstone boson share.
    known: [([f64; 3], f64); 32],
}

impl Triangles {
    pub fn new(legs: [f64; 3], photon: f64) -> Self {
        Self { legs: Legs::new(legs), photon, known: [([0.0; 3], 0.0); 32] }
    }

    /// A photon must join two legs that are on the mass shells of its neighbours.
    pub fn closed_form(&mut self, masses: [f64; 3], bubbles: [f64; 3]) -> Triangle {
        let hash = masses.iter().fold(0, |hash, mass| (hash ^ mass.to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 5);
        let known = &mut self.known[(hash >> 54) as usize];
        if known.0 != masses {
            let c0 = match masses.iter().position(|&mass| mass == 0.0).map(|photon| (photon + 1) % 3) {
                Some(leg) => soft_triangle(self.legs.squares[leg], [masses[leg], masses[(leg + 1) % 3]], self.photon),
                None => self.legs.c0(masses),
            };
            *known = (masses, c0);
        }
        let (c0, least) = (known.1, AT_REST * (masses[0] + masses[1] + masses[2]));
        if self.legs.root >= least {
            return Triangle { c0, c: Triangle::reduced(&self.legs, masses, c0, bubbles), bubbles };
        }
        let faster = self.legs.faster(least);
        let moved = [0, 1, 2].map(|i| b0(faster.squares[i], masses[i], masses[(i + 1) % 3], least));
        Triangle { c0, c: Triangle::reduced(&faster, masses, faster.c0(masses), moved), bubbles }
    }
}

/// Re C₀(m₁², t, m₂², λ², m₁², m₂²) for a small photon mass λ, above the threshold or below the pseudo-threshold
/// (Beenakker and Denner, Nucl. Phys. B338 (1990) 349).
pub fn soft_triangle(t: f64, masses: [f64; 2], photon: f64) -> f64 {
    soft_triangle_with_root(t, masses, kallen(t, masses[0], masses[1]).max(0.0).sqrt(), photon)
}

/// The same for a caller that has λ^½(t, m₁², m₂²) without the rounding of the squares, as it must at a threshold.
pub fn soft_triangle_with_root(t: f64, masses: [f64; 2], root: f64, photon: f64) -> f64 {
    let ([m1, m2], product) = (masses.map(f64::sqrt), masses[0] + masses[1] - t);
    let root = root.max(1e-14 * product.abs());
    let sum = product.abs() + root;
    let (x, ln_x) = ((2.0 * m1 * m2 / sum).copysign(product), (2.0 * m1 * m2 / sum).ln());
    let logarithms = ln_x * ((sq(2.0 * root / (sum * photon)) * m1 * m2).ln() - 0.5 * ln_x) + 0.5 * sq((m1 / m2).ln());
    let dilogarithms = li2(x * x) + li2(1.0 - x * m1 / m2) + li2(1.0 - x * m2 / m1);
    product.signum() * (logarithms + dilogarithms + if x < 0.0 { 2.0 * ZETA2 } else { -ZETA2 }) / root
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::quadrature::Rule;
    use crate::math::vertex::c0;
    use approx::assert_relative_eq;

    const REGULATORS: Regulators = Regulators { mu2: 3.0, photon: 1e-4 };

    #[test]
    fn the_vector_integral_is_its_feynman_integral_down_to_rest() {
        let masses = [4.0, 5.0, 7.0];
        for size in [1.0, 1e-3, 1e-5, 1e-12] {
            let legs = [0.5, 9.0, 1.0].map(|leg| leg * size);
            let moment = |weight: fn(f64, f64) -> f64| {
                Rule::<16>::GAUSS.integrate(0.0, 1.0, |x| {
                    Rule::<16>::GAUSS.integrate(0.0, 1.0 - x, |y| {
                        let z = 1.0 - x - y;
                        let delta = z * masses[0] + x * masses[1] + y * masses[2];
                        weight(x, y) / (delta - z * x * legs[0] - x * y * legs[1] - y * z * legs[2])
                    })
                })
            };
            let Triangle { c0, c, .. } = Triangle::new(legs, masses, REGULATORS);
            let expected = [-moment(|_, _| 1.0), moment(|x, _| x), moment(|_, y| y)];
            assert_relative_eq!([c0, c[0], c[1]][..], expected[..], max_relative = 1e-4);
        }
    }

    #[test]
    fn a_bubble_has_the_values_and_the_slope_of_b0() {
        for (s, m1, m2) in
            [(0.0, 1.0, 1.0), (0.0, 1.0, 1.001), (0.0, 0.0, 2.0), (0.0, 3.0, 1.0), (1.0, 1.0, 2.0), (40.0, 2.0, 1.0)]
        {
            let Bubble { b0, b1, slope } = Bubble::new(s, [&Mass::new(m1, 3.0), &Mass::new(m2, 3.0)], 1.0);
            let at = |s: f64| crate::math::bubble::b0_b1(s, sq(m1), sq(m2), 3.0);
            let expected = [at(s).0, at(s).1, (at(s + 1e-4).0 - at(s - 1e-4).0) / 2e-4];
            assert_relative_eq!([b0, b1, slope][..], expected[..], max_relative = 1e-7);
        }
    }

    #[test]
    fn the_triangle_at_rest_follows_from_its_bubbles() {
        for roots in [[1.0, 2.0, 3.0], [2.0, 1.0, 2.0], [1.0, 1.0, 1.0], [1.0, 1.00001, 1.0], [1.0, 1.0, 1.001]] {
            let masses = roots.map(|root| Mass::new(root, 3.0));
            let bubbles = [0, 1, 2].map(|i| Bubble::new(0.0, [&masses[i], &masses[(i + 1) % 3]], 1.0));
            let expected = -crate::math::vertex::triangle(roots[0], roots[1], roots[2]);
            assert_relative_eq!(Triangle::at_rest(roots.map(sq), bubbles.each_ref()).c0, expected, max_relative = 1e-8);
        }
    }

    #[test]
    fn a_heavy_line_beside_two_light_ones_keeps_their_threshold() {
        let (legs, masses) = ([0.5, 9.0, 1.0], [1.0, 2.0]);
        // The heavy line shrinks to a point, and leaves a bubble that is cut off at its mass.
        for heavy in [1e7, 1e13] {
            let c0 = Triangle::new(legs, [heavy, masses[0], masses[1]], REGULATORS).c0;
            assert_relative_eq!(heavy * c0, 1.0 - b0(legs[1], masses[0], masses[1], heavy), max_relative = 1e-5);
        }
    }

    #[test]
    fn the_soft_triangle_is_the_general_one_with_a_light_photon() {
        for (t, [m1, m2]) in [(30.0, [1.0, 4.0]), (0.5, [1.0, 9.0]), (0.0, [0.3, 9.0])] {
            let general = c0(m1, t, m2, sq(REGULATORS.photon), m1, m2);
            assert_relative_eq!(soft_triangle(t, [m1, m2], REGULATORS.photon), general, max_relative = 1e-3);
        }
    }
}
