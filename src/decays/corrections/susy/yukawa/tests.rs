use super::one_loop::Inos;
use super::*;
use crate::math::sq;
use crate::math::sweep::sweep;
use crate::math::vertex::triangle;
use crate::model::{Parity, Particle};
use crate::theories::mssm::{Charginos, MssmParameters, Neutralinos, SfermionPair, SoftMasses};
use crate::theories::two_doublets::Scalar;
use approx::{assert_abs_diff_eq, assert_relative_eq};
use std::f64::consts::PI;

/// Every sparticle at `mass`, without mixing or trilinear couplings.
fn degenerate(mass: f64) -> Sparticles {
    let soft =
        SoftMasses { slepton_left: mass, slepton_right: mass, squark_left: mass, up_right: mass, down_right: mass };
    let unit = [[1.0, 0.0], [0.0, 1.0]];
    let mut sfermions = ByFermion::from_fn(|fermion| {
        SfermionPair::unmixed(mass, if fermion.charge() == 0.0 { f64::INFINITY } else { mass })
    });
    sfermions[Fermion::Bottom].fermion_mass = 3.0;
    Sparticles {
        parameters: MssmParameters {
            scale: mass,
            tan_beta: 40.0,
            m_a: 500.0,
            mu: mass,
            m1: Some(mass),
            m2: mass,
            m3: mass,
            soft: [soft; 3],
            a_top: 0.0,
            a_bottom: 0.0,
            a_tau: 0.0,
            gravitino: None,
            scheme: crate::theories::mssm::Scheme::RUNNING,
        },
        gluino: mass,
        neutralinos: Neutralinos { mass: [mass; 4], mixing: [[0.0; 4]; 4] },
        charginos: Charginos { mass: [mass; 2], u: unit, v: unit },
        sfermions,
    }
}

/// The gluino, μ, M₁, M₂, the two sbottoms, the two stops and the other squarks.
fn with_masses([gluino, mu, m1, m2, b1, b2, t1, t2, others]: [f64; 9]) -> Sparticles {
    let mut sparticles = degenerate(others);
    sparticles.gluino = gluino;
    sparticles.parameters = MssmParameters { mu, m1: Some(m1), m2, ..sparticles.parameters };
    sparticles.sfermions[Fermion::Bottom].mass = [b1, b2];
    sparticles.sfermions[Fermion::Top].mass = [t1, t2];
    sparticles
}

/// A spectrum with mixing and trilinear couplings; all masses scale with `size`.
fn generic(size: f64) -> Sparticles {
    let mut sparticles = with_masses([1.1, 0.6, 0.2, 0.4, 0.9, 1.0, 0.8, 1.2, 1.05].map(|mass| mass * size));
    for (fermion, angle, trilinear) in [(Fermion::Bottom, 0.4_f64, -1.3), (Fermion::Top, 1.0, 1.7)] {
        let (sin, cos) = angle.sin_cos();
        sparticles.sfermions[fermion].mixing = [[cos, sin], [-sin, cos]];
        sparticles.sfermions[fermion].trilinear = trilinear * size;
    }
    sparticles
}

fn evaluate(sparticles: &Sparticles) -> (ByFermion<Delta>, Vec<Warning>) {
    let mut warnings = Vec::new();
    (deltas(&StandardModel::example(), sparticles, &Phases::NONE, &Switches::BEST, &mut warnings), warnings)
}

fn coefficients(sparticles: &Sparticles, scale: f64) -> [f64; 7] {
    let inos = Inos::new(&StandardModel::example(), sparticles);
    let [c, _] = two_loop::coefficients(sparticles, &inos, 10.0, scale, two_loop::GRID);
    [c.gluino, c.higgsino, c.wino_higgsino[0], c.wino_higgsino[1], c.bino, c.bino_higgsino[0], c.bino_higgsino[1]]
}

fn boson(parity: Parity, mass: f64, down: f64, up: f64) -> Scalar {
    Scalar { particle: Particle::HEAVY_HIGGS, mass, down: parity.unit() * down, up: parity.unit() * up }
}

