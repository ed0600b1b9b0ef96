//! The files that a recording can become. They grow in a hidden folder beside their place, and move there when whole.

use std::fs::{self, File};
use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use glam::UVec2;
use image::RgbImage;
use tempfile::TempDir;

use crate::host::lookup::UsageError;
use crate::host::output::{encode_png, move_into_place, writable, write_numbered_file};

/// A GIF's delays are hundredths of a second, and viewers slow down any below two.
const MAX_GIF_FPS: u32 = 50;
const FFMPEG_LOG: &str = "ffmpeg.log";

pub enum Format {
    Gif,
    AnimatedPng,
    Numbered(Numbering),
    /// By ffmpeg's name for the container.
    Video(&'static str),
}

/// What becomes of a file that has the recording's name by the time it is whole. Numbered frames always replace.
#[derive(Clone, Copy, PartialEq)]
pub enum IfTaken {
    Replace,
    /// It stays, and the recording gets `-2` and so on.
    Number,
}

/// A name such as `frame%04d.png`, taken apart.
pub struct Numbering {
    before: String,
    digits: usize,
    after: String,
}

impl Numbering {
    fn of(name: &str) -> Option<Self> {
        let (before, rest) = name.rsplit_once('%')?;
        // In `100%done.png` the letter starts a word.
        let starts_word = |(digits, after): &(&str, &str)| digits.is_empty() && after.starts_with(char::is_alphabetic);
        let (digits, after) = rest.split_once('d').filter(|parts| !starts_word(parts))?;
        let digits = if digits.is_empty() { 1 } else { digits.parse().ok().filter(|&it| it <= 20)? };
        Some(Self { before: before.to_owned(), digits, after: after.to_owned() })
    }

    fn name(&self, index: u32) -> String {
        format!("{}{index:0digits$}{}", self.before, self.after, digits = self.digits)
    }
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        let numbering = path.file_name().and_then(|name| Numbering::of(name.to_str()?));
        Ok(match (path.extension().unwrap_or_default().to_ascii_lowercase().to_str(), numbering) {
            (Some("png"), Some(numbering)) => Self::Numbered(numbering),
            (Some("png" | "apng"), _) => Self::AnimatedPng,
            (Some("gif"), _) => Self::Gif,
            (Some("mp4"), _) => Self::Video("mp4"),
            (Some("webm"), _) => Self::Video("webm"),
            _ => bail!(UsageError(format!("{}: name it .gif, .png, %04d.png, .mp4 or .webm", path.display()))),
        })
    }
}

enum Encoder {
    Gif(gif::Encoder<BufWriter<File>>),
    AnimatedPng(png::Writer<File>),
    Numbered(Numbering),
    Video(Ffmpeg),
}

struct Ffmpeg(Child);

impl Ffmpeg {
    /// It sees only names of ours, so the learner's can never be taken for an option or a protocol.
    fn start(container: &str, folder: &Path, size: UVec2, fps: u32) -> Result<Self> {
        let mut command = Command::new("ffmpeg");
        command.args(["-v", "error", "-f", "rawvideo", "-pix_fmt", "rgb24"]);
        command.args(["-s", &format!("{}x{}", size.x, size.y), "-r", &fps.to_string(), "-i", "pipe:0"]);
        // Players want 4:2:0, which needs even sides.
        command.args(["-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2", "-pix_fmt", "yuv420p", "-f", container, WHOLE]);
        command.current_dir(folder).stdin(Stdio::piped()).stderr(File::create(folder.join(FFMPEG_LOG))?);
        match command.stdout(Stdio::null()).spawn() {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                bail!("a video needs `ffmpeg` on the PATH; .gif and .png need nothing")
            }
            child => Ok(Self(child.context("cannot start ffmpeg")?)),
        }
    }

    fn wait(&mut self, folder: &Path) -> Result<()> {
        drop(self.0.stdin.take());
        let status = self.0.wait()?;
        let log = fs::read_to_string(folder.join(FFMPEG_LOG)).unwrap_or_default();
        ensure!(status.success(), "ffmpeg failed ({status}): {}", log.trim());
        Ok(())
    }
}

