//! A spectrum with any number of neutral bosons and neutralinos, and complex mixing.

use crate::math::{Complex, ComplexMatrix2, sq};
use crate::model::{Fermion, Parity, Particle};
use crate::theories::mssm::MssmParameters;
use crate::theories::nmssm::Singlet;

/// Components along the five real fields of the Higgs basis: the CP-even doublet field along the vacuum, (cos β, sin β)
/// in H_d and H_u; the one across it, (−sin β, cos β); the CP-odd one, i(sin β, cos β); and √2 Re S and √2 Im S.
pub type HiggsBasis = [f64; 5];

/// A neutral Higgs boson.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Neutral {
    pub particle: Particle,
    pub mass: f64,
    /// The error that the other program gives the mass, or zero.
    pub error: f64,
    /// What CP forbids is exactly zero.
    pub direction: HiggsBasis,
}

impl Neutral {
    /// An element of the squared mass matrix that the masses and mixing of `bosons` imply.
    pub fn square(bosons: &[Self], i: usize, j: usize) -> f64 {
        bosons.iter().map(|boson| sq(boson.mass) * boson.direction[i] * boson.direction[j]).sum()
    }

    /// Its CP parity, unless more than a thousandth of its amplitude has the other.
    pub(super) fn parity(&self) -> Option<Parity> {
        let [along, across, a, s, singlet_a] = self.direction.map(sq);
        let (even, odd) = (along + across + s, a + singlet_a);
        (even.min(odd) < 1e-6).then_some(if odd > even { Parity::Odd } else { Parity::Even })
    }
}

/// Numbers of size 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Phases {
    pub mu: Complex,
    pub m1: Complex,
    pub m2: Complex,
    pub m3: Complex,
    pub a_top: Complex,
    pub a_bottom: Complex,
    pub a_tau: Complex,
}

impl Phases {
    pub const NONE: Self = {
        let one = Complex::ONE;
        Self { mu: one, m1: one, m2: one, m3: one, a_top: one, a_bottom: one, a_tau: one }
    };

    pub fn of_trilinear(&self, fermion: Fermion) -> Complex {
        match fermion {
            Fermion::Top => self.a_top,
            Fermion::Bottom => self.a_bottom,
            Fermion::Tau => self.a_tau,
            _ => Complex::ONE,
        }
    }

    /// The largest sine.
    pub fn largest(&self) -> f64 {
        let Self { mu, m1, m2, m3, a_top, a_bottom, a_tau } = *self;
        [mu, m1, m2, m3, a_top, a_bottom, a_tau].iter().fold(0.0, |largest, phase| phase.im.abs().max(largest))
    }
}

/// The NMSSM, or the MSSM with CP violation. All masses are positive, and the mixing is that of SLHA2.
#[derive(Clone, Debug, PartialEq)]
pub struct ExtendedSpectrum {
    /// tan β is the one that the directions refer to, μ includes the singlet's part, M₃ is the gluino's mass, and M_A
    /// is not read.
    pub parameters: MssmParameters,
    /// A complex parameter is its real one in `parameters` times its phase.
    pub phases: Phases,
    pub singlet: Option<Singlet>,
    /// In the order of their tables.
    pub neutral: Vec<Neutral>,
    /// The mass of H±.
    pub charged: f64,
    /// Each mass with its row of N, along bino, wino, H_d, H_u and singlino: N* Y N† is diagonal.
    pub neutralinos: Vec<(f64, [Complex; 5])>,
    pub charginos: [f64; 2],
    /// The matrices with U* X V† = diag(mass).
    pub u: ComplexMatrix2,
    pub v: ComplexMatrix2,
    /// For [`Fermion::KNOWN`]: the masses, and rows along the left- and right-handed field, as in `SfermionPair`.
    pub sfermions: [([f64; 2], ComplexMatrix2); 12],
}

impl ExtendedSpectrum {
    /// The squared mass matrix of the neutral bosons that their masses and mixing imply.
    pub fn mass_matrix(&self) -> [HiggsBasis; 5] {
        std::array::from_fn(|i| std::array::from_fn(|j| Neutral::square(&self.neutral, i, j)))
    }

    /// The complex A_f; zero in the first two generations.
    pub(super) fn trilinear(&self, fermion: Fermion) -> Complex {
        self.parameters.trilinear(fermion) * self.phases.of_trilinear(fermion)
    }
}

/// The components along H_d and H_u, as in `Scalar`.
pub(super) fn doublet_part([cos, sin]: [f64; 2], [along, across, odd, ..]: HiggsBasis) -> [Complex; 2] {
    [Complex::new(cos * along - sin * across, sin * odd), Complex::new(sin * along + cos * across, cos * odd)]
}

/// S ∋ this × Φ/√2.
pub(super) fn singlet_part([.., even, odd]: HiggsBasis) -> Complex {
    Complex::new(even, odd)
}
