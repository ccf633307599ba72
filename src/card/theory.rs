//! The parameters of each model, from the card's keys.

use std::f64::consts::{PI, SQRT_2};

use super::keys::Dialect;
use super::parse::Card;
use super::scenario::Scenario;
use crate::error::{ErrorKind, Result, Warning, WarningKind};
use crate::math::sq;
use crate::model::{Fermion, SmInputs};
use crate::physics::{Edition, Switches};
use crate::theories::Theory;
use crate::theories::mssm::Hmssm;
use crate::theories::mssm::{Gravitino, MssmParameters, Scheme, SoftMasses};
use crate::theories::standard::Contact;
use crate::theories::standard::{FourthGeneration, ModifiedHiggs};
use crate::theories::two_doublets::{Basis, TwoDoubletParameters};
use crate::theories::two_doublets::{HiggsMasses, Quartics, YukawaType};

const YUKAWA_KEYS: [(&str, Fermion); 6] = [
    ("Ctau", Fermion::Tau),
    ("Cmu", Fermion::Muon),
    ("Ct", Fermion::Top),
    ("Cb", Fermion::Bottom),
    ("Cc", Fermion::Charm),
    ("Cs", Fermion::Strange),
];
const FOURTH_YUKAWA_KEYS: [(&str, Fermion); 4] = [
    ("Ctp", Fermion::TopPrime),
    ("Cbp", Fermion::BottomPrime),
    ("Cnup", Fermion::NeutrinoPrime),
    ("Cep", Fermion::TauPrime),
];
const CONTACT_KEYS: [&str; 3] = ["Cgg", "Cgaga", "CZga"];

/// The model at one point of the scan: `mass` is that of the single boson, or of A.
pub fn at_mass(
    card: &Card,
    scenario: Scenario,
    mass: f64,
    inputs: &SmInputs,
    physics: &Switches,
    warnings: &mut Vec<Warning>,
) -> Result<Theory> {
    Ok(match scenario {
        Scenario::Standard if !card.optional_flag("COUPVAR")? => Theory::Standard { mass },
        Scenario::Mssm => Theory::Mssm(Box::new(mssm(card, mass, inputs, physics, warnings)?)),
        Scenario::Hmssm => {
            Theory::Hmssm(Hmssm { m_h: card.light_mass(true)?, m_a: mass, tan_beta: card.positive("TGBET")? })
        }
        _ => Theory::Modified(Box::new(modified(card, scenario, mass)?)),
    })
}

/// Gives a model of [`at_mass`] another mass.
pub fn move_to(theory: &mut Theory, new: f64) {
    match theory {
        Theory::Standard { mass } => *mass = new,
        Theory::Mssm(parameters) => parameters.m_a = new,
        Theory::Hmssm(parameters) => parameters.m_a = new,
        Theory::Modified(higgs) => higgs.mass = new,
        _ => unreachable!("a card scans no other model"),
    }
}

/// Refuses COUPVAR where there is no single boson to rescale, unless it changes nothing.
pub fn refuse_rescaling(card: &Card) -> Result<()> {
    let factors = ["CW", "CZ"].into_iter().chain(YUKAWA_KEYS.map(|(key, _)| key)).map(|key| (key, 1.0));
    let mut standard = factors.chain(CONTACT_KEYS.map(|key| (key, 0.0)));
    match standard.find(|&(key, standard)| card.optional(key).is_some_and(|value| value != standard)) {
        Some((key, _)) if card.optional_flag("COUPVAR")? => Err(card
            .refusal(ErrorKind::Unsupported, key, "with COUPVAR = 1 applies only to the card's single Higgs boson")
            .with_advice("set COUPVAR = 0, or HIGGS, 2HDM and SLHAIN to 0")),
        _ => Ok(()),
    }
}

fn modified(card: &Card, scenario: Scenario, mass: f64) -> Result<ModifiedHiggs> {
    let mut higgs = ModifiedHiggs::standard(mass);
    higgs.fermiophobic = scenario == Scenario::Fermiophobic;
    if scenario == Scenario::FourthGeneration {
        let [top, bottom, neutrino, lepton] = card.numbers(["MTP", "MBP", "MNUP", "MEP"])?;
        higgs.fourth_generation = Some(FourthGeneration { bottom, top, lepton, neutrino });
    }
    if card.optional_flag("COUPVAR")? {
        [higgs.w, higgs.z] = card.numbers(["CW", "CZ"])?;
        let [gluons, photons, z_photon] = card.numbers(CONTACT_KEYS)?;
        higgs.contact = Contact { gluons, photons, z_photon };
        higgs.rescale_electroweak = card.flag("ELWK")?;
        let fourth = FOURTH_YUKAWA_KEYS.into_iter().filter(|_| scenario == Scenario::FourthGeneration);
        for (key, fermion) in YUKAWA_KEYS.into_iter().chain(fourth) {
            higgs.yukawa[fermion] = card.number(key)?;
        }
    }
    Ok(higgs)
}

