//! The closed loops with scalar legs: tadpoles, self-energies and the cubic vertex.
//!
//! Each is a term of the effective potential's sign: −iΣ or −iδλ is the sum of the diagrams. In the background-field
//! gauge a line of vector bosons gives −2p·2p′ between the two outer momenta at its ends, and a closed one gives 2.

use super::lines::{Bubbles, Leg, Line, Lines, Opening};
use super::part::Part;
use crate::math::tensor::{Bubble, SMEARING, Triangle, Triangles};
use crate::math::{LOOP, sq};
use crate::model::Spin;
use crate::theories::two_doublets::{Field, RealChiral};
use std::ops::{Add, Mul};

/// Sparticles this many times heavier than a boson have decoupled from its decays into bosons, to 10⁻⁵.
const DECOUPLED: f64 = 300.0;

/// The loop of two lines is (constant + slope·s) B₀(s) + tadpoles·(A₀ + A₀′), over 16π².
struct BubbleTerms {
    constant: f64,
    slope: f64,
    tadpoles: f64,
}

impl BubbleTerms {
    #[inline(always)]
    fn new(Pair { lines: [a, b], vertices: [[l1, r1], [l2, r2]], .. }: Pair) -> Self {
        let product = l1 * l2;
        let (constant, slope, tadpoles) = match (a.spin, b.spin) {
            (Spin::Half, _) => {
                let kept = l1 * r2 + r1 * l2;
                (kept * (a.mass.square + b.mass.square) + 2.0 * a.signed * b.signed * (product + r1 * r2), -kept, kept)
            }
            (Spin::Zero, Spin::Zero) => (-product, 0.0, 0.0),
            (Spin::One, Spin::One) => (-2.0 * product, 0.0, 0.0),
            _ => (0.0, -4.0 * product, 0.0),
        };
        Self { constant, slope, tadpoles }
    }
}

/// The components that a closed loop of this boson counts, less its ghosts.
fn components(line: &Line) -> f64 {
    if line.is_vector() { 2.0 } else { 1.0 }
}

/// The trace over a triangle of fermions a, b, c, integrated. The vertices turn b into a, c into b and a into c, and
/// `legs` and `triangle` are in their order.
#[inline(always)]
pub fn fermion_trace<T>(masses: [f64; 3], vertices: [[T; 2]; 3], legs: [f64; 3], triangle: &Triangle) -> T
where
    T: Copy + Add<Output = T> + Mul<Output = T> + Mul<f64, Output = T>,
{
    let flips = |first: usize, second: usize, other: usize| {
        let ([l1, r1], [l2, r2], [l3, r3]) = (vertices[first], vertices[second], vertices[other]);
        l1 * l2 * r3 + r1 * r2 * l3
    };
    let [[l1, r1], [l2, r2], [l3, r3]] = vertices;
    let one_mass = |a: usize| {
        let (b, c) = ((a + 1) % 3, (a + 2) % 3);
        let momenta =
            triangle.bubbles[a] + triangle.bubbles[c] + (sq(masses[b]) + sq(masses[c]) - legs[b]) * triangle.c0;
        flips(a, c, b) * (masses[a] * momenta)
    };
    (l1 * l2 * l3 + r1 * r2 * r3) * (2.0 * masses[0] * masses[1] * masses[2] * triangle.c0)
        + one_mass(0)
        + one_mass(1)
        + one_mass(2)
}

/// Two lines between two legs, with the vertices that turn the second into the first and back.
#[derive(Clone, Copy)]
pub struct Pair<'a> {
    all: &'a Lines,
    numbers: [usize; 2],
    pub lines: [&'a Line; 2],
    pub vertices: [RealChiral; 2],
}

impl Pair<'_> {
    #[inline(always)]
    pub fn bubble(&self, at: &Bubbles) -> Bubble {
        *at.get(self.all, self.numbers[0], self.numbers[1])
    }

    pub fn heavier(&self) -> f64 {
        self.lines[0].mass.square.max(self.lines[1].mass.square)
    }
}

