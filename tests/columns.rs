//! What `scan --columns` reaches, the words that it takes, and its table for LaTeX.
#![cfg(feature = "cli")]

mod common;

use approx::assert_relative_eq;
use common::{command, example, refusal, run};
use hdecay_slha::{Model, OffShell, Options, Physics, Slha, Spectrum};
use itertools::Itertools;
use std::collections::BTreeMap;

const SPS1A: &str = "slha-examples/sps1a-softsusy.slha --vary mt=175 --physics 2018";
const DOUBLETS: &str = "--model 2hdm --set MH2=400 --set MA=420 --set MHp=410 --set m12sq=4e4 --physics 2018";

fn words(arguments: &str) -> Vec<&str> {
    arguments.split_whitespace().collect()
}

fn scan(arguments: &str) -> String {
    run(&words(&format!("scan {arguments}")), "")
}

/// The names of the results.
fn names(arguments: &str) -> String {
    scan(arguments).lines().next().unwrap().split_once("message,").unwrap().1.to_owned()
}

/// The numbers of the only row.
fn row(arguments: &str) -> BTreeMap<String, f64> {
    let row: serde_json::Value = serde_json::from_str(&scan(&format!("{arguments} --format json"))).unwrap();
    row.as_object().unwrap().iter().filter_map(|(name, value)| Some((name.clone(), value.as_f64()?))).collect()
}

#[test]
fn the_couplings_of_two_doublets_are_those_of_the_textbook() {
    let row =
        row(&format!("{DOUBLETS} --set type=II --set tanb=3 --vary alpha=-0.2 --columns coupling_*,*scalar_A_bb,?ba"));
    let (alpha, beta) = (-0.2_f64, 3_f64.atan());
    for (name, expected) in [
        ("cba", (beta - alpha).cos()),
        ("sba", (beta - alpha).sin()),
        ("coupling_h_bb", -alpha.sin() / beta.cos()),
        ("coupling_H_tt", alpha.sin() / beta.sin()),
        ("coupling_h_WW", (beta - alpha).sin()),
        ("coupling_H_ZZ", (beta - alpha).cos()),
        ("coupling_A_hZ", (beta - alpha).cos()),
        ("coupling_A_tautau", 3.0),
        ("pseudoscalar_A_bb", 3.0),
        ("scalar_A_bb", 0.0),
    ] {
        assert_relative_eq!(row[name], expected, epsilon = 1e-12);
    }
    let standard = self::row("--vary MH=125 --columns coupling_*");
    assert_eq!(standard.values().filter(|value| (*value - 1.0).abs() < 1e-12).count(), 11);
}

#[test]
fn a_spectrum_gives_its_masses_and_its_angle_and_delta_b_is_that_in_the_couplings() {
    let row = row(&format!("{SPS1A} --columns mass_~*,alpha,Delta_b,coupling_A_bb,coupling_H_WW,cba"));
    let model = Model::from_slha(&Slha::parse(example("sps1a-softsusy")).unwrap(), Spectrum::Auto).unwrap();
    for (name, code) in [("snutau", 1_000_016), ("N3", 1_000_025), ("C1", 1_000_024), ("st2", 2_000_006)] {
        assert_eq!(row[&format!("mass_{name}")], model.get(&format!("MASS.{code}")).unwrap().abs());
    }
    assert_eq!(row.keys().filter(|name| name.starts_with("mass_")).count(), 28);
    assert_relative_eq!(row["alpha"], model.get("ALPHA.").unwrap(), epsilon = 1e-12);
    let (tan_beta, delta) = ((row["alpha"] + row["cba"].acos()).tan(), row["Delta_b"]);
    assert!(delta > 0.03);
    assert_relative_eq!(row["coupling_A_bb"], (tan_beta - delta / tan_beta) / (1.0 + delta), epsilon = 1e-9);
}

#[test]
fn a_name_reaches_what_an_option_would_add() {
    let wanted = "width_H_bb,BR_H_N1N2,BR_H_neutralinos,BR_h_bb_theory,width_A_parametric";
    let (named, all) = (row(&format!("{SPS1A} --columns {wanted}")), "--partial-widths --uncertainty");
    let mut expected = row(&format!("{SPS1A} {all}"));
    expected.extend(row(&format!("{SPS1A} --all-channels")));
    assert!(wanted.split(',').all(|name| named[name] == expected[name] && named[name] > 0.0), "{named:?}");
}

#[test]
fn a_pattern_that_fits_the_usual_columns_gives_only_those() {
    let names = |patterns: &str| names(&format!("{SPS1A} --columns {patterns}"));
    assert_eq!(names("*"), self::names(SPS1A));
    assert_eq!(names("mass_*,width_?"), "mass_h,mass_H,mass_A,mass_Hp,mass_t,width_h,width_H,width_A,width_t");
    assert_eq!(names("BR_A_C*,mass_st?"), "BR_A_C1C1,BR_A_C1C2,BR_A_C2C2,mass_st1,mass_st2");
    assert_eq!(names("BR_A_Zh,mass_H+,cos(beta-alpha),M_Z,mt"), "BR_A_hZ,mass_Hp,cba,MZ");
    assert!(refusal(2, &words(&format!("scan {SPS1A} --columns Delta_d")), "").contains("has Delta_b, Delta_t"));
}

#[test]
fn what_a_theory_lacks_stays_empty_with_its_reason() {
    let arguments = words("scan --vary MH=125 --columns alpha,Delta_b,mass_h");
    let output = command().args(&arguments).unwrap();
    assert!(output.stdout.ends_with(b",ok,,,,125.0\n"));
    let reasons = String::from_utf8(output.stderr).unwrap();
    assert!(reasons.contains("no value for alpha: ") && reasons.contains("no value for Delta_b: "), "{reasons}");
    refusal(1, &[&arguments[..], &["--strict"]].concat(), "");
}

