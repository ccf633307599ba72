//! The one-loop amplitudes of H → hh, and of a boson into another and a W or Z.

use super::legs::mixing_share;
use super::lines::{Bubbles, Line};
use super::loops::Closed;
use crate::math::tensor::Triangle;
use crate::model::Spin;
use crate::theories::two_doublets::{Background, Field, RealChiral};

const EVEN: [Field; 2] = [Field::LIGHT, Field::HEAVY];
const DECAY: [Field; 3] = [Field::HEAVY, Field::LIGHT, Field::LIGHT];

/// The weights with which the vertices of none to three fields across the vacuum make up that of three CP-even bosons.
fn weights(background: &Background, fields: [Field; 3]) -> [f64; 4] {
    let [[a1, a2], [b1, b2], [c1, c2]] = fields.map(|field| background.shares(field));
    [a1 * b1 * c1, a2 * b1 * c1 + a1 * b2 * c1 + a1 * b1 * c2, a1 * b2 * c2 + a2 * b1 * c2 + a2 * b2 * c1, a2 * b2 * c2]
}

/// The cubic coupling at tree level, as the part that the masses and α fix and the rest.
fn cubic(background: &Background, fields: [Field; 3]) -> [f64; 2] {
    let ([z1, _, z3, z4, z5, z6, z7], w) = (background.quartics.0, weights(background, fields));
    [3.0 * (z1 * w[0] + z6 * w[1]), (z3 + z4 + z5) * w[2] + 3.0 * z7 * w[3]].map(|term| background.sm.vev * term)
}

/// λ_Hhh in GeV at tree level.
pub fn higgs_pair_coupling(background: &Background) -> f64 {
    cubic(background, DECAY).iter().sum()
}

impl Closed<'_> {
    /// δλ_Hhh in GeV. The couplings that no mass fixes are given at the squared scale `given_at`.
    pub fn higgs_pair(self, given_at: f64) -> f64 {
        let background = &*self.part.background;
        let (vev, shells) = (background.sm.vev, EVEN.map(|field| self.part.bubbles(field)));
        let vertex = self.cubic(EVEN, shells);

        // The masses and α hold the loops already, so Z₁ and Z₆ lose what those have beyond the tadpoles.
        let share = mixing_share(shells[1].s, shells[0].s);
        let mixed = share * self.self_energy(EVEN, EVEN[0]) + (1.0 - share) * self.self_energy(EVEN, EVEN[1]);
        let [light, heavy] = EVEN.map(|field| self.self_energy([field; 2], field));
        let matrix = [[light, mixed], [mixed, heavy]];
        let (shares, w) = (EVEN.map(|field| background.shares(field)), weights(background, DECAY));
        // The part of the vertex with two fields along the vacuum has this one as its third.
        let third = shares.map(|[along, across]| w[0] * along + w[1] * across);
        let entry = |i: usize| shares[0][0] * matrix[0][i] + shares[1][0] * matrix[1][i] - self.tadpole(EVEN[i]) / vev;
        let counterterms = -3.0 * (third[0] * entry(0) + third[1] * entry(1)) / vev;

        // The potential holds the sparticles' part of the other couplings, and of the rest the logarithm of its scale.
        let held = |at_rest: &Bubbles| self.cubic([Field::ACROSS, Field::FREE], [at_rest; 2]);
        let held = match self.part.sparticles {
            Some(_) => held(self.part.bubbles(Field::FREE)),
            None => held(&Bubbles::of_scale(&self.part.lines, (self.part.regulators.mu2 / given_at).ln())),
        };

        let tree = |fields| cubic(background, fields).iter().sum::<f64>();
        let ([fixed, rest], [on_light, on_heavy]) =
            (cubic(background, DECAY), EVEN.map(|field| self.scalar_leg(field)));
        let legs = (fixed + rest) * (on_heavy.own + 2.0 * on_light.own)
            + on_heavy.mixed * tree([Field::LIGHT; 3])
            + 2.0 * on_light.mixed * tree([Field::HEAVY, Field::HEAVY, Field::LIGHT]);
        vertex + counterterms - held + legs + self.vacuum_shift() * (rest - fixed)
    }

    /// δg of −i g (p₁ − p₂)·ε, for two incoming scalars and an incoming vector, without real photons.
    pub fn with_vector(self, scalars @ [first, second]: [Field; 2], vector: Field) -> f64 {
        let background = &*self.part.background;
        let current = background.couplings(vector, None);
        let [on_first, on_second] = scalars.map(|field| self.scalar_leg(field));
        let normalisation = on_first.own + on_second.own + self.vector_leg(vector) - self.vacuum_shift();
        normalisation * current(second, first)
            + on_first.mixed * current(second, first.partner())
            + on_second.mixed * current(second.partner(), first)
            + self.current_loops([first, second, vector])
            - self.current_loops([second, first, vector])
    }

    /// The triangles of one direction, and the bubbles on the first leg.
    fn current_loops(self, fields: [Field; 3]) -> f64 {
        let shells = fields.map(|field| self.part.bubbles(field));
        let [p1, p2, k2] = shells.map(|bubbles| bubbles.s);
        let triangle =
            |[a, b, c]: [&Line; 3], [[l1, r1], [l2, r2], [left, right]]: [RealChiral; 3], triangle: &Triangle| {
                let Triangle { c0, c: [along, _], bubbles } = *triangle;
                if a.spin == Spin::Half {
                    let momenta = 0.5 * (bubbles[0] + bubbles[1] + (a.mass.square + c.mass.square - k2) * c0)
                        - along * (b.mass.square - 0.5 * (p1 + p2 - k2));
                    let half = |l1: f64, [l2, r2]: RealChiral, [left, right]: RealChiral| {
                        l1 * (r2 * (right * momenta - left * a.signed * c.signed * (along + c0))
                            - l2 * along * b.signed * (right * c.signed + left * a.signed))
                    };
                    return half(l1, [l2, r2], [left, right]) + half(r1, [r2, l2], [right, left]);
                }
                let open_line = 2.0 * (p1 + p2 - k2) * along;
                let integral = match [a.is_vector(), b.is_vector(), c.is_vector()] {
                    [false, false, false] => along,
                    [true, true, true] => 2.0 * along,
                    [false, true, false] => open_line,
                    // The second term is the magnetic moment.
                    [true, false, true] => open_line - 4.0 * k2 * c0,
                    // The outer vector ends the line of vector bosons, whose other end is the first leg or the second.
                    [true, false, false] | [false, true, true] => -c0,
                    [true, true, false] | [false, false, true] => c0,
                };
                integral * l1 * l2 * left
            };
        let bubbles = self.pairs(self.part.seagulls([fields[2], fields[1]]), self.part.leg(fields[0]), |pair| {
            -pair.vertices[0][0] * pair.vertices[1][0] * pair.bubble(shells[0]).b0
        });
        bubbles + self.triangles(fields, shells, triangle)
    }
}
