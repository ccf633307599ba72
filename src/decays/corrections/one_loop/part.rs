//! A gauge-invariant set of diagrams: its particles and vertices, and what its channels share.

use super::lines::{Bubbles, Leg, Line, Lines};
use crate::math::complex;
use crate::math::tensor::{Regulators, Triangle, Triangles};
use crate::model::{Fermion, Spin, StandardModel};
use crate::theories::mssm::{Sparticles, gluino_couplings};
use crate::theories::two_doublets::{Background, Field, RealChiral};
use std::cell::OnceCell;
use std::rc::Rc;

/// Two generations of sfermions count as one if their squared masses differ by less than this fraction.
const DEGENERATE: f64 = 1e-3;

/// The loops on an outer scalar: its amplitude gains `own` times itself and `mixed` times that of its partner.
#[derive(Clone, Copy, Debug)]
pub struct ScalarLeg {
    pub own: f64,
    pub mixed: f64,
}

/// The loops without sparticles, or those with them.
///
/// The first family of lines is that of the bosons or of the inos, and the next six are the doublets of fermions or of
/// sfermions. The last, if there are sparticles, is the gluino.
pub struct Part {
    pub background: Rc<Background>,
    /// With the fermion masses that these loops have.
    pub sm: StandardModel,
    pub sparticles: Option<Sparticles>,
    pub lines: Box<Lines>,
    pub regulators: Regulators,
    /// Without the shortcuts that the module's documentation lists.
    pub is_exact: bool,
    pub scalar_legs: [OnceCell<ScalarLeg>; Field::Z.0],
    /// The self-energies of the W and the Z at rest.
    pub vectors_at_rest: [OnceCell<f64>; 2],
    /// By the field, and by the second field of a quartic vertex or else by `Field::COUNT`.
    legs: Vec<OnceCell<Box<Leg>>>,
    bubbles: [OnceCell<Bubbles>; Field::QUANTUM],
}

/// The lower and the upper member of each doublet.
fn doublets() -> impl Iterator<Item = [Fermion; 2]> {
    Fermion::KNOWN.chunks_exact(2).map(|pair| [pair[0], pair[1]])
}

/// Each fermion that an incoming boson of this charge makes, and the one that it makes it from.
fn transitions(charge: i32) -> impl Iterator<Item = [Fermion; 2]> {
    let sources = Fermion::KNOWN.iter().filter(move |from| charge == 0 || from.is_up_type() == (charge < 0));
    sources.map(move |&from| [if charge == 0 { from } else { from.partner() }, from])
}

impl Part {
    pub fn new(
        background: Rc<Background>,
        sm: StandardModel,
        sparticles: Option<Sparticles>,
        regulators: Regulators,
        is_exact: bool,
    ) -> Self {
        // A closed loop of the first generation counts for the second too, if their masses allow it.
        let weight = |fermion: Fermion| {
            let first = fermion as usize / 6 * 6;
            let is_alike = |Sparticles { sfermions, .. }: &Sparticles| {
                itertools::iproduct!(first..first + 2, 0..2).all(|(light, hand)| {
                    let [a, b] = [light, light + 2].map(|index| sfermions[Fermion::ALL[index]].entry(hand, hand));
                    a == b || (a / b - 1.0).abs() < DEGENERATE
                })
            };
            let is_joined = !is_exact && fermion.generation() < 2 && sparticles.as_ref().is_none_or(is_alike);
            fermion.colours() * if is_joined { [2.0, 0.0][fermion.generation()] } else { 1.0 }
        };
        let (mut lines, mu2) = (Box::new(Lines::new()), regulators.mu2);
        if let Some(Sparticles { neutralinos, charginos, sfermions, gluino, .. }) = &sparticles {
            let ([a, b, c, d], [e, f]) = (neutralinos.mass, charginos.mass);
            lines.add(&[a, b, c, d, e, f, e, f].map(|mass| (Spin::Half, mass)), 0.5, Some(Sparticles::anti), mu2);
            for [down, up] in doublets() {
                let ([a, b], [c, d]) = (sfermions[down].mass, sfermions[up].mass);
                lines.add(&[a, b, c, d].map(|mass| (Spin::Zero, mass)), weight(down), None, mu2);
            }
            lines.add(&[(Spin::Half, *gluino)], 0.0, None, mu2);
        } else {
            let boson = |a| (if Field(a).is_vector() { Spin::One } else { Spin::Zero }, background.mass(Field(a)));
            lines.add(&std::array::from_fn::<_, { Field::QUANTUM }, _>(boson), 0.5, Some(|a| Field(a).anti().0), mu2);
            for pair in doublets() {
                lines.add(&pair.map(|fermion| (Spin::Half, sm.mass[fermion])), weight(pair[0]), None, mu2);
            }
        }
        let legs = (0..Field::COUNT * (Field::COUNT + 1)).map(|_| OnceCell::new()).collect();
        let (scalar_legs, vectors_at_rest, bubbles) = Default::default();
        Self { background, sm, sparticles, lines, regulators, is_exact, scalar_legs, vectors_at_rest, legs, bubbles }
    }

    /// The bubbles on the mass shell of a field. A Goldstone boson, and a field that is no particle, is at rest.
    pub fn bubbles(&self, field: Field) -> &Bubbles {
        let is_at_rest = field.is_goldstone() || field.0 >= Field::QUANTUM;
        let field = if is_at_rest { Field::PHOTON } else { field.positive() };
        let new = || Bubbles::new(&self.lines, self.background.mass(field).powi(2), self.regulators.photon);
        self.bubbles[field.0].get_or_init(new)
    }

