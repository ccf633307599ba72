//! Setting labels: their widths, and their SVG as text or as outlines.
//!
//! The font is DejaVu Sans, under the free licence of Bitstream Vera. It is wider than the fonts that a viewer is likely
//! to put in its place, so what fits here fits there.

use super::line::{Position, px};
use crate::scan::label::{Label, Style, TILDE};
use std::fmt::{self, Write};
use std::sync::LazyLock;
use ttf_parser::{Face, GlyphId, OutlineBuilder};

static FONT: LazyLock<Face> = LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the font is built in"));

/// The size of ordinary text, in pixels.
pub const FONT_SIZE: f64 = 14.0;
pub const INK: &str = "#000";

/// One line on the page.
pub struct Text {
    pub label: Label,
    /// Where it is anchored, at half the height of its capitals.
    pub at: Position,
    /// How much of its width lies before that place: 0, ½ or 1.
    pub anchor: f64,
    /// Clockwise, in degrees.
    pub angle: f64,
    pub size: f64,
    pub colour: &'static str,
}

/// A stretch of one style. Lengths are in units of the label's size.
struct Run {
    style: Style,
    text: String,
    size: f64,
    left: f64,
    right: f64,
    /// How far it lies below the baseline.
    drop: f64,
}

/// A superscript stands above the subscript that it follows.
fn runs(label: &Label) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (style, text) in label.runs() {
        let (size, drop) = match style {
            Style::Sub => (0.72, 0.25),
            Style::Sup => (0.72, -0.42),
            Style::Text | Style::Math | Style::Bar => (1.0, 0.0),
        };
        let left = match runs.last() {
            Some(last) if (last.style, style) == (Style::Sub, Style::Sup) => last.left,
            _ => end(&runs),
        };
        runs.push(Run { style, size, left, right: left + size * text.chars().map(advance).sum::<f64>(), drop, text });
    }
    runs
}

fn end(runs: &[Run]) -> f64 {
    runs.iter().map(|run| run.right).fold(0.0, f64::max)
}

pub fn width(label: &Label, size: f64) -> f64 {
    size * end(&runs(label))
}

fn in_ems(units: impl Into<f64>) -> f64 {
    units.into() / f64::from(FONT.units_per_em())
}

/// A character that the font lacks counts as a square.
fn advance(character: char) -> f64 {
    FONT.glyph_index(character).and_then(|glyph| FONT.glyph_hor_advance(glyph)).map_or(1.0, in_ems)
}

/// A character that cannot be drawn as an outline.
pub fn missing(label: &Label) -> Option<char> {
    label.text().chars().find(|&character| !character.is_whitespace() && FONT.glyph_index(character).is_none())
}

/// The lines of a label, broken at its spaces or, in a word that fills a line, anywhere.
pub fn wrapped(label: &Label, size: f64, room: f64) -> Vec<Label> {
    let fits = |label: &Label| width(label, size) <= room;
    let mut lines = Vec::new();
    for paragraph in label.0.split(|it| it.1 == '\n').filter(|paragraph| !paragraph.is_empty()) {
        let mut line = Label::default();
        for word in paragraph.split_inclusive(|&it| it == (Style::Text, ' ')) {
            let length = if fits(&Label(word.to_vec())) { word.len() } else { 1 };
            for piece in word.chunks(length).map(|piece| Label(piece.to_vec())) {
                if !fits(&(line.clone() + piece.clone())) {
                    lines.push(std::mem::take(&mut line));
                }
                line = line + piece;
            }
        }
        lines.push(line);
    }
    lines.iter_mut().for_each(|line| _ = line.0.pop_if(|last| last.1 == ' '));
    lines
}

impl Text {
    pub fn new(label: Label, at: Position, anchor: f64) -> Self {
        Self { label, at, anchor, angle: 0.0, size: FONT_SIZE, colour: INK }
    }

    /// The corners of the box that holds it.
    pub fn corners(&self) -> [Position; 4] {
        let (width, height) = (width(&self.label, self.size), 0.6 * self.size);
        let ((sin, cos), left) = (self.angle.to_radians().sin_cos(), -self.anchor * width);
        let (left, right) = (left - 2.0, left + width + 2.0);
        [(left, -height), (right, -height), (right, height), (left, height)]
            .map(|(x, y)| (self.at.0 + x * cos - y * sin, self.at.1 + x * sin + y * cos))
    }

    fn baseline(&self) -> Position {
        (px(self.at.0), px(self.at.1 + 0.35 * self.size))
    }

