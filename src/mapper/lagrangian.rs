//! The MSSM's parameters at the SUSY scale: from running blocks, else from weak-scale input, else from the spectrum.

use std::f64::consts::{PI, SQRT_2};

use super::electroweakinos::{self, chargino_matrix, neutralino_matrix};
use super::places::{self, GLUINO};
use super::reader::Reader;
use super::soft_terms::{SOFT, SoftKind, TRILINEARS, Trilinear, rough_running_mass, signed_root, soft_matrix};
use super::{Key, Origin, SfermionCodes, Source, own, scheme, scope, sfermions, weak_scale};
use crate::error::{Error, ErrorKind, Result, WarningKind};
use crate::math::sq;
use crate::model::Fermion::Top;
use crate::model::{ByFermion, SmInputs};
use crate::physics::Switches;
use crate::theories::mssm::{Charginos, Gravitino, MssmParameters, Neutralinos, SfermionPair, SoftMasses};
use crate::theories::{Point, Theory};

/// The sparticles of a given spectrum, which imply the parameters that the file does not state.
pub struct Implied {
    /// The bino's entry of the neutralinos' mass matrix.
    pub bino: f64,
    pub charginos: Charginos,
    pub sfermions: ByFermion<SfermionPair>,
}

impl Implied {
    pub fn read(reader: &mut Reader, codes: &mut SfermionCodes) -> Result<(Neutralinos, Self)> {
        let (mass, mixing) = electroweakinos::neutralinos(reader, "IMNMIX")?;
        let (neutralinos, charginos) = (Neutralinos { mass, mixing }, electroweakinos::charginos(reader)?);
        let bino = neutralino_matrix(&neutralinos)[0][0];
        Ok((neutralinos, Self { bino, charginos, sfermions: sfermions::read(reader, codes, None)? }))
    }
}

/// What the form of an extended model has found by itself.
#[derive(Clone, Copy)]
pub struct Known {
    pub tan_beta: f64,
    pub m_a: f64,
    pub mu: Option<f64>,
    /// Whether M₃ stands for the gluino's mass, which the program omits.
    pub lacks_gluino: bool,
    /// Whether MSOFT holds the squares of the sfermions' soft masses.
    pub has_squares: bool,
}

pub const FROM_SPECTRUM: &str = "derived from the masses and mixing at tree level";

struct Parameters<'r, 'a> {
    reader: &'r mut Reader<'a>,
    inputs: &'r SmInputs,
    implied: Option<&'r Implied>,
    known: Option<Known>,
    /// Whether EXTPAR and the blocks `…IN` hold at the SUSY scale.
    weak_input: bool,
}

/// With `given`, the parameters that go with that spectrum; without, those for the internal one.
pub fn read(reader: &mut Reader, inputs: &SmInputs, given: Option<&Implied>) -> Result<MssmParameters> {
    let replaced = match given {
        None if scope::has_spectrum(reader) => Implied::read(&mut reader.scratch(), &mut SfermionCodes::default()).ok(),
        _ => None,
    };
    read_with(reader, inputs, given.is_some(), given.or(replaced.as_ref().map(|it| &it.1)), None)
}

