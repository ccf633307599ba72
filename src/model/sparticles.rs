//! The sparticles of the MSSM with real parameters, in the conventions of SLHA1 (hep-ph/0311123),
//! and their tree-level couplings to the Higgs bosons (hep-ph/0503173).

use super::{ByFermion, ChargedHiggs, Cp, Doublet, Fermion, NeutralHiggs, StandardModel};
use crate::math::{Matrix2, rotate, sq};
use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

/// The soft masses of one generation in GeV. A negative value stands for a negative square.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SoftMasses {
    pub slepton_left: f64,
    pub slepton_right: f64,
    pub squark_left: f64,
    pub up_right: f64,
    pub down_right: f64,
}

/// The Lagrangian parameters at the SUSY scale, in GeV.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MssmParameters {
    /// The scale at which the running parameters are given.
    pub scale: f64,
    pub tan_beta: f64,
    pub m_a: f64,
    pub mu: f64,
    /// `None` asks for the GUT relation M₁ = (5/3) tan²θ_W M₂.
    pub m1: Option<f64>,
    pub m2: f64,
    /// The gluino mass, with its sign.
    pub m3: f64,
    /// By generation.
    pub soft: [SoftMasses; 3],
    pub a_top: f64,
    pub a_bottom: f64,
    pub a_tau: f64,
    pub gravitino: Option<Gravitino>,
}

impl MssmParameters {
    /// sin β and cos β.
    pub fn sin_cos_beta(&self) -> (f64, f64) {
        let cos = (1.0 + sq(self.tan_beta)).sqrt().recip();
        (cos * self.tan_beta, cos)
    }

    /// The soft masses of a known fermion's left- and right-handed partners. A neutrino's second is infinite.
    pub fn soft_masses(&self, fermion: Fermion) -> [f64; 2] {
        let soft = self.soft[fermion as usize % 6 / 2];
        match (fermion.is_quark(), fermion.is_up_type()) {
            (true, true) => [soft.squark_left, soft.up_right],
            (true, false) => [soft.squark_left, soft.down_right],
            (false, true) => [soft.slepton_left, f64::INFINITY],
            (false, false) => [soft.slepton_left, soft.slepton_right],
        }
    }

    /// M₁, given or from the GUT relation.
    pub fn bino_mass(&self, sin2_w: f64) -> f64 {
        self.m1.unwrap_or(5.0 / 3.0 * sin2_w / (1.0 - sin2_w) * self.m2)
    }
}

/// A gravitino, which couples with the strength 1/(M_Planck · mass).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gravitino {
    pub mass: f64,
    /// The reduced Planck mass.
    pub planck_mass: f64,
}

impl Gravitino {
    /// (8πG)^−½ in GeV.
    pub const REDUCED_PLANCK_MASS: f64 = 2.435e18;
}

/// Signed masses, and rows of components along bino, wino, H_d and H_u.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Neutralinos {
    pub mass: [f64; 4],
    pub mixing: [[f64; 4]; 4],
}

/// Signed masses, and the matrices with U X Vᵀ = diag(mass).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Charginos {
    pub mass: [f64; 2],
    pub u: Matrix2,
    pub v: Matrix2,
}

/// The two scalar partners of a fermion, in either order of mass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SfermionPair {
    /// A state that does not exist, such as a right-handed sneutrino, has an infinite mass.
    pub mass: [f64; 2],
    /// Rows of components along the left- and right-handed fields; any orthogonal matrix.
    pub mixing: Matrix2,
    /// The fermion mass in the couplings; zero in the first two generations.
    pub fermion_mass: f64,
    /// A_f, as it enters the couplings.
    pub trilinear: f64,
}

impl SfermionPair {
    /// Left- and right-handed states whose Yukawa coupling is neglected.
    pub fn unmixed(left: f64, right: f64) -> Self {
        Self { mass: [left, right], mixing: [[1.0, 0.0], [0.0, 1.0]], fermion_mass: 0.0, trilinear: 0.0 }
    }

    /// The couplings to the Z between mass eigenstates, in units of g/cos θ_W.
    pub fn z_couplings(&self, fermion: Fermion, sin2_w: f64) -> Matrix2 {
        let [left, right] = fermion.z_couplings(sin2_w);
        rotate(&self.mixing, &[[left, 0.0], [0.0, right]], &self.mixing)
    }
}

/// The sparticle spectrum.
#[derive(Clone, Debug, PartialEq)]
pub struct Sparticles {
    pub parameters: MssmParameters,
    /// With its sign.
    pub gluino: f64,
    pub neutralinos: Neutralinos,
    pub charginos: Charginos,
    /// Filled for [`Fermion::KNOWN`].
    pub sfermions: ByFermion<SfermionPair>,
}

