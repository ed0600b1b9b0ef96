//! The rewritten programs, each built once, and the buffer that they write to.

use std::collections::HashMap;
use std::rc::Rc;

use anyhow::{Context, Result, anyhow};
use glam::IVec2;
use glow::HasContext;

use super::aside::{Aside, Run, UpTo};
use crate::kit::Origin;
use crate::kit::gl::{Buffer, Gl};
use crate::kit::glsl::Stage;
use crate::kit::glsl::rewrite::{
    Fault, HEADER_WORDS, Invocation, LogHeader, OutputCheck, Rewrite, Role, Site, read_log,
};
use crate::kit::shader::{Library, Program, Variant, reserved_binding};

/// Of one log: about 500,000 values.
const LOG_WORDS: usize = 1 << 21;
/// Room for the longest entry, after the end.
const SLACK_WORDS: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Draws nothing but the fragments themselves, even those that the shader discards.
    Coverage,
    /// The same, less those.
    Survivors,
    /// Logs what decides a fragment's fate.
    Survey,
    /// Logs everything.
    Trace(Stage),
    /// Logs a vertex's inputs and outputs.
    Ends,
    /// Logs the `gl_Position`s of a stage.
    Positions(Stage),
    /// Outputs a variable, or with none just NaN.
    Paint {
        variable: Option<VariableAt>,
        is_layered: bool,
    },
    CheckOutputs {
        checks: Vec<OutputCheck>,
        may_test_early: bool,
    },
    CheckStores,
    CheckIndices(Stage),
    CountEmits,
    /// Reports the first value that has the fault.
    FindFirst(Fault),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct VariableAt {
    pub origin: Origin,
    pub line: usize,
    pub name: String,
}

/// For a log of an earlier stage, which needs no fragments.
pub const NO_PIXEL: IVec2 = IVec2::NEG_ONE;

pub struct Probe {
    pub variant: Variant,
    pub sites: Vec<Site>,
}

pub struct Log {
    pub header: LogHeader,
    pub invocations: Vec<Invocation>,
    pub is_cut_short: bool,
}

#[derive(Default)]
pub struct Probes {
    /// By build number. A failure is kept too, or each draw would try again.
    built: HashMap<(u64, Kind), Result<Rc<Probe>, String>>,
    buffer: Option<Buffer>,
}

impl Probes {
    /// Forgets those of programs that have been replaced.
    pub fn keep_up_with(&mut self, library: &Library) {
        self.built.retain(|(build, _), _| library.programs().any(|program| program.build_number() == *build));
    }

    pub fn get(&mut self, gl: &Gl, program: Option<&Program>, kind: Kind) -> Result<Rc<Probe>> {
        let program = program.context("cannot be traced: the lesson builds this program by itself")?;
        let built = self.built.entry((program.build_number(), kind)).or_insert_with_key(|(_, kind)| {
            let built = Variant::build(gl, program, kind.stage(), |rewrite| kind.apply(gl, program, rewrite));
            built.map(|(variant, sites)| Rc::new(Probe { variant, sites })).map_err(|error| format!("{error:#}"))
        });
        built.clone().map_err(|error| anyhow!(error))
    }

    /// Binds the buffer, which starts with `start`, for as long as `work` takes.
    pub fn with_buffer<T>(&mut self, gl: &Gl, start: &[u32], work: impl FnOnce() -> T) -> Result<(T, &Buffer)> {
        let words = HEADER_WORDS + LOG_WORDS + SLACK_WORDS;
        let buffer = self
            .buffer
            .take()
            .map_or_else(|| Buffer::zeroed::<u32>(gl, "debugger's log", words).map(Buffer::unlisted), Ok)?;
        let buffer = self.buffer.insert(buffer);
        buffer.write(start);
        unsafe {
            let general = gl.get_parameter_buffer(glow::SHADER_STORAGE_BUFFER_BINDING);
            gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, reserved_binding(gl, 1), Some(buffer.handle()));
            let result = work();
            gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, reserved_binding(gl, 1), None);
            gl.bind_buffer(glow::SHADER_STORAGE_BUFFER, general);
            gl.memory_barrier(glow::BUFFER_UPDATE_BARRIER_BIT);
            Ok((result, buffer))
        }
    }

    /// Fragments run only at `pixel`, with no test. The buffer starts with `start`.
    pub fn run(&mut self, aside: &Aside, probe: &Probe, start: &[u32], pixel: IVec2) -> Result<&Buffer> {
        let run = Run { variant: Some(&probe.variant), up_to: UpTo::Clipping, pixel: Some(pixel), framebuffer: None };
        let (outcome, buffer) = self.with_buffer(aside.gl, start, || aside.run(run))?;
        outcome.map(|_| buffer)
    }

    /// `chosen` is as in `LogHeader::asking_for`.
    pub fn log(&mut self, aside: &Aside, probe: &Probe, chosen: [u32; 3], pixel: IVec2) -> Result<Log> {
        let buffer = self.run(aside, probe, &LogHeader::asking_for(chosen), pixel)?;
        let header = LogHeader::from_words(buffer.read(1)[0]);
        let words: Vec<u32> = buffer.read(HEADER_WORDS + LOG_WORDS.min(header.used as usize));
        let invocations = read_log(&probe.sites, &words[HEADER_WORDS..]);
        Ok(Log { header, invocations, is_cut_short: header.used as usize > LOG_WORDS })
    }
}

