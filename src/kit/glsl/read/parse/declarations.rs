//! Variables, structs, blocks and functions.

use super::{Parsed, Parser};
use crate::kit::glsl::read::unit::{Function, Span, Storage, Type, Variable};

const QUALIFIERS: &str = "attribute buffer centroid coherent const flat highp in inout invariant layout lowp mediump \
    noperspective out patch precise precision readonly restrict sample shared smooth subroutine uniform varying \
    volatile writeonly";

impl Parser {
    /// Older versions of GLSL leave some of these words free as names, but a name is not followed by another.
    fn is_at_qualifier(&self) -> bool {
        let next = self.unit.word(self.at + 1);
        let fits = match self.word() {
            "layout" | "subroutine" if next == "(" => true,
            "in" | "out" | "uniform" => true,
            "buffer" if next == ";" => true,
            _ => self.unit.tokens.get(self.at + 1).is_some_and(|next| next.is_name()),
        };
        fits && QUALIFIERS.split(' ').any(|word| word == self.word())
    }

    pub(super) fn is_at_declaration(&self) -> bool {
        let mut next = self.at + 1;
        while self.unit.word(next) == "[" {
            next = self.unit.after(next);
        }
        let is_name_next = self.unit.tokens.get(next).is_some_and(|token| token.is_name());
        self.is_at_qualifier() || self.word() == "struct" || self.is_at_name() && is_name_next
    }

    fn qualifiers(&mut self) -> Span {
        let start = self.at;
        while self.is_at_qualifier() {
            self.at += 1;
            if self.word() == "(" {
                self.at = self.unit.after(self.at);
            }
        }
        start..self.at
    }

    fn storage(&self, qualifiers: &Span) -> Storage {
        let named = |at| match self.unit.word(at) {
            "in" | "attribute" => Some(Storage::In),
            "out" => Some(Storage::Out),
            "inout" => Some(Storage::InOut),
            "uniform" => Some(Storage::Uniform),
            "buffer" => Some(Storage::Buffer),
            "shared" => Some(Storage::Shared),
            _ => None,
        };
        self.unit.outer_tokens(qualifiers).find_map(named).unwrap_or(Storage::Plain)
    }

    fn lengths(&mut self) -> Parsed<Vec<Option<usize>>> {
        let mut lengths = Vec::new();
        while self.accept("[") {
            let length = self.expression(&[]);
            lengths.push(self.unit.constant(&length).and_then(|length| length.whole()?.try_into().ok()));
            self.expect("]")?;
        }
        Ok(lengths)
    }

    /// A type's name, or a struct or block with its members.
    fn type_specifier(&mut self) -> Parsed<Type> {
        let is_nameless = self.accept("struct") && self.word() == "{";
        let name = if is_nameless { format!("struct {}", self.at) } else { self.name()? };
        if self.accept("{") {
            let first = self.unit.variables.len();
            let members = self.scoped(|parser| {
                while !parser.accept("}") {
                    parser.declaration()?;
                }
                Ok(parser.unit.variables[first..].to_vec())
            })?;
            self.unit.records.insert(name.clone(), members);
        }
        Ok(Type { name, lengths: self.lengths()? })
    }

    /// With its semicolon, or its body. Returns the variables that it declares.
    pub(super) fn declaration(&mut self) -> Parsed<Vec<usize>> {
        let qualifiers = self.qualifiers();
        if self.accept(";") {
            if self.storage(&qualifiers) == Storage::In {
                let words: Vec<String> = qualifiers.map(|at| self.unit.word(at).to_owned()).collect();
                self.unit.input_layout.extend(words);
            }
            return Ok(Vec::new());
        }
        let is_block = self.word() != "struct" && self.unit.word(self.at + 1) == "{";
        let ty = self.type_specifier()?;
        if self.is_at_name() && self.unit.word(self.at + 1) == "(" {
            return self.function(ty).map(|()| Vec::new());
        }
        let block = is_block.then(|| ty.name.clone());
        let mut declared = Vec::new();
        if is_block && self.word() == ";" {
            let storage = self.storage(&qualifiers);
            for member in self.unit.records[&ty.name].clone() {
                let qualifiers = qualifiers.clone();
                self.declare(Variable { storage, qualifiers, is_global: true, block: block.clone(), ..member });
            }
        }
        while !self.accept(";") {
            // `invariant a, b;` declares nothing, and has a comma straight after what looked like its type.
            if self.accept(",") && declared.is_empty() {
                self.expression(&[";"]);
                continue;
            }
            let variable = Variable { block: block.clone(), ..self.declarator(&qualifiers, &ty)? };
            declared.push(self.declare(variable));
        }
        Ok(declared)
    }

