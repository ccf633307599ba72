//! From bytes to text and back, for every kind of input file.

use std::io::{Cursor, Read};

use flate2::read::MultiGzDecoder;

use crate::error::{Error, ErrorKind, Result};

/// The most text that is held in memory, in bytes. The events of an LHE file do not count.
pub const MAX_TEXT: usize = 16 << 20;
/// The longest line, in bytes.
pub const MAX_LINE: usize = 64 << 10;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// A byte that is not UTF-8 is held as the private-use character this far above it, so that it can be written back.
const RAW_BYTES: u32 = 0x10_FF00;

/// How text is turned back into the bytes it came from. UTF-16 comes back as UTF-8.
#[derive(Clone, Copy, Debug, Default)]
pub struct Encoding {
    byte_order_mark: bool,
    has_raw_bytes: bool,
}

impl Encoding {
    /// Any bytes can be decoded, even UTF-8 mixed with Latin-1.
    pub fn decode(mut bytes: Vec<u8>) -> (String, Self) {
        let byte_order_mark = bytes.starts_with(UTF8_MARK);
        if byte_order_mark {
            bytes.drain(..UTF8_MARK.len());
        }
        match String::from_utf8(bytes) {
            Ok(text) => (text, Self { byte_order_mark, has_raw_bytes: false }),
            Err(error) => (with_raw_bytes(error.as_bytes()), Self { byte_order_mark, has_raw_bytes: true }),
        }
    }

    pub fn encode(self, text: String) -> Vec<u8> {
        let bytes = if self.has_raw_bytes { without_raw_bytes(&text) } else { text.into_bytes() };
        if self.byte_order_mark { [UTF8_MARK, &bytes].concat() } else { bytes }
    }
}

fn raw_byte(c: char) -> Option<u8> {
    u8::try_from(u32::from(c).checked_sub(RAW_BYTES)?).ok()
}

/// The character itself, or the Latin-1 character of a byte that was not UTF-8.
pub fn readable(c: char) -> char {
    raw_byte(c).map_or(c, char::from)
}

fn with_raw_bytes(bytes: &[u8]) -> String {
    let hold = |byte: &u8| char::from_u32(RAW_BYTES + u32::from(*byte));
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match raw_byte(c) {
                None => text.push(c),
                Some(_) => text.extend(c.encode_utf8(&mut [0; 4]).as_bytes().iter().filter_map(hold)),
            }
        }
        text.extend(chunk.invalid().iter().filter_map(hold));
    }
    text
}

fn without_raw_bytes(text: &str) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    for c in text.chars() {
        match raw_byte(c) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes
}

/// A whole text file, plain or gzip, in UTF-8, UTF-16 or Latin-1, without its byte-order mark.
pub fn read_text(input: impl Read) -> Result<String> {
    let (bytes, _) = read_until(input, |_| Ok(None))?;
    Ok(Encoding::decode(bytes).0.chars().map(readable).collect())
}

/// Spaces of any kind, the invisible characters that editors and web pages leave behind, and DOS's end-of-file mark.
pub fn is_blank(c: char) -> bool {
    readable(c).is_whitespace() || matches!(c, '\u{1A}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

/// The lines of `text`, each with its ending: LF, CRLF or CR.
pub fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let line;
        (line, text) = text.split_at(line_length(text.as_bytes()));
        (!line.is_empty()).then_some(line)
    })
}

fn line_length(bytes: &[u8]) -> usize {
    match memchr::memchr2(b'\n', b'\r', bytes) {
        Some(at) if bytes[at..].starts_with(b"\r\n") => at + 2,
        Some(at) => at + 1,
        None => bytes.len(),
    }
}

/// Reads until `find_end` gives a length, or else to the end. Returns that many bytes and a reader of the rest.
///
/// `find_end` sees all bytes so far. Their number doubles from call to call, which keeps the time linear.
pub fn read_until<'a>(
    input: impl Read + 'a,
    find_end: impl Fn(&[u8]) -> Result<Option<usize>>,
) -> Result<(Vec<u8>, Box<dyn Read + 'a>)> {
    let mut input = unpacked(input)?;
    let mut bytes = Vec::new();
    loop {
        let wanted = bytes.len().max(32 << 10).min(MAX_TEXT + 1 - bytes.len());
        bytes.reserve(wanted);
        let exhausted = input.by_ref().take(wanted as u64).read_to_end(&mut bytes)? < wanted;
        let end = find_end(&bytes)?;
        check_text(&bytes[..end.unwrap_or(bytes.len())])?;
        if let Some(end) = end {
            let rest = Cursor::new(bytes.split_off(end)).chain(input);
            return Ok((bytes, Box::new(rest)));
        }
        if exhausted {
            if bytes.strip_prefix(UTF8_MARK).unwrap_or(&bytes).iter().all(u8::is_ascii_whitespace) {
                return Err(Error::new(ErrorKind::Syntax, "the input is empty")
                    .with_advice("check that the program that writes it has run"));
            }
            return Ok((bytes, Box::new(std::io::empty())));
        }
    }
}

