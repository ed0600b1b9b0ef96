//! 12.1.3: light on the outline of an object, where its surface turns away from the eye.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const RIM: ProgramSpec = ProgramSpec::new("rim", &["common/scene/scene.vert", "chapter12/rim_light.frag"]);

params! {
    /// Of the rim, in linear light.
    color: Vec3 = vec3(1.0, 0.5, 0.16), color();
    /// A factor on the colour.
    strength: f32 = 4.0, range(0, 10);
    /// The exponent: higher gives a thinner rim.
    power: f32 = 3.5, range(0.5, 16), logarithmic();
    /// Leaves out all other light on the three subjects.
    rim_only: bool = false;
}

pub struct RimLight {
    stage: Stage,
}

impl Demo for RimLight {
    const INFO: Info = Info::new("rim-light", "Rim light", &[RIM, SUNLIT, SKY, SKY_CUBE, DEPTH_ONLY])
        .section("12.1.3")
        .orbit(TERRACE_VIEW)
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let set = Set::terrace(assets)?.with_balls(glaze(vec3(0.02, 0.07, 0.4)), glaze(vec3(0.25, 0.01, 0.03)));
        Ok(Self { stage: Stage::new(gl, assets, &set)? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood::DUSK)?;
        frame.pass("subjects");
        let program = frame.use_program(&RIM)?;
        program.set("rim_color", params.color * params.strength).set("rim_power", params.power);
        self.stage.scene.draw(gl, program.set("rim_only", params.rim_only), Role::SUBJECTS);
        self.stage.draw_setting(gl, frame)
    }
}
