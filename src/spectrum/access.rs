//! Reading and changing the parameters of a point.

use super::{Basis, ModifiedHiggs, Point, Theory, TwoHiggsDoublets};
use super::{Parameter, Parameter as P};
use crate::error::{Error, ErrorKind, Result};
use crate::model::{Fermion, Gravitino, MssmParameters, SmInputs, SoftMasses, YukawaType};
use crate::qcd::{QuarkMass, RunningMass};

/// Writes `new` into `slot`, if given, and returns what the slot then holds.
fn exchange(slot: &mut f64, new: Option<f64>) -> f64 {
    *slot = new.unwrap_or(*slot);
    *slot
}

fn standard(inputs: &mut SmInputs, parameter: Parameter, new: Option<f64>) -> Option<f64> {
    let quark = |slot: &mut QuarkMass, scale: Option<f64>| {
        *slot = new.map_or(*slot, |mass| QuarkMass::Running(RunningMass { mass, scale: scale.unwrap_or(mass) }));
        let (QuarkMass::Pole(mass) | QuarkMass::Running(RunningMass { mass, .. })) = *slot;
        Some(mass)
    };
    let slot = match parameter {
        P::BottomMass => return quark(&mut inputs.qcd.bottom, None),
        P::CharmMass => return quark(&mut inputs.qcd.charm, Some(3.0)),
        P::StrangeMass => {
            inputs.qcd.strange = new.map_or(inputs.qcd.strange, |mass| RunningMass { mass, scale: 2.0 });
            &mut inputs.qcd.strange.mass
        }
        P::TopMass => &mut inputs.qcd.top,
        P::TauMass => &mut inputs.m_tau,
        P::MuonMass => &mut inputs.m_mu,
        P::AlphaS => &mut inputs.qcd.alpha_s,
        P::AlphaZero => &mut inputs.alpha,
        P::FermiConstant => &mut inputs.fermi_constant,
        P::ZMass => &mut inputs.m_z,
        P::WMass => &mut inputs.m_w,
        P::ZWidth => &mut inputs.gamma_z,
        P::WWidth => &mut inputs.gamma_w,
        _ => return None,
    };
    Some(exchange(slot, new))
}

fn mssm(mssm: &mut MssmParameters, sin2_w: f64, parameter: Parameter, new: Option<f64>) -> Option<f64> {
    let slot = match parameter {
        P::PseudoscalarMass => &mut mssm.m_a,
        P::TanBeta => &mut mssm.tan_beta,
        P::Mu => &mut mssm.mu,
        P::M2 => &mut mssm.m2,
        P::M3 => &mut mssm.m3,
        P::At => &mut mssm.a_top,
        P::Ab => &mut mssm.a_bottom,
        P::Atau => &mut mssm.a_tau,
        P::Scale => &mut mssm.scale,
        P::M1 => {
            mssm.m1 = new.or(mssm.m1);
            return Some(mssm.bino_mass(sin2_w));
        }
        P::Xt => {
            let shift = mssm.mu / mssm.tan_beta;
            return Some(exchange(&mut mssm.a_top, new.map(|x| x + shift)) - shift);
        }
        P::Msusy => {
            let SoftMasses { squark_left, up_right, down_right, .. } = &mut mssm.soft[2];
            let [left, right, ..] =
                [squark_left, up_right, down_right, &mut mssm.scale].map(|slot| exchange(slot, new));
            return Some((left * right).abs().sqrt());
        }
        P::GravitinoMass => {
            let planck_mass = mssm.gravitino.map_or(Gravitino::REDUCED_PLANCK_MASS, |old| old.planck_mass);
            mssm.gravitino = new.map(|mass| Gravitino { mass, planck_mass }).or(mssm.gravitino);
            return Some(mssm.gravitino.map_or(f64::INFINITY, |gravitino| gravitino.mass));
        }
        _ => {
            let (field, generation) = parameter.soft_mass()?;
            let SoftMasses { slepton_left, slepton_right, squark_left, up_right, down_right } =
                &mut mssm.soft[generation];
            [slepton_left, slepton_right, squark_left, up_right, down_right].into_iter().nth(field)?
        }
    };
    Some(exchange(slot, new))
}

fn two_doublets(model: &mut TwoHiggsDoublets, parameter: Parameter, new: Option<f64>) -> Option<f64> {
    let beta = model.tan_beta.atan();
    let slot = match (parameter, &mut model.basis) {
        (P::TanBeta, basis) => {
            // A change of tan β keeps β − α, which fixes the couplings to the W and Z.
            if let (Basis::Masses { alpha, .. }, Some(new)) = (basis, new) {
                *alpha += new.atan() - beta;
            }
            &mut model.tan_beta
        }
        (P::M12Squared, _) => &mut model.m12_squared,
        (P::YukawaType, _) => {
            let numbered = YukawaType::ALL.into_iter().find(|known| new == Some(known.number().into()));
            model.yukawa_type = numbered.unwrap_or(model.yukawa_type);
            return Some(model.yukawa_type.number().into());
        }
        (_, Basis::Quartics(quartics)) => &mut quartics.0[parameter.quartic()?],
        (_, Basis::Masses { masses, alpha, lambda6, lambda7 }) => match parameter {
            P::HiggsMass => &mut masses.light,
            P::HeavyMass => &mut masses.heavy,
            P::PseudoscalarMass => &mut masses.pseudoscalar,
            P::ChargedMass => &mut masses.charged,
            P::Alpha => alpha,
            P::SinBetaMinusAlpha => return Some((beta - exchange(alpha, new.map(|x| beta - x.asin()))).sin()),
            P::CosBetaMinusAlpha => return Some((beta - exchange(alpha, new.map(|x| beta - x.acos()))).cos()),
            P::Lambda6 => lambda6,
            P::Lambda7 => lambda7,
            _ => return None,
        },
    };
    Some(exchange(slot, new))
}

