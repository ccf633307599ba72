//! The two-loop thresholds of the stops, of orders α_t α_s and α_t², for any masses.
//!
//! They are those of arXiv:1407.4081 and arXiv:1703.08166, taken from the effective potential (hep-ph/0003246,
//! hep-ph/0111209) and not from its expansion. Let U(t) be the potential of the MSSM less that of two doublets, as a
//! function of the squared top mass t of the latter. Then δZ₁ = y_t⁴ U″(t). This has no denominator that vanishes for
//! equal masses, and at the true t it holds the terms in v²/M² too.

use super::doublets::{ByDoublet, Linear, Potential, product, square};
use super::inputs::{Failure, Measured, Outcome, Soft, TOP};
use super::integrals::{VacuumLine, sunset};
use super::yukawas::MassShift;
use crate::math::{LOOP, Matrix2, eigen, sq};

/// t is at least this fraction of the stops' squared mass. Below it rounding would outweigh the terms in v²/M².
const SMALLEST_TOP: f64 = 2e-4;
/// The largest ratio of a mass in the loops to the lighter soft mass of the stops.
const WIDEST_RATIO: f64 = 30.0;

/// The parameters in the loops, in units of the matching scale.
#[derive(Clone, Copy)]
struct VacuumLoops {
    squares: [f64; 2],
    /// X_t and A_t + μ tan β: the stops' couplings to the light and to the heavy doublet.
    mixing: ByDoublet,
    cot_beta: f64,
    m3: f64,
    gluino: VacuumLine,
    higgsino: VacuumLine,
    heavy_higgs: VacuumLine,
    sbottom: VacuumLine,
}

/// The top quark and the stops at one value of the Higgs fields.
struct Spectrum {
    mass: f64,
    top: VacuumLine,
    stops: [VacuumLine; 2],
    /// By rows, the left- and right-handed parts of each stop.
    rotation: Matrix2,
    /// t times the slope of the one-loop potential.
    slope: f64,
}

/// Two fermions and a scalar, without a flip of chirality; `sunset` is their integral.
fn fermion_loop(a: VacuumLine, b: VacuumLine, scalar: VacuumLine, sunset: f64) -> f64 {
    a.tadpole() * b.tadpole() - (a.tadpole() + b.tadpole()) * scalar.tadpole()
        + (a.square + b.square - scalar.square) * sunset
}

impl VacuumLoops {
    fn spectrum(&self, t: f64, mixing: f64) -> Spectrum {
        let (mass, top) = (t.sqrt(), VacuumLine::new(t));
        let (squares, rotation) = eigen::symmetric(self.squares[0] + t, mass * mixing, self.squares[1] + t);
        let stops = squares.map(VacuumLine::new);
        let stop = |i: usize| stops[i].tadpole() * (t + rotation[i][0] * rotation[i][1] * mass * mixing);
        Spectrum { mass, top, stops, rotation, slope: 3.0 * (stop(0) + stop(1)) - 6.0 * t * top.tadpole() }
    }

    /// The terms in g₃², if the two top masses differ by `shift` times g₃²/16π².
    fn strong(&self, spectrum: &Spectrum, shift: f64) -> f64 {
        let Spectrum { mass, top, stops, rotation, slope } = *spectrum;
        let [light, heavy] = stops.map(VacuumLine::tadpole);
        let each = |i: usize| {
            let (stop, with_gluino) = (stops[i], sunset(top, self.gluino, stops[i]));
            let gluon = 4.0 * sq(stop.square) * (6.0 * stop.ln - sq(stop.ln) - 9.0);
            let flip = 32.0 * mass * self.m3 * rotation[i][0] * rotation[i][1] * with_gluino;
            gluon + 8.0 * fermion_loop(top, self.gluino, stop, with_gluino) - flip
        };
        let quartic = -8.0 * sq(rotation[0][0] * rotation[0][1] * (light - heavy));
        // The top's loop differs between DR-bar and MS-bar, and the soft masses have absorbed the gluino's tadpole.
        let schemes = 16.0 * (self.gluino.tadpole() * (light + heavy) - top.square * top.tadpole());
        each(0) + each(1) + quartic + schemes - 2.0 * shift * slope
    }