pub fn read_with(
    reader: &mut Reader,
    inputs: &SmInputs,
    is_given: bool,
    implied: Option<&Implied>,
    known: Option<Known>,
) -> Result<MssmParameters> {
    let weak_input = weak_scale::extpar_is_weak_scale(reader)?;
    let mut file = Parameters { reader, inputs, implied, known, weak_input };
    if implied.is_none() && !is_given && !weak_input && !file.reader.has("MSOFT") {
        return Err(high_scale_input());
    }
    let tan_beta = known.map_or_else(|| file.tan_beta(is_given), |known| Ok(known.tan_beta))?;
    let charged = if is_given { None } else { file.charged_mass()? };
    let m_a = match (known, charged) {
        (Some(known), _) => known.m_a,
        (_, Some(charged)) => (sq(charged) - sq(inputs.m_w)).sqrt(),
        _ => file.pseudoscalar_mass(tan_beta, is_given)?,
    };
    let charginos = file.implied.map(|implied| chargino_matrix(&implied.charginos));
    let mu = match known.and_then(|known| known.mu) {
        None => file.stated("mu", &places::MU[..2], &places::MU[2..])?,
        found => found,
    };
    let mut mu = file.or_implied(mu, "mu", places::MU[1], charginos.map(|x| x[1][1]))?;
    let m1 = file.bino_mass()?;
    let m2 = file.gaugino("M2", 2)?;
    let mut m2 = file.or_implied(m2, "M2", places::gaugino(2)[1], charginos.map(|x| x[0][0]))?;
    let m3 = file.gluino_mass(is_given && !known.is_some_and(|known| known.lacks_gluino))?;
    let scheme = scheme::read(file.reader, is_given, charged)?;
    // Masses that follow from M_h only have their places held.
    let soft = if scheme.solves_for_sfermions { MssmParameters::EFT.soft } else { file.soft_masses(tan_beta)? };
    let scale = file.scale(&soft[2])?;
    let mut trilinears = [0.0; 3];
    for (value, places) in trilinears.iter_mut().zip(&TRILINEARS) {
        *value = file.trilinear(places, scale, mu, tan_beta)?;
    }
    let [a_top, a_bottom, a_tau] = trilinears;
    let gravitino = gravitino(reader)?;
    if is_given && !reader.has(own::CHECKSUM.block) {
        let [for_mu, for_m2] = ms_bar_factors(inputs);
        mu = reader.record("mu (MS-bar)", mu * for_mu, Source::Derived("converted from DR-bar"));
        m2 = reader.record("M2 (MS-bar)", m2 * for_m2, Source::Derived("converted from DR-bar"));
    }
    let mut parameters =
        MssmParameters { scale, tan_beta, m_a, mu, m1, m2, m3, soft, a_top, a_bottom, a_tau, gravitino, scheme };
    parameters.scheme.trilinears = scheme::read_trilinears(reader, &parameters)?;
    if let Some(charged) = charged {
        let m_a = fit_to_charged_mass(inputs, parameters, charged);
        parameters.m_a = reader.record("MA", m_a, Source::Derived("chosen to give H+ its mass"));
    }
    weak_scale::warn_of_scales(reader, scale)?;
    if !is_given {
        weak_scale::warn_of_flavour(reader, &parameters);
        if !scope::has_spectrum(reader) {
            weak_scale::warn_of_idle_switches(reader);
        }
    }
    Ok(parameters)
}

fn high_scale_input() -> Error {
    Error::new(
        ErrorKind::Unsupported,
        "the file holds neither a spectrum nor weak-scale parameters, only a high-scale input such as mSUGRA, GMSB or AMSB",
    )
    .with_advice("run a spectrum generator such as SOFTSUSY, SPheno or SuSpect on it first")
}

/// The M_A at which the internal spectrum has an H± of mass `charged`, starting from the one in `parameters`.
fn fit_to_charged_mass(inputs: &SmInputs, mut parameters: MssmParameters, charged: f64) -> f64 {
    for _ in 0..8 {
        let point = Point { inputs: *inputs, theory: Theory::Mssm(Box::new(parameters)) };
        // A point without a spectrum is refused when it is computed.
        let Some(doublets) =
            point.model(&Switches::HDECAY_2018, &mut Vec::new()).ok().and_then(|model| model.doublets().copied())
        else {
            break;
        };
        parameters.m_a = signed_root(sq(parameters.m_a) + sq(charged) - sq(doublets.masses.charged));
    }
    parameters.m_a
}

/// The factors that take μ and M₂ from the DR-bar scheme of SLHA to MS-bar (hep-ph/9308222), as HDECAY applies them.
fn ms_bar_factors(inputs: &SmInputs) -> [f64; 2] {
    let per_loop = 4.0 * SQRT_2 * inputs.fermi_constant / sq(4.0 * PI);
    let (weak, hypercharge) = (per_loop * sq(inputs.m_w), per_loop * (sq(inputs.m_z) - sq(inputs.m_w)));
    [1.0 + 0.6 * hypercharge + 0.75 * weak, 1.0 + 2.0 * weak]
}

