//! The inputs of a point by their plain names: what `--set` changes and a scan varies.

use std::fmt;

use crate::model::Fermion;

/// Declares [`Parameter`] beside its names, of which the first is the one printed.
macro_rules! parameters {
    ($($variant:ident: $($name:literal)|+, $description:literal;)*) => {
        /// An input that has a plain name. Masses are in GeV.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Parameter {
            $(#[doc = $description] $variant,)*
        }

        impl Parameter {
            /// Every parameter of every model.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            fn names(self) -> &'static [&'static str] {
                match self { $(Self::$variant => &[$($name),+],)* }
            }

            /// A few words on what it is.
            pub fn description(self) -> &'static str {
                match self { $(Self::$variant => $description,)* }
            }
        }
    };
}

parameters! {
    HiggsMass: "MH" | "mass" | "MH1" | "MHL", "mass of h, or of the only Higgs boson";
    HeavyMass: "MH2" | "MHH", "mass of H";
    PseudoscalarMass: "MA", "mass of A";
    ChargedMass: "MHp" | "MH+" | "MHC" | "MHpm" | "MH±", "mass of H+";
    TanBeta: "tanb" | "tanbeta" | "tb" | "tgbet" | "tan-beta" | "tanβ", "tan(beta)";
    Mu: "mu" | "μ", "higgsino mass";
    M1: "M1", "bino mass";
    M2: "M2", "wino mass";
    M3: "M3" | "Mgluino", "gluino mass";
    At: "At", "trilinear coupling of the stops";
    Ab: "Ab", "trilinear coupling of the sbottoms";
    Atau: "Atau", "trilinear coupling of the staus";
    Xt: "Xt", "At - mu/tan(beta); sets At";
    Msusy: "MSUSY", "sets MQ3, MU3, MD3 and Q";
    Ml1: "ML1", "soft mass of the left-handed selectron";
    Ml2: "ML2", "soft mass of the left-handed smuon";
    Ml3: "ML3", "soft mass of the left-handed stau";
    Me1: "ME1", "soft mass of the right-handed selectron";
    Me2: "ME2", "soft mass of the right-handed smuon";
    Me3: "ME3", "soft mass of the right-handed stau";
    Mq1: "MQ1", "soft mass of the first squark doublet";
    Mq2: "MQ2", "soft mass of the second squark doublet";
    Mq3: "MQ3", "soft mass of the third squark doublet";
    Mu1: "MU1", "soft mass of the right-handed up squark";
    Mu2: "MU2", "soft mass of the right-handed charm squark";
    Mu3: "MU3", "soft mass of the right-handed stop";
    Md1: "MD1", "soft mass of the right-handed down squark";
    Md2: "MD2", "soft mass of the right-handed strange squark";
    Md3: "MD3", "soft mass of the right-handed sbottom";
    Scale: "Q", "scale of the soft terms";
    GravitinoMass: "mgravitino", "gravitino mass";
    Alpha: "alpha" | "α", "mixing angle of h and H";
    SinBetaMinusAlpha: "sba" | "sinba" | "sin(beta-alpha)" | "sin(b-a)" | "sin_beta_minus_alpha", "sin(beta - alpha), with a positive cosine; sets alpha";
    CosBetaMinusAlpha: "cba" | "cosba" | "cos(beta-alpha)" | "cos(b-a)" | "cos_beta_minus_alpha", "cos(beta - alpha), with a positive sine; sets alpha";
    M12Squared: "m12sq" | "m12^2" | "m12_2" | "m12_squared", "soft breaking of the Z2 symmetry, in GeV^2";
    Lambda1: "lambda1", "quartic coupling";
    Lambda2: "lambda2", "quartic coupling";
    Lambda3: "lambda3", "quartic coupling";
    Lambda4: "lambda4", "quartic coupling";
    Lambda5: "lambda5", "quartic coupling";
    Lambda6: "lambda6", "quartic coupling";
    Lambda7: "lambda7", "quartic coupling";
    YukawaType: "type" | "yukawa_type", "Yukawa type: 1, 2, 3 (flipped) or 4 (lepton-specific)";
    CouplingW: "cW", "coupling to the W, relative to the SM";
    CouplingZ: "cZ", "coupling to the Z, relative to the SM";
    CouplingTop: "ct", "coupling to t, relative to the SM";
    CouplingBottom: "cb", "coupling to b, relative to the SM";
    CouplingCharm: "cc", "coupling to c, relative to the SM";
    CouplingStrange: "cs", "coupling to s, relative to the SM";
    CouplingTau: "ctau", "coupling to tau, relative to the SM";
    CouplingMuon: "cmu", "coupling to mu, relative to the SM";
    CouplingTopPrime: "ctp", "coupling to t', relative to its mass";
    CouplingBottomPrime: "cbp", "coupling to b', relative to its mass";
    CouplingTauPrime: "ctaup", "coupling to tau', relative to its mass";
    CouplingNeutrinoPrime: "cnup", "coupling to nu', relative to its mass";
    ContactGluons: "cgg", "point-like coupling to gg";
    ContactPhotons: "cgaga", "point-like coupling to gamma gamma";
    ContactZPhoton: "cZga", "point-like coupling to Z gamma";
    RescaleElectroweak: "elwk", "1 rescales the electroweak corrections with the couplings, 0 does not";
    TopPrimeMass: "mtp", "mass of t'";
    BottomPrimeMass: "mbp", "mass of b'";
    TauPrimeMass: "mtaup", "mass of tau'";
    NeutrinoPrimeMass: "mnup", "mass of nu'";
    TopMass: "mt", "top pole mass";
    BottomMass: "mb", "MS-bar bottom mass at its own scale";
    CharmMass: "mc", "MS-bar charm mass at 3 GeV";
    StrangeMass: "ms", "MS-bar strange mass at 2 GeV";
    TauMass: "mtau", "tau mass";
    MuonMass: "mmu", "muon mass";
    AlphaS: "alphas", "alpha_s(M_Z)";
    AlphaZero: "alpha0", "fine-structure constant";
    FermiConstant: "GF", "Fermi constant, in GeV^-2";
    ZMass: "MZ", "Z mass";
    WMass: "MW", "W mass";
    ZWidth: "GammaZ", "Z width";
    WWidth: "GammaW", "W width";
}

