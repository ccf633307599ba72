//! Quarks and leptons with their quantum numbers.

use super::Particle;
use crate::qcd::Quark;
use std::ops::{Index, IndexMut};

/// A quark or lepton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fermion {
    Down,
    Up,
    Strange,
    Charm,
    Bottom,
    Top,
    Electron,
    ElectronNeutrino,
    Muon,
    MuonNeutrino,
    Tau,
    TauNeutrino,
    BottomPrime,
    TopPrime,
    TauPrime,
    NeutrinoPrime,
}

use Fermion::*;

impl Fermion {
    /// Down-type and up-type partners alternate.
    #[rustfmt::skip]
    pub const ALL: [Self; 16] = [
        Down, Up, Strange, Charm, Bottom, Top,
        Electron, ElectronNeutrino, Muon, MuonNeutrino, Tau, TauNeutrino,
        BottomPrime, TopPrime, TauPrime, NeutrinoPrime,
    ];
    /// The three known generations, which have scalar partners in the MSSM.
    pub const KNOWN: &[Self] = Self::ALL.split_at(12).0;
    pub const FOURTH_GENERATION: &[Self] = Self::ALL.split_at(12).1;
    pub const UP_QUARKS: [Self; 3] = [Up, Charm, Top];
    pub const DOWN_QUARKS: [Self; 3] = [Down, Strange, Bottom];

    pub fn particle(self) -> Particle {
        Particle([1, 2, 3, 4, 5, 6, 11, 12, 13, 14, 15, 16, 7, 8, 17, 18][self as usize])
    }

    /// The fermion of a code, be it a particle, an antiparticle or a scalar partner.
    pub fn of(particle: Particle) -> Option<Self> {
        let index = match particle.kin() as usize {
            code @ 1..=6 => code - 1,
            code @ 11..=16 => code - 5,
            code @ 7..=8 => code + 5,
            code @ 17..=18 => code - 3,
            _ => return None,
        };
        Some(Self::ALL[index])
    }

    /// The scalar partner: `state` 0 is the left-handed or first one, 1 the other.
    pub fn sfermion(self, state: usize) -> Particle {
        Particle(1_000_000 * (state as i32 + 1) + self.particle().0)
    }

    /// The other member of the weak doublet.
    pub fn partner(self) -> Self {
        Self::ALL[self as usize ^ 1]
    }

    /// That of a known fermion, counted from zero.
    pub fn generation(self) -> usize {
        self as usize % 6 / 2
    }

    pub fn is_up_type(self) -> bool {
        self as usize % 2 == 1
    }

    pub fn is_quark(self) -> bool {
        matches!(self, Down | Up | Strange | Charm | Bottom | Top | BottomPrime | TopPrime)
    }

    /// The quark as QCD knows it, if its mass matters.
    pub fn quark(self) -> Option<Quark> {
        match self {
            Strange => Some(Quark::Strange),
            Charm => Some(Quark::Charm),
            Bottom => Some(Quark::Bottom),
            Top => Some(Quark::Top),
            _ => None,
        }
    }

    pub fn colours(self) -> f64 {
        if self.is_quark() { 3.0 } else { 1.0 }
    }

    /// I₃ of the left-handed field.
    pub fn isospin(self) -> f64 {
        if self.is_up_type() { 0.5 } else { -0.5 }
    }

    pub fn charge(self) -> f64 {
        self.isospin() + if self.is_quark() { 1.0 / 6.0 } else { -0.5 }
    }

    /// The left- and right-handed couplings to the Z in units of g/cos θ_W: I₃ − Qs², −Qs².
    pub fn z_couplings(self, sin2_w: f64) -> [f64; 2] {
        [self.isospin() - self.charge() * sin2_w, -self.charge() * sin2_w]
    }

    /// μ cot β or μ tan β, which X_f = A_f − μ r subtracts.
    pub fn mu_term(self, mu: f64, tan_beta: f64) -> f64 {
        if self.is_up_type() { mu / tan_beta } else { mu * tan_beta }
    }

    /// N_c(g_L² + g_R²), to which the width of the Z into a massless pair is proportional.
    pub fn z_strength(self, sin2_w: f64) -> f64 {
        let [left, right] = self.z_couplings(sin2_w);
        self.colours() * (left * left + right * right)
    }
}

/// One value for each fermion.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ByFermion<T>([T; 16]);

impl<T> ByFermion<T> {
    pub fn from_fn(f: impl FnMut(Fermion) -> T) -> Self {
        Self(Fermion::ALL.map(f))
    }
}

impl<T> Index<Fermion> for ByFermion<T> {
    type Output = T;

    fn index(&self, fermion: Fermion) -> &T {
        &self.0[fermion as usize]
    }
}

impl<T> IndexMut<Fermion> for ByFermion<T> {
    fn index_mut(&mut self, fermion: Fermion) -> &mut T {
        &mut self.0[fermion as usize]
    }
}
