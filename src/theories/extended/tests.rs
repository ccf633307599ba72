//! Limits, symmetries and sum rules of the NMSSM and of the MSSM with phases.

use super::self_couplings::EffectivePotential;
use super::spectrum::{HiggsBasis, doublet_part, singlet_part};
use super::{ExtendedSpectrum, Neutral, Phases};
use crate::decays::tests::{assert_same, light_sparticles};
use crate::decays::{DecayTable, compute, effective_couplings, gaps};
use crate::math::{Complex, complex, sq};
use crate::model::{Fermion, Lagrangian, Particle, StandardModel, Structure};
use crate::physics::Switches;
use crate::theories::mssm::{FullSpectrum, MssmParameters, Superpartners};
use crate::theories::nmssm::Singlet;
use crate::theories::two_doublets::{HiggsSector, Quartics, Scalars};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use itertools::{Itertools, iproduct};
use nalgebra::Matrix5;
use std::array::from_fn;
use std::f64::consts::{FRAC_PI_2, SQRT_2};

const SINGLET: Singlet = Singlet { lambda: 0.6, kappa: -0.25, a_lambda: 700.0, a_kappa: 130.0, singlino_mass: -310.0 };

fn mssm(parameters: MssmParameters) -> Lagrangian {
    let sm = StandardModel::example();
    let own = parameters.model(sm.clone(), &Switches::BEST, &mut Vec::new()).unwrap();
    let (HiggsSector { masses, alpha, .. }, mut sparticles) =
        (*own.doublets().unwrap(), own.sparticles().unwrap().clone());
    // As in a file.
    Fermion::KNOWN.iter().for_each(|&fermion| sparticles.sfermions[fermion].trilinear = parameters.trilinear(fermion));
    FullSpectrum { masses, alpha, sparticles, errors: [0.0; 4] }.model(sm, &Switches::BEST, &mut Vec::new())
}

fn unit(field: usize) -> HiggsBasis {
    from_fn(|i| f64::from(i == field))
}

/// The same states as an extended spectrum.
fn extended(model: &Lagrangian) -> ExtendedSpectrum {
    let Superpartners { source, higgs, neutralinos, charginos, u, v, sfermions, .. } = model.sector().unwrap();
    let neutral = higgs.neutral.iter().map(|boson| {
        let Complex { re, im } = higgs.misalignment(boson);
        Neutral {
            particle: boson.particle,
            mass: boson.mass,
            error: 0.0,
            direction: [higgs.gauge(boson), re, im, 0.0, 0.0],
        }
    });
    ExtendedSpectrum {
        parameters: source.parameters,
        phases: Phases::NONE,
        singlet: None,
        neutral: neutral.collect(),
        charged: higgs.charged.mass,
        neutralinos: neutralinos.iter().map(|&(state, [a, b, c, d])| (state.mass, [a, b, c, d, 0.0.into()])).collect(),
        charginos: charginos.map(|state| state.mass),
        u: *u,
        v: *v,
        sfermions: sfermions.map(|pair| (pair.mass, pair.mixing)),
    }
}

/// With a singlet that does not mix.
fn with_singlet(mut spectrum: ExtendedSpectrum, singlet: Singlet, [even, odd]: [f64; 2]) -> ExtendedSpectrum {
    let boson = |code, mass, field| Neutral { particle: Particle(code), mass, error: 0.0, direction: unit(field) };
    spectrum.neutral.extend([boson(45, even, 3), boson(46, odd, 4)]);
    spectrum.neutralinos.push((singlet.singlino_mass.abs(), unit(4).map(Complex::from)));
    ExtendedSpectrum { singlet: Some(singlet), ..spectrum }
}

/// Mixes two of the bosons.
fn mix(spectrum: &mut ExtendedSpectrum, [i, j]: [usize; 2], angle: f64) {
    let ((sin, cos), a, b) = (angle.sin_cos(), spectrum.neutral[i].direction, spectrum.neutral[j].direction);
    spectrum.neutral[i].direction = from_fn(|k| cos * a[k] + sin * b[k]);
    spectrum.neutral[j].direction = from_fn(|k| cos * b[k] - sin * a[k]);
}

