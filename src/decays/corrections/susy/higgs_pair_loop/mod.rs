//! For `--physics 2018`: top and stop loops in H → hh beyond the effective potential (Brignole and Zwirner, hep-ph/9210266;
//! arXiv:1810.10979).
//!
//! The potential holds these loops at zero momentum. What remains is their dependence on the momenta, at one loop
//! and without gauge couplings: in the vertex, in the normalisation of the three legs, and in h–H mixing on the legs.
//! It is finite and does not depend on a renormalisation scale. Only its real part interferes with the Born term.

use crate::decays::{DecayTable, PartialWidth};
use crate::error::{Warning, WarningKind};
use crate::math::bubble::b0;
use crate::math::vertex::{c0, triangle};
use crate::math::{Matrix2, sq};
use crate::model::{Fermion, Lagrangian, Parity, Particle, StandardModel};
use crate::physics::Correction;
use crate::theories::mssm::self_energy::{COLOURED_LOOP, quark_loop, squark_bubbles, squark_loop};
use crate::theories::mssm::{SfermionPair, Sparticles};
use crate::theories::two_doublets::{Scalar, Scalars};

/// Pairs of values are ordered h, H.
const LIGHT: usize = 0;
const HEAVY: usize = 1;

/// The slope of a self-energy is taken across this fraction of M² on either side. That stands in for the width of
/// the boson, which cuts off the infinite slope just below a stop threshold; elsewhere it changes the fifth digit.
const SMEARING: f64 = 0.01;

/// The particles in the loop. Every function is the difference from zero momentum, and takes squared momenta.
trait Loop {
    /// Π between h and h, h and H, and H and H.
    fn self_energies(&self, s: f64) -> [f64; 3];

    /// The irreducible part of δλ_Hhh.
    fn vertex(&self, s: [f64; 2]) -> f64;
}

struct Tops {
    mass: f64,
    /// ∂m_t/∂h and ∂m_t/∂H.
    yukawa: [f64; 2],
}

impl Loop for Tops {
    fn self_energies(&self, s: f64) -> [f64; 3] {
        let [light, heavy] = self.yukawa;
        let bubble = quark_loop(s, self.mass, Parity::Even, self.mass);
        [light * light * bubble, light * heavy * bubble, heavy * heavy * bubble]
    }

    fn vertex(&self, [light, heavy]: [f64; 2]) -> f64 {
        let m = sq(self.mass);
        let three_point = (4.0 * m - 0.5 * heavy - light) * c0(heavy, light, light, m, m, m);
        let loops = b0(heavy, m, m, m) + 2.0 * b0(light, m, m, m) + three_point + 2.0;
        8.0 * COLOURED_LOOP * self.mass * self.yukawa[HEAVY] * sq(self.yukawa[LIGHT]) * loops
    }
}

struct StopLoops {
    pair: SfermionPair,
    /// The derivatives of the squared mass matrix by h and by H.
    cubic: [Matrix2; 2],
    /// ∂m_t/∂h and ∂m_t/∂H, which fix its second derivatives.
    yukawa: [f64; 2],
}

impl StopLoops {
    /// With the running top mass at the mean stop mass in the couplings.
    fn new(sm: &StandardModel, sparticles: &Sparticles, bosons: [&Scalar; 2]) -> Self {
        let pair = sparticles.sfermions[Fermion::Top];
        let top = sm.running_mass(Fermion::Top, 0.5 * (pair.mass[0] + pair.mass[1])).mass;
        let cubic = bosons.map(|higgs| {
            let [all, d_terms] = [top, 0.0].map(|fermion_mass| {
                sparticles.sfermion_couplings(sm, higgs, Fermion::Top, &SfermionPair { fermion_mass, ..pair })
            });
            [0, 1].map(|i| [0, 1].map(|j| all[i][j] - d_terms[i][j]))
        });
        Self { pair, cubic, yukawa: bosons.map(|higgs| sparticles.yukawa(higgs, Fermion::Top) * top / sm.vev) }
    }

    fn quartic(&self, a: usize, b: usize) -> Matrix2 {
        let diagonal = 2.0 * self.yukawa[a] * self.yukawa[b];
        [[diagonal, 0.0], [0.0, diagonal]]
    }
}

impl Loop for StopLoops {
    fn self_energies(&self, s: f64) -> [f64; 3] {
        let ([light, heavy], bubbles) = (&self.cubic, squark_bubbles(s, &self.pair));
        [(light, light), (light, heavy), (heavy, heavy)].map(|(a, b)| squark_loop(&bubbles, a, b))
    }

