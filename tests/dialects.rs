//! One spectrum in each dialect gives the same decays; edited ones draw warnings; other models are refused by name.

mod edited;

use edited::{File, assert_close, assert_says, run, widths};
use std::f64::consts::PI;

const SPS1A: &str = include_str!("../slha-examples/sps1a-softsusy.slha");

const WEAK_SCALE: &str = "BLOCK MINPAR\n 3 10\nBLOCK EXTPAR\n 0 -1\n 1 200\n 2 300\n 3 1500\n 11 2000\n 12 500\n 13 0\n \
    23 250\n 26 900\n 31 400\n 32 400\n 33 400\n 34 350\n 35 350\n 36 350\n 41 1500\n 42 1500\n 43 1000\n 44 1500\n \
    45 1500\n 46 1200\n 47 1500\n 48 1500\n 49 1100\n";

const TWO_DOUBLETS: &str =
    "BLOCK MINPAR\n 3 2\n 18 64000\n 20 0.999\n 24 2\nBLOCK MASS\n 25 125\n 35 400\n 36 420\n 37 450\n";

fn edited(edit: impl FnOnce(&mut File)) -> String {
    let mut file = File::new(SPS1A);
    edit(&mut file);
    file.text()
}

/// The edit changes no width and draws no warning.
#[track_caller]
fn assert_harmless(edit: impl FnOnce(&mut File)) {
    assert_close(&widths(&edited(edit), &["--strict"]), &widths(SPS1A, &[]), 1e-6);
}

#[test]
fn no_example_is_called_inconsistent() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/slha-examples")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "slha") {
            let messages = run(&std::fs::read_to_string(&path).unwrap(), &[], 0).messages;
            assert!(!messages.contains("this affects"), "{}: {messages}", path.display());
        }
    }
}

#[test]
fn copies_at_other_scales_are_passed_over() {
    let copy = |scale| {
        format!("BLOCK HMIX Q= {scale}\n 1 99\n 2 3\nBLOCK MSOFT Q= {scale}\n 2 77\nBLOCK AU Q= {scale}\n 3 3 5\n")
    };
    let input = format!("{}{SPS1A}{}", copy("2E16"), copy("91.19"));
    assert_close(&widths(&input, &["--strict"]), &widths(SPS1A, &[]), 1e-9);
}

#[test]
fn signs_of_states_are_conventions() {
    assert_harmless(|file| {
        for name in ["NMIX", "UMIX", "VMIX", "STOPMIX", "SBOTMIX", "STAUMIX"] {
            file.block(name).iter_mut().filter(|(indices, _)| indices[0] == 2).for_each(|(_, value)| *value = -*value);
        }
        *file.block("ALPHA").values_mut().next().unwrap() += PI;
    });
}

#[test]
fn sarah_has_scalar_mixing_vevs_and_positive_masses() {
    assert_harmless(|file| {
        let (sin, cos) = file.take("ALPHA", &[]).sin_cos();
        for (indices, value) in [([1, 1], sin), ([1, 2], -cos), ([2, 1], cos), ([2, 2], sin)] {
            file.set("SCALARMIX", &indices, value);
        }
        let tan_beta = file.take("HMIX", &[2]);
        file.set("HMIX", &[102], 25.0);
        file.set("HMIX", &[103], 25.0 * tan_beta);
        let mass = file.get("MASS", &[1_000_025]);
        assert!(mass < 0.0);
        file.set("MASS", &[1_000_025], -mass);
        for column in 1..=4 {
            let value = file.take("NMIX", &[3, column]);
            file.set("IMNMIX", &[3, column], value);
        }
    });
}

#[test]
fn madgraph_has_fralpha_and_masses_in_place_of_sminputs() {
    assert_harmless(|file| {
        let alpha = file.take("ALPHA", &[]);
        file.set("FRALPHA", &[1], alpha);
        for (index, code) in [(4, 23), (6, 6), (7, 15)] {
            let mass = file.take("SMINPUTS", &[index]);
            file.set("MASS", &[code], mass);
        }
    });
}

