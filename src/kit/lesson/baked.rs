//! Textures that some programs draw once, such as a sky's cube map.

use anyhow::Result;
use glam::IVec2;

use super::{Assets, Camera, Effort, Frame, FrameSetup, ImageView, Keyboard, Moment};
use crate::kit::gl::{Framebuffer, Gl, Lent};
use crate::kit::shader::{Library, Program, ProgramSpec, Revision};

/// Is drawn again when its recipe `R` changes, or one of its programs.
pub struct Baked<R, T> {
    gl: Gl,
    specs: &'static [ProgramSpec],
    last: Option<(Making<R>, Lent<T>)>,
}

#[derive(PartialEq)]
struct Making<R> {
    recipe: R,
    revisions: Vec<Revision>,
}

impl<R: Clone + PartialEq + 'static, T: 'static> Baked<R, T> {
    pub fn new(gl: &Gl, specs: &'static [ProgramSpec]) -> Self {
        Self { gl: gl.clone(), specs, last: None }
    }

    /// For `Demo::new`: takes the result from another demo, or draws it now and shares it. A frame can be given up half
    /// way, so what `get` draws is never shared. This leaves the work to `get` if a shader is edited, or if the player is
    /// one that has to see every draw. `source` stands for all else that `bake` reads.
    pub fn ahead(
        &mut self,
        assets: &Assets,
        source: impl PartialEq + 'static,
        recipe: R,
        bake: impl FnOnce(&Gl, &mut Frame) -> Result<T>,
    ) -> Result<()> {
        let Some(library) = assets.programs_for_baking() else { return Ok(()) };
        let programs = self.specs.iter().map(|spec| library.program(spec)).collect::<Result<Vec<_>>>()?;
        let stages = || programs.iter().flat_map(|program| program.stages()).map(|stage| &stage.expanded);
        let has_controls = |program: &&Program| program.uniforms().iter().any(|it| program.has_control(&it.name));
        if stages().any(|stage| stage.is_edited()) || programs.iter().any(has_controls) {
            return Ok(());
        }
        let key = (source, recipe.clone(), stages().map(|stage| stage.text.clone()).collect::<Vec<_>>());
        let value = assets.shelf().lend(key, |gl| in_frame_of_its_own(gl, &library, bake))?;
        let revisions = programs.iter().map(|program| program.revision()).collect();
        self.last = Some((Making { recipe, revisions }, value));
        Ok(())
    }

    /// `bake` makes new textures each time, through the `Gl` that it is given.
    pub fn get(&mut self, frame: &mut Frame, recipe: R, bake: impl FnOnce(&Gl, &mut Frame) -> Result<T>) -> Result<&T> {
        let revisions = self.specs.iter().map(|spec| Ok(frame.program(spec)?.revision()));
        let wanted = Making { recipe, revisions: revisions.collect::<Result<_>>()? };
        let kept = self.last.take().filter(|(made, _)| *made == wanted);
        let last = match kept {
            Some(last) => last,
            None => (wanted, Lent::unshared(&self.gl, |gl| bake(gl, frame))?),
        };
        Ok(&self.last.insert(last).1)
    }

    pub fn last(&self) -> Option<&T> {
        self.last.as_ref().map(|(_, value)| &**value)
    }
}

fn in_frame_of_its_own<T>(gl: &Gl, library: &Library, bake: impl FnOnce(&Gl, &mut Frame) -> Result<T>) -> Result<T> {
    let no_picture = Framebuffer::new(gl, "no-picture")?;
    let setup = FrameSetup {
        gl,
        library,
        picture: no_picture.handle(),
        moment: Moment::at(0.0),
        keyboard: &Keyboard::default(),
        effort: Effort::Full,
        changed: true,
        image_view: ImageView::FITTED,
        on_pass: &mut |_| {},
    };
    let mut frame = Frame::new(IVec2::ONE, Camera::flat(1.0), setup);
    gl.reset_state(IVec2::ONE);
    library.bind_guard();
    let baked = bake(gl, &mut frame);
    frame.end_pass();
    gl.reset_state(IVec2::ONE);
    baked
}
