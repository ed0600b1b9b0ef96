//! What the lit scenes make of a learner's model.

use std::fs;

use gl_playground::InputKind;
use glam::{Vec3, vec3};
use image::GrayImage;

use crate::scenes::*;
use crate::support::{Demo, TexelsExt, assert_near};

/// The square of `load_cards` as one OBJ face, painted from red on the left to blue on the right. With `is_cut`, a mask
/// takes its right half away.
fn load_painted_card(demo: &mut Demo, is_cut: bool) {
    let folder = tempfile::tempdir().unwrap();
    let corners = "v 0 0 0 1 0 0\nv 1 0 0 0 0 1\nv 1 1 0 0 0 1\nv 0 1 0 1 0 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";
    let mask = if is_cut { "map_d mask.png" } else { "" };
    fs::write(folder.path().join("a.obj"), format!("mtllib a.mtl\nusemtl a\n{corners}f 1/1 2/2 3/3 4/4")).unwrap();
    fs::write(folder.path().join("a.mtl"), format!("newmtl a\nKd 0.5\n{mask}")).unwrap();
    GrayImage::from_fn(64, 1, |x, _| [if x < 32 { 255 } else { 0 }].into())
        .save(folder.path().join("mask.png"))
        .unwrap();
    demo.load(InputKind::Model, &folder.path().join("a.obj")).unwrap();
}

#[test]
fn vertex_colours_multiply_the_material() {
    let mut demo = Demo::open("12/deferred");
    load_painted_card(demo.set("method", "tiled"), false);
    demo.render();
    for at in [0, 1].map(|card| demo.pixel_of(on_card(card))) {
        let across = 0.5 + 0.5 * demo.on_plane(at, 0.0).x / CARD_HALF_SIDE;
        let [red_green, blue, ..] = demo.target("gbuffer-packed").words(at.x, at.y);
        let albedo = unpack_halves(red_green).extend(unpack_halves(blue).x);
        assert_near(albedo, 0.5 * Vec3::X.lerp(Vec3::Z, across), 0.003, "the albedo");
    }
    demo.switch_to("11/forward-scene").unwrap();
    let picture = demo.load_sun(LOW_SUN).set("lamps", 0).render();
    let [left, right] = [0, 1].map(|card| picture.rgb(demo.pixel_of(on_card(card))));
    assert!(left.x > right.x + 0.1 && right.z > left.z + 0.1 && left.y < 0.5, "{left} and {right}");
}

#[test]
fn the_eye_and_the_sun_see_through_a_cut_out() {
    let to_sun = vec3(0.0, 0.6, 0.8);
    let mut demo = Demo::open("11/forward-scene");
    demo.load_sky(256, |it| Vec3::splat(if it.dot(to_sun) > 0.998 { 500.0 } else { 0.01 }));
    for is_cut in [false, true] {
        load_painted_card(&mut demo, is_cut);
        let depths = demo.set("show", "linear-depth").render();
        let (shadow, stage) = (demo.target("sun-shadow"), demo.buffer("stage").unwrap());
        let world_to_shadow: glam::Mat4 = bytemuck::pod_read_unaligned(bytemuck::cast_slice(&stage[..16]));
        for (card, point) in [0, 1].map(on_card).into_iter().enumerate() {
            let is_hole = is_cut && card == 1;
            assert_eq!(depths.rgb(demo.pixel_of(point)).x * 25.0 > demo.ahead(point) + 1.0, is_hole, "the eye");
            let in_map = world_to_shadow.transform_point3(point);
            let nearest = shadow.at((in_map.truncate() * shadow.size().as_vec2()).as_uvec2()).x;
            assert_eq!(nearest > in_map.z + 0.01, is_hole, "the sun");
        }
    }
}

#[test]
fn the_back_of_an_open_model_is_not_inked_over() {
    let (mut demo, folder) = (Demo::open("12/cel-shading"), tempfile::tempdir().unwrap());
    // A normal that leans, as on a facet of a smooth surface, can move the ink to the eye's side.
    let card = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvn 0.6 0 0.8\nf 1//1 2//1 3//1 4//1";
    fs::write(folder.path().join("a.obj"), card).unwrap();
    demo.load(InputKind::Model, &folder.path().join("a.obj")).unwrap();
    demo.set("camera-distance", 4).set("outline", 8);
    for (yaw, pitch) in [(180, 0), (160, 0), (-160, 0), (160, 20), (-160, 20)] {
        let picture = demo.set("camera-yaw", yaw).set("camera-pitch", pitch).render();
        let on_the_card = |at: &_| (demo.on_plane(*at, 0.0) - CARD_CENTRE).abs().max_element() < 0.8 * CARD_HALF_SIDE;
        let pixels: Vec<_> = picture.pixels().into_iter().filter(on_the_card).collect();
        let inked = pixels.iter().filter(|&&at| picture.rgb(at).abs_diff_eq(vec3(0.1, 0.07, 0.16), 0.02));
        assert!(pixels.len() > 1000);
        assert_eq!(inked.count(), 0, "yaw {yaw}, pitch {pitch}");
    }
}
