//! Physically based shading: a surface is a crowd of tiny mirrors, and two numbers describe it.

use crate::kit::prelude::*;

const BALLS: ProgramSpec = ProgramSpec::new("balls", &["chapter14/ball.vert", "chapter14/pbr.frag"]);

const COLUMNS: i32 = 5;
const SPACING: f32 = 2.25;

choice!(Shown { Lit, Distribution, Masking, Fresnel });

params! {
    /// The lit balls, or one factor of the highlight under the main light.
    show: Shown = Shown::Lit;
    /// Linear. It is the diffuse colour of plastic, and the colour of a metal's reflections.
    base_color: Vec3 = vec3(0.8, 0.16, 0.06), color();
    /// Degrees that the lights are carried around the balls. Near 180 they graze them from behind.
    turn: f32 = 0.0, range(-180, 180);
    /// The classic mistake, when off: the formulas want the square of the roughness, and all but one column go dull.
    square_roughness: bool = true;
}

struct Row {
    label: &'static str,
    metallic: f32,
    is_blinn_phong: bool,
}

const ROWS: [Row; 4] = [
    Row { label: "metallic 1", metallic: 1.0, is_blinn_phong: false },
    Row { label: "0.5", metallic: 0.5, is_blinn_phong: false },
    Row { label: "0", metallic: 0.0, is_blinn_phong: false },
    Row { label: "Blinn-Phong", metallic: 0.0, is_blinn_phong: true },
];

pub struct Pbr {
    ball: Mesh,
}

impl Demo for Pbr {
    const INFO: Info = Info::new("pbr", "Physically based shading", &[BALLS, BACKDROP])
        .orbit(Orbit {
            target: vec3(-1.2, -0.3, 0.0),
            distance: 31.0,
            vertical_fov: 20.0,
            near: 0.5,
            far: 200.0,
            ..Orbit::DEFAULT
        })
        .antialiased()
        .labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self { ball: Mesh::new(gl, "ball", &shapes::sphere(48, 24))? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("balls");
        let to_lights = [vec3(-0.5, 0.6, 0.62), vec3(0.9, 0.25, -0.35), vec3(0.4, -0.6, 0.7)]
            .map(|direction| direction.normalize().rotate_y(params.turn.to_radians()));
        let program = frame.use_program(&BALLS)?;
        program.set("view_projection", frame.camera.view_projection()).set("eye", frame.camera.eye);
        program.set("to_lights", to_lights.as_slice()).set("base_color", params.base_color);
        program.set("show", params.show as i32).set("square_roughness", params.square_roughness);
        unsafe {
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
        }
        let place = |column: f32, row: f32| vec3(column - 2.0, 1.5 - row, 0.0) * SPACING;
        let roughness = |column: i32| (column + 1) as f32 / COLUMNS as f32;
        for (row, Row { label, metallic, is_blinn_phong }) in (0..).zip(ROWS) {
            program.set("metallic", metallic).set("is_blinn_phong", is_blinn_phong);
            for column in 0..COLUMNS {
                program.set("centre", place(column as f32, row as f32)).set("roughness", roughness(column));
                self.ball.draw(gl);
            }
            frame.label_in_scene(label, place(-1.1, row as f32));
        }
        frame.label_in_scene("roughness", place(-1.1, 3.72));
        for column in 0..COLUMNS {
            frame.label_in_scene(format!("{:.1}", roughness(column)), place(column as f32, 3.72));
        }
        Ok(())
    }
}
