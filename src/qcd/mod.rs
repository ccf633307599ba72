//! α_s and quark masses at any scale.
//!
//! Flavour thresholds lie at the pole masses. The top quark is decoupled from α_s, which has five
//! flavours at every scale above the bottom mass, as the QCD corrections to the widths assume.

mod matching;
mod running;
mod series;
mod solution;

use crate::math::last::Last;
use running::Running;
use std::f64::consts::PI;

pub use matching::PoleRelation;
pub use running::Order;
pub use series::at_scale;

/// The colour factor of a quark.
pub const C_F: f64 = 4.0 / 3.0;

/// Perturbation theory ends here: below this scale in GeV, α_s and the masses are frozen.
pub const LOWEST_SCALE: f64 = 1.0;

/// M_b − M_c in GeV, from inclusive B decays. It stands in for the charm pole mass, whose own
/// series does not converge. The value is HDECAY's.
const POLE_MASS_DIFFERENCE: f64 = 3.41;

/// A quark whose mass matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quark {
    Strange,
    Charm,
    Bottom,
    Top,
}

/// A pole mass in GeV.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PoleMass(pub f64);

/// An MS-bar mass and its scale, in GeV.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RunningMass {
    pub mass: f64,
    pub scale: f64,
}

/// A heavy-quark mass in either of its usual definitions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum QuarkMass {
    Pole(f64),
    /// With the quark itself as the heaviest active flavour.
    Running(RunningMass),
}

/// The parameters of QCD, in GeV.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct QcdInputs {
    /// α_s(M_Z) with five flavours.
    pub alpha_s: f64,
    pub strange: RunningMass,
    pub charm: QuarkMass,
    pub bottom: QuarkMass,
    pub top: PoleMass,
}

/// The orders and conventions of the running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QcdScheme {
    pub order: Order,
    pub pole_relation: PoleRelation,
    /// Above the top mass, use the six-flavour c(x) with the five-flavour α_s, as HDECAY does.
    /// That is no solution of the renormalisation group: masses come out 1% low at 1 TeV.
    pub mixed_flavours_above_top: bool,
}

/// QCD with its inputs resolved, so that a coupling or a mass costs one evaluation.
#[derive(Clone, Debug)]
pub struct Qcd {
    scheme: QcdScheme,
    /// With 3, 4, 5 and 6 flavours.
    running: [Running; 4],
    /// By [`Quark`]. For the strange quark the input mass stands in.
    pole: [f64; 4],
    /// m(μ)/c(μ), by [`Quark`] and by the number of flavours less 3.
    invariant: [[f64; 4]; 4],
}

impl Qcd {
    /// The inputs must have passed the range checks of the model.
    pub fn new(inputs: &QcdInputs, m_z: f64, scheme: QcdScheme) -> Self {
        thread_local!(static LAST: Last<(QcdInputs, f64, QcdScheme), Qcd> = const { Last::new() });
        LAST.with(|last| last.get((*inputs, m_z, scheme), |(inputs, m_z, scheme)| Self::solve(inputs, *m_z, *scheme)))
    }

    fn solve(inputs: &QcdInputs, m_z: f64, scheme: QcdScheme) -> Self {
        let QcdScheme { order, pole_relation, .. } = scheme;
        let five = Running::through(order, 5, m_z, inputs.alpha_s / PI);
        let (strange, PoleMass(top)) = (inputs.strange.mass, inputs.top);
        let charm_beside = |bottom: f64| match inputs.charm {
            QuarkMass::Pole(mass) => mass,
            QuarkMass::Running(_) => (bottom - POLE_MASS_DIFFERENCE).max(LOWEST_SCALE),
        };
        let bottom = match inputs.bottom {
            QuarkMass::Pole(mass) => mass,
            QuarkMass::Running(RunningMass { mass, scale }) => {
                let invariant = mass / five.mass_factor_at(scale);
                fixed_point(1.15 * mass, |pole| {
                    let a = five.coupling(pole);
                    invariant * five.mass_factor_at(pole) * pole_relation.ratio(a, pole, &[strange, charm_beside(pole)])
                })
            }
        };
        let pole = [strange, charm_beside(bottom), bottom, top];

        let a_bottom = five.coupling(bottom);
        let four = Running::through(order, 4, bottom, matching::coupling_below(order, a_bottom, 4));
        let a_charm = four.coupling(pole[1]);
        let three = Running::through(order, 3, pole[1], matching::coupling_below(order, a_charm, 3));
        let a_top = matching::coupling_above(order, five.coupling(top), 5);
        let running = [three, four, five, Running::through(order, 6, top, a_top)];
        let mut qcd = Self { scheme, running, pole, invariant: [[0.0; 4]; 4] };

        // The factor by which m/c grows across the charm, bottom and top thresholds.
        let steps = [1, 2, 3].map(|above| {
            let (a, scale) = (qcd.coupling_for_masses(above, pole[above]), pole[above]);
            running[above - 1].mass_factor_at(scale)
                / qcd.mass_factor(above, scale)
                / matching::mass_below(order, a, above + 2)
        });
        let strange_flavours = usize::from(inputs.strange.scale >= pole[1]);
        let given = [QuarkMass::Running(inputs.strange), inputs.charm, inputs.bottom, QuarkMass::Pole(top)];
        for (quark, (mass, home)) in given.into_iter().zip([strange_flavours, 1, 2, 3]).enumerate() {
            let RunningMass { mass, scale } = match mass {
                QuarkMass::Running(mass) => mass,
                QuarkMass::Pole(mass) => qcd.at_own_pole(mass, home),
            };
            let mut row = [mass / qcd.mass_factor(home, scale); 4];
            (home..3).for_each(|n| row[n + 1] = row[n] * steps[n]);
            (0..home).rev().for_each(|n| row[n] = row[n + 1] / steps[n]);
            qcd.invariant[quark] = row;
        }
        qcd
    }

