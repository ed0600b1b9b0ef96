//! Proofs of chapter 11.

use std::collections::HashSet;

use gl_playground::{Button, Texels};
use glam::{Vec3, uvec2, vec3};

use crate::scenes::*;
use crate::support::{Demo, ROUNDING, STEP, TexelsExt, assert_near};
use crate::tracing::assert_shows;

#[test]
fn forward_scene_lights_each_object_with_its_own_transform_and_material() {
    let mut demo = Demo::open("11/forward-scene");
    demo.load_cards(Vec3::ZERO).set("sky", false).set("lamps", 20);
    for sun in [0.0, 0.5] {
        let picture = demo.set("sun", sun).render();
        let light = demo.light();
        assert_eq!(light.sun == Vec3::ZERO, sun == 0.0);
        for (card, paint) in CARD_PAINTS.into_iter().enumerate() {
            let at = demo.pixel_of(on_card(card));
            let point = demo.on_plane(at, 0.0);
            let answer = |to_light| blinn_phong(paint, CARD_ROUGHNESS, Vec3::Z, to_light, demo.to_eye(point));
            let from_lamp = |x: f32| {
                let offset = vec3(x, 1.64, 4.6) - point;
                vec3(20.0, 11.0, 4.0) * falloff(offset.length(), 9.0) * answer(offset.normalize())
            };
            let ambient = (paint + 0.04) * light.ambient(Vec3::Z);
            let expected = light.sun * answer(light.to_sun) + from_lamp(-6.5) + from_lamp(6.5) + ambient;
            assert!(expected.max_element() > 0.003);
            assert_near(picture.rgb(at), display(expected), 2.0 * STEP, "a lit pixel");
        }
        assert_eq!(picture.rgb(uvec2(200, 295)), Vec3::ZERO, "the sky is off");
    }
    assert!(demo.readout("draw-calls")[0] < demo.readout("objects")[0] / 4.0);

    let ids_seen =
        |picture: Texels| picture.pixels().iter().map(|at| picture.bytes(at.x, at.y)).collect::<HashSet<_>>().len();
    assert!(ids_seen(demo.set("show", "draw-id").render()) > 30);
    assert_eq!(ids_seen(demo.set("base-instance", false).render()), 2, "draw 0 and the background");
}

#[test]
fn forward_scene_adds_the_sun_the_sky_and_what_glows_and_shows_its_parts() {
    let glow = vec3(0.05, 0.1, 0.02);
    let mut demo = Demo::open("11/forward-scene");
    demo.load_cards(glow).load_sun(LOW_SUN).set("lamps", 0).set("camera-yaw", -20);
    let (picture, light) = (demo.render(), demo.light());
    assert_shows(&picture, 3.0 * STEP, "the cards", |at| {
        let (paint, point) = demo.card_at(at)?;
        Some(display(glow + light.on_card(paint, demo.to_eye(point))))
    });
    assert_near(picture.rgb(uvec2(200, 298)), display(Vec3::splat(EVEN_SKY)), 2.0 * STEP, "the sky");

    let at = demo.pixel_of(on_card(1));
    let depth = demo.window_depth(demo.on_plane(at, 0.0));
    for (show, expected) in
        [("draw-id", id_color(1)), ("stored-depth", Vec3::splat(depth)), ("normals", vec3(0.5, 0.5, 1.0))]
    {
        assert_near(demo.set("show", show).render().rgb(at), expected, ROUNDING, show);
    }
    let from_behind = demo.set("camera-yaw", 180).set("camera-distance", 4).render();
    assert_near(from_behind.rgb(demo.pixel_of(on_card(1))), vec3(0.5, 0.5, 0.0), ROUNDING, "a back face's normal");
}

#[test]
fn forward_scene_bends_the_normals_of_a_turned_object_by_its_bump_map() {
    let mut demo = Demo::open("11/forward-scene");
    demo.load_bumpy_card().set("show", "normals");
    for bump in [1.0, 2.5] {
        let picture = demo.set("bump", bump).render();
        let expected = bumpy_card_normal(bump) * 0.5 + 0.5;
        assert_near(picture.rgb(demo.pixel_of(CARD_CENTRE)), expected, 2.0 * STEP, "the normal");
    }
}

#[test]
fn forward_scene_shows_depth_that_is_linear_in_distance() {
    let mut demo = Demo::open("11/forward-scene");
    let picture = demo.set("show", "linear-depth").render();
    for point in [vec3(0.8, 0.0, 2.6), vec3(1.7, 0.0, 0.5), vec3(-1.8, 0.0, 1.2)] {
        let at = demo.pixel_of(point);
        assert_near(picture.rgb(at), Vec3::splat(demo.ahead(demo.ray(at).hit_floor(0.0)) / 25.0), ROUNDING, "depth");
    }
}

/// Glowing cards in the dark, seen head on from 6 away.
fn glowing_cards() -> Demo {
    let mut demo = Demo::open("11/depth-of-field");
    demo.resize(240, 180).load_cards(Vec3::ONE).load_sky(2, |_| Vec3::ZERO);
    demo.set("camera-yaw", 0).set("camera-pitch", 0).set("camera-distance", 6);
    demo
}

