//! A spectrum with any number of neutral bosons and neutralinos, and complex mixing.

use super::nearest::{Extension, Phases, nearest_mssm};
use super::self_couplings::EffectivePotential;
use crate::math::{Complex, ComplexMatrix2, sq};
use crate::model::{Electroweak, Fermion, Lagrangian, Parity, Particle, Sector, StandardModel, State};
use crate::physics::Switches;
use crate::theories::mssm::{MssmParameters, Superpartners};
use crate::theories::nmssm::{Singlet, SingletTerms};
use crate::theories::two_doublets::{Scalar, Scalars};
use std::sync::Arc;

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
    /// Its CP parity, unless more than a thousandth of its amplitude has the other.
    fn parity(&self) -> Option<Parity> {
        let [along, across, a, s, singlet_a] = self.direction.map(sq);
        let (even, odd) = (along + across + s, a + singlet_a);
        (even.min(odd) < 1e-6).then_some(if odd > even { Parity::Odd } else { Parity::Even })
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
        let entry =
            |i: usize, j: usize| self.neutral.iter().map(|it| sq(it.mass) * it.direction[i] * it.direction[j]).sum();
        std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j)))
    }

    pub fn model(&self, sm: StandardModel, physics: &Switches) -> Lagrangian {
        let (sector, sparticles, phases) = nearest_mssm(self, &sm, physics);
        let real = Scalars::new(sector, true);
        let potential = EffectivePotential::new(self, &sm, &real, phases.a_top);
        let neutral = self.neutral.iter().map(|boson| {
            let [down, up] = doublet_part(real.vacuum, boson.direction);
            Scalar { particle: boson.particle, mass: boson.mass, down, up }
        });
        let higgs = Arc::new(Scalars {
            neutral: neutral.collect(),
            source: None,
            given_cubic: Some(potential.among(&self.neutral)),
            ..real.clone()
        });

        let mut partners = Superpartners::new(Arc::clone(&higgs), sparticles.clone());
        let state = |particle, mass| State { particle, mass };
        let neutralinos =
            || Particle::NEUTRALINOS.into_iter().chain([Particle::FIFTH_NEUTRALINO]).zip(&self.neutralinos);
        partners.neutralinos =
            neutralinos().map(|(particle, &(mass, [row @ .., _]))| (state(particle, mass), row)).collect();
        partners.charginos = [0, 1].map(|i| state(Particle::CHARGINOS[i], self.charginos[i]));
        (partners.mu, partners.u, partners.v) = (self.parameters.mu * self.phases.mu, self.u, self.v);
        for (pair, &(_, mixing)) in partners.sfermions.iter_mut().zip(&self.sfermions) {
            (pair.mixing, pair.trilinear) = (mixing, self.trilinear(pair.fermion));
        }
        let partners = Arc::new(partners);

        let singlets = self.neutral.iter().map(|boson| singlet_part(boson.direction)).collect::<Vec<_>>();
        let lambda = self.singlet.map_or(0.0, |singlet| singlet.lambda);
        let extension = Extension {
            mu_slopes: singlets.iter().map(|&part| slope_of_mu(lambda * sm.vev * part, partners.mu)).collect(),
            parities: self.neutral.iter().map(Neutral::parity).collect(),
            higgs_pair: potential.higgs_pair(&real),
            nearest: Superpartners::model(sm.clone(), sector, sparticles),
            higgs: Arc::clone(&higgs),
            phases,
            lambda,
        };
        let mut sectors: Vec<Arc<dyn Sector>> = vec![higgs, partners.clone(), Arc::new(extension)];
        if let Some(singlet) = self.singlet {
            let singlinos = self.neutralinos.iter().map(|(_, row)| row[4]).collect();
            sectors.push(Arc::new(SingletTerms { singlet, partners, singlets, singlinos }));
        }
        Lagrangian::new(sm, Electroweak::Absent, sectors)
    }

    /// The complex A_f; zero in the first two generations.
    pub(super) fn trilinear(&self, fermion: Fermion) -> Complex {
        self.parameters.trilinear(fermion) * self.phases.of_trilinear(fermion)
    }
}

/// v ∂ ln μ/∂Φ from v λ ∂(√2 S)/∂Φ. Δ_f vanishes with μ, so a small μ does no harm.
fn slope_of_mu(change: Complex, mu: Complex) -> Complex {
    if mu == Complex::ZERO { mu } else { std::f64::consts::FRAC_1_SQRT_2 * change / mu }
}

/// The components along H_d and H_u, as in [`Scalar`].
pub(super) fn doublet_part([cos, sin]: [f64; 2], [along, across, odd, ..]: HiggsBasis) -> [Complex; 2] {
    [Complex::new(cos * along - sin * across, sin * odd), Complex::new(sin * along + cos * across, cos * odd)]
}

/// S ∋ this × Φ/√2.
pub(super) fn singlet_part([.., even, odd]: HiggsBasis) -> Complex {
    Complex::new(even, odd)
}
