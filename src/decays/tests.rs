//! Limits and symmetries that whole tables must obey.

use super::{DecayTable, Family, compute};
use crate::calculation::Calculation;
use crate::error::Warning;
use crate::model::{Electroweak, Fermion, Lagrangian, Particle, SmInputs, StandardModel};
use crate::physics::{Correction, Switches, VectorPairs};
use crate::qcd::{Qcd, QcdInputs, QuarkMass};
use crate::theories::mssm::Superpartners;
use crate::theories::mssm::tests::{example, scaled};
use crate::theories::mssm::{Gravitino, MssmParameters, SoftMasses, Sparticles};
use crate::theories::standard::ModifiedHiggs;
use crate::theories::standard::OneBoson;
use crate::theories::two_doublets::Scalars;
use crate::theories::two_doublets::{Basis, TwoDoubletParameters};
use crate::theories::two_doublets::{HiggsMasses, HiggsSector, Quartics, YukawaType};
use crate::theories::{Point, Theory};
use approx::assert_relative_eq;
use itertools::{Itertools, iproduct};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::f64::consts::{FRAC_PI_2, PI};

/// A type II model near alignment, with H, A and H± around `heavy`.
pub fn two_doublets(tan_beta: f64, heavy: f64) -> Lagrangian {
    let doublets = HiggsSector {
        tan_beta,
        alpha: tan_beta.atan() - 1.5,
        masses: HiggsMasses { light: 125.0, heavy, pseudoscalar: heavy, charged: heavy + 10.0 },
        quartics: Quartics([0.14, 0.3, 0.07, -0.2, 0.0, 0.0, 0.0]),
        yukawa_type: YukawaType::Two,
    };
    Scalars::new(doublets, false).model(StandardModel::example())
}

/// A model with two doublets, made anew after a `change` of its Higgs sector or its sparticles.
pub fn changed(model: &Lagrangian, change: impl FnOnce(&mut HiggsSector, Option<&mut Sparticles>)) -> Lagrangian {
    let (mut higgs, mut sparticles) = (*model.doublets().unwrap(), model.sparticles().cloned());
    change(&mut higgs, sparticles.as_mut());
    match sparticles {
        Some(sparticles) => Superpartners::model(model.sm.clone(), higgs, sparticles),
        None => Scalars::new(higgs, false).model(model.sm.clone()),
    }
}

fn point(theory: Theory) -> Point {
    Point { inputs: SmInputs::DEFAULT, theory }
}

fn calculate(theory: Theory, physics: &Switches) -> Calculation {
    Calculation::new(&point(theory), physics, Vec::new()).unwrap()
}

fn tables(model: &Lagrangian, physics: &Switches) -> Vec<DecayTable> {
    compute(model, physics, &mut Vec::new()).unwrap()
}

/// Sparticles light enough that every family is open.
pub fn light_sparticles() -> MssmParameters {
    let soft = SoftMasses {
        slepton_left: 350.0,
        slepton_right: 300.0,
        squark_left: 650.0,
        up_right: 550.0,
        down_right: 600.0,
    };
    let (m1, soft) = (Some(-150.0), [soft; 3]);
    MssmParameters {
        scale: 600.0,
        m_a: 1900.0,
        mu: 350.0,
        m1,
        m2: 250.0,
        m3: 1200.0,
        soft,
        a_top: 900.0,
        a_bottom: 700.0,
        a_tau: 500.0,
        ..example()
    }
}

/// Every channel of either table, except those far too small to matter.
pub fn assert_same(ours: &DecayTable, theirs: &DecayTable, tolerance: f64) {
    for channel in ours.channels.iter().chain(&theirs.channels) {
        let (a, b) = (ours.width(&channel.daughters), theirs.width(&channel.daughters));
        assert!(
            (a - b).abs() <= tolerance * a.max(b) + 1e-14 * ours.total,
            "{} -> {:?}: {a} and {b}",
            ours.parent,
            channel.daughters
        );
    }
}

/// The Standard Model's boson without the corrections that only it has.
fn plain_standard_model(mass: f64) -> DecayTable {
    tables(&OneBoson::standard(mass).model(StandardModel::example(), Electroweak::Absent), &Switches::BEST).remove(0)
}

#[test]
fn h_becomes_the_standard_model_boson_when_all_else_is_heavy() {
    for (factor, tolerance) in [(4.0, 1e-2), (60.0, 5e-5)] {
        let light = &calculate(Theory::Mssm(Box::new(scaled(factor))), &Switches::BEST).tables[0];
        assert_same(light, &plain_standard_model(light.mass), tolerance);
    }
}

