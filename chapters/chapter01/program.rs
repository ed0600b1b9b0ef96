//! From text to a program, by hand: compile, link and set a uniform, and ask after each step whether it worked.

use crate::kit::overlay::ink;
use crate::kit::prelude::*;

// To GL a shader is only a string. The other lessons read theirs from files.
const VERTEX: &str = "#version 440 core
layout(location = 0) in vec2 position;
out vec2 place;
void main() {
    place = position + 0.5;
    gl_Position = vec4(2.0 * position, 0.0, 1.0);
}";

const FRAGMENT: &str = "#version 440 core
uniform float brightness;
in vec2 place;
layout(location = 0) out vec4 color;
void main() {
    color = vec4(brightness * vec3(place.x, place.y, 0.8), 1.0);
}";

choice!(Mistake { None, Syntax, Mismatch, UniformName, UniformType });

params! {
    /// Four classic mistakes. Each is reported in another way, and only if you ask.
    mistake: Mistake = Mistake::None;
    /// The value for the fragment shader's uniform.
    brightness: f32 = 1.0;
}

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Compile,
    Link,
    FindUniform,
    SetUniform,
}

struct Failure {
    step: Step,
    log: String,
}

pub struct ByHand {
    square: Mesh,
}

impl Demo for ByHand {
    const INFO: Info = Info::new("program", "Compiling a program", &[BACKDROP]).labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        // A `Mesh` is a buffer and a vertex array like the triangle's.
        Ok(Self { square: Mesh::new(gl, "square", &shapes::quad())? })
    }

    /// Builds the program anew for each picture, so that the inspector lists the calls. A real program builds it once.
    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("build and draw");
        let fragment = match params.mistake {
            Mistake::Syntax => FRAGMENT.replace("place.y,", "place.y"),
            Mistake::Mismatch => FRAGMENT.replace("in vec2", "in vec3"),
            _ => FRAGMENT.to_owned(),
        };
        frame.set_viewport(place_of_square(frame));
        let outcome = unsafe { build(gl, VERTEX, &fragment) }.and_then(|program| unsafe {
            gl.use_program(Some(program));
            let outcome = set_brightness(gl, program, params);
            self.square.draw(gl);
            gl.use_program(None);
            gl.delete_program(program);
            outcome
        });
        report(frame, outcome.err());
        Ok(())
    }
}

unsafe fn compile(gl: &Gl, stage: u32, source: &str) -> Result<glow::Shader, Failure> {
    let failure = |log| Failure { step: Step::Compile, log };
    unsafe {
        let shader = gl.create_shader(stage).map_err(failure)?;
        gl.shader_source(shader, source);
        gl.compile_shader(shader);
        if gl.get_shader_compile_status(shader) {
            return Ok(shader);
        }
        let log = gl.get_shader_info_log(shader);
        gl.delete_shader(shader);
        Err(failure(log))
    }
}

unsafe fn build(gl: &Gl, vertex: &str, fragment: &str) -> Result<glow::Program, Failure> {
    let failure = |log| Failure { step: Step::Link, log };
    unsafe {
        let program = gl.create_program().map_err(failure)?;
        for (stage, source) in [(glow::VERTEX_SHADER, vertex), (glow::FRAGMENT_SHADER, fragment)] {
            let shader = compile(gl, stage, source).inspect_err(|_| gl.delete_program(program))?;
            gl.attach_shader(program, shader);
            // An attached shader lives on until its program goes.
            gl.delete_shader(shader);
        }
        gl.link_program(program);
        if gl.get_program_link_status(program) {
            return Ok(program);
        }
        let log = gl.get_program_info_log(program);
        gl.delete_program(program);
        Err(failure(log))
    }
}

unsafe fn set_brightness(gl: &Gl, program: glow::Program, params: &Params) -> Result<(), Failure> {
    let name = if params.mistake == Mistake::UniformName { "brigthness" } else { "brightness" };
    unsafe {
        let Some(location) = gl.get_uniform_location(program, name) else {
            let log = format!("The location of \"{name}\" is -1. That is no error to GL, and the uniform stays 0.");
            return Err(Failure { step: Step::FindUniform, log });
        };
        match params.mistake {
            Mistake::UniformType => gl.uniform_1_i32(Some(&location), 1),
            _ => gl.uniform_1_f32(Some(&location), params.brightness),
        }
        let code = gl.get_error();
        if code == glow::NO_ERROR {
            return Ok(());
        }
        // The kit has given `glDebugMessageCallback` a function that collects these.
        let words: Vec<String> = gl.take_debug_messages().into_iter().map(|message| message.text).collect();
        let log = format!("glGetError returns {code:#06x}. Debug output: {}", words.join(" "));
        Err(Failure { step: Step::SetUniform, log })
    }
}

fn place_of_square(frame: &Frame) -> Rect {
    let page = frame.page();
    Rect { origin: page.pixel_at(vec2(0.1, -0.2)).as_ivec2(), size: IVec2::splat(page.size.y / 2) }
}

/// Ticks off the steps as far as they went.
fn report(frame: &mut Frame, failure: Option<Failure>) {
    let steps = [
        (Step::Compile, "glCompileShader", "GL_COMPILE_STATUS"),
        (Step::Link, "glLinkProgram", "GL_LINK_STATUS"),
        (Step::FindUniform, "glGetUniformLocation", "is it -1?"),
        (Step::SetUniform, "glUniform*", "glGetError"),
    ];
    let passed = steps.iter().take_while(|(step, ..)| failure.as_ref().is_none_or(|it| it.step != *step)).count();
    for (row, (_, call, question)) in steps.into_iter().enumerate() {
        let (sign, color) = match row.cmp(&passed) {
            std::cmp::Ordering::Less => ('✓', ink::GREEN),
            std::cmp::Ordering::Equal => ('✗', ink::RED),
            std::cmp::Ordering::Greater => (' ', ink::GREY),
        };
        let at = vec2(-0.88, 0.74 - 0.26 * row as f32);
        frame.write(format!("{sign} {call}"), at, 1.35, color);
        frame.write(question, at + vec2(0.07, -0.09), 1.0, ink::GREY);
    }
    frame.readout("steps-passed", passed as i32);
    match failure {
        Some(Failure { log, .. }) => {
            frame.write_paragraph(&log, vec2(-0.88, -0.42), 66, ink::RED);
            frame.readout("log", log.trim());
        }
        None => frame.write_paragraph(
            "All is well. Choose a mistake to see its log here.",
            vec2(-0.88, -0.55),
            66,
            ink::GREY,
        ),
    }
}
