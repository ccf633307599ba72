//! What a figure is to show, and the columns that this takes.

use super::axis::View;
use crate::model::Particle;
use crate::scan::channels::FinalState;
use crate::scan::{Aspect, Catalogue, Column, Notation, Observable, Selection};
use crate::theories::Parameter;
use anyhow::{Result, bail, ensure};
use itertools::{Itertools, chain};
use std::mem::discriminant;

/// A word of `--show`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shown {
    Ratio,
    Width,
    Total,
    Mass,
    /// The pattern of some columns.
    Columns(String),
}

impl From<&str> for Shown {
    fn from(word: &str) -> Self {
        match word.trim() {
            "ratio" => Self::Ratio,
            "width" => Self::Width,
            "total" => Self::Total,
            "mass" => Self::Mass,
            pattern => Self::Columns(pattern.to_owned()),
        }
    }
}

impl Shown {
    pub fn has_channels(&self) -> bool {
        matches!(self, Self::Ratio | Self::Width)
    }
}

/// Contours over a map.
#[derive(Clone)]
pub struct Overlay {
    pub pattern: String,
    /// None leaves them to the figure.
    pub levels: Vec<f64>,
}

/// What to draw.
pub struct Request {
    /// Whether each varied input has logarithmic steps: one for curves, or two for maps.
    pub steps_are_log: Vec<bool>,
    pub shown: Vec<Shown>,
    /// None stands for every Higgs boson.
    pub parents: Vec<Particle>,
    /// None stands for every channel that reaches `min_ratio`.
    pub channels: Vec<String>,
    pub min_ratio: f64,
    /// Whether curves run over their particle's mass, in place of the parameter.
    pub against_mass: bool,
    /// The horizontal axis, the vertical one, and the colours.
    pub views: [View; 3],
    /// Those of a map's own quantity. None leaves them to the figure.
    pub levels: Vec<f64>,
    /// `None` stands for M_h where that is computed.
    pub overlays: Option<Vec<Overlay>>,
    pub has_cells: bool,
}

/// The columns that share a chart.
pub(super) struct Group {
    pub columns: Vec<Column>,
    /// Whether they are all the channels of a particle, of which the small ones are left out.
    pub is_sifted: bool,
}

/// A request, in the columns of one model.
pub struct Plan {
    pub(super) request: Request,
    pub(super) groups: Vec<Group>,
    pub(super) overlays: Vec<(Column, Vec<f64>)>,
    pub notation: Notation,
    /// All that each point has to give.
    pub columns: Vec<Column>,
}

impl Request {
    pub fn is_map(&self) -> bool {
        self.steps_are_log.len() == 2
    }

    pub fn plan(self, catalogue: &Catalogue) -> Result<Plan> {
        let (groups, overlays) = (self.groups(catalogue)?, self.overlays(catalogue)?);
        let shown = groups.iter().flat_map(|group| &group.columns);
        if self.against_mass
            && let Some(column) = shown.clone().find(|it| it.observable.particle().is_none())
        {
            bail!("{} belongs to no boson\n  help: leave out --against-mass", column.name());
        }
        let beside = shown.clone().flat_map(|column| chain!(ratio_of(column), mass_of(column)));
        let columns = chain!(shown.cloned(), beside, overlays.iter().map(|overlay| overlay.0.clone()));
        let columns = columns.unique_by(Column::name).collect();
        Ok(Plan { request: self, groups, overlays, notation: Notation::of(catalogue), columns })
    }