    /// The integrals of three lines, whose `bubbles` the caller knows.
    #[inline(always)]
    pub fn triangle(&self, triangles: &mut Triangles, [a, b, c]: [&Line; 3], bubbles: [f64; 3]) -> Triangle {
        if !self.is_exact
            && self.sparticles.is_some()
            && let Some(triangle) = triangles.by_quadrature([&a.mass, &b.mass, &c.mass], bubbles)
        {
            return triangle;
        }
        triangles.closed_form([a.mass.square, b.mass.square, c.mass.square], bubbles)
    }

    /// The cubic vertices of an incoming field.
    pub fn leg(&self, field: Field) -> &Leg {
        self.legs[field.0 * (Field::COUNT + 1) + Field::COUNT].get_or_init(|| self.vertices(field, None))
    }

    /// The quartic vertices of two incoming fields: two scalars, or a vector and a scalar. They only start loops.
    pub fn seagulls(&self, [first, second]: [Field; 2]) -> &Leg {
        let place = first.0.min(second.0) * (Field::COUNT + 1) + first.0.max(second.0);
        self.legs[place].get_or_init(|| self.vertices(first, Some(second)))
    }

    fn vertices(&self, field: Field, second: Option<Field>) -> Box<Leg> {
        let charge = field.charge() + second.map_or(0, Field::charge);
        let mut leg = Leg::new(field.charge() == 0 && charge == 0);
        match &self.sparticles {
            Some(sparticles) => self.add_sparticles(&mut leg, sparticles, field, second),
            None => self.add_doublets(&mut leg, field, second, charge),
        }
        leg
    }

    /// Whether a family's vertices at a field are needed: in closed loops, or on the line of a fermion that it makes.
    fn needs(&self, line: usize, field: Field, second: Option<Field>) -> bool {
        self.lines[line].weight > 0.0 || (second.is_none() && field.0 <= Field::CHARGED.0 && !field.is_goldstone())
    }

    fn add_doublets(&self, leg: &mut Leg, field: Field, second: Option<Field>, charge: i32) {
        let (lines, coupling) = (&self.lines[..], self.background.couplings(field, second));
        for a in (0..Field::QUANTUM).map(Field) {
            for &b in Field::with_charge(a.charge() - charge) {
                if second.is_none() || leg.weight(lines, a.0, b.0) > 0.0 {
                    leg.put(lines, a.0, b.0, [a.parity() * coupling(a.anti(), b); 2]);
                }
            }
        }
        for [to, from] in transitions(charge).filter(|_| second.is_none()) {
            let (a, b) = (Field::QUANTUM + to as usize, Field::QUANTUM + from as usize);
            if self.needs(a, field, second) {
                leg.put(lines, a, b, self.background.fermion_couplings(field, to, from));
            }
        }
    }

    fn add_sparticles(&self, leg: &mut Leg, sparticles: &Sparticles, field: Field, second: Option<Field>) {
        // No pair of sparticles meets a vector and a scalar.
        if second.is_some() && field.is_vector() {
            return;
        }
        // The vertices of a negative field are the reverse of the positive one's.
        let (lines, positive) = (&self.lines[..], field.positive());
        let mut put = |to, from, couplings| match field == positive {
            true => leg.put(lines, to, from, couplings),
            false => leg.put(lines, from, to, reversed(couplings, field.is_vector())),
        };
        if second.is_none() {
            sparticles.ino_vertices(&self.background, positive, &mut put);
        }
        for pair in transitions(positive.charge()) {
            let (to, from) = (Sparticles::sfermion(pair[0]), Sparticles::sfermion(pair[1]));
            if self.needs(to, field, second) {
                let matrix = sparticles.sfermion_vertices(&self.background, (positive, second), pair);
                for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                    if (lines[to + i].signed + lines[from + j].signed).is_finite() {
                        put(to + i, from + j, [matrix[i][j]; 2]);
                    }
                }
            }
        }
    }

    /// Calls `put` with each fermion and boson that make an outer `fermion`, and their vertex. These are the
    /// electroweak vertices, or the gluino's in units of g_s √C_F.
    pub fn emissions(&self, fermion: Fermion, is_strong: bool, mut put: impl FnMut(usize, usize, RealChiral)) {
        let mut put = |fermion: usize, boson: usize, couplings: RealChiral| {
            if couplings != [0.0; 2] && self.lines[boson].signed.is_finite() {
                put(fermion, boson, couplings);
            }
        };
        match &self.sparticles {
            Some(sparticles) if is_strong => {
                for (squark, row) in
                    (Sparticles::sfermion(fermion)..).zip(complex(sparticles.sfermions[fermion].mixing))
                {
                    put(Sparticles::GLUINO, squark, gluino_couplings(row).map(|coupling| coupling.re));
                }
            }
            Some(sparticles) => sparticles.emissions(&self.sm, fermion, put),
            None => {
                for from in [fermion, fermion.partner()] {
                    for &field in Field::with_charge((fermion.isospin() - from.isospin()) as i32) {
                        let couplings = self.background.fermion_couplings(field, fermion, from);
                        put(Field::QUANTUM + from as usize, field.0, couplings);
                    }
                }
            }
        }
    }
}

/// The couplings of the Hermitian conjugate of a fermion's vertex with a vector or a scalar.
pub fn reversed([left, right]: RealChiral, is_vector: bool) -> RealChiral {
    if is_vector { [left, right] } else { [right, left] }
}