fn tables(spectrum: &ExtendedSpectrum) -> (Vec<DecayTable>, String) {
    let (model, mut warnings) = (spectrum.model(StandardModel::example(), &Switches::BEST), Vec::new());
    (compute(&model, &Switches::BEST, &mut warnings).unwrap(), warnings.iter().join("\n"))
}

#[test]
fn without_phases_and_with_a_decoupled_singlet_the_widths_are_the_mssms() {
    let light = light_sparticles();
    for parameters in [light, MssmParameters { m_a: 320.0, mu: -350.0, m3: -1200.0, tan_beta: 40.0, ..light }] {
        let real = mssm(parameters);
        let singlet = Singlet { lambda: 1e-7, kappa: 1e-7, ..SINGLET };
        let mut turned = extended(&real);
        turned.phases.a_top = Complex::cis(1e-7);
        for spectrum in [turned, with_singlet(extended(&real), singlet, [700.0, 50.0])] {
            let (ours, _) = tables(&spectrum);
            for theirs in compute(&real, &Switches::BEST, &mut Vec::new()).unwrap() {
                assert_same(ours.iter().find(|ours| ours.parent == theirs.parent).unwrap(), &theirs, 1e-3);
            }
        }
    }
}

/// Phases everywhere. The masses do not follow them, which no symmetry needs.
fn with_phases() -> ExtendedSpectrum {
    let mut spectrum = extended(&mssm(light_sparticles()));
    let [mu, m1, m2, m3, a_top, a_bottom, a_tau] = [0.0, FRAC_PI_2, 0.3, -2.2, 1.1, 2.8, -0.7].map(Complex::cis);
    spectrum.phases = Phases { mu, m1, m2, m3, a_top, a_bottom, a_tau };
    spectrum.neutralinos.iter_mut().for_each(|(_, row)| row[0] *= m1.sqrt());
    spectrum.sfermions[Fermion::Top as usize].1.iter_mut().for_each(|row| row[1] *= a_top.conj());
    mix(&mut spectrum, [1, 2], 0.6);
    mix(&mut spectrum, [0, 2], 1e-4);
    spectrum
}

#[test]
fn a_change_of_the_fields_phases_changes_nothing() {
    let original = with_phases();
    for angle in [0.8, -2.5, std::f64::consts::PI] {
        let (mut spectrum, turn, half) = (original.clone(), Complex::cis(angle), Complex::cis(0.5 * angle));
        // An R transformation, and another phase or sign for each state.
        let Phases { mu, m1, m2, m3, a_top, a_bottom, a_tau } = &mut spectrum.phases;
        *mu *= turn.conj();
        [m1, m2, m3, a_top, a_bottom, a_tau].into_iter().for_each(|phase| *phase *= turn);
        for (index, (_, row)) in spectrum.neutralinos.iter_mut().enumerate() {
            *row = from_fn(|i| row[i] * if i < 2 { half } else { half.conj() } * (-1f64).powi(index as i32));
        }
        for (matrix, own) in [(&mut spectrum.u, Complex::cis(0.4)), (&mut spectrum.v, Complex::cis(-0.4))] {
            *matrix = [
                [matrix[0][0] * half * own, matrix[0][1] * half.conj() * own],
                [matrix[1][0] * half, matrix[1][1] * half.conj()],
            ];
        }
        for (_, [first, second]) in &mut spectrum.sfermions {
            (*first, *second) = ([first[0] * half, first[1] * half.conj()], [second[0], second[1] * turn.conj()]);
        }
        spectrum.neutral[1].direction = spectrum.neutral[1].direction.map(|entry| -entry);
        tables(&spectrum).0.iter().zip(&tables(&original).0).for_each(|(ours, theirs)| assert_same(ours, theirs, 1e-8));
    }
}

#[test]
fn the_cp_conjugate_model_has_the_conjugate_widths() {
    let (original, mut spectrum) = (with_phases(), with_phases());
    let Phases { mu, m1, m2, m3, a_top, a_bottom, a_tau } = &mut spectrum.phases;
    let rows = spectrum.neutralinos.iter_mut().flat_map(|(_, row)| row);
    let matrices = spectrum.sfermions.iter_mut().map(|pair| &mut pair.1).chain([&mut spectrum.u, &mut spectrum.v]);
    let all = [mu, m1, m2, m3, a_top, a_bottom, a_tau].into_iter().chain(rows).chain(matrices.flatten().flatten());
    all.for_each(|entry| entry.im = -entry.im);
    spectrum.neutral.iter_mut().for_each(|boson| boson.direction[2] *= -1.0);
    tables(&spectrum).0.iter().zip(&tables(&original).0).for_each(|(ours, theirs)| assert_same(ours, theirs, 1e-8));
}

