//! The SLHA form of each theory, and which of them a document has. Its content decides, since MODSEL is often wrong.

mod cp_violation;
mod hmssm;
mod mssm;
mod nmssm;
pub mod one_boson;
mod two_doublets;

pub use cp_violation::add_light_sfermions;

use itertools::{Itertools, chain};

use super::form::Form;
use super::reader::Reader;
use super::{Key, particles, phases, places, scope};
use crate::error::{Error, ErrorKind, Result};
use crate::theories::{Parameter, Theory};

/// Of two forms with sparticles that a document declares, the first counts.
const FORMS: [&Form; 4] = [&one_boson::MODIFIED, &hmssm::FORM, &two_doublets::FORM, &mssm::PARAMETERS];

/// The form in which a theory is written.
pub fn of(theory: &Theory) -> &'static Form {
    match theory {
        Theory::Standard { .. } => &one_boson::STANDARD,
        Theory::Modified(_) => &one_boson::MODIFIED,
        Theory::Hmssm(_) => &hmssm::FORM,
        Theory::TwoDoublets(_) => &two_doublets::FORM,
        Theory::Mssm(_) => &mssm::PARAMETERS,
        Theory::Spectrum(_) => &mssm::SPECTRUM,
        Theory::Extended(spectrum) if spectrum.singlet.is_some() => &nmssm::FORM,
        Theory::Extended(_) => &cp_violation::FORM,
    }
}

/// The entries that hold a parameter in `form`, or else in a model that has it, which setting it may make of the file.
pub fn places(form: &Form, parameter: Parameter) -> Vec<Key> {
    let lists = chain([form.places, places::standard, places::mssm], FORMS.map(|other| other.places));
    lists.map(|list| list(parameter)).find(|keys| !keys.is_empty()).unwrap_or_default()
}

pub fn classify(reader: &mut Reader) -> Result<&'static Form> {
    scope::check(reader)?;
    let phase = phases::evidence(reader)?;
    if let Some(form) =
        nmssm::choose(reader, phase).transpose().or_else(|| cp_violation::choose(reader, phase).transpose())
    {
        reader.is_extended = true;
        return form;
    }
    let has_sparticles = |form: &Form| (form.has_particle)(1_000_022);
    let declared = FORMS.into_iter().filter(|form| (form.is_declared)(reader));
    let form = match declared.dedup_by(|a, b| has_sparticles(a) && has_sparticles(b)).collect_vec()[..] {
        [] if reader.has("MINPAR") && !scope::is_generated_standard_model(reader) => &mssm::PARAMETERS,
        [] => &one_boson::STANDARD,
        [form] => form,
        [one, other, ..] => {
            let message = format!("the file describes both {} and {}", one.name, other.name);
            return Err(Error::new(ErrorKind::Unsupported, message).with_advice("keep one model"));
        }
    };
    let has_fourth = one_boson::has_fourth_generation(reader)?;
    if form.name == mssm::PARAMETERS.name {
        return mssm::choose(reader);
    }
    let is_foreign = |code| match code {
        7 | 8 | 17 | 18 => !has_fourth,
        _ => particles::is_exotic(code) || particles::is_heavy_boson(code),
    };
    if let Some((code, line)) = particles::find(reader, |code| is_foreign(code) && !(form.has_particle)(code)) {
        let message = format!("MASS {code} belongs to another model, whose parameters the file lacks");
        return Err(Error::new(ErrorKind::Unsupported, message).at_line(line).with_advice(
            "inert doublets, extra dimensions and other models that reuse the PDG codes are not supported; a \
             two-Higgs-doublet model needs the layout of 2HDMC",
        ));
    }
    if reader.source.is_internal() {
        return Err(Error::new(ErrorKind::Missing, "the file has no MSSM parameters for the internal spectrum")
            .with_advice("give them in EXTPAR, or leave out --spectrum"));
    }
    Ok(form)
}
