//! The corrections of one point, as shifts of its couplings. Whatever two channels share is computed once.

use super::bosons::higgs_pair_coupling;
use super::fermions::{self, FermionLeg};
use super::loops::Closed;
use super::part::Part;
use super::photons::{Hard, real_photons};
use crate::decays::corrections::susy::Susy;
use crate::decays::corrections::susy::yukawa::zero_momentum_terms;
use crate::math::tensor::Regulators;
use crate::math::{Complex, LOOP, smooth_step, sq};
use crate::model::{ByFermion, Chiral, Fermion, Lagrangian, Particle, StandardModel, Vertex};
use crate::physics::Correction;
use crate::theories::mssm::{loop_factor, loop_scale};
use crate::theories::two_doublets::{Background, Field, RealChiral, Scalars};
use arrayvec::ArrayVec;
use std::cell::{Cell, OnceCell};
use std::f64::consts::SQRT_2;
use std::rc::Rc;

/// The corrections count from 5 GeV above a threshold, where the off-shell widths have ended, and fully from 15 GeV.
pub fn fade_in(mass: f64, threshold: f64) -> f64 {
    smooth_step((mass - threshold - 5.0) / 10.0)
}

/// What each kind of loop adds to the couplings of the outgoing fermion and antifermion, relative to m/v as in
/// [`Scalars::doublet_couplings`]. For a neutral boson the second is the conjugate of the first.
pub type YukawaShifts = ArrayVec<(Correction, Chiral), 3>;

/// A part, with what its channels share.
struct CachedPart {
    part: Part,
    /// δβ from the given tan β to that of the Lagrangian.
    turn: OnceCell<f64>,
    /// For the electroweak loops and for the gluino's.
    fermions: [ByFermion<OnceCell<FermionLeg>>; 2],
}

impl CachedPart {
    fn new(part: Part) -> Self {
        let fermions = [(); 2].map(|()| ByFermion::from_fn(|_| OnceCell::new()));
        Self { part, turn: OnceCell::new(), fermions }
    }

    fn fermion(&self, fermion: Fermion, is_strong: bool) -> &FermionLeg {
        self.fermions[usize::from(is_strong)][fermion].get_or_init(|| FermionLeg::new(&self.part, fermion, is_strong))
    }

    /// The shifts of the two relative couplings, by the electroweak loops or by the gluino's.
    fn yukawa(&self, field: Field, pair: [Fermion; 2], is_strong: bool) -> RealChiral {
        let Part { background, sm, sparticles, regulators, .. } = &self.part;
        let legs @ [to, from] = pair.map(|fermion| self.fermion(fermion, is_strong));
        let unit = if field.charge() == 0 { 1.0 } else { -SQRT_2 } / sm.vev;
        // The background's fermions have other masses than the sparticles' loops.
        let relative = |field: Field| {
            let couplings = background.fermion_couplings(field, pair[0], pair[1]);
            [0, 1].map(|i| if legs[i].mass > 0.0 { couplings[i] / (unit * background.sm.mass[pair[i]]) } else { 0.0 })
        };
        let (tree, partner) = (relative(field), relative(field.partner()));
        let (mut common, mut mixed, mut turn) = (0.0, 0.0, 0.0);
        if !is_strong {
            let closed = Closed::all(&self.part);
            let leg = closed.scalar_leg(field);
            (common, mixed) = (leg.own - closed.vacuum_shift(), leg.mixed);
            turn = *self.turn.get_or_init(|| closed.angle_shift());
        }
        // A boson's share across the vacuum couples with ξ = cot β or −tan β, and dξ/dβ = −1 − ξ².
        let (across, tan_beta) =
            (background.shares(field)[1], background.scalars.vacuum[1] / background.scalars.vacuum[0]);
        let turned = |i: usize| match (pair[i].is_up_type(), field.charge() == 0) {
            (true, _) => -turn * (1.0 + 1.0 / sq(tan_beta)) * across * [1.0, field.parity()][i],
            (false, true) => -turn * (1.0 + sq(tan_beta)) * across * [field.parity(), 1.0][i],
            (false, false) => turn * (1.0 + sq(tan_beta)) * across,
        };
        if sparticles.is_none() {
            let (mass, masses) = (background.mass(field), [to.mass, from.mass]);
            let [left, right] = [0, 1].map(|i| tree[i] * masses[i]);
            let strength = sq(left) + sq(right);
            let born = strength * (sq(mass) - sq(to.mass) - sq(from.mass)) - 4.0 * to.mass * from.mass * left * right;
            let hard = Hard::Fermions(if born > 0.0 { 2.0 * strength / born } else { 0.0 });
            common += 0.5
                * charge_squared(sm)
                * real_photons(mass, masses, [pair[0].charge(), -pair[1].charge()], hard, regulators.photon);
        }
        let sizes = (0..2).filter(|&i| legs[i].mass > 0.0).map(|i| (unit * legs[i].mass * tree[i]).abs());
        let vertex = fermions::vertex(&self.part, field, legs, sizes.fold(f64::INFINITY, f64::min));
        [0, 1].map(|i| {
            let own = common + to.normalisation[1 - i] + from.normalisation[i] - legs[i].mass_shift;
            let vertex = if legs[i].mass > 0.0 { vertex[i] / (unit * legs[i].mass) } else { 0.0 };
            // α_s is taken where the quark's Δ has it.
            let strength = sparticles.as_ref().filter(|_| is_strong).map_or(1.0, |sparticles| {
                loop_factor(sm, loop_scale(&sparticles.sfermions[pair[i]], sparticles.gluino)) / LOOP
            });
            strength * (vertex + own * tree[i] + mixed * partner[i] + turned(i))
        })
    }
}