use Parameter as P;

impl Parameter {
    /// The parameter of this name, in any letter case and with any of the marks in `tan_beta`, `tan(beta)` or `M_{A}`.
    pub fn from_name(name: &str) -> Option<Self> {
        let find = |is_same: &dyn Fn(&str) -> bool| {
            Self::ALL.iter().copied().find(|parameter| parameter.names().iter().any(|known| is_same(known)))
        };
        find(&|known| known.eq_ignore_ascii_case(name)).or_else(|| find(&|known| letters(known).eq(letters(name))))
    }

    /// The value that a word stands for. The Yukawa types have such words: `II`, `Type-X` or `flipped`.
    pub fn value_of(self, word: &str) -> Option<f64> {
        let word: String = letters(word).filter(|&letter| letter != '-').collect();
        match word.strip_prefix("type").unwrap_or(&word) {
            _ if self != P::YukawaType => None,
            "i" => Some(1.0),
            "ii" => Some(2.0),
            "iii" | "y" | "flipped" => Some(3.0),
            "iv" | "x" | "leptonspecific" => Some(4.0),
            _ => None,
        }
    }

    /// The name that is printed.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    /// Whether two names stand for one degree of freedom.
    pub fn overlaps(self, other: Self) -> bool {
        let freedom = |parameter| match parameter {
            P::Xt => P::At,
            P::SinBetaMinusAlpha | P::CosBetaMinusAlpha => P::Alpha,
            plain => plain,
        };
        freedom(self) == freedom(other)
    }

    /// Whether it is only another way to set other parameters.
    pub(crate) fn is_shorthand(self) -> bool {
        matches!(self, P::Xt | P::Msusy | P::SinBetaMinusAlpha | P::CosBetaMinusAlpha)
    }

    /// Which field of `SoftMasses` it is, and of which generation.
    pub(crate) fn soft_mass(self) -> Option<(usize, usize)> {
        let index = (self as usize).checked_sub(P::Ml1 as usize).filter(|&index| index < 15)?;
        Some((index / 3, index % 3))
    }

    /// The index of λ₁ to λ₇, from 0.
    pub(crate) fn quartic(self) -> Option<usize> {
        (self as usize).checked_sub(P::Lambda1 as usize).filter(|&index| index < 7)
    }

    /// The fermion whose coupling it rescales.
    pub(crate) fn fermion(self) -> Option<Fermion> {
        use Fermion::*;
        let fermions = [Top, Bottom, Charm, Strange, Tau, Muon, TopPrime, BottomPrime, TauPrime, NeutrinoPrime];
        fermions.get((self as usize).checked_sub(P::CouplingTop as usize)?).copied()
    }
}

/// What counts in a name.
fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|&mark| !"_ (){}$\\".contains(mark)).map(|letter| letter.to_ascii_lowercase())
}

impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Writes `new` into `slot`, if given, and returns what the slot then holds. A theory reads and changes its parameters
/// through one function `access`, which does this.
pub fn exchange(slot: &mut f64, new: Option<f64>) -> f64 {
    *slot = new.unwrap_or(*slot);
    *slot
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    #[test]
    fn no_two_parameters_differ_only_in_their_marks() {
        let names =
            |parameter: &Parameter| parameter.names().iter().map(|name| letters(name).collect::<String>()).unique();
        assert_eq!(P::ALL.iter().flat_map(names).duplicates().collect_vec(), [""; 0]);
    }
}
