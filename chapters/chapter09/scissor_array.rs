//! 9.2.1: one draw call feeds four scissor rectangles, chosen by `gl_ViewportIndex`.

use crate::kit::prelude::*;

const CUBES: ProgramSpec = ProgramSpec::new(
    "cubes",
    &["chapter09/scissor_array.vert", "chapter09/scissor_array.geom", "chapter09/scissor_array.frag"],
);

choice!(Call { Array, Indexed, IndexedV });

params! {
    /// `GL_SCISSOR_TEST`. Without it, all four cubes fill the one viewport that they share.
    scissor: bool = true;
    /// The width and height of each rectangle, as a part of the picture's.
    coverage: f32 = 7.0 / 16.0, range(0.05, 0.5);
    /// Makes the rectangles viewports too. A viewport squeezes the whole image in; a scissor only cuts.
    viewport_array: bool = false;
    /// The classic mistake: clearing with the test still on reaches only rectangle 0.
    clear_with_test: bool = false;
    /// `glScissorArrayv` sets all four rectangles. `glScissorIndexed` and `glScissorIndexedv` set one at a time.
    call: Call = Call::Array, equivalent();
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Transforms {
    model_view: [Mat4; 4],
}

pub struct ScissorArray {
    cube: Mesh,
    transforms: Buffer,
}

impl Demo for ScissorArray {
    const INFO: Info = Info::new("scissor-array", "Scissor array", &[CUBES])
        .section("9.2.1")
        .orbit(Orbit { distance: 4.0, vertical_fov: 22.0, ..Orbit::DEFAULT })
        .antialiased()
        .mirrors(&[mirror!(Transforms as "Transforms": model_view)]);
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        let transforms = Buffer::new(gl, "transforms")?;
        unsafe {
            gl.named_buffer_storage(transforms.handle(), size_of::<Transforms>() as i32, None, glow::MAP_WRITE_BIT)
        };
        Ok(Self { cube: Mesh::new(gl, "cube", &shapes::cube())?, transforms })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let rectangles = corner_rectangles(frame.size, params.coverage);

        frame.pass("clear");
        unsafe {
            let each = (0..).zip(rectangles);
            match params.call {
                Call::Array => gl.scissor_slice(0, 4, &rectangles),
                Call::Indexed => each.for_each(|(index, [x, y, w, h])| gl.scissor_indexed(index, x, y, w, h)),
                Call::IndexedV => each.for_each(|(index, rectangle)| gl.scissor_indexed_v(index, &rectangle)),
            }
            // Clears obey scissor rectangle 0, so the test belongs after the clear.
            if params.clear_with_test {
                gl.enable(glow::SCISSOR_TEST);
            }
            gl.clear_color(0.13, 0.15, 0.21, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
            gl.disable(glow::SCISSOR_TEST);
        }

        frame.pass("four cubes");
        let model_view = std::array::from_fn(|cube| frame.camera.view * pose(cube, frame.time()));
        self.write_transforms(gl, Transforms { model_view })?;
        frame.use_program(&CUBES)?.set("projection", frame.camera.projection);
        unsafe {
            if params.scissor {
                gl.enable(glow::SCISSOR_TEST);
            }
            // Otherwise all four keep the same viewport, because `glViewport` sets every one.
            if params.viewport_array {
                gl.viewport_f32_slice(0, 4, &rectangles.map(|rectangle| rectangle.map(|value| value as f32)));
            }
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
        }
        self.cube.draw(gl);
        Ok(())
    }
}

impl ScissorArray {
    fn write_transforms(&self, gl: &Gl, transforms: Transforms) -> Result<()> {
        unsafe {
            gl.bind_buffer_base(glow::UNIFORM_BUFFER, 0, Some(self.transforms.handle()));
            // Invalidating lets the driver hand out fresh memory rather than wait for the last frame's draw.
            let access = glow::MAP_WRITE_BIT | glow::MAP_INVALIDATE_BUFFER_BIT;
            let mapped = gl.map_buffer_range(glow::UNIFORM_BUFFER, 0, size_of::<Transforms>() as i32, access);
            anyhow::ensure!(!mapped.is_null(), "the driver cannot map the uniform buffer");
            mapped.cast::<Transforms>().write_unaligned(transforms);
            gl.unmap_buffer(glow::UNIFORM_BUFFER);
        }
        Ok(())
    }
}

/// As x, y, width and height: bottom left, bottom right, top left, top right.
fn corner_rectangles(picture: IVec2, coverage: f32) -> [[i32; 4]; 4] {
    let size = (picture.as_vec2() * coverage).as_ivec2();
    let far = picture - size;
    [[0, 0], [far.x, 0], [0, far.y], [far.x, far.y]].map(|[x, y]| [x, y, size.x, size.y])
}

fn pose(cube: usize, time: f32) -> Mat4 {
    let speed = 0.25 + 0.11 * cube as f32;
    Mat4::from_rotation_x(0.45 + 0.04 * cube as f32 + 0.6 * speed * time)
        * Mat4::from_rotation_y(0.5 + 0.17 * cube as f32 + speed * time)
}
