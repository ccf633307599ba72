//! Pointers from C, checked. `name` is always that of the argument in the header.

use crate::status::{Failure, Result};
use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

pub fn given<T>(argument: Option<T>, name: &str) -> Result<T> {
    argument.ok_or_else(|| Failure::argument(format!("the argument `{name}` is a null pointer")))
}

/// The place for a result, filled with `blank` so that a failure leaves no earlier value in it.
pub fn output<'a, T>(place: Option<&'a mut MaybeUninit<T>>, blank: T, name: &str) -> Result<&'a mut T> {
    given(place, name).map(|place| place.write(blank))
}

/// # Safety
///
/// `text` is null, or ends in a zero byte.
pub unsafe fn string<'a>(text: *const c_char, name: &str) -> Result<&'a str> {
    // SAFETY: the caller's promise, and the pointer is not null.
    let text = given((!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }), name)?;
    text.to_str().map_err(|_| Failure::argument(format!("the argument `{name}` is not UTF-8")))
}

/// # Safety
///
/// `start` is null, or points at `count` items.
pub unsafe fn array<'a, T>(start: *const T, count: usize, name: &str) -> Result<&'a [T]> {
    if count.saturating_mul(size_of::<T>()) > isize::MAX.unsigned_abs() {
        return Err(Failure::argument(format!("the length of `{name}` is negative")));
    }
    // SAFETY: the caller's promise, and the pointer is not null.
    given((!start.is_null()).then(|| unsafe { std::slice::from_raw_parts(start, count) }), name)
}

/// What `word` means among `choices`.
pub fn one_of<T: Copy>(word: &str, choices: &[(&str, T)], name: &str) -> Result<T> {
    choices.iter().find(|choice| choice.0 == word).map(|choice| choice.1).ok_or_else(|| {
        let words: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        Failure::argument(format!("`{word}` is no {name}; give one of {}", words.join(", ")))
    })
}

pub fn nth<T>(mut items: impl ExactSizeIterator<Item = T>, index: usize) -> Result<T> {
    let count = items.len();
    items.nth(index).ok_or_else(|| Failure::argument(format!("the index is out of range: the list has {count} items")))
}
