use glow::HasContext;

use crate::answer::make_layers;
use crate::bench::Bench;

const VERTEX: &str = "void main() {}";
const GEOMETRY: &str = "layout(points) in;
    layout(triangle_strip, max_vertices = 4) out;
    out vec2 across;
    out vec3 paint;
    void main() {
        int layer = gl_PrimitiveIDIn / 2, behind = gl_PrimitiveIDIn % 2;
        for (int corner = 0; corner < 4; corner++) {
            across = vec2(corner & 1, corner >> 1) * 2.0 - 1.0;
            paint = behind == 1 ? vec3(0.85) : 0.55 + 0.4 * cos(1.5 * layer + vec3(0.0, 2.1, 4.2));
            gl_Position = vec4(0.6 * across + 0.5 * behind - 0.25, 0.5 * behind, 1.0);
            gl_Layer = layer;
            EmitVertex();
        }
    }";
const FRAGMENT: &str = "in vec2 across; in vec3 paint; out vec4 color;
    void main() { if (length(across) > 1.0) discard; color = vec4(paint, 1.0); }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let (size, layers) = [(64, 2), (32, 1), (20, 6), (33, 3), (8, 16)][bench.input as usize];
    bench.describe(format_args!("{layers} layers of {size} pixels"));
    let made = bench.yours(|| make_layers(gl, size, layers));
    unsafe {
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(made.framebuffer));
        let is_complete = gl.check_framebuffer_status(glow::FRAMEBUFFER) == glow::FRAMEBUFFER_COMPLETE;
        bench.see_truth("the framebuffer is complete", is_complete);
        if !is_complete {
            return;
        }
        bench.zero(made.color);
        gl.viewport(0, 0, size, size);
        gl.clear_color(0.08, 0.1, 0.16, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
        gl.enable(glow::DEPTH_TEST);
        bench.program(&[
            (glow::VERTEX_SHADER, VERTEX),
            (glow::GEOMETRY_SHADER, GEOMETRY),
            (glow::FRAGMENT_SHADER, FRAGMENT),
        ]);
        bench.no_attributes();
        gl.draw_arrays(glow::POINTS, 0, 2 * layers);
    }
    bench.see_colors("the stack of layers", glow::TEXTURE_2D_ARRAY, made.color);
}
