//! Which br.* files there are, and what stands in their columns.

use super::keys::Dialect;
use crate::model::Particle;

/// PDG codes without their signs.
type Codes = &'static [i32];

#[derive(Clone, Copy, Debug)]
pub enum Cell {
    /// The sum of the ratios into one particle of each set, charge conjugates included.
    Ratio(Codes, Codes),
    TotalWidth,
}

/// A heading, with the blanks that HDECAY puts after it, and what stands under it.
pub type TableColumn = (&'static str, Cell);

/// How the line of headings is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    Right,
    Left,
    /// Left-aligned, below a blank line.
    LeftAfterGap,
    /// Left-aligned, below a list of the sparticle masses.
    LeftAfterMasses,
}

/// One br.* file.
#[derive(Clone, Debug)]
pub struct TableLayout {
    pub name: String,
    pub parent: Particle,
    /// The boson whose mass is the first column, and the heading of that column.
    pub abscissa: (Particle, &'static str),
    pub head: Head,
    /// Four or six.
    pub digits: usize,
    pub columns: Vec<TableColumn>,
}

/// The family of files that a card asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Files {
    Standard {
        fourth_generation: bool,
    },
    /// The tables of one boson, or of all four.
    Mssm {
        only: Option<Particle>,
        sparticles: SusyColumns,
    },
    TwoDoublets,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SusyColumns {
    None,
    Sums,
    Individual,
}

const fn pair(heading: &'static str, first: Codes, second: Codes) -> TableColumn {
    (heading, Cell::Ratio(first, second))
}

const fn twice(heading: &'static str, codes: Codes) -> TableColumn {
    pair(heading, codes, codes)
}

const C1: Codes = &[1_000_024];
const C2: Codes = &[1_000_037];
const N1: Codes = &[1_000_022];
const N2: Codes = &[1_000_023];
const N3: Codes = &[1_000_025];
const N4: Codes = &[1_000_035];
const STAU1: Codes = &[1_000_015];
const STAU2: Codes = &[2_000_015];
const SB1: Codes = &[1_000_005];
const SB2: Codes = &[2_000_005];
const ST1: Codes = &[1_000_006];
const ST2: Codes = &[2_000_006];
const SNL: Codes = &[1_000_012, 1_000_014, 1_000_016];
const SEL: Codes = &[1_000_011, 1_000_013];
const SER: Codes = &[2_000_011, 2_000_013];
const SUL: Codes = &[1_000_002, 1_000_004];
const SUR: Codes = &[2_000_002, 2_000_004];
const SDL: Codes = &[1_000_001, 1_000_003];
const SDR: Codes = &[2_000_001, 2_000_003];
const CHARGINOS: Codes = &[1_000_024, 1_000_037];
const NEUTRALINOS: Codes = &[1_000_022, 1_000_023, 1_000_025, 1_000_035];
const GAUGINOS: Codes = &[1_000_022, 1_000_023, 1_000_024, 1_000_025, 1_000_035, 1_000_037];
const SLEPTONS: Codes =
    &[1_000_011, 1_000_012, 1_000_013, 1_000_014, 1_000_015, 1_000_016, 2_000_011, 2_000_013, 2_000_015];
#[rustfmt::skip]
const SQUARKS: Codes = &[
    1_000_001, 1_000_002, 1_000_003, 1_000_004, 1_000_005, 1_000_006,
    2_000_001, 2_000_002, 2_000_003, 2_000_004, 2_000_005, 2_000_006,
];

const WIDTH: &[TableColumn] = &[("WIDTH ", Cell::TotalWidth)];
const WIDTH_FLUSH: &[TableColumn] = &[("WIDTH", Cell::TotalWidth)];
const LOOPS: &[TableColumn] = &[twice("GG ", &[21]), twice("GAM GAM", &[22]), pair("Z GAM ", &[23], &[22])];
const VECTORS: &[TableColumn] = &[twice("WW ", &[24]), twice("ZZ ", &[23])];
const LIGHT_PAIR: &[TableColumn] = &[twice("hh ", &[25])];
const WITH_A: &[TableColumn] = &[twice("AA ", &[36]), pair("Z A ", &[23], &[36])];
const W_CHARGED: &[TableColumn] = &[pair("W+- H-+", &[24], &[37])];
const CHARGED_PAIR: &[TableColumn] = &[twice("H+ H- ", &[37])];
const Z_LIGHT: &[TableColumn] = &[pair("Z HL ", &[23], &[25])];
const Z_SCALARS: &[TableColumn] = &[pair("Z h ", &[23], &[25]), pair("Z H", &[23], &[35])];
const W_LIGHT: &[TableColumn] = &[pair("hW ", &[25], &[24])];
const W_HEAVY: &[TableColumn] = &[pair("HW ", &[35], &[24])];
const W_ODD: &[TableColumn] = &[pair("AW ", &[36], &[24])];
/// The paper heads H⁺ → AW⁺ so.
const W_ODD_1997: &[TableColumn] = &[pair("hA ", &[36], &[24])];
const TOP: &[TableColumn] = &[pair("W+- B", &[24], &[5]), pair("H+- B", &[37], &[5])];

#[rustfmt::skip]
mod groups {
    use super::*;

