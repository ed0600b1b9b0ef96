//! 9.3.2: in place of blending, combine the fragment's bits with the framebuffer's, each bit by itself.

use crate::kit::prelude::*;

const DISC: ProgramSpec = ProgramSpec::new("disc", &["chapter09/disc.vert", "chapter09/logic_op.frag"]);

const OPERATIONS: [(u32, &str); 16] = [
    (glow::CLEAR, "CLEAR"),
    (glow::AND, "AND"),
    (glow::AND_REVERSE, "AND_REVERSE"),
    (glow::COPY, "COPY"),
    (glow::AND_INVERTED, "AND_INVERTED"),
    (glow::NOOP, "NOOP"),
    (glow::XOR, "XOR"),
    (glow::OR, "OR"),
    (glow::NOR, "NOR"),
    (glow::EQUIV, "EQUIV"),
    (glow::INVERT, "INVERT"),
    (glow::OR_REVERSE, "OR_REVERSE"),
    (glow::COPY_INVERTED, "COPY_INVERTED"),
    (glow::OR_INVERTED, "OR_INVERTED"),
    (glow::NAND, "NAND"),
    (glow::SET, "SET"),
];

params! {
    /// The right disc of each pair, which is drawn with the operation.
    source: Vec3 = vec3(1.0, 0.6, 0.0), color();
    /// The left disc, which is drawn first.
    destination: Vec3 = vec3(0.0, 0.8, 1.0), color();
    /// `GL_COLOR_LOGIC_OP`. The classic mistake, when off: `glLogicOp` alone does nothing.
    enable: bool = true;
    /// Where the cursor is, from -1 to 1 across the picture.
    cursor: Vec2 = vec2(0.41, 0.39), range(-1, 1);
    /// How often the cursor is drawn, in white with `GL_XOR`. The second draw takes the first away.
    cursor_draws: i32 = 1, range(0, 2);
}

pub struct LogicOp;

impl Demo for LogicOp {
    const INFO: Info = Info::new("logic-op", "Logical operations", &[DISC])
        .section("9.3.2")
        .antialiased()
        .labelled()
        .mouse("Drag to move the cursor.");
    type Params = Params;

    fn new(_: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self)
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let disc = frame.use_program(&DISC)?.set("projection", frame.camera.projection);
        let draw_disc = |centre: Vec2, radius: f32, paint: Vec3| {
            disc.set("centre", centre).set("radius", radius).set("paint", paint);
            unsafe { gl.draw_arrays(glow::TRIANGLE_FAN, 0, 128) };
        };
        let centre = |index: usize| vec2(-0.99 + 0.66 * (index % 4) as f32, 0.79 - 0.49 * (index / 4) as f32);

        frame.pass("destinations");
        gl.bind_empty_vertex_array();
        unsafe {
            gl.clear_color(0.13, 0.15, 0.21, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT);
        }
        for index in 0..OPERATIONS.len() {
            draw_disc(centre(index) - Vec2::X * 0.08, 0.16, params.destination);
        }

        frame.pass("sources");
        unsafe {
            if params.enable {
                gl.enable(glow::COLOR_LOGIC_OP);
            }
            // The operation would work on alpha's bits too.
            gl.color_mask(true, true, true, false);
        }
        for (index, (operation, name)) in OPERATIONS.into_iter().enumerate() {
            unsafe { gl.logic_op(operation) };
            draw_disc(centre(index) + Vec2::X * 0.08, 0.16, params.source);
            frame.label(name, frame.project((centre(index) - Vec2::Y * 0.22).extend(0.0))).scale(0.9).bare();
        }

        frame.pass("cursor");
        unsafe { gl.logic_op(glow::XOR) };
        let cursor = frame.camera.projection.inverse().transform_point3(params.cursor.extend(0.0));
        for _ in 0..params.cursor_draws {
            draw_disc(cursor.xy(), 0.07, Vec3::ONE);
        }
        Ok(())
    }

    fn pointer(&mut self, _: &Gl, pointer: &Pointer, params: &mut Params) -> bool {
        params.cursor = pointer.position / pointer.picture_size.as_vec2() * 2.0 - 1.0;
        matches!(pointer.action, PointerAction::Press(Button::Left) | PointerAction::Drag(Button::Left))
    }
}
