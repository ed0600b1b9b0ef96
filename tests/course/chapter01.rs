//! Proofs of chapter 1.

mod groundwork;
mod mesh_sandbox;
mod surfaces;

use gl_playground::{Button, InputKind, Playground, PointerAction};
use glam::{Mat4, Quat, UVec2, Vec2, Vec3, Vec3Swizzles, uvec2, vec2, vec3};

use crate::images::Image;
use crate::support::{Demo, ROUNDING, STEP, TexelsExt, ahead_at_depth, assert_near};

const SKY: Vec3 = vec3(0.09, 0.10, 0.14);

#[test]
fn triangle_has_barycentric_colours() {
    let mut demo = Demo::open("01/triangle");
    for scale in [1.0, 0.6] {
        let picture = demo.set("scale", scale).render();
        let [a, b, c] = [vec2(-0.7, -0.7), vec2(0.7, -0.7), vec2(0.0, 0.75)].map(|corner| corner * scale);
        for pixel in picture.pixels() {
            let p = (pixel.as_vec2() + 0.5) / vec2(200.0, 150.0) - 1.0;
            let areas = vec3((b - p).perp_dot(c - p), (c - p).perp_dot(a - p), (a - p).perp_dot(b - p));
            let weights = areas / areas.element_sum();
            if weights.min_element().abs() > 0.002 {
                let expected = if weights.min_element() > 0.0 { weights } else { SKY };
                assert_near(picture.rgb(pixel), expected, ROUNDING, "colour");
            }
        }
    }
    assert_eq!(demo.set("enable-color", false).render().rgb(uvec2(200, 150)), Vec3::ZERO);

    // With a stride of two floats, the second corner is read from the first one's red and green, and so on.
    let picture = demo.set("scale", 1).set("wrong-stride", true).render();
    let is_covered = |x: f32, y: f32| picture.rgb(((vec2(x, y) + 1.0) * vec2(200.0, 150.0)).as_uvec2()) == Vec3::ZERO;
    assert!(is_covered(0.9, 0.0) && !is_covered(0.6, -0.6));
    let outline = demo.set("wrong-stride", false).set("mode", "line-loop").render();
    assert_near(outline.rgb(uvec2(200, 150)), SKY, ROUNDING, "a loop is not filled");
}

#[test]
fn cube_corners_land_where_the_matrices_say() {
    let mut demo = Demo::open("01/textured-cube");
    demo.set("floor", false).set("spin", 0.5).set_time(0.6);
    let picture = demo.render();
    let depths = demo.target("picture-depth");

    // The camera too is worked out here, from its yaw, pitch, distance and field of view.
    let orbit = Quat::from_rotation_y(32f32.to_radians()) * Quat::from_rotation_x(-24f32.to_radians());
    let view = Mat4::from_rotation_translation(orbit, orbit * Vec3::Z * 3.1).inverse();
    let to_eye = |point: Vec3| (view * Mat4::from_rotation_y(0.3)).transform_point3(point);
    let to_pixel = |eye: Vec3| vec2(200.0, 150.0) + eye.xy() / -eye.z * 150.0 / 20f32.to_radians().tan();
    let corners = (0..8).map(|bits| uvec2(bits & 1, bits >> 1 & 1).extend(bits >> 2).as_vec3() - 0.5);
    let corners: Vec<Vec3> = corners.map(to_eye).collect();

    // A convex shape reaches as far in each direction as its farthest corner.
    let covered: Vec<UVec2> = picture.pixels().into_iter().filter(|&at| depths.at(at).x < 1.0).collect();
    for direction in (0..24).map(|step| Vec2::from_angle((15.0 * step as f32).to_radians())) {
        let drawn = covered.iter().map(|at| (at.as_vec2() + 0.5).dot(direction)).fold(f32::MIN, f32::max);
        let expected = corners.iter().map(|&corner| to_pixel(corner).dot(direction)).fold(f32::MIN, f32::max);
        assert!((drawn - expected).abs() < 1.5, "towards {direction}: {drawn}, not {expected}");
    }
    let nearest = corners.into_iter().max_by(|a, b| a.z.total_cmp(&b.z)).unwrap();
    let distance = ahead_at_depth(depths.at(to_pixel(nearest).as_uvec2()).x);
    assert!((distance + nearest.z).abs() < 0.02, "the nearest corner is {distance} away");
}

#[test]
fn cube_texture_wraps_as_each_mode_says() {
    let wood = Image::asset("textures/crate.png");
    let mut demo = Demo::open("01/textured-cube");
    demo.set("camera-yaw", 0)
        .set("camera-pitch", 0)
        .set("repeats", 2.5)
        .set("minify", "nearest")
        .set("magnify", "nearest");
    let light = 0.58 + 0.58 * vec3(-0.15, 0.8, 0.6).normalize().z;
    type Wrap = fn(f32) -> f32;
    let wraps: [(&str, Wrap); 3] = [
        ("repeat", |u| u.rem_euclid(1.0)),
        ("mirrored-repeat", |u| 1.0 - (u.rem_euclid(2.0) - 1.0).abs()),
        ("clamp-to-edge", |u| u.clamp(0.0, 1.0)),
    ];
    for (name, wrap) in wraps {
        let picture = demo.set("wrap", name).render();
        let is_right = |pixel: &UVec2| {
            let ray = demo.ray(*pixel);
            let on_face = (ray.origin + ray.direction * (0.5 - ray.origin.z) / ray.direction.z).xy();
            picture.rgb(*pixel).abs_diff_eq(wood.nearest((on_face * 2.5 + 0.5).map(wrap)) * light, 2.0 * STEP)
        };
        let right = (0..120).map(|step| uvec2(140 + step, 210 - step * 7 % 120)).filter(is_right).count();
        assert!(right > 112, "{name}: {right} of 120");
    }
}

