//! 12.3.1: first store what each pixel shows in a G-buffer, then light each pixel once, however much was drawn.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const GEOMETRY: ProgramSpec =
    ProgramSpec::new("geometry", &["common/scene/scene.vert", "chapter12/deferred_geometry.frag"]);
const LIGHTING: ProgramSpec = ProgramSpec::new("lighting", &["common/fullscreen.vert", "chapter12/deferred.frag"]);
const TILED: ProgramSpec = ProgramSpec { name: "tiled", ..LIGHTING }.defines(&["TILED"]);
const REBUILDING: ProgramSpec = ProgramSpec { name: "rebuilding", ..LIGHTING }.defines(&["FROM_DEPTH"]);
const TILED_REBUILDING: ProgramSpec =
    ProgramSpec { name: "tiled-rebuilding", ..LIGHTING }.defines(&["TILED", "FROM_DEPTH"]);
const VARIANTS: ProgramSpec =
    ProgramSpec::new("variants", &["common/fullscreen.vert", "chapter12/deferred_variants.frag"]);
const CULL: ProgramSpec = ProgramSpec::new("cull", &["chapter12/deferred_cull.comp"]);
const FORWARD: ProgramSpec =
    ProgramSpec::new("forward", &["common/scene/scene.vert", "chapter12/deferred_forward.frag"]);
const CHANNEL: ProgramSpec = ProgramSpec::new("channel", &["common/fullscreen.vert", "chapter12/deferred_show.frag"]);

/// As in deferred_lights.glsl.
const MAX_LIGHTS: usize = 1024;
const TILE: i32 = 16;
/// Shading by one light costs about as much as this many fetches.
const LIGHT_COST: i32 = 16;

choice!(Method { Deferred, Forward, Tiled });
choice!(Position { Stored, FromDepth, InverseMatrix });
choice!(Falloff { Windowed, Endless });
choice!(Highlight { Halfway, Eyeless });
choice!(Shown { Lit, Color, Normal, Position, SpecularPower, MaterialId, Depth, LightsPerTile });

params! {
    /// Every light at every pixel; every light at every fragment drawn; or only the lights that reach the pixel's tile.
    method: Method = Method::Deferred, equivalent();
    /// How many point lights there are.
    lights: i32 = 64, range(1, MAX_LIGHTS as i32), logarithmic();
    /// How far each of 64 lights reaches. More lights are made smaller and dimmer, and fewer larger.
    radius: f32 = 2.1, range(0.5, 8);
    /// Reads each pixel's position from the G-buffer, or works it out from its depth: along its ray, or by a matrix.
    position: Position = Position::Stored, equivalent();
    /// The lit scene, or one channel of the G-buffer.
    show: Shown = Shown::Lit;
    /// Blurs along edges afterwards. A G-buffer has only one sample per pixel.
    antialias: bool = true;
    /// `endless` is 50 / (d² + 1). It never reaches 0, so no light can be left out, and `method` has no say.
    falloff: Falloff = Falloff::Windowed;
    /// `eyeless` takes the highlight from N·R, so it stays put as the camera moves. `method` then has no say.
    highlight: Highlight = Highlight::Halfway;
}

impl Params {
    /// The other formulas have a program of their own, so that the usual one pays nothing for them.
    fn has_variants(&self) -> bool {
        self.falloff != Falloff::Windowed || self.highlight != Highlight::Halfway
    }
}

/// A light as one texel, so that it costs one fetch.
fn light_texel(light: &PointLight) -> UVec4 {
    let color = (light.color.extend(1.0) * 255.0).round().to_array().map(|channel| channel as u8);
    UVec3::from(light.position.to_array().map(f32::to_bits)).extend(u32::from_le_bytes(color))
}

struct Targets {
    gbuffer: Target,
    light: Target,
    /// The same colour texture with the G-buffer's depth, for what is drawn as geometry.
    light_with_depth: Framebuffer,
    /// For each tile, a row of 32 texels: one bit for each light, and the next texel worth reading.
    tile_masks: Texture,
    tiles: IVec2,
}

