//! A table of points as spreadsheets and scripts save it, read row by row.

mod header;
mod number;
mod text;

pub use number::Decimal;

use super::Sample;
use crate::error::{Error, ErrorKind, Result};
use crate::mapper::Input;
use csv::ByteRecord;
use header::{Header, Role};
use number::{NumberStyle, Unreadable};
use std::io::{Cursor, Read, Take};

/// The bytes from which the header and the decimal mark are found, and the most that one row may have.
const SAMPLE: u64 = 1 << 20;

/// The rows of a table, as samples. An error ends them; a row that cannot be read is a sample without values.
pub struct Sheet<'a> {
    records: Records<'a>,
    header: Header,
    notation: NumberStyle,
    count: u64,
}

impl<'a> Sheet<'a> {
    /// Reads as far as the header. `labels` name the columns that are no inputs; `decimal` is found if not given.
    pub fn open(input: impl Read + 'a, labels: &[String], decimal: Option<Decimal>) -> Result<Self> {
        let (mut input, mut start) = (text::with_plain_lines(input)?, Vec::new());
        input.by_ref().take(SAMPLE).read_to_end(&mut start)?;
        let whole_lines = memchr::memrchr(b'\n', &start).filter(|_| start.len() as u64 == SAMPLE);
        let first_lines = &start[..whole_lines.unwrap_or(start.len())];
        let header = Header::find(first_lines, labels)?;

        let (mut records, mut cells) = (header.records(first_lines), Vec::new());
        let is_whole = whole_lines.is_none();
        // The end of a mere sample may lie inside a quote.
        while let Some(row) = records.next().or_else(|error| if is_whole { Err(error) } else { Ok(None) })? {
            let filled = row.cells.into_iter().zip(&header.roles).filter(|(_, role)| matches!(role, Role::Input(_)));
            cells.extend(filled.map(|(cell, _)| (row.line, cell)));
        }
        drop(records);
        if is_whole && cells.is_empty() {
            return Err(no_points());
        }
        let notation = NumberStyle::new(decimal, header.delimiter, cells.iter().map(|(_, cell)| cell.as_str()));
        if let Some((line, cell)) = cells.iter().find(|(_, cell)| notation.read(cell) == Err(Unreadable::Ambiguous)) {
            return Err(Unreadable::Ambiguous.explain(cell).at_line(*line));
        }
        Ok(Self { records: header.records(Cursor::new(start).chain(input)), header, notation, count: 0 })
    }

    pub fn inputs(&self) -> Vec<Input> {
        self.header.inputs().cloned().collect()
    }

    /// The names of the labels' columns in the output.
    pub fn labels(&self) -> Vec<String> {
        self.header.labels().map(str::to_owned).collect()
    }

    fn values(&self, cells: &[String]) -> Result<Vec<f64>> {
        let roles = &self.header.roles;
        let is_stray =
            |(place, cell): (usize, &String)| !cell.is_empty() && roles.get(place).is_none_or(Role::is_unused);
        if cells.iter().enumerate().any(is_stray) {
            return Err(Error::new(ErrorKind::Syntax, "the row has a cell that the header does not name")
                .with_advice("name its column, and quote numbers that have a decimal comma"));
        }
        let read = |(place, role): (usize, &Role)| {
            let Role::Input(input) = role else { return None };
            let cell = cells.get(place).map_or("", String::as_str);
            let word = |fault| input.parameter.and_then(|parameter| parameter.value_of(cell)).ok_or(fault);
            Some(self.notation.read(cell).or_else(word).map_err(|fault| fault.explain(cell).within(input)))
        };
        roles.iter().enumerate().filter_map(read).collect()
    }

    fn next_sample(&mut self) -> Result<Option<Sample>> {
        while let Some(Cells { line, cells }) = self.records.next()? {
            let values = self.values(&cells).map_err(|error| error.at_line(line));
            if values.is_err() && self.header.is_no_point(&cells) {
                continue;
            }
            let labels = self.header.roles.iter().enumerate().filter(|(_, role)| matches!(role, Role::Label(_)));
            let labels = labels.map(|(place, _)| cells.get(place).cloned().unwrap_or_default()).collect();
            self.count += 1;
            return Ok(Some(Sample { index: self.count - 1, values, labels }));
        }
        if self.count == 0 {
            return Err(no_points());
        }
        Ok(None)
    }
}

fn no_points() -> Error {
    Error::new(ErrorKind::Missing, "no point follows the header").with_advice("give one on each row")
}

impl Iterator for Sheet<'_> {
    type Item = Result<Sample>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_sample().transpose()
    }
}

/// The trimmed cells of a row, and the line on which it starts.
struct Cells {
    line: usize,
    cells: Vec<String>,
}

/// Splits text into rows.
struct Records<'a> {
    reader: csv::Reader<Take<Box<dyn Read + 'a>>>,
    record: ByteRecord,
    delimiter: u8,
    /// The rows on this line and above it are skipped.
    after_line: usize,
}

impl<'a> Records<'a> {
    fn new(input: impl Read + 'a, delimiter: u8, after_line: usize) -> Self {
        // With the added line ending, a row stops at the end of the text only if a quote is open.
        let input: Box<dyn Read> = Box::new(input.chain(&b"\n\n"[..]));
        let mut builder = csv::ReaderBuilder::new();
        let reader = builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(input.take(SAMPLE));
        Self { reader, record: ByteRecord::new(), delimiter, after_line }
    }

    fn next(&mut self) -> Result<Option<Cells>> {
        loop {
            self.reader.get_mut().set_limit(SAMPLE);
            if !self.reader.read_byte_record(&mut self.record).map_err(std::io::Error::from)? {
                return Ok(None);
            }
            let breaks = memchr::memchr_iter(b'\n', self.record.as_slice()).count();
            let line = (self.reader.position().line() as usize).saturating_sub(breaks + 1).max(1);
            let is_open = self.record.iter().next_back().is_some_and(|last| last.ends_with(b"\n\n"));
            if is_open || self.reader.get_ref().limit() == 0 {
                let message = format!("a quote is not closed, or the row is longer than {} MiB", SAMPLE >> 20);
                return Err(Error::new(ErrorKind::Syntax, message).at_line(line + usize::from(is_open)));
            }
            if line > self.after_line {
                let cells = self.record.iter().filter(|cell| self.delimiter != b' ' || !cell.is_empty());
                return Ok(Some(Cells { line, cells: cells.map(text::cell).collect() }));
            }
        }
    }
}
