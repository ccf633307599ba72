//! The NMSSM and CP violation as files: their limits, conventions, dialects, warnings and refusals.

mod common;
mod edited;

use common::{EXAMPLES, example, refusal, tables};
use edited::{File, Run, Widths, assert_close, assert_says, run, widths};
use hdecay_slha::{Model, Options, Slha, Spectrum};
use itertools::{Itertools, iproduct};
use num_complex::Complex64 as Complex;
use serde_json::Value;
use std::f64::consts::SQRT_2;

const NMSSM: &str = include_str!("../slha-examples/nmssm-softsusy.slha");
const PHASES: &str = include_str!("../slha-examples/cp-violating-cpsuperh.slha");
const NEUTRALINOS: [i64; 5] = [1_000_022, 1_000_023, 1_000_025, 1_000_035, 1_000_045];

fn edited(text: &str, edit: impl FnOnce(&mut File)) -> String {
    let mut file = File::new(text.split("Block FOBS").next().unwrap());
    edit(&mut file);
    file.text()
}

/// Without the channels that rounding opens or closes.
fn visible(input: &str, arguments: &[&str]) -> Widths {
    widths(input, arguments).into_iter().filter(|channel| channel.1 > 1e-11).collect()
}

/// The edit changes no width and draws no warning.
#[track_caller]
fn assert_harmless(text: &str, edit: impl FnOnce(&mut File)) {
    assert_close(&visible(&edited(text, edit), &["--strict"]), &visible(&edited(text, |_| ()), &[]), 1e-5);
}

impl File {
    fn set_rows<const N: usize>(&mut self, name: &str, rows: &[[f64; N]]) {
        for (row, i) in rows.iter().zip(1..) {
            row.iter().zip(1..).for_each(|(&value, j)| self.set(name, &[i, j], value));
        }
    }

    fn rename(&mut self, old: &str, new: &str) {
        *self.block(new) = std::mem::take(self.block(old));
        self.remove(old);
    }

    fn scale(&mut self, name: &str, indices: &[i64], factor: f64) {
        *self.block(name).get_mut(indices).unwrap() *= factor;
    }

    /// Multiplies each entry of a complex block by the phase that `angle` gives it.
    fn turn(&mut self, name: &str, angle: impl Fn(&[i64]) -> f64) {
        let imaginary = format!("IM{name}");
        for (indices, real) in self.block(name).clone() {
            let old = Complex::new(real, self.block(&imaginary).get(&indices).copied().unwrap_or(0.0));
            let new = old * Complex::cis(angle(&indices));
            self.set(name, &indices, new.re);
            self.set(&imaginary, &indices, new.im);
        }
    }
}

/// Each example of the MSSM keeps each of its widths to 0.1% when it is rewritten so.
fn assert_limit(rewrite: fn(&mut File), is_virtual: bool) {
    let (mut changed, two_body) = (Vec::new(), ["--off-shell", "two-body"]);
    for name in EXAMPLES {
        let text = edited(&example(name), |file| {
            // SOFTSUSY has exchanged two rows in some, which no program with phases does.
            let text = run(&example(name), &["explain"], 0).output;
            let rows = text.lines().filter_map(|line| line.strip_prefix("  row of NMIX")?.split_whitespace().next());
            if let Some([i, j]) = rows.map(|row| row.parse::<f64>().unwrap() as i64).next_array() {
                for column in 1..=4 {
                    let [first, second] = [i, j].map(|row| file.get("NMIX", &[row, column]));
                    file.set("NMIX", &[i, column], second);
                    file.set("NMIX", &[j, column], first);
                }
            }
        });
        let (rewritten, expected) = (edited(&text, rewrite), widths(&text, &two_body));
        let Run { output, messages } = run(&rewritten, &[], 0);
        assert!(output.contains("named by mass") && !messages.contains("this affects"), "{name}: {messages}");
        let ours = widths(&rewritten, &two_body);
        for channel in expected.keys().merge(ours.keys().filter(|channel| !matches!(channel[0], 45 | 46))).dedup() {
            let [ours, expected] = [&ours, &expected].map(|widths| widths.get(channel).copied().unwrap_or(0.0));
            let mass = |code: &i64| File::new(&text).get("MASS", &[*code]);
            let is_pair = channel.iter().all(|code| [25, 35, 36].contains(code));
            if is_virtual != (is_pair && mass(&channel[0]) < channel[1..].iter().map(mass).sum()) {
                continue;
            }
            // Phases open the decays that CP forbids, with their square.
            if (ours - expected).abs() > if expected > 0.0 { 1e-3 * expected + 1e-10 } else { 1e-4 } {
                changed.push(format!("{name} {channel:?}: {ours:e} against {expected:e}"));
            }
        }
    }
    assert!(changed.is_empty(), "{}", changed.join("\n"));
}

