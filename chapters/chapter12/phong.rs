//! 12.1.1–2: ambient, diffuse and specular light, worked out for each vertex or for each fragment.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const PER_FRAGMENT: ProgramSpec = ProgramSpec::new("per-fragment", &["chapter12/phong.vert", "chapter12/phong.frag"]);
const PER_VERTEX: ProgramSpec = ProgramSpec { name: "per-vertex", ..PER_FRAGMENT }.defines(&["GOURAUD"]);

const ORBIT: Orbit = Orbit { target: vec3(0.0, 1.2, 0.0), pitch: 6.0, distance: 6.3, ..TERRACE_VIEW };
const BALL_RADIUS: f32 = 0.46;
const BALL_Z: f32 = 2.1;

struct Ball {
    name: &'static str,
    x: f32,
    /// Which of the three terms it shows.
    terms: Vec3,
}

const BALLS: [Ball; 4] = [
    Ball { name: "ambient", x: -1.74, terms: Vec3::X },
    Ball { name: "+ diffuse", x: -0.58, terms: Vec3::Y },
    Ball { name: "+ specular", x: 0.58, terms: Vec3::Z },
    Ball { name: "= all three", x: 1.74, terms: Vec3::ONE },
];

choice!(Model { Gouraud, Phong, BlinnPhong });

params! {
    /// `gouraud` is Phong's formula at the vertices only. The other two light every fragment.
    model: Model = Model::Phong;
    /// The strength of the light that comes from everywhere.
    ambient: f32 = 0.5, range(0, 2);
    /// The strength of the light that the surface scatters.
    diffuse: f32 = 0.7, range(0, 2);
    /// The strength of the highlight.
    specular: f32 = 0.7, range(0, 2);
    /// The exponent: higher gives a smaller highlight.
    shininess: f32 = 24.0, range(1, 256), logarithmic();
    /// Segments around each ball, which has half as many rings.
    segments: i32 = 48, range(6, 128), logarithmic();
}

pub struct Phong {
    stage: Stage,
    ball: Cached<i32, Mesh>,
}

impl Demo for Phong {
    const INFO: Info = Info::new(
        "phong",
        "Gouraud, Phong and Blinn-Phong",
        &[PER_FRAGMENT, PER_VERTEX, SUNLIT, SKY, SKY_CUBE, DEPTH_ONLY],
    )
    .section("12.1.1–2")
    .orbit(ORBIT)
    .antialiased()
    .labelled();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let mut set = Set::terrace(assets)?;
        // These give the balls their paint and their shadows. What is seen is drawn from `ball`.
        for ball in BALLS {
            set.add(Role::Sample, shapes::sphere(32, 16), glaze(vec3(0.7, 0.1, 0.04)), ball.transform());
        }
        Ok(Self { stage: Stage::new(gl, assets, &set)?, ball: Cached::default() })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood::DAY)?;
        let (scene, segments) = (&self.stage.scene, params.segments as u32);
        let mesh = self.ball.get(params.segments, || Mesh::new(gl, "ball", &shapes::sphere(segments, segments / 2)))?;
        let strengths = vec3(params.ambient, params.diffuse, params.specular);

        frame.pass("subjects");
        let program = frame.use_program(if params.model == Model::Gouraud { &PER_VERTEX } else { &PER_FRAGMENT })?;
        program.set("blinn", params.model == Model::BlinnPhong).set("shininess", params.shininess);
        scene.draw(gl, program.set("strengths", strengths), &[Role::Showpiece]);
        for (ball, object) in BALLS.iter().zip(scene.objects.iter().filter(|object| object.role == Role::Sample)) {
            scene.materials[object.material].apply(program);
            program.set("model", object.transform).set("normal_matrix", Mat3::IDENTITY);
            program.set("strengths", strengths * ball.terms);
            mesh.draw(gl);
            frame.label_in_scene(ball.name, vec3(ball.x, 0.0, BALL_Z + 0.45));
        }
        self.stage.draw_setting(gl, frame)
    }
}

impl Ball {
    fn transform(&self) -> Mat4 {
        ball_at(self.x, BALL_Z, BALL_RADIUS)
    }
}