/// Rewrites the staus in SLHA2, with the lighter one in the first row, and the soft terms as matrices.
fn to_slha2(file: &mut File) {
    for (row, state) in [(1, 1), (6, 2)] {
        for (column, chirality) in [(3, 1), (6, 2)] {
            let value = file.get("STAUMIX", &[state, chirality]);
            file.set("SELMIX", &[row, column], value);
        }
    }
    [[2, 2], [3, 1], [4, 4], [5, 5]].iter().for_each(|indices| file.set("SELMIX", indices, 1.0));
    file.remove("STAUMIX");
    let (selectron, stau) = (file.get("MASS", &[1_000_011]), file.get("MASS", &[1_000_015]));
    file.set("MASS", &[1_000_011], stau);
    file.set("MASS", &[1_000_015], selectron);
    for (name, first) in [("MSL2", 30), ("MSE2", 33), ("MSQ2", 40), ("MSU2", 43), ("MSD2", 46)] {
        for generation in 1..=3 {
            let mass = file.take("MSOFT", &[first + generation]);
            file.set(name, &[generation, generation], mass * mass);
        }
    }
    for sector in ["U", "D", "E"] {
        let product = file.take(&format!("A{sector}"), &[3, 3]) * file.get(&format!("Y{sector}"), &[3, 3]);
        file.set(&format!("T{sector}"), &[3, 3], product);
    }
}

#[test]
fn slha2_tables_use_the_codes_of_the_file() {
    let exchange = |code: i64| match code.abs() {
        1_000_011 => code.signum() * 1_000_015,
        1_000_015 => code.signum() * 1_000_011,
        _ => code,
    };
    let renamed =
        widths(SPS1A, &[]).into_iter().map(|(codes, width)| (codes.into_iter().map(exchange).collect(), width));
    assert_close(&widths(&edited(to_slha2), &["--strict"]), &renamed.collect(), 1e-6);
}

#[test]
fn the_internal_spectrum_leaves_no_slha2_mixing_behind() {
    let output = run(&edited(to_slha2), &["--spectrum", "cqw"], 0).output;
    assert!(!output.contains("SELMIX") && output.contains("STAUMIX"));
    assert_close(&widths(&output, &[]), &widths(SPS1A, &["--spectrum", "cqw"]), 1e-6);
    assert_eq!(run(&output, &[], 0).output, output);
}

#[test]
fn soft_terms_follow_from_the_spectrum_where_msoft_is_absent() {
    let input = edited(|file| file.remove("MSOFT"));
    assert_says(&input, &[], 0, "derived from the masses and mixing");
    let (derived, given) = (widths(&input, &[]), widths(SPS1A, &[]));
    for channel in [[36, 5, -5], [36, 15, -15], [25, 21, 21]] {
        assert!((derived[&channel[..]] / given[&channel[..]] - 1.0).abs() < 0.01);
    }
}

#[test]
fn the_gluino_takes_the_sign_of_m3() {
    let negative = |mass_too| {
        let negate = |file: &mut File, name, index| *file.block(name).get_mut(&vec![index]).unwrap() *= -1.0;
        let input = edited(|file| {
            negate(file, "MSOFT", 3);
            if mass_too {
                negate(file, "MASS", 1_000_021);
            }
        });
        widths(&input, &[])
    };
    assert_eq!(negative(false), negative(true));
    assert!(negative(true)[&vec![36, 5, -5]] > 1.1 * widths(SPS1A, &[])[&vec![36, 5, -5]]);
}

/// Changes the sign of a mixing angle.
fn mirror(file: &mut File, name: &str) {
    file.block(name).iter_mut().filter(|(indices, _)| indices[0] != indices[1]).for_each(|(_, value)| *value = -*value);
}

