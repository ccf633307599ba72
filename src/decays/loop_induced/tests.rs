//! The sparticle loops against explicit Dirac traces, the anomaly and a change of basis.

use super::Loops;
use crate::decays::context::Context;
use crate::decays::tests::changed;
use crate::math::quadrature::Rule;
use crate::math::triangle::PhotonTriangle;
use crate::math::{Complex, Matrix2, sq};
use crate::math::{matrix, rotate};
use crate::model::{Fermion, Parity, Particle};
use crate::model::{Lagrangian, SmInputs};
use crate::physics::Switches;
use crate::theories::mssm::MssmParameters;
use crate::theories::mssm::tests::example;
use crate::theories::two_doublets::Scalars;
use crate::theories::{Point, Theory};
use approx::assert_relative_eq;
use itertools::iproduct;
use nalgebra::{Matrix4, Vector4};

fn is_chargino(particle: Particle) -> bool {
    Particle::CHARGINOS.contains(&particle)
}

type Dirac = Matrix4<Complex>;

fn model(m_a: f64, mu: f64, m2: f64) -> Lagrangian {
    let theory = Theory::Mssm(Box::new(MssmParameters { m_a, mu, m2, tan_beta: 3.0, ..example() }));
    Point { inputs: SmInputs::DEFAULT, theory }.model(&Switches::BEST, &mut Vec::new()).unwrap()
}

/// l P_L + r P_R, in the Weyl basis.
fn chiral(l: impl Into<Complex>, r: impl Into<Complex>) -> Dirac {
    let (l, r) = (l.into(), r.into());
    Dirac::from_diagonal(&[l, l, r, r].into())
}

/// p̸ + m
fn line(p: Vector4<f64>, m: f64) -> Dirac {
    let (plus, minus, across) = ((p[0] + p[3]).into(), (p[0] - p[3]).into(), Complex::new(p[1], p[2]));
    let (m, o) = (m.into(), Complex::ZERO);
    Dirac::from([
        [m, o, plus, across],
        [o, m, across.conj(), minus],
        [minus, -across, m, o],
        [-across.conj(), plus, o, m],
    ])
}

/// Both orientations of the triangle in which the photon meets the first mass, below its threshold. `higgs` holds the
/// vertices χ̄₁χ₂ and χ̄₂χ₁. The polarisations are orthogonal, so the divergent terms in the loop momentum drop out.
fn triangle(mass: f64, m_z: f64, [m1, m2]: [f64; 2], higgs: [Dirac; 2], z: Dirac) -> Complex {
    let energy = 0.5 * (mass - sq(m_z) / mass);
    let (k, p) = (Vector4::new(energy, 0.0, 0.0, energy), Vector4::new(mass - energy, 0.0, 0.0, -energy));
    let (product, across) = (mass * energy, |x, y| Vector4::new(0.0, x, y, 0.0) * m_z);
    let photon = line(k - across(sq(product / sq(m_z)), 0.0), 0.0);
    let z = line(k - p * (product / sq(m_z)) + across(1.0, 1.0), 0.0) * z;
    let rule = |end: f64| Rule::<8>::GAUSS.points(0.0, end);
    let points = rule(1.0).flat_map(|(y, outer)| rule(1.0 - y).map(move |(x, inner)| (x, y, outer * inner)));
    let each = |(x, y, weight): (f64, f64, f64)| {
        let third = -(k * x + p * (1.0 - y));
        let (first, second) = (third + p + k, third + p);
        let forward = higgs[0] * line(third, m2) * z * line(second, m1) * photon * line(first, m1);
        let backward = higgs[1] * line(-first, m1) * photon * line(-second, m1) * z * line(-third, m2);
        let delta = (1.0 - y) * sq(m1) + y * sq(m2) - y * (x * sq(mass) + (1.0 - x - y) * sq(m_z));
        (forward + backward).trace() * weight / delta
    };
    points.map(each).sum()
}

