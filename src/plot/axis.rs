//! Linear and logarithmic scales, with their ticks and contour levels.

use crate::scan::label::Label;
use itertools::Itertools;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Scale {
    #[value(alias = "lin")]
    Linear,
    Log,
}

/// What the user has chosen for one axis.
#[derive(Clone, Copy)]
pub struct View {
    pub scale: Option<Scale>,
    /// It is [wide](is_wide), and positive if the scale is logarithmic.
    pub range: Option<(f64, f64)>,
}

impl View {
    pub fn is_log(self, by_default: bool) -> bool {
        self.scale.map_or(by_default && self.range.is_none_or(|range| range.0 > 0.0), |scale| scale == Scale::Log)
    }

    pub fn holds(self, value: f64) -> bool {
        self.range.is_none_or(|(low, high)| (low..=high).contains(&value))
    }
}

/// A range of values, with `low < high`.
#[derive(Clone)]
pub struct Ruler {
    pub title: Label,
    pub low: f64,
    pub high: f64,
    pub is_log: bool,
}

/// A mark on an axis. The major ones have a label.
pub struct Tick {
    pub value: f64,
    pub label: Option<Label>,
}

/// The relative slack that keeps rounding from losing a tick at the end of an axis.
const SLACK: f64 = 1e-9;

