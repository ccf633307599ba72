//! The singlet's terms of the tree-level potential.
//!
//! With σ = S − ⟨S⟩, the singlino's mass m and the bilinears x = (|Φ₁|², |Φ₂|², Re Φ₁†Φ₂, Im Φ₁†Φ₂), they are x·G(σ) + U(σ):
//!
//! x·G = |μ + λσ|² (x₁ + x₂) − 2λ Re[Φ₁†Φ₂ (mσ* + κσ*² + A_λσ)], and U ∋ 2κm |σ|² Re σ + ⅔ κA_κ Re σ³.
//!
//! An argument is a boson's share s of the singlet, with σ ∋ sΦ/√2.

use crate::math::{Complex, sq};
use std::f64::consts::SQRT_2;

/// The singlet's parameters at the SUSY scale, with masses in GeV.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Singlet {
    pub lambda: f64,
    pub kappa: f64,
    pub a_lambda: f64,
    pub a_kappa: f64,
    /// The singlino's entry of the mass matrix, 2κ⟨S⟩ + μ′.
    pub singlino_mass: f64,
}

impl Singlet {
    pub const DECOUPLED: Self = Self { lambda: 0.0, kappa: 0.0, a_lambda: 0.0, a_kappa: 0.0, singlino_mass: 0.0 };

    /// The derivative of G by a boson, at the effective μ.
    pub fn slope(&self, mu: f64, s: Complex) -> [f64; 4] {
        let mixed = self.singlino_mass * s.conj() + self.a_lambda * s;
        [mu * s.re, mu * s.re, -mixed.re, mixed.im].map(|term| SQRT_2 * self.lambda * term)
    }

    /// The derivative of G by two bosons.
    pub fn curvature(&self, a: Complex, b: Complex) -> [f64; 4] {
        let (common, mixed) = (sq(self.lambda) * (a * b.conj()).re, 2.0 * self.lambda * self.kappa * (a * b).conj());
        [common, common, -mixed.re, mixed.im]
    }

    /// The derivative of U by three bosons is the sum of this over their cyclic orders.
    pub fn own_term(&self, [a, b, c]: [Complex; 3]) -> f64 {
        SQRT_2 * self.kappa * (self.singlino_mass * a.re * (b * c.conj()).re + self.a_kappa / 3.0 * (a * b * c).re)
    }
}
