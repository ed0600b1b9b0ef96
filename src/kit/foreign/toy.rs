//! The passes of a shader that a learner brings, and what each one's channels read.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::channel::{Channel, ChannelWish, Medium, SamplerKind, Texels};
use super::names::{channel_number, stem};
use crate::kit::Origin;
use crate::kit::media::TabKind;
use crate::kit::media::limits::MAX_BUFFERS;

/// `--shader`, `--vertex` and `--channel`.
#[derive(Clone, Copy, Default)]
pub struct Brought<'a> {
    pub shader: Option<&'a Path>,
    pub vertex: Option<&'a Path>,
    pub channels: &'a [ChannelWish],
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Toy {
    /// Goes in front of every pass.
    pub common: Option<Origin>,
    /// They run in this order, before the image.
    pub buffers: [Option<Pass>; MAX_BUFFERS],
    pub image: Pass,
    pub notices: Vec<String>,
    /// The numbers that `--channel` has named.
    pub wished: Vec<u32>,
    /// The files that the channels read, as they were when this was read.
    pub images: BTreeMap<PathBuf, Stamp>,
}

/// Changes when a file is saved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pass {
    /// `None` is the lesson's own shader.
    pub origin: Option<Origin>,
    /// glslViewer keeps its passes in one file, each under a macro such as `BUFFER_0`.
    pub define: Option<String>,
    pub channels: BTreeMap<u32, Channel>,
}

pub struct Fault {
    pub origin: Origin,
    pub line: Option<usize>,
    pub message: String,
}

pub(super) type Read<T = ()> = Result<T, Box<Fault>>;

pub(super) fn fault(origin: &Origin, line: Option<usize>, message: impl std::fmt::Display) -> Box<Fault> {
    Box::new(Fault { origin: origin.clone(), line, message: format!("{message:#}") })
}

impl Pass {
    pub(super) fn of(origin: Origin) -> Self {
        Self { origin: Some(origin), ..Self::default() }
    }
}

impl Toy {
    /// In the order in which they run.
    pub fn passes(&self) -> impl Iterator<Item = (TabKind, &Pass)> {
        let buffers = self.buffers.iter().enumerate();
        let buffers = buffers.filter_map(|(index, pass)| Some((TabKind::Buffer(index), pass.as_ref()?)));
        buffers.chain([(TabKind::Image, &self.image)])
    }

    pub(super) fn passes_mut(&mut self) -> impl Iterator<Item = &mut Pass> {
        self.buffers.iter_mut().flatten().chain([&mut self.image])
    }

    /// What the sampler of that name and kind reads in `pass`.
    pub fn channel(&self, pass: &Pass, sampler: &str, kind: SamplerKind) -> Channel {
        let number = channel_number(sampler);
        let wired = number.and_then(|number| pass.channels.get(&number));
        if let Some(channel) = wired.filter(|channel| channel.medium.kind() == kind) {
            return channel.clone();
        }
        if kind == SamplerKind::Volume && wired.is_some_and(Channel::is_any_noise) {
            return Channel::new(Medium::Still(Texels::VolumeNoise));
        }
        let is_read = |(index, buffer): (usize, &Option<Pass>)| match buffer.as_ref().map(|it| &it.define) {
            Some(Some(define)) => stem(define) == stem(sampler),
            Some(None) => number == Some(index as u32),
            None => false,
        };
        let buffer = self.buffers.iter().enumerate().position(is_read).filter(|_| kind == SamplerKind::Flat);
        let medium = buffer.map_or_else(|| Medium::guessed(sampler, kind), Medium::Buffer);
        let is_meant =
            medium == Medium::LastFrame || medium == Medium::Keyboard || buffer.is_some() && number.is_none();
        let in_place_of = match wired {
            Some(other) => Some(format!("{}, which does not fit the sampler's type", other.medium)),
            None => (!is_meant).then(|| "what its author had there".to_owned()),
        };
        Channel { in_place_of, ..Channel::new(medium) }
    }

    pub(super) fn check(&self, medium: &Medium) -> Result<(), String> {
        match medium {
            Medium::Buffer(index) if self.buffers[*index].is_none() => Err(format!("the shader has no {medium}")),
            _ => match medium.files().iter().find(|path| !path.is_file()) {
                Some(path) => Err(format!("there is no file {}", path.display())),
                None => Ok(()),
            },
        }
    }

    pub(super) fn stamp_images(&mut self) {
        let media = self.passes().flat_map(|(_, pass)| pass.channels.values()).map(|channel| &channel.medium);
        let paths = media.flat_map(Medium::files);
        let stamp = |path: &PathBuf| {
            let metadata = path.metadata().ok()?;
            Some((path.clone(), Stamp { length: metadata.len(), modified: metadata.modified().ok() }))
        };
        self.images = paths.filter_map(stamp).collect();
    }

    pub(super) fn add_buffer(&mut self, pass: Pass) -> Result<usize, String> {
        let free = self.buffers.iter().position(Option::is_none);
        let index = free.ok_or_else(|| format!("a shader may have at most {MAX_BUFFERS} buffers"))?;
        self.buffers[index] = Some(pass);
        Ok(index)
    }
}
