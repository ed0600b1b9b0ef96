//! Functions that take the place of built-in ones, where a browser's differ from a desktop driver's.

use crate::kit::glsl::rewrite::Port;
use crate::kit::glsl::{Function, Unit};

const SMOOTHSTEP: &str = "playground_smoothstep";
const TYPES: [&str; 4] = ["float", "vec2", "vec3", "vec4"];

/// Built-in functions, and their lists of parameters: `T` is the result's type, and `f` a float.
const SIGNATURES: [(&str, &str); 8] = [
    ("sin cos tan asin acos exp log exp2 log2 sqrt inversesqrt abs sign floor ceil fract normalize", "T"),
    ("atan", "T TT"),
    ("pow reflect", "TT"),
    ("min max mod", "TT Tf"),
    ("step", "TT fT"),
    ("clamp", "TTT Tff"),
    ("mix", "TTT TTf"),
    ("smoothstep", "TTT ffT"),
];

/// Renames the calls, and returns the functions that they then need.
pub fn supply(port: &mut Port) -> String {
    let unit = port.unit;
    let mut text = String::new();
    for (name, lists) in SIGNATURES.iter().flat_map(|(names, lists)| names.split(' ').map(move |name| (name, *lists))) {
        let own: Vec<&Function> = unit.functions.iter().filter(|function| function.name == name).collect();
        if !own.is_empty() {
            // In WebGL 1 the author's overload stands beside the built-in ones. Mesa lets it hide them all.
            let free = port.free_name(name);
            port.rename_outside_constants(name, &free);
            let is_own = |types: &[&str]| own.iter().any(|function| parameter_types(unit, function) == types);
            for Overload { result, types } in overloads(lists).filter(|it| !is_own(&it.types)) {
                let arguments = ["a", "b", "x"][..types.len()].join(", ");
                text += &format!("{result} {free}({}) {{ return {name}({arguments}); }}", parameters(&types));
            }
        } else if name == "smoothstep" && unit.has_word(name) && !unit.declares(name) {
            port.rename_outside_constants(name, SMOOTHSTEP);
            text.extend(overloads(lists).map(smoothstep_for_any_edges));
        }
    }
    text
}

struct Overload {
    result: &'static str,
    types: Vec<&'static str>,
}

fn overloads(lists: &str) -> impl Iterator<Item = Overload> {
    let all = lists.split(' ').flat_map(|list| TYPES.map(|result| (list, result)));
    all.filter(|(list, result)| *result != "float" || !list.contains('f')).map(|(list, result)| Overload {
        result,
        types: list.chars().map(|letter| if letter == 'T' { result } else { "float" }).collect(),
    })
}

fn parameters(types: &[&str]) -> String {
    types.iter().zip(["a", "b", "x"]).map(|(ty, name)| format!("{ty} {name}")).collect::<Vec<_>>().join(", ")
}

fn parameter_types<'a>(unit: &'a Unit, function: &Function) -> Vec<&'a str> {
    function.parameters.iter().map(|&index| unit.variables[index].ty.name.as_str()).collect()
}

/// GLSL leaves edges that are equal or reversed undefined, but shaders from the web use both. For equal constants,
/// llvmpipe draws whatever was in memory.
fn smoothstep_for_any_edges(Overload { result, types }: Overload) -> String {
    format!(
        "{result} {SMOOTHSTEP}({}) {{ {result} t = clamp((x - a) / (b - a + 1e-30 * step(abs(b - a), {}(0))), 0.0, 1.0); \
         return t * t * (3.0 - 2.0 * t); }}",
        parameters(&types),
        types[0]
    )
}
