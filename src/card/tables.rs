//! The text of the br.* files.

use itertools::{Itertools, iproduct};

use super::fortran::{general, push_general};
use super::keys::Dialect;
use super::layout::{Cell, Head, TableLayout};
use crate::calculation::Calculation;
use crate::error::{Error, ErrorKind, Result};
use crate::model::{Fermion, Particle};
use crate::theories::mssm::Sparticles;

/// The files of a scan, which grow by a row for each point.
pub struct Tables {
    dialect: Dialect,
    files: Vec<(TableLayout, Vec<u8>)>,
    /// Each [`decay`] with a column that counts it, sorted. The columns of all files are numbered through.
    columns: Vec<(u64, usize)>,
}

/// One number for a two-body decay and its charge conjugate.
fn decay(parent: Particle, a: i32, b: i32) -> u64 {
    let [parent, a, b] = [parent.0, a, b].map(|code| u64::from(code.unsigned_abs()));
    parent << 48 | a.min(b) << 24 | a.max(b)
}

impl Tables {
    pub fn new(layouts: Vec<TableLayout>, dialect: Dialect) -> Self {
        let cells = layouts.iter().flat_map(|layout| layout.columns.iter().map(|&(_, cell)| (layout.parent, cell)));
        let mut columns = Vec::new();
        for (column, (parent, cell)) in cells.enumerate() {
            if let Cell::Ratio(first, second) = cell {
                columns.extend(iproduct!(first, second).map(|(&a, &b)| (decay(parent, a, b), column)));
            }
        }
        let files = layouts.into_iter().map(|layout| (layout, Vec::new())).collect();
        Self { dialect, files, columns: columns.into_iter().sorted_unstable().dedup().collect() }
    }

    pub fn add(&mut self, calculation: &Calculation) -> Result<()> {
        let mut ratios = self.ratios(calculation).into_iter();
        for (layout, text) in &mut self.files {
            let tables = calculation.table(layout.parent).zip(calculation.table(layout.abscissa.0));
            let (table, abscissa) = tables.ok_or_else(|| {
                Error::new(ErrorKind::Missing, format!("the model has no decays for {}", layout.name))
            })?;
            if text.is_empty() {
                *text = head(layout, self.dialect, calculation.model.sparticles()).into_bytes();
            }
            push_general(text, abscissa.mass, 12, 6);
            for (&(_, cell), ratio) in layout.columns.iter().zip(&mut ratios) {
                let value = if matches!(cell, Cell::TotalWidth) { table.total } else { ratio };
                text.push(b' ');
                match (self.dialect, layout.digits) {
                    (Dialect::Paper, _) if value == 0.0 => text.extend(b"    0.    "),
                    (_, 4) => push_general(text, value, 10, 4),
                    _ => push_general(text, value, 13, 6),
                }
            }
            text.push(b'\n');
        }
        Ok(())
    }

    /// The sum of the ratios in each column.
    fn ratios(&self, calculation: &Calculation) -> Vec<f64> {
        let mut sums = vec![0.0; self.files.iter().map(|(layout, _)| layout.columns.len()).sum()];
        for table in &calculation.tables {
            for channel in &table.channels {
                let [a, b] = channel.daughters[..] else { continue };
                let key = decay(table.parent, a.0, b.0);
                let from_key = &self.columns[self.columns.partition_point(|&(other, _)| other < key)..];
                for &(_, column) in from_key.iter().take_while(|&&(other, _)| other == key) {
                    sums[column] += table.ratio(channel);
                }
            }
        }
        sums
    }

    /// The name and the content of each file.
    pub fn finish(self) -> impl Iterator<Item = (String, Vec<u8>)> {
        self.files.into_iter().map(|(layout, text)| (layout.name, text))
    }
}

/// The lines above the first row.
fn head(layout: &TableLayout, dialect: Dialect, sparticles: Option<&Sparticles>) -> String {
    let mut text = match (layout.head, sparticles) {
        (Head::LeftAfterMasses, Some(sparticles)) => masses(sparticles, dialect) + "\n",
        (Head::LeftAfterGap, _) => "\n".into(),
        _ => String::new(),
    };
    let (mass, headings) = (layout.abscissa.1, layout.columns.iter().map(|(heading, _)| heading));
    if layout.head == Head::Right {
        text += &format!("   {mass:6}");
        text.extend(headings.map(|heading| format!("{heading:>11}")));
    } else {
        text += if dialect == Dialect::Paper { "   " } else { "    " };
        let padded = headings.map(|heading| format!("{heading:0$}", if heading.ends_with(' ') { 0 } else { 11 }));
        text += format!("{mass:11}{}", padded.collect::<String>()).trim_end();
    }
    text + "\n" + &"_".repeat(79) + "\n\n"
}

/// The inputs and sparticle masses above the table of br.Xs.
fn masses(sparticles: &Sparticles, dialect: Dialect) -> String {
    let is_paper = dialect == Dialect::Paper;
    let wide = |(name, value): (&str, f64)| format!("{name}={}", general(value, 12, 6));
    let fixed = |(name, value, width, decimals): (&str, f64, usize, usize)| format!("{name}={value:width$.decimals$}");

    let parameters = &sparticles.parameters;
    let ([c1, c2], [n1, n2, n3, n4]) = (sparticles.charginos.mass, sparticles.neutralinos.mass);
    let narrow = if is_paper { 7 } else { 8 };
    let gauginos =
        [("C1", c1, narrow), ("C2", c2, 8), ("N1", n1, narrow), ("N2", n2, narrow), ("N3", n3, 8), ("N4", n4, 8)];
    let [[st1, st2], [ul, ur], [sb1, sb2], [dl, dr], [tau1, tau2], [el, er], [nl1, _], [nl, _]] = {
        use Fermion::*;
        [Top, Up, Bottom, Down, Tau, Electron, ElectronNeutrino, TauNeutrino].map(|it| sparticles.sfermions[it].mass)
    };
    let sleptons: &[_] = match dialect {
        Dialect::Paper => &[("EL", el, 8, 3), ("ER", er, 8, 3), ("NL", nl, 8, 3)],
        Dialect::Modern => &[("NL", nl, 8, 3), ("EL", el, 8, 2), ("ER", er, 8, 2), ("NL1", nl1, 8, 2)],
    };
    let msq = parameters.soft[2].squark_left;
    let lines = [
        [("TB", parameters.tan_beta), ("M2", parameters.m2), ("MU", parameters.mu), ("MSQ", msq)].map(wide).join(" "),
        gauginos.map(|(name, mass, width)| fixed((name, mass.abs(), width, 3))).join(" "),
        [("MST1", st1), ("MST2", st2), ("MSUL", ul), ("MSUR", ur)].map(wide).join(" "),
        [("MSB1", sb1), ("MSB2", sb2), ("MSDL", dl), ("MSDR", dr)].map(wide).join(" "),
        [("TAU1", tau1, 8, 3), ("TAU2", tau2, 8, 3)].iter().chain(sleptons).copied().map(fixed).join(" "),
    ];
    lines.join("\n") + "\n"
}
