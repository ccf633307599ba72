//! Looking up the entries of a block.

use itertools::Itertools;

use super::document::{DataLine, Document, Section};
use super::encoding::{is_blank, lines};
use super::format::split_exact_value;
use super::number::{excerpt, explain_non_number, parse_number};
use super::syntax::{self, Keyword};
use crate::error::{Error, ErrorKind, Result};

/// A number and the line on which it stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Value {
    pub value: f64,
    pub line: usize,
}

/// One BLOCK of a document.
#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    pub(super) document: &'a Document,
    pub(super) section: &'a Section,
}

/// One line of a block. The line does not tell where its keys end, so the caller says how many there are.
#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    block: Block<'a>,
    pub(super) row: &'a DataLine,
}

impl Document {
    /// Whether the text is HDECAY's input card: it has no block, and sets a key that every card has.
    pub fn is_card(&self) -> bool {
        let mut keys = lines(&self.text).filter_map(|line| line.split_once('='));
        self.blocks().next().is_none() && keys.any(|(key, _)| key.trim_matches(is_blank).eq_ignore_ascii_case("HIGGS"))
    }

    /// Every block, in the order of the file.
    pub fn blocks(&self) -> impl Iterator<Item = Block<'_>> + Clone {
        self.sections_of(Keyword::Block).map(|section| Block { document: self, section })
    }

    /// Every block of this name, in any letter case. A block can be repeated, at one scale or at several.
    pub fn blocks_named<'a>(&'a self, name: &str) -> impl Iterator<Item = Block<'a>> + Clone {
        self.blocks().filter(move |block| block.is(name))
    }
}

impl<'a> Block<'a> {
    /// The name as the file spells it.
    pub fn name(self) -> &'a str {
        self.document.slice(&self.section.name)
    }

    /// Whether the block has this name, in any letter case.
    #[inline]
    pub fn is(self, name: &str) -> bool {
        let own = &self.section.name;
        own.len() == name.len() && self.document.text.as_bytes()[own.clone()].eq_ignore_ascii_case(name.as_bytes())
    }

    /// The line of the header.
    pub fn line(self) -> usize {
        self.section.header.line
    }

    /// The scale after `Q=`, or a bare number after the name.
    pub fn scale(self) -> Result<Option<f64>> {
        self.section.scale.as_ref().copied().map_err(|word| {
            let message = format!("the scale of block {}: {}", self.label(), explain_non_number(word));
            Error::new(ErrorKind::Syntax, message).at_line(self.line()).with_advice("write it as in `Q= 1.0E+03`")
        })
    }

    /// The lines that start like a number.
    pub fn entries(self) -> impl Iterator<Item = Entry<'a>> + Clone {
        self.lines().filter(|entry| !entry.row.stray)
    }

    /// Whether the last word of some entry is a number other than zero. MadGraph writes 1e-99 for a zero that may change.
    pub fn has_nonzero_entry(self) -> bool {
        self.entries().filter_map(|entry| entry.words().last().and_then(parse_number)).any(|value| value.abs() > 1e-90)
    }

    fn lines(self) -> impl Iterator<Item = Entry<'a>> + Clone {
        self.document.rows(self.section).iter().map(move |row| Entry { block: self, row })
    }

    /// The number under `keys`, or `None` without such an entry.
    ///
    /// With no keys, as in ALPHA, an index 1 before the value is tolerated.
    pub fn get(self, keys: &[i64]) -> Result<Option<Value>> {
        Self::get_among([self], keys)
    }

    /// Like [`Self::get`], in copies of one block, which must agree wherever they overlap.
    pub fn get_among(blocks: impl IntoIterator<Item = Self>, keys: &[i64]) -> Result<Option<Value>> {
        let mut found: Option<Value> = None;
        for entry in blocks.into_iter().flat_map(|block| block.lines().filter(|entry| !entry.has_other_keys(keys))) {
            // Where there are no keys, nothing tells a word in place of the value from stray text after it.
            if entry.row.stray && (!keys.is_empty() || found.is_some()) {
                continue;
            }
            if entry.row.keys.len() < keys.len() {
                return Err(entry.malformed(keys.len()));
            }
            let key_count = entry.value_position(keys);
            let new = Value { value: entry.number(key_count)?, line: entry.line() };
            let old = *found.get_or_insert(new);
            if old.value != new.value {
                let problem =
                    format!("two different values, {} here and {} on line {}", new.value, old.value, old.line);
                return Err(entry.error(key_count, &problem).with_advice("remove the duplicate that is wrong"));
            }
        }
        Ok(found)
    }

    fn label(self) -> String {
        excerpt(self.name()).to_ascii_uppercase()
    }
}

