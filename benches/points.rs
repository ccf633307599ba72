//! The time of one point and of one file, through the library and on one thread. No two calls get the same input.

use divan::Bencher;
use hdecay_slha::{Model, Options, Slha, Spectrum};

const FILE: &str = include_str!("../slha-examples/mh125-softsusy.slha");

fn main() {
    divan::main();
}

/// Point number `n` of a sequence that fills the ranges evenly in their logarithms.
fn spread<const D: usize>(n: u32, ranges: [(f64, f64); D]) -> [f64; D] {
    const PRIMES: [f64; 8] = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0];
    std::array::from_fn(|d| {
        let (from, to) = ranges[d];
        from * (to / from).powf((f64::from(n) * PRIMES[d].sqrt()).fract())
    })
}

/// Times `work` on the inputs number 1, 2, 3 and so on, which are made while the clock stands still.
fn each<I, O>(bencher: Bencher, input: impl Fn(u32) -> I, work: impl Fn(&I) -> O) {
    let mut n = 0;
    let next = || {
        n += 1;
        input(n)
    };
    bencher.with_inputs(next).bench_local_refs(|input| work(input));
}

/// Sparticles from 40 GeV to 4 TeV, and M_A from 100 GeV to 2 TeV.
fn mssm_point(n: u32) -> Model {
    let ranges =
        [(100.0, 2000.0), (2.0, 50.0), (400.0, 2500.0), (0.2, 1.0), (0.2, 1.0), (0.8, 1.6), (0.55, 1.0), (0.2, 2.0)];
    let [m_a, tan_beta, squarks, mu, wino, gluino, sleptons, mixing] = spread(n, ranges);
    let relative = [
        ("mu", mu),
        ("M1", 0.5 * wino),
        ("M2", wino),
        ("M3", gluino),
        ("ML3", sleptons),
        ("ME3", sleptons),
        ("Xt", mixing),
    ];
    let mut values = vec![("MA", m_a), ("tanb", tan_beta), ("MSUSY", squarks)];
    values.extend(relative.map(|(name, ratio)| (name, ratio * squarks)));
    Model::named("mssm", &values).expect("the inputs are valid")
}

/// The internal spectrum, four bosons and the top quark.
#[divan::bench(sample_count = 100, sample_size = 200)]
fn mssm(bencher: Bencher) {
    each(bencher, mssm_point, |model| model.decays(&Options::default()).expect("the point is physical"));
}

#[divan::bench(sample_count = 20, sample_size = 50)]
fn mssm_with_uncertainties(bencher: Bencher) {
    each(bencher, mssm_point, |model| {
        model.decays(&Options::default().uncertainty(true)).expect("the point is physical")
    });
}

/// Masses from 80 GeV to 1 TeV.
#[divan::bench(sample_count = 100, sample_size = 200)]
fn standard_model(bencher: Bencher) {
    let point = |n| Model::standard(spread(n, [(80.0, 1000.0)])[0]).expect("the mass is valid");
    each(bencher, point, |model| model.decays(&Options::default()).expect("the point is physical"));
}

/// From the text of a spectrum to its decays, with a different top mass each time.
#[divan::bench(sample_count = 100, sample_size = 50)]
fn file(bencher: Bencher) {
    let top = FILE.lines().find(|line| line.contains("Mtop")).expect("the file has a top mass");
    let text = |n| FILE.replace(top, &format!("6 {:e}", spread(n, [(171.0, 175.0)])[0]));
    let decays = |text: &String| Model::from_slha(&Slha::parse(text)?, Spectrum::Auto)?.decays(&Options::default());
    each(bencher, text, |text| decays(text).expect("the file is valid"));
}
