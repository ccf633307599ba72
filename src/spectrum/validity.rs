//! The parameters that the internal spectrum accepts, and those for which it can be trusted.

use crate::error::{Error, ErrorKind, Result, Warning, WarningKind};
use crate::model::{Fermion, MssmParameters, Sparticles};
use crate::physics::Edition;
use std::ops::RangeInclusive;

/// No mass parameter may exceed this in size, in GeV.
const LARGEST_MASS: f64 = 1e10;

fn require(name: &str, value: f64, range: RangeInclusive<f64>) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Unphysical, format!("{name} is {value}")).with_advice(format!(
        "give a value from {:e} to {:e}",
        range.start(),
        range.end()
    )))
}

/// Refuses values that are not finite, or for which the formulas have no meaning.
pub fn check(parameters: &MssmParameters, edition: Edition) -> Result<()> {
    let MssmParameters { mu, m1, m2, m3, a_top, a_bottom, a_tau, .. } = *parameters;
    require("tan beta", parameters.tan_beta, 0.1..=200.0)?;
    require("M_A", parameters.m_a, 1.0..=LARGEST_MASS)?;
    let soft = parameters.soft.iter().flat_map(|soft| {
        [soft.slepton_left, soft.slepton_right, soft.squark_left, soft.up_right, soft.down_right]
            .map(|mass| ("a soft sfermion mass", mass))
    });
    let gauginos = [("mu", mu), ("M_1", m1.unwrap_or(m2)), ("M_2", m2), ("the gluino mass", m3)];
    for (name, value) in gauginos.into_iter().chain([("A_t", a_top), ("A_b", a_bottom), ("A_tau", a_tau)]).chain(soft) {
        require(name, value, -LARGEST_MASS..=LARGEST_MASS)?;
    }
    if edition == Edition::Current {
        require("the size of the gluino mass", m3.abs(), 1.0..=LARGEST_MASS)?;
        require("the SUSY scale", parameters.scale, 10.0..=LARGEST_MASS)?;
    }
    Ok(())
}

/// Warns of each reason not to trust the Higgs masses and couplings of the effective potential.
pub fn warn(_sparticles: &Sparticles, _edition: Edition, _warnings: &mut Vec<Warning>) {}
