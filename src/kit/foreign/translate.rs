//! Turns a shader of any dialect into desktop GLSL, line for line.

use super::channel::SamplerKind;
use super::dialect::{Dialect, Refusal, function_at};
use super::names::Canvas;
use super::toy::Pass;
use super::{overloads, prelude, varyings};
use crate::kit::glsl::rewrite::Port;
use crate::kit::glsl::{Stage, Unit, words};
use crate::kit::media::limits::MAX_CHANNELS;

/// Names that GLSL ES leaves free and desktop GLSL has taken.
const TAKEN_ON_DESKTOP: &str = "buffer shared precise sample patch subroutine packed row_major column_major \
    noperspective coherent volatile restrict readonly writeonly resource active filter common partition superp input \
    output half fixed long short unsigned double dvec2 dvec3 dvec4 dmat2 dmat3 dmat4 image1D image2D image3D noise1 \
    noise2 noise3 noise4 fma frexp ldexp bitCount bitfieldExtract bitfieldInsert bitfieldReverse findLSB findMSB \
    uaddCarry usubBorrow umulExtended imulExtended packUnorm4x8 packSnorm4x8 unpackUnorm4x8 unpackSnorm4x8 barrier \
    textureGather textureQueryLod textureQueryLevels imageSize imageLoad imageStore dFdxFine dFdyFine";

/// Those that were still free in WebGL 1.
const TAKEN_SINCE: &str = "texture textureLod textureProj textureGrad textureSize texelFetch round roundEven trunc \
    modf sinh cosh tanh asinh acosh atanh inverse transpose determinant outerProduct isnan isinf smooth flat centroid \
    layout uint uvec2 uvec3 uvec4";

/// Old words, and today's.
const SUCCESSORS: [(&str, &str); 22] = [
    ("texture1D", "texture"),
    ("texture2D", "texture"),
    ("texture3D", "texture"),
    ("textureCube", "texture"),
    ("texture2DLod", "textureLod"),
    ("texture2DLodEXT", "textureLod"),
    ("textureCubeLod", "textureLod"),
    ("textureCubeLodEXT", "textureLod"),
    ("texture2DGradEXT", "textureGrad"),
    ("texture2DProj", "textureProj"),
    ("attribute", "in"),
    ("gl_FragDepthEXT", "gl_FragDepth"),
    ("gl_FragColor", "playground_color"),
    ("gl_FragData", "playground_data"),
    ("gl_Vertex", "playground_position"),
    ("gl_Normal", "playground_normal"),
    ("gl_Color", "playground_tint"),
    ("gl_MultiTexCoord0", "playground_uv"),
    ("gl_ModelViewMatrix", "modelViewMatrix"),
    ("gl_ProjectionMatrix", "projectionMatrix"),
    ("gl_NormalMatrix", "normalMatrix"),
    ("gl_ModelViewProjectionMatrix", "playground_mvp"),
];

/// What other programs declare for a shader: Shadertoy, then three.js, then what `SUCCESSORS` and `varyings` need.
const GIVEN: [(&str, &str); 28] = [
    ("iResolution", "uniform vec3 iResolution;"),
    ("iTime", "uniform float iTime;"),
    ("iGlobalTime", "uniform float iGlobalTime;"),
    ("iTimeDelta", "uniform float iTimeDelta;"),
    ("iFrameRate", "uniform float iFrameRate;"),
    ("iFrame", "uniform int iFrame;"),
    ("iMouse", "uniform vec4 iMouse;"),
    ("iDate", "uniform vec4 iDate;"),
    ("iChannelResolution", "uniform vec3 iChannelResolution[10];"),
    ("iChannelTime", "uniform float iChannelTime[10];"),
    ("iSampleRate", "const float iSampleRate = 44100.0;"),
    ("modelMatrix", "uniform mat4 modelMatrix;"),
    ("viewMatrix", "uniform mat4 viewMatrix;"),
    ("modelViewMatrix", "uniform mat4 modelViewMatrix;"),
    ("projectionMatrix", "uniform mat4 projectionMatrix;"),
    ("normalMatrix", "uniform mat3 normalMatrix;"),
    ("cameraPosition", "uniform vec3 cameraPosition;"),
    ("playground_color", "layout(location = 0) out vec4 playground_color;"),
    ("playground_data", "layout(location = 0) out vec4 playground_data[1];"),
    ("playground_resolution", "uniform vec2 playground_resolution;"),
    ("playground_mvp", "uniform mat4 playground_mvp;"),
    ("playground_position", "in vec4 playground_position;"),
    ("playground_normal", "in vec3 playground_normal;"),
    ("playground_tint", "in vec4 playground_tint;"),
    ("playground_uv", "in vec4 playground_uv;"),
    ("surface_position", "in vec3 surface_position;"),
    ("surface_normal", "in vec3 surface_normal;"),
    ("surface_uv", "in vec2 surface_uv;"),
];

