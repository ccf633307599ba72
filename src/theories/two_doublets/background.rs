//! The vertices of two doublets inside loops: with Goldstone bosons, in the background-field Feynman gauge
//! (Denner, Dittmaier and Weiglein, hep-ph/9410338).
//!
//! An outer leg is a background field. The gauge is fixed by −½(D·Aᵃ − θᵃφ·χ)², for the background φ and the quantum
//! scalars χ, with θ = iT. Then a vertex holds no momentum but that of the outer leg, and the ghosts only take two of
//! the four components from a closed loop of vector bosons.
//!
//! A gauge theory needs masses that fit its couplings, so here the potential is the one that has the given masses.
//!
//! CP is conserved, so all couplings are real once each incoming CP-odd field has lost its [`Field::phase`].

use super::sector::{HiggsSector, Quartics};
use super::vertices::{Scalar, Scalars};
use crate::math::{Complex, Matrix2, sq};
use crate::model::{Fermion, Particle, StandardModel};
use std::array::from_fn;
use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

/// The couplings l and r of l P_L + r P_R. A boson has its coupling twice.
pub type RealChiral = [f64; 2];

/// A boson field, as an incoming particle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field(pub usize);

impl Field {
    pub const LIGHT: Self = Self(0);
    pub const HEAVY: Self = Self(1);
    pub const ODD: Self = Self(2);
    pub const GOLDSTONE: Self = Self(3);
    /// The negative field follows each positive one.
    pub const CHARGED: Self = Self(4);
    pub const CHARGED_GOLDSTONE: Self = Self(6);
    pub const Z: Self = Self(8);
    pub const PHOTON: Self = Self(9);
    pub const W: Self = Self(10);
    /// The number of those above, which run in loops.
    pub const QUANTUM: usize = 12;
    /// The CP-even fields along the vacuum and across it, as outer legs.
    pub const ALONG: Self = Self(12);
    pub const ACROSS: Self = Self(13);
    /// With two fields across the vacuum, this one has the part of the H → hh vertex that no mass fixes.
    pub const FREE: Self = Self(14);
    pub const COUNT: usize = 15;

    pub fn of(particle: Particle) -> Option<Self> {
        let place = [25, 35, 36, 0, 37, -37, 0, 0, 23, 22, 24, -24].into_iter().position(|code| code == particle.0);
        place.map(Self)
    }

    pub fn charge(self) -> i32 {
        [0, 0, 0, 0, 1, -1, 1, -1, 0, 0, 1, -1, 0, 0, 0][self.0]
    }

    /// The quantum fields of this charge.
    pub fn with_charge(charge: i32) -> &'static [Self] {
        match charge {
            0 => &[Self::LIGHT, Self::HEAVY, Self::ODD, Self::GOLDSTONE, Self::Z, Self::PHOTON],
            1 => &[Self(4), Self(6), Self(10)],
            -1 => &[Self(5), Self(7), Self(11)],
            _ => &[],
        }
    }

    pub fn anti(self) -> Self {
        Self(self.0 ^ usize::from(self.charge() != 0))
    }

    /// The antiparticle of a negative field, and any other field itself.
    pub fn positive(self) -> Self {
        if self.charge() < 0 { self.anti() } else { self }
    }

    pub fn is_vector(self) -> bool {
        (Self::Z.0..Self::QUANTUM).contains(&self.0)
    }

    /// The other scalar of its charge and parity.
    pub fn partner(self) -> Self {
        Self(self.0 ^ if self.charge() == 0 { 1 } else { 2 })
    }

    pub fn is_goldstone(self) -> bool {
        matches!(self.0, 3 | 6 | 7)
    }

    /// −1 for A and its Goldstone boson. As an outgoing particle, a field is this sign times [`Self::anti`].
    pub fn parity(self) -> f64 {
        if matches!(self, Self::ODD | Self::GOLDSTONE) { -1.0 } else { 1.0 }
    }

    /// The factor between the real couplings of this incoming field and the true ones.
    pub fn phase(self) -> Complex {
        if self.parity() < 0.0 { Complex::I } else { Complex::ONE }
    }
}

const SCALARS: usize = Field::Z.0;

/// What a scalar field adds to (H₁⁺, H₁⁰, H₂⁺, H₂⁰) of the Higgs basis, and to their conjugates.
#[derive(Clone, Copy, Default)]
struct Direction {
    own: [f64; 4],
    bar: [f64; 4],
}

