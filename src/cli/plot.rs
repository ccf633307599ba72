//! `plot`: a scan, drawn as SVG.

use super::messages::Warnings;
use super::options::number;
use super::scan_start::StartArgs;
use super::threads::{self, Jobs};
use super::{files, usage_error};
use crate::calculation::Calculation;
use crate::error::{Warning, WarningKind};
use crate::model::Particle;
use crate::notes::Notes;
use crate::plot::{Quantity, Request, Spot, Varied};
use crate::scan::{Points, Slice, parallel};
use anyhow::{Result, anyhow};
use itertools::Itertools;
use std::path::{Path, PathBuf};

/// Every point stays in memory until the figure is drawn.
const MAX_POINTS: u64 = 250_000;
/// The points that a thread takes at once.
const POINTS_AT_ONCE: usize = 32;
/// The endings that promise another kind of picture than SVG.
const OTHER_PICTURES: [&str; 22] = [
    "apng", "avif", "bmp", "emf", "eps", "gif", "heic", "ico", "jpeg", "jpg", "jxl", "pdf", "pgf", "png", "ppm", "ps",
    "svgz", "tga", "tif", "tiff", "webp", "wmf",
];

#[derive(clap::Args)]
pub struct PlotArgs {
    /// Write the SVG to FILE, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    start: StartArgs,
    #[command(flatten)]
    figure: Drawing,
    #[command(flatten)]
    warnings: Warnings,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Figure")]
struct Drawing {
    /// What to draw; a list gives panels for each
    #[arg(long, value_name = "LIST", value_enum, value_delimiter = ',', default_value = "ratio")]
    show: Vec<Quantity>,
    /// Whose decays to draw, among h, H, A, H+ and t [default: every Higgs boson]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = parent)]
    boson: Vec<Particle>,
    /// Channels such as bb, tautau, gammagamma, hZ, taunu or squarks [default: all that reach --min-ratio]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    channel: Vec<String>,
    /// The smallest branching ratio to show
    #[arg(long, value_name = "RATIO", default_value = "1e-4", value_parser = ratio)]
    min_ratio: f64,
    /// Draw each curve against its boson's mass, not against the parameter
    #[arg(long)]
    against_mass: bool,
    /// A line of text above the figure
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
}

fn parent(text: &str) -> Result<Particle, &'static str> {
    Particle::named(text.trim())
        .filter(|particle| particle.is_parent())
        .ok_or("write h, H, A, H+ or t, or H3 or A2 in the NMSSM")
}

fn ratio(text: &str) -> Result<f64, String> {
    number(text).and_then(|value| {
        if 0.0 < value && value < 1.0 { Ok(value) } else { Err("it must lie between 0 and 1".into()) }
    })
}

impl Drawing {
    fn request(&self, parameters: Vec<Varied>) -> Result<Request> {
        let (is_map, has_channels) = (parameters.len() == 2, self.show.iter().any(|shown| shown.has_channels()));
        let conflicts = [
            (!matches!(parameters.len(), 1 | 2), "give one --vary for curves, or two for a colour map"),
            (is_map && self.against_mass, "--against-mass needs exactly one --vary"),
            (
                is_map && has_channels && self.channel.is_empty(),
                "a map needs --channel, such as bb, or --show total or mass",
            ),
            (!has_channels && !self.channel.is_empty(), "--channel needs --show ratio or width"),
        ];
        if let Some((_, message)) = conflicts.iter().find(|(applies, _)| *applies) {
            return Err(usage_error(message));
        }
        Ok(Request {
            parameters,
            quantities: self.show.clone(),
            parents: self.boson.clone(),
            channels: self.channel.iter().map(|name| name.trim().to_owned()).collect(),
            min_ratio: self.min_ratio,
            against_mass: self.against_mass,
            title: self.title.clone(),
        })
    }
}