/// e² as the loops have it.
fn charge_squared(sm: &StandardModel) -> f64 {
    sq(sm.weak_coupling()) * sm.sin2_w
}

/// The loops of a model with h, H, A and H±.
pub struct OneLoop {
    background: Rc<Background>,
    doublets: CachedPart,
    sparticles: Option<CachedPart>,
    /// 1 + Δ_f, and the terms of Δ_f that the sparticles' electroweak and strong loops hold at this order.
    deltas: ByFermion<(f64, [f64; 2])>,
    /// The squared scale of the quartic couplings that no mass fixes.
    potential_scale: f64,
    charged: [OnceCell<YukawaShifts>; 6],
    /// The bosons whose decays into fermions have asked for their loops.
    asked: [Cell<bool>; Field::Z.0],
}

impl OneLoop {
    pub fn new(model: &Lagrangian, susy: Option<&Susy>) -> Option<Self> {
        let (sm, sector) = (&model.sm, model.doublets()?);
        let given_at = model
            .sparticles()
            .map_or(sector.masses.pseudoscalar, |sparticles| sparticles.parameters.scale_of_tan_beta(sm));
        // The loops run tan β from its scale to the bosons' with the top quark's pole mass. This scale makes it the running one.
        let mass = sector.masses.charged.max(sm.mass[Fermion::Top]);
        let rate = sq(sm.running_mass(Fermion::Top, (mass * given_at).sqrt().max(sm.mass[Fermion::Top])).mass
            / sm.mass[Fermion::Top]);
        let regulators = Regulators { mu2: sq(mass * (given_at / mass).powf(rate)), photon: 1.0 };
        Self::with_regulators(model, susy, regulators, false)
    }

    pub(super) fn with_regulators(
        model: &Lagrangian,
        susy: Option<&Susy>,
        regulators: Regulators,
        is_exact: bool,
    ) -> Option<Self> {
        let (sm, scalars) = (&model.sm, model.sector::<Scalars>()?);
        let sector = scalars.source?;
        // The loops have effective Yukawa couplings. The top quark keeps its pole, where its threshold lies.
        let divisor = |fermion| susy.map_or(1.0, |susy| 1.0 + susy.delta(fermion));
        let effective = |fermion: Fermion| match fermion {
            Fermion::Top => sm.mass[fermion],
            _ => sm.running_mass(fermion, sector.masses.charged).mass / divisor(fermion).abs().max(0.4),
        };
        let mut inner = StandardModel { mass: ByFermion::from_fn(effective), ..sm.clone() };
        let background = Rc::new(Background::new(inner.clone(), sector, scalars.has_loops));
        let mut deltas = ByFermion::from_fn(|fermion| (divisor(fermion), [0.0; 2]));
        let sparticles = susy.map(|Susy { sparticles, .. }| {
            let scale = loop_scale(&sparticles.sfermions[Fermion::Top], sparticles.parameters.mu);
            inner.mass[Fermion::Top] = sm.running_mass(Fermion::Top, scale.max(sm.mass[Fermion::Top])).mass;
            for &fermion in Fermion::KNOWN.iter().filter(|&&fermion| fermion.generation() == 0 && !is_exact) {
                inner.mass[fermion] = 0.0;
            }
            let spectrum = sparticles.at_tree_level(&inner);
            for fermion in Susy::RESUMMED.into_iter().filter(|&fermion| divisor(fermion) != 1.0) {
                deltas[fermion].1 = zero_momentum_terms(&inner, &spectrum, fermion);
            }
            CachedPart::new(Part::new(Rc::clone(&background), inner, Some(spectrum), regulators, is_exact))
        });
        let doublets =
            CachedPart::new(Part::new(Rc::clone(&background), background.sm.clone(), None, regulators, is_exact));
        let potential_scale = sq(if scalars.has_loops { sm.mass[Fermion::Top] } else { sector.masses.pseudoscalar });
        let (charged, asked) = Default::default();
        Some(Self { background, doublets, sparticles, deltas, potential_scale, charged, asked })
    }

