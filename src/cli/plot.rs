//! `plot`: a scan, drawn.

use super::messages::Warnings;
use super::options::number;
use super::scan_start::StartArgs;
use super::threads::{self, Jobs};
use super::{files, usage_error};
use crate::error::{Warning, WarningKind};
use crate::model::Particle;
use crate::notes::Notes;
use crate::plot::{Figure, Overlay, Page, Picture, Plan, Request, Scale, Shown, Spot, View, fixed_inputs, is_wide};
use crate::scan::label::Label;
use crate::scan::{Axis, Catalogue, ColumnSet, Points, Slice, parallel};
use crate::theories::Theory;
use anyhow::{Result, anyhow, bail};
use itertools::Itertools;
use std::path::{Path, PathBuf};

/// Every point stays in memory until the figure is drawn.
const MAX_POINTS: u64 = 250_000;
/// The points that a thread takes at once.
const POINTS_AT_ONCE: usize = 32;
/// The endings that promise a kind of picture that is not written.
const OTHER_PICTURES: [&str; 20] = [
    "apng", "avif", "bmp", "emf", "eps", "gif", "heic", "ico", "jpeg", "jpg", "jxl", "pgf", "ppm", "ps", "svgz", "tga",
    "tif", "tiff", "webp", "wmf",
];

#[derive(clap::Args)]
pub struct PlotArgs {
    /// Write to FILE, whole or not at all: PNG or PDF if its name ends so, and else SVG
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    start: StartArgs,
    #[command(flatten)]
    figure: Drawing,
    #[command(flatten)]
    axes: Axes,
    #[command(flatten)]
    plane: Plane,
    #[command(flatten)]
    warnings: Warnings,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Figure")]
struct Drawing {
    /// What to draw: ratio, width (partial), total, mass, or columns of a scan, such as 'coupling_h_*' or Delta_b
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "ratio")]
    show: Vec<Shown>,
    /// Whose decays to draw, among h, H, A, H+, t, and in the NMSSM H3 and A2 [default: every Higgs boson]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = parent)]
    boson: Vec<Particle>,
    /// Channels such as bb, tautau, gammagamma, hZ, taunu, squarks or N1N2 [default: all that reach --min-ratio]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    channel: Vec<String>,
    /// The smallest branching ratio to show
    #[arg(long, value_name = "RATIO", default_value = "1e-4", value_parser = ratio)]
    min_ratio: f64,
    /// Draw each curve against its boson's mass, not against the parameter
    #[arg(long)]
    against_mass: bool,
    /// Text above the figure, with mathematics between dollars: '$M_h^{125}$ scenario'
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// Text below the figure, or '' for none [default: the fixed inputs]
    #[arg(long, value_name = "TEXT")]
    caption: Option<String>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Axes")]
struct Axes {
    /// The scale of the horizontal axis [default: that of the steps of --vary]
    #[arg(long, alias = "xscale", value_name = "SCALE")]
    x_scale: Option<Scale>,
    /// The same for the vertical axis [default on curves: log for ratios and widths]
    #[arg(long, alias = "yscale", value_name = "SCALE")]
    y_scale: Option<Scale>,
    /// The same for the colours of a map
    #[arg(long, alias = "zscale", value_name = "SCALE")]
    z_scale: Option<Scale>,
    /// The ends of the horizontal axis
    #[arg(long, alias = "xrange", value_name = "LOW:HIGH", value_parser = range, allow_hyphen_values = true)]
    x_range: Option<(f64, f64)>,
    /// The ends of the vertical axis
    #[arg(long, alias = "yrange", value_name = "LOW:HIGH", value_parser = range, allow_hyphen_values = true)]
    y_range: Option<(f64, f64)>,
    /// The range in which a map has its levels
    #[arg(long, alias = "zrange", value_name = "LOW:HIGH", value_parser = range, allow_hyphen_values = true)]
    z_range: Option<(f64, f64)>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Maps")]
struct Plane {
    /// The values at which the colour changes and a contour runs [default: round ones]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = number, allow_hyphen_values = true)]
    #[arg(conflicts_with = "z_range")]
    levels: Vec<f64>,
    /// Add the contours of a column, such as mass_h=122,125,128 or cba; or none [default: mass_h, if it is computed]
    #[arg(long, value_name = "COLUMN[=LEVELS]", value_parser = overlay)]
    contour: Vec<Overlay>,
    /// Give each point a cell of its colour, and interpolate nothing
    #[arg(long)]
    cells: bool,
}

fn parent(text: &str) -> Result<Particle, &'static str> {
    let particle = Particle::named(&text.trim().replace("Hp", "H+")).filter(|particle| particle.is_parent());
    particle.ok_or("write h, H, A, H+ or t, or in the NMSSM H3 or A2")
}

