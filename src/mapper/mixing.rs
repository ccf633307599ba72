//! Mixing matrices, which SLHA2 allows to be complex.

use std::iter::Sum;
use std::ops::Mul;

use super::Key;
use super::reader::Reader;
use crate::error::{Error, ErrorKind, Result, WarningKind};
use crate::math::Complex;
use crate::slha::{Block, Entry};

/// Imaginary parts below this change no width by more than its square.
pub const NEGLIGIBLE_PHASE: f64 = 0.01;

/// A matrix as real rows, each times a phase.
pub struct Mixing<const N: usize> {
    pub rows: [[f64; N]; N],
    pub phases: [Complex; N],
    /// The largest imaginary part that no phase of a row removes.
    pub imaginary: f64,
}

impl<const N: usize> Mixing<N> {
    pub fn new(matrix: [[Complex; N]; N]) -> Self {
        let phases = matrix.map(|row| phase(&row));
        let rephased: [[Complex; N]; N] = std::array::from_fn(|i| matrix[i].map(|element| element * phases[i].conj()));
        let imaginary = rephased.as_flattened().iter().fold(0.0, |largest, element| element.im.abs().max(largest));
        Self { rows: rephased.map(|row| row.map(|element| element.re)), phases, imaginary }
    }
}

pub fn read<const N: usize>(reader: &mut Reader, imaginary: &'static str, affected: &str) -> Result<Mixing<N>> {
    complex(reader, imaginary, affected).map(Mixing::new)
}

/// The block `IM…` with the imaginary parts, and its real companion. Omitted entries are zero.
pub fn complex<const ROWS: usize, const N: usize>(
    reader: &mut Reader,
    imaginary: &'static str,
    affected: &str,
) -> Result<[[Complex; N]; ROWS]> {
    let name = &imaginary[2..];
    let Some(block) = reader.named(name).find(|_| reader.has(name)) else {
        return Err(Error::new(ErrorKind::Missing, format!("block {name} is missing or empty"))
            .with_advice(reader.incomplete()));
    };
    let is_outside = |entry: &Entry| entry.keys::<2>().is_some_and(|[i, j]| i > ROWS as i64 || j > N as i64);
    let outside = reader.named(name).flat_map(Block::entries).find(is_outside);
    if let Some(entry) = outside {
        let message = format!("{name} is larger than {ROWS}x{N}, so the model has more states than can be read");
        return Err(Error::new(ErrorKind::Unsupported, message)
            .at_line(entry.line())
            .with_advice("the NMSSM needs its five neutral bosons in MASS; other extensions are not supported"));
    }
    let is_complex = reader.has(imaginary);
    let mut matrix = [[Complex::ZERO; N]; ROWS];
    for (row, i) in matrix.iter_mut().zip(1..) {
        for (element, j) in row.iter_mut().zip(1..) {
            element.re = reader.value(Key::matrix(name, i, j))?.unwrap_or(0.0);
            if is_complex {
                element.im = reader.value(Key::matrix(imaginary, i, j))?.unwrap_or(0.0);
            }
        }
    }
    let defect = unitarity_defect(&matrix);
    if defect.is_nan() || defect > 1e4 {
        let message = format!("{name} has entries far larger than 1");
        return Err(Error::new(ErrorKind::Unphysical, message)
            .at_line(block.line())
            .with_advice("give an orthogonal matrix"));
    }
    // Three printed digits pass.
    if defect > 3e-3 {
        let message =
            format!("{name} is not orthogonal: a product of its rows is off by {defect:.3}; this affects {affected}");
        reader.warn(WarningKind::Inconsistent, message);
    }
    Ok(matrix)
}

/// The phase of the largest element, up to its sign: 1 for a real row.
pub fn phase(row: &[Complex]) -> Complex {
    match row.iter().max_by(|a, b| a.norm_sqr().total_cmp(&b.norm_sqr())) {
        Some(largest) if largest.im != 0.0 => largest / largest.norm() * if largest.re < 0.0 { -1.0 } else { 1.0 },
        _ => Complex::ONE,
    }
}

/// The largest element of M M† − 1.
fn unitarity_defect<const N: usize>(matrix: &[[Complex; N]]) -> f64 {
    let product = |i: usize, j: usize| (0..N).map(|k| matrix[i][k] * matrix[j][k].conj()).sum::<Complex>();
    let defects = (0..matrix.len()).flat_map(|i| (0..=i).map(move |j| (product(i, j) - f64::from(i == j)).norm()));
    defects.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
}

/// Lᵀ diag(mass) R: the mass matrix between gauge eigenstates that masses and mixing imply.
pub fn mass_matrix<T, const N: usize>(left: &[[T; N]; N], mass: [f64; N], right: &[[T; N]; N]) -> [[T; N]; N]
where
    T: Copy + Sum + Mul<Output = T> + Mul<f64, Output = T>,
{
    std::array::from_fn(|i| std::array::from_fn(|j| (0..N).map(|k| left[k][i] * mass[k] * right[k][j]).sum()))
}
