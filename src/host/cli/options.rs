//! The options that the window and the drawing commands share.

use std::path::{Path, PathBuf};

use clap::Args;
use glam::IVec2;

use crate::host::player::Assignment;
use crate::kit::InputKind;
use crate::kit::foreign::ChannelWish;
use crate::kit::media::Up;
use crate::kit::media::limits::MAX_PICTURE_SIDE;

#[derive(Args, Default)]
pub struct Options {
    /// Of the window, or of the picture [default: 1280x720 for a window; otherwise 800x600, or an image demo's image]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    pub size: Option<IVec2>,
    /// The moment to draw; a window starts paused there
    #[arg(long, value_name = "SECONDS", value_parser = parse_time, allow_negative_numbers = true)]
    pub time: Option<f32>,
    /// Set a parameter or one of your own uniforms; repeatable
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<Assignment>,
    /// Your own picture, for the image demos
    #[arg(long, value_name = "FILE")]
    pub image: Option<PathBuf>,
    /// Your own glTF, GLB, OBJ, STL or PLY model, in place of the showpiece
    #[arg(long, value_name = "FILE")]
    pub model: Option<PathBuf>,
    /// The axis that points up in that model: y, or z as in most CAD and printing files
    #[arg(long, value_name = "AXIS", value_parser = parse_up, default_value = "y")]
    pub up: Up,
    /// Your own sky: a panorama or a cross (HDR, EXR, PNG, JPEG), or a folder of six faces
    #[arg(long, value_name = "FILE")]
    pub env: Option<PathBuf>,
    /// Your own fragment shader, Shadertoy export or folder of tabs, for the sandboxes of chapter 1
    #[arg(long, value_name = "FILE|FOLDER")]
    pub shader: Option<PathBuf>,
    /// Your own vertex shader, for 01/mesh-sandbox
    #[arg(long, value_name = "FILE")]
    pub vertex: Option<PathBuf>,
    /// What a channel of your shader reads: a file, buffer-a to buffer-d, keyboard, noise or sky; repeatable
    #[arg(long, value_name = "N=WHAT")]
    pub channel: Vec<ChannelWish>,
    /// Where the window keeps your answers, progress and drafts [default: work in the course folder]
    #[arg(long, value_name = "DIR")]
    pub work: Option<PathBuf>,
    /// The folder that holds glsl/
    #[arg(long, value_name = "DIR")]
    pub root: Option<PathBuf>,
    /// A part of the name of the GPU that draws when there is no window [default: GL_PLAYGROUND_DEVICE, or the first]
    #[arg(long, value_name = "NAME")]
    pub device: Option<String>,
}

impl Options {
    pub fn input_files(&self) -> impl Iterator<Item = (InputKind, &Path)> {
        let given = [
            (InputKind::Image, &self.image),
            (InputKind::Model, &self.model),
            (InputKind::Environment, &self.env),
            (InputKind::Shader, &self.shader),
            (InputKind::VertexShader, &self.vertex),
        ];
        given.into_iter().filter_map(|(kind, path)| Some((kind, path.as_deref()?)))
    }
}

fn parse_size(text: &str) -> Result<IVec2, String> {
    let side = |text: &str| text.trim().parse().ok().filter(|side| (1..=MAX_PICTURE_SIDE as i32).contains(side));
    let size =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some(IVec2::new(side(width)?, side(height)?)));
    size.ok_or_else(|| format!("write it as 800x600, with each side from 1 to {MAX_PICTURE_SIDE}"))
}

fn parse_up(text: &str) -> Result<Up, &'static str> {
    match text {
        "y" | "Y" => Ok(Up::Y),
        "z" | "Z" => Ok(Up::Z),
        _ => Err("it takes y or z"),
    }
}

fn parse_time(text: &str) -> Result<f32, &'static str> {
    text.parse().ok().filter(|seconds| (0.0..=1e6).contains(seconds)).ok_or("it takes seconds from 0 to 1000000")
}
