//! Coloured lights that drift through the courtyard, and the glow that shows where each one is.

use std::f32::consts::TAU;

use anyhow::Result;
use glam::{Vec2, Vec3, Vec4, vec3};
use glow::HasContext;

use crate::kit::Frame;
use crate::kit::gl::Gl;
use crate::kit::shader::ProgramSpec;

pub const BULBS: ProgramSpec = ProgramSpec::new("bulbs", &["common/scene/bulb.vert", "common/scene/bulb.frag"]);

/// As in `bulb.vert`.
const BULBS_PER_DRAW: usize = 64;

const COLORS: [Vec3; 6] = [
    vec3(1.0, 0.62, 0.28),
    vec3(0.15, 0.55, 1.0),
    vec3(1.0, 0.16, 0.36),
    vec3(1.0, 0.42, 0.1),
    vec3(0.15, 1.0, 0.7),
    vec3(0.55, 0.25, 1.0),
];

#[derive(Clone, Copy)]
pub struct PointLight {
    pub position: Vec3,
    /// Linear, with 1 as its largest channel.
    pub color: Vec3,
}

/// Spread between the showpiece and `reach` from the origin.
pub fn fireflies(count: usize, reach: f32, time: f32) -> Vec<PointLight> {
    const GOLDEN_ANGLE: f32 = 2.399_963;
    const INNER: f32 = 1.3;
    let light = |index: usize| {
        let share = index as f32 / count as f32;
        let distance = INNER + share.powf(0.75) * (reach - INNER);
        let phase = fastrand::Rng::with_seed(index as u64).f32();
        let speed = if index.is_multiple_of(2) { 0.5 } else { -0.35 } / distance;
        let ground = Vec2::from_angle(1.1 + index as f32 * GOLDEN_ANGLE + speed * time) * distance;
        // High around the showpiece, low over the open floor, and at all heights in the arcade.
        let (low, high) = if distance < 2.4 {
            (1.2, 2.8)
        } else if distance < 5.2 {
            (0.4, 0.9)
        } else {
            (0.9, 3.4)
        };
        let height = low + (high - low) * (0.5 + 0.5 * (TAU * phase + 0.4 * time).sin());
        PointLight { position: vec3(ground.x, height, ground.y), color: COLORS[index % COLORS.len()] }
    };
    (0..count).map(light).collect()
}

/// Adds a glow of radius `size` at each light to the bound framebuffer, where its depth buffer does not hide it.
pub fn draw_bulbs(gl: &Gl, frame: &mut Frame, lights: &[PointLight], size: f32) -> Result<()> {
    frame.pass("bulbs");
    let program = frame.use_program(&BULBS)?.set("size", size);
    gl.bind_empty_vertex_array();
    unsafe {
        gl.disable(glow::CULL_FACE);
        gl.enable(glow::DEPTH_TEST);
        gl.depth_mask(false);
        gl.enable(glow::BLEND);
        gl.blend_func(glow::ONE, glow::ONE);
        for batch in lights.chunks(BULBS_PER_DRAW) {
            let rows = |light: &PointLight| [light.position.extend(1.0), light.color.extend(1.0)];
            program.set("bulbs", batch.iter().flat_map(rows).collect::<Vec<Vec4>>().as_slice());
            gl.draw_arrays_instanced(glow::TRIANGLE_STRIP, 0, 4, batch.len() as i32);
        }
        gl.disable(glow::BLEND);
        gl.depth_mask(true);
    }
    Ok(())
}
