//! `playground new`

use std::path::Path;

use anyhow::{Result, ensure};

use crate::host::output::{create_folder, report, write_new_file};

// The manifest is stored under another name, because `cargo package` leaves out any folder that holds a Cargo.toml.
const FILES: [(&str, &str); 4] = [
    ("Cargo.toml", include_str!("../../../template/manifest.toml")),
    ("src/main.rs", include_str!("../../../template/src/main.rs")),
    ("shaders/triangle.vert", include_str!("../../../template/shaders/triangle.vert")),
    ("shaders/triangle.frag", include_str!("../../../template/shaders/triangle.frag")),
];

pub fn run(folder: &Path) -> Result<()> {
    // Half of this project beside half of another would not build, so one file in the way stops them all.
    for path in FILES.map(|(name, _)| folder.join(name)) {
        ensure!(
            path.symlink_metadata().is_err(),
            "{} exists, so nothing was written; name a new folder",
            path.display()
        );
    }
    for name in ["src", "shaders"] {
        create_folder(&folder.join(name))?;
    }
    for (name, text) in FILES {
        let path = folder.join(name);
        ensure!(write_new_file(&path, text.as_bytes())?, "{} exists, and was left as it is", path.display());
    }
    report(format_args!("wrote a program into {}. Start it with `cargo run` in that folder", folder.display()));
    report("the end of chapter 1's notes walks through its src/main.rs");
    Ok(())
}
