//! The loops on the fermion line of a scalar's vertex, in dimensional reduction.

use super::lines::Line;
use super::part::{Part, reversed};
use crate::math::tensor::{Bubble, Triangle, Triangles};
use crate::math::{LOOP, sq};
use crate::model::{Fermion, Spin};
use crate::theories::two_doublets::{Field, RealChiral};
use arrayvec::ArrayVec;
use multiversion::multiversion;

/// An outer fermion is at rest if its squared mass is below this fraction of each of its sfermions'.
const AT_REST: f64 = 1e-3;

/// A triangle is left out if its couplings over 16π² are less than this fraction of the Born term's.
const NEGLIGIBLE: f64 = 1e-6;

/// Above the 48 of H⁺ → tb̄ with sparticles.
const MOST_DIAGRAMS: usize = 64;

/// A vertex at which an outer fermion is made from a fermion and a boson, with the B₀ of those.
struct Emission {
    fermion: usize,
    boson: usize,
    couplings: RealChiral,
    /// |l| + |r|
    size: f64,
    b0: f64,
}

/// An outer fermion with its self-energy.
pub struct FermionLeg {
    pub mass: f64,
    /// Its squared momentum in the integrals.
    s: f64,
    emissions: Vec<Emission>,
    /// δm/m from the Lagrangian's mass to the pole.
    pub mass_shift: f64,
    /// ½δZ of the left- and the right-handed field.
    pub normalisation: [f64; 2],
}

impl FermionLeg {
    /// With the electroweak loops or with the gluino's.
    pub fn new(part: &Part, outer: Fermion, is_strong: bool) -> Self {
        let (mass, mut emissions) = (part.sm.mass[outer], Vec::with_capacity(12));
        part.emissions(outer, is_strong, |fermion, boson, couplings| {
            emissions.push(Emission {
                fermion,
                boson,
                couplings,
                size: couplings[0].abs() + couplings[1].abs(),
                b0: 0.0,
            });
        });
        let is_slow = |emission: &Emission| sq(mass) < AT_REST * part.lines[emission.boson].mass.square;
        let s = match part.sparticles {
            Some(_) if !part.is_exact && emissions.iter().all(is_slow) => 0.0,
            None if mass > 0.0 => part.lines[Field::QUANTUM + outer as usize].mass.square,
            _ => sq(mass),
        };
        let (mut mass_shift, mut normalisation) = (0.0, [0.0; 2]);
        for emission in &mut emissions {
            let (fermion, boson, [left, right]) =
                (&part.lines[emission.fermion], &part.lines[emission.boson], emission.couplings);
            let Bubble { b0, b1, slope } = Bubble::new(s, [&fermion.mass, &boson.mass], part.regulators.photon);
            emission.b0 = b0;
            // Σ = p̸ (Σ_L P_L + Σ_R P_R) + Σ_S, and these multiply −B₁ in Σ_L and Σ_R and B₀ in Σ_S.
            let flip = if mass > 0.0 { LOOP * left * right * fermion.signed / mass } else { 0.0 };
            let (kept, flipped) = match boson.is_vector() {
                true => ([-2.0 * LOOP * sq(left), -2.0 * LOOP * sq(right)], 4.0 * flip),
                false => ([-LOOP * sq(right), -LOOP * sq(left)], -flip),
            };
            // s times the slope of B₁, from 2s B₁ = A₀ − A₀′ − (s + m² − m′²) B₀.
            let rise = -b1 - 0.5 * (b0 + (s + fermion.mass.square - boson.mass.square) * slope);
            let mean = 0.5 * (kept[0] + kept[1]);
            mass_shift += flipped * b0 - mean * b1;
            for (normalisation, kept) in normalisation.iter_mut().zip(kept) {
                *normalisation += flipped * s * slope - mean * rise - 0.5 * kept * b1;
            }
        }
        Self { mass, s, emissions, mass_shift, normalisation }
    }
}

/// One triangle: the fermion `from` sheds x and keeps the exchanged line, the scalar turns x into y, and y and the
/// exchanged line make the fermion `to`.
struct Diagram<'a> {
    /// The exchanged line, x and y.
    lines: [&'a Line; 3],
    /// The masses of `from` and `to`.
    outer: [f64; 2],
    s: f64,
    integrals: Triangle,
}