/// How two bytes make a unit of UTF-16.
pub type ByteOrder = fn([u8; 2]) -> u16;

/// Undoes gzip, and gives the byte order if the text is UTF-16.
pub fn sniff<'a>(input: impl Read + 'a) -> Result<(Box<dyn Read + 'a>, Option<ByteOrder>)> {
    let (mut start, mut input) = peek(input)?;
    if start.starts_with(b"\x1F\x8B") {
        (start, input) = peek(Gzip(MultiGzDecoder::new(input)))?;
    }
    let unit = match start[..] {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F] => u16::from_be_bytes,
        _ => return Ok((input, None)),
    };
    Ok((input, Some(unit)))
}

/// Undoes gzip and UTF-16.
fn unpacked<'a>(input: impl Read + 'a) -> Result<Box<dyn Read + 'a>> {
    let (input, unit) = sniff(input)?;
    let Some(unit) = unit else { return Ok(input) };
    let mut bytes = Vec::new();
    if input.take(MAX_TEXT as u64 + 1).read_to_end(&mut bytes)? > MAX_TEXT {
        return Err(too_large());
    }
    let (pairs, odd_byte) = bytes.as_chunks();
    match char::decode_utf16(pairs.iter().copied().map(unit)).collect::<std::result::Result<String, _>>() {
        Ok(text) if odd_byte.is_empty() => Ok(Box::new(Cursor::new(text.trim_start_matches('\u{FEFF}').to_owned()))),
        _ => Err(binary()),
    }
}

/// Names gzip in the errors of its decoder.
struct Gzip<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let explain = |error: std::io::Error| std::io::Error::new(error.kind(), format!("cannot unpack gzip: {error}"));
        self.0.read(buffer).map_err(explain)
    }
}

/// The first four bytes, and a reader that still starts with them.
fn peek<'a>(mut input: impl Read + 'a) -> Result<(Vec<u8>, Box<dyn Read + 'a>)> {
    let mut start = Vec::new();
    input.by_ref().take(4).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(input))))
}

/// Whether there is a zero byte, other than in the name and version that SUSY-HIT leaves unset in SPINFO.
fn is_binary(mut bytes: &[u8]) -> bool {
    const LONGEST_NAME: usize = 256;
    while let Some(at) = memchr::memchr(0, bytes) {
        let start = memchr::memrchr2(b'\n', b'\r', &bytes[..at]).map_or(0, |ending| ending + 1);
        let length = bytes[at..].iter().take_while(|&&byte| byte == 0).count();
        if !matches!(bytes[start..at].trim_ascii_start(), [b'1' | b'2', b' ', rest @ ..] if rest.trim_ascii().is_empty())
            || length > LONGEST_NAME
        {
            return true;
        }
        bytes = &bytes[at + length..];
    }
    false
}

fn check_text(bytes: &[u8]) -> Result<()> {
    if is_binary(bytes) {
        return Err(binary());
    }
    if bytes.len() > MAX_TEXT {
        return Err(too_large());
    }
    let (mut rest, mut line) = (bytes, 1);
    while rest.len() > MAX_LINE {
        let length = line_length(rest);
        if length > MAX_LINE {
            return Err(Error::new(
                ErrorKind::Syntax,
                format!("the line is longer than the limit of {MAX_LINE} bytes"),
            )
            .at_line(line)
            .with_advice("check that this is the file you meant"));
        }
        (rest, line) = (&rest[length..], line + 1);
    }
    Ok(())
}

fn binary() -> Error {
    Error::new(ErrorKind::Syntax, "the input is binary, not text").with_advice("give a text file, plain or gzip")
}

fn too_large() -> Error {
    Error::new(ErrorKind::Syntax, format!("the input is larger than the limit of {} MiB", MAX_TEXT >> 20))
        .with_advice("give one point per file")
}
