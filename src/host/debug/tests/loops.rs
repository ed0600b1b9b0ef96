use super::{Lab, SANDBOX, SHOT};
use crate::kit::Effort;

const HEAD: &str = "#version 440 core\nlayout(location = 0) out vec4 color;\nuniform float iTime;\n";

#[test]
fn an_endless_loop_is_named_by_its_line_and_the_last_good_shader_takes_over() {
    let mut lab = Lab::sandbox("void main() { color = vec4(0, 1, 0, 1); }");
    lab.try_draw().unwrap();
    for (endless, line) in [
        ("for (float i = 0.; i < iTime; i + .01) s += sin(s);", 6),
        ("while (s < iTime) {\nfor (int i = 0; i < 50; ++i) s -= abs(sin(s));\n}", 6),
        ("for (int i = 0; i < 4; ++i) {\ndo s -= 1.0; while (s < iTime);\n}", 7),
        ("for (uint i = 9u; i >= 0u; --i) s += sin(s + iTime);", 6),
        ("for (int i = 0; i < 9; ++i) { s += sin(s); if (iTime > 0.0) i = 0; }", 6),
        ("for (;;) { s += sin(s); if (s > 9.0 + iTime) break; }\nif (s < 99.0) discard;", 6),
    ] {
        lab.write(
            SANDBOX,
            &format!("{HEAD}void main() {{\nfloat s = gl_FragCoord.x * 0.001;\n{endless}\ncolor = vec4(s);\n}}"),
        );
        let error = lab.try_draw().err().unwrap().to_string();
        assert!(error.contains(&format!("sandbox.frag:{line}: error: this loop does not end")), "{endless}: {error}");
        lab.player.draw(SHOT, Effort::Full, &mut |_| {}).unwrap();
        assert_eq!(lab.picture().get_pixel(3, 3).0, [0, 255, 0]);
    }
}

#[test]
fn an_endless_loop_on_a_mesh_of_small_triangles_is_stopped() {
    let mut lab = Lab::open("14/pbr");
    lab.edit("chapter14/pbr.frag", "i < 3; i++", "i < 3; i--");
    let error = lab.try_draw().unwrap_err().to_string();
    assert!(error.contains("this loop does not end") && error.contains("i < 3; i--"), "{error}");
}

/// The pixels beside a triangle must go on with their loops, for the sake of the derivatives.
#[test]
fn the_guard_changes_no_derivative_at_the_edge_of_a_triangle() {
    let [guarded, unguarded] = ["", "#pragma loop_limit none\n"].map(|pragma| {
        let mut lab = Lab::open("01/textured-cube");
        let walk = "void main() {\nvec2 walked = vec2(0.0); for (int i = 0; i < 4 + int(sky.x < 0.0); ++i) walked += uv / 4.0;";
        lab.edit("chapter01/textured_cube.frag", "void main() {", &format!("{pragma}{walk}"));
        lab.edit("chapter01/textured_cube.frag", "texture(surface, uv)", "vec4(9.0 * fwidth(walked), 0, 1)");
        (lab.try_draw().unwrap(), lab.player.library().programs().any(|program| program.is_guarded))
    });
    assert!(guarded.1 && !unguarded.1 && guarded.0 == unguarded.0);
}

#[test]
fn a_loop_that_ends_at_first_is_caught_when_it_no_longer_does_and_in_any_stage() {
    let mut lab = Lab::open("01/sandbox");
    lab.write(
        SANDBOX,
        &format!("{HEAD}void main() {{ float s = 0.0; while (s < iTime - 1.0) s = sin(s); color = vec4(s); }}"),
    );
    lab.try_draw().unwrap();
    assert!(lab.player.draw(super::Shot { time: 9.0, ..SHOT }, Effort::Full, &mut |_| {}).is_err());

    lab.write(
        SANDBOX,
        &format!(
            "{HEAD}subroutine float Kind(); subroutine uniform Kind chosen;
            subroutine(Kind) float only() {{ float s = iTime; while (s >= 0.0) s = abs(sin(s)); return s; }}
            void main() {{ color = vec4(chosen()); }}"
        ),
    );
    let error = lab.try_draw().unwrap_err().to_string();
    assert!(error.contains("sandbox.frag:5: error: this loop does not end"), "{error}");

    let mut lab = Lab::open("01/textured-cube");
    lab.edit(
        "chapter01/textured_cube.vert",
        "    gl_Position =",
        "while (uv.x < 99.0) uv.x = sin(uv.x);\ngl_Position =",
    );
    assert!(lab.try_draw().unwrap_err().to_string().contains("| while (uv.x < 99.0)"));
    let mut lab = Lab::open("10/histogram");
    for file in ["chapter10/histogram.comp", "chapter10/histogram_shared.comp"] {
        lab.edit(file, "imageStore(", "while (texel.a < 9.0) texel.a = sin(texel.a);\nimageStore(");
    }
    assert!(lab.try_draw().unwrap_err().to_string().contains("while (texel.a < 9.0)"));
}

#[test]
fn a_long_march_runs_to_its_end_and_the_limit_can_be_moved() {
    let march = "void main() {
        int turns = 0;
        for (int i = 0; i < int(400.0 * iTime); ++i) for (int j = 0; j < 100; ++j) turns += int(gl_FragCoord.y < 1.0);
        color = vec4(turns == 20000, 0, 0, 1);
    }";
    let mut lab = Lab::open("01/sandbox");
    for (pragma, passes) in [("", true), ("#pragma loop_limit 5000", false), ("#pragma loop_limit none", true)] {
        lab.write(SANDBOX, &format!("{HEAD}{pragma}\n{march}"));
        match lab.try_draw() {
            Ok(picture) => assert!(passes && picture.get_pixel(0, 119).0 == [255, 0, 0]),
            Err(error) => assert!(!passes && error.to_string().contains("limit of 5000 turns"), "{error}"),
        }
    }
}