/// The standard deviation, in pixels, of the blur across the cards' right edge.
fn edge_spread(demo: &Demo, sum: &Texels) -> f32 {
    let edge = demo.pixel_of(CARD_CENTRE + vec3(CARD_HALF_SIDE, 0.6, 0.0));
    let mean = |x: u32| sum.get(x, edge.y).z / sum.get(x, edge.y).w;
    let drops: Vec<(f32, f32)> = (edge.x - 16..edge.x + 16).map(|x| (x as f32, mean(x) - mean(x + 1))).collect();
    assert!((drops.iter().map(|(_, drop)| drop).sum::<f32>() - 1.0).abs() < 0.01, "from 1 down to 0");
    let middle: f32 = drops.iter().map(|(x, drop)| x * drop).sum();
    drops.iter().map(|(x, drop)| (x - middle).powi(2) * drop).sum::<f32>().sqrt()
}

#[test]
fn depth_of_field_keeps_the_focal_plane_sharp_and_blurs_as_a_thin_lens() {
    let mut demo = glowing_cards();
    demo.set("samples", 24).set("aperture", 0.3);
    let pixels_per_unit = demo.camera().projection.y_axis.y * 90.0;
    for focus in [6.0_f32, 3.5, 30.0] {
        demo.set("focus", focus).render();
        let radius = 0.3 * (1.0 / focus - 1.0 / 6.0).abs() * pixels_per_unit;
        // Along any one axis, a disc's standard deviation is half its radius.
        let spread = edge_spread(&demo, &demo.target("accumulation"));
        assert!((spread - radius / 2.0).abs() <= 0.06 * radius + 1e-3, "focus {focus}: {spread} for radius {radius}");
    }
    demo.set("focus", 6).set("shear", false).render();
    assert!(edge_spread(&demo, &demo.target("accumulation")) > 4.0);

    // On the edge, half of the views see the card, and the picture shows their mean.
    let on_edge = demo.target("picture").at(demo.pixel_of(CARD_CENTRE + vec3(CARD_HALF_SIDE, 0.6, 0.0))).z;
    assert!((display(Vec3::splat(0.35)).z..display(Vec3::splat(0.65)).z).contains(&on_edge), "{on_edge}");
}

#[test]
fn depth_of_field_without_an_aperture_is_the_plain_picture() {
    let mut demo = Demo::open_as_shipped("11/depth-of-field");
    let plain = demo.resize(120, 90).set("samples", 1).render();
    let pinhole = demo.set("samples", 8).set("aperture", 0).render();
    for at in plain.pixels() {
        assert_near(pinhole.rgb(at), plain.rgb(at), ROUNDING, "a pinhole");
    }
}

#[test]
fn depth_of_field_refines_to_the_finished_picture_and_focuses_on_a_click() {
    let mut demo = glowing_cards();
    demo.set("samples", 5).set("focus", 3);
    let frames: Vec<Texels> = std::iter::from_fn(|| demo.render_if_needed().unwrap()).take(9).collect();
    assert_eq!(frames.len(), 5);
    assert!(frames[4] == demo.render() && frames[0] != frames[4]);

    let at = demo.pixel_of(on_card(1)).as_vec2();
    demo.click(Button::Left, at);
    assert!((demo.get("focus").unwrap().parse::<f32>().unwrap() - 6.0).abs() < 0.01);
}

#[test]
fn depth_of_field_shows_the_mean_light_and_blurs_the_sky_as_infinitely_far() {
    let mut demo = Demo::open("11/depth-of-field");
    demo.load_bumpy_card().load_sun(LOW_SUN).set("samples", 4).set("aperture", 0.02).set("camera-pitch", 0);
    let (picture, light) = (demo.resize(200, 150).render(), demo.light());
    let (normal, to_eye) = (bumpy_card_normal(1.0), demo.to_eye(CARD_CENTRE));
    let sunlit = light.sun * blinn_phong(CARD_PAINTS[0], CARD_ROUGHNESS, normal, light.to_sun, to_eye);
    let expected = display(sunlit + light.under_sky(CARD_PAINTS[0], normal, to_eye));
    assert_near(picture.rgb(demo.pixel_of(CARD_CENTRE)), expected, 4.0 * STEP, "the card");

    // The second of two samples is taken from this point of the lens, and looks through the same point in focus.
    demo.load_sky(256, rainbow)
        .set("samples", 2)
        .set("aperture", 0.5)
        .set("focus", 1)
        .set("camera-pitch", -80)
        .set("camera-distance", 28)
        .render();
    let lens = 0.5 * glam::Vec2::from_angle(2.399_963) / 1.5f32.sqrt();
    let (view, at) = (demo.camera().view, uvec2(4, 4));
    let through_middle = view.transform_vector3(demo.ray(at).direction);
    let direction = view.transpose().transform_vector3(through_middle / -through_middle.z + lens.extend(0.0));
    assert_near(demo.target("view").rgb(at), rainbow(direction.normalize()), 0.02, "the sky");
    let (pinhole, at) = (demo.set("aperture", 0).render(), uvec2(190, 10));
    assert_near(pinhole.rgb(at), display(rainbow(demo.ray(at).direction)), 4.0 * STEP, "the picture of the sky");
}
