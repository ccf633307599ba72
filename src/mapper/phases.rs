//! The phases of the parameters, which SLHA2 gives as imaginary parts in blocks `IM…`.

use itertools::Itertools;

use super::reader::Reader;
use super::soft_terms::TRILINEARS;
use super::{Key, Source, mixing};
use crate::error::{Error, ErrorKind, Result};
use crate::math::Complex;
use crate::slha::Value;
use crate::theories::extended::Phases;

/// An entry that shows CP violation.
pub type Evidence = Option<(Key, Value)>;

/// The refusal of complex mixing where the parameters are real.
pub fn cp_violation(evidence: String) -> Error {
    Error::new(ErrorKind::Unsupported, format!("this CP violation is not supported ({evidence})")).with_advice(
        "CP violation is read in the MSSM, from a spectrum that states the phases of mu, the gaugino masses and the \
         trilinear couplings, and has no others",
    )
}

/// An imaginary part of a parameter, or mixing of A with h and H.
pub fn evidence(reader: &Reader) -> Result<Evidence> {
    /// The CKM phase induces far less than this through the running.
    const LARGEST_PHASE: f64 = 1e-3;
    let lists = ["IMHMIX", "IMMSOFT", "IMEXTPAR", "IMMINPAR", "IMHMIXIN", "IMMSOFTIN", "IMNMSSMRUN"];
    let lists = lists.into_iter().flat_map(|part| {
        let indices = reader.indices(part).map(|(index, _)| index).filter(|index| (0..100).contains(index)).unique();
        indices.map(move |index| (Key::new(part, index), Key::new(&part[2..], index)))
    });
    let trilinears =
        ["IMAU", "IMAD", "IMAE", "IMTU", "IMTD", "IMTE", "IMAUIN", "IMADIN", "IMAEIN", "IMTUIN", "IMTDIN", "IMTEIN"]
            .map(|part| (Key::matrix(part, 3, 3), Key::matrix(&part[2..], 3, 3)));
    let mixing = [(1, 3), (2, 3)].map(|(i, j)| (Key::matrix("CVHMIX", i, j), Key::matrix("CVHMIX", 3, 3)));
    for (part, real) in lists.chain(trilinears).chain(mixing) {
        if let Some(found) = reader.get(part)?
            && found.value.abs() > LARGEST_PHASE * reader.value(real)?.map_or(1.0, f64::abs).max(1.0)
        {
            return Ok(Some((part, found)));
        }
    }
    Ok(None)
}

/// The phases of the entries whose moduli were read.
pub fn read(reader: &mut Reader) -> Result<Phases> {
    let mut phase = |name: &str, label| {
        let source = reader.origins().iter().find(|origin| origin.name == name).map(|origin| origin.source);
        let Some(Source::Entry { key, .. }) = source else { return Ok(Complex::ONE) };
        let mut phase = mixing::phase(&[reader.complex(key)?]);
        if let Some(places) = TRILINEARS.iter().find(|places| places.product.contains(&key.block)) {
            phase /= mixing::phase(&[reader.complex(Key::matrix(places.yukawa, 3, 3))?]);
        }
        if phase.im != 0.0 {
            reader.record(label, phase.arg(), Source::Derived("in radians, from its imaginary part"));
        }
        Ok::<_, Error>(phase)
    };
    Ok(Phases {
        mu: phase("mu", "phase of mu")?,
        m1: phase("M1", "phase of M1")?,
        m2: phase("M2", "phase of M2")?,
        m3: phase("M3", "phase of M3")?,
        a_top: phase("At", "phase of At")?,
        a_bottom: phase("Ab", "phase of Ab")?,
        a_tau: phase("Atau", "phase of Atau")?,
    })
}
