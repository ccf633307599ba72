//! Fixed Gauss–Legendre rules, built at compile time, and the slow reference that tests hold them to.

use super::elementary::exp_m1;
use super::ln_1p;
use multiversion::multiversion;
use std::f64::consts::PI;

/// An N-point rule on [0, 1].
#[derive(Clone, Copy, Debug)]
pub struct Rule<const N: usize> {
    pub nodes: [f64; N],
    pub weights: [f64; N],
}

/// cos x for |x| ≤ π, by its series; `f64::cos` is not available in constants.
pub const fn cosine(x: f64) -> f64 {
    let (mut sum, mut term, mut n) = (1.0, 1.0, 0.0);
    while n < 32.0 {
        term *= -x * x / ((n + 1.0) * (n + 2.0));
        sum += term;
        n += 2.0;
    }
    sum
}

impl<const N: usize> Rule<N> {
    /// Gauss–Legendre: Newton's method on the roots of P_N.
    pub const GAUSS: Self = {
        let mut rule = Self { nodes: [0.0; N], weights: [0.0; N] };
        let mut i = 0;
        while i < N {
            let mut x = cosine(PI * (i as f64 + 0.75) / (N as f64 + 0.5));
            let (mut slope, mut step) = (0.0, 0);
            while step < 6 {
                let (mut p, mut previous, mut n) = (1.0, 0.0, 1.0);
                while n <= N as f64 {
                    (p, previous) = (((2.0 * n - 1.0) * x * p - (n - 1.0) * previous) / n, p);
                    n += 1.0;
                }
                slope = N as f64 * (x * p - previous) / (x * x - 1.0);
                x -= p / slope;
                step += 1;
            }
            rule.nodes[i] = 0.5 * (1.0 - x);
            rule.weights[i] = 1.0 / ((1.0 - x * x) * slope * slope);
            i += 1;
        }
        rule
    };

    /// Gauss–Legendre in u, where x = sin(πu/2): exact treatment of a factor √(1 − x).
    pub const ROOT_AT_END: Self = {
        let mut rule = Self::GAUSS;
        let mut i = 0;
        while i < N {
            let angle = 0.5 * PI * rule.nodes[i];
            rule.nodes[i] = cosine(0.5 * PI - angle);
            rule.weights[i] *= 0.5 * PI * cosine(angle);
            i += 1;
        }
        rule
    };

    /// Nodes and weights from `a` to `b`.
    #[inline]
    pub fn points(&self, a: f64, b: f64) -> impl Iterator<Item = (f64, f64)> {
        self.nodes.iter().zip(&self.weights).map(move |(x, weight)| (a + (b - a) * x, (b - a) * weight))
    }

    /// ∫ f from `a` to `b`.
    #[inline]
    pub fn integrate(&self, a: f64, b: f64, mut f: impl FnMut(f64) -> f64) -> f64 {
        self.points(a, b).map(|(x, weight)| weight * f(x)).sum()
    }

    /// Nodes and weights from `a` to `b`, for a half-integer power at `b` and a pole at `b + gap`.
    ///
    /// The map x = b − gap·sinh²y absorbs both.
    #[inline]
    pub fn below_pole(&self, a: f64, b: f64, gap: f64) -> impl Iterator<Item = (f64, f64)> {
        self.mapped(Crowding::new(0.0, ((b - a) / gap).sqrt(), 1.0))
            .map(move |(sinh, weight)| (b - gap * sinh * sinh, 2.0 * gap * sinh * weight))
    }

    /// ∫ f with the nodes of [`Self::below_pole`].
    #[inline]
    pub fn integrate_below_pole(&self, a: f64, b: f64, gap: f64, mut f: impl FnMut(f64) -> f64) -> f64 {
        self.below_pole(a, b, gap).map(|(x, weight)| weight * f(x)).sum()
    }

    /// Nodes and weights from `a` to `b` that crowd around a peak, N on each side of it.
    #[inline]
    pub fn around_peak(&self, a: f64, b: f64, peak: f64, half_width: f64) -> impl Iterator<Item = (f64, f64)> {
        Crowding::around_peak(a, b, peak, half_width).flat_map(|side| self.mapped(side))
    }

    #[inline]
    fn mapped(&self, map: Crowding) -> impl Iterator<Item = (f64, f64)> {
        let Self { mut nodes, mut weights } = *self;
        for (node, weight) in nodes.iter_mut().zip(&mut weights) {
            let (x, slope) = map.at(*node);
            (*node, *weight) = (x, *weight * slope);
        }
        (0..N).map(move |i| (nodes[i], weights[i]))
    }
}

/// The map x = start + step·sinh(length·u) from 0 ≤ u ≤ 1, which crowds nodes towards its start.
#[derive(Clone, Copy, Debug, Default)]
pub struct Crowding {
    start: f64,
    step: f64,
    length: f64,
}

