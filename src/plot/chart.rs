//! Curves with a legend.

use super::axis::Ruler;
use super::line::{Position, edges, rectangle, through};
use super::panel::{HEIGHT, Mark, Panel, WIDTH, across, down};
use super::pen::pens;
use crate::scan::label::Label;
use itertools::Itertools;

pub struct Curve {
    /// That of its channel or particle, which decides on its line.
    pub name: String,
    pub label: Label,
    /// `None` leaves a gap. On a logarithmic axis a zero lies just below the frame.
    pub points: Vec<Option<Position>>,
}

pub struct Chart {
    pub x: Ruler,
    pub y: Ruler,
    pub curves: Vec<Curve>,
    /// Whether each point has a warning.
    pub warned: Vec<bool>,
}

/// The most entries in a column of the legend.
const LEGEND_ROWS: usize = 18;

impl Chart {
    pub fn draw(&self, panel: &mut Panel) {
        let (pens, hatched) = (pens(self.curves.iter().map(|curve| curve.name.as_str())), self.hatched());
        panel.grid(&self.x, &self.y);
        panel.hatch(&hatched);
        panel.frame(&self.x, &self.y);
        panel.within(&rectangle([0.0, WIDTH], [-1.0, HEIGHT]), |panel| {
            for (row, (curve, pen)) in self.curves.iter().zip(&pens).enumerate() {
                // Dashes out of step let a curve show through one that covers it.
                let attributes =
                    format!(r#"class="curve" stroke-linejoin="round" stroke-dashoffset="{}" {pen}"#, 5 * row);
                panel.path(&attributes, &self.outline(curve));
            }
        });
        // The title of the axis names a curve that is alone.
        let lines = self.curves.iter().zip(pens).filter(|_| self.curves.len() > 1);
        let entries = lines.map(|(curve, pen)| (Mark::Line(pen), curve.label.clone()));
        let entries =
            entries.chain((!hatched.is_empty()).then(|| (Mark::Hatch, Label::plain("warning")))).collect_vec();
        let rows = entries.len().div_ceil(entries.len().div_ceil(LEGEND_ROWS).max(1)).max(1);
        let (mut x, spacing) = (WIDTH + 14.0, (HEIGHT / rows as f64).min(24.0));
        for column in entries.chunks(rows) {
            let place = |row: usize| (x, spacing * (row as f64 + 0.5));
            let widths = column.iter().enumerate().map(|(row, (mark, label))| panel.key(place(row), mark, label));
            x += widths.fold(0.0, f64::max) + 14.0;
        }
    }

    /// A line for each unbroken run of points.
    fn outline(&self, curve: &Curve) -> String {
        let height = |y: f64| if y > 0.0 || !self.y.is_log { down(&self.y, y) } else { HEIGHT + 3.0 };
        let piece = |run: &[Option<Position>]| {
            through(&run.iter().flatten().map(|&(x, y)| (across(&self.x, x), height(y))).collect_vec())
        };
        curve.points.split(Option::is_none).map(piece).collect()
    }

    /// The strips that reach from each point with a warning halfway to its neighbours.
    fn hatched(&self) -> String {
        let strips = self.curves.iter().flat_map(|curve| {
            let points = curve.points.iter().zip(&self.warned);
            let (centres, warned): (Vec<f64>, Vec<bool>) =
                points.filter_map(|(point, is_warned)| Some((across(&self.x, (*point)?.0), is_warned))).unzip();
            let strips = edges(&centres).into_iter().map(|edge| edge.clamp(0.0, WIDTH)).tuple_windows();
            strips.zip(warned).filter(|strip| strip.1).map(|((a, b), _)| [a.min(b), a.max(b)])
        });
        let strips = strips.filter(|[left, right]| left < right).sorted_by(|a, b| a[0].total_cmp(&b[0]));
        let joined = strips.coalesce(|a, b| if b[0] <= a[1] { Ok([a[0], a[1].max(b[1])]) } else { Err((a, b)) });
        joined.map(|sides| rectangle(sides, [0.0, HEIGHT])).collect()
    }
}
