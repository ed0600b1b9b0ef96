//! `gl_FrontFacing` gives the two sides of a triangle different looks.

use crate::kit::prelude::*;

const BOX: ProgramSpec = ProgramSpec::new("box", &["chapter02/object.vert", "chapter02/front_facing.frag"]);

choice!(Cull { None = glow::NONE, Back = glow::BACK, Front = glow::FRONT });
choice!(Winding { Ccw = glow::CCW, Cw = glow::CW });

params! {
    /// A culled triangle makes no fragments, so one of the two looks disappears.
    cull: Cull = Cull::None;
    /// `glFrontFace`: which way round the corners of a front face run on the screen.
    front_face: Winding = Winding::Ccw;
    /// The classic mistake: a model matrix that mirrors reverses the winding, and turns the box inside out.
    mirror: bool = false;
}

pub struct FrontFacing {
    open_box: Mesh,
    outside: Texture,
    inside: Texture,
}

impl Demo for FrontFacing {
    const INFO: Info = Info::new("front-facing", "Front and back faces", &[BOX, BACKDROP])
        .orbit(Orbit { target: vec3(0.0, -0.05, 0.0), yaw: 38.0, pitch: 35.0, distance: 2.7, ..Orbit::DEFAULT })
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let mut cube = shapes::cube();
        // The third face is the lid.
        cube.indices.drain(12..18);
        let texture = |name, path| Texture::for_surface(gl, name, &assets.load_image(path)?, glow::RGBA8);
        Ok(Self {
            open_box: Mesh::new(gl, "box", &cube)?,
            outside: texture("outside", "textures/crate.png")?,
            inside: texture("inside", "textures/grid.png")?,
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("box");
        let scale = vec3(if params.mirror { -1.0 } else { 1.0 }, 1.0, 1.0);
        let model = Mat4::from_rotation_y(0.2 * frame.time()) * Mat4::from_scale(scale);
        frame
            .use_program(&BOX)?
            .set("model_view", frame.camera.view * model)
            .set("projection", frame.camera.projection);
        self.outside.bind(0);
        self.inside.bind(1);
        unsafe {
            gl.enable(glow::DEPTH_TEST);
            gl.front_face(params.front_face as u32);
            if params.cull != Cull::None {
                gl.enable(glow::CULL_FACE);
                gl.cull_face(params.cull as u32);
            }
        }
        self.open_box.draw(gl);
        Ok(())
    }
}
