//! Proofs of chapter 9.

mod pictures;

use glam::{Mat4, UVec2, Vec2, Vec3, Vec3Swizzles, Vec4, uvec2, vec2, vec3, vec4};

use crate::support::{Demo, ROUNDING, STEP, TexelsExt, assert_near};

type Comparison = fn(&i32, &i32) -> bool;
type Operation = fn(u8) -> u8;

const COMPARISONS: [(&str, Comparison); 8] = [
    ("never", |_, _| false),
    ("less", i32::lt),
    ("equal", i32::eq),
    ("lequal", i32::le),
    ("greater", i32::gt),
    ("notequal", i32::ne),
    ("gequal", i32::ge),
    ("always", |_, _| true),
];

#[test]
fn provoking_vertex_gives_flat_its_colour_and_the_others_interpolate() {
    let [red, green, blue, gold] =
        [vec3(1.0, 0.3, 0.25), vec3(0.25, 0.9, 0.4), vec3(0.25, 0.5, 1.0), vec3(1.0, 0.8, 0.2)];
    let mut demo = Demo::open("09/provoking-vertex");
    demo.resize(360, 270).set("checker", 0).set("depth-ratio", 4);
    let pixel =
        |column: u32, x: f32, y: f32| uvec2(column * 120 + (60.0 + 60.0 * x) as u32, (135.0 + 135.0 * y) as u32);
    for qualify in ["members", "blocks"] {
        for (convention, expected) in [("first", [red, red, green]), ("last", [blue, blue, gold])] {
            let picture = demo.set("qualify", qualify).set("convention", convention).render();
            for (at, expected) in
                [pixel(0, 0.0, 0.3), pixel(0, -0.4, -0.6), pixel(0, 0.3, -0.25)].into_iter().zip(expected)
            {
                assert_near(picture.rgb(at), expected, ROUNDING, convention);
            }

            let at = pixel(0, 0.1, 0.45);
            let point = (at.as_vec2() + 0.5) / vec2(60.0, 135.0) - 1.0;
            let top = (point.y - 0.08) / 0.74;
            let right = (1.0 - top + point.x / 0.84) / 2.0;
            let on_screen = vec3(1.0 - top - right, right, top);
            let in_space = on_screen / vec3(1.0, 1.0, 4.0);
            let mix = |weights: Vec3| (red * weights.x + green * weights.y + blue * weights.z) / weights.element_sum();
            assert_near(picture.rgb(at + uvec2(120, 0)), mix(in_space), 2.0 * STEP, "smooth");
            assert_near(picture.rgb(at + uvec2(240, 0)), mix(on_screen), 2.0 * STEP, "noperspective");
        }
    }
}

/// Which of the paints red, green, blue and gold a lit colour came from.
fn cube_of(color: Vec3) -> usize {
    let paints = [vec3(1.0, 0.36, 0.3), vec3(0.3, 0.9, 0.45), vec3(0.3, 0.56, 1.0), vec3(1.0, 0.82, 0.25)];
    let likeness = |cube: &usize| paints[*cube].normalize().dot(color.normalize());
    (0..4).max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap()
}

#[test]
fn scissor_rectangles_each_hold_their_own_cube_and_nothing_is_outside() {
    let mut demo = Demo::open("09/scissor-array");
    let background = vec3(0.13, 0.15, 0.21);
    let rectangle_of = |UVec2 { x, y }| {
        let side = |at: u32, whole: u32| [at < whole * 7 / 16, at >= whole - whole * 7 / 16].iter().position(|&it| it);
        Some(side(x, 400)? + 2 * side(y, 300)?)
    };
    for viewports in [false, true] {
        let picture = demo.set("viewport-array", viewports).render();
        let mut own = [0; 4];
        let drawn: Vec<UVec2> =
            picture.pixels().into_iter().filter(|&at| !picture.rgb(at).abs_diff_eq(background, ROUNDING)).collect();
        for &at in &drawn {
            let rectangle = rectangle_of(at).unwrap_or_else(|| panic!("{at} is outside the rectangles"));
            own[rectangle] += usize::from(cube_of(picture.rgb(at)) == rectangle);
        }
        assert!(own.iter().all(|&count| count > 4000), "{own:?}");
        // The rest are highlights, whose colour is the light's.
        assert!(own.iter().sum::<usize>() * 100 > drawn.len() * 98, "{own:?} of {}", drawn.len());
    }

    let picture = demo.set("viewport-array", false).set("scissor", false).render();
    assert!(!picture.rgb(uvec2(200, 150)).abs_diff_eq(background, 0.05), "without the test, the middle is drawn");
    let picture = demo.set("clear-with-test", true).render();
    assert_near(picture.rgb(uvec2(0, 0)), background, ROUNDING, "rectangle 0 is cleared");
    assert_eq!(picture.rgb(uvec2(399, 0)), Vec3::ZERO, "rectangle 1 is not");
    assert_ne!(picture.rgb(uvec2(200, 150)), Vec3::ZERO, "the test is off again for the cubes");
}

