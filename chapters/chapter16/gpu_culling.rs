//! The GPU decides what to draw: compute shaders list the instances in view, and write the draw call's arguments.

use glam::camera::rh::proj::opengl::perspective;
use glam::camera::rh::view::look_to_mat4;

use crate::kit::overlay::frustum_edges;
use crate::kit::prelude::*;

const CULL: ProgramSpec = ProgramSpec::new("cull", &["chapter16/gpu_culling.comp"]);
const PACK: ProgramSpec = ProgramSpec::new("pack", &["chapter16/gpu_culling_pack.comp"]);
const CUBES: ProgramSpec = ProgramSpec::new("cubes", &["chapter16/gpu_culling.vert", "chapter16/gpu_culling.frag"]);

const SIDE: usize = 64;
const COUNT: usize = SIDE * SIDE;
/// Of 256 instances each.
const GROUPS: usize = COUNT / 256;

choice!(Viewpoint { Outside, Inside });

params! {
    /// From outside, with the culling camera's own picture in the corner, or that picture alone.
    view: Viewpoint = Viewpoint::Outside;
    /// Off, every instance is listed.
    cull: bool = true;
    /// Degrees that the culling camera sees from bottom to top.
    fov: f32 = 42.0, range(10, 100);
    /// The classic mistake, when off: only centres are tested, and cubes vanish while a part is still in view.
    use_radius: bool = true;
}

/// What `glDrawElementsIndirect` reads.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Command {
    index_count: u32,
    instance_count: u32,
    first_index: u32,
    base_vertex: i32,
    base_instance: u32,
}

pub struct GpuCulling {
    cube: Mesh,
    /// A ball around each cube: its centre and its radius.
    instances: Buffer,
    places: Buffer,
    totals: Buffer,
    visible: Buffer,
    command: Buffer,
}

impl Demo for GpuCulling {
    const INFO: Info = Info::new("gpu-culling", "Culling on the GPU", &[CULL, PACK, CUBES, BACKDROP, MARKS])
        .orbit(Orbit {
            target: vec3(5.0, -9.0, 9.0),
            yaw: -138.0,
            pitch: 42.0,
            distance: 88.0,
            near: 1.0,
            far: 400.0,
            ..Orbit::DEFAULT
        })
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        let mut random = fastrand::Rng::with_seed(16);
        let instances = (0..COUNT).map(|index| {
            let (ground, radius) =
                (vec2((index % SIDE) as f32, (index / SIDE) as f32) - 31.5, 0.3 + 0.35 * random.f32());
            vec4(ground.x, 0.6 * radius, ground.y, radius)
        });
        let cube = Mesh::new(gl, "cube", &shapes::cube())?;
        let array = cube.vertex_array.handle();
        unsafe {
            gl.vertex_array_attrib_format_f32(array, 5, 4, glow::FLOAT, false, 0);
            gl.vertex_array_attrib_binding_f32(array, 5, 1);
            gl.enable_vertex_array_attrib(array, 5);
            // glow has no glVertexArrayBindingDivisor, so the array is bound.
            gl.bind_vertex_array(Some(array));
            gl.vertex_binding_divisor(1, 1);
        }
        Ok(Self {
            instances: Buffer::with_data(gl, "instances", &instances.collect::<Vec<_>>())?,
            places: Buffer::zeroed::<i32>(gl, "places", COUNT)?,
            totals: Buffer::zeroed::<u32>(gl, "totals", GROUPS)?,
            visible: Buffer::zeroed::<Vec4>(gl, "visible", COUNT)?,
            command: Buffer::with_data(
                gl,
                "command",
                &[Command { index_count: cube.index_count as u32, ..Command::zeroed() }],
            )?,
            cube,
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let heading = vec3(0.0, -0.25, -1.0).rotate_y(0.5 + 0.2 * frame.time());
        let view = look_to_mat4(vec3(5.0, 3.0, 9.0), heading.normalize(), Vec3::Y);
        let world_to_clip = perspective(params.fov.to_radians(), frame.aspect(), 0.5, 32.0) * view;

        frame.pass("cull");
        // A point is in view if -w ≤ x, y, z ≤ w in clip space. Each of those six tests is a plane in the world.
        let planes =
            [0, 1, 2].map(|axis| [1.0, -1.0].map(|sign| world_to_clip.row(3) + sign * world_to_clip.row(axis)));
        let planes: Vec<Vec4> = planes.as_flattened().iter().map(|plane| plane / plane.xyz().length()).collect();
        frame
            .use_program(&CULL)?
            .set("planes", planes.as_slice())
            .set("cull", params.cull)
            .set("use_radius", params.use_radius);
        unsafe {
            for (binding, buffer) in
                (0..).zip([&self.instances, &self.places, &self.totals, &self.visible, &self.command])
            {
                gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, binding, Some(buffer.handle()));
            }
            // These writes must not overtake the last frame's reads.
            gl.memory_barrier(glow::SHADER_STORAGE_BARRIER_BIT);
            gl.dispatch_compute(GROUPS as u32, 1, 1);
            gl.memory_barrier(glow::SHADER_STORAGE_BARRIER_BIT);
        }

        frame.pass("pack");
        frame.use_program(&PACK)?;
        unsafe {
            gl.dispatch_compute(GROUPS as u32, 1, 1);
            // One bit for each way in which the results are read next.
            let reads =
                glow::COMMAND_BARRIER_BIT | glow::VERTEX_ATTRIB_ARRAY_BARRIER_BIT | glow::BUFFER_UPDATE_BARRIER_BIT;
            gl.memory_barrier(reads);
        }

        if params.view == Viewpoint::Outside {
            frame.pass("outside");
            self.draw_cubes(gl, frame, frame.camera.view_projection(), true)?;
            frame.draw_marks(frustum_marks(frame, world_to_clip))?;
            frame.set_viewport(frame.inset(0.3 * frame.size.as_vec2() / frame.size.min_element() as f32));
        }
        frame.pass("inside");
        self.draw_cubes(gl, frame, world_to_clip, false)?;
        // Only for the readout, and it waits for the GPU. The draws above have no need of it.
        frame.readout("drawn", self.command.read::<Command>(1)[0].instance_count);
        Ok(())
    }
}

