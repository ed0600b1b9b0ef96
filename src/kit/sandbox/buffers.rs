//! The targets that last from frame to frame.

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;

use crate::kit::draw::{Cached, mip_levels};
use crate::kit::foreign::{Filter, Medium};
use crate::kit::gl::{Framebuffer, Gl, Texture};
use crate::kit::media::TabKind;
use crate::kit::media::limits::MAX_BUFFERS;
use crate::kit::shader::{BUFFERS, Library};
use crate::kit::{Frame, Moment};

/// Buffer A to D, then the image.
const PLACES: usize = MAX_BUFFERS + 1;

#[derive(Default)]
pub struct Buffers {
    pairs: [Cached<Option<Form>, Option<Pair>>; PLACES],
}

#[derive(Clone, Copy, PartialEq)]
struct Form {
    size: IVec2,
    format: u32,
    levels: i32,
}

/// A pass cannot read what it draws to, so it reads a copy of the frame before.
struct Pair {
    framebuffer: Framebuffer,
    now: Texture,
    before: Texture,
    form: Form,
}

fn place(tab: TabKind) -> usize {
    if let TabKind::Buffer(index) = tab { index } else { MAX_BUFFERS }
}

impl Buffers {
    /// Starts a frame: makes the targets, and keeps what the last frame left in them.
    pub fn advance(&mut self, gl: &Gl, frame: &Frame) -> Result<()> {
        for (place, pair) in self.pairs.iter_mut().enumerate() {
            let form = Form::wanted(frame.setup.library, place, frame.size);
            let name = BUFFERS.get(place).map_or("image", |spec| spec.name);
            if let Some(pair) = pair.get(form, || form.map(|form| Pair::new(gl, name, form)).transpose())? {
                pair.advance(gl, frame.moment());
            }
        }
        Ok(())
    }

    /// The image has none unless a later frame builds on it.
    pub fn framebuffer(&self, tab: TabKind) -> Option<glow::Framebuffer> {
        Some(self.pair(tab)?.framebuffer.handle())
    }

    /// Is due once its pass is drawn.
    pub fn update_mipmaps(&self, gl: &Gl, tab: TabKind) {
        self.pair(tab).into_iter().for_each(|pair| pair.update_mipmaps(gl, &pair.now));
    }

    /// A pass sees this frame of those that ran before it, and the last frame of itself and the others.
    pub(super) fn seen_by(&self, reader: TabKind, tab: TabKind) -> Option<&Texture> {
        self.pair(tab).map(|pair| if place(tab) < place(reader) { &pair.now } else { &pair.before })
    }

    fn pair(&self, tab: TabKind) -> Option<&Pair> {
        self.pairs[place(tab)].last()?.as_ref()
    }
}

impl Form {
    fn wanted(library: &Library, place: usize, size: IVec2) -> Option<Self> {
        let medium = if place < MAX_BUFFERS { Medium::Buffer(place) } else { Medium::LastFrame };
        let readers: Vec<_> = library.samplers().iter().filter(|it| it.channel.medium == medium).collect();
        let has_pass = library.toy().buffers.get(place).is_some_and(Option::is_some);
        // Shaders that find the last frame under a name such as `backbuffer` count on its being clamped.
        let is_screen = place == MAX_BUFFERS && readers.iter().all(|it| !it.name.starts_with("iChannel"));
        let is_kept = place == MAX_BUFFERS && library.keeps_discarded_pixels();
        (has_pass || is_kept || !readers.is_empty()).then(|| Self {
            size,
            format: if is_screen { glow::RGBA8 } else { glow::RGBA32F },
            levels: if readers.iter().any(|it| it.channel.filter == Filter::Mipmap) { mip_levels(size) } else { 1 },
        })
    }
}

impl Pair {
    fn new(gl: &Gl, name: &str, form: Form) -> Result<Self> {
        let texture = |name: &str| Texture::empty_2d(gl, name, form.format, form.size, form.levels);
        let (now, before) = (texture(name)?, texture(&format!("{name}-before"))?);
        let framebuffer = Framebuffer::with(gl, name, &[(glow::COLOR_ATTACHMENT0, &now)])?;
        let pair = Self { framebuffer, now, before, form };
        pair.clear(gl);
        Ok(pair)
    }

    fn advance(&self, gl: &Gl, moment: Moment) {
        match moment.frame {
            0 => self.clear(gl),
            _ if moment.is_new => self.now.copy_to(&self.before),
            // A pixel that is discarded keeps what it had.
            _ => self.before.copy_to(&self.now),
        }
        self.update_mipmaps(gl, &self.before);
    }

    fn clear(&self, gl: &Gl) {
        for texture in [&self.now, &self.before] {
            unsafe { gl.clear_tex_image(texture.handle(), 0, glow::RGBA, glow::FLOAT, &[0; 16]) };
        }
    }

    fn update_mipmaps(&self, gl: &Gl, texture: &Texture) {
        if self.form.levels > 1 {
            unsafe { gl.generate_texture_mipmap(texture.handle()) };
        }
    }
}
