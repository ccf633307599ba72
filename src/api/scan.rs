//! Many points of one model, as rows of numbers.

use super::{Options, Slha, Spectrum};
use crate::error::{Error, ErrorKind, Result, Warning};
use crate::mapper::Input;
use crate::scan::{Catalogue, ColumnSet, Selection, Slice};
use std::fmt;

/// Which columns a [`Scan`] has. The default is every mass, total width and ratio, with sparticles summed by family.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Columns(Selection);

impl Columns {
    /// Gives each decay into sparticles its own column.
    pub fn all_channels(self, all_channels: bool) -> Self {
        Self(Selection { all_channels, ..self.0 })
    }

    /// Adds the partial widths.
    pub fn partial_widths(self, partial_widths: bool) -> Self {
        Self(Selection { partial_widths, ..self.0 })
    }

    /// Chooses the columns by name, as `--columns` does: `*` stands for any text, and `?` for one character. An empty
    /// list keeps the usual ones.
    ///
    /// A name that fits none of those reaches further: `coupling_h_bb`, `alpha`, `cba`, `Delta_b`, `mass_st1`,
    /// `width_H_bb`, `BR_H_N1N2`, `BR_h_bb_theory`, or an input. What a theory lacks is NaN, and [`Scan::warnings`]
    /// says why.
    pub fn only(self, patterns: &[&str]) -> Self {
        Self(Selection { patterns: patterns.iter().map(|&pattern| pattern.to_owned()).collect(), ..self.0 })
    }
}

/// The engine of `hdecay-slha scan`: from the values of some inputs to a row with fixed columns.
///
/// The caller chooses the points and the threads, which can all share one `Scan`.
///
/// ```
/// use hdecay_slha::{Columns, Options, Scan, Slha, Spectrum};
///
/// let columns = Columns::default().only(&["mass_h", "BR_A_bb"]);
/// let scan = Scan::new(&Slha::named("mssm")?, Spectrum::Auto, &["MA", "tanb"], &Options::default(), &columns)?;
/// let mut row = [0.0; 2];
/// let warnings = scan.compute(&[500.0, 30.0], &mut row)?;
/// assert!(row[1] > 0.5 && warnings.is_empty());
/// # Ok::<(), hdecay_slha::Error>(())
/// ```
pub struct Scan {
    scan: Slice,
    columns: ColumnSet,
    inputs: Vec<String>,
}

impl Scan {
    /// Leaves the inputs named in `varied` open, and takes all others from `slha`.
    ///
    /// With [`Spectrum::Auto`], the internal spectrum replaces a given one that could not follow these inputs, and
    /// [`warnings`](Self::warnings) says so.
    ///
    /// # Errors
    ///
    /// If `slha` cannot be used, a column is unknown, or an input is unknown, named twice or without effect.
    pub fn new(slha: &Slha, spectrum: Spectrum, varied: &[&str], options: &Options, columns: &Columns) -> Result<Self> {
        let varied = varied.iter().copied().map(Input::parse).collect::<Result<_>>()?;
        let mut scan = slha.slice(spectrum, options, varied)?;
        let catalogue = Catalogue::new(&scan)?;
        let columns = catalogue.select(&Selection { uncertainty: options.0.uncertainty, ..columns.0.clone() })?;
        let (gaps, columns) = (catalogue.gaps(&columns), ColumnSet::new(&catalogue, columns));
        scan.warnings.extend(gaps);
        Ok(Self { inputs: scan.varied.iter().map(Input::identifier).collect(), scan, columns })
    }

    /// The names that the command gives to the columns of the varied inputs.
    pub fn inputs(&self) -> impl Iterator<Item = &str> {
        self.inputs.iter().map(String::as_str)
    }

    /// The names of the numbers in a row, such as `mass_h`, `width_A` and `BR_Hp_taunu`.
    pub fn columns(&self) -> impl Iterator<Item = &str> {
        self.columns.names()
    }

    /// The warnings that hold at every point. [`compute`](Self::compute) does not repeat them.
    pub fn warnings(&self) -> &[Warning] {
        &self.scan.warnings
    }

    /// Fills `row` for the point at which the varied inputs have these `values`, and gives that point's warnings.
    ///
    /// # Errors
    ///
    /// If the point is unphysical, or a slice has the wrong length. `row` is then all NaN.
    pub fn compute(&self, values: &[f64], row: &mut [f64]) -> Result<Vec<Warning>> {
        row.fill(f64::NAN);
        check_length("values", values.len(), self.inputs.len())?;
        check_length("row", row.len(), self.columns().count())?;
        let mut figures = Vec::new();
        let warnings = self.columns.compute(&self.scan, values, &mut figures)?;
        row.iter_mut().zip(self.columns.values(&figures)).for_each(|(cell, value)| *cell = value);
        Ok(warnings)
    }

    /// The name and value of every input of the model, varied or not, at one point.
    ///
    /// # Errors
    ///
    /// If an input cannot have its value, or `values` has the wrong length.
    pub fn parameters(&self, values: &[f64]) -> Result<impl Iterator<Item = (&str, f64)> + use<'_>> {
        check_length("values", values.len(), self.inputs.len())?;
        Ok(self.scan.point_at(values)?.0.parameters().map(|(parameter, value)| (parameter.name(), value)))
    }
}

fn check_length(name: &str, length: usize, wanted: usize) -> Result<()> {
    if length == wanted {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Unsupported, format!("`{name}` has {length} elements, but this scan needs {wanted}")))
}

impl fmt::Debug for Scan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").field("inputs", &self.inputs).finish_non_exhaustive()
    }
}
