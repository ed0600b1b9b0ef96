//! Draws a frame with the recorder listening, and keeps what the inspector asks about it.

use std::cell::RefCell;
use std::num::NonZeroU32;
use std::rc::Rc;

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;

use super::blocks::{BlockTable, read_blocks};
use super::census::exists;
use super::names::{enum_or_none, object_name};
use super::recorder::{CallIndex, CallLog, Pass, Work, record};
use super::state::{BINDING_POINTS, StateGroup, StateRow, current_program, read_state};
use super::texels::{Slice, Texels, TextureInfo};
use crate::kit::gl::Gl;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Request {
    /// The call to look just after.
    pub stop: Option<CallIndex>,
    /// The layer to read of a layered target.
    pub layer: i32,
    pub wants_blocks: bool,
}

#[derive(Default)]
pub struct Capture {
    pub log: CallLog,
    pub snapshot: Option<Snapshot>,
    pub blocks: Vec<PassBlocks>,
}

/// The blocks of a program, after its first draw or dispatch in a pass.
pub struct PassBlocks {
    pub pass: String,
    pass_index: usize,
    program: Option<glow::Program>,
    pub tables: Vec<BlockTable>,
}

/// Just after one call.
pub struct Snapshot {
    pub program: Option<glow::Program>,
    pub state: Vec<StateGroup>,
    pub images: Vec<TargetImage>,
    /// The most layers that any of the targets has attached.
    pub layers: i32,
}

#[derive(Clone)]
pub struct TargetImage {
    pub name: String,
    pub texels: Rc<Texels>,
    pub is_depth: bool,
}

pub fn capture(gl: &Gl, request: Request, draw: impl FnOnce() -> Result<()>) -> (Result<()>, Capture) {
    let shared = Rc::new(RefCell::new(Capture::default()));
    let (found, own_gl) = (shared.clone(), gl.clone());
    let mut last_work = Work::Draw;
    let listener = move |index: CallIndex, pass: &Pass| {
        let (gl, found) = (&own_gl, &mut *found.borrow_mut());
        let work = pass.calls[index.call].work;
        // A barrier after a dispatch is still about that dispatch's images.
        last_work = work.unwrap_or(if last_work == Work::Dispatch && index.call > 0 { last_work } else { Work::Draw });
        if request.stop == Some(index) {
            found.snapshot = Some(Snapshot::take(gl, last_work, request.layer));
        }
        if request.wants_blocks && matches!(work, Some(Work::Draw | Work::Dispatch)) {
            let program = current_program(gl);
            if !found.blocks.iter().any(|seen| seen.pass_index == index.pass && seen.program == program) {
                let tables = read_blocks(gl);
                found.blocks.push(PassBlocks { pass: pass.name.clone(), pass_index: index.pass, program, tables });
            }
        }
    };
    let (outcome, log) = record(gl, Some(Box::new(listener)), draw);
    (outcome, Capture { log, ..shared.take() })
}

/// A texture that a call writes to, and the way that it is attached.
struct Written {
    point: String,
    texture: u32,
    level: i32,
    /// `None` when all layers are attached.
    layer: Option<i32>,
    stencil: bool,
}