fn gravitino(reader: &mut Reader) -> Result<Option<Gravitino>> {
    match reader.take("mgravitino", &[places::GRAVITINO])? {
        Some(0.0) => {
            reader.warn(WarningKind::Assumed, "MASS 1000039 is zero: decays into the gravitino are left out");
            Ok(None)
        }
        Some(mass) => match reader.take("Planck mass", &[places::PLANCK_MASS])? {
            Some(planck_mass) if planck_mass <= 0.0 => Err(reader.reject_last("give a positive value")),
            stated => {
                Ok(Some(Gravitino { mass: mass.abs(), planck_mass: stated.unwrap_or(Gravitino::REDUCED_PLANCK_MASS) }))
            }
        },
        None => Ok(None),
    }
}

pub fn running_tan_beta(reader: &mut Reader) -> Result<Option<f64>> {
    let hmix = |index| Key::new("HMIX", index);
    let mut found = reader.take("tanb", &places::TAN_BETA[..1])?;
    if let (None, Some(down)) = (found, reader.value(hmix(102))?) {
        found = reader.take_as("tanb", &[hmix(103)], |up| up / down)?;
    }
    if found.is_none() { reader.take_as("tanb", &[hmix(10)], f64::tan) } else { Ok(found) }
}

/// For the value that was recorded last.
pub fn check_tan_beta(reader: &Reader, tan_beta: f64) -> Result<f64> {
    if (0.1..=1e3).contains(&tan_beta) {
        Ok(tan_beta)
    } else {
        Err(reader.reject_last("give a tan(beta) from 0.1 to 1000"))
    }
}

impl Parameters<'_, '_> {
    /// The first of `running`, or else of `input` if that is given at the SUSY scale.
    fn stated(&mut self, name: &'static str, running: &[Key], input: &[Key]) -> Result<Option<f64>> {
        match self.reader.take(name, running)? {
            None if self.weak_input => self.reader.take(name, input),
            value => Ok(value),
        }
    }

    /// What the accord puts in a gap of EXTPAR: entry `index` of MINPAR, if MODSEL 1 names a minimal model.
    fn universal(&mut self, name: &'static str, index: i64) -> Result<Option<f64>> {
        let (model, minpar) = (weak_scale::breaking_model(self.reader), |index| Key::new("MINPAR", index));
        let is_minimal = (1.0..=3.0).contains(&model) && self.reader.get(minpar(2))?.is_some();
        if !is_minimal || !self.weak_input || self.implied.is_some() || self.known.is_some() {
            return Ok(None);
        }
        // Without any soft term in EXTPAR, SPheno takes its scale for that of μ alone. GMSB and AMSB need their formulas.
        let is_soft = |(index, _)| matches!(index, 1..=3 | 11..=13 | 31..=49);
        if model != 1.0 || !self.reader.indices("EXTPAR").any(is_soft) {
            return Err(high_scale_input());
        }
        let how = "m0, m1/2 and A0 of MINPAR fill the gaps in EXTPAR, at its scale, as MODSEL 1 = 1 asks";
        Ok(self.reader.value(minpar(index))?.map(|value| self.reader.assume(name, value, how)))
    }

    fn or_implied(&mut self, stated: Option<f64>, name: &'static str, key: Key, implied: Option<f64>) -> Result<f64> {
        stated.or_else(|| Some(self.reader.assume(name, implied?, FROM_SPECTRUM))).ok_or_else(|| {
            let advice = format!("add it, or --set {name}=VALUE, or run a spectrum generator first");
            let advice = if self.known.is_some() { self.reader.incomplete() } else { &advice };
            self.reader.missing(name, key).with_advice(advice)
        })
    }

