//! Where the members of a block lie in its buffer, under four sets of rules.

use anyhow::{Context, ensure};
use bytemuck::{bytes_of, cast_slice};

use super::byte_map::{self, MEMBERS};
use crate::kit::gl::introspect::{Block, Member};
use crate::kit::prelude::*;

const FILES: &[&str] = &["common/fullscreen.vert", "chapter03/std140_layout.frag"];
const STD140: ProgramSpec = ProgramSpec::new("std140", FILES).defines(&["STD140"]);
const SHARED: ProgramSpec = ProgramSpec::new("shared", FILES).defines(&["SHARED"]);
/// With `SHARED` too, for an edited shader from before it knew `PACKED`.
const PACKED: ProgramSpec = ProgramSpec::new("packed", FILES).defines(&["SHARED", "PACKED"]);
const STD430: ProgramSpec = ProgramSpec::new("std430", FILES).defines(&["STD430"]);

choice!(Layout { Std140, Shared, Std430, Packed });

params! {
    /// The rules that place the members. `std430` is only for storage blocks. `shared` and `packed` leave it to the driver.
    layout: Layout = Layout::Std140;
    /// The last member. Changing it writes four bytes of the buffer and leaves the rest alone.
    count: i32 = 42, range(-99, 99);
    /// The classic mistake: uploading the values one after another, as a struct without padding holds them.
    forget_padding: bool = false;
}

/// The block as std140 lays it out. Every gap is spelled out, because Rust would not leave it.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Example {
    scale: f32,
    before_tint: [f32; 3],
    tint: Vec3,
    before_matrix: f32,
    matrix: Mat4,
    /// Each element of an array takes 16 bytes; the float is in x.
    weights: [Vec4; 3],
    /// A GLSL bool has four bytes.
    enabled: u32,
    count: i32,
    to_multiple_of_16: [u32; 2],
}

const SCALARS: i32 = 25;

pub struct Std140Layout {
    /// Filled again only for another program, or when the mistake is switched.
    buffer: Cached<(u64, bool), Buffer>,
    seen: Target,
}

impl Demo for Std140Layout {
    const INFO: Info =
        Info::new("std140-layout", "The std140 layout", &[STD140, SHARED, STD430, PACKED, BACKDROP, MARKS])
            .labelled()
            .mirrors(&[mirror!(Example as "Example": scale, tint, matrix, weights, enabled, count)]);
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self { buffer: Cached::default(), seen: Target::color(gl, "seen", glow::R32F, ivec2(SCALARS, 1))? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("read the block");
        let (program, target) = match params.layout {
            Layout::Std140 => (frame.use_program(&STD140)?, glow::UNIFORM_BUFFER),
            Layout::Shared => (frame.use_program(&SHARED)?, glow::UNIFORM_BUFFER),
            Layout::Packed => (frame.use_program(&PACKED)?, glow::UNIFORM_BUFFER),
            Layout::Std430 => (frame.use_program(&STD430)?, glow::SHADER_STORAGE_BUFFER),
        };
        // `glGetProgramResourceiv` with `GL_OFFSET`, `GL_ARRAY_STRIDE` and `GL_MATRIX_STRIDE`.
        let block = gl.blocks(program.handle()).pop().context("std140_layout.frag uses no block")?;
        let members = MEMBERS.iter().map(|(name, _)| find_member(&block, name)).collect::<Result<Vec<_>>>()?;
        let offsets = match target {
            glow::UNIFORM_BUFFER => uniform_offsets(gl, program)?,
            _ => members.iter().map(|member| member.offset).collect(),
        };
        let places = scalar_offsets(&members);
        ensure!(places.iter().all(|place| place + 4 <= block.size), "the block's members must keep their types");

        let buffer = self.buffer.get((program.build_number(), params.forget_padding), || {
            let mut bytes = match params.layout {
                _ if params.forget_padding => cast_slice(&scalars(&example())).to_vec(),
                Layout::Std140 => bytes_of(&example()).to_vec(),
                Layout::Shared | Layout::Packed | Layout::Std430 => scatter(&scalars(&example()), &places, block.size),
            };
            bytes.resize(block.size as usize, 0);
            let buffer = Buffer::new(gl, "example")?;
            unsafe { gl.named_buffer_storage(buffer.handle(), block.size, Some(&bytes), glow::DYNAMIC_STORAGE_BIT) };
            Ok(buffer)
        })?;
        let count_offset = offsets[MEMBERS.len() - 1];
        unsafe {
            gl.named_buffer_sub_data_u8_slice(buffer.handle(), count_offset, bytes_of(&params.count));
            gl.bind_buffer_base(target, 0, Some(buffer.handle()));
        }
        // The shader reports what it finds, one number in each pixel of a small texture.
        self.seen.bind(gl);
        gl.draw_fullscreen();
        let seen = self.seen.texture().read_floats(0, glow::RED, SCALARS as usize);

        frame.readout("offsets", &offsets[..]);
        frame.readout("size", block.size);
        frame.readout("seen", &seen[..]);
        // One reason for blocks: plain uniforms may run out after 1024 floats, where each block holds at least 4096.
        frame.readout("max-vertex-uniform-components", unsafe {
            gl.get_parameter_i32(glow::MAX_VERTEX_UNIFORM_COMPONENTS)
        });
        byte_map::draw(frame, &format!("layout({})", params.layout), block.size, &places, &seen)
    }
}

