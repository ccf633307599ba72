//! A file or a model's name, with changes.

use crate::arguments::{array, given, output, string};
use crate::status::{Failure, Status, guard};
use hdecay_slha::{Error, Slha};
use std::ffi::c_char;
use std::fs::File;
use std::mem::MaybeUninit;

/// An SLHA file or a named model, before any value is checked.
pub struct Input(pub(crate) Slha);

/// Reads an SLHA or LHE file, plain or gzip.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hdecay_input_read(
    path: *const c_char,
    input: Option<&mut MaybeUninit<Option<Box<Input>>>>,
) -> Status {
    guard(|| {
        let (input, path) = (output(input, None, "input")?, unsafe { string(path, "path") }?);
        let slha = File::open(path).map_err(Error::from).and_then(Slha::read).map_err(Failure::from);
        let slha = slha.map_err(|Failure(status, message)| Failure(status, format!("{path}: {message}")))?;
        *input = Some(Box::new(Input(slha)));
        Ok(())
    })
}

/// The same from `length` bytes in memory, which are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hdecay_input_parse(
    text: *const c_char,
    length: usize,
    input: Option<&mut MaybeUninit<Option<Box<Input>>>>,
) -> Status {
    guard(|| {
        let (input, text) = (output(input, None, "input")?, unsafe { array(text.cast::<u8>(), length, "text") }?);
        *input = Some(Box::new(Input(Slha::parse(text)?)));
        Ok(())
    })
}

/// The input of `--model NAME`, such as "sm", "hmssm" or "2hdm".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hdecay_input_named(
    name: *const c_char,
    input: Option<&mut MaybeUninit<Option<Box<Input>>>>,
) -> Status {
    guard(|| {
        let (input, name) = (output(input, None, "input")?, unsafe { string(name, "name") }?);
        *input = Some(Box::new(Input(Slha::named(name)?)));
        Ok(())
    })
}

/// Supplies or overrides a value, as `--set NAME=VALUE` does. `hdecay_model_new` checks the name and the value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hdecay_input_set(input: Option<&mut Input>, name: *const c_char, value: f64) -> Status {
    guard(|| {
        given(input, "input")?.0.set(unsafe { string(name, "name") }?, value);
        Ok(())
    })
}

/// Frees an input, which may be NULL.
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_input_free(input: Option<Box<Input>>) {
    drop(input);
}
