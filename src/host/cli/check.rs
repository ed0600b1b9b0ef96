//! `playground check`

use std::collections::HashSet;
use std::path::Path;

use anyhow::{Result, ensure};

use super::args::CheckArgs;
use super::offscreen::{Offscreen, progress_bar};
use super::options::Options;
use crate::host::output::{create_folder, report, write_file};
use crate::kit::shader::{Library, ProgramSpec, expand_program};
use crate::kit::{Catalogue, Files};

pub fn run(catalogue: Catalogue, args: &CheckArgs) -> Result<()> {
    let options = Options { root: args.root.clone(), ..Options::default() };
    let offscreen = Offscreen::new(&options)?;
    let mut seen = HashSet::new();
    let programs = catalogue.lessons().flat_map(|lesson| lesson.info().programs().map(move |spec| (lesson, spec)));
    let programs: Vec<_> = programs.filter(|(_, spec)| seen.insert((spec.files, spec.defines))).collect();

    let progress = progress_bar(programs.len());
    let mut reported = HashSet::new();
    let mut broken = 0;
    for &(lesson, spec) in progress.wrap_iter(programs.iter()) {
        let mut library = Library::new([spec].into_iter());
        library.refresh(&offscreen.headless.gl, &offscreen.files, None);
        broken += usize::from(!library.is_usable());
        let errors = library.diagnostics().into_iter().map(ToString::to_string);
        errors.filter(|error| reported.insert(error.clone())).for_each(|error| progress.suspend(|| report(error)));
        if let Some(folder) = &args.expand {
            write_stages(&offscreen.files, spec, &folder.join(lesson.id()).join(spec.name))?;
        }
    }
    progress.finish_and_clear();
    ensure!(broken == 0, "{broken} of {} programs do not build", programs.len());
    report(format_args!("all {} programs build", programs.len()));
    Ok(())
}

fn write_stages(files: &Files, spec: &ProgramSpec, folder: &Path) -> Result<()> {
    create_folder(folder)?;
    for (file, stage) in spec.files.iter().zip(expand_program(files, spec, None).unwrap_or_default()) {
        write_file(&folder.join(file.rsplit('/').next().unwrap_or(file)), stage.text.as_bytes())?;
    }
    Ok(())
}
