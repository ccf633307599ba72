//! The one-loop thresholds at which charginos and neutralinos leave the theory (arXiv:1407.4081, arXiv:1805.00867).

use super::couplings::{BINO, RunningCouplings, WINO};
use super::doublets::{Bilinear, FieldMixing, Potential, chain, outer, product, square};
use super::inputs::{Measured, Soft};
use super::integrals::one_loop;
use crate::math::bubble::{b0, b0_derivative};
use crate::math::{LOOP, sq};

/// A squared mass, raised smoothly to at least M_Z²: the mixing keeps the states from being lighter together.
fn above_z(measured: &Measured, mass: f64) -> f64 {
    (sq(sq(mass)) + sq(sq(measured.m_z))).sqrt()
}

/// The squared scale below which the loops with a Higgs boson end. They need a higgsino and a gaugino.
pub fn scale_squared(soft: &Soft) -> f64 {
    0.5 * (sq(soft.mu) + sq(soft.gauginos[1]))
}

/// The quartic terms of ∫ ln det(p² + M†M) for neutral Higgs fields.
///
/// They fix λ₃ + λ₄ only. λ₄ gets its logarithm, so that H± lacks a term of about g⁴v²/16π² ≈ (8 GeV)².
fn potential(measured: &Measured, soft: &Soft, couplings: &RunningCouplings, scale: f64) -> Potential {
    let (Soft { mu, gauginos: [m1, m2, _], .. }, higgsino) = (*soft, above_z(measured, soft.mu));
    let [up, down] = couplings.bino_over_wino();
    // Each mass term is a sum of u², d² and ud, where u and d are the wino's couplings times the Higgs fields.
    const PAIRS: [(usize, usize); 6] = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)];
    let sums = one_loop([higgsino, higgsino + sq(m1) + sq(m2)], scale, |p| {
        let [bino, wino] = [m1, m2].map(|mass| ((p + higgsino) * (p + sq(mass))).recip());
        let (of_up, of_down, of_both) = (bino * sq(up), bino * sq(down), bino * up * down);
        let charged = [p * wino, p * wino, -2.0 * mu * m2 * wino];
        let real = [0.5 * p * (of_up + wino), 0.5 * p * (of_down + wino), -mu * (m1 * of_both + m2 * wino)];
        let imaginary = [0.5 * (m1 * of_up + m2 * wino), 0.5 * (m1 * of_down + m2 * wino), mu * (of_both + wino)];
        let mut terms =
            PAIRS.map(|(i, j)| charged[i] * charged[j] + real[i] * real[j] - p * imaginary[i] * imaginary[j]);
        terms[3] -= wino;
        terms
    });
    let (u, d) = (couplings.yukawa[WINO], couplings.yukawa[WINO + 1]);
    let (u, d, both) = (square(u), square(d), outer(u, d));
    let logarithm = 0.5 * LOOP * ((0.5 * (higgsino + sq(m2))) / scale).ln() * (4.0 - 4.0 * up * down);
    product(u, u * sums[0] + d * (2.0 * sums[3] - logarithm) + both * (2.0 * sums[4]))
        + product(d, d * sums[1] + both * (2.0 * sums[5]))
        + product(both, both * sums[2])
        + chain(u, d) * logarithm
}

/// Their term in the kinetic energy of the doublets.
fn kinetic(measured: &Measured, soft: &Soft, couplings: &RunningCouplings, scale: f64) -> Bilinear {
    let higgsino = above_z(measured, soft.mu);
    let gaugino = |place: usize, mass: f64| {
        let (u, d) = (couplings.yukawa[place], couplings.yukawa[place + 1]);
        let slope = b0_derivative(0.0, higgsino, sq(mass));
        (square(u) + square(d)) * (0.5 * (b0(0.0, higgsino, sq(mass), scale) - (higgsino + sq(mass)) * slope))
            - outer(u, d) * (2.0 * soft.mu * mass * slope)
    };
    (gaugino(BINO, soft.gauginos[0]) + gaugino(WINO, soft.gauginos[1]) * 3.0) * LOOP
}

/// The couplings without charginos and neutralinos, at the squared scale `scale`.
pub fn remove(measured: &Measured, soft: &Soft, above: &RunningCouplings, scale: f64) -> RunningCouplings {
    let mut below = *above;
    below.rescale(FieldMixing(kinetic(measured, soft, above, scale) * -0.5));
    below.potential = below.potential + potential(measured, soft, above, scale);
    let [higgsino, wino] = [soft.mu, soft.gauginos[1]].map(|mass| LOOP / 1.5 * (above_z(measured, mass) / scale).ln());
    below.gauge[0] *= 1.0 + above.gauge[0] * higgsino;
    below.gauge[1] *= 1.0 + above.gauge[1] * (higgsino + 2.0 * wino);
    below
}
