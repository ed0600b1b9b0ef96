use glam::{IVec2, ivec2};
use glow::HasContext;

use super::{FULLSCREEN_VERTEX, context};
use crate::host::inspect::textures::{Slice, TextureInfo};
use crate::host::player::Picture;
use crate::kit::Target;
use crate::kit::shader::Program;

#[test]
fn a_picture_is_copied_pixel_for_pixel_into_any_viewport() {
    let headless = context();
    let gl = &headless.gl;
    let fragment = "#version 440 core\nout vec4 color;
        void main() { color = vec4(ivec2(gl_FragCoord.xy) * 7 % 251, 0, 255) / 255.0; }";
    let pattern = Program::built_in(gl, "pattern", FULLSCREEN_VERTEX, fragment).unwrap();
    let origin = ivec2(3, 5);
    let cases = [([37, 23], [37, 23]), ([37, 23], [29, 31]), ([1, 1], [1, 1]), ([16001, 3], [16001, 3])];
    for (size, viewport) in cases.map(|(size, viewport)| (IVec2::from(size), IVec2::from(viewport))) {
        for antialiased in [false, true] {
            let picture = Picture::new(gl, size, antialiased, &Default::default()).unwrap();
            let window = Target::color(gl, "window", glow::RGBA8, origin + viewport).unwrap();
            gl.reset_state(size);
            unsafe {
                gl.bind_framebuffer(glow::FRAMEBUFFER, Some(picture.canvas()));
                gl.use_program(Some(pattern.handle()));
            }
            gl.draw_fullscreen();
            window.bind(gl);
            unsafe { gl.viewport(origin.x, origin.y, viewport.x, viewport.y) };
            picture.copy(gl, viewport);

            let copied = TextureInfo::of(gl, window.texture().handle()).read(gl, Slice::default()).unwrap();
            let common = size.min(viewport);
            for pixel in (0..common.y).flat_map(|y| (0..common.x).map(move |x| ivec2(x, y))) {
                let (at, expected) = ((origin + pixel).as_uvec2(), pixel * 7 % 251);
                let expected = [expected.x as u8, expected.y as u8, 0, 255];
                assert_eq!(copied.bytes(at.x, at.y), expected, "{pixel} of {size}, antialiased: {antialiased}");
            }
        }
    }
}
