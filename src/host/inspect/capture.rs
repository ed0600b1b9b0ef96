//! Draws a frame with the recorder listening, and keeps what the inspector asks about it.

use std::cell::RefCell;
use std::num::NonZeroU32;
use std::rc::Rc;

use anyhow::Result;
use glam::IVec2;

use super::blocks::{BlockTable, read_blocks};
use super::census::exists;
use super::names::{enum_or_none, object_name};
use super::recorder::{CallIndex, CallLog, Pass, Work, record};
use super::state::{StateGroup, StateRow, current_program, read_state};
use super::texels::Texels;
use super::textures::{Slice, TextureInfo};
use super::written::{Point, Written, attachments, bound_framebuffer, draw_buffers, writable_images};
use crate::kit::gl::Gl;
use crate::kit::shader::Library;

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
    pub request: Request,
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

pub fn capture(
    gl: &Gl,
    library: Library,
    request: Request,
    draw: impl FnOnce() -> Result<()>,
) -> (Result<()>, Capture) {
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
                let tables = read_blocks(gl, &library);
                found.blocks.push(PassBlocks { pass: pass.name.clone(), pass_index: index.pass, program, tables });
            }
        }
    };
    let (outcome, log) = record(gl, Some(Box::new(listener)), draw);
    (outcome, Capture { request, log, ..shared.take() })
}

impl Snapshot {
    fn take(gl: &Gl, work: Work, wanted_layer: i32) -> Self {
        let bound = bound_framebuffer(gl);
        let written = match work {
            Work::Draw => attachments(gl, bound),
            Work::Fill { framebuffer } => attachments(gl, framebuffer.unwrap_or(bound)),
            Work::Dispatch => Vec::new(),
            Work::Texture(texture) => {
                let whole = |id| Written { point: Point::Texture, namespace: glow::TEXTURE, id, level: 0, layer: None };
                NonZeroU32::new(texture).map(whole).into_iter().collect()
            }
        };
        let shader_ran = matches!(work, Work::Draw | Work::Dispatch);
        let written = written.into_iter().chain(writable_images(gl).filter(|_| shader_ran));

        let mut rows = vec![
            row("framebuffer", object_name(gl, glow::FRAMEBUFFER, bound)),
            row("draw buffers", list_draw_buffers(gl)),
        ];
        let (mut images, mut layers) = (Vec::new(), 1);
        for target in
            written.filter(|target| target.namespace == glow::TEXTURE && exists(gl, glow::TEXTURE, target.id.get()))
        {
            let (id, stencil) = (target.id, target.point == Point::Stencil);
            let (info, label) = (TextureInfo::of(gl, glow::NativeTexture(id)), gl.label(glow::TEXTURE, id.get()));
            let layer = target.layer.unwrap_or_else(|| {
                layers = layers.max(info.layers);
                wanted_layer.min(info.layers - 1)
            });
            let level = if target.level > 0 { format!(", level {}", target.level) } else { String::new() };
            rows.push(row(&target.point.to_string(), format!("\"{label}\", {}{level}", enum_or_none(info.format))));
            if let Ok(texels) = info.read(gl, Slice { level: target.level, layer, stencil }) {
                let name = if stencil { format!("{label} (stencil)") } else { label };
                images.push(TargetImage { name, texels: Rc::new(texels), is_depth: info.has_depth && !stencil });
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

fn list_draw_buffers(gl: &Gl) -> String {
    let buffers = draw_buffers(gl);
    let used = buffers.iter().rposition(|&buffer| buffer != glow::NONE).unwrap_or(0);
    buffers[..=used].iter().map(|&buffer| enum_or_none(buffer)).collect::<Vec<_>>().join(", ")
}