fn add_singlet(file: &mut File) {
    let (sin, cos) = file.take("ALPHA", &[]).sin_cos();
    file.set_rows("NMHMIX", &[[-sin, cos, 0.0], [cos, sin, 0.0], [0.0, 0.0, 1.0]]);
    let (sin, cos) = file.get("HMIX", &[2]).atan().sin_cos();
    file.set_rows("NMAMIX", &[[sin, cos, 0.0], [0.0, 0.0, 1.0]]);
    file.rename("NMIX", "NMNMIX");
    file.set("NMNMIX", &[5, 5], 1.0);
    let mu = file.take("HMIX", &[1]);
    for (index, value) in (1..).zip([1e-5, 2e-5, 100.0, -100.0, mu]) {
        file.set("NMSSMRUN", &[index], value);
    }
    for (code, mass) in [(45, 2900.0), (46, 2700.0), (1_000_045, 4.0 * mu)] {
        file.set("MASS", &[code], mass);
    }
}

fn add_phases(file: &mut File) {
    let mu = file.get("HMIX", &[1]);
    file.set("IMHMIX", &[1], 1.1e-3 * mu);
    file.set_rows("CVHMIX", &[[1.0, 0.0, 1e-7], [0.0, 1.0, 0.0], [-1e-7, 0.0, 1.0]]);
}

#[test]
fn the_nmssm_with_a_decoupled_singlet_is_the_mssm() {
    assert_limit(add_singlet, false);
}

#[test]
fn with_vanishing_phases_the_mssm_is_the_real_one() {
    assert_limit(add_phases, false);
}

#[test]
fn a_virtual_higgs_boson_has_the_same_limits() {
    assert_limit(add_singlet, true);
    assert_limit(add_phases, true);
}

#[test]
fn the_phases_of_states_are_conventions() {
    let flip = |file: &mut File, name: &str, row| {
        file.block(name).iter_mut().filter(|it| it.0[0] == row).for_each(|it| *it.1 *= -1.0)
    };
    assert_harmless(NMSSM, |file| {
        for name in ["NMHMIX", "NMAMIX", "NMNMIX", "UMIX", "STOPMIX"] {
            flip(file, name, 2);
        }
        file.scale("MASS", &[1_000_037], -1.0);
    });
    assert_harmless(PHASES, |file| {
        flip(file, "CVHMIX", 2);
        for name in ["STOPMIX", "SBOTMIX", "STAUMIX", "UMIX"] {
            file.turn(name, |indices| 0.7 * indices[0] as f64);
        }
        file.turn("VMIX", |indices| -0.7 * indices[0] as f64);
        // FeynHiggs has negative masses beside a complex NMIX.
        file.turn("NMIX", |indices| if indices[0] == 1 { std::f64::consts::FRAC_PI_2 } else { 0.0 });
        file.scale("MASS", &[1_000_022], -1.0);
    });
}

#[test]
fn the_phases_of_fields_are_conventions() {
    for angle in [0.4, 2.0] {
        assert_harmless(PHASES, |file| {
            file.turn("EXTPAR", |indices| match indices[0] {
                1..=3 | 11..=13 => angle,
                23 => -angle,
                _ => 0.0,
            });
            ["AU", "AD", "AE"].into_iter().for_each(|name| file.turn(name, |_| angle));
            for (name, gauginos) in [("NMIX", 2), ("UMIX", 1), ("VMIX", 1)] {
                file.turn(name, |indices| if indices[1] <= gauginos { 0.5 * angle } else { -0.5 * angle });
            }
            for name in ["STOPMIX", "SBOTMIX", "STAUMIX"] {
                file.turn(name, |indices| if indices[1] == 2 { -angle } else { 0.0 });
            }
        });
    }
}

#[test]
fn the_sign_of_the_singlet_is_a_convention() {
    assert_harmless(NMSSM, |file| {
        (1..=2).for_each(|index| file.scale("NMSSMRUN", &[index], -1.0));
        for (name, column) in [("NMHMIX", 3), ("NMAMIX", 3), ("NMNMIX", 5)] {
            file.block(name).iter_mut().filter(|it| it.0[1] == column).for_each(|it| *it.1 *= -1.0);
        }
    });
}

