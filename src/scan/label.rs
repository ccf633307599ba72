//! Text with subscripts, superscripts and overbars, for figures and tables.

use itertools::Itertools;
use std::ops::Add;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Words, which LaTeX sets upright.
    Text,
    Math,
    Sub,
    Sup,
    Bar,
}

/// One line of text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Label(pub Vec<(Style, char)>);

/// The accent of a sparticle, which follows its letter.
pub const TILDE: char = '\u{303}';

/// The symbols that LaTeX has a command for. None of the commands starts with an earlier one.
#[rustfmt::skip]
pub const COMMANDS: [(char, &str); 23] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('π', "pi"), ('τ', "tau"), ('φ', "phi"), ('χ', "chi"), ('ξ', "xi"), ('Γ', "Gamma"), ('Δ', "Delta"),
    ('Σ', "Sigma"), ('Φ', "Phi"), ('→', "to"), ('→', "rightarrow"), ('±', "pm"), ('∓', "mp"), ('×', "times"), ('≈', "approx"),
];

impl Label {
    pub fn styled(style: Style, text: &str) -> Self {
        Self(text.chars().map(|character| (style, character)).collect())
    }

    /// Text that is shown as it is.
    pub fn plain(text: &str) -> Self {
        Self::styled(Style::Text, text)
    }

    /// Mathematics as in LaTeX: `_` and `^` before a character or `{…}`, `\bar`, `\tilde`, and the [`COMMANDS`].
    pub fn math(markup: &str) -> Self {
        let spelled =
            |text: String, (symbol, name): &(char, &str)| text.replace(&format!("\\{name}"), &symbol.to_string());
        let markup = COMMANDS.iter().fold(markup.to_owned(), spelled);
        let (mut label, mut rest) = (Self::default(), markup.as_str());
        while !rest.is_empty() {
            let marks = [("_", Style::Sub), ("^", Style::Sup), ("\\bar", Style::Bar), ("\\tilde", Style::Math)];
            let marked =
                marks.into_iter().find_map(|(mark, style)| Some((style, rest.strip_prefix(mark)?.trim_start())));
            let word = rest.find(|it: char| !it.is_ascii_alphabetic()).unwrap_or(rest.len());
            let (style, (mut piece, after)) = match marked {
                Some((style, after)) => (style, argument(after)),
                None if word >= 3 => (Style::Text, (rest[..word].to_owned(), &rest[word..])),
                None => (Style::Math, first_character(rest)),
            };
            piece.retain(|it| !"\\{}^_".contains(it));
            piece.extend(matches!(marked, Some((Style::Math, _))).then_some(TILDE));
            (label, rest) = (label + Self::styled(style, &piece.replace('-', "−")), after);
        }
        label
    }

    /// Text with [mathematics](Self::math) between each pair of `$`.
    pub fn mixed(text: &str) -> Self {
        if text.matches('$').count() % 2 == 1 {
            return Self::plain(text);
        }
        text.split('$').zip([Self::plain, Self::math].iter().cycle()).map(|(piece, read)| read(piece)).sum()
    }

    /// A number with so many significant digits.
    pub fn number(value: f64, digits: usize) -> Self {
        let rounded = format!("{value:.*e}", digits - 1);
        let (mantissa, exponent) = rounded.split_once('e').unwrap_or((&rounded, "0"));
        Self::math(&match exponent.parse().unwrap_or(0) {
            _ if value == 0.0 => "0".to_owned(),
            size @ -3..5_isize => {
                format!("{:.*}", (digits - 1).saturating_add_signed(-size), rounded.parse().unwrap_or(value))
            }
            _ if mantissa == "1" => format!("10^{{{exponent}}}"),
            _ => format!("{mantissa}×10^{{{exponent}}}"),
        })
    }

    /// A number as it would be typed: with no more digits than it needs, and at most seven.
    pub fn short_number(value: f64) -> Self {
        let rounded = |digits: usize| format!("{value:.*e}", digits - 1).parse::<f64>();
        Self::number(value, (1..7).find(|&digits| rounded(digits) == rounded(7)).unwrap_or(7))
    }

    /// Its stretches of one style.
    pub fn runs(&self) -> impl Iterator<Item = (Style, String)> {
        self.0.chunk_by(|a, b| a.0 == b.0).map(|run| (run[0].0, run.iter().map(|it| it.1).collect()))
    }

    /// Its characters alone.
    pub fn text(&self) -> String {
        self.0.iter().map(|it| it.1).collect()
    }

    pub fn joined(labels: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        Itertools::intersperse(labels.into_iter(), Self::plain(separator)).sum()
    }
}

fn first_character(text: &str) -> (String, &str) {
    let mut characters = text.chars();
    (characters.next().into_iter().collect(), characters.as_str())
}

/// What is in braces, or else one character; and the rest.
fn argument(text: &str) -> (String, &str) {
    match text.strip_prefix('{').and_then(|inside| inside.split_once('}')) {
        Some((inside, rest)) => (inside.to_owned(), rest),
        None => first_character(text),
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

impl std::iter::Sum for Label {
    fn sum<I: Iterator<Item = Self>>(labels: I) -> Self {
        Self(labels.flat_map(|label| label.0).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_rounded_once() {
        let texts = [0.099_996, 99_999.0, -0.002_27, 125.09, 12_345.0].map(|value| Label::number(value, 4).text());
        assert_eq!(texts, ["0.1000", "1.000×105", "−0.002270", "125.1", "12340"]);
        assert_eq!([2800.0, 0.1 + 0.2, 1e-4].map(|value| Label::short_number(value).text()), ["2800", "0.3", "10−4"]);
    }

    #[test]
    fn only_text_between_dollars_is_mathematics() {
        use Style::*;
        let runs = Label::mixed(r"a_b $M_h^{125}\tan\beta\bar b\tilde{t}$").runs().collect_vec();
        let styles = [Text, Math, Sub, Sup, Text, Math, Bar, Math];
        let texts = ["a_b ", "M", "h", "125", "tan", "β", "b", "t\u{303}"].map(String::from);
        assert_eq!(runs, styles.into_iter().zip(texts).collect_vec());
        assert_eq!(Label::mixed("5$ a_b"), Label::plain("5$ a_b"));
        assert_eq!(Label::math("x^{a_").text(), "xa");
    }
}
