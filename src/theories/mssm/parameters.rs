//! The parameters of the MSSM, in the conventions of SLHA1 (hep-ph/0311123).

use crate::math::sq;
use crate::model::{Fermion, StandardModel};
use crate::theories::parameter::{Parameter, Parameter as P, exchange};

/// The soft masses of one generation in GeV. A negative value stands for a negative square.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SoftMasses {
    pub slepton_left: f64,
    pub slepton_right: f64,
    pub squark_left: f64,
    pub up_right: f64,
    pub down_right: f64,
}

impl SoftMasses {
    pub const fn new(sleptons: f64, squarks: f64) -> Self {
        Self {
            slepton_left: sleptons,
            slepton_right: sleptons,
            squark_left: squarks,
            up_right: squarks,
            down_right: squarks,
        }
    }
}

/// The Lagrangian parameters at the SUSY scale, in GeV.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MssmParameters {
    /// The scale at which the running parameters are given.
    pub scale: f64,
    pub tan_beta: f64,
    pub m_a: f64,
    pub mu: f64,
    /// `None` asks for the GUT relation M₁ = (5/3) tan²θ_W M₂.
    pub m1: Option<f64>,
    pub m2: f64,
    /// The gluino mass, with its sign.
    pub m3: f64,
    /// By generation.
    pub soft: [SoftMasses; 3],
    pub a_top: f64,
    pub a_bottom: f64,
    pub a_tau: f64,
    pub gravitino: Option<Gravitino>,
    pub scheme: Scheme,
}

/// Where tan β is given. It falls by about 4% for each factor of ten in the scale, and faster near 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TanBetaScale {
    /// With the soft terms, as in EXTPAR 25 and HMIX 2.
    Soft,
    /// At M_Z, as in MINPAR 3.
    Z,
    /// At M_A, where it fixes the couplings of the heavy Higgs bosons.
    Pseudoscalar,
    /// At the top mass.
    Top,
}

/// How A_t, A_b and A_τ follow a change of μ or tan β.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trilinears {
    /// X_t stays at this value, and A_t follows.
    pub x_t: Option<f64>,
    /// Whether A_b, and A_τ, equal A_t.
    pub follow_top: [bool; 2],
}

impl Trilinears {
    pub const FREE: Self = Self { x_t: None, follow_top: [false; 2] };

    pub(super) const fn at_mixing(x_t: f64) -> Self {
        Self { x_t: Some(x_t), follow_top: [true; 2] }
    }
}

/// What the parameters mean, and how the internal spectrum finds its Higgs masses from them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scheme {
    /// The stops' soft masses and X_t are on-shell, not DR-bar.
    pub on_shell: bool,
    /// That is only implied by the file's Q = 0, which the plain potential disregards, as HDECAY does.
    pub is_implied: bool,
    pub tan_beta_scale: TanBetaScale,
    pub trilinears: Trilinears,
    /// The potential of Carena, Quirós and Wagner, whatever the switches say. A given spectrum has no other.
    pub plain_cqw: bool,
    /// The mass that h is to have.
    pub light_mass: Option<f64>,
    /// All sfermions take the one mass that gives `light_mass`.
    pub solves_for_sfermions: bool,
    /// The mass that H± is to have. M_A is then only a first guess.
    pub charged_mass: Option<f64>,
}

impl Scheme {
    /// Whether tan β is that of two doublets below the sparticles, and not the MSSM's.
    pub fn has_effective_tan_beta(&self) -> bool {
        self.tan_beta_scale == TanBetaScale::Pseudoscalar
    }

    /// That of SLHA.
    pub const RUNNING: Self = Self {
        on_shell: false,
        is_implied: false,
        tan_beta_scale: TanBetaScale::Soft,
        trilinears: Trilinears::FREE,
        plain_cqw: false,
        light_mass: None,
        solves_for_sfermions: false,
        charged_mass: None,
    };

    /// The scheme for the plain potential.
    pub fn plain(self) -> Self {
        Self { plain_cqw: true, on_shell: self.on_shell && !self.is_implied, ..self }
    }
}

impl MssmParameters {
    /// The M_h¹²⁵ scenario of arXiv:1808.07542, with its X_t = 2.8 TeV taken as the running A_t, A_b and A_τ.
    pub const BENCHMARK: Self = Self {
        scale: 1500.0,
        tan_beta: 10.0,
        m_a: 1000.0,
        mu: 1000.0,
        m1: Some(1000.0),
        m2: 1000.0,
        m3: 2500.0,
        soft: [SoftMasses::new(2000.0, 2000.0), SoftMasses::new(2000.0, 2000.0), SoftMasses::new(2000.0, 1500.0)],
        a_top: 2800.0,
        a_bottom: 2800.0,
        a_tau: 2800.0,
        gravitino: None,
        scheme: Scheme::RUNNING,
    };