    fn tan_beta(&mut self, is_given: bool) -> Result<f64> {
        let [running, input, at_z] = places::TAN_BETA;
        let mut found = running_tan_beta(self.reader)?;
        if found.is_none() {
            // ISAJET 7.69 numbers the parameters of GMSB otherwise: tan β stands where SLHA has the sign of μ.
            let is_draft = self.reader.value(Key::new("MODSEL", 1)) == Ok(Some(2.0))
                && self.reader.value(Key::new("MINPAR", 4))?.is_some_and(|sign| sign > 1.0);
            let minpar = if is_draft { Key::new("MINPAR", 4) } else { at_z };
            let mut keys = [input, minpar];
            // tan β at M_Z is nearer to that at the SUSY scale than the one at a high input scale is.
            if weak_scale::extpar_is_high_scale(self.reader)? {
                keys.reverse();
            }
            found = self.reader.take("tanb", &keys)?;
            let source = found.and(self.reader.origins().last()).map(|origin| origin.source);
            if is_given && matches!(source, Some(Source::Entry { key, .. }) if key == minpar) {
                let message = format!(
                    "the file does not give tanb at the SUSY scale (HMIX 2): {minpar}, its value at M_Z, is used"
                );
                self.reader.warn(WarningKind::Assumed, message);
            }
        }
        let key = if is_given { running } else { at_z };
        let tan_beta = self.or_implied(found, "tanb", key, None)?;
        check_tan_beta(self.reader, tan_beta)
    }

    /// The pole mass of H±, if the file gives it in place of that of A.
    fn charged_mass(&mut self) -> Result<Option<f64>> {
        let [pole, input] = places::PSEUDOSCALAR;
        if self.reader.get(pole)?.or(self.reader.get(input)?).is_some() {
            return Ok(None);
        }
        match self.reader.take("M(H+)", &[Key::new("EXTPAR", 27)])? {
            Some(mass) if mass <= self.inputs.m_w => Err(self.reader.reject_last("give a mass above that of the W")),
            mass => Ok(mass),
        }
    }

    fn pseudoscalar_mass(&mut self, tan_beta: f64, is_given: bool) -> Result<f64> {
        let [pole, input] = places::PSEUDOSCALAR;
        if is_given && self.reader.get(input)?.is_none() {
            return places::higgs_mass(self.reader, "MA", pole, self.reader.incomplete());
        }
        let mut found = self.reader.take("MA", &[pole, input])?;
        let bilinears = ["HMIX", "HMIXIN"].map(|block| (Key::new(block, 101), tan_beta + 1.0 / tan_beta));
        for (key, factor) in places::PSEUDOSCALAR_SQUARED.map(|key| (key, 1.0)).into_iter().chain(bilinears) {
            if let (None, Some(square)) = (found, self.reader.value(key)?) {
                found =
                    Some(self.reader.assume("MA", signed_root(factor * square), "the running mass stands in for it"));
            }
        }
        match self.or_implied(found, "MA", input, None)? {
            mass if mass > 0.0 => Ok(mass),
            _ => Err(self.reader.reject_last("a Higgs mass must be positive; a negative one means a tachyon")),
        }
    }

    fn gaugino(&mut self, name: &'static str, index: i64) -> Result<Option<f64>> {
        let [running, input @ ..] = places::gaugino(index);
        match self.stated(name, &[running], &input)? {
            None if index != 3 || self.reader.get(GLUINO)?.is_none() => self.universal(name, 2),
            found => Ok(found),
        }
    }

    fn bino_mass(&mut self) -> Result<Option<f64>> {
        let implied = self.implied.map(|implied| implied.bino);
        let found = self.gaugino("M1", 1)?.or_else(|| Some(self.reader.assume("M1", implied?, FROM_SPECTRUM)));
        if found.is_none() {
            self.reader.warn(WarningKind::Assumed, "the file does not give M1: it follows from M2 by the GUT relation");
        }
        Ok(found)
    }

