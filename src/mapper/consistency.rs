//! Signs that a spectrum was edited by hand.
//!
//! Each test compares the masses and mixing with a tree-level relation. The tolerances leave room for the loop
//! corrections of a spectrum generator, so only gross disagreement is caught.

use std::f64::consts::{FRAC_PI_2, SQRT_2};

use super::electroweakinos::{CHARGINO_CHANNELS, NEUTRALINO_CHANNELS, chargino_matrix, neutralino_matrix};
use super::reader::Reader;
use super::sfermions::channels;
use super::soft_terms::{rough_running_mass, signed_root, soft_matrix};
use crate::error::WarningKind;
use crate::math::{Complex, sq};
use crate::model::{ByFermion, Fermion, SmInputs};
use crate::theories::extended::Phases;
use crate::theories::mssm::{FullSpectrum, MssmParameters, SfermionPair};
use crate::theories::two_doublets::HiggsMasses;

/// An element of a mass matrix in GeV, as the masses and mixing imply it and as the parameters do.
pub struct Element {
    name: &'static str,
    implied: Complex,
    expected: Complex,
    tolerance: f64,
}

impl Element {
    pub fn new(name: &'static str, implied: impl Into<Complex>, expected: impl Into<Complex>, tolerance: f64) -> Self {
        Self { name, implied: implied.into(), expected: expected.into(), tolerance }
    }

    /// The implied value over the expected one.
    pub fn ratio(&self) -> f64 {
        self.implied.re / self.expected.re
    }
}

/// What the masses and mixing are compared with.
#[derive(Clone, Copy)]
pub struct Expected<'a> {
    pub inputs: &'a SmInputs,
    pub parameters: &'a MssmParameters,
    pub phases: &'a Phases,
    /// The share of their squared mass by which loops can shift the left-right mixing of two sfermions.
    pub splitting: f64,
}

pub fn check(reader: &mut Reader, inputs: &SmInputs, spectrum: &FullSpectrum) {
    z_mass(reader, inputs);
    higgs_bosons(reader, inputs, spectrum);
    let sparticles = &spectrum.sparticles;
    let expected = Expected::real(inputs, &sparticles.parameters);
    compare(reader, "charginos", CHARGINO_CHANNELS, expected.charginos(chargino_matrix(&sparticles.charginos)));
    compare(
        reader,
        "neutralinos",
        NEUTRALINO_CHANNELS,
        expected.neutralinos(neutralino_matrix(&sparticles.neutralinos)),
    );
    expected.check_sfermions(reader, &sparticles.sfermions, |_| Complex::ONE);
}

pub fn z_mass(reader: &mut Reader, inputs: &SmInputs) {
    // Some cards for event generators hold running masses where SLHA has pole masses.
    if (inputs.m_z / SmInputs::DEFAULT.m_z - 1.0).abs() > 0.015 {
        let message = format!(
            "M_Z is {:.1} GeV, far from its pole mass, so check M_W and m_t too; this affects every decay",
            inputs.m_z
        );
        reader.warn(WarningKind::Inconsistent, message);
    }
}

fn higgs_bosons(reader: &mut Reader, inputs: &SmInputs, spectrum: &FullSpectrum) {
    let HiggsMasses { light, heavy, pseudoscalar, charged } = spectrum.masses;
    let (z, a) = (sq(inputs.m_z), sq(pseudoscalar));
    let mut warn = |message: String| reader.warn(WarningKind::Inconsistent, message);

    let expected = a + sq(inputs.m_w);
    if (sq(charged) - expected).abs() > 0.04 * a + 0.6 * z {
        warn(format!(
            "M(H+) is {charged:.1} GeV, but M_A gives about {:.1} GeV; this affects every decay of H+, and those into it",
            expected.sqrt()
        ));
    }
    if light > 160.0 || light > heavy {
        warn(format!(
            "M_h is {light:.1} GeV, above M_H or what the MSSM allows; this affects every decay of h, and H -> hh"
        ));
        return;
    }
    // Loops raise the trace of the CP-even mass matrix by at most about (150 GeV)².
    let excess = sq(light) + sq(heavy) - a - z;
    if !(-0.04 * a - z..0.04 * a + 2.7 * z).contains(&excess) {
        warn(format!(
            "M_H is {heavy:.1} GeV, far from M_A = {pseudoscalar:.1} GeV; this affects every decay of H and A"
        ));
        return;
    }
    let tan_beta = spectrum.sparticles.parameters.tan_beta;
    let (beta, splitting) = (tan_beta.atan(), sq(heavy) - sq(light));
    let expected = even_mixing(inputs, spectrum.masses, tan_beta);
    let implied = -0.5 * splitting * (2.0 * (beta - spectrum.alpha)).sin();
    let is_swapped = pseudoscalar > 200.0 && (beta - spectrum.alpha).cos().abs() > 0.7;
    if is_swapped || (implied - expected).abs() > 0.5 * (z + expected.abs()) + 0.06 * (2.0 * beta).sin() * splitting {
        warn(format!(
            "alpha is {:.4}, but M_A and tan(beta) give about {:.4}; this affects every decay of h and H",
            spectrum.alpha,
            estimate_alpha(inputs, spectrum.masses, tan_beta)
        ));
    }
}