fn sandbox_with(folder: &tempfile::TempDir, shader: &str) -> Demo {
    let path = folder.path().join("mine.frag");
    std::fs::write(&path, shader).unwrap();
    let mut demo = Demo::open("01/sandbox");
    demo.load(InputKind::Shader, &path).unwrap();
    demo
}

#[test]
fn sandbox_gives_a_shadertoy_shader_its_inputs() {
    let folder = tempfile::tempdir().unwrap();
    let mut demo = sandbox_with(
        &folder,
        "precision highp float;
        float noise2(vec2 buffer) { return buffer.x; }
        vec3 color = vec3(0);
        void mainImage(out vec4 O, vec2 U) {
            int row = int(U.y);
            if (row == 0) O.rgb = vec3(U / iResolution.xy, noise2(vec2(iTime)) / 10.);
            if (row == 1) O.rgb = vec3(float(iFrame) / 255., iChannelResolution[0].xy / 255.);
            if (row == 2) O.rgb = vec3(iMouse.xy / 255., iMouse.z > 0.);
            if (row == 3) O.rgb = vec3(abs(iMouse.zw) / 255., iTimeDelta * iFrameRate);
            if (row == 4) O = textureLod(iChannel0, vec2(2.5 / 4., 1.5 / 2.), 0.);
        }",
    );
    let image = Image::noise(uvec2(4, 2), 1);
    demo.set_image(image.size, image.pixels.clone()).unwrap();
    demo.set_time(2.5);
    demo.render();
    demo.pointer(PointerAction::Press(Button::Left), vec2(20.0, 30.0));
    demo.pointer(PointerAction::Drag(Button::Left), vec2(100.0, 200.0));
    let picture = demo.render();
    let rows = [
        vec3(100.5 / 400.0, 0.5 / 300.0, 0.25),
        vec3(150.0, 4.0, 2.0) * STEP,
        vec3(100.0, 200.0, 255.0) * STEP,
        vec3(20.0, 30.0, 255.0) * STEP,
        image.at(uvec2(2, 1)).truncate(),
    ];
    for (row, expected) in (0..).zip(rows) {
        assert_near(picture.at(uvec2(100, row)), expected.extend(1.0), ROUNDING, &format!("row {row}"));
    }
    demo.pointer(PointerAction::Release(Button::Left), vec2(100.0, 200.0));
    assert_eq!(demo.render().rgb(uvec2(0, 2)).z, 0.0);
}

#[test]
fn sandbox_runs_a_plain_shader_and_follows_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let shader = "#version 330 core\nuniform vec2 iResolution; in vec2 uv; out vec4 c;\nvoid main() { c = vec4(uv, iResolution.x / 1000.0, 1); }";
    let mut demo = sandbox_with(&folder, shader);
    assert_near(demo.render().rgb(uvec2(100, 200)), vec3(100.5 / 400.0, 200.5 / 300.0, 0.4), ROUNDING, "plain");

    std::fs::write(folder.path().join("mine.frag"), "// one\nvoid mainImage(out vec4 c, vec2 p) {\n  c = oops;\n}\n")
        .unwrap();
    demo.reload();
    let error = format!("{:#}", Playground::render(&mut demo).unwrap_err());
    assert!(error.contains("mine.frag:3"), "{error}");
}

#[test]
fn sandbox_takes_a_copy_of_its_own_shader() {
    let shipped = Demo::open("01/sandbox").render();
    let text = std::fs::read_to_string(format!("{}/glsl/chapter01/sandbox.frag", crate::support::ROOT)).unwrap();
    let folder = tempfile::tempdir().unwrap();
    assert!(sandbox_with(&folder, &text).render() == shipped);
}

#[test]
fn the_shipped_shader_bends_the_image_by_its_wave() {
    let image = Image::ramp(uvec2(100, 120));
    let mut demo = Demo::open("01/sandbox");
    demo.set_image(image.size, image.pixels.clone()).unwrap();
    demo.set_time(0.4);
    crate::tracing::assert_shows(&demo.render(), 2.0 * STEP, "the ripples", |at| {
        let pixel = at.as_vec2() + 0.5;
        let from_drop = (pixel - vec2(224.0, 126.0)) / 300.0;
        let radius = from_drop.length();
        let wave = (std::f32::consts::TAU * (11.0 * radius - 0.24)).sin() * (-3.5 * radius).exp();
        let slope = wave * from_drop / (radius + 0.03);
        let uv = 0.5 + 0.97 * (pixel - vec2(200.0, 150.0)) / vec2(400.0, 480.0) + 0.03 * slope;
        (uv.x > 0.02 && uv.x < 0.98).then(|| (image.linear(uv) + 0.3 * slope.dot(vec2(-0.6, 0.8))).max(Vec3::ZERO))
    });
}