    /// The pole mass where the file has it, with the sign of M₃, which some generators leave off the mass.
    fn gluino_mass(&mut self, is_given: bool) -> Result<f64> {
        let soft = self.gaugino("M3", 3)?.filter(|&m3| m3 != 0.0);
        let pole = self.reader.take_as("m(~g)", &[GLUINO], |mass| soft.map_or(mass, |m3| mass.copysign(m3)))?;
        if let Some((pole, m3)) = pole.zip(soft).filter(|(pole, m3)| !(0.6..1.8).contains(&(pole / m3))) {
            let message = format!(
                "the gluino has {pole:.1} GeV, but M3 is {m3:.1} GeV; this affects bb, tb and the decays into squarks"
            );
            self.reader.warn(WarningKind::Inconsistent, message);
        }
        match pole.or(soft.filter(|_| !is_given)) {
            Some(0.0) => Err(self.reader.reject_last("the gluino needs a mass")),
            Some(mass) => Ok(mass),
            None if is_given => Err(self.reader.missing("m(~g)", GLUINO).with_advice(self.reader.incomplete())),
            None => self.or_implied(None, "M3", places::gaugino(3)[1], None),
        }
    }

    fn soft_masses(&mut self, tan_beta: f64) -> Result<[SoftMasses; 3]> {
        let mut masses = [[0.0; 5]; 3];
        for (kind, soft) in SOFT.iter().enumerate() {
            let found = [self.soft_mass(soft, 0)?, self.soft_mass(soft, 1)?, self.soft_mass(soft, 2)?];
            for generation in [2, 0, 1] {
                let (name, fermion) = (soft.names[generation], soft.fermions[generation]);
                let implied = self.implied.map(|implied| {
                    let pair = &implied.sfermions[fermion];
                    let mass = if fermion == Top { rough_running_mass(self.inputs, Top, pair.mass[0]) } else { 0.0 };
                    signed_root(soft_matrix(self.inputs, tan_beta, fermion, pair, mass)[soft.chirality][soft.chirality])
                });
                masses[generation][kind] = match (found[generation], generation) {
                    (None, 0 | 1) if implied.is_none() || found[1 - generation].is_some() => {
                        let other = found[1 - generation].unwrap_or(masses[2][kind]);
                        self.reader.assume(name, other, "the value of another generation is used")
                    }
                    (found, _) => self.or_implied(found, name, soft.keys(generation)[1], implied)?,
                };
            }
        }
        Ok(masses.map(|[slepton_left, slepton_right, squark_left, up_right, down_right]| SoftMasses {
            slepton_left,
            slepton_right,
            squark_left,
            up_right,
            down_right,
        }))
    }

    /// In SLHA2 the matrices override the entries of MSOFT and EXTPAR only as input.
    fn soft_mass(&mut self, soft: &SoftKind, generation: usize) -> Result<Option<f64>> {
        let (name, [plain, listed]) = (soft.names[generation], soft.keys(generation));
        let [running, input] = soft.squares(generation).map(|key| [key]);
        let has_squares = self.known.is_some_and(|known| known.has_squares);
        let mut found = self.reader.take_as(name, &[plain], |it| if has_squares { signed_root(it) } else { it })?;
        if found.is_none() {
            found = self.reader.take_as(name, &running, signed_root)?;
        }
        if found.is_none() && self.weak_input {
            found = self.reader.take_as(name, &input, signed_root)?;
        }
        if found.is_none() {
            found = self.stated(name, &[], &[listed])?;
        }
        found.map_or_else(|| self.universal(name, 1), |value| Ok(Some(value)))
    }

