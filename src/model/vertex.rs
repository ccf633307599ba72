//! Vertices by Lorentz structure, with complex couplings.
//!
//! A vertex is seen from one incoming leg, which turns into the two others, a and b. The covariant derivative is
//! ∂ + ieQA + i(g/cos θ_W)(I₃ − Q sin²θ_W)Z + i(g/√2)(W⁺T⁺ + W⁻T⁻).

use super::{Fermion, Particle, StandardModel, State};
use crate::math::{Complex, sq};

/// The couplings l and r of l P_L + r P_R.
pub type Chiral = [Complex; 2];

/// The spins of the incoming leg, a and b, with the Feynman rule that defines the coupling g, or l and r.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Structure {
    /// −i ū_a (l P_L + r P_R) v_b
    Sff,
    /// −i g
    Sss,
    /// −i g (p + p_a)^μ
    Ssv,
    /// i g g^μν
    Svv,
    /// The two field strengths of gg, γγ or Zγ, which loops fill. g is a point-like term, in the normalisation of
    /// arXiv:1801.09506.
    FieldStrengths,
    /// A fermion and a light gravitino. g is the overlap of the fermion with the scalar's partner, over the F term.
    Goldstino,
    /// −i ū_a γ^μ (l P_L + r P_R) v_b
    Vff,
    /// −i g (p_a − p_b)^μ
    Vss,
}

#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    /// a and b, outgoing.
    pub legs: [State; 2],
    pub structure: Structure,
    /// l and r, or g twice.
    pub couplings: Chiral,
}

impl Vertex {
    pub fn particles(&self) -> [Particle; 2] {
        self.legs.map(|leg| leg.particle)
    }

    pub fn masses(&self) -> [f64; 2] {
        self.legs.map(|leg| leg.mass)
    }

    /// g, or l.
    pub fn coupling(&self) -> Complex {
        self.couplings[0]
    }

    pub fn has_sparticles(&self) -> bool {
        self.legs[0].particle.is_sparticle()
    }
}

/// The vertices at one incoming particle, in the order of its decay table. Charge conjugates are separate vertices.
#[derive(Clone, Debug)]
pub struct Vertices {
    pub particle: Particle,
    pub mass: f64,
    pub list: Vec<Vertex>,
    /// Otherwise a sector may leave out a vertex that vanishes, or whose channel is closed and that no loop has.
    pub is_complete: bool,
}

impl Vertices {
    pub fn state(&self) -> State {
        State { particle: self.particle, mass: self.mass }
    }

    /// Whether a vertex is needed that matters only above this mass.
    pub fn reaches(&self, threshold: f64) -> bool {
        self.is_complete || self.mass > threshold
    }

    pub fn add(&mut self, structure: Structure, legs: [State; 2], coupling: impl Into<Complex>) {
        self.add_chiral(structure, legs, [coupling.into(); 2]);
    }

    pub fn add_chiral(&mut self, structure: Structure, legs: [State; 2], couplings: Chiral) {
        self.list.push(Vertex { legs, structure, couplings });
    }

    /// Adds a term to the couplings of a vertex with sparticles, which may not be there yet.
    pub fn add_to(&mut self, structure: Structure, legs: [State; 2], term: Chiral) {
        match self.list.iter_mut().rfind(|vertex| vertex.particles() == legs.map(|leg| leg.particle)) {
            Some(vertex) => vertex.couplings = [0, 1].map(|i| vertex.couplings[i] + term[i]),
            None if term != [Complex::ZERO; 2] => self.add_chiral(structure, legs, term),
            None => {}
        }
    }

    /// The vertices without sparticles, and those with them.
    pub fn split(&self) -> (&[Vertex], &[Vertex]) {
        self.list.split_at(self.list.partition_point(|vertex| !vertex.has_sparticles()))
    }

    pub fn with_structure(&self, structure: Structure) -> impl Iterator<Item = &Vertex> + Clone {
        self.list.iter().filter(move |vertex| vertex.structure == structure)
    }

    /// The couplings to these particles, in this order; zero if there is no such vertex.
    pub fn couplings(&self, particles: [Particle; 2]) -> Chiral {
        let found = self.list.iter().find(|vertex| vertex.particles() == particles);
        found.map_or([Complex::ZERO; 2], |vertex| vertex.couplings)
    }

    pub fn is_neutral(&self) -> bool {
        self.particle.charge_thirds() == 0
    }

    /// A neutral scalar's coupling to a fermion, relative to the Standard Model's. It is g_S + i g_P in
    /// L = −(m/v) Φ f̄ (g_S − i g_P γ₅) f, so that A has i cot β and i tan β in the MSSM.
    pub fn yukawa(&self, sm: &StandardModel, fermion: Fermion) -> Complex {
        let [left, _] = self.couplings([fermion.particle(), fermion.particle().anti()]);
        if left == Complex::ZERO { left } else { left / (sm.mass[fermion] / sm.vev) }
    }

    /// A neutral scalar's coupling to two W or two Z, relative to the Standard Model's.
    pub fn gauge(&self, sm: &StandardModel, vector: State) -> f64 {
        self.couplings([vector.particle, vector.particle.anti()])[0].re / (2.0 * sq(vector.mass) / sm.vev)
    }
}

/// One of the two parts of a neutral scalar's coupling. They do not interfere in a width, and a state of definite CP
/// has only one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    Even,
    Odd,
}

impl Parity {
    pub const BOTH: [Self; 2] = [Self::Even, Self::Odd];

    /// This part of a coupling: the real or the imaginary one.
    pub fn of(self, coupling: Complex) -> f64 {
        if self == Self::Even { coupling.re } else { coupling.im }
    }

    /// The coupling that has only this part, of size 1.
    pub fn unit(self) -> Complex {
        if self == Self::Even { Complex::ONE } else { Complex::I }
    }

    /// The parts of a coupling that are not zero.
    pub fn parts(coupling: Complex) -> impl Iterator<Item = (Self, f64)> {
        Self::BOTH.into_iter().map(move |parity| (parity, parity.of(coupling))).filter(|part| part.1 != 0.0)
    }
}
