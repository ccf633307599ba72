//! JSON for programs to read.

use super::{PROGRAM, Report, Row, VERSION};
use crate::uncertainty::{Errors, SOURCE_NAMES};
use serde_json::{Value, json};

/// Raised only if a key goes or changes its meaning. New keys may come at any time.
const FORMAT: u32 = 1;

/// Adds the errors of the figure called `name`, if there are any.
fn with_errors(mut object: Value, name: &str, errors: Option<&Errors>) -> Value {
    if let Some(errors) = errors {
        let sources = SOURCE_NAMES.into_iter().zip(errors.sources);
        let all = [("parametric", errors.parametric()), ("theory", errors.theory)].into_iter().chain(sources);
        object[format!("{name}_error")] = all.collect();
    }
    object
}

impl Report {
    pub fn to_json(&self) -> String {
        let decay = |row: Row| {
            let object = json!({
                "daughters": self.codes(&row.channel.daughters).collect::<Vec<_>>(),
                "name": row.name(),
                "off_shell": row.is_off_shell,
                "width": row.channel.width.value(),
                "ratio": row.ratio,
            });
            let object = with_errors(object, "width", row.errors.map(|[width, _]| width));
            with_errors(object, "ratio", row.errors.map(|[_, ratio]| ratio))
        };
        let particles = self.tables().map(|(table, errors)| {
            let object = json!({ "pdg": table.parent.0, "name": table.parent.name(), "mass": table.mass, "total_width": table.total });
            let mut object = with_errors(object, "total_width", errors.map(|errors| &errors.total));
            object["decays"] = self.rows(table, errors).map(decay).collect();
            if let Some(shares) = self.composition(table.parent) {
                object["composition"] = shares.into_iter().map(|((key, _), share)| (key, share)).collect();
            }
            object
        });
        let warnings = self
            .calculation
            .warnings
            .iter()
            .map(|warning| json!({ "kind": warning.kind().name(), "message": warning.message() }));
        let mut root = json!({
            "format": FORMAT,
            "program": PROGRAM,
            "version": VERSION,
            "warnings": warnings.collect::<Value>(),
            "particles": particles.collect::<Value>(),
        });
        if let Some((input, value)) = self.solution {
            root["solved"] = json!({ "name": input.name(), "value": value });
        }
        format!("{root:#}\n")
    }
}
