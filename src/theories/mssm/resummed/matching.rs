//! From the MSSM to two doublets with charginos and neutralinos, at the scale of the stops.
//!
//! The thresholds are written with the MS-bar couplings below that scale, except for y_b and y_τ (arXiv:1703.08166).

use super::couplings::{BINO, RunningCouplings};
use super::doublets::{ByDoublet, FieldMixing, Linear, Potential, d_terms, directions, gauge_box};
use super::inputs::{BOTTOM, Measured, Outcome, Soft, TAU, TOP};
use super::sfermions::{self, SfermionLoops};
use super::two_loop::TwoLoop;
use super::yukawas::{MassShift, down_type_factors};
use crate::math::{LOOP, sq};
use std::f64::consts::FRAC_1_SQRT_2;

/// The parts of Z₁ at the matching scale.
#[derive(Clone, Copy, Debug)]
pub struct Parts {
    pub tree: f64,
    pub stops: f64,
    pub sbottoms_and_staus: f64,
    pub electroweak: f64,
    pub two_loop: [f64; 2],
    pub conversion: f64,
    /// The one-loop terms in v²/M².
    pub suppressed: f64,
}

/// Sets the couplings of higgsinos and gauginos to their supersymmetric values times `factors`.
pub fn set_gaugino_couplings(couplings: &mut RunningCouplings, tan_beta: f64, factors: [f64; 4]) {
    let directions = directions(tan_beta);
    for (i, factor) in factors.into_iter().enumerate() {
        couplings.yukawa[BINO + i] = (Linear(directions[i % 2]) * (factor * couplings.gauge[i / 2].sqrt())).0;
    }
}

/// All that needs an integral. It is computed once, from a first guess of the couplings.
pub struct Thresholds {
    /// Of stops, sbottoms and staus.
    third: [SfermionLoops; 3],
    gauge_logarithms: [f64; 2],
    /// 1 + Δ_b and 1 + Δ_τ.
    down_type: [f64; 2],
    /// The gluino's loop couples the top quark to H_d. This is the heavy doublet's share of that, over y_t.
    wrong_top: f64,
    two_loop: TwoLoop,
    /// The two-loop terms from the change of scheme, for on-shell stops.
    pub conversion: Potential,
}

/// The MSSM's Yukawa couplings of b or τ, from that of the Standard Model and 1 + Δ.
fn down_type(y: f64, factor: f64, tan_beta: f64) -> ByDoublet {
    [y / factor, -y / factor * tan_beta]
}

impl Thresholds {
    /// At the scale of `soft`.
    pub fn new(measured: &Measured, soft: &Soft, guess: &RunningCouplings) -> Outcome<Self> {
        let ([top, bottom, tau, ..], tan_beta) = (guess.yukawa.map(|pair| pair[0]), soft.tan_beta);
        let (shift, factors) = (MassShift::new(measured, soft, TOP), down_type_factors(measured, soft, guess)?);
        let loops = |fermion, yukawa| SfermionLoops::new(measured, soft, fermion, yukawa, guess.weak());
        Ok(Self {
            third: [
                loops(TOP, [top, top / tan_beta])?,
                loops(BOTTOM, down_type(bottom, factors[0], tan_beta))?,
                loops(TAU, down_type(tau, factors[1], tan_beta))?,
            ],
            gauge_logarithms: sfermions::gauge_logarithms(measured, soft),
            down_type: factors,
            wrong_top: LOOP * guess.gauge[2] * shift.flip * soft.mu * (1.0 + sq(tan_beta.recip())),
            two_loop: TwoLoop::new(measured, soft, &shift, top * measured.vev * FRAC_1_SQRT_2)?,
            conversion: Potential::ZERO,
        })
    }

