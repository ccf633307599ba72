//! Neutralinos and charginos, with real mixing and signed masses.

use super::Key;
use super::mixing::{self, INCOMPLETE, Mixing, NEGLIGIBLE_PHASE};
use super::reader::Reader;
use super::scope::cp_violation;
use crate::error::Result;
use crate::math::{Complex, Matrix2};
use crate::model::Particle;
use crate::theories::mssm::{Charginos, Neutralinos};

pub const NEUTRALINO_CHANNELS: &str = "the decays into neutralinos";
pub const CHARGINO_CHANNELS: &str = "the decays into charginos, and gamma gamma";

/// SLHA2 keeps masses positive, and moves a sign into a phase of the mixing. This undoes it.
fn signed_mass(reader: &mut Reader, name: &'static str, particle: Particle, phase: Complex) -> Result<f64> {
    let key = Key::new("MASS", particle.0.into());
    if phase.im.abs() > 2.0 * NEGLIGIBLE_PHASE {
        return Err(cp_violation(format!("the mass of {particle} has the phase {:.3}", phase.arg())));
    }
    let mass = reader.take_as(name, &[key], |mass| mass * phase.re.signum())?;
    mass.ok_or_else(|| reader.missing(name, key).with_advice(INCOMPLETE))
}

fn real_mixing<const N: usize>(reader: &mut Reader, imaginary: &'static str, affected: &str) -> Result<Mixing<N>> {
    let mixing = mixing::read(reader, imaginary, affected)?;
    if mixing.imaginary > NEGLIGIBLE_PHASE {
        return Err(cp_violation(format!("{imaginary} leaves an imaginary part of {:.3}", mixing.imaginary)));
    }
    Ok(mixing)
}

pub fn neutralinos(reader: &mut Reader) -> Result<Neutralinos> {
    let Mixing { rows, phases, .. } = real_mixing::<4>(reader, "IMNMIX", NEUTRALINO_CHANNELS)?;
    let mut mass = [0.0; 4];
    for (i, name) in ["m(~chi_10)", "m(~chi_20)", "m(~chi_30)", "m(~chi_40)"].into_iter().enumerate() {
        mass[i] = signed_mass(reader, name, Particle::NEUTRALINOS[i], phases[i] * phases[i])?;
    }
    Ok(Neutralinos { mass, mixing: rows })
}

pub fn charginos(reader: &mut Reader) -> Result<Charginos> {
    let u = real_mixing::<2>(reader, "IMUMIX", CHARGINO_CHANNELS)?;
    let v = real_mixing::<2>(reader, "IMVMIX", CHARGINO_CHANNELS)?;
    let mut mass = [0.0; 2];
    for (i, name) in ["m(~chi_1+)", "m(~chi_2+)"].into_iter().enumerate() {
        mass[i] = signed_mass(reader, name, Particle::CHARGINOS[i], u.phases[i] * v.phases[i])?;
        if mass[i] == 0.0 {
            return Err(reader.reject_last("a charged particle needs a mass"));
        }
    }
    Ok(Charginos { mass, u: u.rows, v: v.rows })
}

/// Lᵀ diag(mass) R: the mass matrix between gauge eigenstates that masses and mixing imply.
pub fn mass_matrix<const N: usize>(left: &[[f64; N]; N], mass: [f64; N], right: &[[f64; N]; N]) -> [[f64; N]; N] {
    std::array::from_fn(|i| std::array::from_fn(|j| (0..N).map(|k| left[k][i] * mass[k] * right[k][j]).sum()))
}

/// X, with M₂ and μ on the diagonal.
pub fn chargino_matrix(charginos: &Charginos) -> Matrix2 {
    mass_matrix(&charginos.u, charginos.mass, &charginos.v)
}

pub fn neutralino_matrix(neutralinos: &Neutralinos) -> [[f64; 4]; 4] {
    mass_matrix(&neutralinos.mixing, neutralinos.mass, &neutralinos.mixing)
}