#[test]
fn equal_masses_give_the_known_limits() {
    let (sm, (deltas, warnings)) = (StandardModel::example(), evaluate(&degenerate(1000.0)));
    let g2 = sq(2.0 * sm.inputs.m_w / sm.vev / (4.0 * PI));
    let g1 = g2 * sm.sin2_w / (1.0 - sm.sin2_w);
    let quark = sm.qcd.alpha_s(1000.0) / (3.0 * PI) - 0.75 * g2 - 11.0 / 36.0 * g1;
    assert_relative_eq!(deltas[Fermion::Bottom].one_loop.re, 40.0 * quark, max_relative = 1e-12);
    assert_relative_eq!(deltas[Fermion::Tau].full.re, 40.0 * (0.25 * g1 - 0.75 * g2), max_relative = 1e-12);
    assert_relative_eq!(deltas[Fermion::Strange].full.re, deltas[Fermion::Bottom].full.re, max_relative = 1e-12);
    let top = sm.qcd.alpha_s(1000.0) / (3.0 * PI) - 0.75 * g2 - 5.0 / 36.0 * g1;
    assert_relative_eq!(deltas[Fermion::Top].one_loop.re, top / 40.0, max_relative = 1e-12);
    assert!(warnings.is_empty());
}

/// The divergences of the subgraphs must add up to the running of α_s and y_t.
#[test]
fn two_loop_terms_do_not_depend_on_the_renormalisation_scale() {
    let sparticles = generic(1000.0);
    for (low, high) in coefficients(&sparticles, 10.0).into_iter().zip(coefficients(&sparticles, 1e5)) {
        assert_abs_diff_eq!(low, high, epsilon = 1e-7);
    }
}

/// The gluino, higgsino and two wino coefficients of arXiv:1711.02555, as HDECAY 6.61 evaluates them for m_t = 10 GeV.
#[test]
fn two_loop_terms_equal_those_of_hdecay() {
    for (masses, expected) in [
        ([1100.0, 600.0, 200.0, 400.0, 900.0, 1000.0, 800.0, 1200.0, 1050.0], [5.734, 0.19, -0.286, -0.187]),
        ([2200.0, -1400.0, 700.0, 1300.0, 900.0, 1500.0, 500.0, 1200.0, 2000.0], [6.49, 1.642, 0.182, 0.336]),
        ([500.0, 300.0, 100.0, 200.0, 2500.0, 3000.0, 2000.0, 2700.0, 4000.0], [1.568, -1.553, -0.731, -0.875]),
    ] {
        for (found, expected) in coefficients(&with_masses(masses), 1000.0).into_iter().zip(expected) {
            assert_abs_diff_eq!(found, expected, epsilon = 0.02);
        }
    }
}

/// The error is that of Δ_b relative to the sum of the sizes of its graphs.
#[test]
fn the_outer_loop_equals_a_fine_grid() {
    let (sm, fine) = (StandardModel::example(), two_loop::OuterGrid { step: 0.6, reach: [14.0, 20.0] });
    for (lightest, heaviest) in [(300.0, 3000.0), (50.0, 1e5)] {
        sweep(50, 5e-5, |masses: [_; 9]| {
            let mut sparticles = with_masses(masses.map(|mass| mass.logarithmic(lightest, heaviest)));
            sparticles.sfermions[Fermion::Top].trilinear = 2000.0;
            let graphs = Graphs::at_one_loop(&sm, &sparticles, Fermion::Bottom, 0.0);
            let [found, expected] = [two_loop::GRID, fine]
                .map(|grid| graphs.corrected_by(&two_loop::corrections(&sm, &sparticles, grid)[0]).sum());
            (found - expected) / (graphs.gluino.abs() + (graphs.sum() - graphs.gluino).abs())
        });
    }
}

#[test]
fn degenerate_masses_are_a_smooth_limit() {
    let nearby = with_masses([1000.1, 999.9, 1000.2, 999.8, 1000.3, 999.7, 1000.4, 999.6, 1000.0]);
    for (exact, near) in coefficients(&degenerate(1000.0), 1e3).into_iter().zip(coefficients(&nearby, 1e3)) {
        assert_abs_diff_eq!(exact, near, epsilon = 5e-3);
    }
}

/// An R transformation flips the signs of μ, the gaugino masses and the trilinear couplings, and changes nothing.
#[test]
fn phases_and_the_order_of_states_change_nothing() {
    let (sm, original) = (StandardModel::example(), generic(1000.0));
    let mut other = original.clone();
    let MssmParameters { mu, m1, m2, .. } = original.parameters;
    other.parameters = MssmParameters { mu: -mu, m1: m1.map(|m1| -m1), m2: -m2, ..original.parameters };
    other.gluino *= -1.0;
    for fermion in [Fermion::Bottom, Fermion::Top] {
        let pair = &mut other.sfermions[fermion];
        pair.trilinear *= -1.0;
        pair.mass.reverse();
        pair.mixing = [pair.mixing[1], pair.mixing[0]].map(|[left, right]| [left, -right]);
    }
    let [first, second] = [&original, &other].map(|sparticles| evaluate(sparticles).0[Fermion::Bottom].full.re);
    assert_relative_eq!(first, second, max_relative = 1e-9);
    for parity in [Parity::Even, Parity::Odd] {
        let higgs = boson(parity, 2100.0, 0.99, 0.14);
        assert_relative_eq!(remainder(&sm, &original, &higgs), remainder(&sm, &other, &higgs), max_relative = 1e-7);
    }
}

