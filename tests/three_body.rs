//! `--three-body`, as it shows in the SLHA output.
#![cfg(feature = "cli")]

use assert_cmd::cargo::cargo_bin_cmd;

/// The total width, and each line's ratio and daughters.
fn decays(mass: &str, options: &[&str]) -> (f64, Vec<(f64, String)>) {
    let run = cargo_bin_cmd!().args(["sm", "--mass", mass, "--format", "slha"]).args(options).assert().success();
    let text = String::from_utf8_lossy(&run.get_output().stdout);
    let mut rows = text
        .lines()
        .skip_while(|line| !line.starts_with("DECAY"))
        .map(|line| line.split('#').next().unwrap().split_whitespace().collect::<Vec<_>>())
        .filter(|fields| !fields.is_empty());
    let total = rows.next().unwrap()[2].parse().unwrap();
    (total, rows.map(|fields| (fields[0].parse().unwrap(), fields[2..].join(" "))).collect())
}

#[test]
fn the_option_adds_four_lines_and_their_widths() {
    let (before, two_body) = decays("600", &[]);
    let (after, all) = decays("600", &["--three-body"]);
    let added: Vec<_> = all.iter().filter(|line| two_body.iter().all(|old| old.1 != line.1)).collect();
    let daughters: Vec<_> = added.iter().map(|line| line.1.as_str()).collect();
    assert_eq!(daughters, ["24 -24 23", "6 -6 23", "6 -5 -24", "-6 5 24"]);
    assert!((added.iter().map(|line| line.0).sum::<f64>() - (1.0 - before / after)).abs() < 1e-7);
    assert!((all.iter().map(|line| line.0).sum::<f64>() - 1.0).abs() < 1e-7);
}

#[test]
fn tbw_is_written_once_on_either_side_of_the_top_threshold() {
    for mass in ["330", "344.9", "345", "345.1", "350"] {
        let lines = decays(mass, &["--three-body"]).1;
        let mut daughters: Vec<Vec<_>> = lines.iter().map(|line| line.1.split(' ').collect()).collect();
        daughters.iter_mut().for_each(|codes| codes.sort_unstable());
        assert_eq!(daughters.iter().filter(|codes| **codes == ["-24", "-5", "6"]).count(), 1, "at {mass} GeV");
    }
}

#[test]
fn two_body_lines_cannot_hold_them() {
    let options = ["sm", "--mass", "600", "--format", "slha", "--three-body", "--off-shell", "two-body"];
    cargo_bin_cmd!().args(options).assert().code(2).stdout("");
}
