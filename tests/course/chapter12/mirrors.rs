//! Environment maps and gloss.

use std::f32::consts::{PI, TAU};

use glam::{Vec2, Vec3, vec2, vec3};

use crate::images::Image;
use crate::scenes::*;
use crate::support::{Demo, STEP, TexelsExt, assert_near};
use crate::tracing::{assert_shows, in_viewport};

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
    let seamless = ["glDisable CUBE_MAP_SEAMLESS", "glDrawElements", "glEnable CUBE_MAP_SEAMLESS"];
    crate::support::assert_calls_in_order(&demo.set("mapping", "cube").calls().unwrap(), &seamless);
}

/// The direction that a place of a panorama stands for.
fn direction_at(uv: Vec2) -> Vec3 {
    let (longitude, latitude) = ((uv.x - 0.5) * TAU, (uv.y - 0.5) * PI);
    vec3(longitude.sin() * latitude.cos(), latitude.sin(), -longitude.cos() * latitude.cos())
}

#[test]
fn the_fast_lookup_distorts_by_its_formula_and_a_mirror_is_tinted() {
    let mut demo = Demo::open("12/environment-map");
    let picture = demo.load_sky(256, rainbow).set("mapping", "equirect-fast").render();
    for (centre, paint) in BALLS.into_iter().zip([Vec3::ONE, vec3(1.0, 0.5, 0.18)]) {
        assert_shows(&picture, 6.0 * STEP, "a ball", |at| {
            let ray = demo.ray(at);
            let normal = (ray.hit_sphere(centre, BALL_RADIUS)? - centre) / BALL_RADIUS;
            let mirrored = ray.direction.reflect(normal);
            let x = vec2(mirrored.x, mirrored.z).normalize().x / 2.0;
            let uv = vec2(0.75 + mirrored.z.signum() * (0.5 - x) / 2.0, (1.0 + mirrored.y) / 2.0);
            (normal.dot(ray.direction) < -0.45)
                .then(|| display(rainbow(direction_at(uv)) * Vec3::ONE.lerp(paint, 0.75)))
        });
    }
}

#[test]
fn the_inset_shows_each_kind_of_map() {
    let mut demo = Demo::open("12/environment-map");
    demo.resize(1000, 750).load_sky(256, rainbow);
    for (mapping, width, height) in [("sphere", 195, 195), ("equirect", 292, 146), ("cube", 260, 195)] {
        let picture = demo.set("mapping", mapping).render();
        assert_shows(&picture, 5.0 * STEP, mapping, |at| {
            let place = in_viewport(at, [985 - width, 735 - height, width, height])?;
            let (uv, cells) = (place * 0.5 + 0.5, (place * 0.5 + 0.5) * vec2(4.0, 3.0));
            let on_face = (cells.fract() * 2.0 - 1.0).extend(-1.0);
            let direction = match (mapping, cells.as_ivec2()) {
                ("sphere", _) => (place.length() < 0.9)
                    .then(|| (-Vec3::Z).reflect(place.extend((1.0 - place.length_squared()).sqrt())))?,
                ("equirect", _) => (place.abs().max_element() < 0.95).then(|| direction_at(uv))?,
                _ if on_face.truncate().abs().max_element() > 0.9 => return None,
                (_, cell) if cell.y == 1 => on_face.rotate_y((1 - cell.x) as f32 * PI / 2.0),
                (_, cell) if cell.x == 1 => on_face.rotate_x((cell.y - 1) as f32 * PI / 2.0),
                // Beside the cross, the sky shows through.
                _ => demo.ray(at).direction,
            };
            Some(display(rainbow(direction.normalize())))
        });
        for on_edge in [glam::uvec2(985 - width, 735 - height / 2), glam::uvec2(985 - width / 2 - 9, 734)] {
            assert!(mapping == "sphere" || picture.rgb(on_edge).max_element() < 0.3, "{mapping} has a dark edge");
        }
    }
}

#[test]
fn gloss_1_is_sharp_0_is_blurred_and_the_map_chooses() {
    let map = Image::asset("textures/gloss.png");
    let mut demo = Demo::open("12/gloss-map");
    demo.resize(800, 600).load_sky(256, rainbow);
    for (uses_map, factor, blur) in [(false, 1.0, 90.0), (false, 0.0, 90.0), (false, 0.0, 45.0), (true, 0.8, 90.0)] {
        demo.set("map", uses_map).set("gloss", factor).set("blur", blur);
        let [shown_gloss, picture] = ["gloss", "lit"].map(|show| demo.set("show", show).render());
        // The weights fall evenly with the cosine, so the mean direction lies a third of the way to the cone's rim.
        let shortened = 1.0 - (1.0 - f32::to_radians(blur).cos()) / 3.0;
        for (centre, paint) in BALLS.into_iter().zip([vec3(1.0, 0.5, 0.18), Vec3::ONE]) {
            let gloss_at = |at| {
                let normal = (demo.ray(at).hit_sphere(centre, BALL_RADIUS)? - centre) / BALL_RADIUS;
                let uv = vec2(2.0 * (0.5 + normal.x.atan2(normal.z) / TAU), 0.5 + normal.y.asin() / PI);
                let texels =
                    [Vec2::ZERO, Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y].map(|step| map.linear(uv + 0.015 * step).x);
                let is_even = texels.iter().all(|texel| (texel - texels[0]).abs() < 0.02);
                (is_even && normal.dot(demo.ray(at).direction) < -0.6)
                    .then_some((normal, factor * if uses_map { texels[0] } else { 1.0 }))
            };
            assert_shows(&shown_gloss, 0.06, "the gloss", |at| Some(Vec3::splat(gloss_at(at)?.1)));
            // The blur reads small mipmaps, which widen it a little.
            assert_shows(&picture, if factor == 1.0 { 5.0 } else { 14.0 } * STEP, "the reflection", |at| {
                let (normal, gloss) = gloss_at(at)?;
                let mirrored = demo.ray(at).direction.reflect(normal);
                Some(display(
                    rainbow(mirrored * shortened).lerp(rainbow(mirrored), gloss) * Vec3::ONE.lerp(paint, 0.75),
                ))
            });
        }
    }
    // The first texel of the +z face lies towards (-1, 1, 1).
    let corner = (*demo).target("blurred-sky", 0, 4).unwrap().rgb(glam::UVec2::ZERO);
    assert_near(
        corner,
        rainbow(vec3(-0.97, 0.97, 1.0).normalize() * 2.0 / 3.0),
        0.045,
        "the blur, in a corner of the cube",
    );
    // A model has the map once. All of a card lies in its middle.
    let picture = demo.load_cards(Vec3::ZERO).set("gloss", 1).set("show", "gloss").render();
    assert_near(picture.rgb(demo.pixel_of(on_card(0))), map.linear(Vec2::splat(0.5)), 0.02, "a model's gloss");
}

#[test]
fn mirrors_show_a_dim_sky_as_brightened_as_it_is_behind_them() {
    for id in ["12/environment-map", "12/gloss-map"] {
        let mut demo = Demo::open(id);
        let picture = demo.load_sky(8, |_| Vec3::splat(0.125)).render();
        let white_ball = demo.pixel_of(BALLS[usize::from(id == "12/gloss-map")]);
        assert_near(picture.rgb(white_ball), display(Vec3::splat(0.42)), 2.0 * STEP, id);
    }
}
