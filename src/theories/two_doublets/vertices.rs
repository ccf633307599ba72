//! The vertices of two Higgs doublets, for any number of neutral states with any mixture of parities.

use super::sector::{HiggsSector, Quartics, YukawaType, shares};
use crate::math::Complex;
use crate::model::{Electroweak, Fermion, Lagrangian, Particle, Sector, StandardModel, State, Structure, Vertices};
use crate::theories::standard::{Contact, Couplings};
use std::f64::consts::SQRT_2;
use std::sync::Arc;

/// A Higgs boson as a direction in the space of the fields, in the conventions of the MSSM: H_u = Φ₂ and H_d = εΦ₁*.
///
/// For a neutral one, H_d⁰ ∋ `down` Φ/√2 and H_u⁰ ∋ `up` Φ/√2. That is (−sin α, cos α) for h, (cos α, sin α) for H and
/// i(sin β, cos β) for A. For a charged one, H_d⁻* ∋ `down` H⁺ and H_u⁺ ∋ `up` H⁺, with (sin β, cos β).
#[derive(Clone, Copy, Debug)]
pub struct Scalar {
    pub particle: Particle,
    pub mass: f64,
    pub down: Complex,
    pub up: Complex,
}

impl Scalar {
    pub fn state(&self) -> State {
        State { particle: self.particle, mass: self.mass }
    }

    /// A neutral boson's components along Φ₁ and Φ₂.
    fn field(&self) -> Components {
        [self.down.conj(), self.up]
    }
}

/// Along Φ₁ and Φ₂.
pub type Components = [Complex; 2];

/// a†b
fn overlap(a: Components, b: Components) -> Complex {
    a[0].conj() * b[0] + a[1].conj() * b[1]
}

/// The parts of |Φ₁|², |Φ₂|², Re Φ₁†Φ₂ and Im Φ₁†Φ₂ that are linear in each of two fields.
pub fn bilinears(a: Components, b: Components) -> [f64; 4] {
    let mixed = 0.5 * (a[0].conj() * b[1] + b[0].conj() * a[1]);
    [(a[0].conj() * b[0]).re, (a[1].conj() * b[1]).re, mixed.re, mixed.im]
}

/// The quartic potential is ½ Q(x, x) in the bilinears x; this is Q.
pub fn form(quartics: &Quartics, x: [f64; 4], y: [f64; 4]) -> f64 {
    quartics.applied_to(x).into_iter().zip(y).map(|(a, b)| a * b).sum()
}

/// Cubic couplings in GeV, in the order of the neutral bosons.
#[derive(Clone, Debug)]
pub struct GivenCubic {
    /// Of each three, as a flattened array.
    pub neutral: Vec<f64>,
    /// Of each with H⁺H⁻.
    pub charged: Vec<f64>,
}

/// The Higgs bosons of two doublets, as a sector of a model.
#[derive(Clone, Debug)]
pub struct Scalars {
    /// cos β and sin β.
    pub vacuum: [f64; 2],
    pub neutral: Vec<Scalar>,
    pub charged: Scalar,
    pub yukawa_type: YukawaType,
    pub quartics: Quartics,
    /// Whether the quartic couplings are those of an effective potential, with the loops of top quarks and stops.
    pub has_loops: bool,
    /// What the states were made from, if they are h, H and A.
    pub source: Option<HiggsSector>,
    /// Those of a potential that has more than `quartics`.
    pub given_cubic: Option<GivenCubic>,
}

