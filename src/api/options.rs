//! The choices that a caller has.

use crate::job::Job;
use crate::physics::Switches;

/// A set of corrections.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Physics {
    /// Today's precision.
    #[default]
    Best,
    /// The program of hep-ph/9704448.
    Paper1997,
    /// The corrections of HDECAY's update, arXiv:1801.09506.
    Hdecay2018,
}

impl Physics {
    pub(crate) fn switches(self) -> Switches {
        match self {
            Self::Best => Switches::BEST,
            Self::Paper1997 => Switches::PAPER,
            Self::Hdecay2018 => Switches::HDECAY_2018,
        }
    }
}

/// What to compute. The default is that of the command line.
///
/// ```
/// use hdecay_slha::{Options, Physics};
///
/// let options = Options::default().physics(Physics::Paper1997).uncertainty(true);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Options(pub(crate) Job);

impl Options {
    /// Chooses the set of corrections.
    pub fn physics(self, physics: Physics) -> Self {
        let three_body = self.0.physics.heavy_three_body;
        Self(Job { physics: physics.switches(), ..self.0 }).three_body(three_body)
    }

    /// With the corrections that a card asks for, if there is one.
    pub(super) fn for_card(&self, card: Option<Switches>) -> Self {
        let mut physics = card.unwrap_or(self.0.physics);
        physics.heavy_three_body |= self.0.physics.heavy_three_body;
        Self(Job { physics, ..self.0.clone() })
    }

    /// Counts WWZ, ttZ and tbW above the top threshold.
    pub fn three_body(mut self, three_body: bool) -> Self {
        self.0.physics.heavy_three_body = three_body;
        self
    }

    /// Gives every width and ratio an [`Uncertainty`](crate::Uncertainty). It computes each point eleven times.
    pub fn uncertainty(self, uncertainty: bool) -> Self {
        Self(Job { uncertainty, ..self.0 })
    }

    /// Adds the coupling blocks of HiggsBounds and HiggsTools to the SLHA output, which must have two-body lines.
    pub fn higgsbounds(self, higgsbounds: bool) -> Self {
        Self(Job { higgsbounds, ..self.0 })
    }

    /// Leaves the input's DECAY tables of these particles, and of their antiparticles, as they are in the SLHA output.
    /// The numbers in [`Decays`](crate::Decays) are the computed ones all the same.
    pub fn keep(self, parents: &[i32]) -> Self {
        Self(Job { keep: parents.to_vec(), ..self.0 })
    }
}
