//! The values that one input takes.

use crate::mapper::parse_value;
use crate::slha::{explain_non_number, parse_number};
use std::str::FromStr;

/// The most steps of one range: beyond it, neighbours would round to the same value.
const MAX_COUNT: f64 = 1e14;

/// `NAME=START:STOP[:COUNT][:log]` or `NAME=A,B,C`.
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub name: String,
    values: Values,
}

#[derive(Clone, Debug, PartialEq)]
enum Values {
    Range { ends: [f64; 2], count: Option<u64>, is_logarithmic: bool },
    List(Vec<f64>),
}

impl FromStr for Axis {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, values) = text.split_once('=').ok_or("write NAME=START:STOP:COUNT, such as MA=200:2000:100")?;
        let values = if values.contains(':') {
            range(values)?
        } else {
            let value = |text| parse_value(name, text).map_err(|error| error.to_string());
            Values::List(values.split(',').map(value).collect::<Result<_, _>>()?)
        };
        Ok(Self { name: name.trim().to_owned(), values })
    }
}

fn number(text: &str) -> Result<f64, String> {
    parse_number(text.trim()).ok_or_else(|| explain_non_number(text.trim()))
}

fn range(text: &str) -> Result<Values, String> {
    let mut parts: Vec<&str> = text.split(':').collect();
    let is_logarithmic = parts.pop_if(|last| last.trim().eq_ignore_ascii_case("log")).is_some();
    let (ends, count) = match parts.into_iter().map(number).collect::<Result<Vec<_>, _>>()?[..] {
        [start, stop] => ([start, stop], None),
        [start, stop, count] => ([start, stop], Some(count)),
        _ => return Err("write START:STOP:COUNT, and add :log for logarithmic steps".into()),
    };
    if count.is_some_and(|count| count.fract() != 0.0 || !(1.0..=MAX_COUNT).contains(&count)) {
        return Err(format!("COUNT is the number of values, a whole number from 1 to {MAX_COUNT:e}"));
    }
    if count == Some(1.0) && ends[0] != ends[1] {
        return Err("both ends are included, so COUNT, the number of values, must be at least 2".into());
    }
    if is_logarithmic && (ends.contains(&0.0) || ends[0].signum() != ends[1].signum()) {
        return Err("a logarithmic range cannot reach or cross zero".into());
    }
    Ok(Values::Range { ends, count: count.map(|count| count as u64), is_logarithmic })
}

impl Axis {
    /// The number of values; `None` for a range without a count.
    pub fn count(&self) -> Option<u64> {
        match &self.values {
            Values::Range { count, .. } => *count,
            Values::List(values) => Some(values.len() as u64),
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self.values, Values::List(_))
    }

    pub fn is_logarithmic(&self) -> bool {
        matches!(self.values, Values::Range { is_logarithmic: true, .. })
    }

    /// The value at a step of the grid, counted from 0.
    pub fn at(&self, step: u64) -> f64 {
        match self.values {
            Values::List(ref values) => values[step as usize],
            Values::Range { ends: [start, _], .. } if step == 0 => start,
            Values::Range { ends: [_, stop], count, .. } if count == Some(step + 1) => stop,
            Values::Range { ends, count, is_logarithmic } => {
                let rest = count.unwrap_or(step + 1) - 1 - step;
                tidy(between(ends, [rest as f64, step as f64], is_logarithmic))
            }
        }
    }

    /// The value for a `fraction` that is uniform in [0, 1).
    pub fn draw(&self, fraction: f64) -> f64 {
        match self.values {
            Values::List(ref values) => values[(fraction * values.len() as f64) as usize],
            Values::Range { ends: [a, b], is_logarithmic, .. } => {
                between([a, b], [1.0 - fraction, fraction], is_logarithmic).clamp(a.min(b), a.max(b))
            }
        }
    }
}

/// The weighted mean of the ends, arithmetic or geometric.
fn between(ends: [f64; 2], [left, right]: [f64; 2], is_logarithmic: bool) -> f64 {
    let mean = |[start, stop]: [f64; 2]| (left * start + right * stop) / (left + right);
    if is_logarithmic { 10_f64.powf(mean(ends.map(|end| end.abs().log10()))).copysign(ends[0]) } else { mean(ends) }
}

/// Rounds to 14 digits, so that a step meant to be 0.3 is not 0.30000000000000004.
fn tidy(value: f64) -> f64 {
    format!("{value:.13e}").parse().unwrap_or(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn steps(text: &str) -> Vec<f64> {
        let axis: Axis = text.parse().unwrap();
        (0..axis.count().unwrap()).map(|step| axis.at(step)).collect()
    }

    #[test]
    fn steps_are_the_numbers_that_one_would_type() {
        assert_eq!(steps("x=-0.3:0.3:7"), [-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3]);
        assert_eq!(steps("x=3:1:3"), [3.0, 2.0, 1.0]);
        assert_eq!(steps("x=2:2D3:4:log"), [2.0, 20.0, 200.0, 2000.0]);
        assert_eq!(steps("x=-1:-100:3:LOG"), [-1.0, -10.0, -100.0]);
        assert_eq!(steps("x = 5, -1"), [5.0, -1.0]);
        assert_eq!(steps("x=5:5:1"), [5.0]);
    }

    #[test]
    fn a_doubtful_range_is_refused() {
        for text in ["x", "x=", "x=1,", "x=1:2:0", "x=1:2:1", "x=1:2:0.1", "x=0:1:3:log", "x=1:log", "x=1:nan:3"] {
            assert!(text.parse::<Axis>().is_err(), "{text}");
        }
    }
}
