//! The two ends of a draw: primitives and attributes in, and positions and colours out.

use std::collections::BTreeMap;

use glow::HasContext;

use super::at_global;
use crate::host::inspect::recorder::Intercepted;
use crate::host::inspect::written::color_targets;
use crate::kit::gl::Gl;
use crate::kit::glsl::{Scalar, Stage};
use crate::kit::shader::{Diagnostic, Program, shape_of};

/// A geometry shader that takes another kind of primitive than is drawn.
pub fn wrong_primitive(gl: &Gl, call: &Intercepted, program: &Program) -> Option<Diagnostic> {
    use glow::*;
    let stage = program.stage(Stage::Geometry).filter(|stage| stage.expanded.is_edited())?;
    let (wanted, fitting) = match call.words[0] as u32 {
        POINTS => (POINTS, "points"),
        LINES | LINE_STRIP | LINE_LOOP => (LINES, "lines"),
        LINES_ADJACENCY | LINE_STRIP_ADJACENCY => (LINES_ADJACENCY, "lines_adjacency"),
        TRIANGLES | TRIANGLE_STRIP | TRIANGLE_FAN => (TRIANGLES, "triangles"),
        TRIANGLES_ADJACENCY | TRIANGLE_STRIP_ADJACENCY => (TRIANGLES_ADJACENCY, "triangles_adjacency"),
        _ => return None,
    };
    if unsafe { gl.get_program_parameter_i32(program.handle(), GEOMETRY_INPUT_TYPE) } as u32 == wanted {
        return None;
    }
    let line = stage.unit().ok().and_then(|unit| {
        let is_input_layout = |&at: &usize| unit.word(at) == "in" && unit.word(at + 1) == ";";
        (0..unit.tokens.len()).find(is_input_layout).map(|at| unit.line(at))
    });
    let message = format_args!(
        "the lesson draws {}, but this shader takes another kind of primitive. GL refuses to draw with that. Declare \
         `layout({fitting}) in;`",
        fitting.replace('_', " with ")
    );
    Some(stage.warning(line, message))
}

pub fn check_vertices(gl: &Gl, program: &Program) -> Vec<Diagnostic> {
    let mut found = Vec::from_iter(unwritten_position(gl, program));
    let has_vertices = unsafe { gl.get_parameter_i32(glow::VERTEX_ARRAY_BINDING) } != 0;
    for input in gl.resources(program.handle(), glow::PROGRAM_INPUT).filter(|_| has_vertices) {
        let (name, Ok(location)) = (input.name(), u32::try_from(input.property(glow::LOCATION))) else { continue };
        let is_float = shape_of(input.property(glow::TYPE) as u32).is_none_or(|shape| shape.scalar == Scalar::Float);
        let fault = match () {
            _ if gl.attribute_parameter(location, glow::VERTEX_ATTRIB_ARRAY_ENABLED) == 0 => {
                "which the lesson's vertex array does not feed, so it is the same for every vertex. Use one of its locations"
            }
            _ if is_float == (gl.attribute_parameter(location, glow::VERTEX_ATTRIB_ARRAY_INTEGER) != 0) => {
                "but one of the shader and the vertex array takes it for integers and the other for floats, so it is rubbish"
            }
            _ => continue,
        };
        found.extend(at_global(program, &name, format!("the attribute `{name}` is at location {location}, {fault}")));
    }
    found
}

fn unwritten_position(gl: &Gl, program: &Program) -> Option<Diagnostic> {
    let stage = program.last_stage_before_fragments().filter(|stage| stage.expanded.is_edited())?;
    let unit = stage.unit().ok().filter(|_| !unsafe { gl.is_enabled(glow::RASTERIZER_DISCARD) })?;
    let message = "`gl_Position` is never written, so no vertex has a place. Assign it in `main`";
    (!unit.writes_part("gl_Position", None)).then(|| stage.warning(unit.main().map(|main| main.line), message))
}

/// For each output of a fragment shader, whether some draw has had a use for it.
#[derive(Default)]
pub struct Outputs(BTreeMap<String, Output>);

struct Output {
    location: usize,
    is_stored: bool,
    /// The locations that do have an attachment.
    attached: Vec<usize>,
}

impl Outputs {
    /// A draw with no colour attachment at all is a depth pass, and is meant to drop its colours.
    pub fn note_draw(&mut self, gl: &Gl, program: &Program) {
        let targets = color_targets(gl);
        let attached: Vec<usize> = (0..targets.len()).filter(|&location| targets[location].is_some()).collect();
        if attached.is_empty() || program.stage(Stage::Fragment).is_none() {
            return;
        }
        for output in gl.resources(program.handle(), glow::PROGRAM_OUTPUT) {
            let Ok(location) = usize::try_from(output.property(glow::LOCATION)) else { continue };
            let unseen = Output { location, is_stored: false, attached: attached.clone() };
            self.0.entry(output.name()).or_insert(unseen).is_stored |= attached.contains(&location);
        }
    }

    pub fn going_nowhere(&self, program: &Program) -> Vec<Diagnostic> {
        let warn = |(name, Output { location, attached, .. }): (&String, &Output)| {
            let attached: Vec<String> = attached.iter().map(usize::to_string).collect();
            let stage = program.stage(Stage::Fragment)?;
            let declared = stage
                .unit()
                .ok()
                .and_then(|unit| unit.globals().find(|it| Some(it.name.as_str()) == name.split('[').next()));
            let message = format_args!(
                "the output `{name}` is at location {location}, which goes to no attachment, so it is dropped. The \
                 framebuffer draws to location {}",
                attached.join(", ")
            );
            Some(stage.warning(declared.map(|it| it.line), message))
        };
        self.0.iter().filter(|(_, output)| !output.is_stored).filter_map(warn).collect()
    }
}