#[test]
fn extreme_spectra_stay_finite() {
    let sm = StandardModel::example();
    for choice in 0..3_usize.pow(6) {
        let pick = |place: u32, values: [f64; 3]| values[choice / 3_usize.pow(place) % 3];
        let [gluino, mu, gaugino] = [0, 1, 2].map(|place| pick(place, [0.0, -100.0, 1e5]));
        let [sbottom, stop, others] = [3, 4, 5].map(|place| pick(place, [100.0, 1e3, 1e5]));
        let sparticles = with_masses([gluino, mu, gaugino, gaugino, sbottom, others, stop, stop, others]);
        let (deltas, _) = evaluate(&sparticles);
        assert!(Fermion::ALL.iter().all(|&fermion| deltas[fermion].full.is_finite()), "{sparticles:?}");
        assert!(remainder(&sm, &sparticles, &boson(Parity::Even, 200.0, 0.99, 0.14)).is_finite(), "{sparticles:?}");
    }
}

#[test]
fn a_pole_of_the_coupling_is_warned_of_and_avoided() {
    let mut sparticles = degenerate(1000.0);
    sparticles.parameters.mu = -1000.0;
    sparticles.parameters.tan_beta /= -evaluate(&sparticles).0[Fermion::Bottom].full.re;
    let (deltas, warnings) = evaluate(&sparticles);
    assert_relative_eq!((1.0 + deltas[Fermion::Bottom].full.re).abs(), SMALLEST, max_relative = 1e-9);
    assert!(warnings[0].message().contains("1 + Delta_b is small"));

    let mut sparticles = degenerate(1000.0);
    sparticles.sfermions[Fermion::Bottom].trilinear = 9e4;
    assert!(evaluate(&sparticles).1[0].message().contains("A_b"));
}

/// For equal masses C₀ = −(1 + M²/(12m²) + …)/(2m²).
#[test]
fn remainder_decouples() {
    let sm = StandardModel::example();
    let cos_beta = 1601.0_f64.sqrt().recip();
    let pseudoscalar = boson(Parity::Odd, 300.0, 40.0 * cos_beta, cos_beta);
    for mass in [3e3, 3e4] {
        let mut sparticles = degenerate(mass);
        sparticles.sfermions[Fermion::Bottom].trilinear = mass;
        let expected = -2.0 * sm.qcd.alpha_s(mass) / (3.0 * PI) * 41.0 * sq(300.0 / mass) / 12.0;
        assert_relative_eq!(remainder(&sm, &sparticles, &pseudoscalar), expected, max_relative = 5e-3);
    }
}

/// At zero momentum the whole vertex is the derivative of the quark's mass shift along the Higgs field.
#[test]
fn remainder_obeys_the_low_energy_theorem() {
    let (sm, sparticles, higgs) = (StandardModel::example(), generic(300.0), boson(Parity::Even, 1.0, 0.6, 0.8));
    let pair = sparticles.sfermions[Fermion::Bottom];
    let to_gauge_basis = |matrix| {
        let inverse = [0, 1].map(|hand| pair.mixing.map(|row| row[hand]));
        crate::math::rotate(&inverse, &matrix, &inverse)
    };
    let squares = to_gauge_basis([[sq(pair.mass[0]), 0.0], [0.0, sq(pair.mass[1])]]);
    let slope = to_gauge_basis(sparticles.sfermion_couplings(&sm, &higgs, Fermion::Bottom, &pair));
    let integral = |field: f64| {
        let entry = |i: usize, j: usize| squares[i][j] + field * slope[i][j];
        let (mean, gap) = (0.5 * (entry(0, 0) + entry(1, 1)), (0.5 * (entry(0, 0) - entry(1, 1))).hypot(entry(0, 1)));
        triangle((mean - gap).sqrt(), (mean + gap).sqrt(), sparticles.gluino)
    };
    let beyond_delta = squares[0][1] * (integral(0.1) - integral(-0.1)) / 0.2;
    let coupling = one_loop::gluino_coupling(&sm, &pair, sparticles.gluino);
    let expected = -2.0 * coupling * beyond_delta * sm.vev / pair.fermion_mass;
    assert_relative_eq!(remainder(&sm, &sparticles, &higgs), expected, max_relative = 1e-3);
}
