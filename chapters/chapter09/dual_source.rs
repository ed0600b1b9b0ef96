//! 9.3.1: tinted glass adds its reflection and filters what is behind it. That is two colours from one fragment.

use crate::kit::prelude::*;

const BEHIND: ProgramSpec =
    ProgramSpec::new("behind", &["common/fullscreen.vert", "chapter09/dual_source_behind.frag"]);
const GLASS: ProgramSpec = ProgramSpec::new("glass", &["chapter09/disc.vert", "chapter09/dual_source.frag"]);
const PLAIN: ProgramSpec =
    ProgramSpec::new("plain-alpha", &["chapter09/disc.vert", "chapter09/dual_source_plain.frag"]);

params! {
    /// The share of each colour that the upper pane lets through.
    tint: Vec3 = vec3(1.0, 0.85, 0.1), color();
    /// 0 is clear glass, and 1 the full tints.
    density: f32 = 0.85;
    /// The brightness of the light that the panes reflect.
    reflection: f32 = 0.35;
    /// Draws the panes in the opposite order. Filters multiply, so the left side's colours hardly care.
    reversed: bool = false;
}

struct Pane {
    centre: Vec2,
    tint: Vec3,
}

pub struct DualSource {
    scenery: Texture,
    max_draw_buffers: i32,
}

impl Demo for DualSource {
    const INFO: Info = Info::new("dual-source", "Dual-source blending", &[BEHIND, GLASS, PLAIN])
        .section("9.3.1")
        .antialiased()
        .labelled();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self {
            scenery: Texture::for_surface(gl, "scenery", &assets.load_image("images/picture.png")?, glow::RGBA8)?,
            max_draw_buffers: unsafe { gl.get_parameter_i32(glow::MAX_DUAL_SOURCE_DRAW_BUFFERS) },
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let (left, right) = (frame.cell(0, 2, 1), frame.cell(1, 2, 1));

        frame.pass("scenery");
        self.scenery.bind(0);
        frame.use_program(&BEHIND)?.set("aspect", left.aspect());
        for half in [left, right] {
            frame.set_viewport(half);
            gl.draw_fullscreen();
        }

        frame.pass("dual source");
        unsafe {
            gl.enable(glow::BLEND);
            // result = output 0 + destination × output 1
            gl.blend_func(glow::ONE, glow::SRC1_COLOR);
        }
        draw_panes(gl, frame, &GLASS, left, params)?;

        frame.pass("plain alpha");
        unsafe { gl.blend_func(glow::SRC_ALPHA, glow::ONE_MINUS_SRC_ALPHA) };
        draw_panes(gl, frame, &PLAIN, right, params)?;

        frame.readout("max-dual-source-draw-buffers", self.max_draw_buffers);
        frame.caption("dual source", left);
        frame.caption("plain alpha", right);
        Ok(())
    }
}

fn draw_panes(gl: &Gl, frame: &Frame, program: &ProgramSpec, place: Rect, params: &Params) -> Result<()> {
    let mut panes = [
        Pane { centre: vec2(0.0, 0.5), tint: params.tint },
        Pane { centre: vec2(-0.36, -0.15), tint: vec3(0.1, 0.9, 1.0) },
        Pane { centre: vec2(0.36, -0.15), tint: vec3(1.0, 0.15, 0.8) },
    ];
    if params.reversed {
        panes.reverse();
    }
    frame.set_viewport(place.fitted(1.0));
    let program = frame.use_program(program)?;
    program
        .set("projection", Mat4::from_scale(Vec3::splat(0.9)))
        .set("radius", 0.6)
        .set("reflection", params.reflection);
    for pane in panes {
        program.set("centre", pane.centre).set("tint", pane.tint).set("density", params.density);
        unsafe { gl.draw_arrays(glow::TRIANGLE_FAN, 0, 128) };
    }
    Ok(())
}
