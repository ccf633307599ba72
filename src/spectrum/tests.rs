//! The whole spectrum, against the tables of hep-ph/9704448, HDECAY 6.61 and analytic limits.

use super::*;
use crate::math::sq;
use crate::model::{Fermion::*, MssmParameters, SmInputs, SoftMasses, Sparticles, StandardModel, TwoDoublets};
use crate::physics::Physics;
use crate::qcd::{QcdInputs, QuarkMass, RunningMass};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use itertools::Itertools;

fn soft(mass: f64) -> SoftMasses {
    SoftMasses { slepton_left: mass, slepton_right: mass, squark_left: mass, up_right: mass, down_right: mass }
}

/// A point with squarks at 1.5 TeV and large stop mixing.
pub fn example() -> MssmParameters {
    MssmParameters {
        scale: 1500.0,
        tan_beta: 10.0,
        m_a: 750.0,
        mu: 1000.0,
        m1: None,
        m2: 1000.0,
        m3: 2500.0,
        soft: [soft(1500.0), soft(1500.0), SoftMasses { down_right: 1600.0, ..soft(1500.0) }],
        a_top: 2800.0,
        a_bottom: 2800.0,
        a_tau: 2800.0,
        gravitino: None,
    }
}

/// The same point with every mass parameter multiplied by `factor`.
pub fn scaled(factor: f64) -> MssmParameters {
    let [scale, m_a, mu, m3, a_top] = [1500.0, 750.0, 1000.0, 2500.0, 2800.0].map(|mass| mass * factor);
    let soft = [soft(scale); 3];
    MssmParameters { scale, m_a, mu, m2: mu, m3, soft, a_top, a_bottom: a_top, a_tau: a_top, ..example() }
}

fn today(parameters: &MssmParameters) -> crate::Result<(TwoDoublets, Sparticles)> {
    mssm(&StandardModel::example(), parameters, &Physics::BEST, &mut Vec::new())
}

/// The point of the paper's Table 2.
fn paper(m_a: f64) -> (StandardModel, TwoDoublets, Sparticles) {
    let qcd = QcdInputs {
        alpha_s: 0.118,
        strange: RunningMass { mass: 0.19, scale: 1.0 },
        charm: QuarkMass::Pole(1.42),
        bottom: QuarkMass::Pole(4.62),
        top: 175.0,
    };
    let inputs =
        SmInputs { fermi_constant: 1.16639e-5, m_z: 91.187, m_w: 80.33, m_tau: 1.7771, qcd, ..SmInputs::DEFAULT };
    let sm = StandardModel::new(&inputs, Physics::PAPER.qcd).unwrap();
    let [a_top, a_bottom, a_tau] = [1500.0; 3];
    let parameters = MssmParameters {
        tan_beta: 1.5,
        m_a,
        mu: 300.0,
        m2: 200.0,
        soft: [soft(500.0); 3],
        a_top,
        a_bottom,
        a_tau,
        ..example()
    };
    let mut warnings = Vec::new();
    let (doublets, sparticles) = mssm(&sm, &parameters, &Physics::PAPER, &mut warnings).unwrap();
    assert_eq!(warnings, []);
    (sm, doublets, sparticles)
}

#[test]
fn higgs_masses_of_table_4_to_every_digit() {
    for (m_a, printed) in [
        (100.0, "70.7080 145.680 126.847"),
        (200.0, "85.8094 221.034 214.686"),
        (300.0, "89.2134 313.454 309.984"),
        (400.0, "90.4005 409.924 407.542"),
        (500.0, "90.9499 507.876 506.054"),
    ] {
        let masses = paper(m_a).1.masses;
        assert_eq!(format!("{:.4} {:.3} {:.3}", masses.light, masses.heavy, masses.charged), printed);
    }
}

#[test]
fn quartics_give_the_higgs_pair_widths_of_table_4() {
    for (m_a, ratio, total) in [(200.0, 0.4320, 0.1237), (300.0, 0.5285, 0.1496), (500.0, 0.009974, 6.600)] {
        let (sm, doublets, _) = paper(m_a);
        let [light, heavy, _] = doublets.neutral_bosons(sm.vev);
        let velocity = (1.0 - sq(2.0 * light.mass / heavy.mass)).sqrt();
        let width = sq(heavy.neutral_pairs[0].1) * velocity / (32.0 * std::f64::consts::PI * heavy.mass);
        assert_relative_eq!(width, ratio * total, max_relative = 5e-4);
    }
}

#[test]
fn sparticle_masses_above_table_5_to_every_digit() {
    let sparticles = paper(100.0).2;
    let printed = |masses: &[f64]| masses.iter().map(|mass| format!("{:.3}", mass.abs())).join(" ");
    assert_eq!(printed(&sparticles.charginos.mass), "157.197 343.795");
    assert_eq!(printed(&sparticles.neutralinos.mass), "85.367 162.619 300.696 348.902");
    for (fermion, masses) in [
        (Top, "244.202 703.413"),
        (Up, "498.877 499.522"),
        (Bottom, "497.816 503.780"),
        (Down, "501.358 500.239"),
        (Tau, "498.934 502.663"),
        (Electron, "500.882 500.716"),
        (TauNeutrino, "498.398 inf"),
    ] {
        assert_eq!(printed(&sparticles.sfermions[fermion].mass), masses);
    }
}

#[test]
fn higgs_masses_of_hdecay_6_61() {
    let mut inputs = SmInputs::DEFAULT;
    inputs.qcd.alpha_s = 0.1179;
    let sm = StandardModel::new(&inputs, Physics::BEST.qcd).unwrap();
    for (tan_beta, m_a, expected) in [
        (10.0, 150.0, [118.372, 153.138, 168.267]),
        (10.0, 750.0, [121.090, 750.187, 753.867]),
        (45.0, 500.0, [122.999, 499.879, 505.532]),
    ] {
        let parameters = MssmParameters { tan_beta, m_a, ..example() };
        let masses = mssm(&sm, &parameters, &Physics::BEST, &mut Vec::new()).unwrap().0.masses;
        assert_abs_diff_eq!(&[masses.light, masses.heavy, masses.charged][..], &expected[..], epsilon = 0.01);
    }
}

#[test]
fn a_tachyon_is_named() {
    let message = |parameters| today(&parameters).unwrap_err().message().to_owned();
    assert!(message(MssmParameters { a_top: 2e4, ..example() }).starts_with("~t_1 is a tachyon"));
    assert!(message(MssmParameters { a_tau: 2e6, ..example() }).starts_with("~tau_1- is a tachyon"));
    let mut parameters = example();
    parameters.soft[1].slepton_left = 50.0;
    assert!(message(parameters).starts_with("~nu_mu is a tachyon"));
    assert!(message(MssmParameters { a_top: 9000.0, ..example() }).starts_with("h"));
}