#[test]
fn stencil_operations_wrap_clamp_and_obey_the_write_mask() {
    let operations: [(&str, Operation); 8] = [
        ("keep", |value| value),
        ("zero", |_| 0),
        ("replace", |_| 77),
        ("incr", |value| value.saturating_add(1)),
        ("incr-wrap", |value| value.wrapping_add(1)),
        ("decr", |value| value.saturating_sub(1)),
        ("decr-wrap", |value| value.wrapping_sub(1)),
        ("invert", |value| !value),
    ];
    let mut demo = Demo::open("09/stencil");
    demo.resize(80, 60).set("reference", 77);
    let in_cube = demo.pixel_of(vec3(-1.15, 0.0, 0.0));
    for (name, operation) in operations {
        for (side, other) in [("front-op", "back-op"), ("back-op", "front-op")] {
            for (start, mask) in [(0, 255), (255, 255), (0b1010_0111, 0b0011_1100)] {
                demo.set(side, name).set(other, "keep").set("clear-value", start).set("write-mask", mask).render();
                let expected = operation(start) & mask | start & !mask;
                let stencil = demo.stencil("picture-depth").unwrap();
                assert_eq!(stencil.at(in_cube).x, f32::from(expected), "{side} {name} from {start} under {mask}");
                assert_eq!(stencil.get(0, 0).x, f32::from(start));
                assert_eq!(demo.readout("in-cube"), [f64::from(expected)]);
            }
        }
    }
    demo.reset();
    demo.set("front-op", "incr").set("back-op", "incr").render();
    assert_eq!(demo.readout("in-cube"), [2.0], "a front and a back face, read from the multisampled picture");
}

#[test]
fn stencil_functions_gate_the_pattern_and_the_outline_stays_off_the_ring() {
    let mut demo = Demo::open("09/stencil");
    let backdrop = demo.resize(80, 60).set("function", "never").render().get(2, 2);
    for (name, passes) in COMPARISONS {
        for (reference, stored, mask) in [(3, 5, 255), (5, 5, 255), (7, 5, 255), (0x15, 0x25, 0x0f)] {
            demo.set("function", name).set("reference", reference).set("clear-value", stored).set("read-mask", mask);
            let is_drawn = demo.render().get(2, 2) != backdrop;
            assert_eq!(is_drawn, passes(&(reference & mask), &(stored & mask)), "{reference} {name} {stored}");
        }
    }

    demo.switch_to("09/stencil").unwrap();
    let picture = demo.resize(400, 300).set("antialias", false).set("labels", false).render();
    let stencil = demo.stencil("picture-depth").unwrap();
    let is_outline = |at: &UVec2| at.x >= 200 && picture.rgb(*at).abs_diff_eq(vec3(1.0, 0.6, 0.2), ROUNDING);
    let outline: Vec<UVec2> = picture.pixels().into_iter().filter(is_outline).collect();
    assert!(outline.len() > 500 && outline.iter().all(|&at| stencil.at(at).x == 0.0));
}

