//! What the NMSSM and the MSSM with CP violation share: Higgs bosons in the gauge basis, and complex sparticles.

use std::array::from_fn;
use std::f64::consts::SQRT_2;

use super::consistency::{self, Element, Expected};
use super::electroweakinos::{CHARGINO_CHANNELS, NEUTRALINO_CHANNELS};
use super::lagrangian::{check_tan_beta, running_tan_beta};
use super::mixing::mass_matrix;
use super::reader::Reader;
use super::soft_terms::signed_root;
use super::{Source, places, spectrum};
use crate::error::{Error, ErrorKind, Result, WarningKind};
use crate::math::{Complex, ComplexMatrix2, sq};
use crate::model::{ByFermion, Fermion, Particle, SmInputs};
use crate::theories::extended::{ExtendedSpectrum, Neutral, Phases};
use crate::theories::mssm::{MssmParameters, SfermionPair, TanBetaScale};

pub const BOSON_CHANNELS: &str = "every decay of the neutral bosons";

/// A neutral boson: the name of its mass, its code, and its components along the real parts of H_d and H_u, the
/// CP-odd doublet field, and the real and the imaginary part of S.
pub type BosonRow = (&'static str, i32, [f64; 5]);

/// The CP-odd doublet components of rows along Im H_d and Im H_u, and the tan β that their direction implies.
///
/// The sign is that of H_u, since programs differ in whether they conjugate H_d.
pub fn odd_components<const N: usize>(rows: [[f64; 2]; N]) -> ([f64; N], f64) {
    let size = |[down, up]: [f64; 2]| down.hypot(up);
    let [down, up] = rows.into_iter().max_by(|&a, &b| size(a).total_cmp(&size(b))).unwrap_or_default();
    let norm = size([down, up]).max(f64::MIN_POSITIVE).copysign(up);
    (rows.map(|row| (row[0] * down + row[1] * up) / norm), (down / up).abs())
}

/// The Higgs bosons, in the Higgs basis of the tan β that goes with their mixing.
pub struct Bosons {
    pub neutral: Vec<Neutral>,
    pub charged: f64,
    pub tan_beta: f64,
    /// Where tan β holds, unless it is the file's running one.
    scale: Option<TanBetaScale>,
    /// (λv)², with v = 174 GeV.
    singlet_term: f64,
}

/// v = 174 GeV.
pub fn vev(inputs: &SmInputs) -> f64 {
    (2.0 * SQRT_2 * inputs.fermi_constant).sqrt().recip()
}

impl Bosons {
    /// `implied` is the tan β of the CP-odd rows, with the scale at which the program defines that.
    pub fn read(
        reader: &mut Reader,
        inputs: &SmInputs,
        rows: &[BosonRow],
        implied: Option<(f64, TanBetaScale)>,
        lambda: f64,
    ) -> Result<Self> {
        let mut neutral = Vec::with_capacity(rows.len());
        for &(name, code, direction) in rows {
            let mass = places::higgs_mass(reader, name, places::mass(code.into()), reader.incomplete())?;
            if direction.map(sq).iter().sum::<f64>() < 0.5 {
                let message = format!("the row of the boson {code} in the mixing matrix is missing or incomplete");
                return Err(Error::new(ErrorKind::Missing, message).with_advice(reader.incomplete()));
            }
            let error = spectrum::mass_error(reader, code.into());
            neutral.push(Neutral { particle: Particle(code), mass, error, direction });
        }
        let charged = places::higgs_mass(reader, "M(H+)", places::CHARGED, reader.incomplete())?;
        let at = |tan_beta: f64, scale| {
            let (sin, cos) = tan_beta.atan().sin_cos();
            let mut neutral = neutral.clone();
            for Neutral { direction: [down, up, ..], .. } in &mut neutral {
                (*down, *up) = (cos * *down + sin * *up, cos * *up - sin * *down);
            }
            Self { neutral, charged, tan_beta, scale, singlet_term: sq(lambda * vev(inputs)) }
        };
        let misfit = |bosons: &Self| (bosons.square(0, 1) - bosons.even_mixing(inputs)).abs();
        let stated = running_tan_beta(reader)?.map(|value| check_tan_beta(reader, value)).transpose()?;
        let Some((tan_beta, scale)) = implied else {
            let stated = stated.map_or_else(|| reader.take("tanb", &places::TAN_BETA[1..]), |it| Ok(Some(it)))?;
            let missing = || reader.missing("tanb", places::TAN_BETA[0]).with_advice(reader.incomplete());
            return Ok(at(check_tan_beta(reader, stated.ok_or_else(missing)?)?, None));
        };
        let implied = at(tan_beta, Some(scale));
        if let Some(stated) = stated.map(|value| at(value, None)) {
            if !(0.85..1.25).contains(&(tan_beta / stated.tan_beta)) {
                let message = format!(
                    "tan(beta) is {:.2}, but the mixing of the CP-odd bosons implies {tan_beta:.2}; this affects every \
                     decay",
                    stated.tan_beta
                );
                reader.warn(WarningKind::Inconsistent, message);
            }
            if misfit(&stated) < 2.0 * misfit(&implied) + 0.5 * stated.even_mixing(inputs).abs() {
                return Ok(stated);
            }
        }
        let how = "the weak-scale value that the CP-odd rows of the Higgs mixing imply is used";
        match stated {
            // Every program of the NMSSM states it, and most have their mixing go with that.
            None if lambda != 0.0 => reader.assume("tanb", tan_beta, how),
            _ => reader.record("tanb", tan_beta, Source::Derived(how)),
        };
        check_tan_beta(reader, tan_beta).map(|_| implied)
    }

    /// An element of the squared mass matrix.
    pub fn square(&self, i: usize, j: usize) -> f64 {
        Neutral::square(&self.neutral, i, j)
    }

    /// The mass of the CP-odd doublet field.
    pub fn m_a(&self) -> f64 {
        self.square(2, 2).sqrt()
    }

    /// The element between the two CP-even doublet fields, if loops enter through H_u alone.
    fn even_mixing(&self, inputs: &SmInputs) -> f64 {
        let ((sin_2beta, cos_2beta), z) = ((2.0 * self.tan_beta.atan()).sin_cos(), sq(inputs.m_z));
        let loops = self.square(0, 0) - z * sq(cos_2beta) - self.singlet_term * sq(sin_2beta);
        loops / self.tan_beta - sin_2beta * cos_2beta * (z - self.singlet_term)
    }

    /// An element of the squared mass matrix against its value at tree level, as signed roots.
    pub fn element(name: &'static str, implied: f64, expected: f64, tolerance: f64) -> Element {
        let [found, wanted] = [implied, expected].map(signed_root);
        let slope = if implied == expected { 1.0 } else { (found - wanted) / (implied - expected) };
        Element::new(name, found, wanted, tolerance * slope)
    }

    /// Compares the doublets' part of the mass matrix with the potential, and the `others`.
    pub fn check(&self, reader: &mut Reader, inputs: &SmInputs, others: impl IntoIterator<Item = Element>) {
        let (z, a, sin_2beta) = (sq(inputs.m_z), self.square(2, 2), (2.0 * self.tan_beta.atan()).sin());
        let (slack, mixing) = (0.04 * a + 0.3 * self.singlet_term, self.even_mixing(inputs));
        let along = z + sq(sin_2beta) * (self.singlet_term - z);
        let element = |name, i, j, expected, tolerance| Self::element(name, self.square(i, j), expected, tolerance);
        let doublets = [
            Self::element("M(H+)", sq(self.charged), a + sq(inputs.m_w) - self.singlet_term, slack + 0.6 * z),
            // Loops add up to (130 GeV)².
            element("the mass of the doublet in the vacuum", 0, 0, along + z, 1.2 * z + 0.3 * self.singlet_term),
            element("the mass of the other CP-even doublet", 1, 1, a + z + self.singlet_term - along, slack + 1.5 * z),
            element("the mixing of the doublets", 0, 1, mixing, 0.5 * (z + mixing.abs()) + 0.06 * sin_2beta * a),
            element("the CP-violating mixing", 0, 2, 0.0, 2.0 * z),
            element("the CP-violating mixing", 1, 2, 0.0, slack + z),
        ];
        consistency::z_mass(reader, inputs);
        consistency::compare(reader, "Higgs bosons", "every decay", doublets.into_iter().chain(others));
    }
}

/// The sparticles as a file has them. A mass may be negative.
pub struct GivenSparticles<const N: usize> {
    pub neutralinos: ([f64; N], [[Complex; N]; N]),
    /// With U and V.
    pub charginos: ([f64; 2], [ComplexMatrix2; 2]),
    pub sfermions: ByFermion<SfermionPair>,
    /// The phase of the right-handed column of each pair's mixing.
    pub turns: ByFermion<Complex>,
}

impl<const N: usize> GivenSparticles<N> {
    /// The spectrum without a singlet, after a comparison with the parameters and with `singlino`'s elements.
    pub fn into_spectrum(
        self,
        reader: &mut Reader,
        expected: Expected,
        bosons: Bosons,
        singlino: impl IntoIterator<Item = Element>,
    ) -> ExtendedSpectrum {
        let Self { neutralinos: (masses, n), charginos: (charginos, [u, v]), sfermions, turns } = self;
        consistency::compare(
            reader,
            "charginos",
            CHARGINO_CHANNELS,
            expected.charginos(mass_matrix(&u, charginos, &v)),
        );
        let elements = expected.neutralinos(mass_matrix(&n, masses, &n)).chain(singlino);
        consistency::compare(reader, "neutralinos", NEUTRALINO_CHANNELS, elements);
        expected.check_sfermions(reader, &sfermions, |fermion| turns[fermion]);

        let neutralinos = masses.into_iter().zip(n).map(|(mass, row)| {
            let phase = if mass < 0.0 { Complex::I } else { Complex::ONE };
            (mass.abs(), from_fn(|j| row.get(j).map_or(Complex::ZERO, |element| element * phase)))
        });
        let (mut parameters, phases): (MssmParameters, Phases) = (*expected.parameters, *expected.phases);
        parameters.scheme.tan_beta_scale = bosons.scale.unwrap_or(parameters.scheme.tan_beta_scale);
        ExtendedSpectrum {
            parameters,
            phases,
            singlet: None,
            neutral: bosons.neutral,
            charged: bosons.charged,
            neutralinos: neutralinos.collect(),
            charginos: charginos.map(f64::abs),
            u: from_fn(|i| u[i].map(|element| element * charginos[i].signum())),
            v,
            sfermions: from_fn(|i| {
                let (SfermionPair { mass, mixing, .. }, turn) =
                    (sfermions[Fermion::KNOWN[i]], turns[Fermion::KNOWN[i]]);
                (mass, mixing.map(|[left, right]| [left.into(), right * turn]))
            }),
        }
    }
}
