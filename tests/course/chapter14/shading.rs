use std::f32::consts::{PI, TAU};

use glam::{UVec2, Vec2, Vec3, uvec2, vec2, vec3};

use crate::scenes::{display, rainbow};
use crate::support::{Demo, STEP, TexelsExt, assert_near, linear_to_srgb};
use crate::tracing::assert_shows;

/// In the papers' own form, by tangents, which the shaders do not use.
pub fn ggx(n_dot_h: f32, alpha: f32) -> f32 {
    let tan_squared = 1.0 / (n_dot_h * n_dot_h) - 1.0;
    1.0 / (PI * alpha * alpha * n_dot_h.powi(4) * (1.0 + tan_squared / (alpha * alpha)).powi(2))
}

pub fn smith(n_dot_v: f32, n_dot_l: f32, alpha: f32) -> f32 {
    let lambda = |cosine: f32| ((1.0 + alpha * alpha * (1.0 / (cosine * cosine) - 1.0)).sqrt() - 1.0) / 2.0;
    1.0 / (1.0 + lambda(n_dot_v) + lambda(n_dot_l))
}

/// Directions above the xy plane, each with its solid angle.
fn hemisphere() -> impl Iterator<Item = (Vec3, f32)> {
    (0..64 * 128).map(|index| {
        let (from_pole, turn) = (((index / 128) as f32 + 0.5) / 64.0 * PI / 2.0, (index % 128) as f32 / 128.0 * TAU);
        (Vec3::Z.rotate_y(from_pole).rotate_z(turn), from_pole.sin() * PI / 128.0 * TAU / 128.0)
    })
}

/// The scale and the bias for `f0`, by plain quadrature.
pub fn mirrored_share(n_dot_v: f32, roughness: f32) -> Vec2 {
    let (v, alpha) = (Vec3::Z.rotate_y(n_dot_v.acos()), roughness * roughness);
    let term = |(l, area): (Vec3, f32)| {
        let h = (l + v).normalize();
        let grazing = (1.0 - v.dot(h)).powi(5);
        vec2(1.0 - grazing, grazing) * ggx(h.z, alpha) * smith(v.z, l.z, alpha) / (4.0 * v.z) * area
    };
    hemisphere().map(term).sum()
}

/// The normal and the direction to the eye, away from the ball's outline.
fn on_ball(demo: &Demo, at: UVec2, centre: Vec3) -> Option<(Vec3, Vec3)> {
    let ray = demo.ray(at);
    Some((ray.hit_sphere(centre, 1.0)? - centre, -ray.direction)).filter(|(n, v)| n.dot(*v) > 0.5)
}

#[test]
fn each_ball_has_the_brdf_of_its_place_in_the_grid() {
    let mut demo = Demo::open("14/pbr");
    let base = vec3(0.8, 0.16, 0.06);
    let lights = [
        (vec3(-0.5, 0.6, 0.62), vec3(4.0, 3.8, 3.5)),
        (vec3(0.9, 0.25, -0.35), vec3(1.6, 2.2, 3.2)),
        (vec3(0.4, -0.6, 0.7), vec3(0.5, 0.5, 0.6)),
    ];
    for (show, power) in [("lit", 2), ("lit", 1), ("distribution", 2), ("masking", 2), ("fresnel", 2)] {
        let picture = demo.set("show", show).set("square-roughness", power == 2).render();
        assert_shows(&picture, 3.0 * STEP, show, |at| {
            let place = (demo.on_plane(at, 0.0).truncate() / 2.25 + vec2(2.0, 1.5)).round();
            let metallic = (1.0..=3.0).contains(&place.y).then_some((place.y - 1.0) / 2.0)?;
            let centre = (0.0..5.0).contains(&place.x).then_some((place - vec2(2.0, 1.5)).extend(0.0) * 2.25)?;
            let ((n, v), alpha) = (on_ball(&demo, at, centre)?, ((place.x + 1.0) / 5.0).powi(power));
            let factors = |l: Vec3| {
                let h = (l + v).normalize();
                let fresnel = Vec3::splat(0.04).lerp(base, metallic).lerp(Vec3::ONE, (1.0 - v.dot(h)).powi(5));
                (ggx(n.dot(h), alpha), smith(n.dot(v), n.dot(l), alpha), fresnel)
            };
            let main = lights[0].0.normalize();
            let (d, g, f) = factors(main);
            let lit = lights.iter().map(|&(l, color)| (l.normalize(), color)).filter(|(l, _)| n.dot(*l) > 0.0);
            let lit = lit.map(|(l, color)| {
                let (d, g, f) = factors(l);
                color * (d * g * f / (4.0 * n.dot(v)) + (1.0 - f) * (1.0 - metallic) * base / PI * n.dot(l))
            });
            match show {
                "lit" => Some(display(lit.sum::<Vec3>() + vec3(0.05, 0.06, 0.08) * base)),
                _ if n.dot(main) < 0.2 => None,
                "distribution" => Some(linear_to_srgb(Vec3::splat(d / (1.0 + d)))),
                "masking" => Some(linear_to_srgb(Vec3::splat(g))),
                _ => Some(linear_to_srgb(f)),
            }
        });
    }
}

