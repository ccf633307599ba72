//! Why each number is what it is: the inputs, the couplings, and the factors that made each width.

use super::{Report, names, percent};
use crate::decays::{EffectiveCouplings, effective_couplings, gaps};
use crate::model::{Fermion, State};
use itertools::Itertools;

fn figure(name: &str, value: f64, note: impl std::fmt::Display) -> String {
    // Nine digits, as in the file, without the noise of binary fractions.
    let value: f64 = format!("{value:.8e}").parse().unwrap_or(value);
    format!("  {name:<22} {:>16}   {note}", format!("{value:?}")).trim_end().to_owned()
}

impl Report {
    /// Channels with a ratio below `smallest` are only counted.
    pub fn to_explanation(&self, smallest: f64) -> String {
        let mut lines = vec!["Inputs".to_owned()];
        lines.extend(self.origins.iter().map(|origin| figure(origin.name, origin.value, origin.source)));
        lines.push("\nDerived from them".into());
        lines.extend(self.solution.map(|(input, value)| figure(input.name(), value, "solved for, to give MH")));
        self.derived(&mut lines);
        self.light_mass(&mut lines);
        lines.push(
            "\nCouplings relative to the Standard Model (Delta_f resummed; loops as the root of a ratio of widths)"
                .into(),
        );
        self.couplings(&mut lines);
        for (table, _) in self.tables() {
            let (parent, nature) = (table.parent, self.nature(table.parent));
            lines.push(format!("\n{parent} ({}): total width {:.5e} GeV{nature}", parent.0, table.total));
            let (shown, hidden): (Vec<_>, Vec<_>) =
                self.sorted_rows(table, None).into_iter().partition(|row| row.ratio >= smallest);
            for row in shown {
                let (width, shell) = (&row.channel.width, if row.is_off_shell { ", off shell" } else { "" });
                lines.push(format!("  {} -> {}{shell}: ratio {:.5e}", table.parent, row.name(), row.ratio));
                lines.push(format!("      {:<11.5e} GeV  leading order", width.born_value()));
                for (correction, factor) in width.factors() {
                    let factor = if *factor < 1e6 { format!("{factor:.6}") } else { format!("{factor:.5e}") };
                    lines.push(format!("    x {factor:<15}  {} [{}]", correction.description(), correction.source()));
                }
                if !width.factors().is_empty() {
                    lines.push(format!("    = {:<11.5e} GeV", width.value()));
                }
                for gap in gaps(&self.calculation.model, table, row.channel) {
                    lines.push(format!("    not available, about {}: {}", percent(gap.size), gap.description));
                }
            }
            if !hidden.is_empty() {
                lines.push(format!("  and {} with ratios below {smallest:e}", hidden.len()));
            }
        }
        if !self.calculation.warnings.is_empty() {
            lines.push("\nWarnings".into());
            lines.extend(self.calculation.warnings.iter().map(|warning| format!("  {warning}")));
        }
        lines.join("\n") + "\n"
    }

    fn derived(&self, lines: &mut Vec<String>) {
        let model = &self.calculation.model;
        let sm = &model.sm;
        lines.push(figure("v", sm.vev, "from G_F"));
        lines.push(figure("sin^2(theta_W)", sm.sin2_w, "1 - M_W^2/M_Z^2"));
        for quark in [Fermion::Charm, Fermion::Bottom] {
            lines.push(figure(&format!("M_{}", quark.particle()), sm.mass[quark], "pole mass"));
        }
        for State { particle, mass } in model.higgs_bosons() {
            let scale = self.physics.scale_factor * mass;
            let masses = [Fermion::Charm, Fermion::Bottom, Fermion::Top]
                .map(|quark| format!("m_{} = {:.4}", quark.particle(), sm.running_mass(quark, scale).mass));
            lines.push(figure(
                &format!("M_{particle}"),
                mass,
                format!("there alpha_s = {:.5}, {}", sm.qcd.alpha_s(scale), masses.join(", ")),
            ));
        }
        if let Some(sparticles) = model.sparticles().filter(|_| self.physics.resummed_mass) {
            lines.push(figure("Q(tanb)", sparticles.parameters.scale_of_tan_beta(sm), "the scale at which tanb holds"));
        }
        if let Some(doublets) = model.doublets() {
            lines.push(figure(
                "alpha",
                doublets.alpha,
                format!("cos(beta - alpha) = {:.5e}", (doublets.tan_beta.atan() - doublets.alpha).cos()),
            ));
            let quartics = doublets.quartics.0.iter().enumerate();
            lines.extend(quartics.map(|(i, &lambda)| figure(&format!("lambda_{}", i + 1), lambda, "")));
        }
    }

    /// The terms of a resummed M_h², and the parts of its error.
    fn light_mass(&self, lines: &mut Vec<String>) {
        let model = &self.calculation.model;
        let Some(parameters) = model.sparticles().map(|sparticles| &sparticles.parameters) else { return };
        let Some(resummed) = parameters.resummed(&model.sm) else { return };
        lines.push("\nThe mass of h, from effective theories [1307.3536, 1407.4081, 1703.08166, 1805.00867]".into());
        lines.extend(resummed.terms().map(|(name, term)| format!("    {term:>+11.1} GeV^2  {name}")));
        let (mass, error) = (resummed.masses[0], resummed.errors()[0]);
        lines.push(format!("    = ({mass:.3} GeV)^2, with an error of {:.2} GeV:", error.total()));
        let parts = [
            (error.standard, "higher orders in the Standard Model"),
            (error.supersymmetric, "higher orders in the thresholds"),
            (error.suppressed, "powers of v/M"),
        ];
        lines.extend(parts.map(|(part, name)| format!("    {part:>11.2} GeV    {name}")));
        lines.extend(parameters.scheme.light_mass.map(|wanted| match parameters.scheme.solves_for_sfermions {
            true => format!("  MH = {wanted} GeV puts all sfermions at {:.5e} GeV", parameters.scale),
            false if (wanted - mass).abs() < 0.01 => format!("  This is MH = {wanted} GeV"),
            false => format!("  MH = {wanted} GeV takes its place, through a change of lambda_2"),
        }));
    }

    fn couplings(&self, lines: &mut Vec<String>) {
        use Fermion::*;
        let all = effective_couplings(&self.calculation.model, &self.physics);
        lines.push(format!("  {:<14}{}", "", all.iter().map(|boson| format!("{:>14}", boson.particle)).join("")));
        let mut row = |name: String, value: &dyn Fn(&EffectiveCouplings) -> f64| {
            lines.push(format!("  {:<14}{}", name, all.iter().map(|boson| format!("{:>14.6}", value(boson))).join("")));
        };
        for fermion in [Top, Bottom, Charm, Strange, Tau, Muon] {
            let pair = names(&[fermion.particle(), fermion.particle().anti()]);
            if all.iter().all(|boson| boson.fermions[fermion].re == 0.0 || boson.fermions[fermion].im == 0.0) {
                row(pair, &|boson| boson.fermions[fermion].re + boson.fermions[fermion].im);
            } else {
                row(format!("{pair} even"), &|boson| boson.fermions[fermion].re);
                row(format!("{pair} odd"), &|boson| boson.fermions[fermion].im);
            }
        }
        for (index, ([first, second], _)) in all[0].bosons.iter().enumerate() {
            row(names(&[*first, second.anti()]), &|boson| boson.bosons[index].1);
        }
    }
}
