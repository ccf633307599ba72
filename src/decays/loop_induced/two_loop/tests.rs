use super::*;
use crate::math::quadrature::adaptive;
use crate::math::triangle::{PhotonTriangle, fermion_even, fermion_odd, scalar};
use crate::math::{Complex, polynomial, sq};
use crate::model::Parity;
use crate::qcd::{Order, PoleMass, PoleRelation, Qcd, QcdInputs, QcdScheme, QuarkMass, RunningMass};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use std::f64::consts::PI;

/// The CP-even, CP-odd and squark corrections, each relative to its one-loop amplitude.
fn corrections(tau: f64) -> [Complex; 3] {
    [
        quark_to_photons(Parity::Even, tau) / fermion_even(tau),
        quark_to_photons(Parity::Odd, tau) / fermion_odd(tau),
        squark_to_photons(tau) / scalar(tau),
    ]
}

/// τ of the top and bottom quarks.
fn taus(higgs: f64) -> [f64; 2] {
    [172.5, 4.9].map(|mass| sq(2.0 * mass / higgs))
}

/// The low-energy theorem: (1 + β₁)/(1 + γ_m), with 1 and 2 for a quark and 4 and 1 for a squark.
#[test]
fn heavy_particles_obey_the_low_energy_theorems() {
    for (correction, limit) in corrections(1e10).into_iter().zip([-1.0, 0.0, 3.0]) {
        assert!((correction - limit).norm() < 1e-4, "{correction} is not {limit}");
    }
}

/// The expansions in r = M²/m² of the appendix of hep-ph/0611266.
#[test]
fn a_heavy_squark_follows_the_published_series() {
    let (tau, r) = (20.0_f64, 0.2);
    let born = polynomial(r, &[1. / 3., 2. / 45., 1. / 140., 2. / 1575.]);
    let f_a = polynomial(r, &[3. / 4., 29. / 216., 4973. / 226_800., 3137. / 882_000.]);
    let f_b = polynomial(r, &[1. / 4., 1. / 15., 9. / 560., 2. / 525.]);
    let series = 4.0 / 3.0 * (f_a + (f_b - 0.75 * born) * (7.0 / 3.0 + tau.ln()));
    assert_abs_diff_eq!(squark_to_photons(tau).re, series, epsilon = 2e-5);
}

/// The values are the closed forms of `tools/two_loop/virtual.py`, away from any node.
#[test]
fn the_photon_tables_reproduce_the_closed_forms() {
    let exact = [
        (3.0, [(-0.499_822, 0.0), (2.393_234, 0.0), (1.641_883, 0.0)]),
        (0.7, [(1.204_364, 6.545_898), (-8.626_466, 18.932_122), (-4.068_414, 5.153_141)]),
        (0.003, [(-0.233_663_4, -0.271_648_5), (-0.239_765_5, -0.309_276_8), (-0.003_530_16, -0.009_578_41)]),
    ];
    for (tau, values) in exact {
        let tabulated =
            [quark_to_photons(Parity::Even, tau), quark_to_photons(Parity::Odd, tau), squark_to_photons(tau)];
        for (value, (re, im)) in tabulated.into_iter().zip(values) {
            assert!((value / Complex::new(re, im) - 1.0).norm() < 1e-4, "{value} at τ = {tau}");
        }
    }
}

/// A quark's correction grows like −ℓ²/18 − 2ℓ/3 + 2 ln(μ²/m²) with ℓ = ln(−M²/m²), up to a constant
/// and terms in 1/ℓ (hep-ph/9504378). A squark's tends to a constant with the imaginary part π.
#[test]
fn light_particles_show_the_large_logarithms() {
    let logarithms = |tau: f64| {
        let l = Complex::new((4.0 / tau).ln(), -PI);
        -l * l / 18.0 - 2.0 / 3.0 * l - 2.0 * tau.ln()
    };
    let (light, lighter) = (corrections(1e-6), corrections(1e-8));
    let expected = logarithms(1e-8) - logarithms(1e-6);
    for cp in 0..2 {
        assert!(((lighter[cp] - light[cp]) / expected - 1.0).norm() < 0.15);
    }
    assert_abs_diff_eq!(lighter[2].im, PI, epsilon = 1e-3);
}

/// Coulomb exchange adds −(8/3) ln(τ − 1 − i0) to the CP-odd correction; a width turns the step in
/// its imaginary part into a slope.
#[test]
fn the_coulomb_singularity_is_bridged() {
    let at_threshold = corrections(1.0)[1];
    assert_relative_eq!(at_threshold.im, corrections(0.992)[1].im / 2.0, max_relative = 0.2);
    for step in -100..=100 {
        let [_, odd, squark] = corrections(1.0 + 1e-4 * f64::from(step));
        assert!(odd.norm() < 12.0 && squark.norm() < 18.0);
    }
}

