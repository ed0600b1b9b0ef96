//! Carries actions out.

use anyhow::{Context, Result};

use super::action::{Action, Panel};
use super::preferences::Tab;
use super::{Workbench, clock, editor};
use crate::host::output::write_new_png;
use crate::kit::Lesson;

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
            Action::Step(frames) => self.act(Action::Seek(self.clock.time() + frames as f32 * clock::STEP)),
            Action::Seek(seconds) => {
                self.clock.paused = true;
                self.clock.seek(seconds);
            }
            Action::Rewind => self.clock.seek(0.0),
            Action::Set { setting, value } => {
                if let Some(setting) = self.player.settings.all.get_mut(setting) {
                    setting.set(value);
                }
            }
            Action::Pointer { action, position, moved } => self.player.pointer(action, position, moved),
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
            Action::ShowTab(tab) => {
                self.preferences.inspector_tab = tab;
                self.show_inspector(true);
            }
            Action::Inspect(wish) => self.inspector.act(wish, &self.player),
            Action::ShowSource { origin, line } => {
                self.inspector.source.show(&self.files, origin, line);
                self.act(Action::ShowTab(Tab::Source));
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
            Action::Resize { panel, width } => match panel {
                Panel::Controls => self.preferences.controls_width = width,
                Panel::Side if self.open_tab().is_some() => self.preferences.inspector_width = width,
                Panel::Side => self.preferences.notes_width = width,
            },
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
