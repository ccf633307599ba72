//! From on-shell to DR-bar parameters of the stops, at one loop in α_s and α_t (hep-ph/0001002, hep-ph/0003246).
//!
//! The on-shell parameters give the two pole masses and the mixing angle through the tree-level mass matrix with the
//! top's pole mass. The angle is renormalised with the mean of the mixed self-energy at the two masses.

use super::couplings::RunningCouplings;
use super::doublets::{ByDoublet, Potential};
use super::inputs::{BOTTOM, Failure, Measured, Outcome, Soft, TOP};
use super::integrals::VacuumLine;
use super::sfermions::SfermionLoops;
use super::soft_running::{stop_scale, with_gluino_absorbed};
use super::standard;
use super::yukawas::MassShift;
use crate::math::bubble::b0;
use crate::math::{LOOP, Matrix2, eigen, matrix, rotate, sq};
use std::f64::consts::FRAC_1_SQRT_2;

/// The stops and what they couple to, at the scale of `soft`.
struct Stops<'a> {
    soft: &'a Soft,
    squares: [f64; 2],
    /// By rows, the left- and right-handed parts of each stop.
    rotation: Matrix2,
    /// The running mass, y_t² and g₃² of the MSSM.
    top: f64,
    yukawa: f64,
    strong: f64,
}

impl Stops<'_> {
    /// 16π² times the entry ij of the self-energy at p² = s, which adds to the squared mass matrix.
    fn self_energy(&self, i: usize, j: usize, s: f64) -> f64 {
        let Self { soft, squares, rotation, top, .. } = *self;
        let (scale, sbottom, m3) = (sq(soft.scale), soft.third[TOP].squares[0], soft.gauginos[2]);
        let tadpole = |square: f64| scale * VacuumLine::new(square / scale).tadpole();
        // B₀ needs one mass.
        let bubble = |x: f64, y: f64| b0(s, x.max(1e-6), y, scale);
        let fermions = |x: f64, y: f64| (x + y - s) * bubble(x, y) - tadpole(x) - tadpole(y);
        let stops = |term: &dyn Fn(usize) -> f64| term(0) + term(1);
        let entry = |operator: Matrix2| rotate(&rotation, &operator, &rotation);
        let (same, [left, right]) = (f64::from(i == j), [0, 1].map(|hand| rotation[i][hand] * rotation[j][hand]));
        let (flip, handed) = (entry([[0.0, 1.0], [1.0, 0.0]]), entry([[1.0, 0.0], [0.0, -1.0]]));

        let gluon = same * s * (7.0 - 3.0 * (s / scale).ln());
        let gluino = 2.0 * same * fermions(sq(top), sq(m3)) - 4.0 * flip[i][j] * top * m3 * bubble(sq(top), sq(m3));
        let strong = gluon + gluino + stops(&|k| handed[i][k] * handed[j][k] * tadpole(squares[k]));

        let propagator = |a: usize, b: usize| stops(&|k| rotation[k][a] * rotation[k][b] * tadpole(squares[k]));
        let superpotential = 3.0 * propagator(0, 1) * flip[i][j]
            + left * propagator(1, 1)
            + right * (propagator(0, 0) + tadpole(sbottom) + fermions(0.0, sq(soft.mu)))
            + same * fermions(sq(top), sq(soft.mu));
        let doublet = |higgs: f64, mixing: f64| {
            let even = |i: usize, k: usize| 2.0 * top * f64::from(i == k) + mixing * flip[i][k];
            let neutral = |k: usize| even(i, k) * even(j, k) + sq(mixing) * same * f64::from(i != k);
            let charged = |i: usize| top * rotation[i][0] + mixing * rotation[i][1];
            (same + right) * tadpole(higgs)
                - 0.5 * stops(&|k| neutral(k) * bubble(squares[k], higgs))
                - charged(i) * charged(j) * bubble(sbottom, higgs)
        };
        let [light, heavy]: ByDoublet = [soft.mixing(TOP), soft.third[TOP].trilinear + soft.mu * soft.tan_beta];
        let cot = sq(soft.tan_beta.recip());
        let yukawa = (1.0 + cot) * superpotential + doublet(0.0, light) + cot * doublet(sq(soft.m_a), heavy);
        4.0 / 3.0 * self.strong * strong + self.yukawa * yukawa
    }
}

