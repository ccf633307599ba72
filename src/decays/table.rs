//! The decays of one particle.

use super::Width;
use crate::error::{Error, ErrorKind, Result, Warning, WarningKind};
use crate::model::Particle;
use arrayvec::ArrayVec;

/// The products of a decay.
pub type Daughters = ArrayVec<Particle, 3>;

/// One decay. Below a threshold it keeps the name of its two-body process, such as W⁺W⁻ or tt̄.
#[derive(Clone, Debug)]
pub struct PartialWidth {
    pub daughters: Daughters,
    pub width: Width,
}

/// The open channels of one particle, each once. Charge conjugates are separate channels.
#[derive(Clone, Debug)]
pub struct DecayTable {
    pub parent: Particle,
    pub mass: f64,
    pub channels: Vec<PartialWidth>,
    /// The sum of the partial widths, in GeV.
    pub total: f64,
    /// How far a boson beside others has the Standard Model's corrections, from 0 to 1.
    pub standard_share: f64,
}

/// A closed channel draws a warning if its Born term is above this share of the total width.
const NOTICEABLE: f64 = 1e-5;

impl DecayTable {
    pub(super) fn new(parent: Particle, mass: f64, capacity: usize) -> Self {
        Self { parent, mass, channels: Vec::with_capacity(capacity), total: 0.0, standard_share: 0.0 }
    }

    pub(super) fn add<const N: usize>(&mut self, daughters: [Particle; N], width: Width) {
        if width.born_value() != 0.0 {
            self.total += width.value();
            self.channels.push(PartialWidth { daughters: daughters.into_iter().collect(), width });
        }
    }

    /// Adds a channel and its charge conjugate, each with `width`.
    pub(super) fn add_with_conjugate<const N: usize>(&mut self, daughters: [Particle; N], width: Width) {
        self.add(daughters, width.clone());
        self.add(daughters.map(Particle::anti), width);
    }

    /// The last guard: every width that leaves here is finite and positive.
    pub(super) fn checked(mut self, warnings: &mut Vec<Warning>) -> Result<Self> {
        let process =
            |channel: &PartialWidth| format!("{} -> {}", self.parent, itertools::join(&channel.daughters, " "));
        let is_sound = |channel: &&PartialWidth| channel.width.value() >= 0.0 && channel.width.value().is_finite();
        let broken = self.channels.iter().find(|channel| !is_sound(channel)).map(process);
        if let Some(name) = broken.or_else(|| (self.total <= 0.0).then(|| self.parent.to_string())) {
            return Err(Error::new(
                ErrorKind::Unphysical,
                format!("{name} has no finite positive width at this point"),
            )
            .with_advice("check the masses and couplings for extreme values"));
        }
        for channel in self.channels.iter().filter(|channel| channel.width.born_value() > NOTICEABLE * self.total) {
            if let Some(correction) = channel.width.closed_by().filter(|_| channel.width.value() == 0.0) {
                let (name, cause) = (process(channel), correction.description());
                let message = format!("{name} is left out: a correction ({cause}) outweighs its Born term");
                warnings.push(Warning::new(WarningKind::Validity, message));
            }
        }
        self.channels.retain(|channel| channel.width.value() > 0.0);
        Ok(self)
    }

    /// The branching ratio of one of its channels.
    pub fn ratio(&self, channel: &PartialWidth) -> f64 {
        channel.width.value() / self.total
    }

    /// The channel with these daughters, in any order.
    pub fn channel(&self, daughters: &[Particle]) -> Option<&PartialWidth> {
        let count = |list: &[Particle], particle: &Particle| list.iter().filter(|other| *other == particle).count();
        self.channels.iter().find(|channel| {
            channel.daughters.len() == daughters.len()
                && daughters.iter().all(|particle| count(&channel.daughters, particle) == count(daughters, particle))
        })
    }

    /// The partial width in GeV into these daughters, in any order; zero if there is no such channel.
    pub fn width(&self, daughters: &[Particle]) -> f64 {
        self.channel(daughters).map_or(0.0, |channel| channel.width.value())
    }
}
