//! Figures of a scan's columns, as SVG, PNG or PDF.
//!
//! The SVG is written here and not by a plotting crate: `plotters` sets a label as one plain string, so it has no
//! subscripts or overbars, and a figure needs only lines, areas and text.

mod axis;
mod caption;
mod chart;
mod contour_labels;
mod field;
mod figure;
mod line;
mod map;
mod page;
mod panel;
mod pen;
mod request;
mod text;

pub use axis::{Scale, View, is_wide};
pub use caption::fixed_inputs;
pub use figure::{Figure, Spot};
pub use page::{Page, Picture};
pub use request::{Overlay, Plan, Request, Shown};
