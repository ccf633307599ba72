//! Reading inputs, and writing outputs whole or not at all.

use super::messages::locate;
use super::usage_error;
use crate::slha::{self, Document, Remainder};
use anyhow::{Context, Result};
use flate2::{Compression, write::GzEncoder};
use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::Path;

/// The start of the name of an output that is not finished.
pub const UNFINISHED: &str = ".hdecay-slha-";

/// The file, unless `path` is absent or `-`.
fn named(path: Option<&Path>) -> Option<&Path> {
    path.filter(|path| *path != Path::new("-"))
}

/// What messages call an input.
pub fn name_of(path: Option<&Path>) -> String {
    named(path).map_or_else(|| "<stdin>".to_owned(), |path| path.display().to_string())
}

/// A file, or standard input.
pub fn open(path: Option<&Path>) -> Result<Box<dyn Read>> {
    match named(path) {
        Some(path) => Ok(Box::new(File::open(path).with_context(|| format!("cannot open {}", path.display()))?)),
        None if path.is_none() && io::stdin().is_terminal() => Err(usage_error("give a FILE, or pipe one in")),
        None => Ok(Box::new(io::stdin())),
    }
}

/// An SLHA or LHE file, and the events that follow its spectrum.
pub fn read_document(path: Option<&Path>) -> Result<(Document, Remainder<'static>)> {
    slha::read(open(path)?).map_err(|error| locate(&name_of(path), &error))
}

/// Gives `write` standard output, or a file that takes the name `path` only once it is complete.
/// A name that ends in `.gz` is compressed.
pub fn write_to(path: Option<&Path>, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let Some(path) = named(path) else { return buffered(io::stdout().lock(), write) };
    let fill = |file: &File| {
        if path.extension().is_none_or(|extension| extension != "gz") {
            return buffered(file, write);
        }
        let mut encoder = GzEncoder::new(file, Compression::default());
        buffered(&mut encoder, write)?;
        Ok(encoder.try_finish()?)
    };
    replace(path, fill).with_context(|| format!("cannot write {}", path.display()))
}

fn buffered(out: impl Write, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut out = BufWriter::new(out);
    write(&mut out)?;
    Ok(out.flush()?)
}

fn replace(path: &Path, fill: impl FnOnce(&File) -> Result<()>) -> Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe cannot be replaced.
        return fill(&File::create(path)?);
    }
    // A link keeps pointing at the file.
    let target = if existing.is_some() { fs::canonicalize(path)? } else { path.to_owned() };
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new().prefix(UNFINISHED).make_in(folder, |path| File::create_new(path))?;
    fill(draft.as_file())?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.persist(target).map_err(|failure| failure.error)?;
    Ok(())
}
