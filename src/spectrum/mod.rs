//! A model from its parameters.

mod access;
pub mod electroweakinos;
mod hmssm;
mod modified;
mod mssm;
mod parameter;
mod point;
mod pole_masses;
mod potential;
mod preset;
pub mod sfermions;
mod squark_masses;
mod two_higgs_doublets;
mod validity;

pub use hmssm::Hmssm;
pub use modified::{FourthGeneration, ModifiedHiggs};
pub use parameter::Parameter;
pub use point::{FullSpectrum, Point, Theory};
pub use preset::Preset;
pub use two_higgs_doublets::{Basis, TwoHiggsDoublets};

use mssm::{mssm, quartics_for};

use crate::error::check_range;
use std::ops::RangeInclusive;

/// The Higgs masses for which widths are computed at all, in GeV.
const HIGGS_MASS: RangeInclusive<f64> = 1.0..=1e10;
/// The same for tan β, in the models without sparticles.
const TAN_BETA: RangeInclusive<f64> = 1e-3..=1e8;

#[cfg(test)]
pub mod tests;
