//! Numbers in the formats of Fortran's WRITE.

use crate::slha::{fill_digits, rounded};

/// `value` under the edit descriptor G`width`.`digits`: fixed-point from 0.1 to 10^digits, otherwise as `0.1234E-05`.
///
/// Below 10⁻⁹⁹ Fortran drops the `E`, which few readers accept, so such a value is written as zero.
pub fn general(value: f64, width: usize, digits: usize) -> String {
    let mut text = Vec::new();
    push_general(&mut text, value, width, digits);
    String::from_utf8_lossy(&text).into_owned()
}

/// Appends [`general`]. A number that is too wide takes the room that it needs.
#[inline]
pub fn push_general(out: &mut Vec<u8>, value: f64, width: usize, digits: usize) {
    let value = if value.abs() < 1e-99 { 0.0 } else { value };
    let Some((mantissa, exponent)) = rounded(value.abs(), digits) else {
        return out.extend(format!("{value:width$}").bytes());
    };
    // The digits before the point, or `None` for the form with an exponent.
    let whole = usize::try_from(exponent + 1).ok().filter(|&whole| whole <= digits);
    let (before, after) = whole.map_or((1, digits), |whole| (whole.max(1), digits - whole));
    let tail = if (exponent + 1).abs() > 99 { 5 } else { 4 };
    let length = width.max(usize::from(value < 0.0) + before + 1 + after + tail);
    let start = out.len();
    out.resize(start + length, b' ');

    let (field, end) = out[start..].split_at_mut(length - tail);
    let point = field.len() - after - 1;
    let leading = fill_digits(&mut field[point + 1..], mantissa.into());
    field[point] = b'.';
    fill_digits(&mut field[point - before..point], leading);
    if value < 0.0 {
        field[point - before - 1] = b'-';
    }
    if whole.is_none() {
        end[..2].copy_from_slice(if exponent < -1 { b"E-" } else { b"E+" });
        fill_digits(&mut end[2..], (exponent + 1).unsigned_abs().into());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn general_switches_form_after_rounding() {
        for (value, text) in [
            (0.0, " 0.000    "),
            (1e-120, " 0.000    "),
            (0.099_994, "0.9999E-01"),
            (0.099_996, "0.1000    "),
            (0.999_96, " 1.000    "),
            (-28.89, "-28.89    "),
            (9999.4, " 9999.    "),
            (9999.6, "0.1000E+05"),
            (2.049e-17, "0.2049E-16"),
        ] {
            assert_eq!(general(value, 10, 4), text);
        }
        assert_eq!(general(-0.05, 15, 8), "-0.50000000E-01");
        assert_eq!(general(-1.5e120, 10, 4), "-0.1500E+121");
    }
}
