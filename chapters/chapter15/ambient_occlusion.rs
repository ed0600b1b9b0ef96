//! Corners get less of the sky. The depths on screen are enough to guess how much less.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const GEOMETRY: ProgramSpec =
    ProgramSpec::new("geometry", &["common/scene/scene.vert", "chapter15/ambient_occlusion_geometry.frag"]);
const OCCLUDE: ProgramSpec =
    ProgramSpec::new("occlude", &["common/fullscreen.vert", "chapter15/ambient_occlusion.frag"]);
const BLUR: ProgramSpec =
    ProgramSpec::new("blur", &["common/fullscreen.vert", "chapter15/ambient_occlusion_blur.frag"]);
const SHADE: ProgramSpec =
    ProgramSpec::new("shade", &["common/fullscreen.vert", "chapter15/ambient_occlusion_shade.frag"]);

choice!(Shown { Compared, Lit, Openness });

params! {
    /// `compared` leaves the left third without occlusion. `openness` is the result alone.
    show: Shown = Shown::Compared;
    /// Of the hemisphere that is searched, in the world's units.
    radius: f32 = 0.6, range(0.05, 2), logarithmic();
    /// Points tried for each pixel.
    samples: i32 = 8, range(1, 64);
    /// Gives each pixel of a 4×4 tile other points. Off, the same few show as ghost copies.
    noise: bool = true;
    /// Averages each tile.
    blur: bool = true;
    /// The classic mistake, when off: things far in front count too, and get a dark halo.
    range_check: bool = true;
}

struct Targets {
    gbuffer: Target,
    noisy: Target,
    blurred: Target,
}

impl Targets {
    fn new(gl: &Gl, size: IVec2) -> Result<Self> {
        let attachments = [
            Attachment::new("ahead", glow::R32F),
            Attachment::new("normal", glow::RGBA16F),
            Attachment::new("unoccluded", glow::RGBA16F),
            Attachment::new("depth", glow::DEPTH_COMPONENT24),
        ];
        Ok(Self {
            gbuffer: Target::new(gl, "gbuffer", size, &attachments)?,
            noisy: Target::color(gl, "noisy", glow::R8, size)?,
            blurred: Target::color(gl, "blurred", glow::R8, size)?,
        })
    }
}

pub struct AmbientOcclusion {
    stage: Stage,
    targets: Cached<IVec2, Targets>,
}

impl Demo for AmbientOcclusion {
    const INFO: Info = Info::new("ambient-occlusion", "Ambient occlusion", &[OCCLUDE, BLUR, GEOMETRY, SHADE, SKY_CUBE])
        .orbit(Orbit { target: vec3(0.0, 1.2, 0.0), pitch: 17.0, ..COURTYARD_VIEW })
        .labelled();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self { stage: Stage::new(gl, assets, &Set::courtyard(assets)?)?, targets: Cached::default() })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood { sun: Vec3::ZERO, ..Mood::DAY })?;
        let Targets { gbuffer, noisy, blurred } = self.targets.get(frame.size, || Targets::new(gl, frame.size))?;

        frame.pass("geometry");
        gbuffer.bind(gl);
        unsafe {
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
            gl.clear_buffer_f32_slice(glow::COLOR, 0, &[frame.camera.far; 4]);
            self.stage.scene.draw(gl, frame.use_program(&GEOMETRY)?, Role::ALL);
            gl.disable(glow::DEPTH_TEST);
        }

        frame.pass("occlude");
        noisy.bind(gl);
        (0..3).for_each(|unit| gbuffer.textures[unit as usize].bind(unit));
        let program = frame.use_program(&OCCLUDE)?.set("radius", params.radius).set("samples", params.samples);
        program.set("noise", params.noise).set("range_check", params.range_check);
        gl.draw_fullscreen_in_bands(frame.size, params.samples);
        noisy.texture().bind(3);

        if params.blur {
            frame.pass("blur");
            blurred.bind(gl);
            frame.use_program(&BLUR)?;
            gl.draw_fullscreen();
            blurred.texture().bind(3);
        }

        frame.pass("shade");
        frame.bind_picture();
        frame.use_program(&SHADE)?.set("show", params.show as i32);
        gl.draw_fullscreen();
        if params.show == Shown::Compared {
            frame.caption("without", frame.cell(0, 3, 1));
            frame.caption("with", Rect { origin: frame.cell(1, 3, 1).origin, size: frame.size * 2 / 3 });
        }
        Ok(())
    }
}
