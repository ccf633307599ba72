//! One panel: its frame, and all that is drawn in and around it.

use super::axis::Ruler;
use super::line::{Position, px, rectangle};
use super::text::{FONT_SIZE, Text, width};
use crate::scan::label::Label;

/// The size of the area that holds a panel's data, in pixels.
pub const WIDTH: f64 = 440.0;
pub const HEIGHT: f64 = 340.0;
/// The length of the line or patch before an entry of a key.
pub const SAMPLE: f64 = 30.0;

const HATCH: &str = r##"class="warning" fill="none" stroke="#6e6e6e" stroke-width="0.5""##;
const HATCH_SPACING: usize = 10;

/// The origin is the upper left corner of the data.
#[derive(Default)]
pub struct Panel {
    /// Its place on the page, which keeps the names of its clipping paths apart.
    index: usize,
    pub shapes: String,
    /// These lie above the shapes.
    pub texts: Vec<Text>,
}

/// The position of a value along the horizontal axis.
pub fn across(axis: &Ruler, value: f64) -> f64 {
    WIDTH * axis.fraction(value)
}

/// The position of a value along a vertical axis.
pub fn down(axis: &Ruler, value: f64) -> f64 {
    HEIGHT * (1.0 - axis.fraction(value))
}

impl Panel {
    pub fn new(index: usize) -> Self {
        Self { index, ..Self::default() }
    }

    pub fn path(&mut self, attributes: &str, outline: &str) {
        if !outline.is_empty() {
            self.shapes += &format!("<path {attributes} d=\"{outline}\"/>\n");
        }
    }

    pub fn outline(&mut self, outline: &str) {
        self.path(r##"fill="none" stroke="#000""##, outline);
    }

    pub fn text(&mut self, at: Position, anchor: f64, label: &Label) {
        self.texts.push(Text::new(label.clone(), at, anchor));
    }

    /// The title of a vertical axis.
    pub fn upright(&mut self, x: f64, label: &Label) {
        self.texts.push(Text { angle: -90.0, ..Text::new(label.clone(), (x, HEIGHT / 2.0), 0.5) });
    }

    /// Shows of what `draw` draws only the part that an odd number of the rings of `area` enclose.
    pub fn within(&mut self, area: &str, draw: impl FnOnce(&mut Self)) {
        let id = format!("clip{}-{}", self.index, self.shapes.matches("<clipPath").count());
        self.shapes += &format!("<clipPath id=\"{id}\"><path clip-rule=\"evenodd\" d=\"{area}\"/></clipPath>\n");
        self.shapes += &format!("<g clip-path=\"url(#{id})\">\n");
        draw(self);
        self.shapes += "</g>\n";
    }

    /// Marks where points have a warning. These are plain lines, since viewers blur a pattern, and the border shows
    /// an area that is too small for them.
    pub fn hatch(&mut self, area: &str) {
        if !area.is_empty() {
            self.within(area, |panel| panel.diagonals((0.0, 0.0), (WIDTH, HEIGHT)));
            self.path(HATCH, area);
        }
    }

    fn diagonals(&mut self, (x, y): Position, (width, height): Position) {
        let line = |sum: usize| {
            let (first, last) = ((sum as f64 - height).max(0.0), width.min(sum as f64));
            format!("M{} {}l{} {}", px(x + first), px(y + sum as f64 - first), last - first, first - last)
        };
        let sums = (HATCH_SPACING / 2..(width + height) as usize).step_by(HATCH_SPACING);
        self.path(HATCH, &sums.map(line).collect::<String>());
    }

    /// An entry of a key that starts at this place. Gives its width.
    pub fn key(&mut self, (x, y): Position, mark: &Mark, label: &Label) -> f64 {
        let patch = rectangle([x, x + SAMPLE], [y - 6.0, y + 6.0]);
        match mark {
            Mark::Line(pen) => self.path(pen, &format!("M{} {}h{SAMPLE}", px(x), px(y))),
            Mark::Patch(paint) => self.path(paint, &patch),
            Mark::Hatch => self.diagonals((x, y - 6.0), (SAMPLE, 12.0)),
        }
        if !matches!(mark, Mark::Line(_)) {
            self.path(r##"fill="none" stroke="#555" stroke-width="0.5""##, &patch);
        }
        self.text((x + SAMPLE + 7.0, y), 0.0, label);
        SAMPLE + 7.0 + width(label, FONT_SIZE)
    }

    /// Faint lines at the labelled ticks.
    pub fn grid(&mut self, x: &Ruler, y: &Ruler) {
        let major = |axis: &Ruler| axis.ticks().into_iter().filter(|tick| tick.label.is_some());
        let vertical = major(x).map(|tick| format!("M{} 0v{HEIGHT}", px(across(x, tick.value))));
        let horizontal = major(y).map(|tick| format!("M0 {}h{WIDTH}", px(down(y, tick.value))));
        self.path(r##"stroke="#e6e6e6""##, &vertical.chain(horizontal).collect::<String>());
    }

    /// The box, with ticks, labels and titles.
    pub fn frame(&mut self, x: &Ruler, y: &Ruler) {
        let (mut lines, mut widest) = (rectangle([0.0, WIDTH], [0.0, HEIGHT]), 0.0_f64);
        let length = |label: &Option<Label>| if label.is_some() { 6 } else { 3 };
        let mut free = f64::NEG_INFINITY;
        for tick in x.ticks() {
            let position = px(across(x, tick.value));
            lines += &format!("M{position} {HEIGHT}v{}", length(&tick.label));
            // Of long labels that would touch, every other one is left out.
            if let Some(label) = tick.label.filter(|label| position - width(label, FONT_SIZE) / 2.0 > free) {
                self.text((position, HEIGHT + 17.0), 0.5, &label);
                free = position + width(&label, FONT_SIZE) / 2.0 + 4.0;
            }
        }
        for tick in y.ticks() {
            let position = px(down(y, tick.value));
            lines += &format!("M0 {position}h-{}", length(&tick.label));
            if let Some(label) = tick.label {
                self.text((-9.0, position), 1.0, &label);
                widest = widest.max(width(&label, FONT_SIZE));
            }
        }
        self.outline(&lines);
        self.text((WIDTH / 2.0, HEIGHT + 40.0), 0.5, &x.title);
        self.upright(-widest - 25.0, &y.title);
    }
}

/// What stands before an entry of a key, with the attributes of its path.
pub enum Mark {
    Line(String),
    Patch(&'static str),
    Hatch,
}
