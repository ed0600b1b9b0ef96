use std::f32::consts::TAU;

use bytemuck::pod_collect_to_vec;
use glam::camera::rh::proj::opengl::perspective;
use glam::camera::rh::view::look_to_mat4;
use glam::{Mat4, UVec2, Vec2, Vec2Swizzles, Vec3, Vec3Swizzles, Vec4, uvec2, vec2, vec3};

use crate::scenes::display;
use crate::support::{
    Demo, ROUNDING, Ray, STEP, TexelsExt, ahead_at_depth, assert_near, backdrop, hue, linear_to_srgb, smoothstep,
};
use crate::tracing::{assert_shows, nearest};

#[test]
fn each_domain_gives_the_primitives_that_the_specification_counts() {
    let mut demo = Demo::open("16/tessellation");
    for (spacing, levels, [outer, inner]) in [
        ("equal", [8.0, 5.0], [8, 5]),
        ("equal", [2.2, 3.1], [3, 4]),
        ("fractional-even", [2.2, 4.5], [4, 6]),
        ("fractional-odd", [3.4, 1.5], [5, 3]),
    ] {
        demo.set("spacing", spacing).set("outer", levels[0]).set("inner", levels[1]).render();
        // A band between two rings has a triangle for each piece of either.
        let within_ring = |pieces: i32| 3 * pieces * pieces / 2;
        let triangles = 3 * outer + 3 * (inner - 2) + within_ring(inner - 2);
        let quads = 4 * outer + 4 * (inner - 2) + 2 * (inner - 2) * (inner - 2);
        let lines = f32::ceil(levels[0]) as i32 * outer;
        let counted = ["triangles", "quads", "isolines"].map(|name| demo.readout(name)[0] as i32);
        assert_eq!(counted, [triangles, quads, lines], "{spacing} {levels:?}");
    }
    demo.set("outer", 0).render();
    assert_eq!(demo.readout("quads"), [0.0]);

    demo.reset();
    let picture = demo.set("antialias", false).set("labels", false).resize(800, 600).render();
    let tint = |at: Vec2| 0.4 + 0.6 * vec3(at.x, at.y, 1.0 - at.x);
    for at in [vec2(0.27, 0.33), vec2(0.67, 0.26), vec2(0.45, 0.72)] {
        let shown = picture.rgb(demo.pixel_of((vec2(0.0, 0.5) + 0.35 * (2.0 * at - 1.0)).extend(0.0)));
        assert_near(shown, 0.3 * tint(at), 2.0 * STEP, "the square");
    }
    // The vertices of the bent lines.
    for at in (0..56).map(|index| vec2((index % 7 + 1) as f32, (index / 7) as f32) / 8.0) {
        let point = 2.0 * at - 1.0;
        let pixel =
            demo.pixel_of((vec2(0.86, -0.52) + 0.35 * (point + 0.176 * (3.0 * point.yx()).map(f32::sin))).extend(0.0));
        let mut around = (0..9).map(|index| picture.rgb(pixel + uvec2(index % 3, index / 3) - 1));
        assert!(around.any(|color| color.abs_diff_eq(tint(at), 0.02)), "{at}");
    }
}

