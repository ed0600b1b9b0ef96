use anyhow::Result;
use glam::{Mat4, vec4};
use glow::HasContext;

use super::{Lab, SANDBOX, SHOT};
use crate::host::debug::{Line, Listing, Repeats, Subject, VariableAt, paint, trace, vertex_table};
use crate::kit::glsl::Stage;
use crate::kit::prelude::{Assets, Chapter, Demo, Entry, Frame, Gl, Info, ProgramSpec, params};
use crate::kit::shader::Place;
use crate::kit::{Inputs, Origin};

#[test]
fn loops_calls_and_macros() {
    let mut lab = Lab::sandbox(
        "#define TWICE(x) x *= 2.0
        float square(float x) { return x * x; }
        void split(float whole, out float low, inout float high) { low = fract(whole); high += whole; }
        void main() {
            float sum = 0.0, a, b = 1.0;
            for (int i = 1; i <= 3; ++i)
                if (i != 2) sum += square(float(i));
            TWICE(sum);
            split(gl_FragCoord.x, a, b);
            if (sum < 0.0) sum = 99.0; else b++;
            color = vec4(sum, a, b, 1.0);
        }",
    );
    let trace = lab.trace_pixel(0, 10, 20);
    assert_eq!((trace.all("i").concat(), trace.lines_of("i")), (vec![1.0, 2.0, 3.0], vec![8; 3]));
    assert_eq!((trace.all("x").concat(), trace.all("return").concat()), (vec![1.0, 3.0], vec![1.0, 9.0]));
    assert_eq!((trace.all("sum").concat(), trace.lines_of("sum")), (vec![0.0, 1.0, 10.0, 20.0], vec![7, 9, 9, 10]));
    assert_eq!((trace.all("a").concat(), trace.all("b").concat()), (vec![0.5], vec![1.0, 11.5, 12.5]));
    assert_eq!(trace.all("gl_FragCoord")[0][..2], [10.5, 20.5]);
    assert_eq!(trace.all("color").last().unwrap(), &[20.0, 0.5, 12.5, 1.0]);
}

#[test]
fn derivatives_integers_matrices_structs_and_arrays() {
    let mut lab = Lab::sandbox(
        "struct Ray { vec2 from; int bounces; };
        struct Hit { Ray ray; bool inside; };
        uniform vec3 iResolution;
        Hit advance(Hit hit) { hit.ray.bounces += 1; return hit; }
        void main() {
            vec2 slope = vec2(dFdx(3.0 * gl_FragCoord.x), dFdy(-0.5 * gl_FragCoord.y));
            int negative = -int(gl_FragCoord.x) / 2;
            uint large = 0xfffffff0u + uint(gl_FragCoord.y);
            mat2x3 wide = mat2x3(1, 2, 3, 4, 5, 6);
            wide[1].y = 9.0;
            Hit hit = advance(Hit(Ray(vec2(7, 8), 2), true));
            float[] list = float[](0.25, 0.75);
            dvec2 fine = dvec2(1.5, 2.5);
            vec3 unused = iResolution;
            float bad = slope.x / (slope.y + 0.5), worse = bad - bad;
            color = vec4(1);
        }",
    );
    let trace = lab.trace_pixel(0, 14, 5);
    assert_eq!(trace.all("slope"), [[3.0, -0.5]]);
    assert_eq!((trace.all("negative"), trace.all("large")), (vec![vec![-7.0]], vec![vec![4_294_967_285.0]]));
    assert_eq!(
        (trace.all("wide"), trace.all("wide[1].y")),
        (vec![vec![1.0, 2.0, 3.0, 4.0, 5.0, 6.0]], vec![vec![9.0]])
    );
    assert_eq!(trace.all("hit.ray.bounces").concat(), [2.0, 3.0, 3.0]);
    assert_eq!((trace.all("return.ray.from"), trace.all("hit.inside").concat()), (vec![vec![7.0, 8.0]], vec![1.0; 2]));
    assert_eq!((trace.all("list[1]"), trace.all("fine")), (vec![vec![0.75]], vec![vec![1.5, 2.5]]));
    assert_eq!(trace.steps[trace.first(f64::is_infinite).unwrap()].name, "bad");
}

#[test]
fn a_uniform_that_only_dead_code_reads_has_the_lessons_value() {
    let mut lab = Lab::open("01/textured-cube");
    let used = lab.trace_pixel(0, 80, 60).all("sky");
    lab.edit(
        "chapter01/textured_cube.frag",
        "color = vec4(mix(paint * light, sky, fade), 1.0);",
        "vec3 dead = sky; color = vec4(1);",
    );
    assert!(used[0][2] > 0.0 && lab.trace_pixel(0, 80, 60).all("dead") == used);
}

