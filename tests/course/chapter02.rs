//! Proofs of chapter 2.

use glam::{UVec2, Vec2, Vec3, Vec3Swizzles, uvec2, vec2, vec3};

use crate::images::Image;
use crate::support::{Demo, Ray, STEP, TexelsExt, assert_near, studio_light};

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
            assert_eq!(picture.rgb(uvec2(x, 2)).abs_diff_eq(wall, STEP), x < column, "column {x} of {column}");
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
