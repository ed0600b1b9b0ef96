//! One variable of a fragment shader, over the whole frame.

use anyhow::{Context, Result};
use glam::IVec3;
use glow::HasContext;

use super::aside::{Aside, Run, UpTo, color_mask};
use super::memory::{Copied, twin};
use super::probes::{Kind, Probes, VariableAt};
use crate::host::inspect::texels::Texels;
use crate::host::inspect::textures::{Slice, TextureInfo};
use crate::host::inspect::written::target_size;
use crate::host::inspect::written::{Point, Storage, attachments, bound_framebuffer, color_targets};
use crate::host::player::{DrawCall, Player, Shot};
use crate::kit::Target;
use crate::kit::gl::{Framebuffer, Gl, Texture};
use crate::kit::glsl::Stage;
use crate::kit::shader::Program;

/// The target of the first draw that has the variable, doubled in floats.
struct Canvas {
    values: Texture,
    storage: Storage,
    channels: usize,
    /// The framebuffer that the last such draw went to.
    source: u32,
}

/// Each draw that has the variable paints it where its fragments pass their tests, and a later opaque draw to the same
/// framebuffer hides it. The result has a float channel for each component, and NaN where the line did
/// not run. `None` if no draw has it.
pub fn paint(probes: &mut Probes, player: &mut Player, shot: Shot, variable: &VariableAt) -> Result<Option<Texels>> {
    probes.keep_up_with(player.library());
    let mut canvas: Option<Canvas> = None;
    player.probe(shot, &mut |gl, call| {
        if call.is_lessons() && !call.is_dispatch {
            paint_call(probes, gl, call, variable, &mut canvas)?;
        }
        (call.proceed)();
        Ok(())
    })?;
    canvas.map(|canvas| canvas.read(player.gl())).transpose()
}

fn paint_call(
    probes: &mut Probes,
    gl: &Gl,
    call: &DrawCall,
    variable: &VariableAt,
    canvas: &mut Option<Canvas>,
) -> Result<()> {
    let (source, attached) = (bound_framebuffer(gl), attachments(gl, bound_framebuffer(gl)));
    let (Some(first), Some(stage)) = (attached.first(), call.program.and_then(|it| it.stage(Stage::Fragment))) else {
        return Ok(());
    };
    let storage = Storage { format: glow::RGBA32F, size: target_size(gl), ..first.storage(gl) };
    let kind = |variable| Kind::Paint { variable, is_layered: first.layer.is_none() };
    let has_file = stage.expanded.sources.iter().any(|it| it.origin == variable.origin);
    let wanted = Some(variable.clone());
    let probe =
        has_file.then(|| probes.get(gl, call.program, kind(wanted))).transpose()?.filter(|it| !it.sites.is_empty());

    let probe = match (probe, &mut *canvas) {
        (Some(probe), Some(canvas))
            if (canvas.storage.size, canvas.storage.samples) == (storage.size, storage.samples) =>
        {
            canvas.source = source;
            probe
        }
        (Some(probe), None) => {
            let values = twin(gl, storage, storage.size.extend(1))?;
            unsafe {
                gl.clear_tex_image(values.handle(), 0, glow::RGBA, glow::FLOAT, bytemuck::bytes_of(&[f32::NAN; 4]))
            };
            let channels = probe.sites.iter().filter_map(|site| site.shape).map(|shape| shape.rows).max().unwrap_or(1);
            *canvas = Some(Canvas { values, storage, channels, source });
            probe
        }
        (None, Some(canvas)) if canvas.source == source && canvas.storage.size == storage.size && is_opaque(gl) => {
            let Ok(eraser) = probes.get(gl, call.program, kind(None)) else { return Ok(()) };
            eraser
        }
        _ => return Ok(()),
    };

    // The draw's own depth and stencil are copied, so that its triangles hide each other here as they will there.
    let tested = attached.iter().find(|it| matches!(it.point, Point::Depth | Point::Stencil));
    let copy = |it| Copied::new(gl, it, IVec3::Z * it.layer.unwrap_or(0), storage.size.extend(1));
    let copied = tested.map(copy).transpose()?;
    let mut points = vec![(glow::COLOR_ATTACHMENT0, &canvas.as_ref().context("no canvas")?.values)];
    for (point, attachment) in [(Point::Depth, glow::DEPTH_ATTACHMENT), (Point::Stencil, glow::STENCIL_ATTACHMENT)] {
        let is_there = attached.iter().any(|it| it.point == point && Some(it.id) == tested.map(|it| it.id));
        points.extend(copied.as_ref().filter(|_| is_there).map(|copied| (attachment, &copied.texture)));
    }
    let framebuffer = Framebuffer::with(gl, "shown", &points)?;
    let run =
        Run { variant: Some(&probe.variant), up_to: UpTo::Depth, pixel: None, framebuffer: Some(framebuffer.handle()) };
    Aside::new(gl, call)?.run(run).map(drop)
}

fn is_opaque(gl: &Gl) -> bool {
    let mixes = [glow::BLEND, glow::COLOR_LOGIC_OP].iter().any(|&switch| unsafe { gl.is_enabled(switch) });
    !mixes && color_targets(gl)[0].is_some() && color_mask(gl, 0) != [false; 4]
}

impl Canvas {
    /// An average of samples would be a value that no fragment had, and NaN all along the edges.
    fn read(self, gl: &Gl) -> Result<Texels> {
        let gl = &gl.scope();
        let format = [glow::R32F, glow::RG32F, glow::RGBA32F, glow::RGBA32F][self.channels - 1];
        let plain = Target::color(gl, "shown", format, self.storage.size)?;
        let fragment =
            include_str!("first_sample.frag").replace("2DMS", if self.storage.samples > 0 { "2DMS" } else { "2D" });
        let program = Program::built_in(gl, "first sample", include_str!("fullscreen.vert"), &fragment)?;
        gl.reset_state(self.storage.size);
        plain.bind(gl);
        self.values.bind(0);
        unsafe { gl.use_program(Some(program.handle())) };
        gl.draw_fullscreen();
        gl.reset_state(self.storage.size);
        let texels = TextureInfo::of(gl, plain.texture().handle()).read(gl, Slice::default())?;
        Ok(texels.first_channels(self.channels))
    }
}