fn dot(a: &[f64; 4], b: &[f64; 4]) -> f64 {
    (a[0] * b[0] + a[2] * b[2]) + (a[1] * b[1] + a[3] * b[3])
}

impl Direction {
    /// T Φ and Φ† T.
    fn acted_on(&self, t: &Matrix2) -> Self {
        let Self { own, bar } = self;
        let own = from_fn(|i| t[i % 2][0] * own[i & 2] + t[i % 2][1] * own[i | 1]);
        Self { own, bar: from_fn(|i| bar[i & 2] * t[0][i % 2] + bar[i | 1] * t[1][i % 2]) }
    }

    /// The second derivative of the four bilinears by two fields, the last of them times i.
    fn bilinears(&self, other: &Self) -> [f64; 4] {
        let half = |a: &Self, b: &Self, i: usize, j: usize| a.bar[i] * b.own[j] + a.bar[i + 1] * b.own[j + 1];
        let x = |i, j| half(self, other, i, j) + half(other, self, i, j);
        let (mixed, conjugate) = (x(0, 2), x(2, 0));
        [x(0, 0), x(2, 2), 0.5 * (mixed + conjugate), 0.5 * (mixed - conjugate)]
    }

    /// The element of a generator between this field and the one that it has `acted` on.
    fn current(&self, acted: &Self) -> f64 {
        dot(&self.bar, &acted.own) - dot(&acted.bar, &self.own)
    }
}

/// What the vertices need of an outer scalar with a quantum one.
#[derive(Clone, Copy, Default)]
struct Meeting {
    bilinears: [f64; 4],
    /// The derivative of the potential by the bilinears.
    force: [f64; 4],
    /// The gauge-fixing function of each vector field.
    currents: [f64; 4],
}

fn force(quartics: &Quartics, [x1, x2, real, imaginary]: [f64; 4]) -> [f64; 4] {
    quartics.applied_to([x1, x2, real, -imaginary])
}

/// In a supersymmetric model no coupling of the potential comes near this size. Masses that imply one are imprecise.
const LARGEST_QUARTIC: f64 = 2.0;

/// Two doublets, the gauge bosons and the fermions, with couplings that fit their masses.
pub struct Background {
    /// With the fermion masses that the loops have.
    pub sm: StandardModel,
    pub scalars: Scalars,
    /// In the Higgs basis.
    pub quartics: Quartics,
    directions: [Direction; Field::COUNT],
    /// The directions after each generator.
    acted: [[Direction; Field::COUNT]; 4],
    meetings: Vec<[Meeting; SCALARS]>,
}

