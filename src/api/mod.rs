//! The public interface: opaque views of the private modules.

mod decays;
mod model;
mod options;
mod scan;
mod slha;
mod table;

pub use decays::Decays;
pub use model::Model;
pub use options::{Options, Physics, Spectrum};
pub use scan::{Columns, Scan};
pub use slha::Slha;
pub use table::{Channel, Table, Uncertainty};

use crate::model::Particle;

/// The PDG code of a particle, by the name that the tables give it, such as `"h"`, `"bbar"`, `"W+"` or `"~t_1"`.
///
/// ```
/// assert_eq!(hdecay_slha::pdg_code("tau+"), Some(-15));
/// ```
pub fn pdg_code(name: &str) -> Option<i32> {
    Particle::named(name).map(|particle| particle.0)
}
