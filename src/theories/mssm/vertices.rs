//! The tree-level vertices of the sparticles with the Higgs bosons and the Z (hep-ph/0503173), for complex parameters
//! and any number of neutralinos. A Higgs vertex is the derivative of a mass matrix along the boson's field.

use super::sparticles::{SfermionPair, Sparticles};
use crate::math::{Complex, ComplexMatrix2, Matrix2, complex, rotate, sq, transform};
use crate::model::{
    Electroweak, Fermion, Lagrangian, Parity, Particle, Sector, StandardModel, State, Structure, Vertices,
};
use crate::theories::two_doublets::{HiggsSector, Scalar, Scalars};
use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};
use std::sync::Arc;

/// The order in which the pairs of two states stand in a table.
const PAIRS: [(usize, usize); 4] = [(0, 0), (1, 1), (0, 1), (1, 0)];

/// The two scalar partners of a fermion: [`SfermionPair`] with phases.
#[derive(Clone, Copy, Debug)]
pub struct Sfermions {
    pub fermion: Fermion,
    pub mass: [f64; 2],
    pub mixing: ComplexMatrix2,
    pub fermion_mass: f64,
    pub trilinear: Complex,
}

impl Sfermions {
    pub fn new(fermion: Fermion, pair: &SfermionPair) -> Self {
        let SfermionPair { mass, mixing, fermion_mass, trilinear } = *pair;
        Self { fermion, mass, mixing: complex(mixing), fermion_mass, trilinear: trilinear.into() }
    }

    pub fn state(&self, index: usize) -> State {
        State { particle: self.fermion.sfermion(index), mass: self.mass[index] }
    }

    /// g_ab in GeV between the left- and right-handed fields, with L = −g_ab Φ f̃_a* f̃_b.
    fn with_neutral(&self, sm: &StandardModel, [cos, sin]: [f64; 2], mu: Complex, higgs: &Scalar) -> ComplexMatrix2 {
        let (own, other, share) =
            if self.fermion.is_up_type() { (higgs.up, higgs.down, sin) } else { (higgs.down, higgs.up, cos) };
        let yukawa = self.fermion_mass / (sm.vev * share);
        let [left, right] = self.d_terms(sm, [cos, sin], higgs);
        let f_term = 2.0 * self.fermion_mass * yukawa * own.re;
        let mixing = yukawa * (self.trilinear * own - (mu * other).conj());
        [[(f_term + left).into(), mixing.conj()], [mixing, (f_term + right).into()]]
    }

    /// g_ab in GeV between the left- and right-handed fields of these and of their lower partners `d`,
    /// with L = −g_ab H⁺ ũ_a* d̃_b.
    pub fn with_charged(
        &self,
        d: &Self,
        sm: &StandardModel,
        [cos, sin]: [f64; 2],
        mu: Complex,
        higgs: &Scalar,
    ) -> ComplexMatrix2 {
        let (u, Scalar { down, up, .. }) = (self, *higgs);
        let (y_u, y_d, across) = (u.fermion_mass / sin, d.fermion_mass / cos, sin * up + cos * down);
        let left = sq(sm.inputs.m_w) * across - sq(y_u) * sin * up - sq(y_d) * cos * down;
        let matrix = [
            [left, -y_d * (mu * up + d.trilinear.conj() * down)],
            [-y_u * (mu.conj() * down + u.trilinear * up), -y_u * y_d * (cos * up + sin * down)],
        ];
        matrix.map(|row| row.map(|entry| SQRT_2 / sm.vev * entry))
    }

    /// Whether the states are the left- and right-handed fields, with no Yukawa coupling.
    fn is_plain(&self) -> bool {
        self.fermion_mass == 0.0 && self.mixing[0][0] == Complex::ONE
    }

    /// Adds the vertices of plain states with their own antiparticles, where they are not zero.
    fn add_plain(&self, structure: Structure, couplings: [f64; 2], vertices: &mut Vertices) {
        for i in [0, 1].into_iter().filter(|&i| couplings[i] != 0.0 && self.mass[i].is_finite()) {
            vertices.add(structure, [self.state(i), self.state(i).anti()], couplings[i]);
        }
    }

