use super::{Lab, SANDBOX};

const CUBE: &str = "01/textured-cube";
const VERT: &str = "chapter01/textured_cube.vert";
const FRAG: &str = "chapter01/textured_cube.frag";

impl Lab {
    /// Some warning has all of `words`, and points at a line of `file` that has `code`.
    #[track_caller]
    pub(super) fn assert_warns(&mut self, file: &str, code: &str, words: &[&str]) {
        let warnings = self.warnings();
        let listed: Vec<String> = warnings.iter().map(ToString::to_string).collect();
        let fits = warnings.iter().any(|it| {
            let is_there =
                it.origin.short_name().ends_with(file) && it.line.as_ref().is_some_and(|it| it.text.contains(code));
            is_there && words.iter().all(|word| it.message.contains(word))
        });
        assert!(fits, "no {words:?} at `{code}` in:\n{}", listed.join("\n"));
    }

    #[track_caller]
    pub(super) fn assert_silent(&mut self) {
        let listed: Vec<String> = self.warnings().iter().map(ToString::to_string).collect();
        assert!(listed.is_empty(), "{}", listed.join("\n"));
    }
}

#[test]
fn uniforms_that_are_misspelt_forgotten_or_of_another_type() {
    let mut lab = Lab::open(CUBE);
    lab.edit(VERT, "model", "modle").assert_warns(VERT, "uniform mat4 modle", &["never set", "sets `model`"]);
    lab.edit(VERT, "modle", "model").assert_silent();
    lab.edit(FRAG, "uniform vec3 sky;", "uniform vec3 sky;\nuniform float glow;").edit(
        FRAG,
        "paint * light",
        "paint * light * glow",
    );
    lab.assert_warns(FRAG, "uniform float glow", &["never set", "initial value"]);
    lab.edit(FRAG, "float glow;", "float glow = 0.0;").assert_silent();
    lab.edit(VERT, "float repeats", "int repeats").assert_warns(
        VERT,
        "int repeats",
        &["declared as int", "sets it as float"],
    );
    assert_eq!(lab.warnings().len(), 1);
}

#[test]
fn samplers_with_no_texture_the_wrong_kind_or_a_shared_unit() {
    for (declaration, lookup, words) in [
        (
            "binding = 3) uniform sampler2D surface;",
            "texture(surface, uv)",
            &["unit 3", "no texture", "0 (\"wood\")"][..],
        ),
        (
            "binding = 0) uniform samplerCube surface;",
            "texture(surface, world_normal)",
            &["cube map", "2D texture \"wood\""],
        ),
        ("binding = 0) uniform usampler2D surface;", "vec4(texture(surface, uv))", &["colours or floats"]),
        ("binding = 0) uniform sampler2DShadow surface;", "vec4(texture(surface, vec3(uv, 1)))", &["no depths"]),
        (
            "binding = 0) uniform sampler2D surface; uniform sampler3D more;",
            "(texture(surface, uv) + texture(more, sky))",
            &["`more` and `surface`", "one unit"],
        ),
    ] {
        let mut lab = Lab::open(CUBE);
        lab.edit(FRAG, "binding = 0) uniform sampler2D surface;", declaration).edit(
            FRAG,
            "texture(surface, uv)",
            lookup,
        );
        lab.assert_warns(FRAG, declaration, words);
    }
}

#[test]
fn images_and_counters_with_nothing_bound_or_another_format() {
    let (lists, collect) = ("chapter13/transparency_lists.glsl", "chapter13/transparency_collect.frag");
    let mut lab = Lab::open("13/transparency");
    lab.edit(lists, "binding = 0, r32ui", "binding = 2, r32ui").assert_warns(lists, "heads", &["unit 2", "no texture"]);
    let mut lab = Lab::open("10/histogram");
    for file in ["chapter10/histogram.comp", "chapter10/histogram_shared.comp"] {
        lab.edit(file, "rgba8, binding", "r32f, binding");
    }
    lab.assert_warns(".comp", "result", &["declared as r32f", "bound as rgba8"]);
    let mut lab = Lab::open("13/transparency");
    // With every index the same, a list would be a ring. So nothing is linked.
    lab.edit(collect, "binding = 0, offset", "binding = 1, offset").edit(
        collect,
        "index > capacity",
        "index <= capacity",
    );
    lab.assert_warns(collect, "next_free", &["binding 1", "no buffer"]);
}

