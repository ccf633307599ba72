//! Every channel that a model can have, whether or not it is open, with a name that is a plain identifier.

use crate::decays::{Daughters, Family, possible_channels};
use crate::error::Result;
use crate::model::Particle;
use crate::physics::Switches;
use crate::theories::Point;
use itertools::Itertools;

/// A final state together with its charge conjugate: the codes without their signs, sorted and padded with zeros.
pub type FinalCodes = [u32; 3];

pub fn key(daughters: &[Particle]) -> FinalCodes {
    let mut key = [0, 1, 2].map(|place| daughters.get(place).map_or(0, |particle| particle.0.unsigned_abs()));
    key.sort_unstable();
    key
}

/// The particles that decay in the theory of `point`, each with its channels in the order of their columns.
///
/// That is the order of the tables, but for sparticles, which go by family, flavour and state.
pub fn candidates(point: &Point, physics: &Switches) -> Result<Vec<(Particle, Vec<Daughters>)>> {
    let place = |daughters: &Daughters| {
        let (family, first) = (Family::of(daughters), daughters[0]);
        let flavour = if matches!(family, Family::Squarks | Family::Sleptons) { first.kin() } else { 0 };
        first.is_sparticle().then(|| (family, flavour, first.0.abs(), daughters[1].0.abs()))
    };
    let mut tables = possible_channels(&point.outline()?, physics);
    for (_, channels) in &mut tables {
        *channels = channels.drain(..).unique_by(|daughters| key(daughters)).sorted_by_key(place).collect();
    }
    Ok(tables)
}

/// A channel together with its charge conjugate, or a family of sparticles.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FinalState {
    Particles(Daughters),
    /// Its name and its notation.
    Sparticles(&'static str, &'static str),
}

impl FinalState {
    /// The channel, or its family if it is of sparticles and these are to be summed.
    pub fn of(daughters: &[Particle], is_summed: bool) -> Self {
        match Family::of(daughters).sum().filter(|_| is_summed) {
            Some((name, notation)) => Self::Sparticles(name, notation),
            None => Self::Particles(daughters.iter().copied().collect()),
        }
    }

    pub fn includes(&self, daughters: &[Particle]) -> bool {
        match self {
            Self::Particles(own) => key(own) == key(daughters),
            Self::Sparticles(..) => *self == Self::of(daughters, true),
        }
    }

    pub fn has_sparticles(&self) -> bool {
        !matches!(self, Self::Particles(daughters) if !daughters[0].is_sparticle())
    }

    /// Such as `bb`, `Zgamma`, `taunu`, `N1N2` or `squarks`.
    pub fn name(&self) -> String {
        match self {
            Self::Particles(daughters) => in_order(daughters).map(short_name).collect(),
            Self::Sparticles(name, _) => (*name).to_owned(),
        }
    }

    /// Its name with the daughters in each order.
    pub fn spellings(&self) -> Vec<String> {
        let Self::Particles(daughters) = self else { return vec![self.name()] };
        daughters.iter().map(short_name).permutations(daughters.len()).map(|order| order.concat()).collect()
    }
}

/// The customary order, with a neutrino last.
pub fn in_order(daughters: &[Particle]) -> impl Iterator<Item = &Particle> {
    daughters.iter().sorted_by_key(|particle| particle.name().starts_with("nu"))
}

/// A particle's name with no bar or charge. H⁺ and H⁻ keep theirs, which tells them from H.
fn short_name(&particle: &Particle) -> String {
    tag(if particle.anti() == Particle::CHARGED_HIGGS { particle } else { Particle(particle.0.abs()) })
}

/// A particle's name in letters and digits: `tau`, `nu`, `Hp`, `N1`, `C2`, `st1`, `seL`.
pub fn tag(particle: Particle) -> String {
    let numbered = |letter, all: &[Particle]| Some(format!("{letter}{}", all.iter().position(|&p| p == particle)? + 1));
    let spelled = || match particle.0 {
        12 | 14 | 16 => "nu".to_owned(),
        37 => "Hp".to_owned(),
        -37 => "Hm".to_owned(),
        _ if particle == Particle::FIFTH_NEUTRALINO => "N5".to_owned(),
        _ if particle == Particle::GLUINO => "gluino".to_owned(),
        _ if particle == Particle::GRAVITINO => "G".to_owned(),
        _ => particle.name().replace('~', "s").replace('\'', "p").replace(['_', '+', '-'], ""),
    };
    numbered('N', &Particle::NEUTRALINOS).or_else(|| numbered('C', &Particle::CHARGINOS)).unwrap_or_else(spelled)
}
