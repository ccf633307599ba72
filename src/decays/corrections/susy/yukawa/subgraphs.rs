//! The one-loop self-energies and vertices inside the two-loop graphs of Δ_q.
//!
//! They are functions of the Euclidean momentum t = q² of the outer loop, in dimensional reduction and
//! Feynman gauge, and in units of α_s/4π. Quarks are massless, so each subgraph has a massless line and
//! reduces to the functions of a [`SubgraphLine`]. With ∫ for ∫d⁴k/π² and x for a squared mass,
//!
//! ```text
//! b(x)     = ∫ 1   / ((k² + x)(k − q)²)
//! v(x) q^μ = ∫ k^μ / ((k² + x)(k − q)²)
//! u(x)     = ∫ k·q / (k⁴ ((k − q)² + x))
//! ```

use crate::math::bubble::real_root;
use crate::qcd::C_F;

/// The colour factor of a gluino.
pub const C_A: f64 = 3.0;

/// A squared mass x, with ln(x/Q²) at the renormalisation scale Q.
#[derive(Clone, Copy, Debug)]
pub struct SquaredMass {
    pub x: f64,
    pub ln: f64,
}

impl SquaredMass {
    /// The real parts of b and v. The mass shell of a particle of squared mass y is at t = −y.
    pub fn bubbles(self, t: f64) -> (f64, f64) {
        let (plain, first) = real_root(-t / self.x);
        (1.0 - self.ln - plain, 0.75 - 0.5 * self.ln - first)
    }

    /// The line at a positive t.
    pub fn at(self, t: f64) -> SubgraphLine {
        let ((b, v), propagator) = (self.bubbles(t), 1.0 / (t + self.x));
        SubgraphLine { x: self.x, t, propagator, b, v, u: 1.0 - self.x * propagator * (2.0 - self.ln - b) }
    }
}

/// A massive line at one momentum.
#[derive(Clone, Copy, Debug)]
pub struct SubgraphLine {
    x: f64,
    t: f64,
    /// 1/(t + x).
    pub propagator: f64,
    pub b: f64,
    pub v: f64,
    u: f64,
}

impl SubgraphLine {
    /// The integral `f` with the propagators of both lines in place of one. The masses must differ.
    fn joined(&self, other: &Self, f: impl Fn(&Self) -> f64) -> f64 {
        (f(self) - f(other)) / (other.x - self.x)
    }

    /// A gluon from an outer quark to this squark, without the colour factor.
    pub fn gluon_to_quark(&self) -> f64 {
        self.b - 2.0 * self.u
    }

    /// A gluon between the two outer quarks, if this line is alone on its side of the loop.
    ///
    /// The same graph at the tree-level vertex is subtracted. It has the same infrared divergence, which is
    /// the running of the quark mass below the sparticle masses.
    pub fn gluon_across(&self) -> f64 {
        -4.0 * C_F * self.gluon_to_quark()
    }
}

/// Gluons from either outer quark to either of two squarks, without the colour factor.
pub fn gluons_to_quarks([first, second]: [&SubgraphLine; 2]) -> f64 {
    first.gluon_to_quark()
        + second.gluon_to_quark()
        + (2.0 * first.t + first.x + second.x) * first.joined(second, SubgraphLine::gluon_to_quark)
}

/// The gluon and the quartic coupling across the vertex that joins two squarks to the Higgs field.
pub fn mixing_vertex([first, second]: [&SubgraphLine; 2]) -> f64 {
    2.0 * C_F * first.joined(second, |line| (line.t - line.x) * line.b)
}

/// The relative change of a squark's propagator, given its self-energy on shell.
pub fn squark_propagator(squark: &SubgraphLine, gluino: &SubgraphLine, on_shell: f64) -> f64 {
    (on_shell - squark_self_energy(squark.t, [squark.x, gluino.x], [squark.b, gluino.b])) * squark.propagator
}

/// The value that an on-shell squark mass absorbs.
pub fn squark_on_shell(squark: SquaredMass, gluino: SquaredMass) -> f64 {
    squark_self_energy(-squark.x, [squark.x, gluino.x], [squark, gluino].map(|mass| mass.bubbles(-squark.x).0))
}

/// The gluon and gluino loops, less the terms that do not depend on t; the squark comes first.
fn squark_self_energy(t: f64, x: [f64; 2], b: [f64; 2]) -> f64 {
    2.0 * C_F * ((t + x[1]) * b[1] - (t - x[0]) * b[0])
}

/// The relative change of the chirality-flipping part of the gluino's propagator.
///
/// `squarks` is the sum of b − v over the twelve squarks, and `on_shell` the relative shift of the pole mass.
pub fn gluino_propagator(gluino: &SubgraphLine, squarks: f64, on_shell: f64) -> f64 {
    let (kinetic, mass) = (2.0 * C_A * gluino.v + squarks, 4.0 * C_A * gluino.b - on_shell);
    mass - 2.0 * (gluino.t * kinetic + gluino.x * mass) * gluino.propagator
}

/// The relative shift of the gluino's pole mass, given the sum of b − v over the squarks on its shell.
pub fn gluino_on_shell(gluino: SquaredMass, squarks: f64) -> f64 {
    C_A * (5.0 - 3.0 * gluino.ln) - squarks
}

/// The graphs with a squark and a gluino in the inner loop, at the vertex of an outer quark.
#[derive(Clone, Copy, Debug)]
pub struct GluinoVertex {
    /// Gluons from the gluino to the outer quark and to the squark, with their colour factors.
    pub gluons: f64,
    /// Gluino exchange at a gaugino vertex, without its colour factor and M₃ over the gaugino mass.
    pub gaugino: f64,
    /// Gluino exchange at a higgsino vertex, with its colour factor.
    pub higgsino: f64,
}

impl GluinoVertex {
    pub fn new(squark: &SubgraphLine, gluino: &SubgraphLine) -> Self {
        let (t, b, v) = (gluino.t, gluino.joined(squark, |line| line.b), gluino.joined(squark, |line| line.v));
        let k_squared = squark.b - gluino.x * b;
        Self {
            gluons: 0.5 * C_A * (4.0 * gluino.b - 2.0 * gluino.u + k_squared + t * (b + 2.0 * v)),
            gaugino: -2.0 * t * (b - v),
            higgsino: 2.0 * C_F * (k_squared - t * v),
        }
    }
}
