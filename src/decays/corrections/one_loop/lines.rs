//! The particles inside a set of loops, the vertices between them, and their bubbles.

use crate::math::tensor::{Bubble, Mass};
use crate::model::Spin;
use crate::theories::two_doublets::RealChiral;
use arrayvec::ArrayVec;
use std::cell::OnceCell;
use std::ops::{Deref, Range};

/// The most lines that a set has.
const LINES: usize = 33;

/// A propagator.
#[derive(Clone, Debug)]
pub struct Line {
    pub spin: Spin,
    /// The mass in a numerator, with its sign.
    pub signed: f64,
    /// The mass in a denominator. Only the photon's is zero.
    pub mass: Mass,
    /// In a closed loop: the number of colours and generations, or ½ if the family holds its antiparticles too.
    pub weight: f64,
    /// The antiparticle, if the family holds it.
    pub anti: Option<usize>,
    /// The lines into which bosons can turn it.
    pub family: Range<usize>,
    /// The least mass among those.
    pub lightest: f64,
}

impl Line {
    pub fn is_vector(&self) -> bool {
        self.spin == Spin::One
    }
}

/// The lines of a set, family after family.
pub struct Lines {
    all: ArrayVec<Line, LINES>,
    /// The place of the bubble of two lines of a family. Pairs of equal masses share one.
    pairs: [[u8; LINES]; LINES],
    places: u8,
}

impl Lines {
    pub fn new() -> Self {
        Self { all: ArrayVec::new(), pairs: [[0; LINES]; LINES], places: 0 }
    }

    /// Adds a family with these spins and masses. `anti` numbers the antiparticles, if it holds them.
    pub fn add(&mut self, states: &[(Spin, f64)], weight: f64, anti: Option<fn(usize) -> usize>, mu2: f64) {
        let family = self.len()..self.len() + states.len();
        let lightest = states.iter().map(|state| state.1.abs()).fold(f64::INFINITY, f64::min);
        // For each line, the first that has its mass.
        let mut twins = ArrayVec::<usize, LINES>::new();
        for (own, &(spin, signed)) in family.clone().zip(states) {
            let mass = Mass::new(if spin == Spin::One { signed } else { signed.abs().max(1e-3) }, mu2);
            twins.push((family.start..own).find(|&other| self[other].mass.root == mass.root).unwrap_or(own));
            self.all.push(Line {
                spin,
                signed,
                mass,
                weight,
                anti: anti.map(|anti| anti(own)),
                family: family.clone(),
                lightest,
            });
            for other in family.start..=own {
                let twins = [twins[own - family.start], twins[other - family.start]];
                let known = (twins != [own, other]).then(|| self.pairs[twins[0]][twins[1]]);
                let place = known.unwrap_or(self.places);
                (self.pairs[own][other], self.pairs[other][own]) = (place, place);
                self.places += u8::from(known.is_none());
            }
        }
    }
}

impl Deref for Lines {
    type Target = [Line];

    fn deref(&self) -> &[Line] {
        &self.all
    }
}

/// The bubbles of each pair within a family, at one squared momentum. Each is computed when it is first needed.
pub struct Bubbles {
    pub s: f64,
    photon: f64,
    table: Vec<OnceCell<Bubble>>,
}

impl Bubbles {
    pub fn new(lines: &Lines, s: f64, photon: f64) -> Self {
        Self { s, photon, table: (0..lines.places).map(|_| OnceCell::new()).collect() }
    }

    /// What the bubbles at rest gain when the logarithm of the squared scale rises by `ln`.
    pub fn of_scale(lines: &Lines, ln: f64) -> Self {
        Self {
            s: 0.0,
            photon: 0.0,
            table: vec![Bubble { b0: ln, b1: -0.5 * ln, slope: 0.0 }.into(); lines.places.into()],
        }
    }

    /// B₁ is that of either order.
    #[inline(always)]
    pub fn get(&self, lines: &Lines, a: usize, b: usize) -> &Bubble {
        self.table[usize::from(lines.pairs[a][b])]
            .get_or_init(|| Bubble::new(self.s, [&lines[a].mass, &lines[b].mass], self.photon))
    }
}

/// A vertex that turns the line `from` into `to`, as the start of a closed loop.
#[derive(Clone, Copy)]
pub struct Opening {
    pub to: usize,
    pub from: usize,
    pub couplings: RealChiral,
    /// That of the loop, times the number of vertices that this one stands for.
    pub weight: f64,
}

/// The vertices at one outer leg, or at the two of a quartic vertex.
pub struct Leg {
    /// One of each set of vertices that give the same closed loops, once both directions are summed.
    pub starts: Vec<Opening>,
    couplings: Vec<RealChiral>,
    /// By `to` and `from`: one more than the place in `couplings`, or zero.
    places: [[u8; LINES]; LINES],
    /// Whether no outer field has a charge. Then CP turns each vertex into the reverse one.
    is_neutral: bool,
}

impl Leg {
    pub fn new(is_neutral: bool) -> Box<Self> {
        let (starts, couplings) = (Vec::with_capacity(25), Vec::with_capacity(64));
        Box::new(Self { starts, couplings, places: [[0; LINES]; LINES], is_neutral })
    }

    /// The weight of an [`Opening`], or zero for a vertex that another stands for.
    #[inline(always)]
    pub fn weight(&self, lines: &[Line], to: usize, from: usize) -> f64 {
        // Of two images the later stands for both.
        let images = |image: Option<usize>| image.map_or(1, |image| 1 + to.cmp(&image) as i32);
        let count =
            if self.is_neutral { images(Some(from)) * images(lines[to].anti) } else { images(lines[from].anti) };
        lines[to].weight * f64::from(count)
    }

    /// Adds a vertex, unless it vanishes.
    #[inline(always)]
    pub fn put(&mut self, lines: &[Line], to: usize, from: usize, couplings: RealChiral) {
        if couplings[0] != 0.0 || couplings[1] != 0.0 {
            self.couplings.push(couplings);
            self.places[to][from] = self.couplings.len() as u8;
            let weight = self.weight(lines, to, from);
            if weight > 0.0 {
                self.starts.push(Opening { to, from, couplings, weight });
            }
        }
    }

    #[inline(always)]
    pub fn get(&self, to: usize, from: usize) -> Option<RealChiral> {
        self.couplings.get(usize::from(self.places[to][from]).wrapping_sub(1)).copied()
    }
}
