//! The line of each channel, which is the same in every figure.

/// Okabe and Ito's colours for colour-blind readers, without the yellow, which is faint on white; and Tol's wine.
const COLOURS: [&str; 8] = ["#0072b2", "#d55e00", "#009e73", "#000000", "#e69f00", "#cc79a7", "#56b4e9", "#882255"];
const DASHES: [&str; 8] = ["none", "8 4", "2 3", "9 3 2 3", "8 3 2 3 2 3", "14 4", "4 4", "2 3 2 8"];

/// The usual curves: a row for each dash, and a place for each colour. Those that share a place never share a panel.
#[rustfmt::skip]
const USUAL: [[&str; 8]; 4] = [
    ["bb cb h b", "WW hW bW H", "ZZ A tau", "tt tb t", "gg cs H3", "tautau taunu Hp", "cc us bHp A2", "hh hZ"],
    ["ss ts", "HpW AW", "Zgamma HW", "squarks", "gammagamma ub", "mumu munu", "neutralinos", "charginos electroweakinos"],
    ["sleptons", "HpHm cd", "AZ", "gravitino", "AA td", "HZ", "WWZ", "ttZ tbW"],
    ["bpbp", "", "", "tptp", "", "tauptaup", "nupnup", ""],
];

/// The colour and the dash of a curve, by the name of its channel or particle. A rare one gets them from its letters.
fn style(name: &str) -> (usize, usize) {
    let place = USUAL.as_flattened().iter().position(|names| names.split(' ').any(|known| known == name));
    let of_letters = || name.bytes().fold(0, |sum, byte| (11 * sum + usize::from(byte)) % 23) + 2 * COLOURS.len();
    let place = place.unwrap_or_else(of_letters);
    (place % COLOURS.len(), place / COLOURS.len())
}

/// The attributes of the curves of one panel. Where two would look alike, the later changes its dash, never its colour.
pub fn pens<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut taken = Vec::new();
    for (colour, dash) in names.map(style) {
        let mut others = (dash..dash + DASHES.len()).map(|dash| (colour, dash % DASHES.len()));
        taken.push(others.find(|style| !taken.contains(style)).unwrap_or((colour, dash)));
    }
    let pen = |(colour, dash): (usize, usize)| {
        format!(r#"fill="none" stroke="{}" stroke-width="1.8" stroke-dasharray="{}""#, COLOURS[colour], DASHES[dash])
    };
    taken.into_iter().map(pen).collect()
}
