//! The one-loop terms of Δ_f that couple a fermion to the other doublet (hep-ph/9912516, arXiv:1711.02555).

use crate::math::vertex::triangle;
use crate::math::{Complex, at_least, sq};
use crate::model::{Fermion, StandardModel};
use crate::qcd::C_F;
use crate::theories::extended::Phases;
use crate::theories::mssm::{SfermionPair, Sparticles, loop_scale};
use std::f64::consts::PI;

/// The index of the left-handed field in a row of a mixing matrix.
pub const LEFT: usize = 0;
/// The index of the right-handed field.
pub const RIGHT: usize = 1;

/// The signed masses of the fermions in the loops.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inos {
    pub gluino: f64,
    pub higgsino: f64,
    pub bino: f64,
    pub wino: f64,
}

impl Inos {
    /// A mass below 1 MeV counts as 1 MeV: the two-loop factors hold its logarithm or its inverse.
    pub fn new(sm: &StandardModel, sparticles: &Sparticles) -> Self {
        let parameters = &sparticles.parameters;
        let [gluino, higgsino, bino, wino] =
            [sparticles.gluino, parameters.mu, parameters.bino_mass(sm.sin2_w), parameters.m2]
                .map(|mass| at_least(mass, 1e-3));
        Self { gluino, higgsino, bino, wino }
    }
}

/// One number for each one-loop graph of Δ_f.
#[derive(Clone, Copy, Debug, Default)]
pub struct Graphs {
    /// Both sfermions and the gluino.
    pub gluino: f64,
    /// Both sfermions of the isospin partner, and the charged higgsino.
    pub higgsino: f64,
    /// Both sfermions and the bino.
    pub bino: f64,
    /// Bino, higgsino and the left- or right-handed sfermion.
    pub bino_higgsino: [f64; 2],
    /// Wino, higgsino and the left-handed sfermion: its own, or that of its isospin partner.
    pub wino_higgsino: [f64; 2],
}

impl Graphs {
    /// The graphs in units of μ tan β, or of μ cot β for an up-type quark, given the Δ of the isospin partner.
    pub fn at_one_loop(sm: &StandardModel, sparticles: &Sparticles, fermion: Fermion, partners_delta: f64) -> Self {
        let scale = loop_scale(&sparticles.sfermions[fermion.partner()], Inos::new(sm, sparticles).higgsino);
        let is_third = matches!(fermion, Fermion::Top | Fermion::Bottom);
        let mass = if is_third { sm.running_mass(fermion.partner(), scale).mass / (1.0 + partners_delta) } else { 0.0 };
        Self::with_partner_mass(sm, sparticles, fermion, mass)
    }

    /// The same, given the mass in the Yukawa coupling of the isospin partner.
    pub fn with_partner_mass(sm: &StandardModel, sparticles: &Sparticles, fermion: Fermion, mass: f64) -> Self {
        let Inos { gluino, higgsino, bino, wino } = Inos::new(sm, sparticles);
        let (own, partner) = (&sparticles.sfermions[fermion], &sparticles.sfermions[fermion.partner()]);
        let g2_squared = sq(sm.weak_coupling() / (4.0 * PI));
        let g1_squared = g2_squared * sm.sin2_w / (1.0 - sm.sin2_w);
        let (y_left, y_right) = (fermion.charge() - fermion.isospin(), fermion.charge());
        let both = |pair: &SfermionPair, ino: f64| triangle(pair.mass[0], pair.mass[1], ino);
        let chiral = |pair: &SfermionPair, hand: usize, gaugino: f64| {
            let states = pair.mass.iter().zip(pair.mixing).filter(|(_, row)| row[hand] != 0.0);
            gaugino * states.map(|(&mass, row)| sq(row[hand]) * triangle(mass, gaugino, higgsino)).sum::<f64>()
        };
        let mut graphs = Self {
            bino: 2.0 * y_left * y_right * g1_squared * bino * both(own, bino),
            bino_higgsino: [
                2.0 * fermion.isospin() * y_left * g1_squared * chiral(own, LEFT, bino),
                -2.0 * fermion.isospin() * y_right * g1_squared * chiral(own, RIGHT, bino),
            ],
            wino_higgsino: [-0.5 * g2_squared * chiral(own, LEFT, wino), -g2_squared * chiral(partner, LEFT, wino)],
            ..Self::default()
        };
        if fermion.is_quark() {
            graphs.gluino = gluino_coupling(sm, own, gluino) * both(own, gluino);
        }
        if mass != 0.0 {
            let yukawa_squared =
                2.0 * sq(mass / sm.vev) * (1.0 + sq(fermion.partner().mu_term(1.0, sparticles.parameters.tan_beta)));
            graphs.higgsino = yukawa_squared / sq(4.0 * PI) * partner.trilinear * both(partner, higgsino);
        }
        graphs
    }

    /// Each graph times one plus its relative correction.
    pub fn corrected_by(&self, corrections: &Self) -> Self {
        let each = |own: [f64; 2], by: [f64; 2]| [own[0] * (1.0 + by[0]), own[1] * (1.0 + by[1])];
        Self {
            gluino: self.gluino * (1.0 + corrections.gluino),
            higgsino: self.higgsino * (1.0 + corrections.higgsino),
            bino: self.bino * (1.0 + corrections.bino),
            bino_higgsino: each(self.bino_higgsino, corrections.bino_higgsino),
            wino_higgsino: each(self.wino_higgsino, corrections.wino_higgsino),
        }
    }

    /// The sum, where each graph has the conjugate phase of μ and of the mass or A_f in it (hep-ph/0307377).
    pub fn with_phases(&self, phases: &Phases, fermion: Fermion) -> Complex {
        let [bino, wino] = [self.bino_higgsino, self.wino_higgsino].map(|[first, second]| first + second);
        let partner = phases.of_trilinear(fermion.partner());
        (self.gluino * phases.m3 + self.higgsino * partner + (self.bino + bino) * phases.m1 + wino * phases.m2).conj()
    }

    pub fn sum(&self) -> f64 {
        self.gluino + self.higgsino + self.bino + self.bino_higgsino.iter().chain(&self.wino_higgsino).sum::<f64>()
    }
}

/// C_F α_s M₃/(2π), the factor of a squark–gluino loop that flips the quark's chirality.
pub fn gluino_coupling(sm: &StandardModel, pair: &SfermionPair, gluino: f64) -> f64 {
    C_F * sm.qcd.alpha_s(loop_scale(pair, gluino)) / (2.0 * PI) * gluino
}