impl Background {
    /// Z₁, Z₄, Z₅ and Z₆ follow from the masses and α; Z₂, Z₃ + Z₄ + Z₅ and Z₇ are those of the sector's potential.
    pub fn new(sm: StandardModel, sector: HiggsSector, has_loops: bool) -> Self {
        let mut scalars = Scalars::new(sector, has_loops);
        let [_, z2, z3, z4, z5, z6, z7] = scalars.higgs_basis().0;
        let [light, heavy, odd, charged] =
            [sector.masses.light, sector.masses.heavy, sector.masses.pseudoscalar, sector.masses.charged]
                .map(|mass| sq(mass / sm.vev));
        let angle =
            |scalars: &Scalars| (scalars.gauge(&scalars.neutral[0]), scalars.misalignment(&scalars.neutral[0]).re);
        let (sin, cos) = angle(&scalars);
        // Beside a heavy H a small error of α or tan β is a large one of Z₆. Where that is more than the potential
        // can be wrong by, the loops take the potential's α.
        let excess = (light - heavy) * sin * cos - z6;
        let distrust =
            (excess.abs() / (0.5 * z6.abs() + 0.02) - 1.0).clamp(0.0, 1.0) * (heavy - light - 1.0).clamp(0.0, 1.0);
        if has_loops && distrust > 0.0 && cos.abs() < 0.5 {
            let turn = (cos / sin).atan()
                - 0.5 * (2.0 * (sin * cos + distrust * excess / (heavy - light))).clamp(-1.0, 1.0).asin();
            scalars = Scalars::new(HiggsSector { alpha: sector.alpha - turn, ..sector }, has_loops);
        }
        let (sin, cos) = angle(&scalars);
        let across = heavy * sq(sin) + light * sq(cos);
        let limit = if has_loops { LARGEST_QUARTIC } else { f64::INFINITY };
        let [z1, new_z4, new_z5, z6] = [
            light * sq(sin) + heavy * sq(cos),
            across + odd - 2.0 * charged,
            across - odd,
            (light - heavy) * sin * cos,
        ]
        .map(|coupling| coupling.clamp(-limit, limit));
        let quartics = Quartics([z1, z2, z3 + z4 + z5 - new_z4 - new_z5, new_z4, new_z5, z6, z7]);

        let mut directions = [Direction::default(); Field::COUNT];
        for (field, first, second) in [
            (Field::LIGHT, sin, cos),
            (Field::HEAVY, cos, -sin),
            (Field::ODD, 0.0, 1.0),
            (Field::GOLDSTONE, 1.0, 0.0),
            (Field::ALONG, 1.0, 0.0),
            (Field::ACROSS, 0.0, 1.0),
            (Field::FREE, cos * (sq(cos) - 2.0 * sq(sin)), -sin * sq(cos)),
        ] {
            let own = [0.0, FRAC_1_SQRT_2 * first, 0.0, FRAC_1_SQRT_2 * second];
            directions[field.0] = Direction { own, bar: own.map(|entry| field.parity() * entry) };
        }
        for (field, place) in [(Field::CHARGED, 2), (Field::CHARGED_GOLDSTONE, 0)] {
            (directions[field.0].own[place], directions[field.anti().0].bar[place]) = (1.0, 1.0);
        }
        let acted: [[Direction; Field::COUNT]; 4] = from_fn(|vector| {
            let generator = generator(&sm, Field(SCALARS + vector), [1.0, 0.0]);
            directions.map(|direction| direction.acted_on(&generator))
        });
        let meeting = |outer: usize, a: &Direction| {
            let bilinears = directions[outer].bilinears(a);
            let currents = from_fn(|vector| a.current(&acted[vector][outer]));
            Meeting { bilinears, force: force(&quartics, bilinears), currents }
        };
        let meetings = |outer: usize| match Field(outer).is_vector() {
            true => Default::default(),
            false => from_fn(|a| meeting(outer, &directions[a])),
        };
        Self { meetings: (0..Field::COUNT).map(meetings).collect(), sm, scalars, quartics, directions, acted }
    }

    /// The mass in a propagator.
    pub fn mass(&self, field: Field) -> f64 {
        match field {
            Field::PHOTON => 0.0,
            Field::Z | Field::GOLDSTONE => self.sm.inputs.m_z,
            Field(0..3) => self.scalars.neutral[field.0].mass,
            Field(4 | 5) => self.scalars.charged.mass,
            _ => self.sm.inputs.m_w,
        }
    }

    /// A neutral or positive scalar's shares of the two doublets of the Higgs basis.
    pub fn shares(&self, field: Field) -> [f64; 2] {
        let own = self.directions[field.0].own;
        [own[0] + SQRT_2 * own[1], own[2] + SQRT_2 * own[3]]
    }

    /// The same field as the sparticles' vertices know it, with its phase.
    pub fn scalar(&self, field: Field) -> Scalar {
        let ([along, across], [cos, sin]) = (self.shares(field), self.scalars.vacuum);
        let (first, up) = (cos * along - sin * across, sin * along + cos * across);
        let down = if field.charge() == 0 { field.parity() * first } else { -first };
        Scalar { particle: Particle(0), mass: self.mass(field), down: field.phase() * down, up: field.phase() * up }
    }

    /// θᴬa·θᴮb, for two pairs of a vector and a scalar.
    fn seagull(&self, [first, a]: [Field; 2], [second, b]: [Field; 2]) -> f64 {
        let (a, b) = (&self.acted[first.0 - SCALARS][a.0], &self.acted[second.0 - SCALARS][b.0]);
        dot(&a.bar, &b.own) + dot(&b.bar, &a.own)
    }

