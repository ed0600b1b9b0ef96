//! A photo goes to the driver in bands.

use super::context;
use crate::kit::gl::Texture;
use crate::kit::media::{Image, halved};
use crate::kit::mip_levels;

#[test]
fn every_level_of_an_image_that_takes_several_calls_arrives_whole() {
    let headless = context();
    // Over two megapixels even in level 1.
    let (size, mut random) = (glam::uvec2(2101, 4099), fastrand::Rng::with_seed(16));
    let pixels = (0..size.element_product()).map(|_| random.u32(..).to_le_bytes()).collect();
    let mut expected = Image { size, pixels };
    let texture = Texture::from_image_with_mipmaps(&headless.gl, "photo", &expected).unwrap();
    for level in 0..mip_levels(size.as_ivec2()) {
        let mut stored = vec![0; 4 * expected.pixels.len()];
        let region = glam::IVec3::ZERO..expected.size.as_ivec2().extend(1);
        let (format, ty) = (glow::RGBA, glow::UNSIGNED_BYTE);
        unsafe { headless.gl.get_texture_sub_image(texture.handle(), level, region, format, ty, &mut stored) };
        assert!(stored == expected.pixels.as_flattened(), "level {level}");
        expected = halved(&expected, false);
    }
}