impl Snapshot {
    fn take(gl: &Gl, work: Work, wanted_layer: i32) -> Self {
        let bound = unsafe { gl.get_parameter_i32(glow::DRAW_FRAMEBUFFER_BINDING) } as u32;
        let written = match work {
            Work::Draw => attachments(gl, bound),
            Work::Fill { framebuffer } => attachments(gl, framebuffer.unwrap_or(bound)),
            Work::Dispatch => Vec::new(),
            Work::Texture(texture) => {
                vec![Written { point: "texture".into(), texture, level: 0, layer: None, stencil: false }]
            }
        };
        let shader_ran = matches!(work, Work::Draw | Work::Dispatch);
        let written = written.into_iter().chain(writable_images(gl).filter(|_| shader_ran));

        let mut rows =
            vec![row("framebuffer", object_name(gl, glow::FRAMEBUFFER, bound)), row("draw buffers", draw_buffers(gl))];
        let (mut images, mut layers) = (Vec::new(), 1);
        for target in written.filter(|target| exists(gl, glow::TEXTURE, target.texture)) {
            let Some(id) = NonZeroU32::new(target.texture) else { continue };
            let (info, label) = (TextureInfo::of(gl, glow::NativeTexture(id)), gl.label(glow::TEXTURE, id.get()));
            let layer = target.layer.unwrap_or_else(|| {
                layers = layers.max(info.layers);
                wanted_layer.min(info.layers - 1)
            });
            let level = if target.level > 0 { format!(", level {}", target.level) } else { String::new() };
            rows.push(row(&target.point, format!("\"{label}\", {}{level}", enum_or_none(info.format))));
            if let Ok(texels) = info.read(gl, Slice { level: target.level, layer, stencil: target.stencil }) {
                let name = if target.stencil { format!("{label} (stencil)") } else { label };
                images.push(TargetImage { name, texels: Rc::new(texels), is_depth: info.has_depth && !target.stencil });
            }
        }
        let mut state = read_state(gl, images.first().map_or(IVec2::ZERO, |image| image.texels.size().as_ivec2()));
        state.insert(0, StateGroup { title: "Targets", rows });
        Self { program: current_program(gl), state, images, layers }
    }
}

fn row(name: &str, value: String) -> StateRow {
    StateRow { name: name.to_owned(), value, differs: true }
}

fn draw_buffers(gl: &Gl) -> String {
    let buffers = (0..BINDING_POINTS).map(|index| unsafe { gl.get_parameter_i32(glow::DRAW_BUFFER0 + index) } as u32);
    let buffers: Vec<u32> = buffers.collect();
    let used = buffers.iter().rposition(|&buffer| buffer != glow::NONE).unwrap_or(0);
    buffers[..=used].iter().map(|&buffer| enum_or_none(buffer)).collect::<Vec<_>>().join(", ")
}

fn attachments(gl: &Gl, framebuffer: u32) -> Vec<Written> {
    use glow::*;
    let Some(framebuffer) = NonZeroU32::new(framebuffer).map(NativeFramebuffer) else { return Vec::new() };
    let colors = (0..BINDING_POINTS).map(|index| (COLOR_ATTACHMENT0 + index, format!("colour {index}")));
    let points = colors.chain([(DEPTH_ATTACHMENT, "depth".to_owned()), (STENCIL_ATTACHMENT, "stencil".to_owned())]);
    let describe = |(attachment, point)| {
        let ask =
            |what| unsafe { gl.get_named_framebuffer_attachment_parameter_i32(Some(framebuffer), attachment, what) };
        (ask(FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) as u32 == TEXTURE).then(|| {
            let layer = match ask(FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE) {
                0 => ask(FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER),
                face => face - TEXTURE_CUBE_MAP_POSITIVE_X as i32,
            };
            Written {
                point,
                texture: ask(FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) as u32,
                level: ask(FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL),
                layer: (ask(FRAMEBUFFER_ATTACHMENT_LAYERED) == 0).then_some(layer),
                stencil: attachment == STENCIL_ATTACHMENT,
            }
        })
    };
    points.filter_map(describe).collect()
}

fn writable_images(gl: &Gl) -> impl Iterator<Item = Written> {
    (0..BINDING_POINTS).filter_map(|unit| {
        let ask = |what| unsafe { gl.get_parameter_indexed_i32x4(what, unit) }[0];
        (ask(glow::IMAGE_BINDING_ACCESS) as u32 != glow::READ_ONLY).then(|| Written {
            point: format!("image {unit}"),
            texture: ask(glow::IMAGE_BINDING_NAME) as u32,
            level: ask(glow::IMAGE_BINDING_LEVEL),
            layer: (ask(glow::IMAGE_BINDING_LAYERED) == 0).then(|| ask(glow::IMAGE_BINDING_LAYER)),
            stencil: false,
        })
    })
}
