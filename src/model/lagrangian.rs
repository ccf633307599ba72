//! A model: the Standard Model's fermions and gauge bosons, and the sectors that a theory adds to them.

use super::{Particle, Spin, StandardModel, State, Vertices};
use std::any::Any;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

/// Some states, and the vertices in which they take part.
pub trait Sector: Any + Debug + Send + Sync + RefUnwindSafe {
    /// Adds its states, without their antiparticles.
    fn states(&self, states: &mut Vec<State>);

    /// Adds its vertices at the incoming particle of `vertices`. It may leave out one that a symmetry forbids.
    fn vertices(&self, sm: &StandardModel, vertices: &mut Vertices);
}

/// How the Standard Model's electroweak corrections apply to the neutral Higgs bosons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Electroweak {
    /// Only as far as a boson has the Standard Model's couplings: it belongs to another model.
    Absent,
    /// The loops keep their Standard Model couplings and interfere with the rescaled Born term.
    Unscaled,
    /// They multiply the rescaled width.
    Rescaled,
    /// Only those of the Higgs self-coupling: a fermiophobic boson.
    SelfCouplingOnly,
}

/// Everything that the decays read.
#[derive(Clone, Debug)]
pub struct Lagrangian {
    pub sm: StandardModel,
    pub electroweak: Electroweak,
    /// Those of the sectors.
    states: Vec<State>,
    sectors: Vec<Arc<dyn Sector>>,
}

/// Room for the states of a model and for the vertices at one of them, so that each list is allocated once.
const USUAL_LENGTH: usize = 80;

impl Lagrangian {
    pub fn new(sm: StandardModel, electroweak: Electroweak, sectors: Vec<Arc<dyn Sector>>) -> Self {
        let mut states = Vec::with_capacity(USUAL_LENGTH / 2);
        sectors.iter().for_each(|sector| sector.states(&mut states));
        Self { sm, electroweak, states, sectors }
    }

    pub fn states(&self) -> impl Iterator<Item = State> {
        self.sm.states().chain(self.states.iter().copied())
    }

    /// The Higgs bosons, in the order of their tables.
    pub fn higgs_bosons(&self) -> impl Iterator<Item = State> + Clone {
        self.states.iter().copied().filter(|state| state.spin() == Spin::Zero && !state.particle.is_sparticle())
    }

    pub fn charged_bosons(&self) -> impl Iterator<Item = State> + Clone {
        self.higgs_bosons().filter(|state| state.charge() != 0.0)
    }

    /// The mass of a particle or antiparticle of this model.
    pub fn mass(&self, particle: Particle) -> Option<f64> {
        self.states().find(|state| state.particle.0 == particle.0.abs()).map(|state| state.mass)
    }

    /// The vertices at an incoming state. They are built on each call, so a caller keeps them.
    pub fn vertices(&self, state: State) -> Vertices {
        self.collect(state, true)
    }

    /// Those that its decays need.
    pub fn needed_vertices(&self, state: State) -> Vertices {
        self.collect(state, false)
    }

    fn collect(&self, State { particle, mass }: State, is_complete: bool) -> Vertices {
        let mut vertices = Vertices { particle, mass, list: Vec::with_capacity(USUAL_LENGTH), is_complete };
        self.sm.vertices(&mut vertices);
        self.sectors.iter().for_each(|sector| sector.vertices(&self.sm, &mut vertices));
        vertices
    }

    /// A sector by its type, for a correction or an output that holds for one theory alone.
    pub fn sector<T: Sector>(&self) -> Option<&T> {
        self.sectors.iter().find_map(|sector| (&**sector as &dyn Any).downcast_ref())
    }
}
