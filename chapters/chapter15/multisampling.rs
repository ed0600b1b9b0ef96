//! Smooth edges: several samples of coverage in each pixel, and still only one run of the fragment shader.

use crate::kit::prelude::*;

const FILES: &[&str] = &["chapter15/multisampling.vert", "chapter15/multisampling.frag"];
const AT_CENTRE: ProgramSpec = ProgramSpec::new("at-centre", FILES).defines(&["WHERE smooth"]);
const AT_CENTROID: ProgramSpec = ProgramSpec::new("at-centroid", FILES).defines(&["WHERE centroid"]);
const AT_SAMPLE: ProgramSpec = ProgramSpec::new("at-sample", FILES).defines(&["WHERE sample"]);
const MAGNIFY: ProgramSpec =
    ProgramSpec::new("magnify", &["common/fullscreen.vert", "chapter15/multisampling_magnify.frag"]);

/// So few pixels that each can be seen.
const SIZE: IVec2 = ivec2(12, 24);

choice!(Interpolation { Centre, Centroid, Sample });

params! {
    /// Where the fragment shader's inputs are taken. `centre` is the classic mistake: it may lie outside the triangle.
    interpolation: Interpolation = Interpolation::Centroid;
    /// `GL_SAMPLE_ALPHA_TO_COVERAGE`: alpha decides how many samples are covered. Off, the disc is cut out with `discard`.
    alpha_to_coverage: bool = true;
    /// Degrees that the shapes are turned.
    turn: f32 = 12.0, range(-180, 180);
    /// Draws each sample as a dot of its own colour.
    dots: bool = true;
}

pub struct Multisampling {
    multisampled: Framebuffer,
    samples: Texture,
    resolved: Target,
    single: Target,
    doubled: Target,
    halved: Target,
}

impl Demo for Multisampling {
    const INFO: Info =
        Info::new("multisampling", "Multisampling", &[AT_CENTROID, AT_CENTRE, AT_SAMPLE, MAGNIFY, BACKDROP]).labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        let samples = Texture::new(gl, glow::TEXTURE_2D_MULTISAMPLE, "samples")?;
        unsafe {
            let count = gl.get_parameter_i32(glow::MAX_COLOR_TEXTURE_SAMPLES).min(4);
            gl.texture_storage_2d_multisample(samples.handle(), count, glow::RGBA8, SIZE.x, SIZE.y, true);
        }
        Ok(Self {
            multisampled: Framebuffer::with(gl, "multisampled", &[(glow::COLOR_ATTACHMENT0, &samples)])?,
            samples,
            resolved: Target::color(gl, "resolved", glow::RGBA8, SIZE)?,
            single: Target::color(gl, "single", glow::RGBA8, SIZE)?,
            doubled: Target::color(gl, "doubled", glow::RGBA8, 2 * SIZE)?,
            halved: Target::color(gl, "halved", glow::RGBA8, SIZE)?,
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("one sample");
        self.single.bind(gl);
        draw_shapes(gl, frame, params, false)?;

        frame.pass("supersampled");
        self.doubled.bind(gl);
        draw_shapes(gl, frame, params, false)?;
        blit(gl, &self.doubled.framebuffer, 2 * SIZE, &self.halved.framebuffer, glow::LINEAR);

        frame.pass("multisampled");
        let positions: Vec<Vec2> = unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.multisampled.handle()));
            gl.viewport(0, 0, SIZE.x, SIZE.y);
            (0..gl.get_parameter_i32(glow::SAMPLES).clamp(1, 16) as u32).map(|it| gl.get_sample_position(it)).collect()
        };
        frame.readout("sample-positions", bytemuck::cast_slice::<_, f32>(&positions));
        draw_shapes(gl, frame, params, params.alpha_to_coverage)?;
        // A blit from many samples to one averages them. The two must be of one size.
        blit(gl, &self.multisampled, SIZE, &self.resolved.framebuffer, glow::NEAREST);

        frame.pass("magnify");
        frame.bind_picture();
        frame.backdrop()?;
        self.samples.bind(1);
        self.doubled.texture().bind(2);
        let quarters = [vec2(0.25, 0.25), vec2(0.75, 0.25), vec2(0.25, 0.75), vec2(0.75, 0.75)];
        let panels: [(_, _, &[Vec2]); 3] = [
            ("one sample", &self.single, &[Vec2::splat(0.5)]),
            ("multisampled", &self.resolved, &positions),
            ("supersampled", &self.halved, &quarters),
        ];
        let program = frame.use_program(&MAGNIFY)?;
        for (index, (caption, target, positions)) in (0..).zip(panels) {
            let cell = frame.cell(index, 3, 1);
            let margin = cell.size * ivec2(2, 8) / 100;
            frame.set_viewport(
                Rect { origin: cell.origin + margin, size: cell.size - margin * ivec2(2, 1) }.fitted(0.5),
            );
            target.texture().bind(0);
            program.set("panel", index).set("positions", positions);
            program.set("dots", if params.dots { positions.len() as i32 } else { 0 });
            gl.draw_fullscreen();
            frame.caption(caption, cell);
        }
        Ok(())
    }
}

fn draw_shapes(gl: &Gl, frame: &Frame, params: &Params, alpha_to_coverage: bool) -> Result<()> {
    let program = frame.use_program(&[AT_CENTRE, AT_CENTROID, AT_SAMPLE][params.interpolation as usize])?;
    program.set("turn", params.turn.to_radians()).set("alpha_to_coverage", alpha_to_coverage);
    gl.bind_empty_vertex_array();
    unsafe {
        gl.clear_color(0.1, 0.12, 0.16, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT);
        if alpha_to_coverage {
            gl.enable(glow::SAMPLE_ALPHA_TO_COVERAGE);
        }
        for (shape, corners) in (0..).zip([3, 4, 4]) {
            program.set("shape", shape);
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, corners);
        }
        gl.disable(glow::SAMPLE_ALPHA_TO_COVERAGE);
    }
    Ok(())
}

fn blit(gl: &Gl, from: &Framebuffer, size: IVec2, to: &Framebuffer, filter: u32) {
    unsafe {
        gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(from.handle()));
        gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, Some(to.handle()));
        gl.blit_framebuffer(0, 0, size.x, size.y, 0, 0, SIZE.x, SIZE.y, glow::COLOR_BUFFER_BIT, filter);
    }
}
