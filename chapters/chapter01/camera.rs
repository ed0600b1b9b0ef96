//! A camera is two matrices. Here they are written out, and the camera is seen from outside, beside what it sees.

use crate::kit::overlay::{frustum_edges, ink};
use crate::kit::prelude::*;

const BOXES: ProgramSpec = ProgramSpec::new("boxes", &["chapter01/camera.vert", "chapter01/camera.frag"]);

/// What the camera looks at.
const TARGET: Vec3 = vec3(0.0, 0.4, 0.0);
/// The vertex that is followed: a corner of the first box.
const VERTEX: Vec4 = vec4(0.5, 0.5, 0.5, 1.0);

choice!(Projection { Perspective, Orthographic });

params! {
    /// Where the camera stands.
    eye: Vec3 = vec3(1.0, 1.8, 4.0), range(-6, 6);
    /// With `orthographic`, far things are no smaller than near ones.
    projection: Projection = Projection::Perspective;
    /// Degrees from the bottom of the view to its top, in perspective.
    field_of_view: f32 = 42.0, range(10, 120);
    /// Half the height of the orthographic view.
    half_height: f32 = 1.7, range(0.5, 4);
    /// Whatever is nearer than this is clipped.
    near: f32 = 1.0, range(0.1, 4), logarithmic();
    /// Whatever is farther than this is clipped.
    far: f32 = 7.0, range(4.5, 12);
    /// Keeps the nearest fragment of each pixel. Without it, the last one drawn wins.
    depth_test: bool = true;
    /// The classic mistake, when off: the projection is made for a wide picture, and the viewport is not wide.
    match_aspect: bool = true;
}

/// From the world to eye space. Each row measures how far a point lies from the eye along one of the camera's axes.
fn look_at(eye: Vec3, target: Vec3) -> Mat4 {
    let back = (eye - target).normalize_or(Vec3::Z);
    let right = Vec3::Y.cross(back).normalize_or(Vec3::X);
    let up = back.cross(right);
    from_rows([right.extend(-right.dot(eye)), up.extend(-up.dot(eye)), back.extend(-back.dot(eye)), Vec4::W])
}

/// From eye space to clip space. The last row copies the distance ahead, -z, into w.
fn perspective(field_of_view: f32, aspect: f32, near: f32, far: f32) -> Mat4 {
    let zoom = 1.0 / (field_of_view.to_radians() / 2.0).tan();
    from_rows([
        vec4(zoom / aspect, 0.0, 0.0, 0.0),
        vec4(0.0, zoom, 0.0, 0.0),
        vec4(0.0, 0.0, (near + far) / (near - far), 2.0 * near * far / (near - far)),
        vec4(0.0, 0.0, -1.0, 0.0),
    ])
}

/// Only scales and moves a box onto -1..1, and leaves w at 1.
fn orthographic(half_height: f32, aspect: f32, near: f32, far: f32) -> Mat4 {
    from_rows([
        vec4(1.0 / (half_height * aspect), 0.0, 0.0, 0.0),
        vec4(0.0, 1.0 / half_height, 0.0, 0.0),
        vec4(0.0, 0.0, 2.0 / (near - far), (near + far) / (near - far)),
        Vec4::W,
    ])
}

fn from_rows([x, y, z, w]: [Vec4; 4]) -> Mat4 {
    Mat4::from_cols(x, y, z, w).transpose()
}

struct Block {
    centre: Vec3,
    size: Vec3,
    paint: Vec3,
}

const BLOCKS: [Block; 4] = [
    Block { centre: vec3(-0.6, 0.5, 0.6), size: Vec3::ONE, paint: vec3(1.0, 0.45, 0.35) },
    Block { centre: vec3(0.9, 0.5, -0.6), size: Vec3::ONE, paint: vec3(0.35, 0.85, 0.5) },
    Block { centre: vec3(-0.7, 0.9, -1.7), size: vec3(1.0, 1.8, 1.0), paint: vec3(0.35, 0.6, 1.0) },
    Block { centre: vec3(0.0, -0.05, 0.0), size: vec3(5.0, 0.1, 5.0), paint: vec3(0.55, 0.58, 0.66) },
];

impl Block {
    fn model(&self) -> Mat4 {
        Mat4::from_translation(self.centre) * Mat4::from_scale(self.size)
    }
}

pub struct OwnCamera {
    cube: Mesh,
}