/// The off-diagonal element of the CP-even mass matrix in the basis of the vacuum, if loops enter through H_u alone.
fn even_mixing(inputs: &SmInputs, masses: HiggsMasses, tan_beta: f64) -> f64 {
    let (light, z) = (sq(masses.light), sq(inputs.m_z));
    let loops = (light + sq(masses.heavy) - sq(masses.pseudoscalar) - z).min(light).max(0.0);
    let (sin_2beta, cos_2beta) = (2.0 * tan_beta.atan()).sin_cos();
    sin_2beta * (0.5 * loops - z * cos_2beta)
}

/// The angle α that goes with [`even_mixing`].
pub fn estimate_alpha(inputs: &SmInputs, masses: HiggsMasses, tan_beta: f64) -> f64 {
    let mixing = 2.0 * even_mixing(inputs, masses, tan_beta);
    let diagonal = (sq(sq(masses.heavy) - sq(masses.light)) - sq(mixing)).max(0.0).sqrt();
    tan_beta.atan() - FRAC_PI_2 - 0.5 * mixing.atan2(diagonal.copysign(masses.pseudoscalar - masses.light))
}

/// The element that is furthest off, if that is beyond its tolerance.
pub fn worst(elements: impl IntoIterator<Item = Element>) -> Option<Element> {
    let excess = |element: &Element| (element.implied - element.expected).norm_sqr() / sq(element.tolerance);
    elements.into_iter().max_by(|a, b| excess(a).total_cmp(&excess(b))).filter(|element| excess(element) > 1.0)
}

pub fn compare(reader: &mut Reader, states: &str, affected: &str, elements: impl IntoIterator<Item = Element>) {
    if let Some(Element { name, implied, expected, .. }) = worst(elements) {
        let text = |it: Complex| if it.im.abs() < 0.05 { format!("{:.1}", it.re) } else { format!("{it:.1}") };
        let (implied, expected) = (text(implied), text(expected));
        let message = format!(
            "the masses and mixing of the {states} imply {implied} GeV for {name}, but the parameters give \
             {expected} GeV; this affects {affected}"
        );
        reader.warn(WarningKind::Inconsistent, message);
    }
}

const GAUGINO_HIGGSINO: &str = "the gaugino-higgsino mixing";

/// Loops feed the largest of M₁, M₂ and μ into the other elements.
fn heaviest(parameters: &MssmParameters) -> f64 {
    parameters.mu.abs().max(parameters.m2.abs()).max(parameters.m1.map_or(0.0, f64::abs))
}

impl<'a> Expected<'a> {
    pub fn real(inputs: &'a SmInputs, parameters: &'a MssmParameters) -> Self {
        Self { inputs, parameters, phases: &Phases::NONE, splitting: 0.003 }
    }

    pub fn mass_term(self, name: &'static str, implied: Complex, size: f64, phase: Complex) -> Element {
        Element::new(name, implied, size * phase, 0.2 * size.abs() + 0.01 * heaviest(self.parameters) + 15.0)
    }

