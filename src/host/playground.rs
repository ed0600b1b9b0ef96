//! The library's face: one demo, driven without a window.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use glam::{IVec2, UVec2, Vec2};

use super::context::Headless;
use super::inspect::census::count_objects;
use super::inspect::recorder::{UnknownFunctions, record};
use super::inspect::texels::Texels;
use super::inspect::textures::{PICTURE, Slice};
use super::lookup::find_lesson;
use super::player::{Assignment, Player, Shot};
use crate::kit::media::{Image, limits};
use crate::kit::{Camera, Catalogue, Effort, Files, Input, InputKind, Inputs, PointerAction, Readout};

/// A demo on the same player that the window uses. It starts at 800×600 and time 0.
pub struct Playground {
    player: Player,
    catalogue: Catalogue,
    files: Files,
    shot: Shot,
    last_pointer: Vec2,
    // Last, so that the context outlives the objects above.
    headless: Headless,
}

impl Playground {
    pub(crate) fn open(catalogue: Catalogue, id: &str, root: Option<&Path>) -> Result<Self> {
        let (lesson, files) = (find_lesson(catalogue, id)?, Files::locate(root)?);
        let headless = Headless::new(UnknownFunctions::Withhold)?;
        let player = Player::new(&headless.gl, &files, lesson, Inputs::default());
        let shot = Shot::new(IVec2::new(800, 600), 0.0);
        Ok(Self { player, catalogue, files, shot, last_pointer: Vec2::ZERO, headless })
    }

    /// Leaves this demo for another, as the menu does. Size, time and loaded files stay.
    pub fn switch_to(&mut self, id: &str) -> Result<()> {
        let lesson = find_lesson(self.catalogue, id)?;
        self.player = self.player.successor(&self.files, lesson, self.player.inputs().clone());
        Ok(())
    }

    /// As `--set NAME=VALUE`.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        self.player.settings.assign(&Assignment { name: name.to_owned(), value: value.to_owned() })
    }

    /// A parameter's value, as `set` takes it.
    pub fn get(&self, name: &str) -> Option<String> {
        self.player.settings.find(name).map(|setting| setting.param.format(&setting.value))
    }

    pub fn reset(&mut self) {
        self.player.settings.reset();
    }

    pub fn set_size(&mut self, size: UVec2) -> Result<()> {
        let limit = limits::MAX_PICTURE_SIDE;
        ensure!(size.min_element() >= 1 && size.max_element() <= limit, "each side must be from 1 to {limit}");
        self.shot.size = size.as_ivec2();
        Ok(())
    }

    pub fn set_time(&mut self, seconds: f32) {
        self.shot.time = seconds;
    }

    /// As `--image`, `--model`, `--env` or `--shader`.
    pub fn load(&mut self, kind: InputKind, path: &Path) -> Result<()> {
        self.insert(Input::load(kind, path, self.headless.gl.max_texture_side())?.value);
        Ok(())
    }

    /// As `--image`, from RGBA pixels with the bottom row first.
    pub fn set_image(&mut self, size: UVec2, pixels: Vec<[u8; 4]>) -> Result<()> {
        ensure!(
            !pixels.is_empty() && size.x as usize * size.y as usize == pixels.len(),
            "the pixels do not fill {size}"
        );
        self.insert(Input::Image(Arc::new(Image { size, pixels })));
        Ok(())
    }

    fn insert(&mut self, input: Input) {
        let mut inputs = self.player.inputs().clone();
        inputs.insert(input);
        self.player.set_inputs(inputs);
    }

    /// What saving a file does in the window. Returns the names of the programs that were affected.
    pub fn reload(&mut self) -> Vec<&'static str> {
        self.player.reload()
    }

    /// A mouse event at a pixel of the last picture, counted from its bottom left.
    pub fn pointer(&mut self, action: PointerAction, position: Vec2) {
        self.player.pointer(action, position, position - self.last_pointer);
        self.last_pointer = position;
    }

    /// Draws the finished picture. A shader error or a GL error fails it.
    pub fn render(&mut self) -> Result<Texels> {
        self.draw(Effort::Full)?;
        self.target(PICTURE, 0, 0)
    }

    /// Draws as the window does: only if something has changed, keeping what is still valid. `None` means that the
    /// last picture stands.
    pub fn render_if_needed(&mut self) -> Result<Option<Texels>> {
        if !self.player.is_stale(self.shot) {
            return Ok(None);
        }
        self.draw(Effort::Interactive)?;
        self.target(PICTURE, 0, 0).map(Some)
    }

    /// Draws, and returns the text of `render --calls`.
    pub fn calls(&mut self) -> Result<String> {
        let (outcome, log) = record(&self.headless.gl.clone(), None, || self.draw(Effort::Full));
        outcome.map(|()| log.to_string())
    }

    fn draw(&mut self, effort: Effort) -> Result<()> {
        self.player.check_shaders()?;
        self.player.draw(self.shot, effort, &mut |_| {})?;
        self.player.resolve()?;
        self.check_gl()
    }

    fn check_gl(&self) -> Result<()> {
        let error = self.headless.gl.take_error();
        error.map_or(Ok(()), |error| Err(anyhow::anyhow!("GL error in {}: {}", self.player.lesson.id(), error.text)))
    }

    /// One image of a named texture; for a depth and stencil texture, its depth.
    pub fn target(&self, name: &str, level: u32, layer: u32) -> Result<Texels> {
        self.read(name, Slice { level: level as i32, layer: layer as i32, stencil: false })
    }

    pub fn stencil(&self, name: &str) -> Result<Texels> {
        self.read(name, Slice { stencil: true, ..Slice::default() })
    }

    fn read(&self, name: &str, slice: Slice) -> Result<Texels> {
        let texels = self.player.target(name, slice)?;
        self.check_gl().map(|()| texels)
    }

    /// A named buffer, as 32-bit words.
    pub fn buffer(&self, name: &str) -> Result<Vec<u32>> {
        self.player.buffer(name)
    }

    /// A readout's numbers; a text has none.
    pub fn readout(&self, name: &str) -> Result<Vec<f64>> {
        let readout = self.player.readouts().find(|readout| readout.name == name);
        Ok(match &readout.with_context(|| format!("there is no readout {name}"))?.value {
            Readout::Integer(value) => vec![*value as f64],
            Readout::Float(value) => vec![f64::from(*value)],
            Readout::Integers(values) => values.iter().map(|&value| value as f64).collect(),
            Readout::Floats(values) => values.iter().map(|&value| value.into()).collect(),
            Readout::Text(_) => Vec::new(),
        })
    }

    /// Every readout as a line of `name: value`.
    pub fn readouts_text(&self) -> String {
        self.player.readouts().map(|readout| format!("{}: {}\n", readout.name, readout.value)).collect()
    }

    pub fn camera(&self) -> Camera {
        self.player.camera(self.shot.size)
    }

    /// How many GL objects the driver holds for this context.
    pub fn object_count(&self) -> usize {
        count_objects(&self.headless.gl)
    }
}
