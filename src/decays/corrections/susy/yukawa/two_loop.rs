//! The O(α_s) corrections to the graphs of Δ_b and Δ_s (arXiv:1001.1935, arXiv:1711.02555).
//!
//! Δ is the ratio of the quark's couplings to the two doublets at zero momentum. Each of its two-loop graphs
//! is a one-loop graph with one of the `subgraphs` inside, so a relative correction is the mean of the
//! subgraphs over the momentum of the outer loop. That integral is done numerically: unlike its closed form,
//! it does not cancel for degenerate masses.
//!
//! Squark and gluino masses are on shell. α_s, with five flavours, and the top mass are MS-bar values at the
//! mean mass of each loop. Quark masses are neglected inside the loops. As in the papers, the higgsino graph
//! keeps the terms linear in A_t, and none of order α_s y_t² M₃ μ.

use super::one_loop::{Graphs, Inos, LEFT, RIGHT};
use super::subgraphs::{
    C_A, GluinoVertex, SquaredMass, SubgraphLine, gluino_on_shell, gluino_propagator, gluons_to_quarks, mixing_vertex,
    squark_on_shell, squark_propagator,
};
use crate::math::bubble::b0_b1;
use crate::math::last::Last;
use crate::math::sq;
use crate::model::{Fermion, StandardModel};
use crate::qcd::C_F;
use crate::theories::mssm::{SfermionPair, Sparticles, loop_scale};
use std::array::from_fn;
use std::f64::consts::PI;

/// The quarks that get two-loop terms.
pub const QUARKS: [Fermion; 2] = [Fermion::Bottom, Fermion::Strange];

/// The outer momenta, equally spaced in ln t, where the trapezoidal rule converges exponentially.
#[derive(Clone, Copy, PartialEq)]
pub struct OuterGrid {
    pub step: f64,
    /// How far in ln t the nodes reach below the lightest and above the heaviest mass.
    pub reach: [f64; 2],
}

/// It gives Δ to 5·10⁻⁵ for any masses from 50 GeV to 100 TeV, with about 15 nodes for an ordinary spectrum.
pub const GRID: OuterGrid = OuterGrid { step: 1.3, reach: [7.5, 10.0] };

/// Squared masses are kept this far apart, relatively, because the subgraphs divide by their differences.
const SPLITTING: f64 = 1e-5;

/// The relative corrections to the graphs of the [`QUARKS`].
pub fn corrections(sm: &StandardModel, sparticles: &Sparticles, grid: OuterGrid) -> [Graphs; 2] {
    let inos = Inos::new(sm, sparticles);
    let stops = &sparticles.sfermions[Fermion::Top];
    let higgsino_coupling = sm.qcd.alpha_s(loop_scale(stops, inos.higgsino)) / PI;
    let coefficients =
        coefficients(sparticles, &inos, sm.mass[Fermion::Top], sparticles.parameters.scale.max(1.0), grid);
    from_fn(|quark| {
        let a = sm.qcd.alpha_s(loop_scale(&sparticles.sfermions[QUARKS[quark]], inos.gluino)) / PI;
        let c = &coefficients[quark];
        Graphs {
            gluino: a * c.gluino,
            higgsino: higgsino_coupling * c.higgsino,
            bino: a * c.bino,
            bino_higgsino: c.bino_higgsino.map(|c| a * c),
            wino_higgsino: c.wino_higgsino.map(|c| a * c),
        }
    })
}

/// The coefficients of α_s/π. They do not depend on `scale`, at which the subgraphs are renormalised.
pub fn coefficients(sparticles: &Sparticles, inos: &Inos, m_top: f64, scale: f64, grid: OuterGrid) -> [Graphs; 2] {
    thread_local!(static LAST: Last<Arguments, [Graphs; 2]> = const { Last::new() });
    let pairs = QUARKS.map(|quark| [quark, quark.partner()].map(|quark| sparticles.sfermions[quark]));
    LAST.with(|last| last.get(Arguments { pairs, inos: *inos, m_top, scale, grid }, integrate))
}

/// All that the [`coefficients`] depend on. A scan over M_A changes none of it.
#[derive(PartialEq)]
struct Arguments {
    pairs: [[SfermionPair; 2]; 2],
    inos: Inos,
    m_top: f64,
    scale: f64,
    grid: OuterGrid,
}

