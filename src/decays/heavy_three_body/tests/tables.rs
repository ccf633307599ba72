//! The channels as they enter a boson's table.

use super::{QuarkPair, doublets, standard};
use crate::decays::{Context, DecayTable, compute, dalitz};
use crate::model::{Fermion, Model, Particle};
use crate::physics::Physics;
use approx::assert_relative_eq;

const WITH: Physics = {
    let mut physics = Physics::BEST;
    physics.heavy_three_body = true;
    physics
};

fn table(model: &Model, physics: &Physics, boson: usize) -> DecayTable {
    compute(model, physics, &mut Vec::new()).unwrap().swap_remove(boson)
}

fn three_body(table: &DecayTable) -> usize {
    table.channels.iter().filter(|channel| channel.daughters.len() == 3).count()
}

#[test]
fn the_channels_count_only_on_request() {
    let model = standard(1000.0);
    let (without, with) = (table(&model, &Physics::BEST, 0), table(&model, &WITH, 0));
    assert_eq!((three_body(&without), three_body(&with)), (0, 4));
    assert!((1.02..1.06).contains(&(with.total / without.total)));
    assert_eq!(table(&standard(125.0), &WITH, 0).total, table(&standard(125.0), &Physics::BEST, 0).total);
}

#[test]
fn a_negative_remainder_lowers_the_two_body_widths() {
    let tops = [Particle::TOP, Particle::TOP.anti()];
    let cascade = [Particle::HEAVY_HIGGS, Particle::Z];
    for (masses, lowered) in [([400.0; 3], tops), ([400.0, 600.0, 600.0], cascade)] {
        let model = doublets(0.0, masses);
        let (without, with) = (table(&model, &Physics::BEST, 2), table(&model, &WITH, 2));
        let higgs = &model.neutral[2];
        let remainder =
            QuarkPair::top_top_z(&model, higgs).remainder() + 2.0 * QuarkPair::top_bottom_w(&model, higgs).remainder();
        assert_eq!(three_body(&with), 0);
        assert!(with.width(&lowered) < without.width(&lowered));
        assert_relative_eq!(with.total - without.total, remainder, max_relative = 1e-9);
    }
}

#[test]
fn the_total_width_has_no_step_at_any_threshold() {
    let sm = standard(125.0).sm;
    let (top, w, z) = (sm.mass[Fermion::Top], sm.inputs.m_w, sm.inputs.m_z);
    let above = [2.0 * top, 2.0 * top + 5.0, 2.0 * top + z, 2.0 * w + z, 300.0 + w, 400.0 + z];
    for mass in above {
        let total = |mass| table(&doublets(0.2, [mass, 400.0, 300.0]), &WITH, 1).total;
        assert_relative_eq!(total(mass - 1e-6), total(mass + 1e-6), max_relative = 1e-4);
    }
}

#[test]
fn below_threshold_it_is_the_off_shell_top_pair() {
    let model = doublets(0.3, [300.0, 300.0, 400.0]);
    let context = Context::new(&model, &Physics::BEST, &mut Vec::new());
    for higgs in &model.neutral[1..] {
        let mut sm = model.sm.clone();
        sm.inputs.ckm[2][2] = 1.0;
        let mut process = QuarkPair::top_bottom_w(&Model { sm, ..model.clone() }, higgs);
        // The off-shell top pair takes the bottom quark's pole mass.
        let rise = model.sm.mass[Fermion::Bottom] / process.masses[1];
        process.masses[1] *= rise;
        process.yukawas[1] = process.yukawas[1].map(|y| rise * y);
        process.exchanges[0].coupling[1] *= rise;
        let off_shell = dalitz::top_bottom_w(&context, higgs, higgs.mass);
        assert_relative_eq!(2.0 * process.remainder(), off_shell, max_relative = 2e-3);
    }
}
