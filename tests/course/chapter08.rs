//! Proofs of chapter 8.

use gl_playground::{Button, Texels};
use glam::{Mat2, Mat3, UVec2, Vec2, Vec2Swizzles, Vec3, Vec3Swizzles, Vec4, Vec4Swizzles, uvec2, vec2, vec4};

use crate::images::{Image, awkward_images, coordinates};
use crate::support::{Demo, ROUNDING, STEP, TexelsExt, assert_near};

const ANCHORS: [&str; 4] = ["bottom-left", "bottom-right", "top-right", "top-left"];
const UNIT_SQUARE: [Vec2; 4] = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y];
const FITS: [&str; 3] = ["affine", "similarity", "rigid"];

fn set_anchors(demo: &mut Demo, anchors: [Vec2; 4]) {
    for (name, anchor) in ANCHORS.into_iter().zip(anchors) {
        demo.set_numbers(name, &anchor.to_array());
    }
}

/// Where in `Image::ramp` a pixel came from.
fn origin_of(result: &Texels, at: UVec2) -> Vec2 {
    result.rgb(at).xy() * 255.0 + 0.5
}

/// Takes the three axes and (1, 1, 1) to the four points.
fn projective_basis([a, b, c, d]: [Vec2; 4]) -> Mat3 {
    let triangle = Mat3::from_cols(a.extend(1.0), b.extend(1.0), c.extend(1.0));
    triangle * Mat3::from_diagonal(triangle.inverse() * d.extend(1.0))
}

#[test]
fn the_image_lies_between_its_anchors_by_a_homography_or_by_two_affine_maps() {
    let image = Image::ramp(uvec2(250, 200));
    let size = image.size.as_vec2();
    let anchors = [vec2(0.1, 0.05), vec2(0.95, 0.2), vec2(0.7, 0.75), vec2(0.05, 0.9)];
    let homography = projective_basis(UNIT_SQUARE) * projective_basis(anchors).inverse();
    let affine = |corners: [usize; 3]| {
        let triangle = |points: [Vec2; 4]| Mat3::from_cols_array_2d(&corners.map(|it| points[it].extend(1.0).into()));
        triangle(UNIT_SQUARE) * triangle(anchors).inverse()
    };
    let mut demo = Demo::open("08/quad-warp");
    set_anchors(&mut demo, anchors);
    for (mapping, [lower, upper]) in
        [("projective", [homography; 2]), ("triangles", [affine([0, 1, 2]), affine([0, 2, 3])])]
    {
        let result = demo.set("mapping", mapping).process(&image);
        for at in coordinates(image.size) {
            let place = (at.as_vec2() + 0.5) / size;
            let is_upper = (anchors[2] - anchors[0]).perp_dot(place - anchors[0]) > 0.0;
            let uv: Vec3 = if is_upper { upper } else { lower } * place.extend(1.0);
            let uv = uv.xy() / uv.z;
            let inside = uv.min(1.0 - uv).min_element();
            assert!(inside.abs() < 1e-3 || (inside > 0.0) == (result.at(at).w == 1.0), "{mapping}: outline at {at}");
            if inside > 0.01 {
                assert_near(origin_of(&result, at), uv * size, 2.5, mapping);
            }
        }
    }
}

#[test]
fn anchors_in_the_corners_and_unmoved_points_give_the_image_back() {
    let assert_identity = |demo: &mut Demo, image: &Image| {
        let result = demo.process(image);
        for at in image.probes() {
            assert_near(result.at(at), image.at(at), ROUNDING, &format!("{at} of {}", image.size));
        }
    };
    let mut demo = Demo::open("08/quad-warp");
    set_anchors(&mut demo, UNIT_SQUARE);
    awkward_images().for_each(|image| assert_identity(&mut demo, &image));

    demo.switch_to("08/moving-least-squares").unwrap();
    let mut random = fastrand::Rng::with_seed(5);
    for (image, fit) in awkward_images().zip(FITS.into_iter().cycle()) {
        let points: Vec<Vec4> = (0..random.usize(..7)).map(|_| vec2(random.f32(), random.f32()).xyxy()).collect();
        demo.set("fit", fit).set_numbers("points", bytemuck::cast_slice(&points));
        assert_identity(&mut demo, &image);
    }
}