fn integrate(&Arguments { ref pairs, ref inos, m_top, scale, grid }: &Arguments) -> [Graphs; 2] {
    let masses = Masses::new(pairs, inos, scale);
    let mut means = [Means::default(); 2];
    for t in nodes(&masses, inos, grid) {
        let point = OuterLines::new(&masses, t);
        means.iter_mut().enumerate().for_each(|(quark, means)| means.add(&point, &masses, inos, quark));
    }
    let ln = |mass: f64| 2.0 * (mass / scale).ln();
    // The MSSM's DR-bar α_s over the five-flavour MS-bar one, and the same for y_t² with six flavours.
    let coupling = C_A / 3.0
        - 2.0 / 3.0 * ln(m_top)
        - 2.0 * masses.gluino.ln
        - over_all_squarks(&masses.squarks, |squark| squark.ln) / 6.0;
    let stop_loops: f64 =
        masses.squarks[0][UP].iter().map(|stop| b0_b1(0.0, masses.gluino.x, stop.x, sq(scale)).1).sum();
    let yukawa = -2.0 * C_F * (1.0 + stop_loops);
    from_fn(|quark| {
        let (means, [down, up]) = (&means[quark], masses.pairs[quark]);
        // The last terms move α_s and y_t² to the scale of their loop.
        let gluino = means.gluino.value() + coupling + 23.0 / 3.0 * ln(loop_scale(down, inos.gluino));
        let higgsino = || means.higgsino.value() + yukawa + 6.0 * C_F * ln(loop_scale(up, inos.higgsino));
        Graphs {
            gluino: 0.25 * gluino,
            higgsino: if QUARKS[quark] == Fermion::Bottom { 0.25 * higgsino() } else { 0.0 },
            bino: 0.25 * means.bino.value(),
            bino_higgsino: means.bino_higgsino.map(|mean| 0.25 * mean.value()),
            wino_higgsino: means.wino_higgsino.map(|mean| 0.25 * mean.value()),
        }
    })
}

/// One value for each squark: by entry of [`QUARKS`], then by [`DOWN`] or [`UP`], then by mass eigenstate.
type BySquark<T> = [[[T; 2]; 2]; 2];
const DOWN: usize = 0;
const UP: usize = 1;

fn map_squarks<T, U>(squarks: &BySquark<T>, f: impl Fn(&T) -> U) -> BySquark<U> {
    squarks.each_ref().map(|doublet| doublet.each_ref().map(|pair| pair.each_ref().map(&f)))
}

/// The sum over all twelve squarks, in which the second generation stands in for the first.
fn over_all_squarks<T>(squarks: &BySquark<T>, f: impl Fn(&T) -> f64) -> f64 {
    let [third, second] = squarks.each_ref().map(|doublet| doublet.as_flattened().iter().map(&f).sum::<f64>());
    third + 2.0 * second
}

