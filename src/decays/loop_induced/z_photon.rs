//! Φ → Zγ at leading order, with the loops in which the Z changes one sparticle into another.
//!
//! The amplitude is normalised like that of γγ, with one charge replaced by the vector coupling to
//! the Z in units of g/cos θ_W.

use super::loops::{Amplitude, Loops, even};
use crate::decays::Width;
use crate::math::triangle::PhotonTriangle;
use crate::math::{Complex, sq};
use crate::model::{Chiral, Parity, Particle, Structure};
use crate::physics::Correction;
use std::f64::consts::PI;

/// n!(n+1)!/(2n+4)!
const HEAVY_SERIES: [f64; 18] = {
    let (mut series, mut n) = ([1.0 / 24.0; 18], 1);
    while n < series.len() {
        series[n] = series[n - 1] * (n * (n + 1)) as f64 / ((2 * n + 3) * (2 * n + 4)) as f64;
        n += 1;
    }
    series
};

impl Loops<'_> {
    /// Γ = G_F² M_Z² α(0) M³ (1 − M_Z²/M²)³ |A|²/(64π⁴): the factor of |A|², and A without sparticles.
    fn z_photon_terms(&self) -> Option<(f64, Amplitude)> {
        let (sm, mass) = (self.context.sm, self.higgs.mass);
        let (m_z, s2) = (sm.inputs.m_z, sm.sin2_w);
        // The loop functions cancel as M → M_Z, where the width is 10⁻¹² of its usual size.
        (mass > m_z * (1.0 + 1e-4)).then(|| {
            let unit = sq(sm.inputs.fermi_constant * m_z) * sm.inputs.alpha * (mass - sq(m_z) / mass).powi(3)
                / (64.0 * PI.powi(4));
            let contact = (s2 * (1.0 - s2)).sqrt() * self.contact([Particle::Z, Particle::PHOTON]);
            (unit, even(contact) + self.triangles(false, |particle| !self.is_left_out(particle)))
        })
    }

    pub(super) fn z_photon_born(&self) -> f64 {
        self.z_photon_terms().map_or(0.0, |(unit, amplitude)| unit * amplitude.norm_squared())
    }

    pub fn z_photon(&self) -> Width {
        let Some((unit, amplitude)) = self.z_photon_terms() else { return Width::default() };
        let mut width = Width::born(unit * amplitude.norm_squared());
        let with_sparticles = |_| unit * (amplitude + self.triangles(true, |_| true)).norm_squared();
        width.correct(self.context.physics, Correction::SparticleLoops, with_sparticles);
        width
    }

    /// The sum over the vertices with sparticles, or the others, whose first particle is wanted. The Z's vertex with the
    /// same legs closes each.
    pub(super) fn triangles(&self, sparticles: bool, is_wanted: impl Fn(Particle) -> bool) -> Amplitude {
        let [own, z] = [self.higgs, &self.context.z].map(|all| if sparticles { all.split().1 } else { all.split().0 });
        let (sm, per_charge) = (self.context.sm, 0.5 * self.context.sm.vev / self.context.sm.z_coupling());
        let (mut sum, mut place) = (Amplitude::zeros(), 0);
        for vertex in own.iter().filter(|vertex| Self::is_charged(vertex) && is_wanted(vertex.legs[0].particle)) {
            let (state, masses, [l, r]) = (vertex.legs[0], vertex.masses(), vertex.couplings);
            if vertex.structure == Structure::Svv {
                sum.x += self.higgs.gauge(sm, state) * self.w_triangle();
                continue;
            }
            // The two lists are mostly in one order, so the search goes on from the last find.
            let mut places = (place..z.len()).chain(0..place);
            let Some(found) = places.find(|&at| z[at].particles() == vertex.particles()) else { continue };
            place = found;
            let unit = per_charge * state.colours() * state.charge();
            let [left, right]: Chiral = z[place].couplings.map(|coupling| unit * coupling.conj());
            if vertex.structure == Structure::Sff {
                for (parity, sign) in Parity::BOTH.into_iter().zip([1.0, -1.0]) {
                    let couplings =
                        [l * left + sign * r * right, l * right + sign * r * left].map(|term| parity.of(term));
                    if couplings != [0.0; 2] {
                        sum[parity as usize] += self.fermion_triangle(parity, masses, couplings);
                    }
                }
            } else if (l * left).re != 0.0 {
                sum.x += (l * left).re * 8.0 * self.scalar_triangle(masses);
            }
        }
        sum
    }

    /// The photon meets the first of the two masses.
    fn triangle(&self, [m1, m2]: [f64; 2]) -> PhotonTriangle {
        PhotonTriangle::new(sq(self.higgs.mass), sq(self.context.sm.inputs.m_z), m1 * m1, m2 * m2)
    }

    /// The integral with w = xy. For one heavy mass it is Σₙ n!(n+1)!/(2n+4)! Σₖ (k+1) sᵏ zⁿ⁻ᵏ, in units of its square.
    pub(super) fn scalar_triangle(&self, [m1, m2]: [f64; 2]) -> Complex {
        if m1 != m2 || self.higgs.mass > m1 {
            return self.triangle([m1, m2]).xy;
        }
        let (s, z) = (sq(self.higgs.mass / m1), sq(self.context.sm.inputs.m_z / m1));
        let (mut sum, mut power, mut inner) = (0.0, 1.0, 0.0);
        for (n, coefficient) in (1..).zip(HEAVY_SERIES) {
            inner = z * inner + f64::from(n) * power;
            sum += coefficient * inner;
            if coefficient * inner < 1e-11 {
                break;
            }
            power *= s;
        }
        (sum / sq(m1)).into()
    }

    /// `couplings` are v times the products of the Higgs and Z couplings with equal and with
    /// opposite chirality, which go with a mass insertion on the first and on the second line.
    pub(super) fn fermion_triangle(&self, parity: Parity, masses: [f64; 2], couplings: [f64; 2]) -> Complex {
        let PhotonTriangle { one, y, xy } = self.triangle(masses);
        let tensor = if parity == Parity::Even { 2.0 * xy } else { Complex::ZERO };
        4.0 * (masses[0] * couplings[0] * (one - y - tensor) + masses[1] * couplings[1] * (y - tensor))
    }

    fn w_triangle(&self) -> Complex {
        let (m_w, s2) = (self.context.sm.inputs.m_w, self.context.sm.sin2_w);
        let PhotonTriangle { one, xy, .. } = self.triangle([m_w; 2]);
        let (c2, heavy) = (1.0 - s2, 2.0 / self.tau(m_w));
        -4.0 * sq(m_w) * ((3.0 * c2 - s2) * one + ((1.0 + heavy) * s2 - (5.0 + heavy) * c2) * xy)
    }
}
