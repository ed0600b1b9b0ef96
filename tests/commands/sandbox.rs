//! Shaders that were written for other programs.

use image::{Rgb, RgbImage};
use serde_json::{Value, json};

use crate::{Desk, Outcome};

impl Desk {
    /// At 8×4.
    fn draw(&self, shader: &str, more: &str) -> Outcome {
        self.run(format!("render 01/sandbox --shader {shader} --size 8x4 -o out.png {more}").trim_end())
    }

    fn draw_text(&self, text: &str, more: &str) -> Outcome {
        self.write("a.frag", text);
        self.draw("a.frag", more)
    }

    /// Of the pixel (2, 1) from the bottom left. Each channel may be a step off.
    #[track_caller]
    fn shows(&self, expected: [u8; 3], what: &str) {
        let Rgb(actual) = self.picture("out.png")[(2, 2)];
        assert!(actual.iter().zip(expected).all(|(a, b)| a.abs_diff(b) <= 1), "{actual:?}, not {expected:?}: {what}");
    }

    /// Red above blue.
    fn write_flag(&self) {
        RgbImage::from_fn(1, 2, |_, y| Rgb([[255, 0, 0], [0, 0, 255]][y as usize]))
            .save(self.path("flag.png"))
            .unwrap();
    }
}

#[test]
fn each_dialect_gets_its_inputs_and_is_named() {
    let desk = Desk::new();
    desk.write(
        "entry.glsl",
        "void mainImage(out vec4 c, vec2 p) { c.rgb = vec3(iGlobalTime, iResolution.xy) / 255.; }",
    );
    let cases = [
        ("Shadertoy", "#include \"entry.glsl\"\n#ifdef OTHER\nvoid main() {}\n#endif"),
        ("Shadertoy", "#define mainImage(O, U) O.rgb = vec3(iTime, /* the\nsize */ iResolution.xy) / 255."),
        ("Shadertoy", "uniform float iTime;\nvoid mainImage(out vec4 c, vec2 p) { c = vec4(iTime, iResolution) / 255.; }"),
        (
            "WebGL 1",
            "#ifdef GL_ES\nprecision mediump float;\nuniform float u_time;\n#endif\nuniform vec2 u_resolution;
            float round(float x) { return x; }
            void main() { gl_FragColor = vec4(round(u_time), u_resolution, 1.0) / 255.0; }",
        ),
        (
            "WebGL 1",
            "varying vec2 v_texcoord; uniform float time;
            void main() { gl_FragColor = vec4(time, gl_FragCoord.xy / v_texcoord, 1.0) / 255.0; }",
        ),
        (
            "WebGL 2",
            "#version 300 es\nprecision highp float; uniform int uFrame; uniform vec2 resolution; out vec4 c;
            void main() { c += vec4(uFrame / 60, resolution, 1) / 255.0; }",
        ),
        (
            "desktop GLSL",
            "#version 410 core\nuniform float fGlobalTime; uniform vec2 v2Resolution; uniform sampler1D texFFT;
            uniform sampler2D texNoise; out vec4 c;
            void main() { c = vec4(fGlobalTime, v2Resolution, texture(texNoise, vec2(0)).r) / 255.0 + texture(texFFT, 0.1).r; }",
        ),
        (
            "desktop GLSL",
            "#version 150\nuniform float time; in Data { vec3 v_normal; vec2 v_texcoord; } inData; out vec4 c;
            void main() { c = vec4(time, gl_FragCoord.xy / inData.v_texcoord, 1) / 255.0; }",
        ),
    ];
    for (dialect, text) in cases {
        desk.draw_text(text, "--time 20").ends(0, &[&format!("a.frag is read as {dialect}")]);
        desk.shows([20, 8, 4], text);
    }
}

