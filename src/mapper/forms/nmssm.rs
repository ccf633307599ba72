//! The NMSSM, as NMSSMTools, SOFTSUSY, SPheno and FlexibleSUSY write its spectrum (arXiv:0801.0045).

use std::f64::consts::FRAC_1_SQRT_2;

use crate::error::{Error, ErrorKind, Result, WarningKind};
use crate::mapper::consistency::{Element, Expected, worst};
use crate::mapper::electroweakinos::{self, chargino_matrix};
use crate::mapper::extended::{BOSON_CHANNELS, BosonRow, Bosons, GivenSparticles, odd_components, vev};
use crate::mapper::form::Form;
use crate::mapper::lagrangian::{self, Implied, Known};
use crate::mapper::mixing::mass_matrix;
use crate::mapper::particles::is_singlet;
use crate::mapper::phases::Evidence;
use crate::mapper::reader::Reader;
use crate::mapper::{
    Key, SfermionCodes, Source, forms::mssm, mixing, particles, places, repairs, scope, sfermions, weak_scale,
};
use crate::math::{Complex, complex, sq};
use crate::model::{ByFermion, Fermion, SmInputs};
use crate::theories::Theory;
use crate::theories::extended::ExtendedSpectrum;
use crate::theories::mssm::TanBetaScale;
use crate::theories::nmssm::Singlet;

const RUNNING: &str = "NMSSMRUN";

pub const FORM: Form = Form {
    name: "the NMSSM",
    has_particle: |code| is_singlet(code) || (mssm::SPECTRUM.has_particle)(code),
    is_extended: true,
    read,
    ..mssm::SPECTRUM
};

/// What shows that a file is one of the NMSSM, and its line.
fn evidence(reader: &Reader) -> Option<(String, usize)> {
    let block = ["NMHMIX", "NMAMIX", "NMNMIX", RUNNING, "CVNMHMIX"].iter().find_map(|name| reader.named(name).next());
    let mass = || particles::find(reader, is_singlet).map(|(code, line)| (format!("MASS {code}"), line));
    let switch = || {
        let switch = reader.get(Key::new("MODSEL", 3)).ok()?.filter(|switch| switch.value == 1.0)?;
        let has_singlet_terms = reader.indices("EXTPAR").any(|(index, _)| (61..=70).contains(&index));
        (has_singlet_terms || !reader.has("NMIX")).then(|| ("MODSEL 3 is 1".into(), switch.line))
    };
    block.map(|block| (format!("block {}", block.name()), block.line())).or_else(mass).or_else(switch)
}

/// This form, for a file of the NMSSM.
pub fn choose(reader: &Reader, phase: Evidence) -> Result<Option<&'static Form>> {
    let Some((evidence, line)) = evidence(reader) else { return Ok(None) };
    let refuse =
        |message, line, advice| Err(Error::new(ErrorKind::Unsupported, message).at_line(line).with_advice(advice));
    let phase = phase.map(|(key, found)| (format!("{key} is {}", found.value), found.line));
    if let Some((evidence, line)) =
        phase.or(reader.named("CVNMHMIX").next().map(|it| ("block CVNMHMIX".into(), it.line())))
    {
        let message = format!("the NMSSM with CP violation is not supported ({evidence})");
        return refuse(message, line, "use real parameters, or a program for it, such as NMSSMCALC");
    }
    if !scope::has_spectrum(reader) {
        let message = format!("the file is one of the NMSSM ({evidence}), but has no spectrum");
        return refuse(
            message,
            line,
            "run a spectrum generator such as NMSSMTools, SOFTSUSY, SPheno or FlexibleSUSY on it first",
        );
    }
    if reader.source.is_internal() {
        let message = format!("there is no internal spectrum of the NMSSM ({evidence})");
        return refuse(message, line, "leave out --spectrum, and run a spectrum generator for other parameters");
    }
    Ok(Some(&FORM))
}

