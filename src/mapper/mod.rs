//! Between an SLHA document and a point in parameter space: the only place that knows both.

mod computed;
mod consistency;
mod cut;
mod diagnosis;
mod electroweakinos;
mod extended;
mod form;
mod forms;
mod input;
mod inventory;
mod lagrangian;
mod mixing;
mod origin;
mod own;
mod param_card;
mod particles;
mod phases;
mod places;
mod r_parity;
mod reader;
mod repairs;
mod scheme;
mod scope;
mod set;
mod sfermions;
mod simplified;
mod soft_terms;
mod spectrum;
mod standard;
mod standard_card;
mod start;
#[cfg(test)]
mod tests;
mod unstated;
mod value;
mod weak_scale;
mod write;

pub use computed::add_spectrum;
pub use forms::add_light_sfermions;
pub use input::Input;
pub use inventory::{
    Listed, has_block, has_own_couplings, obstacle_to_herwig, repeat_higgs_masses, sparticles, stable_sparticle,
};
pub use origin::{Key, Origin, Source};
pub use own::{CARD_FLAGS, is_param_card};
pub use param_card::param_card;
pub use sfermions::SfermionCodes;
pub use standard::running_bottom_mass;
pub use start::{Changes, Start};
pub use unstated::add_missing_inputs;
pub use value::parse_value;
pub use write::{document_of, standard_model};

use itertools::Itertools;

use crate::error::{Error, ErrorKind, Result, Warning, WarningKind};
use crate::model::SmInputs;
use crate::slha::{Document, excerpt};
use crate::theories::Point;
use form::Form;
use reader::Reader;

/// Where the masses and mixing of the MSSM come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SpectrumSource {
    /// The file's if it has them, else the internal spectrum.
    #[default]
    Auto,
    /// The file's.
    File,
    /// The plain potential of Carena, Quirós and Wagner, from the file's parameters.
    Cqw,
    /// The internal spectrum of the chosen physics, from the file's parameters.
    Internal,
}

impl SpectrumSource {
    fn is_internal(self) -> bool {
        matches!(self, Self::Internal | Self::Cqw)
    }
}

/// What a document says.
#[derive(Clone, Debug)]
pub struct Mapped {
    pub point: Point,
    pub warnings: Vec<Warning>,
    pub origins: Vec<Origin>,
    /// The codes under which the decay tables must name the sfermions.
    pub codes: SfermionCodes,
}

/// The point that `document` describes.
pub fn read(document: &Document, source: SpectrumSource) -> Result<Mapped> {
    read_with_defaults(document, source, &SmInputs::DEFAULT)
}

/// Like [`read`], with `defaults` for the Standard Model's inputs that the document lacks.
pub fn read_with_defaults(document: &Document, source: SpectrumSource, defaults: &SmInputs) -> Result<Mapped> {
    with_reader(document, source, |reader, restated| {
        let mut mapped = read_point(reader, document, defaults)?;
        if let Some(restated) = restated {
            mapped.warnings.push(restated.warning.clone());
            mapped.codes.is_renumbered = restated.is_renumbered;
        }
        Ok(mapped)
    })
}

fn form_of(document: &Document, source: SpectrumSource) -> Result<&'static Form> {
    with_reader(document, source, |mut reader, _| forms::classify(&mut reader))
}

/// Hands `work` the document in the blocks of a model that is supported, and gives a refusal its true cause.
fn with_reader<T>(
    document: &Document,
    source: SpectrumSource,
    work: impl FnOnce(Reader, Option<&r_parity::Restated>) -> Result<T>,
) -> Result<T> {
    let attempt = || {
        let reader = Reader::new(document, source)?;
        if !r_parity::has_matrices(&reader) {
            return work(reader, None);
        }
        if source.is_internal() {
            return Err(Error::new(
                ErrorKind::Unsupported,
                "the internal spectrum cannot replace one with R-parity violation",
            )
            .with_advice("use the file's spectrum as it stands"));
        }
        let restated = r_parity::restate(&reader, document)?;
        work(Reader::new(&restated.document, source)?, Some(&restated))
    };
    attempt().map_err(|error| diagnosis::explain(error, document, Reader::new(document, source).ok().as_ref()))
}

fn read_point(mut reader: Reader, document: &Document, defaults: &SmInputs) -> Result<Mapped> {
    let form = forms::classify(&mut reader)?;
    let stand_in = (form.stand_in)(&reader);
    cut::warn(&mut reader, document, stand_in);
    if form.is_given && reader.source == SpectrumSource::Auto && own::has_marks(document) {
        let message = "the spectrum that hdecay-slha computed was edited, so it is used as it stands and does not follow \
                       its parameters; --spectrum internal computes it anew";
        reader.warn(WarningKind::Inconsistent, message);
    }
    let flags = reader.entries(CARD_FLAGS).filter(|entry| !entry.has_keys(&[0]));
    let flags =
        flags.filter_map(|it| Some(format!("{} = {}", excerpt(it.comment()), it.number(1).ok()?))).take(9).join(", ");
    if !flags.is_empty() {
        let message =
            format!("the card behind this file had {flags} (block {CARD_FLAGS}), which this run does not follow");
        reader.warn(WarningKind::Inconsistent, message + "; `hdecay-slha card` with SLHAIN = 1 does");
    }
    let (inputs, mut codes) = (standard::read(&mut reader, defaults, form.is_given)?, SfermionCodes::default());
    let theory = (form.read)(&mut reader, &inputs, &mut codes)?;
    let (warnings, origins) = reader.finish();
    Ok(Mapped { point: Point { inputs, theory }, warnings, origins, codes })
}
