//! Which module uses which, read from the source text. A name is followed through re-exports to where it is defined.

use std::collections::{BTreeMap, BTreeSet};

/// From the crate's root, as in `["kit", "gl", "state"]`.
pub type ModulePath = Vec<String>;

pub struct Imports {
    modules: BTreeMap<ModulePath, Module>,
}

#[derive(Default)]
struct Module {
    uses: Vec<ModulePath>,
    exports: BTreeMap<String, ModulePath>,
}

impl Imports {
    pub fn read(sources: &BTreeMap<ModulePath, String>) -> Self {
        let read = |(path, text): (&ModulePath, &String)| (path.clone(), read_module(path, text, sources));
        Self { modules: sources.iter().map(read).collect() }
    }

    fn home_of(&self, name: &[String]) -> ModulePath {
        let depth = (0..=name.len()).rfind(|&depth| self.modules.contains_key(&name[..depth])).unwrap_or(0);
        let exported = name.get(depth).and_then(|item| self.modules.get(&name[..depth])?.exports.get(item));
        match exported {
            Some(original) if original[..] != name[..=depth] => self.home_of(original),
            _ => name[..depth].to_vec(),
        }
    }

    /// Every circle among the files and folders of any one folder, as `a -> b -> a`.
    pub fn circles(&self) -> Vec<String> {
        let mut arrows: BTreeMap<ModulePath, BTreeSet<ModulePath>> = BTreeMap::new();
        for (from, module) in &self.modules {
            for to in module.uses.iter().map(|name| self.home_of(name)) {
                if let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) {
                    arrows.entry(from[..=fork].to_vec()).or_default().insert(to[..=fork].to_vec());
                }
            }
        }
        let circle_from = |start: &ModulePath| {
            let mut ways = vec![vec![start]];
            let mut seen = BTreeSet::new();
            while let Some(way) = ways.pop() {
                for next in arrows.get(*way.last()?).into_iter().flatten().filter(|next| seen.insert(*next)) {
                    let longer = [&way[..], &[next]].concat();
                    if next == start {
                        return Some(longer.iter().map(|it| it.join("/")).collect::<Vec<_>>().join(" -> "));
                    }
                    ways.insert(0, longer);
                }
            }
            None
        };
        arrows.keys().filter_map(circle_from).collect()
    }

    /// The modules that use anything in `room`, apart from those inside it.
    pub fn users_of(&self, room: &[&str]) -> Vec<String> {
        let is_inside = |path: &ModulePath| path.len() >= room.len() && path[..room.len()] == *room;
        let uses_it = |module: &Module| module.uses.iter().any(|name| is_inside(&self.home_of(name)));
        let users = self.modules.iter().filter(|(path, module)| !is_inside(path) && uses_it(module));
        users.map(|(path, _)| path.join("/")).collect()
    }
}

/// Without comments, and without the unit tests at the end.
pub fn code_of(text: &str) -> String {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    code.lines().map(|line| line.split("//").next().unwrap()).collect::<Vec<_>>().join("\n")
}

fn read_module(here: &ModulePath, text: &str, all: &BTreeMap<ModulePath, String>) -> Module {
    let code = code_of(text).replace("pub(crate) use", "pub use").replace("pub(super) use", "pub use");
    let code = code.replace("(super)", "").replace("(crate)", "").replace("(in crate::", "(");
    let spaced: String = code
        .chars()
        .map(|it| if it.is_alphanumeric() || "_:".contains(it) { it.to_string() } else { format!(" {it} ") })
        .collect::<String>()
        .replace("::", " :: ");
    let words: Vec<&str> = spaced.split_whitespace().collect();

    let mut module = Module::default();
    let mut at = 0;
    while at + 1 < words.len() {
        let is_child = all.contains_key(&[&here[..], &[words[at].to_owned()]].concat());
        if words[at + 1] != "::" || !(is_child || ["crate", "super", "self"].contains(&words[at])) {
            at += if words[at] == "::" { 2 } else { 1 };
            continue;
        }
        let is_export = words[..at].ends_with(&["pub", "use"]);
        let mut names = Vec::new();
        read_tree(&words, &mut at, here.clone(), &mut names);
        if is_export {
            module.exports.extend(names.iter().filter_map(|name| Some((name.last()?.clone(), name.clone()))));
        }
        module.uses.extend(names);
    }
    module
}

/// Reads `a::{b, c::d}`.
fn read_tree(words: &[&str], at: &mut usize, mut path: ModulePath, names: &mut Vec<ModulePath>) {
    loop {
        *at += 1;
        match words[*at - 1] {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" | "*" => {}
            "{" => {
                while words[*at] != "}" {
                    read_tree(words, at, path.clone(), names);
                    while ![",", "}"].contains(&words[*at]) {
                        *at += 1;
                    }
                    *at += usize::from(words[*at] == ",");
                }
                return *at += 1;
            }
            word => path.push(word.to_owned()),
        }
        if words.get(*at) != Some(&"::") {
            return names.push(path);
        }
        *at += 1;
    }
}
