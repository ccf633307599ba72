//! The couplings of two Higgs doublets without CP violation.
//!
//! Φ₁ gives mass to the down-type fermions of the MSSM and Φ₂ to the up-type ones. The potential is
//! that of hep-ph/9508343 and arXiv:1106.0034:
//! ½λ₁|Φ₁|⁴ + ½λ₂|Φ₂|⁴ + λ₃|Φ₁|²|Φ₂|² + λ₄|Φ₁†Φ₂|² + [½λ₅(Φ₁†Φ₂)² + (λ₆|Φ₁|² + λ₇|Φ₂|²)Φ₁†Φ₂ + h.c.].

use super::{ByFermion, ChargedHiggs, Cp, Doublet, Electroweak, Fermion, NeutralHiggs, Particle};

/// λ₁ to λ₇.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quartics(pub [f64; 7]);

/// The four masses in GeV.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HiggsMasses {
    pub light: f64,
    pub heavy: f64,
    pub pseudoscalar: f64,
    pub charged: f64,
}

/// Which doublet couples to which fermions. Up-type quarks always take Φ₂.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum YukawaType {
    One,
    /// As in the MSSM.
    Two,
    LeptonSpecific,
    Flipped,
}

impl YukawaType {
    pub const ALL: [Self; 4] = [Self::One, Self::Two, Self::Flipped, Self::LeptonSpecific];

    /// Its number in 2HDMC and the Flavour Les Houches Accord. HDECAY's card exchanges 3 and 4.
    pub fn number(self) -> u8 {
        match self {
            Self::One => 1,
            Self::Two => 2,
            Self::Flipped => 3,
            Self::LeptonSpecific => 4,
        }
    }

    fn takes_first_doublet(self, fermion: Fermion) -> bool {
        !fermion.is_up_type()
            && match self {
                Self::One => false,
                Self::Two => true,
                Self::LeptonSpecific => !fermion.is_quark(),
                Self::Flipped => fermion.is_quark(),
            }
    }
}

/// A Higgs sector with two doublets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TwoDoublets {
    pub tan_beta: f64,
    pub alpha: f64,
    pub masses: HiggsMasses,
    pub quartics: Quartics,
    pub yukawa_type: YukawaType,
}

/// A symmetric matrix in the space of the two doublets, as its entries 11, 22 and 12. The
/// bilinears |Φ₁|², |Φ₂|² and Re Φ₁†Φ₂ of any direction in field space have this form.
type Bilinears = [f64; 3];

fn bilinears(a: Doublet, b: Doublet) -> Bilinears {
    [a.down * b.down, a.up * b.up, 0.5 * (a.down * b.up + a.up * b.down)]
}

impl Quartics {
    /// The potential of real neutral fields is ½ Q(x, x) in their bilinears x; this is Q.
    fn form(&self, x: Bilinears, y: Bilinears) -> f64 {
        let [l1, l2, l3, l4, l5, l6, l7] = self.0;
        let cross = |i: usize, j: usize| x[i] * y[j] + x[j] * y[i];
        l1 * x[0] * y[0]
            + l2 * x[1] * y[1]
            + l3 * cross(0, 1)
            + (l4 + l5) * cross(2, 2)
            + 2.0 * (l6 * cross(0, 2) + l7 * cross(1, 2))
    }

    /// ∂³V/∂a∂b∂c over v, for CP-even directions a, b, c around the direction `vacuum`.
    pub fn trilinear(&self, vacuum: Doublet, [a, b, c]: [Doublet; 3]) -> f64 {
        let term = |a, b, c| self.form(bilinears(vacuum, a), bilinears(b, c));
        term(a, b, c) + term(b, c, a) + term(c, a, b)
    }
}

impl TwoDoublets {
    /// The direction of the vacuum, (cos β, sin β).
    pub fn vacuum(&self) -> Doublet {
        let down = (1.0 + self.tan_beta * self.tan_beta).sqrt().recip();
        Doublet { down, up: down * self.tan_beta }
    }

    fn odd_yukawas(&self) -> ByFermion<f64> {
        ByFermion::from_fn(|fermion| match (self.yukawa_type.takes_first_doublet(fermion), fermion.is_up_type()) {
            (true, _) => self.tan_beta,
            (false, true) => 1.0 / self.tan_beta,
            (false, false) => -1.0 / self.tan_beta,
        })
    }

