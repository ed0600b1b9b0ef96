use glow::HasContext;

use crate::answer::make_mipmapped;
use crate::bench::Bench;

const FLOOR: &str = "layout(binding = 0) uniform sampler2D tiles;
    in vec2 uv; out vec4 color;
    void main() { color = texture(tiles, vec2(uv.x - 0.5, 1.0) / (1.05 - uv.y) * 0.5); }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let (width, height) = [(64, 64), (64, 8), (16, 100), (127, 33), (1, 1)][bench.input as usize];
    bench.describe(format_args!("an image of {width} by {height}"));
    let texel = |index: i32| match (index % width / 8 + index / width / 8) % 2 {
        0 => [240, 220, 170, 255],
        _ => [40, 70, 120, 255],
    };
    let rgba: Vec<u8> = (0..width * height).flat_map(texel).collect();
    let texture = bench.yours(|| make_mipmapped(gl, width, height, &rgba));
    let canvas = bench.canvas(200, 150);
    bench.fullscreen(FLOOR);
    unsafe {
        gl.bind_texture_unit(0, Some(texture));
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
        let has_level = |level: &i32| gl.get_tex_level_parameter_i32(glow::TEXTURE_2D, *level, glow::TEXTURE_WIDTH) > 0;
        bench.see_integers("the number of levels", &[(0..10).filter(has_level).count() as i32]);
    }
    bench.see_picture(&canvas);
}
