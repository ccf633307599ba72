//! A point in parameter space: what every reader produces, and what a scan varies.

use super::extended::ExtendedSpectrum;
use super::mssm::{FullSpectrum, Gravitino, Hmssm, MssmParameters};
use super::parameter::{Parameter, Parameter as P, exchange};
use super::standard::{self, HIGGS_MASS, ModifiedHiggs, OneBoson};
use super::two_doublets::TwoDoubletParameters;
use crate::error::{Error, ErrorKind, Result, Warning, check_range};
use crate::model::{Electroweak, Lagrangian, SmInputs, StandardModel};
use crate::physics::Switches;

/// A model's own parameters.
#[derive(Clone, Debug, PartialEq)]
pub enum Theory {
    /// The Standard Model.
    Standard {
        mass: f64,
    },
    /// The MSSM, with the internal spectrum.
    Mssm(Box<MssmParameters>),
    /// The MSSM, with a given spectrum.
    Spectrum(Box<FullSpectrum>),
    /// One boson with rescaled couplings, none to fermions, or a fourth generation.
    Modified(Box<ModifiedHiggs>),
    Hmssm(Hmssm),
    TwoDoublets(TwoDoubletParameters),
    /// The NMSSM or the MSSM with CP violation, with a given spectrum.
    Extended(Box<ExtendedSpectrum>),
}

impl Theory {
    /// The parameters that go with a spectrum from another program, if it is one.
    pub fn given(&self) -> Option<&MssmParameters> {
        match self {
            Self::Spectrum(spectrum) => Some(&spectrum.sparticles.parameters),
            Self::Extended(spectrum) => Some(&spectrum.parameters),
            _ => None,
        }
    }
}

/// All the inputs of one calculation.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub inputs: SmInputs,
    pub theory: Theory,
}

impl Point {
    /// The states and vertices at this point.
    pub fn model(&self, physics: &Switches, warnings: &mut Vec<Warning>) -> Result<Lagrangian> {
        let sm = StandardModel::new(&self.inputs, physics.qcd)?;
        let model = match &self.theory {
            Theory::Standard { mass } => OneBoson::standard(*mass).model(sm, Electroweak::Unscaled),
            Theory::Modified(higgs) => higgs.model(sm)?,
            Theory::Hmssm(parameters) => parameters.model(sm, warnings)?,
            Theory::TwoDoublets(parameters) => parameters.model(sm, warnings)?,
            Theory::Mssm(parameters) => parameters.model(sm, physics, warnings)?,
            Theory::Spectrum(spectrum) => spectrum.model(sm, physics, warnings),
            Theory::Extended(spectrum) => spectrum.model(sm, physics),
        };
        for higgs in model.higgs_bosons() {
            check_range(format_args!("the mass of {}", higgs.particle), higgs.mass, HIGGS_MASS)?;
        }
        Ok(model)
    }

    /// A model that has every state and vertex that a point of this theory can have, even if this one is unphysical.
    pub fn outline(&self) -> Result<Lagrangian> {
        let gravitino = Some(Gravitino { mass: 1.0, planck_mass: Gravitino::REDUCED_PLANCK_MASS });
        let theory = match &self.theory {
            Theory::Standard { .. } => Theory::Standard { mass: 125.0 },
            Theory::Modified(higgs) => {
                let fourth_generation = higgs.fourth_generation.map(|_| standard::FourthGeneration::EXAMPLE);
                Theory::Modified(Box::new(ModifiedHiggs { fourth_generation, ..ModifiedHiggs::standard(125.0) }))
            }
            Theory::Hmssm(_) | Theory::TwoDoublets(_) => Theory::Hmssm(Hmssm::EXAMPLE),
            Theory::Mssm(_) | Theory::Spectrum(_) => {
                Theory::Mssm(Box::new(MssmParameters { gravitino, ..MssmParameters::BENCHMARK }))
            }
            Theory::Extended(spectrum) => {
                let parameters = MssmParameters { gravitino, ..spectrum.parameters };
                Theory::Extended(Box::new(ExtendedSpectrum { parameters, ..*spectrum.clone() }))
            }
        };
        Self { inputs: SmInputs::DEFAULT, theory }.model(&Switches::PAPER, &mut Vec::new())
    }

    /// The value of a parameter. A gravitino that does not exist has an infinite mass, as has an h whose mass is computed.
    pub fn get(&self, parameter: Parameter) -> Result<f64> {
        self.value(parameter).ok_or_else(|| self.lacks(parameter))
    }

    /// The same without the advice, which is slow to write.
    pub fn value(&self, parameter: Parameter) -> Option<f64> {
        self.clone().access(parameter, None)
    }

