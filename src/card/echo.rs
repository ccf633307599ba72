//! br.input: the card's values as they were read.

use super::fortran::general;
use super::keys::{self, Dialect};
use super::parse::Card;

const FOURTH_GENERATION: &str = "********************* 4TH GENERATION *************************************\n";
const SCENARIOS: &str = "   SCENARIO FOR ELW. CORRECTIONS TO H -> GG (EVERYTHING IN GEV):
   GG_ELW = 1: MTP = 500    MBP = 450    MNUP = 375    MEP = 450
   GG_ELW = 2: MBP = MNUP = MEP = 600    MTP = MBP+50*(1+LOG(M_H/115)/5)\n\n";
const TWO_DOUBLETS: &str = "************************** 2HDM ******************************************
 TYPE: 1 (I), 2 (II), 3 (Lepton-specific), 4 (flipped)\n";
const RULE: &str = "**************************************************************************\n";
const COUPLINGS: &str = "******************* VARIATION OF HIGGS COUPLINGS *************************\n";

/// The text that stands above a key in HDECAY 6.
const HEADINGS: &[(&str, &[&str])] = &[
    ("GG_ELW", &[FOURTH_GENERATION, SCENARIOS]),
    ("TYPE", &[TWO_DOUBLETS]),
    ("SUSYSCALE", &[RULE]),
    ("ELWK", &[COUPLINGS]),
    ("Ctp", &[FOURTH_GENERATION]),
];

/// The keys that br.input calls by another name.
#[rustfmt::skip]
const LABELS: &[(&str, &str)] = &[
    ("1/ALPHA", "ALPH"), ("TYPE", "2HDM TYPE"), ("TGBET2HDM", "TANBETA"), ("MHL", "M_h"), ("MHH", "M_H"),
    ("MHA", "M_A"), ("MH+-", "M_H+"),
];

/// The keys that HDECAY 6 leaves out. They come last here, so that every other line keeps its place.
#[rustfmt::skip]
const APPENDED: &[&str] = &[
    "INPUT_SC", "KAPPA", "ALS(K*MH)", "MS(K*MH)", "MC(K*MH)", "MB(K*MH)", "PARAM", "LAMBDA1", "LAMBDA2", "LAMBDA3",
    "LAMBDA4", "LAMBDA5", "GUT M1", "M1", "ISINGLET",
];

pub fn echo(card: &Card) -> String {
    let mut order: Vec<_> = card.dialect.keys().iter().copied().filter(|key| card.has(key)).collect();
    order.sort_by_key(|key| APPENDED.contains(key));
    let position = |key| order.iter().position(|&other| other == key);
    if let (Some(from), Some(to)) = (position("M_12^2"), position("MH+-")) {
        order[from..=to].rotate_left(1);
    }
    let mut text = String::new();
    for key in order {
        text.extend(HEADINGS.iter().filter(|(above, _)| *above == key).flat_map(|(_, lines)| lines.iter().copied()));
        let label = LABELS.iter().find(|(other, _)| *other == key).map_or(key, |(_, label)| label);
        let value = if key == "MHL" { card.light_mass(false).ok() } else { card.optional(key) };
        text.extend(value.map(|value| line(card.dialect, label, key, value)));
    }
    if let (Some(10.0), Ok(mass)) = (card.optional("MODEL"), card.light_mass(true)) {
        text += &line(card.dialect, "MHL", "MHL", mass);
    }
    text
}

fn line(dialect: Dialect, label: &str, key: &str, value: f64) -> String {
    let value = match dialect {
        _ if key == "NMA" => format!("{value:7}"),
        _ if keys::is_integer(key) => format!("{value:4}"),
        Dialect::Paper => general(value, 15, 6),
        Dialect::Modern => general(value, 15, 8),
    };
    format!("{label:9}= {value}\n")
}