#[test]
fn a_shader_that_cannot_be_traced_says_so_and_still_draws() {
    let mut lab = Lab::sandbox("void main() { float pgx_note = 1.0; color = vec4(pgx_note); }");
    let subject = Subject::Pixel { pixel: glam::IVec2::ONE, fragment: None };
    let error = trace(&mut lab.probes, &mut lab.player, SHOT, Some(0), subject).err().unwrap();
    assert!(error.to_string().contains("sandbox.frag: cannot be traced"), "{error}");
    assert_eq!(lab.picture().get_pixel(1, 1).0, [255; 3]);
}

#[test]
fn a_variable_is_painted_where_its_line_ran_and_its_surface_shows() {
    let mut lab = Lab::sandbox(
        "void main() {\ncolor = vec4(0);\nif (gl_FragCoord.x > 80.0) { vec3 place = vec3(gl_FragCoord.xy, -4); }\n}",
    );
    let at = |file: &str, line, name: &str| VariableAt {
        origin: Origin::Course(format!("glsl/{file}")),
        line,
        name: name.into(),
    };
    let shown = paint(&mut lab.probes, &mut lab.player, SHOT, &at(SANDBOX, 5, "place")).unwrap().unwrap();
    assert_eq!((shown.channels(), shown.get(100, 7)), (3, vec4(100.5, 7.5, -4.0, 0.0)));
    assert!(shown.get(79, 7).x.is_nan());
    assert!(paint(&mut lab.probes, &mut lab.player, SHOT, &at(SANDBOX, 4, "place")).unwrap().is_none());

    // The floor is drawn last, and the cube in front of it must win.
    let (file, mut lab) = ("chapter01/textured_cube.frag", Lab::open("01/textured-cube"));
    let line = lab.read(file).lines().position(|line| line.contains("in vec3 world_position")).unwrap() + 1;
    let shown = paint(&mut lab.probes, &mut lab.player, SHOT, &at(file, line, "world_position")).unwrap().unwrap();
    let to_clip = lab.player.camera(SHOT.size).view_projection();
    for (x, y, is_floor) in [(80, 60, false), (10, 5, true)] {
        let point = shown.get(x, y).truncate();
        let pixel = (to_clip.project_point3(point).truncate() * 0.5 + 0.5) * SHOT.size.as_vec2();
        assert!(pixel.distance(glam::vec2(x as f32, y as f32) + 0.5) < 0.1 && (point.y < -0.5) == is_floor, "{point}");
    }
}

#[test]
fn vertices_have_their_attributes_and_clip_positions() {
    let mut lab = Lab::open("01/textured-cube");
    lab.set("spin", "0");
    let table = vertex_table(&mut lab.probes, &mut lab.player, SHOT, 0, 0, 0).unwrap();
    assert_eq!((table.ids, table.rows.len()), (Some([0, 23]), 24));
    let to_clip: Mat4 = lab.player.camera(SHOT.size).view_projection();
    for row in table.rows.values() {
        let value = |name: &str| {
            row.iter().find(|it| it.name == name).unwrap().numbers.iter().map(|&it| it as f32).collect::<Vec<_>>()
        };
        let position = glam::Vec3::from_slice(&value("position"));
        assert_eq!(position.abs(), glam::Vec3::splat(0.5));
        assert!((to_clip * position.extend(1.0)).abs_diff_eq(glam::Vec4::from_slice(&value("gl_Position")), 1e-4));
    }
    let trace = lab.trace(None, Subject::Vertex { id: 5, instance: 0 });
    assert_eq!(
        (trace.draw, &trace.all("position")[0]),
        (0, &table.rows[&5].iter().find(|it| it.name == "position").unwrap().numbers)
    );
}

#[test]
fn a_geometry_and_a_compute_invocation_leave_the_buffers_as_they_were() {
    let mut lab = Lab::open("09/scissor-array");
    let trace = lab.trace(None, Subject::Invocation { stage: None, id: [7, 2, 0] });
    assert_eq!(
        (trace.stage, trace.all("gl_ViewportIndex").concat(), trace.all("i").concat()),
        (Stage::Geometry, vec![2.0; 3], vec![0.0, 1.0, 2.0])
    );

    let mut lab = Lab::open("10/histogram");
    let (picture, counts) = (lab.try_draw().unwrap(), lab.player.readouts().cloned().collect::<Vec<_>>());
    let trace = lab.trace(None, Subject::Invocation { stage: None, id: [3, 2, 0] });
    assert_eq!((trace.stage, &trace.all("pixel")[0]), (Stage::Compute, &vec![3.0, 2.0]));
    assert!(lab.picture() == picture && lab.player.readouts().eq(&counts));
}

