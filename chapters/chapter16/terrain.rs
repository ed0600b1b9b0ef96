//! A landscape from flat patches: each edge is cut by its size on screen, and each new vertex is lifted by a map.

use crate::kit::prelude::*;

const HEIGHTS: ProgramSpec = ProgramSpec::new("heights", &["common/fullscreen.vert", "chapter16/terrain_heights.frag"]);
const LAND: ProgramSpec = ProgramSpec::new(
    "land",
    &["chapter16/terrain.vert", "chapter16/terrain.tesc", "chapter16/terrain.tese", "chapter16/terrain.frag"],
);

/// Along each side, as in `terrain.glsl`.
const PATCHES: i32 = 16;

params! {
    /// The length on screen that a piece of an edge should have.
    pixels: f32 = 14.0, range(4, 100), logarithmic();
    /// Of the highest peak.
    height: f32 = 3.0, range(0, 5);
    /// The classic mistake, when off: a patch gives all its edges one level, its neighbour another, and cracks open.
    match_edges: bool = true;
    /// Draws the triangles' edges over the right half.
    wireframe: bool = true;
}

pub struct Terrain {
    /// Keyed by the program that drew it.
    heights: Cached<Revision, Target>,
    generated: Query,
}

impl Demo for Terrain {
    const INFO: Info = Info::new("terrain", "Terrain", &[LAND, HEIGHTS])
        .orbit(Orbit { target: vec3(0.0, 0.7, 0.0), yaw: 40.0, pitch: 17.0, distance: 8.5, ..Orbit::DEFAULT })
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self { heights: Cached::default(), generated: Query::new(gl, glow::PRIMITIVES_GENERATED, "generated")? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let heights = self.heights.get(frame.program(&HEIGHTS)?.revision(), || {
            frame.pass("heights");
            let target = Target::color(gl, "heights", glow::R32F, IVec2::splat(512))?;
            target.texture().set_filter(glow::LINEAR, glow::LINEAR);
            target.bind(gl);
            frame.use_program(&HEIGHTS)?;
            gl.draw_fullscreen();
            Ok(target)
        })?;

        frame.pass("land");
        frame.bind_picture();
        heights.texture().bind(0);
        // The pieces that an edge gets if it is as long as it is far away.
        let detail = frame.camera.projection.y_axis.y * frame.size.y as f32 / 2.0 / params.pixels;
        let program = frame.use_program(&LAND)?.set("view_projection", frame.camera.view_projection());
        program.set("eye", frame.camera.eye).set("detail", detail).set("height", params.height);
        program.set("match_edges", params.match_edges).set("is_wire", false);
        gl.bind_empty_vertex_array();
        unsafe {
            // As HAZE in the fragment shader.
            gl.clear_color(0.74, 0.83, 0.94, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT);
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
            gl.patch_parameter_i32(glow::PATCH_VERTICES, 4);
            gl.begin_query(glow::PRIMITIVES_GENERATED, self.generated.handle());
            gl.draw_arrays(glow::PATCHES, 0, 4 * PATCHES * PATCHES);
            gl.end_query(glow::PRIMITIVES_GENERATED);
        }

        if params.wireframe {
            frame.pass("wireframe");
            program.set("is_wire", true);
            unsafe {
                gl.enable(glow::SCISSOR_TEST);
                gl.scissor(frame.size.x / 2, 0, frame.size.x, frame.size.y);
                gl.polygon_mode(glow::FRONT_AND_BACK, glow::LINE);
                gl.enable(glow::POLYGON_OFFSET_LINE);
                gl.polygon_offset(-1.0, -1.0);
                gl.depth_mask(false);
                gl.draw_arrays(glow::PATCHES, 0, 4 * PATCHES * PATCHES);
            }
        }
        frame.readout("triangles", unsafe { gl.get_query_parameter_u32(self.generated.handle(), glow::QUERY_RESULT) });
        Ok(())
    }
}
