//! The result of a run, in each format that a user can ask for.

mod composition;
mod csv;
mod earlier;
mod explain;
mod forced;
mod generator;
mod herwig;
mod higgsbounds;
mod json;
mod lines;
mod pythia;
mod slha;
mod table;

use crate::calculation::Calculation;
use crate::decays::{DecayTable, PartialWidth};
use crate::mapper::{Origin, SfermionCodes};
use crate::model::Particle;
use crate::physics::Switches;
use crate::slha::Document;
use crate::theories::Parameter;
use crate::uncertainty::{Errors, TableErrors};

pub use earlier::{EarlierTables, OF_SOURCE, has_own_top_table};
pub use generator::Generator;
pub use higgsbounds::{add_coupling_blocks, declare_stable};

/// The name in DCINFO and JSON.
pub const PROGRAM: &str = env!("CARGO_PKG_NAME");
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// How SLHA output names a decay below its threshold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OffShell {
    /// In the forms that Pythia and Herwig can generate: three-body lines where they need them.
    #[default]
    Generator,
    /// Always by its two-body process, as HiggsBounds and HiggsTools need.
    TwoBody,
}

/// A finished calculation, with all that its outputs need.
#[derive(Clone, Debug)]
pub struct Report {
    /// The input, with any overrides and computed blocks.
    pub document: Document,
    pub physics: Switches,
    pub calculation: Calculation,
    pub origins: Vec<Origin>,
    pub codes: SfermionCodes,
    /// By table, if they were asked for.
    pub errors: Option<Vec<TableErrors>>,
    /// The particles whose tables in the document stay as they are.
    pub keep: Vec<i32>,
    /// The input that was solved for, and its value.
    pub solution: Option<(Parameter, f64)>,
}

/// One channel with all its figures.
pub struct Row<'a> {
    pub channel: &'a PartialWidth,
    pub ratio: f64,
    pub is_off_shell: bool,
    /// Of the width and of the ratio.
    pub errors: Option<[&'a Errors; 2]>,
}

impl Row<'_> {
    /// The daughters' names, such as "b bbar".
    pub fn name(&self) -> String {
        names(&self.channel.daughters)
    }
}

fn names(particles: &[Particle]) -> String {
    itertools::join(particles, " ")
}

impl Report {
    /// Each table, with its errors.
    pub fn tables(&self) -> impl Iterator<Item = (&DecayTable, Option<&TableErrors>)> {
        let errors = |index: usize| self.errors.as_ref().and_then(|errors| errors.get(index));
        self.calculation.tables.iter().enumerate().map(move |(index, table)| (table, errors(index)))
    }

    /// The channels of a table, in its order.
    pub fn rows<'a>(&'a self, table: &'a DecayTable, errors: Option<&'a TableErrors>) -> impl Iterator<Item = Row<'a>> {
        table.channels.iter().enumerate().map(move |(index, channel)| Row {
            channel,
            ratio: table.ratio(channel),
            is_off_shell: self.calculation.is_off_shell(table, &channel.daughters),
            errors: errors.map(|errors| [&errors.widths[index], &errors.ratios[index]]),
        })
    }

    /// The same, largest first.
    fn sorted_rows<'a>(&'a self, table: &'a DecayTable, errors: Option<&'a TableErrors>) -> Vec<Row<'a>> {
        let mut rows: Vec<Row> = self.rows(table, errors).collect();
        // Charge conjugates can differ in the last bits, which must not decide their order.
        rows.sort_by(|a, b| (b.ratio as f32).total_cmp(&(a.ratio as f32)));
        rows
    }

    /// The PDG codes by which the input file knows these particles.
    pub fn codes<'a>(&'a self, particles: &'a [Particle]) -> impl Iterator<Item = i32> {
        particles.iter().map(|&particle| self.codes.in_file(particle).0)
    }
}

/// A relative error in per cent, such as "1.2%".
fn percent(error: f64) -> String {
    format!("{:.1}%", 100.0 * error)
}