fn modified(higgs: &mut ModifiedHiggs, parameter: Parameter, new: Option<f64>) -> Option<f64> {
    let slot = match parameter {
        P::HiggsMass => &mut higgs.mass,
        P::CouplingW => &mut higgs.w,
        P::CouplingZ => &mut higgs.z,
        P::ContactGluons => &mut higgs.contact.gluons,
        P::ContactPhotons => &mut higgs.contact.photons,
        P::ContactZPhoton => &mut higgs.contact.z_photon,
        P::RescaleElectroweak => {
            higgs.rescale_electroweak = new.map_or(higgs.rescale_electroweak, |switch| switch != 0.0);
            return Some(higgs.rescale_electroweak.into());
        }
        P::TopPrimeMass => &mut higgs.fourth_generation.as_mut()?.top,
        P::BottomPrimeMass => &mut higgs.fourth_generation.as_mut()?.bottom,
        P::TauPrimeMass => &mut higgs.fourth_generation.as_mut()?.lepton,
        P::NeutrinoPrimeMass => &mut higgs.fourth_generation.as_mut()?.neutrino,
        _ => {
            let exists = |fermion: &Fermion| higgs.fourth_generation.is_some() || Fermion::KNOWN.contains(fermion);
            &mut higgs.yukawa[parameter.fermion().filter(exists).filter(|_| !higgs.fermiophobic)?]
        }
    };
    Some(exchange(slot, new))
}

impl Point {
    /// The value of a parameter. A gravitino that does not exist has an infinite mass.
    pub fn get(&self, parameter: Parameter) -> Result<f64> {
        self.clone().access(parameter, None).ok_or_else(|| self.lacks(parameter))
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

    /// Every parameter that can be changed at this point, with its value.
    pub fn parameters(&self) -> impl Iterator<Item = (Parameter, f64)> + use<> {
        let mut point = self.clone();
        Parameter::ALL.iter().filter_map(move |&parameter| Some((parameter, point.access(parameter, None)?)))
    }

    fn access(&mut self, parameter: Parameter, new: Option<f64>) -> Option<f64> {
        if let Some(value) = standard(&mut self.inputs, parameter, new) {
            return Some(value);
        }
        let sin2_w = 1.0 - (self.inputs.m_w / self.inputs.m_z).powi(2);
        let slot = match (&mut self.theory, parameter) {
            (Theory::Standard { mass }, P::HiggsMass) => mass,
            (Theory::Standard { mass }, _) => {
                let mut higgs = ModifiedHiggs::standard(*mass);
                let value = modified(&mut higgs, parameter, new)?;
                if new.is_some() {
                    self.theory = Theory::Modified(Box::new(higgs));
                }
                return Some(value);
            }
            (Theory::Modified(higgs), _) => return modified(higgs, parameter, new),
            (Theory::Mssm(parameters), _) => return mssm(parameters, sin2_w, parameter, new),
            (Theory::Spectrum(spectrum), P::HiggsMass) => &mut spectrum.masses.light,
            (Theory::Spectrum(spectrum), P::GravitinoMass) => {
                return mssm(&mut spectrum.sparticles.parameters, sin2_w, parameter, new);
            }
            (Theory::Hmssm(hmssm), P::HiggsMass) => &mut hmssm.m_h,
            (Theory::Hmssm(hmssm), P::PseudoscalarMass) => &mut hmssm.m_a,
            (Theory::Hmssm(hmssm), P::TanBeta) => &mut hmssm.tan_beta,
            (Theory::TwoHiggsDoublets(model), _) => return two_doublets(model, parameter, new),
            (Theory::Spectrum(_) | Theory::Hmssm(_), _) => return None,
        };
        Some(exchange(slot, new))
    }

    fn lacks(&self, parameter: Parameter) -> Error {
        if let Theory::Spectrum(spectrum) = &self.theory
            && mssm(&mut spectrum.sparticles.parameters.clone(), 0.0, parameter, None).is_some()
        {
            let message = format!("the file's masses and mixing would not follow a change of {parameter}");
            return Error::new(ErrorKind::Unsupported, message).with_advice("add --spectrum cqw to compute them anew");
        }
        let names: Vec<_> = self.parameters().map(|(parameter, _)| parameter.name()).collect();
        Error::new(
            ErrorKind::Unsupported,
            format!("{parameter} ({}) is no input of this model", parameter.description()),
        )
        .with_advice(format!("its inputs are {}", names.join(", ")))
    }
}
