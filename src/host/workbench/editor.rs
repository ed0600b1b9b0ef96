//! Opens a file in the learner's editor. The path is one argument, and no shell ever sees it.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, anyhow};

use super::launch::{News, Postbox};

const SYSTEM_OPENER: &str = if cfg!(windows) {
    "notepad"
} else if cfg!(target_vendor = "apple") {
    "open -t"
} else {
    "xdg-open"
};

pub fn open(path: &Path, line: Option<usize>, post: Postbox) -> Result<()> {
    let chosen =
        ["VISUAL", "EDITOR"].into_iter().find_map(|name| std::env::var(name).ok().filter(|it| !it.trim().is_empty()));
    let editor = chosen.unwrap_or(SYSTEM_OPENER.to_owned());
    let mut child = command(&editor, &std::path::absolute(path)?, line)
        .spawn()
        .with_context(|| format!("cannot start the editor `{editor}`; set VISUAL to yours"))?;
    std::thread::spawn(move || {
        if let Some(status) = child.wait().ok().filter(|status| !status.success()) {
            post(News::Failed(anyhow!("the editor `{editor}` failed ({status}); set VISUAL to yours")));
        }
    });
    Ok(())
}

/// `editor` is a program, in quotes if need be, and perhaps some options.
fn command(editor: &str, file: &Path, line: Option<usize>) -> Command {
    let editor = editor.trim();
    let quoted = ['"', '\''].into_iter().find_map(|quote| editor.strip_prefix(quote)?.split_once(quote));
    let (program, options) = match quoted {
        Some(parts) => parts,
        None if Path::new(editor).is_file() => (editor, ""),
        None => editor.split_once(' ').unwrap_or((editor, "")),
    };
    let mut command = Command::new(program);
    command.args(options.split_whitespace()).args(place(program, file, line));
    command
}

/// Editors have no common way to be told a line, and one that is unknown gets only the file.
fn place(program: &str, file: &Path, line: Option<usize>) -> Vec<OsString> {
    let Some(line) = line else { return vec![file.into()] };
    let name = program.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase();
    let with_line = || [file.as_os_str(), format!(":{line}").as_ref()].into_iter().collect();
    match name.trim_end_matches(".exe") {
        "code" | "code-insiders" | "codium" | "cursor" => vec!["--goto".into(), with_line()],
        "subl" | "sublime_text" | "zed" | "hx" | "helix" => vec![with_line()],
        "vi" | "vim" | "gvim" | "nvim" | "nano" | "micro" | "emacs" | "emacsclient" | "gedit" | "geany" => {
            vec![format!("+{line}").into(), file.into()]
        }
        "kate" | "kwrite" | "rustrover" | "clion" | "idea" => {
            vec!["--line".into(), line.to_string().into(), file.into()]
        }
        "notepad++" => vec![format!("-n{line}").into(), file.into()],
        _ => vec![file.into()],
    }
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
            let command = command(editor, Path::new(file), None);
            assert_eq!(command.get_program(), program);
            assert_eq!(command.get_args().collect::<Vec<_>>(), ["--reuse-window", file]);
        }
        let at_line =
            |editor| command(editor, Path::new("/a.frag"), Some(7)).get_args().map(OsString::from).collect::<Vec<_>>();
        assert_eq!(at_line("\"C:\\VS Code\\Code.exe\""), ["--goto", "/a.frag:7"]);
        assert_eq!(at_line("/usr/bin/vim -p"), ["-p", "+7", "/a.frag"]);
        assert_eq!(at_line("xdg-open"), ["/a.frag"]);
    }
}
