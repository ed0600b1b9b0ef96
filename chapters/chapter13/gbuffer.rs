//! The deferred courtyard that light volumes, stencil volumes and decals are drawn into. A frame is `geometry`,
//! `ambient` and `finish`, with the lesson's passes between them.

use crate::kit::prelude::*;
use crate::kit::scene::*;

pub const GEOMETRY: ProgramSpec =
    ProgramSpec::new("geometry", &["common/scene/scene.vert", "chapter13/gbuffer_geometry.frag"]);
pub const AMBIENT: ProgramSpec =
    ProgramSpec::new("ambient", &["common/fullscreen.vert", "chapter13/gbuffer_ambient.frag"]);
/// Without the sun and reflections, which is quicker.
pub const NIGHT_AMBIENT: ProgramSpec = AMBIENT.defines(&["NIGHT"]);

/// In the order of `gbuffer_geometry.frag`'s outputs.
const ATTACHMENTS: [Attachment; 5] = [
    Attachment::new("albedo", glow::SRGB8_ALPHA8),
    Attachment::new("emissive", glow::R11F_G11F_B10F),
    Attachment::new("normal", glow::RGBA16F),
    // Shaders read this rather than the depth buffer, which stays attached for the depth and stencil tests.
    Attachment::new("linear-depth", glow::R32F),
    Attachment::new("depth-stencil", glow::DEPTH24_STENCIL8),
];

pub struct GBuffer {
    target: Target,
    light: Texture,
    /// `light`, with the G-buffer's depth and stencil.
    lighting: Framebuffer,
    /// `albedo` and `emissive`, for decals. The others are read meanwhile, so they must not be attached.
    pub paintable: Framebuffer,
}

impl GBuffer {
    fn new(gl: &Gl, size: IVec2) -> Result<Self> {
        let target = Target::new(gl, "gbuffer", size, &ATTACHMENTS)?;
        let light = Texture::empty_2d(gl, "light", glow::RGBA16F, size, 1)?;
        let attachments = [(glow::COLOR_ATTACHMENT0, &light), (glow::DEPTH_STENCIL_ATTACHMENT, &target.textures[4])];
        let lighting = Framebuffer::with(gl, "lighting", &attachments)?;
        let paints = [(glow::COLOR_ATTACHMENT0, &target.textures[0]), (glow::COLOR_ATTACHMENT1, &target.textures[1])];
        Ok(Self { paintable: Framebuffer::with(gl, "decals", &paints)?, lighting, target, light })
    }

    pub fn normal(&self) -> &Texture {
        &self.target.textures[2]
    }

    pub fn linear_depth(&self) -> &Texture {
        &self.target.textures[3]
    }

    pub fn depth_stencil(&self) -> &Texture {
        &self.target.textures[4]
    }

    /// Where `gbuffer.glsl` expects them.
    fn bind_textures(&self) {
        (2..).zip(&self.target.textures[..4]).for_each(|(unit, texture)| texture.bind(unit));
    }
}

pub struct DeferredScene {
    stage: Stage,
    gbuffer: Cached<IVec2, GBuffer>,
    finish: Finish,
}

impl DeferredScene {
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let stage = Stage::new(gl, assets, &Set::courtyard(assets)?)?;
        Ok(Self { stage, gbuffer: Cached::default(), finish: Finish::default() })
    }

    /// As the last frame left it.
    pub fn gbuffer(&self) -> Option<&GBuffer> {
        self.gbuffer.last()
    }

    fn filled(&self) -> Result<&GBuffer> {
        self.gbuffer().ok_or_else(|| anyhow::anyhow!("the geometry pass must come first"))
    }

    /// Fills the G-buffer, and binds its textures for reading.
    pub fn geometry(&mut self, gl: &Gl, frame: &mut Frame, mood: Mood) -> Result<&GBuffer> {
        self.stage.begin(gl, frame, mood)?;
        let gbuffer = self.gbuffer.get(frame.size, || GBuffer::new(gl, frame.size))?;
        frame.pass("geometry");
        gbuffer.target.bind(gl);
        unsafe {
            // Writes to an sRGB attachment are encoded, and blended in linear light, only while this is on.
            gl.enable(glow::FRAMEBUFFER_SRGB);
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
        }
        self.stage.scene.draw(gl, frame.use_program(&GEOMETRY)?, Role::ALL);
        gbuffer.bind_textures();
        Ok(gbuffer)
    }

    /// Starts the `light` target with the sky, the sun and what glows. Leaves it bound, with the scene's depth
    /// and stencil attached, depth writes off and additive blending on.
    pub fn ambient(&self, gl: &Gl, frame: &mut Frame, program: &ProgramSpec) -> Result<&GBuffer> {
        let gbuffer = self.filled()?;
        frame.pass("ambient");
        gbuffer.bind_textures();
        frame.use_program(program)?;
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(gbuffer.lighting.handle()));
            gl.disable(glow::BLEND);
            gl.disable(glow::CULL_FACE);
            gl.enable(glow::DEPTH_TEST);
            gl.depth_mask(false);
            // The triangle is moved to the far plane, so only pixels with something in front of it are shaded.
            gl.depth_range(1.0, 1.0);
            gl.depth_func(glow::GREATER);
            gl.draw_fullscreen();
            gl.depth_range(0.0, 1.0);
            self.stage.draw_sky(gl, frame, &SKY_LINEAR)?;
            gl.enable(glow::BLEND);
            gl.blend_func(glow::ONE, glow::ONE);
        }
        Ok(gbuffer)
    }

    pub fn finish(&mut self, gl: &Gl, frame: &mut Frame, antialias: bool) -> Result<()> {
        unsafe { gl.disable(glow::FRAMEBUFFER_SRGB) };
        self.gbuffer.last().map_or(Ok(()), |gbuffer| self.finish.draw(gl, frame, &gbuffer.light, antialias))
    }
}