#[test]
fn mu_may_be_repeated_or_explicit() {
    let mu = File::new(NMSSM).get("NMSSMRUN", &[5]);
    assert_harmless(NMSSM, |file| file.set("HMIX", &[1], mu));
    for share in [0.5, 0.9] {
        assert_harmless(NMSSM, |file| {
            let singlino = 2.0 * file.get("NMSSMRUN", &[2]) * mu / file.get("NMSSMRUN", &[1]);
            file.set("HMIX", &[1], share * mu);
            file.set("NMSSMRUN", &[5], (1.0 - share) * mu);
            file.set("NMSSMRUN", &[8], share * singlino);
        });
    }
}

#[test]
fn sarah_has_a_goldstone_row_a_vev_and_positive_masses() {
    assert_harmless(NMSSM, |file| {
        file.rename("NMHMIX", "SCALARMIX");
        let [first, second] = [1, 2].map(|i| [1, 2, 3].map(|j| file.take("NMAMIX", &[i, j])));
        let norm = second[0].hypot(second[1]);
        file.set_rows("PSEUDOSCALARMIX", &[[-second[1] / norm, second[0] / norm, 0.0], first, second]);
        let [lambda, kappa] = [1, 2].map(|index| file.get("NMSSMRUN", &[index]));
        (3..)
            .zip([lambda, kappa, SQRT_2 / lambda])
            .for_each(|(index, factor)| file.scale("NMSSMRUN", &[index], factor));
        let negative = 1 + NEUTRALINOS.iter().position(|&code| file.get("MASS", &[code]) < 0.0).unwrap() as i64;
        file.scale("MASS", &[NEUTRALINOS[negative as usize - 1]], -1.0);
        file.turn("NMNMIX", |indices| if indices[0] == negative { std::f64::consts::FRAC_PI_2 } else { 0.0 });
    });
}

#[test]
fn nmhdecay_has_squares_and_blocks_of_its_own() {
    assert_harmless(NMSSM, |file| {
        for (index, (name, place)) in (1..).zip([("L/K", 1), ("L/K", 2), ("AL/AK", 1), ("AL/AK", 2), ("HMIX", 1)]) {
            let value = file.get("NMSSMRUN", &[index]);
            file.set(name, &[place], value);
        }
        file.remove("NMSSMRUN");
        file.block("MSOFT").iter_mut().filter(|it| it.0[0] > 30).for_each(|it| *it.1 *= *it.1);
    });
}

#[test]
fn nmssmtools_lists_experiments_in_spinfo() {
    let with = |note| format!("BLOCK SPINFO\n 1 NMSSMTools\n 3 # {note}\nBLOCK EFFECTIVE_COUPLINGS\n L1 0.1\n{NMSSM}");
    run(&with("Muon magn. mom. more than 2 sigma away"), &["--strict"], 0);
    assert_says(&with("Unphysical global minimum"), &[], 0, "global minimum");
}

/// The value of the last line of `explain` with this name.
fn explained(input: &str, name: &str) -> f64 {
    let text = run(input, &["explain"], 0).output;
    text.lines()
        .filter_map(|line| line.strip_prefix(&format!("  {name} "))?.split_whitespace().next()?.parse().ok())
        .next_back()
        .unwrap()
}

#[test]
fn tan_beta_is_the_one_that_the_mixing_goes_with() {
    let stated = File::new(NMSSM).get("HMIX", &[2]);
    assert_eq!(explained(NMSSM, "tanb"), stated);
    let without = edited(NMSSM, |file| _ = file.take("HMIX", &[2]));
    assert_says(&without, &[], 0, "does not give tanb");
    let implied = explained(&without, "tanb");
    assert!((1.01..1.05).contains(&(implied / stated)), "{implied}");
    assert!((explained(PHASES, "tanb") - 8.0).abs() < 1e-6);
}

#[test]
fn cpsuperh_runs_its_quark_masses_at_leading_order() {
    // The example was made with the m_b(m_t) that goes with m_b(m_b) = 4.18 GeV.
    assert!((explained(PHASES, "mb") - 4.18).abs() < 0.03);
    let set = run(PHASES, &["--set", "mb=4.3"], 0).output;
    assert_eq!(explained(&set, "mb"), 4.3);
}