#[test]
fn the_couplings_obey_their_sum_rules() {
    let mut nmssm = with_singlet(extended(&mssm(light_sparticles())), SINGLET, [95.0, 40.0]);
    [([0, 3], 0.3), ([1, 3], -0.2), ([2, 4], 0.4)].into_iter().for_each(|(pair, angle)| mix(&mut nmssm, pair, angle));
    for spectrum in [nmssm, with_phases()] {
        let model = spectrum.model(StandardModel::example(), &Switches::BEST);
        let all = effective_couplings(&model, &Switches::BEST);
        // They hold with Δ_f: the bosons together give each particle its mass.
        let sum =
            |term: &dyn Fn(usize) -> Complex| (0..all.len()).map(|i| all[i].bosons[0].1 * term(i)).sum::<Complex>();
        assert_abs_diff_eq!(sum(&|i| all[i].bosons[1].1.into()).re, 1.0, epsilon = 1e-12);
        for fermion in [Fermion::Top, Fermion::Bottom, Fermion::Tau] {
            assert!((sum(&|i| all[i].fermions[fermion]) - 1.0).norm() < 1e-12);
        }
        for (boson, state) in all.iter().zip(&spectrum.neutral) {
            let with_z: f64 = boson.with_z.iter().map(|other| sq(other.1)).sum();
            let singlet = singlet_part(state.direction).norm_sqr();
            assert_abs_diff_eq!(sq(boson.bosons[1].1) + with_z + singlet, 1.0, epsilon = 1e-12);
        }
    }
}

/// The tree-level potential of arXiv:0910.1785, with a real H⁺ as the last field. The soft masses are
/// chosen by `soft` and have no third derivative.
fn potential(sm: &StandardModel, parameters: &MssmParameters, soft: [f64; 3], fields: [f64; 6]) -> f64 {
    let (Singlet { lambda, kappa, a_lambda, a_kappa, singlino_mass }, (sin, cos)) =
        (SINGLET, parameters.sin_cos_beta());
    let [along, across, odd, even, other, charged] = fields;
    let [down, up] = doublet_part([cos, sin], [sm.vev + along, across, odd, 0.0, 0.0]).map(|field| field / SQRT_2);
    let (minus, plus) = (sin * charged, cos * charged);
    // An explicit μ, μ′ and ξ_F beside ⟨S⟩ = 200 GeV.
    let s = 200.0 + Complex::new(even, other) / SQRT_2;
    let (mu, mu_prime) = (parameters.mu - 200.0 * lambda, singlino_mass - 400.0 * kappa);
    let (product, [d, u]) = (plus * minus - up * down, [down.norm_sqr() + sq(minus), up.norm_sqr() + sq(plus)]);
    (lambda * product + kappa * s * s + mu_prime * s + 3e4).norm_sqr()
        + (mu + lambda * s).norm_sqr() * (d + u)
        + sq(sm.z_coupling()) / 8.0 * sq(u - d)
        + 0.5 * sq(sm.weak_coupling()) * (plus * down.conj() + up * minus).norm_sqr()
        + 2.0 * (lambda * a_lambda * product * s + kappa * a_kappa / 3.0 * s * s * s).re
        + soft[0] * d
        + soft[1] * u
        + soft[2] * s.norm_sqr()
}