impl Diagram<'_> {
    /// The terms in which `from` couples with its P_L, as their parts with P_L and with P_R. The vertices are those of
    /// `from`, of the scalar and of `to`.
    #[inline(always)]
    fn left_handed(&self, [[li, _], [l, r], [lo, ro]]: [RealChiral; 3]) -> RealChiral {
        let Self { lines: [exchanged, x, y], outer: [mi, mo], s, integrals: Triangle { c0, c: [ci, co], bubbles } } =
            *self;
        let with = |coupling: f64, same: f64, other: f64| [coupling * same, coupling * other];
        let sum =
            |terms: &[RealChiral]| terms[1..].iter().fold(terms[0], |sum, term| [sum[0] + term[0], sum[1] + term[1]]);
        let terms = if x.spin == Spin::Half {
            // The momenta of y and of x, between the outer spinors.
            let (of_y, of_x) = (|g| with(g, mo * (c0 + co), mi * ci), |g| with(g, mo * co, mi * (c0 + ci)));
            let masses = x.signed * y.signed * c0;
            if exchanged.is_vector() {
                let momenta = 0.5 * (bubbles[0] + bubbles[2] + (x.mass.square + y.mass.square - s) * c0);
                sum(&[
                    with(ro * (r * masses + l * momenta), 4.0, 0.0),
                    of_y(-2.0 * x.signed * lo * r),
                    of_x(-2.0 * y.signed * lo * l),
                ])
            } else {
                let momenta = bubbles[1] + exchanged.mass.square * c0 + sq(mo) * co + sq(mi) * ci;
                let both = with(-lo * r, momenta, mo * mi * (c0 + ci + co));
                sum(&[with(-lo * l, masses, 0.0), both, of_y(-x.signed * ro * l), of_x(-y.signed * ro * r)])
            }
        } else {
            let (flip, outer) = (exchanged.signed * c0, mo * mi * (ci + co));
            let terms = match (x.is_vector(), y.is_vector()) {
                (false, false) => [with(-lo, flip, 0.0), with(ro, mo * co, mi * ci)],
                (true, true) => [with(4.0 * ro, flip, 0.0), with(2.0 * lo, mo * co, mi * ci)],
                (true, false) => {
                    [with(2.0 * ro, flip * mo, -flip * mi), with(-2.0 * lo, ci * (sq(mo) - s) + co * sq(mo), -outer)]
                }
                (false, true) => {
                    [with(2.0 * lo, flip * mo, -flip * mi), with(-2.0 * ro, co * (s - sq(mi)) - ci * sq(mi), outer)]
                }
            };
            let [same, other] = sum(&terms);
            [l * same, l * other]
        };
        [li * terms[0], li * terms[1]]
    }
}

/// The irreducible parts of δl and δr, for the incoming scalar `field` that turns `from` into `to`. The lesser of its
/// couplings at tree level has the size `born`.
#[multiversion(targets("x86_64+avx2"))]
pub fn vertex(part: &Part, field: Field, [to, from]: [&FermionLeg; 2], born: f64) -> RealChiral {
    let (all, leg, shell) = (&*part.lines, part.leg(field), part.bubbles(field));
    let (mut triangles, mut sum) = (Triangles::new([from.s, shell.s, to.s], part.regulators.photon), [0.0; 2]);
    let (least, outer) = (if part.is_exact { 0.0 } else { NEGLIGIBLE * born / LOOP }, [from.mass, to.mass]);
    // At a neutral field each diagram has a mirror image, with l and r exchanged. One of the two is enough.
    let (is_mirrored, mut diagrams) = (field.charge() == 0, ArrayVec::<_, MOST_DIAGRAMS>::new());
    for (place, last) in to.emissions.iter().enumerate() {
        for first in &from.emissions[..if is_mirrored { place + 1 } else { from.emissions.len() }] {
            if first.boson == last.boson
                && let Some(middle) = leg.get(last.fermion, first.fermion)
            {
                diagrams.push((first, last, middle, [first.boson, first.fermion, last.fermion]));
            }
            if first.fermion == last.fermion
                && let Some(middle) = leg.get(last.boson, first.boson)
            {
                diagrams.push((first, last, middle, [first.fermion, first.boson, last.boson]));
            }
        }
    }
    for &(first, last, middle @ [l, r], [exchanged, x, y]) in &diagrams {
        let (lines, mut size) = ([&all[exchanged], &all[x], &all[y]], first.size * last.size * (l.abs() + r.abs()));
        if exchanged == first.fermion && lines[1].spin == lines[2].spin {
            // The coupling of these bosons is a mass, and the chirality flips on the line of fermions.
            size *=
                (lines[0].mass.root + outer[0] + outer[1]) / (shell.s + lines[1].mass.square + lines[2].mass.square);
        }
        if size < least {
            continue;
        }
        let integrals = part.triangle(&mut triangles, lines, [first.b0, shell.get(all, x, y).b0, last.b0]);
        let diagram = Diagram { lines, outer, s: shell.s, integrals };
        let ([li, ri], [lo, ro]) = (reversed(first.couplings, all[first.boson].is_vector()), last.couplings);
        let (left, right) =
            (diagram.left_handed([[li, ri], middle, [lo, ro]]), diagram.left_handed([[ri, li], [r, l], [ro, lo]]));
        let weight = if is_mirrored && x == y { 0.5 * LOOP } else { LOOP };
        sum = [sum[0] + weight * (left[0] + right[1]), sum[1] + weight * (left[1] + right[0])];
    }
    if is_mirrored { [sum[0] + field.parity() * sum[1], sum[1] + field.parity() * sum[0]] } else { sum }
}
