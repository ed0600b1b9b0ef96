//! Colours that read well on the backdrop.

use glam::{Vec3, vec3};

/// What lies behind writing.
pub const PLATE: Vec3 = vec3(0.04, 0.05, 0.07);
pub const WHITE: Vec3 = Vec3::splat(0.93);
pub const GREY: Vec3 = vec3(0.6, 0.64, 0.72);
pub const RED: Vec3 = vec3(1.0, 0.5, 0.45);
pub const GOLD: Vec3 = vec3(1.0, 0.8, 0.3);
pub const GREEN: Vec3 = vec3(0.42, 0.87, 0.55);
pub const BLUE: Vec3 = vec3(0.45, 0.7, 1.0);
