//! Proofs of chapter 7.

use gl_playground::{InputKind, Texels};
use glam::{UVec2, Vec2, Vec3, vec3};

use crate::images::Image;
use crate::support::{Demo, STEP, TexelsExt, assert_near, backdrop, smoothstep};
use crate::tracing::assert_shows;

#[test]
fn each_triangle_generates_its_lines() {
    let mut demo = Demo::open("07/normal-lines");
    let triangles = 24.0 * 10.0 * 2.0;
    for (normals, lines_each) in [("face", 1.0), ("vertex", 3.0), ("both", 4.0), ("none", 0.0)] {
        demo.set("normals", normals).render();
        assert_eq!([demo.readout("triangles")[0], demo.readout("lines")[0]], [triangles, lines_each * triangles]);
    }
}

/// The first and the last pixel that pass.
fn bounds(picture: &Texels, passes: impl Fn(Vec3) -> bool) -> [Vec2; 2] {
    let pixels = || picture.pixels().into_iter().filter(|&at| passes(picture.rgb(at)));
    [UVec2::min, UVec2::max].map(|pick| pixels().reduce(pick).unwrap().as_vec2())
}

#[test]
fn a_triangle_moves_along_its_normal_and_its_line_starts_there() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("triangle.obj");
    // It faces up, and its middle is at z = 1/3 of its half size.
    std::fs::write(&path, "v -1 0 1\nv 1 0 1\nv 0 0 -1\nf 1 2 3\n").unwrap();
    let mut demo = Demo::open("07/normal-lines");
    demo.load(InputKind::Model, &path).unwrap();
    let picture = demo.set("explode", 0.3).set("length", 0.4).set("camera-yaw", 10).render();
    assert_eq!(demo.readout("lines"), [1.0]);

    let [low, high] = bounds(&picture, |color| color.x > 0.95);
    let [foot, tip] = [0.3, 0.7].map(|y| demo.pixel_of(vec3(0.0, y, 0.5f32.sqrt() / 3.0)).as_vec2());
    assert_near(low, foot.min(tip), 2.0, "foot");
    assert_near(high, foot.max(tip), 2.0, "tip");

    let middle = vec3(0.0, 0.3, 0.5f32.sqrt() / 3.0);
    let corners = [vec3(-1.0, 0.0, 1.0), vec3(1.0, 0.0, 1.0), -Vec3::Z]
        .map(|it| (it * 0.5f32.sqrt()).with_y(0.3).lerp(middle, 0.3));
    let picture = demo.set("shrink", 0.3).set("normals", "vertex").render();
    for at in corners.map(|corner| demo.pixel_of(corner + Vec3::Y * 0.35)) {
        let is_pink =
            |x: u32| picture.rgb(glam::uvec2(at.x + x - 1, at.y)).abs_diff_eq(vec3(1.0, 0.45, 0.6), 2.0 * STEP);
        assert!((0..3).any(is_pink), "no line at {at}");
    }
    let top = corners.iter().map(|corner| demo.pixel_of(corner + Vec3::Y * 0.4).y).max().unwrap();
    assert!((bounds(&picture, |color| color.x > 0.95)[1].y - top as f32).abs() < 2.0, "the lines' length");
    let from_below = demo.set("normals", "face").set("length", 0.1).set("camera-pitch", -42).render();
    assert!(
        from_below.pixels().into_iter().filter(|&at| from_below.rgb(at).x > 0.95).count() < 3,
        "the face hides its line"
    );
    let [a, b, c] = corners;
    for (pitch, corners, paint, normal) in
        [(42, corners, vec3(0.28, 0.52, 0.92), Vec3::Y), (-42, [a, c, b], vec3(0.16, 0.18, 0.32), -Vec3::Y)]
    {
        let picture = demo.set("normals", "none").set("camera-pitch", pitch).render();
        assert_shows(&picture, 2.0 * STEP, "the face", |at| {
            demo.ray(at).weights_on(corners).map(|_| demo.studio(paint, normal))
        });
        let drawn = picture
            .pixels()
            .into_iter()
            .filter(|&at| !picture.rgb(at).abs_diff_eq(backdrop(at, demo.size), 2.0 * STEP));
        let [a, b, c] = corners.map(|corner| demo.pixel_of(corner).as_vec2());
        assert!((drawn.count() as f32 / ((b - a).perp_dot(c - a) / 2.0) - 1.0).abs() < 0.04, "its area");
    }
}