#[test]
fn webgls_variables_start_at_zero() {
    let desk = Desk::new();
    // Mesa takes an undefined value for whatever suits it, which in these choices is the other branch.
    let text = "struct Hit { vec2 at[2]; float packed; };
        float total;
        void keep(out float x, bool really) { if (really) x = 1.; }
        void mainImage(out vec4 c, vec2 p) {
            Hit hit; float sample, kept = .2;
            if (p.x > 99.) { hit.at[1].y = hit.packed = sample = total = 1.; }
            for (int i; i < 3; i++) c.r += .2;
            keep(kept, p.x > 99.);
            c.gb += vec2(hit.at[1].y + hit.packed + sample + total, kept);
        }";
    desk.draw_text(text, "").succeeds();
    desk.shows([153, 0, 51], "zeros");
}

#[test]
fn errors_keep_their_lines_and_what_cannot_run_is_named() {
    let desk = Desk::new();
    let cases = [
        (
            "#define ADD(a, b) (a + b)\nvoid mainImage(out vec4 c, vec2 p) {\nc = vec4(ADD(1.,\n2.\n));\nc = oops; }",
            "a.frag:6: ",
        ),
        ("void main() {\nfloat x\ngl_FragColor = vec4(x); }", "a.frag:3: "),
        ("\nvoid main() {\ngl_FragColor = vec4(1);", "a.frag:2: error: this bracket is never closed"),
        ("#iChannel0 \"file://gone.png\"\nvoid mainImage(out vec4 c, vec2 p) {}", "a.frag:1: error: there is no file"),
        ("/*{ \"INPUTS\": [] }*/\nvoid main() { gl_FragColor = vec4(1); }", "ISF"),
        ("#pragma glslify: noise = require(a)\nvoid main() {}", "glslify's modules"),
        ("o += length(FC.xy / r) * t;", "twigl"),
        ("vec2 mainSound(int s, float t) { return vec2(0); }", "sound pass"),
        ("void mainCubemap(out vec4 c, vec2 p, vec3 o, vec3 d) {}", "cube-map pass"),
    ];
    for (text, saying) in cases {
        desk.draw_text(text, "").ends(1, &[saying]);
    }
    desk.draw_text("#version 330 core\nvoid main() {}", "").ends(0, &["a.frag: warning: it has no output"]);
    desk.draw("new.frag", "").ends(1, &["there is no new.frag", "starter"]);
    desk.draw("a.frag", "--channel 0=buffer-b").ends(1, &["has no Buffer B"]);
    desk.draw("a.frag", "--channel x").ends(2, &["N=FILE"]);
}

fn input(channel: u32, kind: &str, id: Value, sampler: Value) -> Value {
    json!({"channel": channel, "ctype": kind, "id": id, "src": "/media/a/unknown.jpg", "sampler": sampler})
}

fn pass(name: &str, kind: &str, inputs: Value, body: &str) -> Value {
    let code =
        if kind == "common" { body.to_owned() } else { format!("void mainImage(out vec4 c, vec2 p) {{\n{body} }}") };
    json!({"name": name, "type": kind, "inputs": inputs, "outputs": [], "code": code})
}

/// A counts its frames from -100, and reads B a frame late. B doubles A.
fn two_buffers() -> Value {
    let buffers = json!([input(0, "buffer", json!(257), json!({})), input(1, "buffer", json!("XsXGR8"), json!({}))]);
    json!({"Shader": {"renderpass": [
        pass("Image", "image", buffers.clone(), "c.rgb = (vec3(AT(iChannel0).x, AT(iChannel1).x, AT(iChannel0).w) + 200.) / 255.;"),
        pass("Buffer B", "buffer", buffers.clone(), "c = 2. * AT(iChannel0);"),
        pass("Buf A", "buffer", buffers, "c = vec4(iFrame == 0 ? -100. : AT(iChannel0).x + 1., 0, 0, AT(iChannel1).x);"),
        pass("Common", "common", json!([]), "#define AT(channel) texelFetch(channel, ivec2(p), 0)"),
        pass("Sound", "sound", json!([]), ""),
    ]}})
}