#[test]
fn the_sign_of_old_isajet_angles_is_undone() {
    let input = edited(|file| ["STOPMIX", "SBOTMIX", "STAUMIX"].into_iter().for_each(|name| mirror(file, name)));
    assert_says(&input, &[], 0, "ISAJET");
    assert_close(&widths(&input, &[]), &widths(SPS1A, &[]), 1e-9);
}

#[test]
fn the_sign_of_the_stau_angle_alone_is_undone() {
    let input = edited(|file| mirror(file, "STAUMIX"));
    assert_says(&input, &[], 0, "STAUMIX fits");
    assert_close(&widths(&input, &[]), &widths(SPS1A, &[]), 1e-9);
}

#[test]
fn old_isajet_has_tan_beta_in_minpar_4_and_unset_imaginary_parts() {
    let input = edited(|file| {
        let tan_beta = file.take("HMIX", &[2]);
        file.set("MODSEL", &[1], 2.0);
        file.set("MINPAR", &[3], 3.0);
        file.set("MINPAR", &[4], tan_beta);
    });
    let a_top = format!(" 3 3 {:e}", File::new(SPS1A).get("AU", &[3, 3]));
    let followed_by = |word| input.replace(&a_top, &format!("{a_top} {word}"));
    // That tan β is at M_Z, which only the loops of `best` tell from the one in HMIX.
    let earlier = ["--physics", "2018"];
    assert_close(&widths(&followed_by("7.199401757+165"), &earlier), &widths(SPS1A, &earlier), 1e-9);
    assert_says(&followed_by("7.2"), &[], 1, "more than one number");
}

#[test]
fn susy_hit_leaves_zero_bytes_in_spinfo() {
    let zeros = "\0".repeat(100);
    let input = format!("BLOCK SPINFO\n     1   {zeros}   # name\n{SPS1A}");
    assert_eq!(widths(&input, &["--strict"]), widths(SPS1A, &[]));
    assert_says(&format!("# {zeros}\n{SPS1A}"), &[], 1, "binary");
}

#[test]
fn blocks_that_name_the_gut_scale_are_read_only_if_they_fit_the_masses() {
    let at_gut_scale = |m3_factor: f64| {
        edited(|file| {
            *file.block("MSOFT").get_mut(&vec![3]).unwrap() *= m3_factor;
            for (header, _) in &mut file.0 {
                if let Some((name, _)) = header.split_once(" Q=") {
                    *header = format!("{name} Q= 2E16");
                }
            }
        })
    };
    assert_says(&at_gut_scale(1.0), &[], 0, "name the GUT scale");
    let channel = vec![36, 5, -5];
    assert!((widths(&at_gut_scale(1.0), &[])[&channel] / widths(SPS1A, &[])[&channel] - 1.0).abs() < 0.005);
    assert_says(&at_gut_scale(0.4), &[], 0, "At, Ab, Atau: derived");
}

#[test]
fn a_missing_alpha_is_estimated() {
    let input = edited(|file| file.remove("ALPHA"));
    assert_says(&input, &[], 0, "does not give alpha");
    let channel = vec![25, 5, -5];
    assert!((widths(&input, &[])[&channel] / widths(SPS1A, &[])[&channel] - 1.0).abs() < 0.06);
}

#[test]
fn an_input_trilinear_that_does_not_fit_the_stops_yields_to_extpar() {
    assert_harmless(|file| {
        let a_top = file.get("AU", &[3, 3]);
        file.remove("AU");
        file.remove("YU");
        file.set("EXTPAR", &[0], -1.0);
        file.set("EXTPAR", &[11], a_top);
        file.set("TUIN", &[3, 3], 10.0 * a_top);
    });
}

#[test]
fn a_matrix_for_r_parity_violation_beside_nmix_is_passed_over() {
    assert_harmless(|file| file.set("RVNMIX", &[1, 1], 1.0));
}

