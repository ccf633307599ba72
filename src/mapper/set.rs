//! Overriding inputs by editing the document, so that the output shows what was used.

use itertools::Itertools;

use super::form::Form;
use super::reader::Reader;
use super::soft_terms::TRILINEARS;
use super::{Input, Key, SpectrumSource, form_of, forms, own, places, read, weak_scale};
use crate::error::{Error, ErrorKind, Result};
use crate::math::at_least;
use crate::slha::Document;
use crate::theories::{Parameter, Point};

/// Resolves each input for a file of this form, and keeps each once. Two values for one input are refused.
pub fn settle(values: &mut Vec<(Input, f64)>, form: &Form, point: Option<&Point>) -> Result<()> {
    values.iter_mut().for_each(|(input, _)| input.resolve(form, point));
    for [one, other] in values.iter().array_combinations() {
        Input::refuse_conflict(one, other)?;
        let [(a, _), (b, _)] = [one, other];
        if a.entry.is_none() && b.entry.is_none() && a.overlaps(b) && !a.is_same(b) {
            let message = format!("{a} and {b} set the same input");
            return Err(Error::new(ErrorKind::Syntax, message).with_advice("give one of them"));
        }
    }
    for (input, value) in std::mem::take(values) {
        values.retain(|(old, _)| !old.is_same(&input));
        values.push((input, value));
    }
    Ok(())
}

/// Edits `document` so that it has these values, which it [settles](settle).
///
/// A parameter changes in every entry that states it. A value that would have no effect is refused.
pub fn set(document: &mut Document, values: &mut Vec<(Input, f64)>, source: SpectrumSource) -> Result<()> {
    if source == SpectrumSource::File || !own::is_untouched(document) {
        return edit(document, values, source);
    }
    // The edit goes into the input behind a computed spectrum, which is then written anew.
    let mut input = document.clone();
    own::remove(&mut input);
    let before = input.to_bytes();
    edit(&mut input, values, source)?;
    if input.to_bytes() != before {
        *document = input;
    }
    Ok(())
}

fn edit(document: &mut Document, values: &mut Vec<(Input, f64)>, source: SpectrumSource) -> Result<()> {
    let form = form_of(document, source)?;
    let has_entries = values.iter().any(|(input, _)| input.parameter.is_none());
    let point = has_entries.then(|| read(document, source).ok()).flatten().map(|mapped| mapped.point);
    settle(values, form, point.as_ref())?;
    for (input, value) in values.iter() {
        input.refuse_unfollowed(form)?;
        set_entry(document, input, *value, source)?;
    }
    let parameters = values.iter().filter_map(|(input, value)| Some((input.parameter?, *value))).collect_vec();
    set_parameters(document, &parameters, form, source)
}

/// Sets an input that states no parameter.
fn set_entry(document: &mut Document, input: &Input, value: f64, source: SpectrumSource) -> Result<()> {
    let Input { parameter: None, entry: Some((block, indices)), spelling: name } = input else { return Ok(()) };
    let with = |value| {
        let mut edited = document.clone();
        edited.set(block, indices, value);
        (read(&edited, source).map(|mapped| mapped.point), edited)
    };
    let ((point, edited), (other, _)) = (with(value), with(value - 0.1 * at_least(value, 0.5)));
    if point.is_ok() && point == other {
        return Err(Error::new(ErrorKind::Unsupported, format!("{name} has no effect on this calculation"))
            .with_advice("`hdecay-slha explain` lists the entries that are read"));
    }
    *document = edited;
    Ok(())
}

fn set_parameters(
    document: &mut Document,
    values: &[(Parameter, f64)],
    form: &Form,
    source: SpectrumSource,
) -> Result<()> {
    let mut before = read(document, source);
    // The values may be the very ones that the file lacks, or replace ones that it has wrong.
    if before.is_err() {
        for &(parameter, value) in values {
            write(document, parameter, value, form, source)?;
        }
        before = read(document, source);
    }
    let before = before?.point;
    let mut after = before.clone();
    after.set_all(values.iter().copied())?;
    let is_named = |parameter| values.iter().any(|&(named, _)| named == parameter);
    let wanted: Vec<_> = after.parameters().filter(|(parameter, _)| !parameter.is_shorthand()).collect();
    let changed = |&&(parameter, value): &&(Parameter, f64)| {
        // Unless it is named, M₁ follows M₂ by the GUT relation or stays as it is.
        is_named(parameter) || (parameter != Parameter::M1 && before.get(parameter) != Ok(value))
    };
    (form.restate)(document, &after, source)?;
    for &(parameter, value) in wanted.iter().filter(changed) {
        write(document, parameter, value, form, source)?;
    }
    // An entry in another form can take precedence, and a derived input can have moved with the others.
    for attempt in 0..2 {
        let now = read(document, source)?.point;
        let holds = |parameter, value: f64| {
            now.get(parameter).is_ok_and(|now| now == value || (now - value).abs() <= 1e-12 * value.abs())
        };
        for &(parameter, value) in wanted.iter().filter(|&&(parameter, value)| !holds(parameter, value)) {
            let Some(key) = forms::places(form, parameter).first().copied().filter(|_| attempt == 0) else {
                return Err(Error::new(
                    ErrorKind::Unsupported,
                    format!("{parameter} cannot be set to {value} in this file"),
                )
                .with_advice("edit the file itself"));
            };
            key.set(document, value);
        }
    }
    Ok(())
}

/// Writes a parameter wherever the file states it, or else where a file of its kind would.
fn write(document: &mut Document, parameter: Parameter, value: f64, form: &Form, source: SpectrumSource) -> Result<()> {
    let reader = Reader::new(document, source)?;
    let is_weak = weak_scale::extpar_is_weak_scale(&reader)?;
    let applies = |key: &Key| is_weak || key.block != "EXTPAR" || matches!(key.indices(), [23..=26]);
    let is_stated = |key: &Key| applies(key) && reader.get(*key) != Ok(None);
    let plain = forms::places(form, parameter);
    let mut edits: Vec<_> = plain.iter().copied().filter(is_stated).map(|key| (key, value)).collect();
    if edits.is_empty() {
        let in_extpar = plain.iter().find(|key| key.block == "EXTPAR" && applies(key) && reader.has("EXTPAR"));
        edits.extend(in_extpar.or(plain.first()).map(|&key| (key, value)));
    }
    edits.extend(places::squared(parameter).into_iter().filter(is_stated).map(|key| (key, value * value.abs())));
    if let Some(places) = TRILINEARS.iter().find(|places| places.name == parameter.name()) {
        let product = Some(Key::matrix(places.product[0], 3, 3)).filter(is_stated);
        edits.extend(product.zip(reader.value(Key::matrix(places.yukawa, 3, 3))?.map(|yukawa| yukawa * value)));
    }
    for (key, value) in edits {
        key.set(document, value);
    }
    Ok(())
}
