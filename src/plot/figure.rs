//! From the points of a scan to the panels of a figure.

use super::axis::{Ruler, View, extent, is_wide};
use super::chart::{Chart, Curve};
use super::field::Grid;
use super::map::{Layer, Map};
use super::panel::{Panel, across, down};
use super::request::{Group, LIGHT_MASS, Plan, mass_of, ratio_of};
use crate::mapper::Input;
use crate::model::Particle;
use crate::scan::channels::{FinalState, tag};
use crate::scan::label::Label;
use crate::scan::{Aspect, Column, Observable};
use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;

/// The contours of M_h in GeV, wherever a plane has two of them.
const LIGHT_MASS_LEVELS: [f64; 7] = [120.0, 122.0, 124.0, 125.0, 126.0, 128.0, 130.0];
/// On a logarithmic scale the lowest values, in this share of a plane, get no contours: they would crowd at its edge.
const CROWDED: f64 = 0.03;
/// Of more round levels than these, an overlay keeps every other one.
const MAX_OVERLAY_LEVELS: usize = 6;
/// With fewer values of an input, such as the Yukawa types, nothing is interpolated between them.
const LEAST_FOR_CONTOURS: usize = 5;

/// One point of a scan.
pub struct Spot {
    /// The values of the varied inputs.
    pub place: Vec<f64>,
    /// Those of the plan's columns; empty if the point has no result.
    pub row: Vec<f64>,
    /// How many warnings set it apart.
    pub warnings: usize,
}

/// A plan, with its points.
pub struct Figure<'a> {
    plan: &'a Plan,
    varied: &'a [Input],
    /// Each once, and sorted by the last input and then the first.
    spots: Vec<Spot>,
}

/// A curve or a map.
struct Trace<'a> {
    column: &'a Column,
    /// The least ratio that the axis must hold, if it is about a channel.
    floor: f64,
}

impl<'a> Figure<'a> {
    pub fn new(plan: &'a Plan, varied: &'a [Input], mut spots: Vec<Spot>) -> Self {
        // A list of values may come in any order.
        spots.sort_by(|a, b| {
            a.place.iter().rev().partial_cmp(b.place.iter().rev()).unwrap_or(std::cmp::Ordering::Equal)
        });
        spots.dedup_by(|a, b| a.place == b.place);
        Self { plan, varied, spots }
    }

    pub fn panels(&self) -> Result<Vec<Panel>> {
        ensure!(self.spots.iter().any(|spot| !spot.row.is_empty()), "nothing to draw: no point has a result");
        let (groups, mut panels) = (self.groups()?, Vec::new());
        let mut add = |draw: &dyn Fn(&mut Panel) -> Result<()>| {
            let mut panel = Panel::new(panels.len());
            draw(&mut panel).map(|()| panels.push(panel))
        };
        if self.plan.request.is_map() {
            let (x, y) = (&self.input_axis(0)?, &self.input_axis(1)?);
            let places = |index: usize| self.spots.iter().map(move |spot| spot.place[index]);
            let count = places(1).dedup().count();
            let grid = &Grid {
                columns: places(0).take(self.spots.len() / count).map(|value| across(x, value)).collect(),
                rows: places(1).dedup().map(|value| down(y, value)).collect(),
            };
            let has_cells = self.plan.request.has_cells || grid.columns.len().min(count) < LEAST_FOR_CONTOURS;
            for trace in groups.iter().flatten() {
                let (overlays, warned) = (&self.overlays(trace.column, has_cells)?, &self.warned());
                let bands = self.layer(trace, self.plan.request.views[2], &self.plan.request.levels)?;
                let map = Map { x, y, grid, bands, overlays, warned, has_cells };
                add(&|panel| map.draw(panel))?;
            }
        } else {
            groups.iter().try_for_each(|group| add(&|panel| self.chart(group).map(|chart| chart.draw(panel))))?;
        }
        Ok(panels)
    }

    /// A column at each point; NaN where there is no result.
    fn values(&self, column: &Column) -> Vec<f64> {
        let index = self.plan.columns.iter().position(|known| known == column);
        self.spots.iter().map(|spot| *index.and_then(|index| spot.row.get(index)).unwrap_or(&f64::NAN)).collect()
    }

    fn warned(&self) -> Vec<bool> {
        self.spots.iter().map(|spot| spot.warnings > 0).collect()
    }

    /// The horizontal coordinate of each point of a column.
    fn abscissas(&self, column: &Column) -> Vec<f64> {
        match mass_of(column).filter(|_| self.plan.request.against_mass) {
            Some(mass) => self.values(&mass),
            None => self.spots.iter().map(|spot| spot.place[0]).collect(),
        }
    }

    /// The results in a column `of` that lie within the ranges of the inputs for `column`.
    fn visible(&self, column: &Column, of: &Column) -> Vec<f64> {
        let [x, y, _] = self.plan.request.views;
        let is_inside = |at: f64, spot: &Spot| x.holds(at) && spot.place.get(1).is_none_or(|&at| y.holds(at));
        let points = itertools::izip!(self.values(of), self.abscissas(column), &self.spots);
        points.map(|(value, at, spot)| if is_inside(at, spot) { value } else { f64::NAN }).collect()
    }

