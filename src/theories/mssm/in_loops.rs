//! The sparticles inside loops: a spectrum that fits its couplings, and the vertices that no decay has at tree level.

use super::electroweakinos;
use super::parameters::MssmParameters;
use super::sparticles::{SfermionPair, Sparticles};
use super::vertices::{Superpartners, tan_w};
use crate::math::{Complex, complex, eigen, sq};
use crate::model::{Chiral, Fermion, Particle, StandardModel, State, Structure, Vertices};
use crate::theories::two_doublets::{Background, Field};
use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

impl Sparticles {
    /// The nearest spectrum whose mass matrices are those of the tree level, with the fermion masses of `sm`. Only for
    /// such a one do the loops obey the Ward identities, by which they nearly cancel in a heavy boson's decays.
    ///
    /// The stops and the right-handed sfermions keep their entries of the mass matrix. The left-handed lower
    /// partners follow from SU(2), and the other mixings and the inos from the parameters.
    pub fn at_tree_level(&self, sm: &StandardModel) -> Self {
        let parameters = MssmParameters { gravitino: None, ..self.parameters };
        let MssmParameters { mu, tan_beta, .. } = parameters;
        let entry = |fermion: Fermion, i: usize, j: usize| {
            let SfermionPair { mass, mixing, .. } = self.sfermions[fermion];
            (0..2)
                .filter(|&k| mixing[k][i] * mixing[k][j] != 0.0)
                .map(|k| mixing[k][i] * mixing[k][j] * sq(mass[k]))
                .sum::<f64>()
        };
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
            sfermions[fermion] =
                SfermionPair { mass: squares.map(f64::sqrt), mixing, fermion_mass: m, trilinear: mixed / m + mu_term };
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

impl Superpartners {
    /// The vertices at a neutral or positive field other than the photon.
    pub fn vertices_at(&self, sm: &StandardModel, background: &Background, field: Field) -> Vertices {
        let mut vertices =
            Vertices { particle: Particle(0), mass: 0.0, list: Vec::with_capacity(80), is_outline: false };
        match field {
            Field::Z => {
                self.z_vertices(sm, &mut vertices);
                for (index, (first, a)) in self.neutralinos.iter().enumerate() {
                    for (second, b) in &self.neutralinos[index..] {
                        let left = 0.5 * sm.z_coupling() * (a[2] * b[2].conj() - a[3] * b[3].conj());
                        vertices.add_chiral(Structure::Vff, [*first, *second], [left, -left.conj()]);
                    }
                }
            }
            Field::W => self.w_vertices(sm.weak_coupling(), &mut vertices),
            _ if field.charge() == 0 => self.neutral_vertices(sm, &background.scalar(field), &mut vertices),
            _ => self.charged_vertices(sm, &background.scalar(field), &mut vertices),
        }
        vertices
    }

    fn w_vertices(&self, g: f64, vertices: &mut Vertices) {
        for ((chargino, u), v) in self.charginos.into_iter().zip(self.u).zip(self.v) {
            for (neutralino, n) in &self.neutralinos {
                let left = FRAC_1_SQRT_2 * v[1] * n[3].conj() - v[0] * n[1].conj();
                let right = -FRAC_1_SQRT_2 * n[2] * u[1].conj() - n[1] * u[0].conj();
                vertices.add_chiral(Structure::Vff, [chargino, *neutralino], [g * left, g * right]);
            }
        }
        for pairs in self.sfermions.chunks_exact(2) {
            pairs[1].add(&pairs[0], Structure::Vss, &complex([[g * FRAC_1_SQRT_2, 0.0], [0.0, 0.0]]), vertices);
        }
    }

    /// The quartic vertices of two CP-even fields with the sfermions.
    pub fn seagulls(&self, sm: &StandardModel, background: &Background, fields: [Field; 2]) -> Vertices {
        let mut vertices =
            Vertices { particle: Particle(0), mass: 0.0, list: Vec::with_capacity(48), is_outline: false };
        let ([a, b], [cos, sin]) = (fields.map(|field| background.scalar(field)), self.higgs.vacuum);
        let (down, up) = (a.down.re * b.down.re, a.up.re * b.up.re);
        let d_term = 0.5 * sq(sm.z_coupling()) * (down - up);
        for pair in &self.sfermions {
            let f_term = 2.0
                * sq(pair.fermion_mass / sm.vev)
                * if pair.fermion.is_up_type() { up / sq(sin) } else { down / sq(cos) };
            let [left, right] = pair.fermion.z_couplings(sm.sin2_w);
            pair.add(
                pair,
                Structure::Sss,
                &complex([[f_term + d_term * left, 0.0], [0.0, f_term - d_term * right]]),
                &mut vertices,
            );
        }
        vertices
    }

    /// Each chargino or neutralino that a sfermion turns into `fermion`, with that sfermion and the couplings l and r.
    pub fn emissions(&self, sm: &StandardModel, fermion: Fermion) -> Vec<([State; 2], Chiral)> {
        let (g, tan_w, is_up) = (sm.weak_coupling(), tan_w(sm), fermion.is_up_type());
        let yukawa = |fermion: Fermion| {
            SQRT_2 * sm.mass[fermion] / (sm.vev * self.higgs.vacuum[usize::from(fermion.is_up_type())])
        };
        let (y, partners_y) = (yukawa(fermion), yukawa(fermion.partner()));
        let states = |fermion: Fermion| {
            let pair = self.sfermions[fermion as usize];
            (0..2)
                .filter(move |&i| pair.mass[i].is_finite())
                .map(move |i| (pair.state(i), pair.mixing[i].map(|entry| entry.conj())))
        };
        let mut emissions = Vec::with_capacity(12);
        for (neutralino, n) in &self.neutralinos {
            let higgsino = y * n[2 + usize::from(is_up)];
            let to_left =
                SQRT_2 * g * (fermion.isospin() * n[1] + tan_w * (fermion.charge() - fermion.isospin()) * n[0]);
            let to_right = -SQRT_2 * g * tan_w * fermion.charge() * n[0].conj();
            emissions.extend(states(fermion).map(|(sfermion, [left, right])| {
                (
                    [*neutralino, sfermion],
                    [higgsino.conj() * left + to_right * right, to_left * left + higgsino * right],
                )
            }));
        }
        for ((chargino, u), v) in self.charginos.into_iter().zip(self.u).zip(self.v) {
            let (chargino, own, other) = if is_up { (chargino, v, u) } else { (chargino.anti(), u, v) };
            emissions.extend(states(fermion.partner()).map(|(sfermion, [left, right])| {
                ([chargino, sfermion], [-y * own[1].conj() * left, g * other[0] * left - partners_y * other[1] * right])
            }));
        }
        emissions
    }
}
