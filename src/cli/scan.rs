//! `scan`: a row of results for each point of a grid, a random sample or a table.

use super::messages::{self, Warnings, locate};
use super::scan_start::StartArgs;
use super::threads::{self, Jobs};
use super::{DONE, FAILED, files, usage_error};
use crate::mapper::Input;
use crate::scan::sheet::{Decimal, Sheet};
use crate::scan::{
    Catalogue, ColumnSet, Layout, Points, RowFormat, Rows, Sample, Selection, Shard, Slice, Tabular, Tally, parallel,
};
use anyhow::{Result, ensure};
use indicatif::ProgressBar;
use itertools::Itertools;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

/// The most points that a thread takes at once, and the most cells that wait in memory.
const MAX_POINTS_AT_ONCE: usize = 256;
const MAX_WAITING_CELLS: usize = 400_000;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("inputs").args(["vary", "points"]).required(true))]
pub struct ScanArgs {
    /// Write to FILE, whole or not at all; a name that ends in .gz is compressed
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    start: StartArgs,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    form: RowArgs,
    #[command(flatten)]
    warnings: Warnings,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Points")]
struct Sampling {
    /// Draw N random points from the ranges of --vary, written NAME=START:STOP or NAME=START:STOP:log
    #[arg(long, value_name = "N", conflicts_with = "points", value_parser = point_count)]
    random: Option<u64>,
    /// The seed of --random; it gives the same points in every release [default: 0]
    #[arg(long, value_name = "S", requires = "random", conflicts_with = "points")]
    seed: Option<u64>,
    /// Take the points from a CSV file whose header names the inputs; `-` reads standard input
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,
    /// A column of numbers in --points that is no input, to copy to the output; `id` needs no declaring
    #[arg(long, value_name = "NAME", conflicts_with = "vary")]
    label: Vec<String>,
    /// The decimal mark of --points, where the file leaves it open
    #[arg(long, value_enum, conflicts_with = "vary")]
    decimal: Option<Decimal>,
    /// Compute only the K-th of N parts; joined in order by `cat`, the parts are the whole
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
struct RowArgs {
    /// The form of the rows
    #[arg(long, value_enum, default_value = "csv")]
    format: RowFormat,
    /// Give each decay into sparticles a column, in place of the sums by family
    #[arg(long)]
    all_channels: bool,
    /// Add the partial widths
    #[arg(long)]
    partial_widths: bool,
    /// Give every width and ratio a relative parametric and theory error
    #[arg(long)]
    uncertainty: bool,
    /// Write these results, such as 'mass_h,BR_H_*,coupling_h_bb,cba'
    ///
    /// `*` stands for any text, and `?` for one character. A name that fits no usual column reaches further: width_H_bb,
    /// BR_H_N1N2, BR_h_bb_theory, BR_h_bb_parametric, coupling_h_bb, alpha, cba, sba, Delta_b, mass_st1, 'mass_~*' for
    /// all sparticles, or an input such as At.
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    columns: Vec<String>,
    /// The significant digits of --format latex [default: 4]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=15))]
    digits: Option<u8>,
}

fn point_count(text: &str) -> Result<u64, &'static str> {
    let count = text.parse().ok().filter(|count: &f64| count.fract() == 0.0 && (1.0..=1e15).contains(count));
    count.map(|count| count as u64).ok_or("give a whole number from 1 to 1e15")
}

/// The points of one shard.
struct Portion {
    inputs: Vec<Input>,
    labels: Vec<String>,
    /// Unknown for a table that is read only once.
    count: Option<u64>,
    samples: Box<dyn Iterator<Item = Result<Sample>>>,
}

impl Sampling {
    fn generated(&self, start: &StartArgs, shard: Shard) -> Result<Portion> {
        let points = match self.random {
            Some(count) => Points::random(start.vary.clone(), count, self.seed.unwrap_or(0)),
            None => Points::grid(start.vary.clone()),
        };
        let points = points.map_err(usage_error)?;
        let range = shard.range(points.count());
        let count = Some(range.end - range.start);
        let samples = Box::new(range.map(move |index| Ok(points.sample(index))));
        Ok(Portion { inputs: start.varied()?, labels: Vec::new(), count, samples })
    }

