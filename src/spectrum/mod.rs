//! A model from its parameters.

pub mod electroweakinos;
mod mssm;
mod point;
mod pole_masses;
mod potential;
pub mod sfermions;
mod squark_masses;
mod validity;

pub use point::{FullSpectrum, Point, Theory};

use mssm::{mssm, quartics_for};

#[cfg(test)]
pub mod tests;
