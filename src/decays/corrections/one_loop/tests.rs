//! The loops against what any one-loop amplitude must obey, and against the Standard Model's known correction.

use super::OneLoop;
use crate::decays::corrections::electroweak::WeakLoops;
use crate::decays::corrections::quark_qcd::Massive;
use crate::decays::corrections::self_coupling;
use crate::decays::corrections::susy::Susy;
use crate::math::sweep::sweep;
use crate::math::tensor::Regulators;
use crate::math::{Complex, LOOP, sq};
use crate::model::Fermion::{self, *};
use crate::model::{Lagrangian, Parity, Particle, SmInputs, StandardModel, Structure};
use crate::physics::{Correction, Switches};
use crate::qcd::{C_F, PoleMass};
use crate::theories::mssm::tests::{example, scaled};
use crate::theories::mssm::{MssmParameters, SoftMasses};
use crate::theories::two_doublets::{Background, Basis, Field, HiggsMasses, Scalars, TwoDoubletParameters, YukawaType};
use crate::theories::{Point, Theory};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use itertools::iproduct;
use std::f64::consts::{FRAC_PI_2, PI};

const LIGHT: Particle = Particle::LIGHT_HIGGS;
const HEAVY: Particle = Particle::HEAVY_HIGGS;
const ODD: Particle = Particle::PSEUDOSCALAR;
const CHARGED: Particle = Particle::CHARGED_HIGGS;

/// With the masses of h, H, A and H±, and Z₃ = 2(M_H±² − M_A²)/v².
fn doublets(tan_beta: f64, misalignment: f64, [light, heavy, pseudoscalar, charged]: [f64; 4]) -> Lagrangian {
    let masses = HiggsMasses { light, heavy, pseudoscalar, charged };
    let basis = Basis::Masses { masses, alpha: tan_beta.atan() - FRAC_PI_2 + misalignment, lambda6: 0.0, lambda7: 0.0 };
    let m12_squared = sq(pseudoscalar) * tan_beta / (1.0 + sq(tan_beta));
    let parameters = TwoDoubletParameters { yukawa_type: YukawaType::Two, tan_beta, m12_squared, basis };
    parameters.model(StandardModel::example(), &mut Vec::new()).unwrap()
}

fn mssm(parameters: MssmParameters) -> Lagrangian {
    let point = Point { inputs: SmInputs::DEFAULT, theory: Theory::Mssm(Box::new(parameters)) };
    point.model(&Switches::HDECAY_2018, &mut Vec::new()).unwrap()
}

/// Without the shortcuts.
fn loops(model: &Lagrangian, scale: f64, photon: f64) -> OneLoop {
    let susy = Susy::new(model, &Switches::BEST, &mut Vec::new());
    OneLoop::with_regulators(model, susy.as_ref(), Regulators { mu2: sq(scale), photon }, true).unwrap()
}

fn yukawa(loops: &OneLoop, higgs: Particle, pair: [Fermion; 2], wanted: Correction) -> [Complex; 2] {
    loops.yukawa(higgs, pair).into_iter().find(|shift| shift.0 == wanted).map_or([Complex::ZERO; 2], |shift| shift.1)
}

/// The heavy bosons' decays into the third generation.
fn fermion_pairs() -> impl Iterator<Item = (Particle, [Fermion; 2])> {
    let neutral = iproduct!([HEAVY, ODD], [Tau, Bottom, Top]).map(|(higgs, fermion)| (higgs, [fermion; 2]));
    neutral.chain([(CHARGED, [Top, Bottom]), (CHARGED, [TauNeutrino, Tau])])
}

/// The shifts by one kind of loop of every open decay into a scalar and a vector, in units of g/2.
fn with_vectors(model: &Lagrangian, loops: &OneLoop, wanted: Correction) -> Vec<Complex> {
    let mut shifts = Vec::new();
    for higgs in model.higgs_bosons() {
        for vertex in model.vertices(higgs).with_structure(Structure::Ssv) {
            if higgs.mass > vertex.legs[0].mass + vertex.legs[1].mass {
                let all = loops.with_vector(higgs.particle, vertex).into_iter();
                shifts.extend(
                    all.filter(|shift| shift.0 == wanted).map(|shift| 2.0 * shift.1 / model.sm.weak_coupling()),
                );
            }
        }
    }
    shifts
}

