//! A lamp shines every way, so its shadow map is a cube. One pass draws all six faces.

use glam::camera::rh::proj::opengl::perspective;
use glam::camera::rh::view::look_to_mat4;

use crate::kit::prelude::*;

const DEPTH: ProgramSpec =
    ProgramSpec::new("depth", &["chapter15/point_shadows_depth.vert", "chapter15/point_shadows_depth.geom"]);
const ROOM: ProgramSpec = ProgramSpec::new("room", &["chapter15/point_shadows.vert", "chapter15/point_shadows.frag"]);

const NEAR: f32 = 0.05;
const FAR: f32 = 12.0;
const ROOM_SIZE: Vec3 = vec3(7.0, 4.6, 7.0);

/// Ahead and up, in GL's order of faces. A cube map's t runs down each side, so most ups point down.
const FACES: [(Vec3, Vec3); 6] = [
    (Vec3::X, Vec3::NEG_Y),
    (Vec3::NEG_X, Vec3::NEG_Y),
    (Vec3::Y, Vec3::Z),
    (Vec3::NEG_Y, Vec3::NEG_Z),
    (Vec3::Z, Vec3::NEG_Y),
    (Vec3::NEG_Z, Vec3::NEG_Y),
];

choice!(Shown { Lit, Visibility, Faces });

params! {
    /// Where the lamp hangs.
    lamp: Vec3 = vec3(0.1, 0.05, 0.0), range(-2, 2);
    /// Texels along the side of each face.
    map_size: i32 = 512, range(16, 2048), logarithmic();
    /// The lit room, the result of the comparison, or which face of the cube is read.
    show: Shown = Shown::Lit;
    /// The classic mistake: cameras that stand upright, as any other would. Each side's shadows land upside down.
    upright_faces: bool = false;
}

struct DepthCube {
    framebuffer: Framebuffer,
    cube: Texture,
}

impl DepthCube {
    fn new(gl: &Gl, side: i32) -> Result<Self> {
        let (cube, framebuffer) =
            (Texture::new(gl, glow::TEXTURE_CUBE_MAP, "depth-cube")?, Framebuffer::new(gl, "depth-cube")?);
        // The classic calls, since some drivers mishandle direct state access to cube maps.
        unsafe {
            let set = |parameter, value: u32| gl.tex_parameter_i32(glow::TEXTURE_CUBE_MAP, parameter, value as i32);
            gl.bind_texture(glow::TEXTURE_CUBE_MAP, Some(cube.handle()));
            gl.tex_storage_2d(glow::TEXTURE_CUBE_MAP, 1, glow::DEPTH_COMPONENT32F, side, side);
            set(glow::TEXTURE_COMPARE_MODE, glow::COMPARE_REF_TO_TEXTURE);
            set(glow::TEXTURE_MIN_FILTER, glow::LINEAR);
            gl.bind_texture(glow::TEXTURE_CUBE_MAP, None);
            // Attached whole, it has six layers.
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer.handle()));
            gl.framebuffer_texture(glow::FRAMEBUFFER, glow::DEPTH_ATTACHMENT, Some(cube.handle()), 0);
            gl.draw_buffer(glow::NONE);
        }
        framebuffer.check_complete()?;
        Ok(Self { framebuffer, cube })
    }
}

pub struct PointShadows {
    cube: Mesh,
    ball: Mesh,
    map: Cached<i32, DepthCube>,
}

impl Demo for PointShadows {
    const INFO: Info = Info::new("point-shadows", "Point light shadows", &[DEPTH, ROOM])
        .orbit(Orbit { yaw: 24.0, pitch: 6.0, distance: 4.6, vertical_fov: 62.0, ..Orbit::DEFAULT })
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        let (cube, ball) = (Mesh::new(gl, "cube", &shapes::cube())?, Mesh::new(gl, "ball", &shapes::sphere(24, 12))?);
        Ok(Self { cube, ball, map: Cached::default() })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let bars = cage(frame.time());
        let projection = perspective(90_f32.to_radians(), 1.0, NEAR, FAR);
        let world_to_face = FACES.map(|(ahead, up)| {
            projection * look_to_mat4(params.lamp, ahead, if params.upright_faces { up.with_y(up.y.abs()) } else { up })
        });

        frame.pass("depth cube");
        let map = self.map.get(params.map_size, || DepthCube::new(gl, params.map_size))?;
        let program = frame.use_program(&DEPTH)?.set("world_to_face", world_to_face.as_slice());
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(map.framebuffer.handle()));
            gl.viewport(0, 0, params.map_size, params.map_size);
            gl.clear(glow::DEPTH_BUFFER_BIT);
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
            gl.enable(glow::TEXTURE_CUBE_MAP_SEAMLESS);
        }
        for &bar in &bars {
            program.set("model", bar);
            self.cube.draw(gl);
        }

        frame.pass("room");
        frame.bind_picture();
        map.cube.bind(0);
        let program = frame.use_program(&ROOM)?.set("view_projection", frame.camera.view_projection());
        program.set("lamp", params.lamp).set("lamp_projection", projection).set("show", params.show as i32);
        let draw = |mesh: &Mesh, model: Mat4, paint: Vec3, glow: f32| {
            program.set("model", model).set("paint", paint).set("glow", glow);
            mesh.draw(gl);
        };
        draw(&self.ball, Mat4::from_translation(params.lamp) * Mat4::from_scale(Vec3::splat(0.09)), Vec3::ONE, 20.0);
        bars.iter().for_each(|&bar| draw(&self.cube, bar, vec3(0.1, 0.3, 0.42), 0.0));
        // A negative scale turns the cube inside out.
        draw(&self.cube, Mat4::from_scale(-ROOM_SIZE), vec3(0.8, 0.72, 0.62), 0.0);
        Ok(())
    }
}

/// The twelve edges of a cube that turns, and a plate in the middle of each side.
fn cage(time: f32) -> Vec<Mat4> {
    let turn = Mat4::from_rotation_y(0.9 + 0.2 * time) * Mat4::from_rotation_x(0.5);
    let mut bars = Vec::new();
    for [x, y, z] in [[Vec3::X, Vec3::Y, Vec3::Z], [Vec3::Y, Vec3::Z, Vec3::X], [Vec3::Z, Vec3::X, Vec3::Y]] {
        let edges = [y + z, y - z, z - y, -y - z].map(|place| (place, 0.08 + 1.2 * x));
        let plates = [x, -x].map(|place| (place, 0.3 - 0.26 * x));
        let pieces = edges.into_iter().chain(plates);
        bars.extend(pieces.map(|(place, size)| turn * Mat4::from_translation(0.6 * place) * Mat4::from_scale(size)));
    }
    bars
}
