//! 9.1: three ways for a vertex output to become a fragment input, and the vertex that `flat` takes its value from.

use crate::kit::prelude::*;

const FILES: &[&str] = &["chapter09/provoking_vertex.vert", "chapter09/provoking_vertex.frag"];
const MEMBERS: ProgramSpec = ProgramSpec::new("members", FILES);
const BLOCKS: ProgramSpec = ProgramSpec::new("blocks", FILES).defines(&["WHOLE_BLOCKS"]);

choice!(Convention { First = glow::FIRST_VERTEX_CONVENTION, Last = glow::LAST_VERTEX_CONVENTION });
choice!(Qualify { Members, Blocks });

params! {
    /// Which vertex of each triangle gives a `flat` input its value.
    convention: Convention = Convention::Last;
    /// How many times farther away the upper vertices are. At 1, `smooth` and `noperspective` agree.
    depth_ratio: f32 = 3.0, range(1, 8);
    /// Darkens a checker pattern, worked out from an interpolated coordinate.
    checker: f32 = 0.3;
    /// One block with a qualifier on each member, or one block for each qualifier.
    qualify: Qualify = Qualify::Members, equivalent();
}

/// Where the vertices appear in their column: a triangle, and below it a strip of two triangles.
const CORNERS: [Vec2; 7] = [
    vec2(-0.84, 0.08),
    vec2(0.84, 0.08),
    vec2(0.0, 0.82),
    vec2(-0.84, -0.72),
    vec2(0.84, -0.72),
    vec2(-0.36, -0.16),
    vec2(0.36, -0.16),
];

pub struct ProvokingVertex;

impl Demo for ProvokingVertex {
    const INFO: Info = Info::new("provoking-vertex", "Provoking vertex", &[MEMBERS, BLOCKS, BACKDROP])
        .section("9.1")
        .antialiased()
        .labelled();
    type Params = Params;

    fn new(_: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self)
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        for (column, qualifier) in (0..).zip(["flat", "smooth", "noperspective"]) {
            frame.pass(qualifier);
            let place = frame.cell(column, 3, 1).fitted(4.0 / 9.0);
            frame.set_viewport(place);
            frame
                .use_program(if params.qualify == Qualify::Members { &MEMBERS } else { &BLOCKS })?
                .set("corners", &CORNERS[..])
                .set("depth_ratio", params.depth_ratio)
                .set("checker", params.checker)
                .set("column", column);
            gl.bind_empty_vertex_array();
            unsafe {
                gl.provoking_vertex(params.convention as u32);
                gl.draw_arrays(glow::TRIANGLES, 0, 3);
                gl.draw_arrays(glow::TRIANGLE_STRIP, 3, 4);
            }
            frame.caption(qualifier, place);
            number_vertices(frame, place);
        }
        Ok(())
    }
}

fn number_vertices(frame: &mut Frame, place: Rect) {
    for (corner, number) in CORNERS.iter().zip([0, 1, 2, 0, 1, 2, 3]) {
        let outward = if number < 2 { -0.05 } else { 0.05 };
        frame.label(number.to_string(), place.pixel_at(corner + Vec2::Y * outward)).bare().scale(0.85);
    }
}
