//! The result at one point.

use crate::arguments::{array, given, nth, one_of, output, string};
use crate::model::Model;
use crate::status::{Failure, Result, Status, c_string, guard};
use hdecay_slha::{OffShell, Table};
use std::ffi::{CString, c_char, c_int};
use std::mem::MaybeUninit;
use std::ptr;
use std::sync::OnceLock;

/// The decay tables of one point. It owns every list and string that is read from it.
pub struct Decays {
    result: hdecay_slha::Decays,
    parents: Vec<c_int>,
    warnings: Vec<CString>,
    /// By parent and channel, made when they are first asked for.
    daughters: OnceLock<Vec<Vec<Vec<c_int>>>>,
    /// By format, likewise.
    texts: [OnceLock<hdecay_slha::Result<CString>>; 3],
}

fn table(decays: Option<&Decays>, parent: c_int) -> Result<Table<'_>> {
    Ok(given(decays, "decays")?.result.table(parent)?)
}

/// Writes the result of `find` to `place`.
fn number(place: Option<&mut MaybeUninit<f64>>, name: &str, find: impl FnOnce() -> Result<f64>) -> Status {
    guard(|| {
        let place = output(place, f64::NAN, name)?;
        *place = find()?;
        Ok(())
    })
}

/// Writes the start and the length of the list that `find` gives.
fn list<'a>(
    start: Option<&mut MaybeUninit<*const c_int>>,
    count: Option<&mut MaybeUninit<usize>>,
    find: impl FnOnce() -> Result<&'a [c_int]>,
) -> Status {
    guard(|| {
        let (start, count) = (output(start, ptr::null(), "codes"), output(count, 0, "count"));
        let (start, count, codes) = (start?, count?, find()?);
        (*start, *count) = (codes.as_ptr(), codes.len());
        Ok(())
    })
}

/// Computes the decays of every Higgs boson, and those of the top quark if there is a charged one.
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_compute(
    model: Option<&Model>,
    decays: Option<&mut MaybeUninit<Option<Box<Decays>>>>,
) -> Status {
    guard(|| {
        let (decays, model) = (output(decays, None, "decays")?, given(model, "model")?);
        let result = model.point.decays(&model.options)?;
        let parents = result.tables().map(|table| table.pdg()).collect();
        let warnings = result.warnings().iter().map(|warning| c_string(warning.message())).collect();
        let (daughters, texts) = Default::default();
        *decays = Some(Box::new(Decays { result, parents, warnings, daughters, texts }));
        Ok(())
    })
}

/// The number of reasons for a second look at the result. The library prints nothing, so pass them on.
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_warning_count(decays: Option<&Decays>, count: Option<&mut MaybeUninit<usize>>) -> Status {
    guard(|| {
        let count = output(count, 0, "count")?;
        *count = given(decays, "decays")?.warnings.len();
        Ok(())
    })
}

/// One warning, as a line of text.
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_warning(
    decays: Option<&Decays>,
    index: usize,
    message: Option<&mut MaybeUninit<*const c_char>>,
) -> Status {
    guard(|| {
        let message = output(message, ptr::null(), "message")?;
        *message = nth(given(decays, "decays")?.warnings.iter(), index)?.as_ptr();
        Ok(())
    })
}

/// The particles that have a table. Each can be the `parent` of the functions below.
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_parents(
    decays: Option<&Decays>,
    codes: Option<&mut MaybeUninit<*const c_int>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    list(codes, count, || Ok(&given(decays, "decays")?.parents))
}

/// The mass of a parent.
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_mass(decays: Option<&Decays>, parent: c_int, mass: Option<&mut MaybeUninit<f64>>) -> Status {
    number(mass, "mass", || Ok(table(decays, parent)?.mass()))
}

/// The sum of its partial widths.
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_total_width(
    decays: Option<&Decays>,
    parent: c_int,
    width: Option<&mut MaybeUninit<f64>>,
) -> Status {
    number(width, "width", || Ok(table(decays, parent)?.total_width()))
}

