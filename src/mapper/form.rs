//! What the mapper has to know of a theory.

use super::reader::Reader;
use super::{Key, SfermionCodes, SpectrumSource};
use crate::error::Result;
use crate::model::SmInputs;
use crate::slha::Document;
use crate::theories::two_doublets::HiggsSector;
use crate::theories::{Parameter, Point, Theory};

/// Entries to be written, each with its value and its comment.
pub type Entries = Vec<(Key, f64, &'static str)>;

/// The SLHA form of a theory. Each has its file in `forms/`.
pub struct Form {
    /// What messages call the model.
    pub name: &'static str,
    /// Whether a document describes this model.
    pub is_declared: fn(&Reader) -> bool,
    /// Whether the model has a particle with this code, which the Standard Model lacks.
    pub has_particle: fn(u64) -> bool,
    /// Whether another program computed the masses and mixing.
    pub is_given: bool,
    /// Whether only another program can compute them.
    pub is_extended: bool,
    /// What is computed if the file has lost its end, where that could leave this form of another one.
    pub stand_in: fn(&Reader) -> Option<&'static str>,
    /// The entries that hold one of its parameters, the one that is read first in front.
    pub places: fn(Parameter) -> Vec<Key>,
    /// Reads the theory, and warns of what the file holds beside it.
    pub read: fn(&mut Reader, &SmInputs, &mut SfermionCodes) -> Result<Theory>,
    /// The entries that select the model.
    pub switches: fn(&Theory) -> Entries,
    /// The entries that the output gains beside the computed masses and mixing.
    pub derived: fn(&Reader, &HiggsSector) -> Entries,
    /// Prepares a document for the parameters of a changed point.
    pub restate: fn(&mut Document, &Point, SpectrumSource) -> Result<()>,
}

impl Form {
    /// A form with no particles, entries or habits of its own.
    pub const fn new(
        name: &'static str,
        read: fn(&mut Reader, &SmInputs, &mut SfermionCodes) -> Result<Theory>,
    ) -> Self {
        Self {
            name,
            is_declared: |_| false,
            has_particle: |_| false,
            is_given: false,
            is_extended: false,
            stand_in: |_| None,
            places: |_| Vec::new(),
            read,
            switches: |_| Vec::new(),
            derived: |_, _| Vec::new(),
            restate: |_, _, _| Ok(()),
        }
    }
}