#[test]
fn blocks_with_no_buffer_too_small_a_one_or_another_layout() {
    let file = "chapter09/scissor_array.geom";
    for (from, to, code, words) in [
        ("binding = 0", "binding = 4", "Transforms", &["binding 4", "no buffer", "has: 0"][..]),
        ("model_view[4]", "model_view[5]", "Transforms", &["needs 320 bytes", "with 256"]),
        (
            "mat4 model_view[4];",
            "float extra;\n    mat4 model_view[4];",
            "model_view[4]",
            &["offset 16 here", "at 0 in the struct"],
        ),
    ] {
        Lab::open("09/scissor-array").edit(file, from, to).assert_warns(file, code, words);
    }
    let lists = "chapter13/transparency_lists.glsl";
    let mut lab = Lab::open("13/transparency");
    lab.edit(lists, "uint next;", "uint next;\n    vec2 spare;").edit(
        "chapter13/transparency_collect.frag",
        "older);",
        "older, vec2(0));",
    );
    lab.assert_warns(lists, "Nodes", &["24 bytes here", "16 in the struct"]);
    let mut lab = Lab::open("03/shared-block");
    lab.edit("chapter03/shared_block.vert", "projection", "lens").assert_silent();
    let (file, mut lab) = ("chapter03/std140_layout.frag", Lab::open("03/std140-layout"));
    lab.edit(file, "int count;", "float count;").assert_warns(
        file,
        "float count",
        &["holds integers", "read as floats"],
    );
}

#[test]
fn outputs_that_are_never_or_not_always_written_or_go_nowhere() {
    Lab::open(CUBE).edit(VERT, "    gl_Position =", "    vec4 clip =").assert_warns(
        VERT,
        "void main",
        &["`gl_Position` is never written"],
    );
    Lab::open(CUBE).edit(VERT, "    uv =", "    vec2 uv =").assert_warns(
        VERT,
        "out vec2 uv",
        &["`uv` is never written", "hides it"],
    );
    Lab::open(CUBE).edit(FRAG, "    color =", "    vec4 color =").assert_warns(
        FRAG,
        "out vec4 color",
        &["never written"],
    );
    Lab::open(CUBE).edit(FRAG, "location = 0) out", "location = 1) out").assert_warns(
        FRAG,
        "out vec4",
        &["location 1", "no attachment"],
    );
    let file = "chapter09/scissor_array.vert";
    Lab::open("09/scissor-array").edit(file, "corner.uv = texcoord;", "").assert_warns(
        file,
        "vec2 uv",
        &["`corner.uv` is never written"],
    );
    let mut lab = Lab::sandbox("void main() { if (gl_FragCoord.x < 10.0) return; color = vec4(1); }");
    lab.assert_warns(SANDBOX, "out vec4 color", &["left unwritten", "1200 fragments", "(9, 119)"]);
}

#[test]
fn an_attribute_that_nothing_feeds() {
    let mut lab = Lab::open(CUBE);
    lab.edit("common/mesh.glsl", "location = 1", "location = 9").assert_warns(
        "mesh.glsl",
        "location = 9",
        &["`normal`", "does not feed"],
    );
}

#[test]
fn nan_and_infinity_are_caught_before_an_8_bit_target_hides_them_and_traced_to_their_line() {
    let code = "void main() {\nfloat left = max(gl_FragCoord.x - 3.0, 0.0);\nfloat ratio = TOP / left;\nfloat twice = 2.0 * ratio;\ncolor = vec4(twice);\n}";
    Lab::sandbox(&code.replace("TOP", "left")).assert_warns(
        SANDBOX,
        "float ratio",
        &["NaN", "360 fragments", "`ratio`"],
    );
    Lab::sandbox(&code.replace("TOP", "1.0")).assert_warns(SANDBOX, "float ratio", &["infinity", "360 fragments"]);
    Lab::sandbox(&code.replace("TOP", "left").replace("(twice)", "(left > 0.0 ? twice : 0.0)")).assert_silent();

    let mut lab = Lab::open(CUBE);
    lab.edit(VERT, "uv = (texcoord", "uv = sqrt(-repeats) + (texcoord").edit(
        FRAG,
        "paint * light",
        "paint * light * uv.x",
    );
    lab.assert_warns(VERT, "sqrt(-repeats)", &["NaN", "`uv`"]);
    let mut lab = Lab::open("10/histogram");
    for file in ["chapter10/histogram.comp", "chapter10/histogram_shared.comp"] {
        lab.edit(file, "pixel, texel)", "pixel, texel / (texel.a - 1.0))");
    }
    lab.assert_warns(".comp", "imageStore", &["infinity"]);
}

#[test]
fn a_divisor_that_the_driver_knows_to_be_zero_is_named_though_no_infinity_comes_of_it() {
    let code = "void main() {\nfloat total = 0.0;\ncolor = vec4(gl_FragCoord.x / total);\n}";
    Lab::sandbox(code).assert_warns(SANDBOX, "/ total", &["`total` is always 0", "Nothing changes"]);
    Lab::sandbox(&code.replace("0.0;", "1 / 2;")).assert_warns(SANDBOX, "/ total", &["1 / 2 is 0"]);
    Lab::sandbox(&code.replace("0.0;", "0.0; total += 9.0;")).assert_silent();
}

