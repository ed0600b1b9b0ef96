//! No triangles at all: a compute shader follows rays back from the eye, and the mean of many paths is the picture.

use crate::kit::prelude::*;

const TRACE: ProgramSpec = ProgramSpec::new("trace", &["chapter16/ray_tracing.comp"]);
const SHOW: ProgramSpec = ProgramSpec::new("show", &["common/fullscreen.vert", "chapter16/ray_tracing.frag"]);

params! {
    /// Paths for each pixel. The window adds one in each frame. Four times as many halve the noise.
    samples: i32 = 16, range(1, 512), logarithmic();
    /// The most surfaces that a path may bounce off.
    bounces: i32 = 5, range(0, 32);
    /// White surfaces under an even white sky, which should vanish.
    furnace: bool = false;
    /// The classic mistake, when off: every sample draws the same random numbers, and the noise never fades.
    reseed: bool = true;
}

pub struct RayTracing {
    /// The mean light so far, and in alpha the distance to the first hit.
    mean: Cached<IVec2, Texture>,
    done: i32,
}

impl Demo for RayTracing {
    const INFO: Info = Info::new("ray-tracing", "Ray tracing", &[TRACE, SHOW]).orbit(Orbit {
        target: vec3(0.0, 0.7, 0.0),
        yaw: 10.0,
        pitch: 13.0,
        distance: 7.5,
        vertical_fov: 36.0,
        ..Orbit::DEFAULT
    });
    type Params = Params;

    fn new(_: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self { mean: Cached::default(), done: 0 })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let mean = self.mean.get(frame.size, || Texture::empty_2d(gl, "mean", glow::RGBA32F, frame.size, 1))?;
        if frame.changed() {
            self.done = 0;
        }
        let goal = if frame.may_refine() { params.samples.min(self.done + 1) } else { params.samples };

        frame.pass("trace");
        let program = frame.use_program(&TRACE)?.set("clip_to_world", frame.camera.view_projection().inverse());
        program.set("eye", frame.camera.eye).set("bounces", params.bounces);
        program.set("furnace", params.furnace).set("reseed", params.reseed);
        let groups = (frame.size.as_uvec2() + 7) / 8;
        unsafe {
            gl.bind_image_texture(0, Some(mean.handle()), 0, false, 0, glow::READ_WRITE, glow::RGBA32F);
            // These writes must not overtake the last frame's reads.
            gl.memory_barrier(glow::SHADER_IMAGE_ACCESS_BARRIER_BIT);
            // A dispatch for each sample keeps every command short, so that the system does not take the GPU for hung.
            for sample in self.done..goal {
                program.set("done", sample);
                gl.dispatch_compute(groups.x, groups.y, 1);
                gl.memory_barrier(glow::SHADER_IMAGE_ACCESS_BARRIER_BIT | glow::TEXTURE_FETCH_BARRIER_BIT);
                gl.flush();
            }
        }
        self.done = goal;
        if self.done < params.samples {
            frame.refine_later();
        }
        frame.readout("done", self.done);

        frame.pass("show");
        mean.bind(0);
        frame.use_program(&SHOW)?;
        gl.draw_fullscreen();
        Ok(())
    }
}
