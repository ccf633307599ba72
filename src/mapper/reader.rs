//! Looking up entries at one scale, with a record of what was used and what was assumed.

use itertools::Itertools;

use super::{Key, Origin, Source, SpectrumSource, own};
use crate::error::{Error, ErrorKind, Result, Warning, WarningKind};
use crate::math::Complex;
use crate::slha::{Block, Document, Entry, Value};

/// Soft terms given above this scale in GeV are a boundary condition, and need renormalisation-group running.
pub const HIGHEST_SUSY_SCALE: f64 = 1e6;

/// The blocks whose scale can be the SUSY scale.
const SOFT_BLOCKS: [&str; 5] = ["HMIX", "MSOFT", "MSQ2", "AU", "TU"];

/// A document as the mapper sees it.
pub struct Reader<'a> {
    pub document: &'a Document,
    pub source: SpectrumSource,
    /// Each with the [`fingerprint`] of its name.
    blocks: Vec<(u64, Block<'a>)>,
    /// Whether the document holds a spectrum that this program wrote and is about to compute again.
    skips_marked: bool,
    /// The scale of the running blocks that are read, if they state one.
    pub scale: Option<f64>,
    /// Whether the running blocks hold the parameters at the SUSY scale, although they name the GUT scale.
    is_mislabelled: bool,
    /// Whether the model is the NMSSM or has CP violation, so that there is no internal spectrum for it.
    pub is_extended: bool,
    /// Whether an entry with an imaginary part is read as its modulus, with the sign of its real part.
    pub takes_moduli: bool,
    warnings: Vec<Warning>,
    origins: Vec<Origin>,
    /// Inputs that the file lacks, each with what stands in for it.
    assumed: Vec<(&'static str, &'static str)>,
}

/// The last eight letters of a name without their case, which rule out other blocks in one comparison.
fn fingerprint(name: &str) -> u64 {
    name.bytes().fold(0, |bits, byte| bits << 8 | u64::from(byte | 0x20))
}

fn distance(a: f64, b: f64) -> f64 {
    if a == b { 0.0 } else { (a / b).ln().abs() }
}

/// SPheno can write EXTPAR once for each scale. The copies far above the lowest are boundary conditions.
fn without_high_extpar(mut blocks: Vec<(u64, Block)>) -> Vec<(u64, Block)> {
    let scale = |block: &Block| {
        let scale = block.is("EXTPAR").then(|| block.get(&[0]).ok())???.value;
        Some(scale.max(1e3))
    };
    if let Some(lowest) = blocks.iter().filter_map(|(_, block)| scale(block)).min_by(f64::total_cmp) {
        blocks.retain(|(_, block)| scale(block).is_none_or(|scale| scale < 10.0 * lowest));
    }
    blocks
}

impl<'a> Reader<'a> {
    pub fn new(document: &'a Document, source: SpectrumSource) -> Result<Self> {
        let skips_marked = source != SpectrumSource::File && own::is_untouched(document);
        let blocks = document.blocks().filter(|&block| !(skips_marked && own::is_whole_block(block)));
        let blocks = blocks.map(|block| (fingerprint(block.name()), block)).collect();
        let blocks = without_high_extpar(blocks);
        let origins = Vec::with_capacity(96);
        let mut reader = Self {
            document,
            source,
            blocks,
            skips_marked,
            scale: None,
            is_mislabelled: false,
            is_extended: false,
            takes_moduli: false,
            warnings: Vec::new(),
            origins,
            assumed: Vec::new(),
        };
        reader.scale = reader.susy_scale()?;
        if reader.scale.is_none() && reader.names_wrong_scale() {
            reader.is_mislabelled = true;
            let message = "the running blocks name the GUT scale, but fit the masses: they are read as the \
                           parameters at the SUSY scale";
            reader.warn(WarningKind::Assumed, message);
        }
        Ok(reader)
    }

    /// SUSY-HIT can head its blocks with the input scale. At the GUT scale M₃ would be under half the gluino mass.
    fn names_wrong_scale(&self) -> bool {
        let gluino = self.value(Key::new("MASS", 1_000_021)).ok().flatten();
        let m3 = self.named("MSOFT").exactly_one().ok().and_then(|block| block.get(&[3]).ok().flatten());
        !self.has("MSOFT") && gluino.zip(m3).is_some_and(|(gluino, m3)| (0.8..1.3).contains(&(gluino / m3.value).abs()))
    }

