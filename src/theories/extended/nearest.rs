//! The real MSSM that is nearest to an extended spectrum, and how the two differ.

use super::spectrum::{ExtendedSpectrum, Phases};
use crate::math::{Complex, rotate, smooth_step, sq};
use crate::model::{ByFermion, Fermion, Lagrangian, Parity, Particle, Sector, StandardModel, State, Vertices};
use crate::physics::Switches;
use crate::theories::mssm::{self, Charginos, FullSpectrum, MssmParameters, SfermionPair, Sparticles};
use crate::theories::two_doublets::{HiggsMasses, HiggsSector, Scalars, YukawaType, even_states};
use arrayvec::ArrayVec;
use std::sync::Arc;

/// What the corrections need of an extended model. It adds no state and no vertex.
#[derive(Debug)]
pub struct Extension {
    pub nearest: Lagrangian,
    /// The model's own bosons.
    pub higgs: Arc<Scalars>,
    /// The phases of μM₁, μM₂, μM₃ and μA_f, relative to the nearest model. No change of the fields alters them.
    pub phases: Phases,
    /// The singlet's coupling to the doublets, or zero.
    pub lambda: f64,
    /// v ∂ ln μ/∂Φ of each neutral boson.
    pub(super) mu_slopes: Vec<Complex>,
    /// The CP parity of each neutral boson that has one.
    pub parities: Vec<Option<Parity>>,
    /// This model's λ_Hhh in GeV, for the H and h of the nearest.
    pub higgs_pair: f64,
}

impl Extension {
    pub fn mu_slope(&self, particle: Particle) -> Complex {
        let place = self.higgs.neutral.iter().position(|boson| boson.particle == particle);
        place.map_or(Complex::ZERO, |place| self.mu_slopes[place])
    }

    /// The bosons of the nearest model whose loops a boson has, each with its amplitude in it. Loops depend on the
    /// momentum, so they count wholly within 25% of the mass, and not at all beyond a factor of two.
    pub fn shares(&self, boson: State) -> ArrayVec<(State, f64), 3> {
        let own = self.higgs.neutral.iter().find(|own| own.particle == boson.particle);
        let Some((own, real)) = own.zip(self.nearest.sector::<Scalars>()) else {
            return [(boson, 1.0)].into_iter().collect();
        };
        let shares = real.neutral.iter().map(|other| {
            let ratio = (own.mass / other.mass).max(other.mass / own.mass);
            let amplitude = (own.down * other.down.conj() + own.up * other.up.conj()).re;
            (other.state(), amplitude * smooth_step((2.0 - ratio) / 0.75))
        });
        shares.filter(|share| share.1.abs() > 1e-6).collect()
    }
}

impl Sector for Extension {
    fn states(&self, _: &mut Vec<State>) {}

    fn vertices(&self, _: &StandardModel, _: &mut Vertices) {}
}

impl Lagrangian {
    /// This model, or the real MSSM that is nearest to it.
    pub fn nearest(&self) -> &Self {
        self.sector::<Extension>().map_or(self, |extension| &extension.nearest)
    }
}

/// The Higgs sector has the doublets' part of the mass matrix. The sparticles have their masses, the sizes of their
/// parameters, and the nearer of two signs. The phases are those that remain.
pub fn nearest_mssm(
    spectrum: &ExtendedSpectrum,
    sm: &StandardModel,
    physics: &Switches,
) -> (HiggsSector, Sparticles, Phases) {
    let (mut parameters, mut phases) = (spectrum.parameters, spectrum.phases);
    let m1 = parameters.m1.insert(spectrum.parameters.bino_mass(sm.sin2_w));
    for (value, phase) in [
        (m1, &mut phases.m1),
        (&mut parameters.m2, &mut phases.m2),
        (&mut parameters.m3, &mut phases.m3),
        (&mut parameters.a_top, &mut phases.a_top),
        (&mut parameters.a_bottom, &mut phases.a_bottom),
        (&mut parameters.a_tau, &mut phases.a_tau),
    ] {
        let product = *value * spectrum.parameters.mu;
        *phase = if product == 0.0 { Complex::ONE } else { *phase * spectrum.phases.mu };
        // The sign of the product changes a little beyond 90°, so that rounding does not decide at that common phase.
        if phase.re < -0.01 * product.signum() {
            (*value, *phase) = (-*value, -*phase);
        }
    }
    phases.mu = Complex::ONE;

    let ([[along, mixed, ..], [_, across, ..], [_, _, odd, ..], ..], tan_beta) =
        (spectrum.mass_matrix(), parameters.tan_beta);
    let (sin, cos) = parameters.sin_cos_beta();
    let back = [[cos, -sin], [sin, cos]];
    let [[m11, m12], [_, m22]] = rotate(&back, &[[along, mixed], [mixed, across]], &back);
    let ([light, heavy], alpha) = even_states([m11, m12, m22], 0.0, tan_beta);
    let [light, heavy, pseudoscalar] = [light, heavy, odd].map(|square| square.max(1.0).sqrt());
    let masses = HiggsMasses { light, heavy, pseudoscalar, charged: spectrum.charged };
    parameters.m_a = pseudoscalar;

    let mut sfermions = ByFermion::from_fn(|_| SfermionPair::unmixed(f64::INFINITY, f64::INFINITY));
    for &fermion in Fermion::KNOWN {
        sfermions[fermion] = real_pair(spectrum, &parameters, sm, fermion);
    }
    let sparticles = Sparticles {
        parameters,
        gluino: parameters.m3,
        neutralinos: mssm::neutralinos(sm, &parameters),
        charginos: Charginos { mass: spectrum.charginos, ..mssm::charginos(sm, &parameters) },
        sfermions,
    };

    // The singlet's F term adds λ²|Φ₁†Φ₂|² to the MSSM's potential, and so to the mass of h.
    let from_singlet = spectrum.singlet.map_or(0.0, |singlet| sq(singlet.lambda));
    let light = (sq(light) - 2.0 * from_singlet * sq(sm.vev * sin * cos)).max(1.0).sqrt();
    let without = FullSpectrum { masses: HiggsMasses { light, ..masses }, alpha, sparticles, errors: [0.0; 4] };
    // Where this potential misses the masses, `self_couplings` mends it.
    let mut quartics = mssm::quartics_for(sm, &without, physics, &mut Vec::new());
    quartics.0[3] += from_singlet;
    (HiggsSector { tan_beta, alpha, masses, quartics, yukawa_type: YukawaType::Two }, without.sparticles, phases)
}

/// The pair with the same masses and mixing angle, after the phase that turns its complex X_f into the real one.
fn real_pair(spectrum: &ExtendedSpectrum, real: &MssmParameters, sm: &StandardModel, fermion: Fermion) -> SfermionPair {
    let (mass, [[left, right], _]) = spectrum.sfermions[fermion as usize];
    let (trilinear, mu_term) = (real.trilinear(fermion), fermion.mu_term(real.mu, real.tan_beta));
    let turn = (spectrum.trilinear(fermion).conj() - mu_term * spectrum.phases.mu) * (trilinear - mu_term);
    let product = left * right.conj() * if turn == Complex::ZERO { Complex::ONE } else { turn };
    let (cos, sin) = (left.norm(), right.norm().copysign(product.re));
    let is_third = matches!(fermion, Fermion::Top | Fermion::Bottom | Fermion::Tau);
    let fermion_mass = if is_third { sm.mass[fermion] } else { 0.0 };
    SfermionPair { mass, mixing: [[cos, sin], [-sin, cos]], fermion_mass, trilinear }
}