#[test]
fn an_exports_buffers_run_in_order_for_every_frame() {
    let desk = Desk::new();
    desk.write("toy.json", two_buffers().to_string());
    let report = desk.draw("toy.json", "--time 0.5 --json --dump d").ends(0, &["sound pass"]).json();
    desk.shows([200 - 70, 200 - 140, 200 - 142], "frame 30");
    let passes: Vec<&Value> = report["passes"].as_array().unwrap().iter().map(|pass| &pass["name"]).collect();
    assert_eq!(passes, ["Buffer A", "Buffer B", "your shader"]);
    assert!(desk.path("d/buffer-b.npy").exists());

    let traced =
        desk.run("debug 01/sandbox --shader toy.json --size 8x4 --time 0.5 --pixel 2,1 --draw 1 --json").json();
    let value = traced["values"].as_array().unwrap().iter().find(|it| it["name"] == "c" && it["line"] == 2).unwrap();
    assert_eq!((&value["file"], value["value"][0].as_f64()), (&json!("toy.json[Buffer B]"), Some(-140.0)));

    desk.edit("toy.json", "2. * AT", "two * AT");
    desk.draw("toy.json", "").ends(1, &["toy.json[Buffer B]:2: "]);
    desk.write("toy.json", "{\"renderpass\": 1}");
    desk.draw("toy.json", "").ends(1, &["toy.json: error: in `renderpass`"]);
}

#[test]
fn a_picture_is_the_same_whichever_times_came_before() {
    let desk = Desk::new();
    desk.write("toy.json", two_buffers().to_string());
    let mut demo = gl_playground::open("01/sandbox", None).unwrap();
    demo.set_size(glam::uvec2(4, 4)).unwrap();
    demo.load(gl_playground::InputKind::Shader, &desk.path("toy.json")).unwrap();
    for frame in [6, 6, 9, 3, 0] {
        demo.set_time(frame as f32 / 60.0);
        demo.render().unwrap();
        assert_eq!(demo.target("buffer-a", 0, 0).unwrap().get(1, 1).x, frame as f32 - 100.0);
    }
    demo.set_time(1e5);
    assert!(demo.render().unwrap_err().to_string().contains("3600 seconds"));
}

#[test]
fn a_channel_has_its_filter_wrap_and_flip() {
    let desk = Desk::new();
    desk.write_flag();
    let cases = [
        (["nearest", "clamp", "true"], 0.4, [0, 0, 255]),
        (["nearest", "clamp", "false"], 0.4, [255, 0, 0]),
        (["linear", "clamp", "true"], 0.35, [51, 0, 204]),
        (["nearest", "clamp", "true"], 1.2, [255, 0, 0]),
        (["nearest", "repeat", "true"], 1.2, [0, 0, 255]),
    ];
    for ([filter, wrap, flip], v, expected) in cases {
        let inputs = json!([input(2, "texture", json!(1), json!({"filter": filter, "wrap": wrap, "vflip": flip}))]);
        let image = pass("Image", "image", inputs, &format!("c = texture(iChannel2, vec2(.5, {v}));"));
        desk.write("toy.json", json!([{"renderpass": [image]}]).to_string());
        desk.draw("toy.json", "--channel 2=flag.png").succeeds();
        desk.shows(expected, &format!("{filter} {wrap} {flip} at {v}"));
    }
    desk.draw("toy.json", "").ends(0, &["iChannel2 reads a surface texture in place of a texture on the site"]);
}

