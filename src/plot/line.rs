//! Lines and areas, as the data of SVG paths.

use itertools::Itertools;

/// In pixels, to the right and down.
pub type Position = (f64, f64);

/// How far a drawn line may lie from a point, in pixels.
const TOLERANCE: f64 = 0.1;

/// A coordinate, to a tenth of a pixel.
pub fn px(position: f64) -> f64 {
    // Adding zero turns −0 into 0.
    (10.0 * position).round() / 10.0 + 0.0
}

pub fn rectangle(sides: [f64; 2], ends: [f64; 2]) -> String {
    let [[left, right], [top, bottom]] = [sides, ends].map(|edges| edges.map(px));
    format!("M{left} {top}H{right}V{bottom}H{left}z")
}

/// The line through some points. A single one becomes a small ring.
pub fn through(points: &[Position]) -> String {
    match *points {
        [] => String::new(),
        [(x, y)] => format!("M{} {}a1 1 0 1 0 0 2a1 1 0 1 0 0-2", px(x), px(y - 1.0)),
        _ => format!("M{}", simplified(points).map(|(x, y)| format!("{} {}", px(x), px(y))).join(" ")),
    }
}

/// Where each of some sorted `centres` meets the next, with the two outer ones as the ends.
pub fn edges(centres: &[f64]) -> Vec<f64> {
    let inner = centres.iter().tuple_windows().map(|(a, b)| (a + b) / 2.0);
    itertools::chain!(centres.first().copied(), inner, centres.last().copied()).collect()
}

/// The points that keep a line within [`TOLERANCE`] of all of them (Ramer, Douglas and Peucker).
fn simplified(points: &[Position]) -> impl Iterator<Item = Position> {
    let mut is_kept = vec![false; points.len()];
    let mut pending = vec![(0, points.len() - 1)];
    while let Some((first, last)) = pending.pop() {
        (is_kept[first], is_kept[last]) = (true, true);
        let distances = (first + 1..last).map(|index| (index, distance(points[index], points[first], points[last])));
        if let Some((index, _)) = distances.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|worst| worst.1 > TOLERANCE) {
            pending.extend([(first, index), (index, last)]);
        }
    }
    points.iter().zip(is_kept).filter_map(|(point, is_kept)| is_kept.then_some(*point))
}

/// The distance of a point from the segment between `start` and `end`.
pub fn distance(point: Position, start: Position, end: Position) -> f64 {
    let [(x, y), (dx, dy)] = [point, end].map(|(x, y)| (x - start.0, y - start.1));
    let along = ((x * dx + y * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (x - along * dx).hypot(y - along * dy)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn simplifying_keeps_a_spike_and_a_turn() {
        let line = [(0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (3.0, 0.5), (4.0, 0.0), (9.0, 0.0), (7.0, 0.0), (6.0, 0.0)];
        assert_eq!(simplified(&line).collect_vec(), [0, 2, 3, 4, 5, 7].map(|index| line[index]));
    }
}
