//! Tells from its content which program a shader was written for.

use std::fmt;

use crate::kit::glsl::{Storage, Unit};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    Shadertoy,
    /// Also desktop GLSL of that age, which has the same words.
    WebGl1,
    WebGl2,
    Desktop,
}

/// Why a shader is not even given to the driver.
pub struct Refusal {
    pub line: Option<usize>,
    pub message: String,
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Shadertoy => "Shadertoy",
            Self::WebGl1 => "WebGL 1 or early GLSL",
            Self::WebGl2 => "WebGL 2 (GLSL ES)",
            Self::Desktop => "desktop GLSL",
        })
    }
}

const OLD_WORDS: [&str; 6] = ["gl_FragColor", "gl_FragData", "varying", "attribute", "gl_Vertex", "ftransform"];
const ISF_WORDS: [&str; 5] =
    ["isf_FragNormCoord", "vv_FragNormCoord", "RENDERSIZE", "IMG_NORM_PIXEL", "IMG_THIS_PIXEL"];

/// For a file with no `#version`, so that its `#if`s go as its author saw them go.
pub fn assumed_version(mentions: impl Fn(&str) -> bool) -> &'static str {
    match () {
        _ if mentions("mainImage") => "300 es",
        _ if OLD_WORDS.into_iter().any(&mentions) => "100",
        _ => "440 core",
    }
}

/// The token that names a function which returns `result`, where it is first declared.
pub(super) fn function_at(unit: &Unit, result: &str, name: &str) -> Option<usize> {
    (1..unit.tokens.len()).find(|&at| unit.word(at) == name && unit.word(at - 1) == result && unit.word(at + 1) == "(")
}

impl Dialect {
    /// `written` is the file with its comments.
    pub(super) fn of(unit: &Unit, written: &str) -> Result<Self, Refusal> {
        let refuse = |message: &str| Err(Refusal { line: None, message: message.to_owned() });
        let has = |result, name| function_at(unit, result, name).is_some();
        let is_free = |name: &str| unit.has_word(name) && !unit.declares(name);
        let header = written.split_once("/*").map(|(_, rest)| rest.split("*/").next().unwrap_or(rest).trim_start());
        let is_isf_header = |it: &str| it.starts_with('{') && (it.contains("\"INPUTS\"") || it.contains("\"ISFVSN\""));
        if header.is_some_and(is_isf_header) || ISF_WORDS.into_iter().any(is_free) {
            return refuse("this is ISF, the Interactive Shader Format, whose inputs and passes do not run here");
        }
        if unit.directives.iter().any(|directive| directive.starts_with("pragma glslify")) {
            return refuse("glslify's modules are not fetched. Run glslify on the file, and bring what it writes");
        }
        let has_main = has("void", "main");
        if !has_main && (has("void", "mainImage") || unit.macros.iter().any(|name| &**name == "mainImage")) {
            return Ok(Self::Shadertoy);
        }
        let has_uniforms = unit.globals().any(|it| it.storage == Storage::Uniform);
        let is_loose = |name: &str| !unit.declares(name) && unit.has_loose_word(name);
        if !has_uniforms && (is_loose("FC") || is_loose("r") && (is_loose("t") || is_loose("o"))) {
            return refuse(
                "this looks like one of twigl's short forms, which leave out declarations and do not run here. Its \
                 classic mode does",
            );
        }
        match () {
            _ if !has_main && has("vec2", "mainSound") => refuse("this is a Shadertoy sound pass, which is not played"),
            _ if !has_main && has("void", "mainCubemap") => {
                refuse("this is a Shadertoy cube-map pass, which does not run here")
            }
            _ if !has_main => refuse("it needs `void main()` or `void mainImage(out vec4 color, in vec2 pixel)`"),
            _ if unit.version_number() < 130 || OLD_WORDS.into_iter().any(is_free) => Ok(Self::WebGl1),
            _ if unit.version.ends_with("es") => Ok(Self::WebGl2),
            _ => Ok(Self::Desktop),
        }
    }
}
