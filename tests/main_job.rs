//! The main job, through the binary: its output contract, its formats and its refusals.

mod common;

use common::{EXAMPLES, command, example, refusal, run, tables, width};
use itertools::Itertools;
use serde_json::Value;
use std::fs;
use std::io::{Read, Write};
use std::process::Stdio;
use tempfile::TempDir;

/// Rounds every computed number to four digits, so that a snapshot holds on any platform.
fn rounded(text: &str) -> String {
    let round = |word: &str| match word.parse::<f64>() {
        Ok(number) if word.contains('.') && word.len() > 11 => format!("{number:.3E}"),
        _ => word.to_owned(),
    };
    let pieces = text
        .split_inclusive([' ', ',', '\n'])
        .map(|piece| piece.split_at(piece.trim_end_matches([' ', ',', '\n']).len()));
    pieces.map(|(word, end)| round(word) + end).collect::<String>().replace(env!("CARGO_PKG_VERSION"), "VERSION")
}

fn snapshot(name: &str, text: &str) {
    insta::with_settings!({ snapshot_path => "../snapshots", omit_expression => true }, { insta::assert_snapshot!(name, rounded(text)) });
}

#[test]
fn whole_outputs() {
    for name in EXAMPLES {
        let (input, output) = (example(name), run(&[], &example(name)));
        snapshot(name, output.strip_prefix(&input).expect("the input passes through"));
    }
    for name in ["nmssm-softsusy", "cp-violating-cpsuperh"] {
        let output = run(&[], &example(name));
        snapshot(name, &output[output.find("BLOCK DCINFO").unwrap()..]);
    }
    snapshot("sm-table", &run(&["sm", "--mass", "125.09", "--uncertainty"], ""));
    snapshot("sm-json", &run(&["sm", "--mass", "125.09", "--format", "json"], ""));
    snapshot("sm-csv", &run(&["sm", "--mass", "125.09", "--format", "csv"], ""));
    snapshot("pythia", &run(&["--format", "pythia"], &example("sps1a-softsusy")));
}

#[test]
fn every_table_is_valid_and_a_second_run_changes_nothing() {
    let thirds = |code: i64| {
        code.signum()
            * [0, -1, 2, -1, 2, -1, 2, 0, 0, 0, 0, -3, 0, -3, 0, -3]
                .get((code.abs() % 100) as usize)
                .copied()
                .unwrap_or(3 * i64::from([24, 37].contains(&(code.abs() % 100))))
    };
    let options: [&[&str]; 4] = [&[], &["--off-shell", "two-body"], &["--higgsbounds"], &["--uncertainty"]];
    for (name, options) in itertools::iproduct!(EXAMPLES, options) {
        let output = run(options, &example(name));
        assert_eq!(run(options, &output), output, "{name} {options:?}");
        let mut tables = tables(&output);
        tables.retain(|&parent, _| parent < 1_000_000 || options != ["--higgsbounds"]);
        assert_eq!(tables.keys().copied().collect_vec(), [6, 25, 35, 36, 37]);
        for (parent, (total, lines)) in tables {
            assert!(total > 0.0 && lines.values().all(|&ratio| ratio > 0.0));
            assert!((lines.values().sum::<f64>() - 1.0).abs() < 1e-7);
            assert!(
                lines.keys().all(|daughters| daughters.iter().map(|&code| thirds(code)).sum::<i64>() == thirds(parent))
            );
            assert!(
                !options.iter().any(|option| option.contains("two-body") || option.contains("higgsbounds"))
                    || lines.keys().all(|line| line.len() == 2)
            );
        }
    }
}