/// The partial width into `count` daughters, in any order. Below its threshold a decay keeps the name of its two-body
/// process. A closed channel gives 0, and one that is never computed is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hdecay_width(
    decays: Option<&Decays>,
    parent: c_int,
    daughters: *const c_int,
    count: usize,
    width: Option<&mut MaybeUninit<f64>>,
) -> Status {
    number(width, "width", || {
        Ok(given(decays, "decays")?.result.width(parent, unsafe { array(daughters, count, "daughters") }?)?)
    })
}

/// The branching ratio, looked up like the width.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hdecay_ratio(
    decays: Option<&Decays>,
    parent: c_int,
    daughters: *const c_int,
    count: usize,
    ratio: Option<&mut MaybeUninit<f64>>,
) -> Status {
    number(ratio, "ratio", || {
        Ok(given(decays, "decays")?.result.ratio(parent, unsafe { array(daughters, count, "daughters") }?)?)
    })
}

/// The relative errors of a ratio, which are 0 if the channel is closed, or with a `count` of 0 those of the total
/// width; `daughters` may then be NULL. The option "uncertainty" must have been on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hdecay_uncertainty(
    decays: Option<&Decays>,
    parent: c_int,
    daughters: *const c_int,
    count: usize,
    parametric: Option<&mut MaybeUninit<f64>>,
    theory: Option<&mut MaybeUninit<f64>>,
) -> Status {
    guard(|| {
        let (parametric, theory) = (output(parametric, f64::NAN, "parametric"), output(theory, f64::NAN, "theory"));
        let (parametric, theory, table) = (parametric?, theory?, table(decays, parent)?);
        let of_total = table.total_width_uncertainty().ok_or_else(|| {
            Failure(Status::HdecayErrorMissing, "no errors were computed; turn the option uncertainty on".into())
        })?;
        let errors = match count {
            0 => Some(of_total),
            _ => table.channel(unsafe { array(daughters, count, "daughters") }?)?.and_then(|it| it.ratio_uncertainty()),
        };
        (*parametric, *theory) = errors.map_or((0.0, 0.0), |errors| (errors.parametric(), errors.theory()));
        Ok(())
    })
}

/// The number of open channels. Charge conjugates count separately.
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_channel_count(
    decays: Option<&Decays>,
    parent: c_int,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    guard(|| {
        let count = output(count, 0, "count")?;
        *count = table(decays, parent)?.channels().len();
        Ok(())
    })
}

/// The daughters of an open channel.
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_channel(
    decays: Option<&Decays>,
    parent: c_int,
    index: usize,
    codes: Option<&mut MaybeUninit<*const c_int>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    list(codes, count, || {
        table(decays, parent)?;
        let Decays { result, parents, daughters, .. } = given(decays, "decays")?;
        let of_table = |table: Table| table.channels().map(|channel| channel.daughters().collect()).collect();
        let daughters = daughters.get_or_init(|| result.tables().map(of_table).collect());
        let place = parents.iter().take_while(|&&code| code != parent).count();
        Ok(nth(daughters[place].iter(), index)?)
    })
}

/// What the command writes for this point. `format` is "slha", "slha-two-body" (for `--off-shell two-body`, which the
/// option "higgsbounds" needs) or "json".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hdecay_text(
    decays: Option<&Decays>,
    format: *const c_char,
    text: Option<&mut MaybeUninit<*const c_char>>,
) -> Status {
    type Writer = fn(&hdecay_slha::Decays) -> hdecay_slha::Result<Vec<u8>>;
    const FORMATS: [(&str, (usize, Writer)); 3] = [
        ("slha", (0, |result| result.to_slha(OffShell::Generator))),
        ("slha-two-body", (1, |result| result.to_slha(OffShell::TwoBody))),
        ("json", (2, |result| result.to_json().map(Vec::from))),
    ];
    guard(|| {
        let (text, decays) = (output(text, ptr::null(), "text")?, given(decays, "decays")?);
        let (place, write) = one_of(unsafe { string(format, "format") }?, &FORMATS, "format")?;
        let written = decays.texts[place].get_or_init(|| write(&decays.result).map(c_string));
        *text = written.as_ref().map_err(Clone::clone)?.as_ptr();
        Ok(())
    })
}

/// Frees the decays, which may be NULL, with their lists and strings.
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_decays_free(decays: Option<Box<Decays>>) {
    drop(decays);
}
