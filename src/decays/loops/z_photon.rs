//! Φ → Zγ at leading order, with the loops in which the Z changes one sparticle into another.
//!
//! The amplitude is normalised like that of γγ, with one charge replaced by the vector coupling to
//! the Z in units of g/cos θ_W.

use super::Loops;
use crate::decays::{Context, Width};
use crate::math::triangle::PhotonTriangle;
use crate::math::{Complex, sq};
use crate::model::{Cp, Sparticles};
use crate::physics::Correction;
use itertools::iproduct;
use std::f64::consts::PI;

impl Loops<'_> {
    /// Γ = G_F² M_Z² α(0) M³ (1 − M_Z²/M²)³ |A|²/(64π⁴).
    pub fn z_photon(&self) -> Width {
        let Context { model, sm, physics, sparticles, .. } = *self.context;
        let (higgs, m_z, s2) = (self.higgs, sm.inputs.m_z, sm.sin2_w);
        // The loop functions cancel as M → M_Z, where the width is 10⁻¹² of its usual size.
        if higgs.mass <= m_z * (1.0 + 1e-4) {
            return Width::default();
        }
        let unit = sq(sm.inputs.fermi_constant * m_z) * sm.inputs.alpha * (higgs.mass - sq(m_z) / higgs.mass).powi(3)
            / (64.0 * PI.powi(4));

        let mut amplitude = Complex::from((s2 * (1.0 - s2)).sqrt() * higgs.contact.z_photon);
        for (fermion, m) in self.heaviest_fermions() {
            let [left, right] = fermion.z_couplings(s2);
            let coupling = m * higgs.yukawa[fermion] * 0.5 * (left + right);
            amplitude += fermion.colours() * fermion.charge() * self.fermion_triangle([m, m], [coupling; 2]);
        }
        if higgs.cp == Cp::Even {
            amplitude += higgs.w * self.w_triangle();
            if let Some(charged) = &model.charged {
                amplitude += (0.5 - s2) * 0.5 * sm.vev * higgs.charged_pair * self.scalar_triangle([charged.mass; 2]);
            }
        }
        let mut width = Width::born(unit * amplitude.norm_sqr());
        if let Some(sparticles) = sparticles {
            let with_sparticles =
                |_| unit * (amplitude + self.sfermion_triangles() + self.chargino_triangles(sparticles)).norm_sqr();
            width.correct(physics, Correction::SparticleLoops, with_sparticles);
        }
        width
    }

    /// The photon meets the first of the two masses.
    fn triangle(&self, [m1, m2]: [f64; 2]) -> PhotonTriangle {
        PhotonTriangle::new(sq(self.higgs.mass), sq(self.context.sm.inputs.m_z), m1 * m1, m2 * m2)
    }

    fn scalar_triangle(&self, masses: [f64; 2]) -> Complex {
        8.0 * self.triangle(masses).xy
    }

    /// `couplings` are v times the products of the Higgs and Z couplings with equal and with
    /// opposite chirality, which go with a mass insertion on the first and on the second line.
    pub(super) fn fermion_triangle(&self, masses: [f64; 2], couplings: [f64; 2]) -> Complex {
        let PhotonTriangle { one, y, xy } = self.triangle(masses);
        let tensor = if self.higgs.cp == Cp::Even { 2.0 * xy } else { Complex::ZERO };
        4.0 * (masses[0] * couplings[0] * (one - y - tensor) + masses[1] * couplings[1] * (y - tensor))
    }

    fn w_triangle(&self) -> Complex {
        let (m_w, s2) = (self.context.sm.inputs.m_w, self.context.sm.sin2_w);
        let PhotonTriangle { one, xy, .. } = self.triangle([m_w; 2]);
        let (c2, heavy) = (1.0 - s2, 2.0 / self.tau(m_w));
        -4.0 * sq(m_w) * ((3.0 * c2 - s2) * one + ((1.0 + heavy) * s2 - (5.0 + heavy) * c2) * xy)
    }

    pub(super) fn sfermion_triangles(&self) -> Complex {
        let mut sum = Complex::ZERO;
        for sfermions in &self.sfermions {
            let (fermion, mass) = (sfermions.fermion, sfermions.pair.mass);
            let z = sfermions.pair.z_couplings(fermion, self.context.sm.sin2_w);
            for (i, j) in iproduct!(0..2, 0..2).filter(|&(i, j)| z[i][j] != 0.0) {
                sum += fermion.colours()
                    * fermion.charge()
                    * z[i][j]
                    * sfermions.couplings[i][j]
                    * self.scalar_triangle([mass[i], mass[j]]);
            }
        }
        sum
    }

    pub(super) fn chargino_triangles(&self, sparticles: &Sparticles) -> Complex {
        let (sm, mass) = (self.context.sm, sparticles.charginos.mass);
        let (c, [left, right]) =
            (sparticles.chargino_couplings(self.higgs), sparticles.chargino_z_couplings(sm.sin2_w));
        let each = |(i, j): (usize, usize)| {
            let couplings =
                [c[i][j] * left[i][j] + c[j][i] * right[i][j], c[i][j] * right[i][j] + c[j][i] * left[i][j]];
            self.fermion_triangle([mass[i], mass[j]], couplings.map(|coupling| sm.inputs.m_w * coupling))
        };
        iproduct!(0..2, 0..2).map(each).sum()
    }
}