impl<'a> Entry<'a> {
    pub fn line(self) -> usize {
        self.row.line
    }

    /// The first `N` words, if they are integers.
    pub fn keys<const N: usize>(self) -> Option<[i64; N]> {
        self.row.keys.first_chunk().copied()
    }

    pub fn has_keys(self, keys: &[i64]) -> bool {
        self.row.keys.len() >= keys.len() && self.row.keys.iter().zip(keys).all(|(a, b)| a == b)
    }

    /// Whether the line has enough keys, and they are not these.
    fn has_other_keys(self, keys: &[i64]) -> bool {
        self.row.keys.len() >= keys.len() && self.row.keys.iter().zip(keys).any(|(a, b)| a != b)
    }

    /// The words before the comment, keys included.
    pub fn words(self) -> impl Iterator<Item = &'a str> {
        syntax::words(self.content())
    }

    /// The text between `key_count` keys and the comment, as in SPINFO.
    pub fn text(self, key_count: usize) -> &'a str {
        syntax::split_comment(syntax::skip_words(self.content(), key_count)).0
    }

    /// The text after `#`.
    pub fn comment(self) -> &'a str {
        syntax::split_comment(self.content()).1
    }

    /// The finite number after `key_count` keys. Words may follow it, but a second number may not.
    pub fn number(self, key_count: usize) -> Result<f64> {
        let (word, rest) = syntax::split_word(syntax::skip_words(self.content(), key_count));
        let value = parse_number(word).ok_or_else(|| {
            self.error(key_count, &explain_non_number(word)).with_advice("write a number such as 1.25E+02")
        })?;
        let (next, _) = syntax::split_word(rest);
        // ISAJET 7.69 follows each trilinear coupling with an imaginary part that it never set, such as 7.2+165.
        let is_unset = || parse_number(next).is_some_and(|second| key_count == 2 && second.abs() > 1e40);
        if !next.is_empty() && !is_unset() && parse_number(next.trim_start_matches(['E', 'e', 'D', 'd', ','])).is_some()
        {
            let problem = format!("`{}` is more than one number", excerpt(self.text(key_count)));
            return Err(self.error(key_count, &problem).with_advice("keep one value, and start a comment with #"));
        }
        Ok(split_exact_value(rest.trim_end(), value).1.unwrap_or(value))
    }

    /// The number of words before the value.
    pub(super) fn value_position(self, keys: &[i64]) -> usize {
        let is_indexed = || self.has_keys(&[1]) && self.words().nth(1).and_then(parse_number).is_some();
        if keys.is_empty() && is_indexed() { 1 } else { keys.len() }
    }

    pub(super) fn content(self) -> &'a str {
        self.block.document.slice(&self.row.span)
    }

    fn error(self, key_count: usize, problem: &str) -> Error {
        let place = std::iter::once(self.block.label()).chain(self.words().take(key_count).map(excerpt)).join(" ");
        Error::new(ErrorKind::Syntax, format!("{place}: {problem}")).at_line(self.line())
    }

    fn malformed(self, key_count: usize) -> Error {
        let problem = format!("`{}` does not start with {key_count} integer key(s)", excerpt(self.text(0)));
        self.error(0, &problem).with_advice("separate the keys and the value by spaces")
    }
}