    /// The D terms of the left- and right-handed field in [`Self::with_neutral`].
    fn d_terms(&self, sm: &StandardModel, [cos, sin]: [f64; 2], higgs: &Scalar) -> [f64; 2] {
        let unit = sm.z_coupling() * sm.inputs.m_z * (cos * higgs.down.re - sin * higgs.up.re);
        let [left, right] = self.fermion.z_couplings(sm.sin2_w);
        [unit * left, -unit * right]
    }

    /// Adds the vertices with f̃ᵢ of these and f̃ⱼ* of `other`, for the states that exist.
    fn add(&self, other: &Self, structure: Structure, gauge_basis: &ComplexMatrix2, vertices: &mut Vertices) {
        let couplings = transform(&self.mixing, gauge_basis, &other.mixing);
        for (i, j) in PAIRS.into_iter().filter(|&(i, j)| (self.mass[i] + other.mass[j]).is_finite()) {
            let is_diagonal = i == j && self.fermion == other.fermion;
            let coupling = if is_diagonal { couplings[i][j].re.into() } else { couplings[i][j] };
            // A CP-odd boson does not couple to two equal states.
            if !is_diagonal || coupling != Complex::ZERO {
                vertices.add(structure, [self.state(i), other.state(j).anti()], coupling);
            }
        }
    }
}

/// The sparticles, as a sector of a model. Masses are positive, as in SLHA2.
#[derive(Clone, Debug)]
pub struct Superpartners {
    /// What the fields below were made from.
    pub source: Sparticles,
    pub higgs: Arc<Scalars>,
    pub mu: Complex,
    /// Each with its row of N: along bino, wino, H_d and H_u.
    pub neutralinos: Vec<(State, [Complex; 4])>,
    pub charginos: [State; 2],
    /// The matrices with U* X V† = diag(mass).
    pub u: ComplexMatrix2,
    pub v: ComplexMatrix2,
    /// For [`Fermion::KNOWN`].
    pub sfermions: [Sfermions; 12],
}

impl Superpartners {
    pub fn new(higgs: Arc<Scalars>, source: Sparticles) -> Self {
        let Sparticles { neutralinos, charginos, .. } = &source;
        let state = |particle, mass: f64| State { particle, mass: mass.abs() };
        let neutralino = |i: usize| {
            let phase = if neutralinos.mass[i] < 0.0 { Complex::I } else { Complex::ONE };
            (state(Particle::NEUTRALINOS[i], neutralinos.mass[i]), neutralinos.mixing[i].map(|entry| phase * entry))
        };
        Self {
            higgs,
            mu: source.parameters.mu.into(),
            neutralinos: (0..neutralinos.mass.len()).map(neutralino).collect(),
            charginos: [0, 1].map(|i| state(Particle::CHARGINOS[i], charginos.mass[i])),
            u: complex([0, 1].map(|i| charginos.u[i].map(|entry| entry * charginos.mass[i].signum()))),
            v: complex(charginos.v),
            sfermions: std::array::from_fn(|i| Sfermions::new(Fermion::KNOWN[i], &source.sfermions[Fermion::KNOWN[i]])),
            source,
        }
    }

    /// The MSSM.
    pub fn model(sm: StandardModel, higgs: HiggsSector, sparticles: Sparticles) -> Lagrangian {
        let higgs = Arc::new(Scalars::new(higgs, true));
        Lagrangian::new(sm, Electroweak::Absent, vec![higgs.clone(), Arc::new(Self::new(higgs, sparticles))])
    }

    /// The gravitino, and the inverse of the F term √3 m M_Planck (hep-ph/9703452).
    pub fn gravitino(&self) -> Option<(State, f64)> {
        let gravitino = self.source.parameters.gravitino?;
        let state = State { particle: Particle::GRAVITINO, mass: gravitino.mass };
        Some((state, (3f64.sqrt() * gravitino.mass * gravitino.planck_mass).recip()))
    }