#[test]
fn folders_directives_and_the_last_frame_are_wired_up() {
    let desk = Desk::new();
    desk.write_flag();
    let main = |head: &str, body: &str| format!("{head}\nvoid mainImage(out vec4 c, vec2 p) {{ {body} }}");
    let read = "c = texelFetch(iChannel0, ivec2(0), 0)";
    std::fs::create_dir(desk.path("toy")).unwrap();
    desk.write("toy/common.glsl", "const float STEP = 2. / 255.;");
    desk.write("toy/Buffer A.glsl", main("", &format!("{read} + STEP;")));
    let image = format!("{read}; c.b = texture(iChannel1, vec2(.5, .4)).b;");
    desk.write("toy/image.frag", main("#iChannel1::MinFilter \"Nearest\"\n#iChannel1 \"file://../flag.png\"", &image));
    desk.draw("toy", "--time 0.15").succeeds();
    desk.shows([20, 20, 255], "ten frames of a folder");

    desk.write("count.glsl", main("#iChannel0 \"self\"", &format!("{read} + 1. / 255.;")));
    desk.write("double.glsl", main("#iChannel0 \"file://count.glsl\"", &format!("{read} * 2.;")));
    desk.draw_text(&main("#iChannel0 'file://double.glsl'", &format!("{read};")), "--time 0.15").succeeds();
    desk.shows([20; 3], "a chain of files");
    desk.draw("count.glsl", "--time 0.15").succeeds();
    desk.shows([10; 3], "self");
    let old = "uniform sampler2D backbuffer; void main() { gl_FragColor = texture2D(backbuffer, vec2(.5)) + .2; }";
    desk.draw_text(old, "--time 0.02").succeeds();
    desk.shows([102; 3], "the back buffer");
}

#[test]
fn each_filter_keeps_to_its_own_job_and_a_channel_that_nothing_reads_is_told_of() {
    let desk = Desk::new();
    desk.write_flag();
    for ([minify, magnify], expected) in [(["Linear", "Nearest"], [0, 0, 255]), (["Nearest", "Linear"], [51, 0, 204])] {
        let head = format!("#iChannel5::MagFilter \"{magnify}\"\n#iChannel5::MinFilter \"{minify}\"");
        let body = "c = texture(iChannel5, vec2(.5, .7 / iChannelResolution[5].y));";
        let text = format!("{head}\n#iChannel5 \"file://flag.png\"\nvoid mainImage(out vec4 c, vec2 p) {{ {body} }}");
        desk.draw_text(&text, "--channel 1=flag.png").ends(0, &["--channel 1 has no effect"]);
        desk.shows(expected, magnify);
    }
    assert!(!desk.draw("a.frag", "--channel 5=flag.png").succeeds().stderr.contains("no effect"));
}

#[test]
fn an_edited_prelude_lends_its_functions_and_leaves_a_buffer_its_alpha() {
    let desk = Desk::with_course();
    desk.edit("glsl/common/shadertoy.glsl", "void main()", "float fifth() { return 0.2; }\nvoid main()");
    let body = "c = vec4(texelFetch(iChannel0, ivec2(0), 0).a + fifth());";
    desk.draw_text(&format!("#iChannel0 \"self\"\nvoid mainImage(out vec4 c, vec2 p) {{ {body} }}"), "--time 0.02")
        .succeeds();
    desk.shows([102; 3], "two frames");
    desk.draw_text("void mainImage(out vec4 c, vec2 p) { c = vec4(fifth()); }", "").succeeds();
    desk.shows([51; 3], "one pass");
}

#[test]
fn an_edited_prelude_keeps_its_main_and_what_a_browser_allows() {
    let desk = Desk::with_course();
    desk.edit("glsl/common/shadertoy.glsl", "color.rgb, 1.0", "color.rgb * 2.0, 1.0");
    let text = "void mainImage(out vec4 c, vec2 p) { if (iFrame != int(p.x)) discard; c = vec4(iFrame) / 10.; }";
    desk.draw_text(text, "--time 0.1").succeeds();
    desk.shows([102; 3], "a pixel that was drawn in frame 2, doubled, and discarded since");
    desk.draw_text("void mainImage(out vec4 c, vec2 p) { float sample = .1; c = vec4(sample); }", "").succeeds();
    desk.shows([51; 3], "a name that desktop GLSL reserves");
}