    pub const FERMIONS: &[TableColumn] = &[
        twice("BB   ", &[5]), twice("TAU TAU", &[15]), twice("MU MU ", &[13]),
        twice("SS ", &[3]), twice("CC ", &[4]), twice("TT ", &[6]),
    ];
    pub const FOURTH_GENERATION: &[TableColumn] =
        &[twice("NUP NUP", &[18]), twice("EP EP", &[17]), twice("BP BP ", &[7]), twice("TP TP", &[8])];
    pub const CHARGED_FERMIONS: &[TableColumn] = &[
        pair("BC   ", &[5], &[4]), pair("TAU NU ", &[15], &[16]), pair("MU NU ", &[13], &[14]),
        pair("SU ", &[3], &[2]), pair("CS ", &[4], &[3]), pair("TB ", &[6], &[5]),
    ];
    pub const RARE_QUARKS: &[TableColumn] =
        &[pair("CD   ", &[4], &[1]), pair("BU   ", &[5], &[2]), pair("TS   ", &[6], &[3]), pair("TD   ", &[6], &[1])];

    pub const NEUTRAL_SUMS: &[TableColumn] = &[twice("CHARGINOS", CHARGINOS), twice("NEUTRALS", NEUTRALINOS)];
    pub const CHARGED_SUMS: &[TableColumn] = &[pair("CHARG/NEU", CHARGINOS, NEUTRALINOS)];
    pub const SFERMION_SUMS: &[TableColumn] = &[twice("SLEPTONS", SLEPTONS), twice("SQUARKS  ", SQUARKS)];
    pub const GRAVITINO: &[TableColumn] = &[pair("GRAVITINO+GAUGINO", &[1_000_039], GAUGINOS)];

