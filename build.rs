//! Shortens the start of the executable on Linux, which takes longer than computing a file.
//!
//! The library, and the executable on every other system, are linked as usual.

use std::env;
use std::path::PathBuf;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let variable = |name| env::var(name).unwrap_or_default();
    let is_native_linux = variable("TARGET") == variable("HOST") && variable("TARGET").ends_with("-linux-gnu");
    if !is_native_linux || variable("CARGO_CFG_TARGET_FEATURE").contains("crt-static") {
        return;
    }
    // Only a linker that is driven by GCC's conventions knows this archive, and the options below.
    let Some(unwinder) = static_unwinder() else { return };
    // With its own copy of the unwinder, the executable need not load libgcc_s.
    for argument in ["-Wl,--whole-archive", &unwinder.to_string_lossy(), "-Wl,--no-whole-archive"] {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
    // At a fixed address, it need not relocate its tables.
    println!("cargo::rustc-link-arg-bins=-no-pie");
}

fn static_unwinder() -> Option<PathBuf> {
    let linker = env::var_os("RUSTC_LINKER").unwrap_or_else(|| "cc".into());
    let answer = Command::new(linker).arg("-print-file-name=libgcc_eh.a").output().ok()?;
    let path = PathBuf::from(String::from_utf8(answer.stdout).ok()?.trim());
    (path.is_absolute() && path.is_file()).then_some(path)
}
