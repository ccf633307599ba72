//! From a card to the files that it asks for.

use std::io::Read;

use super::keys::Dialect;
use super::layout::layouts;
use super::parse::Card;
use super::scenario::{Scenario, scan};
use super::tables::Tables;
use super::{accord, echo, settings, theory};
use crate::calculation::Calculation;
use crate::error::{Error, ErrorKind, Result, Warning, WarningKind};
use crate::model::SmInputs;
use crate::notes::Notes;
use crate::physics::Switches;
use crate::report::EarlierTables;
use crate::slha;
use crate::theories::Point;

/// All that a card produces.
#[derive(Clone, Debug, Default)]
pub struct CardOutput {
    /// The name and the content of each file.
    pub files: Vec<(String, Vec<u8>)>,
    pub warnings: Vec<Warning>,
}

/// Computes every file of `card`.
///
/// `physics` replaces the choice that the card's dialect makes. `slha_in` is called only for SLHAIN = 1.
pub fn run<R: Read>(
    card: impl Read,
    physics: Option<Switches>,
    slha_in: impl FnOnce() -> std::io::Result<R>,
) -> Result<CardOutput> {
    let (card, mut warnings) = (Card::parse(&slha::read_text(card)?)?, Vec::new());
    let (scenario, base, physics) = choices(&card, physics, &mut warnings)?;
    let inputs = settings::inputs(&card)?;
    let reads_slha = card.optional_flag("SLHAIN")?;
    let ((point, masses), source) = if reads_slha {
        warn_of_idle_scan(&card, "SLHAIN = 1", &mut warnings);
        let (document, mapped) = accord::read(&card, scenario, &inputs, slha_in(), &mut warnings)?;
        ((mapped.point.clone(), Vec::new()), Some((document, mapped)))
    } else {
        (steps(&card, scenario, inputs, &physics, &mut warnings)?, None)
    };

    let mut files = vec![("br.input".to_owned(), echo::echo(&card).into_bytes())];
    if card.optional_flag("SLHAOUT")? {
        if !masses.is_empty() {
            return Err(card
                .refusal(ErrorKind::Unsupported, "NMA", "is a scan, but SLHAOUT = 1 writes one point")
                .with_advice("set NMA = 1 or SLHAOUT = 0"));
        }
        let mut calculation = Calculation::new(&point, &physics, warnings)?;
        if let Some((document, mapped)) = &source {
            calculation.warnings.extend(EarlierTables::of(document).warnings(&calculation, &mapped.codes, &[]));
        }
        warnings = calculation.warnings.clone();
        let (document, flags) = (source.map(|(document, _)| document), settings::departures(&card, &base, &physics));
        files.push(("slha.out".to_owned(), accord::write(document, &point, physics, flags, calculation)?));
    } else {
        let mut tables = Tables::new(layouts(scenario.files(&card)?, card.dialect), card.dialect);
        warnings.extend(tabulate(&mut tables, point, &masses, &physics)?);
        files.extend(tables.finish());
    }
    Ok(CardOutput { files, warnings })
}

/// The first point of the card's own scan, with the card's choice of corrections.
pub fn first_point(text: &str, physics: Option<Switches>, warnings: &mut Vec<Warning>) -> Result<(Point, Switches)> {
    let card = Card::parse(text)?;
    if card.optional_flag("SLHAIN")? {
        return Err(card
            .refusal(ErrorKind::Unsupported, "SLHAIN", "leaves the parameters to slha.in")
            .with_advice("start from that file"));
    }
    let (scenario, _, physics) = choices(&card, physics, warnings)?;
    let (point, _) = steps(&card, scenario, settings::inputs(&card)?, &physics, warnings)?;
    Ok((point, physics))
}

/// The card's model, the set of corrections that `physics` or else its dialect chooses, and that set with its flags.
fn choices(
    card: &Card,
    physics: Option<Switches>,
    warnings: &mut Vec<Warning>,
) -> Result<(Scenario, Switches, Switches)> {
    settings::refuse_unsupported(card)?;
    let scenario = Scenario::of(card, warnings)?;
    if card.optional_flag("SLHAIN")? || !scenario.has_one_boson() {
        theory::refuse_rescaling(card)?;
    }
    let base = physics.unwrap_or(if card.dialect == Dialect::Paper { Switches::PAPER } else { Switches::HDECAY_2018 });
    Ok((scenario, base, settings::physics(card, scenario, base)?))
}

/// The first point that the card itself describes, and the masses of its scan if there are several.
fn steps(
    card: &Card,
    scenario: Scenario,
    inputs: SmInputs,
    physics: &Switches,
    warnings: &mut Vec<Warning>,
) -> Result<(Point, Vec<f64>)> {
    if scenario == Scenario::TwoDoublets {
        warn_of_idle_scan(card, "2HDM = 1", warnings);
        return Ok((Point { inputs, theory: theory::two_doublets(card)? }, Vec::new()));
    }
    let masses = scan(card)?;
    let theory = theory::at_mass(card, scenario, masses[0], &inputs, physics, warnings)?;
    Ok((Point { inputs, theory }, if masses.len() > 1 { masses } else { Vec::new() }))
}

fn warn_of_idle_scan(card: &Card, cause: &str, warnings: &mut Vec<Warning>) {
    if card.optional("NMA").is_some_and(|count| count != 1.0) {
        let message = format!("{cause} fixes all masses, so there is one point and the scan of NMA is not made");
        warnings.push(Warning::new(WarningKind::Inconsistent, message));
    }
}

/// Adds a row for each of the `masses`, or without any for the point as it is. Gives the warnings.
fn tabulate(tables: &mut Tables, mut point: Point, masses: &[f64], physics: &Switches) -> Result<Vec<Warning>> {
    let mut doubts = Notes::default();
    for mass in masses.iter().copied().map(Some).chain(masses.is_empty().then_some(None)) {
        let locate = |error: Error| match mass {
            Some(mass) => error.within(format_args!("at the scan's mass {} GeV", mass as f32)),
            None => error,
        };
        if let Some(mass) = mass {
            theory::move_to(&mut point.theory, mass);
        }
        let calculation = Calculation::new(&point, physics, Vec::new()).map_err(locate)?;
        tables.add(&calculation)?;
        doubts.add(calculation.warnings, mass.as_slice());
    }
    Ok(doubts.summary(|place| format!("{} GeV", place[0] as f32)))
}
