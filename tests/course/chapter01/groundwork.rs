//! Programs, the language, vectors, matrices and the camera.

use glam::camera::rh::proj::opengl::{orthographic, perspective};
use glam::camera::rh::view::look_at_mat4;
use glam::{Mat4, Vec2, Vec3, Vec3Swizzles, Vec4, uvec2, vec2, vec3, vec4};

use crate::support::{Demo, ROUNDING, Ray, TexelsExt, assert_near, backdrop, smoothstep};
use crate::tracing::{assert_shows, in_viewport, nearest};

#[test]
fn a_good_program_draws_and_each_mistake_stops_at_its_own_step() {
    let mut demo = Demo::open("01/program");
    let objects = (demo.render(), demo.object_count()).1;
    let square = |at| in_viewport(at, [220, 120, 150, 150]);
    for brightness in [1.0, 0.4] {
        let picture = demo.set("brightness", brightness).render();
        assert_shows(&picture, ROUNDING, "the square", |at| Some((square(at)? * 0.5 + 0.5).extend(0.8) * brightness));
        assert_eq!(demo.readout("steps-passed"), [4.0]);
        assert!(!demo.readouts_text().contains("log"));
    }
    // Drivers word their logs as they like, but all of them name the line, and the variable that does not fit.
    let mistakes = [("syntax", "6"), ("mismatch", "place"), ("uniform-name", "brigthness"), ("uniform-type", "0x0502")];
    for (passed, (mistake, word)) in (0..).zip(mistakes) {
        let picture = demo.set("mistake", mistake).render();
        assert_eq!(demo.readout("steps-passed"), [f64::from(passed)], "{mistake}");
        assert!(demo.readouts_text().contains(word), "{}", demo.readouts_text());
        let expected = |at| if passed < 2 { backdrop(at, demo.size) } else { Vec3::ZERO };
        assert_shows(&picture, ROUNDING, mistake, |at| square(at).map(|_| expected(at)));
    }
    assert_eq!(demo.object_count(), objects, "a failure leaves nothing behind");
}

#[test]
fn each_graph_follows_its_function() {
    let mut demo = Demo::open("01/glsl");
    demo.resize(720, 540);
    let orange = vec3(1.0, 0.7, 0.25);
    assert_near(demo.render().rgb(uvec2(252 + 54, 41 + 190)), vec3(0.15, 0.16, 0.19), ROUNDING, "a line of the grid");
    for (a, b, n, swizzle, paint, middle) in [
        (0.25, 0.8, 3.0, "rgb", orange, 0.5),
        (0.1, 0.6, 0.7, "bgr", orange.zyx(), 0.0),
        (0.4, 1.0, 2.0, "grb", orange.yxz(), 0.5),
        (0.0, 0.5, 5.0, "ggg", orange.yyy(), 0.5),
    ] {
        demo.set("a", a).set("b", b).set("n", n).set("swizzle", swizzle).set("integer-division", middle == 0.0);
        let picture = demo.render();
        for (graph, column) in (0..6).flat_map(|graph| [11, 40, 77, 120, 163, 200].map(|column| (graph, column))) {
            let curve = |x: f32| {
                let own = middle + 0.45 * x * (20.0 * x).sin();
                [f32::from(x >= a), smoothstep(a, b, x), a + (b - a) * x, (n * x).fract(), x.powf(n), own][graph]
            };
            // Each graph is 216 pixels square.
            let corner = uvec2(12 + 240 * (graph as u32 % 3), if graph < 3 { 311 } else { 41 });
            let (x, what) = ((column as f32 + 0.5) / 216.0, format!("graph {graph} at {column} with {swizzle}"));
            let y = curve(x);
            assert_near(picture.rgb(corner + uvec2(column, 10)), y.max(0.0) * paint, ROUNDING, &what);

            // Between the grid's lines, the area under the curve is tinted.
            for (row, height) in [(60, 0.1), (190, 0.91)] {
                if (y - height).abs() > 0.15 && (curve(x + 0.02) - curve(x - 0.02)).abs() < 0.1 {
                    let expected = vec3(0.05, 0.06, 0.09) + if y > height { 0.2 } else { 0.0 } * paint;
                    assert_near(picture.rgb(corner + uvec2(column, row)), expected, ROUNDING, &what);
                }
            }

            let is_line = |row: &u32| picture.rgb(corner + uvec2(column, *row)).abs_diff_eq(paint, 0.25);
            let rows: Vec<u32> = (27..216).filter(is_line).collect();
            if y > 0.0 && (curve(x + 0.01) - curve(x - 0.01)).abs() < 0.2 {
                let height = rows.iter().map(|&row| row as f32 + 0.5).sum::<f32>() / rows.len() as f32;
                assert!((height - 216.0 * (0.2 + 0.75 * y)).abs() < 1.5, "{what}: the line is at {height}");
            }
        }
    }
}

