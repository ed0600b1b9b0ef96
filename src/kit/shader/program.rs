//! A linked program, with the text that it was built from.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};

use glow::HasContext;

use super::compile::{Linked, Shader};
use super::diagnostic::Diagnostic;
use super::errors::compile_errors;
use super::expanded::Expanded;
use super::guard::guarded;
use super::interface::{ActiveUniform, Numbers, active_uniforms};
use super::remarks::{linkers_warnings, remarks};
use super::stage::StageText;
use super::tweak::{Tweak, find_tweaks};
use super::uniform::Uniform;
use super::waiting::Waiting;
use crate::kit::gl::Gl;
use crate::kit::gl::introspect::Block;
use crate::kit::glsl::{Stage, Variable};
use crate::kit::params::Value;

pub struct Program {
    linked: Linked,
    name: String,
    build_number: u64,
    stages: Vec<StageText>,
    locations: RefCell<HashMap<String, Option<glow::UniformLocation>>>,
    /// What the lesson has set for names that the program does not use.
    unwanted: RefCell<HashMap<String, Numbers>>,
    uniforms: OnceCell<Vec<ActiveUniform>>,
    blocks: OnceCell<Vec<Block>>,
    writes_before_fragments: OnceCell<bool>,
    has_drawn: Cell<bool>,
    pub(super) tweaks: Vec<Tweak>,
    pub(super) warnings: Vec<Diagnostic>,
    pub is_guarded: bool,
}

#[derive(Clone, PartialEq)]
pub struct Revision {
    build_number: u64,
    controls: Vec<Value>,
}

pub enum BuildError {
    Compile(Vec<Diagnostic>),
    Link { log: String },
}

impl Program {
    /// With `guard_as`, its place in its library, any loops that might not end are guarded.
    pub(super) fn build(gl: &Gl, name: &str, stages: &[Expanded], guard_as: Option<usize>) -> Result<Self, BuildError> {
        static BUILDS: AtomicU64 = AtomicU64::new(0);
        let _waiting = Waiting::for_driver("compile", stages.iter());
        let shaders = compile(gl, stages)?;
        let mut texts: Vec<StageText> = stages.iter().map(|stage| StageText::new(gl, stage.clone())).collect();
        if let Some(stage) = texts.iter_mut().find(|it| it.stage() == Stage::Geometry && it.expanded.is_edited()) {
            let as_written = Linked::new(gl, name, &shaders).map_err(|log| BuildError::Link { log })?;
            stage.output_layout = Some(as_written.output_layout());
        }
        let link = || link(gl, name, &shaders, &texts).map_err(|log| BuildError::Link { log });
        let (linked, is_guarded, not_guarded) = match guard_as.and_then(|place| guarded(gl, name, &texts, place)) {
            Some(Ok(guarded)) => (guarded, true, None),
            Some(Err(warning)) => (link()?, false, Some(warning)),
            None => (link()?, false, None),
        };
        let is_edited = stages.iter().any(Expanded::is_edited);
        let mut warnings = if is_edited { remarks(gl, &texts) } else { Vec::new() };
        // Only where nothing better is known: a linker's warnings mostly repeat the others, with no line.
        if is_edited && warnings.is_empty() {
            warnings = linkers_warnings(stages, &linked.log());
        }
        warnings.extend(not_guarded);
        let mut program = Self {
            tweaks: Vec::new(),
            linked,
            name: name.to_owned(),
            build_number: BUILDS.fetch_add(1, Ordering::Relaxed),
            stages: texts,
            locations: RefCell::default(),
            unwanted: RefCell::default(),
            uniforms: OnceCell::new(),
            blocks: OnceCell::new(),
            writes_before_fragments: OnceCell::new(),
            has_drawn: Cell::new(false),
            warnings,
            is_guarded,
        };
        program.tweaks = find_tweaks(gl, program.handle(), stages, |name| program.has_initializer(name));
        Ok(program)
    }

    /// For the host's own drawing, which no edit should be able to break.
    pub fn built_in(gl: &Gl, name: &str, vertex: &str, fragment: &str) -> anyhow::Result<Self> {
        let stages = [(Stage::Vertex, vertex), (Stage::Fragment, fragment)];
        let stages = stages.map(|(stage, text)| Expanded::built_in(stage, name, text));
        Self::build(gl, name, &stages, None).map_err(|error| match error {
            BuildError::Compile(errors) => anyhow::anyhow!("{}", errors[0]),
            BuildError::Link { log } => anyhow::anyhow!("{name}: {log}"),
        })
    }

    pub fn handle(&self) -> glow::Program {
        self.linked.handle
    }

    /// Hold it while the driver works on this program: if that takes long, the terminal is told.
    pub fn waiting(&self, task: &str) -> Option<Waiting> {
        Waiting::for_driver(task, self.stages.iter().map(|stage| &stage.expanded))
    }

    /// Drivers leave most of their compiling until a program first draws, so that draw is waited for.
    pub fn draw_patiently(&self, draw: impl FnOnce()) {
        let is_first = !self.has_drawn.replace(true);
        let waiting = is_first.then(|| self.waiting("compile and draw")).flatten();
        draw();
        if waiting.is_some() {
            unsafe { self.linked.gl.finish() };
        }
    }

    /// Differs after each rebuild: a key for what depends on the program's interface.
    pub fn build_number(&self) -> u64 {
        self.build_number
    }

