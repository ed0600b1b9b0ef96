//! Opens a file in the learner's editor. The path is one argument, and no shell ever sees it.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

const SYSTEM_OPENER: &str = if cfg!(windows) {
    "notepad"
} else if cfg!(target_vendor = "apple") {
    "open -t"
} else {
    "xdg-open"
};

pub fn open(path: &Path) -> Result<()> {
    let chosen =
        ["VISUAL", "EDITOR"].into_iter().find_map(|name| std::env::var(name).ok().filter(|it| !it.trim().is_empty()));
    let editor = chosen.as_deref().unwrap_or(SYSTEM_OPENER);
    let mut child = command(editor, &std::path::absolute(path)?)
        .spawn()
        .with_context(|| format!("cannot start the editor `{editor}`; set VISUAL to yours"))?;
    std::thread::spawn(move || child.wait());
    Ok(())
}

/// `editor` is a program, in quotes if need be, and perhaps some options.
fn command(editor: &str, file: &Path) -> Command {
    let editor = editor.trim();
    let quoted = ['"', '\''].into_iter().find_map(|quote| editor.strip_prefix(quote)?.split_once(quote));
    let (program, options) = match quoted {
        Some(parts) => parts,
        None if Path::new(editor).is_file() => (editor, ""),
        None => editor.split_once(' ').unwrap_or((editor, "")),
    };
    let mut command = Command::new(program);
    command.args(options.split_whitespace()).arg(file);
    command
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_path_is_one_argument_whatever_it_holds() {
        let file = "/my shaders/$(a); 한글.frag";
        for (editor, program) in
            [("code --reuse-window", "code"), ("\"C:\\My Apps\\ed\" --reuse-window", "C:\\My Apps\\ed")]
        {
            let command = command(editor, Path::new(file));
            assert_eq!(command.get_program(), program);
            assert_eq!(command.get_args().collect::<Vec<_>>(), ["--reuse-window", file]);
        }
    }
}
