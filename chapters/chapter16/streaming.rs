//! New vertices in every frame, without waiting for the GPU to finish with the old ones.

use std::f32::consts::TAU;

use crate::kit::prelude::*;

const STARS: ProgramSpec = ProgramSpec::new("stars", &["chapter16/streaming.vert", "chapter16/streaming.frag"]);

const MAX_STARS: usize = 200_000;
const SECTION_BYTES: usize = MAX_STARS * size_of::<Vec4>();
/// One for the CPU to write, one for the GPU to read, and one in the driver's queue.
const SECTIONS: usize = 3;

choice!(Method { SubData, Orphaning, MappedRing });

params! {
    /// How the stars reach the GPU. Compare their times with `bench`.
    method: Method = Method::MappedRing, equivalent();
    /// Moved on the CPU in every frame.
    stars: i32 = 20_000, range(100, MAX_STARS as i32), logarithmic();
    /// The classic mistake, when off. It shows only when the GPU falls three frames behind, as stars of two moments.
    wait_for_fence: bool = true, equivalent();
}

/// A buffer that stays mapped, and is written a section at a time.
struct Ring {
    gl: Gl,
    buffer: Buffer,
    memory: *mut u8,
    /// Each is signalled when the GPU has finished reading its section.
    fences: [Option<glow::Fence>; SECTIONS],
    section: usize,
}

impl Ring {
    fn new(gl: &Gl) -> Result<Self> {
        let (buffer, size) = (Buffer::new(gl, "ring")?.unlisted(), (SECTIONS * SECTION_BYTES) as i32);
        // Persistent: it may be drawn from while mapped. Coherent: writes need no flush.
        let access = glow::MAP_WRITE_BIT | glow::MAP_PERSISTENT_BIT | glow::MAP_COHERENT_BIT;
        let memory = unsafe {
            gl.named_buffer_storage(buffer.handle(), size, None, access);
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(buffer.handle()));
            gl.map_buffer_range(glow::ARRAY_BUFFER, 0, size, access)
        };
        anyhow::ensure!(!memory.is_null(), "the driver cannot map the ring");
        Ok(Self { gl: gl.clone(), buffer, memory, fences: [None; SECTIONS], section: 0 })
    }

    /// Into the next section. Returns its offset.
    fn write(&mut self, bytes: &[u8], wait: bool) -> usize {
        assert!(bytes.len() <= SECTION_BYTES);
        self.section = (self.section + 1) % SECTIONS;
        let (gl, offset) = (&self.gl, self.section * SECTION_BYTES);
        unsafe {
            if let Some(fence) = self.fences[self.section].take() {
                // Without the flush, the fence might never be sent to the GPU. The time is in nanoseconds.
                while wait
                    && gl.client_wait_sync(fence, glow::SYNC_FLUSH_COMMANDS_BIT, 1_000_000) == glow::TIMEOUT_EXPIRED
                {
                }
                gl.delete_sync(fence);
            }
            self.memory.add(offset).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        }
        offset
    }

    /// After the last draw that reads the section.
    fn fence(&mut self) -> Result<()> {
        let fence = unsafe { self.gl.fence_sync(glow::SYNC_GPU_COMMANDS_COMPLETE, 0) };
        self.fences[self.section] = Some(fence.map_err(anyhow::Error::msg)?);
        Ok(())
    }
}

impl Drop for Ring {
    fn drop(&mut self) {
        self.fences.iter().flatten().for_each(|&fence| unsafe { self.gl.delete_sync(fence) });
    }
}

pub struct Streaming {
    vertex_array: VertexArray,
    plain: Buffer,
    ring: Ring,
}

impl Demo for Streaming {
    const INFO: Info = Info::new("streaming", "Streaming", &[STARS]).orbit(Orbit {
        target: vec3(0.0, -0.08, 0.0),
        pitch: 42.0,
        distance: 2.5,
        ..Orbit::DEFAULT
    });
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        let (vertex_array, plain) = (VertexArray::new(gl, "stars")?, Buffer::new(gl, "plain")?.unlisted());
        unsafe {
            gl.named_buffer_data_size(plain.handle(), SECTION_BYTES as i32, glow::STREAM_DRAW);
            gl.vertex_array_attrib_format_f32(vertex_array.handle(), 0, 4, glow::FLOAT, false, 0);
            gl.enable_vertex_array_attrib(vertex_array.handle(), 0);
        }
        Ok(Self { vertex_array, plain, ring: Ring::new(gl)? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let stars = galaxy(params.stars, frame.time());
        let bytes: &[u8] = bytemuck::cast_slice(&stars);
        frame.readout("bytes", bytes.len() as u32);

        frame.pass("upload");
        let (buffer, offset) = match params.method {
            Method::SubData | Method::Orphaning => unsafe {
                if params.method == Method::Orphaning {
                    // New storage under the old name. The GPU keeps the old storage for as long as it needs it.
                    gl.named_buffer_data_size(self.plain.handle(), SECTION_BYTES as i32, glow::STREAM_DRAW);
                }
                gl.named_buffer_sub_data_u8_slice(self.plain.handle(), 0, bytes);
                (self.plain.handle(), 0)
            },
            Method::MappedRing => (self.ring.buffer.handle(), self.ring.write(bytes, params.wait_for_fence)),
        };

        frame.pass("stars");
        frame.use_program(&STARS)?.set("view_projection", frame.camera.view_projection());
        unsafe {
            gl.clear_color(0.02, 0.02, 0.05, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT);
            gl.enable(glow::BLEND);
            gl.blend_func(glow::ONE, glow::ONE);
            gl.point_size((frame.size.y as f32 / 300.0).round().max(1.0));
            gl.bind_vertex_array(Some(self.vertex_array.handle()));
            gl.bind_vertex_buffer(0, Some(buffer), offset as i32, size_of::<Vec4>() as i32);
            gl.draw_arrays(glow::POINTS, 0, params.stars);
        }
        if params.method == Method::MappedRing {
            self.ring.fence()?;
        }
        Ok(())
    }
}

/// Each star's position, and the size of its orbit. Ellipses that are turned a little more each add up to spiral arms.
fn galaxy(count: i32, time: f32) -> Vec<Vec4> {
    let mut random = fastrand::Rng::with_seed(7);
    let star = |_| {
        let (size, phase, lift) = (0.01 + 1.2 * random.f32().powf(1.3), TAU * random.f32(), random.f32() - 0.5);
        let on_ellipse = Vec2::from_angle(phase + 0.2 * time / (size + 0.2)) * vec2(size, 0.68 * size);
        let place = Vec2::from_angle(5.5 * size).rotate(on_ellipse);
        vec4(place.x, lift * 0.02 / (size + 0.15), place.y, size)
    };
    (0..count).map(star).collect()
}
