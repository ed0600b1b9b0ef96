//! Typed arrays in a buffer, checked once and then read in place.

use anyhow::{Context, Result, bail, ensure};
use gltf::json::accessor::{ComponentType, GenericComponentType, IndexComponentType};
use gltf::json::validation::Checked::Valid;
use gltf::json::validation::USize64;
use gltf::json::{self, Index};

use super::buffers::Buffers;
use super::get;
use crate::kit::media::limits::MAX_VERTICES;

/// Elements of `N` components each.
pub(super) struct Accessor<'a, const N: usize> {
    pub count: usize,
    component: ComponentType,
    normalized: bool,
    /// Without these, every element is zero.
    dense: Option<Elements<'a>>,
    sparse: Option<Sparse<'a>>,
}

/// Values that replace the elements at some rising indices.
struct Sparse<'a> {
    indices: Vec<u32>,
    values: Elements<'a>,
}

impl<'a, const N: usize> Accessor<'a, N> {
    pub fn new(buffers: &'a Buffers, index: Index<json::Accessor>) -> Result<Self> {
        Self::with_at_most(N, buffers, index)
    }

    /// One that goes with others, and must have their `count`.
    pub fn optional(buffers: &'a Buffers, index: Option<Index<json::Accessor>>, count: usize) -> Result<Option<Self>> {
        let accessor = index.map(|index| Self::new(buffers, index)).transpose()?;
        ensure!(accessor.as_ref().is_none_or(|it| it.count == count), "its attributes differ in length");
        Ok(accessor)
    }

    /// Elements may have up to `widest` components, of which the first `N` are read.
    pub fn with_at_most(widest: usize, buffers: &'a Buffers, index: Index<json::Accessor>) -> Result<Self> {
        Self::check(buffers, get(buffers.root, index, "accessor")?, widest).with_context(|| format!("accessor {index}"))
    }

    fn check(buffers: &'a Buffers, json: &json::Accessor, widest: usize) -> Result<Self> {
        let (Valid(GenericComponentType(component)), Valid(shape)) = (json.component_type, json.type_) else {
            bail!("its type is unknown");
        };
        let width = shape.multiplicity();
        ensure!((N..=widest).contains(&width), "it has {width} components where {N} are needed");
        ensure!(json.count.0 <= MAX_VERTICES as u64, "it has more than the limit of {MAX_VERTICES} elements");
        let count = json.count.0 as usize;
        let size = width * component.size();

        let dense = json.buffer_view.map(|view| {
            let stride = get(buffers.root, view, "buffer view")?.byte_stride.map(|stride| stride.0);
            Elements::new(buffers.view(view)?, json.byte_offset.unwrap_or_default(), count, size, stride)
        });
        let sparse =
            json.sparse.as_ref().map(|json::accessor::sparse::Sparse { count: replaced, indices, values, .. }| {
                ensure!(replaced.0 <= json.count.0, "it replaces more elements than it has");
                let count = replaced.0 as usize;
                let Valid(IndexComponentType(kind)) = indices.component_type else {
                    bail!("its index type is unknown")
                };
                let indices =
                    Elements::new(buffers.view(indices.buffer_view)?, indices.byte_offset, count, kind.size(), None)?;
                Ok(Sparse {
                    indices: (0..count).map(|index| unsigned(indices.at(index))).collect(),
                    values: Elements::new(buffers.view(values.buffer_view)?, values.byte_offset, count, size, None)?,
                })
            });
        let (dense, sparse) = (dense.transpose()?, sparse.transpose()?);
        Ok(Accessor { count, component, normalized: json.normalized, dense, sparse })
    }

    /// `index` is below `count`.
    pub fn floats(&self, index: usize) -> [f32; N] {
        let Some(bytes) = self.element(index) else { return [0.0; N] };
        let size = self.component.size();
        std::array::from_fn(|component| {
            let bits = unsigned(&bytes[component * size..][..size]);
            let (value, largest) = match self.component {
                ComponentType::F32 => return f32::from_bits(bits),
                ComponentType::I8 => (f32::from(bits as i8), 127.0),
                ComponentType::U8 => (bits as f32, 255.0),
                ComponentType::I16 => (f32::from(bits as i16), 32767.0),
                ComponentType::U16 => (bits as f32, 65535.0),
                ComponentType::U32 => (bits as f32, u32::MAX as f32),
            };
            if self.normalized { (value / largest).max(-1.0) } else { value }
        })
    }

    fn element(&self, index: usize) -> Option<&[u8]> {
        if let Some(sparse) = &self.sparse
            && let Ok(found) = sparse.indices.binary_search(&(index as u32))
        {
            return Some(sparse.values.at(found));
        }
        self.dense.as_ref().map(|dense| dense.at(index))
    }
}

impl Accessor<'_, 1> {
    pub fn integers(&self) -> Result<Vec<u32>> {
        ensure!(self.component != ComponentType::F32, "its indices are not integers");
        Ok((0..self.count).map(|index| self.element(index).map_or(0, unsigned)).collect())
    }
}

struct Elements<'a> {
    bytes: &'a [u8],
    size: usize,
    stride: usize,
}

impl<'a> Elements<'a> {
    fn new(view: &'a [u8], offset: USize64, count: usize, size: usize, stride: Option<usize>) -> Result<Self> {
        let stride = stride.filter(|&stride| stride != 0).unwrap_or(size);
        ensure!(stride >= size, "its elements overlap");
        let length = count.checked_sub(1).map_or(0, |last| last.saturating_mul(stride).saturating_add(size));
        let bytes = usize::try_from(offset.0).ok().and_then(|offset| view.get(offset..)?.get(..length));
        Ok(Elements { bytes: bytes.context("it reaches past the end of its buffer view")?, size, stride })
    }

    fn at(&self, index: usize) -> &'a [u8] {
        &self.bytes[index * self.stride..][..self.size]
    }
}

/// A little-endian number of up to four bytes.
fn unsigned(bytes: &[u8]) -> u32 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u32::from(byte))
}