    /// The files br.Xs1, br.Xs2 and so on, each with its digits in HDECAY 6.
    pub type Details = &'static [(Head, usize, &'static [TableColumn])];

    pub const NEUTRAL_GAUGINOS: Details = &[
        (Head::Right, 4, &[twice("C1 C1 ", C1), twice("C2 C2 ", C2), pair("C1 C2 ", C1, C2)]),
        (Head::Right, 4, &[twice("N1 N1 ", N1), twice("N2 N2 ", N2), twice("N3 N3 ", N3), twice("N4 N4 ", N4)]),
        (Head::Right, 6, &[
            pair("N1 N2 ", N1, N2), pair("N1 N3 ", N1, N3), pair("N1 N4 ", N1, N4),
            pair("N2 N3 ", N2, N3), pair("N2 N4 ", N2, N4), pair("N3 N4 ", N3, N4),
        ]),
    ];
    pub const EVEN_SFERMIONS: Details = &[
        (Head::Left, 6, &[
            twice("SNL SNL", SNL), twice("SEL SEL", SEL), twice("SER SER", SER),
            twice("STA1 STA1", STAU1), pair("STA1 STA2", STAU1, STAU2), twice("STA2 STA2", STAU2),
        ]),
        (Head::Left, 4, &[twice("SUL SUL", SUL), twice("SUR SUR", SUR), twice("SDL SDL", SDL), twice("SDR SDR", SDR)]),
        (Head::Left, 6, &[
            twice("SB1 SB1", SB1), pair("SB1 SB2", SB1, SB2), twice("SB2 SB2", SB2),
            twice("ST1 ST1", ST1), pair("ST1 ST2", ST1, ST2), twice("ST2 ST2", ST2),
        ]),
    ];
    pub const ODD_SFERMIONS: Details = &[
        (Head::LeftAfterGap, 4, &[pair("STA1 STA2", STAU1, STAU2), pair("SB1 SB2", SB1, SB2), pair("ST1 ST2", ST1, ST2)]),
    ];
    pub const CHARGED_GAUGINOS: Details = &[
        (Head::Right, 4, &[pair("C1 N1 ", C1, N1), pair("C1 N2 ", C1, N2), pair("C1 N3 ", C1, N3), pair("C1 N4 ", C1, N4)]),
        (Head::Right, 4, &[pair("C2 N1 ", C2, N1), pair("C2 N2 ", C2, N2), pair("C2 N3 ", C2, N3), pair("C2 N4 ", C2, N4)]),
    ];
    pub const CHARGED_SFERMIONS: Details = &[
        (Head::Left, 4, &[pair("SEL SNL", SEL, SNL), pair("STAU1 SNL", STAU1, SNL), pair("STAU2 SNL", STAU2, SNL)]),
        (Head::Left, 4, &[
            pair("SUL SDL", SUL, SDL), pair("ST1 SB1", ST1, SB1), pair("ST1 SB2", ST1, SB2),
            pair("ST2 SB1", ST2, SB1), pair("ST2 SB2", ST2, SB2),
        ]),
    ];
}
use groups::*;

/// A boson, its letters in the file names, and the heading of its mass.
type Boson = (Particle, &'static str, &'static str);

const STANDARD: Boson = (Particle::LIGHT_HIGGS, "sm", "MHSM");
const BOSONS: [Boson; 4] = [
    (Particle::LIGHT_HIGGS, "l", "MHL"),
    (Particle::HEAVY_HIGGS, "h", "MHH"),
    (Particle::PSEUDOSCALAR, "a", "MHA"),
    (Particle::CHARGED_HIGGS, "c", "MHC"),
];

