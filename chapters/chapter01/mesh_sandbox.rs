//! A vertex and a fragment shader on a model: the shipped pair, or yours with `--vertex FILE --shader FILE`.

use crate::kit::media::{Feature, TabKind};
use crate::kit::prelude::*;
use crate::kit::sandbox::{AnyModel, Buffers, Feeder, Scene, Supply, dialects, matches};

const PAIR: ProgramSpec =
    ProgramSpec::new("mesh-sandbox", &["chapter01/mesh_sandbox.vert", "chapter01/mesh_sandbox.frag"])
        .takes_learners_pair();

params! {
    /// Where the light is, in the world. The model fits a ball of radius 1 around the origin.
    light: Vec3 = vec3(-2.0, 3.0, 4.0), range(-8, 8);
    /// Degrees by which the model matrix turns the model about y.
    turn: f32 = 20.0, range(-180, 180);
    /// Blends by the alpha that the fragment shader writes.
    blend: bool = false, equivalent();
}

pub struct MeshSandbox {
    model: AnyModel,
    feeder: Feeder,
}

impl Demo for MeshSandbox {
    const INFO: Info = Info::new("mesh-sandbox", "Your own shaders on a model", &[PAIR, BACKDROP])
        .orbit(Orbit { pitch: 10.0, distance: 3.2, ..Orbit::DEFAULT })
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self {
            model: AnyModel::new(
                gl,
                &*assets.model_or("models/showpiece.glb", |feature| feature == Feature::ColorMaps)?,
            )?,
            feeder: Feeder::new(gl, assets)?,
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("your shaders");
        let program = frame.use_program(&PAIR)?;
        let scene = Scene { model: Mat4::from_rotation_y(params.turn.to_radians()), light: params.light };
        let supply =
            Supply { tab: TabKind::Image, mouse: Vec4::ZERO, buffers: &Buffers::default(), scene: Some(scene) };
        self.feeder.bind_channels(gl, frame, program, &supply)?;
        self.feeder.set_uniforms(gl, frame, program, &supply)?;
        unsafe {
            gl.enable(glow::DEPTH_TEST);
            // A sky's shader puts it at the very back, which `LESS` would not let through.
            gl.depth_func(glow::LEQUAL);
            if params.blend {
                gl.enable(glow::BLEND);
                gl.blend_func(glow::SRC_ALPHA, glow::ONE_MINUS_SRC_ALPHA);
            }
            gl.bind_vertex_array(Some(self.model.vertex_array_for(gl, program)?));
        }
        for part in &self.model.parts {
            self.feeder.bind_paint(gl, frame, part.paint.as_deref())?;
            program.draw_patiently(|| unsafe {
                gl.draw_elements(glow::TRIANGLES, part.index_count, glow::UNSIGNED_INT, part.offset)
            });
        }

        dialects(frame).into_iter().for_each(|dialect| frame.readout("dialect", dialect));
        frame.readout("matched", matches(gl, frame, program));
        Ok(())
    }
}
