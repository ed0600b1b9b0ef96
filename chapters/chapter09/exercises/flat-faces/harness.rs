use glow::HasContext;

use crate::answer::indices;
use crate::bench::Bench;

const VERTEX: &str = "uniform int rim;
    flat out vec3 paint;
    void main() {
        float turn = 6.2831853 * gl_VertexID / rim;
        bool is_hub = gl_VertexID == rim;
        paint = is_hub ? vec3(0.95) : 0.55 + 0.4 * cos(turn + vec3(0.0, 2.1, 4.2));
        gl_Position = vec4(is_hub ? vec2(0.0) : 0.9 * vec2(cos(turn), sin(turn)), 0.0, 1.0);
    }";
const FRAGMENT: &str = "flat in vec3 paint; out vec4 color; void main() { color = vec4(paint, 1.0); }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let rim = [8, 3, 5, 6, 13][bench.input as usize];
    bench.describe(format_args!("a wheel of {rim} triangles"));
    let slice = |corner: u32| {
        let mut triangle = [corner, (corner + 1) % rim, rim];
        triangle.rotate_left(if bench.input == 0 { 0 } else { bench.between(0, 2) as usize });
        triangle
    };
    let triangles: Vec<[u32; 3]> = (0..rim).map(slice).collect();
    let order: Vec<u32> = bench.yours(|| indices(&triangles));
    let canvas = bench.canvas(160, 160);
    let program = bench.program(&[(glow::VERTEX_SHADER, VERTEX), (glow::FRAGMENT_SHADER, FRAGMENT)]);
    bench.no_attributes();
    unsafe {
        gl.uniform_1_i32(gl.get_uniform_location(program, "rim").as_ref(), rim as i32);
        gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, gl.create_buffer().ok());
        gl.buffer_data_u8_slice(glow::ELEMENT_ARRAY_BUFFER, bytemuck::cast_slice(&order), glow::STATIC_DRAW);
        gl.enable(glow::CULL_FACE);
        gl.draw_elements(glow::TRIANGLES, order.len() as i32, glow::UNSIGNED_INT, 0);
    }
    bench.see_picture(&canvas);
}