    /// Differs too when the learner moves a control of theirs: a key for `Cached` results that this program computed.
    pub fn revision(&self) -> Revision {
        Revision { build_number: self.build_number, controls: self.tweaks.iter().filter_map(Tweak::uploaded).collect() }
    }

    /// `None` if the shader does not use the uniform, which glow's setters accept and ignore.
    pub fn location(&self, name: &str) -> Option<glow::UniformLocation> {
        if let Some(known) = self.locations.borrow().get(name) {
            return *known;
        }
        let location = unsafe { self.linked.gl.get_uniform_location(self.handle(), name) };
        self.locations.borrow_mut().insert(name.to_owned(), location);
        location
    }

    /// `glProgramUniform*`, chosen by the value's type. A uniform that the shader does not use is no error.
    pub fn set(&self, name: &str, value: impl Uniform) -> &Self {
        match self.location(name) {
            Some(location) => unsafe { value.upload(&self.linked.gl, self.handle(), Some(&location)) },
            None => drop(self.unwanted.borrow_mut().insert(name.to_owned(), value.numbers())),
        }
        self
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// In the order of the pipeline.
    pub fn stages(&self) -> &[StageText] {
        &self.stages
    }

    /// Whether any of the text is the learner's.
    pub fn is_edited(&self) -> bool {
        self.stages.iter().any(|stage| stage.expanded.is_edited())
    }

    pub fn stage(&self, wanted: Stage) -> Option<&StageText> {
        self.stages.iter().find(|stage| stage.stage() == wanted)
    }

    /// The one whose `gl_Position` counts.
    pub fn last_stage_before_fragments(&self) -> Option<&StageText> {
        self.stages.iter().rfind(|stage| stage.stage() < Stage::Fragment)
    }

    /// To a buffer, an image or a counter. To make such a draw twice is not the same as once.
    pub fn writes_before_fragments(&self) -> bool {
        let mut early = self.stages.iter().filter(|stage| stage.stage() < Stage::Fragment);
        *self.writes_before_fragments.get_or_init(|| early.any(StageText::may_write_memory))
    }

    /// The declaration of a global, for choice in a stage that uses it.
    pub fn global(&self, is_wanted: impl Fn(&Variable) -> bool) -> Option<(&StageText, &Variable)> {
        let units = self.stages.iter().filter_map(|stage| Some((stage, stage.unit().ok()?)));
        let found =
            units.flat_map(|(stage, unit)| unit.globals().filter(|it| is_wanted(it)).map(move |it| (stage, unit, it)));
        found.min_by_key(|(_, unit, it)| !unit.mentions(&it.name)).map(|(stage, _, it)| (stage, it))
    }

    pub fn has_initializer(&self, global: &str) -> bool {
        self.global(|it| it.name == global && it.initializer.is_some()).is_some()
    }

    /// Those outside blocks.
    pub fn uniforms(&self) -> &[ActiveUniform] {
        self.uniforms.get_or_init(|| active_uniforms(&self.linked.gl, self.handle()))
    }

    /// The members are listed only once. A lesson may change a binding at any time.
    pub(crate) fn blocks(&self) -> Vec<Block> {
        let (gl, handle) = (&self.linked.gl, self.handle());
        let listed = self.blocks.get_or_init(|| gl.blocks(handle)).iter();
        let bindings = gl.block_resources(handle).map(|(_, block)| block.property(glow::BUFFER_BINDING) as u32);
        listed.zip(bindings).map(|(block, binding)| Block { binding, ..block.clone() }).collect()
    }

    pub fn has_control(&self, uniform: &str) -> bool {
        self.tweaks.iter().any(|tweak| tweak.param.name == uniform)
    }

    /// Those that have a control only because nothing else sets them.
    pub fn unknown_uniforms(&self) -> impl Iterator<Item = &str> {
        self.tweaks.iter().filter(|tweak| tweak.is_unknown).map(|tweak| tweak.param.name.as_str())
    }

    /// The names that the lesson has asked for and the program does not use.
    pub fn unwanted_names(&self) -> Vec<String> {
        self.locations
            .borrow()
            .iter()
            .filter(|(_, location)| location.is_none())
            .map(|(name, _)| name.clone())
            .collect()
    }

    pub(super) fn unwanted_value(&self, name: &str) -> Option<Numbers> {
        self.unwanted.borrow().get(name).cloned()
    }
}

/// Without the loop guard.
fn link(gl: &Gl, name: &str, shaders: &[Shader], stages: &[StageText]) -> Result<Linked, String> {
    match stages.iter().any(StageText::can_stray) && gl.is_software() {
        true => Linked::from_texts(gl, name, &Vec::from_iter(stages.iter().map(StageText::to_link))),
        false => Linked::new(gl, name, shaders),
    }
}

fn compile<'a>(gl: &'a Gl, stages: &[Expanded]) -> Result<Vec<Shader<'a>>, BuildError> {
    let (mut shaders, mut errors) = (Vec::new(), Vec::new());
    for stage in stages {
        match Shader::compile(gl, stage.stage, &stage.text) {
            Ok(shader) => shaders.push(shader),
            Err(log) => errors.extend(compile_errors(gl, stage, &log)),
        }
    }
    if errors.is_empty() { Ok(shaders) } else { Err(BuildError::Compile(errors)) }
}
