//! The floor and three objects that several of this chapter's demos draw.

use crate::kit::prelude::*;

pub const ORBIT: Orbit =
    Orbit { target: vec3(0.0, 0.1, 0.0), yaw: 0.0, pitch: 26.0, distance: 6.5, near: 1.0, far: 30.0, ..Orbit::DEFAULT };

pub struct StillLife {
    floor: Mesh,
    pub ball: Mesh,
    ring: Mesh,
    cube: Mesh,
}

impl StillLife {
    pub fn new(gl: &Gl) -> Result<Self> {
        Ok(Self {
            floor: Mesh::new(gl, "floor", &shapes::cylinder(96))?,
            ball: Mesh::new(gl, "ball", &shapes::sphere(48, 24))?,
            ring: Mesh::new(gl, "ring", &shapes::torus(0.72, 0.26, 64, 20))?,
            cube: Mesh::new(gl, "cube", &shapes::cube())?,
        })
    }

    /// A round table of radius 2.5 with its top at y = 0.
    pub fn draw_floor(&self, gl: &Gl, program: &Program) {
        let model = Mat4::from_translation(Vec3::Y * -0.08) * Mat4::from_scale(vec3(2.5, 0.16, 2.5));
        program.set("model", model).set("paint", vec3(0.42, 0.45, 0.53));
        self.floor.draw(gl);
    }

    pub fn draw_objects(&self, gl: &Gl, program: &Program) {
        let draw = |mesh: &Mesh, size: f32, turn: Quat, centre: Vec3, paint: Vec3| {
            program.set("model", Mat4::from_scale_rotation_translation(Vec3::splat(size), turn, centre));
            program.set("paint", paint);
            mesh.draw(gl);
        };
        draw(&self.ball, 0.55, Quat::IDENTITY, vec3(-1.5, 0.55, 0.3), vec3(0.95, 0.4, 0.3));
        draw(&self.ring, 1.0, Quat::from_rotation_x(90f32.to_radians()), vec3(0.0, 0.98, -0.5), vec3(1.0, 0.95, 0.85));
        draw(&self.cube, 0.85, Quat::from_rotation_y(0.5), vec3(1.5, 0.425, 0.3), vec3(0.3, 0.75, 0.95));
    }
}
