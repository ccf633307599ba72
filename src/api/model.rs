//! A point that can be moved and computed.

use super::{Options, Slha, Spectrum};
use crate::decays::Daughters;
use crate::error::{Error, ErrorKind, Result};
use crate::job::Purpose;
use crate::mapper::{Changes, Input, Mapped, Start};
use crate::model::Particle;
use crate::physics::Switches;
use crate::report::{EarlierTables, Report};
use crate::scan::channels::{self, FinalCodes};
use crate::theories::{Parameter, Point, Theory};
use itertools::Itertools;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// A model with a value for each of its inputs.
///
/// Cloning is cheap, so each thread of a scan can move its own copy.
///
/// ```
/// use hdecay_slha::{Model, Options};
///
/// let mut model = Model::named("hmssm", &[("MA", 300.0), ("tanb", 3.0)])?;
/// for mass in [300.0, 400.0, 500.0] {
///     let decays = model.set("MA", mass)?.decays(&Options::default())?;
///     assert_eq!(decays.ratio(36, &[6, -6])? > 0.5, mass > 350.0);
/// }
/// # Ok::<(), hdecay_slha::Error>(())
/// ```
#[derive(Clone)]
pub struct Model {
    pub(super) point: Point,
    shared: Arc<Shared>,
    /// The last value of each parameter that was set since the start.
    changes: Vec<(Input, f64)>,
    /// The input that is still to be solved for.
    unknown: Option<Parameter>,
    /// The one that was, with its value.
    solution: Option<(Parameter, f64)>,
    /// Those of [`Slha`].
    pub(super) events: Option<Arc<[u8]>>,
    /// If it is from a card, the corrections that this asks for.
    pub(super) card: Option<Switches>,
}

/// What a model was made from, and what follows from that alone.
struct Shared {
    start: Start,
    earlier: OnceLock<EarlierTables>,
    possible: OnceLock<Vec<(Particle, FinalCodes)>>,
}

impl Model {
    /// The model that a file describes.
    ///
    /// # Errors
    ///
    /// If an entry is missing, malformed or unphysical, the model is not supported, or a change by [`Slha::set`]
    /// cannot be made.
    pub fn from_slha(slha: &Slha, spectrum: Spectrum) -> Result<Self> {
        let start = slha.start(spectrum)?;
        let unknown = slha.unknown()?.map(|input| start.unknown(&input)).transpose()?;
        Ok(Self { unknown, card: slha.card_physics(), ..Self::of(start, slha.events.clone()) })
    }

    fn of(start: Start, events: Option<Arc<[u8]>>) -> Self {
        let point = start.mapped.point.clone();
        let shared = Arc::new(Shared { start, earlier: OnceLock::new(), possible: OnceLock::new() });
        Self { point, shared, changes: Vec::new(), unknown: None, solution: None, events, card: None }
    }

    /// The Standard Model, with a Higgs boson of `mass` GeV and the inputs of the LHC Higgs Working Group.
    ///
    /// # Errors
    ///
    /// If the mass is not a positive number.
    pub fn standard(mass: f64) -> Result<Self> {
        Self::from_slha(&Slha::standard(mass), Spectrum::Auto)
    }

    /// A model by one of the names of [`Slha::named`], with these values of its inputs.
    ///
    /// # Errors
    ///
    /// If the name is unknown, or a value is missing or cannot be used.
    pub fn named(name: &str, values: &[(&str, f64)]) -> Result<Self> {
        let mut slha = Slha::named(name)?;
        for &(name, value) in values {
            slha.set(name, value);
        }
        Self::from_slha(&slha, Spectrum::Auto)
    }

    /// The value of an input, by a name such as `"MA"`, `"tanb"` or `"AU.3,3"`, in any letter case.
    ///
    /// # Errors
    ///
    /// If this model has no such input.
    pub fn get(&self, name: &str) -> Result<f64> {
        let (start, missing) = (&self.shared.start, || Error::new(ErrorKind::Missing, format!("{name} is missing")));
        let input = start.resolve(Input::parse(name)?);
        match start.value(&input, &self.point)?.ok_or_else(missing)? {
            f64::INFINITY if input.parameter == Some(Parameter::HiggsMass) => Err(Error::new(
                ErrorKind::Unsupported,
                format!("{name} is computed here, and no input unless it is set"),
            )
            .with_advice("the table of h has its mass")),
            value => Ok(value),
        }
    }

    /// The name and value of every input that has a plain name.
    pub fn parameters(&self) -> impl Iterator<Item = (&str, f64)> {
        self.point.parameters().map(|(parameter, value)| (parameter.name(), value))
    }

