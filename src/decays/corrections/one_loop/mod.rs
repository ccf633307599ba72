//! The one-loop corrections to the decays of two doublets' bosons: into fermions, into hh, and into a boson and a W or Z.
//!
//! Each diagram is written once, over matrices of vertices, and serves the two-doublet model and the sparticles alike.
//! Gluons are left to `quark_qcd`. The scheme:
//!
//! - Masses are on shell, and G_F is the coupling.
//! - tan β is DR-bar, as the ratio of the vacuum values that minimise the corrected potential in the Feynman gauge.
//! - α is the direction of the lighter CP-even state, as a spectrum generator gives it.
//! - Z₂, Z₃ + Z₄ + Z₅ and Z₇ of the Higgs basis are DR-bar, without the sparticles.
//!
//! Only the real parts of the loops count, as only they interfere with the Born term.
//!
//! Four shortcuts save time, and a test holds them to the exact sums:
//!
//! - In closed loops the first generation counts for the second too, unless their sfermions' masses differ.
//! - A triangle on a fermion's line is left out if its couplings are negligible.
//! - Beside sparticles, an outer fermion of less than 3% of their masses is at rest.
//! - A triangle of sparticles far below its thresholds is integrated by a fixed rule.

mod bosons;
mod fermions;
mod legs;
mod lines;
mod loops;
mod part;
mod photons;
mod shifts;
#[cfg(test)]
mod tests;

pub use loops::fermion_trace;
pub use shifts::{OneLoop, fade_in};