#[test]
fn an_edited_prelude_runs_what_ran_without_it() {
    let desk = Desk::with_course();
    desk.edit("glsl/common/shadertoy.glsl", "color.rgb, 1.0", "color.rgb * 2.0 + iMouse.y * 0.0, 1.0");
    let image = |value: &str| format!("void mainImage(out vec4 c, vec2 p) {{ c = vec4({value}); }}");
    let wrapper = "#define mainImage(c, p) own(out vec4, vec2); \
                   void mainImage(out vec4 o, vec2 u) { own(o, u); o /= 4.; } void own(c, p)";
    for text in [
        image(".1 * float(textureSize(iChannel0, 0).x > 0) + min(texture(iChannel0, vec3(1)).r, 0.)"),
        image(".1 + min(iChannelResolution[7].x, 0.)"),
        format!("uniform float iTime;\nconst float iSampleRate = .1;\n{}", image("iSampleRate + iTime")),
        "#define mainImage(c, p) c = vec4(.1)".to_owned(),
        format!("{wrapper}\n{}", image(".4")),
    ] {
        desk.draw_text(&text, "--time 0").succeeds();
        desk.shows([51; 3], &text);
    }
    desk.draw_text(&format!("uniform vec4 iMouse;\n{}", image("0")), "").ends(1, &["a.frag:1", "iMouse"]);

    desk.edit("glsl/common/shadertoy.glsl", "iMouse.y", "texture(iChannel1, vec2(0)).r");
    desk.draw_text(&format!("uniform sampler2D iChannel0;\n{}", image(".1")), "").succeeds();
    desk.shows([51; 3], "a channel that the prelude does not read");
    desk.draw_text(&format!("uniform sampler2D iChannel1;\n{}", image("0")), "").ends(1, &["a.frag:1", "iChannel1"]);
}

#[test]
fn zeros_in_an_initial_value_stay_and_inputs_may_share_a_declaration() {
    let desk = Desk::new();
    let cases = [
        ("uniform vec3 colors[2] = vec3[](vec3(0), vec3(1, 0, 0));", "colors[0] + colors[1]", [255, 0, 0]),
        ("#if 0\nuniform vec3 k = vec3(1);\n#else\nuniform float k = 0.2;\n#endif", "vec3(k)", [51; 3]),
        ("in vec2 uv, st;", "vec3(uv, st.x)", [80, 96, 80]),
    ];
    for (head, value, expected) in cases {
        desk.draw_text(&format!("{head}\nout vec4 c; void main() {{ c = vec4({value}, 1); }}"), "").succeeds();
        desk.shows(expected, head);
    }
}

#[test]
fn stand_ins_have_what_shaders_count_on() {
    let desk = Desk::new();
    RgbImage::from_fn(8, 4, |_, y| Rgb([[255, 0, 0], [0, 0, 255]][y as usize / 2])).save(desk.path("sky.png")).unwrap();
    let draw =
        |body: &str, more: &str| desk.draw_text(&format!("void mainImage(out vec4 c, vec2 p) {{ {body} }}"), more);
    draw("c = texture(iChannel1, vec3(.1, 1, 0));", "--env sky.png").ends(0, &["iChannel1 reads the sky"]);
    // 1 - 1/e, encoded as sRGB.
    desk.shows([208, 0, 0], "the top of the sky");

    let shifted = "ivec2 at = ivec2(p); vec4 a = texelFetch(iChannel0, at, 0), b = texelFetch(iChannel0, at + ivec2(37, 17), 0);
        c.rgb = vec3(a.rb == b.ga, a.r != b.r, textureSize(iChannel1, 0).z == 32 && texture(iChannel1, vec3(0)).r >= 0.);";
    draw(shifted, "--channel 0=noise --channel 1=noise").succeeds();
    desk.shows([255; 3], "noise");
    draw("c.rgb = vec3(iChannelResolution[3].xy / vec2(256, 15), texture(iChannel3, p).r);", "--channel 3=keyboard")
        .succeeds();
    desk.shows([255, 51, 0], "the keyboard");

    let video = json!([{"channel": 0, "ctype": "video", "id": 1, "src": "/media/a/e81e818a.webm"}]);
    let image = pass("Image", "image", video, "c = texelFetch(iChannel0, ivec2(0), 0);");
    desk.write("toy.json", json!({"renderpass": [image]}).to_string());
    desk.draw("toy.json", "").ends(0, &["green screen"]);
    desk.shows([13, 163, 37], "a corner of the green screen");
}

