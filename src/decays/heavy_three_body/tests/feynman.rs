//! The amplitudes once more, diagram by diagram, with explicit Dirac matrices and polarisation vectors.

use super::super::quark_pair::QuarkPair;
use crate::math::kinematics::velocity;
use crate::math::{Complex, sq};
use std::array::from_fn;
use std::f64::consts::PI;

pub type Vector = [f64; 4];
type Spinor = [Complex; 4];

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]
}

fn combine(x: f64, a: Vector, y: f64, b: Vector) -> Vector {
    from_fn(|mu| x * a[mu] + y * b[mu])
}

/// Three momenta in the rest frame of the first two, whose squared mass is `s`, and the density of phase
/// space that turns Σ|ℳ|² into dΓ/(ds d cosine).
pub fn phase_space(parent: f64, [m1, m2, m3]: [f64; 3], s: f64, cosine: f64) -> ([Vector; 3], f64) {
    let root = s.sqrt();
    let (outer, inner) = (velocity(parent, root, m3), velocity(root, m1, m2));
    let (p, k, sine) = (0.5 * root * inner, 0.5 * sq(parent) * outer / root, (1.0 - sq(cosine)).sqrt());
    let momenta = [
        [p.hypot(m1), p * sine, 0.0, p * cosine],
        [p.hypot(m2), -p * sine, 0.0, -p * cosine],
        [k.hypot(m3), 0.0, 0.0, k],
    ];
    (momenta, outer / (8.0 * PI) * inner / (16.0 * PI) / (2.0 * PI) / (2.0 * parent))
}

/// The three unit vectors of the boson's rest frame, boosted.
fn polarisations(p: Vector, mass: f64) -> [Vector; 3] {
    [1, 2, 3].map(|axis| {
        let mut e = from_fn(|mu| p[axis] * p[mu] / (mass * (p[0] + mass)));
        e[0] = p[axis] / mass;
        e[axis] += 1.0;
        e
    })
}

/// (p̸ + m) ψ in the chiral representation.
fn slash([e, x, y, z]: Vector, mass: f64, psi: Spinor) -> Spinor {
    let (up, down) = (Complex::new(x, y), Complex::new(x, -y));
    [
        mass * psi[0] + (e - z) * psi[2] - down * psi[3],
        mass * psi[1] + (e + z) * psi[3] - up * psi[2],
        mass * psi[2] + (e + z) * psi[0] + down * psi[1],
        mass * psi[3] + (e - z) * psi[1] + up * psi[0],
    ]
}

fn project(coupling: [f64; 2], psi: Spinor) -> Spinor {
    from_fn(|i| coupling[i / 2] * psi[i])
}

/// u for a positive and v for a negative `mass`.
fn spinors(p: Vector, mass: f64) -> [Spinor; 2] {
    [0, 1].map(|spin| {
        let mut rest = [Complex::ZERO; 4];
        rest[spin] = (2.0 * (p[0] + mass.abs())).sqrt().recip().into();
        rest[spin + 2] = mass.signum() * rest[spin];
        slash(p, mass, rest)
    })
}

/// Σ|ℳ|² with colour, and a Breit–Wigner propagator for each particle that can be on shell.
pub fn quark_pair(process: &QuarkPair, [p1, p2, k]: [Vector; 3]) -> f64 {
    let ([m1, m2, vector], [y1, y2]) = (process.masses, process.yukawas);
    let (first, second, q) = (combine(1.0, p1, 1.0, k), combine(-1.0, p2, -1.0, k), combine(1.0, p1, 1.0, p2));
    let stable = |p, mass| Complex::from(dot(p, p) - sq(mass)).inv();
    let unstable = |p, mass| Complex::new(dot(p, p) - sq(mass), sq(mass) * process.relative_width).inv();
    let antiquark = if m1 > m2 { unstable(second, m1) } else { stable(second, m1) };
    let mut sum = 0.0;
    for e in polarisations(k, vector) {
        let emit = |e, psi| slash(e, 0.0, project(process.gauge, psi));
        let propagated = combine(1.0, e, -dot(e, q) / sq(vector), q);
        for v in spinors(p2, -m2) {
            let mut diagrams = vec![
                (stable(first, m2), emit(e, slash(first, m2, project(y2, v)))),
                (antiquark, project(y1, slash(second, m1, emit(e, v)))),
                (process.vector_pair * stable(q, vector), emit(propagated, v)),
            ];
            diagrams
                .extend(process.exchanges.iter().map(|x| (dot(e, q) * unstable(q, x.mass), project(x.coupling, v))));
            let total: Spinor = from_fn(|i| diagrams.iter().map(|(factor, psi)| factor * psi[i]).sum());
            for u in spinors(p1, m1) {
                sum += (0..4).map(|i| u[i ^ 2].conj() * total[i]).sum::<Complex>().norm_sqr();
            }
        }
    }
    3.0 * sum
}

/// Σ|ℳ|² of the Standard Model's H → W⁺W⁻Z.
pub fn three_vectors(masses: [f64; 3], vev: f64, p: [Vector; 3]) -> f64 {
    let gauge = 2.0 * masses[0] / vev * masses[0] / masses[2];
    let states: [_; 3] = from_fn(|i| polarisations(p[i], masses[i]));
    let squared = |e: [Vector; 3]| {
        let diagram = |i: usize, j: usize, k: usize| {
            let q = combine(-1.0, p[j], -1.0, p[k]);
            let virtual_e = combine(1.0, e[i], -dot(e[i], q) / sq(masses[i]), q);
            let side = |a, b, pa, pb, c| dot(a, b) * dot(combine(1.0, pa, -1.0, pb), c);
            let vertex = side(e[j], e[k], p[j], p[k], virtual_e)
                + side(e[k], virtual_e, p[k], q, e[j])
                + side(virtual_e, e[j], q, p[j], e[k]);
            2.0 * sq(masses[i]) / vev * gauge * vertex / (dot(q, q) - sq(masses[i]))
        };
        sq(diagram(0, 1, 2) + diagram(1, 2, 0) + diagram(2, 0, 1))
    };
    (0..27).map(|n| squared([states[0][n % 3], states[1][n / 3 % 3], states[2][n / 9]])).sum()
}
