//! Partial widths, as pure functions of a model.
//!
//! `channels` makes a channel of each vertex at a Higgs boson, from the formulas in `born`, `off_shell`, `loop_induced`
//! and `corrections`.

mod born;
mod channels;
mod context;
mod corrections;
mod effective;
mod family;
mod gaps;
mod loop_induced;
mod off_shell;
mod table;
#[cfg(test)]
pub mod tests;
mod validity;
mod width;

pub use channels::{compute, possible_channels, top_quark};
pub use effective::{EffectiveCouplings, effective_couplings, yukawa_deltas};
pub use family::Family;
pub use gaps::gaps;
pub use off_shell::{quark_pair_edge, virtual_scalar};
pub use table::{Daughters, DecayTable, PartialWidth};
pub use width::Width;
