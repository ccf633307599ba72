//! Sfermions, from the 2×2 matrices of SLHA1 or the 6×6 matrices of SLHA2.

use super::Key;
use super::mixing::mass_matrix;
use super::mixing::{self, Mixing, NEGLIGIBLE_PHASE};
use super::phases::cp_violation;
use super::reader::Reader;
use crate::error::{Error, ErrorKind, Result, WarningKind};
use crate::math::{Complex, Matrix2, sq};
use crate::model::Fermion::{self, *};
use crate::model::{ByFermion, Particle};
use crate::theories::mssm::SfermionPair;

/// The PDG codes that a file gives to the sfermions. In SLHA2 they follow the order of mass and not the flavour, so
/// that the lighter stop is often 1000002.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SfermionCodes {
    renamed: Vec<(Particle, Particle)>,
    /// With R-parity violation, sleptons can have the codes of H, A and H±.
    pub(super) is_renumbered: bool,
}

impl SfermionCodes {
    /// Whether the table of `parent` means the same under the codes of the file.
    pub fn fits(&self, parent: Particle) -> bool {
        !self.is_renumbered || parent.0 == 25
    }

    /// Refuses a file in which the code of a Higgs boson belongs to a slepton.
    pub fn require_usual(&self) -> Result<()> {
        let message = "this spectrum with R-parity violation numbers its scalars by mass, so that a generator or \
                       HiggsTools would take a slepton for a Higgs boson";
        let advice = "use --format table, json or csv, or a spectrum in which H, A and H+ have the codes 35, 36 and 37";
        if self.is_renumbered { Err(Error::new(ErrorKind::Unsupported, message).with_advice(advice)) } else { Ok(()) }
    }

    /// The file's code for a particle of the model.
    pub fn in_file(&self, particle: Particle) -> Particle {
        let renamed = self.renamed.iter().find(|(ours, _)| ours.0 == particle.0.abs());
        renamed.map_or(particle, |(_, theirs)| Particle(theirs.0 * particle.0.signum()))
    }
}

/// The sfermions of one charge. Each block is named by its imaginary companion.
struct Flavours {
    fermions: [Fermion; 3],
    /// By generation. Only FlexibleSUSY writes the first two.
    pairs: [&'static str; 3],
    flavour: &'static str,
    affected: &'static str,
}

const SECTORS: [Flavours; 3] = [
    Flavours {
        fermions: [Up, Charm, Top],
        pairs: ["IMSUPMIX", "IMSCHARMMIX", "IMSTOPMIX"],
        flavour: "IMUSQMIX",
        affected: channels(Top),
    },
    Flavours {
        fermions: [Down, Strange, Bottom],
        pairs: ["IMSDOWNMIX", "IMSSTRMIX", "IMSBOTMIX"],
        flavour: "IMDSQMIX",
        affected: channels(Bottom),
    },
    Flavours {
        fermions: [Electron, Muon, Tau],
        pairs: ["IMSELEMIX", "IMSMUMIX", "IMSTAUMIX"],
        flavour: "IMSELMIX",
        affected: channels(Tau),
    },
];

const NEUTRINOS: [Fermion; 3] = [ElectronNeutrino, MuonNeutrino, TauNeutrino];

/// By [`Fermion`] and state.
#[rustfmt::skip]
const NAMES: [[&str; 2]; 12] = [
    ["m(~d_L)", "m(~d_R)"], ["m(~u_L)", "m(~u_R)"], ["m(~s_L)", "m(~s_R)"], ["m(~c_L)", "m(~c_R)"],
    ["m(~b_1)", "m(~b_2)"], ["m(~t_1)", "m(~t_2)"], ["m(~e_L)", "m(~e_R)"], ["m(~nu_e)", ""],
    ["m(~mu_L)", "m(~mu_R)"], ["m(~nu_mu)", ""], ["m(~tau_1)", "m(~tau_2)"], ["m(~nu_tau)", ""],
];

/// The channels that depend on a third-generation pair.
pub const fn channels(fermion: Fermion) -> &'static str {
    match fermion {
        Top => "the decays into stops, gg, gamma gamma, bb and hh",
        Bottom => "the decays into sbottoms, gg and bb",
        _ => "the decays into staus, gamma gamma and tau tau",
    }
}

/// For each generation, the rows of a flavour matrix that hold its two states.
type Assignment = [[usize; 2]; 3];

/// The code of the state in a row of a flavour matrix.
fn code_of_row(fermions: &[Fermion; 3], row: usize) -> Particle {
    fermions[row % 3].sfermion(row / 3)
}

/// What a spectrum with CP violation has beside the real pairs.
pub struct WithPhases {
    /// Whether MASS omits the first two generations, whose masses are then left infinite.
    pub lacks_light: bool,
    /// The phase of the right-handed column of each pair's mixing.
    pub turns: ByFermion<Complex>,
}