#[test]
fn off_shell_decays_take_the_forms_that_generators_need() {
    let both = |name: &str| [&[][..], &["--off-shell", "two-body"]].map(|options| run(options, &example(name)));
    let close = |a: f64, b: f64| assert!(a > 0.0 && (a / b - 1.0).abs() < 1e-7, "{a} and {b}");
    let [generator, two_body] = both("below-top-threshold-softsusy");
    close(2.0 * width(&generator, 36, &[6, -5, -24]), width(&two_body, 36, &[6, -6]));
    close(2.0 * width(&generator, 36, &[-6, 5, 24]), width(&two_body, 36, &[6, -6]));
    close(width(&generator, 25, &[24, -24]), width(&two_body, 25, &[24, -24]));
    let [generator, two_body] = both("light-charged-softsusy");
    close(width(&generator, 37, &[24, 5, -5]), width(&two_body, 37, &[6, -5]));

    // With under 10 GeV left for the second W, a ninth of it is each lepton pair.
    let [generator, two_body] =
        ["generator", "two-body"].map(|form| run(&["sm", "--mass", "85", "--format", "slha", "--off-shell", form], ""));
    assert!((18.0 * width(&generator, 25, &[24, 11, -12]) / width(&two_body, 25, &[24, -24]) - 1.0).abs() < 2e-3);
    close(width(&generator, 25, &[-24, 12, -11]), width(&generator, 25, &[24, 11, -12]));
}

#[test]
fn two_generators_agree_on_a_point_with_a_negative_gluino_mass() {
    let [softsusy, spheno] = ["amsb-softsusy", "amsb-spheno"].map(|name| run(&[], &example(name)));
    for (parent, daughters) in
        [(25, [5, -5]), (35, [5, -5]), (36, [5, -5]), (36, [15, -15]), (36, [6, -6]), (37, [6, -5])]
    {
        let ratio = width(&softsusy, parent, &daughters) / width(&spheno, parent, &daughters);
        assert!((ratio - 1.0).abs() < 0.05, "{parent} -> {daughters:?}: {ratio}");
    }
    // SPheno 4.0.5 gives 1.53 GeV and FeynHiggs 2.18 gives 1.59; with the sign of M3 lost it is 1.09.
    assert!((1.5..1.6).contains(&width(&spheno, 36, &[5, -5])));
}

#[test]
fn a_gravitino_in_the_file_gets_its_own_lines() {
    let input = example("gmsb-spheno");
    let with_mass =
        |mass: &str| width(&run(&["--set", &format!("MASS.1000039={mass}")], &input), 35, &[1_000_022, 1_000_039]);
    assert!((with_mass("1e-10") / with_mass("1e-9") / 100.0 - 1.0).abs() < 1e-6);
}

#[test]
fn json_and_csv_hold_the_numbers_of_the_slha_output() {
    let input = example("sps1a-softsusy");
    let slha = width(&run(&[], &input), 36, &[5, -5]);
    let json: Value = serde_json::from_str(&run(&["--format", "json", "--uncertainty"], &input)).unwrap();
    let decay = &json["particles"][2]["decays"][0];
    assert_eq!((&decay["daughters"], &decay["name"]), (&serde_json::json!([5, -5]), &"b bbar".into()));
    assert!((decay["width"].as_f64().unwrap() / slha - 1.0).abs() < 1e-8);
    for kind in ["theory", "parametric"] {
        assert!((0.01..0.1).contains(&decay["width_error"][kind].as_f64().unwrap()));
    }

    let csv = run(&["--format", "csv", "--uncertainty"], &input);
    let header = csv.lines().next().unwrap().split(',').collect_vec();
    assert!(csv.lines().all(|line| line.split(',').count() == header.len()));
    let row =
        csv.lines().find(|line| line.starts_with("36,") && line.contains(",b bbar,")).unwrap().split(',').collect_vec();
    assert_eq!(
        row[header.iter().position(|name| *name == "width").unwrap()].parse::<f64>().ok(),
        decay["width"].as_f64()
    );
}

#[test]
fn the_couplings_for_higgsbounds_obey_their_sum_rule() {
    let output = run(&["--higgsbounds"], &example("light-charged-softsusy"));
    let coupling = |codes: &str| -> f64 {
        let line = output
            .lines()
            .find(|line| line.split('#').next().unwrap().split_whitespace().skip(1).join(" ") == format!("3 {codes}"));
        line.unwrap().split_whitespace().next().unwrap().parse().unwrap()
    };
    assert!((coupling("25 24 24").hypot(coupling("35 24 24")) - 1.0).abs() < 1e-8);
    assert_eq!(coupling("36 25 23"), coupling("35 23 23"));
    assert_eq!(coupling("36 24 24"), 0.0);
}

