//! Proofs of chapter 2.

use glam::{Mat4, UVec2, Vec2, Vec3, Vec3Swizzles, uvec2, vec2, vec3};

use crate::images::Image;
use crate::support::{Demo, ROUNDING, Ray, STEP, TexelsExt, ahead_at_depth, assert_near, hue, studio_light};
use crate::tracing::{assert_shows, in_viewport, nearest, sphere_triangles};

#[test]
fn points_are_as_wide_as_the_shader_or_gl_point_size_says() {
    let mut demo = Demo::open("02/point-size");
    demo.set("count", 1).set("look", "point-coord").set("size", 30).set("fixed-size", 7);
    let first_vertex = vec3(0.0, 0.0, -1.05);
    for distance in [3.0, 7.0] {
        let camera = demo.set("camera-distance", distance).camera();
        let clip_z = (camera.view_projection() * first_vertex.extend(1.0)).z;
        let cases = [
            ("distance", true, 30.0 * 4.0 / camera.eye.distance(first_vertex)),
            ("clip-z", true, 30.0 * clip_z / 4.0),
            ("distance", false, 7.0),
        ];
        for (from, enabled, width) in cases {
            let picture = demo.set("size-from", from).set("program-point-size", enabled).render();
            let width = f32::min(width, demo.floats::<2>("size-range")[1]);
            // The backdrop has some blue everywhere.
            let covered = || picture.pixels().into_iter().filter(|&at| picture.rgb(at).z == 0.0);
            let (low, high) = (covered().reduce(UVec2::min).unwrap(), covered().reduce(UVec2::max).unwrap());
            assert_near((high - low + 1).as_vec2(), Vec2::splat(width), 0.99, from);
            assert_near(((low + high) / 2).as_vec2(), demo.pixel_of(first_vertex).as_vec2(), 1.0, "centre");
            assert_near(picture.rgb(low).xy(), Vec2::Y, 1.01 / width, "gl_PointCoord at the bottom left");
            assert_near(picture.rgb(high).xy(), Vec2::X, 1.01 / width, "gl_PointCoord at the top right");
        }
    }
}

#[test]
fn vertex_id_counts_in_array_draws_and_is_the_index_in_indexed_ones() {
    let mut demo = Demo::open("02/vertex-id");
    for (skip, base) in [(0, 0), (2, 0), (1, 7)] {
        demo.set("skip", skip).set("base-vertex", base > 0).render();
        let indices = (skip..6).flat_map(|triangle| [0, triangle + 1, (triangle + 1) % 6 + 1]);
        assert_eq!(demo.readout("array-ids"), (3 * skip..18).map(f64::from).collect::<Vec<_>>());
        assert_eq!(demo.readout("indexed-ids"), indices.map(|index| f64::from(index + base)).collect::<Vec<_>>());
    }
}

#[test]
fn frag_coord_splits_at_the_exact_column_and_counts_from_the_bottom() {
    let mut demo = Demo::open("02/frag-coord");
    let wall = studio_light(vec3(0.17, 0.20, 0.28), Vec3::Z);
    for column in [0, 1, 133, 399, 400] {
        let picture = demo.set("split", column as f32 / 400.0).render();
        for x in 0..400 {
            assert_eq!(picture.rgb(uvec2(x, 2)).abs_diff_eq(wall, ROUNDING), x < column, "column {x} of {column}");
        }
    }
    demo.drag(vec2(10.0, 10.0), vec2(77.0, 50.0));
    for (origin, y) in [("lower-left", 5.5), ("upper-left", 294.5)] {
        let color = demo.set("origin", origin).render().rgb(uvec2(390, 5));
        assert_near(color.xy() / color.z * 0.6, vec2(390.5 / 400.0, y / 300.0), 0.02, origin);
    }
    assert_eq!(demo.readout("column"), [77.0]);
}

