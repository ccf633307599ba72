//! The public interface, as another crate sees it.

use hdecay_slha::{Channel, Columns, Decays, Error, ErrorKind, Model, OffShell, Options, Scan, Slha, Spectrum};
use hdecay_slha::{Table, Warning, WarningKind};

const FILE: &str = "slha-examples/sps1a-softsusy.slha";

fn file() -> Slha {
    Slha::parse(std::fs::read(FILE).unwrap()).unwrap()
}

fn compute(model: &Model) -> Decays {
    model.decays(&Options::default()).unwrap()
}

fn widths(decays: &Decays) -> Vec<f64> {
    decays.tables().flat_map(|table| table.channels()).map(|channel| channel.width()).collect()
}

fn two_doublets() -> Model {
    let masses = [("MH2", 500.0), ("MA", 510.0), ("MHp", 505.0), ("m12sq", 1e5)];
    Model::named("2hdm", &[&masses[..], &[("type", 2.0), ("tanb", 2.0), ("cba", 0.05)]].concat()).unwrap()
}

/// Models of every kind, each moved from its start.
fn moved_models() -> Vec<Model> {
    let mssm = Model::named("mssm", &[("MA", 400.0), ("tanb", 5.0), ("Xt", 2000.0)]).unwrap();
    let cases: [(Model, &[(&str, f64)]); 6] = [
        (Model::standard(125.0).unwrap(), &[("MH", 300.123_456_789_012), ("mt", 173.0)]),
        (Model::standard(125.0).unwrap(), &[("ct", 1.2), ("cgaga", 0.5)]),
        (mssm, &[("tanb", 30.0), ("MSUSY", 1200.0), ("M2", 150.0)]),
        (two_doublets(), &[("tanb", 3.0), ("alpha", -0.3), ("type", 1.0)]),
        (Model::from_slha(&file(), Spectrum::Cqw).unwrap(), &[("mu", -300.0), ("Xt", 100.0), ("EXTPAR.26", 800.0)]),
        (Model::from_slha(&file(), Spectrum::File).unwrap(), &[("MH", 125.0)]),
    ];
    let moved = |(mut model, changes): (Model, &[(&str, f64)])| {
        for &(name, value) in changes {
            model.set(name, value).unwrap();
        }
        model
    };
    cases.map(moved).into()
}

#[test]
fn every_type_can_cross_threads() {
    fn check<T: Send + Sync + std::fmt::Debug>() {}
    check::<(Slha, Model, Options, Decays, Table, Channel, Scan, Columns, Error, Warning)>();
}

#[cfg(feature = "cli")]
#[test]
fn the_output_is_that_of_the_command() {
    use hdecay_slha::Physics;
    let command = |arguments: &str| {
        let mut command = assert_cmd::cargo::cargo_bin_cmd!("hdecay-slha");
        command.args(arguments.split(' ')).assert().success().get_output().stdout.clone()
    };
    let mut model = Model::from_slha(&file(), Spectrum::Auto).unwrap();
    assert!(compute(&model).to_slha(OffShell::Generator).unwrap() == command(FILE));
    let bounds = model.decays(&Options::default().higgsbounds(true)).unwrap();
    assert!(bounds.to_slha(OffShell::TwoBody).unwrap() == command(&format!("{FILE} --higgsbounds")));
    assert!(bounds.to_slha(OffShell::Generator).is_err());

    model = Model::from_slha(file().set("tanb", 20.0), Spectrum::Cqw).unwrap();
    let moved = model.set("MA", 800.0).unwrap().decays(&Options::default().physics(Physics::Paper1997)).unwrap();
    let arguments = format!("{FILE} --spectrum cqw --set tanb=20 --set MA=800 --physics 1997");
    assert!(moved.to_slha(OffShell::Generator).unwrap() == command(&arguments));

    let standard = Model::standard(125.09).unwrap().decays(&Options::default().uncertainty(true)).unwrap();
    assert!(standard.to_json().unwrap().into_bytes() == command("sm --mass 125.09 --uncertainty --format json"));
}

#[test]
fn the_written_point_is_the_computed_one() {
    for model in moved_models() {
        let decays = compute(&model);
        let json: serde_json::Value = serde_json::from_str(&decays.to_json().unwrap()).unwrap();
        let rows = json["particles"].as_array().unwrap().iter().flat_map(|table| table["decays"].as_array().unwrap());
        let written: Vec<f64> = rows.map(|row| row["width"].as_f64().unwrap()).collect();
        approx::assert_relative_eq!(&written[..], &widths(&decays)[..], max_relative = 1e-9, epsilon = 0.0);
    }
}

