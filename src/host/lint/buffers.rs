//! Blocks and atomic counters, against the buffers bound to them.

use super::at_global;
use super::layout::{self, Fault};
use crate::host::inspect::blocks::{BoundRange, bound_range};
use crate::host::inspect::names::object_name;
use crate::host::inspect::state::BINDING_POINTS;
use crate::kit::Mirror;
use crate::kit::gl::Gl;
use crate::kit::gl::introspect::{Block, BlockKind, Member};
use crate::kit::shader::{Diagnostic, Program, shape_of};

pub fn check(gl: &Gl, program: &Program, mirrors: &[Mirror]) -> Vec<Diagnostic> {
    let mut found = counters(gl, program);
    for block in program.blocks() {
        let misfit =
            mirrors.iter().find_map(|mirror| layout::faults(mirror, &block)?.into_iter().find(Fault::is_harmful));
        let member = misfit.as_ref().map(|fault| fault.member().to_owned());
        let message = misfit.map(|fault| format!("the block `{}` differs from the lesson's Rust: {fault}", block.name));
        if let Some(message) = message.or_else(|| binding_fault(gl, &block)) {
            found.extend(at_block(program, &block, member.as_deref(), message));
        }
    }
    found
}

/// A driver lists a block that an include declares even if no code uses it. That one gets no warning.
fn at_block(program: &Program, block: &Block, member: Option<&str>, message: String) -> Option<Diagnostic> {
    let name = block.name.split('[').next()?;
    let (stage, first) = program.global(|global| global.block.as_deref() == Some(name))?;
    let unit = stage.unit().ok().filter(|unit| unit.mentions(&first.name))?;
    let members = unit.records.get(name)?;
    let nested = members.iter().filter_map(|it| unit.records.get(&it.ty.name)).flatten();
    let member = members.iter().chain(nested).find(|it| Some(it.name.as_str()) == member);
    Some(stage.warning(Some(member.map_or(unit.line(first.qualifiers.start), |member| member.line)), message))
}

fn binding_fault(gl: &Gl, block: &Block) -> Option<String> {
    let (name, binding) = (&block.name, block.binding);
    let named = |range: BoundRange| object_name(gl, glow::BUFFER, range.buffer.0.get());
    let Some(range) = bound_range(gl, block.kind, binding) else {
        let held = |binding| Some(format!("{binding} ({})", named(bound_range(gl, block.kind, binding)?)));
        let held: Vec<String> = (0..BINDING_POINTS).filter_map(held).collect();
        let kind = if block.kind == BlockKind::Uniform { "uniform" } else { "storage" };
        let cure = match held.is_empty() {
            true => format!("The lesson binds no {kind} buffer for this draw"),
            false => format!("Set its `binding` to one that has: {}", held.join(", ")),
        };
        return Some(format!(
            "the block `{name}` reads binding {binding}, which has no buffer, so it holds rubbish. {cure}"
        ));
    };
    let (needed, size) = (block.members.iter().map(end_of).max()?, range.size);
    (size < needed).then(|| {
        format!(
            "the block `{name}` needs {needed} bytes, but its buffer {} is too small, with {size}. What lies beyond is \
             rubbish. Take out what was added, or make the buffer larger in the lesson's Rust",
            named(range)
        )
    })
}

/// Drivers round a block's size up, and a buffer need not cover that. An open array may be empty.
fn end_of(member: &Member) -> i32 {
    let Some(shape) = shape_of(member.gl_type).filter(|_| member.array_size > 0 && member.top_level_size > 0) else {
        return 0;
    };
    let (vectors, length) = if member.row_major { (shape.rows, shape.columns) } else { (shape.columns, shape.rows) };
    let last_vector = (vectors as i32 - 1) * member.matrix_stride;
    member.offset + (member.array_size - 1) * member.array_stride + last_vector + 4 * length as i32
}

fn counters(gl: &Gl, program: &Program) -> Vec<Diagnostic> {
    let bindings =
        gl.resources(program.handle(), glow::ATOMIC_COUNTER_BUFFER).map(|it| it.property(glow::BUFFER_BINDING));
    let is_empty = |&binding: &i32| unsafe { gl.get_parameter_indexed_i32x4(glow::ATOMIC_COUNTER_BUFFER_BINDING, binding as u32) }[0] == 0;
    let warn = |binding| {
        let name = &program.global(|global| global.ty.name == "atomic_uint")?.1.name;
        let message =
            format!("the counter `{name}` uses binding {binding}, which has no buffer. Use the lesson's binding");
        at_global(program, name, message)
    };
    bindings.filter(is_empty).filter_map(warn).collect()
}
