//! One shadow map cannot cover a landscape. Cut the view into slices, and give each a map of its own.

use glam::camera::rh::proj::opengl::orthographic;
use glam::camera::rh::view::look_to_mat4;

use crate::kit::prelude::*;

const DEPTH: ProgramSpec = ProgramSpec::new("depth", &["chapter15/cascaded_shadows.vert"]);
const FIELD: ProgramSpec =
    ProgramSpec::new("field", &["chapter15/cascaded_shadows.vert", "chapter15/cascaded_shadows.frag"]);

const MAX_CASCADES: i32 = 4;
/// The near and far of the splits, ahead of the eye. The first slice starts at the eye itself.
const SHADOWED: (f32, f32) = (2.0, 90.0);
/// As in the vertex shader.
const PILLARS: i32 = 24 * 24;

choice!(Shown { Tinted, Lit, Visibility });

params! {
    /// Slices of the view.
    cascades: i32 = 4, range(1, MAX_CASCADES);
    /// Texels along the side of each map.
    map_size: i32 = 512, range(64, 2048), logarithmic();
    /// At 0 the slices are equally long. At 1 each is the same multiple of the one before.
    crowding: f32 = 0.8;
    /// The classic mistake, when off: the maps slide with the camera, and the edges of shadows crawl.
    snap: bool = true;
    /// With a colour for each cascade, without, or just the result of the comparison.
    show: Shown = Shown::Tinted;
}

struct Maps {
    array: Texture,
    framebuffer: Framebuffer,
}

impl Maps {
    fn new(gl: &Gl, side: i32) -> Result<Self> {
        let (array, framebuffer) =
            (Texture::new(gl, glow::TEXTURE_2D_ARRAY, "cascades")?, Framebuffer::new(gl, "cascade")?);
        unsafe {
            gl.texture_storage_3d(array.handle(), 1, glow::DEPTH_COMPONENT32F, side, side, MAX_CASCADES);
            gl.texture_parameter_i32(array.handle(), glow::TEXTURE_COMPARE_MODE, glow::COMPARE_REF_TO_TEXTURE as i32);
            gl.named_framebuffer_draw_buffer(Some(framebuffer.handle()), glow::NONE);
        }
        array.set_filter(glow::LINEAR, glow::LINEAR);
        array.set_wrap(glow::CLAMP_TO_EDGE);
        Ok(Self { array, framebuffer })
    }
}

pub struct CascadedShadows {
    cube: Mesh,
    maps: Cached<i32, Maps>,
}

impl Demo for CascadedShadows {
    const INFO: Info = Info::new("cascaded-shadows", "Cascaded shadows", &[DEPTH, FIELD])
        .orbit(Orbit {
            target: vec3(0.0, 1.2, 0.0),
            yaw: 28.0,
            pitch: 17.0,
            distance: 11.0,
            far: 300.0,
            ..Orbit::DEFAULT
        })
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self { cube: Mesh::new(gl, "cube", &shapes::cube())?, maps: Cached::default() })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let to_sun = vec3(-0.75, 0.5, -0.15).normalize();
        // The camera sways, so that crawling would show.
        let view = frame.camera.view * Mat4::from_translation(Vec3::X * 0.5 * (0.4 * frame.time()).sin());
        let split = |index: i32| {
            let ((near, far), share) = (SHADOWED, index as f32 / params.cascades as f32);
            if index == 0 { 0.0 } else { near.lerp(far, share).lerp(near * (far / near).powf(share), params.crowding) }
        };
        let ends: Vec<f32> = (1..=params.cascades).map(split).collect();
        let fitted = |index| fit(view, frame.camera.projection, split(index), split(index + 1), to_sun, params);
        let world_to_map: Vec<Mat4> = (0..params.cascades).map(fitted).collect();
        frame.readout("ends", ends.as_slice());

        frame.pass("cascades");
        let maps = self.maps.get(params.map_size, || Maps::new(gl, params.map_size))?;
        let program = frame.use_program(&DEPTH)?;
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(maps.framebuffer.handle()));
            gl.viewport(0, 0, params.map_size, params.map_size);
            gl.bind_vertex_array(Some(self.cube.vertex_array.handle()));
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
            // What stands between the sun and a slice is flattened onto the near plane, and still casts its shadow.
            gl.enable(glow::DEPTH_CLAMP);
            for (layer, &matrix) in (0..).zip(&world_to_map) {
                gl.framebuffer_texture_layer(
                    glow::FRAMEBUFFER,
                    glow::DEPTH_ATTACHMENT,
                    Some(maps.array.handle()),
                    0,
                    layer,
                );
                gl.clear(glow::DEPTH_BUFFER_BIT);
                program.set("world_to_clip", matrix);
                gl.draw_elements_instanced(glow::TRIANGLES, self.cube.index_count, glow::UNSIGNED_INT, 0, PILLARS);
            }
            gl.disable(glow::DEPTH_CLAMP);
        }

        frame.pass("field");
        frame.bind_picture();
        maps.array.bind(0);
        let program = frame.use_program(&FIELD)?.set("world_to_clip", frame.camera.projection * view);
        program.set("world_to_map", world_to_map.as_slice()).set("ends", ends.as_slice());
        program.set("cascades", params.cascades).set("to_sun", to_sun).set("show", params.show as i32);
        unsafe {
            // As HAZE in the fragment shader.
            gl.clear_color(0.76, 0.83, 0.92, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT);
            // One more instance, which is the ground.
            gl.draw_elements_instanced(glow::TRIANGLES, self.cube.index_count, glow::UNSIGNED_INT, 0, PILLARS + 1);
        }
        Ok(())
    }
}

/// The sun's view of a ball around one slice. A ball keeps its size as the camera turns, and so do the texels.
fn fit(view: Mat4, projection: Mat4, near: f32, far: f32, to_sun: Vec3, params: &Params) -> Mat4 {
    let middle = vec3(0.0, 0.0, -near.midpoint(far));
    let far_corner = vec3(1.0 / projection.x_axis.x, 1.0 / projection.y_axis.y, -1.0) * far;
    // With room for snapping, and for the lookup's step off the surface.
    let radius = far_corner.distance(middle) * (1.0 + 8.0 / params.map_size as f32);

    let sun_view = look_to_mat4(Vec3::ZERO, -to_sun, Vec3::Y);
    let mut centre = (sun_view * view.inverse()).transform_point3(middle);
    if params.snap {
        let texel = 2.0 * radius / params.map_size as f32;
        centre = (centre / texel).round() * texel;
    }
    orthographic(-radius, radius, -radius, radius, -radius, radius) * Mat4::from_translation(-centre) * sun_view
}