#[test]
fn the_terrain_lies_on_its_height_map_and_has_no_cracks() {
    let mut demo = Demo::open("16/terrain");
    let picture = demo.resize(800, 600).render();
    let (map, depths) = (demo.target("heights"), demo.target("picture-depth"));
    let lifted = |ground: Vec2| {
        let at = ((ground / 16.0 + 0.5) * 512.0 - 0.5).clamp(Vec2::ZERO, Vec2::splat(510.99));
        let row = |y| map.at(at.as_uvec2() + uvec2(0, y)).lerp(map.at(at.as_uvec2() + uvec2(1, y)), at.x.fract());
        vec3(ground.x, 3.0 * row(0).lerp(row(1), at.y.fract()).x, ground.y)
    };
    let seen = |at: UVec2| (depths.at(at).x < 1.0).then(|| demo.point_at(at, ahead_at_depth(depths.at(at).x)));
    let misses: Vec<f32> =
        picture.pixels().into_iter().step_by(211).filter_map(seen).map(|it| it.distance(lifted(it.xz()))).collect();
    let mean = misses.iter().sum::<f32>() / misses.len() as f32;
    assert!(misses.len() > 1000 && mean < 0.02, "{mean}");
    assert_shows(&picture, 3.0 * STEP, "the land", |at| {
        let point = seen(at).filter(|_| at.x < 400 && at.y % 16 == 0)?;
        let slope = |step: Vec2| lifted(point.xz() + step / 32.0) - lifted(point.xz() - step / 32.0);
        let n = slope(Vec2::Y).cross(slope(Vec2::X)).normalize();
        let paint = vec3(0.24, 0.2, 0.17).lerp(vec3(0.11, 0.22, 0.05), smoothstep(0.7, 0.9, n.y));
        let paint = paint.lerp(Vec3::splat(0.85), smoothstep(1.9, 2.05, lifted(point.xz()).y + 0.8 * n.y));
        let light = vec3(0.2, 0.26, 0.38) + vec3(1.25, 1.1, 0.9) * n.dot(vec3(-0.6, 0.48, 0.64)).max(0.0);
        Some(
            linear_to_srgb(paint * light)
                .lerp(vec3(0.74, 0.83, 0.94), smoothstep(5.0, 22.0, point.distance(demo.camera().eye))),
        )
    });
    let fine = demo.readout("triangles")[0];
    demo.resize(400, 300).render();
    assert!(
        (3.0..4.5).contains(&(fine / demo.readout("triangles")[0])),
        "half the size takes a quarter of the triangles"
    );

    demo.set("camera-pitch", 55).set("camera-distance", 6).set("pixels", 25);
    let [matched, unmatched] = [true, false].map(|matches| {
        demo.set("match-edges", matches).render();
        let depths = demo.target("picture-depth");
        depths.pixels().into_iter().filter(|&at| depths.at(at).x == 1.0).count()
    });
    assert!(matched == 0 && unmatched > 10, "{matched} and {unmatched}");
}

#[test]
fn the_list_holds_the_instances_in_view_in_order_and_the_picture_misses_none() {
    let mut demo = Demo::open("16/gpu-culling");
    let outside = demo.render();
    let instances: Vec<Vec4> = pod_collect_to_vec(&demo.buffer("instances").unwrap());
    let view = look_to_mat4(vec3(5.0, 3.0, 9.0), vec3(0.0, -0.25, -1.0).rotate_y(0.5).normalize(), Vec3::Y);
    let half_angles = (vec2(4.0 / 3.0, 1.0) * 21_f32.to_radians().tan()).map(f32::atan);
    let is_in_view = |ball: &Vec4| {
        let seen = view.transform_point3(ball.truncate());
        let beside = seen.xy().abs() * half_angles.map(f32::cos) + seen.z * half_angles.map(f32::sin);
        beside.max_element().max(seen.z + 0.5).max(-seen.z - 32.0) <= ball.w
    };
    let expected: Vec<Vec4> = instances.iter().copied().filter(is_in_view).collect();
    assert!((300..1000).contains(&expected.len()));
    assert_eq!(demo.buffer("command").unwrap(), [36, expected.len() as u32, 0, 0, 0]);
    assert!(pod_collect_to_vec::<_, Vec4>(&demo.buffer("visible").unwrap()).starts_with(&expected));

    let cube_on = |ray: Ray| {
        let near: Vec<_> = expected.iter().filter(|ball| ray.hit_sphere(ball.truncate(), ball.w).is_some()).collect();
        let model = |ball: &Vec4| {
            Mat4::from_translation(ball.truncate()) * Mat4::from_scale(Vec3::splat(ball.w * 2.0 / 3_f32.sqrt()))
        };
        let (index, hit) = nearest(near.iter().map(|ball| ray.hit_cube(model(ball))))?;
        let paint = Vec3::ONE.lerp(hue(0.02 * near[index].z + 0.3 * near[index].w), 0.65);
        Some(paint * (0.65 + hit.normal.dot(vec3(0.08, 0.35, 0.16))))
    };
    // The frustum's lines cover a few.
    let cubes = outside
        .pixels()
        .into_iter()
        .step_by(97)
        .filter(|at| at.x < 270)
        .filter_map(|at| Some((at, cube_on(demo.ray(at))?)));
    let (right, wrong): (Vec<_>, Vec<_>) = cubes.partition(|&(at, paint)| outside.rgb(at).abs_diff_eq(paint, ROUNDING));
    assert!(right.len() > 100 && wrong.len() * 10 < right.len(), "{} and {}", right.len(), wrong.len());

    let inside = demo.set("view", "inside").render();
    let world_to_clip = perspective(42_f32.to_radians(), 4.0 / 3.0, 0.5, 32.0) * view;
    assert_shows(&inside, ROUNDING, "inside", |at| {
        let ray =
            (at.y % 30 == 0).then(|| Ray::through(world_to_clip, (at.as_vec2() + 0.5) / vec2(200.0, 150.0) - 1.0))?;
        Some(cube_on(ray).unwrap_or(backdrop(at, demo.size)))
    });
    assert!(demo.set("cull", false).render() == inside && demo.readout("drawn") == [4096.0]);
    assert!(demo.set("cull", true).set("use-radius", false).render() != inside);
}

