//! The pieces of a new line: numbers in the accord's formats, and harmless text.

use std::fmt::Write;

/// The most characters of one comment or message.
const MAX_CHARS: usize = 4000;

const SPACES: &str = "                ";

/// The ending of the first line of `text`.
pub fn line_ending(text: &str) -> Option<&'static str> {
    let at = memchr::memchr2(b'\n', b'\r', text.as_bytes())?;
    ["\r\n", "\r", "\n"].into_iter().find(|ending| text[at..].starts_with(ending))
}

/// Ends the last line of `out`, if it is open.
pub fn close_line(out: &mut String, ending: &str) {
    if !out.is_empty() && !out.ends_with(['\n', '\r']) {
        out.push_str(ending);
    }
}

/// Appends `value` right-aligned in `width` columns, after at least one space.
pub fn push_integer(out: &mut String, value: i64, width: usize) {
    let digits = value.unsigned_abs().checked_ilog10().unwrap_or(0) + 1;
    let padding = width.saturating_sub(digits as usize + usize::from(value < 0)).max(1);
    out.push_str(&SPACES[..padding.min(SPACES.len())]);
    if value < 0 {
        out.push('-');
    }
    push_digits(out, value.unsigned_abs(), digits as usize);
}

fn push_digits(out: &mut String, mut value: u64, count: usize) {
    let mut digits = [0; 20];
    for digit in digits[..count].iter_mut().rev() {
        (*digit, value) = (b'0' + (value % 10) as u8, value / 10);
    }
    // The mask shows the compiler that each is one byte of UTF-8.
    out.extend(digits[..count].iter().map(|digit| char::from(digit & 0x7F)));
}

/// Appends three spaces and `value` with nine digits, as in `-1.25000000E+02`; a space stands for the plus sign.
pub fn push_number(out: &mut String, value: f64) {
    out.push_str(if value < 0.0 { "   -" } else { "    " });
    let Some((digits, exponent)) = nine_digits(value.abs()) else {
        return push_exponential(out, &format!("{:.8E}", value.abs()));
    };
    push_digits(out, digits / 100_000_000, 1);
    out.push('.');
    push_digits(out, digits, 8);
    out.push_str(if exponent < 0 { "E-" } else { "E+" });
    push_digits(out, exponent.unsigned_abs().into(), 2);
}

/// Like [`push_number`], with more digits where nine would change the value.
pub fn push_exact_number(out: &mut String, value: f64) {
    let start = out.len();
    push_number(out, value);
    if out[start..].trim_start().parse() != Ok(value) {
        out.truncate(start + 4);
        push_exponential(out, &format!("{:E}", value.abs()));
    }
}

/// Gives Rust's `1.25E2` the sign and the two digits of Fortran's exponent.
fn push_exponential(out: &mut String, text: &str) {
    let (mantissa, exponent) = text.split_once('E').unwrap_or((text, "0"));
    let _ = write!(out, "{mantissa}E{:+03}", exponent.parse::<i32>().unwrap_or_default());
}

/// The digits and the decimal exponent, where floating-point arithmetic is sure to round them correctly.
fn nine_digits(value: f64) -> Option<(u64, i32)> {
    if !(1e-90..1e90).contains(&value) {
        return None;
    }
    let exponent = value.log10().floor() as i32;
    let scaled = value * 10f64.powi(8 - exponent);
    let digits = (scaled + 0.5) as u64;
    let is_sure = (1e8..999_999_999.0).contains(&scaled) && (scaled - digits as f64).abs() < 0.4999;
    is_sure.then_some((digits, exponent))
}

/// Appends `text` as printable ASCII that can start no line and no comment, and open or close nothing in XML.
pub fn push_text(out: &mut String, text: &str) {
    let is_plain = |byte: u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'#' | b'<' | b'&' | b']');
    let (plain, _) = text
        .bytes()
        .fold((true, 0), |(plain, last), byte| (plain & is_plain(byte) & ((last != b'-') | (byte != b'-')), byte));
    if plain && text.len() <= MAX_CHARS {
        return out.push_str(text);
    }
    let mut chars = text.chars();
    for c in chars.by_ref().take(MAX_CHARS) {
        match c {
            '<' => out.push_str("&lt;"),
            '&' => out.push_str("&amp;"),
            '>' if out.ends_with("]]") || out.ends_with("--") => out.push_str("&gt;"),
            '#' => out.push(' '),
            ' '..='~' => out.push(c),
            _ if c.is_whitespace() => out.push(' '),
            _ => out.push('?'),
        }
    }
    if chars.next().is_some() {
        out.push_str("...");
    }
}

/// Appends the comment, if there is one, and the line ending.
pub fn end_line(out: &mut String, comment: &str, ending: &str) {
    if !comment.is_empty() {
        out.push_str("   # ");
        push_text(out, comment);
    }
    out.push_str(ending);
}
