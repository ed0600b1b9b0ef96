use glow::HasContext;

use crate::answer::make_shadow_sampler;
use crate::bench::Bench;

const GROUND: &str = "layout(binding = 0) uniform sampler2DShadow shadow_map;
    in vec2 uv; out vec4 color;
    void main() {
        float lit = texture(shadow_map, vec3(uv * 1.6 - 0.3, 0.5));
        color = vec4(mix(vec3(0.15, 0.2, 0.35), vec3(0.95, 0.85, 0.6), lit), 1.0);
    }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let (size, ground) = [(12, 0.8), (7, 0.8), (16, 0.5), (30, 0.6), (230, 0.8)][bench.input as usize];
    bench
        .describe(format_args!("a map of {size} texels that holds {ground} for the ground, which is looked up at 0.5"));
    let depth = |index: i32| if (index % size + index / size * 2) % 7 < 3 { 0.25 } else { ground };
    let depths: Vec<f32> = (0..size * size).map(depth).collect();
    let sampler = bench.yours(|| make_shadow_sampler(gl));
    unsafe {
        let compares = gl.get_sampler_parameter_i32(sampler, glow::TEXTURE_COMPARE_MODE) != glow::NONE as i32;
        bench.see_truth("the sampler compares", compares);
        if !compares {
            // What a shadow sampler would read is undefined.
            return;
        }
        let map = gl.create_named_texture(glow::TEXTURE_2D).unwrap();
        gl.texture_storage_2d(map, 1, glow::DEPTH_COMPONENT32F, size, size);
        let texels = glow::PixelUnpackData::Slice(Some(bytemuck::cast_slice(&depths)));
        gl.texture_sub_image_2d(map, 0, 0, 0, size, size, glow::DEPTH_COMPONENT, glow::FLOAT, texels);
        let canvas = bench.canvas(160, 160);
        bench.fullscreen(GROUND);
        gl.bind_texture_unit(0, Some(map));
        gl.bind_sampler(0, Some(sampler));
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
        bench.see_picture(&canvas);
    }
}
