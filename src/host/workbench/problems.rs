//! What is wrong just now, for the strip under the picture.

use super::messages::Severity;
use super::{Action, Workbench};

pub struct Problem {
    pub severity: Severity,
    pub text: String,
    pub on_click: Option<Action>,
}

impl Workbench {
    pub fn problems(&self) -> Vec<Problem> {
        let shaders = self.player.library().diagnostics().into_iter().map(|error| {
            let line = error.line.as_ref().map(|line| line.number);
            let on_click = Some(Action::ShowSource { origin: error.origin.clone(), line });
            Problem { severity: Severity::Error, text: error.to_string(), on_click }
        });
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