    /// The channels of one particle share a chart, as do the totals or masses of all, and named columns of one kind.
    fn groups(&self, catalogue: &Catalogue) -> Result<Vec<Group>> {
        let particles = self.particles(catalogue)?;
        let decays = self.decays(catalogue, &particles)?;
        let (mut groups, is_sifted) = (Vec::<Group>::new(), self.channels.is_empty());
        let each = |of: fn(Particle) -> Observable| Group {
            columns: particles.iter().map(|&particle| of(particle).into()).collect(),
            is_sifted: false,
        };
        let by_channel = |of: fn(Particle, FinalState) -> Observable| {
            let columns = |decays: &[(Particle, FinalState)]| {
                decays.iter().map(|(parent, state)| of(*parent, state.clone()).into()).collect()
            };
            decays.chunk_by(|a, b| a.0 == b.0).map(|decays| Group { columns: columns(decays), is_sifted }).collect_vec()
        };
        let mut named = Vec::new();
        for shown in self.shown.iter().unique() {
            match shown {
                Shown::Ratio => groups.extend(by_channel(Observable::Ratio)),
                Shown::Width => groups.extend(by_channel(Observable::Width)),
                Shown::Total => groups.push(each(Observable::Total)),
                Shown::Mass => groups.push(each(Observable::Mass)),
                Shown::Columns(pattern) => named.extend(catalogue.matching(pattern, &Selection::default())?),
            }
        }
        let kind = |it: &Column| (discriminant(&it.observable), it.observable.kind(), discriminant(&it.part));
        groups.extend(named.iter().map(kind).unique().map(|own| Group {
            columns: named.iter().filter(|column| kind(column) == own).unique_by(|it| it.name()).cloned().collect(),
            is_sifted: false,
        }));
        Ok(groups)
    }

    /// The particles to draw, among those that the model has.
    fn particles(&self, catalogue: &Catalogue) -> Result<Vec<Particle>> {
        let known = catalogue.tables.iter().map(|(parent, _)| *parent).collect_vec();
        if self.parents.is_empty() {
            return Ok(known.into_iter().filter(|particle| *particle != Particle::TOP).collect());
        }
        let find = |&particle: &Particle| match particle {
            Particle::HEAVY_HIGGS if catalogue.has_one_boson() => Ok(Particle::LIGHT_HIGGS),
            _ if known.contains(&particle) => Ok(particle),
            _ => bail!("this model has no decays of {particle}\n  help: --boson takes {}", known.iter().join(", ")),
        };
        self.parents.iter().map(find).process_results(|particles| particles.unique().collect())
    }

    /// Their channels that were asked for, particle by particle.
    fn decays(&self, catalogue: &Catalogue, particles: &[Particle]) -> Result<Vec<(Particle, FinalState)>> {
        let of = |is_summed| {
            particles.iter().flat_map(move |it| catalogue.decays(is_summed).filter(move |decay| decay.0 == *it))
        };
        if self.channels.is_empty() {
            return Ok(of(true).collect());
        }
        let mut decays = Vec::new();
        for name in &self.channels {
            let earlier = decays.len();
            decays.extend(chain!(of(true), of(false)).filter(|(_, state)| state.spellings().contains(name)));
            let names = || of(true).map(|(_, state)| state.name()).unique().join(", ");
            ensure!(decays.len() > earlier, "there is no channel `{name}`\n  help: --channel takes {}", names());
        }
        let decays = decays.into_iter().unique_by(|(parent, state)| (*parent, state.name()));
        Ok(decays.sorted_by_key(|(parent, _)| particles.iter().position(|it| it == parent)).collect())
    }

    fn overlays(&self, catalogue: &Catalogue) -> Result<Vec<(Column, Vec<f64>)>> {
        let Some(overlays) = &self.overlays else {
            let is_computed = self.is_map() && !catalogue.scan.has_input(Parameter::HiggsMass);
            return Ok(is_computed.then(|| (LIGHT_MASS, Vec::new())).into_iter().collect());
        };
        let of = |Overlay { pattern, levels }: &Overlay| {
            let columns = catalogue.matching(pattern, &Selection::default())?;
            anyhow::Ok(columns.into_iter().map(|column| (column, levels.clone())).collect_vec())
        };
        overlays.iter().map(of).flatten_ok().collect()
    }
}

pub(super) const LIGHT_MASS: Column =
    Column { observable: Observable::Mass(Particle::LIGHT_HIGGS), part: Aspect::Value };

/// The ratio that tells whether a ratio or a partial width is worth showing.
pub(super) fn ratio_of(column: &Column) -> Option<Column> {
    match &column.observable {
        Observable::Ratio(parent, state) | Observable::Width(parent, state) => {
            Some(Observable::Ratio(*parent, state.clone()).into())
        }
        _ => None,
    }
}

pub(super) fn mass_of(column: &Column) -> Option<Column> {
    column.observable.particle().map(|particle| Observable::Mass(particle).into())
}
