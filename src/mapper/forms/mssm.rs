//! The MSSM: its parameters for the internal spectrum, a given spectrum, or placeholders in place of one.

use crate::error::{Error, ErrorKind, Result};
use crate::mapper::form::Form;
use crate::mapper::particles::{self, is_heavy_boson, is_sparticle};
use crate::mapper::reader::Reader;
use crate::mapper::{Key, SpectrumSource, lagrangian, own, places, r_parity, scheme, scope, simplified, spectrum};
use crate::theories::{Parameter, Theory};

const NAME: &str = "the MSSM";
const PARAMETER_BLOCKS: &[&str] = &["EXTPAR", "HMIX", "MSOFT", "HMIXIN", "MSOFTIN", "MSQ2", "MSQ2IN"];

pub const PARAMETERS: Form = Form {
    is_declared: |reader| {
        scope::has_spectrum(reader)
            || (has_parameters(reader) && !scope::is_generated_standard_model(reader))
            || reader.indices("MASS").any(|(code, _)| is_sparticle(code))
    },
    has_particle,
    stand_in: |reader| {
        (reader.source == SpectrumSource::Auto)
            .then_some("the internal spectrum is used, which --spectrum internal asks for")
    },
    places: |parameter| match parameter {
        Parameter::HiggsMass => vec![scheme::LIGHT_MASS, places::LIGHT],
        _ => places::mssm(parameter),
    },
    switches: |_| vec![(Key::new("MODSEL", 1), 0.0, "general MSSM")],
    ..Form::new(NAME, |reader, inputs, _| {
        warn_of_other_physics(reader, NAME, has_particle)?;
        let mut parameters = lagrangian::read(reader, inputs, None)?;
        parameters.scheme.plain_cqw = match reader.source {
            SpectrumSource::Cqw => true,
            SpectrumSource::Internal => false,
            _ => own::is_plain_cqw(reader.document).unwrap_or(parameters.scheme.plain_cqw),
        };
        Ok(Theory::Mssm(Box::new(parameters)))
    })
};

pub const SPECTRUM: Form = Form {
    is_given: true,
    stand_in: |_| None,
    places: places::mssm,
    read: |reader, inputs, codes| {
        warn_of_other_physics(reader, NAME, has_particle)?;
        Ok(Theory::Spectrum(Box::new(spectrum::read(reader, inputs, codes)?)))
    },
    ..PARAMETERS
};

const SIMPLIFIED: Form = Form::new(NAME, |reader, _, _| {
    warn_of_other_physics(reader, NAME, has_particle)?;
    Ok(Theory::Standard { mass: simplified::higgs_mass(reader)? })
});

fn has_particle(code: u64) -> bool {
    is_heavy_boson(code) || is_sparticle(code.cast_signed())
}

fn has_parameters(reader: &Reader) -> bool {
    PARAMETER_BLOCKS.iter().any(|name| reader.has(name))
}

pub fn warn_of_other_physics(reader: &mut Reader, model: &str, has_particle: fn(u64) -> bool) -> Result<()> {
    r_parity::check_couplings(reader)?;
    particles::warn_of_new(reader, model, has_particle);
    Ok(())
}

/// Which of the three forms a file of the MSSM is read in.
pub fn choose(reader: &Reader) -> Result<&'static Form> {
    let has_spectrum = scope::has_spectrum(reader);
    if has_spectrum && !reader.source.is_internal() && simplified::is_simplified(reader) {
        return Ok(&SIMPLIFIED);
    }
    if has_spectrum && !has_parameters(reader) && !scope::has_mixing(reader) {
        let message = "the file has masses of sparticles, but no mixing and no parameters";
        return Err(Error::new(ErrorKind::Missing, message).with_advice(
            "give a spectrum generator's whole output; a simplified model needs placeholder masses of 4 TeV or more, and \
             other models that reuse the PDG codes are not supported",
        ));
    }
    let has_higgs_masses = reader.indices("MASS").any(|(code, _)| code == 25 || code == 35);
    Ok(match reader.source {
        SpectrumSource::Internal | SpectrumSource::Cqw => &PARAMETERS,
        SpectrumSource::Auto if !has_spectrum && !has_higgs_masses => &PARAMETERS,
        _ => &SPECTRUM,
    })
}
