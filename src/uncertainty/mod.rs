//! Parametric and theory errors of every width and ratio, in the manner of the LHC Higgs Working
//! Group (arXiv:1610.07922). All errors are relative.

mod missing_orders;

use crate::calculation::Calculation;
use crate::decays::DecayTable;
use crate::error::Result;
use crate::math::sq;
use crate::physics::Switches;
use crate::qcd::{QcdInputs, QuarkMass};
use crate::theories::mssm::{MssmParameters, Scheme, Sparticles};
use crate::theories::two_doublets::HiggsMasses;
use crate::theories::{Point, Theory};

/// The errors of one figure.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Errors {
    /// From each of [`SOURCE_NAMES`].
    pub sources: [f64; 5],
    pub theory: f64,
}

impl Errors {
    /// The sources in quadrature.
    pub fn parametric(&self) -> f64 {
        self.sources.iter().map(|&error| sq(error)).sum::<f64>().sqrt()
    }
}

/// The errors of one table.
#[derive(Clone, Debug)]
pub struct TableErrors {
    pub total: Errors,
    /// In the order of the table's channels.
    pub widths: Vec<Errors>,
    pub ratios: Vec<Errors>,
}

pub const SOURCE_NAMES: [&str; 5] = ["alpha_s", "m_c", "m_b", "m_t", "higgs_masses"];

/// An input that is varied: its error (in GeV for a mass), and its place.
type VariedInput = (f64, fn(&mut QcdInputs) -> &mut f64);

/// The errors of the Working Group.
const SOURCES: [VariedInput; 4] = [
    (0.0015, |qcd| &mut qcd.alpha_s),
    (0.026, |qcd| value_of(&mut qcd.charm)),
    (0.03, |qcd| value_of(&mut qcd.bottom)),
    (1.0, |qcd| &mut qcd.top.0),
];

fn value_of(mass: &mut QuarkMass) -> &mut f64 {
    match mass {
        QuarkMass::Pole(mass) => mass,
        QuarkMass::Running(running) => &mut running.mass,
    }
}

/// The errors of each table of `central`, which must be the calculation at `point`.
///
/// A ratio's parametric error comes from recomputing the ratio, so it holds the correlation with
/// the total width. Theory errors of the widths add linearly, each in its worst direction.
pub fn errors(point: &Point, physics: &Switches, central: &Calculation) -> Result<Vec<TableErrors>> {
    let shifted = |(error, place): VariedInput| {
        both_ways(|sign| {
            let mut point = point.clone();
            *place(&mut point.inputs.qcd) += sign * error;
            Calculation::new(&point, physics, Vec::new())
        })
    };
    let parametric: Vec<Vec<Calculation>> = SOURCES.into_iter().map(shifted).collect::<Result<_>>()?;
    let masses = (mass_variations(point, central).into_iter().filter(|_| physics.resummed_mass))
        .map(|[down, up]| both_ways(|sign| Calculation::new(if sign < 0.0 { &down } else { &up }, physics, Vec::new())))
        .collect::<Result<Vec<_>>>()?;
    let scale_factor = |sign: f64| physics.scale_factor * sign.exp2();
    let rescaled =
        both_ways(|sign| Calculation::new(point, &physics.with_scale_factor(scale_factor(sign)), Vec::new()))?;

    let of_table = |(index, table): (usize, &DecayTable)| {
        let shifts = |varied: &[Calculation], figure: &dyn Fn(&DecayTable) -> f64| -> Vec<f64> {
            varied.iter().map(|other| (figure(&other.tables[index]) / figure(table) - 1.0).abs()).collect()
        };
        let with_sources = |figure: &dyn Fn(&DecayTable) -> f64, theory: f64| {
            let mean = |varied: &[Calculation]| shifts(varied, figure).iter().sum::<f64>() / varied.len() as f64;
            let of_masses = masses.iter().fold(0.0, |sum: f64, varied| sum.hypot(mean(varied)));
            let sources = std::array::from_fn(|source| parametric.get(source).map_or(of_masses, |varied| mean(varied)));
            Errors { sources, theory }
        };
        let widths: Vec<Errors> = (table.channels.iter())
            .map(|channel| {
                let width = |table: &DecayTable| table.width(&channel.daughters);
                let scale = shifts(&rescaled, &width).into_iter().fold(0.0, f64::max);
                with_sources(&width, scale + missing_orders::estimate(central, table, channel))
            })
            .collect();
        let shares = || {
            table.channels.iter().zip(&widths).map(|(channel, errors)| (channel, table.ratio(channel), errors.theory))
        };
        let total: f64 = shares().map(|(_, ratio, theory)| ratio * theory).sum();
        let ratios = shares().map(|(channel, ratio, theory)| {
            with_sources(
                &|table| table.width(&channel.daughters) / table.total,
                (total + (1.0 - 2.0 * ratio) * theory).max(0.0),
            )
        });
        TableErrors { total: with_sources(&|table| table.total, total), ratios: ratios.collect(), widths }
    };
    Ok(central.tables.iter().enumerate().map(of_table).collect())
}

