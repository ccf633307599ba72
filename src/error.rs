//! Errors and warnings, as data.

use std::fmt;

/// Why an input cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not SLHA or a card, or it is ambiguous.
    Syntax,
    /// A block, entry or key that the calculation needs is absent.
    Missing,
    /// A value lies outside its physical range, or gives a tachyonic state.
    Unphysical,
    /// The model or setting is outside the scope of this program.
    Unsupported,
    /// Reading or writing failed.
    Io,
}

/// A refusal: what is wrong, where, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{message}{}",
    line.map(|n| format!("line {n}: ")).unwrap_or_default(),
    advice.as_ref().map(|text| format!("; {text}")).unwrap_or_default())]
pub struct Error {
    kind: ErrorKind,
    message: String,
    line: Option<usize>,
    advice: Option<String>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), line: None, advice: None }
    }

    /// Points at a line of the input, counted from 1. Line 0 stands for text that this program made.
    pub(crate) fn at_line(self, line: usize) -> Self {
        Self { line: (line > 0).then_some(line), ..self }
    }

    /// Says in which part of the input the fault lies.
    pub(crate) fn within(self, place: impl fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// Moves the line into the message, for a fault in another file than the one being read.
    pub(crate) fn in_file(self, name: &str) -> Self {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        Self { line: None, ..self.within(format_args!("{name}{line}")) }
    }

    /// Says what the user can do.
    pub(crate) fn with_advice(self, advice: impl Into<String>) -> Self {
        Self { advice: Some(advice.into()), ..self }
    }

    /// The class of the fault.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What is wrong, without the line and the advice.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line of the input, counted from 1, where one line is at fault.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What to do about it.
    pub fn advice(&self) -> Option<&str> {
        self.advice.as_deref()
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(ErrorKind::Io, error.to_string())
    }
}

/// The result of anything that reads input.
pub type Result<T> = std::result::Result<T, Error>;

/// Refuses a value outside its physical range, NaN included.
pub(crate) fn check_range(name: impl fmt::Display, value: f64, range: std::ops::RangeInclusive<f64>) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    let [value, low, high] = [value, *range.start(), *range.end()].map(|number| number as f32);
    Err(Error::new(ErrorKind::Unphysical, format!("{name} is {value:?}"))
        .with_advice(format!("give a value from {low:?} to {high:?}")))
}

/// Why a result deserves a second look.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// An input was absent, and a default or a derived value stands in for it.
    Assumed,
    /// The inputs disagree with each other.
    Inconsistent,
    /// The point lies outside the range in which a formula holds.
    Validity,
    /// The program that wrote the input warned about it.
    Upstream,
}

impl WarningKind {
    /// The name in JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Assumed => "assumed",
            Self::Inconsistent => "inconsistent",
            Self::Validity => "validity",
            Self::Upstream => "upstream",
        }
    }
}

/// A doubt about a result that was nevertheless computed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    kind: WarningKind,
    message: String,
}

impl Warning {
    pub(crate) fn new(kind: WarningKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    /// The class of the doubt.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// Whether the two differ only in their figures.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        fn words(warning: &Warning) -> impl Iterator<Item = &[u8]> {
            let is_figure =
                |word: &[u8]| word.iter().find(|byte| !b"(-+".contains(byte)).is_some_and(u8::is_ascii_digit);
            warning.message.as_bytes().split(|&byte| byte == b' ').filter(move |word| !is_figure(word))
        }
        self.message == other.message || words(self).eq(words(other))
    }

    /// One line of text.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
