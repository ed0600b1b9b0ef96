//! The desktop's clipboard. imgui has none until it is given one.

use std::cell::RefCell;
use std::rc::Rc;

use anyhow::{Result, anyhow};
use winit::window::Window;

use crate::host::output::report;

/// Every clone must be dropped before the window.
#[derive(Clone)]
pub struct Clipboard(Rc<RefCell<Result<window_clipboard::Clipboard, String>>>);

impl Clipboard {
    pub fn connect(window: &Window) -> Self {
        let connected = unsafe { window_clipboard::Clipboard::connect(window) };
        Self(Rc::new(connected.map_err(|error| error.to_string()).into()))
    }

    pub fn write(&self, text: &str) -> Result<()> {
        let written = match &mut *self.0.borrow_mut() {
            Ok(clipboard) => clipboard.write(text.to_owned()).map_err(|error| error.to_string()),
            Err(cause) => Err(cause.clone()),
        };
        written.map_err(|cause| anyhow!("cannot use the clipboard ({cause}), so here is the text:\n{text}"))
    }
}

impl imgui::ClipboardBackend for Clipboard {
    fn get(&mut self) -> Option<String> {
        // imgui takes a C string.
        Some(self.0.borrow().as_ref().ok()?.read().ok()?.replace('\0', ""))
    }

    fn set(&mut self, text: &str) {
        self.write(text).unwrap_or_else(|error| report(format_args!("error: {error}")));
    }
}
