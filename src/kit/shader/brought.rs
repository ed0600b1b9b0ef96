//! The stages of a sandbox's programs, with the learner's files in place of the lesson's.

use glow::HasContext;

use super::compile::Shader;
use super::diagnostic::{Diagnostic, SourceLine};
use super::expand::{expand, expand_foreign, expand_listed};
use super::expanded::Expanded;
use super::log::parse_log;
use super::program::Program;
use super::spec::{ProgramSpec, stage_of};
use crate::kit::foreign::{Brought, Canvas, Channel, Fault, Medium, Pass, SamplerKind, Setting, Toy, translate};
use crate::kit::gl::Gl;
use crate::kit::glsl::Stage;
use crate::kit::media::TabKind;
use crate::kit::media::limits::MAX_BUFFERS;
use crate::kit::{Files, Origin};

const fn buffer(name: &'static str) -> ProgramSpec {
    ProgramSpec::new(name, &["common/fullscreen.vert"])
}

/// A library with a sandbox in it has these too. Each is built only while the learner's shader has that buffer.
pub static BUFFERS: [ProgramSpec; MAX_BUFFERS] =
    [buffer("buffer-a"), buffer("buffer-b"), buffer("buffer-c"), buffer("buffer-d")];

type Stages = Result<Vec<Expanded>, Box<Diagnostic>>;

pub fn read_toy(files: &Files, spec: &ProgramSpec, brought: Brought) -> Result<Toy, Box<Diagnostic>> {
    let lessons_own = Origin::Course(spec.paths().last().unwrap_or_default());
    let toy = Toy::read(files, brought, &lessons_own).and_then(|toy| match toy.passes().next() {
        Some((_, Pass { origin: Some(origin), .. }))
            if toy.passes().count() > 1 && spec.canvas == Some(Canvas::Mesh) =>
        {
            let message = "a shader with several passes runs only in 01/sandbox".to_owned();
            Err(Box::new(Fault { origin: origin.clone(), line: None, message }))
        }
        _ => Ok(toy.clone()),
    });
    toy.map_err(|fault| {
        let Fault { origin, line, message } = *fault;
        let text = |number: usize| Some(files.read_text(&origin).ok()?.lines().nth(number - 1)?.to_owned());
        let line = line.map(|number| SourceLine { number, text: text(number).unwrap_or_default() });
        Box::new(Diagnostic { path: files.display_name(&origin), origin, line, message: format!("error: {message}") })
    })
}

pub struct Sandbox<'a> {
    pub gl: &'a Gl,
    pub files: &'a Files,
    pub toy: &'a Toy,
    pub vertex: Option<&'a std::path::Path>,
}

impl Sandbox<'_> {
    /// `None` if `spec` is an ordinary program. A buffer that the shader lacks has no stages.
    pub fn stages(&self, spec: &ProgramSpec) -> Option<Stages> {
        if let Some(canvas) = spec.canvas {
            return Some(self.image_stages(spec, canvas));
        }
        let index = BUFFERS.iter().position(|buffer| std::ptr::eq(buffer, spec))?;
        let Some(pass @ Pass { origin: Some(origin), .. }) = &self.toy.buffers[index] else {
            return Some(Ok(Vec::new()));
        };
        let vertex = Origin::Course(spec.paths().next()?);
        let stages = [
            expand(self.files, vertex, Stage::Vertex, &[]),
            self.foreign(origin, Stage::Fragment, Canvas::Picture, pass, true),
        ];
        Some(stages.into_iter().collect())
    }

    fn image_stages(&self, spec: &ProgramSpec, canvas: Canvas) -> Stages {
        let pass = &self.toy.image;
        let mut channels = self.toy.passes().flat_map(|(_, pass)| pass.channels.values());
        let is_read_back = channels.any(|channel| channel.medium == Medium::LastFrame);
        let stage = |path: String| match (stage_of(&path), self.vertex_for(canvas), &pass.origin) {
            (Some(Stage::Vertex), Some(own), _) => self.foreign(&own, Stage::Vertex, canvas, pass, false),
            (Some(Stage::Fragment), _, Some(own)) => self.foreign(own, Stage::Fragment, canvas, pass, is_read_back),
            _ => expand_listed(self.files, path, spec.defines),
        };
        spec.paths().map(stage).collect()
    }

    fn vertex_for(&self, canvas: Canvas) -> Option<Origin> {
        self.vertex.filter(|_| canvas == Canvas::Mesh).map(|path| Origin::Disk(path.to_owned()))
    }

    fn foreign(
        &self,
        origin: &Origin,
        stage: Stage,
        canvas: Canvas,
        pass: &Pass,
        is_read_back: bool,
    ) -> Result<Expanded, Box<Diagnostic>> {
        let common = self.toy.common.as_ref().filter(|_| stage == Stage::Fragment);
        let expanded = expand_foreign(self.files, origin, common, stage, pass.define.as_deref())?;
        let objections =
            |text: &str| Shader::compile(self.gl, stage, text).map_or_else(|log| parse_log(&log).len().max(1), |_| 0);
        let setting = Setting {
            stage,
            canvas,
            pass,
            has_vertex_shader: self.vertex_for(canvas).is_some(),
            is_read_back,
            has_extension: &|name| self.gl.supported_extensions().contains(name),
            objections: &objections,
        };
        match translate(&expanded.text, &expanded.sources[0].lines.join("\n"), &setting) {
            Ok(translation) => Ok(expanded.translated(translation, canvas)),
            Err(refusal) => Err(Box::new(expanded.diagnostic(refusal.line, format!("error: {}", refusal.message)))),
        }
    }
}

/// A sampler that a pass uses.
pub struct ChannelSampler {
    pub tab: TabKind,
    pub name: String,
    /// Each has its own, since GL refuses samplers of two types on one.
    pub unit: u32,
    pub channel: Channel,
}

pub fn channel_samplers(program: &Program, toy: &Toy, tab: TabKind, pass: &Pass) -> Vec<ChannelSampler> {
    let samplers =
        program.uniforms().iter().filter_map(|uniform| Some((&uniform.name, sampler_kind(uniform.gl_type)?)));
    // Unit 0 is left to the kinds that get no texture.
    let sampler = |(unit, (name, kind)): (u32, (&String, _))| ChannelSampler {
        tab,
        name: name.clone(),
        unit,
        channel: toy.channel(pass, name, kind),
    };
    (1..).zip(samplers).map(sampler).collect()
}

fn sampler_kind(gl_type: u32) -> Option<SamplerKind> {
    match gl_type {
        glow::SAMPLER_1D => Some(SamplerKind::Line),
        glow::SAMPLER_2D => Some(SamplerKind::Flat),
        glow::SAMPLER_3D => Some(SamplerKind::Volume),
        glow::SAMPLER_CUBE => Some(SamplerKind::Cube),
        _ => None,
    }
}
