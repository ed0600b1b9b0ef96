use glow::HasContext;

use crate::answer::{blend_into_layer, blend_layer_onto_scene};
use crate::bench::Bench;

const PANE: &str = "uniform vec2 center; uniform vec4 glass; in vec2 uv; out vec4 color;
    void main() { if (distance(uv, center) > 0.28) discard; color = glass; }";
const SCENE: &str = "out vec4 color;
    void main() { color = vec4(vec3((int(gl_FragCoord.x) / 20 + int(gl_FragCoord.y) / 20) % 2 * 0.5 + 0.3), 1.0); }";
const LAYER: &str = "layout(binding = 0) uniform sampler2D layer; out vec4 color;
    void main() { color = texelFetch(layer, ivec2(gl_FragCoord.xy), 0); }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let alphas = [0.3, 0.4, 0.5].map(|least: f32| least + 0.3 * bench.random());
    bench.describe(format_args!("panes with alphas of {alphas:.2?}"));
    let layer = bench.canvas(160, 160);
    let pane = bench.fullscreen(PANE);
    unsafe {
        gl.clear_buffer_f32_slice(glow::COLOR, 0, &[0.0; 4]);
        bench.yours(|| blend_into_layer(gl));
        let panes = [([0.36, 0.6], [1.0, 0.2, 0.1]), ([0.64, 0.6], [0.1, 0.9, 0.3]), ([0.5, 0.36], [0.1, 0.4, 1.0])];
        for ((center, [red, green, blue]), alpha) in panes.into_iter().zip(alphas) {
            gl.uniform_2_f32_slice(gl.get_uniform_location(pane, "center").as_ref(), &center);
            gl.uniform_4_f32(gl.get_uniform_location(pane, "glass").as_ref(), red, green, blue, alpha);
            gl.draw_arrays(glow::TRIANGLES, 0, 3);
        }
        gl.disable(glow::BLEND);
        let scene = bench.canvas(160, 160);
        bench.fullscreen(SCENE);
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
        bench.fullscreen(LAYER);
        gl.bind_texture_unit(0, Some(layer.color));
        bench.yours(|| blend_layer_onto_scene(gl));
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
        bench.see_picture(&scene);
    }
}