#[test]
fn box_is_wood_outside_and_a_grid_inside_unless_culled_or_reversed() {
    let (wood, grid) = (Image::asset("textures/crate.png"), Image::asset("textures/grid.png"));
    let mut demo = Demo::open("02/front-facing");
    demo.resize(800, 600).set("camera-yaw", 0).set("camera-pitch", 45);
    let toward_eye = demo.camera().view.transform_vector3(Vec3::Z);
    // In the plain part of a cell of the grid, on the near wall and on the far one.
    let uv = vec2(0.39, 0.89);
    let (near, far) = (demo.pixel_of((uv - 0.5).extend(0.5)), demo.pixel_of((uv - 0.5).extend(-0.5)));
    let mirrored = vec2(1.0 - uv.x, uv.y);
    let depth_at = |demo: &Demo, at| demo.target("picture-depth").at(at).x;

    let picture = demo.render();
    assert_near(picture.rgb(near), studio_light(wood.nearest(uv), toward_eye), 0.04, "outside");
    assert_near(picture.rgb(far), studio_light(grid.nearest(uv), toward_eye), 0.04, "inside");
    assert_shows(&picture, 0.04, "all of the far wall", |at| {
        let uv = Some(demo.on_plane(at, -0.5).xy() + 0.5)
            .filter(|uv| (0.1..0.9).contains(&uv.x) && (0.3..0.98).contains(&uv.y))?;
        let is_even = [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y, Vec2::ONE, -Vec2::ONE]
            .iter()
            .all(|step| grid.nearest(uv + 0.008 * step) == grid.nearest(uv));
        is_even.then(|| studio_light(grid.nearest(uv), toward_eye))
    });
    let near_depth = depth_at(&demo, near);

    assert_eq!(demo.set("cull", "back").render().at(near), picture.at(near));
    assert_eq!(depth_at(&demo, far), 1.0);
    assert_eq!(demo.set("cull", "front").render().at(far), picture.at(far));
    assert!(depth_at(&demo, near) > near_depth);

    let reversed = demo.set("cull", "none").set("front-face", "cw").render();
    assert_near(reversed.rgb(far), studio_light(wood.nearest(mirrored), -toward_eye), 0.04, "wood inside");
    let cured = demo.set("mirror", true).render();
    assert_near(cured.rgb(near), studio_light(wood.nearest(mirrored), toward_eye), 0.04, "mirrored and clockwise");
}

/// The nearest hit on the molecule, with every radius larger by `grow`.
fn hit_molecule(ray: Ray, grow: f32) -> Option<Vec3> {
    let hits = (0..12).filter_map(|atom| {
        let (distance, radius) = if atom < 6 { (1.0, 0.72) } else { (1.75, 0.48) };
        let place = Vec2::from_angle((60.0 * atom as f32).to_radians()) * distance;
        ray.hit_sphere(vec3(place.x, 0.0, place.y), radius + grow)
    });
    hits.min_by(|a, b| a.distance(ray.origin).total_cmp(&b.distance(ray.origin)))
}

#[test]
fn impostors_have_the_depth_of_true_spheres_unless_the_write_is_dropped() {
    let mut demo = Demo::open("02/frag-depth");
    demo.resize(160, 120);
    for (depth, is_true) in
        [("any", true), ("greater", true), ("less", true), ("unchanged", false), ("early-tests", false)]
    {
        demo.set("depth", depth).render();
        let (depths, matrix) = (demo.target("picture-depth"), demo.camera().view_projection());
        let depth_of = |hit: Option<Vec3>| hit.map_or(1.0, |hit| matrix.project_point3(hit).z * 0.5 + 0.5);
        let is_wrong = |pixel: &UVec2| {
            // Between spheres a hair larger and a hair smaller, which settles the pixels on an outline.
            let [nearest, farthest] = [0.002, -0.002].map(|grow| depth_of(hit_molecule(demo.ray(*pixel), grow)));
            !(nearest - 1e-6..=farthest + 1e-6).contains(&depths.at(*pixel).x)
        };
        let wrong = depths.pixels().into_iter().filter(is_wrong).count();
        assert!(if is_true { wrong == 0 } else { wrong > 4000 }, "{depth}: {wrong} pixels differ");
    }
}

