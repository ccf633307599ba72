//! The sparticles inside loops: a spectrum that fits its couplings, and its vertices as real matrices. The signs of
//! the masses stay with the masses.

use super::electroweakinos;
use super::parameters::MssmParameters;
use super::sparticles::{Charginos, SfermionPair, Sparticles};
use super::vertices::tan_w;
use crate::math::{Complex, Matrix2, eigen, rotate, sq};
use crate::model::{Chiral, Fermion, StandardModel};
use crate::theories::two_doublets::{Background, Field, RealChiral};
use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

impl SfermionPair {
    /// An entry of the squared mass matrix of the left- and the right-handed field.
    pub fn entry(&self, i: usize, j: usize) -> f64 {
        let terms = (0..2).filter(|&k| self.mixing[k][i] * self.mixing[k][j] != 0.0);
        terms.map(|k| self.mixing[k][i] * self.mixing[k][j] * sq(self.mass[k])).sum()
    }
}

impl Sparticles {
    /// The nearest spectrum whose mass matrices are those of the tree level, with the fermion masses of `sm`. Only for
    /// such a one do the loops obey the Ward identities, by which they nearly cancel in a heavy boson's decays.
    ///
    /// The stops and the right-handed sfermions keep their entries of the mass matrix. The left-handed lower
    /// partners follow from SU(2), and the other mixings and the inos from the parameters.
    pub fn at_tree_level(&self, sm: &StandardModel) -> Self {
        let parameters = MssmParameters { gravitino: None, ..self.parameters };
        let MssmParameters { mu, tan_beta, .. } = parameters;
        let entry = |fermion: Fermion, i: usize, j: usize| self.sfermions[fermion].entry(i, j);
        let mut sfermions = self.sfermions;
        for &fermion in Fermion::KNOWN.iter().filter(|fermion| fermion.charge() != 0.0) {
            let (m, mu_term, right) = (sm.mass[fermion], fermion.mu_term(mu, tan_beta), entry(fermion, 1, 1));
            let left = match (fermion.is_up_type(), fermion.partner()) {
                (true, _) => entry(fermion, 0, 0),
                (false, up) => {
                    let splitting =
                        sq(sm.mass[up]) - sq(m) + sq(sm.inputs.m_w) * (1.0 - sq(tan_beta)) / (1.0 + sq(tan_beta));
                    (entry(up, 0, 0) - splitting).max(0.1 * entry(up, 0, 0))
                }
            };
            let mixed = if fermion == Fermion::Top {
                entry(fermion, 0, 1)
            } else {
                m * (self.sfermions[fermion].trilinear - mu_term)
            };
            let most = (1.0 - 1e-4) * (left * right).sqrt();
            let mixed = mixed.max(-most).min(most);
            let (squares, mixing) = eigen::symmetric(left, mixed, right);
            let trilinear = if m == 0.0 { 0.0 } else { mixed / m + mu_term };
            sfermions[fermion] = SfermionPair { mass: squares.map(f64::sqrt), mixing, fermion_mass: m, trilinear };
        }
        let (neutralinos, charginos) =
            (electroweakinos::neutralinos(sm, &parameters), electroweakinos::charginos(sm, &parameters));
        Self { parameters, gluino: self.gluino, neutralinos, charginos, sfermions }
    }
}

/// The couplings l and r with which a squark of this `row` of its mixing turns a gluino of signed mass into its quark,
/// in units of g_s Tᵃ.
pub fn gluino_couplings(row: [Complex; 2]) -> Chiral {
    [-SQRT_2 * row[1].conj(), SQRT_2 * row[0].conj()]
}

/// The states are numbered: four neutralinos, two positive and two negative charginos, the sfermions, and the gluino.
impl Sparticles {
    const POSITIVE: usize = 4;
    const NEGATIVE: usize = 6;
    pub const GLUINO: usize = 32;

    /// The number of the first of a fermion's two partners.
    pub fn sfermion(fermion: Fermion) -> usize {
        8 + 2 * fermion as usize
    }

    /// The number of an ino's antiparticle.
    pub fn anti(ino: usize) -> usize {
        if ino < Self::POSITIVE { ino } else { ino ^ 2 }
    }