    pub fn mixing_term(self, (name, implied, expected): (&'static str, Complex, f64)) -> Element {
        Element::new(name, implied, expected, 0.002 * heaviest(self.parameters) + 25.0)
    }

    pub fn charginos(self, x: [[impl Into<Complex>; 2]; 2]) -> [Element; 4] {
        let (Self { inputs, parameters, phases, .. }, x) = (self, x.map(|row| row.map(Into::into)));
        let (sin, cos) = parameters.sin_cos_beta();
        [
            self.mass_term("M2", x[0][0], parameters.m2, phases.m2),
            self.mass_term("mu", x[1][1], parameters.mu, phases.mu),
            self.mixing_term((GAUGINO_HIGGSINO, x[0][1], SQRT_2 * inputs.m_w * sin)),
            self.mixing_term((GAUGINO_HIGGSINO, x[1][0], SQRT_2 * inputs.m_w * cos)),
        ]
    }

    /// The MSSM's part of their mass matrix.
    pub fn neutralinos<const N: usize>(self, y: [[impl Into<Complex>; N]; N]) -> impl Iterator<Item = Element> {
        let (Self { inputs, parameters, phases, .. }, y) = (self, y.map(|row| row.map(Into::into)));
        let (sin, cos) = parameters.sin_cos_beta();
        let (m_w, m_b) = (inputs.m_w, (sq(inputs.m_z) - sq(inputs.m_w)).sqrt());
        let masses = [
            self.mass_term("M1", y[0][0], parameters.m1.unwrap_or(y[0][0].re), phases.m1),
            self.mass_term("M2", y[1][1], parameters.m2, phases.m2),
            self.mass_term("mu", -y[2][3], parameters.mu, phases.mu),
        ];
        let mixing = [
            ("the bino-wino mixing", y[0][1], 0.0),
            (GAUGINO_HIGGSINO, y[0][2], -m_b * cos),
            (GAUGINO_HIGGSINO, y[0][3], m_b * sin),
            (GAUGINO_HIGGSINO, y[1][2], m_w * cos),
            (GAUGINO_HIGGSINO, y[1][3], -m_w * sin),
            ("the Majorana mass of a higgsino", y[2][2], 0.0),
            ("the Majorana mass of a higgsino", y[3][3], 0.0),
        ];
        masses.into_iter().chain(mixing.map(|term| self.mixing_term(term)))
    }

    /// `turn` gives the phase of the right-handed column of a pair's mixing.
    pub fn check_sfermions(
        self,
        reader: &mut Reader,
        pairs: &ByFermion<SfermionPair>,
        turn: impl Fn(Fermion) -> Complex,
    ) {
        for (fermion, states) in [(Fermion::Top, "stops"), (Fermion::Bottom, "sbottoms"), (Fermion::Tau, "staus")] {
            compare(reader, states, channels(fermion), self.sfermions(fermion, &pairs[fermion], turn(fermion)));
        }
        let light = [Fermion::Up, Fermion::Down, Fermion::Electron, Fermion::Charm, Fermion::Strange, Fermion::Muon];
        let elements = light.into_iter().flat_map(|fermion| self.light_sfermions(fermion, pairs[fermion]));
        compare(reader, "sfermions of the first two generations", "the decays into them", elements);
    }

    pub fn sfermions(self, fermion: Fermion, pair: &SfermionPair, turn: Complex) -> [Element; 3] {
        let Self { inputs, parameters, phases, splitting } = self;
        let ([left, right], loops) = (parameters.soft_masses(fermion), LoopSizes::new(parameters, fermion));
        let mass = rough_running_mass(inputs, fermion, parameters.scale);
        let matrix = soft_matrix(inputs, parameters.tan_beta, fermion, pair, mass);
        let (trilinear, mu_term) = (parameters.trilinear(fermion), fermion.mu_term(parameters.mu, parameters.tan_beta));
        let yukawa = 0.3 * trilinear.abs() + 0.6 * mu_term.abs();
        let gauginos = 100.0 + loops.logarithm * (0.15 * loops.gluino + 0.05 * loops.largest);
        // Loops shift the splitting of nearly degenerate states, which a small fermion mass magnifies.
        let splitting = splitting * sq(pair.mass[0]) / mass;
        let implied = matrix[0][1] / mass * turn.conj();
        let expected = trilinear * phases.of_trilinear(fermion) - mu_term * phases.mu.conj();
        // DarkSUSY has the pole mass of the bottom quark in the matrix, which is up to twice the running one.
        let pole_mass =
            if fermion == Fermion::Bottom && (implied / expected).re > 1.0 { 0.4 * expected.norm() } else { 0.0 };
        [
            loops.soft_mass("the left-handed soft mass", matrix[0][0], left),
            loops.soft_mass("the right-handed soft mass", matrix[1][1], right),
            Element::new("the left-right mixing X", implied, expected, yukawa + gauginos + splitting + pole_mass),
        ]
    }

    /// FeynHiggs and DarkSUSY order these states by mass and not by chirality, so the better order counts.
    fn light_sfermions(self, fermion: Fermion, mut pair: SfermionPair) -> [Element; 2] {
        let (soft, loops) = (self.parameters.soft_masses(fermion), LoopSizes::new(self.parameters, fermion));
        if (pair.mass[0] < pair.mass[1]) != (soft[0] < soft[1]) {
            pair.mass.reverse();
        }
        let matrix = soft_matrix(self.inputs, self.parameters.tan_beta, fermion, &pair, 0.0);
        [0, 1].map(|i| loops.soft_mass("a soft mass", matrix[i][i], soft[i]))
    }
}

/// The scale of the loop corrections to a sfermion's mass matrix.
struct LoopSizes {
    gluino: f64,
    /// The largest other mass.
    largest: f64,
    /// Running parameters at a scale far from the masses leave large logarithms.
    logarithm: f64,
}

impl LoopSizes {
    fn new(parameters: &MssmParameters, fermion: Fermion) -> Self {
        let gluino = if fermion.is_quark() { parameters.m3.abs() } else { 0.0 };
        let others = [heaviest(parameters), parameters.m_a, parameters.trilinear(fermion)];
        let masses = others
            .into_iter()
            .chain(parameters.soft_masses(fermion))
            .chain(parameters.soft.map(|soft| soft.squark_left));
        let largest = masses.fold(0.0, |largest, mass| mass.abs().max(largest));
        Self { gluino, largest, logarithm: 1.0 + (largest.max(gluino) / parameters.scale).ln().abs() }
    }

    fn soft_mass(&self, name: &'static str, square: f64, expected: f64) -> Element {
        let implied = signed_root(square);
        let shift = 0.3 * sq(expected) + self.logarithm * (0.08 * sq(self.gluino) + 0.02 * sq(self.largest));
        Element::new(name, implied, expected, shift / (implied.abs() + expected.abs()))
    }
}
