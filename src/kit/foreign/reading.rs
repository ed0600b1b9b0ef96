//! Finds the passes in an export, a folder of tabs, or one file.

use std::path::Path;

use super::channel::{Channel, ChannelWish, Medium, Texels};
use super::site;
use super::toy::{Brought, Pass, Read, Toy, fault};
use crate::kit::glsl::words;
use crate::kit::media::{Export, TabKind, is_export, tab_files};
use crate::kit::{Files, Origin};

impl Toy {
    /// `lessons_own` is blamed for a wrong `--channel` if no shader was brought.
    pub fn read(files: &Files, brought: Brought, lessons_own: &Origin) -> Read<Self> {
        let mut toy = Self::default();
        match brought.shader {
            Some(path) if path.is_dir() => toy.read_folder(files, path)?,
            Some(path) if is_export(path) => toy.read_export(path)?,
            Some(path) => toy.read_file(files, path)?,
            None => {}
        }
        let whole = brought.shader.map_or(lessons_own.clone(), |path| Origin::Disk(path.to_owned()));
        for wish in brought.channels {
            toy.check(&wish.medium).map_err(|cause| fault(&whole, None, format!("--channel {wish}: {cause}")))?;
            toy.passes_mut().for_each(|pass| grant(wish, pass));
        }
        toy.wished = brought.channels.iter().map(|wish| wish.number).collect();
        toy.stamp_images();
        Ok(toy)
    }

    fn place(&mut self, kind: TabKind, pass: Pass) {
        match kind {
            TabKind::Image => self.image = pass,
            TabKind::Common => self.common = pass.origin,
            TabKind::Buffer(index) => self.buffers[index] = Some(pass),
            TabKind::Sound => self.notices.push("Shadertoy's sound pass is not played".to_owned()),
            TabKind::Cube => self.notices.push("Shadertoy's cube-map pass, Cube A, is not run".to_owned()),
        }
    }

    fn read_export(&mut self, path: &Path) -> Read {
        let whole = Origin::Disk(path.to_owned());
        let export = Export::load(path).map_err(|error| fault(&whole, None, error))?;
        self.notices = export.notices;
        let has = |kind| export.value.tabs.iter().any(|tab| tab.kind == kind);
        for tab in &export.value.tabs {
            let origin = Origin::Tab { file: path.to_owned(), name: tab.kind.name() };
            let mut pass = Pass::of(origin.clone());
            if matches!(tab.kind, TabKind::Image | TabKind::Buffer(_)) {
                // On the site, a channel with nothing in it reads black.
                pass.channels.extend((0..4).map(|number| (number, Channel::new(Medium::Still(Texels::BLACK)))));
                for input in &tab.inputs {
                    let refusal = "it reads Cube A, and Shadertoy's cube-map passes do not run here";
                    let channel = match input.drawn_by {
                        Some(TabKind::Cube) if !has(TabKind::Cube) => Channel::stand_in(Texels::Sky, "an empty Cube A"),
                        Some(writer) if !has(writer) => continue,
                        _ => site::channel_for(input).ok_or_else(|| fault(&origin, None, refusal))?,
                    };
                    pass.channels.insert(input.channel, channel);
                }
            }
            self.place(tab.kind, pass);
        }
        match self.image.origin {
            None if has(TabKind::Sound) => Err(fault(&whole, None, "it has a Shadertoy sound pass, and no Image")),
            None => Err(fault(&whole, None, "it has no Image tab")),
            Some(_) => Ok(()),
        }
    }

    fn read_folder(&mut self, files: &Files, folder: &Path) -> Read {
        let whole = Origin::Disk(folder.to_owned());
        let mut seen = Vec::new();
        for (kind, path) in tab_files(folder).map_err(|error| fault(&whole, None, error))? {
            if seen.contains(&kind) {
                return Err(fault(&Origin::Disk(path), None, format!("the folder has two files for {}", kind.name())));
            }
            seen.push(kind);
            self.place(kind, Pass::of(Origin::Disk(dunce::canonicalize(&path).unwrap_or(path))));
        }
        if self.image.origin.is_none() {
            let advice =
                "a folder of tabs needs image.glsl, and may have common.glsl and buffer-a.glsl to buffer-d.glsl";
            return Err(fault(&whole, None, advice));
        }
        let kinds: Vec<TabKind> = self.passes().map(|(kind, _)| kind).collect();
        kinds.into_iter().try_for_each(|kind| self.obey_directives(files, kind).map(drop))
    }

    fn read_file(&mut self, files: &Files, path: &Path) -> Read {
        let origin = Origin::Disk(path.to_owned());
        self.image = Pass::of(origin.clone());
        let order = self.obey_directives(files, TabKind::Image)?;
        let mut found = std::mem::take(&mut self.buffers);
        self.buffers.iter_mut().zip(&order).for_each(|(buffer, &index)| *buffer = found[index].take());
        for channel in self.passes_mut().flat_map(|pass| pass.channels.values_mut()) {
            if let Medium::Buffer(index) = &mut channel.medium {
                *index = order.iter().position(|it| it == index).unwrap_or(*index);
            }
        }

        let text = files.read_text(&origin).unwrap_or_default();
        let macros = ["BUFFER", "DOUBLE_BUFFER"].into_iter().flat_map(|name| (0..8).map(move |n| (name, n)));
        for (name, number) in macros {
            let (define, sampler) = (format!("{name}_{number}"), format!("u_{}{number}", name.replace('_', "")));
            let has = |word: &str| words(&text).any(|other| other.eq_ignore_ascii_case(word));
            if text.contains(&define) && has(&define) && has(&sampler) {
                let pass = Pass { define: Some(define), ..self.image.clone() };
                self.add_buffer(pass).map_err(|cause| fault(&origin, None, cause))?;
            }
        }
        Ok(())
    }
}

/// A wish takes the place of a picture or a stand-in, but does not cut the wires between passes.
fn grant(wish: &ChannelWish, pass: &mut Pass) {
    let mut granted = Channel::new(wish.medium.clone());
    match pass.channels.get(&wish.number) {
        Some(Channel { medium: Medium::Buffer(_) | Medium::LastFrame, in_place_of: None, .. }) => return,
        Some(old) if old.medium != Medium::Still(Texels::BLACK) => {
            granted = Channel { medium: granted.medium, in_place_of: None, ..old.clone() };
        }
        _ => {}
    }
    pass.channels.insert(wish.number, granted);
}