#[test]
fn a_drag_moves_the_anchor_under_the_pointer_at_any_pan_and_zoom() {
    let image = Image::noise(uvec2(60, 90), 1);
    let mut demo = Demo::open("08/quad-warp");
    for (zoom, pan, scale_factor) in [(1.0, "0,0", 1), (3.0, "0.12,0.1", 1), (2.0, "0.1,0.2", 2)] {
        demo.reset();
        demo.resize(400 * scale_factor, 300 * scale_factor).set("zoom", zoom).set("pan", pan).process(&image);
        let before = ANCHORS.map(|name| demo.numbers(name));
        let (from, to) = (demo.showing(Vec2::from_slice(&before[2]), &image), demo.showing(vec2(0.5, 0.6), &image));
        demo.drag(from, to);
        assert_near(Vec2::from_slice(&demo.numbers("top-right")), vec2(0.5, 0.6), 1e-4, "dragged");
        assert!([0, 1, 3].into_iter().all(|other| demo.numbers(ANCHORS[other]) == before[other]));
        assert_near(
            demo.render().rgb(to.as_uvec2()),
            Vec3::new(1.0, 0.8, 0.25),
            ROUNDING,
            "its disc is under the pointer",
        );
    }
}

/// The textbook formulas, in two passes over the points.
fn moving_least_squares(points: &[Vec4], size: Vec2, v: Vec2, fit: &str, alpha: f32) -> Vec2 {
    let terms = points.iter().map(|point| {
        let (p, q) = (point.xy() * size, point.zw() * size);
        (q.distance_squared(v).max(1e-4).powf(-alpha), p, q)
    });
    let total: f32 = terms.clone().map(|(w, ..)| w).sum();
    let p_star = terms.clone().map(|(w, p, _)| w * p).sum::<Vec2>() / total;
    let q_star = terms.clone().map(|(w, _, q)| w * q).sum::<Vec2>() / total;
    let terms = terms.map(|(w, p, q)| (w, p - p_star, q - q_star));
    let outer = |a: Vec2, b: Vec2| Mat2::from_cols(a * b.x, a * b.y);
    let turn: Vec2 = terms.clone().map(|(w, p, q)| w * Vec2::new(q.dot(p), q.perp_dot(p))).sum();
    let moved = match fit {
        "rigid" => turn.normalize().rotate(v - q_star),
        "similarity" => turn.rotate(v - q_star) / terms.map(|(w, _, q)| w * q.length_squared()).sum::<f32>(),
        _ => {
            let qq: Mat2 = terms.clone().map(|(w, _, q)| outer(q, q) * w).sum();
            terms.map(|(w, p, q)| outer(p, q) * w).sum::<Mat2>() * qq.inverse() * (v - q_star)
        }
    };
    p_star + moved
}

/// Points given in pixels' centres.
fn set_points(demo: &mut Demo, size: UVec2, pixels: &[[u32; 4]]) -> Vec<Vec4> {
    let to_place = |pixels: &[u32; 4]| (glam::UVec4::from(*pixels).as_vec4() + 0.5) / size.as_vec2().extend(0.0).xyxy();
    let points: Vec<Vec4> = pixels.iter().map(to_place).collect();
    demo.set_numbers("points", bytemuck::cast_slice(&points));
    points
}

#[test]
fn each_fit_matches_the_cpu_and_lands_each_source_point_on_its_handle() {
    let image = Image::ramp(uvec2(255, 140));
    let size = image.size.as_vec2();
    let pixels = [[30, 20, 40, 30], [200, 25, 220, 15], [128, 70, 110, 90], [60, 120, 50, 110], [230, 110, 215, 125]];
    let mut demo = Demo::open("08/moving-least-squares");
    let points = set_points(&mut demo, image.size, &pixels);
    for (fit, alpha) in FITS.into_iter().flat_map(|fit| [0.5, 1.0, 2.0].map(|alpha| (fit, alpha))) {
        let result = demo.set("fit", fit).set("alpha", alpha).process(&image);
        for [x, y, handle_x, handle_y] in pixels {
            assert_near(result.get(handle_x, handle_y), image.at(uvec2(x, y)), ROUNDING, fit);
        }
        for at in image.probes() {
            let expected = moving_least_squares(&points, size, at.as_vec2() + 0.5, fit, alpha);
            assert_near(origin_of(&result, at), expected.clamp(Vec2::splat(0.5), size - 0.5), 1.3, fit);
        }
    }
}

