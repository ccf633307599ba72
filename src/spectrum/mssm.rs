//! The MSSM: its whole spectrum from weak-scale parameters, or the self-couplings that a given spectrum lacks.

use super::{FullSpectrum, electroweakinos, pole_masses, potential, sfermions, squark_masses, validity};
use crate::error::{Result, Warning, WarningKind};
use crate::model::{MssmParameters, Quartics, Sparticles, StandardModel, TwoDoublets};
use crate::physics::{Edition, Physics};

/// The MSSM spectrum from weak-scale parameters.
pub fn mssm(
    sm: &StandardModel,
    parameters: &MssmParameters,
    physics: &Physics,
    warnings: &mut Vec<Warning>,
) -> Result<(TwoDoublets, Sparticles)> {
    validity::check(parameters, physics.edition)?;
    let mut sparticles = Sparticles {
        parameters: *parameters,
        gluino: parameters.m3,
        neutralinos: electroweakinos::neutralinos(sm, parameters),
        charginos: electroweakinos::charginos(sm, parameters),
        sfermions: sfermions::all(sm, parameters, physics.edition)?,
    };
    let mut doublets = potential::higgs_sector(sm, &sparticles, parameters.m_a, physics.edition)?;
    if physics.higgs_pole_masses {
        doublets.masses = pole_masses::of(sm, &doublets, &sparticles)?;
    }
    if physics.edition == Edition::Current {
        squark_masses::correct(sm, &mut sparticles, warnings)?;
    }
    validity::warn(&sparticles, physics.edition, warnings);
    Ok((doublets, sparticles))
}

/// The quartic couplings that go with a spectrum from another program: those of the effective potential at its
/// parameters or, where that fails, those that its Higgs mass implies.
pub fn quartics_for(
    sm: &StandardModel,
    spectrum: &FullSpectrum,
    physics: &Physics,
    warnings: &mut Vec<Warning>,
) -> Quartics {
    let FullSpectrum { masses, alpha, ref sparticles } = *spectrum;
    match potential::higgs_sector(sm, sparticles, masses.pseudoscalar, physics.edition) {
        Ok(doublets) => doublets.quartics,
        Err(error) => {
            let message = format!(
                "the Higgs self-couplings (H -> hh) are estimated from the Higgs mass; at these parameters {}",
                error.message()
            );
            warnings.push(Warning::new(WarningKind::Validity, message));
            let mass = if alpha.tan().abs() < 1.0 { masses.light } else { masses.heavy };
            potential::quartics_from_mass(sm, mass, masses.pseudoscalar, sparticles.parameters.tan_beta)
        }
    }
}
