//! Many points of one model: where they lie, what is computed at each, and the row that reports it.

mod axis;
mod channels;
mod columns;
mod input;
pub mod parallel;
mod points;
mod row;
pub mod sheet;
mod start;

pub use axis::Axis;
pub use channels::{key, tag};
pub use columns::{Columns, Selection};
pub use input::Input;
pub use points::{Points, Sample, Shard};
pub use row::{RowFormat, Rows, Tally};
pub use start::{Scan, Start};