#[test]
fn the_aligned_two_doublet_model_of_every_type_is_the_standard_model() {
    let (tan_beta, mass): (f64, f64) = (4.0, 125.0);
    let masses = HiggsMasses { light: mass, heavy: 2e4, pseudoscalar: 2e4, charged: 2e4 };
    let basis = Basis::Masses { masses, alpha: tan_beta.atan() - FRAC_PI_2, lambda6: 0.0, lambda7: 0.0 };
    for yukawa_type in [YukawaType::One, YukawaType::Two, YukawaType::LeptonSpecific, YukawaType::Flipped] {
        let theory = TwoDoubletParameters { yukawa_type, tan_beta, m12_squared: 4e8 * tan_beta / 17.0, basis };
        assert_same(
            &calculate(Theory::TwoDoublets(theory), &Switches::BEST).tables[0],
            &plain_standard_model(mass),
            1e-5,
        );
    }
}

#[test]
fn unit_rescaling_is_the_standard_model() {
    for (mass, rescale_electroweak) in iproduct!([125.0, 330.0, 500.0], [false, true]) {
        let modified =
            Theory::Modified(Box::new(ModifiedHiggs { rescale_electroweak, ..ModifiedHiggs::standard(mass) }));
        let [ours, theirs] = [modified, Theory::Standard { mass }].map(|theory| calculate(theory, &Switches::BEST));
        assert_same(&ours.tables[0], &theirs.tables[0], 1e-12);
    }
}

#[test]
fn type_two_with_the_couplings_of_the_mssm_is_the_mssm_without_sparticles() {
    // The two theories give tan β and the potential at different scales, which the loops would see.
    let mut physics =
        Switches::BEST.without(&[Correction::HiggsPairLoop, Correction::WeakOneLoop, Correction::ImpliedSelfCoupling]);
    physics.sparticles = false;
    let mssm = calculate(Theory::Mssm(Box::new(MssmParameters { m_a: 320.0, tan_beta: 4.0, ..example() })), &physics);
    let HiggsSector { tan_beta, masses, alpha, quartics, .. } = *mssm.model.doublets().unwrap();
    let [_, _, _, _, l5, lambda6, lambda7] = quartics.0;
    let soft = masses.pseudoscalar.powi(2)
        + mssm.model.sm.vev.powi(2) * (l5 + 0.5 * (lambda6 / tan_beta + lambda7 * tan_beta));
    let basis = Basis::Masses { masses, alpha, lambda6, lambda7 };
    let theory =
        TwoDoubletParameters { yukawa_type: YukawaType::Two, tan_beta, m12_squared: soft * tan_beta / 17.0, basis };
    for (ours, theirs) in calculate(Theory::TwoDoublets(theory), &physics).tables.iter().zip_eq(&mssm.tables) {
        assert_same(ours, theirs, 1e-8);
    }
}

/// Far above the weak scale H, A and H± are one doublet, so each decays equally into each family.
#[test]
fn heavy_bosons_obey_the_weak_symmetry() {
    let physics =
        Switches::HDECAY_2018.without(&[Correction::SquarkQcd, Correction::RunningMass, Correction::HiggsPairLoop]);
    let calculation = calculate(Theory::Mssm(Box::new(MssmParameters { m_a: 5e4, ..light_sparticles() })), &physics);
    let sum = |table: &DecayTable, family| -> f64 {
        table
            .channels
            .iter()
            .filter(|channel| match Family::of(&channel.daughters) {
                Family::Charginos | Family::Neutralinos => family == Family::Electroweakinos,
                own => family == own,
            })
            .map(|channel| channel.width.born_value())
            .sum()
    };
    let [_, heavy, odd, charged, _] = &calculation.tables[..] else { panic!("five tables") };
    for (family, tolerance) in
        [(Family::Electroweakinos, 1e-3), (Family::Leptons, 1e-3), (Family::Quarks, 3e-3), (Family::Squarks, 0.05)]
    {
        assert_relative_eq!(sum(heavy, family), sum(odd, family), max_relative = tolerance);
        assert_relative_eq!(sum(charged, family), sum(odd, family), max_relative = tolerance);
    }
    // The Goldstone bosons stand in for the W and Z.
    let (h, w, z) = (Particle::LIGHT_HIGGS, Particle::W, Particle::Z);
    for (width, share) in [
        (heavy.width(&[z, z]), 0.5),
        (odd.width(&[h, z]), 1.0),
        (charged.width(&[h, w]), 1.0),
        (heavy.width(&[h, h]), 4.5),
    ] {
        assert_relative_eq!(width, share * heavy.width(&[w, w.anti()]), max_relative = 0.05);
    }
}

