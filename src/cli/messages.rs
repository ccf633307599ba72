//! Warnings and errors on standard error.

use super::DONE;
use crate::error::{Error, Warning};
use anyhow::{Result, anyhow, bail};
use clap::Args;
use itertools::Itertools;
use std::io::{self, Write};

// What becomes of warnings.
#[derive(Args, Clone, Copy, Debug, Default)]
#[command(next_help_heading = "Warnings")]
pub struct Warnings {
    /// Treat warnings as errors
    #[arg(long)]
    pub strict: bool,
    /// Keep warnings off standard error; the output still holds them
    #[arg(long)]
    pub quiet: bool,
}

impl Warnings {
    /// Prints the warnings about the input called `name`, or refuses it for them.
    pub fn handle(self, name: &str, warnings: &[Warning]) -> Result<()> {
        if self.strict && !warnings.is_empty() {
            bail!("{name}: refused by --strict:\n  {}", warnings.iter().join("\n  "));
        }
        if !self.quiet {
            warnings.iter().for_each(|warning| print(&format!("warning: {name}: {warning}")));
        }
        Ok(())
    }
}

/// Writes one message, in one piece. A closed standard error is no reason to stop.
pub fn print(message: &str) {
    let _ = io::stderr().write_all(format!("hdecay-slha: {message}\n").as_bytes());
}

/// Names the input and its line in an error, as compilers do.
pub fn locate(name: &str, error: &Error) -> anyhow::Error {
    let line = error.line().map(|line| format!(":{line}")).unwrap_or_default();
    let advice = error.advice().map(|advice| format!("\n  help: {advice}")).unwrap_or_default();
    anyhow!("{name}{line}: {}{advice}", error.message())
}

/// Prints an error and gives its exit status, which is `failure` unless the error knows better.
pub fn report(error: &anyhow::Error, failure: u8) -> u8 {
    if let Some(usage) = error.downcast_ref::<clap::Error>() {
        let _ = usage.print();
        return u8::try_from(usage.exit_code()).unwrap_or(failure);
    }
    // The reader has all that it wants, as with `| head`.
    if error
        .chain()
        .filter_map(|cause| cause.downcast_ref::<io::Error>())
        .any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
    {
        return DONE;
    }
    print(&format!("error: {error:#}"));
    failure
}
