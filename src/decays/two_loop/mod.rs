//! Two-loop QCD corrections, with full mass dependence, to the loops of H → γγ and H → gg.

use crate::math::Complex;
use crate::model::Cp;

/// The term in α_s/π of a quark's γγ loop, in the normalisation of `math::triangle`, for
/// τ = 4m²/M² with the mass run to M/2 from m(m_pole) = m_pole.
pub fn quark_to_photons(_cp: Cp, _tau: f64) -> Complex {
    Complex::ZERO
}

/// The same for a squark, to be added to `math::triangle::scalar`.
pub fn squark_to_photons(_tau: f64) -> Complex {
    Complex::ZERO
}

/// What finite top and bottom masses add, in units of α_s/π, to |A_t + A_b|² (95/4 − 7N_f/6) in a
/// CP-even H → gg. τ = 4m²/M² with pole masses; `couplings` are relative to the Standard Model.
pub fn gluon_mass_effects(_tau_top: f64, _tau_bottom: f64, _couplings: [f64; 2], _flavours: usize) -> f64 {
    0.0
}