    fn neutral_vertices(&self, sm: &StandardModel, higgs: &Scalar, vertices: &mut Vertices) {
        let (g, tan_w, Scalar { down, up, .. }) = (sm.weak_coupling(), tan_w(sm), *higgs);
        let slope = [[Complex::ZERO, g * FRAC_1_SQRT_2 * up], [g * FRAC_1_SQRT_2 * down, Complex::ZERO]];
        let conjugate = transform(&self.u, &slope, &self.v.map(|row| row.map(|entry| entry.conj())));
        for (i, j) in PAIRS {
            let legs = [self.charginos[i], self.charginos[j].anti()];
            vertices.add_chiral(Structure::Sff, legs, [conjugate[i][j].conj(), conjugate[j][i]]);
        }
        let half = |a: &[Complex; 4], b: &[Complex; 4]| 0.5 * g * (a[1] - tan_w * a[0]) * (down * b[2] - up * b[3]);
        for (index, (first, a)) in self.neutralinos.iter().enumerate() {
            for (second, b) in &self.neutralinos[index..] {
                if !vertices.reaches(first.mass + second.mass) {
                    continue;
                }
                let right = half(a, b) + half(b, a);
                vertices.add_chiral(Structure::Sff, [*first, *second], [right.conj(), right]);
            }
        }
        if let Some((gravitino, strength)) = self.gravitino() {
            for (neutralino, row) in &self.neutralinos {
                vertices.add(Structure::Goldstino, [*neutralino, gravitino], strength * (down * row[2] + up * row[3]));
            }
        }
        for pair in &self.sfermions {
            if pair.is_plain() && !vertices.is_complete {
                pair.add_plain(Structure::Sss, pair.d_terms(sm, self.higgs.vacuum, higgs), vertices);
            } else {
                pair.add(pair, Structure::Sss, &pair.with_neutral(sm, self.higgs.vacuum, self.mu, higgs), vertices);
            }
        }
    }

    fn charged_vertices(&self, sm: &StandardModel, higgs: &Scalar, vertices: &mut Vertices) {
        let (g, tan_w, Scalar { down, up, .. }) = (sm.weak_coupling(), tan_w(sm), *higgs);
        for ((chargino, u), v) in self.charginos.into_iter().zip(self.u).zip(self.v) {
            for (neutralino, n) in &self.neutralinos {
                if !vertices.reaches(chargino.mass + neutralino.mass) {
                    continue;
                }
                let gaugino = FRAC_1_SQRT_2 * (n[1] + tan_w * n[0]);
                let couplings =
                    [g * down * (n[2] * u[0] - gaugino * u[1]).conj(), g * up * (n[3] * v[0] + gaugino * v[1])];
                vertices.add_chiral(Structure::Sff, [chargino, *neutralino], couplings);
            }
            if let Some((gravitino, strength)) = self.gravitino() {
                let overlap = ((up * v[1]).norm_sqr() + (down * u[1]).norm_sqr()).sqrt();
                vertices.add(Structure::Goldstino, [chargino, gravitino], strength * overlap);
            }
        }
        for pairs in self.sfermions.chunks_exact(2) {
            let (lower, upper) = (&pairs[0], &pairs[1]);
            if !vertices.reaches(upper.mass[0].min(upper.mass[1]) + lower.mass[0].min(lower.mass[1])) {
                continue;
            }
            let couplings = upper.with_charged(lower, sm, self.higgs.vacuum, self.mu, higgs);
            if upper.is_plain() && lower.is_plain() && !vertices.is_complete {
                vertices.add(Structure::Sss, [upper.state(0), lower.state(0).anti()], couplings[0][0]);
            } else {
                upper.add(lower, Structure::Sss, &couplings, vertices);
            }
        }
    }

    fn z_vertices(&self, sm: &StandardModel, vertices: &mut Vertices) {
        let diagonal =
            |[first, second]: [f64; 2]| complex([[sm.z_coupling() * first, 0.0], [0.0, sm.z_coupling() * second]]);
        let charges = diagonal([1.0 - sm.sin2_w, 0.5 - sm.sin2_w]);
        let [left, right] = [&self.v, &self.u].map(|mixing| transform(mixing, &charges, mixing));
        for (i, j) in PAIRS {
            vertices.add_chiral(
                Structure::Vff,
                [self.charginos[i], self.charginos[j].anti()],
                [left[i][j], right[j][i]],
            );
        }
        for pair in &self.sfermions {
            let charges = pair.fermion.z_couplings(sm.sin2_w);
            if pair.is_plain() {
                pair.add_plain(Structure::Vss, charges.map(|charge| sm.z_coupling() * charge), vertices);
            } else {
                pair.add(pair, Structure::Vss, &diagonal(charges), vertices);
            }
        }
    }
}

