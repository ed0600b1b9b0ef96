//! Shadow maps and fog.

use glam::{UVec2, Vec3, Vec3Swizzles, uvec2, vec3};

use crate::scenes::*;
use crate::support::{Demo, ROUNDING, STEP, TexelsExt, assert_near};
use crate::tracing::assert_shows;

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
    assert!(count(demo.set("pcf", 1).set("map-size", 1024), &partly_lit) > 20, "the filter works on small texels too");

    let (at, point) = floor[0];
    let depth = demo.window_depth(point);
    assert!((demo.target("picture-depth").at(at).x - depth).abs() < 2e-5, "only the map is drawn with the offset");
}

#[test]
fn the_light_reaches_what_is_not_in_shadow_and_a_spot_fades_with_distance_and_angle() {
    let glow = vec3(0.05, 0.1, 0.02);
    let mut demo = Demo::open("12/shadow-map");
    // The stage's own sun is off here, so its strength is taken from another demo under the same sky.
    demo.load_cards(glow).load_sun(LOW_SUN).switch_to("12/phong").unwrap();
    let sun = (demo.render(), demo.light().sun).1;
    demo.switch_to("12/shadow-map").unwrap();
    demo.set("antialias", false).set("camera-yaw", -20);
    for (kind, turn) in [("directional", 0.0), ("spot", -40.0), ("directional", 150.0)] {
        let (picture, light) = (demo.set("light", kind).set("turn", turn).render(), demo.light());
        let to_sun = light.to_sun.rotate_y(f32::to_radians(turn));
        assert_shows(&picture, 3.0 * STEP, kind, |at| {
            let (paint, point) = demo.card_at(at)?;
            let offset = if kind == "spot" { Vec3::Y * 0.6 + 8.0 * to_sun - point } else { 8.0 * to_sun };
            let off_axis = 0.5 * offset.angle_between(to_sun).tan() / 25f32.to_radians().tan();
            let share = (1.0 - crate::support::smoothstep(0.36, 0.48, off_axis)) * 64.0 / offset.dot(to_sun).powi(2);
            let direct =
                sun * share * blinn_phong(paint, CARD_ROUGHNESS, Vec3::Z, offset.normalize(), demo.to_eye(point));
            Some(display(glow + light.under_sky(paint, Vec3::Z, demo.to_eye(point)) + direct))
        });
    }

    // A shadow leaves only the sky's light, wherever the light is. So does the dark beyond a spot's cone.
    demo.set("camera-pitch", 45).set("camera-distance", 8).set("camera-yaw", 90);
    let [shadowed, sunlit] = [0, 180].map(|turn| demo.set("turn", turn).render());
    let at = demo.pixel_of(RED_BALL - LOW_SUN * RED_BALL.y / LOW_SUN.y - 0.2 * LOW_SUN.with_y(0.0));
    assert!(shadowed.rgb(at).x < sunlit.rgb(at).x - 0.1);
    let at = demo.set("camera-yaw", 0).set("camera-distance", 11).pixel_of(vec3(4.0, 0.0, 0.0));
    let [left, right] = [-24, 156].map(|turn| demo.set("light", "spot").set("turn", turn).render().rgb(at));
    assert_near(left, right, ROUNDING, "beside the cone");
}

#[test]
fn a_wide_filter_is_centred_on_the_edge_and_as_wide_as_its_texels() {
    let mut demo = open_shadows();
    demo.load_cards(Vec3::ZERO).load_sun(vec3(0.0, 0.96, -0.28)).set("map-size", 256).set("offset-factor", 6);
    let floor = floor_near_ball(&demo);
    for light in ["directional", "spot"] {
        // The shadow's middle, and the pixels on its soft edge.
        let [sharp, soft] = [1, 5].map(|pcf| {
            let picture = demo.set("light", light).set("pcf", pcf).render();
            let dark = || floor.iter().map(|&(at, point)| (1.0 - picture.at(at).x, point));
            let partly = dark().filter(|(dark, _)| (0.02..0.98).contains(dark)).count() as f32;
            (dark().map(|(dark, point)| dark * point).sum::<Vec3>() / dark().map(|it| it.0).sum::<f32>(), partly)
        });
        assert_near(soft.0, sharp.0, 0.04, "the shadow's middle");
        assert!((2.5..6.0).contains(&(soft.1 / sharp.1)), "{light}: {} against {}", soft.1, sharp.1);
    }
}

#[test]
fn fog_mixes_the_lit_surface_and_the_sky_with_its_own_colour() {
    let mut demo = Demo::open("12/fog");
    demo.load_cards(Vec3::ZERO).load_sun(LOW_SUN).set("camera-yaw", -10).set("range", "0,60");
    for mode in ["linear", "height"] {
        let (picture, light, eye) = (demo.set("mode", mode).render(), demo.light(), demo.camera().eye);
        let through_fog = |surface: Vec3, point: Vec3| {
            let sunward = 0.5 - 0.5 * demo.to_eye(point).dot(light.to_sun);
            let glow = vec3(1.0, 1.0, 0.86) * (2.6 * light.ambient(Vec3::Y) + light.sun * sunward.powi(3));
            let amount = height_fog_between(eye, point, 0.7);
            display(match mode {
                "linear" => surface.lerp(glow, (eye.distance(point) / 60.0).min(1.0)),
                _ => surface * (-0.09 * amount).exp() + glow * (1.0 - (-0.045 * amount).exp()),
            })
        };
        assert_shows(&picture, 3.0 * STEP, mode, |at| {
            let (paint, point) = demo.card_at(at)?;
            Some(through_fog(light.on_card(paint, demo.to_eye(point)), point))
        });
        let at = uvec2(200, 298);
        let sky = through_fog(EVEN_SKY * vec3(0.5, 0.55, 0.65), eye + 200.0 * demo.ray(at).direction);
        assert_near(picture.rgb(at), sky, 2.0 * STEP, "the sky");
    }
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
            assert_near(picture.rgb(at), Vec3::splat(expected), ROUNDING, mode);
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
        assert_near(
            picture.rgb(at),
            display(glow * (1.0 - (-in_scattering * amount).exp())),
            ROUNDING,
            "the fog's light",
        );
    }
}
