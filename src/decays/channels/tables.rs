//! The tables of a model: one channel for each vertex at each Higgs boson.

use super::{cascades, charged_fermions, fermions, sparticles, top, vectors};
use crate::decays::context::Context;
use crate::decays::corrections::susy::higgs_pair_loop;
use crate::decays::loop_induced::Loops;
use crate::decays::off_shell::heavy_three_body;
use crate::decays::{Daughters, DecayTable, Width, gaps, validity};
use crate::error::{Result, Warning};
use crate::model::{Lagrangian, Particle, State, Structure, Vertex, Vertices};
use crate::physics::{Correction, Switches};

/// The context of a point, and the table of the top quark, whose width the context holds.
pub fn prepare<'a>(
    model: &'a Lagrangian,
    physics: &'a Switches,
    warnings: &mut Vec<Warning>,
) -> (Context<'a>, DecayTable) {
    let mut context = Context::new(model, physics, warnings);
    let top = top::decays(&context);
    context.top_width = top.total;
    (context, top)
}

/// The tables of every Higgs boson of `model`, then that of the top quark if there is a charged one.
pub fn compute(model: &Lagrangian, physics: &Switches, warnings: &mut Vec<Warning>) -> Result<Vec<DecayTable>> {
    let (context, top) = prepare(model, physics, warnings);
    validity::check(&context, warnings);
    let mut tables = Vec::with_capacity(context.bosons.len() + 1);
    for higgs in &context.bosons {
        tables.push(table(&context, higgs, warnings).checked(warnings)?);
    }
    validity::check_thresholds(&context, warnings);
    if model.charged_bosons().next().is_some() {
        tables.push(top.checked(warnings)?);
    }
    tables.iter().for_each(|table| validity::check_control(table, warnings));
    gaps::check(model, &tables, warnings);
    Ok(tables)
}

/// The table of the top quark, for the programs that ask for it with one doublet too.
pub fn top_quark(model: &Lagrangian, physics: &Switches) -> Result<DecayTable> {
    prepare(model, physics, &mut Vec::new()).1.checked(&mut Vec::new())
}

/// The parents of [`compute`], each with every channel that it may have, whether or not it is open.
pub fn possible_channels(model: &Lagrangian, physics: &Switches) -> Vec<(Particle, Vec<Daughters>)> {
    let of_boson = |higgs: State| {
        let vertices = model.vertices(higgs);
        let (ordinary, with_sparticles) = vertices.split();
        let daughters = |vertex: &Vertex| vertex.particles().into_iter().collect::<Daughters>();
        let three_body =
            heavy_three_body::CHANNELS.into_iter().filter(|_| physics.heavy_three_body && vertices.is_neutral());
        let all = ordinary
            .iter()
            .map(daughters)
            .chain(three_body.map(Daughters::from))
            .chain(with_sparticles.iter().map(daughters));
        (
            higgs.particle,
            all.filter(|daughters| !daughters.iter().any(|daughter| daughter.is_never_below(higgs.particle))).collect(),
        )
    };
    let of_top = top::bosons(model).map(|boson| [Particle::BOTTOM, boson].into_iter().collect()).collect();
    model.higgs_bosons().map(of_boson).chain(model.charged_bosons().next().map(|_| (Particle::TOP, of_top))).collect()
}

/// Room for the channels of most tables, so that they are allocated once.
const USUAL_CHANNELS: usize = 40;

fn table(context: &Context, higgs: &Vertices, warnings: &mut Vec<Warning>) -> DecayTable {
    let mut table = DecayTable::new(higgs.particle, higgs.mass, USUAL_CHANNELS);
    let (ordinary, with_sparticles) = higgs.split();
    let effective = higgs.is_neutral().then(|| context.effective(higgs)).flatten();
    let neutral = higgs.is_neutral().then(|| {
        let loops = Loops::new(context, effective.as_ref().unwrap_or(higgs));
        (loops.gluons(), fermions::FermionDecay::new(context, higgs, higgs.mass), loops)
    });
    let without_delta = effective.as_ref().map(|_| Loops::without_sparticles(context, higgs));
    for vertex in ordinary {
        let width = match (vertex.structure, &neutral) {
            (Structure::Sff, Some(((_, splitting), decay, _))) => decay.width(vertex, splitting),
            (Structure::Sff, None) => charged_fermions::width(context, higgs, vertex),
            (Structure::FieldStrengths, Some(((gluons, _), _, loops))) => {
                let first = vertex.legs[0].particle;
                let width = match first {
                    Particle::GLUON => gluons.clone(),
                    Particle::PHOTON => loops.photons(),
                    _ => loops.z_photon(),
                };
                match &without_delta {
                    Some(loops) => width.starting_from(loops.born(first), Correction::LoopYukawa),
                    None => width,
                }
            }
            (Structure::Svv, _) => vectors::width(context, higgs, vertex),
            (Structure::Sss, _) => cascades::pair(context, higgs, vertex),
            (Structure::Ssv, _) => cascades::with_vector(context, higgs, vertex),
            _ => Width::default(),
        };
        table.add(vertex.particles(), width);
    }
    if context.physics.heavy_three_body && higgs.is_neutral() {
        heavy_three_body::add(&mut table, context, higgs);
    }
    sparticles::add(&mut table, context, higgs, with_sparticles, warnings);
    table.standard_share = context.standard_share(higgs);
    higgs_pair_loop::check(&table, warnings);
    validity::check_gluons(&table, warnings);
    validity::check_small_couplings(&table, context.model.electroweak, warnings);
    table
}
