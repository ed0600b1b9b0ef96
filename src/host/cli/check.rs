//! `playground check`

use std::collections::HashSet;
use std::path::Path;

use anyhow::{Result, ensure};
use glam::IVec2;

use super::args::CheckArgs;
use super::offscreen::{Offscreen, progress_bar};
use super::options::Options;
use crate::host::debug::all_warnings;
use crate::host::output::{create_folder, report, write_file};
use crate::host::player::Shot;
use crate::kit::shader::{Library, ProgramSpec, expand_program};
use crate::kit::{Catalogue, Effort, Files, Lesson};

/// Small, and a little after the start, when a loop that runs up to the time has begun to.
const SHOT: Shot = Shot::new(IVec2::new(320, 240), 0.5);

pub fn run(catalogue: Catalogue, args: &CheckArgs) -> Result<()> {
    let options = Options { root: args.root.clone(), ..Options::default() };
    let mut offscreen = Offscreen::new(&options)?;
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
    let warnings = run_edited_demos(catalogue, &mut offscreen)?;
    let but = if warnings > 0 { format!(", but with warnings: {warnings}") } else { String::new() };
    report(format_args!("all {} programs build{but}", programs.len()));
    Ok(())
}

/// Most slips show only in a frame. Returns the number of warnings.
fn run_edited_demos(catalogue: Catalogue, offscreen: &mut Offscreen) -> Result<usize> {
    let is_edited = |lesson: &Lesson| {
        let stages = lesson.info().programs().flat_map(|spec| expand_program(&offscreen.files, spec)).flatten();
        stages.into_iter().any(|stage| stage.is_edited())
    };
    let edited: Vec<Lesson> = catalogue.lessons().filter(is_edited).collect();
    let progress = progress_bar(edited.len());
    let (mut places, mut failures) = (HashSet::new(), 0);
    // Each takes its models and its sky from the one before.
    let mut last_player = None;
    for lesson in progress.wrap_iter(edited.into_iter()) {
        let warnings = offscreen.player(lesson, &[lesson]).and_then(|player| {
            let player = last_player.insert(player);
            player.draw(SHOT, Effort::Full, &mut |_| {})?;
            ensure!(progress.suspend(|| offscreen.report_messages()) == 0, "it raised GL errors");
            Ok(all_warnings(player, SHOT))
        });
        progress.suspend(|| match warnings {
            // A shared file is warned of once, though the numbers differ from demo to demo.
            Ok(mut warnings) => {
                warnings.retain(|it| !places.contains(&(it.path.clone(), it.line_number())));
                places.extend(warnings.iter().map(|it| (it.path.clone(), it.line_number())));
                warnings.iter().for_each(report);
            }
            Err(error) => {
                failures += 1;
                report(format_args!("error: {}: {error:#}", lesson.id()));
            }
        });
    }
    progress.finish_and_clear();
    ensure!(failures == 0, "all programs build, but demos fail to draw: {failures}");
    Ok(places.len())
}

fn write_stages(files: &Files, spec: &ProgramSpec, folder: &Path) -> Result<()> {
    create_folder(folder)?;
    for (file, stage) in spec.files.iter().zip(expand_program(files, spec).unwrap_or_default()) {
        write_file(&folder.join(file.rsplit('/').next().unwrap_or(file)), stage.text.as_bytes())?;
    }
    Ok(())
}