    /// Changes an input, by any name of `--set`. A parameter changes without touching any text; for another entry of
    /// the file, or a mass of a given spectrum, the file is read again.
    ///
    /// What was set stays set, as if all calls were `--set` options of one command: after `Xt`, a change of `tanb`
    /// moves `At`, and `MSUSY` leaves alone an `MQ3` that was set. Of `At` and `Xt`, or of `alpha`, `sba` and `cba`,
    /// the last one set counts.
    ///
    /// # Errors
    ///
    /// If this model has no such input, or the value is one that it can never have. Also if a model with a second
    /// CP-even boson is given both `mh` and `mH`, which name the same mass. The model is then unchanged.
    pub fn set(&mut self, name: &str, value: f64) -> Result<&mut Self> {
        let (start, change) = (&self.shared.start, (self.shared.start.resolve(Input::parse(name)?), value));
        let input = &change.0;
        self.solution = None;
        if input.parameter == Some(Parameter::HiggsMass)
            && !matches!(self.point.theory, Theory::Standard { .. } | Theory::Modified(_))
            && let Some((old, earlier)) = start.held(self.changes()).find(|(old, _)| old.is_same(input))
            && old.spelling != input.spelling
            && old.spelling.eq_ignore_ascii_case(&input.spelling)
        {
            Input::refuse_conflict(&(old.clone(), earlier), &change)?;
        }
        let all = self.changes().filter(|(old, _)| !old.overlaps(input)).chain([(input, value)]);
        // From the start each time, so that no result depends on the points before it.
        if start.entry(input).is_some() {
            if self.card.is_some() {
                start.value(input, &self.point)?;
            }
            *self = Self { unknown: self.unknown, ..Self::of(start.with(all)?, self.events.clone()) };
        } else {
            self.point = start.at(all)?.0;
            self.changes.retain(|(old, _)| !old.overlaps(input));
            self.changes.push(change);
        }
        Ok(self)
    }

    fn changes(&self) -> impl Changes<'_> {
        self.changes.iter().map(|(input, value)| (input, *value))
    }

    /// This model with a value for the input of [`Slha::solve`].
    pub(super) fn solved(&self, physics: &Switches) -> Result<Self> {
        let Some(unknown) = self.unknown else { return Ok(self.clone()) };
        let changes = self.shared.start.solve(self.changes(), unknown, physics)?;
        let solution = changes.last().map(|&(_, value)| (unknown, value));
        let mut solved = Self { changes, solution, unknown: None, ..self.clone() };
        solved.point = self.shared.start.at(solved.changes())?.0;
        Ok(solved)
    }

    pub(super) fn mapped(&self) -> &Mapped {
        &self.shared.start.mapped
    }

    pub(super) fn earlier_tables(&self) -> &EarlierTables {
        self.shared.earlier.get_or_init(|| EarlierTables::of(&self.shared.start.document))
    }

    /// Every decay that the model has at some point and with some options, sorted, by the codes of the file.
    pub(super) fn possible(&self) -> &[(Particle, FinalCodes)] {
        self.shared.possible.get_or_init(|| {
            let Mapped { point, codes, .. } = self.mapped();
            let mut physics = Switches::BEST;
            physics.heavy_three_body = true;
            let in_file = |key: FinalCodes| {
                let particles = key.map(|code| codes.in_file(Particle(code.cast_signed())));
                channels::key(&particles)
            };
            let tables = channels::candidates(point, &physics).unwrap_or_default();
            let of_parent = |(parent, channels): (Particle, Vec<Daughters>)| {
                channels.into_iter().map(move |daughters| (parent, in_file(channels::key(&daughters))))
            };
            tables.into_iter().flat_map(of_parent).sorted().collect()
        })
    }

    /// The main job, with every change written into the input.
    pub(crate) fn report(&self, Options(job): &Options, purpose: Purpose) -> Result<Report> {
        let (start, solved) = (&self.shared.start, self.solved(&job.physics)?);
        let mut report = match solved.changes.is_empty() {
            _ if self.card.is_some() && purpose != Purpose::Numbers => {
                return Err(Error::new(ErrorKind::Unsupported, "a card is no SLHA file, so it cannot take tables")
                    .with_advice("set SLHAOUT = 1 and run `hdecay-slha card`, which writes slha.out"));
            }
            _ if self.card.is_some() => {
                job.run(&Start::of_point(solved.point, start.mapped.warnings.clone(), Vec::new())?, purpose)?
            }
            true => job.run(start, purpose)?,
            false => job.run(&start.with(solved.changes())?, purpose)?,
        };
        report.solution = solved.solution;
        Ok(report)
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Model ")?;
        f.debug_map().entries(self.parameters()).finish()
    }
}
