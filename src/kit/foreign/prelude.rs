//! The course's Shadertoy prelude, once the learner has edited it. Only their edits may change how a shader runs.

use super::dialect::function_at;
use crate::kit::glsl::{Unit, words};

pub const PATH: &str = "glsl/common/shadertoy.glsl";

/// Its `main`. Under its own name it would make the shader desktop GLSL.
pub const MAIN: &str = "playground_prelude_main";
/// What that calls where `mainImage` is a macro, which is defined too late for the prelude.
pub const IMAGE: &str = "playground_prelude_image";

/// As they were released. The program's own copy of the file may be an edit.
const DECLARATIONS: [&str; 11] = [
    "uniform vec3 iResolution;",
    "uniform float iTime;",
    "uniform float iTimeDelta;",
    "uniform float iFrameRate;",
    "uniform int iFrame;",
    "uniform vec4 iMouse;",
    "uniform vec4 iDate;",
    "uniform sampler2D iChannel0, iChannel1, iChannel2, iChannel3;",
    "uniform vec3 iChannelResolution[4];",
    "uniform float iChannelTime[4];",
    "const float iSampleRate = 44100.0;",
];

/// Blanks those declarations, so that a shader may make its own. The translation makes the missing ones, and gives each
/// channel the type that it needs. A uniform that the prelude reads has to be declared before it, and stays. So does
/// a channel that it reads and `shader` declares, which puts the error on the shader's line.
pub fn without_released_declarations(code: &[String], shader: &[String]) -> Vec<String> {
    let is_read = |name: &str| code.iter().flat_map(|line| words(line)).filter(|word| *word == name).count() > 1;
    let uniforms = || shader.iter().flat_map(|line| line.split(';')).filter(|it| words(it).any(|it| it == "uniform"));
    let is_declared = |name: &str| uniforms().flat_map(words).any(|word| word == name);
    let is_needed = |name: &str| is_read(name) && (!name.starts_with("iChannel") || is_declared(name));
    let is_spare = |line: &str| DECLARATIONS.contains(&line.trim()) && !names_in(line).any(is_needed);
    code.iter().map(|line| if is_spare(line) { String::new() } else { line.clone() }).collect()
}

/// What one of `DECLARATIONS` declares.
fn names_in(declaration: &str) -> impl Iterator<Item = &str> {
    words(declaration.trim()).skip(2).filter(|word| word.starts_with('i'))
}

/// The body of `IMAGE`, if the shader has that. It goes last, where the macro is known.
pub(super) fn relay(unit: &Unit) -> String {
    function_at(unit, "void", IMAGE).map_or_else(String::new, |_| {
        format!(
            "void {IMAGE}(out vec4 playground_result, in vec2 playground_pixel) {{ \
             mainImage(playground_result, playground_pixel); }} "
        )
    })
}