/// H⁺ → t̃_L b̃_R* and A → b̃_L b̃_R* share the coupling y_b A_b, and SUSY-QCD keeps that so.
#[test]
fn the_sbottoms_of_the_internal_spectrum_obey_the_weak_symmetry_at_large_tan_beta() {
    for mu in [-1500.0, 1500.0] {
        let soft = [SoftMasses { down_right: 900.0, ..example().soft[0] }; 3];
        let parameters = MssmParameters { m_a: 6e3, tan_beta: 25.0, mu, soft, a_top: 0.0, m3: 1500.0, ..example() };
        let tables = calculate(Theory::Mssm(Box::new(parameters)), &Switches::BEST).tables;
        let (stop, sbottom) = (|i| Fermion::Top.sfermion(i), |i| Fermion::Bottom.sfermion(i));
        let charged: f64 = (0..2).map(|i| tables[3].width(&[stop(i), sbottom(0).anti()])).sum();
        assert_relative_eq!(charged, 2.0 * tables[2].width(&[sbottom(1), sbottom(0).anti()]), max_relative = 0.02);
    }
}

#[test]
fn rephasing_or_reordering_the_mixing_matrices_changes_nothing() {
    let model = calculate(Theory::Mssm(Box::new(light_sparticles())), &Switches::BEST).model;
    let mut sparticles = model.sparticles().unwrap().clone();
    let negate = |row: &mut [f64]| row.iter_mut().for_each(|entry| *entry = -*entry);
    negate(&mut sparticles.neutralinos.mixing[1]);
    sparticles.neutralinos.mixing.swap(0, 2);
    sparticles.neutralinos.mass.swap(0, 2);
    let charginos = &mut sparticles.charginos;
    negate(&mut charginos.v[0]);
    charginos.mass = [charginos.mass[1], -charginos.mass[0]];
    charginos.u.swap(0, 1);
    charginos.v.swap(0, 1);
    for fermion in [Fermion::Top, Fermion::Bottom, Fermion::Tau] {
        let pair = &mut sparticles.sfermions[fermion];
        negate(&mut pair.mixing[0]);
        pair.mixing.swap(0, 1);
        pair.mass.swap(0, 1);
    }
    let other = Superpartners::model(model.sm.clone(), *model.doublets().unwrap(), sparticles);
    let swaps = [
        (1_000_022, 1_000_025),
        (1_000_024, 1_000_037),
        (1_000_005, 2_000_005),
        (1_000_006, 2_000_006),
        (1_000_015, 2_000_015),
    ];
    for (ours, mut theirs) in tables(&model, &Switches::BEST).iter().zip_eq(tables(&other, &Switches::BEST)) {
        for particle in theirs.channels.iter_mut().flat_map(|channel| &mut channel.daughters) {
            if let Some((a, b)) = swaps.iter().find(|(a, b)| [*a, *b].contains(&particle.0.abs())) {
                particle.0 = particle.0.signum() * (a + b - particle.0.abs());
            }
        }
        assert_same(ours, &theirs, 1e-8);
    }
    let families =
        tables(&model, &Switches::BEST)[1].channels.iter().map(|channel| Family::of(&channel.daughters)).collect_vec();
    assert!(
        [Family::Charginos, Family::Neutralinos, Family::Sleptons, Family::Squarks]
            .iter()
            .all(|family| families.contains(family))
    );
}

#[test]
fn the_sign_of_alpha_and_both_fields_is_a_convention() {
    let model = calculate(Theory::Mssm(Box::new(light_sparticles())), &Switches::BEST).model;
    let turned = changed(&model, |higgs, _| higgs.alpha += PI);
    for (ours, theirs) in tables(&model, &Switches::BEST).iter().zip_eq(&tables(&turned, &Switches::BEST)) {
        assert_same(ours, theirs, 1e-7);
    }
}

/// No ratio may move by more than 10⁻³ of itself, or 10⁻⁵, over 10⁻⁹ GeV at any of `masses`.
fn assert_continuous(masses: impl IntoIterator<Item = f64>, at: impl Fn(f64) -> Vec<DecayTable>) {
    for mass in masses {
        for (below, above) in at(mass - 5e-10).iter().zip_eq(&at(mass + 5e-10)) {
            for channel in below.channels.iter().chain(&above.channels) {
                let (a, b) = (below.width(&channel.daughters), above.width(&channel.daughters));
                assert!(
                    (a - b).abs() <= 1e-3 * a + 1e-5 * below.total,
                    "{} -> {:?} at {mass}: {a} to {b}",
                    below.parent,
                    channel.daughters
                );
            }
        }
    }
}

