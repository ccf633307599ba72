//! Decay widths and branching ratios of Higgs bosons, from and to SUSY Les Houches Accord files.
//!
//! An [`Slha`] file becomes a [`Model`], and a model gives [`Decays`]:
//!
//! ```
//! use hdecay_slha::{Model, OffShell, Options, Slha, Spectrum};
//!
//! let slha = Slha::parse(std::fs::read("slha-examples/mh125-softsusy.slha")?)?;
//! let decays = Model::from_slha(&slha, Spectrum::Auto)?.decays(&Options::default())?;
//!
//! println!("BR(A -> tau tau) = {:.4}", decays.ratio(36, &[15, -15])?);
//! for warning in decays.warnings() {
//!     eprintln!("{warning}");
//! }
//! let with_tables: Vec<u8> = decays.to_slha(OffShell::Generator)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The Standard Model needs no file, and [`Model::set`] moves a point without parsing anything:
//!
//! ```
//! use hdecay_slha::{Model, Options};
//!
//! let mut model = Model::standard(125.09)?;
//! let width = model.decays(&Options::default())?.table(25)?.total_width();
//! assert!((width / 4.1e-3 - 1.0).abs() < 0.02);
//!
//! let heavy = model.set("MH", 170.0)?.decays(&Options::default())?;
//! assert!(heavy.ratio(25, &[24, -24])? > 0.9);
//! # Ok::<(), hdecay_slha::Error>(())
//! ```
//!
//! Masses and widths are in GeV, and particles are PDG codes. The library prints nothing and has no global state, and
//! every type is `Send + Sync`. A refusal is an [`Error`]; a doubt is a [`Warning`] beside the result, which the
//! caller must pass on.
//!
//! The default feature `cli` holds the command line and its dependencies. A program that only calls the library can
//! set `default-features = false`.
#![warn(missing_docs)]
// The shared modules hold some items that only the command line calls.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod api;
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
mod notes;
mod physics;
#[cfg(feature = "cli")]
mod plot;
mod qcd;
mod report;
mod scan;
mod slha;
mod theories;
mod uncertainty;

pub use api::{Channel, Columns, Decays, Model, Options, Physics, Scan, Slha, Spectrum, Table, Uncertainty};
#[cfg(feature = "cli")]
pub use cli::run as run_command_line;
pub use error::{Error, ErrorKind, Result, Warning, WarningKind};
pub use mapper::parse_value;
pub use report::{Generator, OffShell};
