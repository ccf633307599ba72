//! The input file with DCINFO and the DECAY tables.

use super::earlier::{self, EarlierTables};
use super::{OffShell, PROGRAM, Report, VERSION, lines, percent};
use crate::decays::{Daughters, DecayTable};
use crate::error::Warning;
use crate::slha::{NewDecay, NewDecayLine, Program};
use crate::uncertainty::{Errors, TableErrors};
use itertools::Itertools;
use std::fmt::Write;

/// Smaller ratios get no line: single-precision readers would lose them, and no sample can hold one.
const SMALLEST_RATIO: f64 = 1e-30;

/// A line before it is written, with the errors of its ratio.
type TableLine<'a> = (Daughters, f64, Option<&'a Errors>);

impl Report {
    pub fn to_slha(&self, off_shell: OffShell) -> Vec<u8> {
        let (earlier, keep) = (EarlierTables::of(&self.document), &self.keep);
        let written =
            self.tables().filter(|(table, _)| self.codes.fits(table.parent) && earlier.gives_way_to(table, keep));
        let tables = written.map(|(table, errors)| self.decay_table(table, errors, off_shell)).collect_vec();
        let mut warnings = self.calculation.warnings.iter().map(Warning::message).collect_vec();
        let notes = earlier::standing_notes(&self.document, keep).filter(|note| !warnings.contains(note)).collect_vec();
        warnings.extend(notes);
        let error = earlier.standing_error(&self.calculation, keep);
        let program = Program { name: PROGRAM, version: VERSION, warnings: &warnings, error };
        self.document.to_bytes_with_decays(program, &tables)
    }

    /// The mass and the table of each particle as the SLHA output has it: computed, or kept from the input.
    pub(super) fn final_tables(&self, off_shell: OffShell) -> Vec<(f64, NewDecay<'static>)> {
        let each = |table: &DecayTable| {
            let computed = self.decay_table(table, None, off_shell);
            let kept = self.document.decay_of(computed.parent).filter(|_| computed.stays);
            (table.mass, kept.and_then(|decay| NewDecay::copy(decay, |code| code)).unwrap_or(computed))
        };
        self.calculation.tables.iter().map(each).collect()
    }

    fn lines<'a>(
        &'a self,
        table: &'a DecayTable,
        errors: Option<&'a TableErrors>,
        off_shell: OffShell,
    ) -> Vec<TableLine<'a>> {
        let mut all: Vec<TableLine> = Vec::with_capacity(table.channels.len() + 32);
        for row in self.rows(table, errors) {
            let (daughters, errors) = (&row.channel.daughters, row.errors.map(|[_, ratio]| ratio));
            if !row.is_off_shell || off_shell == OffShell::TwoBody {
                all.push((daughters.clone(), row.ratio, errors));
                continue;
            }
            // Two processes can end in the same particles, such as H → AA* and H → AZ* in A b b̄.
            for (daughters, share) in lines::for_generator(&self.calculation.model, table.mass, daughters) {
                match all.iter_mut().find(|line| line.0 == daughters) {
                    Some(line) => line.1 += share * row.ratio,
                    None => all.push((daughters, share * row.ratio, errors)),
                }
            }
        }
        all.retain(|line| line.1 > SMALLEST_RATIO);
        all
    }

    fn decay_table(&self, table: &DecayTable, errors: Option<&TableErrors>, off_shell: OffShell) -> NewDecay<'static> {
        let parent = table.parent;
        let line = |(daughters, ratio, errors): TableLine| {
            let mut comment = String::with_capacity(40);
            comment.extend(["BR(", parent.name(), " ->"]);
            for daughter in &daughters {
                comment.push(' ');
                comment.push_str(daughter.name());
            }
            comment.push(')');
            NewDecayLine {
                ratio,
                daughters: self.codes(&daughters).map(i64::from).collect(),
                comment: with_errors(comment, errors).into(),
            }
        };
        NewDecay {
            parent: parent.0.into(),
            width: table.total,
            comment: with_errors(format!("{parent} decays{}", self.nature(parent)), errors.map(|errors| &errors.total))
                .into(),
            lines: self.lines(table, errors, off_shell).into_iter().map(line).collect(),
            stays: earlier::is_listed(&self.keep, parent.0.unsigned_abs().into()),
        }
    }
}

fn with_errors(mut comment: String, errors: Option<&Errors>) -> String {
    if let Some(errors) = errors {
        // Writing to a string cannot fail.
        let _ = write!(comment, " +-{} parametric +-{} theory", percent(errors.parametric()), percent(errors.theory));
    }
    comment
}
