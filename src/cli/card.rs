//! `card`: HDECAY's input card in, its br.* tables out.

use super::files;
use super::messages::{Warnings, locate};
use super::options::PhysicsChoice;
use crate::card;
use anyhow::{Context, Result};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    /// The card of the 1997 paper or of HDECAY 6; `-` reads standard input
    #[arg(default_value = "hdecay.in")]
    card: PathBuf,
    /// Where the tables go
    #[arg(long, value_name = "DIR", default_value = ".")]
    out_dir: PathBuf,
    /// The set of corrections [default: 1997 for the paper's card, else best]
    #[arg(long, value_enum)]
    physics: Option<PhysicsChoice>,
    #[command(flatten)]
    warnings: Warnings,
}

pub fn run(args: &Args) -> Result<()> {
    let (name, input) = (files::name_of(Some(&args.card)), files::open(Some(&args.card))?);
    let slha_in = || File::open(args.card.with_file_name("slha.in"));
    let output =
        card::run(input, args.physics.map(PhysicsChoice::physics), slha_in).map_err(|error| locate(&name, &error))?;
    args.warnings.handle(&name, &output.warnings)?;
    write_all(&args.out_dir, &output.files).with_context(|| format!("cannot write to {}", args.out_dir.display()))
}

/// No earlier table is replaced until every new one is on the disk.
fn write_all(folder: &Path, contents: &[(String, Vec<u8>)]) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    let drafts = tempfile::Builder::new().prefix(files::UNFINISHED).tempdir_in(folder)?;
    for (name, bytes) in contents {
        fs::write(drafts.path().join(name), bytes)?;
    }
    contents.iter().try_for_each(|(name, _)| fs::rename(drafts.path().join(name), folder.join(name)))
}