fn higgs_pair(loops: &OneLoop, wanted: Correction) -> f64 {
    loops.higgs_pair().1.find(|shift| shift.0 == wanted).unwrap().1
}

/// Two spectra that between them open every decay into a scalar and a vector.
fn split_spectra(misalignment: f64) -> [Lagrangian; 2] {
    [[125.0, 600.0, 480.0, 370.0], [125.0, 400.0, 510.0, 620.0]].map(|masses| doublets(2.0, misalignment, masses))
}

#[test]
fn the_vertices_in_the_loops_are_those_of_the_model() {
    let model = doublets(2.0, 0.3, [125.0, 600.0, 480.0, 370.0]);
    let background = Background::new(model.sm.clone(), *model.doublets().unwrap(), false);
    let mut compared = 0;
    for higgs in model.higgs_bosons() {
        let field = Field::of(higgs.particle).unwrap();
        for vertex in model.vertices(higgs).list {
            let [a, b] = vertex.particles();
            let (ours, phase) = match (vertex.structure, Fermion::of(a), Fermion::of(b)) {
                (Structure::Sff, Some(to), Some(from)) if from == to => {
                    (background.fermion_couplings(field, to, from), field.phase())
                }
                (Structure::Sff, Some(to), Some(from)) if from == to.partner() => {
                    (background.fermion_couplings(field, to, from), model.sm.mixing(to, from).into())
                }
                (Structure::Sss | Structure::Ssv | Structure::Svv, ..) => {
                    let [a, b] = [a, b].map(|particle| Field::of(particle.anti()).unwrap());
                    ([background.couplings(field, None)(a, b); 2], field.phase() * a.phase() * b.phase())
                }
                _ => continue,
            };
            let is_equal = |i: usize| (phase * ours[i] - vertex.couplings[i]).norm() < 1e-9;
            assert!(is_equal(0) && is_equal(1), "{} -> {a} {b}", higgs.particle);
            compared += 1;
        }
    }
    assert!(compared > 50);
}

#[test]
fn the_standard_model_limit_gives_its_known_correction() {
    for (mass, fermion) in [(125.0, Tau), (125.0, Bottom), (125.0, Muon), (250.0, Tau), (500.0, Bottom), (500.0, Top)] {
        let mut model = doublets(3.0, 0.0, [mass, 2e4, 2e4, 2e4]);
        (model.sm.inputs.gamma_w, model.sm.inputs.gamma_z) = (1e-6, 1e-6);
        let sm = &model.sm;
        let ours = 2.0 * yukawa(&loops(&model, 300.0, 0.1), LIGHT, [fermion; 2], Correction::WeakOneLoop)[0].re;
        let inner = if fermion == Top { sm.mass[Top] } else { sm.running_mass(fermion, 2e4).mass };
        let massive = Massive::with_pole_masses(mass, [PoleMass(inner); 2]);
        let alpha = sq(sm.weak_coupling()) * sm.sin2_w / (4.0 * PI);
        let photonic = alpha / PI * sq(fermion.charge()) * massive.neutral(Parity::Even) / C_F;
        // The part of the self-coupling's series that is linear in M².
        let linear = 1e4 * self_coupling::fermions(sm, 0.01 * mass);
        assert_abs_diff_eq!(ours, WeakLoops::new(sm, mass).weak(fermion) + photonic + linear, epsilon = 2e-5);
    }
}

#[test]
fn nothing_depends_on_the_photon_mass() {
    for model in split_spectra(0.2) {
        let [first, second] = [1e-9, 10.0].map(|photon| loops(&model, 300.0, photon));
        for (higgs, pair) in fermion_pairs() {
            let [a, b] = [&first, &second].map(|loops| yukawa(loops, higgs, pair, Correction::WeakOneLoop));
            assert!((a[0] - b[0]).norm() + (a[1] - b[1]).norm() < 1e-6, "{higgs} -> {pair:?}: {a:?} {b:?}");
        }
        let [a, b] = [&first, &second].map(|loops| with_vectors(&model, loops, Correction::WeakOneLoop));
        assert!(a.len() >= 5 && a.iter().zip(&b).all(|(a, b)| (a - b).norm() < 1e-9), "{a:?} {b:?}");
    }
}

