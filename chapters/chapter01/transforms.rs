//! Moving, turning and stretching are each a matrix, and their product does all three.

use crate::kit::overlay::{Paper, ink};
use crate::kit::prelude::*;

const TILE: ProgramSpec = ProgramSpec::new("tile", &["chapter01/transforms.vert", "chapter01/transforms.frag"]);

const CORNERS: [Vec2; 4] = [vec2(0.0, 0.0), vec2(1.0, 0.0), vec2(1.0, 1.0), vec2(0.0, 1.0)];
/// Two triangles, which share corners 0 and 2.
const INDICES: [u32; 6] = [0, 1, 2, 0, 2, 3];

choice!(Order { ScaleRotateTranslate, TranslateRotateScale, RotateScaleTranslate, ScaleTranslateRotate });

params! {
    /// How far the tile is moved.
    translate: Vec2 = vec2(2.5, -1.0), range(-3, 3);
    /// Degrees that it is turned, counter-clockwise about the origin.
    rotate: f32 = 30.0, range(-180, 180);
    /// How much it is stretched along x and y, away from the origin.
    scale: Vec2 = vec2(1.5, 2.0), range(-2, 2);
    /// What happens first, second and third. The product is written the other way round.
    order: Order = Order::ScaleRotateTranslate;
    /// The classic mistake: giving the green direction w = 1, so that it is moved like a point.
    direction_as_point: bool = false;
}

// Each `vec4` is a column: where the x axis goes, where y goes, where z goes, and where the origin goes.

fn translation(by: Vec2) -> Mat4 {
    Mat4::from_cols(Vec4::X, Vec4::Y, Vec4::Z, vec4(by.x, by.y, 0.0, 1.0))
}

fn rotation(degrees: f32) -> Mat4 {
    let (sin, cos) = degrees.to_radians().sin_cos();
    Mat4::from_cols(vec4(cos, sin, 0.0, 0.0), vec4(-sin, cos, 0.0, 0.0), Vec4::Z, Vec4::W)
}

fn scaling(by: Vec2) -> Mat4 {
    Mat4::from_cols(vec4(by.x, 0.0, 0.0, 0.0), vec4(0.0, by.y, 0.0, 0.0), Vec4::Z, Vec4::W)
}

pub struct Transforms {
    vertex_array: VertexArray,
    _buffers: [Buffer; 2],
}

impl Demo for Transforms {
    const INFO: Info = Info::new("transforms", "Transforms", &[TILE, BACKDROP, MARKS]).antialiased().labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        let (corners, indices) =
            (Buffer::with_data(gl, "corners", &CORNERS)?, Buffer::with_data(gl, "indices", &INDICES)?);
        let vertex_array = VertexArray::new(gl, "tile")?;
        let array = vertex_array.handle();
        unsafe {
            gl.vertex_array_vertex_buffer(array, 0, Some(corners.handle()), 0, size_of::<Vec2>() as i32);
            gl.vertex_array_attrib_format_f32(array, 0, 2, glow::FLOAT, false, 0);
            gl.enable_vertex_array_attrib(array, 0);
            gl.vertex_array_element_buffer(array, Some(indices.handle()));
        }
        Ok(Self { vertex_array, _buffers: [corners, indices] })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let t = ("translate", translation(params.translate));
        let r = ("rotate", rotation(params.rotate));
        let s = ("scale", scaling(params.scale));
        // The matrix next to the vector, on the right, acts first.
        let factors = match params.order {
            Order::ScaleRotateTranslate => [t, r, s],
            Order::TranslateRotateScale => [s, r, t],
            Order::RotateScaleTranslate => [t, s, r],
            Order::ScaleTranslateRotate => [r, t, s],
        };
        let model = factors.iter().map(|(_, matrix)| matrix).product::<Mat4>();
        let point = model * vec4(1.0, 1.0, 0.0, 1.0);
        let direction = model * vec4(1.0, 0.0, 0.0, if params.direction_as_point { 1.0 } else { 0.0 });

        frame.pass("paper");
        let page = frame.page();
        let sheet =
            Rect { origin: page.origin + ivec2(0, page.size.y / 4), size: page.size - ivec2(0, page.size.y / 4) };
        let paper = Paper::new(sheet, 3.0);
        frame.backdrop()?;
        frame.draw_marks(paper.grid())?;

        frame.pass("tiles");
        frame.set_viewport(sheet);
        // One more matrix shrinks the paper's squares into the -1..1 of clip space.
        let program = frame.use_program(&TILE)?.set("to_clip", scaling(1.0 / paper.reach()));
        for (model, paint) in [(Mat4::IDENTITY, vec3(0.3, 0.34, 0.42)), (model, vec3(0.3, 0.56, 1.0))] {
            program.set("model", model).set("paint", paint);
            unsafe {
                gl.bind_vertex_array(Some(self.vertex_array.handle()));
                gl.draw_elements(glow::TRIANGLES, INDICES.len() as i32, glow::UNSIGNED_INT, 0);
            }
        }

        frame.pass("point and direction");
        frame.readout("point", point);
        frame.readout("direction", direction);
        frame.write_matrix("model =", model, vec2(-0.98, -0.62), ink::BLUE);
        for (column, (name, matrix)) in factors.into_iter().enumerate() {
            let title = if column == 0 { name.to_owned() } else { format!("· {name}") };
            frame.write_matrix(&title, matrix, vec2(-0.47 + 0.48 * column as f32, -0.62), ink::WHITE);
        }
        frame.write("point (1, 1, 0, 1)", vec2(-0.94, 0.9), 1.0, ink::GOLD);
        frame.write(format!("direction (1, 0, 0, {})", direction.w), vec2(-0.94, 0.82), 1.0, ink::GREEN);
        let tail = model.w_axis.xy();
        let arrows =
            [paper.arrow(Vec2::ZERO, Vec2::X, 0.6 * ink::GREEN), paper.arrow(tail, tail + direction.xy(), ink::GREEN)];
        let dots = [paper.dot(Vec2::ONE, 0.6 * ink::GOLD), paper.dot(point.xy(), ink::GOLD)];
        frame.draw_marks(arrows.into_iter().flatten().chain(dots))
    }
}