    fn vertex(&self, s: [f64; 2]) -> f64 {
        let ([light, heavy], mass) = (&self.cubic, self.pair.mass);
        let bubble = |leg: usize, other: usize| {
            squark_loop(&squark_bubbles(s[leg], &self.pair), &self.cubic[leg], &self.quartic(other, LIGHT))
        };
        // H turns into the stops i and j, which exchange the stop k.
        let triangles = |i: usize, j: usize| {
            let exchanging = |k: usize| {
                let moving = c0(s[HEAVY], s[LIGHT], s[LIGHT], sq(mass[i]), sq(mass[j]), sq(mass[k]));
                light[j][k] * light[k][i] * (moving + triangle(mass[i], mass[j], mass[k]))
            };
            heavy[i][j] * (exchanging(0) + exchanging(1))
        };
        bubble(HEAVY, LIGHT) + 2.0 * bubble(LIGHT, HEAVY)
            - 2.0 * COLOURED_LOOP * (triangles(0, 0) + 2.0 * triangles(0, 1) + triangles(1, 1))
    }
}

/// The couplings λ_hhh, λ_Hhh and λ_HHh in GeV, and the squared masses.
struct Born {
    couplings: [f64; 3],
    s: [f64; 2],
}

impl Born {
    /// The corrections on the legs. The running of the fields, Π′(0), is part of the improved potential.
    fn legs(&self, particles: &impl Loop) -> f64 {
        let ([hhh, born, hhh_heavy], [light, heavy]) = (self.couplings, self.s);
        let slopes = |s: f64, step: f64| {
            let (above, below) = (particles.self_energies(s + step), particles.self_energies(s - step));
            [0, 1, 2].map(|i| (above[i] - below[i]) / (2.0 * step))
        };
        let at_rest = slopes(0.0, SMEARING * light);
        let normalisation = |s: f64, entry: usize| slopes(s, SMEARING * s)[entry] - at_rest[entry];
        let mixing = |s: f64| (particles.self_energies(s)[1] - s * at_rest[1]) / (heavy - light);
        born * (0.5 * normalisation(heavy, 2) + normalisation(light, 0)) + hhh * mixing(heavy)
            - 2.0 * hhh_heavy * mixing(light)
    }

    fn shift(&self, particles: &impl Loop) -> f64 {
        particles.vertex(self.s) + self.legs(particles)
    }
}

/// The shift δλ in GeV of the coupling λ_Hhh, for an open decay.
///
/// The hMSSM has the top loop only. Zero where the model has no such correction.
pub fn coupling_shift(model: &Lagrangian) -> f64 {
    let Some(scalars) = model.sector::<Scalars>().filter(|scalars| scalars.has_loops) else { return 0.0 };
    let (sm, bosons @ [light, heavy]) = (&model.sm, [&scalars.neutral[LIGHT], &scalars.neutral[HEAVY]]);
    let born = Born {
        couplings: [[light; 3], [heavy, light, light], [heavy, heavy, light]].map(|legs| sm.vev * scalars.cubic(legs)),
        s: bosons.map(|higgs| sq(higgs.mass)),
    };
    let mass = sm.mass[Fermion::Top];
    let tops = Tops { mass, yukawa: bosons.map(|higgs| scalars.yukawa(higgs, Fermion::Top).re * mass / sm.vev) };
    let stops = model.sparticles().map(|sparticles| StopLoops::new(sm, sparticles, bosons));
    born.shift(&tops) + stops.map_or(0.0, |stops| born.shift(&stops))
}

/// Warns if the loops more than double or halve an H → hh that has a noticeable share of `table`. That happens
/// close to the threshold of strongly coupled stops, or where the Born coupling is small by accident.
pub fn check(table: &DecayTable, warnings: &mut Vec<Warning>) {
    let Some(PartialWidth { width, .. }) = table.channel(&[Particle::LIGHT_HIGGS; 2]) else { return };
    let is_noticeable = width.value().max(width.born_value()) > 1e-3 * table.total;
    for &(correction, factor) in width.factors() {
        if is_noticeable && correction == Correction::HiggsPairLoop && !(0.5..2.0).contains(&factor) {
            let message = format!("top and stop loops multiply H -> hh by {factor:.2}: one loop is not enough here");
            warnings.push(Warning::new(WarningKind::Validity, message));
        }
    }
}

#[cfg(test)]
mod tests;
