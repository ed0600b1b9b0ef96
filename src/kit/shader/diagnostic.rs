use std::fmt;

use crate::kit::Origin;

/// A problem with a shader, shown as `path:line: message` above the line itself.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub origin: Origin,
    pub path: String,
    pub line: Option<SourceLine>,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SourceLine {
    /// From 1.
    pub number: usize,
    pub text: String,
}

impl Diagnostic {
    pub fn line_number(&self) -> Option<usize> {
        self.line.as_ref().map(|line| line.number)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.line {
            Some(SourceLine { number, text }) => {
                write!(f, "{}:{number}: {}\n{number:5} | {:.200}", self.path, self.message, text.trim_end())
            }
            None => write!(f, "{}: {}", self.path, self.message),
        }
    }
}