/// A threshold, and every edge of a window around it.
fn around(threshold: f64) -> [f64; 7] {
    [-3.0, -2.0, -0.1, 0.0, 0.1, 2.0, 5.0].map(|offset| threshold + offset)
}

#[test]
fn no_width_of_the_standard_model_jumps() {
    let sm = StandardModel::example();
    let (w, z, top, bottom) = (sm.inputs.m_w, sm.inputs.m_z, sm.mass[Fermion::Top], sm.mass[Fermion::Bottom]);
    let thresholds = [2.0 * bottom, 0.5 * w, w, z, 100.0, top, 2.0 * w, 2.0 * z, top + bottom + w, 2.0 * top, 1000.0];
    for vector_pairs in [VectorPairs::BothOffShell, VectorPairs::BothOffShellBelowThreshold, VectorPairs::OneOffShell] {
        let mut physics = Switches::BEST;
        physics.vector_pairs = vector_pairs;
        assert_continuous(thresholds.into_iter().flat_map(around), |mass| {
            calculate(Theory::Standard { mass }, &physics).tables
        });
    }
}

#[test]
fn no_width_of_the_mssm_jumps() {
    let model = calculate(Theory::Mssm(Box::new(light_sparticles())), &Switches::BEST).model;
    let (sm, sparticles, light) = (&model.sm, model.sparticles().unwrap(), model.doublets().unwrap().masses.light);
    let (w, top, bottom) = (sm.inputs.m_w, sm.mass[Fermion::Top], sm.mass[Fermion::Bottom]);
    let standard =
        [light + w, light + sm.inputs.m_z, 2.0 * light, top + bottom, top - bottom, top, top + bottom + w, 2.0 * top];
    let (chargino, stau) = (sparticles.charginos.mass[0], sparticles.sfermions[Fermion::Tau].mass);
    let supersymmetric =
        [2.0 * chargino, chargino + sparticles.neutralinos.mass[0].abs(), 2.0 * stau[0], stau[0] + stau[1]];
    assert_continuous(standard.into_iter().flat_map(around).chain(supersymmetric), |mass| {
        let masses = HiggsMasses { light, heavy: mass, pseudoscalar: mass, charged: mass };
        tables(&changed(&model, |higgs, _| higgs.masses = masses), &Switches::BEST)
    });
}

#[test]
fn the_loops_keep_the_weak_symmetry_of_heavy_bosons() {
    let parameters = MssmParameters { m_a: 5000.0, tan_beta: 5.0, ..example() };
    let calculation = calculate(Theory::Mssm(Box::new(parameters)), &Switches::BEST);
    let [_, heavy, odd, charged, _] = &calculation.tables[..] else { panic!("five tables") };
    let tau = Particle(15);
    assert!(odd.channel(&[tau, tau.anti()]).unwrap().width.factor_of(&[Correction::WeakOneLoop]) < 0.995);
    assert_relative_eq!(heavy.width(&[tau, tau.anti()]), odd.width(&[tau, tau.anti()]), max_relative = 0.01);
    // Real photons break it, by α ln²(M²/M_W²)/4π for the one more charged lepton.
    assert_relative_eq!(charged.width(&[tau.anti(), Particle(16)]), odd.width(&[tau, tau.anti()]), max_relative = 0.05);
}

#[test]
fn the_strong_corrections_of_the_charged_boson_are_those_of_its_neutral_partner() {
    let parameters = MssmParameters { m_a: 12e3, tan_beta: 25.0, ..example() };
    let calculation = calculate(Theory::Mssm(Box::new(parameters)), &Switches::BEST);
    let [_, _, odd, charged, _] = &calculation.tables[..] else { panic!("five tables") };
    for family in [Family::Quarks, Family::Squarks] {
        let sum = |table: &DecayTable| -> f64 {
            let channels = table.channels.iter().filter(|channel| Family::of(&channel.daughters) == family);
            channels.map(|channel| channel.width.value()).sum()
        };
        assert_relative_eq!(sum(charged), sum(odd), max_relative = 0.02);
    }
}

