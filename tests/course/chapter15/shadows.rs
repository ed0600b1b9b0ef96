use glam::{IVec2, Mat4, UVec2, Vec3, ivec2, vec3};

use crate::scenes::display;
use crate::support::{Demo, Ray, STEP, TexelsExt, assert_near, linear_to_srgb, smoothstep};
use crate::tracing::{Hit, assert_shows, nearest};

fn first_hit(ray: Ray, boxes: &[Mat4]) -> Option<Hit> {
    // Most boxes are nowhere near the ray.
    let near = boxes.iter().filter(|it| ray.hit_sphere(it.w_axis.truncate(), 1.6).is_some());
    nearest(near.map(|&model| ray.hit_cube(model).filter(|hit| hit.distance > 0.0))).map(|(_, hit)| hit)
}

#[test]
fn the_cage_shades_the_walls_on_all_six_faces() {
    let turn = Mat4::from_rotation_y(0.9) * Mat4::from_rotation_x(0.5);
    let places = (0..27).map(|index| Vec3::from([index % 3, index / 3 % 3, index / 9].map(|it| it as f32 - 1.0)));
    let piece = |place: Vec3| {
        let size = match place.length_squared() as u32 {
            1 => 0.3 - 0.26 * place.abs(),
            2 => 1.28 - 1.2 * place.abs(),
            _ => return None,
        };
        Some(turn * Mat4::from_translation(0.6 * place) * Mat4::from_scale(size))
    };
    let (cage, lamp): (Vec<Mat4>, _) = (places.filter_map(piece).collect(), vec3(0.1, 0.05, 0.0));

    let mut demo = Demo::open("15/point-shadows");
    demo.resize(160, 120);
    let mut shaded_on = [0; 6];
    for (yaw, pitch) in [(24, 6), (-160, 30), (110, -30)] {
        let picture = demo.set("camera-yaw", yaw).set("camera-pitch", pitch).render();
        let (mut wrong, mut compared) = (0, 0);
        for at in picture.pixels().into_iter().step_by(13) {
            let ray = demo.ray(at);
            let exits = (vec3(3.5, 2.3, 3.5) * ray.direction.signum() - ray.origin) / ray.direction;
            let (wall, normal) = (
                ray.origin + ray.direction * exits.min_element(),
                -Vec3::AXES[exits.min_position()] * ray.direction.signum(),
            );
            if ray.hit_sphere(Vec3::ZERO, 1.15).is_some() || (wall.abs() - vec3(3.5, 2.3, 3.5)).max_element() > 0.01 {
                continue;
            }
            let outward = (wall - lamp).normalize();
            let is_shaded = first_hit(Ray { origin: lamp, direction: outward }, &cage).is_some();
            let arriving = if is_shaded { 0.0 } else { -normal.dot(outward) / (wall.distance_squared(lamp) + 1.0) };
            let expected = display(vec3(0.8, 0.72, 0.62) * (vec3(0.09, 0.12, 0.2) + vec3(14.0, 9.5, 5.0) * arriving));
            let (is_right, axis) = (picture.rgb(at).abs_diff_eq(expected, 2.0 * STEP), outward.abs().max_position());
            shaded_on[2 * axis + usize::from(outward[axis] < 0.0)] += usize::from(is_shaded && is_right);
            (wrong, compared) = (wrong + usize::from(!is_right), compared + 1);
        }
        // The filter softens each edge over a texel or two.
        assert!(wrong * 100 < compared * 7, "{wrong} of {compared}");
    }
    assert!(shaded_on.iter().all(|&count| count > 10), "{shaded_on:?}");
}

#[test]
fn each_distance_has_its_cascade_and_each_pillar_its_shadow() {
    let pillar = |index: i32| {
        let (x, z) = (index % 24, index / 24);
        let height = 1.0 + 0.5 * ((3 * x + 2 * z) % 5) as f32;
        Mat4::from_translation(vec3(5.0 * x as f32 - 57.5, height / 2.0, 5.0 * z as f32 - 87.5))
            * Mat4::from_scale(vec3(0.6, height, 0.6))
    };
    let (pillars, to_sun): (Vec<Mat4>, _) = ((0..576).map(pillar).collect(), vec3(-0.75, 0.5, -0.15).normalize());
    let ends = [0.25_f32, 0.5, 0.75, 1.0].map(|share| 0.2 * (2.0 + 88.0 * share) + 0.8 * 2.0 * 45_f32.powf(share));
    let tints = [vec3(1.0, 0.6, 0.5), vec3(0.6, 0.95, 0.55), vec3(0.5, 0.7, 1.0), vec3(1.0, 0.9, 0.45), Vec3::ONE];

    let mut demo = Demo::open("15/cascaded-shadows");
    let picture = demo.render();
    assert_near(demo.floats("ends"), ends, 0.001, "the splits");
    let shaded = std::cell::Cell::new(0);
    assert_shows(&picture, 2.0 * STEP, "the ground", |at| {
        let ray = Some(demo.ray(at)).filter(|ray| at.y % 9 == 0 && ray.direction.y < -0.06)?;
        let point = first_hit(ray, &pillars).is_none().then(|| ray.hit_floor(0.0))?;
        let ahead = demo.ahead(point);
        // Not on a shadow's edge, which is some texels wide.
        let is_lit = [Vec3::Z, Vec3::NEG_Z]
            .map(|side| first_hit(Ray { origin: point + 0.008 * ahead * side, direction: to_sun }, &pillars).is_none());
        let sun = (is_lit[0] == is_lit[1]).then_some(if is_lit[0] { to_sun.y } else { 0.0 })?;
        shaded.set(shaded.get() + usize::from(sun == 0.0));
        let light =
            (vec3(0.13, 0.16, 0.23) + vec3(1.0, 0.9, 0.75) * sun) * tints[ends.partition_point(|&end| end < ahead)];
        Some(linear_to_srgb(light).lerp(vec3(0.76, 0.83, 0.92), smoothstep(20.0, 120.0, ahead)))
    });
    assert!(shaded.get() > 40, "{}", shaded.get());
}

#[test]
fn a_snapped_map_moves_by_whole_texels() {
    let mut demo = Demo::open("15/cascaded-shadows");
    demo.resize(40, 30).set("map-size", 128);
    // The fewest texels that differ between two moments, under any shift by whole texels.
    let mut unexplained = |snap: bool| {
        let [before, after] = [0.0, 1.3].map(|time| {
            demo.set("snap", snap).set_time(time);
            demo.render();
            (*demo).target("cascades", 0, 1).unwrap()
        });
        let inner: Vec<UVec2> =
            before.pixels().into_iter().filter(|at| at.min_element() > 3 && at.max_element() < 124).collect();
        let differing = |shift: IVec2| {
            inner
                .iter()
                .filter(|&&at| (before.at(at).x < 1.0) != (after.at(at.wrapping_add_signed(shift)).x < 1.0))
                .count()
        };
        (0..9).map(|index| differing(ivec2(index % 3 - 1, index / 3 - 1))).min().unwrap()
    };
    let (snapped, sliding) = (unexplained(true), unexplained(false));
    // A few texels lie at the far plane, which moves too.
    assert!(snapped * 10 < sliding, "{snapped} and {sliding}");
}