#[test]
fn the_blinn_phong_row_has_no_masking_and_no_fresnel() {
    let mut demo = Demo::open("14/pbr");
    let at = demo.pixel_of(vec3(4.5 + 0.7, -1.5 * 2.25, 0.7));
    assert_near(demo.set("show", "masking").render().rgb(at), Vec3::ONE, STEP, "G");
    assert_near(demo.set("show", "fresnel").render().rgb(at), linear_to_srgb(Vec3::splat(0.04)), STEP, "F");
}

#[test]
fn the_table_holds_the_integral_and_a_furnace_stays_white() {
    let mut demo = Demo::open("14/image-based-lighting");
    let picture = demo.resize(200, 150).set("furnace", true).set("inset", false).render();
    assert!(picture.pixels().iter().all(|&at| picture.rgb(at).abs_diff_eq(display(Vec3::ONE), 2.0 * STEP)));
    for at in [uvec2(31, 31), uvec2(4, 28), uvec2(16, 16), uvec2(8, 20), uvec2(28, 12)] {
        let place = (at.as_vec2() + 0.5) / 32.0;
        assert_near(demo.target("brdf-table").rgb(at).truncate(), mirrored_share(place.x, place.y), 0.012, "the table");
    }
    // The last row of the table is at a roughness of 63/64.
    let left = mirrored_share(1.0, 63.0 / 64.0).element_sum();
    assert!((mirrored_share(1.0, 1.0).element_sum() - 0.31).abs() < 0.005);
    let centre = vec3(4.5, 0.0, 0.0);
    let facing = demo.pixel_of(centre + demo.to_eye(centre));
    let lossy = demo.set("restore-energy", false).render().rgb(facing);
    assert_near(lossy, display(Vec3::splat(left)), 3.0 * STEP, "a rough metal");
}

#[test]
fn a_graded_sky_lights_each_ball_as_the_sums_say() {
    let mut demo = Demo::open("14/image-based-lighting");
    let picture = demo.load_sky(256, rainbow).render();
    let unblurred = demo.set("blur-samples", false).render();
    for (y, base, metallic) in [(2.25, vec3(1.0, 0.71, 0.29), 1.0), (-2.25, vec3(0.6, 0.04, 0.03), 0.0)] {
        for roughness in [0.5_f32, 0.75, 1.0] {
            // The sky is linear in the direction, so a blur only shortens that.
            let weight = |(l, area): (Vec3, f32)| {
                vec2(l.z, 1.0) * l.z * ggx((l + Vec3::Z).normalize().z, roughness.powi(2)) * area
            };
            let sums: Vec2 = hemisphere().map(weight).sum();
            let centre = vec3((roughness * 4.0 - 2.0) * 2.25, y, 0.0);
            for (at, n) in demo.ball_pixels(centre, 1.0).into_iter().step_by(41) {
                let (v, f0) = (-demo.ray(at).direction, Vec3::splat(0.04).lerp(base, metallic));
                let share = mirrored_share(n.dot(v), roughness.min(63.0 / 64.0));
                let mirrored = (f0 * share.x + share.y) * (1.0 + f0 * (1.0 / share.element_sum() - 1.0));
                let diffuse = (1.0 - mirrored) * (1.0 - metallic) * base * rainbow(n * 2.0 / 3.0);
                let light = diffuse + mirrored * rainbow((-v).reflect(n) * sums.x / sums.y);
                assert_near(unblurred.rgb(at), display(light), 3.0 * STEP, "a ball");
                assert_near(
                    picture.rgb(at),
                    display(light),
                    12.0 * STEP,
                    "a ball, whose blurred samples flatten the sky a little",
                );
            }
        }
    }
    assert_near(picture.rgb(uvec2(5, 5)), display(rainbow(demo.ray(uvec2(5, 5)).direction)), 3.0 * STEP, "the sky");
}