#[test]
fn a_boson_with_the_standard_couplings_has_the_standard_widths_and_gets_there_smoothly() {
    let light = |misalignment: f64| {
        let model = changed(&two_doublets(3.0, 2e4), |higgs, _| higgs.alpha = 3f64.atan() - misalignment.acos());
        let model = changed(&model, |higgs, _| (higgs.masses.charged, higgs.quartics.0[2]) = (2e4, 0.3));
        tables(&model, &Switches::BEST).remove(0)
    };
    let standard = calculate(Theory::Standard { mass: 125.0 }, &Switches::BEST).tables.remove(0);
    let aligned = light(0.0);
    for channel in standard.channels.iter().filter(|channel| !channel.daughters.contains(&Particle::PHOTON)) {
        assert_relative_eq!(aligned.width(&channel.daughters), channel.width.value(), max_relative = 1e-3);
    }
    // The share of the Standard Model's corrections falls from one to zero on this way.
    let corrections = (0..40).map(|step| {
        let table = light(-0.02 * f64::from(step));
        let width = &table.channel(&[Particle::W, Particle::W.anti()]).unwrap().width;
        width.value() / width.born_value()
    });
    let corrections = corrections.collect_vec();
    assert!(corrections[0] > 1.02 && corrections[39] == 1.0);
    assert!(corrections.iter().tuple_windows().all(|(a, b, c)| (a - 2.0 * b + c).abs() < 1e-3));
}

/// The warnings of a type II model whose H, A and H± have one mass.
fn warnings_of_two_doublets(tan_beta: f64, misalignment: f64, mass: f64) -> (Vec<DecayTable>, String) {
    let masses = HiggsMasses { light: 125.0, heavy: mass, pseudoscalar: mass, charged: mass };
    let basis = Basis::Masses { masses, alpha: tan_beta.atan() - misalignment.acos(), lambda6: 0.0, lambda7: 0.0 };
    let m12_squared = mass * mass * tan_beta / (1.0 + tan_beta * tan_beta);
    let theory = TwoDoubletParameters { yukawa_type: YukawaType::Two, tan_beta, m12_squared, basis };
    let Calculation { tables, warnings, .. } = calculate(Theory::TwoDoublets(theory), &Switches::BEST);
    (tables, warnings.iter().join("\n"))
}

#[test]
fn a_born_term_that_the_loops_cancel_leaves_a_positive_width_and_a_warning() {
    let mut warned = 0;
    for step in 0..12 {
        let (tables, warnings) = warnings_of_two_doublets(2.0, 0.003 * f64::from(step), 330.0);
        let width = &tables[2].channel(&[Particle::LIGHT_HIGGS, Particle::Z]).unwrap().width;
        assert!(width.value() > 0.0 && width.value().is_finite());
        // In exact alignment the loop is the leading order, like that of gg, and the point is sound.
        assert!(step > 0 || warnings.is_empty(), "{warnings}");
        warned += usize::from(warnings.contains("A -> h Z"));
    }
    assert!(warned > 2);
}

#[test]
fn a_threshold_in_the_loops_leaves_finite_widths_and_a_warning() {
    let threshold = 2.0 * SmInputs::DEFAULT.qcd.top.0;
    for (tan_beta, mass, is_singular) in
        [(0.7, threshold, true), (0.7, threshold + 30.0, false), (5.0, threshold, false)]
    {
        let (tables, warnings) = warnings_of_two_doublets(tan_beta, 0.0, mass);
        assert!(tables[2].width(&[Particle::BOTTOM, Particle::BOTTOM.anti()]) > 0.0 && tables[2].total.is_finite());
        assert_eq!(warnings.contains("A lies at the threshold"), is_singular, "{warnings}");
    }
}

#[test]
fn s_waves_open_without_a_step() {
    let model = calculate(Theory::Mssm(Box::new(light_sparticles())), &Switches::BEST).model;
    let (sm, sparticles) = (&model.sm, model.sparticles().unwrap());
    let [top, bottom, charm] = [Fermion::Top, Fermion::Bottom, Fermion::Charm].map(|quark| sm.mass[quark]);
    let squarks = [Fermion::Top, Fermion::Bottom].into_iter().flat_map(|quark| {
        let [first, second] = sparticles.sfermions[quark].mass;
        [2.0 * first, first + second, 2.0 * second]
    });
    let [stops, sbottoms] = [Fermion::Top, Fermion::Bottom].map(|quark| sparticles.sfermions[quark].mass);
    let squarks = squarks.chain(iproduct!(stops, sbottoms).map(|(stop, sbottom)| stop + sbottom));
    let quarks = [2.0 * charm, charm + bottom, 2.0 * bottom, top + bottom, 2.0 * top];
    let mut physics = Switches::BEST;
    physics.below_threshold = false;
    let at = |mass: f64| {
        let masses = HiggsMasses { heavy: mass, pseudoscalar: mass, charged: mass, ..model.doublets().unwrap().masses };
        tables(&changed(&model, |higgs, _| higgs.masses = masses), &physics)
    };
    for threshold in squarks.chain(quarks) {
        for (below, above) in at(threshold * (1.0 - 1e-13)).iter().zip_eq(&at(threshold * (1.0 + 1e-13))) {
            assert_relative_eq!(below.total, above.total, max_relative = 1e-4);
        }
    }
}

