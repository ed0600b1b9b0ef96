use glow::HasContext;

pub fn build_program(gl: &glow::Context, vertex: &str, fragment: &str) -> Result<glow::Program, String> {
    unsafe {
        let program = gl.create_program()?;
        // TODO: compile, attach, link, check each step, and clean up.
        Ok(program)
    }
}
