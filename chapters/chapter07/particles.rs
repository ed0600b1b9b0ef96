//! The CPU moves points, a uniform buffer carries them, and a geometry shader grows each into a textured square.

use std::f32::consts::TAU;

use crate::kit::prelude::*;

const SPARKS: ProgramSpec =
    ProgramSpec::new("sparks", &["chapter07/particles.vert", "chapter07/particles.geom", "chapter07/particles.frag"]);

/// At 16 bytes each, they fill the 16 KB that every driver allows a uniform block.
const MAX_PARTICLES: usize = 1024;
const GRAVITY: Vec3 = vec3(0.0, -2.4, 0.0);

choice!(Look { Plain, Textured, LumaAlpha });

params! {
    /// Points in the draw call.
    count: i32 = 600, range(1, MAX_PARTICLES as i32);
    /// The side of a new particle's square, in units of the world.
    size: f32 = 0.3, range(0.02, 1);
    /// Bare squares; the sprite with its black background; or the sprite with its luma as alpha.
    look: Look = Look::LumaAlpha;
    /// The classic mistake, when off: equal steps in clip space are not equal in pixels, unless the picture is square.
    correct_aspect: bool = true;
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Particle {
    position: Vec3,
    /// 0 at birth and 1 at death.
    age: f32,
}

pub struct Particles {
    particles: Buffer,
    sprite: Texture,
}

impl Demo for Particles {
    const INFO: Info = Info::new("particles", "Particles", &[SPARKS, BACKDROP])
        .orbit(Orbit { target: vec3(0.0, 1.42, 0.0), pitch: 10.0, distance: 5.3, ..Orbit::DEFAULT })
        .mirrors(&[mirror!(Particle as "Particles.particles": position, age)]);
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let sprite = Texture::for_surface(gl, "sprite", &assets.load_image("sprites/particle.png")?, glow::RGBA8)?;
        Ok(Self { particles: Buffer::zeroed::<Particle>(gl, "particles", MAX_PARTICLES)?, sprite })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("particles");
        let mut particles: Vec<_> = (0..params.count as u64).map(|index| particle(index, frame.time())).collect();
        // Blending paints over what is there, so the farthest must come first.
        let eye_z = |particle: &Particle| frame.camera.view.transform_point3(particle.position).z;
        particles.sort_by(|a, b| eye_z(a).total_cmp(&eye_z(b)));
        self.particles.write(&particles);

        // The projection's y scale turns a length in the world into one in clip space.
        let half_height = params.size / 2.0 * frame.camera.projection.y_axis.y;
        let aspect = if params.correct_aspect { frame.aspect() } else { 1.0 };
        frame
            .use_program(&SPARKS)?
            .set("view_projection", frame.camera.view_projection())
            .set("half_size", vec2(half_height / aspect, half_height))
            .set("look", params.look as i32);
        self.sprite.bind(0);
        gl.bind_empty_vertex_array();
        unsafe {
            gl.bind_buffer_base(glow::UNIFORM_BUFFER, 0, Some(self.particles.handle()));
            gl.enable(glow::BLEND);
            gl.blend_func(glow::SRC_ALPHA, glow::ONE_MINUS_SRC_ALPHA);
            gl.draw_arrays(glow::POINTS, 0, params.count);
        }
        Ok(())
    }
}

/// Worked out from the time alone, not stepped from frame to frame, so the same time gives the same picture.
fn particle(index: u64, time: f32) -> Particle {
    let mut random = fastrand::Rng::with_seed(index);
    let lifetime = 2.4 + 0.6 * random.f32();
    let lives = time / lifetime + random.f32();
    let age = lives - lives.floor();

    // Each life starts at the nozzle, in a direction of its own.
    let mut random = fastrand::Rng::with_seed(random.u64(..) ^ lives.floor() as i64 as u64);
    let sideways = Vec2::from_angle(TAU * random.f32()) * 0.95 * random.f32().sqrt();
    let velocity = vec3(sideways.x, 3.0 + 0.7 * random.f32(), sideways.y);
    let seconds = age * lifetime;
    Particle { position: velocity * seconds + 0.5 * GRAVITY * seconds * seconds, age }
}