#[test]
fn any_other_uniform_gets_a_control() {
    let desk = Desk::new();
    let text = "#iUniform float glow = 0.2 in { 0, 0.5 }\nuniform vec2 amounts; void main() { gl_FragColor = vec4(glow, amounts, 1); }";
    desk.draw_text(text, "--set amounts=0.4,0.6").ends(0, &["each has a control: amounts"]);
    desk.shows([51, 102, 153], "the controls");
    desk.draw("a.frag", "--set glow=1").ends(2, &["from 0 to 0.5"]);
    assert!(!desk.draw("a.frag", "").succeeds().stderr.contains("never set"));
}

#[test]
fn what_browsers_tolerate_has_the_value_that_it_has_there() {
    let desk = Desk::new();
    let text = "const float HALF = smoothstep(0., 1., .5);
        struct Hit { float far; };
        Hit cast_at(float x) { if (x > 99.) return Hit(1.); }
        void mainImage(out vec4 c, vec2 p) {
            c.r = HALF * smoothstep(2., 2., p.x) + smoothstep(3., 3., p).x;
            c.g = smoothstep(vec2(10), vec2(0), p).x;
            c.b = .2 + cast_at(p.x).far;
        }";
    desk.draw_text(text, "").succeeds();
    // 3t² - 2t³ is 0.844 at 0.75.
    desk.shows([128, 215, 51], "equal edges, reversed edges and no `return`");

    let text = "const float HALF = pow(.25, .5);
        vec3 pow(vec3 x, float y) { return vec3(pow(x.x, y), pow(x.yz, vec2(y))); }
        float max(float a, float b) { return .2; }
        float first(float x, vec2) { return x; }
        void mainImage(out vec4 c, vec2 p) { c.rgb = pow(vec3(HALF, 1, 1), 2.) * max(vec3(1, max(0., 1.), first(.6, p)), 0.); }";
    desk.draw_text(text, "").succeeds();
    desk.shows([64, 51, 153], "overloads of built-in functions, and a nameless parameter");

    let text = "void mainImage(out vec4 c, vec2 p) { if (iFrame != int(p.x)) discard; c = vec4(iFrame) / 10.; }";
    desk.draw_text(text, "--time 0.1").succeeds();
    desk.shows([51; 3], "a pixel that was drawn in frame 2, and discarded since");
}

#[test]
fn a_nan_is_traced_to_its_line_under_the_authors_names() {
    let desk = Desk::new();
    let text = "void mainImage(out vec4 c, vec2 p) {\nvec2 v[2];\nv[1].y = sqrt(-p.x);\nc = v[1].yyyy * smoothstep(0., 1., p.x); }";
    desk.draw_text(text, "").ends(0, &["a.frag:3: warning: NaN is written to the target for 32", "in `v[1].y`"]);
}

