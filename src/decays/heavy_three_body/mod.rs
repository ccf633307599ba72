//! Decays of a heavy neutral boson into W⁺W⁻Z, t t̄ Z and t b W, at tree level.
//!
//! Only what the two-body channels leave out is counted. Where that remainder is negative it is no
//! channel, and lowers the two-body widths that lead to the same three particles.

mod dirac;
mod peaks;
mod quark_pair;
#[cfg(test)]
mod tests;
mod three_vectors;

use super::{Context, DecayTable, Width};
use crate::math::kinematics::velocity;
use crate::model::{Fermion, NeutralHiggs, Particle};
use crate::physics::Correction;
use quark_pair::QuarkPair;
use three_vectors::ThreeVectors;

/// Below the top threshold tbW counts as t t̄. Over this many GeV above it the remainder is faded in,
/// while the off-shell form of t t̄ is faded out.
const FADE_IN: f64 = 5.0;

/// A two-body channel, and the velocity with which its unstable daughter decays on into the three-body state.
type Cascade = ([Particle; 2], f64);

/// Adds the three channels to a table that already holds the two-body ones.
pub fn add(table: &mut DecayTable, context: &Context, higgs: &NeutralHiggs) {
    let Context { model, sm, .. } = *context;
    let (t, b, w, z) = (Particle::TOP, Particle::BOTTOM, Particle::W, Particle::Z);
    let (top, bottom) = (sm.mass[Fermion::Top], sm.mass[Fermion::Bottom]);
    table.add([w, w.anti(), z], Width::born(ThreeVectors::new(sm, higgs).width()));
    if higgs.mass <= 2.0 * top {
        return;
    }

    let remainder = QuarkPair::top_top_z(model, higgs).remainder();
    if remainder < 0.0 {
        let cascades = model.neutral.iter().map(|other| ([other.particle, z], velocity(other.mass, top, top)));
        lower(table, context, remainder, cascades);
    } else {
        table.add([t, t.anti(), z], Width::born(remainder));
    }

    let fade = ((higgs.mass - 2.0 * top) / FADE_IN).min(1.0);
    let remainder = fade * QuarkPair::top_bottom_w(model, higgs).remainder();
    if remainder < 0.0 {
        let charged = model.charged.as_ref().map_or(0.0, |charged| velocity(charged.mass, top, bottom));
        let cascades = [
            ([t, t.anti()], velocity(top, sm.inputs.m_w, bottom)),
            ([Particle::CHARGED_HIGGS, w.anti()], charged),
            ([Particle::CHARGED_HIGGS.anti(), w], charged),
        ];
        lower(table, context, 2.0 * remainder, cascades.into_iter());
    } else {
        table.add_with_conjugate([t, b.anti(), w.anti()], Width::born(remainder));
    }
}

/// Shares a negative `remainder` among `cascades`, in proportion to their widths times their velocities.
fn lower(table: &mut DecayTable, context: &Context, remainder: f64, cascades: impl Iterator<Item = Cascade> + Clone) {
    let sum: f64 = cascades.clone().map(|(daughters, velocity)| velocity * table.width(&daughters)).sum();
    for (daughters, velocity) in cascades.filter(|cascade| cascade.1 > 0.0) {
        if let Some(channel) = table.channels.iter_mut().find(|channel| channel.daughters[..] == daughters) {
            channel.width.scale(context.physics, Correction::ThreeBodyRemainder, || 1.0 + remainder * velocity / sum);
        }
    }
    table.total = table.channels.iter().map(|channel| channel.width.value()).sum();
}
