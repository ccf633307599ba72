//! The grammar of one line, and the tags around a spectrum in an event file.

use arrayvec::ArrayVec;
use nom::branch::alt;
use nom::bytes::complete::tag_no_case;
use nom::character::complete::i64 as integer;
use nom::combinator::{value, verify};
use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::encoding::is_blank;
use super::number::parse_number;

/// The leading integers of a data line. No block of the accords has more than three keys.
pub type Keys = ArrayVec<i64, 4>;

/// The keyword that starts a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Block,
    Decay,
    /// XSECTION, SARAH's DECAY1L, or a tag: what follows is only passed through.
    Other,
}

pub enum LineKind<'a> {
    /// Blank, or only a comment.
    Empty,
    /// A keyword, with the text after it.
    Header(Keyword, &'a str),
    /// Starts like a number.
    Data,
    /// Anything else, such as a title.
    Stray,
}

pub fn classify(line: &str) -> LineKind<'_> {
    let line = skip_blanks(line);
    match line.as_bytes().first() {
        None | Some(b'#') => LineKind::Empty,
        Some(b'0'..=b'9' | b'+' | b'-' | b'.') => LineKind::Data,
        Some(_) => keyword(line).map_or(LineKind::Stray, |(rest, keyword)| LineKind::Header(keyword, rest)),
    }
}

fn keyword(line: &str) -> IResult<&str, Keyword, ()> {
    let whole_word = verify(word, |word: &str| word.eq_ignore_ascii_case("decay"));
    alt((
        value(Keyword::Block, tag_no_case("block")),
        value(Keyword::Decay, whole_word),
        value(Keyword::Other, alt((tag_no_case("decay"), tag_no_case("xsection"), tag_no_case("<")))),
    ))
    .parse(line)
}

fn skip_blanks(text: &str) -> &str {
    let text = text.trim_ascii_start();
    if text.as_bytes().first().is_some_and(u8::is_ascii_graphic) { text } else { text.trim_start_matches(is_blank) }
}

fn blanks(text: &str) -> IResult<&str, (), ()> {
    Ok((skip_blanks(text), ()))
}

fn ends_word(c: char) -> bool {
    matches!(c, ' ' | '#') || (!c.is_ascii_graphic() && is_blank(c))
}

fn word(text: &str) -> IResult<&str, &str, ()> {
    let (word, rest) = split_word(text);
    Ok((rest, word))
}

/// The next word and what follows it. The word is empty at a comment and at the end.
pub fn split_word(text: &str) -> (&str, &str) {
    let text = skip_blanks(text);
    // Nearly every word is printable ASCII, which needs no decoding.
    match text.bytes().enumerate().find(|&(_, byte)| !byte.is_ascii_graphic() || byte == b'#') {
        Some((end, b' ' | b'#' | b'\n')) => text.split_at(end),
        _ => text.split_at(text.find(ends_word).unwrap_or(text.len())),
    }
}

/// The words before the comment.
pub fn words(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let word;
        (word, text) = split_word(text);
        (!word.is_empty()).then_some(word)
    })
}

/// What follows the first `count` words.
pub fn skip_words(text: &str, count: usize) -> &str {
    (0..count).fold(text, |text, _| split_word(text).1)
}

/// The text before the comment and the comment, both trimmed.
pub fn split_comment(text: &str) -> (&str, &str) {
    let (data, comment) = text.split_once('#').unwrap_or((text, ""));
    (data.trim_matches(is_blank), comment.trim_matches(is_blank))
}

pub fn leading_integers(mut text: &str) -> Keys {
    let mut keys = Keys::new();
    while let Ok((rest, key)) = preceded(blanks, integer).parse(text) {
        if !rest.chars().next().is_none_or(ends_word) || keys.try_push(key).is_err() {
            break;
        }
        text = rest;
    }
    keys
}

/// The name of a block and the rest of its header, from what follows the keyword. `Q=` may be glued to the name.
pub fn split_block_name(header: &str) -> (&str, &str) {
    let header = skip_blanks(header);
    let (name, _) = split_word(header);
    let glued = name.split_once('=').and_then(|(name, _)| name.strip_suffix(['Q', 'q']));
    header.split_at(glued.unwrap_or(name).len())
}

/// The scale after `Q=`, or a bare number, in the rest of a block's header. The error is a word that is no number.
pub fn scale(header: &str) -> Result<Option<f64>, &str> {
    match scale_word(header) {
        Some(word) => parse_number(word).map(Some).ok_or(word),
        None => Ok(words(header).next().and_then(parse_number)),
    }
}

/// The word after `Q=` in the rest of a block's header.
fn scale_word(header: &str) -> Option<&str> {
    let (before, after) = split_comment(header).0.split_once('=')?;
    words(before).last()?.eq_ignore_ascii_case("q").then(|| split_word(after).0)
}

/// The offset of the first `tag` outside a comment, in any letter case.
pub fn find_tag(bytes: &[u8], tag: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let at = from + find_anywhere(&bytes[from..], tag)?;
        match memchr::memrchr3(b'#', b'\n', b'\r', &bytes[..at]) {
            Some(before) if bytes[before] == b'#' => from = at + memchr::memchr2(b'\n', b'\r', &bytes[at..])?,
            _ => return Some(at),
        }
    }
}

fn find_anywhere(bytes: &[u8], tag: &str) -> Option<usize> {
    let is_tag = |at: &usize| bytes[*at..].get(..tag.len()).is_some_and(|it| it.eq_ignore_ascii_case(tag.as_bytes()));
    memchr::memchr_iter(b'<', bytes).find(is_tag)
}

/// Where the content of the `<slha>` element starts and, if it is closed, where it ends.
pub fn slha_element(bytes: &[u8]) -> Option<(usize, Option<usize>)> {
    let start = find_tag(bytes, "<slha>")? + "<slha>".len();
    Some((start, find_anywhere(&bytes[start..], "</slha>").map(|length| start + length)))
}