fn range(text: &str) -> Result<(f64, f64), String> {
    let (low, high) = text.split_once(':').ok_or("write LOW:HIGH")?;
    let (low, high) = (number(low)?, number(high)?);
    if is_wide((low, high)) { Ok((low, high)) } else { Err("HIGH must lie above LOW".into()) }
}

fn overlay(text: &str) -> Result<Overlay, String> {
    let (pattern, levels) = text.split_once('=').map_or((text, None), |(pattern, levels)| (pattern, Some(levels)));
    let levels = levels.into_iter().flat_map(|levels| levels.split(',')).map(number).try_collect()?;
    Ok(Overlay { pattern: pattern.trim().to_owned(), levels })
}

fn ratio(text: &str) -> Result<f64, String> {
    number(text).and_then(|value| {
        if 0.0 < value && value < 1.0 { Ok(value) } else { Err("it must lie between 0 and 1".into()) }
    })
}

impl PlotArgs {
    fn request(&self) -> Result<Request> {
        let (Self { figure, axes, plane, .. }, count) = (self, self.start.vary.len());
        let views = [(axes.x_scale, axes.x_range), (axes.y_scale, axes.y_range), (axes.z_scale, axes.z_range)];
        let is_log = |scale| scale == Some(Scale::Log);
        let reaches_zero = views.iter().any(|&(scale, range)| is_log(scale) && range.is_some_and(|it| it.0 <= 0.0))
            || is_log(axes.z_scale) && plane.levels.iter().any(|&level| level <= 0.0);
        let needs_map = views[2] != (None, None) || plane.cells || plane.levels.len() + plane.contour.len() > 0;
        let (is_map, has_channels) = (count == 2, figure.show.iter().any(Shown::has_channels));
        let conflicts = [
            (!matches!(count, 1 | 2), "give one --vary for curves, or two for a map"),
            (is_map && figure.against_mass, "--against-mass needs exactly one --vary"),
            (
                is_map && has_channels && figure.channel.is_empty(),
                "a map needs --channel, such as bb, or --show with total, mass or a column",
            ),
            (!has_channels && !figure.channel.is_empty(), "--channel needs --show ratio or width"),
            (!is_map && needs_map, "--levels, --contour, --cells, --z-scale and --z-range need a second --vary"),
            (reaches_zero, "a logarithmic scale cannot reach zero"),
        ];
        if let Some((_, message)) = conflicts.iter().find(|(applies, _)| *applies) {
            return Err(usage_error(message));
        }
        let overlays = plane.contour.iter().filter(|overlay| overlay.pattern != "none").cloned();
        Ok(Request {
            steps_are_log: self.start.vary.iter().map(Axis::is_logarithmic).collect(),
            shown: figure.show.clone(),
            parents: figure.boson.clone(),
            channels: figure.channel.iter().map(|name| name.trim().to_owned()).collect(),
            min_ratio: figure.min_ratio,
            against_mass: figure.against_mass,
            views: views.map(|(scale, range)| View { scale, range }),
            levels: plane.levels.clone(),
            overlays: (!plane.contour.is_empty()).then(|| overlays.collect()),
            has_cells: plane.cells,
        })
    }

    /// Unless the user gives one: the start, its fixed inputs, and the program.
    fn caption(&self, scan: &Slice, points: &Points, plan: &Plan) -> Label {
        if let Some(text) = &self.figure.caption {
            return Label::mixed(text);
        }
        let start = match self.start.file.as_deref().and_then(Path::file_name) {
            Some(name) if name != "-" => name.to_string_lossy().into_owned(),
            Some(_) => "Standard input".to_owned(),
            None => format!("Model {}", self.start.name()),
        };
        let is_replaced = self.start.file.is_some() && matches!(scan.start.mapped.point.theory, Theory::Mssm(_));
        let spectrum = if is_replaced { ", internal spectrum" } else { "" };
        let doubts = if scan.warnings.is_empty() { "" } else { " The input drew a warning." };
        Label::plain(&format!("{start}{spectrum}: "))
            + fixed_inputs(scan, points, plan.notation)
            + format!(".{doubts} Computed with {}.", self.start.credit()).as_str()
    }
}

