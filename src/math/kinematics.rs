//! Two-body phase space.

use std::f64::consts::PI;

/// The Källén function λ(a, b, c) of three squared masses.
#[inline]
pub fn kallen(a: f64, b: f64, c: f64) -> f64 {
    (a - b - c) * (a - b - c) - 4.0 * b * c
}

/// λ^½(1, m₁²/M², m₂²/M²) = 2|p|/M, in a form that does not cancel; zero if the decay is closed.
#[inline(always)]
pub fn velocity(mass: f64, m1: f64, m2: f64) -> f64 {
    let (sum, difference) = (m1 + m2, m1 - m2);
    let root = ((mass - sum) * (mass + sum) * (mass - difference) * (mass + difference)).sqrt() / (mass * mass);
    if mass <= sum { 0.0 } else { root }
}

/// Γ/Σ|ℳ|² for a scalar that decays into two distinct particles, in GeV⁻¹.
#[inline]
pub fn two_body(mass: f64, m1: f64, m2: f64) -> f64 {
    velocity(mass, m1, m2) / (16.0 * PI * mass)
}