const _: () = assert!(MAX_CHANNELS == 10, "`GIVEN` has an element for each");

const GIVEN_TO_VERTICES: [(&str, &str); 3] =
    [("position", "in vec3 position;"), ("normal", "in vec3 normal;"), ("uv", "in vec2 uv;")];

const WEBGL_EXTENSIONS: [&str; 4] =
    ["GL_OES_standard_derivatives", "GL_EXT_shader_texture_lod", "GL_EXT_frag_depth", "GL_FRAGMENT_PRECISION_HIGH"];

/// Where a shader will run.
pub struct Setting<'a> {
    pub stage: Stage,
    pub canvas: Canvas,
    pub pass: &'a Pass,
    /// The learner has brought that too.
    pub has_vertex_shader: bool,
    /// A later frame reads what it writes, so alpha is data.
    pub is_read_back: bool,
    pub has_extension: &'a dyn Fn(&str) -> bool,
    /// How much the driver objects to a text: 0 if it compiles.
    pub objections: &'a dyn Fn(&str) -> usize,
}

pub struct Translation {
    pub dialect: Dialect,
    /// From `#version` on.
    pub head: Vec<String>,
    /// One for each line of the text. `None` if the text can go to the driver as it is.
    pub body: Option<Vec<String>>,
    /// For Shadertoy, a `main`, and the line of the `mainImage` that it calls.
    pub tail: Option<(String, Option<usize>)>,
    /// Inputs that only its own vertex shader could give.
    pub guessed_inputs: Vec<String>,
    pub discards: bool,
}

/// `text` starts with a `#version` and has no comments or includes. `written` is the file as its author wrote it.
pub fn translate(text: &str, written: &str, setting: &Setting) -> Result<Translation, Refusal> {
    let is_web = text.lines().next().is_some_and(|line| line.ends_with(" es") || line.ends_with(" 100"));
    let has_extension =
        |name: &str| if is_web { WEBGL_EXTENSIONS.contains(&name) } else { (setting.has_extension)(name) };
    let skim = |text: &str| {
        Unit::skim(text, &has_extension).map_err(|error| Refusal { line: Some(error.line), message: error.reason })
    };
    let mut unit = skim(text)?;
    let dialect = Dialect::of(&unit, written)?;
    let mut count = text.lines().count();
    let entry = function_at(&unit, "void", "mainImage").map(|at| unit.line(at));
    if dialect == Dialect::Shadertoy {
        // Short shaders make `mainImage` a macro. Others use a macro of that name to put a function in its place.
        let undefine = if entry.is_some() { "#undef mainImage" } else { "" };
        unit = skim(&format!("{text}\n{undefine}\n{}\n", shadertoy_main(&unit, setting)))?;
        count += 3;
    }

    let mut port = Port::new(&unit);
    modernize(&mut port, dialect, setting.stage);
    let needs_inputs = setting.stage == Stage::Fragment && !setting.has_vertex_shader;
    let guessed_inputs = if needs_inputs { varyings::supply(&mut port, setting.canvas) } else { Vec::new() };
    port.open_uniform_blocks();
    let mut functions = String::new();
    if dialect != Dialect::Desktop {
        functions = overloads::supply(&mut port);
        port.name_parameters();
        port.return_zero_at_ends();
        port.keep_out_arguments();
        port.start_at_zero();
        if unit.has_word("gl_FragColor") && dialect != Dialect::Shadertoy {
            port.start_main_with("playground_color = vec4(0);");
        }
    }
    let is_changed = port.is_changed();
    let mut body = port.finish(count);
    let code = body.join("\n");
    let (declarations, open_channels) = declarations(&unit, &code, setting);
    let is_as_written =
        dialect == Dialect::Desktop && !is_changed && declarations.is_empty() && open_channels.is_empty();

    let version = if dialect == Dialect::Desktop { &unit.version } else { "440 core" };
    let is_kept = |directive: &&String| !is_web && dialect != Dialect::WebGl1 || directive.starts_with("pragma");
    let mut head = vec![format!("#version {version}")];
    head.extend(unit.directives.iter().filter(is_kept).map(|directive| format!("#{directive}")));
    head.push(declarations + &functions);
    head.push(declare_by_trial(&open_channels, |samplers| {
        (setting.objections)(&format!("{}\n{samplers}\n{code}\n", head.join("\n")))
    }));
    let tail = (dialect == Dialect::Shadertoy).then(|| (body.split_off(count - 3).concat(), entry));
    Ok(Translation {
        dialect,
        head,
        body: (!is_as_written).then_some(body),
        tail,
        guessed_inputs,
        discards: unit.has_word("discard"),
    })
}

