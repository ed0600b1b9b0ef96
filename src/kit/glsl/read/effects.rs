//! What code reads and writes.

use std::collections::HashSet;

use super::built_ins::built_in_type;
use super::unit::{Function, Span, StatementKind, Storage, Type, Unit, Variable};
use crate::kit::glsl::shape::Shape;

const ASSIGNMENTS: [&str; 11] = ["=", "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "|=", "^="];

pub struct Write {
    /// Such as `lights[i].color.rgb`.
    pub target: Span,
    pub kind: WriteKind,
}

pub enum WriteKind {
    /// The span of the whole assignment, whose value is what was stored.
    Assignment(Span),
    /// `++` or `--`.
    Step,
    /// The target is an `out` or `inout` argument.
    Argument,
}

impl Unit {
    /// A declaration's initializer is no write.
    pub fn writes_in(&self, span: &Span) -> Vec<Write> {
        let mut writes = Vec::new();
        for at in span.clone() {
            let before = || self.target_before(at, span.start);
            match self.word(at) {
                "++" | "--" => {
                    let target = before().or_else(|| self.target_from(at + 1));
                    writes.extend(target.map(|target| Write { target, kind: WriteKind::Step }));
                }
                "(" => writes.extend(self.written_arguments(at)),
                word if ASSIGNMENTS.contains(&word) => writes.extend(before().map(|target| Write {
                    kind: WriteKind::Assignment(target.start..self.end_of_value(at + 1, span.end)),
                    target,
                })),
                _ => {}
            }
        }
        writes.retain(|write| self.root(&write.target).is_some());
        writes
    }

    /// The token that names the variable which a target is part of.
    pub fn root(&self, target: &Span) -> Option<usize> {
        let at = target.clone().find(|&at| self.word(at) != "(")?;
        (self.meaning(at).is_some() || self.word(at).starts_with("gl_")).then_some(at)
    }

    fn target_before(&self, end: usize, floor: usize) -> Option<Span> {
        let mut start = end;
        loop {
            start = start.checked_sub(1).filter(|&start| start >= floor)?;
            match self.word(start) {
                "]" => start = self.partners[start],
                // The brackets of `if (x) ++y` are not those of `(x)++`.
                ")" => {
                    let open = self.partners[start];
                    let follows_name = self.tokens.get(open.wrapping_sub(1)).is_some_and(|token| token.is_name());
                    return (open >= floor && (open == floor || !follows_name)).then_some(open..end);
                }
                _ if !self.tokens[start].is_name() => return None,
                _ if self.word(start.wrapping_sub(1)) == "." => start -= 1,
                _ => return self.root(&(start..end)).map(|_| start..end),
            }
        }
    }

    pub(super) fn target_from(&self, start: usize) -> Option<Span> {
        let mut end = self.tokens.get(start).map(|_| self.after(start))?;
        while matches!(self.word(end), "." | "[") {
            end = self.after(end + usize::from(self.word(end) == "."));
        }
        (end <= self.tokens.len()).then_some(start..end)
    }

    pub(super) fn end_of_value(&self, start: usize, limit: usize) -> usize {
        let mut open_questions = 0;
        let is_end = |&at: &usize| {
            open_questions += i32::from(self.word(at) == "?") - i32::from(self.word(at) == ":");
            open_questions < 0
                || matches!(self.word(at), ";" | ")" | "]" | "}")
                || self.word(at) == "," && open_questions == 0
        };
        self.outer_tokens(&(start..limit)).find(is_end).unwrap_or(limit)
    }

    fn written_arguments(&self, open: usize) -> Vec<Write> {
        let name = self.word(open.wrapping_sub(1));
        let arguments = self.split(&(open + 1..self.partners[open]), ",");
        let overloads = || self.functions.iter().filter(|it| it.name == name && it.parameters.len() == arguments.len());
        let is_written = |index: usize| match name {
            "modf" | "frexp" => index == 1,
            "uaddCarry" | "usubBorrow" | "umulExtended" | "imulExtended" => index >= 2,
            _ => overloads()
                .any(|it| matches!(self.variables[it.parameters[index]].storage, Storage::Out | Storage::InOut)),
        };
        let written = (0..arguments.len()).filter(|&index| is_written(index)).map(|index| arguments[index].clone());
        let targets = written.filter(|argument| self.target_from(argument.start).as_ref() == Some(argument));
        targets.map(|target| Write { target, kind: WriteKind::Argument }).collect()
    }

    /// Of a variable with any indices, members and swizzles.
    pub fn type_of(&self, target: &Span) -> Option<Type> {
        let declared = self.meaning(target.start).map(|index| self.variables[index].ty.clone());
        let mut ty = built_in_type(self.word(target.start)).or(declared)?;
        for at in self.outer_tokens(target).skip(1) {
            ty = match (self.word(at), ty.shape()) {
                (".", _) => continue,
                ("[", _) => ty.element()?,
                (swizzle, Some(shape)) => Type::plain(Shape::vector(shape.scalar, swizzle.len().min(4))),
                (member, None) => built_in_type(member)
                    .or_else(|| Some(self.records.get(&ty.name)?.iter().find(|it| it.name == member)?.ty.clone()))?,
            };
        }
        Some(ty)
    }

    /// Whether it can be evaluated once more without changing anything.
    pub fn is_pure(&self, span: &Span) -> bool {
        let is_call = |at: usize| self.word(at + 1) == "(" && self.tokens[at].is_name();
        self.writes_in(span).is_empty() && !span.clone().any(|at| is_call(at) && Shape::named(self.word(at)).is_none())
    }

    /// `main`, what the globals' initializers call, and all that those call. Overloads are not told apart.
    pub fn reachable(&self) -> Vec<&Function> {
        if self.has_subroutines() {
            return self.functions.iter().collect();
        }
        let mut waiting: Vec<Span> = self.globals().filter_map(|global| global.initializer.clone()).collect();
        waiting.extend(self.main().map(|main| main.body.span.clone()));
        let mut called = HashSet::from(["main"]);
        while let Some(span) = waiting.pop() {
            for at in span.filter(|&at| self.word(at + 1) == "(" && called.insert(self.word(at))) {
                waiting
                    .extend(self.functions.iter().filter(|it| it.name == self.word(at)).map(|it| it.body.span.clone()));
            }
        }
        self.functions.iter().filter(|function| called.contains(function.name.as_str())).collect()
    }

    /// A call then does not name the function that it reaches. GLSL ES leaves the word free.
    pub fn has_subroutines(&self) -> bool {
        self.globals().any(|global| self.is_qualified(global, "subroutine"))
    }

    /// The tokens of reachable code that name a global or a built-in variable.
    pub fn uses_of_globals(&self) -> Vec<usize> {
        self.reachable_code().flatten().filter(|&at| self.names_global(at)).collect()
    }

    /// The bodies of the reachable functions, and the globals' initializers.
    pub(super) fn reachable_code(&self) -> impl Iterator<Item = Span> {
        let bodies = self.reachable().into_iter().map(|function| function.body.span.clone());
        bodies.chain(self.globals().filter_map(|global| global.initializer.clone()))
    }

    fn names_global(&self, at: usize) -> bool {
        self.meaning(at).map_or(self.word(at).starts_with("gl_"), |index| self.variables[index].is_global)
    }

    /// Whether it is a buffer, an image or a counter that the shader may write.
    pub fn can_change_memory(&self, global: &Variable) -> bool {
        let is_memory =
            global.storage == Storage::Buffer || global.ty.name.contains("image") || global.ty.name == "atomic_uint";
        is_memory && !self.is_qualified(global, "readonly")
    }

    /// Whether reachable code changes a buffer, an image or a counter.
    pub fn writes_memory(&self) -> bool {
        let is_store = |at| ["atomic", "imageAtomic", "imageStore"].iter().any(|name| self.word(at).starts_with(name));
        let is_to_buffer = |write: &Write| {
            let variable = self.root(&write.target).and_then(|at| self.meaning(at));
            variable.is_some_and(|index| self.variables[index].storage == Storage::Buffer)
        };
        self.reachable_code().any(|span| span.clone().any(is_store) || self.writes_in(&span).iter().any(is_to_buffer))
    }

    pub fn mentions(&self, global: &str) -> bool {
        self.uses_of_globals().into_iter().any(|at| self.word(at) == global)
    }

    /// Where reachable code writes a global or a built-in variable, or part of it.
    fn targets_in(&self, global: &str) -> Vec<Span> {
        let writes = self.reachable().into_iter().flat_map(|function| self.writes_in(&function.body.span));
        let is_of_it =
            |target: &Span| self.root(target).is_some_and(|at| self.word(at) == global && self.names_global(at));
        writes.map(|write| write.target).filter(is_of_it).collect()
    }

    pub fn lines_writing(&self, global: &str) -> Vec<usize> {
        self.targets_in(global).iter().map(|target| self.line(target.start)).collect()
    }

    /// With no `member`, any part will do.
    pub fn writes_part(&self, global: &str, member: Option<&str>) -> bool {
        self.targets_in(global)
            .into_iter()
            .any(|mut target| member.is_none_or(|member| target.any(|at| self.word(at) == member)))
    }

    /// Whether every use of a global is in a branch of an `if`, a `switch` or a `?:`.
    pub fn is_used_only_in_branches(&self, global: &str) -> bool {
        let statements = self.functions.iter().flat_map(|function| function.body.all());
        let branches: Vec<Span> = statements
            .flat_map(|statement| match &statement.kind {
                StatementKind::Choice { condition, .. } => Some(condition.end..statement.span.end),
                _ if !statement.children().is_empty() => None,
                _ => statement.span.clone().find(|&at| self.word(at) == "?").map(|at| at..statement.span.end),
            })
            .collect();
        let mut uses = self.uses_of_globals().into_iter().filter(|&at| self.word(at) == global);
        uses.all(|at| branches.iter().any(|branch| branch.contains(&at)))
    }

    pub fn lines_discarding(&self) -> Vec<usize> {
        let statements = self.reachable().into_iter().flat_map(|function| function.body.all());
        statements.filter(|it| matches!(it.kind, StatementKind::Discard)).map(|it| self.line(it.span.start)).collect()
    }
}