    /// α_s at `scale`, with at most five flavours.
    pub fn alpha_s(&self, scale: f64) -> f64 {
        self.alpha_s_up_to(5, scale)
    }

    /// α_s at `scale` in a theory whose heaviest active flavour is at most number `flavours`.
    pub fn alpha_s_up_to(&self, flavours: usize, scale: f64) -> f64 {
        PI * self.running[self.region(scale).min(flavours - 3)].coupling(scale.max(LOWEST_SCALE))
    }

    /// The pole mass; for the strange quark, its input mass.
    pub fn pole_mass(&self, quark: Quark) -> PoleMass {
        PoleMass(self.pole[quark as usize])
    }

    /// The MS-bar mass at `scale`. The bottom mass has five flavours and the top mass six at
    /// every scale; the light quarks pass each threshold, as does the bottom quark in the paper.
    pub fn mass(&self, quark: Quark, scale: f64) -> RunningMass {
        let region = match quark {
            Quark::Strange | Quark::Charm => self.region(scale),
            Quark::Bottom if self.scheme.order == Order::Paper => self.region(scale).max(2),
            Quark::Bottom | Quark::Top => quark as usize,
        };
        RunningMass { mass: self.invariant[quark as usize][region] * self.mass_factor(region, scale), scale }
    }

    /// The MS-bar mass at `scale` of a further heavy quark, which runs like the top quark.
    pub fn heavy_quark_mass(&self, PoleMass(pole): PoleMass, scale: f64) -> RunningMass {
        let mass = self.at_own_pole(pole, 3).mass * self.mass_factor(3, scale) / self.mass_factor(3, pole);
        RunningMass { mass, scale }
    }

    /// The number of active flavours, less 3.
    fn region(&self, scale: f64) -> usize {
        self.pole[1..].iter().filter(|&&threshold| scale > threshold).count()
    }

    fn mixes_flavours(&self, region: usize) -> bool {
        self.scheme.mixed_flavours_above_top && region == 3
    }

    fn coupling_for_masses(&self, region: usize, scale: f64) -> f64 {
        if self.mixes_flavours(region) {
            return self.alpha_s(scale) / PI;
        }
        self.running[region].coupling(scale.max(LOWEST_SCALE))
    }

    fn mass_factor(&self, region: usize, scale: f64) -> f64 {
        if self.mixes_flavours(region) {
            return self.running[region].mass_factor(self.coupling_for_masses(region, scale));
        }
        self.running[region].mass_factor_at(scale.max(LOWEST_SCALE))
    }

    /// m(M) of the heaviest quark of a region, from its pole mass M.
    fn at_own_pole(&self, pole: f64, region: usize) -> RunningMass {
        let a = self.coupling_for_masses(region, pole);
        RunningMass { mass: pole / self.scheme.pole_relation.ratio(a, pole, &self.pole[..region]), scale: pole }
    }
}

/// Solves x = f(x) by the secant method.
fn fixed_point(start: f64, f: impl Fn(f64) -> f64) -> f64 {
    let (mut previous, mut x) = (start, f(start));
    let mut previous_error = x - start;
    for _ in 0..20 {
        let error = f(x) - x;
        if error.abs() < 1e-11 * x {
            break;
        }
        (previous, x) = (x, x - error * (x - previous) / (error - previous_error));
        previous_error = error;
    }
    x
}

#[cfg(test)]
mod tests;
