//! Numbers with either decimal mark.

use crate::error::{Error, ErrorKind};
use crate::slha::{excerpt, explain_non_number, parse_number};

/// The mark between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Decimal {
    Point,
    Comma,
}

impl Decimal {
    const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    /// The number in this convention, in which the other mark, a space or an apostrophe groups thousands.
    fn read(self, cell: &str) -> Option<f64> {
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        if self == Self::Point
            && let Some(value) = parse_number(cell)
        {
            return Some(value);
        }
        let cell = cell.replace('\u{2212}', "-");
        let (whole, fraction) = cell.split_at(cell.find(mark).unwrap_or(cell.len()));
        let separators = [other, ' ', '\u{A0}', '\u{202F}', '\'', '\u{2019}'];
        let groups: Vec<&str> = whole.trim_start_matches(['-', '+']).split(separators).collect();
        let has_digits =
            |group: &str, least| (least..=3).contains(&group.len()) && group.bytes().all(|b| b.is_ascii_digit());
        let is_grouped = has_digits(groups[0], 1)
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|group| has_digits(group, 3));
        if groups.len() > 1 && !is_grouped {
            return None;
        }
        parse_number(&(whole.replace(separators, "") + &fraction.replacen(mark, ".", 1)))
    }
}

/// Why a cell gives no number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    /// Such as `1,250`, where nothing says whether the mark groups thousands.
    Ambiguous,
    NoNumber,
}

impl Unreadable {
    pub fn explain(self, cell: &str) -> Error {
        match self {
            Self::NoNumber => Error::new(ErrorKind::Syntax, explain_non_number(cell)),
            Self::Ambiguous => {
                let message = format!("`{}` may have a decimal mark or a separator of thousands", excerpt(cell));
                Error::new(ErrorKind::Syntax, message).with_advice("add --decimal point or --decimal comma")
            }
        }
    }
}

/// How one table writes its numbers.
#[derive(Clone, Copy, Debug)]
pub enum NumberStyle {
    /// As the user says.
    Stated(Decimal),
    /// As its first rows show, if they do. The other mark alone is never taken to group thousands.
    Found(Option<Decimal>),
}

impl NumberStyle {
    pub fn new<'a>(stated: Option<Decimal>, delimiter: u8, cells: impl Iterator<Item = &'a str>) -> Self {
        let mut shown = [false; 2];
        for [point, comma] in cells.map(|cell| Decimal::BOTH.map(|decimal| decimal.read(cell).is_some())) {
            shown = [shown[0] || (point && !comma), shown[1] || (comma && !point)];
        }
        let found = match shown {
            [true, false] => Some(Decimal::Point),
            [false, true] => Some(Decimal::Comma),
            // Semicolons are the sign of a language in which 1.250 is a whole number.
            [false, false] if delimiter != b';' => Some(Decimal::Point),
            _ => None,
        };
        stated.map_or(Self::Found(found), Self::Stated)
    }

    pub fn read(self, cell: &str) -> Result<f64, Unreadable> {
        let found = match self {
            Self::Stated(decimal) => return decimal.read(cell).ok_or(Unreadable::NoNumber),
            Self::Found(found) => found,
        };
        if let Some(value) = parse_number(cell).filter(|_| found == Some(Decimal::Point)) {
            return Ok(value);
        }
        match Decimal::BOTH.map(|decimal| decimal.read(cell)) {
            [Some(point), Some(comma)] if point != comma => {
                let is_decimal_comma = found == Some(Decimal::Comma) && cell.contains(',');
                if is_decimal_comma { Ok(comma) } else { Err(Unreadable::Ambiguous) }
            }
            [point, comma] => point.or(comma).ok_or(Unreadable::NoNumber),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mark_is_read_only_where_its_meaning_is_clear() {
        let read = |cell, other, delimiter| NumberStyle::new(None, delimiter, [cell, other].into_iter()).read(cell);
        assert_eq!(read("1.250", "3", b','), Ok(1.25));
        assert_eq!(read("1.250", "3.5", b';'), Ok(1.25));
        assert_eq!(read("1,250", "3,5", b';'), Ok(1.25));
        assert_eq!(read("0,250", "3", b';'), Ok(0.25));
        assert_eq!(read("-1.250,5", "3", b';'), Ok(-1250.5));
        assert_eq!(read("1\u{A0}250,5", "3", b';'), Ok(1250.5));
        assert_eq!(read("1,250.5", "3", b','), Ok(1250.5));
        assert_eq!(read("\u{2212}1,25D+02", "3", b';'), Ok(-125.0));
        for (cell, other, delimiter) in [("1.250", "3", b';'), ("1.250", "3,5", b'\t'), ("1,250", "3.5", b',')] {
            assert_eq!(read(cell, other, delimiter), Err(Unreadable::Ambiguous), "{cell} beside {other}");
        }
        for cell in ["", "1,2,3", "1 2", "1.2.2024", "5%", "nan"] {
            assert_eq!(read(cell, "3", b';'), Err(Unreadable::NoNumber), "{cell}");
        }
        assert_eq!(NumberStyle::Stated(Decimal::Comma).read("1.250"), Ok(1250.0));
    }
}
