//! The options that several commands share.

use super::messages::locate;
use super::{files, usage_error};
use crate::api::{Model, Options, Physics, Slha, Spectrum};
use crate::job::Purpose;
use crate::mapper::{Input, parse_value};
use crate::report::{Generator, OffShell, Report};
use crate::slha::{Remainder, parse_number};
use crate::theories::Preset;
use anyhow::Result;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use std::path::Path;

/// The words of an option, each with its meaning in the library and its help.
type Choices<T> = &'static [(&'static str, T, &'static str)];

pub const PHYSICS: Choices<Physics> = &[
    ("best", Physics::Best, "Today's precision"),
    ("2018", Physics::Hdecay2018, "The corrections of HDECAY's update, arXiv:1801.09506"),
    ("1997", Physics::Paper1997, "The program of hep-ph/9704448"),
];
const SPECTRA: Choices<Spectrum> = &[
    ("auto", Spectrum::Auto, "The file's masses and mixing if it has them, else the internal spectrum"),
    ("file", Spectrum::File, "The file's masses and mixing"),
    ("internal", Spectrum::Internal, "The internal spectrum, from the file's parameters"),
    ("cqw", Spectrum::Cqw, "The same without the resummed M_h: plain Carena-Quiros-Wagner"),
];
const OFF_SHELL: Choices<OffShell> = &[
    ("generator", OffShell::Generator, "The forms that Pythia and Herwig can generate"),
    ("two-body", OffShell::TwoBody, "Two daughters on every line, for HiggsBounds and HiggsTools"),
];

pub fn one_of<T: Copy + Send + Sync>(choices: Choices<T>) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|&(word, _, help)| PossibleValue::new(word).help(help)))
        .try_map(|word| choices.iter().find(|choice| choice.0 == word).map(|choice| choice.1).ok_or("unknown value"))
}

// What is computed.
#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Calculation")]
pub struct Setup {
    /// Start from a model in place of a file, with its parameters from --set
    #[arg(long, value_name = "NAME", value_parser = model_names(), ignore_case = true)]
    pub model: Option<String>,
    /// The set of corrections [default: best]
    #[arg(long, value_parser = one_of(PHYSICS))]
    pub physics: Option<Physics>,
    /// Where the masses and mixing of the MSSM come from
    #[arg(long, value_parser = one_of(SPECTRA), default_value = "auto")]
    pub spectrum: Spectrum,
    /// Override an input, by a name such as MA, tanb, mu or M2, or as BLOCK.KEY
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    pub set: Vec<(String, f64)>,
    /// Find the value of an input of the MSSM, such as MSUSY or Xt, that gives h the mass MH [default MH: 125.09]
    #[arg(long, value_name = "NAME")]
    pub solve: Option<String>,
    /// Count WWZ, ttZ and tbW above the top threshold
    #[arg(long)]
    pub three_body: bool,
}

fn model_names() -> PossibleValuesParser {
    PossibleValuesParser::new(Preset::ALL.map(|preset| PossibleValue::new(preset.name).help(preset.description)))
}

