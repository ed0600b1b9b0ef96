//! Finds the places where a shader has a value worth seeing, and puts a call of `pgx_note` at each. What that call does
//! is up to the log or the painter.

use std::collections::BTreeSet;

use super::edits::Rewrite;
use super::port::is_added_name;
use crate::kit::glsl::read::{
    Function, Loop, Span, Stage, Statement, StatementKind, Storage, Type, Unit, Variable, Write, WriteKind,
    built_in_inputs, built_in_outputs, built_in_type,
};
use crate::kit::glsl::shape::{Scalar, Shape};

/// A site's number has 16 bits in the log.
const MAX_SITES: usize = 60_000;
/// Of one variable: a long array shows its start.
const MAX_PARTS: usize = 16;
const MAX_STRUCT_DEPTH: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Tells an invocation from the others.
    Identity,
    Input,
    /// Also a constant, and any other global with an initial value.
    Uniform,
    /// A local, a parameter, what is assigned or what is returned.
    Computed,
    /// As `main` ends.
    Output,
    Condition,
    // These have no value. Starts and ends of loops nest, even when a `return` leaves several.
    Call,
    LoopStart,
    Turn,
    LoopEnd,
    Discard,
    Statement,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    pub line: usize,
    /// The last line of its statement, or of a loop.
    pub last_line: usize,
    pub name: String,
    pub role: Role,
    pub shape: Option<Shape>,
}

pub(super) struct Marker<'r, 'a> {
    rewrite: &'r mut Rewrite<'a>,
    unit: &'a Unit,
    is_wanted: &'r dyn Fn(&Site) -> bool,
    pub sites: Vec<Site>,
    /// For each loop around the statement at hand, the note of its end.
    loop_ends: Vec<String>,
}

impl<'r, 'a> Marker<'r, 'a> {
    /// `identity` lists built-in inputs. An array stands for its first element.
    pub fn mark(rewrite: &'r mut Rewrite<'a>, identity: &[&str], is_wanted: &'r dyn Fn(&Site) -> bool) -> Self {
        let unit = rewrite.unit;
        let mut marker = Self { rewrite, unit, is_wanted, sites: Vec::new(), loop_ends: Vec::new() };
        marker.globals(identity);
        unit.reachable().into_iter().filter(|it| !is_added_name(&it.name)).for_each(|it| marker.function(it));
        marker
    }

    pub fn shapes(&self) -> BTreeSet<Shape> {
        self.sites.iter().filter_map(|site| site.shape).collect()
    }

    fn add(&mut self, site: Site) -> Option<usize> {
        (self.sites.len() < MAX_SITES && (self.is_wanted)(&site)).then(|| {
            self.sites.push(site);
            self.sites.len() - 1
        })
    }

    /// Statements that note each part of `code`, which goes by `name`.
    fn note(&mut self, name: &str, code: &str, ty: &Type, line: usize, role: Role) -> String {
        let mut parts = Vec::new();
        self.parts(String::new(), ty, &mut parts, 0);
        let note = |(path, shape): (String, Shape)| {
            let site = Site { line, last_line: line, name: format!("{name}{path}"), role, shape: Some(shape) };
            Some(format!("pgx_note({}u, {code}{path}); ", self.add(site)?))
        };
        parts.into_iter().filter_map(note).collect()
    }

    fn note_variable(&mut self, variable: &Variable, line: usize, role: Role) -> String {
        self.note(&variable.name, &variable.name, &variable.ty, line, role)
    }

    fn note_passing(&mut self, span: &Span, role: Role) -> String {
        let (line, last_line) = (self.unit.line(span.start), self.unit.line(span.end - 1));
        self.note_site(Site { line, last_line, name: String::new(), role, shape: None })
    }

    fn note_site(&mut self, site: Site) -> String {
        self.add(site).map(|site| format!("pgx_note({site}u); ")).unwrap_or_default()
    }

    fn parts(&self, path: String, ty: &Type, parts: &mut Vec<(String, Shape)>, depth: usize) {
        if parts.len() == MAX_PARTS || depth == MAX_STRUCT_DEPTH {
            return;
        }
        match (ty.shape(), ty.lengths.first(), ty.element()) {
            (Some(shape), ..) => parts.push((path, shape)),
            (_, Some(length), Some(element)) => {
                for index in 0..length.unwrap_or(0).min(MAX_PARTS) {
                    let before = parts.len();
                    self.parts(format!("{path}[{index}]"), &element, parts, depth + 1);
                    if parts.len() == before {
                        break;
                    }
                }
            }
            _ if ty.name == "gl_PerVertex" => parts.push((path + ".gl_Position", Shape::vector(Scalar::Float, 4))),
            _ => {
                for member in self.unit.records.get(&ty.name).into_iter().flatten().take(MAX_PARTS) {
                    self.parts(format!("{path}.{}", member.name), &member.ty, parts, depth + 1);
                }
            }
        }
    }

