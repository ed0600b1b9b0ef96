//! Writes the generated parts of the library into `OUT_DIR`.

mod embed;
mod recorder;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    embed::write_table(&out)?;

    // Parsing the GL registry takes a second, and the result changes only with this script.
    let wrappers = out.join("recorder.rs");
    if modified(&wrappers).ok() < modified(&env::current_exe()?).ok() || !wrappers.exists() {
        let registry = recorder::registry();
        fs::write(out.join("constants.rs"), recorder::constants(&registry))?;
        fs::write(wrappers, recorder::wrappers(&registry))?;
    }
    Ok(())
}

fn modified(path: &Path) -> io::Result<std::time::SystemTime> {
    fs::metadata(path)?.modified()
}