fn picture(output: &Path) -> Result<Picture> {
    let unpacked =
        if output.extension().is_some_and(|last| last == "gz") { output.with_extension("") } else { output.to_owned() };
    match unpacked.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "png" => Ok(Picture::Png),
        "pdf" => Ok(Picture::Pdf),
        ending if OTHER_PICTURES.contains(&ending) => Err(usage_error(format!(
            "plot writes SVG, PNG and PDF, not {}: give -o {}, and convert that",
            ending.to_uppercase(),
            unpacked.with_extension("pdf").display()
        ))),
        _ => Ok(Picture::Svg),
    }
}

pub fn run(args: &PlotArgs) -> Result<()> {
    let picture = args.output.as_deref().map_or(Ok(Picture::Svg), picture)?;
    if let Some(input) = &args.start.file {
        files::protect(Some(input), args.output.as_deref())?;
    }
    let (start, name, inputs) = (&args.start, args.start.name(), args.start.varied()?);
    let (request, points) = (args.request()?, grid(start)?);
    let scan = start.slice(inputs, args.warnings)?;
    let catalogue = Catalogue::new(&scan)?;
    let named = |error| anyhow!("{name}: {error}");
    let plan = request.plan(&catalogue).map_err(named)?;
    if let Some(gap) = catalogue.gaps(&plan.columns).first() {
        bail!("{name}: {gap}");
    }
    let title = Label::mixed(args.figure.title.as_deref().unwrap_or_default());
    let mut caption = args.caption(&scan, &points, &plan);
    [&title, &caption].into_iter().try_for_each(|text| picture.check(text)).map_err(usage_error)?;

    let columns = ColumnSet::new(&catalogue, plan.columns.clone());
    let Computed { spots, failures, doubts, common } = compute(&scan, &columns, &points, args.jobs)?;
    // A gap is explained even under --quiet.
    Warnings { quiet: false, ..args.warnings }.handle(&name, &failures)?;
    args.warnings.handle(&name, &doubts)?;
    let notes = itertools::chain!(&scan.warnings, &failures, &doubts).map(|note| format!("warning: {note}")).collect();
    if args.figure.caption.is_none() {
        caption = common.iter().fold(caption, |text, warning| text + format!("\nAt every point: {warning}.").as_str());
    }
    let panels = Figure::new(&plan, &scan.varied, spots).panels().map_err(named)?;
    let bytes = Page { title, caption, notes }.render(&panels, picture)?;
    files::write_to(args.output.as_deref(), |out| Ok(out.write_all(&bytes)?))
}

fn grid(start: &StartArgs) -> Result<Points> {
    if let Some(axis) = start.vary.iter().find(|axis| axis.count().is_none_or(|count| count < 2)) {
        return Err(usage_error(format!("a figure needs at least two values: write {}=START:STOP:COUNT", axis.name)));
    }
    let points = Points::grid(start.vary.clone()).ok().filter(|points| points.count() <= MAX_POINTS);
    points.ok_or_else(|| usage_error(format!("a figure holds at most {MAX_POINTS} points: lower COUNT")))
}

struct Computed {
    spots: Vec<Spot>,
    /// A summary of why some points have no result, and one of the warnings about the others.
    failures: Vec<Warning>,
    doubts: Vec<Warning>,
    /// The warnings that every point has, word for word. Hatching for them would hide the others.
    common: Vec<Warning>,
}

fn compute(scan: &Slice, columns: &ColumnSet, points: &Points, jobs: Jobs) -> Result<Computed> {
    let at = |index| {
        let (place, mut figures) = (points.values(index), Vec::new());
        let result = columns.compute(scan, &place, &mut figures);
        let row = if result.is_ok() { columns.values(&figures).collect() } else { Vec::new() };
        (Spot { place, row, warnings: result.as_ref().map_or(0, Vec::len) }, result)
    };
    let (mut samples, mut failures, mut doubts) = (Vec::new(), Notes::default(), Notes::default());
    let mut common: Option<Vec<Warning>> = None;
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
                    Ok(warnings) => {
                        common.get_or_insert_with(|| warnings.clone()).retain(|warning| warnings.contains(warning));
                        doubts.add(warnings, &sample.place);
                    }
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
    let common = common.unwrap_or_default();
    samples.iter_mut().for_each(|spot| spot.warnings = spot.warnings.saturating_sub(common.len()));
    Ok(Computed { spots: samples, failures: failures.summary(name), doubts: doubts.summary(name), common })
}
