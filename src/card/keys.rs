//! The keys of both dialects of the card.

/// The two forms of `hdecay.in`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Table 2 of hep-ph/9704448.
    Paper,
    /// HDECAY 6.x (arXiv:1801.09506).
    Modern,
}

/// The keys of the paper's card, in its order.
#[rustfmt::skip]
const PAPER: &[&str] = &[
    "HIGGS", "TGBET", "MABEG", "MAEND", "NMA", "ALS(MZ)", "MSBAR(1)", "MC", "MB", "MT", "MTAU", "MMUON", "1/ALPHA",
    "GF", "GAMW", "GAMZ", "MZ", "MW", "VUS", "VCB", "VUB/VCB", "MU", "M2", "MSL1", "MER1", "MQL1", "MUR1", "MDR1",
    "MSL", "MER", "MSQ", "MUR", "MDR", "AL", "AU", "AD", "NNLO (M)", "ON-SHELL", "ON-SH-WZ", "IPOLE", "OFF-SUSY",
    "INDIDEC", "NF-GG",
];

/// The keys of the 6.x cards, in their order. MC and MB are those of the earlier 6.x releases.
#[rustfmt::skip]
const MODERN: &[&str] = &[
    "SLHAIN", "SLHAOUT", "COUPVAR", "HIGGS", "OMIT ELW", "SM4", "FERMPHOB", "2HDM", "MODEL", "INPUT_SC", "TGBET",
    "MABEG", "MAEND", "NMA", "ALS(MZ)", "MSBAR(2)", "MCBAR(3)", "MBBAR(MB)", "MC", "MB", "KAPPA", "ALS(K*MH)",
    "MS(K*MH)", "MC(K*MH)", "MB(K*MH)", "MT", "MTAU", "MMUON", "1/ALPHA", "GF", "GAMW", "GAMZ", "MZ", "MW", "VTB",
    "VTS", "VTD", "VCB", "VCS", "VCD", "VUB", "VUS", "VUD", "GG_ELW", "MTP", "MBP", "MNUP", "MEP", "PARAM", "TYPE",
    "TGBET2HDM", "M_12^2", "ALPHA_H", "MHL", "MHH", "MHA", "MH+-", "LAMBDA1", "LAMBDA2", "LAMBDA3", "LAMBDA4",
    "LAMBDA5", "GUT M1", "SUSYSCALE", "MU", "M1", "M2", "MGLUINO", "MSL1", "MER1", "MQL1", "MUR1", "MDR1", "MSL",
    "MER", "MSQ", "MUR", "MDR", "AL", "AU", "AD", "NNLO (M)", "ON-SHELL", "ON-SH-WZ", "IPOLE", "OFF-SUSY", "INDIDEC",
    "NF-GG", "IGOLD", "MPLANCK", "MGOLD", "ELWK", "CW", "CZ", "Ctau", "Cmu", "Ct", "Cb", "Cc", "Cs", "Cgaga", "Cgg",
    "CZga", "Ctp", "Cbp", "Cnup", "Cep", "ISINGLET",
];

#[rustfmt::skip]
const INTEGERS: &[&str] = &[
    "SLHAIN", "SLHAOUT", "COUPVAR", "HIGGS", "OMIT ELW", "SM4", "FERMPHOB", "2HDM", "MODEL", "INPUT_SC", "NMA",
    "GG_ELW", "PARAM", "TYPE", "GUT M1", "NNLO (M)", "ON-SHELL", "ON-SH-WZ", "IPOLE", "OFF-SUSY", "INDIDEC", "NF-GG",
    "IGOLD", "ELWK", "ISINGLET",
];

/// The spellings of the paper's text and of br.input.
const ALIASES: &[(&str, &str)] =
    &[("1/ALPH", "1/ALPHA"), ("ALPH", "1/ALPHA"), ("MSQ1", "MQL1"), ("MEL1", "MSL1"), ("MEL", "MSL")];

impl Dialect {
    pub fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Paper => PAPER,
            Self::Modern => MODERN,
        }
    }
}

/// The key that `written` stands for, in any letter case and spacing.
pub fn find(written: &str) -> Option<&'static str> {
    let letters: String = written.chars().filter(|&c| !crate::slha::is_blank(c)).collect();
    let is_it = |spelling: &str| {
        let own = spelling.bytes().filter(|&byte| byte != b' ').map(|byte| byte.to_ascii_uppercase());
        spelling.len() >= letters.len() && own.eq(letters.bytes().map(|byte| byte.to_ascii_uppercase()))
    };
    let mut spellings = PAPER.iter().chain(MODERN).map(|&key| (key, key)).chain(ALIASES.iter().copied());
    spellings.find(|(spelling, _)| is_it(spelling)).map(|(_, key)| key)
}

pub fn is_integer(key: &str) -> bool {
    INTEGERS.contains(&key)
}
