use glow::HasContext;

use crate::answer::draw_grid;
use crate::bench::Bench;

const VERTEX: &str = "uniform ivec2 grid;
    out vec3 paint;
    void main() {
        ivec2 place = ivec2(gl_VertexID % grid.x, gl_VertexID / grid.x);
        vec2 uv = vec2(place) / vec2(grid - 1);
        paint = vec3(uv, grid.x < 20 ? (place.x * 3 + place.y * place.y) % 4 : 1) * vec3(1.0, 1.0, 0.33);
        gl_Position = vec4(uv * 1.75 - 0.875, 0.0, 1.0);
    }";
const FRAGMENT: &str = "in vec3 paint; out vec4 color; void main() { color = vec4(paint, 1.0); }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let (columns, rows) = [(5, 4), (2, 2), (3, 7), (9, 2), (281, 241)][bench.input as usize];
    bench.describe(format_args!("{columns} by {rows} vertices"));
    let canvas = bench.canvas(160, 160);
    let program = bench.program(&[(glow::VERTEX_SHADER, VERTEX), (glow::FRAGMENT_SHADER, FRAGMENT)]);
    unsafe {
        gl.uniform_2_i32(gl.get_uniform_location(program, "grid").as_ref(), columns, rows);
        gl.enable(glow::CULL_FACE);
        let array = gl.create_named_vertex_array().unwrap();
        gl.bind_vertex_array(Some(array));
        bench.yours(|| draw_grid(gl, array, columns as u32, rows as u32));
    }
    bench.see_picture(&canvas);
}