#[test]
fn the_culling_camera_stays_in_sight_all_the_way_round() {
    let world_to_clip = Demo::open("16/gpu-culling").camera().view_projection();
    for degrees in (0..360).step_by(15) {
        let ahead = vec3(5.0, 0.0, 9.0) + Vec3::NEG_Z.rotate_y((degrees as f32).to_radians()) * 28.0;
        assert!(world_to_clip.project_point3(ahead).xy().abs().max_element() < 1.0, "{degrees}°");
    }
}

#[test]
fn every_method_shows_this_frames_stars_all_the_way_round_the_ring() {
    let mut demo = Demo::open("16/streaming");
    demo.resize(200, 150);
    for (frame, method) in ["mapped-ring"; 4].into_iter().chain(["sub-data", "orphaning"]).enumerate() {
        let time = frame as f32;
        demo.set("method", method).set_time(time);
        let picture = demo.render();
        let (mut random, mut sums) = (fastrand::Rng::with_seed(7), vec![vec3(0.02, 0.02, 0.05); 200 * 150]);
        let world_to_clip = demo.camera().view_projection();
        for _ in 0..20_000 {
            let (size, phase, lift) = (0.01 + 1.2 * random.f32().powf(1.3), TAU * random.f32(), random.f32() - 0.5);
            let (sine, cosine) = (phase + 0.2 * time / (size + 0.2)).sin_cos();
            let star = vec3(size * cosine, lift * 0.02 / (size + 0.15), 0.68 * size * sine).rotate_y(-5.5 * size);
            let device = world_to_clip.project_point3(star).xy();
            if device.abs().max_element() < 0.9999 {
                let at = ((device + 1.0) * vec2(100.0, 75.0)).as_uvec2();
                sums[(at.y * 200 + at.x) as usize] +=
                    vec3(0.36, 0.24, 0.12).lerp(vec3(0.16, 0.26, 0.5), (2.0 * size).min(1.0));
            }
        }
        assert_shows(&picture, 4.0 * STEP, method, |at| Some(sums[(at.y * 200 + at.x) as usize].min(Vec3::ONE)));
    }
}

/// Each with its colour. The first and the fourth are mirrors, and the third is glass.
const BALLS: [(Vec3, f32, Vec3); 5] = [
    (vec3(0.0, 1.0, -0.6), 1.0, Vec3::splat(0.92)),
    (vec3(-1.9, 0.7, 0.2), 0.7, vec3(0.8, 0.1, 0.06)),
    (vec3(1.7, 0.75, 0.7), 0.75, vec3(0.92, 1.0, 0.97)),
    (vec3(-0.6, 0.35, 1.6), 0.35, vec3(1.0, 0.72, 0.3)),
    (vec3(0.55, 0.25, 2.1), 0.25, vec3(0.08, 0.25, 0.8)),
];

/// How far away, and which ball, or else the floor.
fn first_hit(ray: Ray) -> Option<(f32, Option<usize>)> {
    let balls = BALLS.iter().enumerate().filter_map(|(index, &(centre, radius, _))| {
        let enters = (ray.hit_sphere(centre, radius)? - ray.origin).dot(ray.direction);
        let leaves = 2.0 * (centre - ray.origin).dot(ray.direction) - enters;
        Some((if enters > 1e-3 { enters } else { leaves }, Some(index)))
    });
    let hits = balls.chain([(-ray.origin.y / ray.direction.y, None)]);
    hits.filter(|hit| (1e-3..1000.0).contains(&hit.0)).min_by(|a, b| a.0.total_cmp(&b.0))
}

