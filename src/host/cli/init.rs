//! `playground init`

use std::path::Path;

use anyhow::Result;

use crate::host::output::{create_folder, report, write_file, write_new_file};
use crate::kit::media::read_limited;
use crate::kit::{Files, embedded_files, is_in_course_folder};

/// No original comes near this size, so a larger file is the learner's.
const MAX_ORIGINAL_BYTES: u64 = 16 << 20;

pub fn run(folder: &Path) -> Result<()> {
    let originals = Files::originals();
    let (mut written, mut updated, mut kept) = (0, 0, 0);
    for path in embedded_files().iter().map(|file| file.path).filter(|path| is_in_course_folder(path)) {
        let target = folder.join(path);
        create_folder(target.parent().unwrap_or(folder))?;
        let present = read_limited(&target, MAX_ORIGINAL_BYTES).ok();
        match present.and_then(|bytes| originals.successor(path, &bytes)) {
            Some(today) => {
                write_file(&target, &today)?;
                updated += 1;
            }
            None if write_new_file(&target, &originals.read_bytes(path)?)? => written += 1,
            None => kept += 1,
        }
    }
    let folder = folder.display();
    report(format_args!(
        "wrote {written} files into {folder}, brought {updated} unedited ones up to date, and left {kept} as they are"
    ));
    report(format_args!("run the playground from that folder, or with --root \"{folder}\", and edit glsl/"));
    Ok(())
}
