//! Finding a place on each contour where its label can be read.

use super::line::{Position, distance};
use super::text::{Text, width};
use crate::scan::label::Label;
use itertools::Itertools;

const SIZE: f64 = 11.0;
/// Lines are followed in steps of this many pixels.
const STEP: f64 = 2.0;
/// The most pieces of one contour that get a label.
const PIECES: usize = 3;

/// The visible pieces of one contour.
pub struct Contour {
    pub label: Label,
    pub colour: &'static str,
    pub pieces: Vec<Vec<Position>>,
}

/// The stretches of some lines that are visible, the longest first, as points one [`STEP`] apart.
pub fn pieces(lines: &[Vec<Position>], is_visible: impl Fn(Position) -> bool) -> Vec<Vec<Position>> {
    let mut pieces = Vec::new();
    for line in lines {
        let (mut points, mut ahead) = (Vec::new(), 0.0);
        for (&(x, y), end) in line.iter().tuple_windows() {
            let (dx, dy) = (end.0 - x, end.1 - y);
            // A range far narrower than the grid makes a segment longer than any page.
            let length = dx.hypot(dy).min(1e4);
            while ahead < length {
                points.push((x + dx * ahead / length, y + dy * ahead / length));
                ahead += STEP;
            }
            ahead -= length;
        }
        let mut runs = points.split(|&point| !is_visible(point)).map(<[_]>::to_vec).collect_vec();
        // The line is a ring, so its last stretch goes on in its first.
        if let [first, .., last] = &mut runs[..] {
            last.append(first);
        }
        pieces.extend(runs.into_iter().filter(|run| !run.is_empty()));
    }
    pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
    pieces
}

/// Labels that lie wholly where `is_visible` and never on each other. They prefer straight stretches that are far from
/// other lines and labels, and where `nuisance`, from 0 to 1, is low. The shortest contours choose first.
pub fn place(
    contours: &[Contour],
    is_visible: impl Fn(Position) -> bool,
    nuisance: impl Fn(Position) -> f64,
) -> Vec<Text> {
    let points = contours.iter().flat_map(|contour| &contour.pieces).flatten().copied().collect_vec();
    let ranked = contours.iter().flat_map(|contour| {
        contour.pieces.iter().take(PIECES).enumerate().map(move |(rank, piece)| (rank, piece, contour))
    });
    let mut placed: Vec<(Text, [Position; 2])> = Vec::new();
    for (rank, piece, Contour { label, colour, .. }) in ranked.sorted_by_key(|(rank, piece, _)| (*rank, piece.len())) {
        let half = width(label, SIZE) / 2.0;
        let span = (2.0 * half / STEP) as usize + 3;
        if rank > 0 && piece.len() < 3 * span {
            continue;
        }
        let candidate = |(start, stretch): (usize, &[Position])| {
            let (first, at, last) = (stretch[0], stretch[span / 2], stretch[span - 1]);
            // From −90° to 90°; a line that is nearly upright is read from below.
            let angle = ((last.1 - first.1).atan2(last.0 - first.0).to_degrees() + 100.0).rem_euclid(180.0) - 100.0;
            let (sin, cos) = angle.to_radians().sin_cos();
            let ends = [-half, half].map(|along| (at.0 + along * cos, at.1 + along * sin));
            let away = |point: Position| distance(point, ends[0], ends[1]);
            let text = Text { angle, size: SIZE, colour, ..Text::new(label.clone(), at, 0.5) };
            let gaps = placed.iter().map(|(other, [a, b])| {
                let own = [ends[0], at, ends[1]].map(|point| distance(point, *a, *b));
                own.into_iter().chain([*a, other.at, *b].map(away)).fold(f64::INFINITY, f64::min)
            });
            let gap = gaps.fold(f64::INFINITY, f64::min);
            if gap < 1.4 * SIZE || !text.corners().into_iter().all(&is_visible) {
                return None;
            }
            let is_near = |point: &&Position| (point.0 - at.0).abs() + (point.1 - at.1).abs() < 2.0 * (half + SIZE);
            let covered = points.iter().filter(is_near).filter(|&&point| away(point) < 0.7 * SIZE).count();
            let bend = stretch.iter().map(|&point| away(point)).sum::<f64>() / span as f64;
            let off_centre = ((start + span / 2) as f64 / piece.len() as f64 - 0.5).abs();
            let cost = covered as f64 + 4.0 * bend + 5.0 * nuisance(at) + 8.0 * off_centre + 100.0 / gap;
            Some((cost, text, ends))
        };
        let best = piece.windows(span).enumerate().step_by(2).filter_map(candidate).min_by(|a, b| a.0.total_cmp(&b.0));
        placed.extend(best.map(|(_, text, ends)| (text, ends)));
    }
    placed.into_iter().map(|(text, _)| text).collect()
}
