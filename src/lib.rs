//! Decay widths and branching ratios of Higgs bosons, from and to SUSY Les Houches Accord files.
#![allow(dead_code, unused_imports)]

mod card;
mod decays;
mod error;
mod mapper;
mod math;
mod model;
mod physics;
mod qcd;
mod slha;
mod spectrum;

pub use error::{Error, ErrorKind, Result, Warning, WarningKind};
