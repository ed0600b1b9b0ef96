//! Collects the driver's debug output.

use std::sync::{Arc, Mutex, PoisonError};

use glow::HasContext;

use super::Gl;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DebugMessage {
    pub is_error: bool,
    pub text: String,
}

#[derive(Clone, Default)]
pub struct Inbox(Arc<Mutex<Vec<DebugMessage>>>);

impl Inbox {
    pub unsafe fn install(gl: &mut glow::Context) -> Self {
        let inbox = Self::default();
        let sender = inbox.clone();
        unsafe {
            gl.enable(glow::DEBUG_OUTPUT);
            gl.enable(glow::DEBUG_OUTPUT_SYNCHRONOUS);
            gl.debug_message_callback(move |_, kind, _, _, text| {
                let message = DebugMessage { is_error: kind == glow::DEBUG_TYPE_ERROR, text: text.trim().to_owned() };
                sender.0.lock().unwrap_or_else(PoisonError::into_inner).push(message);
            });
            gl.debug_message_control(glow::DONT_CARE, glow::DONT_CARE, glow::DEBUG_SEVERITY_NOTIFICATION, &[], false);
            // Some drivers remark on every redundant bind and every read-back.
            gl.debug_message_control(glow::DONT_CARE, glow::DEBUG_TYPE_PERFORMANCE, glow::DONT_CARE, &[], false);
            // Compile logs are reported with their files and lines instead.
            gl.debug_message_control(glow::DEBUG_SOURCE_SHADER_COMPILER, glow::DONT_CARE, glow::DONT_CARE, &[], false);
        }
        inbox
    }
}

impl Gl {
    pub fn take_debug_messages(&self) -> Vec<DebugMessage> {
        let mut messages = std::mem::take(&mut *self.shared.debug.0.lock().unwrap_or_else(PoisonError::into_inner));
        // A driver may stay silent in a context without the debug flag, but it must still raise the error flag.
        let code = unsafe { self.get_error() };
        if code != glow::NO_ERROR && !messages.iter().any(|message| message.is_error) {
            messages.push(DebugMessage { is_error: true, text: format!("glGetError returned {code:#06x}") });
        }
        messages
    }

    /// The first error among them. The other messages are dropped.
    pub fn take_error(&self) -> Option<DebugMessage> {
        self.take_debug_messages().into_iter().find(|message| message.is_error)
    }
}

impl std::fmt::Display for DebugMessage {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "GL {}: {}", if self.is_error { "error" } else { "warning" }, self.text)
    }
}