#[test]
fn what_was_set_stays_set_and_the_past_leaves_no_trace() {
    let mut model = two_doublets();
    let before = widths(&compute(&model));
    for tan_beta in [7.3, 0.9, 41.0] {
        approx::assert_relative_eq!(model.set("tanb", tan_beta).unwrap().get("cba").unwrap(), 0.05, epsilon = 1e-14);
    }
    assert_eq!(widths(&compute(model.set("tanb", 2.0).unwrap())), before);

    let mut model = Model::named("mssm", &[("MA", 400.0), ("tanb", 5.0), ("Xt", 2000.0)]).unwrap();
    assert_eq!(model.set("tanb", 10.0).unwrap().get("At"), Ok(2100.0));
    assert_eq!(model.set("At", 500.0).unwrap().set("tanb", 20.0).unwrap().get("Xt"), Ok(450.0));
    assert_eq!(model.set("tanb", f64::NAN).unwrap_err().kind(), ErrorKind::Unphysical);
    assert_eq!(model.set("cba", 0.0).unwrap_err().kind(), ErrorKind::Unsupported);
    assert_eq!(model.set("MA", 300.0).unwrap().get("tanb"), Ok(20.0));
}

#[test]
fn only_a_closed_channel_looks_like_zero() {
    let decays = compute(&Model::from_slha(&file(), Spectrum::Auto).unwrap());
    assert!(decays.ratio(25, &[5, -5]).unwrap() > 0.5);
    assert_eq!(decays.width(37, &[6, -5]), decays.width(37, &[-5, 6]));
    for (parent, daughters) in [(25, [6, -6]), (6, [5, 37]), (35, [1_000_006, -2_000_006]), (36, [35, 23])] {
        assert_eq!(decays.ratio(parent, &daughters), Ok(0.0), "{parent} {daughters:?}");
    }
    let mistakes: [(i32, &[i32]); 11] = [
        (45, &[5, -5]),
        (-37, &[-6, 5]),
        (25, &[5, 5]),
        (25, &[55, -55]),
        (25, &[22, -22]),
        (25, &[11, -11]),
        (25, &[i32::MIN, 0]),
        (25, &[]),
        (37, &[-6, 5]),
        (35, &[6, -5, -24]),
        (35, &[1_000_012, 1_000_012]),
    ];
    for (parent, daughters) in mistakes {
        assert!(decays.ratio(parent, daughters).is_err(), "{parent} {daughters:?}");
    }
    for table in decays.tables() {
        approx::assert_relative_eq!(table.channels().map(|channel| channel.ratio()).sum::<f64>(), 1.0, epsilon = 1e-12);
    }
}

#[test]
fn errors_are_typed_and_warnings_are_data() {
    let kind = |model: hdecay_slha::Result<Model>| {
        model.and_then(|model| model.decays(&Options::default())).unwrap_err().kind()
    };
    assert_eq!(kind(Model::named("mssm", &[("MA", 400.0)])), ErrorKind::Missing);
    assert_eq!(kind(Model::named("nmssm", &[])), ErrorKind::Unsupported);
    assert_eq!(kind(Model::standard(-1.0)), ErrorKind::Unphysical);
    assert!(Model::standard(f64::NAN).is_err());
    let slha = Slha::parse("BLOCK MASS\n  25 1.2.5\n").unwrap();
    assert_eq!(Model::from_slha(&slha, Spectrum::Auto).unwrap_err().line(), Some(2));

    let decays = compute(&Model::named("hmssm", &[("MA", 400.0), ("tanb", 40.0)]).unwrap());
    assert!(decays.warnings().iter().any(|warning| warning.kind() == WarningKind::Validity));
}

#[test]
fn an_event_file_is_written_whole_or_not_at_all() {
    let written = |events: &str| {
        let slha = Slha::parse(format!("<slha>\nBLOCK MASS\n 25 125\n</slha>\n{events}")).unwrap();
        compute(&Model::from_slha(&slha, Spectrum::Auto).unwrap()).to_slha(OffShell::Generator)
    };
    assert!(written("<event/>\n").unwrap().ends_with(b"</slha>\n<event/>\n"));
    assert_eq!(written(&"<event/>\n".repeat(120_000)).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn a_scan_gives_the_numbers_of_its_points() {
    let columns = Columns::default().partial_widths(true).only(&["width_A_bb", "BR_Hp_taunu"]);
    let slha = Slha::named("mssm").unwrap();
    let scan = Scan::new(&slha, Spectrum::Auto, &["ma", "tb"], &Options::default(), &columns).unwrap();
    assert!(scan.inputs().eq(["MA", "tanb"]));
    let decays = compute(&Model::named("mssm", &[("MA", 400.0), ("tanb", 5.0)]).unwrap());
    let mut row = [0.0; 2];
    scan.compute(&[400.0, 5.0], &mut row).unwrap();
    assert_eq!(row, [decays.width(36, &[5, -5]).unwrap(), decays.ratio(37, &[-15, 16]).unwrap()]);
    for values in [&[400.0, -5.0][..], &[400.0]] {
        assert!(scan.compute(values, &mut row).is_err() && row.iter().all(|cell| cell.is_nan()));
    }
}