/// The files br.X1, br.X2 and so on, each with its digits in HDECAY 6 and its groups of columns.
type Numbered = &'static [(usize, &'static [&'static [TableColumn]])];

#[rustfmt::skip]
fn numbered(parent: Particle, files: Files, dialect: Dialect) -> Numbered {
    let is_general = files == Files::TwoDoublets;
    let is_paper = dialect == Dialect::Paper;
    match parent {
        Particle::LIGHT_HIGGS if is_general =>
            &[(6, &[FERMIONS]), (4, &[LOOPS, VECTORS]), (6, &[WITH_A, W_CHARGED, CHARGED_PAIR, WIDTH])],
        Particle::LIGHT_HIGGS if files == (Files::Standard { fourth_generation: true }) =>
            &[(6, &[FERMIONS]), (6, &[LOOPS, VECTORS, WIDTH_FLUSH]), (6, &[FOURTH_GENERATION])],
        Particle::LIGHT_HIGGS =>
            &[(6, &[FERMIONS]), (6, &[LOOPS, VECTORS, WIDTH_FLUSH])],
        Particle::HEAVY_HIGGS if is_paper =>
            &[(6, &[FERMIONS]), (6, &[LOOPS, VECTORS]), (6, &[LIGHT_PAIR, WITH_A, W_CHARGED, WIDTH])],
        Particle::HEAVY_HIGGS =>
            &[(6, &[FERMIONS]), (6, &[LOOPS, VECTORS]), (6, &[LIGHT_PAIR, WITH_A, W_CHARGED, CHARGED_PAIR, WIDTH])],
        Particle::PSEUDOSCALAR if is_general =>
            &[(6, &[FERMIONS]), (4, &[LOOPS, Z_SCALARS]), (4, &[W_CHARGED, WIDTH])],
        Particle::PSEUDOSCALAR =>
            &[(6, &[FERMIONS]), (4, &[LOOPS, Z_LIGHT, WIDTH])],
        _ if is_general =>
            &[(6, &[CHARGED_FERMIONS]), (4, &[RARE_QUARKS]), (6, &[W_LIGHT, W_HEAVY, W_ODD, WIDTH])],
        _ if is_paper =>
            &[(6, &[CHARGED_FERMIONS]), (4, &[W_LIGHT, W_ODD_1997, WIDTH])],
        _ =>
            &[(6, &[CHARGED_FERMIONS]), (4, &[RARE_QUARKS]), (4, &[W_LIGHT, W_ODD, WIDTH])],
    }
}

fn sparticle_columns(parent: Particle) -> (&'static [TableColumn], [Details; 2]) {
    match parent {
        Particle::CHARGED_HIGGS => (CHARGED_SUMS, [CHARGED_GAUGINOS, CHARGED_SFERMIONS]),
        Particle::PSEUDOSCALAR => (NEUTRAL_SUMS, [NEUTRAL_GAUGINOS, ODD_SFERMIONS]),
        _ => (NEUTRAL_SUMS, [NEUTRAL_GAUGINOS, EVEN_SFERMIONS]),
    }
}

/// Every table that HDECAY writes for such a card.
pub fn layouts(files: Files, dialect: Dialect) -> Vec<TableLayout> {
    let (bosons, sparticles, suffix) = match files {
        Files::Standard { .. } => (vec![STANDARD], SusyColumns::None, ""),
        Files::TwoDoublets => (BOSONS.to_vec(), SusyColumns::None, "_2HDM"),
        Files::Mssm { only, sparticles } => {
            (BOSONS.into_iter().filter(|boson| only.is_none_or(|only| only == boson.0)).collect(), sparticles, "")
        }
    };
    let is_modern = dialect == Dialect::Modern;
    let mut layouts = Vec::new();
    for (parent, letters, mass) in bosons {
        let mut add = |ending: String, head, digits, groups: &[&[TableColumn]]| {
            let (name, digits) = (format!("br.{letters}{ending}"), if is_modern { digits } else { 4 });
            layouts.push(TableLayout {
                name,
                parent,
                abscissa: (parent, mass),
                head,
                digits,
                columns: groups.concat(),
            });
        };
        for (&(digits, groups), number) in numbered(parent, files, dialect).iter().zip(1..) {
            add(format!("{number}{suffix}"), Head::Right, digits, groups);
        }
        let (sums, details) = sparticle_columns(parent);
        if sparticles != SusyColumns::None {
            add("s".into(), Head::LeftAfterMasses, 4, &[sums, SFERMION_SUMS, if is_modern { GRAVITINO } else { &[] }]);
        }
        if sparticles == SusyColumns::Individual {
            for (&(head, digits, columns), number) in details.into_iter().flatten().zip(1..) {
                add(format!("s{number}"), head, digits, &[columns]);
            }
        }
    }
    if is_modern && !matches!(files, Files::Standard { .. }) {
        layouts.push(TableLayout {
            name: "br.top".into(),
            parent: Particle::TOP,
            abscissa: (Particle::CHARGED_HIGGS, "MHC"),
            head: Head::Right,
            digits: 4,
            columns: [TOP, WIDTH_FLUSH].concat(),
        });
    }
    layouts
}
