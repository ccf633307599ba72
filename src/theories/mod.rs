//! From parameters to a model. Each theory is one folder, and [`Theory`] lists them.

pub mod extended;
pub mod mssm;
pub mod nmssm;
mod parameter;
mod point;
mod preset;
mod search;
mod solve;
pub mod standard;
pub mod two_doublets;

pub use parameter::Parameter;
pub use point::{Point, Theory};
pub use preset::Preset;
pub use solve::MEASURED_MASS;
