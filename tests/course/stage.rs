//! The proofs of what the lit scenes share: the sun, the sky and the pedestal.

use glam::{Mat4, UVec2, Vec3, uvec2, vec2, vec3};

use crate::scenes::{CARD_CENTRE, CARD_HALF_SIDE, CARD_PAINTS, display, rainbow, unpack_halves};
use crate::support::{Demo, STEP, TexelsExt, assert_near};

#[test]
fn the_sun_is_where_the_sky_is_brightest_and_an_even_sky_lights_evenly() {
    let mut demo = Demo::open("12/rim-light");
    let to_sun = vec3(0.5, 0.6, -0.4).normalize();
    demo.resize(8, 6).load_sky(256, |it| Vec3::splat(if it.dot(to_sun) > 0.998 { 500.0 } else { 0.5 })).render();
    assert_near(demo.light().to_sun, to_sun, 0.02, "the sun");

    // At night there is no sun to bounce off the floor.
    demo.switch_to("13/light-volumes").unwrap();
    let night = vec3(0.13, 0.155, 0.27);
    for width in [1, 37, 300] {
        demo.load_sky(width, |_| vec3(0.5, 1.0, 2.0)).render();
        for normal in [Vec3::X, Vec3::NEG_Y, Vec3::Z] {
            assert_near(demo.light().ambient(normal) / night, vec3(0.5, 1.0, 2.0), 0.01, "an even sky");
        }
    }
    demo.load_sky(16, |_| Vec3::splat(4096.0)).render();
    assert_near(demo.light().ambient(Vec3::Y) / night, Vec3::splat(2.0), 0.01, "a sky in other units");
    // The cosine-weighted mean of a direction over a hemisphere is two thirds of its axis.
    demo.load_sky(128, rainbow).render();
    assert_near(demo.light().ambient(Vec3::X) / night, rainbow(Vec3::X * 2.0 / 3.0), 0.015, "a graded sky");
}

#[test]
fn the_sky_behind_a_scene_is_the_learners_in_every_direction() {
    let mut demo = Demo::open("12/gloss-map");
    demo.resize(120, 90).load_sky(200, rainbow).set("camera-distance", 20);
    for (yaw, pitch) in [(0, 0), (90, 0), (180, 0), (-90, 0), (30, 85), (30, -85)] {
        let picture = demo.set("camera-yaw", yaw).set("camera-pitch", pitch).render();
        for at in [uvec2(2, 3), uvec2(115, 86), uvec2(8, 80)] {
            assert_near(picture.rgb(at), display(rainbow(demo.ray(at).direction)), 4.0 * STEP, "the sky");
        }
    }
}

#[test]
fn a_learners_model_rests_on_the_pedestal_with_its_colours() {
    let mut demo = Demo::open("12/deferred");
    demo.set("method", "tiled").set("camera-distance", 5).load_cards(Vec3::ZERO).render();
    let (positions, packed) = (demo.target("gbuffer-position"), demo.target("gbuffer-packed"));
    for (card, paint) in CARD_PAINTS.into_iter().enumerate() {
        let is_card = |at: &UVec2| {
            let [red_green, blue, ..] = packed.words(at.x, at.y);
            unpack_halves(red_green).extend(unpack_halves(blue).x).abs_diff_eq(paint, 0.003)
        };
        let points: Vec<Vec3> = positions.pixels().into_iter().filter(is_card).map(|at| positions.rgb(at)).collect();
        let to_unit = Mat4::from_scale(Vec3::splat(1.0 / CARD_HALF_SIDE)) * Mat4::from_translation(-CARD_CENTRE);
        let corner =
            |pick: fn(Vec3, Vec3) -> Vec3| to_unit.transform_point3(points.iter().copied().reduce(pick).unwrap());
        assert_near(corner(Vec3::min), vec2(card as f32 - 1.0, -1.0).extend(0.0), 0.03, "its low corner");
        assert_near(corner(Vec3::max), vec2(card as f32, 1.0).extend(0.0), 0.03, "its high corner");
    }
}
