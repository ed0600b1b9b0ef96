//! Watches a frame's calls for what a program needs and does not get: uniforms, textures, buffers and attachments.
//! It only asks the driver, so it is cheap enough to be always on.

mod buffers;
mod indirect;
pub mod layout;
mod stream;
mod textures;
mod uniforms;

use std::collections::{HashMap, HashSet};

use super::inspect::recorder::{Intercepted, Role};
use crate::kit::Mirror;
use crate::kit::distinct;
use crate::kit::gl::Gl;
use crate::kit::glsl::Stage;
use crate::kit::shader::{Diagnostic, Program};

/// A model can have thousands of parts, each drawn like the last.
const MAX_CHECKED_DRAWS: usize = 64;

#[derive(Default)]
pub struct Lint {
    /// By build number.
    programs: HashMap<u64, Watched>,
    /// What is bound changes only with the settings and the shaders, so most frames need no checking.
    is_checking: bool,
    warnings: Vec<Diagnostic>,
    /// With no message: the file of an edited compute shader, which may have written the command of an indirect draw.
    suspect: Option<Diagnostic>,
    has_blamed_suspect: bool,
}

#[derive(Default)]
struct Watched {
    /// Locations.
    set_uniforms: HashSet<u32>,
    checked_draws: usize,
    /// GL would answer its draws with an error, and nothing else.
    cannot_draw: bool,
    /// Its later draws would only repeat that, with the names of other textures and buffers.
    is_ill_bound: bool,
    outputs: stream::Outputs,
}

impl Lint {
    /// The next frame is checked, and what was known about programs that are gone is forgotten.
    pub fn check_next_frame<'a>(&mut self, programs: impl Iterator<Item = &'a Program>) {
        let mut old = std::mem::take(&mut self.programs);
        (self.suspect, self.has_blamed_suspect) = (None, false);
        for program in programs {
            let edited = program.stage(Stage::Compute).filter(|stage| stage.expanded.is_edited());
            self.suspect = edited.map(|stage| stage.warning(None, "")).or(self.suspect.take());
            let set_uniforms = old.remove(&program.build_number()).unwrap_or_default().set_uniforms;
            self.programs.insert(program.build_number(), Watched { set_uniforms, ..Watched::default() });
        }
        (self.is_checking, self.warnings) = (true, Vec::new());
    }

    /// Returns whether the call may go on to the driver. One that GL would refuse does not, and is explained instead.
    pub fn allows(&mut self, gl: &Gl, call: &Intercepted, program: &Program, mirrors: &[Mirror]) -> bool {
        let watched = self.programs.entry(program.build_number()).or_default();
        if call.role == Role::Uniform {
            let mismatch = uniforms::note_setting(call, program, &mut watched.set_uniforms);
            let fits = mismatch.is_none();
            self.warnings.extend(mismatch.filter(|it| !self.warnings.contains(it)));
            return fits;
        }
        if self.is_checking && watched.checked_draws < MAX_CHECKED_DRAWS {
            watched.checked_draws += 1;
            let refusal = textures::clash(gl, program).or_else(|| stream::wrong_primitive(gl, call, program));
            watched.cannot_draw = refusal.is_some();
            self.warnings.extend(refusal);
            if !watched.is_ill_bound {
                let found = [textures::check(gl, program), buffers::check(gl, program, mirrors)].concat();
                watched.is_ill_bound = !found.is_empty();
                self.warnings.extend(found);
            }
            if call.role == Role::Draw {
                self.warnings.extend(stream::check_vertices(gl, program));
                watched.outputs.note_draw(gl, program);
            }
        }
        if let Some((suspect, why)) = self.suspect.as_ref().and_then(|it| Some((it, indirect::endless_draw(gl, call)?)))
        {
            let warning = Diagnostic { message: suspect.message.clone() + &why, ..suspect.clone() };
            self.warnings.extend((!std::mem::replace(&mut self.has_blamed_suspect, true)).then_some(warning));
            return false;
        }
        !watched.cannot_draw
    }

    /// Some things are wrong only if they hold for every draw of the frame.
    pub fn end_frame<'a>(&mut self, gl: &Gl, programs: impl Iterator<Item = &'a Program>) {
        if !std::mem::take(&mut self.is_checking) {
            return;
        }
        for program in programs {
            if let Some(watched) = self.programs.get(&program.build_number()).filter(|it| it.checked_draws > 0) {
                self.warnings.extend(uniforms::never_set(gl, program, &watched.set_uniforms));
                self.warnings.extend(watched.outputs.going_nowhere(program));
            }
        }
        self.warnings = distinct(self.warnings.drain(..));
    }

    pub fn only_warnings(&self) -> Self {
        Self { warnings: self.warnings.clone(), ..Self::default() }
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

/// A warning at the declaration of a global, or else at the program's last file.
fn at_global(program: &Program, name: &str, message: String) -> Option<Diagnostic> {
    match program.global(|global| global.name == name) {
        Some((stage, global)) => Some(stage.warning(Some(global.line), message)),
        None => Some(program.stages().last()?.warning(None, message)),
    }
}
