//! The Standard Model's inputs.

use itertools::iproduct;

use super::reader::Reader;
use super::{Key, Source, places, repairs};
use crate::error::{Result, WarningKind};
use crate::math::{Complex, sq};
use crate::model::{SmInputs, StandardModel};
use crate::physics::Switches;
use crate::qcd::{Qcd, Quark, QuarkMass, RunningMass};
use crate::theories::Parameter::{self, *};

/// The scale in GeV at which a point holds the charm mass.
const CHARM_SCALE: f64 = 3.0;

/// Gives each input from the first of its entries that the file has, or else the default.
struct File<'r, 'a> {
    reader: &'r mut Reader<'a>,
}

impl File<'_, '_> {
    fn given(&mut self, name: &'static str, keys: &[Key]) -> Result<Option<f64>> {
        for &key in keys {
            // Matrix-element generators write a mass of zero for a particle that they treat as massless.
            if key.block != "MASS" || self.reader.value(key)? != Some(0.0) {
                match self.reader.take(name, &[key])? {
                    Some(value) if value <= 0.0 => return Err(self.reader.reject_last("give a positive value")),
                    Some(value) => return Ok(Some(value)),
                    None => {}
                }
            }
        }
        Ok(None)
    }

    fn default(&mut self, name: &'static str, value: f64, warn: bool) -> f64 {
        match warn {
            true => self.reader.assume(name, value, "the default is used"),
            false => self.reader.record(name, value, Source::Default),
        }
    }

    fn number(&mut self, parameter: Parameter, default: f64, warn: bool) -> Result<f64> {
        let name = parameter.name();
        Ok(self.given(name, &places::standard(parameter))?.unwrap_or_else(|| self.default(name, default, warn)))
    }

    /// An MS-bar mass at `scale`, or at its own scale.
    fn quark(
        &mut self,
        name: &'static str,
        key: Key,
        scale: Option<f64>,
        default: QuarkMass,
        warn: bool,
    ) -> Result<QuarkMass> {
        if let Some(mass) = self.given(name, &[key])? {
            return Ok(QuarkMass::Running(RunningMass { mass, scale: scale.unwrap_or(mass) }));
        }
        let (QuarkMass::Pole(mass) | QuarkMass::Running(RunningMass { mass, .. })) = default;
        self.default(name, mass, warn);
        Ok(default)
    }
}

