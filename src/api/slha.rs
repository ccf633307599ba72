//! An input file.

use super::{Options, Physics, Spectrum};
use crate::card;
use crate::error::{Error, ErrorKind, Result, Warning};
use crate::mapper::{self, Input, Start};
use crate::physics::Switches;
use crate::scan::Slice;
use crate::slha::{self, Document};
use crate::theories::{Point, Preset};
use std::fmt;
use std::io::Read;
use std::sync::Arc;

/// How much of an event file is kept after its `</slha>`, in bytes.
const KEPT_EVENTS: usize = 1 << 20;

/// The text of an SLHA file, or the header of an LHE file. No value is interpreted until it becomes a
/// [`Model`](crate::Model).
#[derive(Clone)]
pub struct Slha {
    text: Contents,
    overrides: Vec<(String, f64)>,
    /// The input that is solved for.
    unknown: Option<String>,
    /// What follows `</slha>`, unless it was too long to keep.
    pub(super) events: Option<Arc<[u8]>>,
}

#[derive(Clone)]
enum Contents {
    File(Arc<Document>),
    Named(Preset),
    /// The first point of a card, the corrections that it asks for, and the doubts about it.
    Card(Arc<(Point, Switches, Vec<Warning>)>),
}

impl Slha {
    /// Reads the content of a file, plain or gzip.
    ///
    /// # Errors
    ///
    /// If the input is empty, binary, cut short or too large.
    pub fn parse(content: impl AsRef<[u8]>) -> Result<Self> {
        Self::read(content.as_ref())
    }

    /// Like [`parse`](Self::parse), from a stream. An event file is read no further than 1 MiB past its spectrum.
    pub fn read(input: impl Read) -> Result<Self> {
        let (document, remainder) = slha::read(input)?;
        let mut events = Vec::new();
        remainder.take(KEPT_EVENTS as u64 + 1).read_to_end(&mut events)?;
        Ok(Self { events: (events.len() <= KEPT_EVENTS).then(|| events.into()), ..Self::of(document) })
    }

    /// The input that `--model` stands for. The inputs that the model requires must be [`set`](Self::set), or varied
    /// by a [`Scan`](crate::Scan). [`Model::parameters`](crate::Model::parameters) shows the defaults of the others.
    ///
    /// | Name | Requires | Defaults |
    /// |---|---|---|
    /// | `sm`, `rescaled`, `fermiophobic` | | `MH` = 125.09 |
    /// | `mssm` | `MA`, `tanb` | after the M<sub>h</sub><sup>125</sup> scenario of arXiv:1808.07542 |
    /// | `hmssm` | `MA`, `tanb` | `MH` = 125.09 |
    /// | `2hdm` | `type`, `tanb`, `m12sq`, `MH2`, `MA`, `MHp`, and `alpha`, `sba` or `cba` | `MH` = 125.09, `lambda6` = `lambda7` = 0 |
    /// | `2hdm-lambda` | `type`, `tanb`, `m12sq`, `lambda1` to `lambda5` | `lambda6` = `lambda7` = 0 |
    /// | `sm4` | `mtp`, `mbp`, `mtaup`, `mnup` | `MH` = 125.09 |
    ///
    /// # Errors
    ///
    /// For any other name.
    pub fn named(name: &str) -> Result<Self> {
        Ok(Self { text: Contents::Named(Preset::named(name)?), ..Self::of(Document::default()) })
    }

    /// Takes the text as HDECAY's input card if it is one, and leaves any other as it is.
    ///
    /// A card gives its inputs, with `MABEG` as the mass. Its flags act on the corrections of `physics`, or without
    /// that on those of the card's own year, and the result takes the place of [`Options::physics`].
    ///
    /// ```
    /// use hdecay_slha::{Model, Options, Slha, Spectrum};
    ///
    /// let card = Slha::parse(std::fs::read("slha-examples/cards/paper-table4.in")?)?.or_card(None)?;
    /// let decays = Model::from_slha(&card, Spectrum::Auto)?.set("MA", 500.0)?.decays(&Options::default())?;
    /// assert!(decays.ratio(36, &[6, -6])? > 0.9);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is a card that cannot be used, or one that leaves its parameters to slha.in.
    pub fn or_card(self, physics: Option<Physics>) -> Result<Self> {
        let text = match &self.text {
            Contents::File(document) if document.is_card() => slha::read_text(&document.to_bytes()[..])?,
            _ => return Ok(self),
        };
        let mut warnings = Vec::new();
        let (point, physics) = card::first_point(&text, physics.map(Physics::switches), &mut warnings)?;
        Ok(Self { text: Contents::Card(Arc::new((point, physics, warnings))), ..self })
    }

