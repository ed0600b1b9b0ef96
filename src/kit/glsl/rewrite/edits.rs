//! Collects additions to a unit, from any number of passes, and writes the result.

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::kit::glsl::read::{Span, Stage, StatementKind, Unit};

/// The first version with storage blocks.
const LEAST_VERSION: u32 = 430;

pub struct Rewrite<'a> {
    pub(super) unit: &'a Unit,
    pub(super) stage: Stage,
    /// Declarations that go before the shader's own.
    pub(super) top: String,
    /// Functions that go after the shader's own, where every global is declared and no local hides one.
    pub(super) bottom: String,
    /// Statements for the start of `main`.
    pub(super) on_start: String,
    /// Statements for wherever `main` ends.
    pub(super) on_end: String,
    /// Statements for before each `discard`.
    pub(super) on_discard: String,
    wraps: Vec<Wrap>,
    removed: HashSet<usize>,
}

struct Wrap {
    span: Span,
    open: String,
    close: String,
}

impl<'a> Rewrite<'a> {
    pub fn new(unit: &'a Unit, stage: Stage) -> Self {
        let (top, bottom, on_start, on_end, on_discard) = Default::default();
        Self { unit, stage, top, bottom, on_start, on_end, on_discard, wraps: Vec::new(), removed: HashSet::new() }
    }

    /// Of two wraps of one span, the earlier is the outer.
    pub(super) fn wrap(&mut self, span: &Span, open: impl Into<String>, close: impl Into<String>) {
        self.wraps.push(Wrap { span: span.clone(), open: open.into(), close: close.into() });
    }

    pub(super) fn remove(&mut self, at: usize) {
        self.removed.insert(at);
    }

    /// Turns a fragment shader's outputs into ordinary variables, so that the driver drops what only they needed.
    pub fn drop_outputs(&mut self) {
        self.removed.extend(self.unit.outputs().flat_map(|output| output.qualifiers.clone()));
    }

    /// Makes a fragment shader keep the fragments that it would discard.
    pub fn drop_discards(&mut self) {
        self.removed.extend((0..self.unit.tokens.len()).filter(|&at| self.unit.word(at) == "discard"));
    }

    /// Has a fragment shader run only after the depth and stencil tests, unless that would change what it does.
    pub(super) fn test_early_if_harmless(&mut self) {
        let unit = self.unit;
        let has_a_say =
            !unit.lines_discarding().is_empty() || ["gl_FragDepth", "gl_SampleMask"].iter().any(|it| unit.mentions(it));
        if !has_a_say && !unit.globals().any(|it| unit.can_change_memory(it)) {
            self.top += "layout(early_fragment_tests) in;\n";
        }
    }

    pub fn finish(mut self) -> String {
        self.call_hooks();
        self.top += "void pgx_on_start(); void pgx_on_end(); void pgx_on_discard();\n";
        for (name, body) in [("start", &self.on_start), ("end", &self.on_end), ("discard", &self.on_discard)] {
            self.bottom += &format!("\nvoid pgx_on_{name}() {{\n{body}}}\n");
        }
        self.finish_without_hooks()
    }

    /// For passes that need none. The unit can then be the result of an earlier rewrite.
    pub fn finish_without_hooks(mut self) -> String {
        let unit = self.unit;
        let number = unit.version_number();
        let mut text = format!("#version {}\n", if number >= LEAST_VERSION { &unit.version } else { "440 core" });
        text.extend(unit.directives.iter().map(|directive| format!("#{directive}\n")));
        text += &self.top;

        self.wraps.sort_by_key(|wrap| (wrap.span.start, !wrap.span.is_empty(), Reverse(wrap.span.end)));
        let (mut unopened, mut open) = (self.wraps.iter().peekable(), Vec::<&Wrap>::new());
        for at in 0..=unit.tokens.len() {
            loop {
                if let Some(wrap) = open.pop_if(|wrap| wrap.span.end <= at) {
                    text.extend([&wrap.close, " "]);
                } else if let Some(wrap) = unopened.next_if(|wrap| wrap.span.start == at) {
                    text.extend([&wrap.open, " "]);
                    open.push(wrap);
                } else {
                    break;
                }
            }
            if !self.removed.contains(&at) {
                text.extend([unit.word(at), if unit.line(at) == unit.line(at + 1) { " " } else { "\n" }]);
            }
        }
        text + &self.bottom
    }

    /// `main` keeps its name, since `barrier` is allowed nowhere else in a tessellation control shader.
    fn call_hooks(&mut self) {
        let unit = self.unit;
        for function in &unit.functions {
            let (is_main, body) = (function.name == "main", &function.body.span);
            if is_main {
                let inside =
                    Wrap { span: body.clone(), open: "{ pgx_on_start();".into(), close: "pgx_on_end(); }".into() };
                self.wraps.insert(0, inside);
            }
            for statement in function.body.all() {
                match statement.kind {
                    StatementKind::Return if is_main => self.wrap(&statement.span, "{ pgx_on_end();", "}"),
                    StatementKind::Discard => self.wrap(&statement.span, "{ pgx_on_discard();", "}"),
                    _ => {}
                }
            }
        }
    }
}
