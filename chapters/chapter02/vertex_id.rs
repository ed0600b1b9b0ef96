//! `gl_VertexID` counts in an array draw, and repeats the index in an indexed one.

use std::f32::consts::TAU;

use crate::kit::prelude::*;

const HEXAGON: ProgramSpec = ProgramSpec::new("hexagon", &["chapter02/vertex_id.vert", "chapter02/vertex_id.frag"]);

/// Six triangles around vertex 0.
const INDICES: [u32; 18] = [0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5, 0, 5, 6, 0, 6, 1];
/// The vertex buffer holds a hexagon, and then a second shape of as many vertices.
const SHAPE_VERTICES: i32 = 7;

params! {
    /// Triangles left out at the start. The array draw's ids then start later too; they do not start again at 0.
    skip: i32 = 0, range(0, 5);
    /// Adds 7 to every index, which reaches a second shape in the same buffer. `gl_VertexID` includes the 7.
    base_vertex: bool = false;
}

/// A vertex array with positions alone, and a buffer that records the id of each vertex drawn from it.
struct Shape {
    vertex_array: VertexArray,
    _positions: Buffer,
    ids: Buffer,
}

pub struct VertexId {
    unshared: Shape,
    shared: Shape,
    _indices: Buffer,
}

impl Demo for VertexId {
    const INFO: Info = Info::new("vertex-id", "Vertex id", &[HEXAGON, BACKDROP]).antialiased().labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        // Without indices, a corner is stored once for each triangle that uses it.
        let unshared = Shape::new(gl, "array", &INDICES.map(|index| position(index as i32)))?;
        let shared = Shape::new(gl, "indexed", &(0..2 * SHAPE_VERTICES).map(position).collect::<Vec<_>>())?;
        let indices = Buffer::with_data(gl, "indices", &INDICES)?;
        unsafe { gl.vertex_array_element_buffer(shared.vertex_array.handle(), Some(indices.handle())) };
        Ok(Self { unshared, shared, _indices: indices })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        let first = 3 * params.skip;
        let count = INDICES.len() as i32 - first;
        let base = if params.base_vertex { SHAPE_VERTICES } else { 0 };
        let [left, right] = [0, 1].map(|side| frame.cell(side, 2, 1).fitted(1.0));

        frame.pass("array draw");
        frame.use_program(&HEXAGON)?;
        frame.set_viewport(left);
        let ids = self.unshared.record_ids(gl, count, || unsafe { gl.draw_arrays(glow::TRIANGLES, first, count) });
        annotate(frame, left, "glDrawArrays", &ids, first, 0);
        frame.readout("array-ids", &ids[..]);

        frame.pass("indexed draw");
        frame.set_viewport(right);
        // The place to start in the index buffer is given in bytes.
        let ids = self.shared.record_ids(gl, count, || unsafe {
            gl.draw_elements_base_vertex(glow::TRIANGLES, count, glow::UNSIGNED_INT, 4 * first, base)
        });
        annotate(frame, right, "glDrawElements", &ids, first, base);
        frame.readout("indexed-ids", &ids[..]);
        Ok(())
    }
}

impl Shape {
    fn new(gl: &Gl, name: &str, positions: &[Vec2]) -> Result<Self> {
        let positions = Buffer::with_data(gl, &format!("{name}-positions"), positions)?;
        let vertex_array = VertexArray::new(gl, name)?;
        let array = vertex_array.handle();
        unsafe {
            // Attribute 0 reads from slot 0 unless told otherwise.
            gl.vertex_array_vertex_buffer(array, 0, Some(positions.handle()), 0, size_of::<Vec2>() as i32);
            gl.vertex_array_attrib_format_f32(array, 0, 2, glow::FLOAT, false, 0);
            gl.enable_vertex_array_attrib(array, 0);
        }
        let ids = Buffer::zeroed::<i32>(gl, &format!("{name}-ids"), INDICES.len())?;
        Ok(Self { vertex_array, _positions: positions, ids })
    }

    /// Transform feedback copies the output marked `xfb_offset` into a buffer, for each corner of each triangle.
    fn record_ids(&self, gl: &Gl, count: i32, draw: impl FnOnce()) -> Vec<i32> {
        unsafe {
            gl.bind_vertex_array(Some(self.vertex_array.handle()));
            gl.bind_buffer_base(glow::TRANSFORM_FEEDBACK_BUFFER, 0, Some(self.ids.handle()));
            gl.begin_transform_feedback(glow::TRIANGLES);
            draw();
            gl.end_transform_feedback();
            gl.bind_buffer_base(glow::TRANSFORM_FEEDBACK_BUFFER, 0, None);
        }
        self.ids.read(count as usize)
    }
}

fn position(vertex: i32) -> Vec2 {
    let is_second_shape = vertex >= SHAPE_VERTICES;
    match vertex % SHAPE_VERTICES {
        0 => Vec2::ZERO,
        corner => {
            let radius = if is_second_shape && corner % 2 == 0 { 0.68 } else { 0.96 };
            Vec2::from_angle(TAU * (0.25 + (corner - 1) as f32 / 6.0)) * radius
        }
    }
}

/// Writes each recorded id into its corner of its triangle.
fn annotate(frame: &mut Frame, place: Rect, call: &str, ids: &[i32], first: i32, base: i32) {
    for (indices, ids) in INDICES[first as usize..].chunks(3).zip(ids.chunks(3)) {
        let corners = [0, 1, 2].map(|corner| position(indices[corner] as i32 + base));
        let middle = corners.iter().sum::<Vec2>() / 3.0;
        for (corner, id) in corners.into_iter().zip(ids) {
            frame.label(id.to_string(), place.pixel_at(corner.lerp(middle, 0.42))).color(Vec3::splat(0.03)).bare();
        }
    }
    frame.label(call, place.pixel_at(Vec2::Y * -1.15));
}
