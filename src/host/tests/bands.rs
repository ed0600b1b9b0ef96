use glam::ivec2;
use glow::HasContext;

use super::{FULLSCREEN_VERTEX, context};
use crate::host::inspect::recorder::record;
use crate::host::inspect::textures::{Slice, TextureInfo};
use crate::kit::Target;
use crate::kit::shader::Program;

#[test]
fn a_costly_pass_is_split_into_bands_that_cover_each_pixel_once() {
    let (headless, size) = (context(), ivec2(16, 11));
    let gl = &headless.gl;
    let fragment = "#version 440 core\nout vec4 color; void main() { color = vec4(0.2); }";
    let program = Program::built_in(gl, "fifth", FULLSCREEN_VERTEX, fragment).unwrap();
    let target = Target::color(gl, "sums", glow::RGBA8, size).unwrap();
    target.bind(gl);
    unsafe {
        gl.clear(glow::COLOR_BUFFER_BIT);
        gl.use_program(Some(program.handle()));
        gl.enable(glow::BLEND);
        gl.blend_func(glow::ONE, glow::ONE);
    }
    // Four rows make 2³⁰ fetches.
    let ((), log) = record(gl, None, || gl.draw_fullscreen_in_bands(size, 1 << 24));
    assert_eq!(log.work().count(), 3);
    let sums = TextureInfo::of(gl, target.texture().handle()).read(gl, Slice::default()).unwrap();
    assert!((0..16 * 11).all(|index| sums.bytes(index % 16, index / 16) == [51; 4]));
}
