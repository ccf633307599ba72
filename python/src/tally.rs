//! The warnings and failures of many points, counted.

use hdecay_slha::{Error, Warning};
use std::collections::HashMap;

/// The codes in the column of statuses.
const OK: u8 = 0;
const WARNED: u8 = 1;
const FAILED: u8 = 2;

/// The points that drew one warning, whatever the numbers in it.
pub struct Doubt {
    pub count: usize,
    pub first_row: usize,
    pub first: Warning,
}

/// What became of some rows, which are recorded in rising order.
#[derive(Default)]
pub struct Tally {
    /// Of each row that is not simply fine.
    pub messages: Vec<(usize, String)>,
    /// With the last row that was counted.
    doubts: HashMap<Vec<u8>, (Doubt, usize)>,
    pub first_failure: Option<(usize, Error)>,
}

impl Tally {
    /// Gives the status of the row.
    pub fn record(&mut self, row: usize, outcome: hdecay_slha::Result<Vec<Warning>>) -> u8 {
        let warnings = match outcome {
            Ok(warnings) if warnings.is_empty() => return OK,
            Ok(warnings) => warnings,
            Err(error) => {
                self.messages.push((row, error.to_string()));
                self.first_failure.get_or_insert((row, error));
                return FAILED;
            }
        };
        self.messages.push((row, warnings.iter().map(Warning::message).collect::<Vec<_>>().join(" | ")));
        for first in warnings {
            let letters = first.message().bytes().filter(u8::is_ascii_alphabetic).collect();
            let (doubt, last) = self.doubts.entry(letters).or_insert((Doubt { count: 1, first_row: row, first }, row));
            doubt.count += usize::from(*last != row);
            *last = row;
        }
        WARNED
    }

    /// Adds the tally of other rows.
    pub fn merge(&mut self, other: Self) {
        self.messages.extend(other.messages);
        self.messages.sort_by_key(|message| message.0);
        self.first_failure = self.first_failure.take().into_iter().chain(other.first_failure).min_by_key(|at| at.0);
        for (letters, (mut doubt, last)) in other.doubts {
            if let Some((own, _)) = self.doubts.remove(&letters) {
                let count = own.count + doubt.count;
                doubt = Doubt { count, ..if own.first_row < doubt.first_row { own } else { doubt } };
            }
            self.doubts.insert(letters, (doubt, last));
        }
    }

    /// The commonest first.
    pub fn doubts(&self) -> Vec<&Doubt> {
        let mut doubts: Vec<_> = self.doubts.values().map(|(doubt, _)| doubt).collect();
        doubts.sort_by_key(|doubt| (std::cmp::Reverse(doubt.count), doubt.first_row, doubt.first.message()));
        doubts
    }
}