/// The stops add (6 − |X_t|²/M²) Im(μA_t), times a positive factor, to the element between h and i(sin β, cos β).
#[test]
fn the_mixing_of_parities_has_the_sign_of_the_stop_loop() {
    let mut file = File::new(PHASES.split("Block FOBS").next().unwrap());
    let [mu, a_top] = [23, 11].map(|index| Complex::new(file.get("EXTPAR", &[index]), file.get("IMEXTPAR", &[index])));
    let stops = (6.0 - (a_top - mu.conj() / 8.0).norm_sqr() / file.get("EXTPAR", &[43]).powi(2)) * (mu * a_top).im;
    // The lightest boson has the opposite share of the heavy field, which its coupling to muons shows.
    let output = run(PHASES, &["--higgsbounds"], 0).output;
    let line = output.lines().find(|line| line.ends_with("# h mu- mu-")).unwrap();
    let [even, odd] = line.split_whitespace().map_while(|word| word.parse::<f64>().ok()).next_array().unwrap();
    assert!(stops * even * odd < 0.0, "{line}");
}

#[test]
fn feynhiggs_mixes_the_states_of_the_tree() {
    assert_harmless(PHASES, |file| {
        let (beta, alpha) = (8f64.atan(), -0.13f64);
        let rows = [1, 2, 3].map(|i| {
            let [down, up, odd_down, odd_up] = [1, 2, 3, 4].map(|j| file.take("CVHMIX", &[i, j]));
            [
                alpha.cos() * up - alpha.sin() * down,
                alpha.cos() * down + alpha.sin() * up,
                beta.cos() * odd_up - beta.sin() * odd_down,
            ]
        });
        file.set_rows("CVHMIX", &rows);
        file.set("ALPHA", &[], alpha);
        file.set("HMIX", &[2], 8.00000016);
        file.set("HDECAYMSSM", &[3], 3.0);
    });
}

#[test]
fn without_phases_feynhiggs_still_leaves_the_loops_out_of_alpha() {
    assert_harmless(include_str!("../slha-examples/mh125-softsusy.slha"), |file| {
        let [alpha, m_a, tan_beta] = [("ALPHA", &[][..]), ("MASS", &[36]), ("HMIX", &[2])].map(|(block, keys)| {
            let value = file.take(block, keys);
            file.set(block, keys, value);
            value
        });
        let z = 91.1876f64.powi(2);
        let tree = 0.5 * ((2.0 * tan_beta.atan()).tan() * (m_a * m_a + z) / (m_a * m_a - z)).atan();
        let (sin, cos) = (tree - alpha).sin_cos();
        file.set_rows("CVHMIX", &[[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]]);
        file.set("ALPHA", &[], tree);
        file.set("MODSEL", &[5], 2.0);
    });
}

#[test]
fn edited_spectra_draw_a_warning() {
    let cases: [(&str, &str, &[i64], f64, &str); 14] = [
        (NMSSM, "MASS", &[37], 1.1, "M(H+)"),
        (NMSSM, "MASS", &[35], 2.0, "doublet in the vacuum"),
        (NMSSM, "MASS", &[45], 1.2, "Higgs bosons"),
        (NMSSM, "MASS", &[1_000_024], 1.5, "charginos"),
        (NMSSM, "MASS", &[1_000_006], 0.5, "stops"),
        (NMSSM, "NMSSMRUN", &[1], 0.3, "singlino"),
        (NMSSM, "NMSSMRUN", &[2], 3.0, "singlino's mass"),
        (NMSSM, "NMSSMRUN", &[3], -1.0, "Higgs bosons"),
        (NMSSM, "HMIX", &[2], 1.5, "CP-odd bosons implies"),
        (NMSSM, "NMHMIX", &[3, 2], -1.0, "not orthogonal"),
        (PHASES, "MASS", &[36], 1.2, "Higgs bosons"),
        (PHASES, "IMAU", &[3, 3], -1.0, "stops"),
        (PHASES, "EXTPAR", &[23], -1.0, "for mu"),
        (PHASES, "CVHMIX", &[1, 2], 0.9, "not orthogonal"),
    ];
    for (text, name, indices, factor, words) in cases {
        assert_says(&edited(text, |file| file.scale(name, indices, factor)), &[], 0, words);
    }
    let without_mixing = edited(&example("sps1a-softsusy"), |file| file.set("IMMSOFT", &[3], 300.0));
    assert_says(&without_mixing, &[], 0, "definite CP parity");
}

