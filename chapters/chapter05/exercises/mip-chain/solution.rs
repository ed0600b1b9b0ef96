use glow::{HasContext, PixelUnpackData};

pub fn make_mipmapped(gl: &glow::Context, width: i32, height: i32, rgba: &[u8]) -> glow::Texture {
    unsafe {
        let texture = gl.create_named_texture(glow::TEXTURE_2D).unwrap();
        let texels = PixelUnpackData::Slice(Some(rgba));
        let levels = width.max(height).ilog2() as i32 + 1;
        gl.texture_storage_2d(texture, levels, glow::RGBA8, width, height);
        gl.texture_sub_image_2d(texture, 0, 0, 0, width, height, glow::RGBA, glow::UNSIGNED_BYTE, texels);
        gl.generate_texture_mipmap(texture);
        gl.texture_parameter_i32(texture, glow::TEXTURE_MIN_FILTER, glow::LINEAR_MIPMAP_LINEAR as i32);
        gl.texture_parameter_i32(texture, glow::TEXTURE_MAG_FILTER, glow::LINEAR as i32);
        texture
    }
}
