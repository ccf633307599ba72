//! Every channel that a model can have, whether or not it is open, with a name that is a plain identifier.

use crate::model::{Fermion, Particle};
use crate::physics::Physics;
use crate::spectrum::Theory;
use itertools::{Itertools, iproduct};

/// A final state together with its charge conjugate: the codes without their signs, sorted and padded with zeros.
pub type Key = [u32; 3];

pub fn key(daughters: &[Particle]) -> Key {
    let mut key = [0, 1, 2].map(|place| daughters.get(place).map_or(0, |particle| particle.0.unsigned_abs()));
    key.sort_unstable();
    key
}

/// A channel that may be open somewhere.
pub struct Candidate {
    pub key: Key,
    pub name: String,
    /// The sum to which a decay into sparticles belongs.
    pub family: Option<&'static str>,
}

#[derive(Default)]
struct List(Vec<Candidate>);

impl List {
    fn add(&mut self, daughters: &[Particle], family: Option<&'static str>) {
        let name = daughters.iter().map(|&daughter| tag(daughter)).join("");
        self.0.push(Candidate { key: key(daughters), name, family });
    }

    fn add_all<const N: usize>(&mut self, all: impl IntoIterator<Item = [Particle; N]>, family: Option<&'static str>) {
        all.into_iter().for_each(|daughters| self.add(&daughters, family));
    }
}

/// The particles that decay in a model, in the order of its tables.
pub fn parents(theory: &Theory) -> &'static [Particle] {
    let has_one_boson = matches!(theory, Theory::Standard { .. } | Theory::Modified(_));
    &Particle::PARENTS[..if has_one_boson { 1 } else { Particle::PARENTS.len() }]
}

pub fn candidates(parent: Particle, theory: &Theory, physics: &Physics) -> Vec<Candidate> {
    let mut list = List::default();
    let has_sparticles = matches!(theory, Theory::Mssm(_) | Theory::Spectrum(_));
    match parent {
        Particle::TOP => {
            list.add_all([Particle::W, Particle::CHARGED_HIGGS].map(|boson| [Particle::BOTTOM, boson]), None)
        }
        Particle::CHARGED_HIGGS => {
            charged(&mut list);
            if has_sparticles {
                charged_to_sparticles(&mut list);
            }
        }
        _ => {
            neutral(&mut list, parent, theory, physics);
            if has_sparticles {
                neutral_to_sparticles(&mut list, parent);
            }
        }
    }
    list.0
}

fn neutral(list: &mut List, parent: Particle, theory: &Theory, physics: &Physics) {
    use Fermion::*;
    let [h, heavy, odd, charged, t] = Particle::PARENTS;
    let (w, z, photon) = (Particle::W, Particle::Z, Particle::PHOTON);
    let has_fourth = matches!(theory, Theory::Modified(higgs) if higgs.fourth_generation.is_some());
    let fourth = Fermion::FOURTH_GENERATION.iter().filter(|_| has_fourth);
    list.add_all([Bottom, Tau, Muon, Strange, Charm, Top].iter().chain(fourth).map(|f| [f.particle(); 2]), None);
    list.add_all([[Particle::GLUON; 2], [photon; 2], [z, photon]], None);
    if parent != odd {
        list.add_all([[w; 2], [z; 2]], None);
    }
    if parent == odd {
        list.add_all([[h, z], [heavy, z], [charged, w]], None);
    } else if parents(theory).contains(&odd) {
        list.add_all((parent == heavy).then_some([h; 2]), None);
        list.add_all([[odd; 2], [odd, z], [charged, w], [charged, charged.anti()]], None);
    }
    if physics.heavy_three_body {
        list.add_all([[w, w, z], [t, t, z], [t, Particle::BOTTOM, w]], None);
    }
}

fn charged(list: &mut List) {
    let leptons = [Fermion::Tau, Fermion::Muon, Fermion::Electron].map(|lepton| (lepton, lepton.partner()));
    let quarks = iproduct!(Fermion::UP_QUARKS.into_iter().rev(), Fermion::DOWN_QUARKS.into_iter().rev());
    list.add_all(leptons.into_iter().chain(quarks).map(|(a, b)| [a.particle(), b.particle()]), None);
    list.add_all(Particle::PARENTS[..3].iter().map(|&neutral| [neutral, Particle::W]), None);
}

/// Each pair of these particles, once.
fn pairs(particles: &[Particle]) -> impl Iterator<Item = [Particle; 2]> {
    particles.iter().copied().combinations_with_replacement(2).map(|pair| [pair[0], pair[1]])
}

fn sfermions(fermion: Fermion) -> Vec<Particle> {
    let is_neutrino = fermion.is_up_type() && !fermion.is_quark();
    (0..if is_neutrino { 1 } else { 2 }).map(|state| fermion.sfermion(state)).collect()
}

fn family(fermion: Fermion) -> Option<&'static str> {
    Some(if fermion.is_quark() { "squarks" } else { "sleptons" })
}

fn neutral_to_sparticles(list: &mut List, parent: Particle) {
    list.add_all(pairs(&Particle::CHARGINOS), Some("charginos"));
    list.add_all(pairs(&Particle::NEUTRALINOS), Some("neutralinos"));
    for &fermion in Fermion::KNOWN {
        let states = sfermions(fermion);
        list.add_all(pairs(&states).filter(|[a, b]| a != b || parent != Particle::PSEUDOSCALAR), family(fermion));
    }
    list.add_all(Particle::NEUTRALINOS.map(|neutralino| [neutralino, Particle::GRAVITINO]), Some("gravitino"));
}

fn charged_to_sparticles(list: &mut List) {
    list.add_all(iproduct!(Particle::CHARGINOS, Particle::NEUTRALINOS).map(Into::into), Some("electroweakinos"));
    for &down in Fermion::KNOWN.iter().filter(|fermion| !fermion.is_up_type()) {
        list.add_all(iproduct!(sfermions(down.partner()), sfermions(down)).map(Into::into), family(down));
    }
    list.add_all(Particle::CHARGINOS.map(|chargino| [chargino, Particle::GRAVITINO]), Some("gravitino"));
}

/// A particle's name in letters and digits: `tau`, `nu`, `Hp`, `N1`, `C2`, `st1`, `seL`.
pub fn tag(particle: Particle) -> String {
    let numbered = |letter, all: &[Particle]| Some(format!("{letter}{}", all.iter().position(|&p| p == particle)? + 1));
    let spelled = || match particle.0 {
        12 | 14 | 16 => "nu".to_owned(),
        37 => "Hp".to_owned(),
        -37 => "Hm".to_owned(),
        _ if particle == Particle::GRAVITINO => "G".to_owned(),
        _ => particle.name().replace('~', "s").replace('\'', "p").replace(['_', '+', '-'], ""),
    };
    numbered('N', &Particle::NEUTRALINOS).or_else(|| numbered('C', &Particle::CHARGINOS)).unwrap_or_else(spelled)
}
