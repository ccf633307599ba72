//! The one-loop thresholds of the sfermions (arXiv:1407.4081 for one doublet, hep-ph/9307201 for two).
//!
//! They are the quartic terms of ∫ ln det(p² + M²). Z₁ and Z₆, which fix M_h and α, keep all orders in v²/M².

use super::doublets::{Bilinear, ByDoublet, Linear, Potential, chain, imbalance, product, square};
use super::inputs::{COLOURS, Failure, Measured, Outcome, Soft, TOP};
use super::integrals::one_loop;
use crate::math::{LOOP, sq};

/// The isospin and the charge of t, b and τ.
const CHARGES: [[f64; 2]; 3] = [[0.5, 2.0 / 3.0], [-0.5, -1.0 / 3.0], [-0.5, -1.0]];

/// The terms of a squared mass matrix that come from the Higgs fields.
struct HiggsTerms {
    f_term: Bilinear,
    /// The D-terms of the left-handed doublet: one aligned with the Higgs fields, and one common to both its states.
    weak: Bilinear,
    common: Bilinear,
    singlet: Bilinear,
    /// The square of the left–right entry.
    mixing: Bilinear,
}

/// The square of the left–right entry, for the Yukawa couplings `yukawa`.
fn mixing(soft: &Soft, fermion: usize, yukawa: ByDoublet) -> Bilinear {
    let mu_term = soft.mu * if fermion == TOP { 1.0 + sq(soft.tan_beta.recip()) } else { -1.0 - sq(soft.tan_beta) };
    let x = soft.mixing(fermion);
    square([x * yukawa[0], x * yukawa[1] + mu_term * yukawa[0]])
}

impl HiggsTerms {
    fn new(soft: &Soft, fermion: usize, yukawa: ByDoublet, [g1, g2]: [f64; 2]) -> Self {
        let ([isospin, charge], d_term) = (CHARGES[fermion], imbalance(soft.tan_beta));
        Self {
            f_term: square(yukawa),
            weak: d_term * (isospin * g2),
            common: d_term * (-0.5 * (isospin * g2 + (charge - isospin) * g1)),
            singlet: d_term * (0.5 * charge * g1),
            mixing: mixing(soft, fermion, yukawa),
        }
    }
}

/// The integrals of one pair of the third generation, with its colours and 1/16π².
pub struct SfermionLoops {
    fermion: usize,
    /// ln(m²/Q²) of the left- and of the right-handed partner.
    pub logarithms: [f64; 2],
    /// With both partners, and two propagators of the left one, of the right one, or of each.
    mixed: [f64; 3],
    /// The slope of B₀ at zero momentum.
    slope: f64,
    /// What the terms in v²/M² add to the potential.
    pub suppressed: Potential,
}

impl SfermionLoops {
    /// The Yukawa couplings, g′² and g² enter the terms in v²/M² only.
    pub fn new(measured: &Measured, soft: &Soft, fermion: usize, yukawa: ByDoublet, weak: [f64; 2]) -> Outcome<Self> {
        let terms = HiggsTerms::new(soft, fermion, yukawa, weak);
        let Linear(left) = terms.f_term + terms.weak + terms.common;
        let (Linear(right), Linear(mixing)) = (terms.f_term + terms.singlet, terms.mixing);
        let (squares, a) = (soft.third[fermion].squares, 0.5 * sq(measured.vev));
        let diagonal = [squares[0] + left[0] * a, squares[1] + right[0] * a];
        let lightest = (diagonal[0] * diagonal[1] - mixing[0] * a) / (diagonal[0] + diagonal[1]);
        if !(lightest > 0.0 && diagonal[0] > 0.0 && diagonal[1] > 0.0) {
            return Err(Failure::SfermionTachyon(fermion));
        }
        // The curvature of ln det along H₁†H₁, and across to 2 Re H₁†H₂.
        let curvature = |l: f64, r: f64, by_determinant: f64| {
            let slope = |i: usize| (left[i] * r + right[i] * l - mixing[i]) * by_determinant;
            let entry = |i: usize| (left[0] * right[i] + left[i] * right[0]) * by_determinant - slope(0) * slope(i);
            Linear([entry(0), entry(1)])
        };
        let [l, r] = squares.map(|square| measured.above_top(square));
        let [two_left, two_right, two_each, along, across] = one_loop([lightest, l + r], sq(soft.scale), |p| {
            let (l, r, exact_l, exact_r) = (p + l, p + r, p + diagonal[0], p + diagonal[1]);
            let (both, exact) = ((l * r).recip(), (exact_l * exact_r - mixing[0] * a).recip());
            let Linear([along, across]) = curvature(exact_l, exact_r, exact) - curvature(l, r, both);
            [sq(both) * r, sq(both) * l, sq(both), along, across]
        })
        .map(|integral| COLOURS[fermion] * integral);
        Ok(Self {
            fermion,
            logarithms: [l, r].map(|square| (square / sq(soft.scale)).ln()),
            mixed: [two_left, two_right, two_each],
            // It is ½ ∫ x² dx/((x + l)²(x + r)²).
            slope: 0.25 * (two_left + two_right - (l + r) * two_each),
            suppressed: Linear([along, 0.0, 0.0, 0.0, 0.0, across, 0.0]),
        })
    }

    /// The quartic terms, without those that have D-terms alone.
    pub fn potential(&self, soft: &Soft, yukawa: ByDoublet, weak: [f64; 2]) -> Potential {
        let HiggsTerms { f_term, weak, common, singlet, mixing } = HiggsTerms::new(soft, self.fermion, yukawa, weak);
        let [ln_left, ln_right] = self.logarithms.map(|ln| COLOURS[self.fermion] * LOOP * ln);
        let [two_left, two_right, two_each] = self.mixed;
        chain(f_term, (f_term * 0.5 + weak) * ln_left)
            + product(f_term, common * ln_left + (f_term * 0.5 + singlet) * ln_right)
            + chain(mixing, (f_term + weak) * two_left)
            + product(mixing, common * two_left + (f_term + singlet) * two_right - mixing * (0.5 * two_each))
    }

    /// The term in the kinetic energy of the doublets.
    pub fn kinetic(&self, soft: &Soft, yukawa: ByDoublet) -> Bilinear {
        mixing(soft, self.fermion, yukawa) * self.slope
    }
}

/// The logarithm of the loop with both the top's and the bottom's Yukawa couplings. Only H± feels it.
pub fn top_with_bottom(
    stops: &SfermionLoops,
    sbottoms: &SfermionLoops,
    top: ByDoublet,
    bottom: ByDoublet,
) -> Potential {
    let ([left, up], [_, down]) = (stops.logarithms, sbottoms.logarithms);
    let (top, bottom) = (square(top), square(bottom));
    (product(top, bottom) - chain(top, bottom)) * (3.0 * LOOP * (left + 0.5 * (up + down)))
}

/// Σ Y² ln(m²/Q²) and Σ T₃² ln(m²/Q²) over all sfermions.
pub fn gauge_logarithms(measured: &Measured, soft: &Soft) -> [f64; 2] {
    let [[q, u], [_, d], [l, e]] = soft.third.map(|partners| partners.squares);
    let ratio = |square: f64| measured.above_top(square) / sq(soft.scale);
    let third = [q, u, d, l, e];
    let [q, u, d, l, e] =
        std::array::from_fn(|i| (ratio(soft.first_two[0][i]) * ratio(soft.first_two[1][i]) * ratio(third[i])).ln());
    [(q + 8.0 * u + 2.0 * d + 3.0 * l + 6.0 * e) / 6.0, 0.5 * (3.0 * q + l)]
}
