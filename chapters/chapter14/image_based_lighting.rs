//! The whole sky as a light. Three textures hold its integrals, so that shading takes three fetches.

use crate::kit::prelude::*;
use crate::kit::scene::{SKY_CUBE, Sky, empty_cube, render_cube};

pub const IRRADIANCE: ProgramSpec =
    ProgramSpec::new("irradiance", &["common/scene/cube_face.vert", "chapter14/irradiance.frag"]);
pub const PREFILTER: ProgramSpec =
    ProgramSpec::new("prefilter", &["common/scene/cube_face.vert", "chapter14/prefilter.frag"]);
pub const BRDF_TABLE: ProgramSpec =
    ProgramSpec::new("brdf-table", &["common/fullscreen.vert", "chapter14/brdf_table.frag"]);
const BALLS: ProgramSpec = ProgramSpec::new("balls", &["chapter14/ball.vert", "chapter14/image_based_lighting.frag"]);
const BACKGROUND: ProgramSpec =
    ProgramSpec::new("background", &["common/fullscreen.vert", "chapter14/background.frag"]);

/// Of the prefiltered cube, from roughness 0 to 1.
const LEVELS: i32 = 6;

choice!(Shown { Both, Diffuse, Specular });

params! {
    /// Which part of the reflected light is drawn.
    show: Shown = Shown::Both;
    /// Directions that each texel of the prefiltered cube tries. The irradiance takes four times as many.
    samples: i32 = 128, range(4, 1024), logarithmic();
    /// The classic mistake, when off: a sample reads one texel of the sky, and the few that hit the sun make spots.
    blur_samples: bool = true;
    /// Gives back the light that bounces more than once between a rough surface's facets.
    restore_energy: bool = true;
    /// White balls under an even white sky. If they neither lose light nor make any, they vanish.
    furnace: bool = false;
    /// Shows the BRDF table in the corner.
    inset: bool = true;
}

#[derive(Clone, Copy, PartialEq)]
pub struct Recipe {
    pub samples: i32,
    pub blur_samples: bool,
    pub furnace: bool,
}

impl Recipe {
    pub const USUAL: Self = Self { samples: 128, blur_samples: true, furnace: false };
}

struct Sums {
    irradiance: Texture,
    prefiltered: Texture,
}

pub struct SkyLight {
    sky: Sky,
    sums: Baked<Recipe, Sums>,
    /// The same for every sky.
    table: Baked<(), Target>,
}

impl SkyLight {
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let mut sky = Sky::new(gl, assets)?;
        let mut sums = Baked::new(gl, &[SKY_CUBE, IRRADIANCE, PREFILTER]);
        let (source, recipe) = (sky.panorama.identity(), Recipe::USUAL);
        sums.ahead(assets, source, recipe, |gl, frame| integrate(gl, frame, &mut sky, recipe))?;
        let mut table = Baked::new(gl, &[BRDF_TABLE]);
        table.ahead(assets, (), (), tabulate_brdf)?;
        Ok(Self { sky, sums, table })
    }

    /// Binds what `sky_light.glsl` declares, and the picture. The sums are made again only if they would differ.
    pub fn bind(&mut self, gl: &Gl, frame: &mut Frame, recipe: Recipe) -> Result<()> {
        bind_sky(gl, frame, &mut self.sky)?;
        let sums = self.sums.get(frame, recipe, |gl, frame| integrate(gl, frame, &mut self.sky, recipe))?;
        sums.irradiance.bind(8);
        sums.prefiltered.bind(9);
        self.table.get(frame, (), tabulate_brdf)?.texture().bind(10);
        frame.bind_picture();
        Ok(())
    }
}

fn bind_sky(gl: &Gl, frame: &mut Frame, sky: &mut Sky) -> Result<()> {
    // Without this, each face is filtered alone, and rough reflections show the cube's edges.
    unsafe { gl.enable(glow::TEXTURE_CUBE_MAP_SEAMLESS) };
    sky.bind(frame)
}

