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

/// Appends [`general`], for at most 16 places and 8 digits. A number that is too wide takes the room that it needs.
#[inline(always)]
pub fn push_general(out: &mut Vec<u8>, value: f64, width: usize, digits: usize) {
    let value = if value.abs() < 1e-99 { 0.0 } else { value };
    let Some((mantissa, exponent)) = rounded(value.abs(), digits) else {
        return out.extend(format!("{value:width$}").bytes());
    };
    // The field is filled from its end. Its last four places are for the exponent.
    let (mut field, mut end) = ([b' '; 16], 12);
    let start = match usize::try_from(exponent + 1) {
        Ok(whole @ 1..) if whole <= digits => {
            let start = end - digits - 1;
            fill_digits(&mut field[start + 1..end], mantissa.into());
            (start..start + whole).for_each(|place| field[place] = field[place + 1]);
            field[start + whole] = b'.';
            start
        }
        whole => {
            if whole != Ok(0) {
                let hundreds = fill_digits(&mut field[14..], (exponent + 1).unsigned_abs().into());
                if hundreds > 0 {
                    (field[13], end) = (b'0' + hundreds as u8, 11);
                }
                field[end..end + 2].copy_from_slice(if exponent < 0 { b"E-" } else { b"E+" });
            }
            fill_digits(&mut field[end - digits..end], mantissa.into());
            field[end - digits - 2..end - digits].copy_from_slice(b"0.");
            end - digits - 2
        }
    };
    if value < 0.0 {
        field[start - 1] = b'-';
    }
    out.extend_from_slice(&field[(start - usize::from(value < 0.0)).min(field.len() - width)..]);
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
