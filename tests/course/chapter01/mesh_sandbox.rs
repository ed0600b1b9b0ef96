//! `01/mesh-sandbox` on a square, whose every pixel can be worked out.

use gl_playground::InputKind;
use glam::{Mat4, UVec2, Vec3, Vec3Swizzles, uvec2, vec3};

use crate::images::Image;
use crate::support::{Demo, STEP};
use crate::tracing::assert_shows;

const SQUARE: &str =
    "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\nf 1/1/1 2/2/1 3/3/1 4/4/1\n";
const LIGHT: Vec3 = vec3(-2.0, 3.0, 4.0);

struct Spot {
    place: Vec3,
    normal: Vec3,
    uv: glam::Vec2,
}

fn open_with(files: &[(InputKind, &str)]) -> (Demo, tempfile::TempDir) {
    let (mut demo, folder) = (Demo::open("01/mesh-sandbox"), tempfile::tempdir().unwrap());
    for (index, (kind, text)) in [(InputKind::Model, SQUARE)].iter().chain(files).enumerate() {
        let path = folder.path().join(if index == 0 { "square.obj".to_owned() } else { format!("{index}.glsl") });
        std::fs::write(&path, text).unwrap();
        demo.load(*kind, &path).unwrap();
    }
    (demo, folder)
}

/// The square has been shrunk into the unit ball, and turned by 20 degrees.
fn spot(demo: &Demo, pixel: UVec2) -> Option<Spot> {
    let (ray, model) = (demo.ray(pixel), Mat4::from_rotation_y(20f32.to_radians()));
    let normal = model.transform_vector3(Vec3::Z);
    let place = ray.origin - ray.direction * ray.origin.dot(normal) / ray.direction.dot(normal);
    let own = model.inverse().transform_point3(place).xy() * 2f32.sqrt();
    (own.abs().max_element() < 0.95).then_some(Spot { place, normal, uv: own * 0.5 + 0.5 })
}

#[test]
fn the_shipped_pair_lights_the_picture_with_a_highlight() {
    let (mut demo, _folder) = open_with(&[]);
    let image = Image::ramp(uvec2(64, 64));
    demo.set_image(image.size, image.pixels.clone()).unwrap();
    for light in [LIGHT, vec3(2.5, 0.0, 3.0)] {
        let picture = demo.set_numbers("light", &light.to_array()).render();
        assert_shows(&picture, 2.0 * STEP, "the square", |pixel| {
            let Spot { place, normal, uv } = spot(&demo, pixel)?;
            let to_light = (light - place).normalize();
            let halfway = (to_light + (demo.camera().eye - place).normalize()).normalize();
            let lit = image.linear(uv) * (0.3 + 0.9 * normal.dot(to_light)) + 0.5 * normal.dot(halfway).powi(60);
            Some(lit.min(Vec3::ONE))
        });
    }
}

const FRAGMENT: &str = "#version 330 core
in vec3 FragPos; in vec3 Normal; in vec2 TexCoords;
struct Light { vec3 position; vec3 diffuse; };
uniform Light light;
uniform vec3 viewPos;
uniform float gain;
out vec4 FragColor;
void main() {
    float lambert = dot(Normal, normalize(light.position - FragPos));
    FragColor = vec4(light.diffuse.r * lambert, gain * TexCoords.x, distance(viewPos, FragPos) / 5.0, 1.0);
}";

#[test]
fn a_tutorials_names_are_matched_at_any_location_and_without_the_vertex_shader() {
    let vertex = "#version 330 core
        layout(location = 3) in vec3 aPos; layout(location = 0) in vec2 aTexCoords; in vec3 aNormal;
        uniform mat4 uModelMatrix, u_view, proj;
        out vec3 FragPos; out vec3 Normal; out vec2 TexCoords;
        void main() {
            FragPos = vec3(uModelMatrix * vec4(aPos, 1)); Normal = mat3(uModelMatrix) * aNormal; TexCoords = aTexCoords;
            gl_Position = proj * u_view * vec4(FragPos, 1);
        }";
    let pair = [(InputKind::Shader, FRAGMENT), (InputKind::VertexShader, vertex)];
    for files in [&pair[..], &pair[..1]] {
        let (mut demo, _folder) = open_with(files);
        let picture = demo.set("gain", 0.5).render();
        assert_shows(&picture, 2.0 * STEP, "the square", |pixel| {
            let Spot { place, normal, uv } = spot(&demo, pixel)?;
            Some(vec3(normal.dot((LIGHT - place).normalize()), 0.5 * uv.x, demo.camera().eye.distance(place) / 5.0))
        });
        assert!(demo.readouts_text().contains("light.position: light position"), "{}", demo.readouts_text());
    }
}

#[test]
fn an_early_pair_gets_the_fixed_pipelines_names_and_lights_in_eye_space() {
    let vertex = "varying vec3 n; varying vec3 p;
        void main() { n = gl_NormalMatrix * gl_Normal; p = vec3(gl_ModelViewMatrix * gl_Vertex); gl_Position = ftransform(); }";
    let fragment = "varying vec3 n; varying vec3 p; uniform vec3 lightPos;
        void main() { gl_FragColor = vec4(dot(n, normalize(lightPos - p))); }";
    let (mut demo, _folder) = open_with(&[(InputKind::VertexShader, vertex), (InputKind::Shader, fragment)]);
    let picture = demo.render();
    assert_shows(&picture, 2.0 * STEP, "the square", |pixel| {
        spot(&demo, pixel).map(|it| Vec3::splat(it.normal.dot((LIGHT - it.place).normalize())))
    });
}

#[test]
fn the_members_of_uniform_blocks_are_matched_too() {
    let vertex = "#version 440 core
        layout(location = 0) in vec3 aPos;
        layout(std140, binding = 0) uniform Matrices { mat4 projection; layout(row_major) mat4 view; };
        layout(std140) uniform Object { mat4 model; float gain; } ubo;
        out float height;
        void main() { height = ubo.gain * (aPos.y + 1.0); gl_Position = projection * view * ubo.model * vec4(aPos, 1); }";
    let fragment = "#version 330 core\nin float height; out vec4 color; void main() { color = vec4(height); }";
    let (mut demo, _folder) = open_with(&[(InputKind::VertexShader, vertex), (InputKind::Shader, fragment)]);
    let picture = demo.set("ubo.gain", 0.5).render();
    assert_shows(&picture, 2.0 * STEP, "the square", |pixel| {
        spot(&demo, pixel).map(|it| Vec3::splat(0.5 * (it.place.y + 1.0)))
    });
}