/// The poles go with ln μ². What is left of it is the running of tan β by the anomalous dimensions of the two doublets.
#[test]
fn the_scale_cancels_against_the_running_of_tan_beta() {
    let (tan_beta, ln): (f64, f64) = (8.0, 10.0);
    let model = doublets(tan_beta, 0.0, [20.0, 600.0, 480.0, 370.0]);
    let strength = |fermions: [Fermion; 3]| -> f64 {
        let mass =
            |fermion| if fermion == Top { model.sm.mass[Top] } else { model.sm.running_mass(fermion, 370.0).mass };
        fermions.into_iter().map(|fermion| 2.0 * fermion.colours() * sq(mass(fermion) / model.sm.vev)).sum()
    };
    let down = (strength(Fermion::DOWN_QUARKS) + strength([Electron, Muon, Tau])) * (1.0 + sq(tan_beta));
    let running = -0.5 * LOOP * ln * (strength(Fermion::UP_QUARKS) * (1.0 + 1.0 / sq(tan_beta)) - down);
    let [low, high] = [100.0, 100.0 * (0.5 * ln).exp()].map(|scale| loops(&model, scale, 1.0));
    let scalars = model.sector::<Scalars>().unwrap();
    for ((higgs, pair), side) in iproduct!(fermion_pairs(), 0..2).filter(|((_, pair), side)| pair[*side] != TauNeutrino)
    {
        let [low, high] = [&low, &high].map(|loops| yukawa(loops, higgs, pair, Correction::WeakOneLoop)[side]);
        let tree = scalars.doublet_couplings(scalars.get(higgs).unwrap(), pair[side])[0];
        let change = (high - low) / if side == 1 { tree.conj() } else { tree };
        assert_abs_diff_eq!(change.re, 2.0 * pair[side].isospin() * running, epsilon = 1e-5);
    }
}

/// Without a Born term no parameter runs, so the bosonic amplitudes must be finite by themselves.
#[test]
fn the_poles_of_the_bosonic_decays_cancel() {
    for masses in [[20.0, 600.0, 480.0, 370.0], [20.0, 400.0, 510.0, 620.0]] {
        let model = doublets(2.0, 0.0, masses);
        let [low, high] = [10.0, 1e5].map(|scale| loops(&model, scale, 1.0));
        let [a, b] = [&low, &high].map(|loops| with_vectors(&model, loops, Correction::WeakOneLoop));
        assert!(a.len() >= 5 && a.iter().zip(&b).all(|(a, b)| (a - b).norm() < 1e-5), "{a:?} {b:?}");
        let [a, b] = [&low, &high].map(|loops| higgs_pair(loops, Correction::WeakOneLoop));
        assert!(a.abs() > 1.0);
        assert_abs_diff_eq!(a, b, epsilon = 1e-2);
    }
}

/// Sparticles do not make tan β run, and the sparticles' poles cancel among themselves.
#[test]
fn the_sparticles_do_not_depend_on_the_scale() {
    let model = mssm(MssmParameters { m1: Some(-300.0), m_a: 2500.0, ..example() });
    let [low, high] = [100.0, 1e4].map(|scale| loops(&model, scale, 1.0));
    for ((higgs, pair), kind) in iproduct!(fermion_pairs(), [Correction::SusyElectroweak, Correction::SusyQcdVertex]) {
        let [a, b] = [&low, &high].map(|loops| yukawa(loops, higgs, pair, kind));
        assert!((a[0] - b[0]).norm() + (a[1] - b[1]).norm() < 1e-6, "{higgs} -> {pair:?}, {kind:?}: {a:?} {b:?}");
    }
    let [a, b] = [&low, &high].map(|loops| with_vectors(&model, loops, Correction::SusyElectroweak));
    assert!(a.len() == 2 && a.iter().zip(&b).all(|(a, b)| (a - b).norm() < 1e-7), "{a:?} {b:?}");
    let [a, b] = [&low, &high].map(|loops| higgs_pair(loops, Correction::SusyElectroweak));
    assert_abs_diff_eq!(a, b, epsilon = 0.02);
}