    /// The scale in GeV at which the DR-bar tan β has its value.
    pub fn scale_of_tan_beta(&self, sm: &StandardModel) -> f64 {
        match self.scheme.tan_beta_scale {
            TanBetaScale::Soft => self.scale,
            TanBetaScale::Z => sm.inputs.m_z,
            TanBetaScale::Pseudoscalar => self.m_a,
            TanBetaScale::Top => sm.mass[Fermion::Top],
        }
    }

    /// sin β and cos β.
    pub fn sin_cos_beta(&self) -> (f64, f64) {
        let cos = (1.0 + sq(self.tan_beta)).sqrt().recip();
        (cos * self.tan_beta, cos)
    }

    /// The soft masses of a known fermion's left- and right-handed partners. A neutrino's second is infinite.
    pub fn soft_masses(&self, fermion: Fermion) -> [f64; 2] {
        let soft = self.soft[fermion.generation()];
        match (fermion.is_quark(), fermion.is_up_type()) {
            (true, true) => [soft.squark_left, soft.up_right],
            (true, false) => [soft.squark_left, soft.down_right],
            (false, true) => [soft.slepton_left, f64::INFINITY],
            (false, false) => [soft.slepton_left, soft.slepton_right],
        }
    }

    /// A_f; zero in the first two generations.
    pub fn trilinear(&self, fermion: Fermion) -> f64 {
        match fermion {
            Fermion::Top => self.a_top,
            Fermion::Bottom => self.a_bottom,
            Fermion::Tau => self.a_tau,
            _ => 0.0,
        }
    }

    /// A mass of h that is left to the calculation reads as infinite.
    pub fn access(&mut self, sin2_w: f64, parameter: Parameter, new: Option<f64>) -> Option<f64> {
        let value = self.slot(sin2_w, parameter, new)?;
        if new.is_some() {
            // Only the named input moves, so M_A stays where the mass of H± has put it.
            self.scheme.charged_mass = None;
            let Trilinears { x_t, follow_top: [bottom, tau] } = &mut self.scheme.trilinears;
            match parameter {
                P::Xt => *x_t = x_t.and(new),
                P::At => *x_t = None,
                P::Ab => *bottom = false,
                P::Atau => *tau = false,
                _ => {}
            }
            *self = self.with_tied_trilinears();
        }
        Some(value)
    }

    fn slot(&mut self, sin2_w: f64, parameter: Parameter, new: Option<f64>) -> Option<f64> {
        let is_sfermion_mass = matches!(parameter, P::Msusy | P::Scale) || parameter.soft_mass().is_some();
        let slot = match parameter {
            _ if is_sfermion_mass && self.scheme.solves_for_sfermions => return None,
            P::HiggsMass => {
                self.scheme.light_mass = new.or(self.scheme.light_mass);
                return Some(self.scheme.light_mass.unwrap_or(f64::INFINITY));
            }
            P::PseudoscalarMass => &mut self.m_a,
            P::TanBeta => &mut self.tan_beta,
            P::Mu => &mut self.mu,
            P::M2 => &mut self.m2,
            P::M3 => &mut self.m3,
            P::At => &mut self.a_top,
            P::Ab => &mut self.a_bottom,
            P::Atau => &mut self.a_tau,
            P::Scale => &mut self.scale,
            P::M1 => {
                self.m1 = new.or(self.m1);
                return Some(self.bino_mass(sin2_w));
            }
            P::Xt => {
                let shift = self.mu / self.tan_beta;
                return Some(exchange(&mut self.a_top, new.map(|x| x + shift)) - shift);
            }
            P::Msusy => {
                let SoftMasses { squark_left, up_right, down_right, .. } = &mut self.soft[2];
                let [left, right, ..] =
                    [squark_left, up_right, down_right, &mut self.scale].map(|slot| exchange(slot, new));
                return Some((left * right).abs().sqrt());
            }
            P::GravitinoMass => {
                let planck_mass = self.gravitino.map_or(Gravitino::REDUCED_PLANCK_MASS, |old| old.planck_mass);
                self.gravitino = new.map(|mass| Gravitino { mass, planck_mass }).or(self.gravitino);
                return Some(self.gravitino.map_or(f64::INFINITY, |gravitino| gravitino.mass));
            }
            _ => {
                let (field, generation) = parameter.soft_mass()?;
                let SoftMasses { slepton_left, slepton_right, squark_left, up_right, down_right } =
                    &mut self.soft[generation];
                [slepton_left, slepton_right, squark_left, up_right, down_right].into_iter().nth(field)?
            }
        };
        Some(exchange(slot, new))
    }

    /// M₁, given or from the GUT relation.
    pub fn bino_mass(&self, sin2_w: f64) -> f64 {
        self.m1.unwrap_or(5.0 / 3.0 * sin2_w / (1.0 - sin2_w) * self.m2)
    }
}

/// A gravitino, which couples with the strength 1/(M_Planck · mass).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gravitino {
    pub mass: f64,
    /// The reduced Planck mass.
    pub planck_mass: f64,
}

impl Gravitino {
    /// (8πG)^−½ in GeV.
    pub const REDUCED_PLANCK_MASS: f64 = 2.435e18;
}
