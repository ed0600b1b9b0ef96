//! What a key, a menu item or a button can ask for.

use anyhow::{Context, Result};

use super::Workbench;
use crate::host::output::write_new_png;
use crate::host::window::inspector::Tab;
use crate::host::window::{clock, editor};
use crate::kit::{Lesson, Origin};

#[derive(Clone)]
pub enum Action {
    Open(Lesson),
    Next,
    Previous,
    TogglePause,
    Step(i32),
    Rewind,
    Reset,
    Reload,
    Screenshot,
    TogglePanels,
    ToggleInspector,
    ToggleKeys,
    ShowSource { origin: Origin, line: Option<usize> },
    Edit(Origin),
    DismissMessages,
    SavePreferences,
    Quit,
}

impl Workbench {
    pub fn act(&mut self, action: Action) {
        let outcome = self.try_action(action);
        self.or_show(outcome);
    }

    fn try_action(&mut self, action: Action) -> Result<()> {
        match action {
            Action::Open(lesson) if lesson == self.player.lesson => {}
            Action::Open(lesson) => self.open(lesson),
            Action::Next => self.open_neighbour(1),
            Action::Previous => self.open_neighbour(-1),
            Action::TogglePause => self.clock.paused ^= true,
            Action::Step(frames) => {
                self.clock.paused = true;
                self.clock.seek(self.clock.time() + frames as f32 * clock::STEP);
            }
            Action::Rewind => self.clock.seek(0.0),
            Action::Reset => self.player.settings.reset(),
            Action::Reload => drop(self.reload()),
            Action::Screenshot => {
                self.player.resolve()?;
                let picture =
                    self.player.picture().context("there is no picture to save")?.to_image(self.player.gl())?;
                let path = write_new_png(&self.player.lesson.id().replace('/', "-"), &picture)?;
                self.messages.set_status(format!("saved {}", path.display()));
            }
            Action::TogglePanels => self.panels_hidden ^= true,
            Action::ToggleInspector => self.show_inspector(self.open_tab().is_none()),
            Action::ToggleKeys => self.keys_shown ^= true,
            Action::ShowSource { origin, line } => {
                self.inspector.source.show(&self.files, origin, line);
                self.preferences.inspector_tab = Tab::Source;
                self.show_inspector(true);
            }
            Action::Edit(origin) => {
                let path = self.files.disk_path(&origin).filter(|path| path.exists());
                let advice = match origin.short_name().ends_with(".rs") {
                    true => "is compiled into the program, so it can be edited only in a checkout of the source",
                    false => "is built into the program. `playground init DIR` writes shaders and notes to edit",
                };
                editor::open(&path.with_context(|| format!("{} {advice}", self.files.display_name(&origin)))?)?;
            }
            Action::DismissMessages => self.messages.standing.clear(),
            Action::SavePreferences => self.save_preferences(),
            Action::Quit => self.quit = true,
        }
        Ok(())
    }

    /// The course is a ring: after the last demo comes the first.
    fn open_neighbour(&mut self, step: isize) {
        let lessons: Vec<Lesson> = self.catalogue.lessons().collect();
        let here = lessons.iter().position(|lesson| *lesson == self.player.lesson).unwrap_or(0);
        self.open(lessons[(here as isize + step).rem_euclid(lessons.len() as isize) as usize]);
    }

    fn show_inspector(&mut self, open: bool) {
        (self.preferences.inspector_open, self.panels_hidden) = (open, false);
        self.save_preferences();
    }
}
