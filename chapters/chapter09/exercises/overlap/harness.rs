use glow::HasContext;

use crate::answer::paint_overlap;
use crate::bench::Bench;

const DISC: &str = "uniform vec2 center; in vec2 uv; out vec4 color;
    void main() { if (distance(uv, center) > 0.28) discard; color = vec4(0.4, 0.4, 0.45, 1.0); }";
const PAINT: &str = "in vec2 uv; out vec4 color; void main() { color = vec4(1.0, 0.3 + 0.6 * uv.y, 0.7 * uv.x, 1.0); }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let discs = [3, 2, 4, 6, 7][bench.input as usize];
    bench.describe(format_args!("{discs} discs"));
    let canvas = bench.canvas(160, 160);
    let [disc, paint] = [DISC, PAINT].map(|source| bench.fullscreen(source));
    let draw_discs = || unsafe {
        gl.use_program(Some(disc));
        for index in 0..discs {
            let (x, y) = (index as f32 / discs as f32 * std::f32::consts::TAU).sin_cos();
            gl.uniform_2_f32(gl.get_uniform_location(disc, "center").as_ref(), 0.5 + 0.18 * x, 0.5 + 0.18 * y);
            gl.draw_arrays(glow::TRIANGLES, 0, 3);
        }
    };
    let draw_paint = || unsafe {
        gl.use_program(Some(paint));
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
    };
    bench.yours(|| paint_overlap(gl, draw_discs, draw_paint));
    bench.see_picture(&canvas);
}
