//! `#define`, and the expansion of what it defines.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::tokens::{Token, Unreadable, unreadable};

/// A few macros that each use the last one twice would otherwise fill the memory.
const MAX_TOKENS: usize = 2_000_000;
const MAX_NESTED_CALLS: usize = 100;

struct Macro {
    parameters: Option<Vec<Rc<str>>>,
    body: Vec<Token>,
}

#[derive(Default)]
pub struct Macros {
    defined: HashMap<Rc<str>, Rc<Macro>>,
    /// Those being expanded, which do not expand inside themselves.
    open: Vec<Rc<str>>,
    tokens_made: usize,
    /// The lines of each call that has more than one.
    pub long_calls: Vec<RangeInclusive<usize>>,
}

#[derive(Clone)]
enum Item {
    Token(Token),
    /// A macro's name that was met inside that macro, and stays as it is for good.
    Spent(Token),
    EndOfMacro,
}

impl Macros {
    /// `tokens` follow the word `define`.
    pub fn define(&mut self, tokens: &[Token]) {
        let Some((name, rest)) = tokens.split_first() else { return };
        let takes_arguments = rest.first().is_some_and(|next| next.is("(") && !next.follows_space);
        let close = rest.iter().position(|token| token.is(")")).filter(|_| takes_arguments);
        let names = |close| rest[..close].iter().filter(|it| it.is_name()).map(|it| it.text.clone()).collect();
        let body = rest[close.map_or(0, |close| close + 1)..].to_vec();
        self.defined.insert(name.text.clone(), Rc::new(Macro { parameters: close.map(names), body }));
    }

    pub fn undefine(&mut self, name: &str) {
        self.defined.remove(name);
    }

    pub fn names(&self) -> Vec<Rc<str>> {
        self.defined.keys().cloned().collect()
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    pub fn expand(&mut self, tokens: Vec<Token>) -> Result<Vec<Token>, Unreadable> {
        let items = self.expand_items(tokens.into_iter().map(Item::Token).collect(), 0)?;
        Ok(items.iter().filter_map(Item::token).cloned().collect())
    }

    fn expand_items(&mut self, mut waiting: Vec<Item>, depth: usize) -> Result<Vec<Item>, Unreadable> {
        waiting.reverse();
        let mut done = Vec::new();
        while let Some(item) = self.next(&mut waiting) {
            let Item::Token(token) = item else {
                done.push(item);
                continue;
            };
            let opens_list = || waiting.iter().rev().find_map(Item::token).is_some_and(|next| next.is("("));
            match self.defined.get(&token.text).cloned() {
                _ if token.is("__LINE__") => {
                    done.push(Item::Token(Token { text: token.line.to_string().into(), ..token }))
                }
                Some(called) if called.parameters.is_none() || opens_list() => {
                    let arguments = called.parameters.as_ref().map(|_| self.arguments(&token, &mut waiting));
                    let body = self.substitute(&called, &token, &arguments.transpose()?.unwrap_or_default(), depth)?;
                    waiting.push(Item::EndOfMacro);
                    waiting.extend(body.into_iter().rev());
                    self.open.push(token.text);
                }
                _ => done.push(Item::Token(token)),
            }
        }
        Ok(done)
    }

    fn next(&mut self, waiting: &mut Vec<Item>) -> Option<Item> {
        loop {
            match waiting.pop()? {
                Item::EndOfMacro => drop(self.open.pop()),
                Item::Token(token) if self.open.contains(&token.text) => return Some(Item::Spent(token)),
                item => return Some(item),
            }
        }
    }

    fn arguments(&mut self, call: &Token, waiting: &mut Vec<Item>) -> Result<Vec<Vec<Item>>, Unreadable> {
        let (mut arguments, mut current, mut depth) = (Vec::new(), Vec::new(), 0);
        while let Some(item) = self.next(waiting) {
            let Some(token) = item.token() else { continue };
            depth += i32::from(token.is("(")) - i32::from(token.is(")"));
            match (&*token.text, depth) {
                ("(", 1) => {}
                (",", 1) => arguments.push(std::mem::take(&mut current)),
                (")", 0) => {
                    self.long_calls.extend((token.line > call.line).then_some(call.line..=token.line));
                    arguments.push(current);
                    return Ok(arguments);
                }
                _ => current.push(item),
            }
        }
        unreadable(call.line, format!("the call of the macro {} is never closed", call.text))
    }

    fn substitute(
        &mut self,
        called: &Macro,
        call: &Token,
        arguments: &[Vec<Item>],
        depth: usize,
    ) -> Result<Vec<Item>, Unreadable> {
        let mut result: Vec<Item> = Vec::new();
        // Whether the last part gave nothing for `##` to paste onto.
        let mut was_empty = true;
        for (index, token) in called.body.iter().enumerate().filter(|(_, token)| !token.is("##")) {
            let is_paste = |at: usize| called.body.get(at).is_some_and(|token| token.is("##"));
            let (pastes_left, pastes_right) = (is_paste(index.wrapping_sub(1)), is_paste(index + 1));
            let parameter = called.parameters.iter().flatten().position(|name| *name == token.text);
            let mut part = match parameter.and_then(|parameter| arguments.get(parameter)) {
                Some(argument) if pastes_left || pastes_right => argument.clone(),
                Some(argument) if depth < MAX_NESTED_CALLS => self.expand_items(argument.clone(), depth + 1)?,
                Some(_) => return unreadable(call.line, format!("macro calls nest over {MAX_NESTED_CALLS} deep")),
                None => vec![Item::Token(Token { line: call.line, ..token.clone() })],
            };
            let is_empty = part.is_empty();
            if pastes_left && !was_empty && !is_empty {
                let halves = [result.pop(), Some(part.remove(0))];
                let text: String = halves.iter().flatten().filter_map(Item::token).map(|half| &*half.text).collect();
                self.tokens_made += text.len();
                result.push(Item::Token(Token { text: text.into(), line: call.line, follows_space: true }));
            }
            was_empty = is_empty && (was_empty || !pastes_left);
            self.tokens_made += part.len() + 1;
            if self.tokens_made > MAX_TOKENS || self.open.len() > MAX_NESTED_CALLS {
                return unreadable(call.line, "its macros expand to too much");
            }
            result.extend(part);
        }
        Ok(result)
    }
}

impl Item {
    fn token(&self) -> Option<&Token> {
        match self {
            Self::Token(token) | Self::Spent(token) => Some(token),
            Self::EndOfMacro => None,
        }
    }
}