/// Δ_f holds what heavy sparticles leave in the vertices. They also mix the doublets' fields, by an amount that does not
/// grow with their masses.
#[test]
fn heavy_sparticles_decouple() {
    let at = |factor: f64| {
        let model = mssm(MssmParameters { m_a: 500.0, ..scaled(factor) });
        (loops(&model, 500.0, 1.0), model)
    };
    let ((near, _), (far, model)) = (at(20.0), at(50.0));
    for fermion in [Tau, Bottom, Top] {
        assert!(yukawa(&far, ODD, [fermion; 2], Correction::SusyQcdVertex)[0].norm() < 2e-5, "{fermion:?}");
        let [near, far] = [&near, &far].map(|loops| yukawa(loops, ODD, [fermion; 2], Correction::SusyElectroweak)[0]);
        assert!((near - far).norm() < 0.02 * if fermion == Top { 0.1 } else { 10.0 }, "{fermion:?}: {near} {far}");
    }
    assert!(with_vectors(&model, &far, Correction::SusyElectroweak).iter().all(|shift| shift.norm() < 1e-5));
    assert!(higgs_pair(&far, Correction::SusyElectroweak).abs() < 0.1);
    let aligned = loops(&mssm(scaled(50.0)), 500.0, 1.0);
    for (fermion, kind) in iproduct!([Tau, Bottom], [Correction::SusyElectroweak, Correction::SusyQcdVertex]) {
        assert!(yukawa(&aligned, LIGHT, [fermion; 2], kind)[0].norm() < 1e-4, "{fermion:?}, {kind:?}");
    }
}

/// A longitudinal vector boson is a Goldstone boson, so its current with h must fall as v²/M², whatever each diagram does.
#[test]
fn the_current_with_h_falls_with_the_mass() {
    let soft = mssm(MssmParameters { m_a: 2e4, tan_beta: 2.0, ..example() });
    let size = |model: &Lagrangian, kind| {
        with_vectors(model, &loops(model, 1e3, 1.0), kind).iter().map(|shift| shift.norm()).fold(0.0, f64::max)
    };
    for (model, kind) in
        [(doublets(2.0, 0.0, [125.0, 2e4, 2e4, 2e4]), Correction::WeakOneLoop), (soft, Correction::SusyElectroweak)]
    {
        let size = size(&model, kind);
        assert!(size > 0.0 && size < sq(model.sm.vev / 2e4), "{kind:?}: {size}");
    }
}

/// Each light leg gives −C ln²(M²/M_W²)/32π², with its electroweak Casimir C less the photon's e²Q² (hep-ph/0010201).
#[test]
fn the_sudakov_logarithms_have_their_known_coefficient() {
    let sm = StandardModel::example();
    let (g2, s2) = (sq(sm.weak_coupling()), sm.sin2_w);
    let casimir = |fermion: Fermion, isospin: f64| {
        g2 * (3.0 * sq(isospin) + s2 / (1.0 - s2) * sq(fermion.charge() - isospin) - s2 * sq(fermion.charge()))
    };
    for (higgs, pair @ [left, right]) in [(ODD, [Tau; 2]), (HEAVY, [Bottom; 2]), (CHARGED, [TauNeutrino, Tau])] {
        let [a, b, c] = [2e4, 6e4, 1.8e5].map(|mass| {
            let model = doublets(1.0, 0.0, [125.0, mass, mass, mass]);
            let scalars = model.sector::<Scalars>().unwrap();
            let tree = scalars.doublet_couplings(scalars.get(higgs).unwrap(), right)[0].conj();
            (yukawa(&loops(&model, mass, 1.0), higgs, pair, Correction::WeakOneLoop)[1] / tree).re
        });
        let expected = -0.5 * LOOP * (casimir(left, left.isospin()) + casimir(right, 0.0));
        assert_relative_eq!((a - 2.0 * b + c) / (2.0 * sq(9f64.ln())), expected, max_relative = 0.02);
    }
}

