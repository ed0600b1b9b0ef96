//! A first shader, for a `--shader` file that does not exist yet.

use std::io::{BufRead, IsTerminal};
use std::path::Path;

use anyhow::{Result, bail, ensure};

use crate::host::output::write_new_file;

const STARTER: &str = "\
// This runs once for each pixel. Save the file, and the picture changes.

uniform float rings = 6.0; // 1..30 A uniform with a value gets a control.

void mainImage(out vec4 color, in vec2 pixel) {
    // (0, 0) is the middle of the picture, and y runs from -1 to 1.
    vec2 point = (2.0 * pixel - iResolution.xy) / iResolution.y;
    float wave = 0.5 + 0.5 * cos(rings * length(point) - 2.0 * iTime);
    color = vec4(mix(vec3(0.1, 0.2, 0.5), vec3(1.0, 0.7, 0.3), wave), 1.0);
}
";

/// Asks only where somebody can answer.
pub fn offer(path: &Path) -> Result<()> {
    if path.symlink_metadata().is_ok() || path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json")) {
        return Ok(());
    }
    if !std::io::stdin().is_terminal() || !std::io::stderr().is_terminal() {
        bail!("there is no {}. Run this in a terminal, and it offers to write a starter there", path.display());
    }
    eprint!("There is no {}. Write a starter shader there? [Y/n] ", path.display());
    write_if_agreed(path, &mut std::io::stdin().lock())
}

fn write_if_agreed(path: &Path, answers: &mut dyn BufRead) -> Result<()> {
    let mut answer = String::new();
    if answers.read_line(&mut answer)? == 0 || !["", "y", "yes"].contains(&answer.trim().to_lowercase().as_str()) {
        bail!("there is no {}", path.display());
    }
    ensure!(write_new_file(path, STARTER.as_bytes())?, "{} has appeared, and is left as it is", path.display());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::{STARTER, write_if_agreed};

    #[test]
    fn a_starter_is_written_only_on_a_yes_and_over_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new.frag");
        for refusal in ["n\n", ""] {
            assert!(write_if_agreed(&path, &mut refusal.as_bytes()).is_err() && !path.exists());
        }
        write_if_agreed(&path, &mut "\n".as_bytes()).unwrap();
        assert_eq!(std::fs::read_to_string(&path).unwrap(), STARTER);
        assert!(write_if_agreed(&path, &mut "y\n".as_bytes()).is_err());
    }
}
