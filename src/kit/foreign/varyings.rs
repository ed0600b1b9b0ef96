//! A fragment shader that comes without its vertex shader gets its inputs worked out from their names.

use super::names::{Attribute, Canvas};
use crate::kit::glsl::rewrite::Port;
use crate::kit::glsl::{Scalar, Storage, Variable};

/// What the lessons' own vertex shaders hand on.
fn is_supplied(input: &Variable, canvas: Canvas) -> bool {
    match canvas {
        Canvas::Picture => input.name == "uv" && input.ty.name == "vec2",
        Canvas::Mesh => input.name.starts_with("surface_"),
    }
}

/// Turns the inputs into variables. Returns those that nothing here can stand for.
pub fn supply(port: &mut Port, canvas: Canvas) -> Vec<String> {
    let unit = port.unit;
    let is_input = |it: &&Variable| it.storage == Storage::In || unit.is_qualified(it, "varying");
    let mut unknown = Vec::new();
    for input in unit.globals().filter(is_input).filter(|it| !it.name.starts_with("gl_")) {
        let members = unit.records.get(&input.ty.name).filter(|_| input.block.is_some());
        let mut value = |variable: &Variable| {
            let shape = variable.ty.shape()?;
            let meant = meaning(variable, canvas).filter(|_| shape.scalar == Scalar::Float && shape.columns == 1);
            // Over a flat picture, a place in space or a normal is no more than a guess.
            let is_spatial = |it| matches!(it, Attribute::Position | Attribute::Normal) && shape.rows == 3;
            let is_guess = canvas == Canvas::Picture
                && members.is_none()
                && Attribute::named(&variable.name).is_some_and(is_spatial);
            if (meant.is_none() || is_guess) && unit.mentions(&input.name) {
                unknown.push(variable.name.clone());
            }
            Some(format!("{shape}({})", meant.unwrap_or("1")))
        };
        // In `in vec2 uv, st;` the two stop being inputs together.
        let mut declared_with_it = unit.globals().filter(|other| other.qualifiers == input.qualifiers);
        let (keyword, value) = match members {
            _ if declared_with_it.all(|it| is_supplied(it, canvas)) => continue,
            Some(members) => {
                let values: Option<Vec<String>> = members.iter().map(value).collect();
                ("struct", values.map(|values| format!("{}({})", input.ty.name, values.join(", "))))
            }
            None => ("", value(input).filter(|_| input.block.is_none())),
        };
        if let Some(value) = value {
            port.replace(&input.qualifiers, keyword);
            port.initialize(input, &value);
        }
    }
    unknown
}

/// As a `vec4`.
fn meaning(input: &Variable, canvas: Canvas) -> Option<&'static str> {
    let is_pair = input.ty.name == "vec2";
    Some(match (Attribute::named(&input.name).or(is_pair.then_some(Attribute::Uv))?, canvas) {
        (Attribute::Color, _) => "vec4(1)",
        (Attribute::Tangent | Attribute::Bitangent, _) => return None,
        (Attribute::Position, Canvas::Mesh) => "vec4(surface_position, 1)",
        (Attribute::Normal, Canvas::Mesh) => "vec4(surface_normal, 0)",
        (Attribute::Uv, Canvas::Mesh) => "vec4(surface_uv, 0, 1)",
        // GLSL Sandbox's is 1 high, and centred.
        _ if input.name == "surfacePosition" => {
            "vec4((gl_FragCoord.xy - 0.5 * playground_resolution) / playground_resolution.y, 0, 1)"
        }
        (Attribute::Position, _) => "vec4(2.0 * gl_FragCoord.xy / playground_resolution - 1.0, 0, 1)",
        (Attribute::Normal, _) => "vec4(0, 0, 1, 0)",
        (Attribute::Uv, _) => "vec4(gl_FragCoord.xy / playground_resolution, 0, 1)",
    })
}