impl Setup {
    /// The name and the content of the input, `file` or `--model`, and the events that follow it.
    pub fn input(&self, file: Option<&Path>) -> Result<(String, (Slha, Remainder<'static>))> {
        match &self.model {
            Some(_) if file.is_some() => Err(usage_error("give a FILE or --model, not both")),
            Some(name) => Ok((name.to_lowercase(), (self.named(name, &[])?, Box::new(std::io::empty())))),
            None => Ok((files::name_of(file), self.read(file)?)),
        }
    }

    /// A file with the inputs of `--set`, and the events that follow it.
    pub fn read(&self, file: Option<&Path>) -> Result<(Slha, Remainder<'static>)> {
        files::read_document(file).map(|(document, events)| (self.apply(Slha::of(document)), events))
    }

    /// A model that has all the inputs which it needs, from `--set` or among the `varied`.
    pub fn named(&self, name: &str, varied: &[Input]) -> Result<Slha> {
        let slha = self.apply(Slha::named(name)?);
        slha.document(varied).map_err(|error| usage_error(format!("{}: use --set NAME=VALUE", error.message())))?;
        Ok(slha)
    }

    /// `slha` with the inputs of `--set` and `--solve`.
    pub fn apply(&self, mut slha: Slha) -> Slha {
        self.set.iter().for_each(|(name, value)| _ = slha.set(name, *value));
        self.solve.iter().for_each(|name| _ = slha.solve(name));
        slha
    }

    pub fn options(&self) -> Options {
        Options::default().physics(self.physics.unwrap_or_default()).three_body(self.three_body)
    }

    /// Computes the input called `name`.
    pub fn report(&self, name: &str, slha: &Slha, options: &Options, purpose: Purpose) -> Result<Report> {
        let report = Model::from_slha(slha, self.spectrum).and_then(|model| model.report(options, purpose));
        report.map_err(|error| locate(name, &error))
    }
}

/// A finite number, in C's or Fortran's notation.
pub fn number(text: &str) -> Result<f64, String> {
    parse_number(text.trim()).ok_or_else(|| format!("`{text}` is not a finite number"))
}

/// A number that is zero or more.
pub fn non_negative(text: &str) -> Result<f64, String> {
    number(text).and_then(|value| if value >= 0.0 { Ok(value) } else { Err("it must not be negative".into()) })
}

fn assignment(text: &str) -> Result<(String, f64), String> {
    let (name, value) = text.split_once('=').ok_or("write NAME=VALUE, such as MA=800")?;
    Ok((name.trim().to_owned(), parse_value(name, value).map_err(|error| error.to_string())?))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// The input with DECAY tables
    Slha,
    /// Tables to read
    Table,
    Json,
    Csv,
    /// The settings that Pythia 8 needs beside the SLHA output
    Pythia,
    /// The lines of an input file that make Herwig 7 generate the ratios
    Herwig,
    /// A param_card for MadGraph's model sm or MSSM_SLHA2
    Madgraph,
}

// How the result of one point is written.
#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// The form of the output [default: slha, and table for `sm`]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// How SLHA lines name decays below threshold [default: generator]
    #[arg(long, value_parser = one_of(OFF_SHELL))]
    off_shell: Option<OffShell>,
    /// Give every width and ratio a parametric and a theory error
    #[arg(long)]
    uncertainty: bool,
    /// Add the coupling blocks of HiggsBounds and HiggsTools, with two-body lines
    #[arg(long)]
    higgsbounds: bool,
    /// Leave the input's DECAY tables of these particles as they are, such as 25,35
    #[arg(long, value_name = "CODES", value_delimiter = ',', allow_negative_numbers = true, value_parser = pdg_code)]
    keep: Vec<i32>,
}

fn pdg_code(text: &str) -> Result<i32, &'static str> {
    text.trim()
        .parse()
        .ok()
        .filter(|&code| code != 0)
        .ok_or("write PDG codes: 25 for h, 35 for H, 36 for A, 37 for H+, 6 for t")
}

/// [`Output`], checked and with its defaults.
#[derive(Debug)]
pub struct Writer {
    pub format: Format,
    pub options: Options,
    pub purpose: Purpose,
    off_shell: OffShell,
}

impl Output {
    pub fn writer(&self, default: Format, setup: &Setup) -> Result<Writer> {
        let format = self.format.unwrap_or(if self.higgsbounds { Format::Slha } else { default });
        if self.higgsbounds && (format != Format::Slha || self.off_shell == Some(OffShell::Generator)) {
            return Err(usage_error("--higgsbounds needs --format slha and --off-shell two-body"));
        }
        let purpose = match format {
            Format::Pythia => Purpose::Generator(Generator::Pythia),
            Format::Herwig => Purpose::Generator(Generator::Herwig),
            Format::Madgraph => Purpose::Generator(Generator::MadGraph),
            Format::Slha => Purpose::Tables,
            Format::Table | Format::Json | Format::Csv => Purpose::Numbers,
        };
        if self.uncertainty && matches!(format, Format::Pythia | Format::Herwig) {
            return Err(usage_error("the settings of an event generator have no place for --uncertainty"));
        }
        // The settings of a generator take the options of the SLHA output that they go with.
        if !self.keep.is_empty() && purpose == Purpose::Numbers {
            return Err(usage_error("--keep needs --format slha: the other formats hold only computed tables"));
        }
        let is_two_body = self.higgsbounds || self.off_shell == Some(OffShell::TwoBody);
        if is_two_body && setup.three_body {
            return Err(usage_error("the decays of --three-body have no two-body lines"));
        }
        if is_two_body && format == Format::Herwig {
            return Err(usage_error("Herwig drops the lines of --off-shell two-body"));
        }
        let options = setup.options().uncertainty(self.uncertainty).higgsbounds(self.higgsbounds).keep(&self.keep);
        let off_shell = if is_two_body { OffShell::TwoBody } else { OffShell::Generator };
        Ok(Writer { format, options, purpose, off_shell })
    }
}

impl Writer {
    pub fn render(&self, report: &Report) -> Vec<u8> {
        match (self.purpose, self.format) {
            (Purpose::Generator(generator), _) => report.to_generator(generator, self.off_shell),
            (Purpose::Tables, _) => report.to_slha(self.off_shell),
            (_, Format::Json) => report.to_json().into(),
            (_, Format::Csv) => report.to_csv().into(),
            _ => report.to_table().into(),
        }
    }
}