impl Crowding {
    /// The nodes thin out beyond `reach` from the start. The end may lie on either side of it.
    #[inline]
    fn new(start: f64, end: f64, reach: f64) -> Self {
        // The length is arsinh x, without the overflow guard that makes `f64::asinh` slow.
        let x = (end - start).abs() / reach;
        Self { start, step: reach.copysign(end - start), length: ln_1p(x + x * x / (1.0 + (1.0 + x * x).sqrt())) }
    }

    /// The two sides of a peak between `a` and `b`. A peak outside leaves one, which starts at the nearer end.
    #[inline]
    pub fn around_peak(a: f64, b: f64, peak: f64, half_width: f64) -> impl Iterator<Item = Self> {
        let centre = peak.max(a).min(b);
        let reach = half_width + (peak - centre).abs();
        [a, b].into_iter().filter(move |end| *end != centre).map(move |end| Self::new(centre, end, reach))
    }

    /// x and |dx/du|.
    #[inline(always)]
    pub fn at(self, u: f64) -> (f64, f64) {
        let grown = exp_m1(self.length * u);
        let sinh = 0.5 * grown * (grown + 2.0) / (grown + 1.0);
        (self.start + self.step * sinh, self.step.abs() * self.length * (grown + 1.0 - sinh))
    }
}

/// Σ w f(x) of `K` functions at once, over at most `N` points x with their weights w.
///
/// `f` runs in a loop of its own, which vectorises if `f` is inlined and has neither a branch nor a call. Each lane
/// does the operations of the scalar code and the sum keeps its order, so every instruction set gives the same bits.
#[inline]
pub fn weighted_sums<const N: usize, const K: usize, X: Copy + Default>(
    points: impl Iterator<Item = (X, f64)>,
    f: impl Fn(X) -> [f64; K],
) -> [f64; K] {
    let (mut nodes, mut weights, mut values) = ([X::default(); N], [0.0; N], [[0.0; K]; N]);
    let count = points.fold(0, |i, point| {
        (nodes[i], weights[i]) = point;
        i + 1
    });
    evaluate(&nodes[..count], &mut values, f);
    let terms = weights[..count].iter().zip(&values);
    terms.fold([0.0; K], |sums, (weight, value)| std::array::from_fn(|k| sums[k] + weight * value[k]))
}

#[multiversion(targets("x86_64+avx2"))]
fn evaluate<X: Copy, Y, F: Fn(X) -> Y>(nodes: &[X], values: &mut [Y], f: F) {
    for (value, &node) in values.iter_mut().zip(nodes) {
        *value = f(node);
    }
}

/// ∫ f from `a` to `b` by bisection, to a relative 10⁻⁸ of ∫|f|.
#[cfg(test)]
pub fn adaptive(a: f64, b: f64, f: impl Fn(f64) -> f64) -> f64 {
    fn refine(a: f64, b: f64, whole: f64, tolerance: f64, depth: u32, f: &dyn Fn(f64) -> f64) -> f64 {
        let middle = 0.5 * (a + b);
        let left = Rule::<8>::GAUSS.integrate(a, middle, f);
        let right = Rule::<8>::GAUSS.integrate(middle, b, f);
        if depth >= 40 || (depth >= 2 && (left + right - whole).abs() <= tolerance) {
            return left + right;
        }
        refine(a, middle, left, tolerance, depth + 1, f) + refine(middle, b, right, tolerance, depth + 1, f)
    }
    let size = Rule::<32>::GAUSS.integrate(a, b, |x| f(x).abs()).abs();
    assert!(size.is_finite(), "the integrand is not finite");
    refine(a, b, Rule::<8>::GAUSS.integrate(a, b, &f), 1e-9 * size, 0, &f)
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn gauss_is_exact_to_degree_2n_minus_1() {
        assert_relative_eq!(Rule::<6>::GAUSS.integrate(0.0, 2.0, |x| x.powi(11)), 4096.0 / 12.0, max_relative = 1e-14);
    }

    #[test]
    fn a_root_at_the_end_costs_no_accuracy() {
        let area = Rule::<10>::ROOT_AT_END.integrate(0.0, 1.0, |x| (1.0 - x * x).sqrt());
        assert_relative_eq!(area, PI / 4.0, max_relative = 1e-12);
    }

    #[test]
    fn a_near_pole_costs_little() {
        let f = |x: f64| (1.0 - x).sqrt() / (1.001 - x).powi(2);
        let fixed = Rule::<16>::GAUSS.integrate_below_pole(0.0, 1.0, 0.001, f);
        assert_relative_eq!(fixed, adaptive(0.0, 1.0, f), max_relative = 1e-6);
    }
}