#[test]
fn a_blank_picture_gets_the_causes_that_its_shader_has() {
    let desk = Desk::new();
    let audio = json!([input(0, "music", json!(1), json!({}))]);
    let causes = ["one colour", "audio, which is silent", "an empty channel", "the mouse", "another --time"];
    let cases = [
        ("c = texture(iChannel0, vec2(.1));", [true, true, false, false, false]),
        ("c = texture(iChannel1, p) + iTime;", [true, false, true, false, true]),
        ("c = iMouse;", [true, false, false, true, false]),
        ("c = iMouse + p.x / 8.;", [false; 5]),
    ];
    for (body, expected) in cases {
        desk.write("toy.json", json!({"renderpass": [pass("Image", "image", audio.clone(), body)]}).to_string());
        let said = desk.draw("toy.json", "").succeeds().stderr;
        assert_eq!(causes.map(|cause| said.contains(cause)), expected, "{body}: {said}");
    }
}

#[test]
fn six_files_make_a_cube() {
    let desk = Desk::new();
    let text = "#iChannel0 \"file://sky_{}.png\"\n#iChannel0::Type \"CubeMap\"\n#iChannel0::MinFilter \"Nearest\"
        #define AT(x, y, z) texture(iChannel0, vec3(x, y, z)).r
        void mainImage(out vec4 c, vec2 p) { c.rgb = vec3(AT(1, .5, 0), AT(1, -.5, 0), AT(0, .5, -1)); }";
    desk.draw_text(text, "").ends(1, &["a.frag:1: error: there are no files", "px nx"]);
    let save = |name: &str, level: u8, side: u32| {
        let face = RgbImage::from_fn(side, side, |_, y| Rgb([level + 10 * y as u8; 3]));
        face.save(desk.path(&format!("sky_{name}.png"))).unwrap();
    };
    ["px", "nx", "py", "ny", "pz"].into_iter().zip(1..).for_each(|(name, number)| save(name, 30 * number, 2));
    desk.draw("a.frag", "").ends(1, &["there is no file", "sky_nz.png"]);
    save("nz", 180, 4);
    desk.draw("a.frag", "").ends(1, &["sky_nz.png is 4x4", "2x2"]);
    save("nz", 180, 2);
    desk.draw("a.frag", "").succeeds();
    desk.shows([30, 40, 180], "the top and bottom of +x, and the top of -z");
}

#[test]
fn a_large_integer_uniform_keeps_every_digit() {
    let desk = Desk::new();
    let text = "uniform int seed = 123456789; uniform uint mask = 0x9E3779B9u; uniform ivec2 pair = ivec2(1, -16777217);
        void mainImage(out vec4 c, vec2 p) { c.rgb = vec3(seed - 123456700, mask - 0x9E377900u, -16777200 - pair.y) / 255.; }";
    desk.draw_text(text, "").succeeds();
    assert_eq!(desk.picture("out.png")[(2, 2)].0, [89, 0xB9, 17]);
    desk.draw("a.frag", "--set seed=123456701").succeeds();
    assert_eq!(desk.picture("out.png")[(2, 2)].0, [1, 0xB9, 17]);
}

#[test]
fn an_export_may_repeat_a_tab_but_not_hold_two_versions_of_it() {
    let desk = Desk::new();
    let image = |body| pass("Image", "image", json!([]), body);
    desk.write("toy.json", json!({"renderpass": [image("c.g = 1.;"), image("c.g = 1.;")]}).to_string());
    desk.draw("toy.json", "").succeeds();
    desk.shows([0, 255, 0], "the repeated tab");
    desk.write("toy.json", json!({"renderpass": [image("c.g = 1.;"), image("c.r = 1.;")]}).to_string());
    desk.draw("toy.json", "").ends(1, &["two tabs for Image"]);
}

#[test]
fn a_shader_that_is_nested_past_the_limit_draws_and_is_warned_of() {
    let desk = Desk::new();
    let chain: String = (0..210).map(|it| format!("if (iFrame == {it}) c = vec4(.2); else ")).collect();
    desk.draw_text(&format!("void mainImage(out vec4 c, vec2 p) {{\n{chain}c = vec4(1); }}"), "")
        .ends(0, &["a.frag:2: warning", "do not start at zero"]);
    desk.shows([51; 3], "the first branch");
}