/// A part's closed loops, of the families that count.
#[derive(Clone, Copy)]
pub struct Closed<'a> {
    pub part: &'a Part,
    /// The mass above which a family is left out, if there is such a family.
    pub reach: Option<f64>,
}

impl<'a> Closed<'a> {
    pub fn all(part: &'a Part) -> Self {
        Self { part, reach: None }
    }

    /// Without the families that decouple from a boson of `mass`.
    pub fn below(part: &'a Part, mass: f64) -> Self {
        let is_needed = part.sparticles.is_some() && part.lines.iter().any(|line| line.lightest > DECOUPLED * mass);
        Self { part, reach: is_needed.then_some(DECOUPLED * mass) }
    }

    fn starts(self, leg: &'a Leg) -> impl Iterator<Item = &'a Opening> {
        leg.starts
            .iter()
            .filter(move |start| self.reach.is_none_or(|reach| self.part.lines[start.to].lightest <= reach))
    }

    /// The sum of `term` over the pairs between two legs, with their weights, over 16π².
    #[inline]
    pub fn pairs(self, first: &'a Leg, second: &Leg, mut term: impl FnMut(Pair) -> f64) -> f64 {
        let (all, mut sum) = (&*self.part.lines, 0.0);
        for &Opening { to, from, couplings, weight } in self.starts(first) {
            if let Some(back) = second.get(from, to) {
                let lines = [&all[to], &all[from]];
                sum += weight * term(Pair { all, numbers: [to, from], lines, vertices: [couplings, back] });
            }
        }
        LOOP * sum
    }

    /// The same over the triangles a, b, c between three fields in one order, with the vertices that turn b into a,
    /// c into b and a into c. Only the sum of both orders is whole. The third field has a charge if any has.
    #[inline]
    pub fn triangles(
        self,
        fields: [Field; 3],
        at: [&Bubbles; 3],
        term: impl Fn([&Line; 3], [RealChiral; 3], &Triangle) -> f64,
    ) -> f64 {
        let (all, [first, second, third]) = (&*self.part.lines, fields.map(|field| self.part.leg(field)));
        let legs = at.map(|bubbles| bubbles.s);
        let (mut triangles, mut sum) =
            ((legs != [0.0; 3]).then(|| Triangles::new(legs, self.part.regulators.photon)), 0.0);
        for &Opening { to: c, from: a, couplings, weight } in self.starts(third) {
            for b in all[a].family.clone() {
                let Some((x, y)) = first.get(a, b).and_then(|x| Some((x, second.get(b, c)?))) else { continue };
                let (lines, bubbles) =
                    ([&all[a], &all[b], &all[c]], [at[0].get(all, a, b), at[1].get(all, b, c), at[2].get(all, c, a)]);
                let triangle = match &mut triangles {
                    Some(triangles) => {
                        self.part.triangle(triangles, lines, [bubbles[0].b0, bubbles[1].b0, bubbles[2].b0])
                    }
                    None => Triangle::at_rest([all[a].mass.square, all[b].mass.square, all[c].mass.square], bubbles),
                };
                sum += weight * term(lines, [x, y, couplings], &triangle);
            }
        }
        LOOP * sum
    }

    /// The loops that close on one vertex.
    fn tadpoles(self, leg: &'a Leg) -> f64 {
        let each = |&Opening { to, couplings: [left, right], weight, .. }: &Opening| {
            let line = &self.part.lines[to];
            let factor =
                if line.spin == Spin::Half { 2.0 * line.signed * (left + right) } else { -components(line) * left };
            weight * factor * line.mass.a0()
        };
        LOOP * self.starts(leg).filter(|start| start.to == start.from).map(each).sum::<f64>()
    }

    pub fn tadpole(self, field: Field) -> f64 {
        self.tadpoles(self.part.leg(field))
    }

    /// Σ between two CP-even fields on the mass shell of a third, with the inverse propagator s − M² − Σ.
    pub fn self_energy(self, fields: [Field; 2], shell: Field) -> f64 {
        let at = self.part.bubbles(shell);
        let bubbles = self.pairs(self.part.leg(fields[0]), self.part.leg(fields[1]), |pair| {
            let (BubbleTerms { constant, slope, tadpoles }, [a, b]) = (BubbleTerms::new(pair), pair.lines);
            (constant + slope * at.s) * pair.bubble(at).b0 + tadpoles * (a.mass.a0() + b.mass.a0())
        });
        bubbles + self.tadpoles(self.part.seagulls(fields))
    }

    /// The divided difference between their mass shells of the Σ that turns `from` into `to`.
    pub fn slope(self, from: Field, to: Field) -> f64 {
        let (own, other) = (self.part.bubbles(from), self.part.bubbles(to));
        to.parity()
            * self.pairs(self.part.leg(from), self.part.leg(to.anti()), |pair| {
                let (BubbleTerms { constant, slope, .. }, bubble) = (BubbleTerms::new(pair), pair.bubble(own));
                let chord = match own.s == other.s {
                    true => bubble.slope,
                    false => Bubble::chord([own.s, other.s], [bubble, pair.bubble(other)], pair.heavier()),
                };
                (constant + slope * other.s) * chord + slope * bubble.b0
            })
    }

    /// The largest term in a field's own [`Self::slope`] from a pair at whose threshold it lies.
    pub fn singular_term(self, field: Field) -> f64 {
        let (all, at) = (&*self.part.lines, self.part.bubbles(field));
        let each = |&Opening { to, from, couplings, .. }: &Opening| {
            let lines @ [a, b] = [&all[to], &all[from]];
            if a.mass.root * b.mass.root == 0.0 || (sq(a.mass.root + b.mass.root) - at.s).abs() >= 5.0 * SMEARING * at.s
            {
                return None;
            }
            let back = self.part.leg(field.anti()).get(from, to)?;
            let pair = Pair { all, numbers: [to, from], lines, vertices: [couplings, back] };
            let BubbleTerms { constant, slope, .. } = BubbleTerms::new(pair);
            Some((LOOP * a.weight * (constant + slope * at.s) * pair.bubble(at).slope).abs())
        };
        self.starts(self.part.leg(field)).filter_map(each).fold(0.0, f64::max)
    }

    /// The irreducible part of δλ for two equal CP-even fields and a third, with these bubbles.
    pub fn cubic(self, [twice, third]: [Field; 2], at: [&Bubbles; 2]) -> f64 {
        let legs = [at[0].s, at[0].s, at[1].s];
        let triangles = self.triangles([twice, twice, third], [at[0], at[0], at[1]], |lines, vertices, triangle| {
            if lines[0].spin == Spin::Half {
                return fermion_trace([lines[0].signed, lines[1].signed, lines[2].signed], vertices, legs, triangle);
            }
            // A line of vector bosons ends at the two vertices other than the one between two lines of one spin.
            let numerator = match (lines[0].spin == lines[1].spin, lines[1].spin == lines[2].spin) {
                (true, true) => components(lines[0]),
                (false, false) => 2.0 * (2.0 * legs[0] - legs[2]),
                _ => 2.0 * legs[2],
            };
            -numerator * vertices[0][0] * vertices[1][0] * vertices[2][0] * triangle.c0
        });
        let bubbles = |field: Field, others: [Field; 2], at: &Bubbles| {
            self.pairs(self.part.seagulls(others), self.part.leg(field), |pair| {
                -components(pair.lines[0]) * pair.vertices[0][0] * pair.vertices[1][0] * pair.bubble(at).b0
            })
        };
        2.0 * (triangles + bubbles(twice, [twice, third], at[0])) + bubbles(third, [twice; 2], at[1])
    }
}