/// Matte surfaces choose directions evenly and weight them, unlike the shader.
fn path(ray: Ray, bounces: u32, random: &mut fastrand::Rng) -> Vec3 {
    let Some((away, ball)) = first_hit(ray) else {
        let glow = ray.direction.dot(vec3(-0.6, 0.64, 0.48)).max(0.0).powi(6);
        return vec3(0.8, 1.0, 1.3).lerp(vec3(0.35, 0.55, 1.0), ray.direction.y.abs().sqrt())
            + vec3(3.5, 2.8, 1.8) * glow;
    };
    let origin = ray.origin + away * ray.direction;
    let floor = (Vec3::Y, Vec3::splat(0.3 + 0.3 * origin.xz().floor().element_sum().rem_euclid(2.0)));
    let (normal, paint) = ball.map_or(floor, |ball| ((origin - BALLS[ball].0).normalize(), BALLS[ball].2));
    let (direction, weight) = match ball {
        _ if bounces == 0 => return Vec3::ZERO,
        Some(0 | 3) => (ray.direction.reflect(normal), 1.0),
        Some(2) => {
            let is_entering = ray.direction.dot(normal) < 0.0;
            let bent = if is_entering {
                ray.direction.refract(normal, 1.0 / 1.5)
            } else {
                ray.direction.refract(-normal, 1.5)
            };
            let outside = if is_entering { ray.direction } else { bent }.dot(normal).abs();
            (
                if random.f32() < 0.04 + 0.96 * (1.0 - outside).powi(5) { ray.direction.reflect(normal) } else { bent },
                1.0,
            )
        }
        _ => {
            let any = Vec3::Z.rotate_x((2.0 * random.f32() - 1.0).acos()).rotate_z(TAU * random.f32());
            (any * any.dot(normal).signum(), 2.0 * any.dot(normal).abs())
        }
    };
    paint * weight * path(Ray { origin, direction }, bounces - 1, random)
}

#[test]
fn paths_hit_what_the_cpus_do_and_converge_on_the_same_light() {
    let mut demo = Demo::open("16/ray-tracing");
    let picture = demo.resize(160, 120).render();
    let (mean, eye, mut random) = (demo.target("mean"), demo.camera().eye, fastrand::Rng::with_seed(1));
    let from_eye = |at: UVec2| Ray { origin: eye, ..demo.ray(at) };
    assert_shows(&picture, ROUNDING, "the picture", |at| Some(display(mean.rgb(at))));
    for at in mean.pixels().into_iter().step_by(37).filter(|at| at.y < 90) {
        assert_near([mean.at(at).w / first_hit(from_eye(at)).unwrap().0], [1.0], 0.003, "the first hit");
    }
    for point in BALLS.map(|ball| ball.0).into_iter().chain([vec3(-1.5, 0.0, 1.5), vec3(2.5, 0.0, 0.5)]) {
        let block: Vec<UVec2> = (0..64).map(|index| demo.pixel_of(point) + uvec2(index % 8, index / 8) - 4).collect();
        let traced: Vec3 = block.iter().map(|&at| mean.rgb(at)).sum();
        let expected: Vec3 = block.repeat(64).into_iter().map(|at| path(from_eye(at), 5, &mut random)).sum();
        assert_near(traced / (expected / 64.0), Vec3::ONE, 0.1, "the light");
    }

    demo.resize(40, 30).set("furnace", true).set("bounces", 32).render();
    let furnace = demo.target("mean");
    let total: f32 = furnace.pixels().iter().map(|&at| furnace.at(at).x).sum();
    assert!((0.995..=1.0001).contains(&(total / 1200.0)), "{total}");
}

#[test]
fn the_window_refines_to_the_finished_picture_and_then_rests() {
    let mut demo = Demo::open("16/ray-tracing");
    let finished = demo.resize(40, 30).render();
    demo.set("bounces", 1).render();
    demo.set("bounces", 5);
    let frames: Vec<_> = std::iter::from_fn(|| demo.render_if_needed().unwrap()).take(99).collect();
    assert!(frames.len() == 16 && frames[0] != finished && frames[15] == finished);
}
