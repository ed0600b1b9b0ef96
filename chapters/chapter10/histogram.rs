//! Counts how often each value occurs, in a buffer that thousands of invocations write at once.

use crate::kit::prelude::*;

const COMPUTE: ProgramSpec = ProgramSpec::new("compute", &["chapter10/histogram.comp"]);
const FRAGMENT: ProgramSpec = ProgramSpec::new("fragment", &["common/fullscreen.vert", "chapter10/histogram.frag"]);
const SHARED: ProgramSpec = ProgramSpec::new("shared", &["chapter10/histogram_shared.comp"]);
const PLOT: ProgramSpec = ProgramSpec::new("plot", &["common/fullscreen.vert", "chapter10/histogram_plot.frag"]);

choice!(Stage { Compute, Fragment, Shared });

params! {
    /// Who counts: a compute shader, a fragment shader, or work groups that first count among themselves.
    stage: Stage = Stage::Compute, equivalent();
    /// The classic mistake, when off: two invocations read the same count, and one's update is lost.
    atomic: bool = true;
    /// Plots the counts over the picture.
    overlay: bool = true;
}

/// In std430 an array of `uint` has no gaps. In std140 this would be four times as large.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Counts {
    red: [u32; 256],
    green: [u32; 256],
    blue: [u32; 256],
}

pub struct Histogram {
    source: Texture,
    counts: Buffer,
    /// Each pixel is copied here as it is counted.
    result: Target,
    plot_height: f32,
}

impl Demo for Histogram {
    const INFO: Info = Info::new("histogram", "Histogram", &[COMPUTE, FRAGMENT, SHARED, PLOT, MARKS])
        .image()
        .labelled()
        .mirrors(&[mirror!(Counts as "Counts": red, green, blue)]);
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let source = Texture::from_image(gl, "source", &*assets.image()?)?;
        let result = Target::color(gl, "result", glow::RGBA8, source.size())?;
        Ok(Self { source, counts: Buffer::zeroed::<Counts>(gl, "counts", 1)?, result, plot_height: 1.0 })
    }

    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("clear");
        self.result.bind(gl);
        unsafe {
            gl.clear(glow::COLOR_BUFFER_BIT);
            gl.clear_named_buffer_data(self.counts.handle());
        }

        frame.pass("count");
        self.source.bind(0);
        unsafe {
            gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, Some(self.counts.handle()));
            // A shader's writes must not overtake the clear, or what still reads the last result.
            gl.memory_barrier(glow::SHADER_IMAGE_ACCESS_BARRIER_BIT | glow::SHADER_STORAGE_BARRIER_BIT);
        }
        let spec = match params.stage {
            Stage::Compute => &COMPUTE,
            Stage::Fragment => &FRAGMENT,
            Stage::Shared => &SHARED,
        };
        frame.use_program(spec)?.set("use_atomics", params.atomic);
        match params.stage {
            Stage::Compute => self.dispatch(gl, 16),
            Stage::Fragment => gl.draw_fullscreen(),
            Stage::Shared => self.dispatch(gl, 64),
        }
        // GL does not order a shader's own writes before later commands. Each bit names one way of reading them.
        unsafe {
            gl.memory_barrier(
                glow::SHADER_STORAGE_BARRIER_BIT // the plot's shader reads the counts
                    | glow::BUFFER_UPDATE_BARRIER_BIT // so does the CPU, and the next run clears them
                    | glow::TEXTURE_FETCH_BARRIER_BIT // `result` is sampled to be shown
                    | glow::FRAMEBUFFER_BARRIER_BIT, // and the next run clears it through its framebuffer
            );
        }

        let Counts { red, green, blue } = self.counts.read(1)[0];
        let mut sorted = [red, green, blue].concat();
        sorted.sort_unstable();
        // A few spikes may run off the plot, rather than flatten all the rest.
        self.plot_height = (1.1 * sorted[sorted.len() - 8] as f32).max(1.0);
        frame.readout("red", &red[..]);
        frame.readout("green", &green[..]);
        frame.readout("blue", &blue[..]);
        frame.readout("pixels", self.result.size.element_product());
        frame.readout("counted", red.into_iter().fold(0, u32::saturating_add));
        let limit = |name| unsafe { gl.get_parameter_i64(name) }.clamp(0, u32::MAX.into()) as u32;
        frame.readout("max-uniform-block-bytes", limit(glow::MAX_UNIFORM_BLOCK_SIZE));
        frame.readout("max-storage-block-bytes", limit(glow::MAX_SHADER_STORAGE_BLOCK_SIZE));
        Ok(())
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.show_image(&self.source, self.result.texture())?;
        if !params.overlay {
            return Ok(());
        }
        frame.pass("plot");
        let places = frame.strip(&["red", "green", "blue"].map(|name| format!("{name}, 0 to 255")), 2.0)?;
        let program = frame.use_program(&PLOT)?.set("height", self.plot_height);
        unsafe { gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, Some(self.counts.handle())) };
        for (channel, place) in (0..3).zip(places) {
            frame.set_viewport(place);
            program.set("channel", channel).set("width", place.size.x as f32);
            gl.draw_fullscreen();
        }
        Ok(())
    }
}

impl Histogram {
    /// Enough work groups to cover the image, if each takes a square of `tile` pixels.
    fn dispatch(&self, gl: &Gl, tile: i32) {
        let groups = ((self.result.size + tile - 1) / tile).as_uvec2();
        unsafe {
            // A compute shader has no outputs. It writes to a texture through an image unit.
            gl.bind_image_texture(0, Some(self.result.texture().handle()), 0, false, 0, glow::WRITE_ONLY, glow::RGBA8);
            gl.dispatch_compute(groups.x, groups.y, 1);
        }
    }
}
