//! Running the binary, and reading its DECAY tables without its own parser.

// Each test crate uses a part of this module.
#![allow(dead_code)]

use assert_cmd::Command;
use std::collections::BTreeMap;

/// The spectra in `slha-examples/`.
pub const EXAMPLES: [&str; 10] = [
    "amsb-softsusy",
    "amsb-spheno",
    "below-top-threshold-softsusy",
    "gmsb-spheno",
    "large-tanb-spheno",
    "light-charged-softsusy",
    "light-stops-spheno",
    "mh125-softsusy",
    "off-shell-cascades-softsusy",
    "sps1a-softsusy",
];

pub fn example(name: &str) -> String {
    std::fs::read_to_string(format!("{}/slha-examples/{name}.slha", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn command() -> Command {
    assert_cmd::cargo::cargo_bin_cmd!("hdecay-slha")
}

/// The standard output of a run that succeeds.
pub fn run(arguments: &[&str], input: &str) -> String {
    let output = command().args(arguments).write_stdin(input).output().unwrap();
    assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The message of a run that ends with `status` and no output.
pub fn refusal(status: i32, arguments: &[&str], input: &str) -> String {
    let output = command().args(arguments).write_stdin(input).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0), "{arguments:?}: {message}");
    message
}

/// A total width, and the ratios by sorted daughters.
pub type Table = (f64, BTreeMap<Vec<i64>, f64>);

/// By parent. No table and no channel may come twice.
pub fn tables(slha: &str) -> BTreeMap<i64, Table> {
    let (mut tables, mut parent) = (BTreeMap::<i64, Table>::new(), None);
    for line in slha.lines() {
        match line.split('#').next().unwrap().split_whitespace().collect::<Vec<_>>()[..] {
            ["DECAY", code, total] => {
                parent = code.parse().ok();
                assert!(tables.insert(parent.unwrap(), (total.parse().unwrap(), BTreeMap::new())).is_none());
            }
            [word, ..] if word.eq_ignore_ascii_case("block") => parent = None,
            [ratio, count, ref daughters @ ..] if parent.is_some() => {
                let mut daughters: Vec<i64> = daughters.iter().map(|code| code.parse().unwrap()).collect();
                daughters.sort_unstable();
                assert_eq!(count.parse(), Ok(daughters.len()));
                assert!(
                    tables.get_mut(&parent.unwrap()).unwrap().1.insert(daughters, ratio.parse().unwrap()).is_none()
                );
            }
            _ => {}
        }
    }
    tables
}

/// A partial width in GeV; zero if there is no such line.
pub fn width(slha: &str, parent: i64, daughters: &[i64]) -> f64 {
    let (total, ratios) = tables(slha).remove(&parent).unwrap();
    let mut daughters = daughters.to_vec();
    daughters.sort_unstable();
    total * ratios.get(&daughters).unwrap_or(&0.0)
}
