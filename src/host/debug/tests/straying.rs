//! Slips in compute, tessellation and geometry shaders, most of which would crash or hang llvmpipe as they are written.

use super::{Lab, Subject};

const SPARKS: &str = "chapter07/particles.geom";

fn sparks_with(from: &str, to: &str) -> Lab {
    let mut lab = Lab::open("07/particles");
    lab.edit(SPARKS, from, to);
    lab
}

#[test]
fn a_geometry_shader_is_held_to_its_max_vertices_and_told_of_the_rest() {
    for (limit, stated) in [(0, "0"), (1, "1"), (2, "SIDES"), (3, "int(sqrt(9.0))")] {
        let within = sparks_with("i < 4", &format!("i < {limit}")).try_draw().unwrap();
        let layout = format!("const int SIDES = 2;\nlayout(triangle_strip, max_vertices = {stated})");
        let mut lab = sparks_with("layout(triangle_strip, max_vertices = 4)", &layout);
        lab.assert_warns(SPARKS, "max_vertices", &[&format!("is {limit}, but one invocation emits 4")]);
        assert_eq!(lab.warnings().len(), 1);
        // Beyond the limit the result is the driver's choice.
        assert!(lab.picture() == within || !lab.player.gl().is_software(), "{limit}");
    }
    sparks_with("max_vertices = 4", "max_vertices = 5").assert_silent();
}

#[test]
fn strips_that_end_after_each_vertex_draw_nothing_and_can_be_traced() {
    let nothing = sparks_with("i < 4", "i < 0").try_draw().unwrap();
    for (strip, words) in [("triangle_strip", "a triangle needs 3"), ("line_strip", "a line needs 2")] {
        // The second has the loop guard too.
        for condition in ["i < 4", "i < 4 + int(half_size.x < 0.0)"] {
            let mut lab = sparks_with("EmitVertex();", "EmitVertex(); EndPrimitive();");
            lab.edit(SPARKS, "triangle_strip", strip).edit(SPARKS, "i < 4", condition);
            lab.assert_warns(SPARKS, "EmitVertex(); EndPrimitive();", &[words, "more than 1"]);
            assert!(lab.warnings().len() == 1 && lab.picture() == nothing);
            let trace = lab.trace(Some(1), Subject::Invocation { stage: None, id: [0; 3] });
            assert_eq!(trace.all("to_corner").len(), 4);
            assert!(lab.history(80, 40).covering.iter().all(|it| it.draw != 1));
        }
    }
}

#[test]
fn a_geometry_shader_that_takes_another_primitive_than_is_drawn() {
    let mut lab = sparks_with("layout(points) in;", "layout(triangles) in;");
    lab.assert_warns(SPARKS, "layout(triangles) in;", &["draws points", "`layout(points) in;`"]);
    assert_eq!(lab.warnings().len(), 1);
}

const METER: &str = "chapter15/tone_mapping_meter.comp";

#[test]
fn an_index_outside_shared_memory_is_named_and_can_be_traced() {
    let mut lab = Lab::open("15/tone-mapping");
    lab.edit(METER, "sums[me] = log2", "sums[me - 1] = log2");
    lab.assert_warns(METER, "sums[me - 1]", &["index -1 is outside `sums`", "from 0 to 255"]);
    // The trace notes what was stored by reading it back.
    let trace = lab.trace(None, Subject::Invocation { stage: None, id: [0; 3] });
    assert_eq!(trace.all("me"), [[0.0]]);

    lab.edit(METER, "sums[me - 1]", "sums[me]").edit(METER, "sums[me + step]", "sums[me + step + 1]");
    lab.assert_warns(METER, "sums[me + step + 1]", &["index 256 is outside `sums`"]);
    lab.edit(METER, "step + 1]", "step + 0]").assert_silent();
}

#[test]
fn each_index_of_a_nested_array_has_its_own_length() {
    let mut lab = Lab::open("15/tone-mapping");
    let whole = lab.try_draw().unwrap();
    lab.edit(METER, "shared float sums[256];", "struct Row { float cells[32]; }; shared Row rows[8];");
    for index in ["me + step", "me", "0"] {
        lab.edit(METER, &format!("sums[{index}]"), &format!("rows[({index}) / 32].cells[({index}) % 32]"));
    }
    lab.assert_silent();
    assert!(lab.picture() == whole);
    lab.edit(METER, "(me) % 32] = ", "(me) % 33] = ");
    lab.assert_warns(METER, "% 33]", &["index 32 is outside `rows[(me) / 32].cells`", "from 0 to 31"]);
}

#[test]
fn an_index_outside_a_patch_or_a_primitive() {
    for (id, file, from, to, words) in [
        (
            "16/terrain",
            "chapter16/terrain.tesc",
            "corner[to]",
            "corner[100000 + 0 * to]",
            ["100000", "`corner`", "to 3"],
        ),
        ("07/particles", SPARKS, "gl_in[0]", "gl_in[i / 3]", ["index 1", "`gl_in`", "from 0 to 0"]),
    ] {
        Lab::open(id).edit(file, from, to).assert_warns(file, to, &words);
    }
}

#[test]
fn an_indirect_draw_of_billions_is_left_out() {
    let (mut lab, pack) = (Lab::open("16/gpu-culling"), "chapter16/gpu_culling_pack.comp");
    lab.edit(pack, "instance_count = before + totals[gl_WorkGroupID.x]", "instance_count = before - before - 1u");
    let [warning] = &lab.warnings()[..] else { panic!("{:?}", lab.warnings()) };
    assert!(warning.path.ends_with("gpu_culling_pack.comp"), "{warning}");
    assert!(warning.message.contains("4294967295 instances of 36 vertices"), "{warning}");
    lab.edit(pack, "before - before - 1u", "4096u").assert_silent();
}