fn integrate(gl: &Gl, frame: &mut Frame, sky: &mut Sky, recipe: Recipe) -> Result<Sums> {
    bind_sky(gl, frame, sky)?;
    let set_sky = |program: &Program| {
        // Skies come in any unit.
        program.set("gain", sky.panorama.daylight.gain);
        program.set("furnace", recipe.furnace).set("blur_samples", recipe.blur_samples);
    };
    frame.pass("irradiance");
    let irradiance = empty_cube(gl, "irradiance", 16, 1)?;
    let program = frame.use_program(&IRRADIANCE)?.set("samples", 4 * recipe.samples);
    set_sky(program);
    render_cube(gl, program, &irradiance, 0)?;

    frame.pass("prefilter");
    let prefiltered = empty_cube(gl, "prefiltered", 128, LEVELS)?;
    let program = frame.use_program(&PREFILTER)?.set("samples", recipe.samples);
    set_sky(program);
    for level in 0..LEVELS {
        render_cube(gl, program.set("roughness", level as f32 / (LEVELS - 1) as f32), &prefiltered, level)?;
    }
    Ok(Sums { irradiance, prefiltered })
}

fn tabulate_brdf(gl: &Gl, frame: &mut Frame) -> Result<Target> {
    frame.pass("BRDF table");
    let table = Target::color(gl, "brdf-table", glow::RG16F, IVec2::splat(32))?;
    table.texture().set_filter(glow::LINEAR, glow::LINEAR);
    table.bind(gl);
    frame.use_program(&BRDF_TABLE)?;
    gl.draw_fullscreen();
    Ok(table)
}

pub struct ImageBasedLighting {
    light: SkyLight,
    ball: Mesh,
}

impl Demo for ImageBasedLighting {
    const INFO: Info = Info::new(
        "image-based-lighting",
        "Image-based lighting",
        &[BALLS, IRRADIANCE, PREFILTER, BRDF_TABLE, BACKGROUND, SKY_CUBE, SHOW_TEXTURE],
    )
    .orbit(Orbit { target: vec3(0.0, 0.7, 0.0), distance: 13.5, ..Orbit::DEFAULT })
    .antialiased();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self { light: SkyLight::new(gl, assets)?, ball: Mesh::new(gl, "ball", &shapes::sphere(48, 24))? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let Params { samples, blur_samples, furnace, .. } = *params;
        self.light.bind(gl, frame, Recipe { samples, blur_samples, furnace })?;
        let view_projection = frame.camera.view_projection();

        frame.pass("background");
        let program = frame.use_program(&BACKGROUND)?.set("clip_to_world", view_projection.inverse());
        program.set("gain", self.light.sky.panorama.daylight.gain).set("furnace", furnace);
        gl.draw_fullscreen();

        frame.pass("balls");
        let program = frame.use_program(&BALLS)?.set("view_projection", view_projection).set("eye", frame.camera.eye);
        program.set("show", params.show as i32).set("restore_energy", params.restore_energy);
        unsafe {
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
        }
        let (gold, silver, red) = (vec3(1.0, 0.71, 0.29), Vec3::splat(0.95), vec3(0.6, 0.04, 0.03));
        for (y, color, metallic) in [(2.25, gold, 1.0), (0.0, silver, 1.0), (-2.25, red, 0.0)] {
            program.set("base_color", if furnace { Vec3::ONE } else { color }).set("metallic", metallic);
            for column in [0.0, 1.0, 2.0, 3.0, 4.0] {
                program.set("centre", vec3((column - 2.0) * 2.25, y, 0.0)).set("roughness", column / 4.0);
                self.ball.draw(gl);
            }
        }

        if let Some(table) = self.light.table.last().filter(|_| params.inset) {
            frame.pass("inset");
            frame.show_texture(table.texture(), frame.inset(Vec2::splat(0.18)), Show::Color)?;
        }
        Ok(())
    }
}