/// With the Goldstino's F = √3 m M_Planck, a scalar decays into it and its massless partner with M⁵/(16πF²).
#[test]
fn gravitino_widths_sum_to_that_of_a_chiral_multiplet() {
    let gravitino = Gravitino { mass: 1e-9, planck_mass: Gravitino::REDUCED_PLANCK_MASS };
    let parameters = MssmParameters { m_a: 5e4, gravitino: Some(gravitino), ..light_sparticles() };
    for table in &calculate(Theory::Mssm(Box::new(parameters)), &Switches::BEST).tables[1..4] {
        let channels = table.channels.iter().filter(|channel| Family::of(&channel.daughters) == Family::Gravitino);
        let expected = table.mass.powi(5) / (16.0 * PI * 3.0 * (gravitino.mass * gravitino.planck_mass).powi(2));
        assert_relative_eq!(channels.map(|channel| channel.width.value()).sum::<f64>(), expected, max_relative = 1e-3);
    }
}

/// The power of α_s with which a width differs between two sets of switches, in the limit of weak coupling.
fn order_of_difference(mass: f64, parent: Particle, daughters: &[Particle], physics: [Switches; 2]) -> f64 {
    let difference = |alpha_s: f64| {
        let mut model = two_doublets(6.0, mass);
        let [charm, bottom] = [Fermion::Charm, Fermion::Bottom].map(|quark| QuarkMass::Pole(model.sm.mass[quark]));
        let inputs = QcdInputs { alpha_s, charm, bottom, ..model.sm.inputs.qcd };
        model.sm.qcd = Qcd::new(&inputs, model.sm.inputs.m_z, Switches::BEST.qcd);
        let [first, second] = physics.map(|physics| {
            tables(&model, &physics).iter().find(|table| table.parent == parent).unwrap().width(daughters)
        });
        (first / second).ln().abs()
    };
    (difference(0.004) / difference(0.002)).log2()
}

#[test]
fn running_and_pole_masses_give_the_same_width_at_nlo() {
    let (t, b, physics) =
        (Particle::TOP, Particle::BOTTOM, [Switches::BEST, Switches::BEST.without(&[Correction::RunningMass])]);
    for mass in [175.0, 250.0, 600.0] {
        assert!(order_of_difference(mass, Particle::CHARGED_HIGGS, &[t, b.anti()], physics) > 1.7, "{mass}");
    }
    assert!(order_of_difference(450.0, Particle::PSEUDOSCALAR, &[t, t.anti()], physics) > 1.7);
}

fn rescaled(mass: f64, change: impl Fn(&mut OneBoson)) -> (DecayTable, Vec<Warning>) {
    let (mut higgs, mut warnings) = (OneBoson::standard(mass), Vec::new());
    change(&mut higgs);
    let mut tables =
        compute(&higgs.model(StandardModel::example(), Electroweak::Unscaled), &Switches::BEST, &mut warnings).unwrap();
    (tables.remove(0), warnings)
}

#[test]
fn a_rescaled_coupling_passes_through_zero_without_a_step() {
    for mass in [330.0, 500.0] {
        let at = |g: f64| vec![rescaled(mass, |higgs| higgs.yukawa[Fermion::Top] = g).0];
        assert_continuous([-5e-10, 5e-10], at);
    }
}

#[test]
fn a_coupling_as_small_as_its_loops_draws_a_warning() {
    let warnings = |g: f64| rescaled(170.0, |higgs| higgs.w = g).1;
    assert_eq!(warnings(0.5), []);
    assert!(warnings(0.03)[0].message().contains("their square is left out"));
}

/// The table of the two-loop electroweak correction holds ratios of whole widths.
#[test]
fn the_electroweak_correction_to_photons_multiplies_the_width_with_qcd() {
    for mass in [125.0, 420.0, 640.0] {
        let [with, without] = [Switches::BEST, Switches::BEST.without(&[Correction::PhotonElectroweak])]
            .map(|physics| calculate(Theory::Standard { mass }, &physics).tables[0].width(&[Particle::PHOTON; 2]));
        assert_relative_eq!(
            with / without,
            1.0 + super::loop_induced::electroweak_table::photons(mass),
            max_relative = 1e-12
        );
    }
}

