use glow::HasContext;

pub fn make_shadow_sampler(gl: &glow::Context) -> glow::Sampler {
    unsafe {
        let sampler = gl.create_sampler().unwrap();
        let set = |name: u32, value: u32| gl.sampler_parameter_i32(sampler, name, value as i32);
        set(glow::TEXTURE_COMPARE_MODE, glow::COMPARE_REF_TO_TEXTURE);
        set(glow::TEXTURE_COMPARE_FUNC, glow::LEQUAL);
        set(glow::TEXTURE_MIN_FILTER, glow::LINEAR);
        set(glow::TEXTURE_MAG_FILTER, glow::LINEAR);
        set(glow::TEXTURE_WRAP_S, glow::CLAMP_TO_BORDER);
        set(glow::TEXTURE_WRAP_T, glow::CLAMP_TO_BORDER);
        gl.sampler_parameter_f32_slice(sampler, glow::TEXTURE_BORDER_COLOR, &[1.0; 4]);
        sampler
    }
}
