//! The decay tables that the input already has: which stay, and what must be said about them.

use super::PROGRAM;
use super::forced::{Ratios, Suspect};
use crate::calculation::Calculation;
use crate::decays::DecayTable;
use crate::error::{Warning, WarningKind};
use crate::mapper::SfermionCodes;
use crate::model::Particle;
use crate::slha::{Decay, Document};
use itertools::Itertools;

/// What the warnings say after `DECAY n`, where the output no longer shows their cause.
const REPLACED: &str = "looks written by hand, and is replaced";
const SUPPLIED: &str = "was to be kept, but the file had none, so it is computed";
/// Starts the note of a warning about the file from which a param_card was made.
pub const OF_SOURCE: &str = "in the input of this card: ";

/// The DECAY tables of a document, and the verdict of the program that wrote them.
#[derive(Clone, Debug)]
pub struct EarlierTables {
    /// Without its sign, and with what marks the table as written by hand.
    parents: Vec<(u64, Option<Suspect>)>,
    error: Option<String>,
}

/// Whether `keep` names this particle or its antiparticle.
pub fn is_listed(keep: &[i32], parent: u64) -> bool {
    keep.iter().any(|code| u64::from(code.unsigned_abs()) == parent)
}

fn code(table: &DecayTable) -> u64 {
    table.parent.0.unsigned_abs().into()
}

impl EarlierTables {
    pub fn of(document: &Document) -> Self {
        let own_start = document.decay_information_of(PROGRAM).map(|block| block.line());
        let entry = |decay: Decay| {
            let parent = decay.parent().ok()?.unsigned_abs();
            let is_ours_to_write = parent.try_into().is_ok_and(|code| Particle(code).is_parent());
            let lines = is_ours_to_write.then(|| decay.channels_as_meant()).flatten();
            let is_own = own_start.is_some_and(|start| start < decay.line());
            Some((parent, lines.and_then(|lines| Suspect::among(&lines, is_own))))
        };
        Self { parents: document.decays().filter_map(entry).collect(), error: document.decay_error(PROGRAM) }
    }

    fn has(&self, parent: u64) -> bool {
        self.parents.iter().any(|earlier| earlier.0 == parent)
    }

    /// Whether a computed table goes into the file.
    pub fn gives_way_to(&self, table: &DecayTable, keep: &[i32]) -> bool {
        !(is_listed(keep, code(table)) && self.has(code(table)))
    }

    /// DCINFO 4, as long as a table stays for which it may be meant.
    pub fn standing_error(&self, calculation: &Calculation, keep: &[i32]) -> Option<&str> {
        let stays = |parent| is_listed(keep, parent) || calculation.tables.iter().all(|table| code(table) != parent);
        self.error.as_deref().filter(|_| self.parents.iter().any(|earlier| stays(earlier.0)))
    }

    /// The warnings about writing `calculation` into the file. Those that a second run would raise again come first.
    pub fn warnings(&self, calculation: &Calculation, codes: &SfermionCodes, keep: &[i32]) -> Vec<Warning> {
        let failure = self.standing_error(calculation, keep).map(|error| {
            let message = format!("the tables that stay are those of a decay program that failed (DCINFO 4: {error})");
            Warning::new(WarningKind::Upstream, message)
        });
        let unknown = (keep.iter().map(|code| u64::from(code.unsigned_abs())).sorted().dedup())
            .filter(|&parent| !self.has(parent) && calculation.tables.iter().all(|table| code(table) != parent))
            .map(|parent| format!("DECAY {parent} is to be kept, but the file has none"));
        let written = calculation.tables.iter().filter(|table| codes.fits(table.parent));
        let changed = written.filter_map(|table| match code(table) {
            parent if is_listed(keep, parent) => (!self.has(parent)).then(|| format!("DECAY {parent} {SUPPLIED}")),
            parent => (self.is_forced(table, codes))
                .then(|| format!("DECAY {parent} {REPLACED} by the computed table; --keep {parent} leaves it alone")),
        });
        let others = unknown.chain(changed).map(|message| Warning::new(WarningKind::Inconsistent, message));
        failure.into_iter().chain(others).collect()
    }

    fn is_forced(&self, table: &DecayTable, codes: &SfermionCodes) -> bool {
        let computed = || {
            Ratios::of(table.channels.iter().map(|channel| {
                (channel.daughters.iter().map(|&daughter| codes.in_file(daughter).0.into()), table.ratio(channel))
            }))
        };
        let mut suspects = self.parents.iter().filter(|earlier| earlier.0 == code(table)).flat_map(|it| &it.1);
        suspects.any(|suspect| suspect.is_forced(&computed()))
    }
}

/// Whether this program has written the table of the top quark, and so keeps it up to date.
pub fn has_own_top_table(document: &Document) -> bool {
    let top = document.decay_of(Particle::TOP.0.into()).filter(|decay| decay.comment().starts_with("t decays"));
    top.zip(document.decay_information_of(PROGRAM)).is_some_and(|(top, information)| information.line() <= top.line())
}

/// What an earlier run of this program noted in DCINFO 3 about the tables that it changed. The cause is gone, so it is
/// no warning of this run, but the file keeps the note, and a second run changes no byte.
pub fn standing_notes<'a>(document: &'a Document, keep: &'a [i32]) -> impl Iterator<Item = &'a str> {
    document.decay_warnings_of(PROGRAM).filter(|note| {
        let words = note.strip_prefix("DECAY ").and_then(|rest| rest.split_once(' '));
        note.starts_with(OF_SOURCE)
            || words.is_some_and(|(parent, rest)| {
                parent
                    .parse()
                    .is_ok_and(|parent| rest.starts_with(if is_listed(keep, parent) { SUPPLIED } else { REPLACED }))
            })
    })
}
