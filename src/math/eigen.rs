//! The eigenproblem of a real symmetric 2×2 matrix.

use super::Matrix2;

/// The eigenvalues of [[a, b], [b, d]] in rising order, and the rotation [[c, s], [−s, c]], with c ≥ 0, whose rows
/// are the eigenvectors. One Jacobi rotation, which keeps a small eigenvalue accurate beside a large one.
pub fn symmetric(a: f64, b: f64, d: f64) -> ([f64; 2], Matrix2) {
    let half_gap = 0.5 * (d - a).abs();
    let tangent = if b == 0.0 { 0.0 } else { b / (half_gap + (half_gap * half_gap + b * b).sqrt()) };
    let large = (1.0 + tangent * tangent).sqrt().recip();
    let small = tangent.abs() * large;
    let (cos, sin) = if a <= d { (large, small) } else { (small, large) };
    let sin = if b > 0.0 { -sin } else { sin };
    // Subtracting from zero, unlike negating, gives no negative zero.
    ([a.min(d) - tangent * b, a.max(d) + tangent * b], [[cos, sin], [0.0 - sin, cos]])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::rotate;
    use approx::{assert_abs_diff_eq, assert_relative_eq};
    use itertools::iproduct;

    #[test]
    fn the_rotation_diagonalises() {
        let entries = [-2.0, 0.0, 1e-9, 1.0, 3.0];
        for (a, b, d) in iproduct!(entries, entries, entries) {
            let ([low, high], rows) = symmetric(a, b, d);
            let diagonal = rotate(&rows, &[[a, b], [b, d]], &rows);
            assert!(low <= high);
            assert_abs_diff_eq!(diagonal.as_flattened(), &[low, 0.0, 0.0, high][..], epsilon = 1e-14);
        }
    }

    #[test]
    fn a_seesaw_keeps_its_digits() {
        assert_relative_eq!(symmetric(2.0, 1e10, 1e20).0[0], 1.0, max_relative = 1e-14);
    }
}
