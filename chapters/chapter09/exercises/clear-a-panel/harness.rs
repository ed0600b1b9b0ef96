use glow::HasContext;

use crate::answer::{Panel, paint};
use crate::bench::Bench;

const BAR: &str = "in vec2 uv; out vec4 color;
    void main() { if (abs(uv.y - 0.5) > 0.02) discard; color = vec4(0.95); }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let (width, height) = (200, 150 + 7 * bench.input as i32);
    bench.describe(format_args!("four panels in a framebuffer of {width} by {height}"));
    let panel = |index: i32| Panel {
        left: 10 + 35 * index + bench.between(0, 10),
        top: 8 + 22 * index + bench.between(0, 10),
        width: bench.between(40, 70),
        height: bench.between(30, 60),
        color: [0.3 + 0.2 * index as f32, 0.4 + 0.4 * bench.random(), 0.9 - 0.2 * index as f32, 1.0],
    };
    let panels: Vec<Panel> = (0..4).map(panel).collect();
    let canvas = bench.canvas(width, height);
    bench.yours(|| paint(gl, height, &panels));
    bench.fullscreen(BAR);
    unsafe { gl.draw_arrays(glow::TRIANGLES, 0, 3) };
    bench.see_picture(&canvas);
}
