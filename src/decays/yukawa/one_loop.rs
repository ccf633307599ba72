//! The one-loop terms of Δ_f that grow with tan β (arXiv:hep-ph/9912516, arXiv:1711.02555).

use crate::math::sq;
pub use crate::math::vertex::triangle;
use crate::model::{Fermion, MssmParameters, SfermionPair, Sparticles, StandardModel};
use std::f64::consts::PI;

/// The colour factor of a quark.
pub const C_F: f64 = 4.0 / 3.0;

/// The mean mass of a loop of two sfermions and a fermion: the scale of the loop's couplings.
pub fn loop_scale(pair: &SfermionPair, fermion_mass: f64) -> f64 {
    (pair.mass[0] + pair.mass[1] + fermion_mass.abs()) / 3.0
}

/// The terms of Δ_f, by the fermion in the loop.
#[derive(Clone, Copy, Debug, Default)]
pub struct Terms {
    /// In units of μ tan β; the coupling to the fermion's own doublet gets −A_f times this.
    pub gluino: f64,
    pub higgsino: f64,
    pub bino: f64,
    pub wino: f64,
}

/// The gluino term in units of μ tan β, without its factor α_s/π.
pub fn gluino_loop(pair: &SfermionPair, gluino: f64) -> f64 {
    0.5 * C_F * gluino * triangle(pair.mass[0], pair.mass[1], gluino)
}

/// The loop of a gaugino, a higgsino and the left- (0) or right-handed (1) sfermion.
fn chiral_loop(pair: &SfermionPair, hand: usize, gaugino: f64, mu: f64) -> f64 {
    let states = pair.mass.iter().zip(pair.mixing).filter(|(_, row)| row[hand] != 0.0);
    states.map(|(&mass, row)| sq(row[hand]) * triangle(mass, gaugino, mu)).sum()
}

/// The terms for any down-type quark or charged lepton.
pub fn terms(sm: &StandardModel, sparticles: &Sparticles, fermion: Fermion) -> Terms {
    let MssmParameters { mu, tan_beta, m2, .. } = sparticles.parameters;
    let m1 = sparticles.parameters.bino_mass(sm.sin2_w);
    let (down, up) = (&sparticles.sfermions[fermion], &sparticles.sfermions[fermion.partner()]);
    let common = mu * tan_beta / sq(4.0 * PI);
    let g2_squared = sq(2.0 * sm.inputs.m_w / sm.vev);
    let g1_squared = g2_squared * sm.sin2_w / (1.0 - sm.sin2_w);
    let (y_left, y_right) = (fermion.charge() - fermion.isospin(), fermion.charge());

    let bino = 2.0 * y_left * y_right * triangle(down.mass[0], down.mass[1], m1)
        - y_left * chiral_loop(down, 0, m1, mu)
        + y_right * chiral_loop(down, 1, m1, mu);
    let wino = chiral_loop(up, 0, m2, mu) + 0.5 * chiral_loop(down, 0, m2, mu);
    let mut terms =
        Terms { bino: common * g1_squared * m1 * bino, wino: -common * g2_squared * m2 * wino, ..Terms::default() };
    if fermion.is_quark() {
        let alpha_s = sm.qcd.alpha_s(loop_scale(down, sparticles.gluino));
        terms.gluino = alpha_s / PI * gluino_loop(down, sparticles.gluino);
    }
    if fermion == Fermion::Bottom {
        let m_top = sm.running_mass(Fermion::Top, loop_scale(up, mu));
        let yukawa_squared = 2.0 * sq(m_top / sm.vev) * (1.0 + 1.0 / sq(tan_beta));
        terms.higgsino = common * yukawa_squared * up.trilinear * triangle(up.mass[0], up.mass[1], mu);
    }
    terms
}
