//! The extension module of the Python package. It hands plain data to the Python code beside it.

mod point;
mod request;
mod scan;
mod tally;

use hdecay_slha::{Error, Warning};
use pyo3::prelude::*;

/// The Python exception for `error`.
fn exception(error: Error) -> PyErr {
    Python::attach(|py| {
        let arguments = (format!("{:?}", error.kind()), error.to_string(), error.line());
        let made = py.import("hdecay_slha._errors").and_then(|errors| errors.call_method1("new_error", arguments));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}

/// The kind and the message of each warning.
fn doubts(warnings: &[Warning]) -> Vec<(String, &str)> {
    warnings.iter().map(|warning| (format!("{:?}", warning.kind()), warning.message())).collect()
}

#[pymodule]
mod _native {
    use pyo3::prelude::*;
    use std::ffi::OsString;

    #[pymodule_export]
    use super::{point::Decays, request::parse_value, request::read_spectrum, scan::Scan};

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }

    #[pyfunction]
    fn run_command_line(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| hdecay_slha::run_command_line(arguments))
    }
}
