//! Many points of one model: where they lie, what is computed at each, and the row that reports it.

#[cfg(feature = "cli")]
mod axis;
mod catalogue;
pub mod channels;
mod columns;
#[cfg(feature = "cli")]
pub mod label;
#[cfg(feature = "cli")]
mod latex;
#[cfg(feature = "cli")]
mod notation;
mod observable;
#[cfg(feature = "cli")]
pub mod parallel;
#[cfg(feature = "cli")]
mod points;
#[cfg(feature = "cli")]
mod row;
#[cfg(feature = "cli")]
pub mod sheet;
mod slice;

pub use catalogue::{Catalogue, Selection};
pub use columns::ColumnSet;
pub use observable::{Aspect, Column, Observable};
pub use slice::Slice;
#[cfg(feature = "cli")]
pub use {
    axis::Axis,
    latex::Tabular,
    notation::{Notation, Symbol},
    points::{Points, Sample, Shard},
    row::{Layout, RowFormat, Rows, Tally},
};