impl Scalars {
    pub fn new(sector: HiggsSector, has_loops: bool) -> Self {
        let HiggsSector { tan_beta, alpha, masses, quartics, yukawa_type } = sector;
        let (vacuum @ [cos_beta, sin_beta], (sin, cos)) = (shares(tan_beta).map(f64::sqrt), alpha.sin_cos());
        let scalar =
            |particle, mass, phase: Complex, down, up| Scalar { particle, mass, down: phase * down, up: phase * up };
        let neutral = vec![
            scalar(Particle::LIGHT_HIGGS, masses.light, Complex::ONE, -sin, cos),
            scalar(Particle::HEAVY_HIGGS, masses.heavy, Complex::ONE, cos, sin),
            scalar(Particle::PSEUDOSCALAR, masses.pseudoscalar, Complex::I, sin_beta, cos_beta),
        ];
        let charged = scalar(Particle::CHARGED_HIGGS, masses.charged, Complex::ONE, sin_beta, cos_beta);
        Self { vacuum, neutral, charged, yukawa_type, quartics, has_loops, source: Some(sector), given_cubic: None }
    }

    /// The model that has no other sector.
    pub fn model(self, sm: StandardModel) -> Lagrangian {
        Lagrangian::new(sm, Electroweak::Absent, vec![Arc::new(self)])
    }

    pub fn all(&self) -> impl Iterator<Item = &Scalar> {
        self.neutral.iter().chain([&self.charged])
    }

    pub fn get(&self, particle: Particle) -> Option<&Scalar> {
        self.all().find(|scalar| scalar.particle == particle)
    }

    /// A neutral boson's coupling to a fermion, as in [`Vertices::yukawa`].
    pub fn yukawa(&self, scalar: &Scalar, fermion: Fermion) -> Complex {
        match (self.yukawa_type.takes_first_doublet(fermion), fermion.is_up_type()) {
            (true, _) => scalar.down / self.vacuum[0],
            (false, true) => scalar.up / self.vacuum[1],
            (false, false) => scalar.up.conj() / self.vacuum[1],
        }
    }

    /// In a model of type II, the coupling of a fermion to a boson, and the one that it would have if its mass came
    /// from the other doublet. They are relative to m/v for a neutral boson, and to −√2 V m/v for H⁺.
    pub fn doublet_couplings(&self, scalar: &Scalar, fermion: Fermion) -> [Complex; 2] {
        let (down, up) = (scalar.down / self.vacuum[0], scalar.up / self.vacuum[1]);
        let (own, other) = if fermion.is_up_type() { (up, down) } else { (down, up) };
        [own, if scalar.particle.charge_thirds() == 0 { other.conj() } else { -other }]
    }

    /// A neutral boson's coupling to W and Z pairs, relative to the Standard Model: sin(β − α) for h.
    pub fn gauge(&self, scalar: &Scalar) -> f64 {
        scalar.down.re * self.vacuum[0] + scalar.up.re * self.vacuum[1]
    }

    /// A neutral boson's share of the doublet of H⁺: cos(β − α) for h, and i for A.
    pub fn misalignment(&self, scalar: &Scalar) -> Complex {
        overlap(self.charged_field(), scalar.field())
    }

    fn charged_field(&self) -> Components {
        [-self.charged.down, self.charged.up]
    }

    /// The couplings Z₁ to Z₇ of the Higgs basis, whose first doublet has the whole vacuum.
    pub fn higgs_basis(&self) -> Quartics {
        let (along, across) = (self.vacuum.map(Complex::from), self.charged_field());
        let [first, second, mixed] = [(along, along), (across, across), (along, across)].map(|(a, b)| bilinears(a, b));
        let q = |x, y| form(&self.quartics, x, y);
        let (sum, difference) = (2.0 * q(mixed, mixed), self.quartics.0[3] - self.quartics.0[4]);
        let (z4, z5) = (0.5 * (sum + difference), 0.5 * (sum - difference));
        Quartics([q(first, first), q(second, second), q(first, second), z4, z5, q(first, mixed), q(second, mixed)])
    }