/// All that does not depend on the outer momentum.
struct Masses<'a> {
    pairs: [[&'a SfermionPair; 2]; 2],
    squarks: BySquark<SquaredMass>,
    squarks_on_shell: BySquark<f64>,
    gluino: SquaredMass,
    gluino_on_shell: f64,
    higgsino: SquaredMass,
    bino: SquaredMass,
}

impl<'a> Masses<'a> {
    fn new(pairs: &'a [[SfermionPair; 2]; 2], inos: &Inos, scale: f64) -> Self {
        let mass = |x: f64| SquaredMass { x, ln: (x / sq(scale)).ln() };
        let [gluino, higgsino, bino] = [inos.gluino, inos.higgsino, inos.bino].map(|ino| mass(sq(ino)));
        let pairs = pairs.each_ref().map(<[_; 2]>::each_ref);
        let squarks = pairs.map(|doublet| {
            doublet.map(|pair| {
                let first = apart(sq(pair.mass[0]), &[gluino.x]);
                [first, apart(sq(pair.mass[1]), &[gluino.x, first])].map(mass)
            })
        });
        let squark_loops = over_all_squarks(&squarks, |squark| {
            let (b, v) = squark.bubbles(-gluino.x);
            b - v
        });
        Self {
            pairs,
            squarks,
            squarks_on_shell: map_squarks(&squarks, |&squark| squark_on_shell(squark, gluino)),
            gluino,
            gluino_on_shell: gluino_on_shell(gluino, squark_loops),
            higgsino,
            bino,
        }
    }
}

/// `x`, raised until it differs from all the `others` by the [`SPLITTING`].
fn apart(mut x: f64, others: &[f64]) -> f64 {
    while others.iter().any(|other| (x - other).abs() < SPLITTING * x) {
        x *= 1.0 + SPLITTING;
    }
    x
}

/// The outer momenta t. No graph has weight far below its second lightest mass.
fn nodes(masses: &Masses, inos: &Inos, OuterGrid { step, reach }: OuterGrid) -> impl Iterator<Item = f64> {
    let squarks = masses.squarks.as_flattened().as_flattened().iter().map(|squark| squark.x);
    let (lightest, heaviest) = squarks.fold((f64::MAX, 0.0_f64), |(low, high), x| (low.min(x), high.max(x)));
    let low = masses.higgsino.x.max(masses.bino.x.min(sq(inos.wino))).clamp(1e-4 * lightest, lightest);
    let high = [masses.gluino.x, masses.higgsino.x, masses.bino.x, sq(inos.wino)].into_iter().fold(heaviest, f64::max);
    let (ratio, last) = (step.exp(), high * reach[1].exp());
    std::iter::successors(Some(low * (-reach[0]).exp()), move |t| Some(t * ratio)).take_while(move |&t| t < last)
}

/// The lines at one outer momentum.
struct OuterLines {
    t: f64,
    squarks: BySquark<SubgraphLine>,
    gluino: SubgraphLine,
    gluino_propagator: f64,
    higgsino: SubgraphLine,
    bino: SubgraphLine,
}

impl OuterLines {
    fn new(masses: &Masses, t: f64) -> Self {
        let (squarks, gluino) = (map_squarks(&masses.squarks, |squark| squark.at(t)), masses.gluino.at(t));
        let squark_loops = over_all_squarks(&squarks, |squark| squark.b - squark.v);
        let gluino_propagator = gluino_propagator(&gluino, squark_loops, masses.gluino_on_shell);
        Self { t, squarks, gluino, gluino_propagator, higgsino: masses.higgsino.at(t), bino: masses.bino.at(t) }
    }
}

/// A weighted mean, while it is being summed.
#[derive(Clone, Copy, Default)]
struct Mean {
    weight: f64,
    sum: f64,
}

impl Mean {
    fn add(&mut self, weight: f64, value: f64) {
        self.weight += weight;
        self.sum += weight * value;
    }

    fn value(self) -> f64 {
        self.sum / self.weight
    }
}

/// The subgraphs of each of the [`Graphs`], weighted with its one-loop integrand.
#[derive(Clone, Copy, Default)]
struct Means {
    gluino: Mean,
    higgsino: Mean,
    bino: Mean,
    bino_higgsino: [Mean; 2],
    wino_higgsino: [Mean; 2],
}

impl Means {
    fn add(&mut self, point: &OuterLines, masses: &Masses, inos: &Inos, quark: usize) {
        let OuterLines { t, gluino, higgsino, bino, .. } = point;
        let (lines, pairs) = (&point.squarks[quark], masses.pairs[quark]);
        let propagators: [[f64; 2]; 2] = from_fn(|kind| {
            from_fn(|i| squark_propagator(&lines[kind][i], gluino, masses.squarks_on_shell[quark][kind][i]))
        });
        let vertices = lines[DOWN].each_ref().map(|squark| GluinoVertex::new(squark, gluino));
        let both = |part: fn(&GluinoVertex) -> f64| part(&vertices[0]) + part(&vertices[1]);

        // Two squarks and a fermion: the weight, the subgraphs of the squark line, and its gluons to the quarks.
        let two_squarks = |kind: usize| {
            let pair = lines[kind].each_ref();
            let weight = t * t * pair[0].propagator * pair[1].propagator;
            (weight, propagators[kind][0] + propagators[kind][1] + mixing_vertex(pair), gluons_to_quarks(pair))
        };
        let (weight, line, gluons) = two_squarks(DOWN);
        let exchange = both(|vertex| vertex.gaugino);
        let coloured = point.gluino_propagator + both(|vertex| vertex.gluons) + gluino.gluon_across();
        self.gluino.add(weight * gluino.propagator, line + (C_F - 0.5 * C_A) * (gluons + exchange) + coloured);
        let to_bino = inos.gluino / inos.bino;
        self.bino.add(weight * bino.propagator, line + C_F * (gluons + to_bino * exchange) + bino.gluon_across());
        if QUARKS[quark] == Fermion::Bottom {
            let (weight, line, gluons) = two_squarks(UP);
            let subgraphs = line + C_F * gluons + both(|vertex| vertex.higgsino) + higgsino.gluon_across();
            self.higgsino.add(weight * higgsino.propagator, subgraphs);
        }

        // One squark, a gaugino and a higgsino. The higgsino meets the quark of the other hand.
        let one_squark = |mean: &mut Mean, kind: usize, hand: usize, (gaugino, to_gaugino): (f64, f64)| {
            let exchange: f64 = (vertices.iter().zip(pairs[DOWN].mixing))
                .map(|(vertex, row)| {
                    sq(row[hand]) * C_F * to_gaugino * vertex.gaugino + sq(row[1 - hand]) * vertex.higgsino
                })
                .sum();
            for (i, squark) in lines[kind].iter().enumerate() {
                let weight =
                    t * t * gaugino * higgsino.propagator * squark.propagator * sq(pairs[kind].mixing[i][hand]);
                let gluons = 2.0 * C_F * squark.gluon_to_quark() + squark.gluon_across();
                mean.add(weight, propagators[kind][i] + gluons + exchange);
            }
        };
        for hand in [LEFT, RIGHT] {
            one_squark(&mut self.bino_higgsino[hand], DOWN, hand, (bino.propagator, to_bino));
        }
        let wino = (1.0 / (t + sq(inos.wino)), inos.gluino / inos.wino);
        for kind in [DOWN, UP] {
            one_squark(&mut self.wino_higgsino[kind], kind, LEFT, wino);
        }
    }
}