#[test]
fn the_pieces_join() {
    for &edge in &table::EDGES[1..] {
        let tau = if edge < 0.0 { 1.0 / (1.0 - sq(edge)) } else { sq((edge / 2.0).cosh()).recip() };
        let sides = [tau * (1.0 - 1e-9), tau * (1.0 + 1e-9)];
        let [below, above] = sides.map(corrections);
        for (below, above) in below.into_iter().zip(above) {
            assert!((below - above).norm() < 2e-3, "{below} and {above} at τ = {tau}");
        }
        let [below, above] = sides.map(|tau| gluon_mass_effects(tau, tau / 1200.0, [1.0, 1.0], 5));
        assert_abs_diff_eq!(below, above, epsilon = 2e-3 * fermion_even(tau).norm_sqr());
    }
}

#[test]
fn any_mass_gives_a_finite_result() {
    for tau in [0.0, 1e-300, 1e-12, 1.0, 1e300] {
        assert!(quark_to_photons(Parity::Even, tau).is_finite() && quark_to_photons(Parity::Odd, tau).is_finite());
        assert!(squark_to_photons(tau).is_finite() && gluon_mass_effects(tau, tau, [1.0, 1.0], 5).is_finite());
    }
}

#[test]
fn the_squark_mass_solves_its_renormalisation_group() {
    let inputs = QcdInputs {
        alpha_s: 0.118,
        strange: RunningMass { mass: 0.095, scale: 2.0 },
        charm: QuarkMass::Pole(1.5),
        bottom: QuarkMass::Pole(4.9),
        top: PoleMass(172.5),
    };
    let scheme =
        QcdScheme { order: Order::FourLoop, pole_relation: PoleRelation::N3lo, mixed_flavours_above_top: false };
    let qcd = Qcd::new(&inputs, 91.1876, scheme);
    let integral = adaptive(62.5_f64.ln(), 1000_f64.ln(), |ln_scale| qcd.alpha_s(ln_scale.exp()) / PI);
    // The closed form has the one-loop β function, and so differs by a relative 1.3 α_s/π.
    assert_relative_eq!((squark_mass(&qcd, 1000.0, qcd.alpha_s(62.5)) / 1000.0).ln(), integral, max_relative = 0.05);
}

#[test]
fn heavy_quarks_have_no_mass_effects() {
    assert_abs_diff_eq!(gluon_mass_effects(1e9, 1e12, [1.0, 1.0], 5), 0.0, epsilon = 2e-4);
}

/// A flavour adds ⅓ ∫ (1−x)³/x (|A(x)|² − |A(0)|²), where A(x) is the loop of H → gg* at s = xM².
#[test]
fn a_light_flavour_adds_the_integral_over_an_off_shell_gluon() {
    for (higgs, couplings) in [(125.0, [1.0, 1.0]), (500.0, [-0.2, 5.0])] {
        let [top, bottom] = taus(higgs);
        let squared = |x: f64| {
            let quark = |tau: f64| {
                let triangle = PhotonTriangle::new(1.0, x, tau / 4.0, tau / 4.0);
                tau * (triangle.one - 4.0 * triangle.xy)
            };
            (couplings[0] * quark(top) + couplings[1] * quark(bottom)).norm_sqr()
        };
        let born = (couplings[0] * fermion_even(top) + couplings[1] * fermion_even(bottom)).norm_sqr();
        let direct = adaptive(-20.0, -1e-3, |ln_x| (1.0 - ln_x.exp()).powi(3) * (squared(ln_x.exp()) - born) / 3.0);
        let [four, five] = [4, 5].map(|flavours| gluon_mass_effects(top, bottom, couplings, flavours));
        assert_abs_diff_eq!((five - four) / born, direct / born, epsilon = 5e-4);
    }
}

/// The values are integrals of `tools/two_loop/real.py` on a finer grid, without table or factors.
#[test]
fn the_gluon_table_reproduces_direct_integrals() {
    for (higgs, standard, bottom_like) in
        [(20.0, -18.645_78, -672.484_5), (125.0, 1.123_387, -9.380_119), (400.0, 16.985_47, -0.293_034)]
    {
        let [top, bottom] = taus(higgs);
        assert_relative_eq!(gluon_mass_effects(top, bottom, [1.0, 1.0], 5), standard, max_relative = 1e-3);
        assert_relative_eq!(gluon_mass_effects(top, bottom, [-0.1, 10.0], 5), bottom_like, max_relative = 1e-3);
    }
}

/// This sets the sum of factors against the norm, which is tabulated on its own.
/// Equal masses are the worst case for that sum; the tolerance is 2·10⁻⁴ of the width.
#[test]
fn two_equal_quarks_act_like_one_of_twice_the_coupling() {
    for tau in [1e-4, 0.01, 0.5, 2.0, 30.0] {
        let size = (2.0 * fermion_even(tau)).norm_sqr();
        let [two, one] = [[1.0, 1.0], [2.0, 0.0]].map(|couplings| gluon_mass_effects(tau, tau, couplings, 5) / size);
        assert_abs_diff_eq!(two, one, epsilon = 0.01);
    }
}