fn check_ending(output: &Path) -> Result<()> {
    let unpacked =
        if output.extension().is_some_and(|last| last == "gz") { output.with_extension("") } else { output.to_owned() };
    match unpacked.extension().map(|ending| ending.to_string_lossy().to_lowercase()) {
        Some(ending) if OTHER_PICTURES.contains(&ending.as_str()) => Err(usage_error(format!(
            "plot writes SVG, not {}: give -o {}, and convert that",
            ending.to_uppercase(),
            unpacked.with_extension("svg").display()
        ))),
        _ => Ok(()),
    }
}

pub fn run(args: &PlotArgs) -> Result<()> {
    args.output.as_deref().map_or(Ok(()), check_ending)?;
    if let Some(input) = &args.start.file {
        files::protect(Some(input), args.output.as_deref())?;
    }
    let (start, inputs) = (&args.start, args.start.varied()?);
    let varied = inputs
        .iter()
        .zip(&start.vary)
        .map(|(input, axis)| Varied { input: input.clone(), is_log: axis.is_logarithmic() });
    let mut request = args.figure.request(varied.collect())?;
    let points = grid(start)?;
    let scan = start.slice(inputs, args.warnings)?;
    // The scan knows which parameter an entry of the file states.
    request.parameters.iter_mut().zip(&scan.varied).for_each(|(varied, input)| varied.input = input.clone());

    let (mut samples, [failures, doubts]) = compute(&scan, &points, args.jobs)?;
    let name = start.name();
    // A gap is explained even under --quiet.
    Warnings { quiet: false, ..args.warnings }.handle(&name, &failures)?;
    args.warnings.handle(&name, &doubts)?;
    let notes =
        itertools::chain!(&scan.warnings, &failures, &doubts).map(|note| format!("warning: {note}")).collect_vec();
    let svg = request.draw(&mut samples, &notes).map_err(|error| anyhow!("{name}: {error}"))?;
    files::write_to(args.output.as_deref(), |out| Ok(out.write_all(svg.as_bytes())?))
}

fn grid(start: &StartArgs) -> Result<Points> {
    if let Some(axis) = start.vary.iter().find(|axis| axis.count().is_none_or(|count| count < 2)) {
        return Err(usage_error(format!("a figure needs at least two values: write {}=START:STOP:COUNT", axis.name)));
    }
    let points = Points::grid(start.vary.clone()).ok().filter(|points| points.count() <= MAX_POINTS);
    points.ok_or_else(|| usage_error(format!("a figure holds at most {MAX_POINTS} points: lower COUNT")))
}

/// Every point, with a summary of why some have no result, and one of the warnings about the others.
fn compute(scan: &Slice, points: &Points, jobs: Jobs) -> Result<(Vec<Spot>, [Vec<Warning>; 2])> {
    let at = |index| {
        let values = points.values(index);
        let result = scan.point_at(&values).and_then(|(point, doubts)| Calculation::new(&point, &scan.physics, doubts));
        (Spot::new(values, result.as_ref().ok()), result.map(|calculation| calculation.warnings))
    };
    let (mut samples, mut failures, mut doubts) = (Vec::new(), Notes::default(), Notes::default());
    let bar = threads::progress(Some(points.count()), "points");
    let groups = (0..points.count()).chunks(POINTS_AT_ONCE);
    let work = |group: Vec<u64>| group.into_iter().map(at).collect_vec();
    parallel::for_each_in_order(
        groups.into_iter().map(Iterator::collect),
        jobs.count(),
        2 * jobs.count().get(),
        work,
        |group| {
            for (sample, result) in group {
                match result {
                    Ok(warnings) => doubts.add(warnings, &sample.place),
                    Err(error) => failures
                        .add([Warning::new(WarningKind::Validity, format!("no result: {error}"))], &sample.place),
                }
                samples.push(sample);
                bar.inc(1);
            }
            anyhow::Ok(())
        },
    )?;
    let name =
        |place: &[f64]| scan.varied.iter().zip(place).map(|(input, &at)| format!("{input} = {}", at as f32)).join(", ");
    Ok((samples, [failures, doubts].map(|notes| notes.summary(name))))
}
