//! The files that the learner has brought.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;

use crate::kit::foreign::{Brought, ChannelWish};
use crate::kit::media::{HdrImage, Image, Loaded, Model, Up, is_export, limits, read_limited};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputKind {
    Image,
    Model,
    Environment,
    Shader,
    VertexShader,
}

/// One of the learner's files, loaded.
#[derive(Clone)]
pub enum Input {
    Image(Arc<Image>),
    Model(Arc<Model>),
    Environment(Arc<HdrImage>),
    Shader(PathBuf),
    VertexShader(PathBuf),
}

impl Input {
    /// Needs no GL, so it can run on another thread. `max_side` is the driver's texture limit.
    pub fn load(kind: InputKind, path: &Path, max_side: u32) -> Result<Loaded<Self>> {
        fn wrap<T>(loaded: Loaded<T>, variant: fn(Arc<T>) -> Input) -> Loaded<Input> {
            Loaded { value: variant(Arc::new(loaded.value)), notices: loaded.notices }
        }
        Ok(match kind {
            InputKind::Image => wrap(Image::load(path, max_side)?, Self::Image),
            InputKind::Environment => wrap(HdrImage::load(path, max_side)?, Self::Environment),
            InputKind::Model => {
                let mut loaded = Model::load(path, max_side)?;
                loaded.value.fit_unit_sphere();
                wrap(loaded, Self::Model)
            }
            InputKind::Shader | InputKind::VertexShader => {
                if kind == InputKind::VertexShader || !path.is_dir() && !is_export(path) {
                    read_limited(path, limits::MAX_SHADER_BYTES)?;
                }
                let variant = if kind == InputKind::Shader { Self::Shader } else { Self::VertexShader };
                Loaded { value: variant(std::path::absolute(path)?), notices: Vec::new() }
            }
        })
    }
}

#[derive(Clone, Default)]
pub struct Inputs {
    pub image: Option<Arc<Image>>,
    pub model: Option<Arc<Model>>,
    /// Of `model`.
    pub up: Up,
    pub environment: Option<Arc<HdrImage>>,
    pub shader: Option<PathBuf>,
    pub vertex_shader: Option<PathBuf>,
    pub channels: Vec<ChannelWish>,
    /// Somebody is watching: the date is today's, and keeping up with the clock counts for more than a repeatable picture.
    pub is_live: bool,
}

impl Inputs {
    pub fn brought(&self) -> Brought<'_> {
        Brought { shader: self.shader.as_deref(), vertex: self.vertex_shader.as_deref(), channels: &self.channels }
    }

    pub fn insert(&mut self, input: Input) {
        match input {
            Input::Image(image) => self.image = Some(image),
            Input::Model(model) => self.model = Some(model),
            Input::Environment(environment) => self.environment = Some(environment),
            Input::Shader(path) => self.shader = Some(path),
            Input::VertexShader(path) => self.vertex_shader = Some(path),
        }
    }
}
