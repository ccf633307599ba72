//! The value of an input, as people type it.

use crate::error::{Error, ErrorKind, Result};
use crate::slha::{explain_non_number, parse_number};
use crate::theories::Parameter;

/// The value of the input `name`, read as `--set` reads it: a number in C's or Fortran's notation, or for the Yukawa
/// `type` one of `I`, `II`, `III` (also `Y` or `flipped`) and `IV` (also `X` or `lepton-specific`).
///
/// ```
/// assert_eq!(hdecay_slha::parse_value("type", "II"), Ok(2.0));
/// assert_eq!(hdecay_slha::parse_value("MA", "1.5D3"), Ok(1500.0));
/// ```
///
/// # Errors
///
/// For any other text.
pub fn parse_value(name: &str, text: &str) -> Result<f64> {
    let (parameter, text) = (Parameter::from_name(name), text.trim());
    parse_number(text).or_else(|| parameter?.value_of(text)).ok_or_else(|| {
        let error = Error::new(ErrorKind::Syntax, explain_non_number(text));
        match parameter {
            Some(Parameter::YukawaType) => error.with_advice("write I, II, flipped or lepton-specific, or 1 to 4"),
            _ => error,
        }
    })
}
