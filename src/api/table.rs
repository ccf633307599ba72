//! Views of one table and of one channel.

use super::Decays;
use crate::decays::{self, Daughters, DecayTable};
use crate::error::{Error, ErrorKind, Result};
use crate::model::Particle;
use crate::scan::channels;
use crate::uncertainty::{Errors, TableErrors};
use itertools::Itertools;
use std::fmt;

/// The decays of one particle.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    decays: &'a Decays,
    table: &'a DecayTable,
    errors: Option<&'a TableErrors>,
}

/// One open decay. Below a threshold it keeps the name of its two-body process, such as W⁺W⁻ or tt̄.
#[derive(Clone, Copy)]
pub struct Channel<'a> {
    of: Table<'a>,
    index: usize,
}

/// The relative errors of a width or a ratio.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Uncertainty(Errors);

impl Decays {
    /// The tables of h (25), H (35), A (36), H⁺ (37) and t (6), or of h alone in a model with one Higgs boson.
    pub fn tables(&self) -> impl ExactSizeIterator<Item = Table<'_>> {
        (0..self.calculation.tables.len()).map(|index| Table::new(self, index))
    }

    /// The table of one particle.
    ///
    /// # Errors
    ///
    /// If it is not among [`tables`](Self::tables).
    pub fn table(&self, parent: i32) -> Result<Table<'_>> {
        self.tables().find(|table| table.pdg() == parent).ok_or_else(|| {
            let known = self.tables().map(|table| table.pdg()).join(", ");
            Error::new(ErrorKind::Missing, format!("there is no table for {parent}"))
                .with_advice(format!("ask for one of {known}"))
        })
    }

    /// The partial width of `parent` into `daughters`, given in any order. A closed channel gives 0.
    ///
    /// # Errors
    ///
    /// As for [`table`](Self::table) and [`Table::channel`].
    pub fn width(&self, parent: i32, daughters: &[i32]) -> Result<f64> {
        Ok(self.table(parent)?.channel(daughters)?.map_or(0.0, |channel| channel.width()))
    }

    /// The branching ratio, looked up like [`width`](Self::width).
    pub fn ratio(&self, parent: i32, daughters: &[i32]) -> Result<f64> {
        Ok(self.table(parent)?.channel(daughters)?.map_or(0.0, |channel| channel.ratio()))
    }
}

impl<'a> Table<'a> {
    fn new(decays: &'a Decays, index: usize) -> Self {
        let errors = decays.errors.as_ref().map(|errors| &errors[index]);
        Self { decays, table: &decays.calculation.tables[index], errors }
    }

    /// The PDG code of the decaying particle.
    pub fn pdg(&self) -> i32 {
        self.table.parent.0
    }

    /// Its name: `"h"`, `"H"`, `"A"`, `"H+"` or `"t"`.
    pub fn name(&self) -> &'a str {
        self.table.parent.name()
    }

    /// Its mass in GeV.
    pub fn mass(&self) -> f64 {
        self.table.mass
    }

    /// The sum of the partial widths, in GeV.
    pub fn total_width(&self) -> f64 {
        self.table.total
    }

    /// The errors of the total width, if the [`Options`](crate::Options) asked for them.
    pub fn total_width_uncertainty(&self) -> Option<Uncertainty> {
        self.errors.map(|errors| Uncertainty(errors.total))
    }

    /// The open channels, in no promised order. Charge conjugates are separate channels.
    pub fn channels(&self) -> impl ExactSizeIterator<Item = Channel<'a>> + use<'a> {
        let of = *self;
        (0..of.table.channels.len()).map(move |index| Channel { of, index })
    }

    /// The channel with these daughters, in any order, or `None` if it is closed.
    ///
    /// # Errors
    ///
    /// If this is no decay that is computed in this model, so that neither a mistyped code nor a neglected decay, such
    /// as h → e⁺e⁻, passes for a zero.
    pub fn channel(&self, daughters: &[i32]) -> Result<Option<Channel<'a>>> {
        let count = |code| daughters.iter().filter(|&&other| other == code).count();
        let open = self.channels().find(|channel| {
            let own = |code| channel.daughters().filter(|&other| other == code).count();
            channel.daughters().len() == daughters.len() && channel.daughters().all(|code| own(code) == count(code))
        });
        if open.is_some() || self.is_closed(daughters) {
            return Ok(open);
        }
        let message = format!("{} -> {} is no decay that is computed here", self.pdg(), daughters.iter().join(" "));
        Err(Error::new(ErrorKind::Unsupported, message)
            .with_advice("check the particles and their signs, and name an off-shell decay by its two-body process"))
    }

    /// Whether `daughters`, which are no open channel, could be one at another point.
    fn is_closed(&self, daughters: &[i32]) -> bool {
        let most = if self.decays.options.0.physics.heavy_three_body { 3 } else { 2 };
        if daughters.len() > most {
            return false;
        }
        let particles: Daughters = daughters.iter().map(|&code| Particle(code)).collect();
        let key = channels::key(&particles);
        let has_wrong_signs =
            |open: Channel| channels::key(&open.daughters().map(Particle).collect::<Daughters>()) == key;
        particles.iter().all(|&particle| Particle::named(particle.name()) == Some(particle))
            && particles.iter().map(|particle| particle.charge_thirds()).sum::<i32>()
                == self.table.parent.charge_thirds()
            && self.decays.model.possible().binary_search(&(self.table.parent, key)).is_ok()
            && !self.channels().any(has_wrong_signs)
    }
}

impl<'a> Channel<'a> {
    fn inner(&self) -> &'a decays::PartialWidth {
        &self.of.table.channels[self.index]
    }

    /// The PDG codes of the products. Sfermions have the codes of the input file.
    pub fn daughters(&self) -> impl ExactSizeIterator<Item = i32> + use<'a> {
        let codes = &self.of.decays.model.mapped().codes;
        self.inner().daughters.iter().map(move |&particle| codes.in_file(particle).0)
    }

    /// Their names, such as `"b bbar"`.
    pub fn name(&self) -> String {
        self.inner().daughters.iter().join(" ")
    }

    /// The partial width in GeV.
    pub fn width(&self) -> f64 {
        self.inner().width.value()
    }

    /// The branching ratio.
    pub fn ratio(&self) -> f64 {
        self.of.table.ratio(self.inner())
    }

    /// Whether the daughters are together heavier than their parent.
    pub fn is_off_shell(&self) -> bool {
        self.of.decays.calculation.is_off_shell(self.of.table, &self.inner().daughters)
    }

    /// The errors of the width, if the [`Options`](crate::Options) asked for them.
    pub fn width_uncertainty(&self) -> Option<Uncertainty> {
        self.of.errors.map(|errors| Uncertainty(errors.widths[self.index]))
    }

    /// The same for the ratio.
    pub fn ratio_uncertainty(&self) -> Option<Uncertainty> {
        self.of.errors.map(|errors| Uncertainty(errors.ratios[self.index]))
    }
}

impl Uncertainty {
    /// From α_s, m_c, m_b, m_t and the errors of the MSSM's Higgs masses, in quadrature.
    pub fn parametric(&self) -> f64 {
        self.0.parametric()
    }

    /// From the missing higher orders.
    pub fn theory(&self) -> f64 {
        self.0.theory
    }
}

impl fmt::Debug for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table")
            .field("name", &self.name())
            .field("mass", &self.mass())
            .field("total_width", &self.total_width())
            .field("channels", &self.channels().collect_vec())
            .finish()
    }
}

impl fmt::Debug for Channel<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Channel").field("name", &self.name()).field("ratio", &self.ratio()).finish_non_exhaustive()
    }
}
