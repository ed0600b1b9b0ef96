//! 12.1.6: a texture says how polished each point is, and picks between a sharp and a blurred environment.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const GLOSSY: ProgramSpec = ProgramSpec::new("glossy", &["common/scene/scene.vert", "chapter12/gloss_map.frag"]);
const BLUR: ProgramSpec = ProgramSpec::new("blur", &["common/scene/cube_face.vert", "chapter12/gloss_map_blur.frag"]);

/// A blurred picture needs few texels.
const BLURRED_SIDE: i32 = 32;

choice!(Shown { Lit, Gloss });

params! {
    /// Takes the gloss from the texture. Off, it is 1 everywhere.
    map: bool = true;
    /// A factor on the gloss: 1 is a mirror and 0 is frosted.
    gloss: f32 = 1.0;
    /// Half the angle, in degrees, of the cone that the blurred environment averages.
    blur: f32 = 45.0, range(10, 90);
    /// The lit subjects, or their gloss.
    show: Shown = Shown::Lit;
}

pub struct GlossMap {
    stage: Stage,
    gloss: Texture,
    blurred: Texture,
}

impl Demo for GlossMap {
    const INFO: Info = Info::new("gloss-map", "Gloss mapping", &[GLOSSY, BLUR, SUNLIT, SKY, SKY_CUBE, DEPTH_ONLY])
        .section("12.1.6")
        .orbit(Orbit { yaw: -8.0, ..TERRACE_VIEW })
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let set = Set::terrace(assets)?.with_balls(metal(vec3(1.0, 0.5, 0.18)), metal(Vec3::ONE));
        Ok(Self {
            stage: Stage::new(gl, assets, &set)?,
            // Not sRGB: these are numbers, not colours.
            gloss: Texture::for_surface(gl, "gloss", &assets.load_image("textures/gloss.png")?, glow::RGBA8)?,
            blurred: empty_cube(gl, "blurred-sky", BLURRED_SIDE, 1)?,
        })
    }

    /// The blur is costly, but the view does not affect it.
    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood::DAY)?;
        frame.pass("blur the sky");
        render_cube(gl, frame.use_program(&BLUR)?.set("cone", params.blur.to_radians()), &self.blurred, 0)
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood::DAY)?;
        frame.pass("subjects");
        self.gloss.bind(2);
        self.blurred.bind(3);
        let program = frame.use_program(&GLOSSY)?.set("use_map", params.map).set("gloss_factor", params.gloss);
        program.set("show_gloss", params.show == Shown::Gloss);
        self.stage.scene.draw(gl, program.set("repeats", Vec2::ONE), &[Role::Showpiece]);
        self.stage.scene.draw(gl, program.set("repeats", vec2(2.0, 1.0)), &[Role::Sample]);
        self.stage.draw_setting(gl, frame)
    }
}