const PATCH: ProgramSpec = ProgramSpec::new("patch", &["p.vert", "p.tesc", "p.tese", "p.frag"]);
static PATCHES: Chapter = Chapter { number: 99, title: "", demos: &[Entry::of::<Patches>()] };

params! {
    /// Of the tessellation.
    level: f32 = 2.0, range(1, 4);
}

struct Patches;

impl Demo for Patches {
    const INFO: Info = Info::new("patches", "", &[PATCH]);
    type Params = Params;

    fn new(_: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self)
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.use_program(&PATCH)?.set("level", params.level);
        gl.bind_empty_vertex_array();
        unsafe { gl.draw_arrays(glow::PATCHES, 0, 6) };
        Ok(())
    }
}

#[test]
fn tessellation_invocations() {
    let mut lab = Lab::with(PATCHES.lessons().next().unwrap());
    for (file, code) in [
        ("p.vert", "out float id; void main() { id = float(gl_VertexID); }"),
        (
            "p.tesc",
            "layout(vertices = 3) out; uniform float level; in float id[]; out float tens[];
            void main() {
                tens[gl_InvocationID] = 10.0 * id[gl_InvocationID];
                barrier();
                for (int i = 0; i < 4; ++i) gl_TessLevelOuter[i] = gl_TessLevelInner[i / 2] = level;
            }",
        ),
        (
            "p.tese",
            "layout(quads) in; in float tens[]; void main() { gl_Position = vec4(gl_TessCoord.xy, 0, tens[0] + 1.0); }",
        ),
        ("p.frag", "out vec4 color; void main() { color = vec4(1); }"),
    ] {
        lab.write(file, &format!("#version 440 core\n{code}"));
    }
    let control = lab.trace(None, Subject::Invocation { stage: None, id: [1, 2, 0] });
    assert_eq!((control.all("id[2]"), control.all("tens[gl_InvocationID]")), (vec![vec![5.0]], vec![vec![50.0]]));
    let middle = lab.trace(None, Subject::Invocation { stage: Some(Stage::TessEvaluation), id: [1, 4, 0] });
    assert_eq!(middle.all("gl_Position")[0], [0.5, 0.5, 0.0, 31.0]);
    assert_eq!((control.counts.primitives, middle.counts.primitives), (16, 16));
}

#[test]
fn a_listing_shows_one_turn_and_one_call_and_by_itself_the_one_with_the_first_nan() {
    let mut lab = Lab::sandbox(
        "float first_over(float limit) {
            for (float x = 0.0; ; x += 1.0) if (x > limit) return x;
        }
        void main() {
            float a = first_over(1.5), b = first_over(0.5);
            for (int i = 0; i < 4; ++i) {
                float gap = abs(gl_FragCoord.x - 0.5 - float(i));
                if (i > 0)
                    a += gap / gap;
            }
            color = vec4(a, b, 0, 1);
        }",
    );
    let trace = lab.trace_pixel(0, 2, 0);
    let list = |chosen: &[(usize, usize)]| {
        Listing::new(&trace, &chosen.iter().map(|&(line, turn)| (Place { source: 0, line }, turn)).collect())
            .files
            .remove(0)
    };
    let values = |line: &Line| line.steps.iter().map(|&it| trace.steps[it].value_text()).collect::<Vec<_>>().join(" ");
    let lines = list(&[]);
    assert_eq!(lines[7].repeats, Some(Repeats { is_loop: true, shown: 2, count: 4 }));
    assert!(lines[10].has_first_nan && values(&lines[10]) == "NaN" && values(&lines[6]) == "2 1");
    assert_eq!((values(&lines[2]), lines[3].repeats.unwrap().count), ("1.5".to_owned(), 3));

    let lines = list(&[(3, 1), (4, 9), (8, 0)]);
    assert_eq!([2, 3, 8].map(|line| values(&lines[line])), ["0.5", "1 true 1", "2"]);
    assert!(lines[10].has_code && !lines[10].has_run && lines[12].has_run);
}

#[test]
fn an_empty_image_tab_is_listed_with_the_main_that_it_was_given() {
    let mut lab = Lab::open("01/sandbox");
    let common = "void mainImage(out vec4 c, vec2 p) { c.rg = p / iResolution.xy; }";
    let export = serde_json::json!({"renderpass": [{"type": "image", "code": ""}, {"type": "common", "code": common}]});
    lab.save("toy.json", &export.to_string());
    lab.player.set_inputs(Inputs { shader: Some(lab.folder.path().join("glsl/toy.json")), ..Inputs::default() });
    let listing = Listing::new(&lab.trace_pixel(0, 2, 1), &Default::default());
    assert!(matches!(listing.files[0][..], [Line { has_run: true, .. }]));
}
