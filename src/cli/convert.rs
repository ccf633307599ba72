//! The commands that compute one point: the main job, `sm` and `explain`.

use super::files;
use super::messages::Warnings;
use super::options::{self, Format, Output, Setup, Writer};
use crate::api::Slha;
use crate::error::Warning;
use crate::job::Purpose;
use crate::slha::Remainder;
use crate::theories::MEASURED_MASS;
use anyhow::{Context, Result};
use clap::Args;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

#[derive(Args, Debug, Default)]
pub struct FileArgs {
    /// An SLHA or LHE file, plain or gzip; none or `-` reads standard input
    file: Option<PathBuf>,
    #[command(flatten)]
    common: Common,
}

impl FileArgs {
    /// The arguments of a command line that has at most a file, whose name no option or subcommand can have.
    pub fn without_options(arguments: &[OsString]) -> Option<Self> {
        let is_file = |name: &[u8]| !name.starts_with(b"-") && name.iter().any(|byte| matches!(byte, b'.' | b'/'));
        match arguments {
            [_] => Some(Self::default()),
            [_, name] if is_file(name.as_encoded_bytes()) => Some(Self { file: Some(name.into()), ..Self::default() }),
            _ => None,
        }
    }
}

#[derive(Args)]
pub struct SmArgs {
    /// The Higgs mass in GeV
    #[arg(long, value_name = "GEV", value_parser = options::number, allow_negative_numbers = true, default_value_t = MEASURED_MASS)]
    mass: f64,
    #[command(flatten)]
    common: Common,
}

#[derive(Args, Debug, Default)]
struct Common {
    /// Write to FILE, whole or not at all; only SLHA output may replace the input
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    setup: Setup,
    #[command(flatten)]
    form: Output,
    #[command(flatten)]
    warnings: Warnings,
}

#[derive(Args)]
pub struct ExplainArgs {
    /// An SLHA or LHE file; none or `-` reads standard input
    file: Option<PathBuf>,
    /// Leave out the channels with a smaller ratio
    #[arg(long, value_name = "RATIO", default_value = "0", value_parser = options::non_negative)]
    min_ratio: f64,
    /// Write to FILE
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    setup: Setup,
    #[command(flatten)]
    warnings: Warnings,
}

/// All that is done to one input.
pub struct Conversion {
    pub setup: Setup,
    pub writer: Writer,
    pub warnings: Warnings,
}

impl Conversion {
    pub fn new(setup: &Setup, form: &Output, warnings: Warnings, default: Format) -> Result<Self> {
        Ok(Self { writer: form.writer(default, setup)?, setup: setup.clone(), warnings })
    }

    /// Computes the input called `name` and writes the result. Gives the warnings.
    pub fn run(
        &self,
        name: &str,
        (slha, mut events): (Slha, Remainder),
        output: Option<&Path>,
    ) -> Result<Vec<Warning>> {
        let report = self.setup.report(name, &slha, &self.writer.options, self.writer.purpose)?;
        self.warnings.handle(name, &report.calculation.warnings)?;
        files::write_to(output, |out| {
            out.write_all(&self.writer.render(&report))?;
            if self.writer.format == Format::Slha {
                io::copy(&mut events, out).with_context(|| format!("cannot copy the events of {name}"))?;
            }
            Ok(())
        })?;
        Ok(report.calculation.warnings)
    }
}

impl Common {
    fn conversion(&self, default: Format) -> Result<Conversion> {
        Conversion::new(&self.setup, &self.form, self.warnings, default)
    }
}

pub fn file(args: &FileArgs) -> Result<()> {
    let conversion = args.common.conversion(Format::Slha)?;
    if conversion.writer.format != Format::Slha && args.common.setup.model.is_none() {
        files::protect(args.file.as_deref(), args.common.output.as_deref())?;
    }
    let (name, input) = args.common.setup.input(args.file.as_deref())?;
    conversion.run(&name, input, args.common.output.as_deref()).map(drop)
}

pub fn standard_model(args: &SmArgs) -> Result<()> {
    if args.common.setup.model.is_some() {
        return Err(super::usage_error(
            "`sm` is a model already: leave out `sm --mass`, and use --model with --set MH=...",
        ));
    }
    let slha = args.common.setup.apply(Slha::standard(args.mass));
    args.common
        .conversion(Format::Table)?
        .run("sm", (slha, Box::new(io::empty())), args.common.output.as_deref())
        .map(drop)
}

pub fn explain(args: &ExplainArgs) -> Result<()> {
    if args.setup.model.is_none() {
        files::protect(args.file.as_deref(), args.output.as_deref())?;
    }
    let (name, (slha, _)) = args.setup.input(args.file.as_deref())?;
    let report = args.setup.report(&name, &slha, &args.setup.options(), Purpose::Numbers)?;
    args.warnings.handle(&name, &report.calculation.warnings)?;
    files::write_to(args.output.as_deref(), |out| Ok(out.write_all(report.to_explanation(args.min_ratio).as_bytes())?))
}
