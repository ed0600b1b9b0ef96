use gl_playground::Texels;
use glam::{UVec2, Vec3, uvec2, vec3};

use crate::scenes::display;
use crate::support::{Demo, STEP, TexelsExt, assert_near, linear_to_srgb};
use crate::tracing::assert_shows;

#[test]
fn each_curve_follows_the_metered_exposure_and_is_encoded_once() {
    let mut demo = Demo::open("15/tone-mapping");
    demo.resize(192, 144).set("graph", false);
    for (automatic, srgb) in [(true, true), (false, false)] {
        let picture = demo.set("automatic", automatic).set("srgb", srgb).render();
        let light = demo.target("light");
        let metered = (0..256).map(|index| (2 * uvec2(index % 16, index / 16) + 1) * demo.size / 32);
        let logs = metered.map(|at| light.rgb(at).dot(vec3(0.2126, 0.7152, 0.0722)).ln());
        let typical = (logs.sum::<f32>() / 256.0).exp();
        assert_near(demo.floats("typical-light"), [typical], 0.002, "the meter");
        assert!(light.pixels().iter().any(|&at| light.rgb(at).x > 2.0));
        for at in picture.pixels().into_iter().step_by(5) {
            let x = light.rgb(at) * 2.0 * if automatic { 0.18 / typical } else { 1.0 };
            let filmic = x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14);
            let shown = [x, x / (1.0 + x), filmic][at.x as usize / 64].min(Vec3::ONE);
            assert_near(picture.rgb(at), if srgb { linear_to_srgb(shown) } else { shown }, 2.0 * STEP, "a curve");
        }
    }
}

fn mean(texels: &Texels) -> Vec3 {
    texels.pixels().iter().map(|&at| texels.rgb(at)).sum::<Vec3>() / texels.size().element_product() as f32
}

/// A separable filter around a place given in the texels of `from`, with clamped edges.
fn filtered(from: &Texels, centre: glam::Vec2, weight: impl Fn(f32) -> f32) -> Vec3 {
    let taps = (0..49).map(|index| centre.floor() + uvec2(index % 7, index / 7).as_vec2() - 2.5);
    let texel = |tap: glam::Vec2| from.rgb(tap.as_uvec2().min(from.size() - 1));
    taps.map(|tap| texel(tap) * weight(tap.x - centre.x) * weight(tap.y - centre.y)).sum()
}

#[test]
fn bloom_moves_light_and_makes_none() {
    let mut demo = Demo::open("15/bloom");
    demo.resize(256, 192).set("thumbnails", false).set("spread", 0).render();
    let (scene, halved) = (demo.target("scene"), demo.target("level-1"));
    let picture = demo.set("spread", 0.75).render();
    let (first, second) = (demo.target("level-1"), demo.target("level-2"));
    assert_near(mean(&first) / mean(&scene), Vec3::ONE, 0.03, "the light");

    let linear = |away: f32| (1.0 - away.abs()).max(0.0);
    let tent = |away: f32| (linear(away - 1.0) + 2.0 * linear(away) + linear(away + 1.0)) / 4.0;
    let centre = |at: UVec2| at.as_vec2() + 0.5;
    for at in first.pixels().into_iter().step_by(23) {
        let boxed = filtered(&scene, 2.0 * centre(at), |away| if away.abs() < 2.0 { 0.25 } else { 0.0 });
        assert_near(halved.rgb(at) / boxed, Vec3::ONE, 0.01, "halving");
        assert_near(
            first.rgb(at) / boxed.lerp(filtered(&second, centre(at) / 2.0, tent), 0.75),
            Vec3::ONE,
            0.01,
            "doubling",
        );
        let light = scene.rgb(2 * at).lerp(filtered(&first, centre(2 * at) / 2.0, linear), 0.3);
        assert_near(picture.rgb(2 * at), display(light), 2.0 * STEP, "the picture");
    }
    demo.set("float-scene", false).render();
    assert!(mean(&demo.target("level-1")).x < mean(&first).x / 5.0);
}

#[test]
fn an_open_floor_is_open_and_a_wall_buries_its_share_of_the_hemisphere() {
    let mut demo = Demo::open("15/ambient-occlusion");
    let picture = demo.load_cards(Vec3::ZERO).render();
    let (open, unoccluded) = (demo.target("blurred"), demo.target("unoccluded"));
    assert_shows(&picture, 2.0 * STEP, "the picture", |at| {
        let factor = if at.x * 3 < 400 { 1.0 } else { open.at(at).x.powi(3) };
        (unoccluded.at(at).w == 1.0).then(|| display(unoccluded.rgb(at) * factor))
    });
    assert_eq!(open.at(demo.pixel_of(vec3(0.8, 0.0, 2.6))).x, 1.0);

    // The card stands on the pedestal, and cuts a cap off the hemisphere of a point in front of it.
    demo.set("camera-yaw", 0)
        .set("camera-pitch", 40)
        .set("camera-distance", 3)
        .set("samples", 32)
        .set("radius", 0.5)
        .render();
    for t in [0.1_f32, 0.3, 0.6, 1.1] {
        let cap = (1.0 - t).max(0.0).powi(2) * (2.0 + t) / 4.0;
        let open = demo.target("blurred").at(demo.pixel_of(vec3(0.0, 0.6, 0.5 * t))).x;
        assert_near([open], [1.0 - cap], 0.04, "before the wall");
    }

    // Ground that is far behind the card's edge.
    demo.set("camera-pitch", 17).set("camera-distance", 7.6);
    let beside = demo.pixel_of(vec3(0.98, 1.0, 0.0));
    let [checked, unchecked] = [true, false].map(|check| {
        demo.set("range-check", check).render();
        demo.target("blurred").at(beside).x
    });
    assert!(checked > unchecked + 0.1, "{checked} and {unchecked}");
}