#[test]
fn explain_names_the_line_of_an_input_and_multiplies_out() {
    let input = example("large-tanb-spheno");
    let explanation = run(&["explain"], &input);
    let line = input.lines().position(|line| line.contains("tan[beta](Q)")).unwrap() + 1;
    assert!(explanation.contains(&format!("line {line}, HMIX 2")));
    let steps =
        explanation.split("  A -> b bbar").nth(1).unwrap().lines().skip(1).take_while(|line| !line.contains(" = "));
    let product: f64 = steps
        .map(|line| line.trim_start_matches([' ', 'x']).split(' ').next().unwrap().parse::<f64>().unwrap())
        .product();
    assert!((product / width(&run(&[], &input), 36, &[5, -5]) - 1.0).abs() < 2e-5);
    assert!(explanation.contains("resummed Delta_b"));
}

#[test]
fn bad_input_is_refused_with_its_place_and_nothing_on_stdout() {
    let good = example("sps1a-softsusy");
    let line = good.lines().position(|line| line.contains("# h0")).unwrap() + 1;
    let with_h = |text: &str| good.lines().map(|line| if line.contains("# h0") { text } else { line }).join("\n");
    for (input, words) in [
        (String::new(), vec!["empty".to_owned()]),
        (with_h(" 25 heavy"), vec![format!("<stdin>:{line}:"), "heavy".into()]),
        (with_h(" 25 NaN"), vec![format!("<stdin>:{line}:")]),
        (with_h(" 25 -110"), vec![format!("<stdin>:{line}:"), "MASS 25".into()]),
        (with_h(""), vec!["MASS 25".into()]),
        (
            format!("{good}BLOCK SPINFO\n 4 no electroweak breaking\n"),
            vec!["SPINFO 4".into(), "no electroweak breaking".into()],
        ),
    ] {
        let message = refusal(1, &[], &input);
        assert!(words.iter().all(|word| message.contains(word)) && message.contains("help:"), "{message}");
    }
    assert!(refusal(1, &["no-such-file.slha"], "").contains("no-such-file.slha"));
    assert!(refusal(1, &["sm", "--mass", "-5"], "").contains("-5"));
    let both = ["--spectrum", "cqw", "--set", "At=100", "--set", "Xt=2000"];
    assert!(refusal(1, &both, &good).contains("At and Xt set the same input"));
    assert!(refusal(1, &["--set", "nonsense=1"], &good).contains("nonsense"));
}

#[test]
fn no_invalid_option_is_accepted() {
    for options in [
        "--format xml",
        "--physics 2020",
        "--spectrum both",
        "--off-shell none",
        "--set MA",
        "--set MA=nan",
        "sm --mass x",
        "--higgsbounds --format json",
        "--higgsbounds --off-shell generator",
        "--model hmssm",
        "--model sm in.slha",
        "diff a b --rtol -1",
    ] {
        assert!(refusal(2, &options.split(' ').collect_vec(), "").contains("error:"), "{options}");
    }
}

#[test]
fn warnings_reach_stderr_and_dcinfo_unless_quiet_and_refuse_when_strict() {
    let with =
        |option: &[&str]| command().args(["sm", "--mass", "900", "--format", "slha"]).args(option).output().unwrap();
    let (plain, quiet) = (with(&[]), with(&["--quiet"]));
    assert!(String::from_utf8(plain.stderr).unwrap().contains("self-coupling"));
    assert_eq!((&quiet.stdout, quiet.stderr.len()), (&plain.stdout, 0));
    assert!(
        String::from_utf8(plain.stdout)
            .unwrap()
            .lines()
            .any(|line| line.starts_with("     3 ") && line.contains("self-coupling"))
    );
    assert!(refusal(1, &["sm", "--mass", "900", "--strict"], "").contains("self-coupling"));
    for name in EXAMPLES {
        run(&["--strict"], &example(name));
    }
}

