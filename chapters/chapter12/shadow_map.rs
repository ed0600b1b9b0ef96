//! 12.1.7: draw the scene's depth as the light sees it. Whatever lies farther from the light than that is in shadow.

use glam::camera::rh::proj::opengl::perspective;
use glam::camera::rh::view::look_at_mat4;

use crate::kit::prelude::*;
use crate::kit::scene::*;

const DEPTH: ProgramSpec = ProgramSpec::new("depth", &["chapter12/shadow_map_depth.vert"]);
const SHADOWED: ProgramSpec = ProgramSpec::new("shadowed", &["common/scene/scene.vert", "chapter12/shadow_map.frag"]);

const ORBIT: Orbit = Orbit { target: vec3(0.5, 1.0, -0.3), yaw: 22.0, pitch: 19.0, distance: 6.6, ..TERRACE_VIEW };
const SPOT_TARGET: Vec3 = vec3(0.0, 0.6, 0.0);
const SPOT_DISTANCE: f32 = 8.0;
const SPOT_ANGLE: f32 = 50.0;

choice!(Light { Directional, Spot });
choice!(Viewpoint { Camera, Light });
choice!(Shown { Lit, Visibility });

params! {
    /// The sun has parallel rays and an orthographic projection; a spot light has a perspective one.
    light: Light = Light::Directional;
    /// Degrees that the light is carried around the scene, from where the sky has its sun.
    turn: f32 = 0.0, range(-180, 180);
    /// Texels along each side of the shadow map.
    map_size: i32 = 1024, range(16, 4096), logarithmic();
    /// `GL_LINEAR` on a shadow sampler: it makes four comparisons and blends their results.
    hardware_filter: bool = true;
    /// Lookups along each side of a square, which are averaged (percentage-closer filtering).
    pcf: i32 = 2, range(1, 7);
    /// The classic mistake, when off: surfaces shadow themselves in stripes ("acne").
    polygon_offset: bool = true;
    /// The first argument of `glPolygonOffset`. Too much, and shadows come loose from their casters.
    offset_factor: f32 = 2.5, range(0, 40);
    /// Whose eyes the scene is seen through. The light sees no shadows.
    view: Viewpoint = Viewpoint::Camera;
    /// The lit scene, or just the result of the comparison.
    show: Shown = Shown::Lit;
    /// Shows the shadow map in the corner.
    inset: bool = true;
}

struct DepthTarget {
    framebuffer: Framebuffer,
    depth: Texture,
}

impl DepthTarget {
    fn new(gl: &Gl, side: i32) -> Result<Self> {
        let depth = Texture::empty_2d(gl, "shadow-map", glow::DEPTH_COMPONENT32F, IVec2::splat(side), 1)?;
        let framebuffer = Framebuffer::new(gl, "shadow-map")?;
        unsafe {
            gl.named_framebuffer_texture(Some(framebuffer.handle()), glow::DEPTH_ATTACHMENT, Some(depth.handle()), 0);
            gl.named_framebuffer_draw_buffer(Some(framebuffer.handle()), glow::NONE);
        }
        framebuffer.check_complete()?;
        Ok(Self { framebuffer, depth })
    }
}

pub struct ShadowMap {
    stage: Stage,
    map: Cached<i32, DepthTarget>,
    /// Comparing is set on a sampler object, so that the inset can still read the texture as plain depth.
    comparing: Sampler,
}