    /// The groups without closed and small channels, and with the largest ratio first.
    fn groups(&self) -> Result<Vec<Vec<Trace<'a>>>> {
        let request = &self.plan.request;
        let peak =
            |column| ratio_of(column).map_or(1.0, |it| self.visible(column, &it).into_iter().fold(0.0, f64::max));
        let traces = |Group { columns, is_sifted }: &'a Group| {
            let peaks = columns.iter().map(|column| (column, peak(column))).sorted_by(|a, b| b.1.total_cmp(&a.1));
            let kept = peaks.filter(|&(_, peak)| peak > 0.0 && (!is_sifted || peak >= request.min_ratio));
            // A named channel is shown however small it is.
            let floor = |peak: f64| if *is_sifted { request.min_ratio } else { request.min_ratio.min(peak / 100.0) };
            kept.map(|(column, peak)| Trace { column, floor: floor(peak) }).collect_vec()
        };
        let inside = |column| self.visible(column, column).iter().any(|value| !value.is_nan());
        let has_points = self.plan.groups.iter().flat_map(|group| &group.columns).any(inside);
        ensure!(has_points, "nothing to draw: no point with a result lies within the ranges");
        let groups = self.plan.groups.iter().map(traces).filter(|group| !group.is_empty()).collect_vec();
        let states = || groups.iter().flatten().filter_map(|trace| trace.column.observable.final_state());
        if let Some(name) = request.channels.iter().find(|name| !states().any(|it| it.spellings().contains(name))) {
            bail!("no channel `{name}` is open at any point");
        }
        if groups.is_empty() {
            ensure!(self.plan.groups[0].is_sifted, "nothing to draw: the channel is closed at every point");
            bail!("nothing to draw: no ratio reaches {}\n  help: lower --min-ratio", request.min_ratio);
        }
        Ok(groups)
    }

    fn chart(&self, group: &[Trace]) -> Result<Chart> {
        let notation = self.plan.notation;
        let curve = |&Trace { column, .. }: &Trace| {
            let (observable, state) = (&column.observable, column.observable.final_state());
            let label = match (observable.particle(), state) {
                (Some(parent), Some(state)) if only_particle(group).is_some() => notation.final_state(parent, state),
                (Some(particle), None) => notation.particle(particle),
                _ => notation.column(column).label,
            };
            let name = state.map(FinalState::name).or_else(|| observable.particle().map(tag));
            let name = name.unwrap_or_else(|| column.name().replace("Delta_", ""));
            let points = self.abscissas(column).into_iter().zip(self.values(column));
            Curve { name, label, points: points.map(|point| (!point.1.is_nan()).then_some(point)).collect() }
        };
        let x = if self.plan.request.against_mass { self.mass_axis(group)? } else { self.input_axis(0)? };
        let (view, title) = (self.plan.request.views[1], self.title(group));
        let is_log = view.is_log(is_usually_log(group[0].column));
        let y = match view.range {
            Some(range) => Ruler::new(title, range, is_log),
            None if is_log => Ruler::around(title, self.range(group, is_log)?, 10.0),
            None => Ruler::padded(title, self.range(group, is_log)?),
        };
        Ok(Chart { x, y, curves: group.iter().map(curve).collect(), warned: self.warned() })
    }

    /// With `levels`, or else with round ones.
    fn layer(&self, trace: &Trace, view: View, levels: &[f64]) -> Result<Layer> {
        let group = std::slice::from_ref(trace);
        let values = self.visible(trace.column, trace.column).into_iter().filter(|value| !value.is_nan());
        let values = values.sorted_by(f64::total_cmp).collect_vec();
        let quantile = |share: f64| values.get((share * (values.len() as f64 - 1.0)) as usize).copied().unwrap_or(0.0);
        // Even levels serve unless they would leave a third of the plane in their lowest band.
        let spans_decades = is_usually_log(trace.column) && quantile(1.0 / 3.0) < 0.1 * quantile(1.0);
        let is_log = view.is_log(spans_decades);
        let round = |range| is_wide(range).then(|| Ruler::new(Label::default(), range, is_log).levels());
        let levels = match view.range {
            _ if !levels.is_empty() => levels.iter().copied().sorted_by(f64::total_cmp).dedup().collect(),
            Some(range) => round(range).unwrap_or_default(),
            None => {
                let (low, high) = self.range(group, is_log)?;
                // What lies below the floor needs a band of its own, however little lies above it.
                let low = if quantile(0.0) < low { low.min(0.4 * high) } else { low };
                let start = if is_log { low.max(quantile(CROWDED)) } else { low };
                let levels = round((start, high)).or_else(|| round((low, high)));
                levels.into_iter().flatten().filter(|&level| quantile(0.0) < level && level < high).collect()
            }
        };
        Ok(Layer { title: self.title(group), values: self.values(trace.column), levels, is_log })
    }

    /// Those over the map of `shown`. Cells get none that were not asked for.
    fn overlays(&self, shown: &Column, has_cells: bool) -> Result<Vec<Layer>> {
        let layer = |(column, levels): &(Column, Vec<f64>)| {
            let values = self.visible(column, column).into_iter().filter(|value| !value.is_nan());
            let (low, high) = extent(values).unwrap_or_default();
            let usual = LIGHT_MASS_LEVELS.into_iter().filter(|level| (low..high).contains(level)).collect_vec();
            let is_usual = levels.is_empty() && *column == LIGHT_MASS && usual.len() >= 2;
            let view = View { scale: None, range: None };
            let trace = Trace { column, floor: self.plan.request.min_ratio };
            let mut layer = self.layer(&trace, view, if is_usual { &usual } else { levels })?;
            if levels.is_empty() && !is_usual && layer.levels.len() > MAX_OVERLAY_LEVELS {
                layer.levels = layer.levels.into_iter().rev().step_by(2).rev().collect();
            }
            Ok(layer)
        };
        let is_wanted = |column: &Column| self.plan.request.overlays.is_some() || !(has_cells || column == shown);
        self.plan.overlays.iter().filter(|(column, _)| is_wanted(column)).map(layer).collect()
    }

    /// The values that an axis must hold. A logarithmic one leaves out those of a ratio below the floor.
    fn range(&self, group: &[Trace], is_log: bool) -> Result<(f64, f64)> {
        let values = group.iter().flat_map(|&Trace { column, floor }| {
            let ratios = ratio_of(column).map(|ratio| self.values(&ratio)).unwrap_or_default();
            let is_held = move |&(index, value): &(usize, f64)| match is_log {
                true => value > 0.0 && ratios.get(index).is_none_or(|&ratio| ratio >= floor),
                false => !value.is_nan(),
            };
            self.visible(column, column).into_iter().enumerate().filter(is_held).map(|(_, value)| value)
        });
        extent(values).with_context(|| format!("nothing to draw: {} has no value on its scale", group[0].column.name()))
    }

    fn input_axis(&self, index: usize) -> Result<Ruler> {
        let input = &self.varied[index];
        let range = extent(self.spots.iter().map(|spot| spot.place[index])).filter(|range| is_wide(*range));
        let range =
            range.with_context(|| format!("nothing to draw: {input} does not change\n  help: give it a range"))?;
        self.axis(index, self.plan.notation.input(input).title(), range)
    }

    fn mass_axis(&self, group: &[Trace]) -> Result<Ruler> {
        let masses = group.iter().flat_map(|trace| self.abscissas(trace.column)).filter(|mass| !mass.is_nan());
        let range = extent(masses).filter(|range| is_wide(*range)).with_context(|| {
            format!("the mass does not change for {}\n  help: leave out --against-mass", group[0].column.name())
        })?;
        let mass = Observable::Mass(only_particle(group).unwrap_or(Particle::LIGHT_HIGGS));
        self.axis(0, self.plan.notation.observable(&mass, self.subject(group), None).title(), range)
    }

    /// The axis of an input whose points lie in `range`.
    fn axis(&self, index: usize, title: Label, range: (f64, f64)) -> Result<Ruler> {
        let view = self.plan.request.views[index];
        let is_log = view.is_log(self.plan.request.steps_are_log[index] && range.0 > 0.0);
        ensure!(!is_log || range.0 > 0.0, "a logarithmic axis cannot show {} = {}", self.varied[index], range.0);
        Ok(Ruler::new(title, view.range.unwrap_or(range), is_log))
    }

    /// What the columns of a group have in common.
    fn title(&self, group: &[Trace]) -> Label {
        let (notation, column) = (self.plan.notation, group[0].column);
        let has_sparticle = |trace: &Trace| trace.column.observable.particle().is_some_and(Particle::is_sparticle);
        let anything = matches!(column.observable, Observable::Width(..)).then(|| Label::math("X"));
        match (&column.observable, column.part) {
            _ if group.len() == 1 => notation.column(column).title(),
            (_, Aspect::Parametric) => Label::plain("relative parametric error"),
            (_, Aspect::Theory) => Label::plain("relative theory error"),
            (Observable::Delta(_), _) => Label::math("Δ_f"),
            _ if group.iter().any(has_sparticle) => Label::plain("mass [GeV]"),
            (observable, _) => notation.observable(observable, self.subject(group), anything).title(),
        }
    }

    /// The particle that a group is about, or Φ for several.
    fn subject(&self, group: &[Trace]) -> Label {
        only_particle(group).map_or_else(|| Label::math("Φ"), |particle| self.plan.notation.particle(particle))
    }
}

fn only_particle(group: &[Trace]) -> Option<Particle> {
    group.iter().map(|trace| trace.column.observable.particle()).all_equal_value().ok().flatten()
}

/// Widths and ratios span decades.
fn is_usually_log(column: &Column) -> bool {
    column.part == Aspect::Value && column.observable.has_errors()
}
