use glow::{HasContext, PixelUnpackData};

pub fn make_mipmapped(gl: &glow::Context, width: i32, height: i32, rgba: &[u8]) -> glow::Texture {
    unsafe {
        let texture = gl.create_named_texture(glow::TEXTURE_2D).unwrap();
        let texels = PixelUnpackData::Slice(Some(rgba));
        let levels = 1; // TODO: all of them.
        gl.texture_storage_2d(texture, levels, glow::RGBA8, width, height);
        gl.texture_sub_image_2d(texture, 0, 0, 0, width, height, glow::RGBA, glow::UNSIGNED_BYTE, texels);
        // TODO: fill the other levels, and set the filters.
        texture
    }
}
