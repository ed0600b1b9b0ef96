//! Boxes, dots, rings and lines over the picture, for diagrams and handles.

use anyhow::Result;
use glam::{Mat4, Vec2, Vec3, Vec4, ivec3};
use glow::HasContext;

use crate::kit::lesson::{Frame, Rect};
use crate::kit::shader::ProgramSpec;

/// List it in the demo's `Info` to use `Frame::draw_marks`.
pub const MARKS: ProgramSpec = ProgramSpec::new("marks", &["common/mark.vert", "common/mark.frag"]);

/// A box with round corners, in pixels of the picture. Every shape here is one.
#[derive(Clone, Copy)]
pub struct Mark {
    centre: Vec2,
    half_size: Vec2,
    /// The direction of its width.
    along: Vec2,
    rounding: f32,
    /// The width of its outline, or 0 if it is filled.
    stroke: f32,
    color: Vec4,
}

impl Mark {
    pub fn plate(Rect { origin, size }: Rect, color: Vec4) -> Self {
        let half_size = size.as_vec2() / 2.0;
        Self {
            half_size,
            rounding: half_size.min_element().min(5.0),
            ..Self::dot(origin.as_vec2() + half_size, 0.0, color)
        }
    }

    pub fn dot(centre: Vec2, radius: f32, color: Vec4) -> Self {
        Self { centre, half_size: Vec2::splat(radius), along: Vec2::X, rounding: radius, stroke: 0.0, color }
    }

    pub fn ring(centre: Vec2, radius: f32, stroke: f32, color: Vec4) -> Self {
        Self { stroke, ..Self::dot(centre, radius, color) }
    }

    pub fn line(from: Vec2, to: Vec2, width: f32, color: Vec4) -> Self {
        let half_size = Vec2::new(from.distance(to) + width, width) / 2.0;
        Self { half_size, along: (to - from).normalize_or(Vec2::X), ..Self::dot(from.midpoint(to), width / 2.0, color) }
    }

    /// The part of a line in clip space that lies within the sides of a viewport.
    pub fn line_in_view(viewport: Rect, mut from: Vec4, mut to: Vec4, width: f32, color: Vec4) -> Option<Self> {
        for side in [Vec4::X, Vec4::NEG_X, Vec4::Y, Vec4::NEG_Y].map(|axis| Vec4::W - axis) {
            let (start, end) = (side.dot(from), side.dot(to));
            match (start > 0.0, end > 0.0) {
                (true, true) => {}
                (true, false) => to = from.lerp(to, start / (start - end)),
                (false, true) => from = from.lerp(to, start / (start - end)),
                (false, false) => return None,
            }
        }
        let [from, to] = [from, to].map(|clip| viewport.pixel_at(Vec2::new(clip.x, clip.y) / clip.w));
        Some(Self::line(from, to, width, color))
    }

    pub fn arrow(from: Vec2, to: Vec2, width: f32, color: Vec4) -> [Self; 3] {
        let back = (from - to).clamp_length_max(4.5 * width);
        let barb = |angle: f32| Self::line(to, to + Vec2::from_angle(angle).rotate(back), width, color);
        [Self::line(from, to, width, color), barb(0.45), barb(-0.45)]
    }
}

impl Frame<'_> {
    /// What a length in a picture of 800×600 is multiplied by in this one.
    pub fn mark_scale(&self) -> f32 {
        mark_scale(self.size)
    }

    /// Draws over the whole picture. It switches off the tests, blending and culling.
    pub fn draw_marks(&self, marks: impl IntoIterator<Item = Mark>) -> Result<()> {
        self.start_overlay();
        let gl = self.setup.gl;
        let program = self.use_program(&MARKS)?.set("picture_size", self.size.as_vec2());
        gl.bind_empty_vertex_array();
        unsafe {
            gl.enable(glow::BLEND);
            gl.blend_func_separate(glow::SRC_ALPHA, glow::ONE_MINUS_SRC_ALPHA, glow::ZERO, glow::ONE);
            for mark in marks {
                program
                    .set("pose", Vec4::from((mark.centre, mark.along)))
                    .set("shape", mark.half_size.extend(mark.rounding).extend(mark.stroke))
                    .set("paint", mark.color);
                gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
            }
            gl.disable(glow::BLEND);
        }
        Ok(())
    }
}

pub fn mark_scale(picture_size: glam::IVec2) -> f32 {
    (picture_size.as_vec2() / Vec2::new(800.0, 600.0)).min_element()
}

/// The twelve edges of the cube from -1 to 1, taken backwards into the world.
pub fn frustum_edges(world_to_clip: Mat4) -> impl Iterator<Item = [Vec3; 2]> {
    let to_world = world_to_clip.inverse();
    let corner =
        move |bits: i32| to_world.project_point3((ivec3(bits, bits >> 1, bits >> 2) & 1).as_vec3() * 2.0 - 1.0);
    let pairs = (0..8).flat_map(|from| [1, 2, 4].map(|bit| [from, from | bit])).filter(|[from, to]| from != to);
    pairs.map(move |pair| pair.map(corner))
}
