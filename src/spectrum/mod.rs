//! A model from its parameters.

mod point;

pub use point::{FullSpectrum, Point, Theory};

use crate::error::{Result, Warning};
use crate::model::{MssmParameters, Quartics, Sparticles, StandardModel, TwoDoublets};
use crate::physics::Physics;

/// The MSSM spectrum from weak-scale parameters.
fn mssm(
    _sm: &StandardModel,
    _parameters: &MssmParameters,
    _physics: &Physics,
    _warnings: &mut Vec<Warning>,
) -> Result<(TwoDoublets, Sparticles)> {
    Err(crate::error::Error::new(crate::error::ErrorKind::Unsupported, "this build has no internal spectrum"))
}

/// The quartic couplings that go with a spectrum from another program.
fn quartics_for(
    sm: &StandardModel,
    _spectrum: &FullSpectrum,
    _physics: &Physics,
    _warnings: &mut Vec<Warning>,
) -> Quartics {
    let (z, w) = ((sm.inputs.m_z / sm.vev).powi(2), (sm.inputs.m_w / sm.vev).powi(2));
    Quartics([z, z, 2.0 * w - z, -2.0 * w, 0.0, 0.0, 0.0])
}
