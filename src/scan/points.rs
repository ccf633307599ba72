//! The sequence of a scan's points, and its division into shards.

use super::Axis;
use crate::error::Error;
use std::ops::Range;
use std::str::FromStr;

/// One point of a scan, before it is computed.
#[derive(Clone, Debug, PartialEq)]
pub struct Sample {
    /// Its place in the whole scan, from 0.
    pub index: u64,
    /// The value of each varied input, or why its row in a file of points cannot be read.
    pub values: Result<Vec<f64>, Error>,
    /// The text that a file of points gives it.
    pub labels: Vec<String>,
}

/// Points that follow from their index alone.
#[derive(Clone, Debug)]
pub struct Points {
    axes: Vec<Axis>,
    count: u64,
    /// `None` for a grid.
    seed: Option<u64>,
}

impl Points {
    /// Every combination of the axes' values. The last axis changes fastest.
    pub fn grid(axes: Vec<Axis>) -> Result<Self, String> {
        let count = axes.iter().try_fold(1_u64, |product, axis| {
            let count =
                axis.count().ok_or_else(|| format!("the range of {} needs a :COUNT, or --random", axis.name))?;
            product.checked_mul(count).ok_or_else(|| "the grid has more than 2^64 points".to_owned())
        })?;
        Ok(Self { axes, count, seed: None })
    }

    /// `count` points, each drawn evenly from every range, in its logarithm if it says so, and from every list.
    pub fn random(axes: Vec<Axis>, count: u64, seed: u64) -> Result<Self, String> {
        match axes.iter().find(|axis| !axis.is_list() && axis.count().is_some()) {
            Some(axis) => {
                Err(format!("--random draws from whole ranges: write {}=START:STOP without COUNT", axis.name))
            }
            None => Ok(Self { axes, count, seed: Some(seed) }),
        }
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    pub fn sample(&self, index: u64) -> Sample {
        Sample { index, values: Ok(self.values(index)), labels: Vec::new() }
    }

    /// The value of each axis at a point.
    pub fn values(&self, index: u64) -> Vec<f64> {
        let Some(seed) = self.seed else {
            let mut stride = self.count;
            let on_grid = |axis: &Axis| {
                let count = axis.count().unwrap_or(1);
                stride /= count;
                axis.at(index / stride % count)
            };
            return self.axes.iter().map(on_grid).collect();
        };
        let stream = split_mix(split_mix(seed, 0), index);
        let fraction = |place| (split_mix(stream, place) >> 11) as f64 / (1_u64 << 53) as f64;
        self.axes.iter().zip(0..).map(|(axis, place)| axis.draw(fraction(place))).collect()
    }
}

/// Output number `index`, from 0, of SplitMix64 (Steele, Lea and Flood, OOPSLA 2014, with Stafford's mixer 13).
///
/// Published scans are named by their seed, so this stream must never change.
fn split_mix(seed: u64, index: u64) -> u64 {
    let state = seed.wrapping_add(index.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let state = (state ^ (state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let state = (state ^ (state >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    state ^ (state >> 31)
}

/// `K/N`: the K-th of N consecutive parts, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    part: u64,
    parts: u64,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('/').map(|(part, parts)| (part.parse(), parts.parse())) {
            Some((Ok(part), Ok(parts))) if (1..=parts).contains(&part) => Ok(Self { part, parts }),
            _ => Err("write K/N with K from 1 to N, such as 3/10"),
        }
    }
}

impl Shard {
    pub const WHOLE: Self = Self { part: 1, parts: 1 };

    pub fn is_first(self) -> bool {
        self.part == 1
    }

    pub fn is_last(self) -> bool {
        self.part == self.parts
    }

    /// Its indices in a scan of `count` points.
    pub fn range(self, count: u64) -> Range<u64> {
        let edge = |part: u64| (u128::from(count) * u128::from(part) / u128::from(self.parts)) as u64;
        edge(self.part - 1)..edge(self.part)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_generator_gives_the_published_stream() {
        let stream = [0, 1, 2].map(|index| split_mix(1_234_567, index));
        assert_eq!(stream, [6_457_827_717_110_365_317, 3_203_168_211_198_807_973, 9_817_491_932_198_370_423]);
    }

    #[test]
    fn random_points_fill_a_square_evenly() {
        let axes = ["x=0:4", "y=1:1e4:log"].map(|axis| axis.parse().unwrap());
        let points = Points::random(axes.into(), 16_000, 1).unwrap();
        let mut cells = [[0_i32; 4]; 4];
        for values in (0..points.count()).map(|index| points.values(index)) {
            cells[values[0] as usize][values[1].log10() as usize] += 1;
        }
        // Four standard deviations.
        assert!(cells.as_flattened().iter().all(|count| (count - 1000).abs() < 125), "{cells:?}");
    }

    #[test]
    fn shards_tile_the_scan() {
        for (count, parts) in [(10, 3), (2, 5), (u64::MAX, 7)] {
            let end = (1..=parts).fold(0, |end, part| {
                let range = Shard { part, parts }.range(count);
                assert_eq!(range.start, end);
                range.end
            });
            assert_eq!(end, count);
        }
    }
}
