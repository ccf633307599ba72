//! The part of parameter space that a scan moves in.

use crate::error::{Error, ErrorKind, Result, Warning, WarningKind};
use crate::mapper::{Input, SpectrumSource, Start};
use crate::physics::Switches;
use crate::slha::Document;
use crate::theories::{Parameter, Point, Theory};
use itertools::Itertools;
use std::sync::Arc;

/// Values that are tried to see whether an input has an effect. Every input accepts two of them.
const PROBES: [f64; 7] = [1000.0, 100.0, 2.0, 1.0, 0.1, 1e-5, 0.0];

/// A model in which some inputs are left open.
#[derive(Clone, Debug)]
pub struct Slice {
    pub start: Start,
    pub physics: Switches,
    /// The warnings about the start. They hold for every point, and are not repeated there.
    pub warnings: Vec<Warning>,
    pub varied: Vec<Input>,
    /// The input that is solved for at each point.
    pub unknown: Option<Parameter>,
}

impl Slice {
    /// Refuses an input that the model lacks, that is named twice, or that would change nothing.
    pub fn new(start: Start, physics: Switches, varied: Vec<Input>) -> Result<Self> {
        let varied = varied.into_iter().map(|input| start.resolve(input)).collect_vec();
        let inputs = start.fixed.iter().map(|(input, _)| input).chain(&varied).collect_vec();
        if let Some([first, second]) = inputs.iter().array_combinations().find(|[a, b]| a.is_same(b)) {
            let (one, other) = (&first.spelling, &second.spelling);
            let names = if one == other { String::new() } else { format!(", as `{one}` and as `{other}`") };
            let advice = format!("set or vary each input once{}", second.hint());
            return Err(refusal(format!("{second} is given twice{names}"), &advice));
        }
        check_effects(&start, &inputs)?;
        Ok(Self { warnings: start.mapped.warnings.clone(), start, physics, varied, unknown: None })
    }

    /// From a document. A given spectrum cannot follow the MSSM's parameters, so `Auto` then means the internal one.
    pub fn of_document(
        document: Arc<Document>,
        source: SpectrumSource,
        fixed: Vec<(Input, f64)>,
        physics: Switches,
        varied: Vec<Input>,
    ) -> Result<Self> {
        let inputs = fixed.iter().map(|(input, _)| input).chain(&varied);
        let names = if source == SpectrumSource::Auto { not_followed(&document, inputs) } else { Vec::new() };
        if names.is_empty() {
            return Self::new(Start::new(document, source, fixed)?, physics, varied);
        }
        let mut slice = Self::new(Start::new(document, SpectrumSource::Internal, fixed)?, physics, varied)?;
        let message = format!(
            "the file's masses and mixing cannot follow a change of {}, so the internal spectrum replaces them at every \
             point; --spectrum internal asks for this",
            names.iter().join(", ")
        );
        slice.warnings.insert(0, Warning::new(WarningKind::Assumed, message));
        Ok(slice)
    }

    /// The same with an input that gives the wanted M_h at each point.
    pub fn solving(self, input: Option<Input>) -> Result<Self> {
        let unknown = input.map(|input| self.start.unknown(&input)).transpose()?;
        if let Some(both) = unknown.and_then(|it| self.varied.iter().find(|varied| varied.overlaps(&Input::of(it)))) {
            return Err(refusal(format!("{both} cannot be both varied and solved for"), "solve for another input"));
        }
        Ok(Self { unknown, ..self })
    }

    /// Whether a parameter has a value at each point.
    pub fn has_input(&self, parameter: Parameter) -> bool {
        self.varied.iter().any(|input| input.parameter == Some(parameter))
            || self.start.mapped.point.get(parameter).is_ok_and(f64::is_finite)
    }

    /// The point at which the varied inputs have these values, and what reading it has to add to the warnings.
    pub fn point_at(&self, values: &[f64]) -> Result<(Point, Vec<Warning>)> {
        let changes = self.varied.iter().zip(values.iter().copied());
        let Some(unknown) = self.unknown else { return self.start.at(changes) };
        let changes = self.start.solve(changes, unknown, &self.physics)?;
        self.start.at(changes.iter().map(|(input, value)| (input, *value)))
    }
}

/// The parameters among `inputs` that the internal spectrum has, if the document gives a spectrum that lacks them.
fn not_followed<'a>(document: &Arc<Document>, inputs: impl Iterator<Item = &'a Input>) -> Vec<Parameter> {
    let read = |source| Start::new(document.clone(), source, Vec::new()).ok();
    let is_given = |start: &Start| matches!(start.mapped.point.theory, Theory::Spectrum(_));
    let Some(given) = read(SpectrumSource::Auto).filter(is_given) else { return Vec::new() };
    let internal = read(SpectrumSource::Internal);
    let has = |start: &Start, parameter| start.mapped.point.get(parameter).is_ok();
    (inputs.filter_map(|input| given.resolve(input.clone()).parameter))
        .filter(|&parameter| !has(&given, parameter) && internal.as_ref().is_none_or(|start| has(start, parameter)))
        .collect()
}

/// Moves each input in turn while all the others are held, so that one which another hides is found too.
fn check_effects(start: &Start, inputs: &[&Input]) -> Result<()> {
    let held: Vec<f64> = inputs.iter().map(|input| usable_value(start, input)).collect::<Result<_>>()?;
    for (place, input) in inputs.iter().enumerate() {
        let point_for = |value: f64| {
            let values = held.iter().enumerate().map(|(other, &held)| if other == place { value } else { held });
            start.at(inputs.iter().copied().zip(values)).ok().map(|(point, _)| point)
        };
        if [held[place], 0.999 * held[place]].into_iter().chain(PROBES).filter_map(point_for).all_equal() {
            return Err(refusal(
                format!("{input} has no effect: it is not read, or another input takes its place"),
                "`hdecay-slha explain` lists the entries that are read; a file's parameters need --spectrum internal",
            ));
        }
    }
    Ok(())
}

/// The value of `input` at the start, or else any that it accepts.
fn usable_value(start: &Start, input: &Input) -> Result<f64> {
    let attempt = |value: f64| start.at([(input, value)].into_iter()).map(|_| value);
    let mut values = start.value(input, &start.mapped.point)?.into_iter().chain(PROBES);
    values.find_map(|value| attempt(value).ok()).map_or_else(|| attempt(1.0), Ok)
}

fn refusal(message: String, advice: &str) -> Error {
    Error::new(ErrorKind::Unsupported, message).with_advice(advice)
}
