//! Arguments, files, threads and progress.

mod batch;
mod batch_files;
mod batch_record;
mod card;
mod convert;
mod diff;
mod drafts;
mod files;
mod messages;
mod options;
mod plot;
mod scan;
mod scan_start;
mod target;
mod threads;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};
use std::ffi::OsString;
use std::io::Write;

const EXAMPLES: &str = "\
Examples:
  hdecay-slha in.slha > out.slha                   add DECAY tables to a spectrum
  hdecay-slha sm --mass 125.09 --uncertainty       the Standard Model, with errors
  hdecay-slha in.slha --spectrum internal --set MA=800  move one parameter
  hdecay-slha explain in.slha                      where each number comes from
  hdecay-slha scan in.slha --spectrum internal --vary MA=200:2000:100 > scan.csv
  hdecay-slha diff old.slha new.slha --rtol 1e-3   compare decay tables

Exit status: 0 done, perhaps with warnings; 1 the input cannot be used; 2 wrong usage.";

/// Higgs decays for SUSY Les Houches Accord files
///
/// Reads a spectrum, computes every decay of its Higgs bosons, and writes the file back with DECAY tables.
#[derive(Parser)]
#[command(name = "hdecay-slha", bin_name = "hdecay-slha", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    file: convert::FileArgs,
}

// The arguments are added after these descriptions, which a doc comment on any struct of arguments would replace.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// The Standard Model's Higgs boson, with no file
    Sm(convert::SmArgs),
    /// Read HDECAY's input card and write its br.* tables
    Card(card::CardArgs),
    /// Vary inputs over a grid, at random or by a table, and write a row of results for each point
    Scan(scan::ScanArgs),
    /// Add DECAY tables to many files, in parallel
    Batch(batch::BatchArgs),
    /// Draw ratios, widths, masses or couplings against one or two inputs, as SVG, PNG or PDF
    Plot(plot::PlotArgs),
    /// Show where each input came from, and what each correction did
    Explain(convert::ExplainArgs),
    /// Compare the decay tables of two SLHA files; exit 0 if they agree, 1 if not, 2 on trouble
    Diff(diff::DiffArgs),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, for `man -l -`
    Man,
}

/// The exit status of a run that was done, and of one whose input could not be used.
const DONE: u8 = 0;
const FAILED: u8 = 1;
/// The exit status for wrong usage, and for trouble in `diff`.
const USAGE: u8 = 2;

/// Runs the command line. The first argument is the program's name; the result is its exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let arguments: Vec<_> = arguments.into_iter().collect();
    // Setting up the parser would take a twentieth of the main job's time.
    if let Some(plain) = convert::FileArgs::without_options(&arguments) {
        return convert::file(&plain).map_or_else(|error| messages::report(&error, FAILED), |()| DONE);
    }
    match Cli::try_parse_from(arguments) {
        Ok(cli) => {
            let failure = if matches!(cli.command, Some(Command::Diff(_))) { USAGE } else { FAILED };
            dispatch(cli).unwrap_or_else(|error| messages::report(&error, failure))
        }
        Err(error) => messages::report(&error.into(), USAGE),
    }
}

// Its large frame would cost the plain main job a page fault for every 4 KiB.
#[inline(never)]
fn dispatch(cli: Cli) -> Result<u8> {
    match cli.command {
        None => convert::file(&cli.file)?,
        Some(Command::Sm(args)) => convert::standard_model(&args)?,
        Some(Command::Card(args)) => card::run(&args)?,
        Some(Command::Scan(args)) => return scan::run(&args),
        Some(Command::Batch(args)) => return batch::run(&args),
        Some(Command::Plot(args)) => plot::run(&args)?,
        Some(Command::Explain(args)) => convert::explain(&args)?,
        Some(Command::Diff(args)) => return diff::run(&args),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "hdecay-slha", &mut script);
            files::write_to(None, |out| Ok(out.write_all(&script)?))?;
        }
        Some(Command::Man) => files::write_to(None, |out| Ok(manual(out)?))?,
    }
    Ok(DONE)
}

/// One page, with a part for each subcommand.
fn manual(out: &mut dyn Write) -> std::io::Result<()> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    clap_mangen::Man::new(command.clone()).render(out)?;
    for subcommand in command.get_subcommands() {
        let (page, mut part) = (clap_mangen::Man::new(subcommand.clone()), Vec::new());
        page.render_description_section(&mut part)?;
        page.render_synopsis_section(&mut part)?;
        page.render_options_section(&mut part)?;
        let title = format!(".SH \"HDECAY-SLHA {}\"", subcommand.get_name().to_uppercase());
        let part = String::from_utf8_lossy(&part).replace(".SH ", ".SS ").replacen(".SS DESCRIPTION", &title, 1);
        out.write_all(part.as_bytes())?;
    }
    Ok(())
}

/// An error for arguments that parse but do not go together. It ends the run with the status for wrong usage.
fn usage_error(message: impl std::fmt::Display) -> anyhow::Error {
    Cli::command().error(clap::error::ErrorKind::ArgumentConflict, message).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_arguments_are_consistent() {
        Cli::command().debug_assert();
    }

    #[test]
    fn the_short_cut_agrees_with_the_parser() {
        let plain =
            |words: &[&str]| convert::FileArgs::without_options(&words.iter().map(Into::into).collect::<Vec<_>>());
        for words in [&["it"][..], &["it", "in.slha"], &["it", "folder/scan"]] {
            assert_eq!(format!("{:?}", plain(words).unwrap()), format!("{:?}", Cli::parse_from(words).file));
        }
        assert!(Cli::command().get_subcommands().all(|command| plain(&["it", command.get_name()]).is_none()));
        assert!(plain(&["it", "-o.slha"]).is_none() && plain(&["it", "a.slha", "b.slha"]).is_none());
    }
}
