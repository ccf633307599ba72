//! The MSSM with more states or with phases, from a spectrum that another program computed.
//!
//! The states and their vertices are exact. The loops that are known for the real MSSM alone are taken from the
//! [nearest](nearest) real MSSM, and each boson has them as far as it consists of that model's bosons.

mod model;
mod nearest;
mod self_couplings;
mod spectrum;
#[cfg(test)]
mod tests;

pub use nearest::Extension;
pub use spectrum::{ExtendedSpectrum, Neutral, Phases};
