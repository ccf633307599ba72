//! The name of an input, as the command, scans, Rust and Python all take it.

use std::fmt;

use itertools::Itertools;

use super::form::Form;
use super::{Key, forms};
use crate::error::{Error, ErrorKind, Result};
use crate::slha::excerpt;
use crate::theories::{Parameter, Point};

/// A parameter of the model, or an entry of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    /// The name as it was written.
    pub spelling: String,
    /// The parameter that it names, or that its entry is known to state.
    pub parameter: Option<Parameter>,
    /// The block and the indices, if it was named by them.
    pub(super) entry: Option<(String, Vec<i64>)>,
}

impl Input {
    /// From a plain name, or from `MASS.25`, `AU.3.3`, `AU.3,3` or `ALPHA.`; in any letter case, and perhaps with GeV.
    pub fn parse(text: &str) -> Result<Self> {
        let without_unit = ["[GeV]", "(GeV)", "/GeV", "/ GeV"].iter().find_map(|unit| text.strip_suffix(unit));
        let name = without_unit.unwrap_or(text).trim();
        match (Parameter::from_name(name), address(name)) {
            (None, None) => {
                let names = Parameter::ALL.iter().join(", ");
                Err(Error::new(ErrorKind::Unsupported, format!("`{}` is not the name of an input", excerpt(name)))
                    .with_advice(format!("write BLOCK.KEY, such as MASS.25 or AU.3.3, or one of {names}")))
            }
            (parameter, entry) => Ok(Self { spelling: name.to_owned(), parameter, entry }),
        }
    }

    /// By its plain name.
    pub fn of(parameter: Parameter) -> Self {
        Self { spelling: parameter.name().to_owned(), parameter: Some(parameter), entry: None }
    }

    /// Finds the parameter that its entry states in a file of this form, which may have been read as `point`.
    pub(super) fn resolve(&mut self, form: &Form, point: Option<&Point>) {
        let (None, Some((block, indices))) = (self.parameter, &self.entry) else { return };
        let is_here = |key: &Key| key.block == block && key.indices() == indices;
        let stated = Parameter::ALL.iter().copied().find(|&known| forms::places(form, known).iter().any(is_here));
        // These are entries like any other: the results of a given spectrum, and λ's that only supply a missing angle.
        self.parameter = stated.filter(|&parameter| match parameter {
            Parameter::HeavyMass | Parameter::ChargedMass | Parameter::Alpha => !form.is_given,
            Parameter::PseudoscalarMass if block == "MASS" => !form.is_extended,
            _ => parameter.quartic().is_none() || point.is_none_or(|point| point.get(parameter).is_ok()),
        });
    }

    /// Refuses the entry of a parameter that the given spectrum of the NMSSM, or with CP violation, would not follow.
    pub(super) fn refuse_unfollowed(&self, form: &Form) -> Result<()> {
        const BLOCKS: [&str; 10] = ["NMSSMRUN", "EXTPAR", "HMIX", "MSOFT", "AU", "AD", "AE", "TU", "TD", "TE"];
        let is_parameter = |block: &str| BLOCKS.contains(&block.strip_prefix("IM").unwrap_or(block));
        if form.is_extended && self.entry.as_ref().is_some_and(|(block, _)| is_parameter(block)) {
            let message = format!("the file's masses and mixing would not follow a change of {self}");
            return Err(Error::new(ErrorKind::Unsupported, message)
                .with_advice("run the spectrum generator with the new value"));
        }
        Ok(())
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self.parameter == other.parameter && (self.parameter.is_some() || self.entry == other.entry)
    }

    /// Whether the two stand for one degree of freedom, as `At` and `Xt` do.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.parameter.zip(other.parameter).map_or_else(|| self.is_same(other), |(a, b)| a.overlaps(b))
    }

    /// The name of its column.
    pub fn identifier(&self) -> String {
        self.to_string().trim_end_matches('.').replace('.', "_")
    }

    /// The end of the advice to somebody who has named it twice.
    pub fn hint(&self) -> &'static str {
        match self.parameter {
            Some(Parameter::HiggsMass) => {
                "; letter case does not count, and h, H, A and H+ have the masses MH, MH2, MA and MHp"
            }
            _ => "",
        }
    }

    /// Refuses two names of one input with two values.
    pub fn refuse_conflict((one, earlier): &(Self, f64), (other, later): &(Self, f64)) -> Result<()> {
        if !one.is_same(other) || earlier == later {
            return Ok(());
        }
        let input = one.parameter.map_or("one entry".into(), |it| format!("{it} ({})", it.description()));
        let (first, second) = (&one.spelling, &other.spelling);
        let message = format!("`{first}` and `{second}` both name {input}, but give it {earlier} and {later}");
        Err(Error::new(ErrorKind::Syntax, message).with_advice(format!("give one of them{}", one.hint())))
    }
}

fn address(name: &str) -> Option<(String, Vec<i64>)> {
    let (block, indices) = name.split_once('.')?;
    let indices = indices.split(['.', ',']).filter(|index| !index.is_empty()).map(|index| index.parse().ok());
    let indices = indices.collect::<Option<Vec<_>>>().filter(|indices| indices.len() <= 2)?;
    let is_name = block.starts_with(|c: char| c.is_ascii_alphabetic())
        && block.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_name.then(|| (block.to_ascii_uppercase(), indices))
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.entry {
            Some((block, indices)) => write!(f, "{block}.{}", indices.iter().format(".")),
            None => f.write_str(self.parameter.map_or("", Parameter::name)),
        }
    }
}