/// Relative to the top loop. The vertices come from the mass terms, y H_u for the top quark and g H* for the charginos.
#[test]
fn the_charginos_in_z_photon_equal_the_dirac_traces() {
    for (mu, m2) in [(260.0, 330.0), (-420.0, 240.0), (250.0, -500.0)] {
        let model = model(200.0, mu, m2);
        let context = Context::new(&model, &Switches::BEST, &mut Vec::new());
        let (sm, sparticles) = (&model.sm, model.sparticles().unwrap());
        let (charginos, top) = (&sparticles.charginos, sm.mass[Fermion::Top]);
        for (higgs, scalar) in context.bosons.iter().zip(&model.sector::<Scalars>().unwrap().neutral) {
            let (parity, phase) = (scalar.parity(), scalar.parity().unit());
            let direct = |masses, vertices, z| triangle(higgs.mass, sm.inputs.m_z, masses, vertices, z);
            let [down, up] = [scalar.down, scalar.up].map(|share| parity.of(share));
            let gauge = 2f64.sqrt() * sm.inputs.m_w;
            let slope = rotate(&charginos.u, &[[0.0, gauge * up], [gauge * down, 0.0]], &charginos.v);
            let vertex = |i: usize, j: usize| chiral(phase.conj() * slope[i][j], phase * slope[j][i]);
            let z = |mixing: Matrix2| {
                matrix(|i, j| {
                    mixing[i][0] * mixing[j][0] * (1.0 - sm.sin2_w) + mixing[i][1] * mixing[j][1] * (0.5 - sm.sin2_w)
                })
            };
            let each = |(i, j): (usize, usize)| {
                let z = chiral(z(charginos.v)[i][j], z(charginos.u)[i][j]);
                direct([charginos.mass[i], charginos.mass[j]], [vertex(i, j), vertex(j, i)], z)
            };
            let coupling = top * up / sparticles.parameters.sin_cos_beta().0;
            let unit = direct([top; 2], [chiral(phase * coupling, phase.conj() * coupling); 2], chiral(1.0, 1.0));
            let expected = iproduct!(0..2, 0..2).map(each).sum::<Complex>() / unit;

            let loops = Loops::new(&context, higgs);
            let unit = loops.fermion_triangle(parity, [top; 2], [top * parity.of(higgs.yukawa(sm, Fermion::Top)); 2]);
            let ours = loops.triangles(true, is_chargino)[parity as usize] / unit;
            assert!((ours / expected - 1.0).norm() < 1e-4, "{}: {ours} and {expected}", higgs.particle);
        }
    }
}

/// Heavy fermions couple A to photons through 2v ∂ arg det m/∂A, and h and H through (4/3) v ∂ ln det m/∂Φ.
/// A turns the top mass by cot β/v, and the term −M_W² sin 2β of the charginos' determinant by −(tan β + cot β)/v.
#[test]
fn heavy_charginos_obey_the_low_energy_theorems() {
    for (mu, m2) in [(3e3, 5e3), (-3e3, 4e3), (4e3, -3e3)] {
        let model = model(150.0, mu, m2);
        let context = Context::new(&model, &Switches::BEST, &mut Vec::new());
        let ((sin, cos), w) = (model.sparticles().unwrap().parameters.sin_cos_beta(), sq(model.sm.inputs.m_w));
        let determinant = mu * m2 - 2.0 * w * sin * cos;
        for (higgs, scalar) in context.bosons.iter().zip(&model.sector::<Scalars>().unwrap().neutral) {
            let parity = scalar.parity();
            let [down, up] = [scalar.down, scalar.up].map(|share| parity.of(share));
            let factor = if parity == Parity::Even { -4.0 / 3.0 } else { 2.0 };
            let expected = factor * 2.0 * w * (up * cos + down * sin) / determinant;
            let loops = Loops::new(&context, higgs);
            let charginos = loops.lines(true).filter(|line| is_chargino(line.state.particle));
            assert_relative_eq!(
                charginos.map(|line| line.amplitude[parity as usize].re).sum::<f64>(),
                expected,
                max_relative = 5e-3
            );
        }
        assert_relative_eq!(context.bosons[2].yukawa(&model.sm, Fermion::Top).im, cos / sin, max_relative = 1e-12);
    }
}

/// A rotation of degenerate states moves the amplitude between the diagonal and the mixed loops.
#[test]
fn degenerate_sfermions_in_z_photon_have_no_preferred_basis() {
    let at = |angle: f64| {
        let (sin, cos) = angle.sin_cos();
        let model = changed(&model(700.0, 400.0, 300.0), |_, sparticles| {
            let sfermions = &mut sparticles.unwrap().sfermions;
            for fermion in [Fermion::Top, Fermion::Bottom, Fermion::Tau] {
                (sfermions[fermion].mass, sfermions[fermion].mixing) = ([300.0, 300.001], [[cos, sin], [-sin, cos]]);
            }
        });
        let context = Context::new(&model, &Switches::BEST, &mut Vec::new());
        Loops::new(&context, &context.bosons[1]).triangles(true, |particle| !is_chargino(particle)).x
    };
    assert!((at(0.7) / at(0.0) - 1.0).norm() < 1e-3);
}

#[test]
fn the_series_of_a_heavy_scalar_equals_the_closed_triangle() {
    let model = model(800.0, 300.0, 200.0);
    let context = Context::new(&model, &Switches::BEST, &mut Vec::new());
    for (higgs, ratio) in iproduct!(&context.bosons[..2], [1.0, 1.2, 1.9]) {
        let mass = ratio * higgs.mass;
        let closed = PhotonTriangle::new(sq(higgs.mass), sq(model.sm.inputs.m_z), sq(mass), sq(mass)).xy.re;
        assert_relative_eq!(Loops::new(&context, higgs).scalar_triangle([mass; 2]).re, closed, max_relative = 1e-9);
    }
}
