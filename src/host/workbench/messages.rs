//! What the window has to say. Everything goes to the terminal too.

use std::collections::HashSet;

use crate::host::output::report;
use crate::kit::gl::DebugMessage;

/// A driver can word one complaint in endless ways.
const MAX_DRIVER_MESSAGES: usize = 50;

#[derive(Clone, Copy, PartialEq)]
pub enum Severity {
    Notice,
    Error,
}

pub struct Message {
    pub severity: Severity,
    pub text: String,
    /// Stops being true when the shaders change.
    is_about_shaders: bool,
}

#[derive(Default)]
pub struct Messages {
    /// Shown until dismissed, or until the demo is left.
    pub standing: Vec<Message>,
    /// The last thing that went well.
    pub status: String,
    heard_from_driver: HashSet<DebugMessage>,
}

impl Messages {
    pub fn set_status(&mut self, text: String) {
        report(&text);
        self.status = text;
    }

    pub fn notice(&mut self, text: String) {
        report(format_args!("notice: {text}"));
        self.add(Severity::Notice, text, false);
    }

    pub fn error(&mut self, error: &anyhow::Error) {
        report(format_args!("error: {error:#}"));
        self.add(Severity::Error, format!("{error:#}"), false);
    }

    /// Returns whether the message is new.
    pub fn hear_driver(&mut self, message: &DebugMessage) -> bool {
        let heard = &mut self.heard_from_driver;
        let alike = heard.iter().filter(|other| other.is_error == message.is_error).count();
        let is_new = alike < MAX_DRIVER_MESSAGES && heard.insert(message.clone());
        if is_new {
            report(message);
            // A warning is not worth taking room from the picture.
            match message.is_error {
                true => self.add(Severity::Error, message.to_string(), true),
                false => self.status = message.to_string(),
            }
        }
        is_new
    }

    pub fn leave_demo(&mut self) {
        *self = Self::default();
    }

    pub fn forget_shaders(&mut self) {
        self.standing.retain(|message| !message.is_about_shaders);
        self.heard_from_driver.clear();
    }

    fn add(&mut self, severity: Severity, text: String, is_about_shaders: bool) {
        self.standing.retain(|message| message.text != text);
        self.standing.push(Message { severity, text, is_about_shaders });
    }
}
