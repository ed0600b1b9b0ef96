//! A set under a sky, with the sun's shadows and the ambient light: all that a lesson needs around its own shader.

use std::rc::Rc;

use anyhow::{Result, anyhow};
use bytemuck::{Pod, Zeroable};
use glam::camera::rh::proj::opengl::orthographic;
use glam::camera::rh::view::look_at_mat4;
use glam::{BVec3, IVec2, Mat4, Vec3, Vec4, vec3};
use glow::HasContext;

use super::daylight::Daylight;
use super::objects::Scene;
use super::occlusion::{Obstacles, Occlusion, OcclusionCells};
use super::sets::{Role, Set};
use super::sky::{SKY, Sky};
use crate::kit::gl::{Buffer, Gl, Texture};
use crate::kit::lesson::mirror;
use crate::kit::media::Bounds;
use crate::kit::shader::{ProgramSpec, Revision};
use crate::kit::{Assets, Attachment, Frame, Mirror, Target};

/// Draws the sun's shadow map. A demo lists it if its `Mood` can have a sun.
pub const DEPTH_ONLY: ProgramSpec =
    ProgramSpec::new("depth-only", &["common/scene/depth_only.vert", "common/scene/depth_only.frag"]);
/// The stage's own shading, into the picture.
pub const SUNLIT: ProgramSpec = ProgramSpec::new("sunlit", &["common/scene/scene.vert", "common/scene/sunlit.frag"]);
/// The same into a float target.
pub const SUNLIT_LINEAR: ProgramSpec = SUNLIT.defines(&["LINEAR_OUTPUT"]);

pub const CAMERA_MIRROR: Mirror =
    mirror!(CameraBlock as "Camera": view, view_projection, view_to_world, eye, near, ray_scale, far);
pub const STAGE_MIRROR: Mirror = mirror!(StageBlock as "Stage":
    world_to_shadow, world_to_occlusion, ambient, sun_direction, occlusion_offset, sun_color, sky_levels, sky_tint);

const SHADOW_SIDE: i32 = 1280;
/// Sunlight that the paving throws back joins the ambient light, most of all on surfaces that face down.
const BOUNCE: Vec4 = Vec4::new(0.0, -0.045, 0.0, 0.045);
const GROUND: Vec3 = vec3(1.0, 0.9, 0.75);

/// The time of day, as factors on the sky's own light.
#[derive(Clone, Copy)]
pub struct Mood {
    pub sun: Vec3,
    pub sky: Vec3,
}

