//! The MS-bar couplings of the theories below the stops, and their β functions.
//!
//! The Standard Model has two loops, and three in g₃, y_t and λ (arXiv:1307.3536). The second doublet has one loop,
//! and two in the top's and the strong coupling (arXiv:1508.00576). Charginos and neutralinos have one loop, and two
//! in the SU(2) couplings (arXiv:1108.6077).

use super::doublets::{ByDoublet, FieldMixing, Linear, Potential, chain, gauge_box, product, square};
use super::inputs::{BOTTOM, TAU, TOP};
use crate::math::{LOOP, sq};
use std::array::from_fn;
use std::ops::{Add, Mul};

/// The places of the higgsino–gaugino couplings, after the three Yukawa couplings. Each is followed by that of H̃_d.
pub const BINO: usize = 3;
pub const WINO: usize = BINO + 2;

/// The fields beyond the Standard Model that run in the loops.
///
/// Without `doublet` the heavy doublet is only a source: its Yukawa couplings and Z₆ run on, for the mixing angle.
#[derive(Clone, Copy, Debug)]
pub struct Content {
    pub doublet: bool,
    pub electroweakinos: bool,
    pub gluino: bool,
    /// Those of the first two generations. They count in the running of g₃ only.
    pub squarks: bool,
}

impl Content {
    pub const ALL: Self = Self { doublet: true, electroweakinos: true, gluino: true, squarks: true };
}

#[derive(Clone, Copy, Debug)]
pub struct RunningCouplings {
    /// g′², g² and g₃².
    pub gauge: [f64; 3],
    pub yukawa: [ByDoublet; 7],
    pub potential: Potential,
    pub tan_beta: f64,
    /// The logarithms of the factors by which small changes of ln y_t and of Z₁ have grown along the way.
    pub growth: [f64; 2],
}

impl Add for RunningCouplings {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            gauge: (Linear(self.gauge) + Linear(other.gauge)).0,
            yukawa: from_fn(|i| (Linear(self.yukawa[i]) + Linear(other.yukawa[i])).0),
            potential: self.potential + other.potential,
            tan_beta: self.tan_beta + other.tan_beta,
            growth: (Linear(self.growth) + Linear(other.growth)).0,
        }
    }
}

impl Mul<f64> for RunningCouplings {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self {
            gauge: (Linear(self.gauge) * factor).0,
            yukawa: from_fn(|i| (Linear(self.yukawa[i]) * factor).0),
            potential: self.potential * factor,
            tan_beta: self.tan_beta * factor,
            growth: (Linear(self.growth) * factor).0,
        }
    }
}

impl RunningCouplings {
    pub fn weak(&self) -> [f64; 2] {
        [self.gauge[0], self.gauge[1]]
    }

    /// The bino's couplings to H̃_u and H̃_d over the wino's. The two see nearly the same doublet.
    #[inline(always)]
    pub fn bino_over_wino(&self) -> [f64; 2] {
        from_fn(|i| {
            let (bino, wino) = (self.yukawa[BINO + i], self.yukawa[WINO + i]);
            (bino[0] * wino[0] + bino[1] * wino[1]) / (sq(wino[0]) + sq(wino[1]))
        })
    }

    /// Rescales the Higgs fields, to first order.
    pub fn rescale(&mut self, legs: FieldMixing) {
        self.yukawa = self.yukawa.map(|pair| (Linear(pair) + Linear(legs.of_pair(pair))).0);
        self.potential = self.potential + legs.of_potential(self.potential);
    }

    /// 16π² times the derivatives by ln Q.
    #[inline(always)]
    pub fn slope(&self, content: Content) -> Self {
        // A copy for each case leaves out what the case does not need.
        match (content.doublet, content.electroweakinos) {
            (true, true) => self.slope_with::<true, true>(content),
            (true, false) => self.slope_with::<true, false>(content),
            (false, true) => self.slope_with::<false, true>(content),
            (false, false) => self.slope_with::<false, false>(content),
        }
    }

