//! What the next program finds in a document: its sparticles, their tables, and what it cannot read.

use itertools::Itertools;

use super::forms::one_boson::COUPLINGS;
use super::own::{self, is_param_card};
use super::particles::is_singlet;
use crate::model::{Particle, State};
use crate::slha::{Block, Decay, Document, NewBlock, NewEntry, parse_number};

/// A sparticle of block MASS, under the file's code.
#[derive(Clone, Copy, Debug)]
pub struct Listed {
    pub particle: Particle,
    /// Without its sign.
    pub mass: f64,
    /// Whether the file gives it channels, or declares it stable.
    pub has_table: bool,
}

/// The sparticles, lightest first.
pub fn sparticles(document: &Document) -> Vec<Listed> {
    // In our param_card a zero stands for any width that is not known.
    let is_stable = |decay: Decay| decay.width() == Ok(0.0) && !is_param_card(document);
    let is_table = |decay: Decay| is_stable(decay) || decay.channels().is_ok_and(|lines| !lines.is_empty());
    let tables = document.decays().filter(|&decay| is_table(decay)).filter_map(|decay| decay.parent().ok());
    let tables = tables.collect_vec();
    let listed = document.blocks_named("MASS").flat_map(Block::entries).filter_map(|entry| {
        let ([code], mass) = (entry.keys()?, entry.number(1).ok()?.abs());
        let particle = Particle(code.try_into().ok()?);
        (code > 1_000_000 && is_known(particle)).then(|| Listed { particle, mass, has_table: tables.contains(&code) })
    });
    listed.unique_by(|listed| listed.particle).sorted_by(|a, b| a.mass.total_cmp(&b.mass)).collect()
}

/// Every sparticle of the MSSM.
pub(super) fn all_sparticles() -> impl Iterator<Item = Particle> {
    (1_000_001..=1_000_039).chain(2_000_001..=2_000_015).map(Particle).filter(|&particle| is_known(particle))
}

fn is_known(particle: Particle) -> bool {
    Particle::named(particle.name()).is_some()
}

/// The lightest sparticle, unless the file violates R-parity.
pub fn stable_sparticle(document: &Document) -> Option<Listed> {
    let is_coupling = |name: String| name.starts_with("RV") && !name.ends_with("MIX");
    let mut couplings = document.blocks().filter(|block| is_coupling(block.name().to_ascii_uppercase()));
    sparticles(document).first().copied().filter(|_| !couplings.any(Block::has_nonzero_entry))
}

pub fn has_block(document: &Document, name: &str) -> bool {
    document.blocks_named(name).any(|block| block.entries().next().is_some())
}

/// Whether the one Higgs boson of a document has couplings of its own.
pub fn has_own_couplings(document: &Document) -> bool {
    has_block(document, COUPLINGS)
}

/// Why Herwig's MSSM would refuse or misread a spectrum. It knows SLHA1 alone.
pub fn obstacle_to_herwig(document: &Document) -> Option<String> {
    const NEEDED: [&str; 9] = ["STOPMIX", "SBOTMIX", "STAUMIX", "ALPHA", "HMIX", "MSOFT", "AU", "AD", "AE"];
    let entries = |name| document.blocks_named(name).flat_map(Block::entries);
    let missing =
        NEEDED.into_iter().find(|name| !has_block(document, name)).map(|name| format!("it lacks block {name}"));
    let switch = || {
        let is_on =
            |&index: &i64| entries("MODSEL").any(|entry| entry.has_keys(&[index]) && entry.number(1) != Ok(0.0));
        (3..=6).find(is_on).map(|index| format!("MODSEL {index} is not zero"))
    };
    let foreign = || {
        let is_foreign = |&code: &i64| {
            !code.try_into().is_ok_and(|code| is_known(Particle(code)) && !is_singlet(code.unsigned_abs().into()))
        };
        let masses = entries("MASS").filter_map(|entry| entry.keys().map(|[code]| code));
        let mut codes = masses.chain(document.decays().filter_map(|decay| decay.parent().ok()));
        codes.find(is_foreign).map(|code| format!("it has a particle {code}"))
    };
    let alpha = || {
        let is_plain =
            |block: Block| block.entries().all(|it| it.line() <= block.line() + 1 && it.words().count() == 1);
        (!document.blocks_named("ALPHA").all(is_plain)).then(|| "alpha does not stand alone below its header".into())
    };
    let fortran = || {
        let mut words = NEEDED.into_iter().chain(["MASS"]).flat_map(entries).flat_map(|entry| entry.words());
        let word = words.find(|word| word.parse::<f64>().is_err() && parse_number(word).is_some())?;
        Some(format!("`{word}` is a number only to Fortran"))
    };
    missing.or_else(switch).or_else(foreign).or_else(alpha).or_else(fortran)
}

/// HiggsTools takes the masses from the last block that is spelled `MASS`, in capitals. If that does not have all
/// those of the Higgs bosons, this appends one that does, but for the masses that are about to be computed.
pub fn repeat_higgs_masses(document: &mut Document, bosons: impl Iterator<Item = State>, are_computed: bool) {
    let masses = bosons.map(|State { particle, mass }| ([i64::from(particle.0)], particle.name(), mass)).collect_vec();
    let find = |block: Block, key: &[i64]| block.entries().find(|entry| entry.has_keys(key)).map(own::is_marked);
    let is_stated = |key: &[i64]| !are_computed || document.blocks_named("MASS").any(|it| find(it, key) == Some(false));
    let stated = masses.iter().filter(|(key, ..)| is_stated(key));
    let is_read = match document.blocks().filter(|block| block.name() == "MASS").last() {
        Some(block) => stated.clone().all(|(key, ..)| find(block, key).is_some()),
        None => document.blocks_named("MASS").next().is_none(),
    };
    if !is_read {
        let entries = stated.map(|(key, name, mass)| NewEntry::exact(key, *mass, name)).collect();
        document.append_block(&NewBlock { name: "MASS", scale: None, comment: "repeated for HiggsTools", entries });
    }
}
