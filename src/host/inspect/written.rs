//! The images that a draw or a dispatch can write to, as the driver reports them.

use std::num::NonZeroU32;

use glam::IVec2;
use glow::HasContext;

use super::state::BINDING_POINTS;
use crate::kit::gl::Gl;

/// A texture or a renderbuffer that a call writes to, and the way that it is attached.
#[derive(Clone)]
pub struct Written {
    pub point: Point,
    /// `TEXTURE` or `RENDERBUFFER`.
    pub namespace: u32,
    pub id: NonZeroU32,
    pub level: i32,
    /// `None` when all layers are attached.
    pub layer: Option<i32>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Point {
    Color(u32),
    Depth,
    Stencil,
    Image(u32),
    /// Named by the call itself.
    Texture,
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Color(index) => write!(f, "colour {index}"),
            Self::Depth => f.write_str("depth"),
            Self::Stencil => f.write_str("stencil"),
            Self::Image(unit) => write!(f, "image {unit}"),
            Self::Texture => f.write_str("texture"),
        }
    }
}

/// What the attached level holds.
#[derive(Clone, Copy)]
pub struct Storage {
    /// Such as `TEXTURE_2D`, or `RENDERBUFFER`.
    pub target: u32,
    pub format: u32,
    pub size: IVec2,
    /// 0 without multisampling.
    pub samples: i32,
    /// Red, green, blue and alpha.
    pub bits: [i32; 4],
}

impl Written {
    pub fn storage(&self, gl: &Gl) -> Storage {
        use glow::*;
        let (target, [format, x, y, samples, bits @ ..]) = if self.namespace == RENDERBUFFER {
            let names = [
                RENDERBUFFER_INTERNAL_FORMAT,
                RENDERBUFFER_WIDTH,
                RENDERBUFFER_HEIGHT,
                RENDERBUFFER_SAMPLES,
                RENDERBUFFER_RED_SIZE,
                RENDERBUFFER_GREEN_SIZE,
                RENDERBUFFER_BLUE_SIZE,
                RENDERBUFFER_ALPHA_SIZE,
            ];
            (RENDERBUFFER, names.map(|name| gl.renderbuffer_parameter(self.id.get(), name)))
        } else {
            let names = [
                TEXTURE_INTERNAL_FORMAT,
                TEXTURE_WIDTH,
                TEXTURE_HEIGHT,
                TEXTURE_SAMPLES,
                TEXTURE_RED_SIZE,
                TEXTURE_GREEN_SIZE,
                TEXTURE_BLUE_SIZE,
                TEXTURE_ALPHA_SIZE,
            ];
            let texture = NativeTexture(self.id);
            (gl.texture_target(texture), names.map(|name| gl.level_parameter(texture, self.level, name)))
        };
        Storage { target, format: format as u32, size: IVec2::new(x, y), samples, bits }
    }
}

pub fn bound_framebuffer(gl: &Gl) -> u32 {
    unsafe { gl.get_parameter_i32(glow::DRAW_FRAMEBUFFER_BINDING) as u32 }
}

/// For each output location, such as `COLOR_ATTACHMENT0` or `NONE`.
pub fn draw_buffers(gl: &Gl) -> Vec<u32> {
    (0..BINDING_POINTS).map(|index| unsafe { gl.get_parameter_i32(glow::DRAW_BUFFER0 + index) } as u32).collect()
}

/// For each output location, the attachment that it goes to.
pub fn color_targets(gl: &Gl) -> Vec<Option<Written>> {
    let attached = attachments(gl, bound_framebuffer(gl));
    let fed_by =
        |buffer: u32| attached.iter().find(|it| it.point == Point::Color(buffer.wrapping_sub(glow::COLOR_ATTACHMENT0)));
    draw_buffers(gl).into_iter().map(|buffer| fed_by(buffer).cloned()).collect()
}

pub fn attachments(gl: &Gl, framebuffer: u32) -> Vec<Written> {
    use glow::*;
    let Some(framebuffer) = NonZeroU32::new(framebuffer).map(NativeFramebuffer) else { return Vec::new() };
    let colors = (0..BINDING_POINTS).map(|index| (COLOR_ATTACHMENT0 + index, Point::Color(index)));
    let points = colors.chain([(DEPTH_ATTACHMENT, Point::Depth), (STENCIL_ATTACHMENT, Point::Stencil)]);
    let describe = |(attachment, point)| {
        let ask =
            |what| unsafe { gl.get_named_framebuffer_attachment_parameter_i32(Some(framebuffer), attachment, what) };
        let namespace = Some(ask(FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) as u32).filter(|&it| it != NONE)?;
        let id = NonZeroU32::new(ask(FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) as u32)?;
        if namespace == RENDERBUFFER {
            return Some(Written { point, namespace, id, level: 0, layer: Some(0) });
        }
        let layer = match ask(FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE) {
            0 => ask(FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER),
            face => face - TEXTURE_CUBE_MAP_POSITIVE_X as i32,
        };
        let layer = (ask(FRAMEBUFFER_ATTACHMENT_LAYERED) == 0).then_some(layer);
        Some(Written { point, namespace, id, level: ask(FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL), layer })
    };
    points.filter_map(describe).collect()
}

pub fn writable_images(gl: &Gl) -> impl Iterator<Item = Written> {
    (0..BINDING_POINTS).filter_map(|unit| {
        let ask = |what| unsafe { gl.get_parameter_indexed_i32x4(what, unit) }[0];
        let id = NonZeroU32::new(ask(glow::IMAGE_BINDING_NAME) as u32)?;
        (ask(glow::IMAGE_BINDING_ACCESS) as u32 != glow::READ_ONLY).then(|| Written {
            point: Point::Image(unit),
            namespace: glow::TEXTURE,
            id,
            level: ask(glow::IMAGE_BINDING_LEVEL),
            layer: (ask(glow::IMAGE_BINDING_LAYERED) == 0).then(|| ask(glow::IMAGE_BINDING_LAYER)),
        })
    })
}

/// Of the bound framebuffer.
pub fn target_size(gl: &Gl) -> IVec2 {
    attachments(gl, bound_framebuffer(gl)).iter().map(|it| it.storage(gl).size).reduce(IVec2::min).unwrap_or_default()
}