#[test]
fn a_width_near_the_mass_draws_a_warning_in_every_model() {
    let is_broad = |theory| {
        calculate(theory, &Switches::BEST).warnings.iter().any(|warning| warning.message().contains("has a width of"))
    };
    let hmssm = |m_a| Theory::Hmssm(crate::theories::mssm::Hmssm { m_h: 125.09, m_a, tan_beta: 1.0 });
    let rescaled = |w| Theory::Modified(Box::new(ModifiedHiggs { w, ..ModifiedHiggs::standard(500.0) }));
    let gravitino = |mass| {
        let gravitino = Some(Gravitino { mass, planck_mass: Gravitino::REDUCED_PLANCK_MASS });
        Theory::Mssm(Box::new(MssmParameters { gravitino, ..light_sparticles() }))
    };
    assert_eq!([hmssm(152.0), rescaled(3.0), gravitino(1e-13)].map(is_broad), [true; 3]);
    assert_eq!([hmssm(500.0), rescaled(1.0), gravitino(1e-9)].map(is_broad), [false; 3]);
}

/// Where the bottom quark hardly couples, the top loop of order α_s² outweighs its Born term.
#[test]
fn a_correction_as_large_as_its_born_term_draws_a_warning() {
    let warns = |g: f64| {
        let mut higgs = ModifiedHiggs { rescale_electroweak: true, ..ModifiedHiggs::standard(60.0) };
        (higgs.yukawa[Fermion::Bottom], higgs.yukawa[Fermion::Tau], higgs.yukawa[Fermion::Charm]) = (g, 0.0, 0.0);
        let warnings = calculate(Theory::Modified(Box::new(higgs)), &Switches::BEST).warnings;
        warnings.iter().any(|warning| warning.message().contains("multiplies h -> b bbar"))
    };
    assert_eq!([0.5, 0.005].map(warns), [false, true]);
}

/// Near 600 GeV the loops of the W and the top quark cancel, and the width follows the running of m_t closely.
#[test]
fn with_its_running_of_the_top_mass_photons_are_those_of_hdecay() {
    let mut physics = Switches::BEST;
    physics.qcd.mixed_flavours_above_top = true;
    for (mass, hdecay) in [(450.0, 4.356e-5), (600.0, 6.121e-6), (650.0, 9.091e-6), (700.0, 2.196e-5)] {
        let table = &calculate(Theory::Standard { mass }, &physics).tables[0];
        assert_relative_eq!(table.width(&[Particle::PHOTON; 2]), hdecay, max_relative = 0.01);
    }
}

#[test]
fn loops_that_cancel_in_gg_draw_a_warning() {
    let warnings = |factor: f64| {
        let soft = [SoftMasses { squark_left: 350.0, up_right: 350.0, ..light_sparticles().soft[0] }; 3];
        let parameters = MssmParameters { scale: 350.0, m3: 400.0, soft, a_top: 0.0, ..light_sparticles() };
        let model = changed(&calculate(Theory::Mssm(Box::new(parameters)), &Switches::BEST).model, |_, sparticles| {
            let stops = &mut sparticles.unwrap().sfermions[Fermion::Top];
            (stops.mass, stops.mixing) = ([200.0, 500.0], [[0.8, -0.6], [0.6, 0.8]]);
            stops.trilinear = factor * 1000.0;
        });
        let mut warnings = Vec::new();
        compute(&model, &Switches::BEST, &mut warnings).unwrap();
        warnings.iter().filter(|warning| warning.message().contains("h -> g g nearly cancel")).count()
    };
    assert_eq!([0.5, 2.0].map(warnings), [0, 1]);
}

/// A missing or wrong logarithm would leave a shift of first order, which only halves with α_s.
#[test]
fn a_change_of_scale_moves_widths_only_beyond_their_order() {
    let (t, b, c, g) = (Particle::TOP, Particle::BOTTOM, Particle(4), Particle::GLUON);
    let (heavy, odd, charged) = (Particle(35), Particle::PSEUDOSCALAR, Particle::CHARGED_HIGGS);
    for (mass, parent, daughters, order) in [
        (400.0, heavy, [t, t.anti()], 1),
        (600.0, odd, [t, t.anti()], 1),
        (600.0, odd, [b, b.anti()], 1),
        (200.0, charged, [t, b.anti()], 1),
        (300.0, charged, [t, b.anti()], 1),
        (300.0, charged, [c, b.anti()], 1),
        (300.0, odd, [g, g], 2),
        (300.0, heavy, [g, g], 3),
        (100.0, t, [b, Particle::W], 2),
        (100.0, t, [b, charged], 1),
    ] {
        // The quark masses in gg are known at NLO alone.
        let physics = Switches::BEST.without(&[Correction::GluonQuarkMass]);
        let power = order_of_difference(mass, parent, &daughters, [0.5, 2.0].map(|k| physics.with_scale_factor(k)));
        assert!(power > f64::from(order) + 0.7, "{parent} -> {daughters:?} at {mass}: power {power}");
    }
}

