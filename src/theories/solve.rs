//! The value of an input of the MSSM at which the internal spectrum has a wanted M_h.

use super::search::first_zero;
use super::{Parameter, Point, Theory};
use crate::error::{Error, ErrorKind, Result};
use crate::model::StandardModel;
use crate::physics::Switches;

/// The measured Higgs mass in GeV (ATLAS and CMS, arXiv:1503.07589).
pub const MEASURED_MASS: f64 = 125.09;

/// The distances from the start that are tried: in the logarithm, or for an input with a sign in stop masses.
const STEPS: [f64; 20] =
    [0.0, 0.15, 0.35, 0.6, 0.9, 1.2, 1.6, 2.0, 2.5, 3.0, 3.6, 4.3, 5.2, 6.5, 8.0, 11.0, 15.0, 20.0, 26.0, 33.0];

fn refusal(message: String, advice: &str) -> Error {
    Error::new(ErrorKind::Unsupported, message).with_advice(advice)
}

impl Point {
    /// The M_h for which `unknown` would be solved: the one that is set, or else the measured one.
    pub fn wanted_mass(&self, unknown: Parameter) -> Result<f64> {
        let scheme = match &self.theory {
            Theory::Mssm(parameters) => parameters.scheme,
            Theory::Spectrum(_) => {
                return Err(refusal(format!("the file's M_h does not follow {unknown}"), "add --spectrum internal"));
            }
            Theory::Extended(_) => {
                let advice = "run the spectrum generator with other values";
                return Err(refusal(format!("the file's M_h does not follow {unknown}"), advice));
            }
            _ => return Err(refusal("only the MSSM has an M_h to solve for".into(), "set MH in other models")),
        };
        if scheme.solves_for_sfermions {
            return Err(refusal("this scenario already solves for its sfermion mass".into(), "leave out --solve"));
        }
        if unknown == Parameter::HiggsMass || !self.get(unknown)?.is_finite() {
            return Err(refusal(format!("M_h cannot be solved for {unknown}"), "name an input such as MSUSY or Xt"));
        }
        Ok(scheme.light_mass.unwrap_or(MEASURED_MASS))
    }

    /// The M_h that the other inputs give, whatever it is set to.
    fn computed_mass(&self, physics: &Switches) -> Option<f64> {
        let Theory::Mssm(parameters) = &self.theory else { return None };
        parameters.computed_light_mass(StandardModel::new(&self.inputs, physics.qcd).ok()?, physics)
    }

    /// The value of `unknown` nearest to its present one that gives the [wanted mass](Self::wanted_mass), to seven digits.
    ///
    /// `moved` gives this point with another value.
    pub fn solve(&self, unknown: Parameter, physics: &Switches, moved: impl Fn(f64) -> Result<Self>) -> Result<f64> {
        use Parameter::{Ab, At, Atau, M1, M2, M3, Mu, Xt};
        let (wanted, start, stops) = (self.wanted_mass(unknown)?, self.get(unknown)?, self.get(Parameter::Msusy)?);
        let has_sign = matches!(unknown, Xt | At | Ab | Atau | Mu | M1 | M2 | M3) || start <= 0.0;
        let value = |step: f64| if has_sign { start + step * stops } else { start * step.exp() };
        let outwards = STEPS.map(|step| step.copysign(start));
        let miss = |step| Some(moved(value(step)).ok()?.computed_mass(physics)? - wanted);
        let step = first_zero(&[&outwards, &outwards.map(|step| -step)], miss).map_err(|closest| {
            let closest = closest.map_or("no value that was tried has a spectrum".into(), |trial| {
                format!("the closest is {:.2} GeV, at {unknown} = {:.4e}", wanted + trial.miss, value(trial.input))
            });
            Error::new(ErrorKind::Unphysical, format!("no value of {unknown} gives h {wanted} GeV: {closest}"))
                .with_advice("change the other inputs or MH, or solve for MSUSY, which reaches furthest")
        })?;
        Ok(format!("{:.6e}", value(step)).parse().unwrap_or(value(step)))
    }
}
