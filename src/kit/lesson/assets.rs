//! What a demo works on: the learner's own files where given, and the shipped ones otherwise.

use std::cell::{OnceCell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;

use crate::kit::Files;
use crate::kit::foreign::{Brought, ChannelWish};
use crate::kit::media::{Feature, HdrImage, Image, Loaded, Model, Up, decode_text, is_export, limits, read_limited};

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

/// The least texture size that OpenGL 4.5 guarantees.
const GUARANTEED_SIDE: u32 = 16384;

#[derive(Clone)]
pub struct Assets {
    files: Files,
    inputs: Inputs,
    shipped_image: OnceCell<Arc<Image>>,
    asked_for: Rc<RefCell<Vec<InputKind>>>,
}

impl Assets {
    pub fn new(files: Files, inputs: Inputs) -> Self {
        Self { files, inputs, shipped_image: OnceCell::new(), asked_for: Rc::default() }
    }

    /// `--image`, or the shipped picture.
    pub fn image(&self) -> Result<Arc<Image>> {
        self.note(InputKind::Image);
        if let Some(image) = self.inputs.image.as_ref().or(self.shipped_image.get()) {
            return Ok(image.clone());
        }
        let image = self.load_image("images/picture.png")?;
        Ok(self.shipped_image.get_or_init(|| Arc::new(image)).clone())
    }

    /// `--model`, or the shipped showpiece, for a lit scene. Either is centred on the origin and fits the unit sphere.
    pub fn model(&self) -> Result<Arc<Model>> {
        self.model_or("models/showpiece.glb", |feature| matches!(feature, Feature::ColorMaps | Feature::NormalMaps))
    }

    /// `--model`, or else a shipped one. The learner gets a notice of the features that the demo does not show.
    pub fn model_or(&self, shipped: &str, shows: fn(Feature) -> bool) -> Result<Arc<Model>> {
        if let Some(model) = self.model_showing(shows) {
            return Ok(model);
        }
        let mut model = self.load_model(shipped)?;
        model.fit_unit_sphere();
        Ok(Arc::new(model))
    }

    /// `--model` alone, for a demo that draws bare shapes and has one of its own to fall back on.
    pub fn learners_model(&self) -> Option<Arc<Model>> {
        self.model_showing(|_| false)
    }

    fn model_showing(&self, shows: fn(Feature) -> bool) -> Option<Arc<Model>> {
        self.note(InputKind::Model);
        let model = self.inputs.model.as_ref()?;
        let left_out: Vec<_> = model.features().into_iter().filter(|&it| !shows(it)).map(|it| it.to_string()).collect();
        if !left_out.is_empty() {
            let (name, list) = (&model.name, left_out.join(", "));
            self.files.notify(format!("{name}: this demo leaves out {list}; 14/model-viewer shows them"));
        }
        Some(if self.inputs.up == Up::Z { Arc::new(model.with_z_up()) } else { model.clone() })
    }

    /// `--env`, or the shipped sky.
    pub fn environment(&self) -> Result<Arc<HdrImage>> {
        self.note(InputKind::Environment);
        match &self.inputs.environment {
            Some(environment) => Ok(environment.clone()),
            None => self.decode("environments/sky.hdr", HdrImage::decode).map(Arc::new),
        }
    }

    /// An image under `assets/`.
    pub fn load_image(&self, path: &str) -> Result<Image> {
        self.decode(path, Image::decode)
    }

    /// A text file of the course folder, in any encoding that a shader may have.
    pub fn load_text(&self, path: &str) -> Result<String> {
        Ok(decode_text(&self.files.read_bytes(path)?))
    }

    /// An image that a shader names.
    pub fn image_at(&self, path: &Path, max_side: u32) -> Result<Image> {
        let loaded = Image::load(path, max_side)?;
        loaded.notices.into_iter().for_each(|notice| self.files.notify(notice));
        Ok(loaded.value)
    }

    /// A GLB model under `assets/`, at its own size and place.
    pub fn load_model(&self, path: &str) -> Result<Model> {
        self.decode(path, Model::decode_glb)
    }

    fn decode<T>(&self, path: &str, decode: fn(&[u8], &str, u32) -> Result<Loaded<T>>) -> Result<T> {
        let path = format!("assets/{path}");
        let loaded = decode(&self.files.read_bytes(&path)?, &path, GUARANTEED_SIDE)?;
        loaded.notices.into_iter().for_each(|notice| self.files.notify(notice));
        Ok(loaded.value)
    }

    /// Says that the demo has a use for such a file, though it may not ask for it yet.
    pub fn note(&self, kind: InputKind) {
        if !self.was_asked_for(kind) {
            self.asked_for.borrow_mut().push(kind);
        }
    }

    pub fn was_asked_for(&self, kind: InputKind) -> bool {
        self.asked_for.borrow().contains(&kind)
    }

    pub fn inputs(&self) -> &Inputs {
        &self.inputs
    }
}
