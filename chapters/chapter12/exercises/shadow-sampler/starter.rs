use glow::HasContext;

pub fn make_shadow_sampler(gl: &glow::Context) -> glow::Sampler {
    unsafe {
        let sampler = gl.create_sampler().unwrap();
        let set = |name: u32, value: u32| gl.sampler_parameter_i32(sampler, name, value as i32);
        // TODO: the comparison, the filters, and what lies outside.
        sampler
    }
}