#[test]
fn only_a_boson_with_loops_in_its_decays_into_fermions_is_singular_at_a_threshold() {
    let loops = loops(&doublets(4.7, 0.0, [125.0, 350.0, 62.9, 415.0]), 300.0, 1.0);
    higgs_pair(&loops, Correction::WeakOneLoop);
    assert_eq!(loops.threshold_term(LIGHT), 0.0);
    loops.yukawa(LIGHT, [Tau; 2]);
    assert!(loops.threshold_term(LIGHT) > 0.0);
}

/// Z₆ as it drives A → hZ, H⁺ → hW and H → hh, by the loops without sparticles.
fn quartic_shifts(model: &Lagrangian) -> [f64; 3] {
    let (loops, sm) = (loops(model, 1e3, 1.0), &model.sm);
    let with_vector = |parent: Particle, coupling: f64| {
        let boson = model.higgs_bosons().find(|boson| boson.particle == parent).unwrap();
        let vertices = model.vertices(boson);
        let vertex = vertices.with_structure(Structure::Ssv).find(|vertex| vertex.legs[0].particle == LIGHT).unwrap();
        // At tree level the current is ½g cos(β − α), and that is −½g Z₆v²/M².
        let direction = vertex.coupling() / vertex.coupling().norm();
        -(loops.with_vector(parent, vertex)[0].1 / direction).re / (0.5 * coupling) * sq(boson.mass / sm.vev)
    };
    // H is minus the field across the vacuum.
    let pair = -higgs_pair(&loops, Correction::WeakOneLoop) / (3.0 * sm.vev);
    [with_vector(ODD, sm.z_coupling()), with_vector(CHARGED, sm.weak_coupling()), pair]
}

/// For a heavy doublet, A → hZ, H⁺ → hW and H → hh are its decays into h and a Goldstone boson or h, by Z₆ alone. The
/// fourth field of that vertex is the vacuum, though, which has no momentum. A box of top quarks depends on where it
/// stands, by logarithms L = ln(M²/m_t²) that do not fall with M. The three triangles give these differences.
#[test]
fn only_the_top_quark_splits_the_three_decays_of_a_heavy_doublet() {
    let (tan_beta, top) = (2.0, 1500.0);
    for mass in [1e5, 4e5] {
        let mut model = doublets(tan_beta, 1e-12, [20.0, mass, mass, mass]);
        model.sm.mass[Top] = top;
        let ([odd, charged, even], ln) = (quartic_shifts(&model), sq(mass / top).ln());
        let unit = 3.0 * LOOP * (top / model.sm.vev).powi(4) / tan_beta;
        assert_relative_eq!((charged - odd) / unit, sq(ln) - 2.0 * ln + 6.0 - 4.0 / 3.0 * sq(PI), max_relative = 5e-3);
        assert_relative_eq!((even - odd) / unit, 4.0 / 3.0 * (sq(ln) - 2.0 * ln + 4.0 - sq(PI)), max_relative = 5e-3);
    }
}

/// A box of heavy sparticles is a point, which α already holds.
#[test]
fn sparticles_far_above_a_heavy_doublet_leave_its_three_decays_alike() {
    let model = mssm(MssmParameters { m_a: 3e3, ..scaled(30.0) });
    let loops = loops(&model, 3e3, 1.0);
    let currents = with_vectors(&model, &loops, Correction::SusyElectroweak);
    assert!(
        currents.len() == 2 && currents.iter().all(|shift| shift.norm() * sq(3e3 / model.sm.vev) < 1e-4),
        "{currents:?}"
    );
    assert!((higgs_pair(&loops, Correction::SusyElectroweak) / (3.0 * model.sm.vev)).abs() < 1e-4);
}

/// The potential −3m_t⁴(ln m_t² − 3/2)/16π² leaves −3m_t⁴/π²v³ in a cubic coupling, beyond what the masses and α hold,
/// times the three relative Yukawa couplings.
#[test]
fn a_heavy_top_quark_leaves_its_known_term_in_the_higgs_pair() {
    let mut model = doublets(2.0, 0.0, [20.0, 300.0, 300.0, 300.0]);
    model.sm.mass[Top] = 2e4;
    let expected = 3.0 * 2e4_f64.powi(4) / (sq(PI) * model.sm.vev.powi(3)) / 2.0;
    assert_relative_eq!(higgs_pair(&loops(&model, 300.0, 1.0), Correction::WeakOneLoop), expected, max_relative = 1e-3);
}

