//! Obeys `#iChannel` directives.

use super::channel::{Channel, Filter, Medium, SamplerKind, Texels};
use super::directives::Directive;
use super::toy::{Pass, Read, Toy, fault};
use super::{faces, site};
use crate::kit::glsl::code_lines;
use crate::kit::media::limits::MAX_CHANNELS;
use crate::kit::media::{PASS_ENDINGS, TabKind, ends_in};
use crate::kit::{Files, Origin};

const SOUND_ENDINGS: [&str; 4] = ["mp3", "ogg", "wav", "flac"];
const VIDEO_ENDINGS: [&str; 4] = ["mp4", "webm", "ogv", "mov"];

impl Toy {
    fn pass_mut(&mut self, kind: TabKind) -> &mut Pass {
        match kind {
            TabKind::Buffer(index) => self.buffers[index].get_or_insert_default(),
            _ => &mut self.image,
        }
    }

    /// Those of Common count for every pass. A file that cannot be read is reported when it is compiled.
    /// Returns the buffers that it has added, each after those that it reads.
    pub(super) fn obey_directives(&mut self, files: &Files, kind: TabKind) -> Read<Vec<usize>> {
        let mut order = Vec::new();
        for origin in self.common.clone().into_iter().chain(self.pass_mut(kind).origin.clone()) {
            let text = files.read_text(&origin).unwrap_or_default();
            let code = code_lines(&text).unwrap_or_default();
            // The line as it was written, since `file://` looks like a comment.
            let lines = (1..).zip(text.lines()).zip(&code).filter(|(_, code)| Directive::read(code).is_some());
            let mut found: Vec<_> = lines.filter_map(|((at, line), _)| Some((at, Directive::read(line)?))).collect();
            found.sort_by_key(|(_, it)| matches!(it, Directive::Channel { setting: Some(_), .. }));
            for (line, directive) in found {
                let Directive::Channel { number, setting, value } = directive else { continue };
                let blame = |cause: String| fault(&origin, Some(line), cause);
                let number = number.parse().ok().filter(|&number| number < MAX_CHANNELS);
                let number = number.ok_or_else(|| blame(format!("channels run from 0 to {}", MAX_CHANNELS - 1)))?;
                if let Some(setting) = setting {
                    let unwired = self.channel(&Pass::default(), &format!("iChannel{number}"), SamplerKind::Flat);
                    let channel = self.pass_mut(kind).channels.entry(number).or_insert(unwired);
                    apply(channel, setting, value)
                        .ok_or_else(|| blame(format!("there is no {setting} \"{value}\"")))?;
                    continue;
                }
                let known = self.buffers.iter().flatten().count();
                let channel = self.wire(kind, &origin, value).map_err(blame)?;
                let added = self.buffers.iter().flatten().count() > known;
                if let (Medium::Buffer(index), true) = (&channel.medium, added) {
                    order.extend(self.obey_directives(files, TabKind::Buffer(*index))?);
                    order.push(*index);
                }
                self.pass_mut(kind).channels.insert(number, channel);
            }
        }
        Ok(order)
    }

    fn wire(&mut self, kind: TabKind, origin: &Origin, value: &str) -> Result<Channel, String> {
        let name = ["file://", "buf://", "glsl://"].iter().find_map(|it| value.strip_prefix(it)).unwrap_or(value);
        let target = origin.sibling(&name.replace('\\', "/"));
        let Origin::Disk(path) = &target else { return Err(format!("there is no file {name}")) };
        let is_target = |pass: &Pass| matches!(&pass.origin, Some(Origin::Disk(it)) if it == path || dunce::canonicalize(it).is_ok_and(|it| it == *path));
        let reader = self.passes().find(|(_, pass)| is_target(pass)).map(|(kind, _)| kind);
        let medium = match (name == "self").then_some(kind).or(reader) {
            Some(TabKind::Buffer(index)) => Medium::Buffer(index),
            Some(_) => Medium::LastFrame,
            None if name.is_empty() => return Err("write it as #iChannel0 \"file://picture.png\"".to_owned()),
            None if ends_in(path, &SOUND_ENDINGS) => return Ok(Channel::stand_in(Texels::Silence, "audio")),
            None if ends_in(path, &VIDEO_ENDINGS) => return Ok(Channel::stand_in(Texels::Picture, "a video")),
            None if name.contains("://") && name.contains("{}") => {
                return Ok(Channel::stand_in(Texels::Sky, "a cube map on the web"));
            }
            None if name.contains("://") => {
                return Ok(Channel::stand_in(site::texture_like(name).unwrap_or(Texels::Picture), "a file on the web"));
            }
            None if name.contains("{}") => Medium::Still(Texels::Faces(faces::find(path)?)),
            None if ends_in(path, &PASS_ENDINGS) && path.is_file() => {
                Medium::Buffer(self.add_buffer(Pass::of(target.clone()))?)
            }
            None => Medium::named(name).unwrap_or(Medium::Still(Texels::File(path.clone()))),
        };
        self.check(&medium).map(|()| Channel::new(medium))
    }
}

fn apply(channel: &mut Channel, setting: &str, value: &str) -> Option<()> {
    match (setting, value) {
        ("MinFilter", _) => return channel.set_filter(value),
        ("MagFilter", "Nearest") => channel.magnify = Some(Filter::Nearest),
        ("MagFilter", "Linear") => channel.magnify = Some(Filter::Linear),
        ("WrapMode", _) => return channel.set_wrap(value),
        ("Flip", "true" | "false") => channel.is_upright = value == "true",
        ("Type", "CubeMap") if channel.medium.kind() != SamplerKind::Cube => {
            *channel = Channel::stand_in(Texels::Sky, "a cube map");
        }
        ("Type", "CubeMap" | "Texture2D") => {}
        _ => return None,
    }
    Some(())
}