    /// The couplings of one or two outer legs to the quantum fields a and b, all incoming, in the normalisation of
    /// [`Structure`](crate::model::Structure).
    ///
    /// In the vertex of an outer scalar with a scalar and a vector, 2p stands for p + p_a. That of an outer vector
    /// with them is i g g^μν. With two vectors it has the generator as its coupling, and g = 2.
    pub fn couplings(&self, outer: Field, second: Option<Field>) -> impl Fn(Field, Field) -> f64 {
        let (other, size) = second.map_or((Field::ALONG, self.sm.vev), |second| (second, 1.0));
        let (with_outer, with_other) = (&self.meetings[outer.0], &self.meetings[other.0]);
        let both = force(&self.quartics, self.directions[outer.0].bilinears(&self.directions[other.0]));
        move |a, b| match (outer.is_vector(), a.is_vector(), b.is_vector()) {
            (false, false, false) => {
                let crossed = |a: &Meeting, Meeting { bilinears, currents: [z, photon, plus, minus], .. }: &Meeting| {
                    dot(&a.force, bilinears) - dot(&a.currents, &[*z, *photon, *minus, *plus])
                };
                let crossed = crossed(&with_outer[a.0], &with_other[b.0]) + crossed(&with_outer[b.0], &with_other[a.0]);
                size * (dot(&both, &self.meetings[a.0][b.0].bilinears) + crossed)
            }
            (false, true, true) => size * (self.seagull([a, outer], [b, other]) + self.seagull([a, other], [b, outer])),
            (true, true, false) => 2.0 * size * self.seagull([a, b], [outer, other]),
            (true, false, true) => 2.0 * size * self.seagull([b, a], [outer, other]),
            _ if second.is_some() => 0.0,
            (false, true, false) => with_outer[b.0].currents[a.0 - SCALARS],
            (false, false, true) => with_outer[a.0].currents[b.0 - SCALARS],
            (true, false, false) => self.meetings[b.0][a.0].currents[outer.0 - SCALARS],
            (true, true, true) => self.three_vectors([outer, b, a]),
        }
    }

    /// The structure constant: antisymmetric, and g cos θ_W or e for the order neutral, W⁺, W⁻.
    fn three_vectors(&self, fields: [Field; 3]) -> f64 {
        let Some(neutral) = fields.iter().position(|field| field.charge() == 0) else { return 0.0 };
        let share = if fields[neutral] == Field::Z { 1.0 - self.sm.sin2_w } else { self.sm.sin2_w };
        self.sm.weak_coupling() * share.sqrt() * f64::from(fields[(neutral + 1) % 3].charge())
    }

    /// The couplings l and r with which `field` turns the fermion `from` into `to`, of the same doublet.
    pub fn fermion_couplings(&self, field: Field, to: Fermion, from: Fermion) -> RealChiral {
        let (up, down) = if to.is_up_type() { (to, to.partner()) } else { (to.partner(), to) };
        if field.is_vector() {
            let left = generator(&self.sm, field, [up.charge(), down.charge()]);
            let [i, j] = [to, from].map(|fermion| usize::from(!fermion.is_up_type()));
            let isospin = if field == Field::Z { self.sm.z_coupling() * to.isospin() } else { 0.0 };
            return [left[i][j], if to == from { left[i][j] - isospin } else { 0.0 }];
        }
        // The doublet that gives a fermion its mass is H₁ + ξH₂.
        let ([cos, sin], direction) = (self.scalars.vacuum, &self.directions[field.0]);
        let coupling = |fermion: Fermion, side: &[f64; 4], place: usize| {
            let xi = if self.scalars.yukawa_type.takes_first_doublet(fermion) { -sin / cos } else { cos / sin };
            (side[place] + xi * side[place + 2]) * (SQRT_2 * self.sm.mass[fermion] / self.sm.vev)
        };
        let Direction { own, bar } = direction;
        match (to.is_up_type(), from.is_up_type()) {
            (true, true) => [coupling(up, own, 1), coupling(up, bar, 1)],
            (false, false) => [coupling(down, bar, 1), coupling(down, own, 1)],
            (true, false) => [-coupling(up, own, 0), coupling(down, own, 0)],
            (false, true) => [coupling(down, bar, 0), -coupling(up, bar, 0)],
        }
    }
}

/// The generator of a vector field, with its coupling, on a doublet with these electric charges.
fn generator(sm: &StandardModel, vector: Field, [upper, lower]: [f64; 2]) -> Matrix2 {
    let (g, z) = (sm.weak_coupling(), sm.z_coupling());
    match (vector, vector.charge()) {
        (Field::Z, _) => [[z * (0.5 - upper * sm.sin2_w), 0.0], [0.0, z * (-0.5 - lower * sm.sin2_w)]],
        (_, 0) => [[g * sm.sin2_w.sqrt() * upper, 0.0], [0.0, g * sm.sin2_w.sqrt() * lower]],
        (_, 1) => [[0.0, g * FRAC_1_SQRT_2], [0.0, 0.0]],
        _ => [[0.0, 0.0], [g * FRAC_1_SQRT_2, 0.0]],
    }
}
