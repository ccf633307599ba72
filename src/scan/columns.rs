//! The figures in a row. Only what some column holds is computed.

use super::channels::{self, FinalCodes, FinalState};
use super::{Aspect, Catalogue, Column, Observable, Slice};
use crate::calculation::Calculation;
use crate::decays::{EffectiveCouplings, effective_couplings, yukawa_deltas};
use crate::error::{Error, ErrorKind, Result, Warning};
use crate::model::{Fermion, Parity, Particle};
use crate::theories::{Parameter, Point};
use crate::uncertainty::{self, Errors, TableErrors};
use itertools::Itertools;
use std::cell::LazyCell;

/// A number in the row, with its absolute errors. Those of a sum add linearly, which gives an upper bound.
#[derive(Clone, Copy, Default)]
pub struct Estimate {
    value: f64,
    errors: Errors,
}

impl Estimate {
    fn add(&mut self, value: f64, relative: Option<&Errors>) {
        self.value += value;
        if let Some(relative) = relative {
            self.errors.theory += value * relative.theory;
            self.errors.sources.iter_mut().zip(relative.sources).for_each(|(sum, error)| *sum += value * error);
        }
    }

    fn part(&self, part: Aspect) -> f64 {
        match part {
            _ if self.value == 0.0 => 0.0,
            Aspect::Value => self.value,
            Aspect::Parametric => self.errors.parametric() / self.value,
            Aspect::Theory => self.errors.theory / self.value,
        }
    }
}

/// Every channel of a table, sorted, with the columns that it adds to.
type Places = Vec<(FinalCodes, Vec<usize>)>;

/// The layout of a row's figures.
pub struct ColumnSet {
    pub columns: Vec<Column>,
    names: Vec<String>,
    tables: Vec<(Particle, Places)>,
    has_errors: bool,
}

impl ColumnSet {
    pub fn new(catalogue: &Catalogue, columns: Vec<Column>) -> Self {
        let places = |parent: Particle, daughters: &[Particle]| {
            let holds = |column: &Column| match &column.observable {
                Observable::Ratio(own, state) | Observable::Width(own, state) => {
                    *own == parent && state.includes(daughters)
                }
                _ => false,
            };
            (channels::key(daughters), columns.iter().positions(holds).collect_vec())
        };
        let tables = catalogue.tables.iter().map(|(parent, channels)| {
            (*parent, channels.iter().map(|daughters| places(*parent, daughters)).sorted().collect())
        });
        Self {
            tables: tables.collect(),
            names: columns.iter().map(Column::name).collect(),
            has_errors: columns.iter().any(|column| column.part != Aspect::Value),
            columns,
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// Computes the point with these `values` of the varied inputs, and gives its warnings.
    ///
    /// It fills `figures`, which is only storage that one row hands to the next.
    pub fn compute(&self, scan: &Slice, values: &[f64], figures: &mut Vec<Estimate>) -> Result<Vec<Warning>> {
        let (point, warnings) = scan.point_at(values)?;
        let calculation = Calculation::new(&point, &scan.physics, warnings)?;
        if !calculation.tables.iter().map(|table| table.parent).eq(self.tables.iter().map(|(parent, _)| *parent)) {
            return Err(Error::new(ErrorKind::Unsupported, "this point is of another model than the start"));
        }
        let errors = self.has_errors.then(|| uncertainty::errors(&point, &scan.physics, &calculation)).transpose()?;
        figures.clear();
        figures.resize(self.columns.len(), Estimate::default());
        self.add_channels(figures, &calculation, errors.as_deref())?;
        self.add_others(figures, scan, &point, &calculation, errors.as_deref());
        Ok(calculation.warnings)
    }

    fn add_channels(
        &self,
        figures: &mut [Estimate],
        point: &Calculation,
        errors: Option<&[TableErrors]>,
    ) -> Result<()> {
        for (index, (table, (_, places))) in point.tables.iter().zip(&self.tables).enumerate() {
            let errors = errors.map(|errors| &errors[index]);
            for (index, channel) in table.channels.iter().enumerate() {
                let key = channels::key(&channel.daughters);
                let Ok(found) = places.binary_search_by(|(known, _)| known.cmp(&key)) else {
                    let message = format!("{} -> {} has no column", table.parent, channel.daughters.iter().join(" "));
                    return Err(Error::new(ErrorKind::Unsupported, message).with_advice("run this point by itself"));
                };
                for &place in &places[found].1 {
                    if matches!(self.columns[place].observable, Observable::Ratio(..)) {
                        figures[place].add(table.ratio(channel), errors.map(|errors| &errors.ratios[index]));
                    } else {
                        figures[place].add(channel.width.value(), errors.map(|errors| &errors.widths[index]));
                    }
                }
            }
        }
        Ok(())
    }

    fn add_others(
        &self,
        figures: &mut [Estimate],
        Slice { physics, .. }: &Slice,
        point: &Point,
        Calculation { model, tables, .. }: &Calculation,
        errors: Option<&[TableErrors]>,
    ) {
        let couplings = LazyCell::new(|| effective_couplings(model, physics));
        let has_sparticles = || model.states().any(|state| state.particle.is_sparticle());
        let deltas = LazyCell::new(|| has_sparticles().then(|| yukawa_deltas(model, physics)));
        let table = |parent| tables.iter().find_position(|table| table.parent == parent);
        for (figure, column) in figures.iter_mut().zip(&self.columns) {
            let mut relative = None;
            let value = match column.observable {
                Observable::Ratio(..) | Observable::Width(..) => continue,
                Observable::Mass(it) => table(it).map(|(_, table)| table.mass).or_else(|| model.mass(it)),
                Observable::Total(parent) => table(parent).map(|(index, table)| {
                    relative = errors.map(|errors| &errors[index].total);
                    table.total
                }),
                Observable::Coupling(boson, ref pair, part) => {
                    couplings.iter().find(|all| all.particle == boson).and_then(|all| coupling(all, pair, part))
                }
                Observable::Angle(angle) => model.doublets().map(|doublets| match angle {
                    Parameter::SinBetaMinusAlpha => (doublets.tan_beta.atan() - doublets.alpha).sin(),
                    Parameter::CosBetaMinusAlpha => (doublets.tan_beta.atan() - doublets.alpha).cos(),
                    _ => doublets.alpha,
                }),
                Observable::Delta(fermion) => deltas.map(|deltas| deltas[fermion]),
                Observable::Input(parameter) => point.get(parameter).ok(),
            };
            figure.add(value.unwrap_or(f64::NAN), relative);
        }
    }

    /// The number in each column, from the `figures` that [`compute`](Self::compute) gave. One that the theory lacks
    /// is NaN.
    pub fn values(&self, figures: &[Estimate]) -> impl Iterator<Item = f64> {
        self.columns.iter().zip(figures).map(|(column, figure)| figure.part(column.part))
    }
}

/// The whole of a coupling to fermions is its modulus with the sign of its larger part, so that a state of definite CP
/// has the usual value.
fn coupling(all: &EffectiveCouplings, pair: &FinalState, part: Option<Parity>) -> Option<f64> {
    let FinalState::Particles(legs) = pair else { return None };
    if let Some(value) = Fermion::of(legs[0]).map(|fermion| all.fermions[fermion]) {
        return Some(part.map_or_else(|| value.norm().copysign(value.re + value.im), |part| part.of(value)));
    }
    let with_z = all.with_z.iter().map(|&(other, value)| ([other, Particle::Z], value));
    all.bosons.into_iter().chain(with_z).find(|(legs, _)| pair.includes(legs)).map(|(_, value)| value)
}