impl Sparticles {
    /// g_ij in GeV, with L = −g_ij Φ f̃ᵢ* f̃ⱼ; for A the coupling is i times this antisymmetric matrix.
    ///
    /// `pair` is an argument so that a caller can choose the scale of its fermion mass and A_f.
    pub fn sfermion_couplings(
        &self,
        sm: &StandardModel,
        higgs: &NeutralHiggs,
        fermion: Fermion,
        pair: &SfermionPair,
    ) -> Matrix2 {
        let MssmParameters { mu, tan_beta, .. } = self.parameters;
        let Doublet { down, up } = higgs.doublet;
        let cos_beta = (1.0 + sq(tan_beta)).sqrt().recip();
        let (own, other) = if fermion.is_up_type() { (up, down) } else { (down, up) };
        let yukawa = pair.fermion_mass / (sm.vev * cos_beta * if fermion.is_up_type() { tan_beta } else { 1.0 });
        let gauge_basis = match higgs.cp {
            Cp::Even => {
                let d_term = 2.0 * sq(sm.inputs.m_z) / sm.vev * cos_beta * (down - up * tan_beta);
                let [left, right] = fermion.z_couplings(sm.sin2_w);
                let f_term = 2.0 * pair.fermion_mass * yukawa * own;
                let mixing = yukawa * (pair.trilinear * own - mu * other);
                [[f_term + d_term * left, mixing], [mixing, f_term - d_term * right]]
            }
            Cp::Odd => {
                let mixing = yukawa * (pair.trilinear * own + mu * other);
                [[0.0, mixing], [-mixing, 0.0]]
            }
        };
        rotate(&pair.mixing, &gauge_basis, &pair.mixing)
    }

    /// g_ij in GeV, with L = −g_ij H⁺ ũᵢ* d̃ⱼ, for the two pairs of a doublet.
    pub fn charged_sfermion_couplings(
        &self,
        sm: &StandardModel,
        higgs: &ChargedHiggs,
        [u, d]: &[SfermionPair; 2],
    ) -> Matrix2 {
        let (m_u, m_d) = (u.fermion_mass, d.fermion_mass);
        let MssmParameters { mu, tan_beta, .. } = self.parameters;
        let sin_2beta = 2.0 * higgs.doublet.down * higgs.doublet.up;
        let gauge_basis = [
            [
                sq(sm.inputs.m_w) * sin_2beta - sq(m_u) / tan_beta - sq(m_d) * tan_beta,
                -m_d * (mu + d.trilinear * tan_beta),
            ],
            [-m_u * (mu + u.trilinear / tan_beta), -m_u * m_d * (tan_beta + 1.0 / tan_beta)],
        ];
        rotate(&u.mixing, &gauge_basis.map(|row| row.map(|entry| SQRT_2 / sm.vev * entry)), &d.mixing)
    }

    /// c_ij in units of g, with L = −½ g c_ij Φ χ̄ᵢ⁰ χⱼ⁰; for A a factor iγ₅ stands between the fields.
    pub fn neutralino_coupling(&self, sm: &StandardModel, higgs: &NeutralHiggs, i: usize, j: usize) -> f64 {
        let tan_w = (sm.sin2_w / (1.0 - sm.sin2_w)).sqrt();
        let Doublet { down, up } = higgs.doublet;
        let half = |a: &[f64; 4], b: &[f64; 4]| 0.5 * (a[1] - tan_w * a[0]) * (down * b[2] - up * b[3]);
        let n = &self.neutralinos.mixing;
        half(&n[i], &n[j]) + half(&n[j], &n[i])
    }

    /// c_ij in units of g, with L = −g Φ χ̄ᵢ⁺ (c_ij P_L ± c_ji P_R) χⱼ⁺; the lower sign, and a
    /// factor i, are for A.
    pub fn chargino_couplings(&self, higgs: &NeutralHiggs) -> Matrix2 {
        let Doublet { down, up } = higgs.doublet;
        // The mass matrix holds the conjugate fields, so A enters with the sign opposite to quarks.
        let unit = if higgs.cp == Cp::Even { FRAC_1_SQRT_2 } else { -FRAC_1_SQRT_2 };
        rotate(&self.charginos.u, &[[0.0, unit * up], [unit * down, 0.0]], &self.charginos.v)
    }

    /// The left- and right-handed couplings of charginos to the Z, in units of g/cos θ_W.
    pub fn chargino_z_couplings(&self, sin2_w: f64) -> [Matrix2; 2] {
        let gauge_basis = [[1.0 - sin2_w, 0.0], [0.0, 0.5 - sin2_w]];
        [&self.charginos.v, &self.charginos.u].map(|mixing| rotate(mixing, &gauge_basis, mixing))
    }

    /// The left- and right-handed couplings of H⁺ to a chargino and a neutralino, in units of g.
    pub fn chargino_neutralino_couplings(
        &self,
        sm: &StandardModel,
        higgs: &ChargedHiggs,
        chargino: usize,
        neutralino: usize,
    ) -> [f64; 2] {
        let tan_w = (sm.sin2_w / (1.0 - sm.sin2_w)).sqrt();
        let (n, u, v) = (self.neutralinos.mixing[neutralino], self.charginos.u[chargino], self.charginos.v[chargino]);
        let gaugino = FRAC_1_SQRT_2 * (n[1] + tan_w * n[0]);
        [higgs.doublet.up * (n[3] * v[0] + gaugino * v[1]), higgs.doublet.down * (n[2] * u[0] - gaugino * u[1])]
    }
}
