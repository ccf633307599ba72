//! What this program supports, and the signs of a model that several forms ask for.

use itertools::Itertools;

use super::Key;
use super::particles::is_sparticle;
use super::reader::Reader;
use crate::error::{Error, ErrorKind, Result, WarningKind};
use crate::slha::{Block, Entry};

const MIXING_BLOCKS: &[&str] = &["NMIX", "UMIX", "VMIX", "STOPMIX", "SBOTMIX", "STAUMIX", "USQMIX", "DSQMIX", "SELMIX"];

/// Refuses a document that no form can read.
pub fn check(reader: &mut Reader) -> Result<()> {
    if reader.blocks().next().is_none() {
        return Err(Error::new(ErrorKind::Missing, "the input is empty or holds no SLHA block")
            .with_advice("give a spectrum file, or at least BLOCK MASS with entry 25"));
    }
    warn_of_particle_content(reader);
    pass_on_spinfo(reader)
}

/// The Standard Model of SARAH and FlexibleSUSY has its own entries in MINPAR, EXTPAR and HMIX.
pub fn is_generated_standard_model(reader: &Reader) -> bool {
    reader.has("SM") && !reader.has("MSOFT") && reader.indices("MASS").any(|(code, _)| code == 25)
}

pub fn has_mixing(reader: &Reader) -> bool {
    MIXING_BLOCKS.iter().any(|name| reader.has(name))
}

/// Whether there are masses or mixing that only a spectrum calculation gives.
pub fn has_spectrum(reader: &Reader) -> bool {
    // The gluino and the gravitino are inputs, and right-handed sneutrinos are placeholders.
    let is_input = |code| matches!(code, 1_000_021 | 1_000_039 | 2_000_012 | 2_000_014 | 2_000_016);
    has_mixing(reader) || reader.indices("MASS").any(|(code, _)| is_sparticle(code) && !is_input(code))
}

fn warn_of_particle_content(reader: &mut Reader) {
    let Ok(Some(switch)) = reader.value(Key::new("MODSEL", 3)) else { return };
    // SPheno's seesaw models are the MSSM below the scale of their heavy states.
    let is_seesaw = || reader.has("SPHENOINFO") && has_spectrum(reader);
    if !matches!(switch, 0.0 | 1.0) && !is_seesaw() {
        let message =
            format!("MODSEL 3 is {switch}, a particle content that the accord does not define: it is ignored");
        reader.warn(WarningKind::Validity, message);
    }
}

/// SPINFO 4 is the spectrum generator's verdict that the point is invalid; SPINFO 3 is its warning.
fn pass_on_spinfo(reader: &mut Reader) -> Result<()> {
    let entries: Vec<_> = reader.named("SPINFO").flat_map(Block::entries).collect();
    let words = |entry: &Entry| match entry.text(1) {
        "" => entry.comment().to_owned(),
        text => text.to_owned(),
    };
    if let Some(entry) = entries.iter().find(|entry| entry.has_keys(&[4])) {
        let message = format!("the spectrum generator declared this point invalid (SPINFO 4: {})", words(entry));
        return Err(Error::new(ErrorKind::Unphysical, message)
            .at_line(entry.line())
            .with_advice("choose another point, or remove the line if you trust the spectrum"));
    }
    // NMSSMTools also lists there the experiments that a point disagrees with, and hardly a point agrees with all.
    let lists_experiments = entries.iter().any(|entry| entry.has_keys(&[1]) && entry.text(1).starts_with("NM"));
    let is_on_spectrum = |text: &String| {
        let doubts = ["landau", "minimum", "uncertainty", "soft masses", "reliable", "converge"];
        !lists_experiments || doubts.iter().any(|word| text.to_ascii_lowercase().contains(word))
    };
    let text = entries.iter().filter(|entry| entry.has_keys(&[3])).map(words).filter(is_on_spectrum).join("; ");
    if !text.is_empty() {
        reader.warn(WarningKind::Upstream, format!("the spectrum generator warns (SPINFO 3): {text}"));
    }
    Ok(())
}