#[test]
fn the_shaders_vector_sums_are_right_and_are_drawn() {
    let mut demo = Demo::open("01/vectors");
    for (a, b) in [(vec2(0.5, 1.2), vec2(1.6, 0.4)), (vec2(-1.5, 0.3), vec2(0.2, -0.7)), (Vec2::ZERO, Vec2::ZERO)] {
        for normalize in [false, true] {
            let picture =
                demo.set_numbers("a", a.as_ref()).set_numbers("b", b.as_ref()).set("normalize", normalize).render();
            let n = if normalize { b.normalize_or_zero() } else { b };
            let (along, area) = (a.x * n.x + a.y * n.y, a.x * b.y - a.y * b.x);
            let reflected = 2.0 * along * n - a;
            assert_near(demo.floats("length"), [a.x.hypot(a.y)], 1e-4, "length");
            assert_near(demo.floats("normalized"), a.normalize_or_zero().extend(0.0), 1e-4, "normalized");
            assert_near(demo.floats("dot"), [along], 1e-4, "dot");
            assert_near(demo.floats("cross"), Vec3::Z * area, 1e-4, "cross");
            assert_near(demo.floats("reflected"), reflected.extend(0.0), 1e-4, "reflected");
            if normalize {
                let on_arrow = (vec2(300.0, 75.0) + 40.0 * 0.9 * reflected).as_uvec2();
                assert_near(picture.rgb(on_arrow), vec3(0.42, 0.87, 0.55), 0.3, "the green arrow");
            }
        }
    }
    demo.set("a", "1,1").set("b", "-1,0").render();
    demo.drag(vec2(262.0, 224.0), vec2(280.0, 265.0));
    assert_eq!([demo.numbers("a"), demo.numbers("b")], [[1.0, 1.0], [-0.5, 1.0]]);
}

#[test]
fn the_tile_lands_where_its_steps_take_it_in_each_order() {
    let mut demo = Demo::open("01/transforms");
    demo.resize(800, 600);
    for order in
        ["scale-rotate-translate", "translate-rotate-scale", "rotate-scale-translate", "scale-translate-rotate"]
    {
        let by = if order == "scale-rotate-translate" { vec2(2.5, -1.0) } else { vec2(1.0, -1.2) };
        let picture = demo.set("order", order).set_numbers("translate", by.as_ref()).render();
        let moved = |start: Vec2| {
            order.split('-').fold(start, |point, step| match step {
                "scale" => point * vec2(1.5, 2.0),
                "rotate" => Vec2::from_angle(30f32.to_radians()).rotate(point),
                _ => point + by,
            })
        };
        let shown = |on_tile: Vec2| picture.rgb((vec2(400.0, 375.0) + 75.0 * moved(on_tile)).as_uvec2());
        let blue = vec3(0.3, 0.56, 1.0);
        for corner in [vec2(-1.0, -1.0), vec2(1.0, -1.0), Vec2::ONE, vec2(-1.0, 1.0)] {
            assert_near(shown(0.5 + 0.4 * corner), blue, ROUNDING, order);
            assert!(!shown(0.5 + 0.53 * corner).abs_diff_eq(blue, 0.1), "{order}: beyond {corner}");
        }
        for (on_tile, white) in
            [(vec2(0.33, 0.2), 0.7), (vec2(0.7, 0.78), 0.7), (vec2(0.6, 0.5), 0.7), (vec2(0.6, 0.3), 0.0)]
        {
            assert_near(shown(on_tile), blue.lerp(Vec3::ONE, white), ROUNDING, "the F");
        }
        assert_near(demo.floats("point"), moved(Vec2::ONE).extend(0.0).extend(1.0), 1e-4, order);
        assert_near(
            demo.floats("direction"),
            (moved(Vec2::X) - moved(Vec2::ZERO)).extend(0.0).extend(0.0),
            1e-4,
            order,
        );
        demo.set("direction-as-point", true).render();
        assert_near(demo.floats("direction"), moved(Vec2::X).extend(0.0).extend(1.0), 1e-4, "the mistake");
        demo.set("direction-as-point", false);
    }
}