    fn listed(&self, path: &Path, start: &StartArgs, shard: Shard) -> Result<Portion> {
        if path == Path::new("-") && start.file.as_deref() == Some(path) {
            return Err(usage_error("FILE and --points cannot both be standard input"));
        }
        let name = files::name_of(Some(path));
        let open =
            || Sheet::open(files::open(Some(path))?, &self.label, self.decimal).map_err(|error| locate(&name, &error));
        let (sheet, mut range, mut count) = (open()?, 0..u64::MAX, None);
        if shard != Shard::WHOLE {
            ensure!(path.is_file(), "{name}: --shard has to read the points twice\n  help: save them in a file");
            let total = open()?.process_results(|samples| samples.count()).map_err(|error| locate(&name, &error))?;
            range = shard.range(total as u64);
            count = Some(range.end - range.start);
        }
        let (inputs, labels) = (sheet.inputs(), sheet.labels());
        let samples = sheet.take(range.end as usize).skip(range.start as usize);
        let samples = Box::new(samples.map(move |sample| sample.map_err(|error| locate(&name, &error))));
        Ok(Portion { inputs, labels, count, samples })
    }
}

pub fn run(args: &ScanArgs) -> Result<u8> {
    for input in args.start.file.iter().chain(&args.sampling.points) {
        files::protect(Some(input), args.output.as_deref())?;
    }
    let shard = args.sampling.shard.unwrap_or(Shard::WHOLE);
    let Portion { inputs, labels, count, samples } = match &args.sampling.points {
        Some(path) => args.sampling.listed(path, &args.start, shard)?,
        None => args.sampling.generated(&args.start, shard)?,
    };
    let scan = args.start.slice(inputs, args.warnings)?;
    let rows = rows(args, &scan, &labels)?;

    let mut tally = Tally::default();
    files::write_to(args.output.as_deref(), |out| {
        if shard.is_first() {
            out.write_all(rows.header().as_bytes())?;
        }
        // Rows that go to the terminal show the progress themselves.
        let is_watched = args.output.is_none() && io::stdout().is_terminal();
        let bar = if is_watched { ProgressBar::hidden() } else { threads::progress(count, "points") };
        tally = stream(&rows, samples, args.jobs, out, &bar)?;
        if shard.is_last() {
            out.write_all(rows.footer().as_bytes())?;
        }
        Ok(())
    })?;
    summarise(&tally, args.warnings);
    Ok(if args.warnings.strict && tally.failed.count > 0 { FAILED } else { DONE })
}

fn rows<'a>(args: &ScanArgs, scan: &'a Slice, labels: &[String]) -> Result<Rows<'a>> {
    let RowArgs { format, all_channels, partial_widths, uncertainty, digits, .. } = args.form;
    let selection = Selection { all_channels, partial_widths, uncertainty, patterns: args.form.columns.clone() };
    let catalogue = Catalogue::new(scan)?;
    let mut columns = catalogue.select(&selection).map_err(usage_error)?;
    // The varied inputs have their columns already.
    columns.retain(|column| scan.varied.iter().all(|input| input.identifier() != column.name()));
    args.warnings.handle(&args.start.name(), &catalogue.gaps(&columns))?;
    let layout = match format {
        RowFormat::Latex => {
            let source = format!("{}, from {}", args.start.credit(), args.start.name());
            Layout::Latex(Tabular::new(&catalogue, &source, labels, &columns, digits.unwrap_or(4).into()))
        }
        _ if digits.is_some() => return Err(usage_error("--digits needs --format latex: the others keep every digit")),
        RowFormat::Csv => Layout::Csv,
        RowFormat::JsonLines => Layout::JsonLines,
    };
    Ok(Rows::new(scan, ColumnSet::new(&catalogue, columns), labels, layout, args.warnings.strict))
}

fn stream(
    rows: &Rows,
    samples: impl Iterator<Item = Result<Sample>>,
    jobs: Jobs,
    out: &mut dyn Write,
    bar: &ProgressBar,
) -> Result<Tally> {
    let (jobs, mut tally) = (jobs.count(), Tally::default());
    let ahead = 2 * jobs.get() + 8;
    let at_once = (MAX_WAITING_CELLS / (ahead * rows.column_count())).clamp(1, MAX_POINTS_AT_ONCE);
    let write = |(text, part): (String, Tally)| {
        bar.inc(part.points);
        tally.append(part);
        out.write_all(text.as_bytes())
    };
    samples.process_results(|samples| {
        let groups = samples.chunks(at_once);
        let groups = groups.into_iter().map(Iterator::collect);
        parallel::for_each_in_order(groups, jobs, ahead, |samples: Vec<Sample>| rows.render(&samples), write)
    })??;
    Ok(tally)
}

fn summarise(tally: &Tally, warnings: Warnings) {
    let failure = if warnings.strict { "error" } else { "warning" };
    let warned = (!warnings.quiet).then_some(("warning", "drew a warning", &tally.warned));
    for (level, fate, kind) in warned.into_iter().chain([(failure, "failed", &tally.failed)]) {
        if let Some((index, message)) = &kind.first {
            let (count, points) = (kind.count, tally.points);
            messages::print(&format!("{level}: {count} of {points} points {fate}; first, point {index}: {message}"));
        }
    }
}