    /// Only what the code uses is noted: to mention anything else could keep the program from linking.
    fn globals(&mut self, identity: &[&str]) {
        let (unit, stage) = (self.unit, self.rewrite.stage);
        let Some(main) = unit.main() else { return };
        let used: BTreeSet<&str> = unit.uses_of_globals().into_iter().map(|at| unit.word(at)).collect();
        let (mut start, mut end) = (String::new(), String::new());
        for (name, mut ty) in identity.iter().filter_map(|name| Some((*name, built_in_type(name)?))) {
            ty.lengths.fill(Some(1));
            start += &self.note(name, name, &ty, main.line, Role::Identity);
        }
        for name in built_in_inputs(stage).filter(|name| used.contains(name)) {
            start.extend(built_in_type(name).map(|ty| self.note_input(name, &ty, main.line)));
        }
        let last_line = unit.line(main.body.span.end - 1);
        let has_results = !built_in_outputs(stage).is_empty();
        for global in unit.globals().filter(|it| used.contains(it.name.as_str()) && !it.name.starts_with("gl_")) {
            match global.storage {
                Storage::In => start += &self.note_input(&global.name, &global.ty, global.line),
                Storage::Out if has_results => end += &self.note_variable(global, last_line, Role::Output),
                Storage::Plain if global.initializer.is_none() => {}
                Storage::Uniform | Storage::Plain => start += &self.note_variable(global, global.line, Role::Uniform),
                _ => {}
            }
        }
        for name in built_in_outputs(stage).iter().filter(|name| used.contains(**name)) {
            end.extend(built_in_type(name).map(|ty| self.note(name, name, &ty, last_line, Role::Output)));
        }
        self.rewrite.on_start += &start;
        self.rewrite.on_end += &end;
    }

    /// An input of a stage that sees several vertices is an array whose length the text does not give.
    fn note_input(&mut self, name: &str, ty: &Type, line: usize) -> String {
        let (Some(None), Some(element)) = (ty.lengths.first(), ty.element()) else {
            return self.note(name, name, ty, line, Role::Input);
        };
        let sizes = [("points", 1), ("lines", 2), ("triangles", 3), ("lines_adjacency", 4), ("triangles_adjacency", 6)];
        let stated = sizes.into_iter().find(|(kind, _)| self.unit.input_layout.iter().any(|word| word == kind));
        let in_geometry = stated.filter(|_| self.rewrite.stage == Stage::Geometry).map(|(_, count)| count);
        let vertex = |index| {
            let name = format!("{name}[{index}]");
            let notes = self.note(&name, &name, &element, line, Role::Input);
            if in_geometry.is_some() { notes } else { format!("if ({index} < gl_PatchVerticesIn) {{ {notes} }} ") }
        };
        (0..in_geometry.unwrap_or(4)).map(vertex).collect()
    }

    fn function(&mut self, function: &Function) {
        let parameters = function.parameters.iter().map(|&index| &self.unit.variables[index]);
        let given = parameters.filter(|parameter| parameter.storage != Storage::Out && !parameter.name.is_empty());
        let (line, last_line) = (function.line, self.unit.line(function.body.span.end - 1));
        let call = self.note_site(Site { line, last_line, name: String::new(), role: Role::Call, shape: None });
        let notes: String = given.map(|it| self.note_variable(it, it.line, Role::Computed)).collect();
        self.rewrite.wrap(&function.body.span, format!("{{ {call}{notes}"), "}");
        self.statement(&function.body, function);
    }

    fn statement(&mut self, statement: &Statement, function: &Function) {
        let (unit, span) = (self.unit, &statement.span);
        let first_site = self.sites.len();
        match &statement.kind {
            StatementKind::Inert => {}
            StatementKind::Block(inner) => inner.iter().for_each(|it| self.statement(it, function)),
            StatementKind::Choice { condition, branches } => {
                self.condition(condition, if unit.word(span.start) == "if" { "if" } else { "" });
                branches.iter().for_each(|branch| self.branch(branch, "", function));
            }
            StatementKind::Loop(parts) => self.any_loop(span, parts, function),
            StatementKind::Return if span.len() > 2 && function.result.lengths.is_empty() => {
                let notes = self.note("return", "pgx_result", &function.result, unit.line(span.start), Role::Computed);
                let notes = notes + &self.loop_ends.concat();
                if !notes.is_empty() {
                    self.rewrite.remove(span.start);
                    let open = format!("{{ {} pgx_result =", function.result.name);
                    self.rewrite.wrap(span, open, format!("{notes} return pgx_result; }}"));
                }
                self.writes(&(span.start + 1..span.end), &[]);
            }
            StatementKind::Return | StatementKind::Jump | StatementKind::Discard => {
                let role =
                    if matches!(statement.kind, StatementKind::Discard) { Role::Discard } else { Role::Statement };
                let note = self.note_passing(span, role);
                let ends = if matches!(statement.kind, StatementKind::Return) {
                    self.loop_ends.concat()
                } else {
                    String::new()
                };
                self.rewrite.wrap(span, format!("{{ {note}{ends}"), "}");
            }
            StatementKind::Expression => self.plain_statement(span, std::slice::from_ref(span), &[]),
            StatementKind::Declaration(declared) => {
                let given: Vec<&Variable> =
                    declared.iter().map(|&it| &unit.variables[it]).filter(|it| it.initializer.is_some()).collect();
                let values: Vec<Span> = given.iter().filter_map(|it| it.initializer.clone()).collect();
                self.plain_statement(span, &values, &given);
            }
        }
        if statement.children().is_empty() {
            self.sites[first_site..].iter_mut().for_each(|site| site.last_line = unit.line(span.end - 1));
        }
    }