/// Rewrites SPS1a with the matrices of R-parity violation, in which nothing mixes. The rows are in the order of mass.
fn to_r_parity(file: &mut File, leptons_first: bool) {
    for (name, size) in [("NMIX", 4), ("UMIX", 2), ("VMIX", 2)] {
        let (ours, leptons) = if leptons_first { (3, 0) } else { (0, size) };
        for (indices, value) in file.block(name).clone() {
            file.set(&format!("RV{name}"), &[indices[0] + 3, indices[1] + ours], value);
        }
        (1..=3).for_each(|i| file.set(&format!("RV{name}"), &[i, i + leptons], 1.0));
        file.remove(name);
    }
    let (sin, cos) = file.take("ALPHA", &[]).sin_cos();
    let even =
        [([1, 1], -sin), ([1, 2], cos), ([2, 5], 1.0), ([3, 4], 1.0), ([4, 3], 1.0), ([5, 1], cos), ([5, 2], sin)];
    even.iter().for_each(|(indices, value)| file.set("RVHMIX", indices, *value));
    [[1, 5], [2, 4], [3, 3], [4, 1]].iter().for_each(|indices| file.set("RVAMIX", indices, 1.0));
    [[2, 7], [3, 6], [4, 4], [5, 3], [7, 1]].iter().for_each(|indices| file.set("RVLMIX", indices, 1.0));
    for (indices, value) in file.block("STAUMIX").clone() {
        file.set("RVLMIX", &[5 * indices[0] - 4, 3 * indices[1] + 2], value);
    }
    file.remove("STAUMIX");
    file.remove("ALPHA");
}

#[test]
fn r_parity_violation_without_mixing_is_the_mssm() {
    for leptons_first in [true, false] {
        let input = edited(|file| to_r_parity(file, leptons_first));
        assert_says(&input, &[], 0, "read as the MSSM's");
        assert_close(&widths(&input, &[]), &widths(SPS1A, &[]), 1e-6);
    }
    let mixed = edited(|file| {
        to_r_parity(file, true);
        file.set("RVHMIX", &[1, 3], 0.2);
    });
    assert_says(&mixed, &[], 1, "row 1 of RVHMIX is mixed by 4.0%");
}

#[test]
fn a_sneutrino_with_code_35_gets_no_table_of_a_higgs_boson() {
    let input = edited(|file| {
        to_r_parity(file, true);
        let charged = [37, 1_000_011, 1_000_013, 1_000_015, 2_000_011, 2_000_013, 2_000_015];
        for codes in [&[35, 1_000_012, 1_000_014, 1_000_016][..], &charged] {
            let mut masses: Vec<_> = codes.iter().map(|&code| file.get("MASS", &[code])).collect();
            masses.sort_by(f64::total_cmp);
            codes.iter().zip(masses).for_each(|(&code, mass)| file.set("MASS", &[code], mass));
        }
    });
    let mut of_h = widths(SPS1A, &[]);
    of_h.retain(|codes, _| codes[0] == 25);
    assert_close(&widths(&input, &[]), &of_h, 1e-6);
    let totals = |input: &str| {
        let rows = run(input, &["--format", "csv"], 0).output;
        let cells = |row: &str| row.split(',').map(String::from).collect::<Vec<_>>();
        rows.lines().skip(1).map(cells).map(|row| (vec![row[0].parse().unwrap()], row[3].parse().unwrap())).collect()
    };
    assert_close(&totals(&input), &totals(SPS1A), 1e-6);
    for option in ["--format=pythia", "--format=herwig", "--format=madgraph", "--higgsbounds"] {
        assert_says(&input, &[option], 1, "would take a slepton for a Higgs boson");
    }
}

