//! Holds a fixed rule to its reference at points spread evenly over its range.

/// A coordinate of a sweep, between 0 and 1.
#[derive(Clone, Copy, Debug)]
pub struct Fraction(f64);

impl Fraction {
    pub fn linear(self, from: f64, to: f64) -> f64 {
        from + (to - from) * self.0
    }

    pub fn logarithmic(self, from: f64, to: f64) -> f64 {
        from * (to / from).powf(self.0)
    }

    pub fn among<T: Copy>(self, choices: &[T]) -> T {
        choices[(self.0 * choices.len() as f64) as usize]
    }
}

/// Asserts that `error` is below `tolerance` at `count` points of a Kronecker sequence, and prints the largest.
///
/// The environment variable `SWEEP` multiplies the count.
#[track_caller]
pub fn sweep<const D: usize>(count: u32, tolerance: f64, error: impl Fn([Fraction; D]) -> f64) {
    const PRIMES: [f64; 10] = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0, 23.0, 29.0];
    let count = count * std::env::var("SWEEP").map_or(1, |factor| factor.parse().expect("SWEEP is a whole number"));
    let points = (1..=count).map(|n| std::array::from_fn(|d| Fraction((f64::from(n) * PRIMES[d].sqrt()).fract())));
    let (worst, point) = points.map(|point| (error(point).abs(), point)).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    println!("{}: at most {worst:.1e} at {count} points", std::panic::Location::caller());
    assert!(worst < tolerance, "the error is {worst:.1e} at {point:.4?}");
}