    /// The part of a cubic coupling over v in which `scalar` meets the vacuum.
    #[inline(always)]
    fn beside_vacuum(&self, scalar: &Scalar, a: Components, b: Components) -> f64 {
        let ([cos, sin], [first, second]) = (self.vacuum, scalar.field());
        let mixed = 0.5 * (cos * second + sin * first.conj());
        form(&self.quartics, [cos * first.re, sin * second.re, mixed.re, mixed.im], bilinears(a, b))
    }

    /// The third derivative of the potential by three neutral bosons, over v.
    pub fn cubic(&self, [a, b, c]: [&Scalar; 3]) -> f64 {
        let term = |a, b: &Scalar, c: &Scalar| self.beside_vacuum(a, b.field(), c.field());
        term(a, b, c) + term(b, c, a) + term(c, a, b)
    }

    /// What CP forbids comes out as exactly zero, and is left out.
    fn neutral_vertices(&self, sm: &StandardModel, own: &Scalar, vertices: &mut Vertices) {
        let gauge = Some([self.gauge(own); 2]).filter(|_| own.down.re != 0.0 || own.up.re != 0.0);
        let yukawa = |fermion| self.yukawa(own, fermion);
        Couplings { yukawa, gauge, contact: Contact::default() }.add_to(sm, vertices);
        let reach = if vertices.is_complete { f64::INFINITY } else { own.mass };
        let mut add = |structure, legs, coupling: Complex| {
            if coupling != Complex::ZERO {
                vertices.add(structure, legs, coupling);
            }
        };
        let (count, place) =
            (self.neutral.len(), self.neutral.iter().take_while(|it| it.particle != own.particle).count());
        for (i, a) in self.neutral.iter().enumerate() {
            for (j, b) in self.neutral.iter().enumerate().skip(i).filter(|(_, b)| a.mass.max(b.mass) < reach) {
                let given = self.given_cubic.as_ref().map(|given| given.neutral[(place * count + i) * count + j]);
                let coupling = given.unwrap_or_else(|| sm.vev * self.cubic([own, a, b]));
                add(Structure::Sss, [a.state(), b.state()], coupling.into());
            }
        }
        for other in &self.neutral {
            let generator = -0.5 * sm.z_coupling() * overlap(other.field(), own.field()).im;
            add(Structure::Ssv, [other.state(), sm.z()], Complex::new(0.0, generator));
        }
        let (charged, field) = (self.charged.state(), self.charged_field());
        let to_w = 0.5 * sm.weak_coupling() * self.misalignment(own);
        add(Structure::Ssv, [charged, sm.w().anti()], to_w);
        add(Structure::Ssv, [charged.anti(), sm.w()], -to_w.conj());
        let given = self.given_cubic.as_ref().map(|given| given.charged[place]);
        let coupling = given.unwrap_or_else(|| sm.vev * self.beside_vacuum(own, field, field));
        add(Structure::Sss, [charged, charged.anti()], coupling.into());
    }

    fn charged_vertices(&self, sm: &StandardModel, vertices: &mut Vertices) {
        let leptons = [Fermion::Tau, Fermion::Muon, Fermion::Electron].map(|lepton| (lepton.partner(), lepton));
        let quarks = itertools::iproduct!(Fermion::UP_QUARKS.into_iter().rev(), Fermion::DOWN_QUARKS.into_iter().rev());
        let [first, second] = [0, 1].map(|i| self.charged_field()[i] * (SQRT_2 / (self.vacuum[i] * sm.vev)));
        for (up, down) in leptons.into_iter().chain(quarks) {
            let own = if self.yukawa_type.takes_first_doublet(down) { first } else { second };
            let couplings = [-second * sm.mass[up], own * sm.mass[down]].map(|coupling| coupling * sm.mixing(up, down));
            vertices.add_chiral(Structure::Sff, [sm.fermion(up), sm.fermion(down).anti()], couplings);
        }
        for other in &self.neutral {
            let coupling = 0.5 * sm.weak_coupling() * self.misalignment(other).conj();
            vertices.add(Structure::Ssv, [other.state(), sm.w()], coupling);
        }
    }
}