fn example() -> Example {
    Example {
        scale: 0.5,
        tint: vec3(1.25, 2.25, 3.25),
        matrix: Mat4::from_cols_array(&std::array::from_fn(|index| 10.0 + index as f32)),
        weights: [7.5, 8.5, 9.5].map(|weight| Vec4::X * weight),
        enabled: 1,
        ..Example::zeroed()
    }
}

/// The values alone, four bytes each, without the gaps.
fn scalars(example: &Example) -> Vec<u32> {
    let Example { scale, tint, matrix, weights, enabled, count, .. } = *example;
    let floats = [&[scale][..], &tint.to_array(), &matrix.to_cols_array(), &weights.map(|weight| weight.x)].concat();
    floats.into_iter().map(f32::to_bits).chain([enabled, count as u32]).collect()
}

/// The older way to ask, which knows only uniform blocks: from names to indices, and from indices to offsets.
fn uniform_offsets(gl: &Gl, program: &Program) -> Result<Vec<i32>> {
    let indices = unsafe { gl.get_uniform_indices(program.handle(), &MEMBERS.map(|(name, _)| name)) };
    let indices: Vec<u32> =
        indices.into_iter().collect::<Option<_>>().context("the block must have no instance name")?;
    Ok(unsafe { gl.get_active_uniforms_parameter(program.handle(), &indices, glow::UNIFORM_OFFSET) })
}

fn find_member<'a>(block: &'a Block, name: &str) -> Result<&'a Member> {
    let member = block.members.iter().find(|member| member.name == name);
    member.with_context(|| format!("the block in std140_layout.frag must keep its member {name}"))
}

/// Where the driver expects each of the scalars.
fn scalar_offsets(members: &[&Member]) -> Vec<i32> {
    let offset = |member: &Member, index: i32| match member.gl_type {
        glow::FLOAT_MAT4 => member.offset + index / 4 * member.matrix_stride + index % 4 * 4,
        _ if member.array_size > 1 => member.offset + index * member.array_stride,
        _ => member.offset + index * 4,
    };
    let each = members.iter().zip(MEMBERS);
    each.flat_map(|(member, (_, scalars))| (0..scalars as i32).map(move |index| offset(member, index))).collect()
}

/// The only way to fill a `shared` or `packed` block, and one that works for any layout.
fn scatter(scalars: &[u32], offsets: &[i32], size: i32) -> Vec<u8> {
    let mut bytes = vec![0; size as usize];
    for (scalar, &offset) in scalars.iter().zip(offsets) {
        bytes[offset as usize..][..4].copy_from_slice(bytes_of(scalar));
    }
    bytes
}
