//! Shadow maps and fog.

use glam::{UVec2, Vec3, Vec3Swizzles, uvec2, vec3};

use crate::scenes::*;
use crate::support::{Demo, STEP, TexelsExt, assert_near};

const RED_BALL: Vec3 = vec3(-0.9, 0.45, 2.2);
const RED_RADIUS: f32 = 0.45;

/// Shows visibility alone, from the side on which the red ball's shadow falls.
fn open_shadows() -> Demo {
    let mut demo = Demo::open("12/shadow-map");
    demo.set("show", "visibility").set("inset", false).set("camera-pitch", 45).set("camera-distance", 8);
    demo
}

/// The pixels that show the floor around the red ball, where nothing else casts a shadow.
fn floor_near_ball(demo: &Demo) -> Vec<(UVec2, Vec3)> {
    let pixels = (0..demo.size.y).flat_map(|y| (0..demo.size.x).map(move |x| uvec2(x, y)));
    let clear = pixels.filter(|&at| demo.ray(at).hit_sphere(RED_BALL, RED_RADIUS + 0.03).is_none());
    let floor = clear.map(|at| (at, demo.ray(at).hit_floor(0.0)));
    floor.filter(|(_, point)| point.xz().distance(RED_BALL.xz()) < 1.4 && point.z > 1.3).collect()
}

#[test]
fn the_shadows_edge_is_where_geometry_puts_it() {
    let mut demo = open_shadows();
    demo.set("map-size", 2048).set("pcf", 1);
    for light in ["directional", "spot"] {
        let picture = demo.set("light", light).render();
        let to_sun = demo.light().to_sun;
        let mut counts = [0; 2];
        for (at, point) in floor_near_ball(&demo) {
            let to_light = if light == "spot" { (Vec3::Y * 0.6 + 8.0 * to_sun - point).normalize() } else { to_sun };
            let to_ball = RED_BALL - point;
            let miss = if to_ball.dot(to_light) > 0.0 { to_ball.cross(to_light).length() } else { to_ball.length() };
            // Right under the ball, the polygon offset lets light in.
            if (miss - RED_RADIUS).abs() > 0.012 && to_ball.length() > RED_RADIUS + 0.06 {
                let lit = miss > RED_RADIUS;
                assert_eq!(picture.at(at).x, f32::from(lit), "{light} at {point}");
                counts[usize::from(lit)] += 1;
            }
        }
        assert!(counts[0] > 500 && counts[1] > 500, "{counts:?}");
    }
}

#[test]
fn without_the_offset_the_floor_has_acne_and_filters_soften_the_edge() {
    let mut demo = open_shadows();
    let floor = floor_near_ball(&demo);
    let count = |demo: &mut Demo, wanted: &dyn Fn(Vec3, f32) -> bool| {
        let picture = demo.render();
        floor.iter().filter(|&&(at, point)| wanted(point, picture.at(at).x)).count()
    };
    demo.set("map-size", 256).set("pcf", 1).set("hardware-filter", false);
    let dark_in_the_open = |point: Vec3, lit: f32| point.z > 2.9 && lit < 1.0;
    assert_eq!(count(&mut demo, &dark_in_the_open), 0);
    assert!(count(demo.set("polygon-offset", false), &dark_in_the_open) > 300);

    let partly_lit = |_, lit: f32| 0.0 < lit && lit < 1.0;
    assert_eq!(count(demo.set("polygon-offset", true).set("offset-factor", 5), &partly_lit), 0);
    let filtered = count(demo.set("hardware-filter", true), &partly_lit);
    assert!(filtered > 100 && count(demo.set("pcf", 4), &partly_lit) > 2 * filtered);
}

/// Fog at floor level's density that would hide as much, summed in small steps.
fn height_fog_between(from: Vec3, to: Vec3, thinning: f32) -> f32 {
    let density = |step: u16| (-thinning * from.lerp(to, (f32::from(step) + 0.5) / 500.0).y).exp();
    (0..500).map(density).sum::<f32>() / 500.0 * from.distance(to)
}

#[test]
fn fog_keeps_the_right_share_at_known_distances() {
    let mut demo = Demo::open("12/fog");
    demo.load_cards(Vec3::ZERO).set("show", "factor").set("camera-yaw", 0).set("camera-pitch", 25);
    demo.set("range", "4,20").set("density", 0.08).set("extinction", 0.2).set("thinning", 0.6);
    for mode in ["linear", "exponential", "squared", "height"] {
        let (picture, eye) = (demo.set("mode", mode).render(), demo.camera().eye);
        let floor = [vec3(1.5, 0.0, 1.0), vec3(2.3, 0.0, -3.0), vec3(2.6, 0.0, -7.0)].map(|it| demo.pixel_of(it));
        let card = demo.pixel_of(on_card(0));
        let points = floor.map(|at| (at, demo.ray(at).hit_floor(0.0)));
        for (at, point) in points.into_iter().chain([(card, demo.on_plane(card, 0.0))]) {
            let distance = eye.distance(point);
            let expected = match mode {
                "linear" => (20.0 - distance) / 16.0,
                "exponential" => (-0.08 * distance).exp(),
                "squared" => (-(0.08 * distance).powi(2)).exp(),
                _ => (-0.2 * height_fog_between(eye, point, 0.6)).exp(),
            };
            assert_near(picture.rgb(at), Vec3::splat(expected), STEP, mode);
        }
    }
}

#[test]
fn height_fog_scatters_light_in_apart_from_what_it_takes_away() {
    let mut demo = Demo::open("12/fog");
    // With so much extinction the floor is gone, and what is left is the fog's own light.
    demo.set("camera-distance", 20).set("camera-yaw", 0).set("color", "1,1,1").set("thinning", 0.1);
    for in_scattering in [0.01, 0.05] {
        let picture = demo.set("extinction", 0.5).set("in-scattering", in_scattering).render();
        let (at, light) = (demo.pixel_of(vec3(2.0, 0.0, -2.0)), demo.light());
        let amount = height_fog_between(demo.camera().eye, demo.ray(at).hit_floor(0.0), 0.1);
        let sunward = 0.5 + 0.5 * demo.ray(at).direction.dot(light.to_sun);
        let glow = 2.6 * light.ambient(Vec3::Y) + light.sun * sunward.powi(3);
        assert_near(picture.rgb(at), display(glow * (1.0 - (-in_scattering * amount).exp())), STEP, "the fog's light");
    }
}
