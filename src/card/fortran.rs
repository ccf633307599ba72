//! Numbers in the formats of Fortran's WRITE.

/// `value` under the edit descriptor G`width`.`digits`: fixed-point from 0.1 to 10^digits, otherwise as `0.1234E-05`.
///
/// Below 10⁻⁹⁹ Fortran drops the `E`, which few readers accept, so such a value is written as zero.
pub fn general(value: f64, width: usize, digits: usize) -> String {
    let value = if value.abs() < 1e-99 { 0.0 } else { value };
    let rounded = format!("{:.*e}", digits - 1, value.abs());
    let (mantissa, exponent) = rounded.split_once('e').unwrap_or((&rounded, "0"));
    let exponent = exponent.parse::<i32>().unwrap_or_default() + 1;
    let text = match usize::try_from(exponent) {
        Ok(whole) if whole < digits => format!("{value:.*}    ", digits - whole),
        Ok(whole) if whole == digits => format!("{value:.0}.    "),
        _ => format!("{}0.{}E{exponent:+03}", if value < 0.0 { "-" } else { "" }, mantissa.replace('.', "")),
    };
    format!("{text:>width$}")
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
    }
}
