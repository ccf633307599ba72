//! Tables for people to read.

use super::{Report, percent};
use crate::uncertainty::Errors;
use itertools::Itertools;

fn error_columns(errors: Option<&Errors>) -> String {
    errors
        .map(|errors| format!(" {:>7} {:>7}", percent(errors.parametric()), percent(errors.theory)))
        .unwrap_or_default()
}

impl Report {
    pub fn to_table(&self) -> String {
        let error_heads = if self.errors.is_some() { "  param.  theory" } else { "" };
        let tables = self.tables().map(|(table, errors)| {
            let (parent, total_errors) = (table.parent, error_columns(errors.map(|errors| &errors.total)));
            let rows = self.sorted_rows(table, errors).into_iter().map(|row| {
                let [of_width, of_ratio] = [0, 1].map(|i| error_columns(row.errors.map(|errors| errors[i])));
                let name = row.name() + if row.is_off_shell { " (off shell)" } else { "" };
                format!("  {name:<24} {:>11.4e}{of_ratio} {:>12.4e}{of_width}\n", row.ratio, row.channel.width.value())
            });
            let gap = " ".repeat(error_heads.len());
            format!(
                "{parent} ({}), mass {:.3} GeV{}\n  {:<24} {:>11}{error_heads} {:>12}{error_heads}\n{}  {:<24} {:>11}{gap} {:>12.4e}{total_errors}\n",
                parent.0, table.mass, self.nature(parent), "decay", "ratio", "width/GeV", rows.format(""), "total", "", table.total,
            )
        });
        let solution = self.solution.map(|(input, value)| format!("{input} = {value} gives the mass of h\n"));
        solution.into_iter().chain(tables).join("\n")
    }
}