struct States<'r, 'a> {
    reader: &'r mut Reader<'a>,
    codes: &'r mut SfermionCodes,
    complex: Option<&'r mut WithPhases>,
}

impl States<'_, '_> {
    /// The mass of a state of the model, which the file lists under `code`.
    fn mass(&mut self, fermion: Fermion, state: usize, code: Particle) -> Result<f64> {
        let is_third = matches!(fermion, Top | Bottom | Tau | TauNeutrino);
        if !is_third && self.complex.as_ref().is_some_and(|complex| complex.lacks_light) {
            return Ok(f64::INFINITY);
        }
        if code != fermion.sfermion(state) {
            self.codes.renamed.push((fermion.sfermion(state), code));
        }
        let key = Key::new("MASS", code.0.into());
        let mass = self.reader.require(NAMES[fermion as usize][state], key, self.reader.incomplete())?;
        if !(1e-3..1e20).contains(&mass) {
            return Err(self.reader.reject_last("a sfermion needs a positive mass; a negative one means a tachyon"));
        }
        Ok(mass)
    }

    /// The mixing of the partners of `fermions`, without the phases of its right-handed columns.
    fn mixing<const N: usize>(
        &mut self,
        block: &'static str,
        fermions: &[Fermion],
        affected: &str,
    ) -> Result<Mixing<N>> {
        let mut matrix = mixing::complex::<N, N>(self.reader, block, affected)?;
        if let Some(complex) = &mut self.complex {
            for (left, &fermion) in fermions.iter().enumerate() {
                let products = matrix.map(|row| row[left].conj() * row[left + N / 2]);
                complex.turns[fermion] = mixing::phase(&products);
                matrix.iter_mut().for_each(|row| row[left + N / 2] *= complex.turns[fermion].conj());
            }
        }
        Ok(Mixing::new(matrix))
    }

    fn pair(&mut self, fermion: Fermion, codes: [Particle; 2], mixing: Matrix2) -> Result<SfermionPair> {
        if matches!(fermion, Top | Bottom | Tau) {
            let mass = [self.mass(fermion, 0, codes[0])?, self.mass(fermion, 1, codes[1])?];
            return Ok(SfermionPair { mixing, ..SfermionPair::unmixed(mass[0], mass[1]) });
        }
        let left = usize::from(mixing[0][0].abs() < mixing[1][0].abs());
        Ok(SfermionPair::unmixed(self.mass(fermion, 0, codes[left])?, self.mass(fermion, 1, codes[1 - left])?))
    }

    /// The pairs of a sector in which each generation has its own codes.
    fn by_generation(&mut self, sector: &Flavours, pairs: &mut ByFermion<SfermionPair>) -> Result<()> {
        for (generation, (fermion, block)) in sector.fermions.into_iter().zip(sector.pairs).enumerate() {
            let mut rows = [[1.0, 0.0], [0.0, 1.0]];
            if generation == 2 || self.reader.has(&block[2..]) {
                let mixing = self.mixing::<2>(block, &[fermion], sector.affected)?;
                if mixing.imaginary > NEGLIGIBLE_PHASE {
                    return Err(cp_violation(format!("{block} leaves an imaginary part of {:.3}", mixing.imaginary)));
                }
                rows = mixing.rows;
            }
            pairs[fermion] = self.pair(fermion, [0, 1].map(|state| fermion.sfermion(state)), rows)?;
        }
        Ok(())
    }

    /// The pairs of a sector, from its flavour matrix if that describes the states in MASS; then `true`.
    fn sector(&mut self, sector: &Flavours, pairs: &mut ByFermion<SfermionPair>) -> Result<bool> {
        if self.reader.has(&sector.flavour[2..]) {
            let mixing = self.mixing::<6>(sector.flavour, &sector.fermions, sector.affected)?;
            let assignment = assign(&mixing.rows);
            // Beside an SLHA1 matrix, one in another order is left over from an earlier program.
            if !self.reader.has(&sector.pairs[2][2..]) || assignment == [[0, 3], [1, 4], [2, 5]] {
                for (generation, (fermion, rows)) in sector.fermions.into_iter().zip(assignment).enumerate() {
                    let part = rows.map(|row| [mixing.rows[row][generation], mixing.rows[row][generation + 3]]);
                    let codes = rows.map(|row| code_of_row(&sector.fermions, row));
                    pairs[fermion] = self.pair(fermion, codes, nearest_orthogonal(part))?;
                }
                check_flavour(self.reader, sector, &mixing, assignment)?;
                return Ok(true);
            }
        }
        self.by_generation(sector, pairs).map(|()| false)
    }

