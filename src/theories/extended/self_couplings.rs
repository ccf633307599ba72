//! Cubic couplings that agree with the given masses and mixing.
//!
//! The potential is the nearest MSSM's, with the phase of μA_t and the singlet's terms. The weak symmetry lets the field
//! h along the vacuum enter only as v + h, so the couplings that hold it once more than an entry of the mass matrix
//! follow from that entry, with all the loops that it has:
//!
//! v λ_hhφ = 3M²_hφ for a doublet field φ, and v λ_hφs = M²_φs if s is a singlet field.

use super::spectrum::{ExtendedSpectrum, HiggsBasis, Neutral, doublet_part, singlet_part};
use crate::math::Complex;
use crate::model::StandardModel;
use crate::theories::nmssm::Singlet;
use crate::theories::two_doublets::{Components, GivenCubic, Scalar, Scalars, bilinears, form};
use itertools::{Itertools, iproduct};
use std::array::from_fn;

const FIELDS: usize = 5;
/// The fields before this one belong to the doublets.
const FIRST_SINGLET: usize = 3;

/// The third derivatives in GeV, by the fields of the Higgs basis.
pub struct EffectivePotential {
    neutral: [[HiggsBasis; FIELDS]; FIELDS],
    /// By H⁺, H⁻ and a neutral field.
    charged: HiggsBasis,
}

impl EffectivePotential {
    /// `real` are the bosons of the nearest MSSM. Its λ₅, λ₆ and λ₇ come from stops, and go with powers of μA_t Φ₁†Φ₂.
    pub fn new(spectrum: &ExtendedSpectrum, sm: &StandardModel, real: &Scalars, phase: Complex) -> Self {
        let unit = |field: usize| from_fn(|i| f64::from(i == field));
        let turned = |[first, second]: Components| [first, phase * second];
        let fields: [Components; FIELDS] = from_fn(|field| {
            let [down, up] = doublet_part(real.vacuum, unit(field));
            turned([down.conj(), up])
        });
        let singlets: [Complex; FIELDS] = from_fn(|field| singlet_part(unit(field)));
        let (mu, singlet) = (spectrum.parameters.mu, spectrum.singlet.unwrap_or(Singlet::DECOUPLED));
        // The terms in which the field `a` stands apart from a pair with the bilinears `pair`.
        let beside = |a: usize, pair: [f64; 4]| {
            sm.vev * form(&real.quartics, bilinears(fields[0], fields[a]), pair)
                + contract(pair, singlet.slope(mu, singlets[a]))
        };
        let term = |a: usize, b: usize, c: usize| {
            beside(a, bilinears(fields[b], fields[c]))
                + sm.vev * contract(bilinears(fields[0], fields[a]), singlet.curvature(singlets[b], singlets[c]))
                + singlet.own_term([singlets[a], singlets[b], singlets[c]])
        };
        let mut neutral = from_fn(|a| from_fn(|b| from_fn(|c| term(a, b, c) + term(b, c, a) + term(c, a, b))));

        let matrix = spectrum.mass_matrix();
        let doublets = (0..FIRST_SINGLET).map(|field| (0, field, 3.0));
        let mixed = iproduct!(0..FIRST_SINGLET, FIRST_SINGLET..FIELDS, [1.0]);
        for (a, b, factor) in doublets.chain(mixed) {
            for [i, j, k] in [[0, a, b], [0, b, a], [a, 0, b], [b, 0, a], [a, b, 0], [b, a, 0]] {
                let row: &mut [HiggsBasis; FIELDS] = &mut neutral[i];
                row[j][k] = factor * matrix[a][b] / sm.vev;
            }
        }
        // H⁺ lies in the doublet of the field across the vacuum.
        Self { neutral, charged: from_fn(|field| beside(field, bilinears(fields[1], fields[1]))) }
    }

    /// The second derivatives of the derivative along `direction`.
    fn along(&self, direction: HiggsBasis) -> [HiggsBasis; FIELDS] {
        from_fn(|b| from_fn(|c| contract(self.neutral[b][c], direction)))
    }

    /// The couplings of these bosons.
    pub fn among(&self, bosons: &[Neutral]) -> GivenCubic {
        let directions = || bosons.iter().map(|boson| boson.direction);
        let of_boson = |own: HiggsBasis| {
            let matrix = self.along(own);
            iproduct!(directions(), directions()).map(move |(a, b)| contract(matrix.map(|row| contract(row, a)), b))
        };
        let charged = directions().map(|own| contract(self.charged, own)).collect();
        GivenCubic { neutral: directions().flat_map(of_boson).collect_vec(), charged }
    }

    /// λ_Hhh for the bosons of the nearest MSSM.
    pub fn higgs_pair(&self, real: &Scalars) -> f64 {
        let direction = |boson: &Scalar| [real.gauge(boson), real.misalignment(boson).re, 0.0, 0.0, 0.0];
        let light = direction(&real.neutral[0]);
        contract(self.along(direction(&real.neutral[1])).map(|row| contract(row, light)), light)
    }
}

fn contract<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    a.into_iter().zip(b).map(|(a, b)| a * b).sum()
}