    /// The loops of one doublet of mass `higgs`, over its squared Yukawa coupling and the number of colours.
    fn doublet(&self, spectrum: &Spectrum, higgs: VacuumLine, mixing: f64) -> f64 {
        let Spectrum { mass, stops, rotation, .. } = *spectrum;
        let [[cos, sin], _] = rotation;
        let each = |i: usize| {
            let (stop, [left, right]) = (stops[i], rotation[i]);
            (1.0 + sq(right)) * stop.tadpole() * higgs.tadpole()
                - sq(mass + left * right * mixing) * sunset(stop, stop, higgs)
                - sq(mass * left + mixing * right) * sunset(stop, self.sbottom, higgs)
        };
        let between = sq(mixing) * (1.0 - 2.0 * sq(cos * sin)) * sunset(stops[0], stops[1], higgs);
        each(0) + each(1) - between + self.sbottom.tadpole() * higgs.tadpole()
    }

    /// The terms in y_t², if the two top masses differ by `shift` times h_t²/16π².
    fn yukawa(&self, spectrum: &Spectrum, shift: f64) -> f64 {
        let Spectrum { top, stops, rotation, slope, .. } = *spectrum;
        let propagator = |a: usize, b: usize| {
            rotation[0][a] * rotation[0][b] * stops[0].tadpole() + rotation[1][a] * rotation[1][b] * stops[1].tadpole()
        };
        let quartic = 3.0 * sq(propagator(0, 1)) + (propagator(0, 0) + self.sbottom.tadpole()) * propagator(1, 1);
        let higgsino = |quark: VacuumLine, squark: VacuumLine| {
            fermion_loop(quark, self.higgsino, squark, sunset(quark, self.higgsino, squark))
        };
        let each = |i: usize| higgsino(top, stops[i]) + sq(rotation[i][1]) * higgsino(VacuumLine::MASSLESS, stops[i]);
        let superpotential = 3.0 * (quartic + each(0) + each(1) + higgsino(top, self.sbottom)) - 2.0 * shift * slope;
        (1.0 + sq(self.cot_beta)) * superpotential
            + 3.0 * self.doublet(spectrum, VacuumLine::MASSLESS, self.mixing[0])
            + 3.0 * sq(self.cot_beta) * self.doublet(spectrum, self.heavy_higgs, self.mixing[1])
    }
}

/// The thresholds without their couplings.
#[derive(Clone, Copy, Debug)]
pub struct TwoLoop {
    /// δZ₁ over y_t⁴g₃² and over y_t⁶.
    along: [f64; 2],
    /// The parts of δZ₆ that come from the heavy doublet's other X_t.
    mixed: [f64; 2],
}

impl TwoLoop {
    /// At the scale of `soft`, where the running top mass is `top`.
    pub fn new(measured: &Measured, soft: &Soft, shift: &MassShift, top: f64) -> Outcome<Self> {
        let (unit, stops, m3) = (soft.scale, soft.third[TOP], soft.gauginos[2]);
        let [left, right] = stops.squares.map(|square| measured.above_top(square));
        if left.max(right).max(sq(m3)).max(sq(soft.mu)) > sq(WIDEST_RATIO) * left.min(right) {
            return Err(Failure::Hierarchy);
        }
        let line = |mass: f64| VacuumLine::new(sq(mass / unit));
        let loops = VacuumLoops {
            squares: stops.squares.map(|square| square / sq(unit)),
            mixing: [soft.mixing(TOP) / unit, (stops.trilinear + soft.mu * soft.tan_beta) / unit],
            cot_beta: soft.tan_beta.recip(),
            m3: m3 / unit,
            gluino: line(m3),
            higgsino: line(soft.mu),
            heavy_higgs: line(soft.m_a),
            sbottom: VacuumLine::new(left / sq(unit)),
        };
        let t = (sq(sq(top)) + sq(SMALLEST_TOP) * left * right).sqrt() / sq(unit);
        let diagonal = loops.squares.map(|square| square + t);
        // The step shrinks where a stop is about to become a tachyon.
        let room = 1.0 - t * sq(loops.mixing[0]) / (diagonal[0] * diagonal[1]);
        let step = 0.1 * room * t.min(diagonal[0]).min(diagonal[1]);
        if !(room > 0.0 && step > 0.0) {
            return Err(Failure::SfermionTachyon(TOP));
        }
        let potential = |t: f64, mixing: f64| {
            let spectrum = loops.spectrum(t, mixing);
            Linear([loops.strong(&spectrum, shift.strong(mixing * unit)), loops.yukawa(&spectrum, shift.higgsino)])
        };
        let [below, at, above] = [t - step, t, t + step].map(|t| potential(t, loops.mixing[0]));
        let along = ((below + above - at * 2.0) * sq(LOOP / step)).0;
        // A field H₂ adds μH₂/(H₁ sin²β) to the X_t of the masses, and leaves that of the vertices.
        let nudge = 0.01 * room * (left * right).sqrt().sqrt() / unit;
        let tadpole = |t: f64, here: Linear<2>| (here - potential(t, loops.mixing[0] - nudge)) * (nudge * t).recip();
        let mu_term = soft.mu / unit * (1.0 + sq(loops.cot_beta));
        let mixed = ((tadpole(t + step, above) - tadpole(t - step, below)) * (0.25 * sq(LOOP) * mu_term / step)).0;
        Ok(Self { along, mixed })
    }

