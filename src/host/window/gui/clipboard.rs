//! The desktop's clipboard. imgui has none until it is given one.

use winit::window::Window;

use crate::host::output::report;

/// Must be dropped before the window.
pub struct Clipboard(Result<window_clipboard::Clipboard, String>);

impl Clipboard {
    pub fn connect(window: &Window) -> Self {
        Self(unsafe { window_clipboard::Clipboard::connect(window) }.map_err(|error| error.to_string()))
    }
}

impl imgui::ClipboardBackend for Clipboard {
    fn get(&mut self) -> Option<String> {
        // imgui takes a C string.
        Some(self.0.as_ref().ok()?.read().ok()?.replace('\0', ""))
    }

    fn set(&mut self, text: &str) {
        let written = match &mut self.0 {
            Ok(clipboard) => clipboard.write(text.to_owned()).map_err(|error| error.to_string()),
            Err(cause) => Err(cause.clone()),
        };
        if let Err(cause) = written {
            report(format_args!("error: cannot use the clipboard ({cause}), so here is the text:\n{text}"));
        }
    }
}
