//! What the loops do to the outer bosons, and to the vacuum expectation value.

use super::loops::Closed;
use super::part::ScalarLeg;
use crate::math::tensor::Bubble;
use crate::math::{LOOP, sq};
use crate::model::Spin;
use crate::theories::two_doublets::Field;

/// The part of the mixing between two states that falls to the one of squared mass `own`.
///
/// The given mixing angle is exact for the lighter state, so the heavier takes nearly all. A Goldstone boson counts as
/// massless, which by a Ward identity includes the mixing with its vector boson.
pub fn mixing_share(own: f64, other: f64) -> f64 {
    sq(own) / (sq(own) + sq(other))
}

impl Closed<'_> {
    pub fn scalar_leg(self, field: Field) -> ScalarLeg {
        // A negative field has the leg of the positive one.
        let field = field.positive();
        let new = || {
            let share = mixing_share(self.part.bubbles(field).s, self.part.bubbles(field.partner()).s);
            ScalarLeg { own: 0.5 * self.slope(field, field), mixed: share * self.slope(field, field.partner()) }
        };
        if self.reach.is_some() { new() } else { *self.part.scalar_legs[field.0].get_or_init(new) }
    }

    /// −Π(0)/M² of the Z or the W, which by a Ward identity is the slope of its Goldstone boson's self-energy.
    fn at_rest(self, vector: Field) -> f64 {
        let goldstone = if vector == Field::Z { Field::GOLDSTONE } else { Field::CHARGED_GOLDSTONE };
        let new = || self.slope(goldstone, goldstone);
        if self.reach.is_some() {
            new()
        } else {
            *self.part.vectors_at_rest[usize::from(vector == Field::Z)].get_or_init(new)
        }
    }

    /// δv/v from the v of G_F to that of the Lagrangian.
    ///
    /// Besides the W's self-energy, the muon's decay has only its boxes in this gauge. Those with sparticles, and their
    /// vertices, fall as M_W²/m² and are left out.
    pub fn vacuum_shift(self) -> f64 {
        let (sm, s2) = (&self.part.sm, self.part.sm.sin2_w);
        let boxes = LOOP * sq(sm.weak_coupling()) * (2.0 + (2.0 - 0.5 / s2) * (1.0 - s2).ln());
        0.5 * (self.at_rest(Field::W) + if self.part.sparticles.is_none() { boxes } else { 0.0 })
    }

    /// δβ from the tan β of two doublets without sparticles, where that is the given one, to the MSSM's. The sparticles
    /// mix the doublets' kinetic terms, and that theory has them normalised anew (arXiv:1805.00867).
    pub fn angle_shift(self) -> f64 {
        let is_effective = self
            .part
            .sparticles
            .as_ref()
            .is_some_and(|sparticles| sparticles.parameters.scheme.has_effective_tan_beta());
        if is_effective { 0.5 * self.slope(Field::ALONG, Field::ACROSS) } else { 0.0 }
    }

    /// The relative shift of a coupling 2M_V/v to an outer vector boson, without that of v.
    pub fn vector_leg(self, vector: Field) -> f64 {
        let (shell, rest) = (self.part.bubbles(vector), self.part.bubbles(Field::GOLDSTONE));
        let s = shell.s;
        // Π′(s) − [Π(s) − Π(0)]/s, for each of the functions that Π is made of.
        let running = self.pairs(self.part.leg(vector), self.part.leg(vector.anti()), |pair| {
            if pair.heavier() > 1e4 * s {
                return 0.0;
            }
            let ([a, b], [[l1, r1], [l2, r2]]) = (pair.lines, pair.vertices);
            let bubbles @ [on_shell, at_rest] = [pair.bubble(shell), pair.bubble(rest)];
            let (sum, difference) = (a.mass.square + b.mass.square, a.mass.square - b.mass.square);
            let chord = Bubble::chord([s, 0.0], bubbles, pair.heavier());
            let (bubble, times_s) = (on_shell.slope - chord, s * on_shell.slope);
            let scalars = (2.0 * sum * bubble - times_s - sq(difference) * (bubble - chord + at_rest.slope) / s) / 3.0;
            let product = l1 * l2;
            match (a.spin, b.spin) {
                (Spin::Half, _) => {
                    let flipped = 2.0 * a.signed * b.signed * (l1 * r2 + r1 * l2);
                    -(product + r1 * r2) * (scalars + times_s - sum * bubble) - flipped * bubble
                }
                (Spin::Zero, Spin::Zero) => product * scalars,
                (Spin::One, Spin::One) => product * (2.0 * scalars + 8.0 * times_s),
                _ => -product * bubble,
            }
        });
        0.5 * (running + self.at_rest(vector))
    }
}