#[test]
fn blocks_match_by_block_name_and_members_but_not_by_instance_name() {
    let mut demo = Demo::open("02/interface-blocks");
    let matching = demo.render();
    let color = matching.rgb(demo.pixel_of(vec3(0.0, 0.45, 0.8)));
    assert!(color.x > 0.5 && color.x > 1.5 * color.y, "the vertex shader's pink arrives: {color}");
    assert!(demo.set("mismatch", "instance-name").render() == matching);
    assert_eq!(demo.readout("linked"), [1.0]);
    for mismatch in ["block-name", "member-type"] {
        demo.set("mismatch", mismatch).render();
        assert_eq!(demo.readout("linked"), [0.0], "{mismatch}");
        assert!(demo.readouts_text().contains("link-log"));
    }
}

#[test]
fn points_are_painted_as_balls_or_squares_and_the_nearest_wins() {
    let mut demo = Demo::open("02/point-size");
    demo.set("size", 40).set_time(2.0);
    let (camera, turn) = (demo.camera(), Mat4::from_rotation_y(0.3));
    // The ring's vertices from the nearest on, each with its pixel, half its width and its paint.
    let mut points: Vec<(f32, Vec2, f32, Vec3)> = (0..37 * 13)
        .map(|vertex| {
            let (u, v) = ((vertex % 37) as f32 / 36.0, (vertex / 37) as f32 / 12.0);
            let (around, tube) =
                (Vec2::from_angle(u * std::f32::consts::TAU), -0.45 * Vec2::from_angle(v * std::f32::consts::TAU));
            let point = turn.transform_point3(vec3(-around.y, 0.0, -around.x) * (1.5 + tube.x) + Vec3::Y * tube.y);
            let device = camera.view_projection().project_point3(point);
            (
                device.z,
                (device.xy() + 1.0) * vec2(200.0, 150.0),
                80.0 / camera.eye.distance(point),
                hue(u).lerp(Vec3::ONE, 0.3),
            )
        })
        .collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    for look in ["ball", "square"] {
        assert_shows(&demo.set("look", look).render(), 0.04, look, |at| {
            points.iter().find_map(|&(_, centre, half, paint)| match (at.as_vec2() + 0.5 - centre) / half {
                place if look == "square" => (place.abs().max_element() < 1.0).then_some(paint),
                place => (place.length() < 1.0)
                    .then(|| studio_light(paint, place.extend((1.0 - place.length_squared()).sqrt()))),
            })
        });
    }
}

#[test]
fn each_corner_of_the_hexagons_has_the_colour_of_its_id() {
    let mut demo = Demo::open("02/vertex-id");
    let picture = demo.render();
    let corner = |index: u32| Vec2::from_angle((30.0 + 60.0 * index as f32).to_radians()) * 0.96;
    for (left, is_indexed) in [(0, false), (200, true)] {
        assert_shows(&picture, 2.0 * STEP, "a hexagon", |at| {
            let point = in_viewport(at, [left, 50, 200, 200])?;
            (0..6).find_map(|triangle| {
                let [b, c] =
                    (glam::Mat2::from_cols(corner(triangle + 1), corner(triangle + 2)).inverse() * point).into();
                let ids = if is_indexed {
                    [0, triangle + 1, (triangle + 1) % 6 + 1]
                } else {
                    [0, 1, 2].map(|it| 3 * triangle + it)
                };
                let paints = ids.map(|id| hue(id as f32 / 7.0).lerp(Vec3::ONE, 0.35));
                (b > 0.0 && c > 0.0 && b + c < 1.0).then(|| paints[0] * (1.0 - b - c) + paints[1] * b + paints[2] * c)
            })
        });
    }
}

