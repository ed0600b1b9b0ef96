//! An image on a mesh: a texture, the sampler that reads it, and culling.

use glow::PixelUnpackData;

use crate::kit::prelude::*;

const TEXTURED: ProgramSpec =
    ProgramSpec::new("textured", &["chapter01/textured_cube.vert", "chapter01/textured_cube.frag"]);

const SKY: Vec3 = vec3(0.09, 0.10, 0.14);

choice!(Cull { None = glow::NONE, Back = glow::BACK, Front = glow::FRONT });
choice!(Magnify { Nearest = glow::NEAREST, Linear = glow::LINEAR });
choice!(Minify {
    Nearest = glow::NEAREST,
    Linear = glow::LINEAR,
    NearestMipmapNearest = glow::NEAREST_MIPMAP_NEAREST,
    LinearMipmapLinear = glow::LINEAR_MIPMAP_LINEAR,
});
choice!(Wrap {
    Repeat = glow::REPEAT,
    MirroredRepeat = glow::MIRRORED_REPEAT,
    ClampToEdge = glow::CLAMP_TO_EDGE,
    ClampToBorder = glow::CLAMP_TO_BORDER,
});

params! {
    /// The classic mistake, when off: whatever is drawn last wins, however far away it is.
    depth_test: bool = true;
    /// The triangles that are dropped: those facing away (back), or those facing you (front).
    cull: Cull = Cull::Back;
    /// How a texture is read where one texel covers several pixels.
    magnify: Magnify = Magnify::Linear;
    /// How a texture is read where one pixel covers several texels.
    minify: Minify = Minify::LinearMipmapLinear;
    /// What lies outside texture coordinates 0 to 1.
    wrap: Wrap = Wrap::Repeat;
    /// How many times the texture fits across a face of the cube.
    repeats: f32 = 1.0, range(0.1, 8), logarithmic();
    /// Radians per second that the model matrix turns the cube.
    spin: f32 = 0.3, range(0, 2);
    /// A floor, drawn after the cube.
    floor: bool = true;
}

pub struct TexturedCube {
    cube: Mesh,
    floor: Mesh,
    wood: Texture,
    stone: Texture,
    sampler: Sampler,
}

impl Demo for TexturedCube {
    const INFO: Info = Info::new("textured-cube", "A textured cube", &[TEXTURED])
        .orbit(Orbit { yaw: 32.0, pitch: 24.0, distance: 3.1, ..Orbit::DEFAULT })
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self {
            // A mesh is a vertex array like the triangle's, with a second buffer of indices into the vertices.
            cube: Mesh::new(gl, "cube", &shapes::cube())?,
            floor: Mesh::new(gl, "floor", &shapes::plane())?,
            wood: load_texture(gl, assets, "wood", "textures/crate.png")?,
            stone: load_texture(gl, assets, "stone", "textures/tiles_albedo.png")?,
            sampler: Sampler::new(gl, "filter and wrap")?,
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("cube");
        let sampler = self.sampler.handle();
        unsafe {
            gl.clear_color(SKY.x, SKY.y, SKY.z, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
            if params.depth_test {
                gl.enable(glow::DEPTH_TEST);
            }
            if params.cull != Cull::None {
                gl.enable(glow::CULL_FACE);
                gl.cull_face(params.cull as u32);
            }

            gl.sampler_parameter_i32(sampler, glow::TEXTURE_MAG_FILTER, params.magnify as i32);
            gl.sampler_parameter_i32(sampler, glow::TEXTURE_MIN_FILTER, params.minify as i32);
            gl.sampler_parameter_i32(sampler, glow::TEXTURE_WRAP_S, params.wrap as i32);
            gl.sampler_parameter_i32(sampler, glow::TEXTURE_WRAP_T, params.wrap as i32);
            // Unit 0, because the fragment shader says `binding = 0`.
            gl.bind_sampler(0, Some(sampler));
            gl.bind_texture_unit(0, Some(self.wood.handle()));
        }
        let program = frame
            .use_program(&TEXTURED)?
            .set("model", Mat4::from_rotation_y(params.spin * frame.time()))
            .set("view", frame.camera.view)
            .set("projection", frame.camera.projection)
            .set("repeats", params.repeats)
            .set("sky", SKY);
        unsafe {
            gl.bind_vertex_array(Some(self.cube.vertex_array.handle()));
            gl.draw_elements(glow::TRIANGLES, self.cube.index_count, glow::UNSIGNED_INT, 0);
        }

        if params.floor {
            frame.pass("floor");
            // Read from right to left: first enlarged, then lowered to just under the cube.
            let model = Mat4::from_translation(Vec3::Y * -0.501) * Mat4::from_scale(Vec3::splat(24.0));
            program.set("model", model).set("repeats", 17.0);
            // Later lessons use these two short forms of the calls above.
            self.stone.bind(0);
            self.floor.draw(gl);
        }
        Ok(())
    }
}

fn load_texture(gl: &Gl, assets: &Assets, name: &str, path: &str) -> Result<Texture> {
    let image = assets.load_image(path)?;
    let (size, pixels) = (image.size.as_ivec2(), PixelUnpackData::Slice(Some(image.pixels.as_flattened())));
    let texture = Texture::new(gl, glow::TEXTURE_2D, name)?;
    unsafe {
        // Room for the image and its ever smaller copies; then the image; then the copies.
        gl.texture_storage_2d(texture.handle(), mip_levels(size), glow::RGBA8, size.x, size.y);
        gl.texture_sub_image_2d(texture.handle(), 0, 0, 0, size.x, size.y, glow::RGBA, glow::UNSIGNED_BYTE, pixels);
        gl.generate_texture_mipmap(texture.handle());
    }
    Ok(texture)
}
