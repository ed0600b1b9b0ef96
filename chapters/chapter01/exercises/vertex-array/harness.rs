use glam::{Vec2, vec3};
use glow::HasContext;

use crate::answer::{Vertex, make_vertex_array};
use crate::bench::Bench;

const VERTEX: &str = "layout(location = 0) in vec3 color;
    layout(location = 1) in vec2 position;
    out vec3 paint;
    void main() { paint = color; gl_Position = vec4(position, 0.0, 1.0); }";
const FRAGMENT: &str = "in vec3 paint; out vec4 color; void main() { color = vec4(paint, 1.0); }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let blades = [5, 1, 3, 8, 12][bench.input as usize];
    bench.describe(format_args!("{blades} triangles"));
    let corner = |index: i32| {
        let angle = (index / 3) as f32 / blades as f32 * std::f32::consts::TAU + 0.6 * (index % 3) as f32;
        let reach = if index % 3 == 0 { 0.1 } else { 0.7 + 0.25 * bench.random() };
        Vertex { position: reach * Vec2::from_angle(angle), color: vec3(bench.random(), bench.random(), bench.random()) }
    };
    let vertices: Vec<Vertex> = (0..3 * blades).map(corner).collect();
    let array = bench.yours(|| make_vertex_array(gl, &vertices));

    let canvas = bench.canvas(160, 160);
    bench.program(&[(glow::VERTEX_SHADER, VERTEX), (glow::FRAGMENT_SHADER, FRAGMENT)]);
    unsafe {
        gl.bind_vertex_array(Some(array));
        gl.draw_arrays(glow::TRIANGLES, 0, 3 * blades);
    }
    bench.see_picture(&canvas);
}