#[test]
fn refusals_name_their_cause() {
    let cases: [(&str, &str, &[i64], f64, &str); 7] = [
        (NMSSM, "NMSSMRUN", &[1], 0.0, "small lambda"),
        (NMSSM, "MASS", &[46], -300.0, "tachyon"),
        (NMSSM, "IMNMSSMRUN", &[2], 0.1, "NMSSM with CP violation"),
        (NMSSM, "IMNMNMIX", &[1, 2], 0.3, "CP violation"),
        (NMSSM, "NMHMIX", &[4, 4], 1.0, "more states"),
        (PHASES, "EXTPAR", &[31], 10.0, "tachyon"),
        (PHASES, "MASS", &[1_000_024], 0.0, "needs a mass"),
    ];
    for (text, name, indices, value, words) in cases {
        assert_says(&edited(text, |file| file.set(name, indices, value)), &[], 1, words);
    }
    for (text, name) in
        [(NMSSM, "NMAMIX"), (NMSSM, "NMNMIX"), (NMSSM, "NMSSMRUN"), (PHASES, "CVHMIX"), (PHASES, "UMIX")]
    {
        assert_says(&edited(text, |file| file.remove(name)), &[], 1, name);
    }
    assert_says(&edited(NMSSM, |file| file.block("NMAMIX").retain(|indices, _| indices[0] == 1)), &[], 1, "boson 46");
    for text in [NMSSM, PHASES] {
        let input = edited(text, |file| file.0.retain(|block| block.0.contains("PAR") || block.0 == "MODSEL"));
        assert_says(&input, &[], 1, "spectrum generator");
        for options in
            [["--spectrum", "internal"], ["--set", "mu=300"], ["--set", "IMEXTPAR.1=50"], ["--set", "MA=500"]]
        {
            assert!(refusal(1, &options, text).contains("spectrum generator"), "{options:?}");
        }
        for format in ["herwig", "madgraph"] {
            assert!(refusal(1, &["--format", format], text).contains("no singlet and no CP violation"));
        }
    }
}

#[test]
fn a_mass_can_be_set_like_any_entry() {
    let by_hand = edited(NMSSM, |file| file.set("MASS", &[36], 50.0));
    assert_close(&widths(NMSSM, &["--set", "MASS.36=50"]), &widths(&by_hand, &[]), 1e-7);
}

#[test]
fn every_boson_gets_a_table_and_a_second_run_changes_nothing() {
    let old = "DECAY 45 1.0\n 1.0 2 5 -5\nDECAY 46 1.0\n 1.0 2 5 -5\n";
    for ((text, own), option) in
        iproduct!([(NMSSM, true), (PHASES, false)], ["--quiet", "--higgsbounds", "--uncertainty"])
    {
        let output = run(&format!("{text}{old}"), &[option], 0).output;
        assert_eq!(run(&output, &[option], 0).output, output);
        let tables = tables(&output);
        assert_eq!(tables.keys().filter(|&&code| code < 100).copied().collect_vec(), [6, 25, 35, 36, 37, 45, 46]);
        assert_eq!([45, 46].map(|code| tables[&code].1.len() > 1), [own; 2]);
        assert!(tables.values().all(|(_, lines)| lines.is_empty() || (lines.values().sum::<f64>() - 1.0).abs() < 1e-7));
    }
    // CPsuperH omits the masses of the first two generations.
    assert!(
        File::new(run(PHASES, &[], 0).output.split("Block FOBS").next().unwrap()).get("MASS", &[2_000_011]) > 100.0
    );
}

#[test]
fn the_outputs_say_what_each_boson_is_and_what_its_widths_lack() {
    let json: Value = serde_json::from_str(&run(NMSSM, &["--format", "json"], 0).output).unwrap();
    let shares = |key| {
        json["particles"].as_array().unwrap().iter().filter_map(|it| it["composition"][key].as_f64()).sum::<f64>()
    };
    for (key, fields) in [("standard", 1.0), ("even_doublet", 1.0), ("odd_doublet", 1.0), ("singlet", 2.0)] {
        assert!((shares(key) - fields).abs() < 1e-6, "{key}");
    }
    assert!(run(NMSSM, &["explain"], 0).output.contains("not available, about"));
    assert!(run(PHASES, &["explain"], 0).output.contains("b bbar odd"));
    let model = Model::from_slha(&Slha::parse(NMSSM).unwrap(), Spectrum::Auto).unwrap();
    let ratio = model.decays(&Options::default()).unwrap().ratio(46, &[35, 36]).unwrap();
    assert!((ratio / tables(&run(NMSSM, &[], 0).output)[&46].1[&vec![35, 36]] - 1.0).abs() < 1e-7);
}