/// The soft terms with DR-bar stop parameters in place of the on-shell ones of `soft`, at its scale.
///
/// `couplings` are those at that scale. Without `yukawa_loops` the self-energy has its terms in α_s only.
pub fn running_stops(
    measured: &Measured,
    soft: &Soft,
    couplings: &RunningCouplings,
    yukawa_loops: bool,
) -> Outcome<Soft> {
    let (pole, [left, right]) = (measured.masses[TOP], soft.third[TOP].squares);
    let (squares, rotation) = eigen::symmetric(left + sq(pole), pole * soft.mixing(TOP), right + sq(pole));
    if !(squares[0] > 0.0 && left > 0.0) {
        return Err(Failure::SfermionTachyon(TOP));
    }
    let ([g1, g2, g3], y) = (couplings.gauge, couplings.yukawa[TOP][0]);
    let shift = MassShift::new(measured, soft, TOP);
    let loops = g3 * shift.strong(soft.mixing(TOP)) + sq(y) * (1.0 + sq(soft.tan_beta.recip())) * shift.higgsino;
    // The running of v, with y_t² between its values at the two ends.
    let anomalous = 3.0 * y * standard::yukawa_couplings(measured)[TOP] - 0.75 * g1 - 2.25 * g2;
    let vev = standard::running_vev(measured) * (pole / soft.scale).powf(LOOP * anomalous);
    let y = y / (1.0 + LOOP * loops);
    let top = y * vev * FRAC_1_SQRT_2;

    let stops = Stops { soft, squares, rotation, top, yukawa: f64::from(yukawa_loops) * sq(y), strong: g3 };
    let [light, heavy] = [0, 1].map(|i| squares[i] - LOOP * stops.self_energy(i, i, squares[i]));
    let mixed = -0.5 * LOOP * (stops.self_energy(0, 1, squares[0]) + stops.self_energy(0, 1, squares[1]));
    let inverse = matrix(|i, j| rotation[j][i]);
    let [[left, mixed], [_, right]] = rotate(&inverse, &[[light, mixed], [mixed, heavy]], &inverse);
    let mut soft = *soft;
    soft.third[TOP].squares = [left - sq(top), right - sq(top)];
    soft.third[TOP].trilinear = mixed / top + soft.mu / soft.tan_beta;
    soft.third[BOTTOM].squares[0] = soft.third[TOP].squares[0];
    Ok(soft)
}

/// The conversion as the LHC's scenarios define it (arXiv:1706.00346, arXiv:1808.07542).
///
/// The large logarithm of M_t goes into X_t, in the soft terms returned. The rest of the conversion is a two-loop
/// threshold, the potential returned. Converting all at once differs from this at three loops, which the error counts.
pub fn expanded(measured: &Measured, soft: &Soft, couplings: &RunningCouplings) -> Outcome<(Soft, Potential)> {
    const STEP: f64 = 0.01;
    let (x, squared_mass) = (soft.mixing(TOP), sq(stop_scale(measured, soft)));
    let (y, g3) = (standard::yukawa_couplings(measured)[TOP], standard::gauge_couplings(measured)[2]);
    let slope = LOOP * (4.0 * g3 - 0.75 * sq(y) * (1.0 - sq(x) / squared_mass));
    let mut resummed = *soft;
    resummed.third[TOP].trilinear += x * slope * (squared_mass / sq(measured.masses[TOP])).ln();

    let running = with_gluino_absorbed(measured, &running_stops(measured, soft, couplings, true)?).third[TOP];
    let (mut nudged, from) = (*soft, resummed.third[TOP]);
    nudged.third[TOP].trilinear += STEP * (running.trilinear - from.trilinear);
    nudged.third[TOP].squares = [0, 1].map(|i| from.squares[i] + STEP * (running.squares[i] - from.squares[i]));
    let (top, weak) = (couplings.yukawa[TOP][0], couplings.weak());
    let top = [top, top / soft.tan_beta];
    let one_loop = |soft: &Soft| Ok(SfermionLoops::new(measured, soft, TOP, top, weak)?.potential(soft, top, weak));
    Ok((resummed, (one_loop(&nudged)? - one_loop(soft)?) * STEP.recip()))
}

#[cfg(test)]
mod tests {
    use super::super::tests::one_scale;
    use super::*;
    use approx::assert_relative_eq;

    /// Pole masses do not depend on the scale, so the self-energy must undo the running of the mass matrix.
    #[test]
    fn the_self_energy_has_the_logarithms_of_the_renormalisation_group() {
        let mut soft = one_scale(1000.0, 1.5, 3.0).soft;
        (soft.m_a, soft.mu, soft.gauginos[2], soft.third[TOP].squares) = (700.0, 400.0, 1700.0, [1.2e6, 0.8e6]);
        let ([left, right], a, x, top) = (soft.third[TOP].squares, soft.third[TOP].trilinear, soft.mixing(TOP), 150.0);
        let (squares, rotation) = eigen::symmetric(left + sq(top), top * x, right + sq(top));
        let (y, g3, inverse) = (0.7, 1.1, matrix(|i, j| rotation[j][i]));
        let at = |scale: f64| {
            let stops = Stops { soft: &Soft { scale, ..soft }, squares, rotation, top, yukawa: y, strong: g3 };
            let entry =
                |i: usize, j: usize| 0.5 * (stops.self_energy(i, j, squares[i]) + stops.self_energy(i, j, squares[j]));
            rotate(&inverse, &matrix(entry), &inverse)
        };
        let (low, high) = (at(1000.0), at(1000.0 * 1f64.exp()));

        let (h, gluon) = (y * 10.0 / 9.0, 16.0 / 3.0 * g3);
        let yukawa = 2.0 * h * (left + right + 0.1 * sq(soft.m_a) - sq(soft.mu) + sq(a));
        let (gluino, of_top) = (-2.0 * gluon * sq(1700.0), 3.0 * h - gluon);
        let of_mixing = 12.0 * h * a + 2.0 * gluon * 1700.0 - 6.0 * h * soft.mu / 3.0;
        let diagonal = gluino + 2.0 * of_top * sq(top);
        assert_relative_eq!(low[0][0] - high[0][0], diagonal + yukawa, max_relative = 1e-9);
        assert_relative_eq!(low[1][1] - high[1][1], diagonal + 2.0 * yukawa, max_relative = 1e-9);
        assert_relative_eq!(low[0][1] - high[0][1], top * (of_top * x + of_mixing), max_relative = 1e-9);
    }
}
