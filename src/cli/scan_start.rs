//! The arguments that say where a scan starts and what it varies.

use super::messages::{Warnings, locate};
use super::options::{PHYSICS, Setup};
use super::{files, usage_error};
use crate::api::Spectrum;
use crate::mapper::Input;
use crate::scan::{Axis, Slice};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct StartArgs {
    /// An SLHA file or HDECAY's card, for all that is not varied; `-` reads standard input [default: --model sm]
    pub file: Option<PathBuf>,
    /// An input and its values: MA=200:2000:100 (both ends, 100 values), MA=200:2000:100:log or MA=200,350,800
    ///
    /// NAME is a plain name or BLOCK.KEY. Repeat the option for a grid, in which the last input changes fastest.
    #[arg(long, value_name = "NAME=START:STOP:COUNT")]
    pub vary: Vec<Axis>,
    #[command(flatten)]
    pub setup: Setup,
}

fn input(name: &str) -> Result<Input> {
    Input::parse(name).map_err(usage_error)
}

impl StartArgs {
    /// What messages call the start.
    pub fn name(&self) -> String {
        self.file.as_deref().map_or_else(|| self.model().to_lowercase(), |file| files::name_of(Some(file)))
    }

    /// The model from which to start if there is no file.
    fn model(&self) -> &str {
        self.setup.model.as_deref().unwrap_or("sm")
    }

    /// The inputs that `--vary` names.
    pub fn varied(&self) -> Result<Vec<Input>> {
        self.vary.iter().map(|axis| input(&axis.name)).collect()
    }

    /// Reads the start, checks the inputs against it, and deals with its warnings.
    pub fn slice(&self, varied: Vec<Input>, warnings: Warnings) -> Result<Slice> {
        let (name, setup) = (self.name(), &self.setup);
        setup.set.iter().try_for_each(|(name, _)| input(name).map(drop))?;
        let slha = match self.file.as_deref() {
            None => setup.named(self.model(), &varied)?,
            Some(_) if setup.model.is_some() => return Err(usage_error("give a FILE or --model, not both")),
            file => setup.read(file)?.0,
        };
        let slice = slha.or_card(setup.physics).and_then(|slha| slha.slice(setup.spectrum, &setup.options(), varied));
        let slice = slice.map_err(|error| locate(&name, &error))?;
        warnings.handle(&name, &slice.warnings).map(|()| slice)
    }

    /// The program, and the options that change its results.
    pub fn credit(&self) -> String {
        let physics = PHYSICS.iter().find(|choice| Some(choice.1) == self.setup.physics);
        let options = [
            physics.map(|choice| format!(" --physics {}", choice.0)),
            (self.setup.spectrum == Spectrum::Cqw).then(|| " --spectrum cqw".to_owned()),
            self.setup.three_body.then(|| " --three-body".to_owned()),
        ];
        format!("hdecay-slha {}{}", env!("CARGO_PKG_VERSION"), options.into_iter().flatten().collect::<String>())
    }
}
