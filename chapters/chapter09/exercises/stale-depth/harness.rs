use glow::HasContext;

use crate::answer::draw_frame;
use crate::bench::Bench;

const DISC: &str = "uniform vec3 place, paint; in vec2 uv; out vec4 color;
    void main() {
        if (distance(uv, place.xy) > 0.22) discard;
        gl_FragDepth = place.z;
        color = vec4(paint, 1.0);
    }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let pace = 0.04 + 0.01 * bench.input as f32;
    bench.describe(format_args!("discs that move {pace:.2} a frame"));
    let canvas = bench.canvas(160, 160);
    let program = bench.fullscreen(DISC);
    let disc = |place: [f32; 3], paint: [f32; 3]| unsafe {
        gl.uniform_3_f32_slice(gl.get_uniform_location(program, "place").as_ref(), &place);
        gl.uniform_3_f32_slice(gl.get_uniform_location(program, "paint").as_ref(), &paint);
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
    };
    for frame in 0..3 {
        let moved = pace * frame as f32;
        let draw_solids = || {
            disc([0.25 + moved, 0.62, 0.3 + moved], [0.9, 0.5, 0.2]);
            disc([0.7 - moved, 0.62, 0.7 + moved], [0.2, 0.5, 0.8]);
        };
        let draw_glass = || {
            disc([0.4, 0.35, 0.6], [0.1, 0.4, 0.2]);
            disc([0.6, 0.35, 0.65], [0.4, 0.1, 0.3]);
        };
        bench.yours(|| draw_frame(gl, draw_solids, draw_glass));
    }
    bench.see_picture(&canvas);
}
