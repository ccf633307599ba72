//! Text with subscripts, superscripts and overbars.

use crate::model::Particle;
use std::fmt::{self, Write};
use std::ops::Add;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Plain,
    Sub,
    Sup,
    Bar,
}

/// One line of text. It displays as the content of an SVG `text` element.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Label(Vec<(Style, String)>);

/// The size of ordinary text, in pixels.
pub const FONT_SIZE: f64 = 14.0;
const SCRIPT_SIZE: f64 = 10.0;

/// The unit in the title of an axis.
pub const GEV: &str = " [GeV]";

impl Label {
    /// Text that is shown as it is.
    pub fn plain(text: impl Into<String>) -> Self {
        Self(vec![(Style::Plain, text.into())])
    }

    /// Our own notation: `_{…}` is a subscript, `^{…}` a superscript, and `-{…}` has an overbar.
    pub fn notation(markup: &str) -> Self {
        let mut runs = Vec::new();
        for piece in markup.split('}') {
            let marked = [("_{", Style::Sub), ("^{", Style::Sup), ("-{", Style::Bar)]
                .into_iter()
                .find_map(|(mark, style)| piece.split_once(mark).map(|(before, inside)| (before, style, inside)));
            let (before, style, inside) = marked.unwrap_or((piece, Style::Plain, ""));
            runs.extend([(Style::Plain, before.to_owned()), (style, inside.to_owned())]);
        }
        runs.retain(|(_, text)| !text.is_empty());
        Self(runs)
    }

    /// The symbol of a Standard Model particle or a Higgs boson.
    pub fn particle(particle: Particle) -> Self {
        let name = particle.name().replace("gamma", "γ").replace("tau", "τ").replace("mu", "μ").replace('\'', "′");
        let (name, is_barred) = name.strip_suffix("bar").map_or((name.as_str(), false), |name| (name, true));
        let name = name.replace("nu", "ν");
        let (name, flavour) = name.split_once('_').unwrap_or((&name, ""));
        let letter = name.trim_end_matches(['+', '-']);
        let (bar, charge) = (if is_barred { "-{" } else { "" }, name[letter.len()..].replace('-', "−"));
        Self::notation(&format!("{bar}{letter}}}_{{{flavour}}}^{{{charge}}}"))
    }

    /// Its width in pixels if it is a number, in a wide font.
    pub fn width(&self) -> f64 {
        let size = |style| if matches!(style, Style::Sub | Style::Sup) { SCRIPT_SIZE } else { FONT_SIZE };
        self.0.iter().map(|(style, text)| 0.62 * size(*style) * text.chars().count() as f64).sum()
    }

    /// Turns the charges + and − into ± and ∓.
    pub fn with_both_charges(mut self) -> Self {
        self.0.iter_mut().for_each(|(_, text)| *text = text.replace('+', "±").replace('−', "∓"));
        self
    }

    /// This label with `script` as its subscript.
    pub fn sub(mut self, script: &Self) -> Self {
        let text = script.0.iter().map(|(style, text)| if *style == Style::Sup { "±" } else { text }).collect();
        self.0.push((Style::Sub, text));
        self
    }
}

impl Add for Label {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }
}

impl Add<&str> for Label {
    type Output = Self;

    fn add(self, text: &str) -> Self {
        self + Self::plain(text)
    }
}

impl fmt::Display for Label {
    /// Scripts move by `dy`, because Firefox has no `baseline-shift`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut baseline = 0;
        for (style, text) in self.0.iter().filter(|(_, text)| !text.is_empty()) {
            let (level, mut attributes) = match style {
                Style::Plain => (0, String::new()),
                Style::Bar => (0, r#" text-decoration="overline""#.to_owned()),
                Style::Sub => (4, format!(r#" font-size="{SCRIPT_SIZE}""#)),
                Style::Sup => (-6, format!(r#" font-size="{SCRIPT_SIZE}""#)),
            };
            if level != baseline {
                write!(attributes, r#" dy="{}""#, level - baseline)?;
                baseline = level;
            }
            if attributes.is_empty() {
                write!(f, "{}", Escaped(text))?;
            } else {
                write!(f, "<tspan{attributes}>{}</tspan>", Escaped(text))?;
            }
        }
        Ok(())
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

    #[test]
    fn particles_have_their_symbols() {
        let symbol = |code| Label::particle(Particle(code));
        assert!(symbol(-5) == Label::notation("-{b}"));
        assert!(symbol(15) == Label::notation("τ^{−}"));
        assert!(symbol(-14) == Label::notation("-{ν}_{μ}"));
        assert!(symbol(37) == Label::notation("H^{+}"));
    }

    #[test]
    fn plain_text_is_neither_notation_nor_markup() {
        assert_eq!(Label::plain("a_{b}<c>&\u{1}").to_string(), "a_{b}&lt;c&gt;&amp;\u{fffd}");
    }
}
