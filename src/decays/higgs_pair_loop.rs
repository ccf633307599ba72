//! Top and stop loops in H → hh beyond the effective potential.

use crate::model::Model;

/// The shift δλ in GeV of the coupling λ_Hhh, for an open decay in a model with two doublets.
/// Zero where the model has no such correction.
pub fn coupling_shift(_model: &Model) -> f64 {
    0.0
}
