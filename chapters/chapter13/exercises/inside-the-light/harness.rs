use glow::HasContext;

use crate::answer::add_lights;
use crate::bench::Bench;

/// A floor below, and a far wall above, as window depths.
const SCENE: &str = "in vec2 uv; out vec4 color;
    void main() { gl_FragDepth = 0.05 + 0.9 * min(uv.y * 1.3, 1.0); color = vec4(0.1, 0.12, 0.18, 1.0); }";
const BOX: &str = "uniform vec3 center;
    out vec3 place;
    const int STRIP[14] = int[](6, 7, 4, 5, 1, 7, 3, 6, 2, 4, 0, 1, 2, 3);
    void main() {
        int corner = STRIP[gl_VertexID];
        place = vec3(corner & 1, corner >> 1 & 1, corner >> 2) * 2.0 - 1.0;
        gl_Position = vec4(center + 0.5 * place, 1.0);
    }";
const LIGHT: &str = "uniform vec3 center, paint; in vec3 place; out vec4 color;
    void main() {
        float surface = (0.05 + 0.9 * min(gl_FragCoord.y / 160.0 * 1.3, 1.0)) * 2.0 - 1.0;
        color = vec4(surface < center.z - 0.5 ? vec3(0.0) : paint * max(1.0 - dot(place.xy, place.xy), 0.0), 1.0);
    }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let near = [-0.75, -0.3, -0.9, -0.6, -0.45][bench.input as usize];
    bench.describe(if near < -0.5 { "the camera inside the orange light" } else { "the camera outside both lights" });
    let canvas = bench.canvas(160, 160);
    unsafe {
        gl.enable(glow::DEPTH_TEST);
        bench.fullscreen(SCENE);
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
        gl.disable(glow::DEPTH_TEST);
    }
    let program = bench.program(&[(glow::VERTEX_SHADER, BOX), (glow::FRAGMENT_SHADER, LIGHT)]);
    let draw_volumes = || unsafe {
        for (center, paint) in [([-0.25, -0.45, near], [0.8, 0.45, 0.1]), ([0.25, -0.05, 0.05], [0.1, 0.4, 0.7])] {
            gl.uniform_3_f32_slice(gl.get_uniform_location(program, "center").as_ref(), &center);
            gl.uniform_3_f32_slice(gl.get_uniform_location(program, "paint").as_ref(), &paint);
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 14);
        }
    };
    bench.yours(|| add_lights(gl, draw_volumes));
    bench.see_picture(&canvas);
    bench.see_float_image("the depth buffer", glow::TEXTURE_2D, canvas.depth, glow::DEPTH_COMPONENT, 1);
}
