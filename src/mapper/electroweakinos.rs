//! Neutralinos and charginos, with real mixing and signed masses.

use super::Key;
use super::mixing::{self, Mixing, NEGLIGIBLE_PHASE, mass_matrix};
use super::phases::cp_violation;
use super::reader::Reader;
use crate::error::Result;
use crate::math::{Complex, Matrix2};
use crate::model::Particle;
use crate::theories::mssm::{Charginos, Neutralinos};

pub const NEUTRALINO_CHANNELS: &str = "the decays into neutralinos";
pub const CHARGINO_CHANNELS: &str = "the decays into charginos, and gamma gamma";

/// The neutralinos, and then the charginos.
const STATES: [(&str, Particle); 7] = [
    ("m(~chi_10)", Particle::NEUTRALINOS[0]),
    ("m(~chi_20)", Particle::NEUTRALINOS[1]),
    ("m(~chi_30)", Particle::NEUTRALINOS[2]),
    ("m(~chi_40)", Particle::NEUTRALINOS[3]),
    ("m(~chi_50)", Particle::FIFTH_NEUTRALINO),
    ("m(~chi_1+)", Particle::CHARGINOS[0]),
    ("m(~chi_2+)", Particle::CHARGINOS[1]),
];
pub const FIRST_CHARGINO: usize = 5;

/// The masses of [`STATES`] from `first` on, for real mixing. SLHA2 keeps masses positive, and moves a sign into a
/// phase of the mixing. This undoes it.
pub fn signed_masses<const N: usize>(reader: &mut Reader, first: usize, phases: [Complex; N]) -> Result<[f64; N]> {
    let mut masses = [0.0; N];
    for ((mass, phase), &(name, particle)) in masses.iter_mut().zip(phases).zip(&STATES[first..]) {
        let key = Key::new("MASS", particle.0.into());
        if phase.im.abs() > 2.0 * NEGLIGIBLE_PHASE {
            return Err(cp_violation(format!("the mass of {particle} has the phase {:.3}", phase.arg())));
        }
        let found = reader.take_as(name, &[key], |mass| mass * phase.re.signum())?;
        *mass = found.ok_or_else(|| reader.missing(name, key).with_advice(reader.incomplete()))?;
        if first == FIRST_CHARGINO && *mass == 0.0 {
            return Err(reader.reject_last("a charged particle needs a mass"));
        }
    }
    Ok(masses)
}

fn real_mixing<const N: usize>(reader: &mut Reader, imaginary: &'static str, affected: &str) -> Result<Mixing<N>> {
    let mixing = mixing::read(reader, imaginary, affected)?;
    if mixing.imaginary > NEGLIGIBLE_PHASE {
        return Err(cp_violation(format!("{imaginary} leaves an imaginary part of {:.3}", mixing.imaginary)));
    }
    Ok(mixing)
}

/// The masses and the mixing.
pub fn neutralinos<const N: usize>(reader: &mut Reader, imaginary: &'static str) -> Result<([f64; N], [[f64; N]; N])> {
    let Mixing { rows, phases, .. } = real_mixing(reader, imaginary, NEUTRALINO_CHANNELS)?;
    Ok((signed_masses(reader, 0, phases.map(|phase| phase * phase))?, rows))
}

pub fn charginos(reader: &mut Reader) -> Result<Charginos> {
    let u = real_mixing::<2>(reader, "IMUMIX", CHARGINO_CHANNELS)?;
    let v = real_mixing::<2>(reader, "IMVMIX", CHARGINO_CHANNELS)?;
    let mass = signed_masses(reader, FIRST_CHARGINO, [0, 1].map(|i| u.phases[i] * v.phases[i]))?;
    Ok(Charginos { mass, u: u.rows, v: v.rows })
}

/// X, with M₂ and μ on the diagonal.
pub fn chargino_matrix(charginos: &Charginos) -> Matrix2 {
    mass_matrix(&charginos.u, charginos.mass, &charginos.v)
}

pub fn neutralino_matrix(neutralinos: &Neutralinos) -> [[f64; 4]; 4] {
    mass_matrix(&neutralinos.mixing, neutralinos.mass, &neutralinos.mixing)
}
