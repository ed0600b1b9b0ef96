//! A light of any shape: the stencil buffer counts the faces of a closed mesh to find the pixels that lie inside it.

use glow::{BACK, DECR_WRAP, FRONT, INCR, INCR_WRAP, KEEP, ZERO};

use super::gbuffer::{DeferredScene, GEOMETRY, NIGHT_AMBIENT};
use crate::kit::prelude::*;
use crate::kit::scene::*;

const MARK: ProgramSpec = ProgramSpec::new("mark", &["chapter13/volume.vert"]);
const SHADE: ProgramSpec = ProgramSpec::new("shade", &["chapter13/volume.vert", "chapter13/stencil_volumes.frag"]);
const SHELL: ProgramSpec = ProgramSpec::new("shell", &["chapter13/volume.vert", "chapter13/outline.frag"]);

choice!(Method { ThreePass, TwoPass });
choice!(Shape { All, Cone, Box, Ring });

params! {
    /// `three-pass` needs a convex shape and a camera outside it. `two-pass` needs neither.
    method: Method = Method::TwoPass;
    /// Which of the lights are on. The ring is not convex.
    shape: Shape = Shape::All;
    /// A factor on the size of each shape.
    scale: f32 = 1.0, range(0.3, 6), logarithmic();
    /// Draws each shape as a faint shell.
    shells: bool = true;
    /// Blurs along edges afterwards. A G-buffer has only one sample per pixel.
    antialias: bool = true;
}

struct Volume {
    shape: Shape,
    mesh: Mesh,
    centre: Vec3,
    size: Vec3,
    /// Radians about z, and then about y.
    lean: f32,
    turn: f32,
    /// Where the light comes from, in the mesh's own space.
    source: Vec3,
    color: Vec3,
}

impl Volume {
    fn transform(&self, scale: f32, time: f32) -> Mat4 {
        let rotation = Quat::from_rotation_y(self.turn + 0.4 * time) * Quat::from_rotation_z(self.lean);
        Mat4::from_scale_rotation_translation(self.size * scale, rotation, self.centre)
    }
}

pub struct StencilVolumes {
    scene: DeferredScene,
    volumes: [Volume; 3],
    /// A copy of the last shape's marks, which shading wipes from the real stencil buffer.
    marks: Cached<IVec2, Texture>,
}

/// A point is inside a convex shape if it is before a back face and behind a front face: a count of 2.
fn mark_in_two_draws(gl: &Gl, mesh: &Mesh) {
    unsafe {
        gl.enable(glow::CULL_FACE);
        gl.stencil_op(KEEP, KEEP, INCR);
        gl.cull_face(FRONT);
        gl.depth_func(glow::GREATER);
        mesh.draw(gl);
        gl.cull_face(BACK);
        gl.depth_func(glow::LESS);
        mesh.draw(gl);
    }
}

/// Walk from the point away from the eye. If the ray leaves the shape more often than it enters, it started inside.
fn mark_in_one_draw(gl: &Gl, mesh: &Mesh) {
    unsafe {
        gl.disable(glow::CULL_FACE);
        gl.depth_func(glow::LESS);
        // Faces come in any order, so the count must be able to pass through -1.
        gl.stencil_op_separate(BACK, KEEP, INCR_WRAP, KEEP);
        gl.stencil_op_separate(FRONT, KEEP, DECR_WRAP, KEEP);
        mesh.draw(gl);
    }
}