impl Drop for Ffmpeg {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

const WHOLE: &str = "recording";

pub struct Writer {
    /// Dropped before the folder that it writes in.
    encoder: Encoder,
    folder: TempDir,
    output: PathBuf,
    fps: u32,
    frames: u32,
}

fn cannot_write(output: &Path) -> String {
    format!("cannot write {}", output.display())
}

impl Writer {
    pub fn new(format: Format, output: &Path, size: UVec2, fps: u32, frames: u32) -> Result<Self> {
        ensure!(!output.is_dir(), "{}: it is a folder", cannot_write(output));
        let beside = std::path::absolute(writable(output).with_context(|| cannot_write(output))?)?.with_file_name("");
        let folder = tempfile::Builder::new().prefix(".recording-").tempdir_in(beside);
        let folder =
            folder.map_err(|error| std::io::Error::from(error.kind())).with_context(|| cannot_write(output))?;
        let file = || File::create(folder.path().join(WHOLE)).with_context(|| cannot_write(output));
        let encoder = match format {
            Format::Gif => {
                ensure!(fps <= MAX_GIF_FPS, UsageError(format!("a GIF has at most {MAX_GIF_FPS} frames a second")));
                let mut gif = gif::Encoder::new(BufWriter::new(file()?), size.x.try_into()?, size.y.try_into()?, &[])?;
                gif.set_repeat(gif::Repeat::Infinite)?;
                Encoder::Gif(gif)
            }
            Format::AnimatedPng => {
                let mut png = png::Encoder::new(file()?, size.x, size.y);
                png.set_color(png::ColorType::Rgb);
                png.set_animated(frames, 0)?;
                png.set_frame_delay(1, fps.try_into()?)?;
                Encoder::AnimatedPng(png.write_header()?)
            }
            Format::Numbered(numbering) => Encoder::Numbered(numbering),
            Format::Video(container) => Encoder::Video(Ffmpeg::start(container, folder.path(), size, fps)?),
        };
        Ok(Self { encoder, folder, output: output.to_owned(), fps, frames })
    }

    pub fn outputs(&self) -> Vec<PathBuf> {
        let Encoder::Numbered(numbering) = &self.encoder else { return vec![self.output.clone()] };
        (0..self.frames).map(|index| self.output.with_file_name(numbering.name(index))).collect()
    }

    pub fn add(&mut self, index: u32, picture: &RgbImage) -> Result<()> {
        self.encode(index, picture).with_context(|| cannot_write(&self.output))
    }

    fn encode(&mut self, index: u32, picture: &RgbImage) -> Result<()> {
        match &mut self.encoder {
            Encoder::Gif(gif) => {
                let mut frame =
                    gif::Frame::from_rgb_speed(picture.width() as u16, picture.height() as u16, picture, 10);
                // Rounding each frame's start, and not its length, keeps the whole in time.
                let start = |index: u32| (100 * index + self.fps / 2) / self.fps;
                frame.delay = (start(index + 1) - start(index)) as u16;
                gif.write_frame(&frame)?;
            }
            Encoder::AnimatedPng(png) => png.write_image_data(picture)?,
            Encoder::Numbered(numbering) => {
                fs::write(self.folder.path().join(numbering.name(index)), encode_png(picture)?)?;
            }
            Encoder::Video(ffmpeg) => {
                if let Err(error) = ffmpeg.0.stdin.as_mut().context("ffmpeg has ended")?.write_all(picture) {
                    ffmpeg.wait(self.folder.path())?;
                    bail!("ffmpeg took no more frames: {error}");
                }
            }
        }
        Ok(())
    }

    pub fn finish(self, if_taken: IfTaken) -> Result<PathBuf> {
        let Self { encoder, folder, output, frames, .. } = self;
        let conclude = || -> Result<PathBuf> {
            match encoder {
                Encoder::Gif(gif) => gif.into_inner()?.flush()?,
                Encoder::AnimatedPng(png) => png.finish()?,
                Encoder::Video(mut ffmpeg) => ffmpeg.wait(folder.path())?,
                Encoder::Numbered(numbering) => {
                    let mut names = (0..frames).map(|index| numbering.name(index));
                    names.try_for_each(|name| {
                        move_into_place(&folder.path().join(&name), &output.with_file_name(name))
                    })?;
                    return Ok(output.clone());
                }
            }
            // The empty file holds the name against another window that finishes at the same moment.
            let place = if if_taken == IfTaken::Number { write_numbered_file(&output, &[])? } else { output.clone() };
            move_into_place(&folder.path().join(WHOLE), &place)?;
            Ok(place)
        };
        conclude().with_context(|| cannot_write(&output))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_per_cent_sign_numbers_the_frames_only_where_it_is_a_pattern() {
        let names = ["f%d.png", "f%03dx.png", "%d-a.png", "100%done.png", "50% dark.png"];
        let seventh = names.map(|name| Numbering::of(name).map(|it| it.name(7)).unwrap_or_default());
        assert_eq!(seventh, ["f7.png", "f007x.png", "7-a.png", "", ""]);
    }

    #[test]
    fn two_recordings_that_began_under_one_name_are_both_kept() {
        let folder = tempfile::tempdir().unwrap();
        let start = |side| {
            let mut writer = Writer::new(Format::Gif, &folder.path().join("a.gif"), UVec2::splat(side), 1, 1).unwrap();
            writer.add(0, &RgbImage::new(side, side)).unwrap();
            writer
        };
        let saved = [start(1), start(2)].map(|writer| writer.finish(IfTaken::Number).unwrap());
        assert_eq!(saved, ["a.gif", "a-2.gif"].map(|name| folder.path().join(name)));
        // A GIF's width follows its six letters.
        assert_eq!(saved.map(|path| fs::read(path).unwrap()[6]), [1, 2]);
    }
}