fn particles(demo: &Demo, count: usize) -> Vec<glam::Vec4> {
    let words = demo.buffer("particles").unwrap();
    words.chunks(4).take(count).map(|words| glam::Vec4::from_slice(bytemuck::cast_slice(words))).collect()
}

#[test]
fn particles_are_square_in_pixels_at_any_aspect() {
    let mut demo = Demo::open("07/particles");
    demo.set("count", 1).set("look", "plain").set("size", 0.8).set("camera-distance", 9);
    for (width, height, correct) in [(400, 300, true), (700, 200, true), (250, 600, true), (600, 300, false)] {
        let picture = demo.resize(width, height).set("correct-aspect", correct).render();
        let [low, high] = bounds(&picture, |color| color.x > 0.95);
        let (particle, camera) = (particles(&demo, 1)[0], demo.camera());
        let distance = -camera.view.transform_point3(particle.truncate()).z;
        let side = 0.8 * (1.0 - 0.6 * particle.w) / distance * camera.projection.y_axis.y * height as f32 / 2.0;
        assert!(side > 10.0);
        assert_near(high - low + 1.0, Vec2::new(if correct { side } else { 2.0 * side }, side), 1.0, "size");
        assert_near((low + high) / 2.0, demo.pixel_of(particle.truncate()).as_vec2(), 1.0, "centre");
    }
}

#[test]
fn particles_age_and_respawn_and_the_same_time_gives_the_same_picture() {
    let mut demo = Demo::open("07/particles");
    demo.set_time(12.3);
    let picture = demo.render();
    demo.set_time(1.0);
    assert!(demo.render() != picture);
    demo.set_time(12.3);
    assert!(demo.render() == picture);

    demo.set("count", 1).resize(8, 8);
    let track: Vec<_> = (0..70)
        .map(|step| {
            demo.set_time(0.1 * step as f32);
            demo.render();
            particles(&demo, 1)[0]
        })
        .collect();
    let births: Vec<_> = track.windows(2).filter(|pair| pair[1].w < pair[0].w).map(|pair| pair[1]).collect();
    assert!((2..=3).contains(&births.len()) && births.iter().all(|born| born.truncate().length() < 0.4), "{births:?}");
    for steps in track.windows(3).filter(|steps| steps[0].w < steps[2].w) {
        assert_near((steps[0] - 2.0 * steps[1] + steps[2]).truncate() / 0.01, Vec3::Y * -2.4, 0.01, "gravity");
    }
}

#[test]
fn sparks_are_drawn_from_far_to_near_with_their_sprite_heat_and_fade() {
    let sprite = Image::asset("sprites/particle.png");
    let mut demo = Demo::open("07/particles");
    demo.set("count", 14).set("size", 1);
    for look in ["plain", "textured", "luma-alpha"] {
        let picture = demo.set("look", look).render();
        let (camera, mut sparks) = (demo.camera(), particles(&demo, 14));
        sparks.sort_by(|a, b| demo.ahead(b.truncate()).total_cmp(&demo.ahead(a.truncate())));
        assert!(sparks.iter().any(|spark| spark.w > 0.85), "one of them is fading");
        assert_shows(&picture, 0.035, look, |at| {
            let paint = |behind: Option<Vec3>, spark: &glam::Vec4| {
                let offset =
                    camera.view.transform_vector3(demo.point_at(at, demo.ahead(spark.truncate())) - spark.truncate());
                let uv = offset.truncate() / (1.0 - 0.6 * spark.w) + 0.5;
                if uv != uv.clamp(Vec2::ZERO, Vec2::ONE) {
                    return behind;
                }
                let (heat, texel) = (vec3(1.0, 0.9, 0.5).lerp(vec3(1.0, 0.25, 0.15), spark.w), sprite.linear(uv));
                let alpha = texel.dot(vec3(0.299, 0.587, 0.114)) * (1.0 - smoothstep(0.8, 1.0, spark.w));
                Some(match look {
                    "plain" => heat,
                    "textured" => heat * texel,
                    _ => behind
                        .unwrap_or(backdrop(at, demo.size))
                        .lerp((heat + 0.6 * texel.z * texel.z).min(Vec3::ONE), alpha),
                })
            };
            sparks.iter().fold(None, paint)
        });
    }
}
