//! The statement of the inputs that a figure does not vary.

use crate::mapper::Input;
use crate::model::SmInputs;
use crate::scan::label::{Label, Style};
use crate::scan::{Notation, Points, Slice};
use crate::theories::{MEASURED_MASS, Parameter as P, Point, Theory};
use itertools::{Itertools, chain};

/// Each parameter with its value at a few points.
type Probed = (P, Vec<Label>);

/// The model's parameters that are the same at every point, or follow another. Of the Standard Model's inputs only the
/// top mass is named, and those that do not have their default.
pub fn fixed_inputs(scan: &Slice, points: &Points, notation: Notation) -> Label {
    let count = points.count();
    let probes = [0, 1, count / 3, count / 2, count - 2, count - 1].into_iter().unique();
    let probes = probes.filter_map(|index| Some(scan.point_at(&points.values(index)).ok()?.0)).collect_vec();
    let names = |inputs: &[&Input], parameter| inputs.iter().any(|input| input.parameter == Some(parameter));
    let (set, varied) = (scan.start.fixed.iter().map(|fixed| &fixed.0).collect_vec(), scan.varied.iter().collect_vec());
    let standard = Point { inputs: SmInputs::DEFAULT, theory: Theory::Standard { mass: MEASURED_MASS } };
    let is_stated = |&(parameter, value): &(P, f64)| {
        let is_default = standard.get(parameter) == Ok(value) && !matches!(parameter, P::HiggsMass | P::TopMass);
        let is_replaced = chain!(&set, &varied).filter_map(|it| it.parameter).any(|it| it.overlaps(parameter));
        // Others may follow A_t.
        let is_base = parameter == P::At && !names(&varied, P::At);
        names(&set, parameter) || value.is_finite() && !is_default && (is_base || !is_replaced)
    };
    let probed = |(parameter, _)| -> Probed {
        (parameter, probes.iter().filter_map(|it| it.get(parameter).ok().map(Label::short_number)).collect())
    };
    let mut all = probes.iter().take(1).flat_map(Point::parameters).filter(is_stated).map(probed).collect_vec();
    // X_t says nothing new beside a fixed A_t, nor M_SUSY beside the stop masses.
    let is_constant = |all: &[Probed], wanted| all.iter().any(|it| it.0 == wanted && it.1.iter().all_equal());
    let is_repeated = |parameter| match parameter {
        P::Xt => is_constant(&all, P::At),
        _ => parameter.is_shorthand(),
    };
    let repeated = all.iter().map(|it| it.0).filter(|&it| is_repeated(it) && !names(&set, it)).collect_vec();
    all.retain(|(parameter, _)| !repeated.contains(parameter));

    // Masses of one value share an equation.
    let kind = |(parameter, values): &Probed| {
        let is_mass = notation.parameter(*parameter).unit == "GeV";
        (values.iter().map(Label::text).collect_vec(), (!is_mass).then_some(*parameter))
    };
    let equations = all.iter().map(kind).unique().filter_map(|own| {
        let members = all.iter().filter(|it| kind(it) == own).collect_vec();
        let (first, values) = members[0];
        let unit = notation.parameter(*first).unit;
        let value = values.iter().all_equal_value().ok().map(|value| with_unit(value.clone(), unit));
        let sides = chain!(symbols(members.iter().map(|it| it.0), notation), value).collect_vec();
        (sides.len() > 1).then(|| equation(sides))
    });
    let entries = scan.start.fixed.iter().filter(|(input, _)| input.parameter.is_none());
    let entries =
        entries.map(|(input, value)| equation(vec![notation.input(input).label, Label::short_number(*value)]));
    let solved = scan.unknown.map(|unknown| notation.parameter(unknown).label + " solved for " + Label::math("M_h"));
    Label::joined(chain!(equations, entries, solved), ", ")
}

/// The generations of a soft mass share one symbol, such as M_L1,2,3.
fn symbols(parameters: impl Iterator<Item = P>, notation: Notation) -> impl Iterator<Item = Label> {
    let symbols = parameters.map(move |parameter| (parameter.soft_mass(), notation.parameter(parameter).label));
    let joined = symbols.coalesce(|a, b| match (a.0, b.0) {
        (Some((field, _)), Some((next, generation))) if field == next => {
            Ok((a.0, a.1 + Label::styled(Style::Sub, &format!(",{}", generation + 1))))
        }
        _ => Err((a, b)),
    });
    joined.map(|(_, symbol)| symbol)
}

fn with_unit(value: Label, unit: &str) -> Label {
    if unit.is_empty() { value } else { value + Label::math(&format!(" {unit}")) }
}

/// Its spaces are mathematics, at which no line breaks.
fn equation(sides: Vec<Label>) -> Label {
    Itertools::intersperse(sides.into_iter(), Label::math(" = ")).sum()
}
