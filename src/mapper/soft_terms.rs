//! Where the soft terms of the sfermions stand in a file, and how they relate to masses and mixing.

use std::f64::consts::PI;

use super::Key;
use super::mixing::mass_matrix;
use crate::error::Result;
use crate::math::{Matrix2, sq};
use crate::model::Fermion::{self, *};
use crate::model::SmInputs;
use crate::theories::mssm::{MssmParameters, SfermionPair, tachyon};

/// One kind of soft sfermion mass.
pub struct SoftKind {
    pub names: [&'static str; 3],
    /// The first generation's entry in MSOFT and EXTPAR.
    pub index: i64,
    /// The matrices of squared masses: running, and as input.
    pub matrices: [&'static str; 2],
    pub fermions: [Fermion; 3],
    /// 0 for left, 1 for right.
    pub chirality: usize,
}

impl SoftKind {
    /// The entries of a generation, from 0: running, and as input.
    pub fn keys(&self, generation: usize) -> [Key; 2] {
        ["MSOFT", "EXTPAR"].map(|block| Key::new(block, self.index + generation as i64))
    }

    /// The same for its square.
    pub fn squares(&self, generation: usize) -> [Key; 2] {
        self.matrices.map(|block| Key::matrix(block, generation as i64 + 1, generation as i64 + 1))
    }
}

const LEPTONS: [Fermion; 3] = [Electron, Muon, Tau];

/// In the order of the fields of `SoftMasses`.
#[rustfmt::skip]
pub const SOFT: [SoftKind; 5] = [
    SoftKind { names: ["ML1", "ML2", "ML3"], index: 31, matrices: ["MSL2", "MSL2IN"], fermions: LEPTONS, chirality: 0 },
    SoftKind { names: ["ME1", "ME2", "ME3"], index: 34, matrices: ["MSE2", "MSE2IN"], fermions: LEPTONS, chirality: 1 },
    SoftKind { names: ["MQ1", "MQ2", "MQ3"], index: 41, matrices: ["MSQ2", "MSQ2IN"], fermions: Fermion::DOWN_QUARKS, chirality: 0 },
    SoftKind { names: ["MU1", "MU2", "MU3"], index: 44, matrices: ["MSU2", "MSU2IN"], fermions: Fermion::UP_QUARKS, chirality: 1 },
    SoftKind { names: ["MD1", "MD2", "MD3"], index: 47, matrices: ["MSD2", "MSD2IN"], fermions: Fermion::DOWN_QUARKS, chirality: 1 },
];

/// The places of a third-generation trilinear coupling.
pub struct Trilinear {
    pub name: &'static str,
    pub fermion: Fermion,
    /// A: running, and as input.
    pub plain: [&'static str; 2],
    /// T = A Y: running, and as input.
    pub product: [&'static str; 2],
    pub yukawa: &'static str,
    /// The entry in EXTPAR.
    pub index: i64,
}

impl Trilinear {
    /// The entries of A: running, and twice as input.
    pub fn keys(&self) -> [Key; 3] {
        [Key::matrix(self.plain[0], 3, 3), Key::matrix(self.plain[1], 3, 3), Key::new("EXTPAR", self.index)]
    }
}

#[rustfmt::skip]
pub const TRILINEARS: [Trilinear; 3] = [
    Trilinear { name: "At", fermion: Top, plain: ["AU", "AUIN"], product: ["TU", "TUIN"], yukawa: "YU", index: 11 },
    Trilinear { name: "Ab", fermion: Bottom, plain: ["AD", "ADIN"], product: ["TD", "TDIN"], yukawa: "YD", index: 12 },
    Trilinear { name: "Atau", fermion: Tau, plain: ["AE", "AEIN"], product: ["TE", "TEIN"], yukawa: "YE", index: 13 },
];

/// SLHA writes a negative square as a negative mass.
pub fn signed_root(square: f64) -> f64 {
    square.abs().sqrt().copysign(square)
}

/// The mass of t, b or τ at `scale`, to a few percent: one-loop running, and no threshold corrections.
pub fn rough_running_mass(inputs: &SmInputs, fermion: Fermion, scale: f64) -> f64 {
    let growth = 1.0 + inputs.qcd.alpha_s * 7.0 / (2.0 * PI) * (scale.max(inputs.m_z) / inputs.m_z).ln();
    let at_z = match fermion {
        Top => 0.98 * inputs.qcd.top.0,
        Bottom => 2.85,
        _ => return inputs.m_tau,
    };
    at_z * growth.powf(-4.0 / 7.0)
}

/// The masses of a pair of the first two generations at tree level. A sneutrino has no partner.
pub fn tree_masses(inputs: &SmInputs, parameters: &MssmParameters, fermion: Fermion) -> Result<[f64; 2]> {
    let massless = soft_matrix(inputs, parameters.tan_beta, fermion, &SfermionPair::unmixed(0.0, 0.0), 0.0);
    let mut masses = [f64::INFINITY; 2];
    for state in 0..if fermion.charge() == 0.0 { 1 } else { 2 } {
        let soft = parameters.soft_masses(fermion)[state];
        let square = soft * soft.abs() - massless[state][state];
        masses[state] =
            if square > 0.0 { square.sqrt() } else { return Err(tachyon(fermion.sfermion(state), square)) };
    }
    Ok(masses)
}

/// The squared-mass matrix of a pair, less its D terms and the squared fermion mass.
pub fn soft_matrix(inputs: &SmInputs, tan_beta: f64, fermion: Fermion, pair: &SfermionPair, mass: f64) -> Matrix2 {
    let mut matrix = mass_matrix(&pair.mixing, pair.mass.map(sq), &pair.mixing);
    let [left, right] = fermion.z_couplings(1.0 - sq(inputs.m_w / inputs.m_z));
    let d_term = sq(inputs.m_z) * (1.0 - sq(tan_beta)) / (1.0 + sq(tan_beta));
    matrix[0][0] -= sq(mass) + d_term * left;
    matrix[1][1] -= sq(mass) - d_term * right;
    matrix
}
