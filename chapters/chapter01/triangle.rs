//! Everything that one triangle takes: a buffer, a vertex array, a program and a draw call.

use std::mem::offset_of;

use crate::kit::prelude::*;

const TRIANGLE: ProgramSpec = ProgramSpec::new("triangle", &["chapter01/triangle.vert", "chapter01/triangle.frag"]);

choice!(Mode { Triangles = glow::TRIANGLES, LineLoop = glow::LINE_LOOP, LineStrip = glow::LINE_STRIP });

params! {
    /// What the draw call makes of the three vertices.
    mode: Mode = Mode::Triangles;
    /// A uniform that the vertex shader multiplies each position by. Whatever leaves -1..1 is clipped.
    scale: f32 = 1.0, range(0.1, 3);
    /// The classic mistake, when off: an attribute that is not enabled has one value for all vertices.
    enable_color: bool = true;
    /// Another classic: stepping by the size of a position, not of a whole vertex, reads colours as positions.
    wrong_stride: bool = false;
}

/// `repr(C)` keeps the fields in this order, and `Pod` lets us view them as bytes.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Vertex {
    position: Vec2,
    color: Vec3,
}

const VERTICES: [Vertex; 3] = [
    Vertex { position: vec2(-0.7, -0.7), color: vec3(1.0, 0.0, 0.0) },
    Vertex { position: vec2(0.7, -0.7), color: vec3(0.0, 1.0, 0.0) },
    Vertex { position: vec2(0.0, 0.75), color: vec3(0.0, 0.0, 1.0) },
];

// The same numbers as in `layout(location = ...)` in the vertex shader.
const POSITION: u32 = 0;
const COLOR: u32 = 1;
/// A vertex array has several slots for buffers. Both attributes read from this one.
const SLOT: u32 = 0;

pub struct Triangle {
    vertices: Buffer,
    vertex_array: VertexArray,
}

impl Demo for Triangle {
    const INFO: Info = Info::new("triangle", "A triangle", &[TRIANGLE]).antialiased().labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        // `glCreateBuffers` and `glCreateVertexArrays`. Dropping the results deletes the objects.
        let vertices = Buffer::new(gl, "vertices")?;
        let vertex_array = VertexArray::new(gl, "triangle")?;
        let (array, bytes) = (vertex_array.handle(), bytemuck::bytes_of(&VERTICES));
        unsafe {
            // The buffer is only bytes...
            gl.named_buffer_storage(vertices.handle(), bytes.len() as i32, Some(bytes), 0);

            // ...and the vertex array says what they mean: how many floats, and where in a vertex they start.
            gl.vertex_array_attrib_format_f32(
                array,
                POSITION,
                2,
                glow::FLOAT,
                false,
                offset_of!(Vertex, position) as u32,
            );
            gl.vertex_array_attrib_format_f32(array, COLOR, 3, glow::FLOAT, false, offset_of!(Vertex, color) as u32);
            gl.vertex_array_attrib_binding_f32(array, POSITION, SLOT);
            gl.vertex_array_attrib_binding_f32(array, COLOR, SLOT);
            gl.enable_vertex_array_attrib(array, POSITION);
        }
        Ok(Self { vertices, vertex_array })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        // The playground compiles and links the two shaders, and does so again whenever you save one.
        let program = frame.program(&TRIANGLE)?.handle();
        let array = self.vertex_array.handle();
        let stride = if params.wrong_stride { size_of::<Vec2>() } else { size_of::<Vertex>() };

        frame.pass("triangle");
        unsafe {
            gl.clear_color(0.09, 0.10, 0.14, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT);

            // A vertex array remembers these too. They are set in each frame only for the sake of the switches.
            gl.bind_vertex_array(Some(array));
            gl.vertex_array_vertex_buffer(array, SLOT, Some(self.vertices.handle()), 0, stride as i32);
            if params.enable_color {
                gl.enable_vertex_attrib_array(COLOR);
            } else {
                gl.disable_vertex_attrib_array(COLOR);
                gl.vertex_attrib_4_f32(COLOR, 0.0, 0.0, 0.0, 1.0);
            }

            gl.use_program(Some(program));
            gl.uniform_1_f32(gl.get_uniform_location(program, "scale").as_ref(), params.scale);
            gl.draw_arrays(params.mode as u32, 0, 3);
        }

        for (number, vertex) in VERTICES.iter().enumerate() {
            let Vec2 { x, y } = vertex.position * params.scale;
            let beside = frame.whole().pixel_at(vec2(x, y + 0.09f32.copysign(y)));
            frame.label(format!("{number}: ({x:.2}, {y:.2})"), beside).bare();
        }
        Ok(())
    }
}
