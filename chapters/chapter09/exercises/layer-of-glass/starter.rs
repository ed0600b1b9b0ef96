use glow::HasContext;

pub fn blend_into_layer(gl: &glow::Context) {
    unsafe {
        gl.enable(glow::BLEND);
        // TODO: the factors.
    }
}

pub fn blend_layer_onto_scene(gl: &glow::Context) {
    unsafe {
        gl.enable(glow::BLEND);
        // TODO: the factors.
    }
}
