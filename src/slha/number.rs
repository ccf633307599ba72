//! Numbers as Fortran writes them.

use nom::branch::alt;
use nom::character::complete::{char, digit0, digit1, one_of};
use nom::combinator::{all_consuming, opt, recognize};
use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::encoding::readable;

/// A finite number in C's or Fortran's notation: `100`, `1e2`, `1.0D+02`, or `1.0+123` with the letter left out.
pub fn parse_number(word: &str) -> Option<f64> {
    let value = word.parse::<f64>().ok().or_else(|| {
        let (_, (mantissa, exponent)) = all_consuming(fortran_parts).parse(word).ok()?;
        format!("{mantissa}e{exponent}").parse().ok()
    });
    value.filter(|value| value.is_finite())
}

/// Says why [`parse_number`] refused `word`, as a clause that quotes it.
pub fn explain_non_number(word: &str) -> String {
    let shown = excerpt(word);
    if word.is_empty() {
        "the value is missing".into()
    } else if word.contains(',') && parse_number(&word.replacen(',', ".", 1)).is_some() {
        format!("`{shown}` has a decimal comma in place of a point")
    } else if word.parse::<f64>().is_ok() {
        format!("`{shown}` is not a finite number")
    } else {
        format!("`{shown}` is not a number")
    }
}

/// The start of some input, fit to be quoted on a terminal.
pub fn excerpt(text: &str) -> String {
    const LENGTH: usize = 40;
    let mut chars = text.chars().map(readable).map(|c| if c.is_control() { ' ' } else { c });
    let start: String = chars.by_ref().take(LENGTH).collect();
    if chars.next().is_some() { start + "..." } else { start }
}

/// The mantissa and the exponent. Without a letter the mantissa needs its point, so that `1-2` is no number.
fn fortran_parts(word: &str) -> IResult<&str, (&str, &str), ()> {
    let sign = || one_of("+-");
    let decimal = || recognize((opt(sign()), digit0, char('.'), digit0));
    let integer = || recognize((opt(sign()), digit1));
    alt(((alt((decimal(), integer())), preceded(one_of("dDqQ"), integer())), (decimal(), recognize((sign(), digit1)))))
        .parse(word)
}
