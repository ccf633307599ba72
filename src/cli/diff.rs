//! `diff`: the decay tables of two files, compared within a tolerance.

use super::messages::{self, locate};
use super::{DONE, FAILED, files, options};
use crate::error;
use crate::model::Particle;
use crate::slha::Decay;
use anyhow::{Result, ensure};
use itertools::{EitherOrBoth, Itertools};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct DiffArgs {
    /// An SLHA file with DECAY tables
    a: PathBuf,
    /// Another one
    b: PathBuf,
    /// The relative difference allowed in a total width or a ratio
    #[arg(long, default_value = "1e-3", value_parser = options::non_negative)]
    rtol: f64,
    /// Skip the channels whose ratio is below this in both files
    #[arg(long, value_name = "RATIO", default_value = "0", value_parser = options::non_negative)]
    min_ratio: f64,
}

/// A total width, and the ratios by sorted daughters.
#[derive(PartialEq)]
struct StatedTable {
    width: f64,
    ratios: BTreeMap<Vec<i64>, f64>,
}

/// Repeated lines add, as in Pythia.
fn table(decay: Decay) -> error::Result<StatedTable> {
    let mut ratios = BTreeMap::new();
    for line in decay.channels()? {
        *ratios.entry(line.daughters.into_iter().sorted().collect()).or_default() += line.ratio;
    }
    Ok(StatedTable { width: decay.width()?, ratios })
}

/// The last table of each parent. One of a sparticle that cannot be read is `None`.
fn tables(path: &Path) -> Result<BTreeMap<i64, Option<StatedTable>>> {
    let (name, (document, _)) = (files::name_of(Some(path)), files::read_document(Some(path))?);
    let each = |decay: Decay| {
        let parent = decay.parent()?;
        match table(decay) {
            Err(error) if !parent.try_into().is_ok_and(|code| Particle(code).is_parent()) => {
                messages::print(&format!("warning: {name}: DECAY {parent} cannot be read: {error}"));
                Ok((parent, None))
            }
            table => Ok((parent, Some(table?))),
        }
    };
    document.decays().map(each).collect::<error::Result<_>>().map_err(|error| locate(&name, &error))
}

/// The entries of two maps side by side.
fn paired<'a, K: Ord, V>(
    a: &'a BTreeMap<K, V>,
    b: &'a BTreeMap<K, V>,
) -> impl Iterator<Item = (&'a K, EitherOrBoth<&'a V>)> {
    a.iter().merge_join_by(b, |a, b| a.0.cmp(b.0)).map(|pair| (pair.into_left().0, pair.map_any(|a| a.1, |b| b.1)))
}

impl DiffArgs {
    fn compare(&self, what: String, a: f64, b: f64) -> Option<String> {
        let difference = (a - b).abs() / a.abs().max(b.abs());
        (a != b && difference > self.rtol)
            .then(|| format!("{what}: {a:.6e} against {b:.6e} (relative difference {difference:.1e})"))
    }

    fn differences(&self, parent: i64, tables: EitherOrBoth<&Option<StatedTable>>) -> Vec<String> {
        match tables {
            EitherOrBoth::Both(Some(a), Some(b)) => {
                let ratios = paired(&a.ratios, &b.ratios).filter_map(|(daughters, ratios)| {
                    let (a, b) = ratios.or(&0.0, &0.0);
                    let what = format!("DECAY {parent} -> {}", daughters.iter().join(" "));
                    self.compare(what, *a, *b).filter(|_| a.abs().max(b.abs()) >= self.min_ratio)
                });
                self.compare(format!("DECAY {parent} total width"), a.width, b.width)
                    .into_iter()
                    .chain(ratios)
                    .collect()
            }
            EitherOrBoth::Both(None, None) => Vec::new(),
            // A header that only declares a sparticle stable, as for HiggsTools.
            EitherOrBoth::Left(Some(only)) | EitherOrBoth::Right(Some(only))
                if parent > 1_000_000 && only.width == 0.0 =>
            {
                Vec::new()
            }
            EitherOrBoth::Both(..) => vec![format!("DECAY {parent} can be read in one file only")],
            EitherOrBoth::Left(_) => vec![format!("DECAY {parent} is only in {}", self.a.display())],
            EitherOrBoth::Right(_) => vec![format!("DECAY {parent} is only in {}", self.b.display())],
        }
    }
}

pub fn run(args: &DiffArgs) -> Result<u8> {
    let (a, b) = (tables(&args.a)?, tables(&args.b)?);
    ensure!(!(a.is_empty() && b.is_empty()), "neither file has a DECAY table\n  help: run hdecay-slha on them first");
    let lines: Vec<String> = paired(&a, &b).flat_map(|(&parent, tables)| args.differences(parent, tables)).collect();
    // The status is the answer, even if no one reads the lines to their end.
    let _ = files::write_to(None, |out| Ok(lines.iter().try_for_each(|line| writeln!(out, "{line}"))?));
    Ok(if lines.is_empty() { DONE } else { FAILED })
}
