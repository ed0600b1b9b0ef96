//! 12.1.8: the air between a surface and the eye takes some of its light away, and adds light of its own.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const FOGGY: ProgramSpec = ProgramSpec::new("foggy", &["common/scene/scene.vert", "chapter12/fog.frag"]);
const FOGGY_SKY: ProgramSpec = ProgramSpec::new("foggy-sky", &["common/scene/sky.vert", "chapter12/fog_sky.frag"]);

choice!(Mode { Linear, Exponential, Squared, Height });
choice!(Shown { Lit, Factor });

params! {
    /// How the fog grows with distance.
    mode: Mode = Mode::Height;
    /// `linear`: the distances at which the fog starts, and at which it hides everything.
    range: Vec2 = vec2(5.0, 32.0), range(0, 60);
    /// `exponential` and `squared`: per unit of distance.
    density: f32 = 0.06, range(0, 0.5);
    /// `height`: how quickly fog at floor level takes a surface's light away.
    extinction: f32 = 0.09, range(0, 0.5);
    /// `height`: how quickly fog at floor level adds its own light.
    in_scattering: f32 = 0.045, range(0, 0.5);
    /// `height`: how quickly the fog thins out upwards.
    thinning: f32 = 0.7, range(0.01, 2), logarithmic();
    /// Of the fog, as a factor on the sky's light.
    color: Vec3 = vec3(1.0, 1.0, 0.86), color();
    /// The scene, or the share of its light that reaches the eye.
    show: Shown = Shown::Lit;
}

pub struct Fog {
    stage: Stage,
}

impl Demo for Fog {
    const INFO: Info = Info::new("fog", "Fog", &[FOGGY, FOGGY_SKY, SKY_CUBE, DEPTH_ONLY])
        .section("12.1.8")
        .orbit(AVENUE_VIEW)
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self { stage: Stage::new(gl, assets, &Set::avenue(assets)?)? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood { sun: vec3(1.0, 0.85, 0.65), sky: vec3(0.5, 0.55, 0.65) })?;
        // The sky is seen through the same air, or the fog would end at the last column.
        for spec in [FOGGY, FOGGY_SKY] {
            let program = frame.program(&spec)?.set("mode", params.mode as i32).set("fog_color", params.color);
            program.set("range", params.range).set("density", params.density).set("thinning", params.thinning);
            program.set("extinction", params.extinction).set("in_scattering", params.in_scattering);
            program.set("show_factor", params.show == Shown::Factor);
        }
        frame.pass("scene");
        self.stage.scene.draw(gl, frame.use_program(&FOGGY)?, Role::ALL);
        frame.pass("sky");
        self.stage.draw_sky(gl, frame, &FOGGY_SKY)
    }
}