#[test]
fn depth_functions_pick_the_winner() {
    let mut demo = Demo::open("09/depth");
    // A point of each grey tile that its challenger overlaps, and the challenger's depth against the grey's 0.
    let tiles = [(vec3(-1.35, 0.95, 0.0), -1), (vec3(0.0, 0.75, 0.0), 0), (vec3(1.7, 1.0, 0.0), 1)];
    let is_coloured = |color: Vec3| color.max_element() - color.min_element() > 0.2;
    for (name, passes) in COMPARISONS {
        let picture = demo.set("function", name).render();
        for (point, depth) in tiles {
            assert_eq!(is_coloured(picture.rgb(demo.pixel_of(point))), passes(&depth, &0), "{name} at {depth}");
        }
    }
    let picture = demo.set("function", "less").set("write", false).render();
    assert!(tiles.iter().all(|&(point, _)| is_coloured(picture.rgb(demo.pixel_of(point)))));
    let nearer = vec3(-1.35, 0.95, 0.3);
    let stored = demo.target("picture-depth").at(demo.pixel_of(nearer)).x;
    assert!((stored - demo.window_depth(nearer)).abs() < 1e-4, "the coloured tiles write depth all the same");

    // The grey tiles and the ball have functions of their own: always, and less.
    let (grey, ball) = (demo.pixel_of(vec3(-1.9, 0.4, 0.0)), vec3(0.0, -0.55, 5.4 - 3.5));
    let on_ball = demo.pixel_of(ball + Vec3::Y * 0.15);
    let lit_ball = demo.studio(vec3(1.0, 0.76, 0.25), demo.ray(on_ball).hit_sphere(ball, 0.4).unwrap() - ball);
    for (clear_depth, expected) in [(1, lit_ball), (0, crate::support::backdrop(on_ball, demo.size))] {
        let picture = demo.set("function", "never").set("crossing", -0.1).set("clear-depth", clear_depth).render();
        assert_near(picture.rgb(grey), demo.studio(Vec3::splat(0.75), Vec3::Z), ROUNDING, "a grey tile");
        assert_near(picture.rgb(on_ball), expected, 3.0 * STEP, "the ball");
    }
}

#[test]
fn depth_clamp_closes_the_hole() {
    let mut demo = Demo::open("09/depth");
    let centre = vec3(0.0, -0.55, 5.4 - (3.0 + 0.4 - 0.2));
    for clamp in [false, true] {
        demo.set("crossing", 0.2).set("clamp", clamp).render();
        let depth = demo.target("picture-depth");
        let mut crossing = 0;
        for at in depth.pixels() {
            let hit = demo.ray(at).hit_sphere(centre, 0.4);
            if hit.is_some_and(|hit| hit.z > 5.4 - 3.0 + 0.02) {
                crossing += 1;
                assert_eq!(depth.at(at).x, if clamp { 0.0 } else { 1.0 }, "at {at}");
            }
        }
        assert!(crossing > 3000);
    }
}