    /// Changes a parameter. Rescaling a coupling of the Standard Model's boson makes it a modified one.
    pub fn set(&mut self, parameter: Parameter, value: f64) -> Result<()> {
        let (is_valid, wanted) = match parameter {
            P::SinBetaMinusAlpha | P::CosBetaMinusAlpha => (value.abs() <= 1.0, "a value from -1 to 1"),
            P::YukawaType => ([1.0, 2.0, 3.0, 4.0].contains(&value), "1, 2, 3 (flipped) or 4 (lepton-specific)"),
            P::RescaleElectroweak => (value == 0.0 || value == 1.0, "0 or 1"),
            P::GravitinoMass | P::TanBeta => (value > 0.0 && value.is_finite(), "a positive value"),
            _ => (value.is_finite(), "a finite number"),
        };
        if !is_valid {
            let error = Error::new(ErrorKind::Unphysical, format!("{parameter} is {value}"));
            return Err(error.with_advice(format!("give {wanted}")));
        }
        self.access(parameter, Some(value)).map(drop).ok_or_else(|| self.lacks(parameter))
    }

    /// Changes several parameters, so that each holds afterwards whatever their order.
    pub fn set_all(&mut self, values: impl IntoIterator<Item = (Parameter, f64), IntoIter: Clone>) -> Result<()> {
        let stage = |parameter| match parameter {
            P::Msusy => 0,
            P::Xt | P::Alpha | P::SinBetaMinusAlpha | P::CosBetaMinusAlpha => 2,
            _ => 1,
        };
        let values = values.into_iter();
        let mut ordered = (0..3).flat_map(|now| values.clone().filter(move |&(parameter, _)| stage(parameter) == now));
        ordered.try_for_each(|(parameter, value)| self.set(parameter, value))
    }

    /// Every parameter that can be changed at this point, with its value; M_h only if it is an input.
    pub fn parameters(&self) -> impl Iterator<Item = (Parameter, f64)> + use<> {
        let mut point = self.clone();
        Parameter::ALL
            .iter()
            .filter_map(move |&parameter| Some((parameter, point.access(parameter, None)?)))
            .filter(|&entry| entry != (P::HiggsMass, f64::INFINITY))
    }

    fn access(&mut self, parameter: Parameter, new: Option<f64>) -> Option<f64> {
        if let Some(value) = standard::access(&mut self.inputs, parameter, new) {
            return Some(value);
        }
        let sin2_w = 1.0 - (self.inputs.m_w / self.inputs.m_z).powi(2);
        match (&mut self.theory, parameter) {
            (Theory::Standard { mass }, P::HiggsMass) => Some(exchange(mass, new)),
            (Theory::Standard { mass }, _) => {
                let mut higgs = ModifiedHiggs::standard(*mass);
                let value = higgs.access(parameter, new)?;
                if new.is_some() {
                    self.theory = Theory::Modified(Box::new(higgs));
                }
                Some(value)
            }
            (Theory::Modified(higgs), _) => higgs.access(parameter, new),
            (Theory::Hmssm(parameters), _) => parameters.access(parameter, new),
            (Theory::TwoDoublets(parameters), _) => parameters.access(parameter, new),
            (Theory::Mssm(parameters), _) => parameters.access(sin2_w, parameter, new),
            (Theory::Spectrum(spectrum), P::HiggsMass) => Some(exchange(&mut spectrum.masses.light, new)),
            (Theory::Spectrum(spectrum), P::GravitinoMass) => {
                spectrum.sparticles.parameters.access(sin2_w, parameter, new)
            }
            (Theory::Extended(spectrum), P::HiggsMass) => Some(exchange(&mut spectrum.neutral.first_mut()?.mass, new)),
            (Theory::Extended(spectrum), P::GravitinoMass) => spectrum.parameters.access(sin2_w, parameter, new),
            (Theory::Spectrum(_) | Theory::Extended(_), _) => None,
        }
    }

    fn lacks(&self, parameter: Parameter) -> Error {
        if self.theory.given().copied().is_some_and(|mut given| given.access(0.0, parameter, None).is_some()) {
            let message = format!("the file's masses and mixing would not follow a change of {parameter}");
            return Error::new(ErrorKind::Unsupported, message).with_advice(match self.theory {
                Theory::Extended(_) => "run the spectrum generator with the new value",
                _ => "add --spectrum internal to compute them anew, or --spectrum cqw for the plain potential",
            });
        }
        let names: Vec<_> = self.parameters().map(|(parameter, _)| parameter.name()).collect();
        Error::new(
            ErrorKind::Unsupported,
            format!("{parameter} ({}) is no input of this model", parameter.description()),
        )
        .with_advice(format!("its inputs are {}", names.join(", ")))
    }
}
