//! A parallel reduction: each work group boils 256 values down to one in shared memory, until only one is left.

use crate::kit::prelude::*;

const FROM_TEXTURE: ProgramSpec = ProgramSpec::new("from-texture", &["chapter10/reduce_texture.comp"]);
const FROM_BUFFER: ProgramSpec = ProgramSpec::new("from-buffer", &["chapter10/reduce_buffer.comp"]);
const ATOMIC: ProgramSpec = ProgramSpec::new("atomic", &["chapter10/reduce_atomic.comp"]);
const STRETCH: ProgramSpec = ProgramSpec::new("stretch", &["common/fullscreen.vert", "chapter10/reduce_stretch.frag"]);
const TILES: ProgramSpec = ProgramSpec::new("tiles", &["common/fullscreen.vert", "chapter10/reduce_tiles.frag"]);

/// The side of a work group in the first step, as in its shader.
const TILE: i32 = 16;
/// Invocations in a work group, in every step.
const GROUP: u32 = 256;
/// The invocations in this corner of the first dispatch record their ids.
const IDS_SHOWN: IVec2 = ivec2(3 * TILE, 2 * TILE);

choice!(Finish { Steps, Atomics });

params! {
    /// The classic mistake, when off: invocations past the edge bring a 0 to the group, and it wins the minimum.
    neutral_past_edge: bool = true;
    /// Shows the first step over the picture: some invocations' ids, and what each work group found.
    overlay: bool = true;
    /// After the first step: more steps like it, or one dispatch of `atomicMin` and `atomicMax` on a single range.
    finish: Finish = Finish::Steps, equivalent();
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Range {
    darkest: f32,
    brightest: f32,
}

/// The output of one dispatch: a range for each work group.
struct Step {
    ranges: Buffer,
    count: u32,
}

pub struct MinmaxReduce {
    source: Texture,
    tiles: IVec2,
    /// The last has a single range.
    steps: Vec<Step>,
    ids: Texture,
    result: Target,
}

impl Demo for MinmaxReduce {
    const INFO: Info =
        Info::new("minmax-reduce", "Parallel reduction", &[FROM_TEXTURE, FROM_BUFFER, ATOMIC, STRETCH, TILES, MARKS])
            .image()
            .labelled()
            .mirrors(&[mirror!(Range as "Ranges.ranges": darkest, brightest)]);
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let source = Texture::from_image(gl, "source", &*assets.image()?)?;
        let tiles = (source.size() + TILE - 1) / TILE;
        let next = |&count: &u32| (count > 1).then(|| count.div_ceil(GROUP));
        let step = |(number, count): (usize, u32)| {
            Ok(Step { ranges: Buffer::zeroed::<Range>(gl, &format!("step-{}", number + 1), count as usize)?, count })
        };
        let counts = std::iter::successors(Some(tiles.element_product() as u32), next);
        Ok(Self {
            tiles,
            steps: counts.enumerate().map(step).collect::<Result<_>>()?,
            ids: Texture::empty_2d(gl, "ids", glow::RGBA8UI, IDS_SHOWN.min(tiles * TILE), 1)?,
            result: Target::color(gl, "result", glow::RGBA8, source.size())?,
            source,
        })
    }

    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let (first, last) = (&self.steps[0], &self.steps[self.steps.len() - 1]);

        frame.pass("texture to buffer");
        frame.use_program(&FROM_TEXTURE)?.set("neutral_past_edge", params.neutral_past_edge);
        self.source.bind(0);
        unsafe {
            gl.bind_image_texture(0, Some(self.ids.handle()), 0, false, 0, glow::WRITE_ONLY, glow::RGBA8UI);
            gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, Some(first.ranges.handle()));
            // These writes must not overtake what still reads the last result.
            gl.memory_barrier(glow::SHADER_IMAGE_ACCESS_BARRIER_BIT | glow::SHADER_STORAGE_BARRIER_BIT);
            gl.dispatch_compute(self.tiles.x as u32, self.tiles.y as u32, 1);
        }

        let later_groups = match params.finish {
            Finish::Atomics if self.steps.len() > 1 => merge_atomically(gl, frame, first, last)?,
            _ => self.merge_in_steps(gl, frame, params)?,
        };

        // Next, the ranges are read through a storage block and by the CPU, and the ids through a sampler.
        let readers =
            glow::SHADER_STORAGE_BARRIER_BIT | glow::BUFFER_UPDATE_BARRIER_BIT | glow::TEXTURE_FETCH_BARRIER_BIT;
        unsafe { gl.memory_barrier(readers) };

        frame.pass("stretch");
        frame.use_program(&STRETCH)?;
        self.result.bind(gl);
        gl.draw_fullscreen();

        let range = last.ranges.read::<Range>(1)[0];
        frame.readout("min", range.darkest);
        frame.readout("max", range.brightest);
        frame.readout("work-groups", &[vec![first.count], later_groups].concat()[..]);
        Ok(())
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.show_image(&self.source, self.result.texture())?;
        if !params.overlay {
            return Ok(());
        }
        frame.pass("first step");
        let places =
            frame.strip(&["local ids", "group ids", "min per group", "max per group"].map(String::from), 1.5)?;
        let program = frame.use_program(&TILES)?.set("tiles", self.tiles);
        self.ids.bind(0);
        unsafe { gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, Some(self.steps[0].ranges.handle())) };
        for (panel, place) in (0..4).zip(places) {
            frame.set_viewport(place);
            program.set("panel", panel);
            gl.draw_fullscreen();
        }
        Ok(())
    }
}

impl MinmaxReduce {
    /// Returns the number of work groups in each dispatch, as `merge_atomically` does.
    fn merge_in_steps(&self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<Vec<u32>> {
        // Work groups cannot wait for each other, so every step is a dispatch of its own.
        for (from, to) in self.steps.iter().zip(&self.steps[1..]) {
            frame.pass(&format!("buffer to buffer, {} to {}", from.count, to.count));
            frame
                .use_program(&FROM_BUFFER)?
                .set("neutral_past_edge", params.neutral_past_edge)
                .set("count", from.count);
            unsafe {
                // This step reads the one before through a storage block.
                gl.memory_barrier(glow::SHADER_STORAGE_BARRIER_BIT);
                gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 1, Some(from.ranges.handle()));
                gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, Some(to.ranges.handle()));
                gl.dispatch_compute(to.count, 1, 1);
            }
        }
        Ok(self.steps[1..].iter().map(|step| step.count).collect())
    }
}

fn merge_atomically(gl: &Gl, frame: &mut Frame, from: &Step, to: &Step) -> Result<Vec<u32>> {
    frame.pass("atomics");
    frame.use_program(&ATOMIC)?.set("count", from.count);
    // An atomic changes what is there, so that must be a range that cannot win.
    to.ranges.write(&[Range { darkest: 1.0, brightest: 0.0 }]);
    let groups = from.count.div_ceil(GROUP);
    unsafe {
        gl.memory_barrier(glow::SHADER_STORAGE_BARRIER_BIT);
        gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 1, Some(from.ranges.handle()));
        gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, Some(to.ranges.handle()));
        gl.dispatch_compute(groups, 1, 1);
    }
    Ok(vec![groups])
}
