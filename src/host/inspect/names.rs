//! GL's numbers as the names that a programmer would write.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::census::exists;
use crate::kit::gl::Gl;

struct Constant {
    name: &'static str,
    value: u32,
}

static ENUMS: &[Constant] = include!(concat!(env!("OUT_DIR"), "/constants.rs"));

static SHORTEST_NAMES: LazyLock<HashMap<u32, &str>> = LazyLock::new(|| {
    let mut names = HashMap::new();
    for &Constant { name, value } in ENUMS.iter().filter(|it| !it.name.ends_with("_BIT")) {
        let known = names.entry(value).or_insert(name);
        *known = if name.len() < known.len() { name } else { known };
    }
    names
});

const PRIMITIVES: [&str; 15] = [
    "GL_POINTS",
    "GL_LINES",
    "GL_LINE_LOOP",
    "GL_LINE_STRIP",
    "GL_TRIANGLES",
    "GL_TRIANGLE_STRIP",
    "GL_TRIANGLE_FAN",
    "GL_QUADS",
    "0x8",
    "0x9",
    "GL_LINES_ADJACENCY",
    "GL_LINE_STRIP_ADJACENCY",
    "GL_TRIANGLES_ADJACENCY",
    "GL_TRIANGLE_STRIP_ADJACENCY",
    "GL_PATCHES",
];

/// Many constants share the value 0; this names it `GL_ZERO`, as blend factors and stencil operations do.
pub fn enum_name(value: u32) -> String {
    match value {
        0 => "GL_ZERO".to_owned(),
        1 => "GL_ONE".to_owned(),
        _ => SHORTEST_NAMES.get(&value).map_or_else(|| format!("{value:#06x}"), |&name| name.to_owned()),
    }
}

pub fn enum_or_none(value: u32) -> String {
    if value == 0 { "GL_NONE".to_owned() } else { enum_name(value) }
}

pub fn primitive_name(mode: u32) -> String {
    PRIMITIVES.get(mode as usize).map_or_else(|| enum_name(mode), |name| (*name).to_owned())
}

/// `belongs` picks the family of constants, since each family uses the same bits.
pub fn bit_names(bits: u32, belongs: impl Fn(&str) -> bool) -> String {
    let name = |bit: u32| {
        let constant = ENUMS.iter().find(|it| it.value == bit && it.name.ends_with("_BIT") && belongs(it.name));
        constant.map_or_else(|| format!("{bit:#x}"), |constant| constant.name.to_owned())
    };
    let names: Vec<String> = (0..32).map(|shift| 1 << shift).filter(|bit| bits & bit != 0).map(name).collect();
    if names.is_empty() { "0".to_owned() } else { names.join(" | ") }
}

/// The label in quotes, or the bare number of an object that has none or does not exist.
pub fn object_name(gl: &Gl, namespace: u32, id: u32) -> String {
    let label = if exists(gl, namespace, id) { gl.label(namespace, id) } else { id.to_string() };
    if label == id.to_string() { label } else { format!("\"{label}\"") }
}

/// Four decimals are plenty to read, and `1` is easier on the eye than `1.0000`.
pub fn number(value: f32) -> String {
    if value != 0.0 && !(1e-3..1e7).contains(&value.abs()) {
        return format!("{value:.3e}");
    }
    format!("{:.4}", value + 0.0).trim_end_matches('0').trim_end_matches('.').to_owned()
}
