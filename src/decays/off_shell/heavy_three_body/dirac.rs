//! The spin sums of Φ → f₁(p₁) f̄₂(p₂) V(k).

/// The coefficients of the left- and the right-handed projector.
pub type Handed = [f64; 2];

/// The most general tree amplitude, ū₁ [a₁ ε·p₁ + a₂ ε·p₂ + b ε̸ + c ε̸k̸] v₂, with each projector next to v₂.
#[derive(Clone, Copy, Default)]
pub struct TreeAmplitude {
    pub a1: Handed,
    pub a2: Handed,
    pub b: Handed,
    pub c: Handed,
}

impl TreeAmplitude {
    fn part(&self, chirality: usize) -> [f64; 4] {
        [self.a1[chirality], self.a2[chirality], self.b[chirality], self.c[chirality]]
    }
}

type Matrix = [[f64; 4]; 4];

/// The traces between the four structures of a [`TreeAmplitude`], summed over the polarisations of V.
/// Each is at most quadratic in k·p₁ at a fixed mass of the pair.
pub struct SpinSum {
    same_chirality: Matrix,
    opposite_chirality: Matrix,
}

impl SpinSum {
    /// From the masses of f₁, f₂ and V, and the products d = p₁·p₂, k₁ = k·p₁ and k₂ = k·p₂.
    pub fn new([m1, m2, vector]: [f64; 3], d: f64, k1: f64, k2: f64) -> Self {
        let w = vector * vector;
        // Σ (ε·pᵢ)(ε·pⱼ)
        let (e11, e12, e22) = (k1 * k1 / w - m1 * m1, k1 * k2 / w - d, k2 * k2 / w - m2 * m2);
        let (a1_c, a2_c) = (k2 * e11 - k1 * e12, k2 * e12 - k1 * e22);
        let same_chirality = [
            [d * e11, d * e12, m1 * e12, a1_c],
            [d * e12, d * e22, m1 * e22, a2_c],
            [m1 * e12, m1 * e22, 2.0 * e12 + 3.0 * d, -3.0 * m1 * k2],
            [a1_c, a2_c, -3.0 * m1 * k2, 4.0 * k1 * k2 - w * d],
        ];
        let per_mass = [
            [m1 * e11, m1 * e12, e11, 0.0],
            [m1 * e12, m1 * e22, e12, 0.0],
            [e11, e12, -3.0 * m1, 3.0 * k1],
            [0.0, 0.0, 3.0 * k1, -3.0 * m1 * w],
        ];
        Self { same_chirality, opposite_chirality: per_mass.map(|row| row.map(|entry| -m2 * entry)) }
    }

    /// Σ ℳᵢ ℳⱼ* between all of `currents`.
    pub fn products<const N: usize>(&self, currents: &[TreeAmplitude; N]) -> [[f64; N]; N] {
        let dot = |a: [f64; 4], b: [f64; 4]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
        let mut products = [[0.0; N]; N];
        for (i, left) in currents.iter().enumerate() {
            for chirality in 0..2 {
                let (same, opposite) = (left.part(chirality), left.part(1 - chirality));
                let image = std::array::from_fn(|row| {
                    dot(self.same_chirality[row], same) + dot(self.opposite_chirality[row], opposite)
                });
                for (j, right) in currents.iter().enumerate() {
                    products[i][j] += 2.0 * dot(image, right.part(chirality));
                }
            }
        }
        products
    }
}