#[test]
fn a_draw_that_vanishes_is_traced_to_where_it_was_lost() {
    let position = "gl_Position = projection * view * vec4(world_position, 1.0);";
    for (slip, words) in [
        ("gl_Position = view * projection * vec4(world_position, 1.0);", "outside the clip volume"),
        ("gl_Position = projection * view * vec4(world_position + vec3(0, 900, 0), 1.0) * vec4(1, 1, 1, 0);", "w is 0"),
        ("gl_Position = projection * (view * vec4(world_position, 1.0) + vec4(0, 0, 99, 0));", "behind the eye"),
        ("gl_Position = projection * view * vec4(world_position, 1.0) * sqrt(-repeats);", "NaN"),
        ("gl_Position = projection * view * vec4(world_position, 1.0) * vec4(-1, 1, 1, 1);", "culled"),
    ] {
        Lab::open(CUBE).edit(VERT, position, slip).assert_warns(VERT, slip, &["now leaves nothing", words]);
    }
    let slip = "if (uv.x < 99.0) discard;";
    Lab::open(CUBE).edit(FRAG, "void main() {", &format!("void main() {{\n{slip}")).assert_warns(
        FRAG,
        slip,
        &["draw 0", "discarded"],
    );
    let slip = "gl_FragDepth = 1.0;";
    Lab::open(CUBE).edit(FRAG, "void main() {", &format!("void main() {{\n{slip}")).assert_warns(
        FRAG,
        slip,
        &["depth test"],
    );
    let (file, slip) = (
        "chapter09/scissor_array.geom",
        "gl_ViewportIndex = 0; gl_Position.xy = vec2(0.9 * gl_Position.w) + 0.05 * gl_Position.xy;",
    );
    Lab::open("09/scissor-array").edit(file, "EmitVertex();", &format!("{slip} EmitVertex();")).assert_warns(
        file,
        slip,
        &["scissored"],
    );
    let file = "chapter09/stencil_outline.vert";
    Lab::open("09/stencil").edit(file, "position + width * normal", "position - 0.5 * width * normal").assert_warns(
        file,
        "",
        &["stencil test"],
    );
}

#[test]
fn fair_edits_get_no_warning() {
    let mut lab = Lab::open(CUBE);
    lab.edit(FRAG, "mix(paint * light, sky, fade)", "normalize(world_normal) * 0.5 + 0.5").assert_silent();
    lab.edit(VERT, "vec4(position, 1.0)", "vec4(position * 0.7 + vec3(0.2, 0, 0), 1.0)").assert_silent();
    lab.edit(FRAG, "void main() {", "uniform mat2 spare;\nuniform mat2 turn = mat2(0);\nvoid main() {\nif (fract((turn * uv).x + uv.x) < 0.5) discard;").assert_silent();
    Lab::sandbox("void paint(out vec4 c) { c = vec4(1); }\nvoid main() { paint(color); }").assert_silent();
    Lab::sandbox("void main() { color.rgb = vec3(0.5); }").assert_silent();
}

#[test]
fn a_lower_version_is_named_only_when_it_is_the_cause() {
    let errors = |lab: &mut Lab| lab.try_draw().err().map(|error| error.to_string());
    let mut lab = Lab::open(CUBE);
    lab.edit(FRAG, "440 core", "330 core").edit(FRAG, "float light =", "float light = float(bitCount(0)) +");
    assert!(errors(&mut lab).unwrap().contains("textured_cube.frag:1: hint: it uses something that version 330 lacks"));
    assert!(!errors(lab.edit(FRAG, "bitCount", "bitCuont")).unwrap().contains("hint"));
}

#[test]
fn the_compilers_own_warning_is_passed_on_even_when_the_driver_has_the_shader_cached() {
    // The one warning that the specification demands.
    for _ in 0..2 {
        let mut lab = Lab::open(CUBE);
        lab.edit(FRAG, "440 core", "440 core\n#extension GL_no_such_thing : enable");
        lab.assert_warns(FRAG, "GL_no_such_thing", &["the compiler says"]);
    }
}

#[test]
fn a_sampler_on_the_wrong_unit_is_told_of_once_for_all_levels_of_a_pyramid() {
    let mut lab = Lab::open("15/bloom");
    lab.edit("chapter15/bloom.frag", "binding = 0", "binding = 5");
    let told = lab.warnings().iter().filter(|it| it.message.contains("reads unit 5")).count();
    let programs = lab.player.library().programs().filter(|it| it.is_edited()).count();
    assert!((1..=programs).contains(&told), "{told} for {programs} programs");
}
