use glow::HasContext;

pub fn blend_into_layer(gl: &glow::Context) {
    unsafe {
        gl.enable(glow::BLEND);
        gl.blend_func_separate(glow::SRC_ALPHA, glow::ONE_MINUS_SRC_ALPHA, glow::ONE, glow::ONE_MINUS_SRC_ALPHA);
    }
}

pub fn blend_layer_onto_scene(gl: &glow::Context) {
    unsafe {
        gl.enable(glow::BLEND);
        gl.blend_func(glow::ONE, glow::ONE_MINUS_SRC_ALPHA);
    }
}
