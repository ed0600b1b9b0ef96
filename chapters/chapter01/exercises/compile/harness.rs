use std::num::NonZero;

use glow::HasContext;

use crate::answer::build_program;
use crate::bench::Bench;

const VERTEX: &str = "#version 440 core
    out vec2 uv;
    void main() {
        uv = vec2(gl_VertexID & 1, gl_VertexID >> 1);
        gl_Position = vec4(uv * 1.6 - 0.8, 0.0, 1.0);
    }";
const FRAGMENT: &str = "#version 440 core
    in vec2 uv;
    out vec4 color;
    void main() { color = vec4(uv, 0.8, 1.0); }";

/// Shaders and programs share their names, which drivers hand out from 1.
const NAMES_LOOKED_AT: u32 = 4096;

unsafe fn objects(gl: &glow::Context) -> [i32; 2] {
    let names = || (1..NAMES_LOOKED_AT).filter_map(NonZero::new);
    let shaders = names().filter(|&name| unsafe { gl.is_shader(glow::NativeShader(name)) });
    let programs = names().filter(|&name| unsafe { gl.is_program(glow::NativeProgram(name)) });
    [shaders.count() as i32, programs.count() as i32]
}

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let (input, vertex, fragment) = match bench.input {
        0 => ("two good shaders", VERTEX.into(), FRAGMENT.into()),
        1 => ("a vertex shader with a mistake", VERTEX.replace("1.6", "mistyped"), FRAGMENT.into()),
        2 => ("a fragment shader with a mistake", VERTEX.into(), FRAGMENT.replace("0.8", "mistyped")),
        3 => (
            "shaders that compile and do not link",
            VERTEX.into(),
            FRAGMENT.replace("vec2", "vec3").replace(", 0.8", ""),
        ),
        _ => ("two other good shaders", VERTEX.replace("1.6", "1.2"), FRAGMENT.replace("0.8", "0.2")),
    };
    bench.describe(input);
    let canvas = bench.canvas(160, 160);
    let before = unsafe { objects(gl) };
    let built = bench.yours(|| build_program(gl, &vertex, &fragment));
    let after = unsafe { objects(gl) };
    bench.see_truth("the result is `Ok`", built.is_ok());
    match built {
        Ok(program) if unsafe { gl.get_program_link_status(program) } => unsafe {
            gl.use_program(Some(program));
            bench.no_attributes();
            gl.draw_arrays(glow::TRIANGLES, 0, 3);
        },
        Ok(_) => {}
        Err(log) => {
            let is_the_log = if bench.input == 3 { log.contains("uv") } else { log.contains("mistyped") };
            bench.see_truth("the error holds the log of the step that failed", is_the_log);
        }
    }
    bench.see_picture(&canvas);
    bench.see_integers("the number of shaders left", &[after[0] - before[0]]);
    bench.see_integers("the number of programs left", &[after[1] - before[1]]);
}
