//! What a demo works on: the learner's own files where given, and the shipped ones otherwise.

use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;

use super::{InputKind, Inputs};
use crate::kit::Files;
use crate::kit::gl::{Gl, Lent, Same, Shelf};
use crate::kit::media::{Feature, HdrImage, Image, Loaded, Model, Up, decode_text};
use crate::kit::shader::Library;

/// The least texture size that OpenGL 4.5 guarantees.
const GUARANTEED_SIDE: u32 = 16384;

const SHIPPED_SKY: &str = "environments/sky.hdr";

/// A file under `assets/`, as it was when it was read.
#[derive(PartialEq)]
struct AssetFile {
    path: String,
    bytes: Cow<'static, [u8]>,
}

type Decoder<T> = fn(&[u8], &str, u32) -> Result<Loaded<T>>;

#[derive(Clone)]
pub struct Assets {
    files: Files,
    inputs: Inputs,
    shipped_image: OnceCell<Arc<Image>>,
    asked_for: Rc<RefCell<Vec<InputKind>>>,
    shelf: Rc<Shelf>,
    /// Whether `Baked::ahead` may do its work. If not, the demo's first frame has all of its draws.
    pub bakes_ahead: bool,
    /// Only while such a demo starts.
    programs: Rc<RefCell<Option<Library>>>,
}

impl Assets {
    pub fn new(gl: &Gl, files: Files, inputs: Inputs) -> Self {
        let (shipped_image, asked_for, programs) = Default::default();
        Self { files, inputs, shipped_image, asked_for, shelf: Rc::new(Shelf::new(gl)), bakes_ahead: false, programs }
    }

    pub fn with_inputs(&self, inputs: Inputs) -> Self {
        let next = Self { bakes_ahead: self.bakes_ahead, ..Self::new(self.shelf.gl(), self.files.clone(), inputs) };
        // So that the textures of two large models never exist at once.
        if self.inputs.model.as_deref().map(Same) != next.inputs.model.as_deref().map(Same) {
            next.shelf.clear_out();
        }
        next
    }

    /// Goes around `Demo::new`. What that does not ask for, of all that earlier demos had, is let go afterwards,
    /// though the window keeps it a little longer.
    pub fn starting<T>(&self, library: &Library, start: impl FnOnce(&Self) -> T) -> T {
        self.programs.replace(self.bakes_ahead.then(|| library.clone()));
        let demo = start(self);
        self.programs.take();
        if self.bakes_ahead && self.inputs.is_live {
            self.shelf.thin_out();
        } else {
            self.shelf.clear_out();
        }
        demo
    }

    pub(super) fn programs_for_baking(&self) -> Option<Library> {
        self.programs.borrow().clone()
    }

    /// For what other demos may have made already.
    pub fn shelf(&self) -> &Shelf {
        &self.shelf
    }

    /// `--image`, or the shipped picture.
    pub fn image(&self) -> Result<Arc<Image>> {
        self.note(InputKind::Image);
        if let Some(image) = self.inputs.image.as_ref().or(self.shipped_image.get()) {
            return Ok(image.clone());
        }
        let image = self.decode_once("images/picture.png", Image::decode)?;
        Ok(self.shipped_image.get_or_init(|| image).clone())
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
            None => self.decode(&*self.read(SHIPPED_SKY)?, HdrImage::decode).map(Arc::new),
        }
    }

    /// What `make` gives for the `environment`. If another demo has that already, nothing is decoded.
    pub fn made_of_environment<T: 'static>(&self, make: fn(&Gl, &HdrImage) -> Result<T>) -> Result<Lent<T>> {
        self.note(InputKind::Environment);
        if let Some(environment) = &self.inputs.environment {
            return self.shelf.lend(Same(environment.clone()), |gl| make(gl, environment));
        }
        let file = self.read(SHIPPED_SKY)?;
        self.shelf.lend(file.clone(), |gl| make(gl, &self.decode(&file, HdrImage::decode)?))
    }

    /// An image under `assets/`.
    pub fn load_image(&self, path: &str) -> Result<Image> {
        self.decode(&*self.read(path)?, Image::decode)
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
        self.decode_once(path, Model::decode_glb).map(Arc::unwrap_or_clone)
    }

    fn read(&self, path: &str) -> Result<Rc<AssetFile>> {
        let path = format!("assets/{path}");
        Ok(Rc::new(AssetFile { bytes: self.files.read_bytes(&path)?, path }))
    }

    fn decode_once<T: 'static>(&self, path: &str, decode: Decoder<T>) -> Result<Arc<T>> {
        let file = self.read(path)?;
        self.shelf.get(file.clone(), || self.decode(&file, decode).map(Arc::new))
    }

    fn decode<T>(&self, file: &AssetFile, decode: Decoder<T>) -> Result<T> {
        let loaded = decode(&file.bytes, &file.path, GUARANTEED_SIDE)?;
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
