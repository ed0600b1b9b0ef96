//! The learner's own files, loaded on another thread so that the window stays responsive.

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::Result;

use super::{Action, News, Workbench};
use crate::kit::media::{FileKind, Loaded};
use crate::kit::{Input, InputKind, Inputs};

pub struct Loading {
    pub(super) kind: InputKind,
    pub path: PathBuf,
    pub started: Instant,
}

/// An image that no frame has started on yet.
pub struct UntriedImage {
    previous: Inputs,
    previous_aside: Option<Inputs>,
    previous_paths: Vec<(InputKind, PathBuf)>,
    path: PathBuf,
}

impl Workbench {
    /// After a frame. Returns its outcome, unless the new image was at fault and has been put aside.
    pub(super) fn judge_new_image(&mut self, outcome: Result<()>) -> Result<()> {
        let untried = self.untried_image.take().filter(|_| self.player.library().is_usable());
        match (untried, outcome) {
            (Some(UntriedImage { previous, previous_aside, previous_paths, path }), Err(error))
                if !self.player.has_started() =>
            {
                self.player.set_inputs(previous);
                (self.inputs_aside, self.input_paths) = (previous_aside, previous_paths);
                self.messages.status.clear();
                self.messages.error(&error.context(format!("cannot use {}", path.display())));
                Ok(())
            }
            (_, outcome) => outcome,
        }
    }

    pub fn open_dropped(&mut self, path: &Path) {
        let (takes_image, takes_sky) = (self.player.takes(InputKind::Image), self.player.takes(InputKind::Environment));
        let kind = match FileKind::of(path) {
            Ok(FileKind::Image) if takes_sky && !takes_image => InputKind::Environment,
            Ok(FileKind::HdrImage) if takes_sky || !takes_image => InputKind::Environment,
            Ok(FileKind::Image | FileKind::HdrImage) => InputKind::Image,
            Ok(FileKind::Model) => InputKind::Model,
            Ok(FileKind::Shader) => InputKind::Shader,
            Ok(FileKind::VertexShader) => InputKind::VertexShader,
            Err(error) => return self.messages.error(&error),
        };
        self.start_loading(kind, path);
    }

    pub(super) fn start_loading(&mut self, kind: InputKind, path: &Path) {
        // A later file overtakes a slow earlier one.
        self.loading.retain(|loading| loading.kind != kind);
        self.loading.push(Loading { kind, path: path.to_owned(), started: Instant::now() });
        let (post, path, max_side) = (self.post.clone(), path.to_owned(), self.player.gl().max_texture_side());
        std::thread::spawn(move || {
            let outcome = Input::load(kind, &path, max_side);
            post(News::Loaded { kind, path, outcome });
        });
    }

    pub(super) fn finish_loading(&mut self, kind: InputKind, path: &Path, outcome: Result<Loaded<Input>>) {
        let Some(index) = self.loading.iter().position(|it| it.kind == kind && it.path == path) else { return };
        self.loading.remove(index);
        let sandbox = self.catalogue.lessons().find(|lesson| lesson.takes_shader(kind));
        // An exercise shows the answer, and no other shader.
        let is_for_elsewhere = sandbox.is_some() && self.practice.session.is_some();
        let installed = outcome.and_then(|loaded| {
            loaded.notices.into_iter().for_each(|notice| self.messages.notice(notice));
            if !is_for_elsewhere {
                self.install(loaded.value.clone(), path)?;
            }
            self.inputs_aside.iter_mut().for_each(|aside| aside.insert(loaded.value.clone()));
            Ok(())
        });
        if installed.is_ok() {
            self.input_paths.retain(|(other, _)| *other != kind);
            self.input_paths.push((kind, path.to_owned()));
        }
        match installed {
            Err(error) => self.messages.error(&error),
            Ok(()) if !is_for_elsewhere && (self.player.takes(kind) || self.untried_image.is_some()) => {
                self.messages.set_status(format!("loaded {}", path.display()))
            }
            Ok(()) => match sandbox {
                Some(lesson) => self.act(Action::Open(lesson)),
                None => {
                    self.messages.set_status(format!("loaded {}, for the demos that use such a file", path.display()))
                }
            },
        }
    }

    pub(super) fn set_inputs(&mut self, inputs: Inputs) {
        self.interrupt();
        self.player.set_inputs(inputs);
        self.drawing.forget_frames();
    }

    /// The previous file stays if the demo cannot start on the new one.
    fn install(&mut self, input: Input, path: &Path) -> Result<()> {
        self.interrupt();
        let previous = self.player.inputs().clone();
        if let (Input::Image(_), Some(_)) = (&input, self.player.image_size()) {
            // A photo takes long to upload, so that is left to the next frame, which can be paused.
            self.untried_image = Some(UntriedImage {
                previous: previous.clone(),
                previous_aside: self.inputs_aside.clone(),
                previous_paths: self.input_paths.clone(),
                path: path.to_owned(),
            });
        }
        let mut inputs = previous.clone();
        inputs.insert(input);
        let is_new_shader = inputs.shader != previous.shader || inputs.vertex_shader != previous.vertex_shader;
        self.set_inputs(inputs);
        if is_new_shader {
            if self.player.takes(InputKind::Shader) {
                self.release();
            }
            self.shaders_changed();
        }
        if self.player.library().is_usable()
            && self.untried_image.is_none()
            && let Err(error) = self.player.start()
        {
            self.player.set_inputs(previous);
            return Err(error.context(format!("cannot use {}", path.display())));
        }
        Ok(())
    }
}
