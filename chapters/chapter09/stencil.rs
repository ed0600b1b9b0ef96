//! 9.2.2: one pass marks pixels in the stencil buffer, and later passes draw only where the marks allow.

use super::comparing::{Comparison, SOLID};
use crate::kit::prelude::*;

const PATTERN: ProgramSpec = ProgramSpec::new("pattern", &["common/fullscreen.vert", "chapter09/stencil_pattern.frag"]);
const OUTLINE: ProgramSpec =
    ProgramSpec::new("outline", &["chapter09/stencil_outline.vert", "chapter09/stencil_outline.frag"]);

choice!(Operation {
    Keep = glow::KEEP,
    Zero = glow::ZERO,
    Replace = glow::REPLACE,
    Incr = glow::INCR,
    IncrWrap = glow::INCR_WRAP,
    Decr = glow::DECR,
    DecrWrap = glow::DECR_WRAP,
    Invert = glow::INVERT,
});

params! {
    /// What every stencil value starts as.
    clear_value: i32 = 0, range(0, 255);
    /// What the marking pass does to the stencil value under a face that looks at the camera.
    front_op: Operation = Operation::Replace;
    /// The same, under a face that looks away.
    back_op: Operation = Operation::Keep;
    /// The bits that the marking pass may change.
    write_mask: i32 = 255, range(0, 255);
    /// What `replace` writes, and what the tests compare with.
    reference: i32 = 1, range(0, 255);
    /// The pattern appears where `reference FUNCTION stored` holds.
    function: Comparison = Comparison::Equal;
    /// The bits of both sides that the tests look at.
    read_mask: i32 = 255, range(0, 255);
    /// How far the outline pass pushes the ring's surface out.
    outline_width: f32 = 0.05, range(0, 0.2);
    /// In the marking pass, gives faces that look away the reference and the write mask below.
    separate: bool = false;
    /// `glStencilFuncSeparate`: what `replace` writes under a face that looks away.
    back_reference: i32 = 2, range(0, 255);
    /// `glStencilMaskSeparate`: the bits that a face that looks away may change.
    back_write_mask: i32 = 255, range(0, 255);
}

const CUBE_CENTRE: Vec3 = vec3(-1.15, 0.0, 0.0);
const RING_CENTRE: Vec3 = vec3(1.15, 0.0, 0.0);

pub struct Stencil {
    cube: Mesh,
    ring: Mesh,
    probe: Probe,
}

impl Demo for Stencil {
    const INFO: Info = Info::new("stencil", "Stencil test", &[SOLID, PATTERN, OUTLINE, BACKDROP])
        .section("9.2.2")
        .orbit(Orbit { distance: 7.0, vertical_fov: 30.0, ..Orbit::DEFAULT })
        .antialiased()
        .labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        let cube = Mesh::new(gl, "cube", &shapes::cube())?;
        Ok(Self { cube, ring: Mesh::new(gl, "ring", &shapes::torus(0.68, 0.28, 64, 24))?, probe: Probe::new(gl)? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let spin = Quat::from_rotation_y(0.6 + 0.4 * frame.time());
        let cube =
            Mat4::from_scale_rotation_translation(Vec3::splat(1.3), Quat::from_rotation_x(0.55) * spin, CUBE_CENTRE);
        let ring = Mat4::from_rotation_translation(spin.inverse() * Quat::from_rotation_x(1.05), RING_CENTRE);
        let Camera { view, projection, .. } = frame.camera;
        let read_mask = params.read_mask as u32;

        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("mark");
        let solid = frame.use_program(&SOLID)?.set("view", view).set("projection", projection);
        unsafe {
            // Clears obey the write mask, so clear before setting it.
            gl.clear_stencil(params.clear_value);
            gl.clear(glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::STENCIL_TEST);
            gl.stencil_mask(params.write_mask as u32);
            gl.stencil_func(glow::ALWAYS, params.reference, 0xff);
            // GL keeps all of this twice, for front and for back faces. The plain calls set both.
            if params.separate {
                gl.stencil_mask_separate(glow::BACK, params.back_write_mask as u32);
                gl.stencil_func_separate(glow::BACK, glow::ALWAYS, params.back_reference, 0xff);
            }
            // The three operations are for: stencil test failed, depth test failed, both passed.
            gl.stencil_op_separate(glow::FRONT, glow::KEEP, params.front_op as u32, params.front_op as u32);
            gl.stencil_op_separate(glow::BACK, glow::KEEP, params.back_op as u32, params.back_op as u32);
        }
        solid.set("model", cube).set("paint", Vec3::splat(0.5));
        self.cube.draw(gl);
        solid.set("model", ring).set("paint", vec3(0.25, 0.62, 0.95));
        self.ring.draw(gl);

        frame.pass("pattern");
        frame.use_program(&PATTERN)?.set("aspect", frame.aspect());
        unsafe {
            gl.disable(glow::DEPTH_TEST);
            gl.stencil_op(glow::KEEP, glow::KEEP, glow::KEEP);
            gl.stencil_func(params.function as u32, params.reference, read_mask);
        }
        frame.set_viewport(frame.cell(0, 2, 1));
        gl.draw_fullscreen();

        // A fatter ring, drawn only where the real one left no mark.
        frame.pass("outline");
        frame.set_viewport(frame.whole());
        frame.use_program(&OUTLINE)?.set("transform", projection * view * ring).set("width", params.outline_width);
        unsafe { gl.stencil_func(glow::NOTEQUAL, params.reference, read_mask) };
        self.ring.draw(gl);

        frame.pass("read back");
        frame.readout("in-cube", self.probe.stencil(frame, frame.project(CUBE_CENTRE)));
        frame.readout("in-corner", self.probe.stencil(frame, Vec2::ZERO));
        frame.caption(format!("mask: {}", params.function), frame.cell(0, 2, 1));
        frame.caption("outline: notequal", frame.cell(1, 2, 1));
        Ok(())
    }
}
