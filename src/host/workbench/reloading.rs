//! Keeping up with the files: which are watched, and what follows when they change.

use anyhow::Result;

use super::Workbench;
use super::notes::Page;
use super::session::Session;
use super::warnings::Warnings;
use crate::host::output::report;
use crate::host::player::Assignment;
use crate::kit::{InputKind, Origin, distinct};

impl Workbench {
    pub(super) fn shaders_changed(&mut self) {
        self.messages.forget_shaders();
        (self.warnings, self.has_drawn) = (Warnings::default(), false);
        self.drawing.forget_frames();
        self.player.library().diagnostics().iter().for_each(report);
        let assigned = self.apply_assignments();
        self.or_show(assigned);
        self.follow_files();
    }

    pub(super) fn follow_files(&mut self) {
        let origins = self.source_files().into_iter().chain([Origin::Course(self.player.lesson.notes_path())]);
        let origins = origins.chain(self.source.origin().cloned());
        let origins = origins.chain(self.player.library().toy().images.keys().cloned().map(Origin::Disk));
        // A shader that could not be put together has told only of the file at fault, and a folder may gain a tab.
        let inputs = self.player.inputs();
        let brought = [&inputs.shader, &inputs.vertex_shader].into_iter().flatten();
        let brought = brought.map(|path| if path.is_dir() { path.join("image.glsl") } else { path.clone() });
        let brought = brought.filter(|_| self.player.takes(InputKind::Shader));
        let paths = origins.filter_map(|origin| self.files.disk_path(&origin)).chain(brought).collect();
        let followed = self.watcher.follow(paths);
        self.or_show(followed);
    }

    /// An exercise's answer, the demo's Rust, its own GLSL, and the shared GLSL.
    pub fn source_files(&self) -> Vec<Origin> {
        let mut shaders = self.player.library().origins();
        shaders.sort_by_key(|origin| origin.is_common());
        let answer = self.practice.session.as_ref().map(Session::answer);
        distinct(answer.into_iter().chain([Origin::Course(self.player.lesson.source_path())]).chain(shaders))
    }

    /// Reads the shaders and notes again, and returns whether anything differed.
    pub(super) fn reload(&mut self) -> bool {
        let rebuilt = self.player.reload();
        if rebuilt.is_empty() {
            self.follow_files();
        } else {
            self.interrupt();
            self.release();
            self.shaders_changed();
            match self.player.library().diagnostics().is_empty() {
                true => self.messages.set_status(format!("reloaded {}", rebuilt.join(", "))),
                false => self.messages.status.clear(),
            }
        }
        let page = self.page.as_ref().map(|it| Page::load(&self.files, it.origin.clone(), it.anchor.clone()));
        let notes_changed = self.notes.reload(&self.files, self.player.lesson) || page != self.page;
        if notes_changed {
            self.page = page;
            self.messages.set_status("reloaded the notes".to_owned());
        }
        let has_new_text = self.source.reload(&self.files);
        self.note_whether_edited();
        has_new_text | self.submit_answer() | self.collect_messages() || notes_changed || !rebuilt.is_empty()
    }

    pub(super) fn apply_assignments(&mut self) -> Result<()> {
        let is_known =
            |it: &mut Assignment| self.player.library().is_usable() || self.player.settings.find(&it.name).is_some();
        let due: Vec<Assignment> = self.postponed.extract_if(.., is_known).collect();
        due.iter().try_for_each(|assignment| self.player.settings.assign(assignment))
    }
}