impl Demo for StencilVolumes {
    const INFO: Info = Info::new(
        "stencil-volumes",
        "Stencil volumes",
        &[MARK, SHADE, SHELL, GEOMETRY, NIGHT_AMBIENT, SKY_LINEAR, SKY_CUBE, TONE_MAP, SMOOTH_EDGES],
    )
    .orbit(Orbit { pitch: 14.0, distance: 9.5, yaw: 8.0, ..NIGHT_VIEW });
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let cone = Volume {
            shape: Shape::Cone,
            mesh: Mesh::new(gl, "cone", &shapes::cone(64))?,
            centre: vec3(0.0, 2.0, 0.0),
            size: vec3(2.1, 5.0, 2.1),
            lean: 0.1,
            turn: 1.0,
            source: vec3(0.0, 0.5, 0.2),
            color: vec3(1.0, 0.75, 0.45) * 34.0,
        };
        let block = Volume {
            shape: Shape::Box,
            mesh: Mesh::new(gl, "box", &shapes::cube())?,
            centre: vec3(-3.3, 0.75, 0.9),
            size: vec3(2.0, 1.9, 2.0),
            lean: 0.0,
            turn: 0.9,
            source: vec3(-0.4, 1.0, 0.6),
            color: vec3(0.12, 0.5, 1.0) * 22.0,
        };
        let ring = Volume {
            shape: Shape::Ring,
            mesh: Mesh::new(gl, "ring", &shapes::torus(1.0, 0.3, 64, 24))?,
            centre: vec3(2.9, 0.1, 1.1),
            size: Vec3::splat(1.15),
            lean: 0.0,
            turn: 0.0,
            source: Vec3::Y,
            color: vec3(1.0, 0.1, 0.35) * 9.0,
        };
        Ok(Self { scene: DeferredScene::new(gl, assets)?, volumes: [block, ring, cone], marks: Cached::default() })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.scene.geometry(gl, frame, Mood::NIGHT)?;
        let depth_stencil = self.scene.ambient(gl, frame, &NIGHT_AMBIENT)?.depth_stencil();
        let new_marks = || Texture::empty_2d(gl, "marks", glow::DEPTH24_STENCIL8, frame.size, 1);
        let marks = self.marks.get(frame.size, new_marks)?;
        let shown = self.volumes.iter().filter(|volume| [Shape::All, volume.shape].contains(&params.shape));
        let shown: Vec<_> = shown.map(|volume| (volume, volume.transform(params.scale, frame.time()))).collect();

        unsafe { gl.enable(glow::STENCIL_TEST) };
        for (index, &(volume, model)) in shown.iter().enumerate() {
            frame.pass(&format!("mark {}", volume.shape));
            frame.use_program(&MARK)?.set("model", model);
            unsafe {
                gl.color_mask(false, false, false, false);
                gl.enable(glow::DEPTH_TEST);
                gl.stencil_func(glow::ALWAYS, 0, 0xff);
                match params.method {
                    Method::ThreePass => {
                        mark_in_two_draws(gl, &volume.mesh);
                        gl.stencil_func(glow::EQUAL, 2, 0xff);
                    }
                    Method::TwoPass => {
                        mark_in_one_draw(gl, &volume.mesh);
                        gl.stencil_func(glow::NOTEQUAL, 0, 0xff);
                    }
                }
            }
            if index + 1 == shown.len() {
                depth_stencil.copy_to(marks);
            }

            frame.pass(&format!("shade {}", volume.shape));
            let program = frame.use_program(&SHADE)?.set("model", model);
            program.set("light_color", volume.color * params.scale * params.scale);
            program.set("light_position", model.transform_point3(volume.source));
            unsafe {
                gl.color_mask(true, true, true, true);
                gl.disable(glow::DEPTH_TEST);
                gl.enable(glow::CULL_FACE);
                gl.cull_face(FRONT);
                // Zeroing leaves the buffer clean for the next light, and lets no pixel be lit twice.
                gl.stencil_op(ZERO, ZERO, ZERO);
            }
            volume.mesh.draw(gl);
        }

        if params.shells {
            frame.pass("shells");
            unsafe {
                gl.disable(glow::STENCIL_TEST);
                gl.disable(glow::CULL_FACE);
                gl.enable(glow::DEPTH_TEST);
                gl.depth_func(glow::LESS);
            }
            let program = frame.use_program(&SHELL)?;
            for (volume, model) in shown {
                program.set("model", model).set("paint", 0.035 * volume.color / volume.color.max_element());
                volume.mesh.draw(gl);
            }
        }
        self.scene.finish(gl, frame, params.antialias)
    }
}
