//! A light with a radius can only change the pixels that its sphere covers, so draw the sphere and shade only those.

use super::gbuffer::{DeferredScene, GEOMETRY, NIGHT_AMBIENT};
use crate::kit::prelude::*;
use crate::kit::scene::*;

const VOLUME: ProgramSpec = ProgramSpec::new("volume", &["chapter13/volume.vert", "chapter13/light_volumes.frag"]);

/// The mesh's flat faces cut into the true sphere, so it is drawn this much larger.
const MARGIN: f32 = 1.04;

choice!(Cull { Front, Back, None });

params! {
    /// The faces of each sphere that are not drawn. `back` fails with the camera inside, and `none` lights twice.
    cull: Cull = Cull::Front;
    /// How many lights there are.
    lights: i32 = 8, range(1, 64), logarithmic();
    /// How far each light reaches.
    radius: f32 = 2.1, range(0.5, 16), logarithmic();
    /// The brightness of each light.
    strength: f32 = 4.5, range(0, 20);
    /// Tints the pixels that each sphere covers, and so pays for.
    show_volumes: bool = true;
    /// Blurs along edges afterwards. A G-buffer has only one sample per pixel.
    antialias: bool = true;
}

pub struct LightVolumes {
    scene: DeferredScene,
    sphere: Mesh,
}

impl Demo for LightVolumes {
    const INFO: Info = Info::new(
        "light-volumes",
        "Light volumes",
        &[VOLUME, GEOMETRY, NIGHT_AMBIENT, SKY_LINEAR, SKY_CUBE, BULBS, TONE_MAP, SMOOTH_EDGES],
    )
    .orbit(Orbit { distance: 10.0, ..NIGHT_VIEW });
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self { scene: DeferredScene::new(gl, assets)?, sphere: Mesh::new(gl, "sphere", &shapes::sphere(24, 12))? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.scene.geometry(gl, frame, Mood::NIGHT)?;
        self.scene.ambient(gl, frame, &NIGHT_AMBIENT)?;
        let lights = fireflies(params.lights as usize, 5.6, frame.time());

        frame.pass("volumes");
        unsafe {
            // The back of a sphere is usually under the floor, and must shade the floor all the same.
            gl.disable(glow::DEPTH_TEST);
            gl.blend_func(glow::ONE, glow::ONE);
            if params.cull != Cull::None {
                gl.enable(glow::CULL_FACE);
                gl.cull_face(if params.cull == Cull::Front { glow::FRONT } else { glow::BACK });
            }
        }
        let program = frame.use_program(&VOLUME)?.set("radius", params.radius).set("show_volume", params.show_volumes);
        for light in &lights {
            let volume = Mat4::from_translation(light.position) * Mat4::from_scale(Vec3::splat(params.radius));
            program
                .set("model", volume * Mat4::from_scale(Vec3::splat(MARGIN)))
                .set("world_to_volume", volume.inverse());
            program.set("light_color", light.color).set("strength", params.strength);
            self.sphere.draw(gl);
        }

        draw_bulbs(gl, frame, &lights, 0.35)?;
        self.scene.finish(gl, frame, params.antialias)
    }
}
