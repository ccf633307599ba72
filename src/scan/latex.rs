//! The rows of a scan as a `tabular`, which needs no package.

use super::label::{COMMANDS, Label, Style, TILDE};
use super::{Aspect, Catalogue, Column, Notation, Sample, Symbol};
use itertools::{Itertools, chain};

/// The significant digits of an error.
const ERROR_DIGITS: usize = 2;
/// Keeps bars and exponents off the rules.
const SKIP: &str = r"\noalign{\smallskip}";
const NO_VALUE: &str = "--";

pub struct Tabular {
    /// All that comes before the first row.
    pub head: String,
    inputs: usize,
    parts: Vec<Aspect>,
    digits: usize,
}

impl Tabular {
    pub const FOOT: &str = "\\noalign{\\smallskip}\\hline\n\\end{tabular}\n";

    /// Comments state the `source`, the inputs that were set, and the warnings that hold in every row.
    pub fn new(catalogue: &Catalogue, source: &str, labels: &[String], columns: &[Column], digits: usize) -> Self {
        let (scan, notation) = (catalogue.scan, Notation::of(catalogue));
        let set = scan.start.fixed.iter().map(|(input, value)| format!("{input} = {value}"));
        let warnings = chain!(scan.warnings.clone(), catalogue.gaps(columns)).map(|it| format!("warning: {it}"));
        let comments = chain!([chain!([source.to_owned()], set).join(", ")], warnings).map(|it| comment(&it) + "\n");
        let result = |(place, column): (usize, &Column)| match column.part {
            Aspect::Value => notation.column(column),
            // An error beside its value need not name it again.
            part if place > 0 && columns[place - 1].observable == column.observable => {
                Symbol { label: Notation::error(part), unit: "%" }
            }
            _ => Symbol { unit: "%", ..notation.column(column) },
        };
        let symbols =
            chain!(scan.varied.iter().map(|input| notation.input(input)), columns.iter().enumerate().map(result));
        let names = labels.iter().map(|name| text(name.trim_start_matches("label_")));
        let titles = chain!(names, symbols.map(|symbol| math(&symbol.title()))).join(" & ");
        let alignment = "l".repeat(labels.len()) + &"r".repeat(scan.varied.len() + columns.len());
        Self {
            head: format!(
                "{}\\begin{{tabular}}{{{alignment}}}\n\\hline{SKIP}\n{titles} \\\\\n{SKIP}\\hline{SKIP}\n",
                comments.format("")
            ),
            inputs: scan.varied.len(),
            parts: columns.iter().map(|column| column.part).collect(),
            digits,
        }
    }

    /// A point without `results` has dashes, and one with a warning a dagger. The `message` follows as a comment.
    pub fn row(&self, sample: &Sample, results: Option<impl Iterator<Item = f64>>, message: &str) -> String {
        let input = |place: usize| sample.values.as_ref().ok().map(|values| Label::short_number(values[place]));
        let mut cells = sample.labels.iter().map(|label| text(label)).collect_vec();
        let is_warned = results.is_some() && !message.is_empty();
        let mut values = results.into_iter().flatten();
        let results = self.parts.iter().map(|&part| {
            let (factor, digits) = if part == Aspect::Value { (1.0, self.digits) } else { (100.0, ERROR_DIGITS) };
            values.next().filter(|value| value.is_finite()).map(|value| Label::number(factor * value, digits))
        });
        let numbers = (0..self.inputs).map(input).chain(results);
        cells.extend(numbers.map(|number| number.map_or_else(|| NO_VALUE.to_owned(), |number| math(&number))));
        if is_warned {
            cells[sample.labels.len() + self.inputs - 1] += r"\rlap{$^\dagger$}";
        }
        let remark = if message.is_empty() { String::new() } else { format!(" {}", comment(message)) };
        format!("{} \\\\{remark}\n", cells.join(" & "))
    }
}

fn comment(text: &str) -> String {
    format!("% {}", text.replace(char::is_control, " "))
}

/// Any text. The braces keep a leading `[` or `*` from the `\\` before it.
fn text(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '<' | '>' | '|' => format!("${character}$"),
        _ if character.is_control() => " ".into(),
        _ if COMMANDS.iter().any(|command| command.0 == character) => format!("${}$", symbols(&character.to_string())),
        _ => character.into(),
    });
    format!("{{{}}}", escaped.format(""))
}

fn math(label: &Label) -> String {
    let run = |(style, text): (Style, String)| match style {
        Style::Text => upright(&text),
        Style::Math => symbols(&text),
        Style::Bar => format!("\\bar{{{}}}", symbols(&text)),
        Style::Sub if text.is_ascii() && text.len() > 1 => format!("_{{{}}}", upright(&text)),
        Style::Sub => format!("_{{{}}}", symbols(&text.replace('±', "^±"))),
        Style::Sup => format!("^{{{}}}", symbols(&text)),
    };
    format!("${}$", label.runs().map(run).format(""))
}

fn upright(text: &str) -> String {
    let stretches = text.chars().chunk_by(char::is_ascii_alphabetic);
    let set = |(is_word, text): (bool, String)| if is_word { format!("\\mathrm{{{text}}}") } else { symbols(&text) };
    stretches.into_iter().map(|(is_word, letters)| set((is_word, letters.collect()))).collect()
}

/// Characters in mathematics.
fn symbols(text: &str) -> String {
    let mut pieces: Vec<String> = Vec::new();
    for character in text.replace(" → ", "→").replace(" − ", "−").chars() {
        let piece = match (character, COMMANDS.iter().find(|command| command.0 == character)) {
            (_, Some((_, name))) => format!("\\{name} "),
            (TILDE, _) => format!("\\tilde{{{}}}", pieces.pop().unwrap_or_default().trim_end()),
            (' ', _) => r"\,".into(),
            ('−', _) => "-".into(),
            ('′', _) => "'".into(),
            ('%' | '_', _) => format!("\\{character}"),
            _ => character.into(),
        };
        pieces.push(piece);
    }
    // A space is needed only between a command and a letter.
    let joined = pieces.concat();
    let mut words = joined.split(' ');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |all, word| all + if word.starts_with(char::is_alphabetic) { " " } else { "" } + word)
}
