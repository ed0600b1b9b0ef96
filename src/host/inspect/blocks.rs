//! Each block of the program in use, as a table of members with the values in the buffer bound to it.

use std::num::NonZeroU32;

use super::names::{enum_name, number, object_name};
use super::state::current_program;
use crate::kit::gl::Gl;
use crate::kit::gl::introspect::{Block, BlockKind, Member};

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

pub fn read_blocks(gl: &Gl) -> Vec<BlockTable> {
    let Some(program) = current_program(gl) else { return Vec::new() };
    let label = gl.label(glow::PROGRAM, program.0.get());
    gl.blocks(program).into_iter().map(|block| table(gl, block, &label)).collect()
}

fn table(gl: &Gl, block: Block, program: &str) -> BlockTable {
    let (source, bytes) = read_bound_range(gl, &block);
    let mut rows = Vec::new();
    let mut is_cut_short = false;
    for member in &block.members {
        let shape = Shape::of(member.gl_type);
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
                type_name: shape.map_or_else(|| enum_name(member.gl_type), Shape::name),
                offset,
                stride: [member.array_stride, outer_stride, member.matrix_stride].into_iter().find(|&it| it > 0),
                value: shape.and_then(|shape| shape.format(&bytes, offset, member)).unwrap_or_else(|| "-".to_owned()),
            });
        }
    }
    rows.sort_by_key(|row| row.offset);
    is_cut_short |= rows.len() > MAX_ROWS;
    rows.truncate(MAX_ROWS);
    let Block { name, kind, binding, .. } = block;
    BlockTable { name, kind, program: program.to_owned(), binding, source, rows, is_cut_short }
}

fn read_bound_range(gl: &Gl, block: &Block) -> (String, Vec<u8>) {
    use glow::*;
    let names = match block.kind {
        BlockKind::Uniform => [UNIFORM_BUFFER_BINDING, UNIFORM_BUFFER_START, UNIFORM_BUFFER_SIZE],
        BlockKind::Storage => [SHADER_STORAGE_BUFFER_BINDING, SHADER_STORAGE_BUFFER_START, SHADER_STORAGE_BUFFER_SIZE],
    };
    let [id, start, size] = names.map(|name| unsafe { gl.get_parameter_indexed_i32x4(name, block.binding) }[0]);
    let Some(buffer) = NonZeroU32::new(id as u32).map(NativeBuffer) else {
        return (format!("no buffer is bound; the block needs {} bytes", block.size), Vec::new());
    };
    let available = (unsafe { gl.get_named_buffer_parameter_i32(buffer, BUFFER_SIZE) } - start).max(0);
    let size = if size > 0 { size.min(available) } else { available };
    let mut bytes = vec![0; size.min(MAX_BYTES) as usize];
    unsafe {
        gl.memory_barrier(BUFFER_UPDATE_BARRIER_BIT);
        gl.get_named_buffer_sub_data(buffer, start, &mut bytes);
    }
    (format!("{}, bytes {start}..{}", object_name(gl, BUFFER, id as u32), start + size), bytes)
}

#[derive(Clone, Copy)]
enum Scalar {
    Float,
    Int,
    Uint,
    Bool,
}

#[derive(Clone, Copy)]
struct Shape {
    scalar: Scalar,
    columns: i32,
    rows: i32,
}

impl Shape {
    fn of(gl_type: u32) -> Option<Self> {
        use glow::*;
        let families = [
            (Scalar::Float, 1, [FLOAT, FLOAT_VEC2, FLOAT_VEC3, FLOAT_VEC4]),
            (Scalar::Int, 1, [INT, INT_VEC2, INT_VEC3, INT_VEC4]),
            (Scalar::Uint, 1, [UNSIGNED_INT, UNSIGNED_INT_VEC2, UNSIGNED_INT_VEC3, UNSIGNED_INT_VEC4]),
            (Scalar::Bool, 1, [BOOL, BOOL_VEC2, BOOL_VEC3, BOOL_VEC4]),
            (Scalar::Float, 2, [NONE, FLOAT_MAT2, FLOAT_MAT2x3, FLOAT_MAT2x4]),
            (Scalar::Float, 3, [NONE, FLOAT_MAT3x2, FLOAT_MAT3, FLOAT_MAT3x4]),
            (Scalar::Float, 4, [NONE, FLOAT_MAT4x2, FLOAT_MAT4x3, FLOAT_MAT4]),
        ];
        families.into_iter().find_map(|(scalar, columns, by_rows)| {
            Some(Self { scalar, columns, rows: by_rows.iter().position(|&it| it == gl_type)? as i32 + 1 })
        })
    }

    fn name(self) -> String {
        let (single, prefix) = match self.scalar {
            Scalar::Float => ("float", ""),
            Scalar::Int => ("int", "i"),
            Scalar::Uint => ("uint", "u"),
            Scalar::Bool => ("bool", "b"),
        };
        match (self.columns, self.rows) {
            (1, 1) => single.to_owned(),
            (1, rows) => format!("{prefix}vec{rows}"),
            (columns, rows) if columns == rows => format!("mat{rows}"),
            (columns, rows) => format!("mat{columns}x{rows}"),
        }
    }

    /// A matrix gets a line for each row, as in a textbook. `None` if the buffer is too short.
    fn format(self, bytes: &[u8], offset: i32, member: &Member) -> Option<String> {
        let component = |row: i32, column: i32| {
            let (major, minor) = if member.row_major && self.columns > 1 { (row, column) } else { (column, row) };
            let start = usize::try_from(offset + major * member.matrix_stride + minor * 4).ok()?;
            let word = u32::from_ne_bytes(*bytes.get(start..)?.first_chunk()?);
            Some(match self.scalar {
                Scalar::Float if self.columns > 1 => format!("{:6.2} ", f32::from_bits(word) + 0.0),
                Scalar::Float => number(f32::from_bits(word)),
                Scalar::Int => (word as i32).to_string(),
                Scalar::Uint => word.to_string(),
                Scalar::Bool => (word != 0).to_string(),
            })
        };
        let line =
            |row| Some((0..self.columns).map(|column| component(row, column)).collect::<Option<Vec<_>>>()?.concat());
        Some((0..self.rows).map(line).collect::<Option<Vec<_>>>()?.join(if self.columns > 1 { "\n" } else { ", " }))
    }
}