    /// The tables of h, H and A, for the vacuum expectation value `vev`.
    pub fn neutral_bosons(&self, vev: f64) -> [NeutralHiggs; 3] {
        let vacuum = self.vacuum();
        let orthogonal = Doublet { down: -vacuum.up, up: vacuum.down };
        let (sin, cos) = self.alpha.sin_cos();
        let (light, heavy) = (Doublet { down: -sin, up: cos }, Doublet { down: cos, up: sin });
        let along = |a: Doublet, b: Doublet| a.down * b.down + a.up * b.up;
        let [_, _, _, l4, l5, _, _] = self.quartics.0;

        let even = |particle, mass, doublet: Doublet, (other, other_doublet)| {
            let (gauge, mixed) = (along(doublet, vacuum), along(doublet, orthogonal));
            let shift = self.quartics.form(bilinears(vacuum, doublet), bilinears(orthogonal, orthogonal));
            let pair = self.quartics.trilinear(vacuum, [doublet, other_doublet, other_doublet]);
            NeutralHiggs {
                particle,
                yukawa: ByFermion::from_fn(|fermion| match self.yukawa_type.takes_first_doublet(fermion) {
                    true => doublet.down / vacuum.down,
                    false => doublet.up / vacuum.up,
                }),
                w: gauge,
                z: gauge,
                electroweak: Electroweak::Absent,
                doublet,
                // A enters Im Φ₁†Φ₂ besides the three real bilinears; H± enters through λ₄ no more.
                neutral_pairs: [(other, vev * pair), (Particle::PSEUDOSCALAR, vev * (shift + (l4 - l5) * gauge))]
                    .into(),
                charged_pair: vev * shift,
                z_and: [(Particle::PSEUDOSCALAR, mixed)].into_iter().collect(),
                w_and_charged: mixed,
                ..NeutralHiggs::standard(mass)
            }
        };
        let h = even(Particle::LIGHT_HIGGS, self.masses.light, light, (Particle::HEAVY_HIGGS, heavy));
        let big_h = even(Particle::HEAVY_HIGGS, self.masses.heavy, heavy, (Particle::LIGHT_HIGGS, light));
        let a = NeutralHiggs {
            particle: Particle::PSEUDOSCALAR,
            cp: Cp::Odd,
            yukawa: self.odd_yukawas(),
            w: 0.0,
            z: 0.0,
            electroweak: Electroweak::Absent,
            doublet: Doublet { down: vacuum.up, up: vacuum.down },
            z_and: [(h.particle, h.w_and_charged), (big_h.particle, big_h.w_and_charged)].into(),
            w_and_charged: 1.0,
            ..NeutralHiggs::standard(self.masses.pseudoscalar)
        };
        [h, big_h, a]
    }

    /// The table of H⁺.
    pub fn charged_boson(&self) -> ChargedHiggs {
        let vacuum = self.vacuum();
        ChargedHiggs {
            mass: self.masses.charged,
            yukawa: self.odd_yukawas(),
            doublet: Doublet { down: vacuum.up, up: vacuum.down },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Complex;
    use approx::assert_relative_eq;

    /// The quartic potential at v = 1, written out in the fields h, H, A and a real H⁺.
    fn potential(sector: &TwoDoublets, [h, big_h, a, charged]: [f64; 4]) -> f64 {
        let (sb, cb) = sector.tan_beta.atan().sin_cos();
        let (sa, ca) = sector.alpha.sin_cos();
        let root = 0.5f64.sqrt();
        let one = [Complex::from(-sb * charged), root * Complex::new(cb + ca * big_h - sa * h, -sb * a)];
        let two = [Complex::from(cb * charged), root * Complex::new(sb + sa * big_h + ca * h, cb * a)];
        let dot = |x: [Complex; 2], y: [Complex; 2]| x[0].conj() * y[0] + x[1].conj() * y[1];
        let (x, y, z) = (dot(one, one).re, dot(two, two).re, dot(one, two));
        let [l1, l2, l3, l4, l5, l6, l7] = sector.quartics.0;
        0.5 * l1 * x * x
            + 0.5 * l2 * y * y
            + l3 * x * y
            + l4 * z.norm_sqr()
            + l5 * (z * z).re
            + 2.0 * (l6 * x + l7 * y) * z.re
    }

    #[test]
    fn trilinear_couplings_are_third_derivatives_of_the_potential() {
        let sector = TwoDoublets {
            tan_beta: 2.5,
            alpha: -0.6,
            masses: HiggsMasses { light: 1.0, heavy: 2.0, pseudoscalar: 2.0, charged: 2.0 },
            quartics: Quartics([0.3, 0.7, -0.2, 0.5, -0.9, 0.11, -0.23]),
            yukawa_type: YukawaType::Two,
        };
        // Central differences are exact for this derivative of a quartic polynomial.
        let derivative = |once: usize, twice: usize| {
            let at = |x: f64, y: f64| {
                let mut fields = [0.0; 4];
                (fields[once], fields[twice]) = (x, y);
                potential(&sector, fields)
            };
            let second = |x| at(x, 1.0) - 2.0 * at(x, 0.0) + at(x, -1.0);
            0.5 * (second(1.0) - second(-1.0))
        };
        for (index, boson) in sector.neutral_bosons(1.0)[..2].iter().enumerate() {
            assert_relative_eq!(boson.neutral_pairs[0].1, derivative(index, 1 - index), epsilon = 1e-12);
            assert_relative_eq!(boson.neutral_pairs[1].1, derivative(index, 2), epsilon = 1e-12);
            assert_relative_eq!(boson.charged_pair, 0.5 * derivative(index, 3), epsilon = 1e-12);
        }
    }
}
