use glow::HasContext;

use crate::answer::upload;
use crate::bench::Bench;

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let (width, height, alignment) =
        [(13, 13, 4), (16, 9, 4), (30, 20, 4), (1, 7, 4), (20, 11, 8)][bench.input as usize];
    bench.describe(format_args!("an image of {width} by {height}, with the alignment at {alignment} before the call"));
    let texel = |index: i32| {
        let (x, y) = (index % width, index / width);
        let is_on_cross = (x - width / 2).abs() < 2 || (y - height / 2).abs() < 2;
        if is_on_cross { [250, 200, 60] } else { [20 + 3 * x as u8, 60 + 5 * y as u8, 160] }
    };
    // A wrong alignment reads past the image: give it bytes that are always the same.
    let padded: Vec<u8> = (0..width * height).flat_map(texel).chain([0; 256]).collect();
    unsafe { gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, alignment) };
    let texture = bench.yours(|| upload(gl, width, height, &padded[..(3 * width * height) as usize]));
    bench.see_colors("the texture", glow::TEXTURE_2D, texture);
    bench.see_integers("`UNPACK_ALIGNMENT` afterwards", &[unsafe { gl.get_parameter_i32(glow::UNPACK_ALIGNMENT) }]);
}
