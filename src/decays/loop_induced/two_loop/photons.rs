//! Gluon exchange in the quark and squark loops of H → γγ.
//!
//! The CP-odd and squark amplitudes have a Coulomb singularity, ln(τ − 1), at threshold. A straight
//! line bridges |τ − 1| < 0.008, which is Γ/m of the top quark: at τ = 1 it gives the logarithm the
//! value that m² → m² − imΓ would. Bound states are not described.

use super::table::AmplitudeTable;
use crate::math::Complex;
use crate::model::Parity;
use crate::qcd::Qcd;

static EVEN: AmplitudeTable<3> = AmplitudeTable(include!("generated/even.in"));
static ODD: AmplitudeTable<3> = AmplitudeTable(include!("generated/odd.in"));
static SQUARK: AmplitudeTable<3> = AmplitudeTable(include!("generated/squark.in"));

/// A table holds the real part, the imaginary part and, for a heavy particle, a coefficient of ln τ.
fn amplitude(table: &AmplitudeTable<3>, tau: f64) -> Complex {
    let [re, im, per_logarithm] = table.at(tau);
    Complex::new(if tau > 1.0 { re + per_logarithm * tau.ln() } else { re }, im)
}

/// The term in α_s/π of a quark's γγ loop, in the normalisation of `math::triangle`, for
/// τ = 4m²/M² with the mass run to M/2 from m(m_pole) = m_pole.
pub fn quark_to_photons(parity: Parity, tau: f64) -> Complex {
    match parity {
        Parity::Even => amplitude(&EVEN, tau),
        Parity::Odd => amplitude(&ODD, tau),
    }
}

/// The same for a squark, to be added to `math::triangle::scalar`, with [`squark_mass`] at M/2 in τ.
///
/// Gluinos and the quartic squark coupling are left out. The Higgs coupling g then runs like m², so
/// that the prefactor g/m² does not run and takes the pole mass.
pub fn squark_to_photons(tau: f64) -> Complex {
    amplitude(&SQUARK, tau)
}

/// A squark mass run from m(`pole`) = `pole`, in GeV, to where the coupling is `alpha_s`, by gluon exchange alone:
/// d ln m/d ln μ² = −α_s/2π, with five flavours in α_s.
pub fn squark_mass(qcd: &Qcd, pole: f64, alpha_s: f64) -> f64 {
    pole * (alpha_s / qcd.alpha_s(pole)).powf(6.0 / 23.0)
}
