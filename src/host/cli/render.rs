//! `playground render`

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use image::{ImageFormat, Rgb, RgbImage};
use serde::Serialize;

use super::args::RenderArgs;
use super::input_files::InputFiles;
use super::list::JsonValue;
use super::offscreen::{DEFAULT_SIZE, Offscreen, report_warnings};
use crate::host::inspect::dump::{dump, dump_texels};
use crate::host::inspect::preview::Look;
use crate::host::inspect::recorder::record;
use crate::host::inspect::timing::{Method, PassTime, PassTimer};
use crate::host::lookup::{UsageError, find_lesson};
use crate::host::output::{create_folder, encode_png, print, write_file};
use crate::kit::sandbox::why_blank;
use crate::kit::shader::Diagnostic;
use crate::kit::{Catalogue, Effort, Readout};

#[derive(Serialize)]
struct Report<'a> {
    id: String,
    size: [i32; 2],
    params: BTreeMap<&'a str, JsonValue<'a>>,
    readouts: BTreeMap<&'a str, &'a Readout>,
    passes: Vec<PassTime>,
    timed_by: Method,
    gl_errors: usize,
    warnings: Vec<Warning<'a>>,
}

#[derive(Serialize)]
struct Warning<'a> {
    file: &'a str,
    line: Option<usize>,
    message: &'a str,
}

impl<'a> Warning<'a> {
    fn new(warning: &'a Diagnostic) -> Self {
        Self {
            file: &warning.path,
            line: warning.line_number(),
            message: warning.message.trim_start_matches("warning: "),
        }
    }
}

pub fn run(catalogue: Catalogue, args: &RenderArgs) -> Result<()> {
    let lesson = find_lesson(catalogue, &args.demo)?;
    ensure!(
        ImageFormat::from_path(&args.output).ok().is_none_or(|format| format == ImageFormat::Png),
        UsageError(format!("{}: render writes PNG, so name it .png", args.output.display()))
    );
    let mut offscreen = Offscreen::new(&args.options)?;
    let mut player = offscreen.player(lesson, &[lesson])?;
    let inputs = InputFiles::of(&args.options, &offscreen.files, &player);
    [&args.output].into_iter().chain(&args.calls).try_for_each(|output| inputs.refuse_as_output(output))?;
    let shot = offscreen.shot(player.image_size().unwrap_or(DEFAULT_SIZE));
    let gl = &player.gl().clone();

    // What is known already should not wait for a slow shader.
    let early_errors = offscreen.report_messages();
    let mut timer = PassTimer::new(gl, Method::for_driver(gl));
    player.draw(shot, Effort::Full, &mut |pass| timer.start_pass(pass))?;
    timer.end_frame();
    let passes = timer.wait();
    player.check_reset()?;
    let gl_errors = early_errors + offscreen.report_messages();
    let warnings = report_warnings(&player, shot, gl_errors);

    if gl_errors == 0 {
        let shown = args.show.as_ref().map(|wish| wish.paint(&offscreen.files, &mut player, shot)).transpose()?;
        let picture = player.picture().context("nothing was drawn")?;
        let image =
            shown.as_ref().map_or_else(|| picture.to_image(gl), |it| Ok(Look::default().paint(it, u32::MAX)))?;
        if let Some(causes) = why_blank(player.library(), shot.size).filter(|_| shown.is_none() && is_blank(&image)) {
            offscreen.files.notify(causes);
        }
        write_file(&args.output, &encode_png(&image)?)?;
        if let Some(folder) = &args.dump {
            picture.resolve_depth(gl);
            create_folder(folder)?;
            let save = &mut |name: &str, bytes: &[u8]| {
                let path = folder.join(name);
                inputs.refuse_as_output(&path)?;
                write_file(&path, bytes)
            };
            dump(gl, save)?;
            shown.iter().try_for_each(|texels| dump_texels(texels, "shown", save))?;
        }
    }
    if let Some(path) = &args.calls {
        // A second frame, as the inspector shows it: without the first one's allocations.
        let (outcome, log) = record(gl, None, || player.draw(shot, Effort::Full, &mut |_| {}));
        write_file(path, log.to_string().as_bytes())?;
        outcome?;
    }
    if args.json {
        let settings = player.settings.all.iter().rev();
        print(serde_json::to_string_pretty(&Report {
            id: lesson.id(),
            size: shot.size.into(),
            params: settings.map(|it| (it.param.name.as_str(), JsonValue::new(&it.param, &it.value))).collect(),
            readouts: player.readouts().map(|readout| (readout.name, &readout.value)).collect(),
            passes,
            timed_by: timer.method,
            gl_errors,
            warnings: warnings.iter().map(Warning::new).collect(),
        })?)?;
    }
    ensure!(gl_errors == 0, "{} raised {gl_errors} GL errors, so no picture was written", lesson.id());
    Ok(())
}

/// All but a few pixels are within a few steps of the middle one.
fn is_blank(image: &RgbImage) -> bool {
    let middle = image[(image.width() / 2, image.height() / 2)];
    let differs = |pixel: &&Rgb<u8>| pixel.0.iter().zip(middle.0).any(|(one, other)| one.abs_diff(other) > 12);
    image.pixels().filter(differs).count() * 1000 <= image.pixels().len()
}
