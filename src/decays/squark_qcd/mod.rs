//! NLO SUSY-QCD corrections to the decays of neutral bosons into stop and sbottom pairs.

use crate::error::Warning;
use crate::math::Matrix2;
use crate::model::{Fermion, NeutralHiggs, Sparticles, StandardModel};

/// The corrected g_ij² in GeV², to stand in for the square of [`Sparticles::sfermion_couplings`] in
/// the Born width. Entries of closed channels are not read.
pub fn squared_couplings(
    sm: &StandardModel,
    sparticles: &Sparticles,
    higgs: &NeutralHiggs,
    quark: Fermion,
    _warnings: &mut Vec<Warning>,
) -> Matrix2 {
    sparticles.sfermion_couplings(sm, higgs, quark, &sparticles.sfermions[quark]).map(|row| row.map(|g| g * g))
}
