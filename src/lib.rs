//! Decay widths and branching ratios of Higgs bosons, from and to SUSY Les Houches Accord files.
#![allow(dead_code, unused_imports)]

mod calculation;
mod card;
#[cfg(feature = "cli")]
mod cli;
mod decays;
mod error;
mod job;
mod mapper;
mod math;
mod model;
mod physics;
#[cfg(feature = "cli")]
mod plot;
mod qcd;
mod report;
#[cfg(feature = "cli")]
mod scan;
mod slha;
mod spectrum;
mod uncertainty;

#[cfg(feature = "cli")]
pub use cli::run as run_command_line;
pub use error::{Error, ErrorKind, Result, Warning, WarningKind};
