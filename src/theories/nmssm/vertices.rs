//! The terms in λ and κ of the Higgs bosons' vertices with sparticles: the derivatives of the mass matrices.

use super::Singlet;
use crate::math::{Complex, transform};
use crate::model::{Sector, StandardModel, State, Structure, Vertices};
use crate::theories::mssm::Superpartners;
use crate::theories::two_doublets::Scalar;
use itertools::iproduct;
use std::f64::consts::FRAC_1_SQRT_2;
use std::sync::Arc;

/// A sector that adds to the vertices of `partners`, and so stands after it.
#[derive(Debug)]
pub struct SingletTerms {
    pub singlet: Singlet,
    pub partners: Arc<Superpartners>,
    /// S ∋ sΦ/√2, for each neutral boson.
    pub singlets: Vec<Complex>,
    /// The last column of N.
    pub singlinos: Vec<Complex>,
}

impl SingletTerms {
    /// Each with its components along H_d, H_u and the singlino.
    fn neutralinos(&self) -> impl Iterator<Item = (State, [Complex; 3])> + Clone {
        self.partners
            .neutralinos
            .iter()
            .zip(&self.singlinos)
            .map(|(&(state, row), &last)| (state, [row[2], row[3], last]))
    }

    fn neutral_vertices(&self, higgs: &Scalar, s: Complex, vertices: &mut Vertices) {
        let Superpartners { charginos, u, v, sfermions, .. } = &*self.partners;
        let [lambda, kappa] = [self.singlet.lambda, self.singlet.kappa].map(|coupling| FRAC_1_SQRT_2 * coupling);
        let [down, up, own] = [higgs.down, higgs.up, s].map(|share| share.conj());
        let right = |i: usize, j: usize| lambda * own * u[i][1] * v[j][1];
        for (i, j) in iproduct!(0..2, 0..2) {
            vertices.add_to(Structure::Sff, [charginos[i], charginos[j].anti()], [right(i, j).conj(), right(j, i)]);
        }
        let half = |a: [Complex; 3], b: [Complex; 3]| {
            kappa * own * a[2] * b[2] - lambda * (own * a[0] * b[1] + (up * a[0] + down * a[1]) * b[2])
        };
        for (index, (first, a)) in self.neutralinos().enumerate() {
            for (second, b) in self.neutralinos().skip(index) {
                if vertices.reaches(first.mass + second.mass) {
                    let right = half(a, b) + half(b, a);
                    vertices.add_to(Structure::Sff, [first, second], [right.conj(), right]);
                }
            }
            if let Some((gravitino, strength)) = self.partners.gravitino() {
                vertices.add_to(Structure::Goldstino, [first, gravitino], [strength * s * a[2]; 2]);
            }
        }
        let tan_beta = self.partners.higgs.vacuum[1] / self.partners.higgs.vacuum[0];
        for pair in sfermions.iter().filter(|pair| pair.fermion_mass != 0.0) {
            let mixing = -pair.fermion_mass * pair.fermion.mu_term(lambda, tan_beta) * own;
            let couplings = transform(&pair.mixing, &[[0.0.into(), mixing.conj()], [mixing, 0.0.into()]], &pair.mixing);
            for (i, j) in iproduct!(0..2, 0..2) {
                let coupling = if i == j { couplings[i][j].re.into() } else { couplings[i][j] };
                vertices.add_to(Structure::Sss, [pair.state(i), pair.state(j).anti()], [coupling; 2]);
            }
        }
    }

    fn charged_vertices(&self, vertices: &mut Vertices) {
        let Superpartners { charginos, u, v, higgs, .. } = &*self.partners;
        for (i, (neutralino, [.., singlino])) in iproduct!(0..2, self.neutralinos()) {
            if !vertices.reaches(charginos[i].mass + neutralino.mass) {
                continue;
            }
            let couplings = [higgs.charged.up * (singlino * u[i][1]).conj(), higgs.charged.down * singlino * v[i][1]];
            vertices.add_to(Structure::Sff, [charginos[i], neutralino], couplings.map(|it| self.singlet.lambda * it));
        }
    }
}

impl Sector for SingletTerms {
    fn states(&self, _: &mut Vec<State>) {}

    fn vertices(&self, _: &StandardModel, vertices: &mut Vertices) {
        let higgs = &self.partners.higgs;
        match higgs.neutral.iter().zip(&self.singlets).find(|(boson, _)| boson.particle == vertices.particle) {
            Some((boson, &s)) => self.neutral_vertices(boson, s, vertices),
            None if vertices.particle == higgs.charged.particle => self.charged_vertices(vertices),
            None => {}
        }
    }
}