#[test]
fn madgraph_has_the_pole_mass_of_the_bottom_quark_and_no_scale() {
    // The pole mass is that of MadGraph's card for this point, where m_b(m_b) is 4.25 GeV.
    let input = edited(|file| {
        let alpha = file.take("ALPHA", &[]);
        file.set("FRALPHA", &[1], alpha);
        file.take("SMINPUTS", &[5]);
        file.set("MASS", &[5], 4.889_917);
        file.0.iter_mut().for_each(|(header, _)| header.truncate(header.find(' ').unwrap_or(header.len())));
    });
    let (ours, expected) = (widths(&input, &["--strict"]), widths(SPS1A, &["--set", "mb=4.25"]));
    for channel in [[25, 5, -5], [36, 5, -5], [35, 25, 25]] {
        assert!((ours[&channel[..]] / expected[&channel[..]] - 1.0).abs() < 0.02, "{channel:?}");
    }
}

#[test]
fn sbottoms_may_mix_with_the_pole_mass_of_the_quark() {
    let input = edited(|file| {
        let mixing = 4.9 * (file.get("AD", &[3, 3]) - file.get("HMIX", &[1]) * file.get("HMIX", &[2]));
        file.set("MASS", &[1_000_005], (530.0_f64.powi(2) + mixing).sqrt());
        file.set("MASS", &[2_000_005], (530.0_f64.powi(2) - mixing).sqrt());
        for (indices, sign) in [([1, 1], 1.0), ([1, 2], 1.0), ([2, 1], -1.0), ([2, 2], 1.0)] {
            file.set("SBOTMIX", &indices, sign * 0.5_f64.sqrt());
        }
    });
    assert_eq!(run(&input, &[], 0).messages, "");
}

#[test]
fn light_quark_masses_at_the_z_mass_are_not_used() {
    let standard = "BLOCK MASS\n 25 125\n";
    let input = format!("{standard}BLOCK SMINPUTS\n 23 0.06\n 24 0.63\n");
    assert_says(&input, &[], 0, "SMINPUTS 23 and 24 are not used");
    assert_eq!(widths(&input, &[]), widths(standard, &[]));
}

#[test]
fn the_standard_model_of_sarah_has_parameter_blocks() {
    let standard = "BLOCK MASS\n 25 125\n";
    let input = format!("{standard}BLOCK MINPAR\n 1 0.19\nBLOCK SM\n 2 0.25\nBLOCK HMIX\n 3 247\n");
    assert_eq!(widths(&input, &["--strict"]), widths(standard, &[]));
}

#[test]
fn two_doublets_without_an_angle_take_it_from_the_quartics() {
    let mut file = File::new(&run(TWO_DOUBLETS, &[], 0).output);
    file.remove("ALPHA");
    file.take("MINPAR", &[20]);
    assert_close(&widths(&file.text(), &[]), &widths(TWO_DOUBLETS, &[]), 1e-4);
}

#[test]
fn derived_soft_terms_give_the_same_spectrum_on_a_second_run() {
    let compute = |input: &str| run(input, &["--spectrum", "cqw"], 0).output;
    let first = compute(&edited(|file| file.remove("MSOFT")));
    let without_warnings = |text: &str| text.lines().filter(|line| !line.contains("# warning")).collect::<String>();
    assert_eq!(without_warnings(&compute(&first)), without_warnings(&first));
}

#[test]
fn a_model_without_a_file_has_no_old_values() {
    let output = run("", &["--model", "hmssm", "--set", "MA=400", "--set", "tanb=4"], 0).output;
    assert!(output.contains("# MA (set by the user)") && !output.contains("; was"));
}

#[test]
fn edited_spectra_draw_a_warning() {
    let cases: [(&str, &[i64], f64, &str); 10] = [
        ("SMINPUTS", &[4], 89.4, "M_Z is 89.4"),
        ("MASS", &[37], 300.0, "M(H+) is 300.0"),
        ("MASS", &[35], 600.0, "M_H is 600.0"),
        ("ALPHA", &[], -0.3, "alpha is -0.3"),
        ("NMIX", &[1, 1], 0.5, "NMIX is not orthogonal"),
        ("MASS", &[1_000_037], 1e5, "of the charginos"),
        ("MASS", &[1_000_035], 1e5, "of the neutralinos"),
        ("MASS", &[2_000_006], 1e5, "of the stops"),
        ("MASS", &[1_000_002], 1e5, "first two generations"),
        ("MASS", &[1_000_021], 1e5, "the gluino"),
    ];
    for (name, indices, value, words) in cases {
        assert_says(&edited(|file| file.set(name, indices, value)), &[], 0, words);
    }
}

