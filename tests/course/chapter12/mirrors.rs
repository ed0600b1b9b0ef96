//! Environment maps and gloss.

use glam::Vec3;

use crate::scenes::*;
use crate::support::{Demo, STEP, TexelsExt, assert_near};

#[test]
fn all_three_mappings_reflect_the_same_environment() {
    let mut demo = Demo::open("12/environment-map");
    demo.load_sky(256, rainbow).set("tint", 0);
    for mapping in ["sphere", "equirect", "cube"] {
        let picture = demo.set("mapping", mapping).render();
        for (at, normal) in BALLS.into_iter().flat_map(|centre| demo.ball_pixels(centre, BALL_RADIUS)) {
            let expected = display(rainbow(demo.ray(at).direction.reflect(normal)));
            assert_near(picture.rgb(at), expected, 6.0 * STEP, mapping);
        }
    }
}

#[test]
fn equirect_has_a_seam_only_without_the_cure() {
    let mut demo = Demo::open("12/environment-map");
    demo.load_sky(256, rainbow).set("tint", 0).set("mapping", "equirect").set("inset", false);
    let mut wrong_pixels = |seamless: bool| {
        let picture = demo.set("seamless", seamless).render();
        let is_wrong = |&at: &glam::UVec2| {
            let ray = demo.ray(at);
            let normal = ray.hit_sphere(BALLS[0], BALL_RADIUS).map(|hit| (hit - BALLS[0]) / BALL_RADIUS);
            let normal = normal.filter(|normal| normal.dot(ray.direction) < -0.5);
            normal.is_some_and(|it| !picture.rgb(at).abs_diff_eq(display(rainbow(ray.direction.reflect(it))), 0.05))
        };
        picture.pixels().into_iter().filter(is_wrong).count()
    };
    assert_eq!(wrong_pixels(true), 0);
    assert!(wrong_pixels(false) > 10);
}

#[test]
fn gloss_1_is_sharp_0_is_blurred_and_the_map_chooses() {
    let mut demo = Demo::open("12/gloss-map");
    demo.load_sky(256, rainbow).set("blur", 90);
    // Over a hemisphere weighted by height, the mean direction is two thirds of the axis.
    let reflection = |direction: Vec3, gloss: f32| rainbow(direction * 2.0 / 3.0).lerp(rainbow(direction), gloss);
    for (map, factor) in [(false, 1.0), (false, 0.0), (true, 1.0)] {
        let gloss = demo.set("map", map).set("gloss", factor).set("show", "gloss").render();
        let picture = demo.set("show", "lit").render();
        let (mut least, mut most) = (1.0_f32, 0.0_f32);
        for (at, normal) in demo.ball_pixels(BALLS[1], BALL_RADIUS) {
            let gloss = if map { gloss.at(at).x } else { factor };
            (least, most) = (least.min(gloss), most.max(gloss));
            let expected = display(reflection(demo.ray(at).direction.reflect(normal), gloss));
            // The blur reads small mipmaps, which widen it a little.
            assert_near(picture.rgb(at), expected, (14.0 - 8.0 * gloss) * STEP, &format!("gloss {gloss}"));
        }
        assert!(!map || least < 0.01 && most > 0.99, "the map has both kinds of surface");
    }
}