impl Sector for Scalars {
    fn states(&self, states: &mut Vec<State>) {
        states.extend(self.all().map(Scalar::state));
    }

    fn vertices(&self, sm: &StandardModel, vertices: &mut Vertices) {
        let charged = self.charged.state();
        match (vertices.particle, self.get(vertices.particle)) {
            (Particle::Z, _) => {
                vertices.add(Structure::Vss, [charged, charged.anti()], sm.z_coupling() * (0.5 - sm.sin2_w));
            }
            (Particle::CHARGED_HIGGS, _) => self.charged_vertices(sm, vertices),
            (_, Some(own)) => self.neutral_vertices(sm, own, vertices),
            (_, None) => {}
        }
    }
}

impl Lagrangian {
    /// h, H, A and H±, if the model has just these.
    pub fn doublets(&self) -> Option<&HiggsSector> {
        self.sector::<Scalars>()?.source.as_ref()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theories::two_doublets::HiggsMasses;
    use approx::assert_relative_eq;

    /// The quartic potential at v = 1, written out in the fields h, H, A and a real H⁺.
    fn potential(sector: &HiggsSector, [h, big_h, a, charged]: [f64; 4]) -> f64 {
        let (sb, cb) = sector.tan_beta.atan().sin_cos();
        let (sa, ca) = sector.alpha.sin_cos();
        let root = 0.5f64.sqrt();
        let one = [Complex::from(-sb * charged), root * Complex::new(cb + ca * big_h - sa * h, -sb * a)];
        let two = [Complex::from(cb * charged), root * Complex::new(sb + sa * big_h + ca * h, cb * a)];
        let dot = |x: [Complex; 2], y: [Complex; 2]| x[0].conj() * y[0] + x[1].conj() * y[1];
        let (x, y, z) = (dot(one, one).re, dot(two, two).re, dot(one, two));
        let [l1, l2, l3, l4, l5, l6, l7] = sector.quartics.0;
        0.5 * l1 * x * x
            + 0.5 * l2 * y * y
            + l3 * x * y
            + l4 * z.norm_sqr()
            + l5 * (z * z).re
            + 2.0 * (l6 * x + l7 * y) * z.re
    }

    #[test]
    fn trilinear_couplings_are_third_derivatives_of_the_potential() {
        let sector = HiggsSector {
            tan_beta: 2.5,
            alpha: -0.6,
            masses: HiggsMasses { light: 1.0, heavy: 2.0, pseudoscalar: 2.0, charged: 2.0 },
            quartics: Quartics([0.3, 0.7, -0.2, 0.5, -0.9, 0.11, -0.23]),
            yukawa_type: YukawaType::Two,
        };
        // Central differences are exact for this derivative of a quartic polynomial.
        let derivative = |once: usize, twice: usize| {
            let at = |x: f64, y: f64| {
                let mut fields = [0.0; 4];
                (fields[once], fields[twice]) = (x, y);
                potential(&sector, fields)
            };
            let second = |x| at(x, 1.0) - 2.0 * at(x, 0.0) + at(x, -1.0);
            0.5 * (second(1.0) - second(-1.0))
        };
        let model = Scalars::new(sector, false).model(StandardModel { vev: 1.0, ..StandardModel::example() });
        let [h, big_h, a, charged, _] = Particle::PARENTS;
        for (index, (boson, other)) in model.higgs_bosons().zip([big_h, h]).enumerate() {
            let coupling = |legs| model.vertices(boson).couplings(legs)[0].re;
            assert_relative_eq!(coupling([other; 2]), derivative(index, 1 - index), epsilon = 1e-12);
            assert_relative_eq!(coupling([a; 2]), derivative(index, 2), epsilon = 1e-12);
            assert_relative_eq!(coupling([charged, charged.anti()]), 0.5 * derivative(index, 3), epsilon = 1e-12);
        }
    }
}
