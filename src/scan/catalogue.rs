//! Every column that a model has, and the choice among them by name.

use super::channels::{self, FinalState};
use super::{Column, Observable, Slice};
use crate::decays::Daughters;
use crate::error::{Error, ErrorKind, Result, Warning, WarningKind};
use crate::model::{Fermion, Lagrangian, Parity, Particle};
use crate::slha::excerpt;
use crate::theories::Parameter;
use itertools::{Itertools, chain, iproduct};

/// The fermions that have a coupling and a Δ_f.
const FERMIONS: [Fermion; 6] =
    [Fermion::Bottom, Fermion::Top, Fermion::Tau, Fermion::Charm, Fermion::Strange, Fermion::Muon];
const ANGLES: [Parameter; 3] = [Parameter::Alpha, Parameter::CosBetaMinusAlpha, Parameter::SinBetaMinusAlpha];
/// How many similar names a refusal lists.
const SUGGESTIONS: usize = 24;

/// Which columns are wanted beside the masses, total widths and ratios.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    /// Whether each decay into sparticles has its own column, in place of the sums by family.
    pub all_channels: bool,
    pub partial_widths: bool,
    pub uncertainty: bool,
    /// Names, in which `*` stands for any text and `?` for one character. With none, the usual columns are kept.
    pub patterns: Vec<String>,
}

/// What can be asked of the points of a slice. It depends on the model, never on the point.
pub struct Catalogue<'a> {
    pub scan: &'a Slice,
    outline: Lagrangian,
    /// The particles that decay, each with its channels.
    pub tables: Vec<(Particle, Vec<Daughters>)>,
}

impl<'a> Catalogue<'a> {
    pub fn new(scan: &'a Slice) -> Result<Self> {
        let point = &scan.start.mapped.point;
        Ok(Self { scan, outline: point.outline()?, tables: channels::candidates(point, &scan.physics)? })
    }

    pub fn has_one_boson(&self) -> bool {
        self.outline.higgs_bosons().count() == 1
    }

    /// Each decay, with those into sparticles summed by family or not.
    pub fn decays(&self, is_summed: bool) -> impl Iterator<Item = (Particle, FinalState)> {
        self.tables.iter().flat_map(move |(parent, channels)| {
            let states = channels.iter().map(move |daughters| FinalState::of(daughters, is_summed));
            states.dedup().map(|state| (*parent, state))
        })
    }

    /// The columns of a scan. An input that is solved for comes first.
    pub fn select(&self, selection: &Selection) -> Result<Vec<Column>> {
        let chosen = match &selection.patterns[..] {
            [] => self.usual(selection).into_iter().map(Column::from).collect(),
            patterns => patterns
                .iter()
                .map(|pattern| self.matching(pattern, selection))
                .flatten_ok()
                .collect::<Result<Vec<_>>>()?,
        };
        let with_errors = chosen
            .iter()
            .flat_map(|column| chain!([column.clone()], column.errors().filter(|_| selection.uncertainty)));
        let solved = self.scan.unknown.map(|unknown| Observable::Input(unknown).into());
        Ok(chain!(solved, with_errors).unique_by(Column::name).collect())
    }

    /// The columns that a pattern stands for. It reaches beyond the usual ones only if it fits none of them, so that
    /// it keeps its meaning when more are added, and never gives a sum beside its terms.
    pub fn matching(&self, pattern: &str, selection: &Selection) -> Result<Vec<Column>> {
        let pattern = pattern.trim();
        let values = [self.usual(selection), self.further(selection), self.other_channels(selection)]
            .map(|tier| tier.into_iter().map(Column::from).collect_vec());
        let errors = values.each_ref().map(|tier| tier.iter().flat_map(Column::errors).collect_vec());
        let by_name = |column: &Column| matches(pattern, &column.name());
        let by_alias = |column: &Column| column.aliases().iter().any(|alias| matches(pattern, alias));
        let tests: [&dyn Fn(&Column) -> bool; 2] = [&by_name, &by_alias];
        let mut found = iproduct!(tests, chain!(&values, &errors))
            .map(|(fits, tier)| tier.iter().filter(|column| fits(column)).cloned().collect_vec());
        match (found.find(|columns| !columns.is_empty()), Parameter::from_name(pattern)) {
            (Some(columns), _) => Ok(columns),
            (None, Some(angle)) if ANGLES.contains(&angle) => Ok(vec![Observable::Angle(angle).into()]),
            (None, Some(input)) if self.scan.has_input(input) => Ok(vec![Observable::Input(input).into()]),
            _ => Err(unknown(pattern, &values.iter().flatten().map(Column::name).collect_vec())),
        }
    }