pub(super) fn tan_w(sm: &StandardModel) -> f64 {
    (sm.sin2_w / (1.0 - sm.sin2_w)).sqrt()
}

impl Sector for Superpartners {
    fn states(&self, states: &mut Vec<State>) {
        states.push(State { particle: Particle::GLUINO, mass: self.source.gluino.abs() });
        states.extend(self.neutralinos.iter().map(|neutralino| neutralino.0).chain(self.charginos));
        states.extend(self.gravitino().map(|gravitino| gravitino.0));
        let sfermions = self.sfermions.iter().flat_map(|pair| [pair.state(0), pair.state(1)]);
        states.extend(sfermions.filter(|state| state.mass.is_finite()));
    }

    fn vertices(&self, sm: &StandardModel, vertices: &mut Vertices) {
        match self.higgs.get(vertices.particle) {
            Some(higgs) if vertices.is_neutral() => self.neutral_vertices(sm, higgs, vertices),
            Some(higgs) => self.charged_vertices(sm, higgs, vertices),
            None if vertices.particle == Particle::Z => self.z_vertices(sm, vertices),
            None => {}
        }
    }
}

impl Lagrangian {
    /// The masses, mixing and parameters of the sparticles, if the model has any.
    pub fn sparticles(&self) -> Option<&Sparticles> {
        Some(&self.sector::<Superpartners>()?.source)
    }
}

impl Scalar {
    /// The CP-even and the CP-odd part of a neutral boson's doublet fields, where it has them; H⁺ as it is.
    pub fn parts(&self) -> impl Iterator<Item = Self> {
        let part = |parity: Parity| {
            let [down, up] = [self.down, self.up].map(|share| parity.of(share) * parity.unit());
            Self { down, up, ..*self }
        };
        Parity::BOTH.map(part).into_iter().filter(|part| [part.down, part.up] != [Complex::ZERO; 2])
    }

    /// The CP parity of a neutral boson that has one.
    pub fn parity(&self) -> Parity {
        if self.down.im == 0.0 && self.up.im == 0.0 { Parity::Even } else { Parity::Odd }
    }
}

/// The real couplings of a boson of definite parity, for the loops that assume real parameters.
impl Sparticles {
    /// g_ij in GeV, with L = −g_ij Φ f̃ᵢ* f̃ⱼ; for a CP-odd boson the coupling is −i times this antisymmetric matrix.
    ///
    /// `pair` is an argument so that a caller can choose the scale of its fermion mass and A_f.
    pub fn sfermion_couplings(
        &self,
        sm: &StandardModel,
        higgs: &Scalar,
        fermion: Fermion,
        pair: &SfermionPair,
    ) -> Matrix2 {
        let (sin, cos) = self.parameters.sin_cos_beta();
        let gauge_basis = Sfermions::new(fermion, pair).with_neutral(sm, [cos, sin], self.parameters.mu.into(), higgs);
        rotate(&pair.mixing, &gauge_basis.map(|row| row.map(|entry| entry.re - entry.im)), &pair.mixing)
    }

    /// The same for H⁺, with L = −g_ij H⁺ ũᵢ* d̃ⱼ for the stops and sbottoms in `pairs`.
    pub fn charged_couplings(&self, sm: &StandardModel, higgs: &Scalar, [up, down]: [&SfermionPair; 2]) -> Matrix2 {
        let ((sin, cos), lower) = (self.parameters.sin_cos_beta(), Sfermions::new(Fermion::Bottom, down));
        let gauge_basis =
            Sfermions::new(Fermion::Top, up).with_charged(&lower, sm, [cos, sin], self.parameters.mu.into(), higgs);
        rotate(&up.mixing, &gauge_basis.map(|row| row.map(|entry| entry.re)), &down.mixing)
    }

    /// The scalar or pseudoscalar coupling to a fermion, relative to the Standard Model.
    pub fn yukawa(&self, higgs: &Scalar, fermion: Fermion) -> f64 {
        let (sin, cos) = self.parameters.sin_cos_beta();
        higgs.parity().of(if fermion.is_up_type() { higgs.up / sin } else { higgs.down / cos })
    }
}
