//! A frame that is drawn in parts has the demo to itself, while the window goes on reading and changing the settings.

use std::mem::swap;

use super::{Drawn, Player};

impl Player {
    /// A twin that draws in this one's place until it is taken back. This one keeps what the panels show.
    pub fn lend(&mut self) -> Self {
        let (gl, assets, keys) = (self.gl.clone(), self.assets.clone(), self.keys.clone());
        let mut twin = Self { gl, assets, keys, is_pinned_copy: self.is_pinned_copy, ..self.pinned_copy() };
        self.swap_workings(&mut twin);
        (self.computed, self.drawn) = (twin.computed.clone(), twin.drawn.clone());
        (self.lint, self.shown_size) = (twin.lint.only_warnings(), twin.shown_size);
        self.has_new_key = false;
        twin
    }

    /// The shaders must not have been reloaded meanwhile.
    pub fn take_back(&mut self, mut twin: Self) {
        self.swap_workings(&mut twin);
        self.drawn.iter_mut().for_each(|drawn| drawn.wants_another |= self.has_new_key);
        // The twin has put an earlier program back if this one had an endless loop.
        if twin.library.diagnostics() != self.library.diagnostics() {
            self.settings.replace_uniforms(twin.library.tweaks());
        }
        (self.library, self.assets) = (twin.library, twin.assets);
    }

    pub fn take_back_unfinished(&mut self, mut twin: Self) {
        self.swap_workings(&mut twin);
        // A scene keeps things such as its sky. An image is computed afresh, and would be slow to load again.
        self.is_spoiled |= !self.lesson.info().is_image_demo();
        self.computed = None;
        self.drawn = twin.drawn.map(|drawn| Drawn { is_overdrawn: true, ..drawn });
        self.history.restart();
    }

    /// Not during a drag, which the demo may be following.
    pub fn restart_if_spoiled(&mut self) {
        if std::mem::take(&mut self.is_spoiled) {
            (self.demo, self.computed) = (None, None);
            self.drawn.iter_mut().for_each(|drawn| drawn.is_overdrawn = true);
        }
    }

    fn swap_workings(&mut self, other: &mut Self) {
        swap(&mut self.demo, &mut other.demo);
        swap(&mut self.picture, &mut other.picture);
        swap(&mut self.inherited_picture, &mut other.inherited_picture);
        swap(&mut self.labels, &mut other.labels);
        swap(&mut self.computed, &mut other.computed);
        swap(&mut self.drawn, &mut other.drawn);
        swap(&mut self.lint, &mut other.lint);
        swap(&mut self.history, &mut other.history);
        swap(&mut self.keys_in_frame, &mut other.keys_in_frame);
        swap(&mut self.date, &mut other.date);
        swap(&mut self.shown_size, &mut other.shown_size);
        swap(&mut self.is_spoiled, &mut other.is_spoiled);
    }
}