    /// The attributes of its colour and its angle.
    fn attributes(&self) -> String {
        let (angle, x, y) = (px(self.angle), px(self.at.0), px(self.at.1));
        let turn = if angle == 0.0 { String::new() } else { format!(r#" transform="rotate({angle} {x} {y})""#) };
        if self.colour == INK { turn } else { format!(r#" fill="{}"{turn}"#, self.colour) }
    }

    /// As text in the viewer's font. Scripts move by `dy`, because Firefox has no `baseline-shift`.
    pub fn element(&self) -> String {
        let ((x, y), anchor) = (self.baseline(), ["start", "middle", "end"][(2.0 * self.anchor) as usize]);
        let mut out =
            format!(r#"<text x="{x}" y="{y}" text-anchor="{anchor}" font-size="{}"{}>"#, self.size, self.attributes());
        let mut pen = (0.0, 0.0);
        for Run { style, text, size, left, right, drop } in runs(&self.label) {
            let shifts =
                [("dx", left - pen.0), ("dy", drop - pen.1), ("font-size", if size < 1.0 { size } else { 0.0 })];
            let shifts = shifts.into_iter().filter(|shift| shift.1 != 0.0);
            let mut attributes: String =
                shifts.map(|(name, ems)| format!(r#" {name}="{}""#, px(ems * self.size))).collect();
            attributes.extend((style == Style::Bar).then_some(r#" text-decoration="overline""#));
            let text = Escaped(&text);
            out += &if attributes.is_empty() { text.to_string() } else { format!("<tspan{attributes}>{text}</tspan>") };
            pen = (right, drop);
        }
        out + "</text>"
    }

    /// As a shape, which needs no font.
    pub fn outline(&self) -> String {
        let (mut pen, (x, y)) = (Pen::default(), self.baseline());
        let x = x - self.anchor * width(&self.label, self.size);
        for run in runs(&self.label) {
            pen.origin = (x + run.left * self.size, y + run.drop * self.size);
            pen.scale = in_ems(run.size * self.size);
            let mut characters = run.text.chars().peekable();
            while let Some(character) = characters.next() {
                let accent = characters.next_if_eq(&TILDE).or((run.style == Style::Bar).then_some('¯'));
                if let Some(glyph) = FONT.glyph_index(character) {
                    pen.draw(glyph, accent.and_then(|accent| FONT.glyph_index(accent)));
                }
                pen.origin.0 += advance(character) * run.size * self.size;
            }
        }
        format!(r#"<path{} d="{}"/>"#, self.attributes(), pen.path)
    }
}

/// Copies glyphs into the data of a path.
#[derive(Default)]
struct Pen {
    path: String,
    origin: Position,
    /// Pixels for a unit of the font.
    scale: f64,
}

impl Pen {
    fn draw(&mut self, glyph: GlyphId, accent: Option<GlyphId>) {
        /// The space under an accent, in units of the font.
        const GAP: i16 = 170;
        let (letter, origin) = (FONT.outline_glyph(glyph, self), self.origin);
        if let (Some(letter), Some(accent)) = (letter, accent)
            && let Some(mark) = FONT.glyph_bounding_box(accent)
        {
            self.origin.0 += self.scale * f64::from(letter.x_min + letter.x_max - mark.x_min - mark.x_max) / 2.0;
            self.origin.1 -= self.scale * f64::from(letter.y_max + GAP - mark.y_min);
            FONT.outline_glyph(accent, self);
            self.origin = origin;
        }
    }

    fn add(&mut self, command: char, points: &[(f32, f32)]) {
        self.path.push(command);
        for &(x, y) in points {
            let (x, y) = (self.origin.0 + self.scale * f64::from(x), self.origin.1 - self.scale * f64::from(y));
            let _ = write!(self.path, "{x:.2} {y:.2} ");
        }
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.add('M', &[(x, y)]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add('L', &[(x, y)]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.add('Q', &[(x1, y1), (x, y)]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.add('C', &[(x1, y1), (x2, y2), (x, y)]);
    }

    fn close(&mut self) {
        self.add('z', &[]);
    }
}

/// Any text, as the content of an XML element.
pub struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '\n' => f.write_char('\n'),
            // XML has no way to write these.
            ..' ' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(character),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::label::COMMANDS;

    #[test]
    fn the_font_has_every_symbol() {
        let symbols: String = COMMANDS.iter().map(|command| command.0).chain([TILDE, '¯', '′', '−']).collect();
        assert_eq!(missing(&Label::plain(&symbols)), None);
    }

    #[test]
    fn text_is_no_markup() {
        assert_eq!(Escaped("<c>&\u{1}").to_string(), "&lt;c&gt;&amp;\u{fffd}");
    }
}
