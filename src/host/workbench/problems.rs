//! What is wrong just now, for the strip under the picture.

use super::messages::Severity;
use super::{Action, Workbench};
use crate::kit::shader::Diagnostic;

pub struct Problem {
    pub severity: Severity,
    pub text: String,
    pub on_click: Option<Action>,
}

impl Workbench {
    /// None while a shader has an error, since they would be about the text before it.
    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        let is_current = self.player.library().diagnostics().is_empty();
        self.warnings.all(&self.player).filter(move |_| is_current)
    }

    pub fn problems(&self) -> Vec<Problem> {
        let about_shader = |severity| {
            move |found: &Diagnostic| {
                let on_click = Some(Action::ShowSource { origin: found.origin.clone(), line: found.line_number() });
                Problem { severity, text: found.to_string(), on_click }
            }
        };
        let errors = self.player.library().diagnostics().into_iter().map(about_shader(Severity::Error));
        let shaders = errors.chain(self.warnings().map(about_shader(Severity::Notice)));
        let failure =
            self.failure.iter().map(|text| Problem { severity: Severity::Error, text: text.clone(), on_click: None });
        let messages = self.messages.standing.iter().map(|message| Problem {
            severity: message.severity,
            text: message.text.clone(),
            on_click: Some(Action::DismissMessages),
        });
        let hold = self.hold.iter().map(|why| Problem {
            severity: Severity::Error,
            text: why.clone(),
            on_click: Some(Action::DrawAgain),
        });
        hold.chain(shaders).chain(failure).chain(messages).collect()
    }
}
