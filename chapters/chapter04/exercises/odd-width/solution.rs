use glow::{HasContext, PixelUnpackData};

pub fn upload(gl: &glow::Context, width: i32, height: i32, rgb: &[u8]) -> glow::Texture {
    unsafe {
        let texture = gl.create_named_texture(glow::TEXTURE_2D).unwrap();
        gl.texture_storage_2d(texture, 1, glow::RGB8, width, height);
        let texels = PixelUnpackData::Slice(Some(rgb));
        let alignment = gl.get_parameter_i32(glow::UNPACK_ALIGNMENT);
        gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, 1);
        gl.texture_sub_image_2d(texture, 0, 0, 0, width, height, glow::RGB, glow::UNSIGNED_BYTE, texels);
        gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, alignment);
        texture
    }
}
