//! The sectors of an extended spectrum.

use super::nearest::{Extension, nearest_mssm};
use super::self_couplings::EffectivePotential;
use super::spectrum::{ExtendedSpectrum, Neutral, doublet_part, singlet_part};
use crate::math::Complex;
use crate::model::{Electroweak, Lagrangian, Particle, Sector, StandardModel, State};
use crate::physics::Switches;
use crate::theories::mssm::Superpartners;
use crate::theories::nmssm::SingletTerms;
use crate::theories::two_doublets::{Scalar, Scalars};
use std::sync::Arc;

impl ExtendedSpectrum {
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
}

/// v ∂ ln μ/∂Φ from v λ ∂(√2 S)/∂Φ. Δ_f vanishes with μ, so a small μ does no harm.
fn slope_of_mu(change: Complex, mu: Complex) -> Complex {
    if mu == Complex::ZERO { mu } else { std::f64::consts::FRAC_1_SQRT_2 * change / mu }
}
