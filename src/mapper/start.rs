//! The one way in: a document with some inputs set, and each point that follows from it by changing more.

use std::sync::Arc;

use super::{Input, Mapped, SpectrumSource, forms, places, read, set};
use crate::error::{Error, ErrorKind, Result, Warning};
use crate::physics::Switches;
use crate::slha::Document;
use crate::theories::{Parameter, Point};

/// Inputs with their new values. Each input is one of [`Start::resolve`].
pub trait Changes<'a>: Iterator<Item = (&'a Input, f64)> + Clone {}

impl<'a, T: Iterator<Item = (&'a Input, f64)> + Clone> Changes<'a> for T {}

/// What the main job computes, and what a model or a scan moves away from.
#[derive(Clone, Debug)]
pub struct Start {
    /// With the `fixed` inputs written into it. It is empty if the point came from elsewhere.
    pub document: Arc<Document>,
    pub source: SpectrumSource,
    pub mapped: Mapped,
    /// Each input once. They stay set when others change.
    pub fixed: Vec<(Input, f64)>,
    original: Arc<Document>,
}

impl Start {
    /// Writes the `fixed` inputs into a document, and reads it.
    pub fn new(original: Arc<Document>, source: SpectrumSource, mut fixed: Vec<(Input, f64)>) -> Result<Self> {
        let mut document = original.clone();
        if !fixed.is_empty() {
            set::set(Arc::make_mut(&mut document), &mut fixed, source)?;
        }
        Ok(Self { mapped: read(&document, source)?, document, source, fixed, original })
    }

    /// A start without a file. The `fixed` inputs hold at each point of [`Self::at`].
    pub fn of_point(point: Point, warnings: Vec<Warning>, mut fixed: Vec<(Input, f64)>) -> Result<Self> {
        set::settle(&mut fixed, forms::of(&point.theory), Some(&point))?;
        let mapped = Mapped { point, warnings, origins: Vec::new(), codes: Default::default() };
        Ok(Self { document: Arc::default(), source: SpectrumSource::Auto, mapped, fixed, original: Arc::default() })
    }

    /// Finds the parameter that an entry states here.
    pub fn resolve(&self, mut input: Input) -> Input {
        input.resolve(forms::of(&self.mapped.point.theory), Some(&self.mapped.point));
        input
    }

    /// The value of an input at `point`, or that of its entry in the file, if there is one.
    pub fn value(&self, input: &Input, point: &Point) -> Result<Option<f64>> {
        match (input.parameter, &input.entry) {
            (Some(parameter), _) => point.get(parameter).map(Some),
            (_, Some((name, keys))) if self.document.blocks().next().is_some() => {
                Ok(self.document.blocks_named(name).find_map(|block| block.get(keys).ok()?).map(|entry| entry.value))
            }
            _ => Err(Error::new(ErrorKind::Unsupported, format!("a card has no entry {input}"))
                .with_advice("use a plain name such as MA")),
        }
    }

    /// The entry through which `input` changes, unless it changes the point directly.
    pub fn entry<'a>(&self, input: &'a Input) -> Option<(&'a str, &'a [i64])> {
        match input.parameter {
            // Only reading the file checks a given mass against the rest of its spectrum.
            Some(Parameter::HiggsMass) if forms::of(&self.mapped.point.theory).is_given => {
                Some((places::LIGHT.block, places::LIGHT.indices()))
            }
            Some(_) => None,
            None => input.entry.as_ref().map(|(block, keys)| (&block[..], &keys[..])),
        }
    }

    /// The fixed inputs that `changes` leave alone, and then these.
    pub fn held<'a>(&'a self, changes: impl Changes<'a>) -> impl Changes<'a> {
        let later = changes.clone();
        let fixed = self.fixed.iter().filter(move |(old, _)| !later.clone().any(|(new, _)| new.overlaps(old)));
        fixed.map(|(input, value)| (input, *value)).chain(changes)
    }

    /// The point after `changes`, and what they add to the warnings. Only an [entry](Self::entry) touches any text.
    pub fn at<'a>(&'a self, changes: impl Changes<'a>) -> Result<(Point, Vec<Warning>)> {
        let mut edited = None;
        for (input, value) in changes.clone() {
            let Some((block, keys)) = self.entry(input) else { continue };
            input.refuse_unfollowed(forms::of(&self.mapped.point.theory))?;
            edited.get_or_insert_with(|| Document::clone(&self.document)).set(block, keys, value);
        }
        let (mut point, mut warnings) = match edited {
            Some(document) => read(&document, self.source).map(|mapped| (mapped.point, mapped.warnings))?,
            None => (self.mapped.point.clone(), Vec::new()),
        };
        warnings.retain(|warning| !self.mapped.warnings.contains(warning));
        point.set_all(self.held(changes).filter_map(|(input, value)| Some((input.parameter?, value))))?;
        Ok((point, warnings))
    }

    /// The parameter that `input` names, if M_h can be solved for it.
    pub fn unknown(&self, input: &Input) -> Result<Parameter> {
        let parameter = self.resolve(input.clone()).parameter.ok_or_else(|| {
            Error::new(ErrorKind::Unsupported, format!("M_h cannot be solved for the entry {input}"))
                .with_advice("use a plain name such as MSUSY or Xt")
        })?;
        self.mapped.point.wanted_mass(parameter).map(|_| parameter)
    }

    /// `changes`, and then M_h and the value of `unknown` that gives it. All else that is set stays set meanwhile.
    pub fn solve<'a>(
        &'a self,
        changes: impl Changes<'a>,
        unknown: Parameter,
        physics: &Switches,
    ) -> Result<Vec<(Input, f64)>> {
        let (point, _) = self.at(changes.clone())?;
        let added = [(Parameter::HiggsMass, point.wanted_mass(unknown)?), (unknown, point.get(unknown)?)];
        let added = added.map(|(parameter, value)| (Input::of(parameter), value));
        let kept = changes.filter(|(old, _)| !added.iter().any(|(new, _)| new.overlaps(old)));
        let mut all: Vec<_> = kept.map(|(input, value)| (input.clone(), value)).chain(added.clone()).collect();
        let last = all.len() - 1;
        let moved = |value: f64| {
            let others = all[..last].iter().map(|(input, value)| (input, *value));
            Ok(self.at(others.chain([(&all[last].0, value)]))?.0)
        };
        all[last].1 = point.solve(unknown, physics, moved)?;
        Ok(all)
    }

    /// The start that has `changes` in its document too.
    pub fn with<'a>(&'a self, changes: impl Changes<'a>) -> Result<Self> {
        let fixed = self.held(changes).map(|(input, value)| (input.clone(), value)).collect();
        Self::new(self.original.clone(), self.source, fixed)
    }
}
