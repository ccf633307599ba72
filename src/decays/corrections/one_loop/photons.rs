//! Real photons in the two-body decay of a scalar, over the whole phase space.
//!
//! With z = p_a·k/p·k, the squared amplitude is (Q_a − Qz)² times that of a neutral parent: the Born term with the
//! eikonal factor, and a hard term from the spins. The integral over z is done in closed form.

use crate::math::elementary::ln;
use crate::math::kinematics::velocity;
use crate::math::polylog::li2;
use crate::math::quadrature::{Rule, weighted_sums};
use crate::math::{LOOP, ZETA2, sq};

/// The hard term of the squared amplitude, over the Born term's.
#[derive(Clone, Copy)]
pub enum Hard {
    /// This factor times 1/(z(1 − z)).
    Fermions(f64),
    /// The second daughter is a W.
    Vector,
}

/// A charge that moves along the axis of the decay.
#[derive(Clone, Copy)]
struct Current {
    charge: f64,
    /// The rapidity y, and e⁻²ʸ.
    rapidity: f64,
    exponential: f64,
    /// ∫₀^y t coth t dt
    integral: f64,
}

impl Current {
    /// `sinh` is the momentum over the mass, with its sign.
    fn new(charge: f64, sinh: f64) -> Self {
        let x = sq(sinh.abs() + (1.0 + sq(sinh)).sqrt()).recip();
        let y = -0.5 * x.ln();
        let integral = if y < 1e-4 { y } else { 0.5 * (sq(y) - li2(x) + ZETA2) + y * (1.0 - x).ln() };
        let exponential = if sinh < 0.0 { x.recip() } else { x };
        Self { charge, rapidity: y.copysign(sinh), exponential, integral: integral.copysign(sinh) }
    }
}

/// The squared amplitude, with the factors of the two kinds of [`Hard`] term.
struct Terms {
    masses: [f64; 2],
    charges: [f64; 2],
    of_fermions: f64,
    of_vector: f64,
}

impl Terms {
    /// The integrals of (Q_a − Qz)² over z and over z², where z has this `range`; for `i` = 1 those of b.
    #[inline(always)]
    fn integrals(&self, i: usize, s: f64, range: f64) -> (f64, f64) {
        let (own, total, square) = (self.charges[i], self.charges[0] + self.charges[1], sq(self.masses[i]));
        let high = 0.5 * (1.0 + (square - sq(self.masses[1 - i])) / s + range);
        let low = square / (s * high);
        let ln = ln(high / low);
        let simple = sq(own) * ln - 2.0 * own * total * range + 0.5 * sq(total) * range * (high + low);
        (simple, sq(own) * range / (high * low) - 2.0 * own * total * ln + sq(total) * range)
    }

    /// For the daughters' squared mass s: the eikonal and the hard term.
    #[inline(always)]
    fn at(&self, s: f64) -> (f64, f64) {
        let [m1, m2] = self.masses;
        let range = ((s - sq(m1 + m2)) * (s - sq(m1 - m2))).sqrt() / s;
        let ((first, first_squared), (second, second_squared)) =
            (self.integrals(0, s, range), self.integrals(1, s, range));
        let eikonal = (s - sq(m1) - sq(m2)) * (first + second) - sq(m1) * first_squared - sq(m2) * second_squared;
        (eikonal, self.of_fermions * (first + second) + self.of_vector * second_squared)
    }
}

/// Γ(abγ)/Γ(ab) over e², for daughters of these masses and `charges` and a photon of a small mass.
pub fn real_photons(parent: f64, masses: [f64; 2], charges: [f64; 2], hard: Hard, photon: f64) -> f64 {
    let (masses @ [m1, m2], total) = (masses.map(|mass| mass.max(1e-3)), charges[0] + charges[1]);
    let (root, most) = (sq(parent) * velocity(parent, m1, m2), 0.5 * (sq(parent) - sq(m1 + m2)));

    // The eikonal factor without recoil, up to the largest energy. All three momenta lie on one axis.
    let [a, b] =
        [(charges[0], m1), (charges[1], -m2)].map(|(charge, mass)| Current::new(charge, 0.5 * root / (parent * mass)));
    let at_rest = Current { charge: -total, rapidity: 0.0, exponential: 1.0, integral: 0.0 };
    let logarithm = 2.0 * (2.0 * most / (parent * photon)).ln();
    let coth = |a: Current, b: Current| (a.exponential + b.exponential) / (a.exponential - b.exponential);
    let own = |a: Current| sq(a.charge) * (logarithm - 2.0 * a.rapidity * coth(at_rest, a));
    let dipole = |a: Current, b: Current| {
        a.charge * b.charge * (logarithm * (b.rapidity - a.rapidity) - 2.0 * (b.integral - a.integral)) * coth(a, b)
    };
    let soft = -2.0 * (sq(total) * (logarithm - 2.0) + own(a) + own(b))
        - 4.0 * (dipole(a, b) + dipole(at_rest, a) + dipole(at_rest, b));

    let (of_fermions, of_vector) = match hard {
        Hard::Fermions(factor) => (factor, 0.0),
        Hard::Vector => (0.0, 8.0 * sq(m2 / root)),
    };
    let terms = Terms { masses, charges, of_fermions, of_vector };
    let without_recoil = terms.at(sq(parent)).0;
    let [spectrum] = weighted_sums::<12, 1, _>(
        Rule::<12>::ROOT_AT_END.points(0.0, most),
        #[inline(always)]
        |x: f64| {
            let (eikonal, hard) = terms.at(sq(parent) - 2.0 * x);
            [(eikonal - without_recoil) / x + x * hard]
        },
    );
    LOOP * (soft + 4.0 * spectrum / root)
}
