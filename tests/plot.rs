//! `hdecay-slha plot`, from the arguments to what the SVG shows.
#![cfg(feature = "cli")]

use assert_cmd::assert::Assert;
use assert_cmd::cargo::cargo_bin_cmd;
use itertools::Itertools;
use roxmltree::{Document, Node};

const SUSY_CARD: &str = "slha-examples/cards/paper-table5.in";
/// How far the baseline of a label lies below its middle, in pixels.
const BASELINE: f64 = 4.9;

fn run(arguments: &str) -> Assert {
    cargo_bin_cmd!("hdecay-slha").args(arguments.split_whitespace()).assert()
}

/// Standard output and standard error.
fn streams(outcome: Assert) -> (String, String) {
    let output = outcome.get_output();
    [&output.stdout, &output.stderr].map(|bytes| String::from_utf8(bytes.clone()).unwrap()).into()
}

fn plot(arguments: &str) -> String {
    streams(run(&format!("plot {arguments}")).success()).0
}

/// One column of a scan.
fn scanned(arguments: &str, column: &str) -> Vec<f64> {
    let (text, _) = streams(run(&format!("scan {arguments} --columns {column}")).success());
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let index = reader.headers().unwrap().iter().position(|name| name == column).unwrap();
    reader.records().map(|row| row.unwrap()[index].parse().unwrap()).collect()
}

fn text_of(node: Node) -> String {
    node.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect()
}

/// The content of each element of this name.
fn contents(svg: &str, name: &str) -> Vec<String> {
    Document::parse(svg).unwrap().descendants().filter(|node| node.has_tag_name(name)).map(text_of).collect()
}

fn assert_shows(svg: &str, labels: &[&str]) {
    let texts = contents(svg, "text");
    assert!(labels.iter().all(|label| texts.iter().any(|text| text == label)), "{labels:?} in {texts:?}");
}

/// The outline of each path that has this attribute.
fn outlines(svg: &str, attribute: &str, value: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let paths = document.descendants().filter(|node| node.attribute(attribute) == Some(value));
    paths.map(|node| node.attribute("d").unwrap().to_owned()).collect()
}

fn numbers(outline: &str) -> Vec<f64> {
    outline.split(|c: char| c == ' ' || c.is_alphabetic()).filter_map(|word| word.parse().ok()).collect()
}

/// The value and the height of each label of the vertical axis.
fn vertical_ticks(svg: &str) -> Vec<(f64, f64)> {
    let tick = |node: Node| {
        let parts = node.children().map(|part| text_of(part).replace('−', "-")).collect_vec();
        let number = match &parts[..] {
            [ten, power] if ten == "10" => format!("1e{power}"),
            _ => parts.join("e").replace("×10", ""),
        };
        (number.parse().unwrap(), node.attribute("y").unwrap().parse::<f64>().unwrap() - BASELINE)
    };
    let document = Document::parse(svg).unwrap();
    document.descendants().filter(|node| node.attribute("text-anchor") == Some("end")).map(tick).collect()
}

#[test]
fn a_curve_read_against_its_axis_gives_the_numbers_of_the_scan() {
    let cases = [
        ("--vary MH=110,160", "--channel bb", "BR_h_bb"),
        ("--vary MH=100,200", "--show total", "width_h"),
        ("--vary MH=120,200", "--show width --channel ZZ", "width_h_ZZ"),
        (&format!("{SUSY_CARD} --vary MA=50,90"), "--boson H --channel WHp", "BR_H_HpW"),
        (&format!("{SUSY_CARD} --vary MA=250,1500"), "--boson H --channel neutralinos", "BR_H_neutralinos"),
    ];
    for (start, figure, column) in cases {
        let svg = plot(&format!("{start} {figure}"));
        let expected = scanned(&format!("{start} --partial-widths"), column);
        let ticks = vertical_ticks(&svg);
        let (low, high) = (ticks[0], ticks[ticks.len() - 1]);
        let heights = numbers(&outlines(&svg, "class", "curve")[0]).into_iter().skip(1).step_by(2);
        for (height, expected) in heights.zip_eq(expected) {
            let wanted = low.1 + (high.1 - low.1) * (expected / low.0).log(high.0 / low.0);
            assert!((height - wanted).abs() < 0.5, "{column}: {expected} is at {height}, not {wanted}");
        }
    }
}

