//! Φ → t t̄ Z and t b̄ W⁻ at tree level, less the decays through an on-shell particle.
//!
//! The vector boson leaves either quark, or Φ emits it and turns into a virtual vector or Higgs boson.
//!
//! The square of a resonant propagator P is |P|² = Re P² + 2 (Im P)². The last term is the two-body
//! width times a branching ratio, which the table already holds, so Re P² stands for |P|². What remains
//! has a limit for narrow resonances, Hadamard's finite part, and may be negative.

use super::dirac::{Handed, SpinSum, TreeAmplitude};
use super::peaks::{self, Singularities};
use crate::decays::context::Context;
use crate::math::kinematics::{kallen, velocity};
use crate::math::{Complex, complex_ln, complex_sqrt, sq};
use crate::model::{Fermion, Parity, Particle, State, Structure, Vertices};
use std::f64::consts::{PI, SQRT_2};

/// Γ/m of every resonance, about that of the top quark. The remainder depends on it only at the next
/// order, except where a resonance lies at a threshold.
const RELATIVE_WIDTH: f64 = 0.01;

/// A Higgs boson that turns into the quark pair.
#[derive(Clone)]
pub struct Exchange {
    pub mass: f64,
    /// The product of its couplings to Φ V and to the quarks.
    pub coupling: Handed,
}

/// The masses of Φ → f₁ f̄₂ V, and the CP-even or the CP-odd part of its couplings.
#[derive(Clone)]
pub struct QuarkPair {
    pub parent: f64,
    /// Of f₁, f₂ and V.
    pub masses: [f64; 3],
    /// Of Φ to f₁ and to f₂.
    pub yukawas: [Handed; 2],
    /// Of V to the quarks.
    pub gauge: Handed,
    /// Of Φ to V V, in GeV.
    pub vector_pair: f64,
    pub exchanges: Vec<Exchange>,
    pub relative_width: f64,
}

impl QuarkPair {
    /// Φ → t t̄ Z.
    pub fn top_top_z(context: &Context, higgs: &Vertices, parity: Parity) -> Self {
        let (sm, top) = (context.sm, context.sm.fermion(Fermion::Top));
        let gauge = Fermion::Top.z_couplings(sm.sin2_w).map(|coupling| sm.z_coupling() * coupling);
        Self::new(context, higgs, parity, [top, top, sm.z()], gauge)
    }

    /// Φ → t b̄ W⁻, with the bottom quark's mass run to that of Φ.
    pub fn top_bottom_w(context: &Context, higgs: &Vertices, parity: Parity) -> Self {
        let sm = context.sm;
        let gauge = sm.weak_coupling() / SQRT_2 * sm.mixing(Fermion::Top, Fermion::Bottom);
        let states = [sm.fermion(Fermion::Top), sm.fermion(Fermion::Bottom), sm.w().anti()];
        let running = sm.running_mass(Fermion::Bottom, higgs.mass).mass;
        Self::new(context, higgs, parity, states, [gauge, 0.0]).with_second_mass(running)
    }

    fn new(context: &Context, higgs: &Vertices, parity: Parity, states: [State; 3], gauge: Handed) -> Self {
        let [first, second, vector] = states.map(|state| state.particle);
        let emissions = higgs.with_structure(Structure::Ssv).filter(|vertex| vertex.legs[1].particle == vector);
        let exchanges = emissions.filter_map(|vertex| {
            let other = context.boson(vertex.legs[0].particle)?;
            let coupling = other.couplings([first, second.anti()]).map(|y| parity.of(2.0 * vertex.coupling() * y));
            (coupling != [0.0; 2]).then_some(Exchange { mass: other.mass, coupling })
        });
        let positive = Particle(vector.0.abs());
        Self {
            parent: higgs.mass,
            masses: states.map(|state| state.mass),
            yukawas: [first, second].map(|quark| higgs.couplings([quark, quark.anti()]).map(|y| parity.of(y))),
            gauge,
            vector_pair: parity.of(higgs.couplings([positive, positive.anti()])[0]),
            exchanges: exchanges.collect(),
            relative_width: RELATIVE_WIDTH,
        }
    }