#[test]
fn the_cubic_couplings_are_those_of_the_potential_that_has_the_masses() {
    let real = mssm(MssmParameters { tan_beta: 3.0, ..light_sparticles() });
    let (sm, mut spectrum) = (&real.sm, with_singlet(extended(&real), SINGLET, [1.0; 2]));
    let parameters = spectrum.parameters;
    // Central differences, with the step squared extrapolated away.
    let derivative = |soft: [f64; 3], by: &[usize]| {
        let with_step = |step: f64| {
            let corners = by.iter().map(|_| [-0.5, 0.5]).multi_cartesian_product();
            let terms = corners.map(|signs| {
                let mut fields = [0.0; 6];
                by.iter().zip(&signs).for_each(|(&field, sign)| fields[field] += sign * step);
                signs.iter().map(|sign| 2.0 * sign / step).product::<f64>() * potential(sm, &parameters, soft, fields)
            });
            terms.sum::<f64>()
        };
        (4.0 * with_step(50.0) - with_step(100.0)) / 3.0
    };
    let tadpoles = |soft| nalgebra::Vector3::from([0, 1, 3].map(|field| derivative(soft, &[field])));
    let slopes = [0, 1, 2].map(|k| (tadpoles(from_fn(|i| 1e5 * f64::from(i == k))) - tadpoles([0.0; 3])) / 1e5);
    let soft = (-nalgebra::Matrix3::from_columns(&slopes).try_inverse().unwrap() * tadpoles([0.0; 3])).into();
    // Any real rows whose squares sum to the mass matrix serve as states.
    let solution =
        Matrix5::from_fn(|i, j| derivative(soft, &[i, j]) + 1e7 * f64::from(i == j && i > 0)).symmetric_eigen();
    for (boson, (square, row)) in
        spectrum.neutral.iter_mut().zip(solution.eigenvalues.iter().zip(solution.eigenvectors.column_iter()))
    {
        (boson.mass, boson.direction) = (square.sqrt(), row.into());
    }
    let (g2, gz2) = (sq(sm.weak_coupling()), 0.25 * sq(sm.z_coupling()));
    let quartics = Quartics([gz2, gz2, 0.5 * g2 - gz2, sq(SINGLET.lambda) - 0.5 * g2, 0.0, 0.0, 0.0]);
    let scalars = Scalars::new(HiggsSector { quartics, ..*real.doublets().unwrap() }, true);
    let basis = from_fn::<_, 5, _>(|field| Neutral { direction: unit(field), ..spectrum.neutral[0] });
    let ours = EffectivePotential::new(&spectrum, sm, &scalars, Complex::ONE).among(&basis);
    for (coupling, (a, b, c)) in ours.neutral.iter().zip(iproduct!(0..5, 0..5, 0..5)) {
        assert_abs_diff_eq!(*coupling, derivative(soft, &[a, b, c]), epsilon = 1e-6);
    }
    for (field, coupling) in ours.charged.iter().enumerate() {
        assert_abs_diff_eq!(*coupling, 0.5 * derivative(soft, &[field, 5, 5]), epsilon = 1e-6);
    }
}