    fn declarator(&mut self, qualifiers: &Span, ty: &Type) -> Parsed<Variable> {
        let (start, line, name) = (self.at, self.unit.line(self.at), self.name()?);
        let mut ty = Type { name: ty.name.clone(), lengths: [self.lengths()?, ty.lengths.clone()].concat() };
        let declarator = start..self.at;
        let initializer = self.accept("=").then(|| self.initializer());
        if let (Some(length @ None), Some(values)) = (ty.lengths.first_mut(), &initializer) {
            let list = self.unit.outer_tokens(values).last().filter(|&at| matches!(self.unit.word(at), "(" | "{"));
            let is_written_out = |&at: &usize| at == values.start || self.unit.word(at - 1) == "]";
            let items = list.filter(is_written_out).map(|open| self.unit.split(&(open + 1..values.end - 1), ","));
            *length = items.map(|items| items.iter().filter(|item| !item.is_empty()).count());
        }
        let is_const = qualifiers.clone().any(|at| self.unit.word(at) == "const");
        let constant = initializer.as_ref().filter(|_| is_const).and_then(|value| self.unit.constant(value));
        Ok(Variable {
            name,
            storage: self.storage(qualifiers),
            is_global: self.depth == 0,
            block: None,
            line,
            qualifiers: qualifiers.clone(),
            declarator,
            initializer,
            constant: constant.and_then(|value| value.converted_to(&ty.name)),
            ty,
        })
    }

    /// A comma ends it, unless that stands between `?` and `:`.
    fn initializer(&mut self) -> Span {
        let (start, mut open_questions) = (self.at, 0);
        loop {
            self.expression(&[",", ";", "?", ":"]);
            match self.word() {
                "?" => open_questions += 1,
                ":" if open_questions > 0 => open_questions -= 1,
                "," if open_questions > 0 => {}
                _ => return start..self.at,
            }
            self.at += 1;
        }
    }

    fn function(&mut self, result: Type) -> Parsed {
        let (line, name) = (self.unit.line(self.at), self.name()?);
        if self.unit.word(self.unit.after(self.at)) != "{" || self.depth > 0 {
            self.at = self.unit.after(self.at);
            return self.expect(";");
        }
        let function = self.scoped(|parser| {
            let mut parameters = Vec::new();
            parser.expect("(")?;
            while !parser.accept(")") {
                let (qualifiers, ty) = (parser.qualifiers(), parser.type_specifier()?);
                let variable = match parser.is_at_name() {
                    true => parser.declarator(&qualifiers, &ty)?,
                    false => parser.nameless(ty, qualifiers),
                };
                parameters.extend((variable.ty.name != "void").then(|| parser.declare(variable)));
                parser.accept(",");
            }
            Ok(Function { name, line, result, parameters, body: parser.statement()? })
        })?;
        self.unit.functions.push(function);
        Ok(())
    }

    fn nameless(&self, ty: Type, qualifiers: Span) -> Variable {
        let (storage, line) = (self.storage(&qualifiers), self.unit.line(self.at));
        let name = String::new();
        Variable {
            name,
            ty,
            storage,
            is_global: false,
            block: None,
            line,
            qualifiers,
            declarator: self.at..self.at,
            initializer: None,
            constant: None,
        }
    }
}