fn shadertoy_main(unit: &Unit, setting: &Setting) -> String {
    let relay = prelude::relay(unit);
    // The prelude's drops alpha.
    if function_at(unit, "void", prelude::MAIN).is_some() && !setting.is_read_back {
        return format!("{relay}void main() {{ {}(); }}", prelude::MAIN);
    }
    let result = if setting.is_read_back { "playground_result" } else { "vec4(vec3(playground_result), 1)" };
    format!(
        "{relay}void main() {{ vec4 playground_result = vec4(0); vec2 playground_pixel = vec2(gl_FragCoord); \
         mainImage(playground_result, playground_pixel); playground_color = {result}; }}"
    )
}

fn modernize(port: &mut Port, dialect: Dialect, stage: Stage) {
    let unit = port.unit;
    let is_old = dialect == Dialect::WebGl1 || dialect != Dialect::Desktop && unit.has_word("texture2D");
    let taken = TAKEN_ON_DESKTOP.split(' ').filter(|_| dialect != Dialect::Desktop);
    for name in taken.chain(TAKEN_SINCE.split(' ').filter(|_| is_old)).filter(|name| unit.declares(name)) {
        port.rename(name, &port.free_name(name));
    }
    let varying = ("varying", if stage == Stage::Vertex { "out" } else { "in" });
    for (old, new) in SUCCESSORS.into_iter().chain([varying]).filter(|(old, _)| !unit.declares(old)) {
        port.rename(old, new);
    }
    for at in (0..unit.tokens.len()).filter(|&at| unit.word(at) == "ftransform" && unit.word(at + 2) == ")") {
        port.replace(&(at..at + 3), "(playground_mvp * playground_position)");
    }
}

/// A channel whose type nothing tells.
struct OpenChannel {
    name: String,
    /// What it is, if not a `sampler2D`.
    other_type: &'static str,
}

/// Of what `code` uses and does not declare.
fn declarations(unit: &Unit, code: &str, setting: &Setting) -> (String, Vec<OpenChannel>) {
    let used: std::collections::HashSet<&str> = words(code).collect();
    let is_missing = |name: &str| used.contains(name) && !unit.declares_globally(name);
    let for_vertices =
        GIVEN_TO_VERTICES.into_iter().filter(|(name, _)| setting.stage == Stage::Vertex && unit.has_loose_word(name));
    let given = GIVEN.into_iter().chain(for_vertices).filter(|(name, _)| is_missing(name));
    let mut text: String = given.map(|(_, declaration)| declaration).collect();
    let first_mention = (0..unit.tokens.len()).find(|&at| unit.word(at) == "mainImage");
    if function_at(unit, "void", "mainImage").is_some_and(|at| Some(at) > first_mention) {
        text += "void mainImage(inout vec4, vec2);";
    }
    let mut open = Vec::new();
    for (number, name) in (0..MAX_CHANNELS).map(|it| (it, format!("iChannel{it}"))).filter(|(_, it)| is_missing(it)) {
        match setting.pass.channels.get(&number).map(|channel| channel.medium.kind()) {
            Some(SamplerKind::Cube) => text += &format!("uniform samplerCube {name};"),
            Some(SamplerKind::Volume) => text += &format!("uniform sampler3D {name};"),
            Some(_) if !setting.pass.channels[&number].is_any_noise() => text += &format!("uniform sampler2D {name};"),
            wired => {
                open.push(OpenChannel { name, other_type: if wired.is_some() { "sampler3D" } else { "samplerCube" } })
            }
        }
    }
    (text, open)
}

/// Each is a `sampler2D` unless the driver likes its other type better: only a compiler can tell whether the shader
/// looks it up with two coordinates or three.
fn declare_by_trial(channels: &[OpenChannel], objections: impl Fn(&str) -> usize) -> String {
    const MAX_TRIALS: u32 = 16;
    let declare = |choice: u32| -> String {
        let declaration = |(index, channel): (usize, &OpenChannel)| {
            let type_name = if choice >> index & 1 == 0 { "sampler2D" } else { channel.other_type };
            format!("uniform {type_name} {};", channel.name)
        };
        channels.iter().enumerate().map(declaration).collect()
    };
    let mut best = (usize::MAX, 0);
    for choice in (0..MAX_TRIALS.min(1 << channels.len())).filter(|_| !channels.is_empty()) {
        best = best.min((objections(&declare(choice)), choice));
        if best.0 == 0 {
            break;
        }
    }
    declare(best.1)
}