impl Targets {
    fn new(gl: &Gl, size: IVec2) -> Result<Self> {
        let framebuffer = Framebuffer::new(gl, "gbuffer")?;
        let attach = |name, format, attachment| -> Result<Texture> {
            let texture = Texture::new(gl, glow::TEXTURE_2D, name)?;
            unsafe {
                gl.texture_storage_2d(texture.handle(), 1, format, size.x, size.y);
                gl.named_framebuffer_texture(Some(framebuffer.handle()), attachment, Some(texture.handle()), 0);
            }
            // With the default filter an integer texture is incomplete, even for `texelFetch`.
            texture.set_filter(glow::NEAREST, glow::NEAREST);
            Ok(texture)
        };
        let textures = vec![
            // An integer format, since a float one may alter bits that look like a NaN.
            attach("gbuffer-packed", glow::RGBA32UI, glow::COLOR_ATTACHMENT0)?,
            attach("gbuffer-position", glow::RGBA32F, glow::COLOR_ATTACHMENT1)?,
            attach("gbuffer-depth", glow::DEPTH_COMPONENT32F, glow::DEPTH_ATTACHMENT)?,
        ];
        let outputs = [glow::COLOR_ATTACHMENT0, glow::COLOR_ATTACHMENT1];
        unsafe { gl.named_framebuffer_draw_buffers(Some(framebuffer.handle()), &outputs) };
        framebuffer.check_complete()?;
        let gbuffer = Target { framebuffer, textures, size };

        let light = Target::color(gl, "light", glow::RGBA16F, size)?;
        let shared = [(glow::COLOR_ATTACHMENT0, light.texture()), (glow::DEPTH_ATTACHMENT, &gbuffer.textures[2])];
        let light_with_depth = Framebuffer::with(gl, "light-with-depth", &shared)?;
        let tiles = (size + TILE - 1) / TILE;
        let tile_masks =
            Texture::empty_2d(gl, "tile-masks", glow::RG32UI, tiles * ivec2(MAX_LIGHTS as i32 / 32, 1), 1)?;
        Ok(Self { gbuffer, light, light_with_depth, tile_masks, tiles })
    }
}

pub struct Deferred {
    stage: Stage,
    lights: Table,
    /// For each material id: its emissive colour.
    materials: Table,
    targets: Cached<IVec2, Targets>,
    finish: Finish,
}

impl Demo for Deferred {
    const INFO: Info = Info::new(
        "deferred",
        "Deferred shading",
        &[
            GEOMETRY,
            LIGHTING,
            TILED,
            REBUILDING,
            TILED_REBUILDING,
            VARIANTS,
            CULL,
            FORWARD,
            CHANNEL,
            SKY_LINEAR,
            SKY_CUBE,
            BULBS,
            TONE_MAP,
            SMOOTH_EDGES,
        ],
    )
    .section("12.3.1")
    .orbit(Orbit { target: vec3(0.0, 1.75, 0.0), pitch: 6.0, ..NIGHT_VIEW });
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let stage = Stage::new(gl, assets, &Set::courtyard(assets)?)?;
        let materials: Vec<Vec4> = stage.scene.materials.iter().map(|it| it.emissive.extend(0.0)).collect();
        Ok(Self {
            stage,
            lights: Table::new(gl, "lights", glow::RGBA32UI, &[UVec4::ZERO; MAX_LIGHTS])?,
            materials: Table::new(gl, "materials", glow::RGBA32F, &materials)?,
            targets: Cached::default(),
            finish: Finish::default(),
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood::NIGHT)?;
        let targets = self.targets.get(frame.size, || Targets::new(gl, frame.size))?;
        let lights = fireflies(params.lights as usize, 7.3, frame.time());
        let scale = (64.0 / params.lights as f32).cbrt().min(2.0);
        self.lights.buffer.write(&lights.iter().map(light_texel).collect::<Vec<_>>());
        frame.readout("light-radius", params.radius * scale);
        for spec in [LIGHTING, TILED, REBUILDING, TILED_REBUILDING, VARIANTS, CULL, FORWARD, CHANNEL] {
            let program = frame.program(&spec)?.set("light_count", params.lights);
            program.set("light_radius", params.radius * scale).set("light_strength", 1.9 * scale.powf(1.7));
            program
                .set("from_depth", params.position != Position::Stored)
                .set("by_matrix", params.position == Position::InverseMatrix);
            program.set("clip_to_world", frame.camera.view_projection().inverse());
        }
        self.lights.texture.bind(6);
        self.materials.texture.bind(7);

        if params.method == Method::Forward && params.show == Shown::Lit && !params.has_variants() {
            frame.pass("forward");
            unsafe {
                gl.bind_framebuffer(glow::FRAMEBUFFER, Some(targets.light_with_depth.handle()));
                gl.clear(glow::DEPTH_BUFFER_BIT);
            }
            self.stage.scene.draw(gl, frame.use_program(&FORWARD)?, Role::ALL);
        } else {
            fill_gbuffer(gl, frame, &self.stage.scene, targets)?;
            if params.show != Shown::Lit {
                return show_channel(gl, frame, targets, params);
            }
            light_gbuffer(gl, frame, targets, params)?;
        }

        frame.pass("sky");
        unsafe { gl.bind_framebuffer(glow::FRAMEBUFFER, Some(targets.light_with_depth.handle())) };
        self.stage.draw_sky(gl, frame, &SKY_LINEAR)?;
        draw_bulbs(gl, frame, &lights, 0.24 * scale.min(1.3))?;
        self.finish.draw(gl, frame, targets.light.texture(), params.antialias)
    }
}