impl Mood {
    pub const DAY: Self = Self { sun: Vec3::ONE, sky: Vec3::ONE };
    pub const DUSK: Self = Self { sun: vec3(0.26, 0.16, 0.11), sky: vec3(0.22, 0.21, 0.32) };
    pub const NIGHT: Self = Self { sun: Vec3::ZERO, sky: vec3(0.13, 0.155, 0.27) };
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct CameraBlock {
    view: Mat4,
    view_projection: Mat4,
    view_to_world: Mat4,
    eye: Vec3,
    near: f32,
    ray_scale: glam::Vec2,
    far: f32,
    _padding: f32,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct StageBlock {
    world_to_shadow: Mat4,
    world_to_occlusion: Mat4,
    ambient: [Vec4; 3],
    sun_direction: Vec3,
    occlusion_offset: f32,
    sun_color: Vec3,
    sky_levels: f32,
    sky_tint: Vec3,
    _padding: f32,
}

pub struct Stage {
    pub scene: Scene,
    pub daylight: Daylight,
    sky: Sky,
    bounds: Bounds,
    occlusion: Rc<Occlusion>,
    shadow: SunShadow,
    camera_block: Buffer,
    stage_block: Buffer,
}

struct SunShadow {
    target: Target,
    /// The revision of `DEPTH_ONLY` that drew it. Until then it is one texel, so that its sampler has a texture.
    drawn_by: Option<Revision>,
}

impl SunShadow {
    fn new(gl: &Gl, side: i32, drawn_by: Option<Revision>) -> Result<Self> {
        let attachments = [Attachment::new("sun-shadow", glow::DEPTH_COMPONENT16)];
        let target = Target::new(gl, "sun-shadow", IVec2::splat(side), &attachments)?;
        target.texture().set_filter(glow::LINEAR, glow::LINEAR);
        target.bind(gl);
        unsafe {
            let compare = glow::COMPARE_REF_TO_TEXTURE as i32;
            gl.texture_parameter_i32(target.texture().handle(), glow::TEXTURE_COMPARE_MODE, compare);
            gl.clear(glow::DEPTH_BUFFER_BIT);
        }
        Ok(Self { target: if drawn_by.is_some() { target } else { target.unlisted() }, drawn_by })
    }
}

impl Stage {
    pub fn new(gl: &Gl, assets: &Assets, set: &Set) -> Result<Self> {
        let bounds = set.model.bounds();
        let (shelf, obstacles) = (assets.shelf(), Obstacles::of(set, bounds));
        let upload = || (Scene::new(gl, shelf, set), Sky::new(gl, assets));
        let mut uploaded = None;
        let occlusion = shelf.get(obstacles.clone(), || {
            let surveyed = std::thread::scope(|scope| {
                let survey = scope.spawn(|| OcclusionCells::new(&obstacles));
                uploaded = Some(upload());
                survey.join()
            });
            let cells = surveyed.map_err(|_| anyhow!("the scene's ambient light could not be worked out"))?;
            Occlusion::new(gl, cells).map(Rc::new)
        })?;
        let (scene, sky) = uploaded.unwrap_or_else(upload);
        let sky = sky?;
        Ok(Self {
            scene: scene?,
            daylight: sky.panorama.daylight,
            sky,
            bounds,
            occlusion,
            shadow: SunShadow::new(gl, 1, None)?,
            camera_block: Buffer::zeroed::<CameraBlock>(gl, "camera", 1)?,
            stage_block: Buffer::zeroed::<StageBlock>(gl, "stage", 1)?,
        })
    }

    /// Binds what `camera.glsl` and `stage.glsl` declare, and the picture, and switches the depth test on. Nothing
    /// moves, so the sun's shadow map is drawn only the first time that the mood has a sun.
    pub fn begin(&mut self, gl: &Gl, frame: &mut Frame, mood: Mood) -> Result<()> {
        self.sky.bind(frame)?;
        unsafe {
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::TEXTURE_CUBE_MAP_SEAMLESS);
            gl.bind_buffer_base(glow::UNIFORM_BUFFER, 6, Some(self.camera_block.handle()));
            gl.bind_buffer_base(glow::UNIFORM_BUFFER, 7, Some(self.stage_block.handle()));
        }
        let (view, projection) = self.view_from(self.daylight.sun_direction);
        if mood.sun != Vec3::ZERO {
            self.prepare_shadow(gl, frame, projection * view)?;
        }
        let sun_color = self.daylight.sun_color * mood.sun;
        let clip_to_texture = Mat4::from_translation(Vec3::splat(0.5)) * Mat4::from_scale(Vec3::splat(0.5));
        self.stage_block.write(&[StageBlock {
            world_to_shadow: clip_to_texture * projection * view,
            world_to_occlusion: self.occlusion.world_to_grid,
            ambient: [0, 1, 2].map(|channel| {
                self.daylight.ambient[channel] * mood.sky[channel] + BOUNCE * sun_color[channel] * GROUND[channel]
            }),
            sun_direction: self.daylight.sun_direction,
            occlusion_offset: self.occlusion.offset,
            sun_color,
            sky_levels: (self.sky.panorama.side as f32).log2(),
            sky_tint: mood.sky * self.daylight.gain,
            _padding: 0.0,
        }]);
        self.look_through(frame, frame.camera.view, frame.camera.projection);
        self.occlusion.grid.bind(9);
        self.shadow.target.texture().bind(10);
        frame.bind_picture();
        Ok(())
    }

    /// The sky as it came: longitude across and latitude up.
    pub fn panorama(&self) -> &Texture {
        &self.sky.panorama.texture
    }

    /// Replaces the frame's camera for the draws that follow.
    pub fn look_through(&self, frame: &Frame, view: Mat4, projection: Mat4) {
        let view_to_world = view.inverse();
        self.camera_block.write(&[CameraBlock {
            view,
            view_projection: projection * view,
            view_to_world,
            eye: view_to_world.w_axis.truncate(),
            near: frame.camera.near,
            ray_scale: 1.0 / glam::vec2(projection.x_axis.x, projection.y_axis.y),
            far: frame.camera.far,
            _padding: 0.0,
        }]);
    }

    /// A view from that direction, and an orthographic projection that just holds the set.
    pub fn view_from(&self, direction: Vec3) -> (Mat4, Mat4) {
        let Bounds { min, max } = self.bounds;
        let view = look_at_mat4(min.midpoint(max) + direction * min.distance(max), min.midpoint(max), Vec3::Y);
        let corner = |bits: u32| Vec3::select(BVec3::new(bits & 1 > 0, bits & 2 > 0, bits & 4 > 0), max, min);
        let seen = Bounds::around((0..8).map(|bits| view.transform_point3(corner(bits))));
        let (low, high) = (seen.min - 0.1, seen.max + 0.1);
        (view, orthographic(low.x, high.x, low.y, high.y, -high.z, -low.z))
    }

    fn prepare_shadow(&mut self, gl: &Gl, frame: &mut Frame, world_to_light: Mat4) -> Result<()> {
        let drawn_by = Some(frame.program(&DEPTH_ONLY)?.revision());
        if self.shadow.drawn_by == drawn_by {
            return Ok(());
        }
        frame.pass("sun shadow");
        self.shadow = SunShadow::new(gl, SHADOW_SIDE, drawn_by)?;
        unsafe {
            gl.enable(glow::POLYGON_OFFSET_FILL);
            gl.polygon_offset(2.0, 8.0);
            self.scene.draw(gl, frame.use_program(&DEPTH_ONLY)?.set("world_to_light", world_to_light), Role::ALL);
            gl.disable(glow::POLYGON_OFFSET_FILL);
        }
        Ok(())
    }

    /// Fills what nothing has covered, so it comes after the objects. The program starts with `sky.vert`.
    pub fn draw_sky(&self, gl: &Gl, frame: &Frame, program: &ProgramSpec) -> Result<()> {
        frame.use_program(program)?;
        unsafe {
            gl.depth_func(glow::LEQUAL);
            gl.draw_fullscreen();
            gl.depth_func(glow::LESS);
        }
        Ok(())
    }

    /// Everything but the subjects, with `SUNLIT` and `SKY`.
    pub fn draw_setting(&self, gl: &Gl, frame: &mut Frame) -> Result<()> {
        frame.pass("setting");
        self.scene.draw(gl, frame.use_program(&SUNLIT)?, Role::SETTING);
        frame.pass("sky");
        self.draw_sky(gl, frame, &SKY)
    }
}
