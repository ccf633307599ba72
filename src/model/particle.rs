//! Particles by their PDG codes.

use std::fmt;

/// A particle or antiparticle, by its PDG code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Particle(pub i32);

/// Code, name, and the antiparticle's name if it has one.
#[rustfmt::skip]
const KNOWN: &[(i32, &str, &str)] = &[
    (1, "d", "dbar"), (2, "u", "ubar"), (3, "s", "sbar"), (4, "c", "cbar"),
    (5, "b", "bbar"), (6, "t", "tbar"), (7, "b'", "b'bar"), (8, "t'", "t'bar"),
    (11, "e-", "e+"), (12, "nu_e", "nu_ebar"), (13, "mu-", "mu+"), (14, "nu_mu", "nu_mubar"),
    (15, "tau-", "tau+"), (16, "nu_tau", "nu_taubar"), (17, "tau'-", "tau'+"), (18, "nu'", "nu'bar"),
    (21, "g", ""), (22, "gamma", ""), (23, "Z", ""), (24, "W+", "W-"),
    (25, "h", ""), (35, "H", ""), (36, "A", ""), (37, "H+", "H-"), (45, "H3", ""), (46, "A2", ""),
    (1_000_001, "~d_L", "~d_L*"), (1_000_002, "~u_L", "~u_L*"),
    (1_000_003, "~s_L", "~s_L*"), (1_000_004, "~c_L", "~c_L*"),
    (1_000_005, "~b_1", "~b_1*"), (1_000_006, "~t_1", "~t_1*"),
    (1_000_011, "~e_L-", "~e_L+"), (1_000_012, "~nu_e", "~nu_e*"),
    (1_000_013, "~mu_L-", "~mu_L+"), (1_000_014, "~nu_mu", "~nu_mu*"),
    (1_000_015, "~tau_1-", "~tau_1+"), (1_000_016, "~nu_tau", "~nu_tau*"),
    (1_000_021, "~g", ""), (1_000_022, "~chi_10", ""), (1_000_023, "~chi_20", ""),
    (1_000_024, "~chi_1+", "~chi_1-"), (1_000_025, "~chi_30", ""), (1_000_035, "~chi_40", ""),
    (1_000_037, "~chi_2+", "~chi_2-"), (1_000_039, "~G", ""), (1_000_045, "~chi_50", ""),
    (2_000_001, "~d_R", "~d_R*"), (2_000_002, "~u_R", "~u_R*"),
    (2_000_003, "~s_R", "~s_R*"), (2_000_004, "~c_R", "~c_R*"),
    (2_000_005, "~b_2", "~b_2*"), (2_000_006, "~t_2", "~t_2*"),
    (2_000_011, "~e_R-", "~e_R+"), (2_000_013, "~mu_R-", "~mu_R+"), (2_000_015, "~tau_2-", "~tau_2+"),
];

impl Particle {
    pub const BOTTOM: Self = Self(5);
    pub const TOP: Self = Self(6);
    pub const GLUON: Self = Self(21);
    pub const PHOTON: Self = Self(22);
    pub const Z: Self = Self(23);
    /// W⁺
    pub const W: Self = Self(24);
    /// h, and the Standard Model's boson.
    pub const LIGHT_HIGGS: Self = Self(25);
    pub const HEAVY_HIGGS: Self = Self(35);
    pub const PSEUDOSCALAR: Self = Self(36);
    /// H⁺
    pub const CHARGED_HIGGS: Self = Self(37);
    pub const GLUINO: Self = Self(1_000_021);
    pub const GRAVITINO: Self = Self(1_000_039);
    pub const NEUTRALINOS: [Self; 4] = [Self(1_000_022), Self(1_000_023), Self(1_000_025), Self(1_000_035)];
    pub const FIFTH_NEUTRALINO: Self = Self(1_000_045);
    /// The positive ones.
    pub const CHARGINOS: [Self; 2] = [Self(1_000_024), Self(1_000_037)];
    /// The particles whose decays are computed with two doublets, in the order of the output.
    pub const PARENTS: [Self; 5] =
        [Self::LIGHT_HIGGS, Self::HEAVY_HIGGS, Self::PSEUDOSCALAR, Self::CHARGED_HIGGS, Self::TOP];

    /// Whether its decays are computed in some model.
    pub fn is_parent(self) -> bool {
        Self::PARENTS.contains(&self) || matches!(self.0, 45 | 46)
    }

    fn entry(self) -> Option<&'static (i32, &'static str, &'static str)> {
        KNOWN
            .binary_search_by_key(&self.0.unsigned_abs(), |entry| entry.0.unsigned_abs())
            .ok()
            .map(|index| &KNOWN[index])
    }

    /// A short name in plain text; "?" for a code that no model here has.
    pub fn name(self) -> &'static str {
        self.entry().map_or("?", |entry| if self.0 > 0 || entry.2.is_empty() { entry.1 } else { entry.2 })
    }

    /// The particle of that [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        KNOWN.iter().find_map(|&(code, particle, anti)| match name {
            "" => None,
            _ if name == particle => Some(Self(code)),
            _ => (name == anti).then_some(Self(-code)),
        })
    }

    /// The last two digits of the code, which a sparticle shares with the particle of its charge and colour.
    pub const fn kin(self) -> u32 {
        self.0.unsigned_abs() % 100
    }

    pub const fn is_sparticle(self) -> bool {
        self.0.unsigned_abs() > 1_000_000
    }

    /// Whether it is the Higgs boson `other`, or one that the order of the codes makes heavier: 25, 35, 45 and 36, 46.
    pub fn is_never_below(self, other: Self) -> bool {
        (other.0..100).contains(&self.0) && self.0 % 10 == other.0 % 10
    }

    /// The antiparticle, which for a self-conjugate particle is itself.
    pub const fn anti(self) -> Self {
        if self.kin() > 20 && self.charge_thirds() == 0 { self } else { Self(-self.0) }
    }

    /// The electric charge in units of e/3.
    pub const fn charge_thirds(self) -> i32 {
        let charge = match self.kin() {
            1 | 3 | 5 | 7 => -1,
            2 | 4 | 6 | 8 => 2,
            11 | 13 | 15 | 17 => -3,
            24 | 37 => 3,
            _ => 0,
        };
        charge * self.0.signum()
    }
}

impl fmt::Display for Particle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_conjugation_and_charge_agree() {
        assert!(KNOWN.is_sorted_by_key(|entry| entry.0));
        for &(code, name, anti) in KNOWN {
            let particle = Particle(code);
            assert_eq!(Particle::named(name), Some(particle));
            assert_eq!(Particle::named(&particle.anti().to_string()), Some(particle.anti()));
            assert_eq!(particle.anti() == particle, anti.is_empty(), "{name}");
            assert_eq!(particle.anti().charge_thirds(), -particle.charge_thirds());
        }
    }
}