#[test]
fn blending_follows_the_equation_for_every_factor() {
    let (source, source1) = (vec4(0.9, 0.3, 0.55, 0.6), vec4(0.15, 0.8, 0.45, 0.25));
    let (destination, constant) = (vec4(0.2, 0.6, 0.8, 0.8), vec4(0.7, 0.1, 0.35, 0.45));
    let mut factors = vec![("zero".to_owned(), Vec4::ZERO), ("one".to_owned(), Vec4::ONE)];
    factors.push(("src-alpha-saturate".to_owned(), vec4(0.2, 0.2, 0.2, 1.0)));
    for (name, color) in [("src", source), ("dst", destination), ("constant", constant), ("src1", source1)] {
        for (part, value) in [("color", color), ("alpha", Vec4::splat(color.w))] {
            factors.extend([(format!("{name}-{part}"), value), (format!("one-minus-{name}-{part}"), 1.0 - value)]);
        }
    }
    let blend = |equation, s: Vec4, d: Vec4| {
        let result = match equation {
            "add" => source * s + destination * d,
            "subtract" => source * s - destination * d,
            "reverse-subtract" => destination * d - source * s,
            "min" => source.min(destination),
            _ => source.max(destination),
        };
        result.clamp(Vec4::ZERO, Vec4::ONE)
    };

    let mut demo = Demo::open("09/blending");
    for (name, color) in
        [("source", source), ("source1", source1), ("destination", destination), ("constant", constant)]
    {
        demo.set_numbers(name, &color.to_array());
    }
    let overlap = demo.resize(40, 30).pixel_of(vec3(0.0, 0.22, 0.0));
    let equations = ["add", "subtract", "reverse-subtract", "min", "max"];
    for (index, (name, factor)) in factors.iter().enumerate() {
        let (other_name, other) = &factors[(index + 7) % factors.len()];
        for equation in if index == 5 { &equations[..] } else { &equations[..1] } {
            demo.set("separate", false).set("equation", equation);
            let picture = demo.set("source-factor", name).set("destination-factor", other_name).render();
            let expected = blend(equation, *factor, *other);
            assert_near(picture.at(overlap), expected, 3.0 * STEP, &format!("{name} {equation} {other_name}"));
        }
        let alpha_equation = equations[index % 5];
        demo.set("separate", true).set("equation", "add").set("alpha-equation", alpha_equation);
        let picture = demo.set("source-alpha-factor", other_name).set("destination-alpha-factor", name).render();
        let expected = blend("add", *factor, *other).with_w(blend(alpha_equation, *other, *factor).w);
        assert_near(picture.at(overlap), expected, 3.0 * STEP, &format!("alpha: {other_name} {alpha_equation} {name}"));
        let readout: Vec<f32> = demo.readout("result").iter().map(|&value| value as f32).collect();
        assert_near(Vec4::from_slice(&readout), expected, 3.0 * STEP, "the readout");
    }
}

#[test]
fn dual_source_adds_one_output_and_filters_by_the_other() {
    let mut demo = Demo::open("09/dual-source");
    let behind = demo.set("density", 0).set("reflection", 0).render();
    let tint = vec3(0.9, 0.5, 0.2);
    let picture = demo.set_numbers("tint", &tint.to_array()).set("density", 1).set("reflection", 0.8).render();
    // In the upper pane alone, away from its streaks and rim, where the glint is 0.1.
    for at in [uvec2(105, 205), uvec2(120, 215), uvec2(130, 200)] {
        assert_near(picture.rgb(at), 0.08 + behind.rgb(at) * tint, 3.0 * STEP, "dual source");
        let plain = at + uvec2(200, 0);
        assert_near(picture.rgb(plain), behind.rgb(plain).lerp(tint + 0.08, 0.65), 3.0 * STEP, "plain alpha");
    }
    assert!(demo.readout("max-dual-source-draw-buffers")[0] >= 1.0);
}

#[test]
fn masked_channels_are_untouched() {
    let mut demo = Demo::open("09/color-mask");
    let mut attachments = |mask: [bool; 3], second: &str| {
        demo.set("red", mask[0]).set("green", mask[1]).set("blue", mask[2]).set("second-mask", second).render();
        [demo.target("attachment0"), demo.target("attachment1")]
    };
    let [without, _] = attachments([false; 3], "same");
    let [with, _] = attachments([true; 3], "same");
    assert!(with.pixels().iter().filter(|&&at| with.at(at) != without.at(at)).count() > 10_000);
    for (mask, second, second_mask) in [
        ([true, false, true], "same", [true, false, true]),
        ([false, true, false], "blue", [false, false, true]),
        ([true, true, false], "nothing", [false; 3]),
    ] {
        for (masked, mask) in attachments(mask, second).iter().zip([mask, second_mask]) {
            for at in masked.pixels() {
                assert_eq!(
                    masked.rgb(at),
                    Vec3::select(mask.into(), with.rgb(at), without.rgb(at)),
                    "{mask:?} at {at}"
                );
            }
        }
    }
}

