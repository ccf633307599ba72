//! Links the executable statically on Linux, where loading the C library takes longer than computing a file.
//!
//! `-C target-feature=+crt-static` does the same, but a package cannot ask for it. The library is linked as usual, and so is
//! the executable on other systems, without the static C library, or with `HDECAY_SLHA_DYNAMIC` set.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs, io};

/// The libraries that the standard library asks the linker for.
const SHARED: [&str; 7] = ["gcc_s", "util", "rt", "pthread", "m", "dl", "c"];
/// The archives that stand in for them.
const STATIC: [&str; 8] = ["gcc_eh", "gcc", "util", "rt", "pthread", "m", "dl", "c"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=HDECAY_SLHA_DYNAMIC");
    let variable = |name| env::var(name).unwrap_or_default();
    let is_native_linux = variable("TARGET") == variable("HOST") && variable("TARGET").ends_with("-linux-gnu");
    let is_chosen =
        !variable("HDECAY_SLHA_DYNAMIC").is_empty() || variable("CARGO_CFG_TARGET_FEATURE").contains("crt-static");
    if !is_native_linux || is_chosen {
        return Ok(());
    }
    let Some(archives) = STATIC.into_iter().map(archive).collect::<Option<Vec<_>>>() else { return Ok(()) };

    // The linker searches this folder before the system's, and finds under each name a script that lists the archives.
    let folder = PathBuf::from(variable("OUT_DIR"));
    for name in SHARED {
        fs::write(folder.join(format!("lib{name}.so")), format!("GROUP({})\n", archives.join(" ")))?;
    }
    for argument in [&format!("-L{}", folder.display()), "-static", "-no-pie"] {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
    Ok(())
}

/// The quoted path of a static library. Only a linker that is driven by GCC's conventions gives one.
fn archive(name: &str) -> Option<String> {
    let linker = env::var_os("RUSTC_LINKER").unwrap_or_else(|| "cc".into());
    let answer = Command::new(linker).arg(format!("-print-file-name=lib{name}.a")).output().ok()?;
    let path = PathBuf::from(String::from_utf8(answer.stdout).ok()?.trim());
    (path.is_absolute() && path.is_file()).then(|| format!("\"{}\"", path.display()))
}
