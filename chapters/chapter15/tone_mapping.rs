//! From light of any strength to a screen's 0 to 1: exposure, a curve, and sRGB.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const METER: ProgramSpec = ProgramSpec::new("meter", &["chapter15/tone_mapping_meter.comp"]);
const CURVES: ProgramSpec = ProgramSpec::new("curves", &["common/fullscreen.vert", "chapter15/tone_mapping.frag"]);
const GRAPH: ProgramSpec = ProgramSpec::new("graph", &["common/fullscreen.vert", "chapter15/tone_mapping_graph.frag"]);

choice!(Curve { Clip, Reinhard, Filmic, All });

params! {
    /// What happens to bright light. `all` gives each curve a third of the picture.
    curve: Curve = Curve::All;
    /// Each stop doubles the light.
    stops: f32 = 1.0, range(-6, 6);
    /// Also scales the light so that its typical value becomes a middle grey.
    automatic: bool = true;
    /// Turns the sun and the sky down.
    dusk: bool = false;
    /// `GL_FRAMEBUFFER_SRGB`. The classic mistake, when off: linear values go to the screen, and shadows turn black.
    srgb: bool = true;
    /// Plots the curves for light from 0 to 4.
    graph: bool = true;
}

struct Targets {
    light: Target,
    encoded: Target,
    /// The same bytes as plain RGBA8. Sampling an sRGB texture would decode them again.
    bytes: Texture,
}

impl Targets {
    fn new(gl: &Gl, size: IVec2) -> Result<Self> {
        let attachments = [Attachment::new("light", glow::RGBA16F), Attachment::new("depth", glow::DEPTH_COMPONENT24)];
        let encoded = Target::color(gl, "encoded", glow::SRGB8_ALPHA8, size)?;
        let bytes = Texture::for_view(gl, "bytes", |view| unsafe {
            gl.texture_view(view, glow::TEXTURE_2D, encoded.texture().handle(), glow::RGBA8, 0..1, 0..1)
        })?;
        bytes.set_filter(glow::NEAREST, glow::NEAREST);
        Ok(Self { light: Target::new(gl, "light", size, &attachments)?, encoded, bytes })
    }
}

pub struct ToneMapping {
    stage: Stage,
    targets: Cached<IVec2, Targets>,
    meter: Buffer,
}

impl Demo for ToneMapping {
    const INFO: Info = Info::new(
        "tone-mapping",
        "Tone mapping",
        &[CURVES, METER, GRAPH, SUNLIT_LINEAR, SKY_LINEAR, SKY_CUBE, DEPTH_ONLY, SHOW_TEXTURE],
    )
    .orbit(TERRACE_VIEW)
    .labelled();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let paint = glaze(vec3(0.9, 0.3, 0.08));
        let set = Set::terrace(assets)?.with_balls(paint.clone(), paint);
        let (stage, meter) = (Stage::new(gl, assets, &set)?, Buffer::zeroed::<f32>(gl, "meter", 1)?);
        Ok(Self { stage, targets: Cached::default(), meter })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, if params.dusk { Mood::DUSK } else { Mood::DAY })?;
        let targets = self.targets.get(frame.size, || Targets::new(gl, frame.size))?;

        frame.pass("scene");
        targets.light.bind(gl);
        unsafe { gl.clear(glow::DEPTH_BUFFER_BIT) };
        self.stage.scene.draw(gl, frame.use_program(&SUNLIT_LINEAR)?, Role::ALL);
        self.stage.draw_sky(gl, frame, &SKY_LINEAR)?;

        frame.pass("meter");
        targets.encoded.bind(gl);
        targets.light.texture().bind(0);
        frame.use_program(&METER)?;
        unsafe {
            gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, Some(self.meter.handle()));
            // These writes must not overtake the last frame's reads.
            gl.memory_barrier(glow::SHADER_STORAGE_BARRIER_BIT);
            gl.dispatch_compute(1, 1, 1);
            gl.memory_barrier(glow::SHADER_STORAGE_BARRIER_BIT | glow::BUFFER_UPDATE_BARRIER_BIT);
        }

        frame.pass("curves");
        let program = frame.use_program(&CURVES)?.set("chosen", params.curve as i32);
        program.set("stops", params.stops).set("automatic", params.automatic);
        if params.srgb {
            unsafe { gl.enable(glow::FRAMEBUFFER_SRGB) };
        }
        gl.draw_fullscreen();
        unsafe { gl.disable(glow::FRAMEBUFFER_SRGB) };
        frame.show_texture(&targets.bytes, frame.whole(), Show::Color)?;

        if params.graph {
            frame.pass("graph");
            frame.set_viewport(frame.inset(vec2(0.36, 0.2)));
            frame.use_program(&GRAPH)?.set("chosen", params.curve as i32);
            gl.draw_fullscreen();
        }
        if params.curve == Curve::All {
            let names = [
                ("clip", vec3(1.0, 0.48, 0.48)),
                ("reinhard", vec3(0.49, 0.88, 0.54)),
                ("filmic", vec3(0.42, 0.71, 1.0)),
            ];
            for (index, (name, color)) in (0..).zip(names) {
                frame.caption(name, frame.cell(index, 3, 1)).color(color);
            }
        }
        frame.readout("typical-light", self.meter.read::<f32>(1)[0]);
        Ok(())
    }
}
