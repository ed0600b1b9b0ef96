//! imgui: its context, fonts and renderer. It works in physical pixels, and the style is scaled instead, so that text
//! stays sharp and a pixel of the panels is a pixel of the picture at any scale factor.

mod clipboard;
mod fonts;
mod image;
mod marks;
pub mod theme;
mod widgets;

use std::borrow::Cow;
use std::ffi::CString;
use std::time::Duration;

use anyhow::{Result, anyhow};
use glutin::display::GlDisplay;
use imgui_glow_renderer::{AutoRenderer, glow as renderers_glow};
use imgui_winit_support::{HiDpiMode, WinitPlatform};
use winit::event::{Event, MouseScrollDelta, TouchPhase, WindowEvent};
use winit::keyboard::{Key, ModifiersState, NamedKey};
use winit::window::{Window, WindowId};

pub use self::image::{GuiImage, texture_id};
use super::surface::Surface;
use crate::kit::gl::{Gl, Texture};
use clipboard::Clipboard;
use fonts::{Alphabet, Fonts, upload_atlas};
pub use marks::{mark, mark_area, replace_marks};
pub use widgets::Ui;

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
        if let WindowEvent::KeyboardInput { event, .. } = &event {
            // The system says when a key is held. imgui goes by frames, and after a slow one would repeat a key
            // whose release is still in its queue: End, say, with Shift already up.
            io.key_repeat_delay = if event.repeat { 0.0 } else { f32::MAX };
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
        let has_new_letters = self.alphabet.learn(texts);
        // The first picture does not wait for the search.
        let has_new_font = self.context.frame_count() > 0 && self.alphabet.search_system_fonts();
        if has_new_letters || has_new_font || scale != self.scale {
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
