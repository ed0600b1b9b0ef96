//! Cargo builds glow, glam and bytemuck once. After that an answer takes one quick run of rustc.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;

use crate::host::output::{create_folder, write_file, write_new_file};

pub const ANSWER: &str = "your_answer.rs";
pub const LIBRARY: &str = "answer.library";
const CRATES: [&str; 3] = ["glow", "glam", "bytemuck"];
/// One slip can set off pages of errors.
const MAX_ERROR_LINES: usize = 40;

const MANIFEST: &str = r#"[package]
name = "exercise-crates"
version = "0.0.0"
edition = "2024"

[lib]
path = "lib.rs"

[dependencies]
bytemuck = { version = "1", features = ["derive", "extern_crate_alloc", "min_const_generics"] }
glam = { version = "0.34", default-features = false, features = ["std", "bytemuck", "i32", "u32"] }
glow = "0.18"

[profile.dev]
debug = false

[workspace]
"#;

pub struct Toolchain {
    /// Both tools run there, so that rustup picks one toolchain for them.
    home: PathBuf,
    crates: Vec<(String, PathBuf)>,
}

#[derive(Deserialize)]
struct Artifact {
    target: ArtifactTarget,
    filenames: Vec<PathBuf>,
}

#[derive(Deserialize)]
struct ArtifactTarget {
    name: String,
}

fn output_of(command: &mut Command) -> Result<Output> {
    let tool = command.get_program().display().to_string();
    match command.stdin(Stdio::null()).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            bail!(
                "Rust exercises need Cargo, and there is no `{tool}` on the PATH. Install Rust from https://rustup.rs"
            )
        }
        output => output.with_context(|| format!("cannot run {tool}")),
    }
}

impl Toolchain {
    pub fn prepare() -> Result<Self> {
        let home = dirs::cache_dir().unwrap_or_else(std::env::temp_dir).join("gl-playground").join("exercise-crates");
        create_folder(&home)?;
        write_new_file(&home.join("lib.rs"), b"")?;
        if !std::fs::read_to_string(home.join("Cargo.toml")).is_ok_and(|manifest| manifest == MANIFEST) {
            write_file(&home.join("Cargo.toml"), MANIFEST.as_bytes())?;
        }
        let cargo = |more: &[&str]| {
            let mut command = Command::new("cargo");
            output_of(
                command
                    .current_dir(&home)
                    .args(["build", "--message-format=json", "--target-dir", "target"])
                    .args(more),
            )
        };
        // Whoever has built the playground has these crates already.
        let offline = cargo(&["--offline"])?;
        let built = if offline.status.success() { offline } else { cargo(&[])? };
        ensure!(
            built.status.success(),
            "Cargo cannot build glow, glam and bytemuck:\n{}",
            String::from_utf8_lossy(&built.stderr)
        );

        let artifacts =
            built.stdout.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice::<Artifact>(line).ok());
        let wanted = artifacts.filter(|artifact| CRATES.contains(&artifact.target.name.as_str()));
        let crates: Vec<_> = wanted.filter_map(|it| Some((it.target.name, it.filenames.into_iter().next()?))).collect();
        ensure!(crates.len() == CRATES.len(), "Cargo did not say where it put glow, glam and bytemuck");
        Ok(Self { home, crates })
    }

    /// Builds `LIBRARY` in `folder`, or else returns the compiler's errors.
    pub fn build(&self, folder: &Path, harness: &str, answer: &str) -> Result<Option<String>> {
        let sources = [
            ("lib.rs", include_str!("support/lib.rs")),
            ("bench.rs", include_str!("support/bench.rs")),
            ("harness.rs", harness),
            (ANSWER, answer),
        ];
        sources.into_iter().try_for_each(|(name, text)| write_file(&folder.join(name), text.as_bytes()))?;
        let mut rustc = Command::new("rustc");
        rustc.current_dir(&self.home).arg(folder.join("lib.rs")).arg("-o").arg(folder.join(LIBRARY));
        rustc.args([
            "--crate-name=answer",
            "--crate-type=cdylib",
            "--edition=2024",
            "--color=never",
            "-Awarnings",
            "-Cpanic=abort",
            "-Cstrip=debuginfo",
        ]);
        rustc.arg(joined("--remap-path-prefix=", folder, "="));
        rustc.arg(joined("-Ldependency=", &self.home.join("target/debug/deps"), ""));
        for (name, path) in &self.crates {
            rustc.arg(joined(&format!("--extern={name}="), path, ""));
        }
        let output = output_of(&mut rustc)?;
        let errors = String::from_utf8_lossy(&output.stderr);
        let mut lines: Vec<&str> =
            errors.lines().take_while(|line| !line.starts_with("error: aborting")).take(MAX_ERROR_LINES).collect();
        if lines.iter().any(|line| line.contains("--> harness.rs")) {
            lines.insert(0, "The check cannot call your code. Keep the names and signatures that the starter has.");
        }
        Ok((!output.status.success()).then(|| lines.join("\n")))
    }
}

fn joined(before: &str, path: &Path, after: &str) -> std::ffi::OsString {
    [before.as_ref(), path.as_os_str(), after.as_ref()].into_iter().collect()
}
