//! The decays that begin at one loop: gg, γγ and Zγ (hep-ph/9705337, hep-ph/0503173).
//!
//! Quarks enter with their tree-level couplings.

pub mod electroweak_table;
mod gluons;
mod photons;
#[cfg(test)]
mod tests;
mod z_photon;

use super::Context;
use crate::math::{Complex, Matrix2, sq, triangle};
use crate::model::{Cp, Electroweak, Fermion, NeutralHiggs, SfermionPair};
use crate::physics::Edition;
use arrayvec::ArrayVec;

/// The two scalar partners of a charged fermion, as they run in a loop.
struct Sfermions<'a> {
    fermion: Fermion,
    pair: &'a SfermionPair,
    /// v g_ij/2 in GeV², which over m² multiplies the scalar loop function.
    couplings: Matrix2,
}

/// The particles in the loops of one boson.
pub struct Loops<'a> {
    context: &'a Context<'a>,
    higgs: &'a NeutralHiggs,
    /// Empty for A, where sfermion loops cancel.
    sfermions: ArrayVec<Sfermions<'a>, 9>,
}

impl<'a> Loops<'a> {
    pub fn new(context: &'a Context<'a>, higgs: &'a NeutralHiggs) -> Self {
        let mut sfermions = ArrayVec::new();
        if let Some(sparticles) = context.sparticles.filter(|_| higgs.cp == Cp::Even) {
            for &fermion in Fermion::KNOWN.iter().filter(|fermion| fermion.charge() != 0.0) {
                let pair = &sparticles.sfermions[fermion];
                let couplings = sparticles.sfermion_couplings(context.sm, higgs, fermion, pair);
                sfermions.push(Sfermions {
                    fermion,
                    pair,
                    couplings: couplings.map(|row| row.map(|g| 0.5 * context.sm.vev * g)),
                });
            }
        }
        Self { context, higgs, sfermions }
    }

    /// The charged fermions that are heavy enough to matter, with their pole masses.
    fn fermions(&self) -> impl Iterator<Item = (Fermion, f64)> {
        use Fermion::*;
        let masses = &self.context.sm.mass;
        [Top, Bottom, Charm, Tau, TopPrime, BottomPrime, TauPrime]
            .into_iter()
            .map(|f| (f, masses[f]))
            .filter(|(_, m)| *m > 0.0)
    }

    /// The same, less charm and τ at `--physics 1997`: the paper's program leaves them out of Zγ,
    /// and out of the Standard Model's gg.
    fn heaviest_fermions(&self) -> impl Iterator<Item = (Fermion, f64)> {
        let is_paper = self.context.physics.edition == Edition::Paper;
        self.fermions().filter(move |(fermion, _)| !(is_paper && matches!(fermion, Fermion::Charm | Fermion::Tau)))
    }

    fn tau(&self, m: f64) -> f64 {
        sq(2.0 * m / self.higgs.mass)
    }

    /// The loop of a fermion of mass `m` with the coupling m/v.
    fn fermion_loop(&self, m: f64) -> Complex {
        match self.higgs.cp {
            Cp::Even => triangle::fermion_even(self.tau(m)),
            Cp::Odd => triangle::fermion_odd(self.tau(m)),
        }
    }

    /// What a relative electroweak correction multiplies, given the boson's amplitude and the one
    /// that it would have with the Standard Model's couplings.
    fn electroweak_base(&self, amplitude: Complex, standard: Complex) -> Option<f64> {
        match self.higgs.electroweak {
            Electroweak::Unscaled => Some((amplitude.conj() * standard).re),
            Electroweak::Rescaled => Some(amplitude.norm_sqr()),
            Electroweak::Absent | Electroweak::SelfCouplingOnly => None,
        }
    }
}

impl Sfermions<'_> {
    /// Each state's mass, and the factor of its loop function.
    fn states(&self) -> [(f64, f64); 2] {
        [0, 1].map(|i| (self.pair.mass[i], self.couplings[i][i] / sq(self.pair.mass[i])))
    }
}