    /// With another mass of f₂, in the phase space and in the couplings.
    pub fn with_second_mass(mut self, mass: f64) -> Self {
        let ratio = mass / std::mem::replace(&mut self.masses[1], mass);
        self.yukawas[1] = self.yukawas[1].map(|y| ratio * y);
        self.exchanges.iter_mut().for_each(|exchange| exchange.coupling[1] *= ratio);
        self
    }

    /// The width without the on-shell parts, in GeV.
    pub fn remainder(&self) -> f64 {
        let (low, high) = self.range();
        if high <= low || (self.yukawas == [[0.0; 2]; 2] && self.vector_pair == 0.0 && self.exchanges.is_empty()) {
            return 0.0;
        }
        let emissions = self.emissions();
        peaks::integrate::<44>(low, high, &self.singularities(), |s| self.spectrum(&emissions, s))
    }

    /// The range of the pair's squared mass s.
    pub fn range(&self) -> (f64, f64) {
        let [m1, m2, vector] = self.masses;
        (sq(m1 + m2), sq((self.parent - vector).max(0.0)))
    }

    /// The squared mass of the virtual f̄₁, which is resonant if it can decay into f̄₂ V.
    fn quark_pole(&self) -> Complex {
        let [m1, m2, vector] = self.masses;
        sq(m1) * Complex::new(1.0, if m1 > m2 + vector { -self.relative_width } else { 0.0 })
    }

    /// The conjugate pole, so that the plain square of the amplitude holds the true interference with the quark's.
    ///
    /// A longitudinal V couples to the difference of the Higgs bosons' squared masses, so the width stays
    /// small beside that too. Otherwise it would spoil the gauge cancellation between degenerate bosons.
    fn exchange_pole(&self, exchange: &Exchange) -> Complex {
        let square = sq(exchange.mass);
        let splitting = sq(self.parent) - sq(self.masses[2]) - square;
        Complex::new(square, self.relative_width * square.min(splitting.abs()))
    }

    pub fn singularities(&self) -> Singularities {
        let [m1, m2, w] = self.masses.map(sq);
        let parent = sq(self.parent);
        let mut points: Singularities = self.exchanges.iter().map(|exchange| self.exchange_pole(exchange)).collect();
        points.extend([sq(self.masses[0] - self.masses[1]), parent - w].map(Complex::from));
        // Where the quark's pole meets the edge of the Dalitz plot.
        let pole = self.quark_pole();
        if pole.im != 0.0 {
            let lambda = |a: f64, b: f64| complex_sqrt((pole - a - b).powi(2) - 4.0 * a * b);
            let (centre, spread) = ((parent - pole - m1) * (pole + m2 - w), lambda(parent, m1) * lambda(m2, w));
            points.extend([centre - spread, centre + spread].map(|edge| m1 + m2 + edge / (2.0 * pole)));
        }
        points
    }

    /// The numerators of the diagrams in which f₁ and f̄₂ emit the vector boson.
    pub fn emissions(&self) -> [TreeAmplitude; 2] {
        let ([m1, m2, _], [y1, y2], g) = (self.masses, self.yukawas, self.gauge);
        let (first, second) = ([g[1] * y2[0], g[0] * y2[1]], [g[0] * y1[0], g[1] * y1[1]]);
        let b1 = [0, 1].map(|i| m2 * g[i] * y2[i] - m1 * first[i]);
        let b2 = [0, 1].map(|i| m1 * g[i] * y1[1 - i] - m2 * second[1 - i]);
        [
            TreeAmplitude { a1: first.map(|x| 2.0 * x), a2: [0.0; 2], b: b1, c: first },
            TreeAmplitude { a1: [0.0; 2], a2: second.map(|x| -2.0 * x), b: b2, c: second },
        ]
    }