impl Demo for ShadowMap {
    const INFO: Info = Info::new("shadow-map", "Shadow mapping", &[DEPTH, SHADOWED, SKY, SKY_CUBE, SHOW_TEXTURE])
        .section("12.1.7")
        .orbit(ORBIT)
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let comparing = Sampler::new(gl, "comparing")?;
        unsafe {
            let set = |parameter, value: u32| gl.sampler_parameter_i32(comparing.handle(), parameter, value as i32);
            set(glow::TEXTURE_COMPARE_MODE, glow::COMPARE_REF_TO_TEXTURE);
            set(glow::TEXTURE_COMPARE_FUNC, glow::LEQUAL);
            set(glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE);
            set(glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE);
        }
        let mut set = Set::terrace(assets)?;
        set.add(Role::Sample, shapes::sphere(64, 32), glaze(vec3(0.02, 0.1, 0.5)), ball_at(-2.6, -0.3, 0.6));
        set.add(Role::Sample, shapes::sphere(64, 32), glaze(vec3(0.6, 0.03, 0.03)), ball_at(-0.9, 2.2, 0.45));
        Ok(Self { stage: Stage::new(gl, assets, &set)?, map: Cached::default(), comparing })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let is_spot = params.light == Light::Spot;
        // The stage's own sun stays off: this lesson brings the light and its shadows.
        self.stage.begin(gl, frame, Mood { sun: Vec3::ZERO, ..if is_spot { Mood::DUSK } else { Mood::DAY } })?;
        let to_light = self.stage.daylight.sun_direction.rotate_y(params.turn.to_radians());
        let spot = SPOT_TARGET + SPOT_DISTANCE * to_light;
        let (light_view, light_projection) = if is_spot {
            (look_at_mat4(spot, SPOT_TARGET, Vec3::Y), perspective(SPOT_ANGLE.to_radians(), 1.0, 3.0, 16.0))
        } else {
            self.stage.view_from(to_light)
        };
        let world_to_light = light_projection * light_view;
        // Clip space runs from -1 to 1, but texture coordinates and stored depth from 0 to 1.
        let bias = Mat4::from_translation(Vec3::splat(0.5)) * Mat4::from_scale(Vec3::splat(0.5));
        let map = self.map.get(params.map_size, || DepthTarget::new(gl, params.map_size))?;

        frame.pass("shadow map");
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(map.framebuffer.handle()));
            gl.viewport(0, 0, params.map_size, params.map_size);
            gl.clear(glow::DEPTH_BUFFER_BIT);
            if params.polygon_offset {
                gl.enable(glow::POLYGON_OFFSET_FILL);
                gl.polygon_offset(params.offset_factor, 64.0);
            }
            self.stage.scene.draw(gl, frame.use_program(&DEPTH)?.set("world_to_light", world_to_light), Role::ALL);
            gl.disable(glow::POLYGON_OFFSET_FILL);
        }

        frame.pass("scene");
        frame.bind_picture();
        if params.view == Viewpoint::Light {
            frame.set_viewport(frame.whole().fitted(1.0));
            self.stage.look_through(frame, light_view, light_projection);
        }
        let filter = if params.hardware_filter { glow::LINEAR } else { glow::NEAREST };
        unsafe {
            gl.sampler_parameter_i32(self.comparing.handle(), glow::TEXTURE_MIN_FILTER, filter as i32);
            gl.sampler_parameter_i32(self.comparing.handle(), glow::TEXTURE_MAG_FILTER, filter as i32);
            gl.bind_sampler(2, Some(self.comparing.handle()));
        }
        map.depth.bind(2);
        let program = frame.use_program(&SHADOWED)?.set("shadow_matrix", bias * world_to_light).set("pcf", params.pcf);
        program.set("light_position", if is_spot { spot.extend(1.0) } else { to_light.extend(0.0) });
        program.set("light_color", self.stage.daylight.sun_color).set("show_lit", params.show == Shown::Lit);
        self.stage.scene.draw(gl, program, Role::ALL);
        if params.view == Viewpoint::Camera {
            frame.pass("sky");
            self.stage.draw_sky(gl, frame, &SKY)?;
        }

        if params.inset {
            frame.pass("inset");
            let ramp = Show::Grey { black: 1.0, white: if is_spot { 0.45 } else { 0.15 } };
            frame.show_texture(&map.depth, frame.inset(Vec2::splat(0.28)), ramp)?;
        }
        Ok(())
    }
}