#[test]
fn refusals_name_their_cause() {
    let cases: [(&str, &[i64], f64, &str); 10] = [
        ("MASS", &[25], -110.0, "MASS 25"),
        ("MASS", &[1_000_006], -400.0, "tachyon"),
        ("HMIX", &[2], -10.0, "HMIX 2"),
        ("SPINFO", &[4], 1.0, "SPINFO 4"),
        ("MASS", &[45], 500.0, "NMHMIX"),
        ("NMIX", &[5, 5], 1.0, "more states"),
        ("CVNMHMIX", &[1, 1], 1.0, "NMSSM with CP violation"),
        ("IMNMIX", &[1, 2], 0.2, "CP violation"),
        ("RVKAPPA", &[3], 10.0, "R-parity"),
        ("HMSSM", &[1], 125.0, "both the hMSSM and the MSSM"),
    ];
    for (name, indices, value, words) in cases {
        assert_says(&edited(|file| file.set(name, indices, value)), &[], 1, words);
    }
    assert_says(&edited(|file| file.remove("NMIX")), &[], 1, "NMIX");
    assert_says("BLOCK MODSEL\n 1 1\nBLOCK MINPAR\n 1 100\n 2 250\n 3 10\n", &[], 1, "spectrum generator");
    assert_says("BLOCK MASS\n 25 125\n 35 90\n 36 250\n 37 250\n", &[], 1, "another model");
    assert_says("BLOCK MASS\n 25 125\n 1000022 100\n", &[], 1, "no mixing and no parameters");
    assert_says("", &[], 1, "empty");
    let mixed = edited(|file| {
        to_slha2(file);
        for (indices, value) in [([2, 2], 0.8), ([2, 4], 0.6), ([4, 2], -0.6), ([4, 4], 0.8)] {
            file.set("SELMIX", &indices, value);
        }
    });
    assert_says(&mixed, &[], 1, "flavour mixing");
}

#[test]
fn a_computed_spectrum_reads_back() {
    let hmssm = "BLOCK HMSSM\n 1 125\n 2 400\n 3 5\n";
    for input in [WEAK_SCALE, TWO_DOUBLETS, hmssm] {
        let output = run(input, &["--strict"], 0).output;
        assert_eq!(run(&output, &[], 0).output, output);
    }
    // Without its comments the file is a given spectrum, in which the heavy bosons' widths stay close.
    let (computed, given) =
        (widths(WEAK_SCALE, &[]), widths(&File::new(&run(WEAK_SCALE, &[], 0).output).text(), &["--strict"]));
    for (channel, width) in computed.iter().filter(|&(_, &width)| width > 0.01) {
        assert!((given[channel] / width - 1.0).abs() < 0.02, "{channel:?}");
    }
}

#[test]
fn a_computed_spectrum_follows_its_input_until_it_is_edited() {
    let output = run(WEAK_SCALE, &[], 0).output;
    let heavier = |text: &str| text.replace(" 26 900\n", " 26 950\n");
    assert_eq!(widths(&heavier(&output), &[]), widths(&heavier(WEAK_SCALE), &[]));
    assert_eq!(widths(&output, &["--set", "MA=950"]), widths(&heavier(WEAK_SCALE), &[]));
    let edited = output.replace("9.00000000E+02   # MA", "9.01000000E+02   # MA");
    assert_says(&edited, &[], 0, "was edited");
}

