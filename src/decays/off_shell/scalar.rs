//! A virtual Higgs boson.

use crate::math::kinematics::two_body;
use crate::math::quadrature::Rule;
use crate::math::sq;

/// ∫ dq² q² Φ₂(M; `real`, q)/(q² − m²)² for a virtual scalar of mass m that decays into light quarks.
pub fn virtual_scalar(mass: f64, real: f64, m: f64) -> f64 {
    let room = mass - real;
    if room <= 0.0 {
        return 0.0;
    }
    let integrand = |q2: f64| q2 * two_body(mass, real, q2.sqrt()) / sq(q2 - m * m);
    Rule::<16>::GAUSS.integrate_below_pole(0.0, sq(room), sq(m) - sq(room), integrand)
}

/// The quarks of a virtual scalar are taken as massless. This fades the width out where their mass closes the decay.
pub fn quark_pair_edge(mass: f64, real: f64, quark: f64) -> f64 {
    ((mass - real) / (2.0 * quark) - 1.0).clamp(0.0, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::quadrature::adaptive;
    use crate::math::sweep::sweep;
    use approx::assert_relative_eq;

    #[test]
    fn the_virtual_scalar_equals_the_adaptive_integral() {
        for (mass, m) in [(150.0, 125.0), (230.0, 125.0), (249.9, 125.0), (1999.9, 1000.0)] {
            let direct = adaptive(0.0, sq(mass - m), |q2| q2 * two_body(mass, m, q2.sqrt()) / sq(q2 - m * m));
            assert_relative_eq!(virtual_scalar(mass, m, m), direct, max_relative = 1e-5);
        }
    }

    #[test]
    fn the_virtual_scalar_holds_up_to_the_bridge() {
        sweep(100, 1e-4, |[m, gap]| {
            let m = m.logarithmic(1.0, 1e4);
            let mass = 2.0 * m - gap.logarithmic(0.1, 0.999 * m);
            let direct = adaptive(0.0, sq(mass - m), |q2| q2 * two_body(mass, m, q2.sqrt()) / sq(q2 - m * m));
            virtual_scalar(mass, m, m) / direct - 1.0
        });
    }
}
