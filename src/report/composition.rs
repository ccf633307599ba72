//! What a neutral boson is made of, where its code and its name tell only its place in the order of masses.

use super::Report;
use crate::math::sq;
use crate::model::Particle;
use crate::theories::extended::Extension;
use itertools::Itertools;

/// Each field's key in JSON, and its name in a text.
const FIELDS: [(&str, &str); 4] = [
    ("standard", "SM-like"),
    ("even_doublet", "CP-even heavy doublet"),
    ("odd_doublet", "CP-odd doublet"),
    ("singlet", "singlet"),
];

impl Report {
    /// The share of each field, under its key and its name, in the NMSSM and with CP violation.
    pub(super) fn composition(&self, particle: Particle) -> Option<[((&'static str, &'static str), f64); 4]> {
        let higgs = &self.calculation.model.sector::<Extension>()?.higgs;
        let boson = higgs.neutral.iter().find(|boson| boson.particle == particle)?;
        let across = higgs.misalignment(boson);
        let [standard, even, odd] = [higgs.gauge(boson), across.re, across.im].map(sq);
        let shares = [standard, even, odd, (1.0 - standard - even - odd).max(0.0)];
        Some(std::array::from_fn(|i| (FIELDS[i], shares[i])))
    }

    /// Such as " (named by mass: 98% singlet, 2% SM-like)", or nothing.
    pub(super) fn nature(&self, particle: Particle) -> String {
        let Some(shares) = self.composition(particle) else { return String::new() };
        let large = shares.into_iter().filter(|share| share.1 > 0.005).sorted_by(|a, b| b.1.total_cmp(&a.1));
        let words = large.map(|((_, name), share)| format!("{:.0}% {name}", 100.0 * share));
        format!(" (named by mass: {})", words.format(", "))
    }
}
