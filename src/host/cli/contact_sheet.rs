//! What a chapter's program does when there is no display: all of its demos in one PNG.

use anyhow::{Result, ensure};
use glam::{IVec2, Vec3};
use image::{Pixel, Rgb, RgbImage, Rgba, imageops};

use super::offscreen::{Offscreen, progress_bar, report_warnings};
use super::options::Options;
use crate::host::output::{print, report, write_new_png};
use crate::kit::TextStyle;
use crate::kit::overlay::rasterize;
use crate::kit::{Chapter, Effort, Lesson};

const CELL: IVec2 = IVec2::new(560, 420);
const MAX_CELL_SIDE: i32 = 2048;
const GAP: u32 = 12;
const CAPTION: u32 = 34;

pub fn run(chapter: &'static Chapter, options: &Options) -> Result<()> {
    let mut offscreen = Offscreen::new(options)?;
    let mut shot = offscreen.shot(CELL);
    shot.size = shot.size.min(IVec2::splat(MAX_CELL_SIDE));
    let lessons: Vec<Lesson> = chapter.lessons().collect();
    let columns = (lessons.len() as f32).sqrt().ceil() as u32;
    let rows = (lessons.len() as u32).div_ceil(columns);
    let pitch = shot.size.as_uvec2() + glam::uvec2(GAP, CAPTION + GAP);
    let mut sheet = RgbImage::from_pixel(columns * pitch.x + GAP, rows * pitch.y + GAP, Rgb([22, 24, 30]));

    let progress = progress_bar(lessons.len());
    let mut failures = 0;
    // Each takes its models and its sky from the one before.
    let mut last_player = None;
    for (index, &lesson) in (0..).zip(progress.wrap_iter(lessons.iter())) {
        let (x, y) = (GAP + index % columns * pitch.x, GAP + index / columns * pitch.y);
        let drawn = offscreen.player(lesson, &lessons).and_then(|player| {
            let player = last_player.insert(player);
            player.draw(shot, Effort::Full, &mut |_| {})?;
            let picture = player.picture_image();
            player.check_reset()?;
            // Before the search for warnings, which would take them.
            let gl_errors = progress.suspend(|| offscreen.report_messages());
            failures += gl_errors;
            progress.suspend(|| report_warnings(player, shot, gl_errors));
            picture
        });
        match drawn {
            Ok(picture) => imageops::replace(&mut sheet, &picture, x.into(), (y + CAPTION).into()),
            Err(error) if error.is::<crate::host::lookup::UsageError>() => return Err(error),
            Err(error) => {
                failures += 1;
                progress.suspend(|| report(format_args!("error: {error:#}")));
            }
        }
        failures += offscreen.report_messages();
        write_caption(&mut sheet, &lesson.heading(), x, y);
    }
    progress.finish_and_clear();
    let path = write_new_png(&format!("chapter{:02}", chapter.number), &sheet)?;
    print(path.display())?;
    ensure!(failures == 0, "some demos are missing from the sheet, or wrong");
    Ok(())
}

fn write_caption(sheet: &mut RgbImage, text: &str, left: u32, top: u32) {
    let caption = rasterize(text, &TextStyle { height: 22.0, color: Vec3::splat(0.9), plate: false });
    for (index, &ink) in (0..).zip(&caption.pixels) {
        let (x, row) = (index % caption.size.x, index / caption.size.x);
        if let Some(pixel) = sheet.get_pixel_mut_checked(left + x, top + caption.size.y - row) {
            let mut blended = pixel.to_rgba();
            blended.blend(&Rgba(ink));
            *pixel = blended.to_rgb();
        }
    }
}
