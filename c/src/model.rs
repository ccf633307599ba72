//! A point that can be moved, and the choice of what to compute there.

use crate::arguments::{given, one_of, output, string};
use crate::input::Input;
use crate::status::{Status, guard};
use hdecay_slha::{Options, Physics, Spectrum};
use std::ffi::c_char;
use std::mem::MaybeUninit;

const SPECTRA: &[(&str, Spectrum)] =
    &[("auto", Spectrum::Auto), ("file", Spectrum::File), ("internal", Spectrum::Internal), ("cqw", Spectrum::Cqw)];
const PHYSICS: &[(&str, Physics)] =
    &[("best", Physics::Best), ("2018", Physics::Hdecay2018), ("1997", Physics::Paper1997)];
type Switch = fn(Options, bool) -> Options;
const OPTIONS: &[(&str, Option<Switch>)] = &[
    ("physics", None),
    ("three-body", Some(Options::three_body)),
    ("uncertainty", Some(Options::uncertainty)),
    ("higgsbounds", Some(Options::higgsbounds)),
];

/// A model with a value for each of its inputs, and with options.
pub struct Model {
    pub(crate) point: hdecay_slha::Model,
    pub(crate) options: Options,
}

/// The model that an input describes. `spectrum` is "auto", "file", "internal" or "cqw", as for `--spectrum`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hdecay_model_new(
    input: Option<&Input>,
    spectrum: *const c_char,
    model: Option<&mut MaybeUninit<Option<Box<Model>>>>,
) -> Status {
    guard(|| {
        let model = output(model, None, "model")?;
        let spectrum = one_of(unsafe { string(spectrum, "spectrum") }?, SPECTRA, "spectrum")?;
        let point = hdecay_slha::Model::from_slha(&given(input, "input")?.0, spectrum)?;
        *model = Some(Box::new(Model { point, options: Options::default() }));
        Ok(())
    })
}

/// Moves the model, by any name of `--set`. After an error it is unchanged. `hdecay_compute` checks the ranges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hdecay_model_set(model: Option<&mut Model>, name: *const c_char, value: f64) -> Status {
    guard(|| {
        given(model, "model")?.point.set(unsafe { string(name, "name") }?, value)?;
        Ok(())
    })
}

/// The value of an input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hdecay_model_get(
    model: Option<&Model>,
    name: *const c_char,
    value: Option<&mut MaybeUninit<f64>>,
) -> Status {
    guard(|| {
        let value = output(value, f64::NAN, "value")?;
        *value = given(model, "model")?.point.get(unsafe { string(name, "name") }?)?;
        Ok(())
    })
}

/// Chooses what is computed, as the command's option of that name does: "physics" is "best", "2018" or "1997", and
/// "three-body", "uncertainty" and "higgsbounds" are "off" or "on". The first value is the default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hdecay_model_option(
    model: Option<&mut Model>,
    name: *const c_char,
    value: *const c_char,
) -> Status {
    guard(|| {
        let (name, value) = unsafe { (string(name, "name")?, string(value, "value")?) };
        let (options, what) = (&mut given(model, "model")?.options, format!("value of {name}"));
        *options = match one_of(name, OPTIONS, "option")? {
            Some(switch) => switch(options.clone(), one_of(value, &[("off", false), ("on", true)], &what)?),
            None => options.clone().physics(one_of(value, PHYSICS, &what)?),
        };
        Ok(())
    })
}

/// Frees a model, which may be NULL.
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_model_free(model: Option<Box<Model>>) {
    drop(model);
}
