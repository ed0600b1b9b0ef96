//! 9.3.3: write masks keep a draw away from chosen channels, from whole attachments, or from the depth buffer.

use super::still_life::{ORBIT, StillLife};
use crate::kit::prelude::*;

const TWICE: ProgramSpec = ProgramSpec::new("twice", &["chapter09/solid.vert", "chapter09/color_mask.frag"]);
const DECAL: ProgramSpec = ProgramSpec::new("decal", &["chapter09/solid.vert", "chapter09/color_mask_decal.frag"]);

choice!(SecondMask { Same, Red, Green, Blue, Nothing });

params! {
    /// Whether the objects may write red. `glColorMask` sets this for every attachment.
    red: bool = true;
    /// Whether the objects may write green.
    green: bool = true;
    /// Whether the objects may write blue.
    blue: bool = true;
    /// `glColorMaski` for attachment 1 alone, which is shown on the right.
    second_mask: SecondMask = SecondMask::Green;
    /// First draws a ball with every channel masked. It leaves only depth, and so hides part of the ring.
    depth_only_ball: bool = true;
    /// The classic mistake: the first decal's invisible corners write depth and cut the second decal.
    decal_writes_depth: bool = false;
}

const ATTACHMENTS: [Attachment; 3] = [
    Attachment::new("attachment0", glow::RGBA8),
    Attachment::new("attachment1", glow::RGBA8),
    Attachment::new("depth", glow::DEPTH_COMPONENT24),
];

pub struct ColorMask {
    scene: StillLife,
    decal: Mesh,
    target: Cached<IVec2, Target>,
}

impl Demo for ColorMask {
    const INFO: Info = Info::new("color-mask", "Write masks", &[TWICE, DECAL]).section("9.3.3").orbit(ORBIT).labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self {
            scene: StillLife::new(gl)?,
            decal: Mesh::new(gl, "decal", &shapes::plane())?,
            target: Cached::default(),
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let target = self.target.get(frame.size, || Target::multisampled(gl, "pair", frame.size, &ATTACHMENTS))?;
        let Camera { view, projection, .. } = frame.camera;

        frame.pass("floor");
        target.bind(gl);
        unsafe {
            // Clears obey the masks too, so they come first.
            gl.clear_color(0.11, 0.13, 0.18, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
        }
        let twice = frame.use_program(&TWICE)?.set("view", view).set("projection", projection);
        self.scene.draw_floor(gl, twice);

        frame.pass("decals");
        let decal = frame.use_program(&DECAL)?.set("view", view).set("projection", projection);
        unsafe {
            gl.enable(glow::BLEND);
            gl.blend_func(glow::SRC_ALPHA, glow::ONE_MINUS_SRC_ALPHA);
            gl.depth_mask(params.decal_writes_depth);
        }
        for (centre, paint) in
            [(vec3(-0.4, 0.02, 1.3), vec3(1.0, 0.8, 0.2)), (vec3(0.4, 0.01, 1.3), vec3(1.0, 0.4, 0.7))]
        {
            decal.set("model", Mat4::from_translation(centre) * Mat4::from_scale(Vec3::splat(1.5))).set("paint", paint);
            self.decal.draw(gl);
        }
        unsafe {
            gl.depth_mask(true);
            gl.disable(glow::BLEND);
        }

        frame.pass("depth only");
        frame.use_program(&TWICE)?;
        if params.depth_only_ball {
            unsafe { gl.color_mask(false, false, false, false) };
            twice.set("model", Mat4::from_translation(vec3(-0.62, 1.62, -0.2)) * Mat4::from_scale(Vec3::splat(0.3)));
            self.scene.ball.draw(gl);
        }

        frame.pass("objects");
        unsafe {
            gl.color_mask(params.red, params.green, params.blue, true);
            if params.second_mask != SecondMask::Same {
                let only = |channel| params.second_mask == channel;
                gl.color_mask_draw_buffer(
                    1,
                    only(SecondMask::Red),
                    only(SecondMask::Green),
                    only(SecondMask::Blue),
                    false,
                );
            }
        }
        self.scene.draw_objects(gl, twice);

        frame.pass("show");
        unsafe { gl.color_mask(true, true, true, true) };
        for attachment in 0..2 {
            let half = frame.cell(attachment, 2, 1);
            copy_to_picture(gl, frame, target, attachment as u32, half);
            frame.caption(format!("attachment {attachment}"), half);
        }
        Ok(())
    }
}

fn copy_to_picture(gl: &Gl, frame: &Frame, target: &Target, attachment: u32, part: Rect) {
    let (from, to) = (Some(target.framebuffer.handle()), Some(frame.picture()));
    let ([x0, y0], [x1, y1]) = (part.origin.to_array(), (part.origin + part.size).to_array());
    unsafe {
        gl.named_framebuffer_read_buffer(from, glow::COLOR_ATTACHMENT0 + attachment);
        gl.blit_named_framebuffer(from, to, x0, y0, x1, y1, x0, y0, x1, y1, glow::COLOR_BUFFER_BIT, glow::NEAREST);
    }
}