#[test]
fn gluon_splitting_moves_width_without_losing_any() {
    let with = |gluon_flavours| {
        let mut physics = Switches::BEST;
        physics.gluon_flavours = gluon_flavours;
        calculate(Theory::Standard { mass: 125.0 }, &physics).tables.remove(0)
    };
    let (three, five) = (with(3), with(5));
    assert_relative_eq!(three.total, five.total, max_relative = 1e-12);
    assert!(three.width(&[Particle::GLUON; 2]) < 0.95 * five.width(&[Particle::GLUON; 2]));
}

#[test]
fn every_correction_has_a_switch_and_leaves_a_record() {
    let none = Switches::BEST.without(Correction::ALL);
    for theory in [Theory::Standard { mass: 125.0 }, Theory::Mssm(Box::new(light_sparticles()))] {
        for channel in calculate(theory.clone(), &Switches::BEST).tables.iter().flat_map(|table| &table.channels) {
            let product: f64 = channel.width.factors().iter().map(|factor| factor.1).product();
            assert_relative_eq!(channel.width.born_value() * product, channel.width.value(), max_relative = 1e-12);
        }
        let plain = calculate(theory, &none).tables;
        assert!(plain.iter().flat_map(|table| &table.channels).all(|channel| channel.width.factors().is_empty()));
    }
}

/// Log-uniform from `low` to `high`.
fn size(low: f64, high: f64) -> impl Strategy<Value = f64> + Clone {
    (low.ln()..high.ln()).prop_map(f64::exp)
}

fn signed(low: f64, high: f64) -> impl Strategy<Value = f64> + Clone {
    (size(low, high), any::<bool>()).prop_map(|(size, is_negative)| if is_negative { -size } else { size })
}

fn any_mssm() -> impl Strategy<Value = Theory> {
    (
        size(1.0, 60.0),
        size(20.0, 1e5),
        proptest::array::uniform7(signed(30.0, 5e3)),
        proptest::array::uniform5(size(200.0, 1e5)),
    )
        .prop_map(
            |(
                tan_beta,
                m_a,
                [mu, m1, m2, m3, a_top, a_bottom, a_tau],
                [slepton_left, slepton_right, squark_left, up_right, down_right],
            )| {
                let soft = [SoftMasses { slepton_left, slepton_right, squark_left, up_right, down_right }; 3];
                let scale = (squark_left * up_right).sqrt();
                Theory::Mssm(Box::new(MssmParameters {
                    scale,
                    tan_beta,
                    m_a,
                    mu,
                    m1: Some(m1),
                    m2,
                    m3,
                    soft,
                    a_top,
                    a_bottom,
                    a_tau,
                    gravitino: None,
                    scheme: crate::theories::mssm::Scheme::RUNNING,
                }))
            },
        )
}

fn any_two_doublets() -> impl Strategy<Value = Theory> {
    (size(0.3, 100.0), -2.0..2.0, signed(1.0, 1e6), proptest::array::uniform4(size(2.0, 3e3))).prop_map(
        |(tan_beta, alpha, m12_squared, [a, b, pseudoscalar, charged])| {
            let masses = HiggsMasses { light: a.min(b), heavy: a.max(b), pseudoscalar, charged };
            let basis = Basis::Masses { masses, alpha, lambda6: 0.0, lambda7: 0.0 };
            Theory::TwoDoublets(TwoDoubletParameters { yukawa_type: YukawaType::Flipped, tan_beta, m12_squared, basis })
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1997), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_valid_point_gives_valid_tables(
        theory in prop_oneof![any_mssm(), any_two_doublets(), size(1.0, 3e3).prop_map(|mass| Theory::Standard { mass })],
        physics in prop_oneof![3 => Just(Switches::BEST), 1 => Just(Switches::PAPER)],
    ) {
        // A tachyon is refused before any width is computed.
        let Ok(model) = point(theory).model(&physics, &mut Vec::new()) else { return Ok(()) };
        for table in tables(&model, &physics) {
            prop_assert!((table.channels.iter().map(|channel| table.ratio(channel)).sum::<f64>() - 1.0).abs() < 1e-12);
            prop_assert!(table.channels.iter().map(|channel| channel.daughters.iter().sorted().collect_vec()).all_unique());
            for channel in &table.channels {
                prop_assert!(table.ratio(channel) > 0.0);
                prop_assert_eq!(channel.daughters.iter().map(|particle| particle.charge_thirds()).sum::<i32>(), table.parent.charge_thirds());
            }
        }
    }
}
