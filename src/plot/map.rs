//! A plane of two inputs: bands of colour, with labelled contours over them.

use super::axis::{Ruler, extent};
use super::contour_labels::{self, Contour};
use super::field::Grid;
use super::line::{Position, px, rectangle, through};
use super::panel::{HEIGHT, Mark, Panel, WIDTH};
use super::text::{FONT_SIZE, INK, width};
use crate::scan::label::Label;
use anyhow::Result;
use itertools::{Itertools, chain};

/// One quantity over the grid.
pub struct Layer {
    pub title: Label,
    /// NaN where there is no result.
    pub values: Vec<f64>,
    /// In rising order.
    pub levels: Vec<f64>,
    pub is_log: bool,
}

pub struct Map<'a> {
    pub x: &'a Ruler,
    pub y: &'a Ruler,
    pub grid: &'a Grid,
    pub bands: Layer,
    /// These have only contours.
    pub overlays: &'a [Layer],
    /// Whether each point has a warning.
    pub warned: &'a [bool],
    /// Whether each point fills its cell, in place of the interpolated bands.
    pub has_cells: bool,
}

const BAR: [f64; 2] = [WIDTH + 14.0, WIDTH + 30.0];
const FAILED: &str = r##"class="failed" fill="#b4b4b4" fill-rule="evenodd""##;
/// The part of the colour scale that is light enough for black lines and labels.
const LIGHT_PART: f64 = 0.52;
/// The colours and dashes of the overlays.
const OVERLAYS: [(&str, &str); 3] = [("#b2182b", "7 3"), ("#542788", "1.5 2.5"), ("#7f3b08", "8 3 1.5 3")];

impl Layer {
    /// On a logarithmic scale the fourth root is interpolated. It follows a steep fall nearly as well as the logarithm,
    /// which beside a closed channel would push every contour up against the last open point.
    fn scaled(&self, value: f64) -> f64 {
        if self.is_log { value.abs().powf(0.25).copysign(value) } else { value }
    }

    fn field(&self, grid: &Grid) -> Vec<f64> {
        grid.completed(&self.values.iter().map(|&value| self.scaled(value)).collect_vec())
    }
}

impl Map<'_> {
    pub fn draw(&self, panel: &mut Panel) -> Result<()> {
        let limits = |centres: &[f64], length: f64| {
            <[f64; 2]>::from(extent(centres.iter().map(|centre| centre.clamp(0.0, length))).unwrap_or_default())
        };
        let (sides, ends) = (limits(&self.grid.columns, WIDTH), limits(&self.grid.rows, HEIGHT));
        let is_visible = |(x, y): Position| {
            (sides[0]..=sides[1]).contains(&x)
                && (ends[0]..=ends[1]).contains(&y)
                && !self.bands.values[self.grid.nearest((x, y))].is_nan()
        };
        let (mut lines, mut contours, mut key) = (Vec::new(), Vec::new(), Vec::new());
        let own = (!self.has_cells).then_some((&self.bands, (INK, "none"), 0.7));
        let overlays = self.overlays.iter().zip(OVERLAYS.into_iter().cycle()).map(|(layer, pen)| (layer, pen, 1.4));
        for (layer, (colour, dashes), weight) in chain!(own, overlays) {
            let pen = format!(r#"fill="none" stroke="{colour}" stroke-width="{weight}" stroke-dasharray="{dashes}""#);
            let (field, earlier) = (layer.field(self.grid), lines.len());
            for &level in &layer.levels {
                let rings = self.grid.rings(&field, layer.scaled(level))?;
                let pieces = contour_labels::pieces(&rings, is_visible);
                if !pieces.is_empty() {
                    let attributes = format!(r#"class="contour" data-level="{level}" stroke-linejoin="round" {pen}"#);
                    lines.push((attributes, rings.iter().map(|ring| through(ring)).collect::<String>()));
                    contours.push(Contour { label: Label::short_number(level), colour, pieces });
                }
            }
            key.extend((lines.len() > earlier && colour != INK).then(|| (Mark::Line(pen), layer.title.clone())));
        }
        let labels = contour_labels::place(&contours, is_visible, |at| self.warned[self.grid.nearest(at)].into());

        let field = self.bands.field(self.grid);
        let areas = self.bands.levels.iter().map(|&level| self.area(&field, self.bands.scaled(level)));
        let areas = chain!([Ok(rectangle(sides, ends))], areas).collect::<Result<Vec<_>>>()?;
        let hatched = self.area(&self.warned.iter().map(|&is_warned| is_warned.into()).collect_vec(), 0.5)?;
        let failed = self.area(&self.bands.values.iter().map(|value| value.is_nan().into()).collect_vec(), 0.5)?;
        panel.within(&areas[0], |panel| {
            areas.iter().enumerate().for_each(|(band, area)| panel.path(&self.paint(band), area));
            let holes: String = labels.iter().map(|label| through(&label.corners()) + "z").collect();
            panel.within(&(areas[0].clone() + &holes), |panel| {
                panel.hatch(&hatched);
                lines.iter().for_each(|(attributes, outline)| panel.path(attributes, outline));
            });
            panel.path(FAILED, &failed);
        });
        panel.texts.extend(labels);
        panel.frame(self.x, self.y);
        self.colour_bar(panel);

        key.extend((!hatched.is_empty()).then(|| (Mark::Hatch, Label::plain("warning"))));
        key.extend((!failed.is_empty()).then(|| (Mark::Patch(FAILED), Label::plain("no result"))));
        key.iter().fold(0.0, |x, (mark, label)| x + panel.key((x, -17.0), mark, label) + 20.0);
        Ok(())
    }

    fn area(&self, values: &[f64], level: f64) -> Result<String> {
        if self.has_cells { Ok(self.grid.cells(values, level)) } else { self.grid.area(values, level) }
    }

    /// Band 0 lies below the first level.
    fn paint(&self, band: usize) -> String {
        let shade = LIGHT_PART * band as f64 / self.bands.levels.len().max(1) as f64;
        format!(
            r##"class="band" fill="#{:x}" fill-rule="evenodd""##,
            colorous::YELLOW_GREEN_BLUE.eval_continuous(shade)
        )
    }

    /// A block for each band, with the levels between them. A quantity that does not change has its value there.
    fn colour_bar(&self, panel: &mut Panel) {
        let Layer { title, levels, values, .. } = &self.bands;
        let edge = |band: usize| HEIGHT * (1.0 - band as f64 / (levels.len() + 1) as f64);
        (0..=levels.len()).for_each(|band| panel.path(&self.paint(band), &rectangle(BAR, [0.0, edge(band)])));
        let constant = values.iter().find(|value| !value.is_nan()).filter(|_| levels.is_empty());
        let marks = levels.iter().zip((1..).map(edge)).chain(constant.zip(Some(HEIGHT / 2.0)));
        let (mut lines, mut widest) = (rectangle(BAR, [0.0, HEIGHT]), 0.0_f64);
        for (&level, y) in marks.step_by(levels.len() / 20 + 1) {
            let label = Label::short_number(level);
            lines += &format!("M{} {}h4", BAR[1], px(y));
            panel.text((BAR[1] + 8.0, y), 0.0, &label);
            widest = widest.max(width(&label, FONT_SIZE));
        }
        panel.outline(&lines);
        panel.upright(BAR[1] + widest + 23.0, title);
    }
}
