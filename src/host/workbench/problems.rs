//! What is wrong just now, for the strip under the picture.

use super::messages::Severity;
use super::{Action, Practising, Workbench};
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

    /// A GLSL answer that does not build has its errors on show already.
    fn verdict_problem(&self) -> Option<Problem> {
        let session = self.practice.session.as_ref().filter(|_| self.player.library().diagnostics().is_empty())?;
        let verdict = session.verdict.as_ref().filter(|verdict| !verdict.passed)?;
        let at_line = Action::ShowSource { origin: session.answer(), line: verdict.lines.first().copied() };
        let can_debug = verdict.wrong_pixel.is_some_and(|wrong| session.case(wrong.input).is_some());
        Some(Problem {
            severity: if verdict.was_built { Severity::Notice } else { Severity::Error },
            text: format!("Not yet. {}", verdict.message),
            on_click: Some(if can_debug { Action::Practise(Practising::Debug) } else { at_line }),
        })
    }

    /// What a click on the first of them does.
    pub fn advice_on_problems(&self) -> &'static str {
        let library = self.player.library();
        match () {
            _ if self.hold.is_some() => "Save a shader, or click the message, to draw it again.",
            _ if !library.is_usable() => "Click an error to see it in its file.",
            _ if !library.diagnostics().is_empty() => {
                "The last good shader is still drawing. Click an error to see it."
            }
            _ if self.verdict_problem().is_some() => "Click the verdict to go to its pixel or its line.",
            _ if self.failure.is_some() => "The picture could not be drawn.",
            _ if self.warnings().next().is_some() => "It draws, but not as meant. Click a warning to see its line.",
            _ => "Click a message to dismiss it.",
        }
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
        hold.chain(self.verdict_problem()).chain(shaders).chain(failure).chain(messages).collect()
    }
}
