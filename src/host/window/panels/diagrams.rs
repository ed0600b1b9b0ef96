//! The notes' diagrams: as wide as the panel, and over the whole window after a click.

use std::rc::Rc;

use anyhow::Result;
use glam::{UVec2, Vec2};
use imgui::{Condition, MouseButton, MouseCursor, StyleColor, WindowFlags};

use crate::host::window::gui::{Ui, mark, texture_id, theme};
use crate::kit::gl::{Gl, Texture};
use crate::kit::media::Image;

const MAX_SIDE: u32 = 4096;
/// At scale factor 1. Beyond this a diagram only blurs.
const MAX_ENLARGEMENT: f32 = 1.5;

#[derive(Default)]
pub struct Diagrams {
    decoded: Vec<Decoded>,
    enlarged: Option<Rc<Diagram>>,
}

/// Kept for as long as the notes hold the file.
struct Decoded {
    file: Rc<[u8]>,
    diagram: Result<Rc<Diagram>>,
}

struct Diagram {
    texture: Texture,
    size: Vec2,
}

impl Diagram {
    fn new(gl: &Gl, file: &[u8], name: &str) -> Result<Self> {
        let image = Image::decode(file, name, MAX_SIDE)?.value;
        let texture = Texture::for_surface(gl, "diagram", &image, glow::SRGB8_ALPHA8)?;
        texture.set_wrap(glow::CLAMP_TO_EDGE);
        // Blending in a smaller level would blur the lettering.
        texture.set_filter(glow::LINEAR_MIPMAP_NEAREST, glow::LINEAR);
        Ok(Self { texture, size: image.size.as_vec2() })
    }

    fn draw(&self, ui: Ui, size: Vec2) {
        let id = texture_id(&self.texture);
        // The texture has its bottom row first.
        imgui::Image::new(id, size.to_array()).uv0([0.0, 1.0]).uv1([1.0, 0.0]).build(&ui);
    }
}

/// Of a PNG.
fn stated_size(file: &[u8]) -> Option<Vec2> {
    let size = png::Decoder::new(std::io::Cursor::new(file)).read_header_info().ok()?.size();
    Some(UVec2::from(size).as_vec2())
}

fn shown_size(ui: Ui, size: Vec2) -> Vec2 {
    let width = ui.content_region_avail()[0].min(size.x * ui.scale).max(1.0);
    (size * width / size.x).round()
}

impl Diagrams {
    pub fn draw(&mut self, ui: Ui, gl: &Gl, file: &Rc<[u8]>, name: &str, caption: &str) {
        let known = self.decoded.iter().position(|other| Rc::ptr_eq(&other.file, file));
        // Decoding takes some milliseconds, which a demo's first picture should not wait for in vain.
        let room = known.is_none().then(|| stated_size(file)).flatten().map(|size| shown_size(ui, size).to_array());
        if let Some(room) = room.filter(|&room| !ui.is_cursor_rect_visible(room)) {
            return ui.dummy(room);
        }
        let index = known.unwrap_or_else(|| {
            self.decoded.retain(|other| Rc::strong_count(&other.file) > 1);
            self.decoded.push(Decoded { file: file.clone(), diagram: Diagram::new(gl, file, name).map(Rc::new) });
            self.decoded.len() - 1
        });
        let diagram = match &self.decoded[index].diagram {
            Ok(diagram) => diagram,
            Err(error) => return ui.wrapped(theme::ERROR, format!("{error:#}")),
        };
        diagram.draw(ui, shown_size(ui, diagram.size));
        mark(&ui, format_args!("diagram {name}"));
        if ui.is_item_hovered() {
            ui.set_mouse_cursor(Some(MouseCursor::Hand));
            ui.help(format!("{caption}\nClick to enlarge."));
        }
        if ui.is_item_clicked() {
            self.enlarged = Some(diagram.clone());
        }
    }

    /// Comes before the notes in a frame, so that the click that enlarges a diagram does not also close it.
    pub fn draw_enlarged(&mut self, ui: Ui) {
        let Some(diagram) = self.enlarged.clone() else { return };
        let room = Vec2::from(ui.io().display_size);
        let _shade = ui.push_style_color(StyleColor::WindowBg, [0.0, 0.0, 0.0, 0.8]);
        let window = ui.window("enlarged").flags(WindowFlags::NO_DECORATION | WindowFlags::NO_MOVE).focused(true);
        let Some(_window) =
            window.position([0.0; 2], Condition::Always).size(room.to_array(), Condition::Always).begin()
        else {
            return;
        };
        if ui.is_mouse_clicked(MouseButton::Left) || ui.is_key_pressed(imgui::Key::Escape) {
            return self.enlarged = None;
        }
        let size = (diagram.size * (0.96 * room / diagram.size).min_element().min(MAX_ENLARGEMENT * ui.scale)).round();
        ui.set_cursor_pos(((room - size) / 2.0).round().to_array());
        diagram.draw(ui, size);
        mark(&ui, "enlarged diagram");
    }
}
