//! A whole G-buffer in one 128-bit texel: albedo, normal, depth and the object's id.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const PACK: ProgramSpec = ProgramSpec::new("pack", &["common/scene/scene.vert", "chapter13/packed_gbuffer_pack.frag"]);
const SHADE: ProgramSpec = ProgramSpec::new("shade", &["common/fullscreen.vert", "chapter13/packed_gbuffer.frag"]);
const FORWARD: ProgramSpec =
    ProgramSpec::new("forward", &["common/scene/scene.vert", "chapter13/packed_gbuffer_forward.frag"]);
const WORD: ProgramSpec = ProgramSpec::new("word", &["common/fullscreen.vert", "chapter13/packed_gbuffer_word.frag"]);

const WORD_NAMES: [&str; 4] = ["x: albedo", "y: normal", "z: depth", "w: object id"];

choice!(Method { Packed, Forward });

params! {
    /// Shades from the packed texel, or straight from the meshes with the same formula.
    method: Method = Method::Packed, equivalent();
    /// The id of the object that is outlined; 0 is the sky. Click the picture to set it.
    picked: i32 = 1, range(0, MAX_ID);
    /// Shows the four words of the texel, unpacked, along the bottom.
    words: bool = true;
    /// Blurs along edges afterwards. A G-buffer has only one sample per pixel.
    antialias: bool = true;
}

/// Room for the courtyard and for the largest model that can be loaded.
const MAX_ID: i32 = crate::kit::media::limits::MAX_OBJECTS as i32 + 100;

struct Targets {
    gbuffer: Target,
    light: Target,
}

impl Targets {
    fn new(gl: &Gl, size: IVec2) -> Result<Self> {
        let attachments =
            |color, format, depth| [Attachment::new(color, format), Attachment::new(depth, glow::DEPTH_COMPONENT24)];
        Ok(Self {
            gbuffer: Target::new(gl, "gbuffer", size, &attachments("gbuffer", glow::RGBA32UI, "depth"))?,
            light: Target::new(gl, "light", size, &attachments("light", glow::RGBA16F, "forward-depth"))?,
        })
    }
}

pub struct PackedGbuffer {
    stage: Stage,
    targets: Cached<IVec2, Targets>,
    finish: Finish,
}

impl Demo for PackedGbuffer {
    const INFO: Info = Info::new(
        "packed-gbuffer",
        "A packed G-buffer",
        &[PACK, SHADE, FORWARD, WORD, SKY_LINEAR, SKY_CUBE, DEPTH_ONLY, TONE_MAP, SMOOTH_EDGES],
    )
    .orbit(Orbit { target: vec3(0.0, 1.1, 0.0), yaw: 8.0, pitch: 7.0, ..COURTYARD_VIEW })
    .labelled()
    .mouse("Click an object to pick it.");
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let stage = Stage::new(gl, assets, &Set::courtyard(assets)?)?;
        Ok(Self { stage, targets: Cached::default(), finish: Finish::default() })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood::DAY)?;
        let scene = &self.stage.scene;
        let Targets { gbuffer, light } = self.targets.get(frame.size, || Targets::new(gl, frame.size))?;

        frame.pass("pack");
        gbuffer.bind(gl);
        unsafe {
            // glClear is undefined for an integer attachment.
            gl.clear_buffer_u32_slice(glow::COLOR, 0, &[0; 4]);
            gl.clear(glow::DEPTH_BUFFER_BIT);
        }
        scene.draw(gl, frame.use_program(&PACK)?, Role::ALL);
        // `Target` gives it GL_NEAREST: with GL_LINEAR an integer texture would be incomplete.
        gbuffer.texture().bind(2);

        frame.pass("shade");
        light.bind(gl);
        unsafe { gl.clear(glow::DEPTH_BUFFER_BIT) };
        let program = frame.use_program(if params.method == Method::Packed { &SHADE } else { &FORWARD })?;
        program.set("picked", params.picked as u32);
        match params.method {
            Method::Packed => gl.draw_fullscreen(),
            Method::Forward => scene.draw(gl, program, Role::ALL),
        }
        self.stage.draw_sky(gl, frame, &SKY_LINEAR)?;
        self.finish.draw(gl, frame, light.texture(), params.antialias)?;

        let picked = (params.picked as usize).checked_sub(1).and_then(|index| scene.objects.get(index));
        frame.readout("picked-name", picked.map_or("nothing", |object| &object.name));
        if params.words {
            frame.pass("words");
            let program = frame.use_program(&WORD)?;
            for (word, name) in (0..).zip(WORD_NAMES) {
                let cell = frame.cell(12 + word, 4, 4);
                frame.set_viewport(cell);
                program.set("word", word);
                gl.draw_fullscreen();
                frame.caption(name, cell).scale(0.8);
            }
        }
        Ok(())
    }

    fn pointer(&mut self, _: &Gl, pointer: &Pointer, params: &mut Params) -> bool {
        let (PointerAction::Click(Button::Left), Some(targets)) = (pointer.action, self.targets.last()) else {
            return false;
        };
        let texel: UVec4 = targets.gbuffer.texture().texel(pointer.position, glow::RGBA_INTEGER, glow::UNSIGNED_INT);
        params.picked = (texel.w as i32).clamp(0, MAX_ID);
        true
    }
}
