//! Decays of a heavy neutral boson into W⁺W⁻Z, t t̄ Z and t b W, at tree level.

mod dirac;
mod peaks;
mod quark_pair;
#[cfg(test)]
mod tests;
mod three_vectors;
