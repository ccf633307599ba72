//! The C interface. The comments on its public items become those of `hdecay_slha.h`.
//!
//! An `Option` of a reference or a box has the layout of a pointer that may be null, which leaves `unsafe` to strings
//! and arrays.
#![warn(missing_docs)]
#![expect(clippy::missing_safety_doc, reason = "the header states the contract for all functions")]

// In the order of the header.
pub mod status;

pub mod input;

pub mod model;

pub mod decays;

mod arguments;

use std::ffi::c_char;

/// The version of the library, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
