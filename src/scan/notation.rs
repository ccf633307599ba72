//! The symbols of particles, inputs and columns.

use super::channels::{FinalState, in_order};
use super::label::{Label, Style, TILDE};
use super::{Aspect, Catalogue, Column, Observable};
use crate::mapper::Input;
use crate::model::{Parity, Particle};
use crate::theories::Parameter as P;

/// A quantity's symbol, and its unit unless that is empty.
#[derive(Clone, Debug, PartialEq)]
pub struct Symbol {
    pub label: Label,
    pub unit: &'static str,
}

impl Symbol {
    /// For an axis or the head of a column.
    pub fn title(self) -> Label {
        if self.unit.is_empty() { self.label } else { self.label + " [" + Label::math(self.unit) + "]" }
    }
}

const GEV: &str = "GeV";

#[derive(Clone, Copy)]
pub struct Notation {
    /// Whether the model has one Higgs boson, which is then called H.
    is_single: bool,
}

impl Notation {
    pub fn of(catalogue: &Catalogue) -> Self {
        Self { is_single: catalogue.has_one_boson() }
    }

    pub fn particle(self, particle: Particle) -> Label {
        let name = if self.is_single && particle == Particle::LIGHT_HIGGS { "H" } else { particle.name() };
        let (name, is_barred) = name.strip_suffix("bar").map_or((name, false), |name| (name, true));
        // The 0 of a neutralino is its charge.
        let (name, charge) = name.split_at(name.trim_end_matches(['+', '-', '*', '0']).len());
        let (letter, index) = name.split_at(name.find(|it: char| it == '_' || it.is_numeric()).unwrap_or(name.len()));
        let letter =
            letter.strip_prefix('~').map_or_else(|| greek(letter), |letter| format!("{}{TILDE}", greek(letter)));
        Label::styled(if is_barred { Style::Bar } else { Style::Math }, &letter)
            + Label::math(&format!("_{{{}}}^{{{charge}}}", greek(index)))
    }

    /// In a decay of `parent`.
    pub fn final_state(self, parent: Particle, state: &FinalState) -> Label {
        let daughters = match state {
            FinalState::Particles(daughters) => daughters,
            FinalState::Sparticles(_, notation) => return Label::math(notation),
        };
        match daughters[..] {
            [a, b] if a == b.anti() && a != b && a.charge_thirds().abs() == 3 => {
                let positive = if a.charge_thirds() > 0 { a } else { b };
                self.particle(positive) + self.particle(positive.anti())
            }
            _ => {
                let is_sum = parent == parent.anti() && !daughters.iter().all(|one| daughters.contains(&one.anti()));
                let label = in_order(daughters).map(|&daughter| self.particle(daughter)).sum();
                if is_sum { with_both_charges(label) } else { label }
            }
        }
    }

    pub fn column(self, column: &Column) -> Symbol {
        let observable = &column.observable;
        let particle = observable.particle().map(|particle| self.particle(particle)).unwrap_or_default();
        let state = observable.particle().zip(observable.final_state());
        let symbol =
            self.observable(observable, particle, state.map(|(parent, state)| self.final_state(parent, state)));
        match column.part {
            Aspect::Value => symbol,
            part => Symbol { label: Self::error(part) + Label::math(" ") + symbol.label, unit: "" },
        }
    }

    pub fn error(part: Aspect) -> Label {
        Label::math(if part == Aspect::Theory { "δ_{th}" } else { "δ_{par}" })
    }

    /// An observable of this kind, with other labels for its particle and its final state.
    pub fn observable(self, observable: &Observable, particle: Label, state: Option<Label>) -> Symbol {
        let of = |name: Label, link: &str| {
            name + "(" + particle.clone() + state.map(|state| Label::math(link) + state).unwrap_or_default() + ")"
        };
        let (label, unit) = match *observable {
            Observable::Mass(it) if it.is_sparticle() => (of(Label::math("m"), ""), GEV),
            Observable::Mass(_) => {
                (Label::math("M") + Label::styled(Style::Sub, &with_both_charges(particle).text()), GEV)
            }
            Observable::Total(_) | Observable::Width(..) => (of(Label::math("Γ"), " → "), GEV),
            Observable::Ratio(..) => (of(Label::plain("BR"), " → "), ""),
            Observable::Coupling(.., None) => (of(Label::math("κ"), ""), ""),
            Observable::Coupling(.., Some(Parity::Even)) => (of(Label::math("κ_S"), ""), ""),
            Observable::Coupling(.., Some(Parity::Odd)) => (of(Label::math("κ_P"), ""), ""),
            Observable::Delta(fermion) => {
                (Label::math(&format!("Δ_{{{}}}", greek(fermion.particle().name().trim_end_matches('-')))), "")
            }
            Observable::Angle(parameter) | Observable::Input(parameter) => return self.parameter(parameter),
        };
        Symbol { label, unit }
    }

