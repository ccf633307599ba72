//! Values on a grid, and the areas in which they reach a level.

use super::line::{Position, edges, rectangle, through};
use anyhow::Result;
use contour::ContourBuilder;
use itertools::{Itertools, iproduct};

/// The positions of the columns and of the rows, each sorted by value and at least two. Values go row by row.
pub struct Grid {
    pub columns: Vec<f64>,
    pub rows: Vec<f64>,
}

impl Grid {
    /// The closed lines around the points whose value reaches `level`, interpolated linearly. Where they follow the
    /// border they lie outside it.
    pub fn rings(&self, values: &[f64], level: f64) -> Result<Vec<Vec<Position>>> {
        // The builder puts a point in the middle of its cell.
        let position = |centres: &[f64], coordinate: f64| {
            let index = ((coordinate - 0.5) as usize).min(centres.len() - 2);
            centres[index] + (coordinate - 0.5 - index as f64) * (centres[index + 1] - centres[index])
        };
        let lines = ContourBuilder::new(self.columns.len(), self.rows.len(), true).lines(values, &[level])?;
        let rings = lines.iter().flat_map(|line| line.geometry());
        let place = |x, y| (position(&self.columns, x), position(&self.rows, y));
        Ok(rings.map(|ring| ring.coords().map(|point| place(point.x, point.y)).collect()).collect())
    }

    /// The area inside those lines.
    pub fn area(&self, values: &[f64], level: f64) -> Result<String> {
        Ok(self.rings(values, level)?.iter().map(|ring| through(ring) + "z").collect())
    }

    /// The cells of those points. Each reaches halfway to its neighbours.
    pub fn cells(&self, values: &[f64], level: f64) -> String {
        let (sides, ends, mut area) = (edges(&self.columns), edges(&self.rows), String::new());
        for (row, values) in values.chunks(self.columns.len()).enumerate() {
            let mut start = 0;
            for run in values.chunk_by(|a, b| (*a >= level) == (*b >= level)) {
                if run[0] >= level {
                    area += &rectangle([sides[start], sides[start + run.len()]], [ends[row + 1], ends[row]]);
                }
                start += run.len();
            }
        }
        area
    }

    /// Finite values for [`rings`](Self::rings). A point without a result (NaN) takes the mean of its neighbours, so
    /// that lines run on to the gap and not along it.
    pub fn completed(&self, values: &[f64]) -> Vec<f64> {
        let (width, height) = (self.columns.len(), self.rows.len());
        let known = |(row, column): (usize, usize)| Some(values[row * width + column]).filter(|value| !value.is_nan());
        let near = |index: usize, count: usize| index.saturating_sub(1)..count.min(index + 2);
        let mean = |(row, column)| {
            let around = iproduct!(near(row, height), near(column, width)).filter_map(known).collect_vec();
            around.iter().sum::<f64>() / around.len().max(1) as f64
        };
        iproduct!(0..height, 0..width).map(|place| known(place).unwrap_or_else(|| mean(place))).collect()
    }

    /// The index of the point whose cell holds a position.
    pub fn nearest(&self, (x, y): Position) -> usize {
        let index = |centres: &[f64], position: f64| {
            let rises = centres[0] < centres[1];
            let next = centres.partition_point(|&centre| (centre < position) == rises).clamp(1, centres.len() - 1);
            next - usize::from((position - centres[next - 1]).abs() < (position - centres[next]).abs())
        };
        index(&self.rows, y) * self.columns.len() + index(&self.columns, x)
    }
}