#[test]
fn few_collinear_or_coincident_points_give_no_nan() {
    // All are shifted alike, so the only sound answer is that shift, at every pixel.
    let image = Image::ramp(uvec2(120, 90));
    let handles: [&[[u32; 2]]; 5] = [
        &[[40, 40]],
        &[[20, 30], [90, 60]],
        &[[20, 20], [50, 40], [80, 60]],
        &[[20, 45], [50, 45], [51, 45], [100, 45]],
        &[[60, 50], [60, 50], [60, 50]],
    ];
    let mut demo = Demo::open("08/moving-least-squares");
    for (handles, fit) in handles.into_iter().flat_map(|handles| FITS.map(|fit| (handles, fit))) {
        set_points(&mut demo, image.size, &handles.iter().map(|&[x, y]| [x + 7, y + 4, x, y]).collect::<Vec<_>>());
        for alpha in [1, 2] {
            let result = demo.set("fit", fit).set("alpha", alpha).process(&image);
            for at in coordinates(image.size) {
                let expected = image.clamped((at + uvec2(7, 4)).as_ivec2());
                assert_near(result.at(at), expected, ROUNDING, &format!("{fit} with {handles:?} at {at}"));
            }
        }
    }
}

#[test]
fn control_points_are_added_dragged_and_removed_under_pan_and_zoom() {
    let image = Image::noise(uvec2(80, 50), 1);
    let mut demo = Demo::open("08/moving-least-squares");
    demo.set("points", "").set("zoom", 2).set("pan", "-0.1,0.1").process(&image);
    let [first, second, moved] =
        [vec2(0.3, 0.5), vec2(0.5, 0.7), vec2(0.55, 0.45)].map(|place| demo.showing(place, &image));
    demo.click(Button::Left, first);
    demo.click(Button::Left, second);
    demo.drag(second, moved);
    demo.click(Button::Right, first);
    assert_eq!(demo.numbers("points").len(), 4);
    let point = Vec4::from_slice(&demo.numbers("points"));
    assert_near(point, vec4(0.5, 0.7, 0.55, 0.45), 1e-4, "source and handle");
    assert_near(
        demo.render().rgb(moved.as_uvec2()),
        Vec3::new(1.0, 0.8, 0.3),
        ROUNDING,
        "its disc is under the pointer",
    );
}

#[test]
fn the_wireframe_its_grid_and_the_round_anchors_lie_over_the_image() {
    let image = Image::from_fn(uvec2(400, 300), |_| [0, 0, 102, 255]);
    let mut demo = Demo::open("08/quad-warp");
    // A rectangle with its edges on pixels' centres, whose grid has cells of 30 pixels.
    let [low, high] = [vec2(20.5, 20.5), vec2(200.5, 200.5)].map(|pixel| pixel / vec2(400.0, 300.0));
    set_anchors(&mut demo, [low, vec2(high.x, low.y), high, vec2(low.x, high.y)]);
    demo.process(&image);
    let picture = demo.target("picture");
    let (blue, gold) = (Vec3::Z * 0.4, Vec3::new(1.0, 0.8, 0.25));
    for (x, y, expected) in [
        (95, 35, blue),
        (80, 35, blue.lerp(Vec3::ONE, 0.6)),
        (95, 50, blue.lerp(Vec3::ONE, 0.6)),
        (95, 20, Vec3::ONE),
        (95, 95, Vec3::ONE),
        (202, 21, gold),
        (203, 23, Vec3::splat(0.08)),
        (196, 24, blue),
    ] {
        assert_near(picture.rgb(uvec2(x, y)), expected, 3.0 * STEP, &format!("({x}, {y})"));
    }
    let bare = demo.set("overlay", false).render();
    assert_near(bare.rgb(uvec2(80, 35)), blue.lerp(Vec3::ONE, 0.6), 3.0 * STEP, "the grid alone");
    demo.set("bottom-left", "0.3,0.3").render();
    assert_eq!(demo.target("result").get(25, 25), Vec4::ZERO, "where the image was before");
}

#[test]
fn the_grid_is_drawn_on_the_source_and_moves_with_it() {
    let image = Image::from_fn(uvec2(480, 100), |_| [0, 0, 0, 255]);
    let mut demo = Demo::open("08/moving-least-squares");
    set_points(demo.set("grid", 0.8), image.size, &[[47, 44, 40, 40]]);
    crate::tracing::assert_shows(&demo.process(&image), 2.0 * STEP, "the grid", |at| {
        let cell = (at.as_vec2() + vec2(7.5, 4.5)) / 20.0;
        Some(Vec3::splat(
            0.8 * (1.0 - crate::support::smoothstep(0.01, 0.04, (cell - cell.round()).abs().min_element())),
        ))
    });
}
