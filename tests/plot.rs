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
        (&format!("{SUSY_CARD} --vary MA=400,1500"), "--boson H --channel N2N1", "BR_H_N1N2"),
        (&format!("{SUSY_CARD} --vary MA=100,300"), "--show coupling_h_bb --y-scale log", "coupling_h_bb"),
        ("--vary MH=110,160", "--channel bb --y-range 1e-3:10", "BR_h_bb"),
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
    assert!(svg.contains(r#"M<tspan dy="3.5" font-size="10.1">H</tspan>"#));
    assert!(svg.lines().nth(1).unwrap().ends_with(r##"fill="#fff"/>"##));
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
    for panel in document.descendants().filter(|node| node.has_attribute("clip-path")) {
        let curves = panel.descendants().filter(|node| node.attribute("class") == Some("curve"));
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
        ("--model mssm --physics 2018 --set tanb=10 --vary MA=400,800", "MA [GeV]"),
        ("--model hmssm --set MA=400 --vary tanb=2,5", "tan β"),
        (&format!("--model 2hdm {two_doublets} --vary cba=-0.1,0.1"), "cos(β − α)"),
        ("--model rescaled --vary ctau=0.5,2", "cτ"),
        ("--model fermiophobic --vary MH=100,140", "γγ"),
        ("--model sm4 --set mtp=500 --set mbp=450 --set mtaup=400 --vary mnup=50,300", "ν′ν′"),
        ("slha-examples/sps1a-softsusy.slha --vary SMINPUTS.6=170,175", "mt [GeV]"),
        ("slha-examples/nmssm-softsusy.slha --physics 2018 --vary mt=170,175", "BR(A2)"),
        ("slha-examples/cp-violating-cpsuperh.slha --physics 2018 --vary mt=170,175 --show scalar_A_*", "κS(A)"),
        ("slha-examples/sps1a-softsusy.slha --vary MASS.37=400,410", "MH± [GeV]"),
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
    assert!(ends.0 > 100.0 && ends.1 < 340.0, "{ends:?}");
    assert!(stderr.lines().count() <= 2 && stderr.contains("at At = -9000, and likewise at"), "{stderr}");
    assert!(contents(&svg, "desc")[0].contains("no result"));
    run(&format!("{arguments} --strict")).code(1).stdout("");
}

#[test]
fn a_coarse_map_puts_each_point_in_its_cell() {
    let svg = plot("--vary MH=-300,100,500 --vary ct=0,1 --channel tt --levels 0.01");
    assert_shows(&svg, &["BR(H → tt)", "MH [GeV]", "ct", "no result"]);
    assert_eq!(outlines(&svg, "class", "failed")[0], "M0 170H110V340H0zM0 0H110V170H0z");
    assert_eq!(outlines(&svg, "class", "band")[1], "M330 0H440V170H330z");
}

#[test]
fn a_contour_runs_where_the_quantity_has_its_level_and_says_which() {
    // The coupling to b is cb, and the mass is MH.
    let plane = "--vary MH=100:140:5 --vary cb=0.1:10:41:log --physics 1997 --show coupling_h_bb --levels 1,3";
    let svg = plot(&format!("{plane} --contour mass_h=125 --x-range 100:135"));
    let inside = |level: &str| {
        let points = numbers(&outlines(&svg, "data-level", level)[0]).into_iter().tuples();
        points.filter(|(x, y)| (0.0..=510.0).contains(x) && (-0.1..=340.1).contains(y)).collect_vec()
    };
    let on = |level, is_on: fn(&(f64, f64)) -> bool| !inside(level).is_empty() && inside(level).iter().all(is_on);
    assert!(
        on("3", |point| (point.1 - 170.0 * (1.0 - 3_f64.log10())).abs() < 0.5 || point.1 == 0.0),
        "{:?}",
        inside("3")
    );
    assert!(on("125", |point| (point.0 - 440.0 * 25.0 / 35.0).abs() < 0.1 || point.0 > 440.0), "{:?}", inside("125"));
    // On the contour, and on the colour bar.
    assert_eq!(contents(&svg, "text").iter().filter(|text| *text == "3").count(), 2);
    assert_shows(&svg, &["125", "κ(Hbb)"]);
}

#[test]
fn the_plane_of_a_scenario_has_the_contours_of_the_light_mass_and_states_its_inputs() {
    let plane = "--model mh125 --physics 2018 --vary MA=300:900:5 --vary tanb=3:30:5:log --boson H --channel tautau";
    let svg = plot(plane);
    assert_shows(&svg, &["BR(H → τ+τ−)", "Mh [GeV]", "120", "122"]);
    let text = contents(&svg, "text").join(" ");
    for stated in
        ["Model mh125", "μ = M1 = M2 = 1000 GeV", "At = Ab = Aτ,", "Xt = 2800 GeV", "mt = 172.5", "physics 2018"]
    {
        assert!(text.contains(stated), "{stated} in {text}");
    }
    assert!(!text.contains("MA =") && !text.contains("tan β ="), "{text}");
    let bare = plot(&format!("{plane} --contour none --caption="));
    assert!(!bare.contains("data-level=\"122\"") && !bare.contains("Model"));
}

#[test]
fn points_with_a_warning_are_hatched() {
    // The hMSSM draws one at a large tan β.
    let hatched = |arguments: &str| {
        let svg = plot(&format!("--model hmssm --physics 2018 --show total --boson A {arguments}"));
        let document = Document::parse(&svg).unwrap();
        let lines = document.descendants().find(|node| node.attribute("class") == Some("warning"))?;
        assert_shows(&svg, &["warning"]);
        Some(lines.parent()?.prev_sibling_element()?.first_child()?.attribute("d")?.to_owned())
    };
    assert_eq!(hatched("--set MA=500 --vary tanb=2,3"), None);
    assert_eq!(hatched("--set MA=500 --vary tanb=3,50").unwrap(), "M220 0H440V340H220z");
    assert_eq!(hatched("--vary MA=500,600 --vary tanb=3,50").unwrap(), "M0 0H440V170H0z");
    // A warning that is the same everywhere is spelled out, and hides no other.
    let svg = plot(&format!("{SUSY_CARD} --vary MA=300,400 --show total"));
    assert!(svg.contains("At every point: the physics of 1997") && outlines(&svg, "class", "warning").is_empty());
}

#[test]
fn a_channel_has_one_line_in_every_figure() {
    let lines = |arguments: &str| {
        let svg = plot(arguments);
        let document = Document::parse(&svg).unwrap();
        let pens = document.descendants().filter(|node| node.attribute("d").is_some_and(|d| d.ends_with("h30")));
        let pens = pens.map(|node| ["stroke", "stroke-dasharray"].map(|name| node.attribute(name).unwrap().to_owned()));
        let names = document.descendants().filter(|node| node.attribute("x") == Some("491")).map(text_of);
        names.zip(pens).collect::<std::collections::BTreeMap<_, _>>()
    };
    let all = lines("--vary MH=100,600");
    let susy = format!("{SUSY_CARD} --vary MA=200,900 --boson A");
    for other in ["--vary MH=150,170 --channel gg,ZZ", "--vary MH=120,130 --show coupling_h_*", &susy].map(lines) {
        let shared = other.iter().filter(|(name, _)| all.contains_key(*name)).collect_vec();
        assert!(shared.len() >= 2 && shared.iter().all(|(name, pen)| all[*name] == **pen), "{other:?}");
    }
}

#[test]
fn the_name_of_the_file_chooses_the_picture_and_no_text_touches_its_edge() {
    let folder = tempfile::tempdir().unwrap();
    let long = format!("{} $χ_1^0$ {}", "Wide words ".repeat(12), "W".repeat(70));
    let write = |name: &str, title: &str| {
        let path = folder.path().join(name);
        let arguments = ["plot", "--vary", "MH=120,130", "--channel", "tautau,bb", "--title", title, "-o"];
        cargo_bin_cmd!("hdecay-slha").args(arguments).arg(&path).output().unwrap();
        std::fs::read(path)
    };
    let picture = resvg::tiny_skia::Pixmap::decode_png(&write("a.PNG", &long).unwrap()).unwrap();
    let rows = picture.pixels().chunks(picture.width() as usize).collect_vec();
    let ink = |row: &[resvg::tiny_skia::PremultipliedColorU8]| row.iter().filter(|dot| dot.red() < 255).count();
    assert!(rows.iter().all(|row| ink(&row[..10]) + ink(&row[row.len() - 10..]) == 0));
    assert!(ink(rows[0]) + ink(rows[rows.len() - 1]) == 0 && ink(rows[50]) > 100);

    let pdf = write("a.pdf", &long).unwrap();
    assert!(pdf.starts_with(b"%PDF-") && pdf == write("b.pdf", &long).unwrap());
    assert!(write("c.pdf", "希").is_err() && write("c.svg", "希").is_ok() && write("c.eps", "").is_err());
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
        ("--vary MH=120,130 --channel tt", 1, "no channel `tt` is open"),
        ("--vary MH=120,130 --channel hh", 1, "--channel takes bb, "),
        ("--vary MH=120,130 --show BR_h_xx", 1, "this model has BR_h_bb"),
        ("--vary MH=120,130 --show alpha", 1, "no value for alpha"),
        ("--vary MH=120,130 --levels 0.1", 2, "need a second --vary"),
        ("--vary MH=120,130 --y-range 1:1", 2, "HIGH must lie above LOW"),
        ("--vary MH=120,130 --y-range 0:1 --y-scale log", 2, "cannot reach zero"),
        ("--vary ct=-1,1 --x-scale log", 1, "cannot show ct = -1"),
        ("--vary MH=120,130 --x-range 1:2", 1, "within the ranges"),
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