    #[inline(always)]
    fn slope_with<const DOUBLET: bool, const ELECTROWEAKINOS: bool>(&self, content: Content) -> Self {
        let Self { gauge: [g1, g2, g3], yukawa, potential, tan_beta, .. } = *self;
        let heavy = f64::from(DOUBLET);
        let dot = |i: usize, j: usize| {
            let light = yukawa[i][0] * yukawa[j][0];
            if DOUBLET { light + yukawa[i][1] * yukawa[j][1] } else { light }
        };
        let (t, b, tau) = (dot(TOP, TOP), dot(BOTTOM, BOTTOM), dot(TAU, TAU));
        let (top, bottom, lepton) = (square(yukawa[TOP]), square(yukawa[BOTTOM]), square(yukawa[TAU]));
        let (z1, top_leg) = (potential.0[0], 3.0 + LOOP * (20.0 * g3 - 6.75 * t));

        // The slopes of ln g over g², and of ln y apart from the Higgs leg.
        let mut gauge = [
            41.0 / 6.0 + heavy / 6.0 + LOOP * (199.0 / 18.0 * g1 + 4.5 * g2 + 44.0 / 3.0 * g3 - 17.0 / 6.0 * t),
            -19.0 / 6.0 + heavy / 6.0 + LOOP * (1.5 * g1 + 35.0 / 6.0 * g2 + 12.0 * g3 - 1.5 * t),
            -7.0 + LOOP * (11.0 / 6.0 * g1 + 4.5 * g2 - 26.0 * g3 - 2.0 * (t + b))
                + sq(LOOP) * (32.5 * sq(g3) - 40.0 * g3 * t + 15.0 * sq(t))
                + f64::from(content.gluino) * (2.0 + 48.0 * LOOP * g3)
                + f64::from(content.squarks) * 4.0 / 3.0,
        ];
        let quark = -8.0 * g3 - 2.25 * g2 + LOOP * sq(g3) * (f64::from(content.gluino) * 40.0 / 3.0 - 108.0);
        let mut own = [0.0; 7];
        own[TOP] = quark - 17.0 / 12.0 * g1 + 1.5 * t + 0.5 * b + top_beyond_one_loop(self.gauge, t, z1);
        own[BOTTOM] = quark - 5.0 / 12.0 * g1 + 1.5 * b + 0.5 * t;
        own[TAU] = -3.75 * g1 - 2.25 * g2 + 1.5 * tau;
        // A vertex correction makes a coupling point along its partner's.
        let mut crossed = [Linear::ZERO; 7];
        crossed[TOP] = Linear(yukawa[BOTTOM]) * (-2.0 * dot(TOP, BOTTOM));
        crossed[BOTTOM] = Linear(yukawa[TOP]) * (-2.0 * dot(TOP, BOTTOM));

        let mut gamma = top * top_leg + bottom * 3.0 + lepton;
        let mut boxes = gauge_box([g1, g2]) + product(top, top) * (-6.0 + LOOP * (30.0 * t - 32.0 * g3))
            - product(bottom, bottom) * 6.0
            - product(lepton, lepton) * 2.0
            + (chain(top, bottom) - product(top, bottom)) * 12.0;
        boxes.0[0] += quartic_beyond_one_loop(self.gauge, top.0[0], z1);

        if ELECTROWEAKINOS {
            let dots = |i: usize| [dot(i, i), dot(i + 1, i + 1), dot(i, i + 1)];
            let (bino, wino) = (dots(BINO), dots(WINO));
            for (i, other) in [(0, 1), (1, 0)] {
                let higgsino = 0.25 * bino[i] + 0.75 * wino[i] - 0.75 * g1 - 2.25 * g2;
                own[BINO + i] = higgsino + 0.5 * (bino[0] + bino[1]);
                own[WINO + i] = higgsino + 0.5 * (wino[0] + wino[1]) - 6.0 * g2;
                crossed[WINO + i] = Linear(yukawa[WINO + other]) * (bino[2] - wino[2]);
                crossed[BINO + i] = Linear(yukawa[BINO + other]) * (bino[2] + 3.0 * wino[2]);
                gamma = gamma + square(yukawa[BINO + i]) * 0.5 + square(yukawa[WINO + i]) * 1.5;
            }
            boxes = boxes + self.electroweakino_box();
            let (u, d) = (sq(yukawa[WINO][0]), sq(yukawa[WINO + 1][0]));
            let (sum, squares, both) = (u + d, sq(u) + sq(d), u * d);
            gauge[0] += 2.0 / 3.0;
            gauge[1] += 2.0 + LOOP * (29.5 * g2 - 2.75 * (wino[0] + wino[1]));
            own[TOP] +=
                LOOP * (1.5 * sq(g2) + (165.0 / 16.0 * g2 - 3.375 * t) * sum - 45.0 / 16.0 * squares - 0.75 * both);
            boxes.0[0] += LOOP
                * (sum * (23.5 * squares - 20.0 * both - 36.0 * sq(z1))
                    - g2 * (12.0 * sq(g2) + 38.25 * g2 * sum + 20.0 * squares + 8.0 * both)
                    + z1 * (15.0 * sq(g2) + 41.25 * g2 * sum - 1.25 * squares - 11.0 * both));
        }

        gamma.0[2] *= heavy;
        let (legs, gauge_legs) = (FieldMixing(gamma), -3.0 * g1 - 9.0 * g2);
        let mut quartics = boxes + legs.of_potential(potential) + potential * gauge_legs;
        if DOUBLET {
            quartics = quartics + scalar_loops(potential);
        } else {
            let [own, .., mixed, _] = quartics.0;
            quartics = Linear([own + 12.0 * sq(z1), 0.0, 0.0, 0.0, 0.0, mixed + 12.0 * z1 * potential.0[5], 0.0]);
        }
        let mut pairs = [[0.0; 2]; 7];
        for i in 0..if ELECTROWEAKINOS { pairs.len() } else { BINO } {
            pairs[i] = (Linear(legs.of_pair(yukawa[i])) + Linear(yukawa[i]) * own[i] + crossed[i]).0;
        }
        Self {
            gauge: from_fn(|i| 2.0 * gauge[i] * sq(self.gauge[i])),
            yukawa: pairs,
            potential: quartics,
            tan_beta: (1.0 + sq(tan_beta))
                * ((3.0 * bottom.0[0] + lepton.0[0]) * tan_beta - top_leg * top.0[0] / tan_beta),
            growth: [9.0 * t, 24.0 * z1 + 4.0 * gamma.0[0] + gauge_legs],
        }
    }

