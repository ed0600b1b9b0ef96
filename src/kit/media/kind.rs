//! Tells what a file holds.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::export::TabKind;
use super::file::{ends_in, folder_entries, read_head};
use super::text::borrow_text;
use super::{images, model};
use crate::kit::glsl::code_lines;

/// Of a file that is one pass of a shader.
pub const PASS_ENDINGS: [&str; 6] = ["glsl", "frag", "fs", "fsh", "txt", "shader"];

/// What a file dropped on the window is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Image,
    HdrImage,
    Model,
    Shader,
    VertexShader,
}

/// Whether a shader is JSON, as from Shadertoy. No GLSL starts with a bracket.
pub fn is_export(path: &Path) -> bool {
    read_head(path).is_ok_and(|head| borrow_text(&head).trim_start().starts_with(['{', '[']))
}

/// The files of a folder that are named as Shadertoy's tabs are, in the order of their names.
pub fn tab_files(folder: &Path) -> Result<Vec<(TabKind, PathBuf)>> {
    let mut paths = folder_entries(folder)?;
    paths.retain(|path| path.is_file() && (path.extension().is_none() || ends_in(path, &PASS_ENDINGS)));
    Ok(paths.into_iter().filter_map(|path| Some((TabKind::named(path.file_stem()?.to_str()?)?, path))).collect())
}

fn is_vertex_shader(head: &[u8], path: &Path) -> bool {
    // The head may end inside a comment.
    let code = code_lines(&format!("{}\n*/", borrow_text(head))).unwrap_or_default();
    code.iter().any(|line| line.contains("gl_Position")) && !ends_in(path, &["frag", "fs", "fsh"]) && !is_export(path)
}

impl FileKind {
    /// Goes by content first, because extensions lie. A format that cannot be read still gets its kind, so that
    /// loading it says how to export instead.
    pub fn of(path: &Path) -> Result<FileKind> {
        if path.is_dir() {
            let is_sky = tab_files(path).is_ok_and(|tabs| tabs.is_empty()) && images::holds_a_face(path);
            return Ok(if is_sky { FileKind::HdrImage } else { FileKind::Shader });
        }
        let head = read_head(path).with_context(|| format!("cannot read {}", path.display()))?;
        let is_shader = || {
            ends_in(path, &["vert", "tesc", "tese", "geom", "frag", "comp", "glsl", "vs", "fs", "fsh", "shader"])
                || borrow_text(&head).lines().any(|line| line.trim_start().starts_with("#version"))
                || ["mainImage", "gl_FragColor", "\"renderpass\""].iter().any(|word| borrow_text(&head).contains(word))
        };
        if let Some(is_hdr) = images::is_hdr(&head) {
            Ok(if is_hdr { FileKind::HdrImage } else { FileKind::Image })
        } else if is_shader() && is_vertex_shader(&head, path) {
            Ok(FileKind::VertexShader)
        } else if is_shader() {
            Ok(FileKind::Shader)
        } else if model::Format::of(&head, path).is_some() {
            Ok(FileKind::Model)
        } else {
            bail!("{} is not a picture, an environment, a model or a shader", path.display())
        }
    }
}
