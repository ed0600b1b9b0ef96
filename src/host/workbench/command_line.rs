//! The current view as a command that gives it again.

use std::path::Path;

use super::Workbench;
use super::action::CommandKind;
use crate::kit::InputKind;
use crate::kit::media::Up;

impl Workbench {
    pub fn command_arguments(&self, kind: CommandKind) -> Vec<String> {
        let (player, id) = (&self.player, self.player.lesson.id());
        let mut words = match kind {
            CommandKind::Window => vec![id],
            CommandKind::Render => {
                let (output, size) = (player.lesson.file_stem() + ".png", format!("{}x{}", self.size.x, self.size.y));
                ["render", &id, "-o", &output, "--size", &size].map(str::to_owned).into()
            }
        };
        if player.is_animated() {
            words.extend(["--time".to_owned(), self.clock.time().to_string()]);
        }
        for setting in player.settings.all.iter().filter(|it| it.value != it.param.default) {
            words.extend([
                "--set".to_owned(),
                format!("{}={}", setting.param.name, setting.param.format(&setting.value)),
            ]);
        }
        let inputs = self.input_paths.iter().filter(|(kind, _)| player.takes(*kind));
        let paths = inputs.map(|(kind, path)| (option_for(*kind), path.as_path()));
        for (option, path) in paths.chain(self.files.root().map(|root| ("--root", root))) {
            words.extend([option.to_owned(), absolute(path)]);
        }
        if player.inputs().up == Up::Z && player.takes(InputKind::Model) {
            words.extend(["--up", "z"].map(str::to_owned));
        }
        let channels = player.inputs().channels.iter().filter(|_| player.takes(InputKind::Shader));
        words.extend(channels.flat_map(|wish| ["--channel".to_owned(), wish.to_string()]));
        words
    }

    pub(super) fn command_line(&self, kind: CommandKind) -> String {
        let words: Vec<String> = self.command_arguments(kind).iter().map(|it| quoted(it, cfg!(windows))).collect();
        format!("playground {}", words.join(" "))
    }
}

fn option_for(kind: InputKind) -> &'static str {
    match kind {
        InputKind::Image => "--image",
        InputKind::Model => "--model",
        InputKind::Environment => "--env",
        InputKind::Shader => "--shader",
        InputKind::VertexShader => "--vertex",
    }
}

fn absolute(path: &Path) -> String {
    std::path::absolute(path).as_deref().unwrap_or(path).display().to_string()
}

/// One word for a POSIX shell; or on Windows for PowerShell, and where that is possible for cmd too.
fn quoted(word: &str, on_windows: bool) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "-_./=:".contains(letter);
    match on_windows {
        false if word.chars().all(|it| is_plain(it) || it == ',') => word.to_owned(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
        true if word.chars().all(|it| is_plain(it) || it == '\\') => word.to_owned(),
        true if !word.contains(['$', '`', '%', '“', '”', '„']) => format!("\"{word}\""),
        // PowerShell takes curly quotes for straight ones.
        true => {
            format!("'{}'", "'‘’‚‛".chars().fold(word.to_owned(), |text, it| text.replace(it, &format!("{it}{it}"))))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::quoted;

    #[test]
    fn a_file_name_stays_one_word_of_text() {
        assert_eq!(quoted("pan=-0.5,1", false), "pan=-0.5,1");
        assert_eq!(quoted("/my $(a); it's.png", false), r"'/my $(a); it'\''s.png'");
        assert_eq!(quoted(r"C:\a & b.png", true), r#""C:\a & b.png""#);
        assert_eq!(quoted(r"C:\$(a) it's.png", true), r"'C:\$(a) it''s.png'");
    }
}