    fn usual(&self, selection: &Selection) -> Vec<Observable> {
        let parents = || self.tables.iter().map(|(parent, _)| *parent);
        let ratios = self.decays(!selection.all_channels).map(|(parent, state)| Observable::Ratio(parent, state));
        let widths = self.widths(selection).filter(|_| selection.partial_widths);
        chain!(parents().map(Observable::Mass), parents().map(Observable::Total), ratios, widths).collect()
    }

    fn widths(&self, selection: &Selection) -> impl Iterator<Item = Observable> {
        self.decays(!selection.all_channels).map(|(parent, state)| Observable::Width(parent, state))
    }

    fn further(&self, selection: &Selection) -> Vec<Observable> {
        let particles = self.outline.states().map(|state| state.particle);
        let sparticles = particles.filter(|&it| it.is_sparticle() && it != Particle::GRAVITINO);
        let (angles, deltas) = (ANGLES.map(Observable::Angle), FERMIONS.map(Observable::Delta));
        chain!(self.widths(selection), sparticles.map(Observable::Mass), self.couplings(), angles, deltas).collect()
    }

    /// The single decays into sparticles if the usual columns have their sums, and the other way round.
    fn other_channels(&self, selection: &Selection) -> Vec<Observable> {
        let decays = || self.decays(selection.all_channels).filter(|(_, state)| state.has_sparticles());
        let ratios = decays().map(|(parent, state)| Observable::Ratio(parent, state));
        ratios.chain(decays().map(|(parent, state)| Observable::Width(parent, state))).collect()
    }

    fn couplings(&self) -> Vec<Observable> {
        let neutral = self.outline.higgs_bosons().filter(|it| it.charge() == 0.0).map(|it| it.particle).collect_vec();
        let pair = |particle: Particle| [particle, particle.anti()];
        let fermions = FERMIONS.map(|fermion| pair(fermion.particle()));
        let vectors = [Particle::W, Particle::Z, Particle::GLUON, Particle::PHOTON].map(pair);
        let mut all = Vec::new();
        for (index, &boson) in neutral.iter().enumerate() {
            let with_z = neutral[..index].iter().map(|&other| [other, Particle::Z]);
            let whole = chain!(fermions, vectors, [[Particle::Z, Particle::PHOTON]], with_z).map(|pair| (None, pair));
            let parts = iproduct!(Parity::BOTH.map(Some), fermions);
            all.extend(
                whole.chain(parts).map(|(part, pair)| Observable::Coupling(boson, FinalState::of(&pair, false), part)),
            );
        }
        all
    }

    /// Why some of these columns stay empty in this theory.
    pub fn gaps(&self, columns: &[Column]) -> Vec<Warning> {
        let reason = |column: &Column| match column.observable {
            Observable::Angle(_) if self.outline.doublets().is_none() => {
                Some("only a model with exactly two CP-even bosons has the mixing angle alpha")
            }
            Observable::Delta(_) if !self.outline.states().any(|state| state.particle.is_sparticle()) => {
                Some("Delta_f comes from sparticles, and this model has none")
            }
            _ => None,
        };
        let gaps = columns.iter().filter_map(|column| Some((reason(column)?, column.name())));
        let warning = |(reason, names): (&str, Vec<String>)| {
            Warning::new(WarningKind::Validity, format!("no value for {}: {reason}", names.join(", ")))
        };
        gaps.into_group_map().into_iter().sorted().map(warning).collect()
    }
}

/// The refusal of a pattern, with the names that start most like it.
fn unknown(pattern: &str, names: &[String]) -> Error {
    let likeness = |name: &&String| {
        let pairs = name.split('_').zip(pattern.split('_'));
        pairs.take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
    };
    let closest = names.iter().unique().max_set_by_key(likeness);
    let advice = match closest.first().map(likeness) {
        Some(1..) => {
            let more = if closest.len() > SUGGESTIONS { ", ..." } else { "" };
            format!("this model has {}{more}", closest.iter().take(SUGGESTIONS).join(", "))
        }
        _ => {
            "write mass_h, width_h, BR_h_bb, width_h_bb, BR_h_bb_theory, coupling_h_bb, alpha, cba, Delta_b, an input \
              or the like; * stands for any text"
                .to_owned()
        }
    };
    Error::new(ErrorKind::Missing, format!("no column of results is called `{}`", excerpt(pattern))).with_advice(advice)
}

fn matches(pattern: &str, name: &str) -> bool {
    // The lengths of the starts of the name that the pattern has fitted so far.
    let mut ends = vec![0];
    for wanted in pattern.bytes() {
        ends = match (wanted, ends.first()) {
            (_, None) => return false,
            (b'*', Some(&first)) => (first..=name.len()).collect(),
            _ => {
                let fits =
                    |end: &usize| name.as_bytes().get(*end).is_some_and(|&byte| wanted == b'?' || wanted == byte);
                ends.into_iter().filter(fits).map(|end| end + 1).collect()
            }
        };
    }
    ends.last() == Some(&name.len())
}