#[test]
fn a_depth_only_ball_hides_the_ring_and_decals_leave_the_floors_depth() {
    let mut demo = Demo::open("09/color-mask");
    let (ball, decal) = (vec3(-0.62, 1.62, -0.2), vec3(-0.9, 0.0, 1.3));
    let (on_ring, on_decal) = (demo.pixel_of(ball + vec3(0.05, -0.05, 0.0)), demo.pixel_of(decal));
    assert_near(demo.render().rgb(on_ring), vec3(0.11, 0.13, 0.18), ROUNDING, "the background shows through");
    let depth = demo.target("depth");
    let expected = demo.window_depth(demo.ray(on_ring).hit_sphere(ball, 0.3).unwrap());
    assert!((depth.at(on_ring).x - expected).abs() < 3e-4);
    assert!(demo.set("depth-only-ball", false).render().rgb(on_ring).x > 0.4);

    let [floor, lifted] = [0.0, 0.02].map(|y| demo.window_depth(demo.ray(on_decal).hit_floor(y)));
    assert!((depth.at(on_decal).x - floor).abs() < (floor - lifted) / 2.0);
    demo.set("decal-writes-depth", true).render();
    assert!((demo.target("depth").at(on_decal).x - lifted).abs() < (floor - lifted) / 2.0);
}

#[test]
fn each_attachment_gets_the_output_that_is_routed_to_it() {
    let mut demo = Demo::open("09/multiple-targets");
    let at = demo.pixel_of(vec3(0.6, 0.0, 1.4));
    let point = demo.ray(at).hit_floor(0.0);
    let color = crate::support::studio_light(vec3(0.42, 0.45, 0.53), demo.camera().view.transform_vector3(Vec3::Y));
    let (normal, position, cleared) = (vec3(0.5, 1.0, 0.5), point / 5.0 + 0.5, vec3(0.11, 0.13, 0.18));
    for (routing, expected) in [
        ("in-order", [color, normal, position]),
        ("rotated", [position, color, normal]),
        ("reversed", [position, normal, color]),
        ("skip-second", [color, cleared, position]),
        ("first-only", [color, cleared, cleared]),
    ] {
        demo.set("routing", routing).render();
        for (index, expected) in expected.into_iter().enumerate() {
            assert_near(demo.target(&format!("attachment{index}")).rgb(at), expected, ROUNDING, routing);
        }
        assert!((demo.target("depth").at(at).x - demo.window_depth(point)).abs() < 1e-4);
    }
    demo.set("routing", "first-only").resize(40, 30).render();
    assert_near(
        demo.target("attachment2").rgb(UVec2::ZERO),
        cleared,
        ROUNDING,
        "a new attachment that no output reaches",
    );
}

#[test]
fn each_layer_holds_its_own_colour_and_pose() {
    let mut demo = Demo::open("09/layered");
    demo.set("twist", 20).render();
    let to_eye = glam::camera::rh::proj::opengl::perspective(35f32.to_radians(), 1.0, 2.5, 5.5).inverse();
    for layer in 0..16 {
        let [colors, depths] = ["colors", "depths"].map(|name| (*demo).target(name, 0, layer).unwrap());
        let turn = Mat4::from_rotation_z(0.5) * Mat4::from_rotation_x(0.3 + (20.0 * layer as f32).to_radians());
        let paint = crate::support::hue(layer as f32 / 16.0).lerp(Vec3::ONE, 0.25);

        let covered: Vec<UVec2> = depths.pixels().into_iter().filter(|&at| depths.at(at).x < 1.0).collect();
        assert!(covered.len() > 9000);
        for &at in covered.iter().step_by(97) {
            let device = ((at.as_vec2() + 0.5) / Vec2::splat(256.0)).extend(depths.at(at).x) * 2.0 - 1.0;
            let point = turn.inverse().transform_point3(to_eye.project_point3(device) + Vec3::Z * 4.0);
            let from_core = point - 0.7 * point.xz().normalize().extend(0.0).xzy();
            assert!((from_core.length() - 0.3).abs() < 0.006, "layer {layer} at {at} is off the torus");
            let expected = crate::support::studio_light(paint, turn.transform_vector3(from_core));
            assert_near(colors.rgb(at), expected, 0.04, &format!("layer {layer} at {at}"));
        }
    }
    demo.set("attach-all-layers", false).render();
    let second = (*demo).target("depths", 0, 1).unwrap();
    assert!(second.pixels().into_iter().all(|at| second.at(at).x == 1.0));
}