    fn parts(&self) -> impl Iterator<Item = (Correction, &CachedPart)> {
        let sparticles = self.sparticles.iter().map(|shared| (Correction::SusyElectroweak, shared));
        [(Correction::WeakOneLoop, &self.doublets)].into_iter().chain(sparticles)
    }

    /// For an open decay of a neutral boson into `pair`, or of H⁺ into the two members of a doublet. What Δ_f has
    /// summed to all orders is left out.
    pub fn yukawa(&self, higgs: Particle, pair: [Fermion; 2]) -> YukawaShifts {
        let (Some(field), Some(scalar)) = (Field::of(higgs), self.background.scalars.get(higgs)) else {
            return ArrayVec::new();
        };
        self.asked[field.0].set(true);
        let beyond_delta = |(correction, shared): (Correction, &CachedPart)| {
            let is_strong = correction == Correction::SusyQcdVertex;
            let shifts = shared.yukawa(field, pair, is_strong);
            let each = |i: usize| {
                let ((divisor, terms), [own, wrong]) =
                    (self.deltas[pair[i]], self.background.scalars.doublet_couplings(scalar, pair[i]));
                let summed = if shared.part.sparticles.is_some() {
                    terms[usize::from(is_strong)] * (wrong - own)
                } else {
                    Complex::ZERO
                };
                (field.phase() * shifts[i] - if i == 1 && field.charge() == 0 { summed.conj() } else { summed })
                    / divisor
            };
            (correction, [each(0), each(1)])
        };
        let gluino =
            self.sparticles.iter().filter(|_| pair[0].is_quark()).map(|shared| (Correction::SusyQcdVertex, shared));
        let all = || self.parts().chain(gluino).map(beyond_delta).collect();
        if field.charge() == 0 { all() } else { self.charged[pair[0] as usize / 2].get_or_init(all).clone() }
    }

    /// λ_Hhh in GeV as the masses and α imply it, and what each kind of loop adds.
    pub fn higgs_pair(&self) -> (f64, impl Iterator<Item = (Correction, f64)>) {
        let mass = self.background.mass(Field::HEAVY);
        let shifts = self.parts().map(move |(correction, shared)| {
            (correction, Closed::below(&shared.part, mass).higgs_pair(self.potential_scale))
        });
        (higgs_pair_coupling(&self.background), shifts)
    }

    /// What each kind of loop adds to the coupling of an open decay into a scalar and a W or Z.
    pub fn with_vector(&self, parent: Particle, vertex: &Vertex) -> ArrayVec<(Correction, Complex), 2> {
        let [scalar, vector] = vertex.particles().map(|particle| Field::of(particle.anti()));
        let (Some(parent), Some(scalar), Some(vector)) = (Field::of(parent), scalar, vector) else {
            return ArrayVec::new();
        };
        let mass = self.background.mass(parent);
        let each = |(correction, CachedPart { part, .. }): (Correction, &CachedPart)| {
            let mut shift = Closed::below(part, mass).with_vector([parent, scalar], vector);
            if part.sparticles.is_none() && vector != Field::Z {
                let real = real_photons(
                    mass,
                    vertex.masses(),
                    vertex.legs.map(|leg| leg.charge()),
                    Hard::Vector,
                    part.regulators.photon,
                );
                shift +=
                    0.5 * charge_squared(&part.sm) * real * self.background.couplings(vector, None)(scalar, parent);
            }
            (correction, parent.phase() * scalar.phase() * shift)
        };
        self.parts().map(each).collect()
    }

    /// The largest relative change of a boson's couplings by a pair at whose threshold it lies, if its loops were needed.
    pub fn threshold_term(&self, higgs: Particle) -> f64 {
        let Some(field) = Field::of(higgs).filter(|field| self.asked[field.0].get()) else { return 0.0 };
        self.parts().map(|(_, shared)| 0.5 * Closed::all(&shared.part).singular_term(field)).fold(0.0, f64::max)
    }
}
