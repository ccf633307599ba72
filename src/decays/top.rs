//! The top quark into bW⁺ and bH⁺.

use super::{Context, DecayTable, Width};
use crate::math::kinematics::velocity;
use crate::math::polylog::li2;
use crate::math::sq;
use crate::model::{ChargedHiggs, Cp, Fermion, Particle, StandardModel};
use crate::physics::Correction;
use crate::qcd::at_scale;
use std::f64::consts::PI;

pub fn decays(context: &Context) -> DecayTable {
    let mut table = DecayTable::new(Particle::TOP, context.sm.mass[Fermion::Top], 2);
    table.add([Particle::BOTTOM, Particle::W], to_w(context));
    if let Some(higgs) = &context.model.charged {
        table.add([Particle::BOTTOM, Particle::CHARGED_HIGGS], to_charged_higgs(context, higgs));
    }
    table
}

/// Γ(t → bW) at leading order for a top quark of mass `top`, and V_tb = 1.
pub fn born_to_w(sm: &StandardModel, top: f64) -> f64 {
    let (m_b, m_w) = (sm.mass[Fermion::Bottom], sm.inputs.m_w);
    let (b, w) = (sq(m_b / top), sq(m_w / top));
    top * sq(top / sm.vev) / (16.0 * PI) * velocity(top, m_b, m_w) * (sq(1.0 - b) + w * (1.0 + b - 2.0 * w))
}

/// QCD corrections for m_b = 0: NLO with the W mass, and NNLO at the physical M_W/m_t.
fn to_w(context: &Context) -> Width {
    let Context { sm, physics, .. } = *context;
    let top = sm.mass[Fermion::Top];
    let mut width = Width::born(sq(sm.mixing(Fermion::Top, Fermion::Bottom)) * born_to_w(sm, top));
    let [_, nlo, nnlo] = at_scale(
        [1.0, w_nlo(sq(sm.inputs.m_w / top)), (7.978 * 5.0 - 110.4176) / 4.0],
        [0.0; 2],
        5,
        physics.scale_factor,
    );
    let (a, born) = (context.strong_coupling(5, top), width.value());
    width.correct(physics, Correction::TopNlo, |value| value + born * nlo * a);
    width.correct(physics, Correction::TopNnlo, |value| value + born * nnlo * a * a);
    width
}

/// The coefficient of α_s/π in t → bW, at w = M_W²/m_t² (Jeżabek and Kühn).
fn w_nlo(w: f64) -> f64 {
    let logarithms =
        4.0 * w * (1.0 + w) * (1.0 - 2.0 * w) * w.ln() + 2.0 * sq(1.0 - w) * (5.0 + 4.0 * w) * (-w).ln_1p();
    let rest = (logarithms - (1.0 - w) * (5.0 + 9.0 * w - 6.0 * w * w)) / (2.0 * sq(1.0 - w) * (1.0 + 2.0 * w));
    -2.0 / 3.0 * (PI * PI + 2.0 * (li2(w) - li2(1.0 - w)) + rest)
}

/// The same in t → bH⁺, at h = M²/m_t², for the coupling m_t cot β with the pole mass (Czarnecki and Davidson).
fn higgs_nlo(h: f64) -> f64 {
    let (ln, ln_rest) = (h.ln(), (-h).ln_1p());
    let logarithms = ln * (ln_rest - h / (1.0 - h)) + (1.0 / h - 2.5) * ln_rest;
    8.0 / 3.0 * (li2(1.0 - h) + 0.5 * logarithms - PI * PI / 3.0 + 9.0 / 8.0)
}

fn to_charged_higgs(context: &Context, higgs: &ChargedHiggs) -> Width {
    let Context { sm, physics, .. } = *context;
    let (top, pole) = (sm.mass[Fermion::Top], sm.mass[Fermion::Bottom]);
    let common =
        sq(sm.mixing(Fermion::Top, Fermion::Bottom) / sm.vev) * top / (16.0 * PI) * velocity(top, pole, higgs.mass);
    if common == 0.0 {
        return Width::default();
    }
    let h = sq(higgs.mass / top);
    let (energy, up) = (1.0 + sq(pole / top) - h, top * higgs.yukawa[Fermion::Top]);
    let width_for = |m_b: f64, g_b: f64, [left, right, mixed]: [f64; 3]| {
        common * (energy * (left * sq(up) + right * sq(m_b * g_b)) + mixed * 4.0 * up * g_b * sq(m_b) / top)
    };
    let coupling = context.resum(higgs.yukawa[Fermion::Bottom], Cp::Odd, higgs.doublet, Fermion::Bottom);
    let mut width = Width::born(width_for(pole, coupling.tree, [1.0; 3]));
    for (correction, g_b) in coupling.steps() {
        width.correct(physics, correction, |_| width_for(pole, g_b, [1.0; 3]));
    }
    let m_b =
        if physics.has(Correction::RunningMass) { sm.running_mass(Fermion::Bottom, context.scale(top)) } else { pole };
    width.correct(physics, Correction::RunningMass, |_| width_for(m_b, coupling.resummed, [1.0; 3]));
    width.correct(physics, Correction::TopNlo, |_| {
        let (a, nlo) = (context.strong_coupling(5, top), higgs_nlo(h));
        // The interference vanishes with m_b, and gets only the logarithm of its running.
        let ln = 4.0 * physics.scale_factor.ln();
        width_for(m_b, coupling.resummed, [nlo, nlo + 8.0 / 3.0 + ln, ln].map(|term| 1.0 + a * term))
    });
    width
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn a_light_w_decays_like_its_goldstone_boson() {
        let exact = 5.0 / 3.0 - 4.0 * PI * PI / 9.0;
        assert_relative_eq!(w_nlo(1e-9), exact, max_relative = 1e-6);
        assert_relative_eq!(higgs_nlo(1e-9), exact, max_relative = 1e-6);
    }
}
