//! Proofs of chapter 3.

use glam::camera::rh::view::look_at_mat4;
use glam::{Mat4, Quat, UVec2, Vec3, Vec3Swizzles, uvec2, vec3};

use crate::support::{Demo, Ray, STEP, TexelsExt};
use crate::tracing::{assert_shows, in_viewport, nearest};

fn values_of_the_block(count: i32) -> Vec<f64> {
    let matrix = (10..26).map(f64::from);
    [0.5, 1.25, 2.25, 3.25].into_iter().chain(matrix).chain([7.5, 8.5, 9.5, 1.0, count.into()]).collect()
}

#[test]
fn offsets_follow_the_rules_and_the_shader_sees_every_value() {
    let mut demo = Demo::open("03/std140-layout");
    let layouts = [
        ("std140", Some([0, 16, 32, 96, 144, 148])),
        ("std430", Some([0, 16, 32, 96, 108, 112])),
        ("shared", None),
        ("packed", None),
    ];
    for (layout, offsets) in layouts {
        for count in [42, -7] {
            demo.set("layout", layout).set("count", count).render();
            assert_eq!(demo.readout("seen"), values_of_the_block(count), "{layout}");
        }
        if let Some(offsets) = offsets {
            assert_eq!(demo.readout("offsets"), offsets.map(f64::from), "{layout}");
        }
    }
    assert!(demo.readout("max-vertex-uniform-components")[0] >= 1024.0);
}

#[test]
fn one_member_is_updated_by_a_write_of_four_bytes() {
    let mut demo = Demo::open("03/std140-layout");
    demo.render();
    let mut expected = demo.buffer("example").unwrap();
    expected[148 / 4] = 9;
    let calls = demo.set("count", 9).calls().unwrap();
    assert_eq!(demo.buffer("example").unwrap(), expected);
    assert_eq!(calls.matches("glNamedBufferSubData").count(), 1, "{calls}");
    assert!(!calls.contains("glNamedBufferStorage"), "{calls}");
}

#[test]
fn without_padding_the_shader_finds_the_matrix_in_the_vector() {
    let mut demo = Demo::open("03/std140-layout");
    demo.set("forget-padding", true).render();
    assert_eq!(demo.readout("seen")[..5], [0.5, 10.0, 11.0, 12.0, 14.0]);
}

/// Which of the four cubes have their front face where this view puts it.
fn cubes_in_place(demo: &mut Demo, view: glam::Mat4) -> [bool; 4] {
    demo.render();
    let (depths, matrix) = (demo.target("picture-depth"), demo.camera().projection * view);
    [(-0.9, 0.85), (0.9, 0.85), (-0.9, -0.85), (0.9, -0.85)].map(|(x, y)| {
        let expected = matrix.project_point3(vec3(x, y, 0.5)) * 0.5 + 0.5;
        (depths.at((expected.xy() * demo.size.as_vec2()).as_uvec2()).x - expected.z).abs() < 3e-5
    })
}

#[test]
fn one_block_moves_all_four_cubes() {
    let mut demo = Demo::open("03/shared-block");
    for yaw in [24, -35] {
        let view = demo.set("camera-yaw", yaw).camera().view;
        assert_eq!(cubes_in_place(&mut demo, view), [true; 4]);
    }
    let second_view = look_at_mat4(vec3(-5.0, -3.0, 7.0), Vec3::ZERO, Vec3::Y);
    assert_eq!(cubes_in_place(&mut demo, second_view), [false; 4]);
    assert_eq!(cubes_in_place(demo.set("binding", "range"), second_view), [true; 4]);
    assert_eq!(cubes_in_place(demo.set("connect-blocks", false), second_view), [false, false, true, true]);
    // Reading a point with no buffer may crash, on another driver than this.
    crate::support::assert_calls_in_order(&demo.calls().unwrap(), &["glBindBufferBase zeros", "glDrawElements"]);
}

