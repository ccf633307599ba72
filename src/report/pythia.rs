//! The settings that Pythia 8 needs beside the SLHA file.

use super::generator::undecayed;
use super::{OffShell, PROGRAM, Report};
use crate::decays::{EffectiveCouplings, effective_couplings};
use crate::mapper;
use crate::math::{Complex, sq};
use crate::model::{Fermion, Parity, Particle};
use crate::slha::NewDecay;
use crate::theories::extended::Extension;
use itertools::Itertools;

/// Pythia ignores the tables of Standard Model particles below this mass in GeV, unless told otherwise.
const MIN_MASS_SM: f64 = 100.0;

/// A cross section that is off by more than this share gets a note with its factor.
const NOTICEABLE: f64 = 0.02;

impl Report {
    pub(super) fn to_pythia(&self, off_shell: OffShell) -> String {
        let model = &self.calculation.model;
        let (light, top) = (self.calculation.tables[0].mass, model.sm.mass[Fermion::Top]);
        let is_standard = model.nearest().doublets().is_none() && !mapper::has_own_couplings(&self.document);
        let title = format!("! Pythia 8 settings for the SLHA output of {PROGRAM}.");
        // With MODSEL in the file, Pythia puts the couplings of the MSSM in place of any settings.
        let has_switch = mapper::has_block(&self.document, "MODSEL");
        let is_inline = self.is_extended() || (has_switch && !is_standard && model.sparticles().is_none());
        let mut lines = if is_inline {
            let reason = "! Its block MODSEL would give Pythia the couplings of the MSSM, so the file is not read, and";
            vec![title, reason.into(), "! its tables stand below.".into(), "SLHA:readFrom = 0".into()]
        } else if self.document.is_event_file() {
            vec![format!("{title} The tables are those in the header of Beams:LHEF."), "SLHA:readFrom = 1".into()]
        } else {
            vec![format!("{title} Add SLHA:file = FILE."), "SLHA:readFrom = 2".into()]
        };
        lines.push("! Pythia ignores MASS 25 and MASS 6.".into());
        lines.extend([format!("25:m0 = {light}"), format!("6:m0 = {top}")]);
        if light <= MIN_MASS_SM {
            lines.push("! Without this, Pythia drops DECAY 25.".into());
            lines.push(format!("SLHA:minMassSM = {}", (light - 1.0).floor()));
        }
        lines.push("! Pythia would cut each line shape at five widths, and lose 6% of the cross section.".into());
        for (mass, table) in self.final_tables(off_shell) {
            // In the far wings of a broad Higgs boson, fixed partial widths would give too many events.
            let limit = if table.parent == 6 { mass } else { (5.0 * table.width).max(0.1 * mass) };
            let reach = (50.0 * table.width).min(limit).min(0.5 * mass);
            lines.extend(
                [("mMin", -reach), ("mMax", reach)].map(|(end, by)| format!("{}:{end} = {}", table.parent, mass + by)),
            );
        }
        if !is_standard {
            lines.extend(self.production(has_switch && !is_inline));
        }
        if is_inline {
            lines.extend(self.pythia_tables(off_shell));
        }
        let has_virtual_top = self.tables().any(|(table, _)| {
            self.rows(table, None).any(|row| row.is_off_shell && row.channel.daughters.contains(&Particle::TOP))
        });
        if has_virtual_top && off_shell == OffShell::TwoBody {
            lines.push("! Two-body lines need a top quark far off its shell.".into());
            lines.push("SLHA:allowUserOverride = on".into());
            lines.push(format!("6:mMin = {}", (model.sm.inputs.m_w + model.sm.mass[Fermion::Bottom]).ceil()));
        }
        lines.join("\n") + "\n"
    }

    /// Whether the model is the NMSSM, or has CP violation.
    fn is_extended(&self) -> bool {
        self.calculation.model.sector::<Extension>().is_some()
    }

    /// The couplings of the `HiggsBSM:` processes. Those that start from gg, γγ or ff̄ alone use the tables instead.
    fn production(&self, is_overwritten: bool) -> Vec<String> {
        let model = &self.calculation.model;
        let all = effective_couplings(model, &self.physics);
        let mut lines = vec!["! Production is by the HiggsBSM: processes.".into(), "Higgs:useBSM = on".into()];
        let of_code = |code| all.iter().zip(model.higgs_bosons()).find(|(boson, _)| boson.particle.0 == code);
        for (name, code) in [("H1", 25), ("H2", 35), ("A3", 36)] {
            let Some((couplings, state)) = of_code(code) else { continue };
            let parity = if name == "A3" { Parity::Odd } else { Parity::Even };
            let part = |coupling: Complex| if self.is_extended() { coupling.norm() } else { parity.of(coupling) };
            let yukawa = |fermion| part(couplings.fermions[fermion]);
            let [down, up, lepton] = [Fermion::Bottom, Fermion::Top, Fermion::Tau].map(yukawa);
            let [(_, w), (_, z), ..] = couplings.bosons;
            let own = [("d", down), ("u", up), ("l", lepton), ("Z", z), ("W", w)];
            lines.extend(own.map(|(to, value)| format!("Higgs{name}:coup2{to} = {value:.8e}")));
            if let Some((odd, _)) = of_code(36).filter(|_| code != 36) {
                let with_z = odd.with_z.iter().find(|(other, _)| other.0 == code).map_or(0.0, |it| it.1);
                // With two doublets the coupling to W and H± is that to Z and A.
                let with_w =
                    self.composition(state.particle).map_or(with_z, |[_, even, odd, _]| (even.1 + odd.1).sqrt());
                lines.push(format!("HiggsA3:coup2{name}Z = {with_z:.8e}"));
                lines.push(format!("HiggsHchg:coup2{name}W = {with_w:.8e}"));
            }
            if self.is_extended() {
                let Complex { re, im } = couplings.fermions[Fermion::Tau];
                lines.push(format!("Higgs{name}:parity = {}", if im.abs() > re.abs() { 2 } else { 1 }));
            }
            if is_overwritten {
                let tree = parity.of(model.vertices(state).yukawa(&model.sm, Fermion::Bottom));
                lines.extend(correction(&format!("gg2{name}bbbar and qqbar2{name}bbbar"), sq(down / tree)));
            }
        }
        if of_code(45).is_some() {
            lines.push("! No process of Pythia makes 45 or 46: take their production from an LHE file.".into());
        }
        let real = if self.is_extended() { effective_couplings(model.nearest(), &self.physics) } else { all };
        if let Some((doublets, odd)) = model.nearest().doublets().zip(real.last()) {
            lines.extend(self.charged_production(
                odd,
                doublets.masses.charged,
                is_overwritten.then_some(doublets.tan_beta),
            ));
        }
        lines.push(
            "! The qg2H1q, qg2H2q and qg2A3q of Pythia 8.317 ignore every coupling: use gg2H1bbbar and its like."
                .into(),
        );
        lines
    }

