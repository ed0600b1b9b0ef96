//! Flat squares that pass for spheres, because each fragment writes a sphere's depth to `gl_FragDepth`.

use std::f32::consts::TAU;

use crate::kit::prelude::*;

const FILES: &[&str] = &["chapter02/frag_depth.vert", "chapter02/frag_depth.frag"];
const ANY: ProgramSpec = ProgramSpec::new("any", FILES).defines(&["PROMISE depth_any"]);
const GREATER: ProgramSpec = ProgramSpec::new("greater", FILES).defines(&["PROMISE depth_greater"]);
const LESS: ProgramSpec = ProgramSpec::new("less", FILES).defines(&["PROMISE depth_less"]);
const UNCHANGED: ProgramSpec = ProgramSpec::new("unchanged", FILES).defines(&["PROMISE depth_unchanged", "FLAT"]);
const EARLY: ProgramSpec = ProgramSpec::new("early-tests", FILES).defines(&["PROMISE depth_any", "EARLY_TESTS"]);

choice!(Depth { Any, Greater, Less, Unchanged, EarlyTests });

params! {
    /// What the shader promises about the depth that it writes. `early-tests` is a mistake: the write is ignored.
    depth: Depth = Depth::Any;
    /// Scales the atoms. Where they overlap, only true depth gives the right seam.
    radius: f32 = 1.0, range(0.3, 1.4);
    /// Paints the corners that are otherwise discarded.
    show_squares: bool = false;
}

pub struct FragDepth;

impl Demo for FragDepth {
    const INFO: Info = Info::new("frag-depth", "Fragment depth", &[ANY, GREATER, LESS, UNCHANGED, EARLY, BACKDROP])
        .orbit(Orbit { target: vec3(0.0, -0.3, 0.0), yaw: 14.0, pitch: 46.0, distance: 6.1, ..Orbit::DEFAULT });
    type Params = Params;

    fn new(_: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self)
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        // The square must stand where the promise holds: this many radii behind the sphere's centre.
        let (spec, behind_centre) = match params.depth {
            Depth::Any => (&ANY, 0.0),
            Depth::Greater => (&GREATER, -1.0),
            Depth::Less => (&LESS, 1.0),
            Depth::Unchanged => (&UNCHANGED, 0.0),
            Depth::EarlyTests => (&EARLY, 0.0),
        };
        let model_view = frame.camera.view * Mat4::from_rotation_y(0.2 * frame.time());
        let atoms = benzene().map(|atom| model_view.transform_point3(atom.xyz()).extend(atom.w * params.radius));

        frame.pass("impostors");
        frame
            .use_program(spec)?
            .set("spheres", &atoms[..])
            .set("behind_centre", behind_centre as f32)
            .set("projection", frame.camera.projection)
            .set("show_squares", params.show_squares);
        gl.bind_empty_vertex_array();
        unsafe {
            gl.enable(glow::DEPTH_TEST);
            // The same four vertices again and again, with `gl_InstanceID` counting the atoms.
            gl.draw_arrays_instanced(glow::TRIANGLE_STRIP, 0, 4, atoms.len() as i32);
        }
        Ok(())
    }
}

/// Centre and radius of six carbon atoms, then of six hydrogen atoms.
fn benzene() -> [Vec4; 12] {
    std::array::from_fn(|atom| {
        let (distance, radius) = if atom < 6 { (1.0, 0.72) } else { (1.75, 0.48) };
        let place = Vec2::from_angle(TAU * atom as f32 / 6.0) * distance;
        vec4(place.x, 0.0, place.y, radius)
    })
}