    fn sneutrinos(&mut self, has_flavour_matrix: bool, pairs: &mut ByFermion<SfermionPair>) -> Result<()> {
        let mut rows = [0, 1, 2];
        if has_flavour_matrix && self.reader.has("SNUMIX") {
            let matrix = mixing::read::<3>(self.reader, "IMSNUMIX", "the decays into sneutrinos")?.rows;
            for generation in [2, 1] {
                rows[..=generation]
                    .sort_by(|&a, &b| matrix[a][generation].abs().total_cmp(&matrix[b][generation].abs()));
            }
        }
        for (neutrino, row) in NEUTRINOS.into_iter().zip(rows) {
            pairs[neutrino] =
                SfermionPair::unmixed(self.mass(neutrino, 0, code_of_row(&NEUTRINOS, row))?, f64::INFINITY);
        }
        Ok(())
    }
}

/// All sfermions, without their fermion masses and trilinear couplings.
pub fn read(
    reader: &mut Reader,
    codes: &mut SfermionCodes,
    complex: Option<&mut WithPhases>,
) -> Result<ByFermion<SfermionPair>> {
    let mut pairs = ByFermion::from_fn(|_| SfermionPair::unmixed(f64::INFINITY, f64::INFINITY));
    let mut states = States { reader, codes, complex };
    let [ups, downs, sleptons] = &SECTORS;
    states.sector(ups, &mut pairs)?;
    states.sector(downs, &mut pairs)?;
    let has_flavour_matrix = states.sector(sleptons, &mut pairs)?;
    states.sneutrinos(has_flavour_matrix, &mut pairs)?;
    Ok(pairs)
}

fn weight(row: &[f64; 6], generation: usize) -> f64 {
    sq(row[generation]) + sq(row[generation + 3])
}

/// Gives each generation, from the third down, the two remaining states that hold most of it.
fn assign(matrix: &[[f64; 6]; 6]) -> Assignment {
    let mut rows = [0, 1, 2, 3, 4, 5];
    for generation in [2, 1] {
        rows[..2 * generation + 2]
            .sort_by(|&a, &b| weight(&matrix[a], generation).total_cmp(&weight(&matrix[b], generation)));
    }
    [0, 2, 4].map(|i| [rows[i].min(rows[i + 1]), rows[i].max(rows[i + 1])])
}

/// The rotation or reflection nearest to a block of a larger matrix.
fn nearest_orthogonal([[a, b], [c, d]]: Matrix2) -> Matrix2 {
    let sign = (a * d - b * c).signum();
    let (sin, cos) = (b - sign * c).atan2(a + sign * d).sin_cos();
    [[cos, sin], [-sign * sin, sign * cos]]
}

/// Refuses large flavour mixing, and warns of more than the CKM matrix induces.
///
/// Degenerate states of the first two generations mix freely and harmlessly, so there the measure is the mass
/// insertion M²_ij/(M_ii M_jj). The third generation's share of the other states counts too, unless only an
/// accidental degeneracy makes it large.
fn check_flavour(reader: &mut Reader, sector: &Flavours, mixing: &Mixing<6>, assignment: Assignment) -> Result<()> {
    let name = &sector.flavour[2..];
    let mut squares = [0.0; 6];
    for (row, square) in squares.iter_mut().enumerate() {
        *square = reader.value(Key::new("MASS", code_of_row(&sector.fermions, row).0.into()))?.map_or(0.0, sq);
    }
    let matrix = mass_matrix(&mixing.rows, squares, &mixing.rows);
    let across = (0..6).flat_map(|i| (0..i).map(move |j| (i, j))).filter(|(i, j)| i % 3 != j % 3);
    let insertion = across.map(|(i, j)| matrix[i][j].abs() / (matrix[i][i] * matrix[j][j]).sqrt()).fold(0.0, f64::max);
    let light_states = assignment[..2].as_flattened().iter();
    let share = light_states.map(|&row| weight(&mixing.rows[row], 2)).fold(0.0, f64::max);
    let figures = || {
        format!(
            "{name} has a mass insertion of {insertion:.3}, and {:.1}% of the third generation in another state",
            100.0 * share
        )
    };

    let has_phases = reader.value(Key::new("MODSEL", 5)) == Ok(Some(2.0)) && mixing.imaginary > 10.0 * NEGLIGIBLE_PHASE;
    if has_phases {
        return Err(cp_violation(format!("{} leaves an imaginary part of {:.3}", sector.flavour, mixing.imaginary)));
    }
    if insertion > 0.1 || (share > 0.15 && insertion > 0.005) {
        return Err(Error::new(
            ErrorKind::Unsupported,
            format!("large flavour mixing is not supported ({})", figures()),
        )
        .with_advice("use a program with flavour violation, such as SPheno or FeynHiggs"));
    }
    if insertion > 0.04 || share > 0.02 {
        let message = format!("flavour mixing is neglected ({}); this affects {}", figures(), sector.affected);
        reader.warn(WarningKind::Validity, message);
    }
    Ok(())
}