/// The largest change by the shortcuts of a coupling that the loops shift, relative to its size. That of a current
/// counts as at least 5·10⁻⁴: a smaller one is what is left of a cancellation, and its decay is rare.
fn error_of_the_shortcuts(model: &Lagrangian) -> f64 {
    let susy = Susy::new(model, &Switches::BEST, &mut Vec::new());
    let scalars = model.sector::<Scalars>().unwrap();
    let [fast, exact] = [false, true].map(|is_exact| {
        let regulators = Regulators { mu2: sq(scalars.charged.mass), photon: 1.0 };
        let loops = OneLoop::with_regulators(model, susy.as_ref(), regulators, is_exact).unwrap();
        let light = iproduct!([HEAVY, ODD], [Muon, Strange, Charm]).map(|(higgs, fermion)| (higgs, [fermion; 2]));
        let pairs = fermion_pairs().chain(light).chain([(CHARGED, [Charm, Strange]), (CHARGED, [MuonNeutrino, Muon])]);
        let mut couplings = Vec::new();
        for (higgs, pair) in pairs {
            let (scalar, shifts) = (scalars.get(higgs).unwrap(), loops.yukawa(higgs, pair));
            for side in (0..2).filter(|&side| model.sm.mass[pair[side]] > 0.0) {
                let shift: Complex = shifts.iter().map(|shift| shift.1[side]).sum();
                couplings.push((scalars.doublet_couplings(scalar, pair[side])[0].norm(), shift));
            }
        }
        for higgs in model.higgs_bosons() {
            let vertices = model.vertices(higgs);
            for vertex in vertices.with_structure(Structure::Ssv) {
                if higgs.mass > vertex.masses().iter().sum::<f64>() + 5.0 {
                    let shift = loops.with_vector(higgs.particle, vertex).iter().map(|shift| shift.1).sum();
                    couplings.push((vertex.coupling().norm().max(5e-4), shift));
                }
            }
        }
        let (born, shifts) = loops.higgs_pair();
        couplings.push((born.abs(), shifts.map(|shift| shift.1).sum::<f64>().into()));
        couplings
    });
    let errors = fast.iter().zip(&exact).map(|(fast, (born, shift))| (fast.1 - shift).norm() / (born + shift.norm()));
    errors.max_by(f64::total_cmp).unwrap()
}

#[test]
fn the_shortcuts_change_no_coupling_of_the_mssm() {
    sweep(12, 2e-4, |[m_a, tan_beta, squarks, sleptons, mu, m1, m2, mixing, sign]| {
        let (scale, sign) = (squarks.logarithmic(600.0, 5e3), sign.among(&[-1.0, 1.0]));
        error_of_the_shortcuts(&mssm(MssmParameters {
            scale,
            m_a: m_a.logarithmic(400.0, 5e3),
            tan_beta: tan_beta.logarithmic(2.0, 50.0),
            mu: sign * mu.logarithmic(150.0, scale),
            m1: Some(m1.logarithmic(50.0, scale)),
            m2: m2.logarithmic(150.0, scale),
            soft: [SoftMasses::new(sleptons.logarithmic(0.6, 1.5) * scale, scale); 3],
            m3: 1.2 * scale,
            a_top: mixing.linear(-2.0, 2.0) * scale,
            ..example()
        }))
    });
}

#[test]
fn the_shortcuts_change_no_coupling_of_two_doublets() {
    sweep(12, 2e-4, |[mass, tan_beta, misalignment, odd, charged]| {
        let mass = mass.logarithmic(450.0, 2e3);
        let [odd, charged] = [odd, charged].map(|split| (sq(mass) + split.linear(-6e4, 1.5e5)).sqrt());
        let masses = [125.0, mass, odd, charged];
        error_of_the_shortcuts(&doublets(tan_beta.logarithmic(1.0, 10.0), misalignment.logarithmic(1e-3, 0.1), masses))
    });
}
