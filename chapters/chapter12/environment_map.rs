//! 12.1.5: a mirror looks up its surroundings by direction, in one of three kinds of texture.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const MIRROR: ProgramSpec = ProgramSpec::new("mirror", &["common/scene/scene.vert", "chapter12/environment_map.frag"]);
/// Each mapping is a program of its own, so that it pays for no other's lookup.
const SPHERE: ProgramSpec = ProgramSpec { name: "sphere", ..MIRROR }.defines(&["SPHERE"]);
const EQUIRECT: ProgramSpec = ProgramSpec { name: "equirect", ..MIRROR }.defines(&["EQUIRECT"]);
const EQUIRECT_FAST: ProgramSpec = ProgramSpec { name: "equirect-fast", ..MIRROR }.defines(&["EQUIRECT", "FAST"]);
const PHOTOGRAPH: ProgramSpec =
    ProgramSpec::new("photograph", &["common/fullscreen.vert", "chapter12/environment_map_sphere.frag"]);
const INSET: ProgramSpec =
    ProgramSpec::new("inset", &["common/fullscreen.vert", "chapter12/environment_map_inset.frag"]);

const SPHERE_MAP_SIDE: i32 = 512;

choice!(Mapping { Sphere, Equirect, Cube, EquirectFast });

params! {
    /// The kind of texture that the mirrors read. `equirect-fast` finds its texel without trigonometry, and distorts.
    mapping: Mapping = Mapping::Cube;
    /// How much of its own colour a surface gives its reflection.
    tint: f32 = 0.75;
    /// The classic mistake, when off: `equirect` gets a blurred line where longitude wraps, and `cube` at its edges.
    seamless: bool = true;
    /// Shows the texture in the corner.
    inset: bool = true;
}

pub struct EnvironmentMap {
    stage: Stage,
    /// Keyed by the programs that it is made by.
    sphere: Cached<[Revision; 2], Target>,
}

impl Demo for EnvironmentMap {
    const INFO: Info = Info::new(
        "environment-map",
        "Environment mapping",
        &[MIRROR, SPHERE, EQUIRECT, EQUIRECT_FAST, PHOTOGRAPH, INSET, SUNLIT, SKY, SKY_CUBE, DEPTH_ONLY],
    )
    .section("12.1.5")
    .orbit(TERRACE_VIEW)
    .antialiased();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let set = Set::terrace(assets)?.with_balls(metal(Vec3::ONE), metal(vec3(1.0, 0.5, 0.18)));
        let stage = Stage::new(gl, assets, &set)?;
        Ok(Self { stage, sphere: Cached::default() })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood::DAY)?;
        // The stage has the other two already: the cube map is on unit 11.
        self.stage.panorama().bind(2);
        if params.mapping == Mapping::Sphere {
            let revisions = [frame.program(&PHOTOGRAPH)?.revision(), frame.program(&SKY_CUBE)?.revision()];
            self.sphere.get(revisions, || photograph_mirror_ball(gl, frame))?.texture().bind(3);
            frame.bind_picture();
        }

        frame.pass("mirrors");
        let program = frame.use_program(match params.mapping {
            Mapping::Sphere => &SPHERE,
            Mapping::Equirect => &EQUIRECT,
            Mapping::EquirectFast => &EQUIRECT_FAST,
            Mapping::Cube => &MIRROR,
        })?;
        program.set("tint", params.tint).set("seamless", params.seamless);
        if !params.seamless {
            // GL's default: a filter stops at the edge of its face.
            unsafe { gl.disable(glow::TEXTURE_CUBE_MAP_SEAMLESS) };
        }
        self.stage.scene.draw(gl, program, Role::SUBJECTS);
        unsafe { gl.enable(glow::TEXTURE_CUBE_MAP_SEAMLESS) };
        self.stage.draw_setting(gl, frame)?;

        if params.inset {
            frame.pass("inset");
            let kind = if params.mapping == Mapping::EquirectFast { Mapping::Equirect } else { params.mapping };
            let shape = [vec2(1.0, 1.0), vec2(1.5, 0.75), vec2(4.0 / 3.0, 1.0)][kind as usize];
            frame.set_viewport(frame.inset(shape * 0.26));
            frame.use_program(&INSET)?.set("mapping", kind as i32);
            unsafe { gl.disable(glow::DEPTH_TEST) };
            gl.draw_fullscreen();
        }
        Ok(())
    }
}

/// A sphere map is a picture of a mirror ball. This one is taken from far away on +z.
fn photograph_mirror_ball(gl: &Gl, frame: &mut Frame) -> Result<Target> {
    let size = IVec2::splat(SPHERE_MAP_SIDE);
    let texture = Texture::empty_2d(gl, "sphere-map", glow::RGBA16F, size, mip_levels(size))?;
    texture.set_filter(glow::LINEAR_MIPMAP_LINEAR, glow::LINEAR);
    let target = Target { framebuffer: Framebuffer::new(gl, "sphere-map")?, textures: vec![texture], size };
    let (framebuffer, texture) = (Some(target.framebuffer.handle()), target.texture().handle());
    frame.pass("sphere map");
    frame.use_program(&PHOTOGRAPH)?;
    unsafe {
        gl.named_framebuffer_texture(framebuffer, glow::COLOR_ATTACHMENT0, Some(texture), 0);
        target.bind(gl);
        gl.draw_fullscreen();
        gl.generate_texture_mipmap(texture);
    }
    Ok(target)
}
