//! The MSSM: its sparticles and their vertices, the spectrum from weak-scale parameters, and the hMSSM.

mod electroweakinos;
mod higgs_sector;
mod hmssm;
mod in_loops;
mod parameters;
mod pole_masses;
mod potential;
mod resummed;
mod scenarios;
pub mod self_energy;
mod sfermions;
mod sparticles;
mod spectrum;
mod squark_loops;
mod squark_masses;
#[cfg(test)]
pub mod tests;
mod validity;
mod vertices;

pub use electroweakinos::{charginos, neutralinos};
pub use hmssm::Hmssm;
pub use in_loops::gluino_couplings;
pub use parameters::{Gravitino, MssmParameters, Scheme, SoftMasses, TanBetaScale, Trilinears};
pub use sfermions::tachyon;
pub use sparticles::{Charginos, Neutralinos, SfermionPair, Sparticles};
pub use spectrum::{FullSpectrum, quartics_for};
pub use squark_loops::{SquarkLoops, loop_factor, loop_scale};
pub use vertices::Superpartners;