#[test]
fn row_major_gives_the_same_picture_unless_the_upload_is_mismatched() {
    let mut demo = Demo::open("03/row-major");
    let spheres = |demo: &mut Demo| {
        let (picture, depths) = (demo.render(), demo.target("picture-depth"));
        [0, 200].map(|left| {
            let half = crate::images::coordinates(uvec2(200, 300)).filter(|at| depths.at(at + uvec2(left, 0)).x < 1.0);
            half.map(|at| (at, picture.rgb(at + uvec2(left, 0)))).collect::<Vec<(UVec2, Vec3)>>()
        })
    };
    let alike = |a: &[(UVec2, Vec3)], b: &[(UVec2, Vec3)]| {
        let b: std::collections::HashMap<_, _> = b.iter().copied().collect();
        let same = a.iter().filter(|(at, color)| b.get(at).is_some_and(|other| other.abs_diff_eq(*color, 0.02)));
        same.count() as f32 > 0.995 * a.len().max(b.len()) as f32
    };
    let [by_columns, by_rows] = spheres(&mut demo);
    assert!(alike(&by_columns, &by_rows));

    // Each half is 200 wide and shows what the whole picture's 400 would.
    let centre = by_rows.iter().map(|(at, _)| at.as_vec2() + 0.5).sum::<glam::Vec2>() / by_rows.len() as f32;
    let expected = (demo.pixel_of(vec3(0.05, 0.45, 0.2)).as_vec2() - glam::vec2(200.0, 150.0)) / 2.0;
    assert!(centre.distance(expected + glam::vec2(100.0, 150.0)) < 3.0, "the translation arrives: {centre}");

    for (upload, right_sides) in [("columns", [true, false]), ("rows", [false, true])] {
        assert_eq!(spheres(demo.set("upload", upload)).map(|side| alike(&side, &by_columns)), right_sides, "{upload}");
    }
}

#[test]
fn each_of_the_four_programs_paints_its_own_pattern() {
    let mut demo = Demo::open("03/shared-block");
    let places = [vec3(-0.9, 0.85, 0.0), vec3(0.9, 0.85, 0.0), vec3(-0.9, -0.85, 0.0), vec3(0.9, -0.85, 0.0)];
    let paints = [vec3(1.0, 0.36, 0.3), vec3(0.3, 0.85, 0.45), vec3(0.3, 0.56, 1.0), vec3(1.0, 0.72, 0.15)];
    let picture = demo.resize(600, 450).render();
    for wanted in 0..4 {
        assert_shows(&picture, 2.0 * STEP, "a cube", |at| {
            let ray = demo.ray(at);
            let (cube, hit) = nearest(places.map(|place| ray.hit_cube(Mat4::from_translation(place))))?;
            let (uv, waves) = (hit.cube_uv(), (4.0 * std::f32::consts::PI * hit.cube_uv()).map(f32::sin));
            let dots = 6.0 * (0.28 - ((3.0 * uv).fract() - 0.5).length());
            let pattern =
                [(19.0 * (uv.x + uv.y)).sin(), dots, waves.x * waves.y, (36.0 * (uv - 0.5).length()).cos()][cube];
            let paint = paints[cube].lerp(Vec3::ONE, if pattern > 0.0 { 0.55 } else { 0.0 });
            (cube == wanted && pattern.abs() > 0.7).then(|| demo.studio(paint, hit.normal))
        });
    }
}

#[test]
fn both_blocks_reach_both_striped_balls() {
    let mut demo = Demo::open("03/row-major");
    let picture = demo.resize(800, 600).set("camera-yaw", 15).render();
    let turn = Quat::from_rotation_z(-0.4) * Quat::from_rotation_x(0.7);
    let model = Mat4::from_scale_rotation_translation(Vec3::splat(0.76), turn, vec3(0.05, 0.45, 0.2));
    for (left, on_cap) in [(0, false), (400, false), (0, true)] {
        assert_shows(&picture, 4.0 * STEP, "a ball", |at| {
            let device = in_viewport(at, [left, 0, 400, 600])? * glam::vec2(1.0, 2.0);
            let hit = Ray::through(demo.camera().view_projection(), device).hit_ball(model)?;
            let wave = (6.0 * hit.local.x.atan2(hit.local.z)).sin();
            let paint = if wave > 0.0 || hit.local.y.abs() > 0.976 { Vec3::splat(0.97) } else { vec3(1.0, 0.36, 0.3) };
            (wave.abs() > 0.3 && on_cap == (hit.local.y > 0.98)).then(|| demo.studio(paint, hit.normal))
        });
    }
}