/// The least and the greatest of some values.
pub fn extent(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    values.into_iter().map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// Whether a range is wide enough to be drawn.
pub fn is_wide((low, high): (f64, f64)) -> bool {
    (high - low).is_normal() && high - low > 1e-7 * high.abs().max(low.abs())
}

impl Ruler {
    /// An axis over exactly this range, which must be [wide](is_wide).
    pub fn new(title: Label, (low, high): (f64, f64), is_log: bool) -> Self {
        Self { title, low, high, is_log: is_log && low > 0.0 }
    }

    /// A logarithmic axis around positive values. If they span a decade, each end moves out to a power of ten
    /// that is within a factor of `reach`.
    pub fn around(title: Label, (low, high): (f64, f64), reach: f64) -> Self {
        let margin = if is_wide((low, high)) { (high / low).powf(0.02) } else { 1.1 };
        let end = |value: f64, exponent: f64, otherwise: f64| {
            let is_near = high >= 10.0 * low && (value.log10() - exponent).abs() <= reach.log10();
            if is_near { 10f64.powf(exponent) } else { otherwise }
        };
        let range = (end(low, low.log10().floor(), low / margin), end(high, high.log10().ceil(), high * margin));
        Self::new(title, range, true)
    }

    /// A linear axis around some values. It starts at zero if they come near it.
    pub fn padded(title: Label, (low, high): (f64, f64)) -> Self {
        let margin = if is_wide((low, high)) { 0.04 * (high - low) } else { 0.1 * high.abs() + f64::from(high == 0.0) };
        let start = if high > 0.0 && (0.0..0.2 * high).contains(&low) { 0.0 } else { low - margin };
        Self::new(title, (start, high + margin), false)
    }

    /// Some round values in the range, for contours.
    pub fn levels(&self) -> Vec<f64> {
        let (low, high) = (self.low.log10(), self.high.log10());
        let round = |digit: i64, exponent: i32| format!("{digit}e{exponent}").parse().unwrap_or(f64::NAN);
        let mut levels = if self.is_log && high - low > 1.3 {
            let digits: &[i64] = match high - low {
                ..3.4 => &[1, 2, 5],
                ..5.5 => &[1, 3],
                _ => &[1],
            };
            let stride = ((high - low) / 11.0).ceil() as i32;
            let decades = (low.floor() as i32..=high.ceil() as i32).filter(|exponent| exponent % stride == 0);
            decades.cartesian_product(digits).map(|(exponent, &digit)| round(digit, exponent)).collect_vec()
        } else {
            let (digit, exponent) = round_step((self.high - self.low) / 11.0);
            let step = round(digit, exponent);
            let indices = (self.low / step).floor() as i64..=(self.high / step).ceil() as i64;
            indices.map(|index| round(index * digit, exponent)).collect()
        };
        levels.retain(|&level| self.holds(level));
        levels
    }

    fn holds(&self, value: f64) -> bool {
        (-SLACK..=1.0 + SLACK).contains(&self.fraction(value))
    }

    /// Where a value lies: 0 at the low end and 1 at the high end.
    pub fn fraction(&self, value: f64) -> f64 {
        let scale = |value: f64| if self.is_log { value.ln() } else { value };
        (scale(value) - scale(self.low)) / (scale(self.high) - scale(self.low))
    }

    pub fn ticks(&self) -> Vec<Tick> {
        let mut ticks = if self.is_log && self.high > 7.0 * self.low { self.decade_ticks() } else { self.even_ticks() };
        ticks.retain(|tick| self.holds(tick.value));
        ticks
    }

    fn decade_ticks(&self) -> Vec<Tick> {
        let (low, high) = (self.low.log10(), self.high.log10());
        let stride = ((high - low) / 10.0).ceil() as i32;
        let is_short = high - low < 2.5;
        let is_decimal = is_short && low >= -3.0 && high < 5.0;
        let tick = |exponent: i32, digit: i32| {
            let value = f64::from(digit) * 10f64.powi(exponent);
            let is_major = (digit == 1 && exponent % stride == 0) || (is_short && matches!(digit, 2 | 5));
            let label = || if is_decimal { decimal(value, exponent) } else { power(&digit.to_string(), exponent) };
            Tick { value, label: is_major.then(label) }
        };
        let digits = if stride == 1 { 1..=9 } else { 1..=1 };
        itertools::iproduct!(low.floor() as i32..=high.ceil() as i32, digits).map(|(e, digit)| tick(e, digit)).collect()
    }

    /// Three to seven labels, 1, 2 or 5 times a power of ten apart.
    fn even_ticks(&self) -> Vec<Tick> {
        let (digit, exponent) = round_step((self.high - self.low) / 6.5);
        let parts = if digit == 2 { 4 } else { 5 };
        let step = digit as f64 * 10f64.powi(exponent) / parts as f64;
        let size = self.high.abs().max(self.low.abs()).log10().floor() as i32;
        let label = |value: f64| match size {
            -3..5 => decimal(value, exponent),
            _ if value == 0.0 => Label::math("0"),
            _ => power(&digits(value / 10f64.powi(size), exponent - size), size),
        };
        ((self.low / step).floor() as i64..=(self.high / step).ceil() as i64)
            .map(|index| (index as f64 * step, index % parts == 0))
            .map(|(value, is_major)| Tick { value, label: is_major.then(|| label(value)) })
            .collect()
    }
}

/// The digit, 1, 2 or 5, and the power of ten of the first round step that is no less than `least`.
fn round_step(least: f64) -> (i64, i32) {
    let exponent = least.log10().floor() as i32;
    match least / 10f64.powi(exponent) {
        ..=2.0 => (2, exponent),
        ..=5.0 => (5, exponent),
        _ => (1, exponent + 1),
    }
}

/// A number down to the digit of 10^`last`.
fn digits(value: f64, last: i32) -> String {
    format!("{value:.*}", usize::try_from(-last).unwrap_or(0)).replace('-', "−")
}

fn decimal(value: f64, last: i32) -> Label {
    Label::math(&digits(value, last))
}

fn power(mantissa: &str, exponent: i32) -> Label {
    let factor = if mantissa == "1" { String::new() } else { format!("{mantissa}×") };
    match exponent {
        0 => Label::math(mantissa),
        1 if mantissa == "1" => Label::math("10"),
        _ => Label::math(&format!("{factor}10^{{{}}}", digits(exponent.into(), 0))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(range: (f64, f64), is_log: bool) -> Vec<Label> {
        Ruler::new(Label::default(), range, is_log).ticks().into_iter().filter_map(|tick| tick.label).collect()
    }

    #[test]
    fn labels_are_round_numbers() {
        let are = |range, is_log, text: &str| labels(range, is_log).into_iter().eq(text.split(' ').map(Label::math));
        assert!(are((1e-3, 10.0), true, "10^{−3} 10^{−2} 10^{−1} 1 10"));
        assert!(are((50.0, 1000.0), true, "50 100 200 500 1000"));
        assert!(are((-0.3, 0.3), false, "−0.3 −0.2 −0.1 0.0 0.1 0.2 0.3"));
        assert!(are((1e5, 4e5), false, "1.0×10^{5} 1.5×10^{5} 2.0×10^{5} 2.5×10^{5} 3.0×10^{5} 3.5×10^{5} 4.0×10^{5}"));
    }

    #[test]
    fn levels_are_round_numbers() {
        let levels = |range, is_log| Ruler::new(Label::default(), range, is_log).levels();
        assert_eq!(levels((0.004, 0.13), true), [0.005, 0.01, 0.02, 0.05, 0.1]);
        assert_eq!(levels((-0.31, 0.4), false), [-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3, 0.4]);
    }

    #[test]
    fn every_range_has_a_few_labels() {
        for (low, ratio, is_log) in itertools::iproduct!(
            [1e-40, 3e-3, 0.7, 125.0, 2.1e7],
            [1.000_01, 1.3, 3.9, 4.8, 30.0, 400.0, 1e30],
            [false, true]
        ) {
            let count = labels((low, low * ratio), is_log).len();
            assert!((2..=11).contains(&count), "{count} labels from {low} over a factor of {ratio}");
        }
    }
}