/// The point that a ray meets among the camera's boxes, and its colour.
fn see_boxes(ray: Ray) -> Option<(Vec3, Vec3)> {
    let boxes = [
        (vec3(-0.6, 0.5, 0.6), Vec3::ONE, vec3(1.0, 0.45, 0.35)),
        (vec3(0.9, 0.5, -0.6), Vec3::ONE, vec3(0.35, 0.85, 0.5)),
        (vec3(-0.7, 0.9, -1.7), vec3(1.0, 1.8, 1.0), vec3(0.35, 0.6, 1.0)),
        (vec3(0.0, -0.05, 0.0), vec3(5.0, 0.1, 5.0), vec3(0.55, 0.58, 0.66)),
    ];
    let (index, hit) =
        nearest(boxes.map(|(at, size, _)| ray.hit_cube(Mat4::from_translation(at) * Mat4::from_scale(size))))?;
    (hit.distance > 0.0).then(|| (hit.point, boxes[index].2 * hit.normal.abs().dot(vec3(0.65, 1.0, 0.82))))
}

#[test]
fn the_cameras_matrices_are_glams_and_both_views_show_what_they_say() {
    let mut demo = Demo::open("01/camera");
    demo.resize(800, 600);
    for (eye, kind, projection) in [
        (vec3(1.0, 1.8, 4.0), "perspective", perspective(42f32.to_radians(), 1.0, 1.0, 7.0)),
        (vec3(-3.0, 2.5, 2.0), "orthographic", orthographic(-1.7, 1.7, -1.7, 1.7, 1.0, 7.0)),
    ] {
        let picture = demo.set_numbers("eye", eye.as_ref()).set("projection", kind).render();
        let view = look_at_mat4(eye, vec3(0.0, 0.4, 0.0), Vec3::Y);
        assert_near(demo.floats::<16>("view"), view, 1e-5, "view");
        assert_near(demo.floats::<16>("projection"), projection, 1e-5, kind);

        let world = vec4(-0.1, 1.0, 1.1, 1.0);
        let device = (projection * view).project_point3(world.truncate());
        for (space, expected) in [("world", world), ("eye", view * world), ("clip", projection * view * world)] {
            assert_near(demo.floats(space), expected, 1e-4, space);
        }
        assert_near(demo.floats("device"), device, 1e-4, "device");
        assert_near(demo.floats("window"), (device + 1.0) * vec3(150.0, 150.0, 0.5), 0.01, "window");

        let is_in_view = |point: Vec3| {
            let clip: Vec4 = projection * view * point.extend(1.0);
            clip.truncate().abs().max_element() < clip.w
        };
        assert_shows(&picture, ROUNDING, "what it sees", |at| {
            let (point, color) = see_boxes(Ray::through(projection * view, in_viewport(at, [480, 270, 300, 300])?))?;
            is_in_view(point).then_some(color)
        });
        // The left view has the picture's shape. White lines are drawn over some of it.
        assert_shows(&picture, ROUNDING, "from outside", |at| {
            let ray = Ray::through(demo.camera().view_projection(), in_viewport(at, [0, 240, 480, 360])?);
            let (point, color) = see_boxes(ray)?;
            let is_under_line = [uvec2(0, 0), uvec2(2, 0), uvec2(0, 2), uvec2(2, 2), uvec2(1, 1)]
                .iter()
                .any(|step| picture.rgb(at + step - 1).min_element() > 0.7);
            (!is_under_line).then(|| color * if is_in_view(point) { 1.0 } else { 0.45 })
        });
    }
    demo.set("match-aspect", false).set("half-height", 2).render();
    assert_near(
        demo.floats::<16>("projection"),
        orthographic(-32.0 / 9.0, 32.0 / 9.0, -2.0, 2.0, 1.0, 7.0),
        1e-5,
        "wide",
    );
}