    /// The boxes of higgsinos and gauginos in 16π² times the β functions of the potential.
    #[inline(always)]
    fn electroweakino_box(&self) -> Potential {
        let (up, down, [r_up, r_down]) =
            (square(self.yukawa[WINO]), square(self.yukawa[WINO + 1]), self.bino_over_wino());
        let (alike, r) = (|r: f64| -0.5 * sq(sq(r)) - sq(r) - 2.5, r_up * r_down);
        product(up, up * alike(r_up) - down * (5.0 - 2.0 * r + sq(r)))
            + product(down, down) * alike(r_down)
            + chain(up, down) * (4.0 - 4.0 * r)
    }
}

/// The loops of the Higgs bosons themselves.
#[inline(always)]
fn scalar_loops(Linear([z1, z2, z3, z4, z5, z6, z7]): Potential) -> Potential {
    let shared = 4.0 * sq(z3) + 2.0 * sq(z4) + 2.0 * sq(z5);
    let diagonal = |z: f64, odd: f64| 12.0 * sq(z) + shared + 4.0 * z3 * z4 + 24.0 * sq(odd);
    let odd = |z: f64, near: f64, far: f64| {
        (12.0 * z + 6.0 * z3 + 8.0 * z4 + 10.0 * z5) * near + (6.0 * z3 + 4.0 * z4 + 2.0 * z5) * far
    };
    let (sum, odd_squares) = (z1 + z2, 10.0 * (sq(z6) + sq(z7)) + 4.0 * z6 * z7);
    Linear([
        diagonal(z1, z6),
        diagonal(z2, z7),
        sum * (6.0 * z3 + 2.0 * z4) + shared + 4.0 * (sq(z6) + sq(z7)) + 16.0 * z6 * z7,
        (2.0 * sum + 8.0 * z3 + 4.0 * z4) * z4 + 8.0 * sq(z5) + odd_squares,
        (2.0 * sum + 8.0 * z3 + 12.0 * z4) * z5 + odd_squares,
        odd(z1, z6, z7),
        odd(z2, z7, z6),
    ])
}

/// The Standard Model's terms in 16π² d ln y_t/d ln Q that are neither pure QCD at two loops nor in the Higgs leg.
#[inline(always)]
fn top_beyond_one_loop([g1, g2, g3]: [f64; 3], t: f64, z: f64) -> f64 {
    let two = t * (16.0 * g3 - 5.25 * t - 6.0 * z + 225.0 / 16.0 * g2 + 131.0 / 16.0 * g1)
        + 1.5 * sq(z)
        + g2 * (9.0 * g3 - 5.75 * g2 - 0.75 * g1)
        + g1 * (19.0 / 9.0 * g3 + 1187.0 / 216.0 * g1);
    let three = sq(g3) * (363.764 * t - 619.35 * g3)
        + sq(t) * (58.6028 * t - 157.0 * g3 + 99.0 * z)
        + z * (8.0 * g3 * t + 0.9375 * z * t - 4.5 * sq(z));
    LOOP * (two + LOOP * three)
}

/// Its terms in 16π² dλ/d ln Q that are in neither the top's box nor the Higgs legs.
#[inline(always)]
fn quartic_beyond_one_loop([g1, g2, g3]: [f64; 3], t: f64, z: f64) -> f64 {
    let two = sq(z) * (54.0 * g2 + 18.0 * g1 - 78.0 * z - 72.0 * t)
        + z * t * (24.0 * t + 22.5 * g2 + 85.0 / 6.0 * g1)
        + z * (-9.125 * sq(g2) + 9.75 * g1 * g2 + 629.0 / 24.0 * sq(g1))
        + t * (-16.0 / 3.0 * g1 * t - 4.5 * sq(g2) + 21.0 * g1 * g2 - 9.5 * sq(g1))
        + (sq(g2) * (915.0 * g2 - 289.0 * g1) - sq(g1) * (559.0 * g2 + 379.0 * g1)) / 24.0;
    let three = sq(t) * (-200.804 * sq(g3) + 1001.976 * g3 * t - 972.596 * sq(t))
        + z * t * (713.936 * sq(g3) - 1325.732 * g3 * t - 446.764 * sq(t))
        + sq(z) * (t * (160.77 * g3 + 1768.26 * t) + z * (436.5 * t + 1502.84 * z));
    LOOP * (two + LOOP * three)
}
