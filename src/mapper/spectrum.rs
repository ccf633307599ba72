//! A spectrum that another program computed.

use std::f64::consts::{FRAC_PI_2, PI};

use super::lagrangian::{self, Implied};
use super::places::{self, higgs_mass};
use super::reader::Reader;
use super::{Key, SfermionCodes, consistency};
use crate::error::Result;
use crate::model::{Fermion, SmInputs};
use crate::theories::mssm::FullSpectrum;
use crate::theories::mssm::{MssmParameters, Sparticles};
use crate::theories::two_doublets::HiggsMasses;

pub fn read(reader: &mut Reader, inputs: &SmInputs, codes: &mut SfermionCodes) -> Result<FullSpectrum> {
    let mut mass = |name, key| higgs_mass(reader, name, key, reader.incomplete());
    let (light, heavy, charged) =
        (mass("Mh", places::LIGHT)?, mass("M(H)", places::HEAVY)?, mass("M(H+)", places::CHARGED)?);
    let alpha = alpha(reader)?;
    let (neutralinos, implied) = Implied::read(reader, codes)?;
    let parameters = lagrangian::read(reader, inputs, Some(&implied))?;
    let Implied { charginos, mut sfermions, .. } = implied;
    let MssmParameters { a_top, a_bottom, a_tau, m_a, m3, .. } = parameters;
    for (fermion, trilinear) in [(Fermion::Top, a_top), (Fermion::Bottom, a_bottom), (Fermion::Tau, a_tau)] {
        sfermions[fermion].trilinear = trilinear;
    }
    let masses = HiggsMasses { light, heavy, pseudoscalar: m_a, charged };
    let alpha = alpha.unwrap_or_else(|| {
        let estimate = consistency::estimate_alpha(inputs, masses, parameters.tan_beta);
        reader.assume("alpha", estimate, "it is estimated from the Higgs masses; this affects every decay of h and H")
    });
    let errors = [25, 35, 36, 37].map(|code| mass_error(reader, code));
    let mut spectrum = FullSpectrum {
        errors,
        masses,
        alpha,
        sparticles: Sparticles { parameters, gluino: m3, neutralinos, charginos, sfermions },
    };
    super::repairs::apply(reader, inputs, &mut spectrum);
    consistency::check(reader, inputs, &spectrum);
    Ok(spectrum)
}

/// Only `--uncertainty` reads this, so a damaged entry does not stop the rest.
pub fn mass_error(reader: &Reader, code: i64) -> f64 {
    reader.value(Key::new("DMASS", code)).ok().flatten().map_or(0.0, f64::abs)
}

/// α in (−π/2, π/2]; a shift by π only changes the signs of both fields. SOFTSUSY 3.3 leaves it out of SLHA2 files.
pub fn alpha(reader: &mut Reader) -> Result<Option<f64>> {
    let reduce = |alpha: f64| if alpha.abs() > FRAC_PI_2 { alpha - PI * (alpha / PI).round() } else { alpha };
    if let Some(alpha) = reader.take_as("alpha", &[places::ALPHA, Key::new("FRALPHA", 1)], reduce)? {
        return Ok(Some(alpha));
    }
    if reader.has("SCALARMIX") {
        let [down, up] = super::mixing::read::<2>(reader, "IMSCALARMIX", "every decay of h and H")?.rows[0];
        let source = super::Source::Derived("from the first row of SCALARMIX");
        return Ok(Some(reader.record("alpha", reduce((-down).atan2(up)), source)));
    }
    Ok(None)
}
