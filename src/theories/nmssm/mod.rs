//! What a singlet adds to the MSSM (arXiv:0910.1785, with the signs of SLHA2):
//!
//! W = −(μ + λS) H_u⁰H_d⁰ + κS³/3 + μ′S²/2 + ξ_F S, and V_soft = −λA_λ S H_u⁰H_d⁰ + κA_κ S³/3 + h.c. + …
//!
//! The other soft terms enter only the masses, which a spectrum gives. [`super::extended`] builds the model.

mod potential;
mod vertices;

pub use potential::Singlet;
pub use vertices::SingletTerms;