    /// A block's scale. Some programs write 0 or −999 for none.
    fn block_scale(&self, block: Block) -> Result<Option<f64>> {
        Ok(block.scale()?.filter(|&scale| scale > 0.0 && !(self.is_mislabelled && scale > HIGHEST_SUSY_SCALE)))
    }

    /// Among the scales of the soft terms, the one nearest to the geometric mean of the stop masses.
    fn susy_scale(&self) -> Result<Option<f64>> {
        let mut scales = Vec::new();
        for name in SOFT_BLOCKS {
            for block in self.named(name) {
                scales.extend(self.block_scale(block)?.filter(|&scale| scale <= HIGHEST_SUSY_SCALE));
            }
            // The blocks after the first two only help out where those state no scale.
            if name != "HMIX" && !scales.is_empty() {
                break;
            }
        }
        let stop = |code| self.value(Key::new("MASS", code)).ok().flatten().filter(|&mass| mass > 0.0);
        let stops = stop(1_000_006).zip(stop(2_000_006)).map_or(1e3, |(a, b)| (a * b).sqrt());
        Ok(scales.into_iter().min_by(|&a, &b| distance(a, stops).total_cmp(&distance(b, stops))))
    }

    /// A reader of the same blocks whose record is thrown away.
    pub fn scratch(&self) -> Self {
        Self { blocks: self.blocks.clone(), warnings: Vec::new(), origins: Vec::new(), assumed: Vec::new(), ..*self }
    }

