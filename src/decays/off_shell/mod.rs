//! Decays through a virtual particle, and the passage to the on-shell widths.

pub mod heavy_three_body;
mod scalar;
pub mod threshold;
pub mod top_pair;
pub mod two_vectors;
pub mod vector;

pub use scalar::{quark_pair_edge, virtual_scalar};
pub use threshold::{Threshold, opening};
pub use vector::Vector;
