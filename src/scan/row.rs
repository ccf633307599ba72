//! One line of CSV, JSON or LaTeX for each point.

use super::latex::Tabular;
use super::{ColumnSet, Sample, Slice};
use itertools::Itertools;
use std::fmt::Write;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum RowFormat {
    Csv,
    /// JSON Lines: one object on each line
    #[value(name = "json", alias = "jsonl")]
    JsonLines,
    /// A table for a paper; choose its --columns
    Latex,
}

/// A format, with all that it needs.
pub enum Layout {
    Csv,
    JsonLines,
    Latex(Tabular),
}

/// How many points there were of one kind, and the index and message of the first.
#[derive(Clone, Debug, Default)]
pub struct Count {
    pub count: u64,
    pub first: Option<(u64, String)>,
}

/// What became of some points.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    pub points: u64,
    pub warned: Count,
    pub failed: Count,
}

impl Tally {
    /// Adds points that come after its own.
    pub fn append(&mut self, later: Self) {
        self.points += later.points;
        for (own, later) in [(&mut self.warned, later.warned), (&mut self.failed, later.failed)] {
            own.count += later.count;
            own.first = own.first.take().or(later.first);
        }
    }
}

/// Computes points and writes their rows.
pub struct Rows<'a> {
    scan: &'a Slice,
    columns: ColumnSet,
    layout: Layout,
    names: Vec<String>,
    /// Whether a warning makes a point fail.
    is_strict: bool,
}

impl<'a> Rows<'a> {
    /// `labels` are the names of the samples' labels.
    pub fn new(scan: &'a Slice, columns: ColumnSet, labels: &[String], layout: Layout, is_strict: bool) -> Self {
        let names = (["point".to_owned()].into_iter().chain(labels.iter().cloned()))
            .chain(scan.varied.iter().map(|input| input.identifier()))
            .chain(["status", "message"].into_iter().chain(columns.names()).map(str::to_owned))
            .collect();
        Self { scan, columns, layout, names, is_strict }
    }

    pub fn column_count(&self) -> usize {
        self.names.len()
    }

    pub fn header(&self) -> String {
        match &self.layout {
            Layout::Csv => self.names.join(",") + "\n",
            Layout::JsonLines => String::new(),
            Layout::Latex(tabular) => tabular.head.clone(),
        }
    }

    pub fn footer(&self) -> &str {
        if matches!(self.layout, Layout::Latex(_)) { Tabular::FOOT } else { "" }
    }

    pub fn render(&self, samples: &[Sample]) -> (String, Tally) {
        /// The usual length of a cell, in bytes.
        const CELL: usize = 20;
        let mut out = String::with_capacity(CELL * self.names.len() * samples.len());
        let (mut tally, mut figures) = (Tally { points: samples.len() as u64, ..Tally::default() }, Vec::new());
        for sample in samples {
            let values = sample.values.as_deref();
            let (status, message) =
                match values.map_err(Clone::clone).and_then(|at| self.columns.compute(self.scan, at, &mut figures)) {
                    Ok(warnings) if warnings.is_empty() => ("ok", String::new()),
                    Ok(warnings) => (if self.is_strict { "error" } else { "warning" }, warnings.iter().join(" | ")),
                    Err(error) => ("error", error.to_string()),
                };
            let results = (status != "error").then(|| self.columns.values(&figures));
            if let Layout::Latex(tabular) = &self.layout {
                out += &tabular.row(sample, results, &message);
            } else {
                let is_json = matches!(self.layout, Layout::JsonLines);
                let mut line = RowWriter { out: &mut out, is_json, names: &self.names, written: 0 };
                line.index(sample.index);
                sample.labels.iter().for_each(|label| line.text(label));
                (0..self.scan.varied.len()).for_each(|place| line.number(values.ok().map(|values| values[place])));
                line.text(status);
                line.text(&message);
                results.into_iter().flatten().for_each(|value| line.number(Some(value)));
                line.end();
            }
            if status != "ok" {
                let kind = if status == "error" { &mut tally.failed } else { &mut tally.warned };
                kind.count += 1;
                kind.first.get_or_insert((sample.index, message));
            }
        }
        (out, tally)
    }
}

/// A row of CSV or JSON that is being written.
struct RowWriter<'a> {
    out: &'a mut String,
    is_json: bool,
    names: &'a [String],
    written: usize,
}

impl RowWriter<'_> {
    fn open_cell(&mut self) {
        if self.is_json {
            self.out.extend([if self.written == 0 { "{\"" } else { ",\"" }, &self.names[self.written], "\":"]);
        } else if self.written > 0 {
            self.out.push(',');
        }
        self.written += 1;
    }

    fn index(&mut self, index: u64) {
        self.open_cell();
        let _ = write!(self.out, "{index}");
    }

    /// With the fewest digits that read back to the same value.
    fn number(&mut self, value: Option<f64>) {
        self.open_cell();
        match value.filter(|value| value.is_finite()) {
            Some(0.0) => self.out.push_str("0.0"),
            Some(value) => self.out.push_str(zmij::Buffer::new().format_finite(value)),
            None if self.is_json => self.out.push_str("null"),
            None => {}
        }
    }

    fn text(&mut self, text: &str) {
        self.open_cell();
        if self.is_json {
            let _ = write!(self.out, "{}", serde_json::Value::from(text));
        } else if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            self.out.push_str(text);
        } else {
            push_quoted(self.out, text);
        }
    }

    /// The cells that are left hold no number.
    fn end(mut self) {
        (self.written..self.names.len()).for_each(|_| self.number(None));
        self.out.push_str(if self.is_json { "}\n" } else { "\n" });
    }
}

/// A CSV field on one line, which no spreadsheet takes for a formula.
fn push_quoted(out: &mut String, text: &str) {
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || c.is_control());
    let is_formula = start.starts_with(['=', '+', '-', '@']) && !text.parse().is_ok_and(f64::is_finite);
    out.push_str(if is_formula { "\"'" } else { "\"" });
    for c in text.chars() {
        match c {
            '"' => out.push_str("\"\""),
            _ if c.is_control() => out.push(' '),
            _ => out.push(c),
        }
    }
    out.push('"');
}
