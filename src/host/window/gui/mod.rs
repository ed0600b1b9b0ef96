//! imgui: its context, fonts and renderer. It works in physical pixels, and the style is scaled instead, so that text
//! stays sharp and a pixel of the panels is a pixel of the picture at any scale factor.

mod clipboard;
mod fonts;
mod image;
mod marks;
pub mod theme;

use std::borrow::Cow;
use std::ffi::CString;
use std::ops::Deref;
use std::time::Duration;

use anyhow::{Result, anyhow};
use glutin::display::GlDisplay;
use imgui_glow_renderer::{AutoRenderer, glow as renderers_glow};
use imgui_winit_support::{HiDpiMode, WinitPlatform};
use winit::event::{Event, MouseScrollDelta, TouchPhase, WindowEvent};
use winit::keyboard::{Key, ModifiersState, NamedKey};
use winit::window::{Window, WindowId};

pub use self::image::GuiImage;
use super::surface::Surface;
use crate::kit::gl::{Gl, Texture};
use clipboard::Clipboard;
use fonts::{Alphabet, Fonts, upload_atlas};
pub use marks::{mark, mark_area, replace_marks};

/// A touchpad tells how far the fingers moved. This far, at scale factor 1, counts as one notch of a wheel.
const PIXELS_PER_NOTCH: f64 = 60.0;

pub struct Gui {
    clipboard: Clipboard,
    renderer: AutoRenderer,
    context: imgui::Context,
    platform: WinitPlatform,
    unscaled_style: imgui::Style,
    alphabet: Alphabet,
    fonts: Fonts,
    _atlas: Texture,
    scale: f32,
    pub modifiers: ModifiersState,
}

/// An `imgui::Ui`, with the fonts and the scale factor.
#[derive(Clone, Copy)]
pub struct Ui<'a> {
    ui: &'a imgui::Ui,
    pub fonts: Fonts,
    pub scale: f32,
}

impl Deref for Ui<'_> {
    type Target = imgui::Ui;

    fn deref(&self) -> &imgui::Ui {
        self.ui
    }
}

impl Ui<'_> {
    pub fn wrapped(&self, color: theme::Color, text: impl AsRef<str>) {
        let (_color, _wrap) = (self.push_style_color(imgui::StyleColor::Text, color), self.push_text_wrap_pos());
        self.text(text);
    }

    pub fn hint(&self, text: impl AsRef<str>) {
        self.wrapped(theme::DIM, text);
    }

    pub fn code(&self, color: theme::Color, text: impl AsRef<str>) {
        let _font = self.push_font(self.fonts.mono);
        self.wrapped(color, text);
    }

    pub fn heading(&self, text: impl AsRef<str>) {
        self.spacing();
        let _font = self.push_font(self.fonts.bold);
        self.wrapped(theme::TEXT, text);
    }

    pub fn shortened(&self, text: &str, width: f32) -> String {
        let mut text: String = text.chars().take(400).collect();
        while self.calc_text_size(&text)[0] > width && text.chars().count() > 2 {
            text.truncate(text.trim_end_matches('…').len());
            text.pop();
            text.push('…');
        }
        text
    }

    /// For the last widget.
    pub fn help(&self, text: impl AsRef<str>) {
        if self.is_item_hovered() && !self.is_item_active() {
            self.tooltip(|| {
                let _font = self.push_font(self.fonts.regular);
                let _wrap = self.push_text_wrap_pos_with_pos(340.0 * self.scale);
                self.text(text);
            });
        }
    }

    /// A button that the window's tests can find by its label.
    pub fn marked_button(&self, label: &str) -> bool {
        let clicked = self.button(label);
        mark(self, label);
        clicked
    }

    /// Draws a slider with a bar under its digits, in place of the handle that would cover them.
    pub fn gauged(&self, share: f32, slider: impl FnOnce() -> bool) -> bool {
        let hidden = [imgui::StyleColor::SliderGrab, imgui::StyleColor::SliderGrabActive];
        let hidden = hidden.map(|part| self.push_style_color(part, [0.0; 4]));
        let has_changed = slider();
        drop(hidden);
        let ([left, _], [right, bottom], thickness) = (self.item_rect_min(), self.item_rect_max(), 3.0 * self.scale);
        let end = left + thickness + (right - left - thickness) * if share > 0.0 { share.min(1.0) } else { 0.0 };
        let list = self.get_window_draw_list();
        list.add_rect([left, bottom - thickness], [end, bottom], theme::ACCENT)
            .filled(true)
            .rounding(thickness)
            .build();
        has_changed
    }

    /// Continues the line if a widget of this width still fits on it.
    pub fn flow(&self, width: f32) {
        self.same_line();
        if self.content_region_avail()[0] < width {
            self.new_line();
        }
    }

    /// A row of radio buttons. Returns the one that was picked.
    pub fn pick<T: Clone + PartialEq>(&self, current: &T, options: &[(&str, T)]) -> Option<T> {
        let mut picked = None;
        for (index, (label, value)) in options.iter().enumerate() {
            if index > 0 {
                self.flow(self.calc_text_size(label)[0] + 1.3 * self.frame_height());
            }
            let _id = self.push_id_usize(index);
            if self.radio_button_bool(label, value == current) {
                picked = Some(value.clone());
            }
            mark(self, label);
        }
        picked
    }
}

