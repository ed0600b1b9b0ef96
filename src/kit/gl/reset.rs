//! Systems reset a GPU that spends some seconds on one command. The context is then lost, with all of its objects.

use super::Gl;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reset {
    /// Or the driver cannot tell whose.
    OurFault,
    /// Another program hung the GPU.
    Innocent,
}

impl Gl {
    /// Only a robust context is told. Once this has given a reset, it always does.
    pub fn reset(&self) -> Option<Reset> {
        let seen = &self.shared.reset;
        seen.set(seen.get().or_else(|| self.reset_under_way()));
        seen.get()
    }

    /// A new context can be made once this is `None` again.
    pub fn reset_under_way(&self) -> Option<Reset> {
        match unsafe { (self.extra().glGetGraphicsResetStatus)() } {
            glow::NO_ERROR => None,
            glow::INNOCENT_CONTEXT_RESET => Some(Reset::Innocent),
            _ => Some(Reset::OurFault),
        }
    }
}
