//! The pieces of a new line: numbers in the columns of the accord's FORMATs (hep-ph/0311123), and harmless text.

use super::digits::{fill_digits, rounded};

/// The most characters of one comment or message.
const MAX_CHARS: usize = 4000;

const SPACES: &str = "                ";

/// Ends a comment, with a value that needs more digits than its columns hold, and `]`.
const EXACTLY: &str = "[exactly ";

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

fn push_digits(out: &mut String, value: u64, count: usize) {
    let mut digits = [0; 20];
    fill_digits(&mut digits[..count], value);
    // The mask shows the compiler that each is one byte of UTF-8.
    out.extend(digits[..count].iter().map(|digit| char::from(digit & 0x7F)));
}

/// Appends `value` as `3x,1P,E16.8` does, such as `-1.25000000E+02`. Every real number of an SLHA line goes through here.
pub fn push_number(out: &mut String, value: f64) {
    let sign = if value < 0.0 { "    -" } else { "     " };
    let Some((digits, exponent)) = rounded(value.abs(), 9) else { return out.extend([sign, &value.abs().to_string()]) };
    // A third digit of the exponent takes the place of a space.
    let third = usize::from(exponent.abs() > 99);
    out.push_str(&sign[third..]);
    push_digits(out, (digits / 100_000_000).into(), 1);
    out.push('.');
    push_digits(out, digits.into(), 8);
    out.push_str(if exponent < 0 { "E-" } else { "E+" });
    push_digits(out, exponent.unsigned_abs().into(), 2 + third);
}

/// Appends the keys of an entry of `block`, up to the three spaces before its value.
fn push_keys(out: &mut String, block: &str, keys: &[i64]) {
    match *keys {
        [] => out.push_str(&SPACES[..6]),
        [code] if block.eq_ignore_ascii_case("MASS") => push_integer(out, code, 10),
        [index] => push_integer(out, index, 6),
        _ => keys.iter().for_each(|&key| push_integer(out, key, 3)),
    }
}

/// Appends the keys and the value of an entry of `block`.
pub fn push_entry(out: &mut String, block: &str, keys: &[i64], value: f64) {
    push_keys(out, block, keys);
    // Readers take the switches of MODSEL for integers. Its entry 12 is a scale.
    let is_switch = ["MODSEL", "FMODSEL"].iter().any(|name| block.eq_ignore_ascii_case(name)) && keys != [12];
    if is_switch && value.fract() == 0.0 { push_integer(out, value as i64, 6) } else { push_number(out, value) }
}

/// Appends the number of particles and their codes, as `3x,I2,3x,N(I9,1x)` does.
pub fn push_codes(out: &mut String, codes: &[i64]) {
    push_integer(out, codes.len() as i64, 5);
    out.push_str("  ");
    codes.iter().for_each(|&code| push_integer(out, code, 10));
}

/// What a reader gets back from [`push_number`].
fn as_written(value: f64) -> f64 {
    format!("{value:.8E}").parse().unwrap_or(value)
}

/// `value` with nine digits, or with all that it needs.
pub fn exact_number(value: f64) -> String {
    with_full_exponent(&if as_written(value) == value { format!("{value:.8E}") } else { format!("{value:E}") })
}

/// `comment`, and after it the exact value if nine digits change it. More digits in the field itself would push the
/// exponent out of the columns that a Fortran program reads.
pub fn with_exact_value(comment: &str, value: f64) -> String {
    match as_written(value) == value {
        true => comment.to_owned(),
        false => format!("{comment} {EXACTLY}{}]", exact_number(value)).trim_start().to_owned(),
    }
}

/// The way back from [`with_exact_value`]: the comment, and the exact value if it rounds to `written`.
pub fn split_exact_value(comment: &str, written: f64) -> (&str, Option<f64>) {
    let Some((before, digits)) = comment.strip_suffix(']').and_then(|rest| rest.rsplit_once(EXACTLY)) else {
        return (comment, None);
    };
    (before.trim_end(), digits.parse().ok().filter(|&exact| as_written(exact) == written))
}

/// Gives Rust's `1.25E2` the sign and the two digits of Fortran's exponent.
fn with_full_exponent(text: &str) -> String {
    let (mantissa, exponent) = text.split_once('E').unwrap_or((text, "0"));
    format!("{mantissa}E{:+03}", exponent.parse::<i32>().unwrap_or_default())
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
