//! Asks a program which uniforms it has, and gives each what its name stands for.

use anyhow::Result;
use glam::{Mat4, Vec3, Vec4, Vec4Swizzles};
use glow::HasContext;

use super::buffers::Buffers;
use super::textures::Textures;
use crate::kit::foreign::{Canvas, Channel, Feed, Medium, SamplerKind, Texels};
use crate::kit::gl::{Gl, Texture};
use crate::kit::glsl::Scalar;
use crate::kit::media::TabKind;
use crate::kit::shader::{ActiveUniform, Library, Numbers, Program, shape_of};
use crate::kit::{Assets, FRAME_RATE, Frame};

pub struct Feeder {
    textures: Textures,
    has_learners_image: bool,
}

/// What a pass has to offer.
pub struct Supply<'a> {
    pub tab: TabKind,
    /// `iMouse`, in widths and heights of the picture.
    pub mouse: Vec4,
    pub buffers: &'a Buffers,
    pub scene: Option<Scene>,
}

#[derive(Clone, Copy)]
pub struct Scene {
    pub model: Mat4,
    /// In the world.
    pub light: Vec3,
}

/// A uniform with an initial value is the learner's, whatever its name.
pub(super) fn feeds(program: &Program, canvas: Canvas) -> impl Iterator<Item = (&ActiveUniform, Feed)> {
    let others = program.uniforms().iter().filter(|uniform| !program.has_control(&uniform.name));
    others
        .filter_map(move |uniform| Some((uniform, Feed::of(&uniform.name, shape_of(uniform.gl_type)?, canvas)?)))
        .filter(|(uniform, _)| !program.has_initializer(uniform.variable_name()))
}

pub(super) fn is_fed(library: &Library, wanted: &[Feed]) -> bool {
    library.programs().flat_map(|program| feeds(program, Canvas::Picture)).any(|(_, feed)| wanted.contains(&feed))
}

pub fn uses_mouse(frame: &Frame) -> bool {
    reads_mouse(frame.setup.library)
}

pub fn reads_mouse(library: &Library) -> bool {
    is_fed(library, &[Feed::Mouse, Feed::MouseShare])
}

/// A shader that is given model and view as one matrix has no world to light in, so it works as the eye sees things.
pub(super) fn lights_in_eye_space(program: &Program) -> bool {
    let has = |wanted| feeds(program, Canvas::Mesh).any(|(_, feed)| feed == wanted);
    has(Feed::ModelView) && !has(Feed::Model)
}

