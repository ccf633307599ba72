//! Two Higgs doublets: their vertices, and the model that has nothing else.

mod background;
mod parameters;
mod sector;
mod vertices;

pub use background::{Background, Field, RealChiral};
pub use parameters::{Basis, TAN_BETA, TwoDoubletParameters};
pub use sector::{HiggsMasses, HiggsSector, Quartics, YukawaType, even_states, higgs_mass, mass_matrix, shares};
pub use vertices::{Components, GivenCubic, Scalar, Scalars, bilinears, form};
