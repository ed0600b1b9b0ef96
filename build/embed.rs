//! The table of course files that the binaries carry, so that they run with the source gone.
//!
//! Editing GLSL or notes must not make `cargo run` compile, so a development build embeds them from a snapshot that
//! Cargo does not watch, refreshed whenever a lesson's Rust changes. A release build watches everything.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

pub fn write_table(out: &Path, is_release: bool) -> io::Result<()> {
    // A script that names nothing to watch is run again for any change to the package, or another commit of it.
    let watch = |path: &str| {
        if !is_release {
            println!("cargo::rerun-if-changed={path}");
        }
    };
    watch("assets");
    watch("src/kit/files/released.txt");

    let mut files = Vec::new();
    for folder in ["assets", "chapters", "glsl"] {
        collect(Path::new(folder), &mut files)?;
    }
    let notes =
        files.iter().filter(|file| file.starts_with("chapters") && file.extension().is_some_and(|it| it == "md"));
    let linked = notes.map(|page| linked_files(page)).collect::<io::Result<Vec<_>>>()?;
    files.extend(linked.concat());
    files.sort();
    files.dedup();

    let mut table = String::from("&[\n");
    for file in files {
        let name = file.to_string_lossy().replace('\\', "/");
        let is_rust = name.ends_with(".rs");
        if is_rust {
            watch(&name);
        }
        // No absolute path goes into the table, since it outlives a move of the checkout.
        let (base, path) = if is_release || is_rust || name.starts_with("assets/") {
            ("CARGO_MANIFEST_DIR", format!("/{name}"))
        } else {
            write_if_changed(&out.join("snapshot").join(&file), &fs::read(&file)?)?;
            ("OUT_DIR", format!("/snapshot/{name}"))
        };
        let bytes = format!("include_bytes!(concat!(env!({base:?}), {path:?}))");
        writeln!(table, "EmbeddedFile {{ path: {name:?}, bytes: {bytes} }},").expect("a String");
    }
    write_if_changed(&out.join("embedded.rs"), (table + "]").as_bytes())
}

/// The files of the package that a page's `[text](target)` links lead to, such as the kit's Rust.
fn linked_files(page: &Path) -> io::Result<Vec<PathBuf>> {
    let resolve = |target: &str| {
        let mut path = page.parent()?.to_owned();
        for part in target.split([')', '#', ' ']).next()?.split('/') {
            match part {
                "" | "." => {}
                ".." => path.pop().then_some(())?,
                _ => path.push(part),
            }
        }
        (path.is_relative() && path.is_file()).then_some(path)
    };
    Ok(String::from_utf8_lossy(&fs::read(page)?).split("](").skip(1).filter_map(resolve).collect())
}

fn collect(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    if !folder.is_dir() {
        return Ok(());
    }
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let is_editor_litter = name.starts_with(['.', '#']) || name.ends_with('~');
        if entry.path().is_dir() {
            collect(&entry.path(), files)?;
        } else if entry.path().is_file() && !is_editor_litter {
            files.push(entry.path());
        }
    }
    Ok(())
}

fn write_if_changed(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    fs::create_dir_all(path.parent().expect("inside OUT_DIR"))?;
    fs::write(path, bytes)
}
