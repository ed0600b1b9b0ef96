//! A matte surface is as bright as the cosine between its normal and the way to the light.

use crate::kit::overlay::ink;
use crate::kit::prelude::*;

pub const LAMBERT: ProgramSpec = ProgramSpec::new("lambert", &["chapter01/lighting.vert", "chapter01/lighting.frag"]);

params! {
    /// Degrees from straight above to the light, which leans a little towards you.
    light_angle: f32 = 50.0, range(-180, 180);
    /// The share of red, green and blue light that the surface sends back.
    albedo: Vec3 = vec3(0.85, 0.25, 0.1), color();
    /// Light that comes from everywhere.
    ambient: f32 = 0.03, range(0, 0.3);
    /// The model matrix's scale along y. At 1 the ball is round.
    height: f32 = 0.5, range(0.15, 1.2);
    /// The classic mistake, when off: normals go through the model matrix, and no longer stand square on the surface.
    normal_matrix: bool = true;
    /// Another classic, when off: linear light goes to a screen that expects sRGB, and the shading is too dark.
    srgb: bool = true;
    /// Draws some normals, N, and the way to the light, L.
    arrows: bool = true;
}

pub struct Lighting {
    ball: Mesh,
}

impl Demo for Lighting {
    const INFO: Info = Info::new("lighting", "Light", &[LAMBERT, BACKDROP, MARKS])
        .orbit(Orbit { target: vec3(0.0, 0.12, 0.0), distance: 8.0, vertical_fov: 16.0, ..Orbit::DEFAULT })
        .antialiased()
        .labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self { ball: Mesh::new(gl, "ball", &shapes::sphere(96, 48))? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let model = Mat4::from_scale(vec3(1.0, params.height, 1.0));
        let stretch = Mat3::from_mat4(model);
        let normal_matrix = if params.normal_matrix { stretch.inverse().transpose() } else { stretch };
        let (sin, cos) = params.light_angle.to_radians().sin_cos();
        let to_light = vec3(sin, cos, 0.4).normalize();

        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("ball");
        frame
            .use_program(&LAMBERT)?
            .set("model", model)
            .set("normal_matrix", normal_matrix)
            .set("view_projection", frame.camera.view_projection())
            .set("to_light", to_light)
            .set("albedo", params.albedo)
            .set("ambient", params.ambient)
            .set("encode_srgb", params.srgb);
        unsafe { gl.enable(glow::DEPTH_TEST) };
        self.ball.draw(gl);

        if params.arrows {
            frame.pass("arrows");
            draw_arrows(frame, model, normal_matrix, to_light)?;
        }
        Ok(())
    }
}

/// Around the ball's outline, as it is first seen.
fn draw_arrows(frame: &mut Frame, model: Mat4, normal_matrix: Mat3, to_light: Vec3) -> Result<()> {
    // On a ball of radius 1, a point is its own normal.
    let on_ball = |step: i32| Vec2::from_angle((15.0 * step as f32).to_radians()).extend(0.0);
    let normal = |step: i32| (normal_matrix * on_ball(step)).normalize();
    let mut marks = Vec::new();
    let mut arrow = |step: i32, along: Vec3, color: Vec3| {
        let foot = model.transform_point3(on_ball(step));
        let [from, to, beyond] = [0.0, 1.0, 1.2].map(|part| frame.project(foot + part * along));
        marks.extend(Mark::arrow(from, to, 2.5 * frame.mark_scale(), color.extend(1.0)));
        beyond
    };
    for step in (0..24).filter(|&step| step != 5) {
        arrow(step, 0.22 * normal(step), 0.75 * ink::BLUE);
    }
    let tips = [("N", normal(5), ink::BLUE), ("L", to_light, ink::GOLD)]
        .map(|(name, along, color)| (name, arrow(5, 0.5 * along, color), color));
    for (name, place, color) in tips {
        frame.label(name, place).color(color).scale(1.3).bare();
    }
    frame.draw_marks(marks)
}
