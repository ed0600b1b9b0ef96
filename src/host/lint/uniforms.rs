//! Uniforms that are never set, or set with another type.

use std::collections::HashSet;

use super::at_global;
use crate::host::inspect::recorder::Intercepted;
use crate::kit::distinct;
use crate::kit::gl::Gl;
use crate::kit::glsl::{Scalar, Shape};
use crate::kit::shader::{Diagnostic, Program, shape_of};

/// From a name such as `glProgramUniformMatrix4x3fv`.
fn shape_set_by(function: &str) -> Option<Shape> {
    let (_, suffix) = function.trim_end_matches('v').split_once("Uniform")?;
    let (sides, letters) = suffix.split_at(suffix.rfind(|letter: char| letter.is_ascii_digit())? + 1);
    let kinds = [("f", Scalar::Float), ("i", Scalar::Int), ("ui", Scalar::Uint)];
    let (_, scalar) = kinds.into_iter().find(|(known, _)| *known == letters)?;
    match sides.strip_prefix("Matrix") {
        Some(sides) => Shape::named(&format!("mat{sides}")),
        None => Some(Shape::vector(scalar, sides.parse().ok()?)),
    }
}

/// Adds the locations that a `glUniform*` call is for to `set`, and returns a warning if GL would refuse it.
pub fn note_setting(call: &Intercepted, program: &Program, set: &mut HashSet<u32>) -> Option<Diagnostic> {
    let words = &call.words[usize::from(call.function.starts_with("glProgram"))..];
    let count = if call.function.ends_with('v') { words[1] as usize } else { 1 };
    let first = program.uniforms().iter().position(|uniform| u64::from(uniform.location.0) == words[0])?;
    let uniform = &program.uniforms()[first];
    set.extend(program.uniforms()[first..][..count.min(uniform.length)].iter().map(|it| it.location.0));

    let (given, name) = (shape_set_by(call.function)?, uniform.variable_name());
    let declared = uniform.stored_shape();
    let is_array = uniform.name.ends_with(']');
    let takes_any_scalar = declared.scalar == Scalar::Bool && given.columns == 1;
    let is_same = given == declared || takes_any_scalar && given.rows == declared.rows;
    if is_same && !uniform.is_double() && (count <= 1 || is_array) {
        return None;
    }
    let declared = match program.global(|global| global.name == uniform.name) {
        Some((_, global)) => global.ty.name.clone(),
        None => declared.to_string(),
    };
    let given = if count > 1 { format!("{given}[{count}]") } else { given.to_string() };
    let message = format!(
        "`{name}` is declared as {declared}, but the lesson sets it as {given} with {}. GL refuses that, so it is never \
         set. Declare it as {given}, and convert it where it is used",
        call.function
    );
    at_global(program, name, message)
}

pub fn never_set(gl: &Gl, program: &Program, set: &HashSet<u32>) -> Vec<Diagnostic> {
    let numbers =
        || program.uniforms().iter().filter(|it| shape_of(it.gl_type).is_some() && !it.name.starts_with("gl_"));
    // A lesson may fill only the start of an array. A value that is not 0 came from somewhere.
    let is_given = |name: &str| {
        let mut parts = numbers().filter(|uniform| uniform.variable_name() == name);
        parts.any(|it| {
            set.contains(&it.location.0)
                || program.has_control(&it.name)
                || it.read(gl, program.handle()).words.iter().any(|&word| word != 0)
        })
    };
    let unset = distinct(numbers().map(|uniform| uniform.variable_name())).into_iter().filter(|name| !is_given(name));
    let is_readable = || program.stages().iter().all(|stage| stage.unit().is_ok());
    let warn = |name: &str| {
        let cure = match nearest(name, program) {
            Some(near) => format!("The lesson sets `{near}`, which this program lacks: did you mean that?"),
            None => "Give it an initial value, and it gets a control; or set it from the lesson's Rust".to_owned(),
        };
        at_global(program, name, format!("the uniform `{name}` is read but never set, so it is 0. {cure}"))
    };
    unset.filter(|name| !program.has_initializer(name) && is_readable()).filter_map(warn).collect()
}

/// Of the names that the lesson sets in vain. One that is declared and merely unused is not the one that was meant.
fn nearest(name: &str, program: &Program) -> Option<String> {
    let mut offered = program.unwanted_names();
    offered.retain(|other| program.global(|global| global.name == *other).is_none());
    offered.sort();
    let likeness = |other: &String| strsim::jaro_winkler(&name.to_lowercase(), &other.to_lowercase());
    let best = offered.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
    (likeness(best) > 0.7 || offered.len() == 1).then(|| best.clone())
}