/// A spectrum was computed with its own m_t, m_b, α_s and M_W, so a default for one of them draws a warning.
pub fn read(reader: &mut Reader, defaults: &SmInputs, is_given: bool) -> Result<SmInputs> {
    let [bottom, charm, strange] = [BottomMass, CharmMass, StrangeMass].map(|parameter| places::standard(parameter)[0]);
    let (sm, warn) = (|index| Key::new("SMINPUTS", index), is_given);
    let mut file = File { reader };
    let mut inputs = *defaults;
    inputs.fermi_constant = file.number(FermiConstant, defaults.fermi_constant, false)?;
    inputs.qcd.alpha_s = file.number(AlphaS, defaults.qcd.alpha_s, warn)?;
    inputs.m_z = file.number(ZMass, defaults.m_z, false)?;
    inputs.m_w = file.number(WMass, defaults.m_w, warn)?;
    if inputs.m_w < 10.0 {
        return Err(file.reader.reject_last("give the W mass in GeV"));
    }
    inputs.qcd.top.0 = file.number(TopMass, defaults.qcd.top.0, warn)?;
    // MadGraph's cards of the MSSM have only the pole mass. A smaller value in its place may be a running mass.
    let pole = file.reader.value(places::mass(5)).ok().flatten().filter(|pole| warn && (4.6..5.2).contains(pole));
    let pole = if file.reader.get(bottom)?.is_none() { pole } else { None };
    if pole.is_none() {
        inputs.qcd.bottom = file.quark("mb", bottom, None, defaults.qcd.bottom, warn)?;
    }
    // FlexibleSUSY 1.0.1 writes the light quarks' masses at M_Z, where they are half of what SLHA2 asks for.
    let at_z = file.reader.value(sm(24))?.filter(|mass| (0.5..0.8).contains(mass));
    if let Some(mass) = at_z {
        let message = format!("SMINPUTS 24 is {mass}, too small for mc(mc): SMINPUTS 23 and 24 are not used");
        file.reader.warn(WarningKind::Assumed, message);
    }
    // Matrix-element generators write zero for a quark that they treat as massless.
    let stated = |file: &mut File, ours: Key, theirs: Key| -> Result<bool> {
        Ok(at_z.is_none()
            && file.reader.value(ours)?.is_none()
            && file.reader.value(theirs)?.is_some_and(|mass| mass != 0.0))
    };
    let strange_key = if stated(&mut file, strange, sm(23))? { sm(23) } else { strange };
    let strange = QuarkMass::Running(defaults.qcd.strange);
    if let QuarkMass::Running(strange) = file.quark("ms", strange_key, Some(2.0), strange, false)? {
        inputs.qcd.strange = strange;
    }
    if stated(&mut file, charm, sm(24))? {
        inputs.qcd.charm = file.quark("mc(mc)", sm(24), None, defaults.qcd.charm, false)?;
        let mass = StandardModel::new(&inputs, Switches::BEST.qcd)?.qcd.mass(Quark::Charm, CHARM_SCALE).mass;
        let mass = file.reader.record("mc", mass, Source::Derived("mc(mc), run to 3 GeV"));
        inputs.qcd.charm = QuarkMass::Running(RunningMass { mass, scale: CHARM_SCALE });
    } else {
        inputs.qcd.charm = file.quark("mc", charm, Some(CHARM_SCALE), defaults.qcd.charm, false)?;
    }
    inputs.m_tau = file.number(TauMass, defaults.m_tau, false)?;
    inputs.m_mu = file.number(MuonMass, defaults.m_mu, false)?;
    inputs.alpha = file.number(AlphaZero, defaults.alpha, false)?;
    inputs.gamma_w = file.number(WWidth, defaults.gamma_w, false)?;
    inputs.gamma_z = file.number(ZWidth, defaults.gamma_z, false)?;
    if let Some(pole) = pole {
        inputs.qcd.bottom = QuarkMass::Pole(pole);
        let running = running_bottom_mass(&StandardModel::new(&inputs, Switches::BEST.qcd)?.qcd, pole);
        reader.record("mb", running.mass, Source::Derived("from the pole mass in MASS 5"));
        inputs.qcd.bottom = QuarkMass::Running(running);
    }
    if reader.has("VCKMIN") {
        let mut wolfenstein = [0.0; 4];
        for (index, name) in ["CKM lambda", "CKM A", "CKM rhobar", "CKM etabar"].into_iter().enumerate() {
            wolfenstein[index] = reader.take(name, &[Key::new("VCKMIN", index as i64 + 1)])?.unwrap_or(0.0);
        }
        inputs.ckm = ckm(wolfenstein);
    }
    for (i, j) in iproduct!(0..3, 0..3) {
        match reader.take(places::CKM_NAMES[i][j], &[places::ckm(i, j)])? {
            Some(modulus) if (0.0..=1.0).contains(&modulus) => inputs.ckm[i][j] = modulus,
            Some(_) => return Err(reader.reject_last("give a value from 0 to 1")),
            None if j == i + 1 && !reader.has("VCKMIN") => {
                reader.record(["CKM Vus", "CKM Vcb"][i], inputs.ckm[i][j], Source::Default);
            }
            None => {}
        }
    }
    inputs.validate()?;
    if reader.is_extended {
        repairs::cpsuperh_quark_masses(reader, &mut inputs)?;
    }
    Ok(inputs)
}

/// m_b(m_b), where `qcd` was made from this pole mass.
pub fn running_bottom_mass(qcd: &Qcd, pole: f64) -> RunningMass {
    // Each step gains more than half a digit.
    let scale = (0..20).fold(pole, |scale, _| qcd.mass(Quark::Bottom, scale).mass);
    RunningMass { mass: qcd.mass(Quark::Bottom, scale).mass, scale }
}

/// |V_ij| from λ, A, ρ̄ and η̄, unitary to all orders, as SLHA2 defines them (arXiv:0801.0045).
fn ckm([lambda, a, rho, eta]: [f64; 4]) -> [[f64; 3]; 3] {
    let (s12, s23, apex) = (lambda, a * sq(lambda), Complex::new(rho, eta));
    let (c12, c23) = ((1.0 - sq(s12)).sqrt(), (1.0 - sq(s23)).sqrt());
    let s13 = s12 * s23 * apex * c23 / (c12 * (1.0 - sq(s23) * apex));
    let c13 = (1.0 - s13.norm_sqr()).sqrt();
    [
        [c12 * c13, s12 * c13, s13.norm()],
        [(s12 * c23 + c12 * s23 * s13).norm(), (c12 * c23 - s12 * s23 * s13).norm(), s23 * c13],
        [(s12 * s23 - c12 * c23 * s13).norm(), (c12 * s23 + s12 * c23 * s13).norm(), c23 * c13],
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wolfenstein_parameters_give_the_published_matrix() {
        // The default matrix is the fit of the 2012 Review of Particle Physics, whose parameters these are.
        let matrix = ckm([0.22535, 0.811, 0.131, 0.345]);
        for (ours, published) in matrix.as_flattened().iter().zip(SmInputs::DEFAULT.ckm.as_flattened()) {
            approx::assert_relative_eq!(ours, published, max_relative = 0.01);
        }
        for row in matrix {
            approx::assert_relative_eq!(row.map(sq).iter().sum::<f64>(), 1.0, epsilon = 1e-14);
        }
    }
}
