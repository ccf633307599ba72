//! Decimal digits, ten times faster than `format!` and equal to its own.

/// The exponents of [`POWERS`] reach this far on both sides of zero.
const REACH: i32 = 110;

/// The powers of ten, good to 10⁻¹⁴.
static POWERS: [f64; 2 * REACH as usize + 1] = {
    let (mut powers, mut n) = ([1.0; 2 * REACH as usize + 1], 1);
    while n <= REACH as usize {
        powers[REACH as usize + n] = 10.0 * powers[REACH as usize + n - 1];
        powers[REACH as usize - n] = 1.0 / powers[REACH as usize + n];
        n += 1;
    }
    powers
};

/// The first `count` digits of a size, at most nine, and the decimal exponent of the first. `None` if it is not finite.
#[inline(always)]
pub fn rounded(size: f64, count: usize) -> Option<(u32, i32)> {
    if size == 0.0 { Some((0, 0)) } else { by_arithmetic(size, count as i32).or_else(|| by_formatting(size, count)) }
}

#[cold]
fn by_formatting(size: f64, count: usize) -> Option<(u32, i32)> {
    let text = format!("{size:.*e}", count - 1).replace('.', "");
    let (digits, exponent) = text.split_once('e')?;
    digits.parse().ok().zip(exponent.parse().ok())
}

/// `None` unless floating-point arithmetic is sure to round correctly.
#[inline(always)]
fn by_arithmetic(size: f64, count: i32) -> Option<(u32, i32)> {
    if !(1e-100..1e100).contains(&size) {
        return None;
    }
    let power = |exponent: i32| POWERS[(REACH + exponent) as usize];
    // 1233/4096 is log₁₀ 2.
    let lower = (((size.to_bits() >> 52) as i32 - 1023) * 1233) >> 12;
    let exponent = lower + i32::from(size >= power(lower + 1));
    let scaled = size * power(count - 1 - exponent);
    let digits = (scaled + 0.5) as u32;
    let is_sure =
        (power(count - 1)..power(count) - 0.5).contains(&scaled) && (scaled - f64::from(digits)).abs() < 0.4999;
    is_sure.then_some((digits, exponent))
}

/// Fills `places` with the last digits of `value`, and gives the digits before those.
#[inline]
pub fn fill_digits(places: &mut [u8], mut value: u64) -> u64 {
    for place in places.iter_mut().rev() {
        (*place, value) = (b'0' + (value % 10) as u8, value / 10);
    }
    value
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_digits_are_those_of_the_standard_library() {
        let mantissas =
            ["1", "1.00005", "1.125", "2.718281828459", "9.9994999", "9.9995", "9.9999999949", "9.9999999999999"];
        for (mantissa, exponent, count) in itertools::iproduct!(mantissas, -120..120, [4, 6, 8, 9]) {
            let middle: f64 = format!("{mantissa}e{exponent}").parse().unwrap();
            for size in [middle.next_down(), middle, middle.next_up()] {
                let (digits, exponent) = rounded(size, count).unwrap();
                assert_eq!(format!("{digits}e{exponent}"), format!("{size:.*e}", count - 1).replace('.', ""));
            }
        }
        assert_eq!([0.0, f64::INFINITY, f64::NAN].map(|size| rounded(size, 4)), [Some((0, 0)), None, None]);
    }
}