    fn plain_statement(&mut self, span: &Span, expressions: &[Span], declared: &[&Variable]) {
        let first_site = self.sites.len();
        let mut after: String = expressions.iter().map(|expression| self.writes(expression, &[])).collect();
        after.extend(declared.iter().map(|variable| self.note_variable(variable, variable.line, Role::Computed)));
        let before =
            if self.sites.len() == first_site { self.note_passing(span, Role::Statement) } else { String::new() };
        self.rewrite.wrap(span, before, after);
    }

    /// In braces, so that it may grow into several statements.
    fn branch(&mut self, statement: &Statement, first: &str, function: &Function) {
        if !(first.is_empty() && matches!(statement.kind, StatementKind::Block(_))) {
            self.rewrite.wrap(&statement.span, format!("{{ {first}"), "}");
        }
        self.statement(statement, function);
    }

    fn condition(&mut self, span: &Span, keyword: &str) {
        if !span.is_empty() && !keyword.is_empty() {
            let (line, last_line) = (self.unit.line(span.start), self.unit.line(span.end - 1));
            let shape = Some(Shape::vector(Scalar::Bool, 1));
            if let Some(site) = self.add(Site { line, last_line, name: keyword.into(), role: Role::Condition, shape }) {
                self.rewrite.wrap(span, format!("pgx_note({site}u, ("), "))");
            }
        }
        self.writes(span, &[]);
    }

    /// The counters are noted as each turn starts, so that the loop's first line shows once a turn like the others.
    fn any_loop(&mut self, span: &Span, parts: &Loop, function: &Function) {
        let unit = self.unit;
        let stepped = unit.writes_in(&parts.step).into_iter().chain(unit.writes_in(&parts.condition));
        let stepped = stepped.filter(|write| write.target.len() == 1).filter_map(|it| unit.meaning(it.target.start));
        let mut counters: BTreeSet<usize> = stepped.collect();
        match &parts.start {
            Some(Statement { kind: StatementKind::Declaration(declared), .. }) => {
                counters.extend(declared.iter().filter(|&&it| unit.variables[it].initializer.is_some()))
            }
            Some(start) => drop(self.writes(&start.span, &Vec::from_iter(counters.iter().copied()))),
            None => {}
        }
        let (counters, line) = (Vec::from_iter(counters), unit.line(span.start));
        let [start, end] = [Role::LoopStart, Role::LoopEnd].map(|role| self.note_passing(span, role));
        self.rewrite.wrap(span, start, &end);
        self.writes(&parts.condition, &counters);
        self.writes(&parts.step, &counters);
        let mut first = self.note_passing(span, Role::Turn);
        first.extend(counters.iter().map(|&it| self.note_variable(&unit.variables[it], line, Role::Computed)));
        self.loop_ends.push(end);
        self.branch(&parts.body, &first, function);
        self.loop_ends.pop();
    }

    /// An assignment of plain numbers is noted where it stands. Returns statements that note the other writes.
    fn writes(&mut self, span: &Span, except: &[usize]) -> String {
        let unit = self.unit;
        let mut after = String::new();
        for Write { target, kind } in unit.writes_in(span) {
            let is_excepted = unit.meaning(target.start).is_some_and(|variable| except.contains(&variable));
            let Some(ty) = unit.type_of(&target).filter(|_| !is_excepted) else { continue };
            let (name, line) = (unit.spell(&target), unit.line(target.start));
            match (kind, ty.shape()) {
                (WriteKind::Assignment(whole), shape @ Some(_)) => {
                    if let Some(site) = self.add(Site { line, last_line: line, name, role: Role::Computed, shape }) {
                        self.rewrite.wrap(&whole, format!("pgx_note({site}u,"), ")");
                    }
                }
                _ if unit.is_pure(&target) && self.is_readable(&target) => {
                    let code = target.clone().map(|at| unit.word(at)).collect::<Vec<_>>().join(" ");
                    after += &self.note(&name, &code, &ty, line, Role::Computed);
                }
                _ => {}
            }
        }
        after
    }

    fn is_readable(&self, target: &Span) -> bool {
        let variable = self.unit.meaning(target.start).map(|index| &self.unit.variables[index]);
        variable.is_none_or(|variable| !self.unit.is_qualified(variable, "writeonly"))
    }
}