impl Kind {
    fn stage(&self) -> Stage {
        match self {
            Self::Trace(stage) | Self::Positions(stage) | Self::CheckIndices(stage) => *stage,
            Self::Ends => Stage::Vertex,
            Self::CheckStores => Stage::Compute,
            Self::CountEmits => Stage::Geometry,
            _ => Stage::Fragment,
        }
    }

    fn apply(&self, gl: &Gl, program: &Program, rewrite: &mut Rewrite) -> Vec<Site> {
        let binding = reserved_binding(gl, 1);
        if matches!(self, Self::Coverage | Self::Survivors | Self::Survey) {
            rewrite.drop_outputs();
        }
        let mut log = |is_wanted: &dyn Fn(&Site) -> bool| {
            let is_wanted = |site: &Site| site.role == Role::Identity || is_wanted(site);
            rewrite.log(binding, LOG_WORDS, &identity(program, self.stage()), &is_wanted)
        };
        match self {
            Self::Survey => {
                return log(&|site| {
                    site.role == Role::Discard || site.role == Role::Output && site.name == "gl_FragDepth"
                });
            }
            Self::Trace(_) => return log(&|_| true),
            Self::Ends => return log(&|site| matches!(site.role, Role::Input | Role::Output)),
            Self::Positions(stage) => {
                let role = if *stage == Stage::Geometry { Role::Computed } else { Role::Output };
                return log(&|site| site.role == role && site.name == "gl_Position");
            }
            Self::Paint { variable, is_layered } => {
                let is_wanted = |site: &Site| {
                    let (Some(VariableAt { origin, line, name }), Some(stage)) =
                        (variable, program.stage(Stage::Fragment))
                    else {
                        return false;
                    };
                    let place = stage.expanded.place(site.line);
                    site.name == *name
                        && place
                            .is_some_and(|it| it.line == *line && stage.expanded.sources[it.source].origin == *origin)
                };
                return rewrite.paint(is_layered.then_some(0), &is_wanted);
            }
            Self::FindFirst(fault) => return rewrite.find_first(binding, *fault),
            Self::Coverage => rewrite.drop_discards(),
            Self::Survivors => {}
            Self::CheckOutputs { checks, may_test_early } => rewrite.check_outputs(binding, checks, *may_test_early),
            Self::CheckStores => rewrite.check_stores(binding),
            Self::CheckIndices(_) => rewrite.check_indices(binding),
            Self::CountEmits => rewrite.count_emits(binding),
        }
        Vec::new()
    }
}

/// The built-in inputs that tell the invocations of a stage apart.
fn identity(program: &Program, stage: Stage) -> Vec<&'static str> {
    let geometry = program.stage(Stage::Geometry).and_then(|stage| stage.unit().ok());
    // After a geometry shader these are defined only if it writes them.
    let is_passed_on = |name: &&str| geometry.map_or(*name == "gl_PrimitiveID", |unit| unit.writes_part(name, None));
    let passed_on = ["gl_PrimitiveID", "gl_Layer", "gl_ViewportIndex"].into_iter().filter(is_passed_on);
    match stage {
        Stage::Vertex => vec!["gl_VertexID"],
        Stage::TessControl | Stage::Geometry => vec!["gl_InvocationID"],
        Stage::TessEvaluation => vec!["gl_TessCoord"],
        Stage::Fragment => ["gl_FragCoord", "gl_FrontFacing", "gl_SampleMaskIn"].into_iter().chain(passed_on).collect(),
        Stage::Compute => vec!["gl_GlobalInvocationID"],
    }
}

/// The numbers that an invocation last noted under a name, in a role.
pub fn noted<'a>(sites: &[Site], invocation: &'a Invocation, role: Role, name: &str) -> Option<&'a [f64]> {
    let entry = invocation.iter().rfind(|entry| sites[entry.site].role == role && sites[entry.site].name == name)?;
    Some(&entry.numbers)
}
