//! `render --dump`: every named texture and buffer as a NumPy array.

use anyhow::{Context, Result};

use super::preview::Look;
use super::texels::{Data, Texels};
use super::textures::{NamedTexture, Slice, named_textures, read_buffer};
use crate::host::output::encode_png;
use crate::kit::gl::Gl;

/// Is given each file's name and contents.
type Save<'a> = dyn FnMut(&str, &[u8]) -> Result<()> + 'a;

pub fn dump(gl: &Gl, save: &mut Save) -> Result<()> {
    for texture in named_textures(gl) {
        for slice in slices(&texture) {
            let stem = file_stem(&texture.name, slice);
            let texels = texture.info.read(gl, slice).with_context(|| format!("cannot dump {stem}"))?;
            dump_texels(&texels, &stem, save)?;
        }
    }
    let listed = gl.listed();
    for buffer in listed.iter().filter(|listed| listed.namespace == glow::BUFFER) {
        let words = read_buffer(gl, glow::NativeBuffer(buffer.id));
        let mut npy = npy_header("<u4", &format!("({},)", words.len()));
        npy.extend(words.iter().flat_map(|word| word.to_le_bytes()));
        let name_is_taken = listed.iter().any(|other| other.namespace == glow::TEXTURE && other.name == buffer.name);
        let suffix = if name_is_taken { ".buffer" } else { "" };
        save(&format!("{}{suffix}.npy", buffer.name), &npy)?;
    }
    Ok(())
}

pub fn dump_texels(texels: &Texels, stem: &str, save: &mut Save) -> Result<()> {
    save(&format!("{stem}.npy"), &texels_to_npy(texels))?;
    save(&format!("{stem}.png"), &encode_png(&Look::default().paint(texels, u32::MAX))?)
}

fn slices(NamedTexture { info, .. }: &NamedTexture) -> Vec<Slice> {
    let mut slices = Vec::new();
    for level in 0..info.levels {
        for layer in 0..info.layers_at(level) {
            slices.push(Slice { level, layer, stencil: false });
            slices.extend((info.has_depth && info.has_stencil).then_some(Slice { level, layer, stencil: true }));
        }
    }
    slices
}

fn file_stem(name: &str, slice: Slice) -> String {
    let numbered = |part, number| if number > 0 { format!(".{part}{number}") } else { String::new() };
    let stencil = if slice.stencil { ".stencil" } else { "" };
    format!("{name}{}{}{stencil}", numbered("level", slice.level), numbered("layer", slice.layer))
}

fn texels_to_npy(texels: &Texels) -> Vec<u8> {
    let dtype = match texels.data {
        Data::Normalized(_) | Data::Stencil(_) => "|u1",
        Data::Float(_) => "<f4",
        Data::Unsigned(_) => "<u4",
        Data::Signed(_) => "<i4",
    };
    let size = texels.size();
    let mut npy = npy_header(dtype, &format!("({}, {}, {})", size.y, size.x, texels.channels()));
    let rows = texels.raw().chunks_exact(texels.raw().len() / size.y as usize);
    rows.rev().for_each(|row| npy.extend_from_slice(row));
    npy
}

/// Version 1.0: the magic, a length, and a Python dictionary padded so that the data starts on a multiple of 64.
fn npy_header(dtype: &str, shape: &str) -> Vec<u8> {
    let dictionary = format!("{{'descr': '{dtype}', 'fortran_order': False, 'shape': {shape}, }}");
    let width = (dictionary.len() + 11).next_multiple_of(64) - 11;
    let dictionary = format!("{dictionary:width$}\n");
    [b"\x93NUMPY\x01\x00", &(dictionary.len() as u16).to_le_bytes()[..], dictionary.as_bytes()].concat()
}
