//! `playground init`

use std::path::Path;

use anyhow::Result;

use crate::host::output::{create_folder, report, write_new_file};
use crate::kit::{Files, embedded_files};

pub fn run(folder: &Path) -> Result<()> {
    let originals = Files::originals();
    let is_wanted = |path: &&str| path.starts_with("glsl/") || path.starts_with("chapters/") && !path.ends_with(".rs");
    let (mut written, mut kept) = (0, 0);
    for path in embedded_files().iter().map(|file| file.path).filter(is_wanted) {
        let target = folder.join(path);
        create_folder(target.parent().unwrap_or(folder))?;
        if write_new_file(&target, &originals.read_bytes(path)?)? { written += 1 } else { kept += 1 }
    }
    let folder = folder.display();
    report(format_args!("wrote {written} files into {folder}, and left {kept} that were there as they are"));
    report(format_args!("run the playground from that folder, or with --root \"{folder}\", and edit glsl/"));
    Ok(())
}
