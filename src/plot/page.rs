//! The page, which grows to hold all its text, and the kinds of file that it becomes.

use super::axis::extent;
use super::line::px;
use super::panel::{HEIGHT, Panel, WIDTH};
use super::text::{Escaped, Text, missing, wrapped};
use crate::scan::label::Label;
use anyhow::{Context, Result, anyhow, bail};
use itertools::{Itertools, chain};
use resvg::{tiny_skia, usvg};

const COLUMNS: usize = 2;
/// The space around each panel's outermost text, in pixels.
const MARGIN: f64 = 8.0;
const TITLE_SIZE: f64 = 16.0;
const CAPTION_SIZE: f64 = 11.0;
/// A pixel of the SVG is 1/96 inch.
const PIXELS_PER_INCH: f32 = 96.0;
/// The resolution of a PNG, which is lowered to keep a page of many panels within the most dots.
const DOTS_PER_INCH: f32 = 300.0;
const MAX_DOTS: f32 = 5e7;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Picture {
    Svg,
    Png,
    Pdf,
}

impl Picture {
    /// Refuses text that this kind of file cannot show.
    pub fn check(self, label: &Label) -> Result<()> {
        match missing(label).filter(|_| self != Self::Svg) {
            Some(it) => bail!("the font of PNG and PDF has no {it:?}: reword --title or --caption, or write SVG"),
            None => Ok(()),
        }
    }
}

/// What surrounds the panels. Each part may be empty.
pub struct Page {
    pub title: Label,
    pub caption: Label,
    /// The description of an SVG.
    pub notes: Vec<String>,
}

impl Page {
    pub fn render(&self, panels: &[Panel], picture: Picture) -> Result<Vec<u8>> {
        if picture == Picture::Svg {
            return Ok(self.svg(panels, Text::element).into());
        }
        let tree = usvg::Tree::from_str(&self.svg(panels, Text::outline), &usvg::Options::default())?;
        if picture == Picture::Pdf {
            let page = svg2pdf::PageOptions { dpi: PIXELS_PER_INCH };
            return svg2pdf::to_pdf(&tree, Default::default(), page).map_err(|error| anyhow!("no PDF: {error}"));
        }
        let (width, height) = (tree.size().width(), tree.size().height());
        let scale = (DOTS_PER_INCH / PIXELS_PER_INCH).min((MAX_DOTS / (width * height)).sqrt());
        let mut dots = tiny_skia::Pixmap::new((scale * width) as u32, (scale * height) as u32).context("no PNG")?;
        resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut dots.as_mut());
        Ok(dots.encode_png()?)
    }

    /// The panels in rows on white, with each text as `write` gives it.
    fn svg(&self, panels: &[Panel], write: fn(&Text) -> String) -> String {
        let corners = panels.iter().flat_map(|panel| &panel.texts).flat_map(Text::corners);
        let (xs, ys): (Vec<f64>, Vec<f64>) = chain!(corners, [(0.0, 0.0), (WIDTH, HEIGHT)]).unzip();
        let [(left, across), (top, down)] = [xs, ys].map(|values| {
            let (low, high) = extent(values).unwrap_or_default();
            ((MARGIN - low).ceil(), (high - low + 2.0 * MARGIN).ceil())
        });
        let columns = panels.len().min(COLUMNS) as f64;
        let width = across * columns;

        // The title is centred over the data.
        let middle = left + (across * (columns - 1.0) + WIDTH) / 2.0;
        let (mut texts, mut height) = (Vec::new(), 0.0);
        let mut set = |label: &Label, size: f64, (x, anchor, room): (f64, f64, f64), height: &mut f64| {
            for line in wrapped(label, size, room - 4.0 * MARGIN) {
                *height += 1.5 * size;
                texts.push(Text { size, ..Text::new(line, (x, *height - 0.5 * size), anchor) });
            }
        };
        set(&self.title, TITLE_SIZE, (middle, 0.5, 2.0 * middle.min(width - middle)), &mut height);
        let mut body = String::new();
        for (index, panel) in panels.iter().enumerate() {
            let (x, y) = (left + across * (index % COLUMNS) as f64, height + top + down * (index / COLUMNS) as f64);
            let labels = panel.texts.iter().map(write).join("\n");
            body += &format!("<g transform=\"translate({x} {})\">\n{}{labels}\n</g>\n", px(y), panel.shapes);
        }
        height += down * panels.len().div_ceil(COLUMNS) as f64 - MARGIN / 2.0;
        set(&self.caption, CAPTION_SIZE, (2.0 * MARGIN, 0.0, width), &mut height);
        let height = (height + MARGIN).ceil();

        let described = [("title", self.title.text()), ("desc", self.notes.join("\n"))];
        let described = described.iter().filter(|(_, text)| !text.is_empty());
        // Without `xml:space`, librsvg drops the space after a subscript.
        let head = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" xml:space="preserve">"#
        );
        chain!(
            [head],
            described.map(|(name, text)| format!("<{name}>{}</{name}>", Escaped(text))),
            [format!(r##"<rect width="{width}" height="{height}" fill="#fff"/>"##)],
            texts.iter().map(write),
            [body + "</svg>\n"],
        )
        .join("\n")
    }
}