    /// The terms of orders α_t α_s and α_t², for the top's Yukawa couplings and g₃².
    ///
    /// Z₁ and Z₆ are complete. The others have only the part that is proportional to the Yukawa couplings.
    pub fn potentials(&self, top: ByDoublet, g3: f64) -> [Potential; 2] {
        let shape = product(square(top), square(top)) * 0.5;
        [0, 1].map(|i| {
            let mut potential = shape * self.along[i];
            potential.0[5] += shape.0[0] * self.mixed[i];
            potential * [g3, sq(top[0])][i]
        })
    }
}

#[cfg(test)]
mod tests {
    use super::super::sfermions;
    use super::super::tests::{MEASURED, one_scale};
    use super::*;
    use approx::assert_abs_diff_eq;
    use std::f64::consts::PI;

    const UNIT: f64 = 1e6;

    /// The two thresholds to one doublet, with DR-bar soft masses and M_A = Q, in the papers' units.
    fn to_one_doublet([left, right, m3, mu, mixing]: [f64; 5], tan_beta: f64) -> [f64; 2] {
        let mut soft = one_scale(UNIT, 0.0, tan_beta).soft;
        (soft.mu, soft.gauginos[2]) = (mu * UNIT, m3 * UNIT);
        soft.third[TOP].squares = [left, right].map(|mass| sq(mass * UNIT));
        soft.third[TOP].trilinear = (mixing + mu / tan_beta) * UNIT;
        let found = TwoLoop::new(&MEASURED, &soft, &MassShift::new(&MEASURED, &soft, TOP), 150.0).unwrap();
        let one_loop = |shift: f64| {
            let mut soft = soft;
            soft.third[TOP].squares = soft.third[TOP].squares.map(|square| square + shift * sq(UNIT));
            let loops = sfermions::SfermionLoops::new(&MEASURED, &soft, TOP, [1.0, 0.0], [0.0; 2]).unwrap();
            loops.potential(&soft, [1.0, 0.0], [0.0; 2]).0[0] / LOOP
        };
        let absorbed = -16.0 / 3.0 * VacuumLine::new(sq(m3)).tadpole() * (one_loop(1e-3) - one_loop(-1e-3)) / 2e-3;
        let heavy_doublet = (3.0 * sq(PI) - 10.5 + 1.5 * one_loop(0.0)) / sq(tan_beta);
        [found.along[0] / sq(LOOP) + absorbed, found.along[1] / sq(LOOP) + heavy_doublet]
    }

    /// The values are those of the general formulas of arXiv:1407.4081 and arXiv:1703.08166.
    #[test]
    fn unequal_masses_give_the_published_thresholds() {
        for (masses, tan_beta, expected) in [
            ([1.3, 1.0 / 1.3, 0.6, 0.4, 2.0], 3.0, [90.059, 82.726]),
            ([0.7, 1.0 / 0.7, -1.8, 3.0, 1.5], 2.0, [-129.312, 115.406]),
            ([1.3, 1.0 / 1.3, 0.05, 0.02, -2.4], 20.0, [-9.593, 138.015]),
        ] {
            assert_abs_diff_eq!(to_one_doublet(masses, tan_beta)[..], expected, epsilon = 0.3);
        }
    }

    #[test]
    fn equal_masses_give_the_published_polynomial() {
        for x in [-2.0, 0.0, 1.0, 2.5] {
            let expected = 8.0 / 3.0 * crate::math::polynomial(x, &[0.0, -12.0, -6.0, 14.0, 0.5, -1.0]);
            assert_abs_diff_eq!(to_one_doublet([1.0, 1.0, 1.0, 1.0, x], 10.0)[0], expected, epsilon = 0.5);
        }
    }
}
