//! What all the bosons of one point share.

use super::corrections::one_loop::{OneLoop, fade_in};
use super::corrections::susy::{Susy, Yukawa};
use crate::error::Warning;
use crate::math::{Complex, smooth_step, sq};
use crate::model::{Chiral, Electroweak, Fermion, Lagrangian, Particle, StandardModel, State, Structure, Vertices};
use crate::physics::{Correction, Switches};
use crate::theories::extended::Extension;
use arrayvec::ArrayVec;
use std::cell::OnceCell;

/// What each correction adds to a coupling.
pub type Shifts<T> = ArrayVec<(Correction, T), 3>;

/// The shift by a correction, which begins as zero.
pub fn entry<T: Default>(shifts: &mut Shifts<T>, correction: Correction) -> &mut T {
    let place = shifts.iter().position(|shift| shift.0 == correction).unwrap_or_else(|| {
        shifts.push((correction, T::default()));
        shifts.len() - 1
    });
    &mut shifts[place].1
}

pub struct Context<'a> {
    pub model: &'a Lagrangian,
    pub sm: &'a StandardModel,
    pub physics: &'a Switches,
    /// The vertices at each Higgs boson, less those that are switched off.
    pub bosons: Vec<Vertices>,
    /// The same at the Z.
    pub z: Vertices,
    /// What the corrections from sparticles need, unless there are none or they are switched off.
    pub susy: Option<Susy<'a>>,
    /// How the model differs from the real MSSM, if it is the NMSSM or has phases.
    pub extension: Option<&'a Extension>,
    /// The total width in the top quark's propagator, once its decays are known.
    pub top_width: f64,
    one_loop: OnceCell<Option<Box<OneLoop>>>,
}

impl<'a> Context<'a> {
    pub fn new(model: &'a Lagrangian, physics: &'a Switches, warnings: &mut Vec<Warning>) -> Self {
        let vertices = |state: State| {
            let mut vertices = model.needed_vertices(state);
            if !physics.sparticles {
                vertices.list.retain(|vertex| !vertex.has_sparticles());
            }
            vertices
        };
        let (bosons, z) = (model.higgs_bosons().map(vertices).collect(), vertices(model.sm.z()));
        Self {
            model,
            sm: &model.sm,
            physics,
            bosons,
            z,
            susy: Susy::new(model, physics, warnings),
            extension: model.sector(),
            top_width: 0.0,
            one_loop: OnceCell::new(),
        }
    }

    pub fn boson(&self, particle: Particle) -> Option<&Vertices> {
        self.bosons.iter().find(|higgs| higgs.particle == particle)
    }

    /// The coupling of a neutral boson to a fermion, relative to the Standard Model.
    pub fn yukawa(&self, higgs: &Vertices, fermion: Fermion) -> Yukawa {
        self.resum(higgs, fermion, higgs.yukawa(self.sm, fermion))
    }

    /// A coupling `tree` of any boson that is proportional to the mass of `fermion`, with Δ_f.
    pub fn resum(&self, higgs: &Vertices, fermion: Fermion, tree: Complex) -> Yukawa {
        self.susy.as_ref().map_or(Yukawa::plain(tree), |susy| susy.resum(higgs.particle, fermion, tree))
    }

    /// The vertices of a boson with Δ_f in its couplings to fermions, if that changes them.
    pub fn effective(&self, higgs: &Vertices) -> Option<Vertices> {
        let susy = self.susy.as_ref().filter(|_| self.physics.has(Correction::LoopYukawa))?;
        let mut effective = higgs.clone();
        for vertex in effective.list.iter_mut().filter(|vertex| vertex.structure == Structure::Sff) {
            let [Some(first), Some(second)] = vertex.particles().map(Fermion::of) else { continue };
            vertex.couplings = if higgs.is_neutral() {
                let left = self.yukawa(higgs, first).resummed * (self.sm.mass[first] / self.sm.vev);
                [left, left.conj()]
            } else {
                [0, 1].map(|i| susy.resum(higgs.particle, [first, second][i], vertex.couplings[i]).resummed)
            };
        }
        Some(effective)
    }

    /// How far a boson beside others counts as the Standard Model's: not at all with less than half of its squared
    /// coupling to the W, and wholly with nine tenths. It has that share of the Standard Model's electroweak
    /// corrections, and the rest of its own model's.
    pub fn standard_share(&self, higgs: &Vertices) -> f64 {
        let is_wanted = self.physics.standard_limit && self.model.electroweak == Electroweak::Absent;
        if is_wanted { smooth_step((sq(higgs.gauge(self.sm, self.sm.w())) - 0.5) / 0.4) } else { 0.0 }
    }

    /// The weight of the Standard Model's relative electroweak corrections in a decay through the relative `coupling`.
    pub fn electroweak_weight(&self, higgs: &Vertices, coupling: f64) -> f64 {
        match self.model.electroweak {
            Electroweak::Absent => self.standard_share(higgs),
            Electroweak::Unscaled => 1.0 / coupling,
            Electroweak::Rescaled | Electroweak::SelfCouplingOnly => 1.0,
        }
    }

    /// The model's own loops, if it has them and they are switched on.
    pub fn one_loop(&self) -> Option<&OneLoop> {
        let new = || OneLoop::new(self.model.nearest(), self.susy.as_ref()).map(Box::new);
        self.physics.has(Correction::WeakOneLoop).then(|| self.one_loop.get_or_init(new).as_deref())?
    }

    /// The bosons whose loops a boson has, each with its amplitude in it.
    pub fn shares(&self, boson: State) -> ArrayVec<(State, f64), 3> {
        self.extension.map_or_else(|| [(boson, 1.0)].into_iter().collect(), |extension| extension.shares(boson))
    }

    /// The weight of those loops in a boson's decay into `pair`, and their shifts with that weight.
    pub fn yukawa_shifts(&self, higgs: &Vertices, pair: [Fermion; 2]) -> (f64, Shifts<Chiral>) {
        let (mut covered, mut sum) = (0.0, Shifts::new());
        let Some(loops) = self.one_loop() else { return (covered, sum) };
        let (threshold, own) = (self.sm.mass[pair[0]] + self.sm.mass[pair[1]], 1.0 - self.standard_share(higgs));
        for (boson, amplitude) in self.shares(higgs.state()) {
            let weight = own * fade_in(higgs.mass.min(boson.mass), threshold);
            if weight > 0.0 {
                covered += weight * sq(amplitude);
                for (correction, shifts) in loops.yukawa(boson.particle, pair) {
                    let total = entry(&mut sum, correction);
                    *total = [0, 1].map(|i| total[i] + weight * amplitude * shifts[i]);
                }
            }
        }
        sum.retain(|shift| self.physics.has(shift.0));
        (covered.min(1.0), sum)
    }

    /// The renormalisation scale for a decay at `mass`.
    pub fn scale(&self, mass: f64) -> f64 {
        self.physics.scale_factor * mass
    }

    /// α_s/π at the renormalisation scale for `mass`, with at most `flavours` flavours.
    pub fn strong_coupling(&self, flavours: usize, mass: f64) -> f64 {
        self.sm.qcd.alpha_s_up_to(flavours, self.scale(mass)) / std::f64::consts::PI
    }
}