    /// H± has the Yukawa couplings of A. Pythia knows only those of type II, m_d² tan²β + m_u² cot²β, so it gets the
    /// tan β that comes nearest to ours for t and b, unless it is going to use the file's.
    fn charged_production(&self, odd: &EffectiveCouplings, mass: f64, imposed: Option<f64>) -> Vec<String> {
        let sm = &self.calculation.model.sm;
        let terms = |[up, down]: [Fermion; 2]| {
            let ratio = sq(sm.running_mass(down, mass).mass / sm.running_mass(up, mass).mass);
            (ratio, odd.fermions[up].norm_sqr(), ratio * odd.fermions[down].norm_sqr())
        };
        let (ratio, up, down) = terms([Fermion::Top, Fermion::Bottom]);
        // The roots of ratio·x + 1/x = up + down are `larger` and 1/(ratio·larger), and meet at its minimum.
        let sum = (up + down).max(2.0 * ratio.sqrt());
        let larger = (sum + (sq(sum) - 4.0 * ratio).max(0.0).sqrt()) / (2.0 * ratio);
        let square = imposed.map_or(if down > up { larger } else { (ratio * larger).recip() }, sq);
        let mut lines = vec![format!("HiggsHchg:tanBeta = {:.8e}", square.sqrt())];
        for (process, quarks) in
            [("bg2H+-t", [Fermion::Top, Fermion::Bottom]), ("ffbar2H+-", [Fermion::Charm, Fermion::Strange])]
        {
            let (ratio, up, down) = terms(quarks);
            lines.extend(correction(process, (up + down) / (ratio * square + square.recip())));
        }
        lines
    }

    /// The tables as Pythia would take them from the file.
    fn pythia_tables(&self, off_shell: OffShell) -> Vec<String> {
        let mut lines = Vec::new();
        let sparticles = mapper::sparticles(&self.document).into_iter().filter(|_| self.is_extended()).map(|listed| {
            let code = listed.particle.0.into();
            let table = self.document.decay_of(code).and_then(|decay| NewDecay::copy(decay, |code| code));
            (listed.mass, table.filter(|_| listed.has_table).unwrap_or_else(|| NewDecay::bare(code, 0.0, "")))
        });
        for (mass, table) in sparticles.chain(self.final_tables(off_shell)) {
            let (code, width) = (table.parent, table.width);
            lines.extend([format!("{code}:m0 = {mass}"), format!("{code}:mWidth = {width:.8e}")]);
            if code > 1_000_000 {
                let [least, most] = [-5.0, 5.0].map(|by| (mass + by * width).max(0.0));
                lines.extend([format!("{code}:mMin = {least}"), format!("{code}:mMax = {most}")]);
                lines.push(format!("{code}:mayDecay = {}", if table.lines.is_empty() { "off" } else { "on" }));
            }
            for (index, line) in table.lines.iter().enumerate() {
                let (command, daughters) = (if index == 0 { "oneChannel" } else { "addChannel" }, &line.daughters);
                let is_on = u8::from(line.ratio > 0.0);
                lines.push(format!(
                    "{code}:{command} = {is_on} {:.8e} 100 {}",
                    line.ratio.abs(),
                    daughters.iter().join(" ")
                ));
            }
        }
        lines
    }

    /// What Pythia will get wrong with this file.
    pub(super) fn pythia_warnings(&self) -> Vec<String> {
        let has = |name| mapper::has_block(&self.document, name);
        let fate = match has("MODSEL") && !mapper::is_param_card(&self.document) && !self.is_extended() {
            true => "Pythia computes the decays of only some sparticles",
            false => "with this file Pythia computes no decay of a sparticle",
        };
        let angle = (self.calculation.model.sparticles().is_some()
            && !self.is_extended()
            && has("MODSEL")
            && !has("ALPHA"))
        .then(|| "the file has no block ALPHA, so Pythia produces h and H with wrong couplings; add it".to_owned());
        undecayed(&self.daughters_without_table(), fate).into_iter().chain(angle).collect()
    }
}

/// A note on processes for which Pythia cannot be given our couplings.
fn correction(processes: &str, factor: f64) -> Option<String> {
    ((factor - 1.0).abs() > NOTICEABLE).then(|| {
        format!("! Pythia cannot take our couplings for {processes}: multiply the cross section by {factor:.3e}.")
    })
}
