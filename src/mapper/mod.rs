//! Between an SLHA document and a point in parameter space: the only place that knows both.

mod consistency;
mod electroweakinos;
mod lagrangian;
mod mixing;
mod models;
mod origin;
mod own;
mod places;
mod reader;
mod repairs;
mod scope;
mod set;
mod sfermions;
mod soft_terms;
mod spectrum;
mod standard;
mod write;

pub use origin::{Key, Origin, Source};
pub use set::{parameter, set};
pub use sfermions::SfermionCodes;
pub use write::{add_spectrum, document_of, standard_model};

use crate::error::{Result, Warning, WarningKind};
use crate::model::SmInputs;
use crate::slha::Document;
use crate::spectrum::{Point, Theory};
use reader::Reader;
use scope::Content;

/// Where the masses and mixing of the MSSM come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SpectrumSource {
    /// The file's if it has them, else the internal spectrum.
    #[default]
    Auto,
    /// The file's.
    File,
    /// The internal spectrum of Carena, Quirós and Wagner, from the file's parameters.
    Cqw,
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
    let mut reader = Reader::new(document, source)?;
    let content = scope::classify(&mut reader, source)?;
    if (content, source) == (Content::Spectrum, SpectrumSource::Auto) && own::has_marks(document) {
        let message = "the spectrum that hdecay-slha computed was edited, so it is used as it stands and does not follow \
                       its parameters; --spectrum cqw computes it anew";
        reader.warn(WarningKind::Inconsistent, message);
    }
    let inputs = standard::read(&mut reader, defaults, content)?;
    let mut codes = SfermionCodes::default();
    let theory = match content {
        Content::Standard => Theory::Standard { mass: spectrum::higgs_mass(&mut reader, "MH", 25)? },
        Content::Modified => models::modified(&mut reader, inputs)?,
        Content::Hmssm => Theory::Hmssm(models::hmssm(&mut reader)?),
        Content::TwoHiggsDoublets => Theory::TwoHiggsDoublets(models::two_doublets(&mut reader, &inputs)?),
        Content::Parameters => Theory::Mssm(Box::new(lagrangian::read(&mut reader, &inputs, None)?)),
        Content::Spectrum => Theory::Spectrum(Box::new(spectrum::read(&mut reader, &inputs, &mut codes)?)),
    };
    let (warnings, origins) = reader.finish();
    Ok(Mapped { point: Point { inputs, theory }, warnings, origins, codes })
}
