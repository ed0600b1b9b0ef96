//! Structs inside blocks, and the two orders in which a matrix can lie in memory.

use crate::kit::overlay::ink;
use crate::kit::prelude::*;

const FILES: &[&str] = &["chapter03/row_major.vert", "chapter03/row_major.frag"];
const BY_COLUMNS: ProgramSpec = ProgramSpec::new("column_major", FILES).defines(&["ORDER column_major"]);
const BY_ROWS: ProgramSpec = ProgramSpec::new("row_major", FILES).defines(&["ORDER row_major"]);

choice!(Upload { Matching, Columns, Rows });

params! {
    /// The order in which the matrix is written. The classic mistake is an order that the block does not declare.
    upload: Upload = Upload::Matching;
    /// The translation in the model matrix.
    shift: Vec3 = vec3(0.05, 0.45, 0.2), range(-0.6, 0.6);
    /// A member of the second block.
    paint: Vec3 = vec3(1.0, 0.36, 0.3), color();
    /// Another member of the second block.
    stripes: i32 = 6, range(1, 16);
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Transform {
    model: Mat4,
    radius: f32,
    /// std140 rounds the size of a struct up to a multiple of 16.
    padding: [f32; 3],
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Material {
    paint: Vec3,
    /// A scalar fits in the gap after a vec3.
    stripes: i32,
}

pub struct RowMajor {
    sphere: Mesh,
    placements: [Buffer; 2],
    surface: Buffer,
}

impl Demo for RowMajor {
    const INFO: Info = Info::new("row-major", "Structs and row-major matrices", &[BY_COLUMNS, BY_ROWS, BACKDROP])
        .orbit(Orbit { distance: 4.2, vertical_fov: 22.0, ..Orbit::DEFAULT })
        .antialiased()
        .labelled()
        .mirrors(&[
            mirror!(Transform as "Placement.transform": model, radius),
            mirror!(Material as "Surface.material": paint, stripes),
        ]);
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        let placement = |name| Buffer::zeroed::<Transform>(gl, name, 1);
        Ok(Self {
            sphere: Mesh::new(gl, "sphere", &shapes::sphere(48, 24))?,
            placements: [placement("left-placement")?, placement("right-placement")?],
            surface: Buffer::zeroed::<Material>(gl, "surface", 1)?,
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        let turn = Quat::from_euler(EulerRot::ZXY, -0.4, 0.7, 0.3 * frame.time());
        let model = Mat4::from_rotation_translation(turn, params.shift);
        // `write` is `glNamedBufferSubData` at offset 0.
        self.surface.write(&[Material { paint: params.paint, stripes: params.stripes }]);
        unsafe {
            gl.bind_buffer_base(glow::UNIFORM_BUFFER, 1, Some(self.surface.handle()));
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
        }

        for (side, (spec, declared)) in
            [(&BY_COLUMNS, Upload::Columns), (&BY_ROWS, Upload::Rows)].into_iter().enumerate()
        {
            frame.pass(spec.name);
            let order = if params.upload == Upload::Matching { declared } else { params.upload };
            // glam stores columns, and the columns of the transpose are the rows.
            let stored = if order == Upload::Rows { model.transpose() } else { model };
            self.placements[side].write(&[Transform { model: stored, radius: 0.76, padding: [0.0; 3] }]);
            unsafe { gl.bind_buffer_base(glow::UNIFORM_BUFFER, 0, Some(self.placements[side].handle())) };

            let place = frame.cell(side as i32, 2, 1);
            let camera = frame.camera.reshaped(place.aspect());
            frame.set_viewport(place);
            frame.use_program(spec)?.set("view", camera.view).set("projection", camera.projection);
            self.sphere.draw(gl);
            print_memory(frame, place, spec.name, stored, order);
        }
        Ok(())
    }
}

/// The 16 floats in the order of the buffer, with the translation in gold.
fn print_memory(frame: &mut Frame, place: Rect, title: &str, stored: Mat4, order: Upload) {
    let place = place.fitted(2.0 / 3.0);
    frame.label(format!("layout({title})"), place.pixel_at(vec2(0.0, -0.38)));
    let translation = if order == Upload::Rows { [3, 7, 11] } else { [12, 13, 14] };
    for (index, value) in stored.to_cols_array().into_iter().enumerate() {
        let at = vec2(-0.56 + 0.36 * (index % 4) as f32, -0.53 - 0.1 * (index / 4) as f32);
        let color = if translation.contains(&index) { ink::GOLD } else { vec3(0.7, 0.74, 0.82) };
        frame.label(format!("{value:5.2}"), place.pixel_at(at)).color(color).bare();
    }
}
