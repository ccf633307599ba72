//! What this program supports, and the signs of a model that several forms ask for.

use itertools::Itertools;

use super::Key;
use super::particles::{self, is_sparticle};
use super::reader::Reader;
use crate::error::{Error, ErrorKind, Result, WarningKind};
use crate::slha::{Block, Entry};

const NMSSM_BLOCKS: &[&str] = &["NMHMIX", "NMAMIX", "NMNMIX", "NMSSMRUN", "CVNMHMIX"];
const MIXING_BLOCKS: &[&str] = &["NMIX", "UMIX", "VMIX", "STOPMIX", "SBOTMIX", "STAUMIX", "USQMIX", "DSQMIX", "SELMIX"];

fn unsupported(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Unsupported, message)
}

pub fn cp_violation(evidence: String) -> Error {
    unsupported(format!("CP violation is not supported ({evidence})"))
        .with_advice("use real parameters, or a program for the complex MSSM such as FeynHiggs or CPsuperH")
}

/// Refuses a document that no form can read.
pub fn check(reader: &mut Reader) -> Result<()> {
    if reader.blocks().next().is_none() {
        return Err(Error::new(ErrorKind::Missing, "the input is empty or holds no SLHA block")
            .with_advice("give a spectrum file, or at least BLOCK MASS with entry 25"));
    }
    refuse_other_models(reader)?;
    pass_on_spinfo(reader)?;
    refuse_phases(reader)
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

fn find_block<'a>(reader: &Reader<'a>, names: &[&str]) -> Option<Block<'a>> {
    reader.blocks().find(|block| names.iter().any(|name| block.is(name)))
}

fn refuse_other_models(reader: &mut Reader) -> Result<()> {
    let nmssm = |evidence: String, line| {
        unsupported(format!("the NMSSM is not supported ({evidence})"))
            .at_line(line)
            .with_advice("use a program for it, such as NMSSMTools or NMSSMCALC")
    };
    if let Some(block) = find_block(reader, NMSSM_BLOCKS) {
        return Err(nmssm(format!("block {}", block.name()), block.line()));
    }
    if let Some((code, line)) = particles::find(reader, |code| matches!(code, 45 | 46 | 1_000_045)) {
        return Err(nmssm(format!("MASS {code}"), line));
    }
    if let Ok(Some(switch)) = reader.get(Key::new("MODSEL", 3)) {
        let has_singlet_terms = reader.indices("EXTPAR").any(|(index, _)| (61..=70).contains(&index));
        if switch.value == 1.0 && (has_singlet_terms || !reader.has("NMIX")) {
            return Err(nmssm("MODSEL 3 is 1".into(), switch.line));
        }
        // SPheno's seesaw models are the MSSM below the scale of their heavy states.
        let is_seesaw = reader.has("SPHENOINFO") && has_spectrum(reader);
        if !matches!(switch.value, 0.0 | 1.0) && !is_seesaw {
            let message = format!(
                "MODSEL 3 is {}, a particle content that the accord does not define: it is ignored",
                switch.value
            );
            reader.warn(WarningKind::Validity, message);
        }
    }
    Ok(())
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
    let text = entries.iter().filter(|entry| entry.has_keys(&[3])).map(words).join("; ");
    if !text.is_empty() {
        reader.warn(WarningKind::Upstream, format!("the spectrum generator warns (SPINFO 3): {text}"));
    }
    Ok(())
}

/// Refuses imaginary parts of the parameters, and mixing of A with h and H.
fn refuse_phases(reader: &Reader) -> Result<()> {
    /// The CKM phase induces far less than this through the running.
    const LARGEST_PHASE: f64 = 1e-3;
    let lists = [("IMHMIX", "HMIX"), ("IMMSOFT", "MSOFT"), ("IMEXTPAR", "EXTPAR"), ("IMMINPAR", "MINPAR")];
    let lists = lists.into_iter().chain([("IMHMIXIN", "HMIXIN"), ("IMMSOFTIN", "MSOFTIN")]).flat_map(|(part, real)| {
        let indices = reader.indices(part).map(|(index, _)| index).filter(|index| (0..100).contains(index)).unique();
        indices.map(move |index| (Key::new(part, index), Key::new(real, index)))
    });
    let trilinears =
        ["IMAU", "IMAD", "IMAE", "IMTU", "IMTD", "IMTE", "IMAUIN", "IMADIN", "IMAEIN", "IMTUIN", "IMTDIN", "IMTEIN"]
            .map(|part| (Key::matrix(part, 3, 3), Key::matrix(&part[2..], 3, 3)));
    let mixing = [(1, 3), (2, 3)].map(|(i, j)| (Key::matrix("CVHMIX", i, j), Key::matrix("CVHMIX", 3, 3)));
    for (part, real) in lists.chain(trilinears).chain(mixing) {
        if let Some(found) = reader.get(part)?
            && found.value.abs() > LARGEST_PHASE * reader.value(real)?.map_or(1.0, f64::abs).max(1.0)
        {
            return Err(cp_violation(format!("{part} is {}", found.value)).at_line(found.line));
        }
    }
    Ok(())
}
