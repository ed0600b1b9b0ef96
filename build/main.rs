//! Writes the generated parts of the library into `OUT_DIR`.

mod embed;
mod recorder;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let is_release = env::var("PROFILE").is_ok_and(|profile| profile == "release");
    println!("cargo::rustc-check-cfg=cfg(development)");
    if !is_release {
        println!("cargo::rustc-cfg=development");
    }
    embed::write_table(&out, is_release)?;
    export_gpu_wishes(&out)?;

    // Parsing the GL registry takes a second, and the result changes only with this script.
    let wrappers = out.join("recorder.rs");
    if modified(&wrappers).ok() < modified(&env::current_exe()?).ok() || !wrappers.exists() {
        let registry = recorder::registry();
        fs::write(out.join("constants.rs"), recorder::constants(&registry))?;
        fs::write(wrappers, recorder::wrappers(&registry))?;
    }
    Ok(())
}

/// A Windows executable exports nothing unless the linker is told. The symbols are in `src/host/context/device.rs`.
fn export_gpu_wishes(out: &Path) -> io::Result<()> {
    let names = ["NvOptimusEnablement", "AmdPowerXpressRequestHighPerformance"];
    let target = |part| env::var(format!("CARGO_CFG_TARGET_{part}")).unwrap_or_default();
    if target("ENV") == "msvc" {
        names.iter().for_each(|name| println!("cargo::rustc-link-arg-bins=/EXPORT:{name},DATA"));
    } else if target("OS") == "windows" {
        let definitions = out.join("exports.def");
        fs::write(&definitions, format!("EXPORTS\n{} DATA\n", names.join(" DATA\n")))?;
        println!("cargo::rustc-link-arg-bins={}", definitions.display());
    }
    Ok(())
}

fn modified(path: &Path) -> io::Result<std::time::SystemTime> {
    fs::metadata(path)?.modified()
}