impl Demo for OwnCamera {
    const INFO: Info = Info::new("camera", "A camera", &[BOXES, BACKDROP, MARKS])
        .orbit(Orbit {
            target: vec3(0.0, 0.0, 0.2),
            yaw: 72.0,
            pitch: 30.0,
            distance: 16.5,
            vertical_fov: 30.0,
            ..Orbit::DEFAULT
        })
        .antialiased()
        .labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self { cube: Mesh::new(gl, "cube", &shapes::cube())? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let page = frame.page();
        let (outside, inside) =
            (page.part(vec2(-1.0, -0.2), vec2(0.2, 1.0)), page.part(vec2(0.2, -0.1), vec2(0.95, 0.9)));

        let aspect = if params.match_aspect { inside.aspect() } else { 16.0 / 9.0 };
        let view = look_at(params.eye, TARGET);
        let projection = match params.projection {
            Projection::Perspective => perspective(params.field_of_view, aspect, params.near, params.far),
            Projection::Orthographic => orthographic(params.half_height, aspect, params.near, params.far),
        };

        frame.pass("from outside");
        frame.backdrop()?;
        // The kit's camera, which the mouse orbits, is made in the same way.
        let onlooker = frame.camera.reshaped(outside.aspect());
        let program = frame.use_program(&BOXES)?.set("world_to_frustum", projection * view);
        program.set("view", onlooker.view).set("projection", onlooker.projection);
        frame.set_viewport(outside);
        self.draw_blocks(gl, program, params);
        draw_frustum(frame, outside, onlooker.view_projection(), projection * view, params.eye)?;

        frame.pass("what it sees");
        frame.draw_marks([Mark::plate(inside, vec4(0.05, 0.06, 0.09, 1.0))])?;
        frame.use_program(&BOXES)?.set("view", view).set("projection", projection);
        frame.set_viewport(inside);
        self.draw_blocks(gl, program, params);

        frame.pass("one vertex");
        frame.caption("from outside", outside);
        frame.caption("what it sees", inside);
        follow_vertex(frame, view, projection, inside)
    }
}

impl OwnCamera {
    fn draw_blocks(&self, gl: &Gl, program: &Program, params: &Params) {
        if params.depth_test {
            unsafe { gl.enable(glow::DEPTH_TEST) };
        }
        for block in &BLOCKS {
            program.set("model", block.model()).set("paint", block.paint);
            self.cube.draw(gl);
        }
    }
}

/// Does on the CPU what the vertex shader and then GL do to each vertex.
fn follow_vertex(frame: &mut Frame, view: Mat4, projection: Mat4, viewport: Rect) -> Result<()> {
    let world = BLOCKS[0].model() * VERTEX;
    let eye = view * world;
    let clip = projection * eye;
    let device = clip.xyz() / clip.w;
    let window = (device * 0.5 + 0.5) * viewport.size.as_vec2().extend(1.0);

    let spaces: [(&str, &[f32]); 6] = [
        ("model", &VERTEX.to_array()),
        ("world", &world.to_array()),
        ("eye", &eye.to_array()),
        ("clip", &clip.to_array()),
        ("device", &device.to_array()),
        ("window", &window.to_array()),
    ];
    for (row, (space, values)) in spaces.into_iter().enumerate() {
        frame.readout(space, values);
        let columns: Vec<String> = values.iter().map(|value| format!("{value:7.2}")).collect();
        frame.write(format!("{space:7}{}", columns.concat()), vec2(-0.95, -0.36 - 0.1 * row as f32), 0.95, ink::GOLD);
    }
    for (name, matrix, x) in [("view", view, -0.02), ("projection", projection, 0.48)] {
        frame.readout(name, &matrix.to_cols_array()[..]);
        frame.write_matrix(name, matrix, vec2(x, -0.46), ink::WHITE);
    }
    let is_visible = clip.xyz().abs().max_element() < clip.w;
    let dot = Mark::dot(viewport.origin.as_vec2() + window.xy(), 5.0 * frame.mark_scale(), ink::GOLD.extend(1.0));
    frame.draw_marks(is_visible.then_some(dot))
}

/// The frustum is the cube from -1 to 1, taken backwards into the world.
fn draw_frustum(frame: &Frame, place: Rect, onlooker: Mat4, world_to_clip: Mat4, eye: Vec3) -> Result<()> {
    let (pen, to_clip) = (frame.mark_scale(), |point: Vec3| onlooker * point.extend(1.0));
    let lines = frustum_edges(world_to_clip).map(|[from, to]| (from, to, 1.5, ink::WHITE));
    // A dot is a thick line of no length.
    let vertex = (BLOCKS[0].model() * VERTEX).xyz();
    let dots = [(eye, eye, 8.0, ink::WHITE), (vertex, vertex, 8.0, ink::GOLD)];
    frame.draw_marks(lines.chain(dots).filter_map(|(from, to, width, color)| {
        Mark::line_in_view(place, to_clip(from), to_clip(to), width * pen, color.extend(0.9))
    }))
}