/// Leaves the G-buffer's textures on units 2, 3 and 4.
fn fill_gbuffer(gl: &Gl, frame: &mut Frame, scene: &Scene, targets: &Targets) -> Result<()> {
    frame.pass("geometry");
    targets.gbuffer.bind(gl);
    unsafe {
        // glClear is undefined for an integer attachment.
        gl.clear_buffer_u32_slice(glow::COLOR, 0, &[0; 4]);
        gl.clear_buffer_f32_slice(glow::COLOR, 1, &[0.0; 4]);
        gl.clear_buffer_f32_slice(glow::DEPTH, 0, &[1.0]);
    }
    scene.draw(gl, frame.use_program(&GEOMETRY)?, Role::ALL);
    (2..).zip(&targets.gbuffer.textures).for_each(|(unit, texture)| texture.bind(unit));
    Ok(())
}

/// Leaves the masks on unit 5.
fn cull_lights(gl: &Gl, frame: &Frame, targets: &Targets) -> Result<()> {
    frame.use_program(&CULL)?.set("tiles", targets.tiles);
    let groups = (targets.tiles + 7).as_uvec2() / 8;
    unsafe {
        gl.bind_image_texture(0, Some(targets.tile_masks.handle()), 0, false, 0, glow::WRITE_ONLY, glow::RG32UI);
        // These writes must not overtake the last frame's reads, nor the next reads these writes.
        gl.memory_barrier(glow::SHADER_IMAGE_ACCESS_BARRIER_BIT);
        gl.dispatch_compute(groups.x, groups.y, 1);
        gl.memory_barrier(glow::TEXTURE_FETCH_BARRIER_BIT);
    }
    targets.tile_masks.bind(5);
    Ok(())
}

fn light_gbuffer(gl: &Gl, frame: &mut Frame, targets: &Targets, params: &Params) -> Result<()> {
    let tiled = params.method == Method::Tiled && !params.has_variants();
    frame.pass("lighting");
    targets.light.bind(gl);
    if tiled {
        cull_lights(gl, frame, targets)?;
    }
    let program = frame.use_program(match (tiled, params.position) {
        _ if params.has_variants() => &VARIANTS,
        (false, Position::Stored) => &LIGHTING,
        (false, _) => &REBUILDING,
        (true, Position::Stored) => &TILED,
        (true, _) => &TILED_REBUILDING,
    })?;
    program.set("endless", params.falloff == Falloff::Endless).set("eyeless", params.highlight == Highlight::Eyeless);
    gl.draw_fullscreen_in_bands(frame.size, LIGHT_COST * params.lights);
    Ok(())
}

fn show_channel(gl: &Gl, frame: &mut Frame, targets: &Targets, params: &Params) -> Result<()> {
    frame.pass("channel");
    frame.bind_picture();
    cull_lights(gl, frame, targets)?;
    frame.use_program(&CHANNEL)?.set("channel", params.show as i32);
    gl.draw_fullscreen();
    Ok(())
}