#[test]
fn the_vertices_with_sparticles_are_the_slopes_of_their_mass_matrices() {
    let real = mssm(light_sparticles());
    let (sm, mut spectrum) = (&real.sm, with_singlet(extended(&real), SINGLET, [95.0, 40.0]));
    // The gauge eigenstates, and a boson with a share of each field.
    let (identity, direction) = (complex([[1.0, 0.0], [0.0, 1.0]]), [0.1, 0.3, -0.5, 0.7, 0.4]);
    (spectrum.u, spectrum.v, spectrum.sfermions[Fermion::Top as usize].1) = (identity, identity, identity);
    spectrum.neutralinos.iter_mut().enumerate().for_each(|(i, (_, row))| *row = unit(i).map(Complex::from));
    spectrum.neutral[1].direction = direction;
    let (model, (sin, cos)) = (spectrum.model(sm.clone(), &Switches::BEST), spectrum.parameters.sin_cos_beta());
    let (g, lambda) = (sm.weak_coupling(), SINGLET.lambda);
    let g1 = (sq(sm.z_coupling()) - sq(g)).sqrt();
    // The part of Y that is linear in √2 H_d, √2 H_u and √2 S.
    let neutralinos = |d: Complex, u: Complex, s: Complex| {
        let mut y = Matrix5::<Complex>::zeros();
        (y[(0, 2)], y[(0, 3)], y[(1, 2)], y[(1, 3)]) = (-g1 * d.conj(), g1 * u.conj(), g * d.conj(), -g * u.conj());
        [y[(2, 3)], y[(2, 4)], y[(3, 4)]] = [s, u, d].map(|field| -SQRT_2 * lambda * field);
        y[(4, 4)] = SQRT_2 * SINGLET.kappa * s;
        (y + y.transpose()).scale(0.5)
    };
    let ([down, up], s) = (doublet_part([cos, sin], direction), singlet_part(direction));
    let [_, neutral, .., charged] = &model.higgs_bosons().map(|boson| model.vertices(boson)).collect_vec()[..] else {
        panic!()
    };
    let assert_near = |ours: Complex, theirs: Complex| assert!((ours - theirs).norm() < 1e-10, "{ours} and {theirs}");
    let inos = Particle::NEUTRALINOS.into_iter().chain([Particle::FIFTH_NEUTRALINO]).collect_vec();
    for (i, j) in iproduct!(0..5, 0..5).filter(|(i, j)| i <= j) {
        assert_near(neutral.couplings([inos[i], inos[j]])[0], neutralinos(down, up, s)[(i, j)]);
    }
    let higgsino = Particle::CHARGINOS[1];
    assert_near(neutral.couplings([higgsino, higgsino.anti()])[0], lambda * s / SQRT_2);
    // m_t X_t = y (A_t H_u − μ* H_d*), where μ moves with S.
    let MssmParameters { mu, a_top, .. } = spectrum.parameters;
    let mixing = a_top * up - (mu * down + lambda * s / SQRT_2 * sm.vev * cos).conj();
    let stops = [Fermion::Top.sfermion(1), Fermion::Top.sfermion(0).anti()];
    assert_near(neutral.couplings(stops)[0], sm.mass[Fermion::Top] / (sm.vev * sin) * mixing);
    // H⁺ is the Goldstone boson of the vacuum (−sin β, cos β), so its couplings to weak singlets are their masses there.
    let masses = neutralinos((-sin).into(), cos.into(), Complex::ZERO);
    for i in [0, 4] {
        let [left, right] = charged.couplings([higgsino, inos[i]]);
        assert_near(left, -SQRT_2 * masses[(i, 2)]);
        assert_near(right, SQRT_2 * masses[(i, 3)]);
    }
    assert_eq!(charged.with_structure(Structure::Ssv).count(), 5);
}

#[test]
fn a_pure_singlet_couples_to_b_quarks_through_mu_in_delta_b() {
    let real = mssm(MssmParameters { tan_beta: 40.0, ..light_sparticles() });
    let spectrum = with_singlet(extended(&real), SINGLET, [95.0, 40.0]);
    let all = effective_couplings(&spectrum.model(real.sm.clone(), &Switches::BEST), &Switches::BEST);
    // A couples with tan β (1 − Δ/tan²β)/(1 + Δ), and m_b ∝ 1 + Δ with Δ ∝ μ.
    let odd = all[2].fermions[Fermion::Bottom].im / 40.0;
    let delta = (1.0 - odd) / (odd + 1.0 / sq(40.0));
    let expected = delta / (1.0 + delta) * SINGLET.lambda * real.sm.vev / (SQRT_2 * spectrum.parameters.mu);
    assert!(expected > 0.01);
    assert_relative_eq!(all[3].fermions[Fermion::Bottom].re, expected, max_relative = 1e-9);
    assert_relative_eq!(all[4].fermions[Fermion::Bottom].im, -expected, max_relative = 1e-9);
}

#[test]
fn overlaps_mesons_and_missing_corrections_are_told() {
    let real = mssm(light_sparticles());
    assert!(tables(&with_phases()).1.contains("H (35) and A (36) lie within their widths"));
    assert!(!tables(&extended(&real)).1.contains("within their widths"));
    for (mass, warns) in [(3.0, true), (5.0, false), (9.5, true), (13.0, false)] {
        let mut spectrum = with_singlet(extended(&real), SINGLET, [95.0, mass]);
        mix(&mut spectrum, [2, 4], 0.05);
        let (model, (tables, warnings)) = (spectrum.model(real.sm.clone(), &Switches::BEST), tables(&spectrum));
        assert_eq!(warnings.contains("bound states"), warns, "{warnings}");
        let named = gaps(&model, &tables[4], &tables[4].channels[0]).iter().map(|gap| gap.description).join(", ");
        assert!(named.contains("singlino") && named.contains("far from the doublets"), "{named}");
    }
}