/// The first of these blocks that the file has. SARAH's models can use the second name.
fn block(reader: &Reader, [accord, other]: [&'static str; 2]) -> &'static str {
    if reader.has(&accord[2..]) || !reader.has(&other[2..]) { accord } else { other }
}

fn read(reader: &mut Reader, inputs: &SmInputs, codes: &mut SfermionCodes) -> Result<Theory> {
    mssm::warn_of_other_physics(reader, FORM.name, FORM.has_particle)?;
    let (rows, tan_beta) = boson_rows(reader, inputs)?;
    let (masses, mut mixing) = electroweakinos::neutralinos::<5>(reader, block(reader, ["IMNMNMIX", "IMNMIX"]))?;
    let (charginos, sfermions) = (electroweakinos::charginos(reader)?, sfermions::read(reader, codes, None)?);
    let (singlet, mu) = singlet(reader, chargino_matrix(&charginos)[1][1])?;
    let bosons = Bosons::read(reader, inputs, &rows, Some((tan_beta, TanBetaScale::Z)), singlet.lambda)?;

    // NMHDECAY writes the squares of the soft masses.
    let squark = sfermions[Fermion::Down].mass[0];
    let has_squares = reader.value(Key::new("MSOFT", 41))?.is_some_and(|it| (0.3..3.0).contains(&(it / sq(squark))));
    let known = Known { tan_beta: bosons.tan_beta, m_a: bosons.m_a(), mu: Some(mu), lacks_gluino: false, has_squares };
    let implied = Implied { bino: mass_matrix(&mixing, masses, &mixing)[0][0], charginos, sfermions };
    let parameters = lagrangian::read_with(reader, inputs, true, Some(&implied), Some(known))?;

    // NMSSMTools and SOFTSUSY give the sfermions the mixing of the tree, beside masses that loops split.
    let expected = Expected { splitting: 0.025, ..Expected::real(inputs, &parameters) };
    let singlino = |rows: &[[f64; 5]; 5]| singlino_elements(expected, &singlet, mass_matrix(rows, masses, rows)[4]);
    let fits = |rows: &_| worst(expected.neutralinos(mass_matrix(rows, masses, rows)).chain(singlino(rows))).is_none();
    let heaviest = bosons.neutral.iter().fold(bosons.charged, |heaviest, boson| boson.mass.max(heaviest));
    let reach = repairs::reach(heaviest, &parameters, &masses, charginos.mass);
    repairs::neutralino_order(reader, (masses, &mut mixing), fits, reach);
    bosons.check(reader, inputs, singlet_elements(expected, &singlet, &bosons));
    let sparticles = GivenSparticles {
        neutralinos: (masses, mixing.map(|row| row.map(Complex::from))),
        charginos: (charginos.mass, [charginos.u, charginos.v].map(complex)),
        sfermions: implied.sfermions,
        turns: ByFermion::from_fn(|_| Complex::ONE),
    };
    let spectrum = sparticles.into_spectrum(reader, expected, bosons, singlino(&mixing));
    Ok(Theory::Extended(Box::new(ExtendedSpectrum { singlet: Some(singlet), ..spectrum })))
}

/// The five neutral bosons, and the tan β that the CP-odd ones imply.
fn boson_rows(reader: &mut Reader, inputs: &SmInputs) -> Result<([BosonRow; 5], f64)> {
    let even = mixing::read::<3>(reader, block(reader, ["IMNMHMIX", "IMSCALARMIX"]), BOSON_CHANNELS)?.rows;
    let name = block(reader, ["IMNMAMIX", "IMPSEUDOSCALARMIX"]);
    let odd = if reader.indices(&name[2..]).any(|(row, _)| row == 3) {
        let rows = mixing::read::<3>(reader, name, BOSON_CHANNELS)?.rows;
        // Only the Goldstone boson has opposite signs along H_d and H_u.
        let product = |row: &usize| rows[*row][0] * rows[*row][1];
        let goldstone = (0..3).min_by(|a, b| product(a).total_cmp(&product(b))).unwrap_or(0);
        let is_at_z = reader.value(places::mass(36))?.is_some_and(|mass| (mass / inputs.m_z - 1.0).abs() < 0.05);
        if rows[goldstone][2].abs() > 0.1 || (goldstone == 1 && is_at_z) {
            let message =
                format!("{} confuses the Goldstone boson with 36 or 46; this affects their decays", &name[2..]);
            reader.warn(WarningKind::Inconsistent, message);
        }
        [0, 1].map(|i| rows[i + usize::from(i >= goldstone)])
    } else {
        mixing::complex::<2, 3>(reader, name, BOSON_CHANNELS)?.map(|row| row.map(|element| element.re))
    };
    let (doublets, tan_beta) = odd_components(odd.map(|[down, up, _]| [down, up]));
    let [h1, h2, h3] = even.map(|[down, up, singlet]| [down, up, 0.0, singlet, 0.0]);
    let [a1, a2] = [0, 1].map(|i| [0.0, 0.0, doublets[i], 0.0, odd[i][2]]);
    Ok(([("M(H1)", 25, h1), ("M(H2)", 35, h2), ("M(H3)", 45, h3), ("M(A1)", 36, a1), ("M(A2)", 46, a2)], tan_beta))
}

/// The singlet's parameters and the whole μ. `higgsino` is the μ that the charginos imply.
fn singlet(reader: &mut Reader, higgsino: f64) -> Result<(Singlet, f64)> {
    let (running, advice) = (|index| Key::new(RUNNING, index), reader.incomplete());
    let is_weak = !reader.has(RUNNING) && !weak_scale::extpar_is_high_scale(reader)?;
    // Before NMSSMRUN, NMHDECAY had blocks of its own, and μ_eff in HMIX 1.
    let stated = reader.value(places::MU[0])?.unwrap_or(0.0);
    let old_mu = if reader.has("L/K") { places::MU[0] } else { running(5) };
    let mut take = |name, index: i64, old: Key| {
        let keys = [running(index), old, Key::new("EXTPAR", 60 + index)];
        let found = reader.take(name, &keys[..2 + usize::from(is_weak)])?;
        match found.ok_or_else(|| reader.missing(name, keys[0]).with_advice(advice))? {
            0.0 if index == 1 => {
                Err(reader.reject_last("give a small lambda, such as 1e-6, or a spectrum of the MSSM"))
            }
            value if index <= 2 && value.abs() > 4.0 => Err(reader.reject_last("give a perturbative coupling")),
            value => Ok(value),
        }
    };
    let (lambda, kappa) = (take("lambda", 1, Key::new("L/K", 1))?, take("kappa", 2, Key::new("L/K", 2))?);
    let mut trilinears = [take("Alambda", 3, Key::new("AL/AK", 1))?, take("Akappa", 4, Key::new("AL/AK", 2))?];
    let mut from_singlet = take("mu_eff", 5, old_mu)?;

    // NMSSMTools and FlexibleSUSY repeat λ⟨S⟩ where the accord has the explicit μ.
    let explicit = |part: f64| {
        let is_repeated =
            (stated / part - 1.0).abs() < 0.2 && (part - higgsino).abs() < (part + stated - higgsino).abs();
        if is_repeated { 0.0 } else { stated }
    };
    let misfit = |part: f64| (part + explicit(part) - higgsino).abs() / (higgsino.abs() + 50.0);
    // SARAH's models have √2⟨S⟩ there, and λA_λ and κA_κ before it. Near λ = √2 only the comment tells.
    let from_vev = FRAC_1_SQRT_2 * lambda * from_singlet;
    let is_named = reader.entries(RUNNING).any(|entry| entry.has_keys(&[5]) && entry.comment() == "vS");
    if is_named || (misfit(from_vev) < 0.15 && misfit(from_singlet) > 0.15) {
        let how = Source::Derived("NMSSMRUN 3 to 5 are lambda Alambda, kappa Akappa and sqrt(2) <S>");
        trilinears =
            [("Alambda", trilinears[0], lambda), ("Akappa", trilinears[1], kappa)].map(|(name, product, coupling)| {
                reader.record(name, if coupling == 0.0 { 0.0 } else { product / coupling }, how)
            });
        from_singlet = reader.record("mu_eff", from_vev, how);
    }
    let mu = match explicit(from_singlet) {
        0.0 => from_singlet,
        explicit => {
            reader.record("mu", from_singlet + explicit, Source::Derived("mu_eff and the explicit mu of HMIX 1"))
        }
    };
    let keys = [running(8), Key::new("EXTPAR", 68)];
    let bilinear = reader.take("mu'", &keys[..1 + usize::from(is_weak)])?.unwrap_or(0.0);
    let ([a_lambda, a_kappa], singlino_mass) = (trilinears, 2.0 * kappa * from_singlet / lambda + bilinear);
    Ok((Singlet { lambda, kappa, a_lambda, a_kappa, singlino_mass }, mu))
}

/// The singlino's row of the neutralinos' mass matrix.
fn singlino_elements(expected: Expected, singlet: &Singlet, row: [f64; 5]) -> [Element; 5] {
    let ((sin, cos), size) = (expected.parameters.sin_cos_beta(), singlet.lambda * vev(expected.inputs));
    let mixing = |i: usize, value| expected.mixing_term(("the singlino's mixing", row[i].into(), value));
    let mass = expected.mass_term("the singlino's mass", row[4].into(), singlet.singlino_mass, Complex::ONE);
    [mixing(0, 0.0), mixing(1, 0.0), mixing(2, -size * sin), mixing(3, -size * cos), mass]
}

/// The mixing of the singlet with the doublets. Its own masses depend on terms that no width needs.
fn singlet_elements(expected: Expected, singlet: &Singlet, bosons: &Bosons) -> [Element; 3] {
    let (&Singlet { a_lambda, singlino_mass, .. }, mu) = (singlet, expected.parameters.mu);
    let (sin, cos) = (2.0 * bosons.tan_beta.atan()).sin_cos();
    let (size, a_top) = (singlet.lambda * vev(expected.inputs), expected.parameters.a_top);
    let element = |name, i, j, terms: [f64; 3]| {
        let loops = terms.map(f64::abs).iter().sum::<f64>() + 0.2 * a_top.abs();
        let tolerance = 0.25 * size.abs() * loops + 0.01 * (bosons.square(i, i) * bosons.square(j, j)).sqrt() + 1e3;
        Bosons::element(name, bosons.square(i, j), size * terms.iter().sum::<f64>(), tolerance)
    };
    [
        element(
            "the singlet's mixing with the doublet in the vacuum",
            0,
            3,
            [2.0 * mu, -sin * a_lambda, -sin * singlino_mass],
        ),
        element("the singlet's mixing with the other doublet", 1, 3, [0.0, -cos * a_lambda, -cos * singlino_mass]),
        element("the mixing of the CP-odd bosons", 2, 4, [0.0, a_lambda, -singlino_mass]),
    ]
}