    /// The corrections that a card asks for.
    pub(super) fn card_physics(&self) -> Option<Switches> {
        if let Contents::Card(card) = &self.text { Some(card.1) } else { None }
    }

    pub(crate) fn standard(mass: f64) -> Self {
        Self::of(mapper::standard_model(mass))
    }

    pub(crate) fn of(document: Document) -> Self {
        Self {
            text: Contents::File(document.into()),
            overrides: Vec::new(),
            unknown: None,
            events: Some(Arc::default()),
        }
    }

    /// Overrides or supplies an input, as `--set` does: by a plain name such as `"MA"`, or as `"BLOCK.KEY"`.
    ///
    /// All such changes are made together, and checked, by [`Model::from_slha`](crate::Model::from_slha). A later
    /// value under the same name replaces an earlier one; two names of one input with two values are an error there.
    pub fn set(&mut self, name: &str, value: f64) -> &mut Self {
        self.overrides.retain(|(old, _)| old != name);
        self.overrides.push((name.to_owned(), value));
        self
    }

    /// Leaves an input of the MSSM open, as `--solve` does: it takes the value that gives h the mass `MH`, or 125.09 GeV
    /// if that is not set. The search starts at the input's present value, and takes the nearest solution.
    ///
    /// [`Decays::model`](crate::Decays::model) has the value, and a [`Scan`](crate::Scan) a column for it.
    ///
    /// ```
    /// use hdecay_slha::{Model, Options, Slha, Spectrum};
    ///
    /// let mut slha = Slha::named("mssm")?;
    /// slha.set("MA", 800.0).set("tanb", 10.0).set("Xt", 0.0).solve("MSUSY");
    /// let decays = Model::from_slha(&slha, Spectrum::Auto)?.decays(&Options::default())?;
    /// assert!(decays.model().get("MSUSY")? > 1e4);
    /// # Ok::<(), hdecay_slha::Error>(())
    /// ```
    pub fn solve(&mut self, name: &str) -> &mut Self {
        self.unknown = Some(name.to_owned());
        self
    }

    pub(super) fn unknown(&self) -> Result<Option<Input>> {
        self.unknown.as_deref().map(Input::parse).transpose()
    }

    /// The document before any override. The caller is going to set the inputs `varied` too.
    pub(crate) fn document(&self, varied: &[Input]) -> Result<Arc<Document>> {
        match &self.text {
            Contents::File(document) => Ok(document.clone()),
            Contents::Card(_) => Ok(Arc::default()),
            Contents::Named(preset) => {
                let names = self.overrides.iter().map(|(name, _)| name).chain(&self.unknown);
                let fixed = names.filter_map(|name| Input::parse(name).ok()?.parameter);
                let given = fixed.chain(varied.iter().filter_map(|input| input.parameter));
                Ok(mapper::document_of(&preset.point(given)?).into())
            }
        }
    }

    /// The inputs that were [`set`](Self::set).
    fn fixed(&self) -> Result<Vec<(Input, f64)>> {
        self.overrides.iter().map(|(name, value)| Ok((Input::parse(name)?, *value))).collect()
    }

    pub(super) fn start(&self, spectrum: Spectrum) -> Result<Start> {
        let Contents::Card(card) = &self.text else { return Start::new(self.document(&[])?, spectrum, self.fixed()?) };
        if spectrum == Spectrum::File {
            let error = Error::new(ErrorKind::Unsupported, "a card has no spectrum");
            return Err(error.with_advice("leave out --spectrum file"));
        }
        let mut start = Start::of_point(card.0.clone(), card.2.clone(), self.fixed()?)?;
        start.fixed.iter().try_for_each(|(input, _)| start.value(input, &card.0).map(drop))?;
        start.mapped.point = start.at(std::iter::empty())?.0;
        Ok(start)
    }

    /// The same with the inputs `varied` left open.
    pub(crate) fn slice(&self, spectrum: Spectrum, options: &Options, varied: Vec<Input>) -> Result<Slice> {
        let physics = options.for_card(self.card_physics()).0.physics;
        let slice = match self.text {
            Contents::Card(_) => Slice::new(self.start(spectrum)?, physics, varied),
            _ => Slice::of_document(self.document(&varied)?, spectrum, self.fixed()?, physics, varied),
        };
        slice?.solving(self.unknown()?)
    }
}

impl fmt::Debug for Slha {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Slha").field("overrides", &self.overrides).finish_non_exhaustive()
    }
}