    /// Calls `put` with each vertex at which a neutral or positive `field`, other than the photon, turns the second
    /// ino into the first.
    pub fn ino_vertices(&self, background: &Background, field: Field, mut put: impl FnMut(usize, usize, RealChiral)) {
        let (sm, Charginos { u, v, .. }, n) = (&background.sm, &self.charginos, &self.neutralinos.mixing);
        let (g, z, tan_w, parity) = (sm.weak_coupling(), sm.z_coupling(), tan_w(sm), field.parity());
        let higgs = background.scalar(field);
        let [down, up] = [higgs.down, higgs.up].map(|share| g * (share * field.phase().conj()).re);
        let mut pair = |a: usize, b: usize, [left, right]: RealChiral| {
            put(a, Self::anti(b), [left, right]);
            if a != b {
                put(b, Self::anti(a), if field.is_vector() { [-right, -left] } else { [left, right] });
            }
        };
        if field.charge() != 0 {
            for (i, (u, v)) in u.iter().zip(v).enumerate() {
                for (j, n) in n.iter().enumerate() {
                    let gaugino = FRAC_1_SQRT_2 * (n[1] + tan_w * n[0]);
                    let couplings = match field.is_vector() {
                        true => [FRAC_1_SQRT_2 * v[1] * n[3] - v[0] * n[1], -FRAC_1_SQRT_2 * n[2] * u[1] - n[1] * u[0]]
                            .map(|coupling| g * coupling),
                        false => [down * (n[2] * u[0] - gaugino * u[1]), up * (n[3] * v[0] + gaugino * v[1])],
                    };
                    pair(Self::POSITIVE + i, j, couplings);
                }
            }
            return;
        }
        let charges = [[z * (1.0 - sm.sin2_w), 0.0], [0.0, z * (0.5 - sm.sin2_w)]];
        let (left, right, sign) = if field.is_vector() {
            (rotate(v, &charges, v), rotate(u, &charges, u), 1.0)
        } else {
            let slope = rotate(u, &[[0.0, FRAC_1_SQRT_2 * up], [FRAC_1_SQRT_2 * down, 0.0]], v);
            (slope, slope, parity)
        };
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            pair(Self::POSITIVE + i, Self::NEGATIVE + j, [sign * left[i][j], right[j][i]]);
        }
        let half = |a: &[f64; 4], b: &[f64; 4]| 0.5 * (a[1] - tan_w * a[0]) * (down * b[2] - up * b[3]);
        for (i, a) in n.iter().enumerate() {
            for (j, b) in n[..=i].iter().enumerate() {
                let (current, yukawa) = (0.5 * z * (a[2] * b[2] - a[3] * b[3]), half(a, b) + half(b, a));
                pair(i, j, if field.is_vector() { [current, -current] } else { [parity * yukawa, yukawa] });
            }
        }
    }

    /// The vertices that turn the partners of `from` into those of `to`, at such a field or at two CP-even ones.
    pub fn sfermion_vertices(
        &self,
        background: &Background,
        fields: (Field, Option<Field>),
        [to, from]: [Fermion; 2],
    ) -> Matrix2 {
        let (sm, pair, other) = (&background.sm, &self.sfermions[to], &self.sfermions[from]);
        let diagonal = |left: f64, right: f64| rotate(&pair.mixing, &[[left, 0.0], [0.0, right]], &other.mixing);
        let [left, right] = to.z_couplings(sm.sin2_w);
        match fields {
            (Field::Z, _) => diagonal(sm.z_coupling() * left, sm.z_coupling() * right),
            (Field::W, _) => diagonal(sm.weak_coupling() * FRAC_1_SQRT_2, 0.0),
            (field, None) if to != from => self.charged_couplings(sm, &background.scalar(field), [pair, other]),
            (field, None) => {
                let matrix = self.sfermion_couplings(sm, &background.scalar(field), to, pair);
                if field.parity() < 0.0 { [[0.0, matrix[1][0]], [matrix[0][1], 0.0]] } else { matrix }
            }
            (first, Some(second)) => {
                let (a, b, [cos, sin]) =
                    (background.scalar(first), background.scalar(second), background.scalars.vacuum);
                let (down, up) = (a.down.re * b.down.re, a.up.re * b.up.re);
                let d_term = 0.5 * sq(sm.z_coupling()) * (down - up);
                let f_term =
                    2.0 * sq(pair.fermion_mass / sm.vev) * if to.is_up_type() { up / sq(sin) } else { down / sq(cos) };
                diagonal(f_term + d_term * left, f_term - d_term * right)
            }
        }
    }

    /// Calls `put` with each chargino or neutralino that a sfermion turns into `fermion`, that sfermion and the vertex.
    pub fn emissions(&self, sm: &StandardModel, fermion: Fermion, mut put: impl FnMut(usize, usize, RealChiral)) {
        let (g, tan_w, is_up) = (sm.weak_coupling(), tan_w(sm), fermion.is_up_type());
        let (sin, cos) = self.parameters.sin_cos_beta();
        let yukawa =
            |fermion: Fermion| SQRT_2 * sm.mass[fermion] / (sm.vev * if fermion.is_up_type() { sin } else { cos });
        let (y, partners_y) = (yukawa(fermion), yukawa(fermion.partner()));
        let states = |fermion: Fermion| (Self::sfermion(fermion)..).zip(self.sfermions[fermion].mixing);
        for (neutralino, n) in self.neutralinos.mixing.iter().enumerate() {
            let higgsino = y * n[2 + usize::from(is_up)];
            let to_left =
                SQRT_2 * g * (fermion.isospin() * n[1] + tan_w * (fermion.charge() - fermion.isospin()) * n[0]);
            let to_right = -SQRT_2 * g * tan_w * fermion.charge() * n[0];
            for (sfermion, [left, right]) in states(fermion) {
                put(neutralino, sfermion, [higgsino * left + to_right * right, to_left * left + higgsino * right]);
            }
        }
        for (i, (u, v)) in self.charginos.u.iter().zip(&self.charginos.v).enumerate() {
            let (chargino, own, other) = if is_up { (Self::POSITIVE + i, v, u) } else { (Self::NEGATIVE + i, u, v) };
            for (sfermion, [left, right]) in states(fermion.partner()) {
                put(chargino, sfermion, [-y * own[1] * left, g * other[0] * left - partners_y * other[1] * right]);
            }
        }
    }
}