#[test]
fn with_a_singlet_or_with_phases_the_couplings_obey_their_sum_rules() {
    for (file, bosons) in [("nmssm-softsusy", 5), ("cp-violating-cpsuperh", 3)] {
        let row = row(&format!("slha-examples/{file}.slha --vary mt=173 --physics 2018 --columns coupling_*_WW,alpha"));
        let squares = row.iter().filter(|(name, _)| name.ends_with("WW")).map(|(_, value)| value * value).collect_vec();
        assert_eq!((squares.len(), row.get("alpha")), (bosons, None));
        assert_relative_eq!(squares.iter().sum::<f64>(), 1.0, epsilon = 1e-6);
    }
}

#[test]
fn inputs_are_taken_as_people_type_them() {
    let with = |inputs: &str, table: &str| run(&words(&format!("scan {DOUBLETS} --columns width_A {inputs}")), table);
    let expected = with("--set cba=0 --vary type=1,2,3,4 --vary tanb=3", "");
    assert_eq!(with("--set cos(beta-alpha)=0 --vary type=I,ii,flipped,Type-X --vary tan_beta=3", ""), expected);
    assert_eq!(with("--set cba=0 --points -", "Type,tan beta\nI,3\nII,3\nIII,3\nlepton-specific,3\n"), expected);
    assert!(refusal(2, &words("--model 2hdm --set type=V"), "").contains("write I, II, flipped"));
    assert!(refusal(2, &words("--model hmssm --set tanb=II"), "").contains("`II` is not a number"));
    assert_eq!(run(&["sm"], ""), run(&["sm", "--mass", "125.09"], ""));
    assert_eq!(Model::named("hmssm", &[("M_{A}", 400.0), (r"\tan\beta", 3.0)]).unwrap().get("tan(beta)"), Ok(3.0));
}

#[test]
fn the_library_takes_a_card_as_a_scan_does() {
    let path = "slha-examples/cards/paper-table5.in";
    for (physics, option) in [(None, ""), (Some(Physics::Hdecay2018), "--physics 2018")] {
        let mut card = Slha::parse(std::fs::read(path).unwrap()).unwrap().or_card(physics).unwrap();
        let mut model = Model::from_slha(card.set("tanb", 5.0), Spectrum::Auto).unwrap();
        assert_eq!(model.get("tanb"), Ok(5.0));
        assert!(model.set("MASS.99", 1.0).unwrap_err().message().contains("a card has no entry"));
        let decays = model.set("MA", 300.0).unwrap().decays(&Options::default()).unwrap();
        let expected = row(&format!("{path} --set tanb=5 --vary MA=300 {option}"))["width_H"];
        assert_eq!(decays.table(35).unwrap().total_width(), expected);
        let json: serde_json::Value = serde_json::from_str(&decays.to_json().unwrap()).unwrap();
        assert_relative_eq!(json["particles"][1]["total_width"].as_f64().unwrap(), expected, max_relative = 1e-8);
        assert!(decays.to_slha(OffShell::Generator).is_err());
    }
}

#[test]
fn a_latex_table_has_symbols_rounded_numbers_and_every_warning() {
    let arguments =
        "--model hmssm --set MA=500 --vary tanb=-1,3,50 --physics 2018 --columns mass_H,BR_H_mumu,BR_H_bb_theory";
    let table = scan(&format!("{arguments} --format latex --digits 3"));
    let lines = table.lines().collect_vec();
    assert!(lines[0].starts_with("% hdecay-slha") && lines[0].ends_with("--physics 2018, from hmssm, MA = 500"));
    assert_eq!([lines[1], lines[9]], [r"\begin{tabular}{rrrr}", r"\end{tabular}"]);
    let titles = [
        r"$\mathrm{tan}\,\beta$",
        r"$M_{H}\,[\mathrm{GeV}]$",
        r"$\mathrm{BR}(H\to\mu^{+}\mu^{-})$",
        r"$\delta_{\mathrm{th}}\,\mathrm{BR}(H\to b\bar{b})\,[\%]$ \\",
    ];
    assert_eq!(lines[3], titles.join(" & "));
    assert!(lines[5].starts_with(r"$-1$ & -- & -- & -- \\ % tanb is -1"));
    let exact = row(&arguments.replace("-1,3,50", "3"));
    let (mass, ratio, error) = (exact["mass_H"], 1e5 * exact["BR_H_mumu"], 100.0 * exact["BR_H_bb_theory"]);
    assert_eq!(lines[6], format!(r"$3$ & ${mass:.0}$ & ${ratio:.2}\times10^{{-5}}$ & ${error:.0}$ \\"));
    assert!(lines[7].starts_with(r"$50$\rlap{$^\dagger$} & ") && lines[7].contains(r"\\ % "));

    let beside = scan("--vary MH=125 --columns width_h,width_h_theory --format latex");
    assert!(beside.contains(r"$\Gamma(H)\,[\mathrm{GeV}]$ & $\delta_{\mathrm{th}}\,[\%]$"), "{beside}");

    let shard = |part| scan(&format!("{arguments} --format latex --digits 3 --shard {part}/2"));
    assert_eq!(shard(1) + &shard(2), table);
    let labelled = run(&words("scan --points - --columns mass_h --format latex"), "id,MH\n[a_1] 5% & $,125\n");
    assert!(labelled.contains(r"{[a\_1] 5\% \& \$} & $125$ & $125.0$ \\"), "{labelled}");
}