impl GpuCulling {
    fn draw_cubes(&self, gl: &Gl, frame: &Frame, view_projection: Mat4, with_footprints: bool) -> Result<()> {
        frame.backdrop()?;
        let program = frame.use_program(&CUBES)?.set("view_projection", view_projection);
        let array = self.cube.vertex_array.handle();
        unsafe {
            gl.clear(glow::DEPTH_BUFFER_BIT);
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
            gl.bind_vertex_array(Some(array));
            if with_footprints {
                program.set("is_footprint", true);
                gl.vertex_array_vertex_buffer(array, 1, Some(self.instances.handle()), 0, size_of::<Vec4>() as i32);
                gl.draw_elements_instanced(glow::TRIANGLES, self.cube.index_count, glow::UNSIGNED_INT, 0, COUNT as i32);
            }
            program.set("is_footprint", false);
            gl.vertex_array_vertex_buffer(array, 1, Some(self.visible.handle()), 0, size_of::<Vec4>() as i32);
            gl.bind_buffer(glow::DRAW_INDIRECT_BUFFER, Some(self.command.handle()));
            gl.draw_elements_indirect_offset(glow::TRIANGLES, glow::UNSIGNED_INT, 0);
        }
        Ok(())
    }
}

/// The edges above the ground, as far as they are in front of the outside camera.
fn frustum_marks(frame: &Frame, world_to_clip: Mat4) -> Vec<Mark> {
    let edge = |[from, to]: [Vec3; 2]| {
        let at_ground = from.lerp(to, from.y / (from.y - to.y));
        let ends = [from, to].map(|end| if end.y < 0.0 { at_ground } else { end });
        let is_seen =
            from.y.max(to.y) > 0.0 && ends.iter().all(|&end| frame.camera.view.transform_point3(end).z < -1.0);
        is_seen.then(|| Mark::line(frame.project(ends[0]), frame.project(ends[1]), 1.5 * frame.mark_scale(), Vec4::ONE))
    };
    frustum_edges(world_to_clip).filter_map(edge).collect()
}
