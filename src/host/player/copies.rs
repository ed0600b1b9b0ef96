//! Players that are made from another, and share what they can with it.

use super::{Picture, Player, Settings};
use crate::kit::shader::Library;
use crate::kit::{Files, Inputs, Lesson};

impl Player {
    /// The player of the next demo. It takes over this one's picture, and the programs that both have.
    pub fn successor(&mut self, files: &Files, lesson: Lesson, inputs: Inputs) -> Self {
        let library = self.library.successor(lesson.info().programs());
        let mut next = self.relative(files, lesson, inputs, library, Settings::new(lesson)).reloaded();
        next.inherited_picture = self.picture.take().and_then(Picture::for_another_demo);
        next.baking_ahead()
    }

    /// Shares with other players what a lesson draws only once, as a live one does. Its frames then lack those draws.
    pub fn baking_ahead(mut self) -> Self {
        self.assets.bakes_ahead = true;
        self
    }

    /// As `new`, but a program whose text is the same in `files` is not built again.
    pub fn on_other_files(&self, files: &Files, inputs: Inputs) -> Self {
        self.relative(files, self.lesson, inputs, self.library.clone(), Settings::new(self.lesson)).reloaded()
    }

    /// A second player with today's settings and shaders, which later edits do not reach.
    pub fn pinned_copy(&self) -> Self {
        self.pinned_copy_on(self.inputs().clone())
    }

    pub(super) fn pinned_copy_on(&self, inputs: Inputs) -> Self {
        let copy = self.relative(&self.files, self.lesson, inputs, self.library.clone(), self.settings.clone());
        Self { is_pinned_copy: true, ..copy }
    }

    /// The same with the shaders that came with the program.
    pub fn shipped_copy(&self) -> Self {
        let mut copy = self.pinned_copy();
        copy.library = Library::new(self.lesson.info().programs());
        copy.library.refresh(&self.gl, &Files::built_in(), None);
        copy.settings.replace_uniforms(copy.library.tweaks());
        copy
    }

    fn relative(&self, files: &Files, lesson: Lesson, inputs: Inputs, library: Library, settings: Settings) -> Self {
        Self { copier: self.copier.clone(), ..Self::assemble(&self.gl, files, lesson, inputs, library, settings) }
    }

    fn reloaded(mut self) -> Self {
        self.reload();
        // `reload` leaves them alone if it has built nothing.
        self.settings.replace_uniforms(self.library.tweaks());
        self
    }
}
