//! One-loop self-energies Π of the neutral Higgs bosons, with inverse propagators s − M² − Π(s).
//!
//! Only the part that depends on the momentum is here, Re Π(s) − Π(0): the rest belongs to the effective potential.

use super::SfermionPair;
use super::higgs::Cp;
use crate::math::bubble::b0;
use crate::math::{Matrix2, sq};
use itertools::iproduct;
use std::f64::consts::PI;

/// The three colours of a quark or squark, over 16π².
pub const COLOURED_LOOP: f64 = 3.0 / (16.0 * PI * PI);

/// The loop of a quark, per product of the two couplings in L = −y Φ q̄q (iγ₅ for A), in the MS-bar scheme at `scale`.
pub fn quark_loop(s: f64, mass: f64, cp: Cp, scale: f64) -> f64 {
    let m = sq(mass);
    let bubble = |s| b0(s, m, m, sq(scale));
    let chirality_flip = if cp == Cp::Even { 4.0 * m * (bubble(s) - bubble(0.0)) } else { 0.0 };
    2.0 * COLOURED_LOOP * (chirality_flip - s * bubble(s))
}

/// The loop of a pair of squarks between two bosons with the couplings `a` and `b`, in GeV.
pub fn squark_loop(s: f64, pair: &SfermionPair, a: &Matrix2, b: &Matrix2) -> f64 {
    let m = pair.mass.map(sq);
    let bubble = |i: usize, j: usize| b0(s, m[i], m[j], m[i].max(m[j])) - b0(0.0, m[i], m[j], m[i].max(m[j]));
    -COLOURED_LOOP * iproduct!(0..2, 0..2).map(|(i, j)| a[i][j] * b[i][j] * bubble(i, j)).sum::<f64>()
}
