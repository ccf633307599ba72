//! The particles in the loops of one boson.

use crate::decays::context::Context;
use crate::math::{Complex, sq, triangle};
use crate::model::{Electroweak, Fermion, Particle, Spin, State, Structure, Vertex, Vertices};
use crate::physics::Edition;

/// The CP-even and CP-odd amplitudes, `x` and `y`, which do not interfere.
pub type Amplitude = nalgebra::Vector2<Complex>;

/// An amplitude with no CP-odd part.
pub fn even(amplitude: impl Into<Complex>) -> Amplitude {
    Amplitude::new(amplitude.into(), Complex::ZERO)
}

/// A charged particle that runs around a whole loop.
pub struct LoopLine {
    pub state: State,
    /// v ∂ ln m/∂Φ, and as its imaginary part the derivative of the mass's phase: 1 in the Standard Model.
    pub coupling: Complex,
    /// Its loop, without charge and colour.
    pub amplitude: Amplitude,
    /// The same for a coupling of 1, where that is needed.
    pub standard: Complex,
    /// N_c Q²
    pub strength: f64,
}

impl LoopLine {
    pub fn is_coloured(&self) -> bool {
        self.state.colours() > 1.0
    }
}

pub struct Loops<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) higgs: &'a Vertices,
    lines: Vec<LoopLine>,
}

impl<'a> Loops<'a> {
    pub fn new(context: &'a Context<'a>, higgs: &'a Vertices) -> Self {
        Self::of(context, higgs, &higgs.list)
    }

    /// Enough for the Born terms.
    pub fn without_sparticles(context: &'a Context<'a>, higgs: &'a Vertices) -> Self {
        Self::of(context, higgs, higgs.split().0)
    }

    fn of(context: &'a Context<'a>, higgs: &'a Vertices, vertices: &[Vertex]) -> Self {
        let (mut loops, vev) = (Self { context, higgs, lines: Vec::with_capacity(vertices.len() / 2) }, context.sm.vev);
        let wants_standard = context.model.electroweak == Electroweak::Unscaled;
        let is_closed = |vertex: &&Vertex| vertex.legs[0].particle.0 == -vertex.legs[1].particle.0;
        for vertex in vertices.iter().filter(is_closed).filter(|vertex| Self::is_charged(vertex)) {
            let (state, tau) = (vertex.legs[0], loops.tau(vertex.legs[0].mass));
            let (coupling, function): (_, fn(f64) -> Complex) = match state.spin() {
                Spin::Zero => (vertex.coupling() * (0.5 * vev / sq(state.mass)), triangle::scalar),
                Spin::One => (vertex.coupling() * (0.5 * vev / sq(state.mass)), triangle::vector),
                _ => (vertex.coupling() * (vev / state.mass), triangle::fermion_even),
            };
            let standard = if coupling.re != 0.0 || wants_standard { function(tau) } else { Complex::ZERO };
            let odd = if coupling.im != 0.0 { coupling.im * triangle::fermion_odd(tau) } else { Complex::ZERO };
            loops.lines.push(LoopLine {
                state,
                coupling,
                amplitude: Amplitude::new(coupling.re * standard, odd),
                standard,
                strength: state.colours() * sq(state.charge()),
            });
        }
        loops
    }

    /// Whether a vertex has two charged particles of one spin. The strange quark and the muon are too light to matter.
    pub(super) fn is_charged(vertex: &Vertex) -> bool {
        let particle = vertex.legs[0].particle;
        let is_light = particle == Fermion::Strange.particle() || particle == Fermion::Muon.particle();
        particle.charge_thirds() != 0 && vertex.structure != Structure::Ssv && !is_light
    }

    /// The lines of sparticles, or the others.
    pub(super) fn lines(&self, sparticles: bool) -> impl Iterator<Item = &LoopLine> {
        let (ordinary, others) =
            self.lines.split_at(self.lines.partition_point(|line| !line.state.particle.is_sparticle()));
        if sparticles { others } else { ordinary }.iter()
    }

    /// Whether this is charm or τ at `--physics 1997`: the paper's program leaves them out of Zγ, and out of the
    /// Standard Model's gg.
    pub(super) fn is_left_out(&self, particle: Particle) -> bool {
        self.context.physics.edition == Edition::Paper
            && [Fermion::Charm, Fermion::Tau].map(Fermion::particle).contains(&particle)
    }

    pub(super) fn tau(&self, m: f64) -> f64 {
        sq(2.0 * m / self.higgs.mass)
    }

    /// The point-like coupling to two gauge bosons.
    pub(super) fn contact(&self, bosons: [Particle; 2]) -> f64 {
        self.higgs.couplings(bosons)[0].re
    }

    /// What a relative electroweak correction multiplies, given the boson's amplitude and the one
    /// that it would have with the Standard Model's couplings.
    pub(super) fn electroweak_base(&self, amplitude: Amplitude, standard: Complex) -> Option<f64> {
        match self.context.model.electroweak {
            Electroweak::Unscaled => Some((amplitude.x.conj() * standard).re),
            Electroweak::Rescaled => Some(amplitude.norm_squared()),
            Electroweak::Absent => {
                Some(self.context.standard_share(self.higgs) * amplitude.norm_squared()).filter(|&base| base != 0.0)
            }
            Electroweak::SelfCouplingOnly => None,
        }
    }
}