    /// One plus the loops in the gauginos' couplings, apart from the Higgs legs (arXiv:1407.4081, arXiv:1805.00867).
    fn gaugino_factors(&self, [g1, g2]: [f64; 2], h_t_squared: f64) -> [f64; 4] {
        let bino = g1 * (self.gauge_logarithms[0] / 3.0 - 2.5) - (3.0 * g2 + g1) / 8.0;
        let wino = g2 * (self.gauge_logarithms[1] / 3.0 - 1.5) + (23.0 * g2 - 3.0 * g1) / 24.0;
        let [left, right] = self.third[TOP].logarithms;
        let stops = |of_left: f64, of_right: f64| 0.25 * h_t_squared * (9.0 + of_left * left + of_right * right);
        [bino + stops(7.0, -13.0), bino, wino + stops(-9.0, 3.0), wino].map(|loops| 1.0 + LOOP * loops)
    }

    /// All couplings. Of `given` it reads the gauge couplings, tan β, and the light doublet's y_t, y_b and y_τ.
    pub fn apply(&self, soft: &Soft, given: &RunningCouplings) -> (RunningCouplings, Parts) {
        let (tan_beta, weak, [stops, sbottoms, staus]) = (given.tan_beta, given.weak(), &self.third);
        let (soft, light) = (&Soft { tan_beta, ..*soft }, [TOP, BOTTOM, TAU].map(|f| given.yukawa[f][0]));
        let top = [light[TOP], light[TOP] * (tan_beta.recip() + self.wrong_top)];
        let [bottom, tau] = [BOTTOM, TAU].map(|f| down_type(light[f], self.down_type[f - BOTTOM], tan_beta));
        let kinetic = [stops.kinetic(soft, top), sbottoms.kinetic(soft, bottom) + staus.kinetic(soft, tau)];

        let tree = d_terms(weak, tan_beta);
        let mut couplings = RunningCouplings { potential: tree, growth: [0.0; 2], ..*given };
        couplings.yukawa[TOP] = top;
        for (f, [resummed, heavy]) in [(BOTTOM, bottom), (TAU, tau)] {
            couplings.yukawa[f] = [light[f], heavy + (light[f] - resummed) / tan_beta];
        }
        let factors = self.gaugino_factors(weak, sq(light[TOP]) * (1.0 + sq(tan_beta.recip())));
        set_gaugino_couplings(&mut couplings, tan_beta, factors);
        couplings.rescale(FieldMixing((kinetic[0] + kinetic[1]) * -0.5));
        for (pair, light) in couplings.yukawa.iter_mut().zip(light) {
            *pair = [light, pair[1] * light / pair[0]];
        }

        let top = couplings.yukawa[TOP];
        let up = stops.potential(soft, top, weak);
        let down = sbottoms.potential(soft, bottom, weak)
            + staus.potential(soft, tau, weak)
            + sfermions::top_with_bottom(stops, sbottoms, top, bottom);
        // The D-terms' loops and the change from DR-bar to MS-bar shift the gauge couplings of the tree level.
        let shifts = [0, 1].map(|i| LOOP / 1.5 * sq(weak[i]) * (self.gauge_logarithms[i] + [0.0, 1.0][i]));
        let electroweak = d_terms(shifts, tan_beta) - gauge_box(weak) * (LOOP / 3.0);
        let [strong, yukawa] = self.two_loop.potentials(top, given.gauge[2]);
        let suppressed = stops.suppressed + sbottoms.suppressed + staus.suppressed;
        couplings.potential =
            couplings.potential + up + down + electroweak + strong + yukawa + suppressed + self.conversion;

        let z1 = |potential: Potential| potential.0[0];
        let legs = kinetic.map(|kinetic| -2.0 * kinetic.0[0] * z1(tree));
        let parts = Parts {
            tree: z1(tree),
            stops: z1(up) + legs[0],
            sbottoms_and_staus: z1(down) + legs[1],
            electroweak: z1(electroweak),
            two_loop: [z1(strong), z1(yukawa)],
            conversion: z1(self.conversion),
            suppressed: z1(suppressed),
        };
        (couplings, parts)
    }
}