#[test]
fn set_is_an_edit_of_the_file() {
    let by_hand = widths(&WEAK_SCALE.replace(" 11 2000\n", " 11 1550\n").replace(" 23 250\n", " 23 500\n"), &[]);
    assert_eq!(widths(WEAK_SCALE, &["--set", "xt=1500", "--set", "EXTPAR.23=500"]), by_hand);
    assert_eq!(widths(&WEAK_SCALE.replace(" 26 900\n", ""), &["--set", "MA=900"]), widths(WEAK_SCALE, &[]));
    let output = run(&edited(to_slha2), &["--spectrum", "cqw", "--set", "At=-300", "--set", "MQ3=600"], 0).output;
    assert_close(
        &widths(&output, &[]),
        &widths(SPS1A, &["--spectrum", "cqw", "--set", "At=-300", "--set", "MQ3=600"]),
        1e-6,
    );
}

#[test]
fn set_is_never_without_effect() {
    assert_says(SPS1A, &["--set", "MA=500"], 1, "--spectrum cqw");
    assert_says(SPS1A, &["--set", "MINPAR.1=200"], 1, "no effect");
    assert_says(WEAK_SCALE, &["--set", "MH2=125"], 1, "no input of this model");
    assert_says(TWO_DOUBLETS, &["--set", "lambda3=1"], 1, "no input of this model");
}

#[test]
fn two_doublets_from_masses_or_from_quartics() {
    let mut file = File::new(&run(TWO_DOUBLETS, &[], 0).output);
    file.remove("MASS");
    file.remove("ALPHA");
    assert_close(&widths(&file.text(), &["--strict"]), &widths(TWO_DOUBLETS, &[]), 1e-4);
    let stale = format!("{TWO_DOUBLETS}BLOCK MINPAR\n 13 9\n");
    assert_says(&stale, &[], 0, "MINPAR 13 is 9");
}

#[test]
fn yukawa_types_are_numbered_as_their_program_does() {
    let of_type = |number: u8, more: &str| {
        widths(&(TWO_DOUBLETS.replace(" 24 2\n", &format!(" 24 {number}\n")) + more), &["--physics=2018"])
    };
    let (two, flipped) = (of_type(2, ""), of_type(3, ""));
    let ratio = |channel: [i64; 3]| flipped[&channel[..]] / two[&channel[..]];
    assert!((ratio([36, 5, -5]) - 1.0).abs() < 1e-6 && (16.0 * ratio([36, 15, -15]) - 1.0).abs() < 1e-6);
    assert_eq!(of_type(4, "BLOCK GM2CALCCONFIG\n 0 4\n"), flipped);
}

#[test]
fn one_mass_is_the_standard_model_and_couplings_rescale_it() {
    let input = "BLOCK MASS\n 25 125\n";
    let (standard, rescaled) = (widths(input, &["--strict"]), widths(input, &["--set", "ctau=2", "--set", "elwk=1"]));
    assert!((rescaled[&vec![25, 15, -15]] / standard[&vec![25, 15, -15]] - 4.0).abs() < 1e-6);
    let fermiophobic = widths(&format!("{input}BLOCK HDECAYCOUPLINGS\n 102 1\n"), &[]);
    assert!(!fermiophobic.contains_key(&vec![25, 5, -5]));
    assert_says(&format!("{input}BLOCK HDECAYCOUPLINGS\n 103 1\n"), &[], 1, "mbp");
}

#[test]
fn feynhiggs_gives_tan_beta_at_the_top_mass_before_its_version_2_14_3() {
    let of_version = |version: &str, more: &str| {
        let unscaled = SPS1A.replace("Block hmix Q= 4.66460894e+02", "Block hmix Q= -999");
        widths(&(unscaled.replace("4.1.22", version) + more), &[])
    };
    let (old, new) = (of_version("2.9.5", ""), of_version("2.14.3", ""));
    assert_eq!(old, of_version("2.14.3", "BLOCK HDECAYMSSM\n 3 3\n"));
    assert_eq!(new, of_version("2.9.5", "BLOCK HDECAYMSSM\n 3 0\n"));
    assert_ne!(old, new);
}
