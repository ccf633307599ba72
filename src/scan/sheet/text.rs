//! From a table's bytes to text, as a stream.

use crate::error::Result;
use crate::slha::{self, ByteOrder, is_blank};
use itertools::Itertools;
use std::io::{self, Cursor, Read};

/// Undoes gzip and UTF-16, drops the byte-order mark, and ends every line with LF.
pub fn with_plain_lines<'a>(input: impl Read + 'a) -> Result<impl Read + 'a> {
    let (input, order) = slha::sniff(input)?;
    Ok(Plain { input, order, ready: Cursor::default(), is_first: true, after_return: false })
}

struct Plain<'a> {
    input: Box<dyn Read + 'a>,
    order: Option<ByteOrder>,
    ready: Cursor<Vec<u8>>,
    is_first: bool,
    after_return: bool,
}

impl Plain<'_> {
    /// The next piece of the input, in UTF-8 if it was UTF-16.
    fn piece(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.input.by_ref().take(32 << 10).read_to_end(&mut bytes)?;
        let Some(unit) = self.order else { return Ok(bytes) };
        let is_half_a_pair = |last: &[u8; 2]| (0xD800..0xDC00).contains(&unit(*last));
        if bytes.last_chunk().is_some_and(is_half_a_pair) {
            self.input.by_ref().take(2).read_to_end(&mut bytes)?;
        }
        let (pairs, odd_byte) = bytes.as_chunks();
        match String::from_utf16(&pairs.iter().copied().map(unit).collect_vec()) {
            Ok(text) if odd_byte.is_empty() => Ok(text.into_bytes()),
            _ => Err(io::Error::new(io::ErrorKind::InvalidData, "the UTF-16 text is damaged")),
        }
    }
}

impl Read for Plain<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ready.position() == self.ready.get_ref().len() as u64 {
            let mut bytes = self.piece()?;
            if std::mem::take(&mut self.is_first) && bytes.starts_with("\u{FEFF}".as_bytes()) {
                bytes.drain(..3);
            }
            bytes.retain_mut(|byte| {
                let is_second = std::mem::replace(&mut self.after_return, *byte == b'\r') && *byte == b'\n';
                *byte = if *byte == b'\r' { b'\n' } else { *byte };
                !is_second
            });
            self.ready = Cursor::new(bytes);
        }
        self.ready.read(buffer)
    }
}

/// A cell without the blanks around it. What is not UTF-8 is taken as Latin-1.
pub fn cell(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.trim_matches(is_blank).to_owned(),
        Err(_) => cell(bytes.iter().copied().map(char::from).collect::<String>().as_bytes()),
    }
}
