//! The bytes behind a glTF: the GLB's own chunk, `data:` URIs and files beside it.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use gltf::json::buffer::View;
use gltf::json::{Index, Root};
use percent_encoding::percent_decode_str;

use super::get;
use crate::kit::media::limits::MAX_MODEL_BYTES;
use crate::kit::media::model::linked;
use crate::kit::media::read_limited;

pub(super) struct Buffers<'a> {
    pub root: &'a Root,
    folder: Option<&'a Path>,
    contents: Vec<Cow<'a, [u8]>>,
}

impl<'a> Buffers<'a> {
    pub fn read(root: &'a Root, glb_chunk: Option<&'a [u8]>, folder: Option<&'a Path>) -> Result<Buffers<'a>> {
        let mut buffers = Buffers { root, folder, contents: Vec::new() };
        let mut bytes_left = MAX_MODEL_BYTES;
        for (index, buffer) in root.buffers.iter().enumerate() {
            let bytes: Cow<[u8]> = match buffer.uri.as_deref() {
                // A buffer with no data is an error only if something reads it.
                None => glb_chunk.filter(|_| index == 0).unwrap_or_default().into(),
                Some(uri) if is_embedded(uri) => decode_embedded(uri)?.into(),
                Some(uri) => {
                    let bytes = read_limited(&buffers.find(uri)?, bytes_left)?;
                    ensure!(bytes.len() as u64 >= buffer.byte_length.0, "{uri} is cut short");
                    bytes_left -= bytes.len() as u64;
                    bytes.into()
                }
            };
            buffers.contents.push(bytes);
        }
        Ok(buffers)
    }

    pub fn view(&self, index: Index<View>) -> Result<&[u8]> {
        let view = get(self.root, index, "buffer view")?;
        let bytes = || {
            let start = usize::try_from(view.byte_offset.unwrap_or_default().0).ok()?;
            self.contents.get(view.buffer.value())?.get(start..)?.get(..usize::try_from(view.byte_length.0).ok()?)
        };
        bytes().with_context(|| format!("buffer view {index} reaches past the end of its buffer"))
    }

    /// Names should be percent-encoded, but some programs write them as they are.
    pub fn find(&self, uri: &str) -> Result<PathBuf> {
        let folder = self.folder.with_context(|| format!("it needs the separate file {uri}"))?;
        linked::find(folder, &percent_decode_str(uri).decode_utf8_lossy())
            .or_else(|cause| linked::find(folder, uri).map_err(|_| cause))
    }
}

pub(super) fn is_embedded(uri: &str) -> bool {
    uri.starts_with("data:")
}

pub(super) fn decode_embedded(uri: &str) -> Result<Vec<u8>> {
    let (_, encoded) = uri.split_once(";base64,").context("embedded data is not in base64")?;
    STANDARD_NO_PAD.decode(encoded.trim_end_matches('=')).context("embedded data is damaged")
}