#[test]
fn the_output_may_be_the_input_and_a_refusal_leaves_it_alone() {
    let folder = TempDir::new().unwrap();
    let (input, path) = (example("mh125-softsusy"), folder.path().join("point.slha"));
    let name = path.to_str().unwrap();
    fs::write(&path, &input).unwrap();
    refusal(1, &[name, "-o", name, "--set", "MASS.25=-1"], "");
    assert_eq!(fs::read_to_string(&path).unwrap(), input);
    assert_eq!(run(&[name, "-o", name], ""), "");
    assert_eq!(fs::read_to_string(&path).unwrap(), run(&["-"], &input));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);

    let packed = format!("{name}.gz");
    run(&[name, "-o", &packed], "");
    assert_eq!(fs::read(&packed).unwrap()[..2], [0x1f, 0x8b]);
    assert_eq!(run(&[&packed], ""), run(&["-"], &input));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = std::process::Command::new(env!("CARGO_BIN_EXE_hdecay-slha"));
    let mut child = child.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(example("mh125-softsusy").as_bytes()).unwrap();
    let mut messages = String::new();
    child.stderr.take().unwrap().read_to_string(&mut messages).unwrap();
    assert_eq!((child.wait().unwrap().code(), messages.as_str()), (Some(0), ""));
}

#[test]
fn diff_follows_diff() {
    let folder = TempDir::new().unwrap();
    let file = |name: &str, text: &str| {
        fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).to_str().unwrap().to_owned()
    };
    let a = file("a", "DECAY 25 4e-3\n 0.75 2 5 -5\n 0.25 2 21 21\n");
    let near = file("near", "decay 25 4.002D-3\n 0.25 2 21 21\n 0.75 2 -5 5\n");
    let more = file("more", "DECAY 25 4e-3\n 0.75 2 5 -5\n 0.25 2 21 21\n 1e-9 2 22 22\nDECAY 35 1\n");
    let diff = |arguments: &[&str]| {
        let output = command().arg("diff").args(arguments).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    };
    assert_eq!(diff(&[&a, &near]), (0, String::new()));
    let (status, report) = diff(&[&a, &near, "--rtol", "1e-4"]);
    assert_eq!((status, report.lines().count(), report.starts_with("DECAY 25 total width")), (1, 1, true));
    assert!(diff(&[&a, &more]).1.contains("DECAY 25 -> 22 22"));
    assert_eq!(diff(&[&a, &more, "--min-ratio", "1e-6"]), (1, format!("DECAY 35 is only in {more}\n")));
    let (none, broken) = (file("none", "BLOCK MASS\n 25 125\n"), file("broken", "DECAY 25 NaN\n"));
    for pair in [[&none, &none], [&a, &broken], [&a, &"missing".to_owned()]] {
        assert_eq!(diff(&pair.map(String::as_str)).0, 2);
    }
}

#[test]
fn help_completions_and_the_manual_know_the_commands() {
    assert!(run(&["--help"], "").contains("hdecay-slha in.slha > out.slha"));
    assert!(run(&["completions", "bash"], "").contains("--off-shell"));
    let manual = run(&["man"], "");
    assert!(manual.contains(".TH hdecay-slha 1") && manual.contains(".SH \"HDECAY-SLHA DIFF\""));
}

#[test]
fn the_light_quark_masses_of_sminputs_are_used() {
    let with = |entries: &str, quark: i64| {
        width(&run(&[], &format!("BLOCK MASS\n 25 125\nBLOCK SMINPUTS\n{entries}")), 25, &[quark, -quark])
    };
    // The default m_c(3 GeV) = 0.986 GeV is m_c(m_c) = 1.2712 GeV, by RunDec.
    assert!((with(" 24 1.2712\n", 4) / with("", 4) - 1.0).abs() < 1e-3);
    assert!(with(" 24 1.4\n", 4) > 1.2 * with("", 4));
    assert!((with(" 23 0.19\n", 3) / with("", 3) - 4.0).abs() < 0.05);
    assert_eq!(with(" 24 0\n", 4), with("", 4));
}

#[test]
fn the_help_and_the_manual_of_a_command_begin_with_what_it_does() {
    let manual = run(&["man"], "");
    for (name, start) in [
        ("sm", "The Standard Model"),
        ("card", "Read HDECAY"),
        ("scan", "Vary inputs"),
        ("batch", "Add DECAY tables"),
        ("plot", "Draw ratios"),
        ("explain", "Show where"),
        ("diff", "Compare the decay tables"),
    ] {
        assert!(["-h", "--help"].iter().all(|help| run(&[name, help], "").starts_with(start)), "{name}");
        assert!(manual.contains(&format!(".SH \"HDECAY-SLHA {}\"\n{start}", name.to_uppercase())), "{name}");
    }
    assert!(run(&["--help"], "").starts_with("Higgs decays"));
}
