//! From Python's arguments to the library's.

use crate::exception;
use hdecay_slha::{Options, Physics, Slha, Spectrum};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use std::io::{self, Read};

/// The attributes of `hdecay_slha._inputs.Request`.
#[derive(FromPyObject)]
pub struct Request {
    start: Given,
    spectrum: String,
    overrides: Vec<(String, f64)>,
    physics: Option<String>,
    three_body: bool,
    uncertainty: bool,
    solve: Option<String>,
}

#[derive(FromPyObject)]
enum Given {
    Content(PyBackedBytes),
    Model(String),
}

/// The value that `word` stands for among the `choices` of the argument `name`.
pub fn choose<T: Copy>(name: &str, word: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|choice| choice.0 == word).map(|choice| choice.1).ok_or_else(|| {
        let words: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        PyValueError::new_err(format!("{name} must be one of {words:?}, not {word:?}"))
    })
}

impl Request {
    pub fn slha(&self) -> PyResult<Slha> {
        let physics = self.physics()?;
        let slha = match &self.start {
            Given::Content(content) => Slha::parse(content).and_then(|text| text.or_card(physics)),
            Given::Model(name) => Slha::named(name),
        };
        let mut slha = slha.map_err(exception)?;
        for (name, value) in &self.overrides {
            slha.set(name, *value);
        }
        if let Some(name) = &self.solve {
            slha.solve(name);
        }
        Ok(slha)
    }

    pub fn spectrum(&self) -> PyResult<Spectrum> {
        choose(
            "spectrum",
            &self.spectrum,
            &[
                ("auto", Spectrum::Auto),
                ("file", Spectrum::File),
                ("internal", Spectrum::Internal),
                ("cqw", Spectrum::Cqw),
            ],
        )
    }

    fn physics(&self) -> PyResult<Option<Physics>> {
        let choices = [("best", Physics::Best), ("2018", Physics::Hdecay2018), ("1997", Physics::Paper1997)];
        self.physics.as_deref().map(|word| choose("physics", word, &choices)).transpose()
    }

    pub fn options(&self) -> PyResult<Options> {
        let physics = self.physics()?.unwrap_or_default();
        Ok(Options::default().physics(physics).three_body(self.three_body).uncertainty(self.uncertainty))
    }
}

/// A Python file, with a copy of what was read from it.
struct Recorder<'py> {
    file: Bound<'py, PyAny>,
    copy: Vec<u8>,
    failure: Option<PyErr>,
}

impl Read for Recorder<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let piece = self.file.call_method1("read", (buffer.len(),));
        let piece = piece.and_then(|piece| Ok(piece.extract::<PyBackedBytes>()?)).map_err(|failure| {
            self.failure = Some(failure);
            io::ErrorKind::Other
        })?;
        self.copy.extend_from_slice(&piece);
        (&*piece).read(buffer)
    }
}

/// As much of `file` as the library reads: all of a spectrum, but only the start of an event file.
#[pyfunction]
pub fn read_spectrum(file: Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    let mut recorder = Recorder { file, copy: Vec::new(), failure: None };
    Slha::read(&mut recorder).map_err(|error| recorder.failure.take().unwrap_or_else(|| exception(error)))?;
    Ok(recorder.copy)
}

#[pyfunction]
pub fn parse_value(name: &str, text: &str) -> PyResult<f64> {
    hdecay_slha::parse_value(name, text).map_err(exception)
}