#[test]
fn the_ring_is_lit_on_the_left_and_checked_by_pixel_on_the_right() {
    let mut demo = Demo::open("02/frag-coord");
    let ring = Mat4::from_rotation_z(0.35) * Mat4::from_rotation_x(0.9);
    assert_shows(&demo.render(), 4.0 * STEP, "the picture", |at| {
        let hit = demo.ray(at).hit_ring(ring, 0.62, 0.27);
        let lit = hit.map_or(studio_light(vec3(0.17, 0.20, 0.28), Vec3::Z), |hit| {
            studio_light(vec3(0.85, 0.8, 0.72), hit.normal)
        });
        let checker = if (at / 20).element_sum().is_multiple_of(2) { 1.0 } else { 0.85 };
        let place = ((at.as_vec2() + 0.5) / vec2(400.0, 300.0)).extend(0.6);
        Some(if at.x < 200 { lit } else { (place * checker * (0.3 + lit.y)).min(Vec3::ONE) })
    });
}

#[test]
fn impostors_are_lit_as_spheres_on_squares_that_just_hold_them() {
    let mut demo = Demo::open("02/frag-depth");
    let paint = |atom: usize| if atom < 6 { vec3(0.25, 0.55, 0.95) } else { Vec3::splat(0.96) };
    let centre = |atom: usize| {
        glam::Quat::from_rotation_y((-60.0 * atom as f32).to_radians()) * Vec3::X * if atom < 6 { 1.0 } else { 1.75 }
    };
    let radius = |atom: usize| if atom < 6 { 0.72 } else { 0.48 };
    assert_shows(&demo.render(), 2.0 * STEP, "the atoms", |at| {
        let model = |atom| Mat4::from_translation(centre(atom)) * Mat4::from_scale(Vec3::splat(radius(atom)));
        let ray = demo.ray(at);
        let hit = nearest((0..12).map(|atom| ray.hit_ball(model(atom))));
        Some(hit.map_or(crate::support::backdrop(at, demo.size), |(atom, hit)| demo.studio(paint(atom), hit.normal)))
    });
    let picture =
        demo.set("show-squares", true).set("radius", 0.3).set("camera-pitch", 0).set("camera-yaw", 90).render();
    for (reach, is_covered) in [(0.85, true), (1.15, false)] {
        let at = demo.pixel_of(centre(6) + vec3(0.0, 1.0, 1.0) * 0.144 * reach);
        assert_eq!(picture.rgb(at).abs_diff_eq(0.4 * paint(6), ROUNDING), is_covered, "{reach}");
    }
    // A corner keeps the depth of its square, which stands where its promise holds.
    for (promise, behind) in [("any", 0.0), ("greater", -0.144), ("less", 0.144)] {
        demo.set("depth", promise).render();
        let depth = demo.target("picture-depth").at(demo.pixel_of(centre(6) + vec3(0.0, 0.122, 0.122))).x;
        assert!((ahead_at_depth(depth) - demo.ahead(centre(6)) - behind).abs() < 0.03, "{promise}");
    }
}

#[test]
fn each_facet_has_the_mean_of_its_corners_paints_and_its_own_normal() {
    let mut demo = Demo::open("02/interface-blocks");
    let triangles = sphere_triangles(12, 7);
    assert_shows(&demo.render(), 2.0 * STEP, "the gem", |at| {
        let ray = Some(demo.ray(at)).filter(|ray| ray.hit_sphere(Vec3::ZERO, 1.0).is_some())?;
        triangles.iter().find_map(|corners| {
            let [a, b, c] = corners.map(|corner| corner.rotate_z(0.3));
            ray.weights_on([a, b, c])?;
            let paint =
                corners.iter().map(|corner| hue(0.78 + 0.28 * corner.y).lerp(Vec3::ONE, 0.3)).sum::<Vec3>() / 3.0;
            Some(demo.studio(paint, (b - a).cross(c - a)))
        })
    });
}
