//! An image pinned to four corners: as two flat triangles, which shows a seam, or as a plane in perspective.

use crate::kit::overlay::ink;
use crate::kit::prelude::*;

const QUAD: ProgramSpec = ProgramSpec::new("quad", &["chapter08/quad_warp.vert", "chapter08/quad_warp.frag"]);
const WIRE: ProgramSpec = ProgramSpec::new("wire", &["chapter08/quad_warp.vert", "chapter08/quad_warp_wire.frag"]);
const GRID: ProgramSpec = ProgramSpec::new("grid", &["chapter08/quad_warp.vert", "chapter08/quad_warp_grid.frag"]);
const ANCHORS: ProgramSpec =
    ProgramSpec::new("anchors", &["chapter08/quad_warp.vert", "chapter08/anchors.geom", "chapter08/anchors.frag"]);

choice!(Mapping { Projective, Triangles });

params! {
    /// `triangles` is the classic mistake: each half is mapped by itself, and lines break at the diagonal.
    mapping: Mapping = Mapping::Projective;
    /// An anchor, in widths and heights of the image.
    bottom_left: Vec2 = vec2(0.04, 0.05);
    /// An anchor, in widths and heights of the image.
    bottom_right: Vec2 = vec2(0.8, 0.16);
    /// An anchor, in widths and heights of the image.
    top_right: Vec2 = vec2(0.58, 0.68);
    /// An anchor, in widths and heights of the image.
    top_left: Vec2 = vec2(0.08, 0.95);
    /// Draws the edges of the two triangles, and a grid of texture coordinates.
    wireframe: bool = true;
    /// Draws the anchors, and the other mapping in an inset.
    overlay: bool = true;
}

pub struct QuadWarp {
    source: Texture,
    result: Target,
    handles: Handles,
}

impl Demo for QuadWarp {
    const INFO: Info = Info::new("quad-warp", "Four-corner warp", &[QUAD, GRID, WIRE, ANCHORS, MARKS])
        .image()
        .labelled()
        .mouse("Drag the corners.");
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let source = Texture::from_image_with_mipmaps(gl, "source", &*assets.image()?)?;
        let size = source.size();
        Ok(Self { source, result: Target::color(gl, "result", glow::RGBA8, size)?, handles: Handles::new(size) })
    }

    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("warp");
        self.result.bind(gl);
        unsafe { gl.clear(glow::COLOR_BUFFER_BIT) };
        self.source.bind(0);
        draw_quad(gl, frame.use_program(&QUAD)?, params.anchors(), params.mapping);
        Ok(())
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.show_image(&self.source, self.result.texture())?;
        let anchors = params.anchors();
        if params.overlay {
            self.draw_inset(gl, frame, params)?;
        }

        // From the image, through its fit, pan and zoom, to the picture.
        let in_picture = anchors.map(|anchor| self.handles.pixel(frame, anchor) / frame.size.as_vec2());
        if params.wireframe {
            frame.pass("wireframe");
            draw_grid(gl, frame, in_picture, params.mapping)?;
            unsafe { gl.polygon_mode(glow::FRONT_AND_BACK, glow::LINE) };
            draw_quad(gl, frame.use_program(&WIRE)?, in_picture, params.mapping);
            unsafe { gl.polygon_mode(glow::FRONT_AND_BACK, glow::FILL) };
        }
        if params.overlay {
            frame.pass("anchors");
            let program = frame.use_program(&ANCHORS)?.set("radius", 20.0 * frame.mark_scale() / frame.size.as_vec2());
            draw_corners(gl, program, glow::POINTS, in_picture, Vec4::ONE);
        }
        if params.mapping == Mapping::Projective && perspective_depths(anchors).is_none() {
            frame.caption("not convex, so drawn as two triangles", frame.whole());
        }
        Ok(())
    }

    fn pointer(&mut self, _: &Gl, pointer: &Pointer, params: &mut Params) -> bool {
        let Some(Edit::Move { index, to }) = self.handles.edit(pointer, &params.anchors().map(Handle::point)) else {
            return false;
        };
        *[&mut params.bottom_left, &mut params.bottom_right, &mut params.top_right, &mut params.top_left][index] = to;
        true
    }
}

impl QuadWarp {
    fn draw_inset(&self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("other mapping");
        let other = if params.mapping == Mapping::Projective { Mapping::Triangles } else { Mapping::Projective };
        let size = (vec2(315.0, 220.0) * frame.mark_scale()).as_ivec2();
        let plate = Rect { origin: frame.size - size - size.y / 25, size };
        frame.draw_marks([Mark::plate(plate, ink::PLATE.extend(1.0))])?;
        frame.label(other.to_string(), plate.pixel_at(Vec2::splat(0.96))).pivot(1.0, 1.0).bare();

        frame.set_viewport(plate.fitted(self.result.size.x as f32 / self.result.size.y as f32));
        self.source.bind(0);
        draw_quad(gl, frame.use_program(&QUAD)?, params.anchors(), other);
        if params.wireframe {
            draw_grid(gl, frame, params.anchors(), other)?;
        }
        frame.set_viewport(frame.whole());
        Ok(())
    }
}

impl Params {
    fn anchors(&self) -> [Vec2; 4] {
        [self.bottom_left, self.bottom_right, self.top_right, self.top_left]
    }
}

fn draw_quad(gl: &Gl, program: &Program, corners: [Vec2; 4], mapping: Mapping) {
    let depths = perspective_depths(corners).filter(|_| mapping == Mapping::Projective);
    draw_corners(gl, program, glow::TRIANGLE_FAN, corners, depths.unwrap_or(Vec4::ONE));
}

fn draw_grid(gl: &Gl, frame: &Frame, corners: [Vec2; 4], mapping: Mapping) -> Result<()> {
    unsafe {
        gl.enable(glow::BLEND);
        gl.blend_func(glow::SRC_ALPHA, glow::ONE_MINUS_SRC_ALPHA);
        draw_quad(gl, frame.use_program(&GRID)?, corners, mapping);
        gl.disable(glow::BLEND);
    }
    Ok(())
}

/// `corners` run from 0 to 1 across the viewport.
fn draw_corners(gl: &Gl, program: &Program, mode: u32, corners: [Vec2; 4], depths: Vec4) {
    program.set("corners", &corners[..]).set("depths", depths);
    gl.bind_empty_vertex_array();
    unsafe { gl.draw_arrays(mode, 0, 4) };
}

/// How far away each corner of a rectangle must be for it to look like this quad. The rectangle's centre appears
/// where the diagonals cross, and a corner that seems close to that point is the far end of its diagonal.
fn perspective_depths([a, b, c, d]: [Vec2; 4]) -> Option<Vec4> {
    // The crossing is at a + s·(c − a), and at b + t·(d − b).
    let area = (c - a).perp_dot(d - b);
    let (s, t) = ((b - a).perp_dot(d - b) / area, (b - a).perp_dot(c - a) / area);
    let shares = vec4(s, t, 1.0 - s, 1.0 - t);
    // The diagonals cross inside the quad only if it is convex.
    shares.cmpgt(Vec4::splat(1e-4)).all().then(|| shares.zwxy())
}