impl Feeder {
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self { textures: Textures::new(gl, assets)?, has_learners_image: assets.inputs().image.is_some() })
    }

    /// Gives each sampler a unit of its own, with its channel's texture and sampler object.
    pub fn bind_channels(&mut self, gl: &Gl, frame: &Frame, program: &Program, supply: &Supply) -> Result<()> {
        self.textures.keep_up_with(&frame.setup.library.toy().images);
        unsafe { gl.enable(glow::TEXTURE_CUBE_MAP_SEAMLESS) };
        for sampler in frame.setup.library.samplers().iter().filter(|sampler| sampler.tab == supply.tab) {
            program.set(&sampler.name, sampler.unit as i32);
            self.texture(gl, frame, &sampler.channel, supply)?.bind(sampler.unit);
            unsafe { gl.bind_sampler(sampler.unit, Some(self.textures.sampler(gl, &sampler.channel)?)) };
        }
        Ok(())
    }

    /// Puts a model's texture wherever the shipped picture would be. `None` puts the picture back.
    pub fn bind_paint(&mut self, gl: &Gl, frame: &Frame, paint: Option<&Texture>) -> Result<()> {
        let samplers = frame.setup.library.samplers().iter();
        for sampler in samplers.filter(|it| it.channel.medium == Medium::Still(Texels::Picture)) {
            match paint.filter(|_| !self.has_learners_image) {
                Some(paint) => paint.bind(sampler.unit),
                None => self.textures.still(gl, &Texels::Picture, &sampler.channel)?.bind(sampler.unit),
            }
        }
        Ok(())
    }

    pub fn set_uniforms(&mut self, gl: &Gl, frame: &Frame, program: &Program, supply: &Supply) -> Result<()> {
        let canvas = if supply.scene.is_some() { Canvas::Mesh } else { Canvas::Picture };
        let Scene { model, light } = supply.scene.unwrap_or(Scene { model: Mat4::IDENTITY, light: Vec3::Y });
        let (size, camera) = (frame.size.as_vec2(), frame.camera);
        let to_lit_space = if lights_in_eye_space(program) { camera.view } else { Mat4::IDENTITY };
        let vector = |vector: Vec4| Mat4::from_cols(vector, Vec4::ZERO, Vec4::ZERO, Vec4::ZERO);
        let number = |number: f32| vector(Vec4::splat(number));
        for (uniform, feed) in feeds(program, canvas) {
            let value = match feed {
                Feed::Resolution => vector(size.extend(1.0).extend(0.0)),
                Feed::Time => number(frame.time()),
                Feed::TimeStep => number(frame.moment().step),
                Feed::Frame => number(frame.moment().frame as f32),
                Feed::FrameRate => number(FRAME_RATE),
                Feed::Mouse => vector(supply.mouse * size.extend(size.x).extend(size.y)),
                Feed::MouseShare => vector(supply.mouse.xyxy()),
                Feed::Date => vector(frame.moment().date),
                Feed::SampleRate => number(44100.0),
                Feed::Silence => Mat4::ZERO,
                Feed::SizeOf(sampler) => vector(self.size_of(gl, frame, &sampler, supply)?),
                Feed::Model => model,
                Feed::View => camera.view,
                Feed::Projection => camera.projection,
                Feed::ModelView => camera.view * model,
                Feed::ViewProjection => camera.view_projection(),
                Feed::ModelViewProjection => camera.view_projection() * model,
                Feed::NormalMatrix => (to_lit_space * model).inverse().transpose(),
                Feed::Identity => Mat4::IDENTITY,
                Feed::Eye => vector(to_lit_space * camera.eye.extend(1.0)),
                Feed::LightPosition => vector(to_lit_space * light.extend(1.0)),
                Feed::ToLight => vector(to_lit_space * light.normalize_or(Vec3::Y).extend(0.0)),
                Feed::FromLight => vector(to_lit_space * -light.normalize_or(Vec3::Y).extend(0.0)),
            };
            upload_corner(gl, program, uniform, value);
        }
        Ok(())
    }

    fn size_of(&mut self, gl: &Gl, frame: &Frame, name: &str, supply: &Supply) -> Result<Vec4> {
        let library = frame.setup.library;
        let in_use = library.samplers().iter().find(|it| it.tab == supply.tab && it.name == name);
        let toy = library.toy();
        let pass = toy.passes().find(|(tab, _)| *tab == supply.tab).map_or(&toy.image, |(_, pass)| pass);
        let channel = in_use.map_or_else(|| toy.channel(pass, name, SamplerKind::Flat), |it| it.channel.clone());
        let size = self.texture(gl, frame, &channel, supply)?.size().as_vec2();
        Ok(size.extend(if channel.medium.kind() == SamplerKind::Volume { size.x } else { 1.0 }).extend(0.0))
    }

    fn texture<'a>(
        &'a mut self,
        gl: &Gl,
        frame: &Frame,
        channel: &Channel,
        supply: &Supply<'a>,
    ) -> Result<&'a Texture> {
        let drawn = match &channel.medium {
            Medium::Still(texels) => return self.textures.still(gl, texels, channel),
            Medium::Keyboard => return Ok(self.textures.keyboard(gl, frame.keyboard())),
            Medium::Buffer(index) => supply.buffers.seen_by(supply.tab, TabKind::Buffer(*index)),
            Medium::LastFrame => supply.buffers.seen_by(supply.tab, TabKind::Image),
        };
        drawn.map_or_else(|| self.textures.still(gl, &Texels::BLACK, channel), Ok)
    }
}

/// The shader chooses the type: it gets as many columns and rows of `value` as it has, as floats or integers.
fn upload_corner(gl: &Gl, program: &Program, uniform: &ActiveUniform, value: Mat4) {
    let shape = uniform.stored_shape();
    let word = |number: &f32| if shape.scalar == Scalar::Float { number.to_bits() } else { *number as i32 as u32 };
    let words =
        value.to_cols_array_2d()[..shape.columns].iter().flat_map(|column| &column[..shape.rows]).map(word).collect();
    Numbers { shape, words }.upload(gl, program.handle(), uniform.location);
}