    /// An entry keeps its name, unless it is the mass of a Higgs boson.
    pub fn input(self, input: &Input) -> Symbol {
        let name = input.to_string();
        let particle = name.strip_prefix("MASS.").and_then(|code| code.parse().ok()).map(Particle);
        match (input.parameter, particle.filter(|particle| particle.is_parent())) {
            (Some(parameter), _) => self.parameter(parameter),
            (None, Some(particle)) => self.column(&Observable::Mass(particle).into()),
            (None, None) => Symbol { label: Label::plain(&name), unit: "" },
        }
    }

    pub fn parameter(self, parameter: P) -> Symbol {
        let name = parameter.name();
        // Most names are a letter and its subscript, such as MA or At.
        let indexed = |letters: usize| {
            format!("{}_{{{}}}", greek(&name[..letters]), greek(&name[letters..].replace('p', "'").replace("ga", "γ")))
        };
        let (symbol, unit) = match parameter {
            P::HiggsMass if !self.is_single => ("M_h".into(), GEV),
            P::HeavyMass => ("M_H".into(), GEV),
            P::ChargedMass => ("M_{H±}".into(), GEV),
            P::TanBeta => ("tan β".into(), ""),
            P::Mu => ("μ".into(), GEV),
            P::Scale => ("Q".into(), GEV),
            P::GravitinoMass => ("m_{G̃}".into(), GEV),
            P::Alpha => ("α".into(), ""),
            P::SinBetaMinusAlpha => ("sin(β − α)".into(), ""),
            P::CosBetaMinusAlpha => ("cos(β − α)".into(), ""),
            P::M12Squared => ("m_{12}^2".into(), "GeV^2"),
            P::AlphaS => ("α_s(M_Z)".into(), ""),
            P::AlphaZero => ("α(0)".into(), ""),
            P::FermiConstant => (indexed(1), "GeV^{-2}"),
            P::ZWidth => ("Γ_Z".into(), GEV),
            P::WWidth => ("Γ_W".into(), GEV),
            _ if parameter.quartic().is_some() => (indexed("lambda".len()), ""),
            _ if name.starts_with('c') => (indexed(1), ""),
            _ if name.starts_with(['M', 'm', 'A', 'X']) => (indexed(1), GEV),
            _ => (greek(name), ""),
        };
        Symbol { label: Label::math(&symbol), unit }
    }
}

/// Turns the charges + and − into ± and ∓.
fn with_both_charges(Label(characters): Label) -> Label {
    let both = |character| match character {
        '+' => '±',
        '−' => '∓',
        other => other,
    };
    Label(characters.into_iter().map(|(style, character)| (style, both(character))).collect())
}

fn greek(name: &str) -> String {
    let letters = [
        ("gamma", "γ"),
        ("kappa", "κ"),
        ("lambda", "λ"),
        ("chi", "χ"),
        ("tau", "τ"),
        ("mu", "μ"),
        ("nu", "ν"),
        ("'", "′"),
    ];
    letters.iter().fold(name.to_owned(), |text, (name, letter)| text.replace(name, letter))
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    const NOTATION: Notation = Notation { is_single: false };

    #[test]
    fn particles_have_their_symbols() {
        let symbols = [(-5, r"\bar b"), (15, "τ^-"), (-14, r"\bar ν_μ"), (37, "H^+"), (1_000_023, r"\tilde χ_2^0")];
        for (code, symbol) in symbols {
            assert_eq!(NOTATION.particle(Particle(code)), Label::math(symbol));
        }
    }

    #[test]
    fn each_parameter_has_its_own_title() {
        let title = |parameter| NOTATION.parameter(parameter).title().text();
        assert!(P::ALL.iter().copied().map(title).all_unique());
        assert_eq!(
            [P::PseudoscalarMass, P::CouplingTauPrime, P::ContactZPhoton].map(title),
            ["MA [GeV]", "cτ′", "cZγ"]
        );
    }
}