    pub fn blocks(&self) -> impl Iterator<Item = Block<'a>> + Clone {
        self.blocks.iter().map(|&(_, block)| block)
    }

    /// Every copy of a block, at any scale.
    pub fn named(&self, name: &str) -> impl Iterator<Item = Block<'a>> + Clone {
        let wanted = fingerprint(name);
        self.blocks.iter().filter(move |(own, block)| *own == wanted && block.is(name)).map(|&(_, block)| block)
    }

    /// The copies of a block at the scale nearest to the SUSY scale, and that scale.
    fn copies(&self, name: &str) -> Result<(impl Iterator<Item = Block<'a>> + Clone, Option<f64>)> {
        let target = self.scale.unwrap_or(1e3);
        let mut nearest: Option<f64> = None;
        for block in self.named(name) {
            let scale = self.block_scale(block)?.filter(|&scale| scale <= HIGHEST_SUSY_SCALE);
            nearest =
                nearest.into_iter().chain(scale).min_by(|&a, &b| distance(a, target).total_cmp(&distance(b, target)));
        }
        let is_chosen = move |block: &Block| match self.block_scale(*block) {
            Ok(Some(scale)) => nearest.is_some_and(|nearest| distance(scale, nearest) < 1e-4),
            _ => true,
        };
        Ok((self.named(name).filter(is_chosen), nearest))
    }

    /// The scale at which a block is read.
    pub fn scale_of(&self, name: &str) -> Option<f64> {
        self.copies(name).ok()?.1
    }

    /// Whether there is a block of this name with an entry, below the GUT scale.
    pub fn has(&self, name: &str) -> bool {
        self.copies(name).map_or(true, |(mut copies, _)| copies.any(|block| block.entries().next().is_some()))
    }

    /// Like [`Self::has`], but the block may be empty.
    pub fn has_header(&self, name: &str) -> bool {
        self.copies(name).map_or(true, |(mut copies, _)| copies.next().is_some())
    }

    /// The entries of every copy of a block.
    pub fn entries(&self, name: &str) -> impl Iterator<Item = Entry<'a>> {
        self.named(name).flat_map(Block::entries).filter(|&entry| !(self.skips_marked && own::is_marked(entry)))
    }

    /// The entries of the copies at the scale that is read.
    pub fn entries_at_scale(&self, name: &str) -> impl Iterator<Item = Entry<'a>> {
        self.copies(name).into_iter().flat_map(|(copies, _)| copies).flat_map(Block::entries)
    }

    /// The first index of each entry of every copy, with its line.
    pub fn indices(&self, name: &str) -> impl Iterator<Item = (i64, usize)> {
        self.entries(name).filter_map(|entry| Some((entry.keys::<1>()?[0], entry.line())))
    }

    /// Whether this program wrote the entry.
    pub fn is_marked(&self, key: Key) -> bool {
        self.named(key.block)
            .flat_map(Block::entries)
            .any(|entry| entry.has_keys(key.indices()) && own::is_marked(entry))
    }

    pub fn get(&self, key: Key) -> Result<Option<Value>> {
        if self.skips_marked && self.is_marked(key) {
            return Ok(None);
        }
        let mut found = Block::get_among(self.copies(key.block)?.0, key.indices())?;
        if let (true, Some(Value { value, .. })) = (self.takes_moduli, &mut found) {
            *value = self.complex(key)?.norm().copysign(*value);
        }
        Ok(found)
    }

    /// An entry with its companion in the block `IM…`. A part that is omitted is zero.
    pub fn complex(&self, key: Key) -> Result<Complex> {
        let part = |name: &str| Ok(Block::get_among(self.copies(name)?.0, key.indices())?.map_or(0.0, |it| it.value));
        part(key.block).and_then(|real| Ok(Complex::new(real, part(&format!("IM{}", key.block))?)))
    }

    /// What to do about a spectrum that lacks an entry.
    pub fn incomplete(&self) -> &'static str {
        match self.is_extended {
            true => "give the spectrum generator's whole output",
            false => {
                "give the spectrum generator's whole output, or compute the spectrum from the parameters with \
                 --spectrum internal"
            }
        }
    }

    pub fn value(&self, key: Key) -> Result<Option<f64>> {
        Ok(self.get(key)?.map(|found| found.value))
    }

    /// The first of `keys` that the file has, recorded as the input `name`.
    pub fn take(&mut self, name: &'static str, keys: &[Key]) -> Result<Option<f64>> {
        self.take_as(name, keys, |value| value)
    }

    /// Like [`Self::take`], for an input that is a function of the entry.
    pub fn take_as(&mut self, name: &'static str, keys: &[Key], convert: impl Fn(f64) -> f64) -> Result<Option<f64>> {
        for &key in keys {
            if let Some(Value { value, line }) = self.get(key)? {
                return Ok(Some(self.record(name, convert(value), Source::Entry { key, line })));
            }
        }
        Ok(None)
    }

    /// An entry without which nothing can be computed.
    pub fn require(&mut self, name: &'static str, key: Key, advice: &str) -> Result<f64> {
        self.take(name, &[key])?.ok_or_else(|| self.missing(name, key).with_advice(advice))
    }

    pub fn missing(&self, name: &str, key: Key) -> Error {
        match self.named(key.block).next() {
            Some(block) => Error::new(ErrorKind::Missing, format!("{key} ({name}) is missing")).at_line(block.line()),
            None => Error::new(ErrorKind::Missing, format!("block {} is missing, and with it {name}", key.block)),
        }
    }

    /// A refusal of the input that was recorded last.
    pub fn reject_last(&self, advice: &str) -> Error {
        let error = |message| Error::new(ErrorKind::Unphysical, message).with_advice(advice);
        match self.origins.last() {
            Some(Origin { name, value, source: Source::Entry { key, line } }) => {
                error(format!("{key} ({name}) is {value}")).at_line(*line)
            }
            Some(Origin { name, value, source }) => error(format!("{name} ({source}) is {value}")),
            None => error("an input is out of range".into()),
        }
    }

    /// The inputs that were recorded so far.
    pub fn origins(&self) -> &[Origin] {
        &self.origins
    }

    pub fn record(&mut self, name: &'static str, value: f64, source: Source) -> f64 {
        self.origins.push(Origin { name, value, source });
        value
    }

    /// Records a value that stands in for one that the file lacks; the user is warned.
    ///
    /// It is rounded to the nine digits with which the output may state it, so that a second run reads the same number.
    pub fn assume(&mut self, name: &'static str, value: f64, how: &'static str) -> f64 {
        let value = format!("{value:.8E}").parse().unwrap_or(value);
        self.assumed.push((name, how));
        self.record(name, value, Source::Derived(how))
    }

    pub fn warn(&mut self, kind: WarningKind, message: impl Into<String>) {
        self.warnings.push(Warning::new(kind, message));
    }

    /// The warnings, with one for each way in which inputs were assumed, and the origins.
    pub fn finish(mut self) -> (Vec<Warning>, Vec<Origin>) {
        for how in self.assumed.iter().map(|&(_, how)| how).unique() {
            let names = self.assumed.iter().filter(|entry| entry.1 == how).map(|entry| entry.0).join(", ");
            self.warnings.push(Warning::new(WarningKind::Assumed, format!("the file does not give {names}: {how}")));
        }
        (self.warnings, self.origins)
    }
}