    fn scale(&mut self, third: &SoftMasses) -> Result<f64> {
        let [ours, key] = places::SCALE;
        match self.reader.take("Q", &[ours])? {
            Some(scale) if scale > 0.0 => return Ok(scale),
            Some(_) => return Err(self.reader.reject_last("give a positive scale")),
            None => {}
        }
        if let Some(scale) = self.reader.scale {
            let is_off = |name: &&str| self.reader.scale_of(name).is_some_and(|q| !(0.5..=2.0).contains(&(q / scale)));
            if let Some(name) = ["HMIX", "MSOFT", "AU", "AD", "AE", "TU", "MSQ2"].into_iter().find(is_off) {
                let message = format!(
                    "block {name} is not given at the scale of the other soft terms, {scale} GeV, and is used without \
                     running; this affects bb, tau tau and the decays into sfermions"
                );
                self.reader.warn(WarningKind::Inconsistent, message);
            }
            return Ok(self.reader.record("Q", scale, Source::Derived("the scale of the running blocks")));
        }
        let stated = self.reader.get(key)?.filter(|_| self.weak_input);
        if let Some(found) = stated.filter(|found| found.value > 0.0) {
            return Ok(self.reader.record(
                "Q",
                found.value.max(self.inputs.m_z),
                Source::Entry { key, line: found.line },
            ));
        }
        let how = "the geometric mean of the soft stop masses is used";
        let mean = (third.squark_left * third.up_right).abs().sqrt().max(self.inputs.m_z);
        let is_extpar = |origin: &Origin| matches!(origin.source, Source::Entry { key, .. } if key.block == "EXTPAR");
        // MadGraph's cards, which FRALPHA marks, have no place for a scale.
        Ok(if stated.is_some() || self.reader.has("FRALPHA") {
            self.reader.record("Q", mean, Source::Derived(how))
        } else if self.weak_input && self.implied.is_none() && self.reader.origins().iter().any(is_extpar) {
            let how = "without EXTPAR 0 the accord means the GUT scale, but the parameters are used without running, at \
                       the geometric mean of the soft stop masses; EXTPAR 0 = -1 asks for this";
            self.reader.assume("Q", mean, how)
        } else {
            self.reader.assume("Q", mean, how)
        })
    }

    fn trilinear(&mut self, places: &Trilinear, scale: f64, mu: f64, tan_beta: f64) -> Result<f64> {
        let Trilinear { name, fermion, plain, product, .. } = *places;
        let mass = rough_running_mass(self.inputs, fermion, scale);
        let implied = self.implied.map(|implied| {
            let mixing = soft_matrix(self.inputs, tan_beta, fermion, &implied.sfermions[fermion], mass)[0][1];
            mixing / mass + fermion.mu_term(mu, tan_beta)
        });
        let [running, input, listed] = places.keys();
        let stages = if self.weak_input { 2 } else { 1 };
        for (plain, product) in [running, input].into_iter().zip(product).take(stages) {
            if let Some(value) = self.reader.take(name, &[plain])? {
                return Ok(value);
            }
            let product = Key::matrix(product, 3, 3);
            let Some(value) = self.reader.value(product)? else { continue };
            if let Some(yukawa) = self.reader.value(Key::matrix(places.yukawa, 3, 3))?.filter(|&y| y != 0.0) {
                return Ok(self.reader.take_as(name, &[product], |value| value / yukawa)?.unwrap_or(0.0));
            }
            let vev = (2.0 * SQRT_2 * self.inputs.fermi_constant * (1.0 + sq(tan_beta))).sqrt().recip();
            let yukawa = mass / (vev * if fermion.is_up_type() { tan_beta } else { 1.0 });
            // FeynHiggs 2.8 writes a T that is off by tan β beside the A that it used.
            if let (true, Some(implied), Some(other)) = (self.weak_input, implied, self.reader.value(listed)?)
                && (other - implied).abs() < (value / yukawa - implied).abs()
            {
                break;
            }
            return Ok(self.reader.assume(name, value / yukawa, "T is divided by an estimate of the Yukawa coupling"));
        }
        if let Some(value) = self.stated(name, &[], &[listed])? {
            return Ok(value);
        }
        // Some writers omit the entries of a matrix that are zero.
        if [plain[0], product[0]].iter().any(|name| self.reader.has_header(name)) {
            return Ok(self.reader.record(name, 0.0, Source::Derived("omitted from its block, so zero")));
        }
        if let Some(value) = self.universal(name, 5)? {
            return Ok(value);
        }
        Ok(match implied {
            Some(value) => self.reader.assume(name, value, FROM_SPECTRUM),
            None => self.reader.assume(name, 0.0, "zero is used"),
        })
    }
}