/// The point with a Higgs mass lowered and raised by its error, for each that has one: a file's DMASS, or our own.
fn mass_variations(point: &Point, central: &Calculation) -> Vec<[Point; 2]> {
    let both = |theory: &dyn Fn(f64) -> Theory| [-1.0, 1.0].map(|sign| Point { theory: theory(sign), ..*point });
    match (&point.theory, central.model.sparticles().zip(central.model.doublets())) {
        (Theory::Spectrum(spectrum), _) => {
            let moved = |boson: usize, sign: f64| {
                let mut spectrum = spectrum.clone();
                let HiggsMasses { light, heavy, pseudoscalar, charged } = &mut spectrum.masses;
                *[light, heavy, pseudoscalar, charged][boson] += sign * spectrum.errors[boson];
                Theory::Spectrum(spectrum)
            };
            let bosons = (0..4).filter(|&boson| spectrum.errors[boson] > 0.0);
            bosons.map(|boson| both(&|sign| moved(boson, sign))).collect()
        }
        (Theory::Extended(spectrum), _) => {
            let moved = |boson: usize, sign: f64| {
                let mut spectrum = spectrum.clone();
                spectrum.neutral[boson].mass += sign * spectrum.neutral[boson].error;
                Theory::Extended(spectrum)
            };
            let bosons = (0..spectrum.neutral.len()).filter(|&boson| spectrum.neutral[boson].error > 0.0);
            bosons.map(|boson| both(&|sign| moved(boson, sign))).collect()
        }
        (Theory::Mssm(_), Some((Sparticles { parameters, .. }, doublets))) => {
            // α and M_H follow a change of M_h.
            let moved = |shift: f64| {
                let scheme = Scheme { light_mass: Some(doublets.masses.light + shift), ..parameters.scheme };
                Theory::Mssm(Box::new(MssmParameters { scheme, ..*parameters }))
            };
            let errors = parameters.mass_errors(&central.model.sm);
            errors.map(|[error, _]| both(&|sign| moved(sign * error))).into_iter().collect()
        }
        _ => Vec::new(),
    }
}

/// A variation downwards and upwards. If one way leaves the physical region, the other stands for both.
fn both_ways(vary: impl Fn(f64) -> Result<Calculation>) -> Result<Vec<Calculation>> {
    match (vary(-1.0), vary(1.0)) {
        (Err(error), Err(_)) => Err(error),
        (down, up) => Ok(down.into_iter().chain(up).collect()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Particle, SmInputs};
    use approx::assert_relative_eq;

    #[test]
    fn a_decay_that_loops_open_in_exact_alignment_has_the_error_of_a_leading_order() {
        use crate::theories::two_doublets::{Basis, TwoDoubletParameters, YukawaType};
        let masses = HiggsMasses { light: 125.0, heavy: 330.0, pseudoscalar: 330.0, charged: 330.0 };
        let basis = Basis::Masses { masses, alpha: 2f64.atan() - 0f64.acos(), lambda6: 0.0, lambda7: 0.0 };
        let parameters = TwoDoubletParameters { yukawa_type: YukawaType::Two, tan_beta: 2.0, m12_squared: 4e4, basis };
        let point = Point { inputs: SmInputs::DEFAULT, theory: Theory::TwoDoublets(parameters) };
        let central = Calculation::new(&point, &Switches::BEST, Vec::new()).unwrap();
        let (table, errors) = (&central.tables[2], errors(&point, &Switches::BEST, &central).unwrap().remove(2));
        let is_with_z =
            |channel: &crate::decays::PartialWidth| channel.daughters[..] == [Particle::LIGHT_HIGGS, Particle::Z];
        let index = table.channels.iter().position(is_with_z).unwrap();
        assert!(table.ratio(&table.channels[index]) > 0.01);
        assert!((0.4..0.7).contains(&errors.widths[index].theory) && errors.total.theory < 0.5);
    }

    /// The published figures are in per cent, at 125.09 GeV (arXiv:1610.07922): quark masses, then α_s.
    #[test]
    fn parametric_errors_are_those_of_yellow_report_4() {
        let point = Point { inputs: SmInputs::DEFAULT, theory: Theory::Standard { mass: 125.09 } };
        let central = Calculation::new(&point, &Switches::BEST, Vec::new()).unwrap();
        let (table, errors) = (&central.tables[0], errors(&point, &Switches::BEST, &central).unwrap().remove(0));
        let check = |errors: &Errors, masses: f64, alpha_s: f64| {
            assert_relative_eq!(100.0 * errors.sources[0], alpha_s, max_relative = 0.2);
            assert_relative_eq!(
                100.0 * (sq(errors.parametric()) - sq(errors.sources[0])).sqrt(),
                masses,
                max_relative = 0.2
            );
        };
        check(&errors.total, 0.98, 0.60);
        let published =
            [(5, 0.73, 0.78), (15, 0.98, 0.61), (4, 5.27, 1.25), (21, 1.13, 3.64), (22, 0.96, 0.64), (24, 0.98, 0.63)];
        for (code, masses, alpha_s) in published {
            let index = table.channels.iter().position(|channel| channel.daughters[0] == Particle(code)).unwrap();
            check(&errors.ratios[index], masses, alpha_s);
        }
    }
}
