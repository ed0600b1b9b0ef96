//! `gl_FragCoord` is the fragment's place in the framebuffer, whatever object it belongs to.

use crate::kit::prelude::*;

const FILES: &[&str] = &["chapter02/object.vert", "chapter02/frag_coord.frag"];
const FROM_BOTTOM: ProgramSpec = ProgramSpec::new("lower-left", FILES);
const FROM_TOP: ProgramSpec = ProgramSpec::new("upper-left", FILES).defines(&["UPPER_LEFT"]);

choice!(Origin { LowerLeft, UpperLeft });

params! {
    /// Where the two shadings meet, as a part of the picture's width.
    split: f32 = 0.5;
    /// The corner that y counts from. Image files and mouse events count from the top, and GL from the bottom.
    origin: Origin = Origin::LowerLeft;
}

pub struct FragCoord {
    wall: Mesh,
    ring: Mesh,
}

impl Demo for FragCoord {
    const INFO: Info = Info::new("frag-coord", "Fragment coordinates", &[FROM_BOTTOM, FROM_TOP])
        .antialiased()
        .labelled()
        .mouse("Drag to move the split.");
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self {
            wall: Mesh::new(gl, "wall", &shapes::quad())?,
            ring: Mesh::new(gl, "ring", &shapes::torus(0.62, 0.27, 72, 28))?,
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let size = frame.size.as_vec2();
        let column = (params.split * size.x).round();

        frame.pass("wall");
        let program = frame
            .use_program(if params.origin == Origin::LowerLeft { &FROM_BOTTOM } else { &FROM_TOP })?
            .set("split", column)
            .set("picture_size", size)
            .set("model_view", Mat4::from_scale(Vec3::splat(2.0)))
            .set("projection", Mat4::IDENTITY)
            .set("paint", vec3(0.17, 0.20, 0.28));
        self.wall.draw(gl);

        frame.pass("ring");
        program
            .set("model_view", Mat4::from_rotation_z(0.35) * Mat4::from_rotation_x(0.9 + 0.3 * frame.time()))
            .set("projection", frame.camera.projection)
            .set("paint", vec3(0.85, 0.8, 0.72));
        unsafe {
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
        }
        self.ring.draw(gl);

        frame.readout("column", column as i32);
        frame.label(format!("x = {column}"), vec2(column, 0.94 * size.y));
        for corner in [Vec2::ZERO, Vec2::X, Vec2::Y, Vec2::ONE] {
            let counted = if params.origin == Origin::LowerLeft { corner } else { vec2(corner.x, 1.0 - corner.y) };
            let Vec2 { x, y } = counted * (size - 1.0) + 0.5;
            frame.label(format!("({x}, {y})"), corner * size).pivot(corner.x, corner.y);
        }
        Ok(())
    }

    fn pointer(&mut self, _: &Gl, pointer: &Pointer, params: &mut Params) -> bool {
        params.split = pointer.position.x / pointer.picture_size.x as f32;
        matches!(pointer.action, PointerAction::Press(Button::Left) | PointerAction::Drag(Button::Left))
    }
}
