//! What a column can hold, and its name.

use super::channels::{FinalState, tag};
use crate::model::{Fermion, Parity, Particle};
use crate::theories::Parameter;

/// A number that is known at each point.
#[derive(Clone, Debug, PartialEq)]
pub enum Observable {
    Mass(Particle),
    Total(Particle),
    Ratio(Particle, FinalState),
    Width(Particle, FinalState),
    /// Relative to the Standard Model: the whole, or the scalar or pseudoscalar part of one to fermions.
    Coupling(Particle, FinalState, Option<Parity>),
    /// α, sin(β − α) or cos(β − α), whether or not it is an input.
    Angle(Parameter),
    Delta(Fermion),
    Input(Parameter),
}

impl Observable {
    /// The particle that it is about.
    pub fn particle(&self) -> Option<Particle> {
        match *self {
            Self::Mass(it) | Self::Total(it) | Self::Ratio(it, _) | Self::Width(it, _) | Self::Coupling(it, ..) => {
                Some(it)
            }
            Self::Angle(_) | Self::Delta(_) | Self::Input(_) => None,
        }
    }

    pub fn final_state(&self) -> Option<&FinalState> {
        match self {
            Self::Ratio(_, state) | Self::Width(_, state) | Self::Coupling(_, state, _) => Some(state),
            _ => None,
        }
    }

    pub fn has_errors(&self) -> bool {
        matches!(self, Self::Total(_) | Self::Ratio(..) | Self::Width(..))
    }

    /// The first word of its name.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Mass(_) => "mass",
            Self::Total(_) | Self::Width(..) => "width",
            Self::Ratio(..) => "BR",
            Self::Coupling(.., None) => "coupling",
            Self::Coupling(.., Some(Parity::Even)) => "scalar",
            Self::Coupling(.., Some(Parity::Odd)) => "pseudoscalar",
            Self::Delta(_) => "Delta",
            Self::Angle(parameter) | Self::Input(parameter) => parameter.name(),
        }
    }
}

/// An observable's value, or one of its relative errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aspect {
    Value,
    Parametric,
    Theory,
}

impl Aspect {
    pub const ERRORS: [Self; 2] = [Self::Parametric, Self::Theory];
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub observable: Observable,
    pub part: Aspect,
}

impl From<Observable> for Column {
    fn from(observable: Observable) -> Self {
        Self { observable, part: Aspect::Value }
    }
}

impl Column {
    /// Its name in a header, such as `BR_H_bb_theory`.
    pub fn name(&self) -> String {
        let particle = match self.observable {
            Observable::Delta(fermion) => Some(fermion.particle()),
            _ => self.observable.particle(),
        };
        self.spelled(particle.map(tag), self.observable.final_state().map(FinalState::name))
    }

    /// The other ways to write it: with `H+` or `~t_1` for a particle, and with the daughters in any order.
    pub fn aliases(&self) -> Vec<String> {
        let Some(particle) = self.observable.particle() else { return Vec::new() };
        let states: Vec<_> = match self.observable.final_state() {
            Some(state) => state.spellings().into_iter().map(Some).collect(),
            None => vec![None],
        };
        let pairs = itertools::iproduct!([tag(particle), particle.to_string()], states);
        pairs.map(|(particle, state)| self.spelled(Some(particle), state)).collect()
    }

    fn spelled(&self, particle: Option<String>, state: Option<String>) -> String {
        let error = match self.part {
            Aspect::Value => None,
            Aspect::Parametric => Some("parametric"),
            Aspect::Theory => Some("theory"),
        };
        let words = [Some(self.observable.kind()), particle.as_deref(), state.as_deref(), error];
        itertools::join(words.into_iter().flatten(), "_")
    }

    /// The columns of its errors, if it has any.
    pub fn errors(&self) -> impl Iterator<Item = Self> {
        let parts = Aspect::ERRORS.into_iter().filter(|_| self.part == Aspect::Value && self.observable.has_errors());
        parts.map(|part| Self { observable: self.observable.clone(), part })
    }
}