pub fn two_doublets(card: &Card) -> Result<Theory> {
    use YukawaType::*;
    let basis = if card.choice("PARAM", &[(1, true), (2, false)])? {
        let [heavy, pseudoscalar, charged, alpha] = card.numbers(["MHH", "MHA", "MH+-", "ALPHA_H"])?;
        let masses = HiggsMasses { light: card.light_mass(false)?, heavy, pseudoscalar, charged };
        Basis::Masses { masses, alpha, lambda6: 0.0, lambda7: 0.0 }
    } else {
        let [l1, l2, l3, l4, l5] = card.numbers(["LAMBDA1", "LAMBDA2", "LAMBDA3", "LAMBDA4", "LAMBDA5"])?;
        Basis::Quartics(Quartics([l1, l2, l3, l4, l5, 0.0, 0.0]))
    };
    Ok(Theory::TwoDoublets(TwoDoubletParameters {
        yukawa_type: card.choice("TYPE", &[(1, One), (2, Two), (3, LeptonSpecific), (4, Flipped)])?,
        tan_beta: card.positive("TGBET2HDM")?,
        m12_squared: card.number("M_12^2")?,
        basis,
    }))
}

fn mssm(
    card: &Card,
    m_a: f64,
    inputs: &SmInputs,
    physics: &Switches,
    warnings: &mut Vec<Warning>,
) -> Result<MssmParameters> {
    let generation = |keys| {
        card.numbers(keys).map(|[slepton_left, slepton_right, squark_left, up_right, down_right]| SoftMasses {
            slepton_left,
            slepton_right,
            squark_left,
            up_right,
            down_right,
        })
    };
    let light = generation(["MSL1", "MER1", "MQL1", "MUR1", "MDR1"])?;
    let third = generation(["MSL", "MER", "MSQ", "MUR", "MDR"])?;
    let [mu, m2, a_top, a_bottom, a_tau] = card.numbers(["MU", "M2", "AU", "AD", "AL"])?;
    let [scale, m3] = match card.dialect {
        Dialect::Modern => card.numbers(["SUSYSCALE", "MGLUINO"])?,
        Dialect::Paper => [(third.squark_left * third.up_right).abs().sqrt(), unified_gluino(m2, inputs)],
    };
    if card.dialect == Dialect::Paper && physics.edition == Edition::Current {
        let message = format!(
            "the 1997 card has no gluino mass and no SUSY scale: taking {m3:.1} GeV from M2 by the GUT relation, \
             and sqrt(MSQ*MUR) = {scale:.1} GeV"
        );
        warnings.push(Warning::new(WarningKind::Assumed, message));
    }
    let (tan_beta, m1, gravitino) = (card.positive("TGBET")?, bino(card, warnings)?, gravitino(card)?);
    let soft = [light, light, third];
    Ok(MssmParameters {
        scale,
        tan_beta,
        m_a,
        mu,
        m1,
        m2,
        m3,
        soft,
        a_top,
        a_bottom,
        a_tau,
        gravitino,
        scheme: Scheme::RUNNING,
    })
}

/// M₃ = M₂ α_s/α₂, with the couplings at M_Z.
fn unified_gluino(m2: f64, inputs: &SmInputs) -> f64 {
    m2 * inputs.qcd.alpha_s * PI / (SQRT_2 * inputs.fermi_constant * sq(inputs.m_w))
}

/// HDECAY 6.61 takes the card's M1 for GUT M1 = 0, against its own description. A card that has M1 keeps its results.
fn bino(card: &Card, warnings: &mut Vec<Warning>) -> Result<Option<f64>> {
    if card.optional_flag("GUT M1")? {
        return card.number("M1").map(Some);
    }
    if card.has("GUT M1") && card.has("M1") {
        let message = "GUT M1 = 0, but the card's M1 is used, as in HDECAY 6.61; \
            remove M1 for the GUT relation, or set GUT M1 = 1";
        warnings.push(Warning::new(WarningKind::Inconsistent, message));
    }
    Ok(card.optional("M1"))
}

pub fn gravitino(card: &Card) -> Result<Option<Gravitino>> {
    if !card.optional_flag("IGOLD")? {
        return Ok(None);
    }
    Ok(Some(Gravitino { mass: card.positive("MGOLD")?, planck_mass: card.positive("MPLANCK")? }))
}
