//! Blocks carry values from stage to stage. The linker matches them by block name and members, not by instance name.

use crate::kit::overlay::ink;
use crate::kit::prelude::*;

const FILES: &[&str] =
    &["chapter02/interface_blocks.vert", "chapter02/interface_blocks.geom", "chapter02/interface_blocks.frag"];
const MATCHING: ProgramSpec = ProgramSpec::new("matching", FILES);
const OTHER_INSTANCE: ProgramSpec = ProgramSpec::new("instance-name", FILES).defines(&["OTHER_INSTANCE_NAME"]);
const OTHER_BLOCK: ProgramSpec =
    ProgramSpec::new("block-name", FILES).defines(&["OTHER_BLOCK_NAME"]).may_fail_to_link();
const OTHER_TYPE: ProgramSpec =
    ProgramSpec::new("member-type", FILES).defines(&["OTHER_MEMBER_TYPE"]).may_fail_to_link();

choice!(Mismatch { None, InstanceName, BlockName, MemberType });

params! {
    /// What the fragment shader declares differently from the geometry shader. Only the instance name is harmless.
    mismatch: Mismatch = Mismatch::None;
}

pub struct InterfaceBlocks {
    gem: Mesh,
}

impl Demo for InterfaceBlocks {
    const INFO: Info = Info::new(
        "interface-blocks",
        "Interface blocks",
        &[MATCHING, OTHER_INSTANCE, OTHER_BLOCK, OTHER_TYPE, BACKDROP],
    )
    .orbit(Orbit { target: vec3(0.0, -0.42, 0.0), pitch: 18.0, distance: 4.8, ..Orbit::DEFAULT })
    .antialiased()
    .labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self { gem: Mesh::new(gl, "gem", &shapes::sphere(12, 7))? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        let (spec, fragment_input) = match params.mismatch {
            Mismatch::None => (&MATCHING, "in  Facet  { vec3 paint; ... } facet;"),
            Mismatch::InstanceName => (&OTHER_INSTANCE, "in  Facet  { vec3 paint; ... } anything;"),
            Mismatch::BlockName => (&OTHER_BLOCK, "in  Face   { vec3 paint; ... } facet;"),
            Mismatch::MemberType => (&OTHER_TYPE, "in  Facet  { vec4 paint; ... } facet;"),
        };
        print_declarations(frame, fragment_input);

        // Each stage compiles by itself. `GL_LINK_STATUS` and `glGetProgramInfoLog` tell whether they fit together.
        let link_error = frame.link_error(spec);
        frame.readout("linked", i32::from(link_error.is_none()));
        if let Some(log) = link_error {
            frame.readout("link-log", log);
            print_error(frame, log);
            return Ok(());
        }

        frame.pass("gem");
        let model_view = frame.camera.view * Mat4::from_rotation_z(0.3) * Mat4::from_rotation_y(0.2 * frame.time());
        frame.use_program(spec)?.set("model_view", model_view).set("projection", frame.camera.projection);
        unsafe { gl.enable(glow::DEPTH_TEST) };
        self.gem.draw(gl);
        Ok(())
    }
}

fn print_declarations(frame: &mut Frame, fragment_input: &str) {
    let (gold, blue) = (ink::GOLD, ink::BLUE);
    let lines = [
        ("vertex", "out Corner { vec3 paint; ... } corner;", gold),
        ("geometry", "in  Corner { vec3 paint; ... } corners[];", gold),
        ("", "out Facet  { vec3 paint; ... } facet;", blue),
        ("fragment", fragment_input, blue),
    ];
    for (row, (stage, declaration, color)) in lines.into_iter().enumerate() {
        frame.write(format!("{stage:10}{declaration}"), vec2(-0.68, -0.55 - 0.1 * row as f32), 1.0, color);
    }
}

fn print_error(frame: &mut Frame, log: &str) {
    frame.write("The program does not link", vec2(-0.68, 0.5), 1.3, ink::WHITE);
    frame.write_paragraph(log, vec2(-0.68, 0.3), 56, ink::RED);
}
