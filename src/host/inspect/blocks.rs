//! Each block of the program in use, as a table of members with the values in the buffer bound to it.

use std::num::NonZeroU32;

use super::names::{enum_name, number, object_name};
use super::state::{STORAGE_RANGE, UNIFORM_RANGE, current_program};
use crate::kit::gl::Gl;
use crate::kit::gl::introspect::{Block, BlockKind, Member};
use crate::kit::glsl::{Scalar, Shape};
use crate::kit::shader::{Library, Program, shape_of};

/// A table shows the start of a long array or block, and says how much it leaves out.
const MAX_ELEMENTS: i32 = 256;
const MAX_ROWS: usize = 800;
const MAX_BYTES: i32 = 1 << 20;

#[derive(Clone, Debug)]
pub struct BlockTable {
    pub name: String,
    pub kind: BlockKind,
    pub program: String,
    pub binding: u32,
    /// The buffer and the range of it that is bound.
    pub source: String,
    pub rows: Vec<Row>,
    pub is_cut_short: bool,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub name: String,
    pub type_name: String,
    pub offset: i32,
    /// To the next element of its array, or else to the next column of its matrix.
    pub stride: Option<i32>,
    pub value: String,
}

pub fn read_blocks(gl: &Gl, library: &Library) -> Vec<BlockTable> {
    let Some(program) = current_program(gl) else { return Vec::new() };
    let label = gl.label(glow::PROGRAM, program.0.get());
    let blocks = library.with_handle(program).map_or_else(|| gl.blocks(program), Program::blocks);
    blocks.into_iter().map(|block| table(gl, block, &label)).collect()
}

fn table(gl: &Gl, block: Block, program: &str) -> BlockTable {
    let (source, bytes) = read_bound_range(gl, &block);
    let mut rows = Vec::new();
    let mut is_cut_short = false;
    for member in &block.members {
        let shape = shape_of(member.gl_type);
        let fitting = |stride: i32| ((bytes.len() as i32 - member.offset - 1) / stride.max(1) + 1).max(1);
        let mut capped = |count: i32| {
            is_cut_short |= count > MAX_ELEMENTS;
            0..count.min(MAX_ELEMENTS)
        };
        // An outermost array of structs is listed as `name[0].field`.
        let outer = member.name.split_once("[0].").filter(|_| member.top_level_stride > 0);
        let outer_count =
            if member.top_level_size > 0 { member.top_level_size } else { fitting(member.top_level_stride) };
        let inner_count = if member.array_size > 0 { member.array_size } else { fitting(member.array_stride) };
        let (items, elements) = (capped(if outer.is_some() { outer_count } else { 1 }), capped(inner_count));
        for (item, element) in items.flat_map(|item| elements.clone().map(move |it| (item, it))).take(MAX_ROWS) {
            let name = outer.map_or(member.name.clone(), |(array, field)| format!("{array}[{item}].{field}"));
            let offset = member.offset + item * member.top_level_stride + element * member.array_stride;
            let outer_stride = if outer.is_some() { member.top_level_stride } else { 0 };
            rows.push(Row {
                name: name.strip_suffix("[0]").map_or(name.clone(), |array| format!("{array}[{element}]")),
                type_name: shape.map_or_else(|| enum_name(member.gl_type), |shape| shape.to_string()),
                offset,
                stride: [member.array_stride, outer_stride, member.matrix_stride].into_iter().find(|&it| it > 0),
                value: shape.and_then(|shape| format(shape, &bytes, offset, member)).unwrap_or_else(|| "-".to_owned()),
            });
        }
    }
    rows.sort_by_key(|row| row.offset);
    is_cut_short |= rows.len() > MAX_ROWS;
    rows.truncate(MAX_ROWS);
    let Block { name, kind, binding, .. } = block;
    BlockTable { name, kind, program: program.to_owned(), binding, source, rows, is_cut_short }
}

/// The part of a buffer that is bound to a block.
pub struct BoundRange {
    pub buffer: glow::Buffer,
    pub start: i32,
    pub size: i32,
}

pub fn bound_range(gl: &Gl, kind: BlockKind, binding: u32) -> Option<BoundRange> {
    use glow::*;
    let names = match kind {
        BlockKind::Uniform => UNIFORM_RANGE,
        BlockKind::Storage => STORAGE_RANGE,
    };
    let [id, start, size] = names.map(|name| unsafe { gl.get_parameter_indexed_i32x4(name, binding) }[0]);
    let buffer = NativeBuffer(NonZeroU32::new(id as u32)?);
    let available = (unsafe { gl.get_named_buffer_parameter_i32(buffer, BUFFER_SIZE) } - start).max(0);
    Some(BoundRange { buffer, start, size: if size > 0 { size.min(available) } else { available } })
}

fn read_bound_range(gl: &Gl, block: &Block) -> (String, Vec<u8>) {
    use glow::*;
    let Some(BoundRange { buffer, start, size }) = bound_range(gl, block.kind, block.binding) else {
        return (format!("no buffer is bound; the block needs {} bytes", block.size), Vec::new());
    };
    let mut bytes = vec![0; size.min(MAX_BYTES) as usize];
    unsafe {
        gl.memory_barrier(BUFFER_UPDATE_BARRIER_BIT);
        gl.get_named_buffer_sub_data(buffer, start, &mut bytes);
    }
    (format!("{}, bytes {start}..{}", object_name(gl, BUFFER, buffer.0.get()), start + size), bytes)
}

/// A matrix gets a line for each row, as in a textbook. `None` if the buffer is too short.
fn format(shape: Shape, bytes: &[u8], offset: i32, member: &Member) -> Option<String> {
    let (columns, rows) = (shape.columns as i32, shape.rows as i32);
    let component = |row: i32, column: i32| {
        let (major, minor) = if member.row_major && columns > 1 { (row, column) } else { (column, row) };
        let start = usize::try_from(offset + major * member.matrix_stride + minor * 4).ok()?;
        let word = u32::from_ne_bytes(*bytes.get(start..)?.first_chunk()?);
        Some(match shape.scalar {
            Scalar::Float if columns > 1 => format!("{:6.2} ", f32::from_bits(word) + 0.0),
            Scalar::Float | Scalar::Double => number(f32::from_bits(word)),
            Scalar::Int => (word as i32).to_string(),
            Scalar::Uint => word.to_string(),
            Scalar::Bool => (word != 0).to_string(),
        })
    };
    let line = |row| Some((0..columns).map(|column| component(row, column)).collect::<Option<Vec<_>>>()?.concat());
    Some((0..rows).map(line).collect::<Option<Vec<_>>>()?.join(if columns > 1 { "\n" } else { ", " }))
}