    /// The real and imaginary parts of the diagrams in which one boson turns into the pair, in the unitary gauge.
    fn annihilation(&self, s: f64) -> [TreeAmplitude; 2] {
        let ([m1, m2, vector], g) = (self.masses, self.gauge);
        let propagator = self.vector_pair / (s - sq(vector));
        let mut scalar = [0, 1].map(|i| Complex::from(propagator * (m2 * g[1 - i] - m1 * g[i]) / sq(vector)));
        for exchange in &self.exchanges {
            let propagator = (s - self.exchange_pole(exchange)).inv();
            scalar = [0, 1].map(|i| scalar[i] + exchange.coupling[i] * propagator);
        }
        let (re, im) = (scalar.map(|x| x.re), scalar.map(|x| x.im));
        [
            TreeAmplitude { a1: re, a2: re, b: g.map(|g| g * propagator), c: [0.0; 2] },
            TreeAmplitude { a1: im, a2: im, ..TreeAmplitude::default() },
        ]
    }

    /// dΓ/ds. The integral over the cosine x of the angle in the pair's rest frame is exact: each
    /// product of two diagrams is a parabola in x times their propagators.
    pub fn spectrum(&self, emissions: &[TreeAmplitude; 2], s: f64) -> f64 {
        let [m1, m2, w] = self.masses.map(sq);
        let parent = sq(self.parent);
        // k·p₁ = k1 − swing x and k·p₂ = k2 + swing x.
        let swing = 0.25 * kallen(parent, s, w).max(0.0).sqrt() * velocity(s.sqrt(), self.masses[0], self.masses[1]);
        if swing == 0.0 {
            return 0.0;
        }
        let [k1, k2] = [m1 - m2, m2 - m1].map(|excess| 0.25 * (parent - s - w) * (s + excess) / s);
        let [re, im] = self.annihilation(s);
        let currents = [emissions[0], emissions[1], re, im];
        let [back, side, front] = [-swing, 0.0, swing]
            .map(|shift| SpinSum::new(self.masses, 0.5 * (s - m1 - m2), k1 - shift, k2 + shift).products(&currents));
        let term = |i: usize, j: usize, moments: Moments| {
            let (back, side, front) = (back[i][j], side[i][j], front[i][j]);
            side * moments[0] + 0.5 * (front - back) * moments[1] + (0.5 * (front + back) - side) * moments[2]
        };

        let offsets = [Complex::from(2.0 * k1 + w + m1 - m2), 2.0 * k2 + w + m2 - self.quark_pole()];
        let (first, first_squared) = propagator_moments(offsets[0], -2.0 * swing);
        let (second, second_squared) = propagator_moments(offsets[1], 2.0 * swing);
        let emitted = term(0, 0, first_squared)
            + term(1, 1, second_squared)
            + 2.0 * (term(0, 1, first) + term(0, 1, second)) / (offsets[0] + offsets[1]);
        let mixed = term(0, 2, first) + term(1, 2, second) + Complex::I * (term(0, 3, first) + term(1, 3, second));
        let flat = [2.0, 0.0, 2.0 / 3.0].map(Complex::from);
        let square = (emitted + 2.0 * mixed + term(2, 2, flat) - term(3, 3, flat)).re;
        Fermion::Top.colours() * swing * square / (128.0 * (PI * self.parent).powi(3))
    }
}

/// The integrals of a function times 1, x and x², from −1 to 1.
type Moments = [Complex; 3];

/// The moments of 1/(offset + slope·x) and of its square.
fn propagator_moments(offset: Complex, slope: f64) -> (Moments, Moments) {
    let z = -offset / slope;
    let log = complex_ln((z - 1.0) / (z + 1.0));
    let single = [log, 2.0 + z * log, z * (2.0 + z * log)];
    let pole = 2.0 / ((z - 1.0) * (z + 1.0));
    let first = single[0] + z * pole;
    (single.map(|moment| moment / slope), [pole, first, single[1] + z * first].map(|moment| moment / sq(slope)))
}