impl Gui {
    pub fn new<'a>(surface: &Surface, scale: f32, texts: impl Iterator<Item = Cow<'a, str>>) -> Result<Self> {
        let mut context = imgui::Context::create();
        context.set_ini_filename(None);
        let clipboard = Clipboard::connect(&surface.window);
        context.set_clipboard_backend(clipboard.clone());
        theme::apply(context.style_mut());
        let unscaled_style = *context.style();
        let mut platform = WinitPlatform::new(&mut context);
        platform.attach_window(context.io_mut(), &surface.window, HiDpiMode::Locked(1.0));

        let mut alphabet = Alphabet::default();
        alphabet.learn(texts);
        let renderer = new_renderer(&mut context, surface)?;
        let (fonts, _atlas) = build_fonts(&mut context, &surface.gl, &alphabet, scale)?;
        let modifiers = ModifiersState::default();
        Ok(Self { clipboard, renderer, context, platform, unscaled_style, alphabet, fonts, _atlas, scale, modifiers })
    }

    pub fn handle(&mut self, window: &Window, window_id: WindowId, mut event: WindowEvent) {
        if let WindowEvent::MouseWheel { delta, phase, .. } = &mut event {
            (*delta, *phase) = (in_notches(*delta, window.scale_factor()), TouchPhase::Moved);
        }
        let changes_modifiers = self.note_modifiers(&event);
        let io = self.context.io_mut();
        if matches!(event, WindowEvent::CursorLeft { .. }) && !io.mouse_down.contains(&true) {
            io.add_mouse_pos_event([f32::MIN; 2]);
        }
        if changes_modifiers {
            // imgui ends a frame's input where a key changes twice. Without that, on a slow frame Ctrl could be up
            // again by the time that S is seen.
            io.add_key_event(imgui::Key::ScrollLock, true);
            io.add_key_event(imgui::Key::ScrollLock, false);
        }
        self.platform.handle_event::<()>(io, window, &Event::WindowEvent { window_id, event });
    }

    /// Returns whether the event changes them. X11 also tells of them before and after each button of the mouse.
    fn note_modifiers(&mut self, event: &WindowEvent) -> bool {
        match event {
            WindowEvent::KeyboardInput { event, .. } => {
                !event.state.is_pressed()
                    && matches!(event.logical_key, Key::Named(NamedKey::Control | NamedKey::Shift))
            }
            WindowEvent::ModifiersChanged(new) => std::mem::replace(&mut self.modifiers, new.state()) != new.state(),
            _ => false,
        }
    }

    pub fn copy(&self, text: &str) -> Result<()> {
        self.clipboard.write(text)
    }

    pub fn is_any_button_down(&self) -> bool {
        self.context.io().mouse_down.contains(&true)
    }

    pub fn is_taking_text(&self) -> bool {
        self.context.io().want_text_input
    }

    /// Makes the fonts again for a new scale factor or new letters.
    pub fn prepare<'a>(
        &mut self,
        surface: &Surface,
        scale: f32,
        texts: impl Iterator<Item = Cow<'a, str>>,
        elapsed: Duration,
    ) -> Result<()> {
        if self.alphabet.learn(texts) || scale != self.scale {
            *self.context.style_mut() = self.unscaled_style;
            surface.gl.reset_state(surface.size());
            (self.fonts, self._atlas) = build_fonts(&mut self.context, &surface.gl, &self.alphabet, scale)?;
            self.scale = scale;
        }
        let io = self.context.io_mut();
        io.update_delta_time(elapsed);
        io.display_size = surface.size().as_vec2().into();
        Ok(())
    }

    pub fn frame(&mut self, surface: &Surface, draw: impl FnOnce(Ui)) -> Result<()> {
        let ui = self.context.new_frame();
        draw(Ui { ui, fonts: self.fonts, scale: self.scale });
        self.platform.prepare_render(ui, &surface.window);
        let draw_data = self.context.render();
        // imgui 0.12 aborts on an empty list of draw lists.
        if draw_data.draw_lists_count() > 0 {
            self.renderer.render(draw_data).map_err(|error| anyhow!("cannot draw the panels: {error}"))?;
        }
        Ok(())
    }
}

/// imgui's own glue makes a whole notch of each of a touchpad's many small steps.
fn in_notches(delta: MouseScrollDelta, scale_factor: f64) -> MouseScrollDelta {
    let MouseScrollDelta::PixelDelta(moved) = delta else { return delta };
    let [x, y] = [moved.x, moved.y].map(|pixels| (pixels / scale_factor / PIXELS_PER_NOTCH) as f32);
    MouseScrollDelta::LineDelta(x, y)
}

/// It lives as long as the window, for the reason given at `Copier`.
fn new_renderer(context: &mut imgui::Context, surface: &Surface) -> Result<AutoRenderer> {
    // The renderer is tied to an older glow, so it gets a context of its own from the same driver.
    let display = surface.display();
    let load = |name: &str| display.get_proc_address(&CString::new(name).unwrap_or_default());
    Ok(AutoRenderer::new(unsafe { renderers_glow::Context::from_loader_function(load) }, context)?)
}

fn build_fonts(context: &mut imgui::Context, gl: &Gl, alphabet: &Alphabet, scale: f32) -> Result<(Fonts, Texture)> {
    context.style_mut().scale_all_sizes(scale);
    let fonts = Fonts::build(context.fonts(), alphabet, scale);
    Ok((fonts, upload_atlas(gl, context.fonts())?))
}

#[cfg(test)]
mod tests {
    use super::MouseScrollDelta::{LineDelta, PixelDelta};
    use super::in_notches;

    #[test]
    fn a_touchpads_small_step_is_a_small_part_of_a_notch() {
        assert_eq!(in_notches(PixelDelta((0.0, -6.0).into()), 2.0), LineDelta(0.0, -0.05));
        assert_eq!(in_notches(LineDelta(0.0, 1.0), 2.0), LineDelta(0.0, 1.0));
    }
}
