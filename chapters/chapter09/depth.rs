//! 9.2.3: the depth test picks a winner for each pixel, and depth clamping saves what the near plane would cut.

use super::comparing::{Comparison, SOLID};
use crate::kit::prelude::*;

params! {
    /// A coloured tile's fragment is kept where `its depth FUNCTION stored depth` holds.
    function: Comparison = Comparison::Less;
    /// `glDepthMask` for the grey tiles. Off, they leave no depth for the coloured ones to be tested against.
    write: bool = true;
    /// What every depth value starts as. 1 is the far plane.
    clear_depth: f32 = 1.0;
    /// `GL_DEPTH_CLAMP`: what lies before the near plane gets depth 0 instead of being clipped.
    clamp: bool = false;
    /// How far the ball reaches through the near plane.
    crossing: f32 = 0.09, range(-0.1, 0.3);
}

struct Challenger {
    name: &'static str,
    /// Of the grey tile that it is drawn against.
    x: f32,
    offset: Vec3,
    paint: Vec3,
}

const CHALLENGERS: [Challenger; 3] = [
    Challenger { name: "nearer", x: -1.55, offset: vec3(0.25, 0.2, 0.3), paint: vec3(0.96, 0.42, 0.3) },
    // The same vertices through the same shader: only then does GL promise the same depths.
    Challenger { name: "equal", x: 0.0, offset: Vec3::ZERO, paint: vec3(0.35, 0.85, 0.5) },
    Challenger { name: "farther", x: 1.45, offset: vec3(0.35, 0.35, -0.3), paint: vec3(0.3, 0.6, 1.0) },
];
const TILE_Y: f32 = 0.75;
const BALL_RADIUS: f32 = 0.4;

pub struct Depth {
    tile: Mesh,
    ball: Mesh,
}

impl Demo for Depth {
    const INFO: Info = Info::new("depth", "Depth test and depth clamp", &[SOLID, BACKDROP])
        .section("9.2.3")
        .orbit(Orbit { near: 3.0, far: 30.0, distance: 5.4, ..Orbit::DEFAULT })
        .antialiased()
        .labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self {
            tile: Mesh::new(gl, "tile", &shapes::quad())?,
            ball: Mesh::new(gl, "ball", &shapes::sphere(64, 32))?,
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("grey tiles");
        let solid =
            frame.use_program(&SOLID)?.set("view", frame.camera.view).set("projection", frame.camera.projection);
        let draw_tile = |centre: Vec3, paint: Vec3| {
            solid.set("model", Mat4::from_translation(centre)).set("paint", paint);
            self.tile.draw(gl);
        };
        unsafe {
            // Clears obey the depth mask, so clear before setting it.
            gl.clear_depth(params.clear_depth.into());
            gl.clear(glow::DEPTH_BUFFER_BIT);
            // With the test disabled nothing is written either. ALWAYS writes without testing.
            gl.enable(glow::DEPTH_TEST);
            gl.depth_func(glow::ALWAYS);
            gl.depth_mask(params.write);
        }
        for challenger in &CHALLENGERS {
            draw_tile(vec3(challenger.x, TILE_Y, 0.0), Vec3::splat(0.75));
        }

        frame.pass("coloured tiles");
        unsafe {
            gl.depth_func(params.function as u32);
            gl.depth_mask(true);
        }
        for challenger in &CHALLENGERS {
            draw_tile(vec3(challenger.x, TILE_Y, 0.0) + challenger.offset, challenger.paint);
            frame.label(challenger.name, frame.project(vec3(challenger.x, TILE_Y - 0.7, 0.0)));
        }

        // The ball is placed in eye space, so that it stays on the near plane as the camera moves.
        frame.pass("ball");
        let centre = vec3(0.0, -0.55, -(frame.camera.near + BALL_RADIUS - params.crossing));
        let ball = Mat4::from_translation(centre) * Mat4::from_scale(Vec3::splat(BALL_RADIUS));
        solid.set("view", Mat4::IDENTITY).set("model", ball).set("paint", vec3(1.0, 0.76, 0.25));
        unsafe {
            gl.depth_func(glow::LESS);
            gl.enable(glow::CULL_FACE);
            if params.clamp {
                gl.enable(glow::DEPTH_CLAMP);
            }
        }
        self.ball.draw(gl);
        frame.caption(
            if params.clamp { "clamped to the near plane" } else { "clipped by the near plane" },
            frame.whole(),
        );
        Ok(())
    }
}
