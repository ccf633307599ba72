//! Kinds of final state.

use crate::model::Particle;

/// A group of channels that share their formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Quarks,
    Leptons,
    Gluons,
    /// γγ and Zγ
    Photons,
    /// WW and ZZ
    Vectors,
    HiggsAndVector,
    HiggsPairs,
    Electroweakinos,
    Gravitino,
    Sleptons,
    Squarks,
}

impl Family {
    pub fn of(daughters: &[Particle]) -> Self {
        let has = |test: fn(i32) -> bool| daughters.iter().any(|particle| test(particle.0.abs()));
        match daughters.first().map_or(0, |particle| particle.0.abs()) {
            _ if has(|code| code == Particle::GRAVITINO.0) => Self::Gravitino,
            ..=8 => Self::Quarks,
            9..=20 => Self::Leptons,
            21 => Self::Gluons,
            22..=24 if has(|code| code == Particle::PHOTON.0) => Self::Photons,
            22..=24 => Self::Vectors,
            25..=37 if has(|code| code == Particle::Z.0 || code == Particle::W.0) => Self::HiggsAndVector,
            25..=37 => Self::HiggsPairs,
            code if code % 100 <= 8 => Self::Squarks,
            code if code % 100 <= 20 => Self::Sleptons,
            _ => Self::Electroweakinos,
        }
    }
}
