use glow::HasContext;

use crate::answer::make_targets;
use crate::bench::Bench;

const BALL: &str = "in vec2 uv;
    layout(location = 0) out vec4 color;
    layout(location = 1) out vec4 position;
    void main() {
        vec2 across = uv * 2.4 - 1.2;
        float toward = sqrt(max(1.0 - dot(across, across), 0.0));
        color = vec4(vec3(0.08, 0.1, 0.16) + vec3(0.9, 0.5, 0.2) * toward, 1.0);
        position = vec4(2.0 * across, 2.0 * toward, 1.0);
    }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let (width, height) = [(96, 96), (64, 20), (17, 45), (1, 1), (50, 51)][bench.input as usize];
    bench.describe(format_args!("a size of {width} by {height}"));
    let targets = bench.yours(|| make_targets(gl, width, height));
    unsafe {
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(targets.framebuffer));
        let is_complete = gl.check_framebuffer_status(glow::FRAMEBUFFER) == glow::FRAMEBUFFER_COMPLETE;
        bench.see_truth("the framebuffer is complete", is_complete);
        if !is_complete {
            return;
        }
        bench.zero(targets.color);
        bench.zero(targets.position);
        gl.viewport(0, 0, width, height);
        bench.fullscreen(BALL);
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
    }
    bench.see_colors("`color`", glow::TEXTURE_2D, targets.color);
    bench.see_float_image("`position`", glow::TEXTURE_2D, targets.position, glow::RGBA, 4);
}