#[test]
fn labels_are_in_physics_notation_on_a_white_page() {
    let svg = plot("--vary MH=100:200:5");
    assert_shows(&svg, &["BR(H)", "MH [GeV]", "bb", "τ+τ−", "γγ", "W+W−", "10−4"]);
    assert!(svg.contains(r#"b<tspan text-decoration="overline">b</tspan>"#));
    assert!(svg.contains(r#"M<tspan font-size="10" dy="4">H</tspan>"#));
    assert!(svg.contains(r##"height="400" fill="#fff""##));
}

#[test]
fn channels_are_chosen_by_size_or_by_name() {
    let count = |options| outlines(&plot(&format!("--vary MH=124,126 {options}")), "class", "curve").len();
    // bb, WW, gg, ττ, cc and ZZ are above 1%.
    assert_eq!(count("--min-ratio 0.01"), 6);
    assert_eq!(count("--min-ratio 0.01 --channel mumu,gammaZ"), 2);
}

#[test]
fn each_boson_has_a_panel_whose_lines_all_differ() {
    let svg = plot(&format!("{SUSY_CARD} --vary MA=60:1500:8:log --boson h,H,A,H+,t --min-ratio 1e-9"));
    assert_shows(&svg, &["BR(h)", "BR(H)", "BR(A)", "BR(H+)", "BR(t)", "squarks", "H±W∓", "τ+ντ"]);
    let document = Document::parse(&svg).unwrap();
    for panel in document.descendants().filter(|node| node.has_tag_name("g")) {
        let curves = panel.children().filter(|node| node.has_attribute("class"));
        assert!(curves.map(|node| ["stroke", "stroke-dasharray"].map(|name| node.attribute(name))).all_unique());
    }
}

#[test]
fn curves_can_run_over_the_bosons_own_mass() {
    let svg = plot(&format!("{SUSY_CARD} --vary MA=100:500:3 --show ratio,total --against-mass"));
    assert_shows(&svg, &["Mh [GeV]", "MH [GeV]", "MA [GeV]", "MH± [GeV]", "MΦ [GeV]", "Γ(Φ) [GeV]"]);
}

#[test]
fn every_model_and_kind_of_start_can_be_drawn() {
    let two_doublets = "--set type=1 --set tanb=3 --set m12sq=4e4 --set MH2=400 --set MA=420 --set MHp=410";
    let cases = [
        ("--model mssm --set tanb=10 --vary MA=400,800", "MA [GeV]"),
        ("--model hmssm --set MA=400 --vary tanb=2,5", "tan β"),
        (&format!("--model 2hdm {two_doublets} --vary cba=-0.1,0.1"), "cos(β − α)"),
        ("--model rescaled --vary ctau=0.5,2", "cτ"),
        ("--model fermiophobic --vary MH=100,140", "γγ"),
        ("--model sm4 --set mtp=500 --set mbp=450 --set mtaup=400 --vary mnup=50,300", "ν′ν′"),
        ("slha-examples/sps1a-softsusy.slha --vary SMINPUTS.6=170,175", "mt [GeV]"),
        ("slha-examples/sps1a-softsusy.slha --vary MASS.1000022=90,100", "MASS.1000022"),
    ];
    cases.iter().for_each(|(arguments, label)| assert_shows(&plot(arguments), &[label]));
}

#[test]
fn the_bytes_depend_neither_on_the_threads_nor_on_the_order_of_the_values() {
    assert_eq!(plot("--vary MH=110:180:71 --jobs 1"), plot("--vary MH=110:180:71 --jobs 3"));
    assert_eq!(plot("--vary MH=110,120,130"), plot("--vary MH=120,130,110"));
}

#[test]
fn bad_points_leave_a_gap_and_one_warning() {
    // The lighter stop is tachyonic at large |At|.
    let arguments = format!("plot {SUSY_CARD} --vary At=-9000:9000:19 --show total --boson A");
    let (svg, stderr) = streams(run(&format!("{arguments} --quiet")).success());
    let ends = numbers(&outlines(&svg, "class", "curve")[0]).into_iter().step_by(2).minmax().into_option().unwrap();
    assert!(ends.0 > 100.0 && ends.1 < 320.0, "{ends:?}");
    assert!(stderr.lines().count() <= 2 && stderr.contains("at At = -9000, and likewise at"), "{stderr}");
    assert!(contents(&svg, "desc")[0].contains("no result"));
    run(&format!("{arguments} --strict")).code(1).stdout("");
}

#[test]
fn a_map_puts_each_point_in_its_cell() {
    let svg = plot("--vary MH=-300,100,500 --vary ct=0,1 --channel tt --min-ratio 1e-9");
    assert_shows(&svg, &["BR(H → tt)", "MH [GeV]", "ct", "no result", "below scale"]);
    assert_eq!(outlines(&svg, "fill", "url(#failed)")[0], "M0 0H105V160H0zM0 160H105V320H0z");
    assert_eq!(outlines(&svg, "fill", "#ddd")[0], "M105 0H315V160H105zM105 160H420V320H105z");
}

#[test]
fn a_map_is_yellow_where_it_is_largest() {
    let svg = plot("--vary MH=120,130 --vary cb=1,30 --show total");
    let document = Document::parse(&svg).unwrap();
    let green = |outline| {
        let cell = document.descendants().find(|node| node.attribute("d").is_some_and(|d| d.contains(outline)));
        u8::from_str_radix(&cell.unwrap().attribute("fill").unwrap()[3..5], 16).unwrap()
    };
    assert!(green("H420V160") > 200 && green("M0 160") < 40);
}

#[test]
fn a_title_stays_text() {
    let title = "<b>A&B</b> M_{A} \"x\"";
    let arguments = ["plot", "--vary", "MH=120,130", "--title", title];
    let (svg, _) = streams(cargo_bin_cmd!("hdecay-slha").args(arguments).assert().success());
    assert_shows(&svg, &[title]);
    assert_eq!(contents(&svg, "title"), [title]);
}

#[test]
fn a_refusal_says_why_and_writes_nothing() {
    let cases = [
        ("", 2, "give one --vary"),
        ("--vary MH=1,2 --vary mt=1,2 --vary mb=1,2", 2, "give one --vary"),
        ("--vary MH=125", 2, "at least two values"),
        ("--vary MH=100:200", 2, "START:STOP:COUNT"),
        ("--vary MH=100:200:1e6", 2, "at most 250000"),
        ("--vary MH=120,130 --vary mt=170,175", 2, "a map needs --channel"),
        ("--vary MH=120,130 --vary mt=170,175 --show total --against-mass", 2, "exactly one --vary"),
        ("--vary MH=120,130 --show total --channel bb", 2, "--show ratio or width"),
        ("--vary MH=120,130 --boson Z", 2, "h, H, A, H+ or t"),
        ("--vary MH=120,130 --min-ratio 0", 2, "between 0 and 1"),
        ("--vary MH=120,130 --boson A", 1, "no decays of A"),
        ("--vary MH=120,130 --channel tt", 1, "--channel takes bb, WW"),
        ("--vary MH=120,130 --min-ratio 0.99", 1, "no ratio reaches 0.99"),
        ("--vary MH=-2,-1", 1, "no point has a result"),
        ("--vary MH=125,125", 1, "MH does not change"),
        ("--vary mt=170,175 --against-mass", 1, "leave out --against-mass"),
    ];
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("out.svg");
    for (arguments, code, message) in cases {
        let outcome =
            cargo_bin_cmd!("hdecay-slha").args(["plot", "-o"]).arg(&output).args(arguments.split_whitespace()).assert();
        let (_, stderr) = streams(outcome.code(code));
        assert!(stderr.contains(message) && !output.exists(), "{arguments}: {stderr}");
    }
}
