//! The command tables: which function implements each command, and under which rules.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::xml::{Parameter, Registry};

/// One slot of the dispatch table.
pub struct Entry {
    pub name: String,
    pub(crate) aliases: Vec<String>,
    pub parameters: Vec<Parameter>,
    /// From the crate's root, as are the functions that rules name.
    pub function: String,
    pub(crate) rules: Rules,
}

#[derive(Clone, Default)]
pub(crate) struct Rules {
    pub list: bool,
    pub list_hook: Option<String>,
    pub hot: Option<String>,
    pub inside: bool,
    pub lazy: bool,
    pub query: bool,
    pub raw: bool,
    pub vector: bool,
    pub normalized: bool,
}

/// Reads every table in `folder`. The entries come sorted by name, which is the order of their slots.
pub fn read_tables(registry: &Registry, folder: &Path) -> Vec<Entry> {
    let mut entries = Vec::new();
    for file in fs::read_dir(folder).expect("the tables' folder is readable") {
        let text = file.and_then(|file| fs::read_to_string(file.path())).expect("a table is readable");
        entries.extend(parse_table(registry, &text));
    }
    entries.sort_by(|a, b| a.name.cmp(&b.name));
    if let Some(pair) = entries.windows(2).find(|pair| pair[0].name == pair[1].name) {
        panic!("{} is in two rows", pair[0].name);
    }
    add_aliases(registry, &mut entries);
    entries
}

/// The lines that are neither blank nor comments.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter_map(|line| line.split('#').next()).map(str::trim).filter(|line| !line.is_empty())
}

fn parse_table(registry: &Registry, text: &str) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut module = "";
    for line in lines(text) {
        if line.starts_with('[') {
            module = line.trim_matches(['[', ']']);
            continue;
        }
        let words: Vec<&str> = line.split_whitespace().collect();
        let [pattern, function, rules @ ..] = &words[..] else { panic!("`{line}`: expected names and a function") };
        let rules = parse_rules(module, rules).unwrap_or_else(|word| panic!("`{line}`: `{word}` is not a rule"));
        for name in expand(pattern) {
            let Some(command) = registry.commands.get(&name) else { panic!("`{line}`: the registry has no {name}") };
            entries.push(Entry {
                name,
                aliases: Vec::new(),
                parameters: command.parameters.clone(),
                function: format!("crate::{module}::{function}"),
                rules: rules.clone(),
            });
        }
    }
    entries
}

fn parse_rules<'a>(module: &str, words: &[&'a str]) -> Result<Rules, &'a str> {
    let mut rules = Rules::default();
    for &word in words {
        match (word, word.split_once('=')) {
            ("list", _) => rules.list = true,
            ("inside", _) => rules.inside = true,
            ("lazy", _) => rules.lazy = true,
            ("query", _) => rules.query = true,
            ("raw", _) => rules.raw = true,
            ("vector", _) => rules.vector = true,
            ("normalized", _) => rules.normalized = true,
            (_, Some(("list", function))) => rules.list_hook = Some(format!("crate::{module}::{function}")),
            (_, Some(("hot", function))) => rules.hot = Some(format!("crate::{module}::{function}")),
            _ => return Err(word),
        }
    }
    Ok(rules)
}

/// Expands braces as a shell does.
fn expand(pattern: &str) -> Vec<String> {
    let Some((head, rest)) = pattern.split_once('{') else { return vec![pattern.to_owned()] };
    let (choices, tail) = rest.split_once('}').unwrap_or_else(|| panic!("`{pattern}`: a brace is not closed"));
    choices.split(',').flat_map(|choice| expand(&format!("{head}{choice}{tail}"))).collect()
}

/// A name with a row of its own keeps it; any other takes the slot of the command that it is an alias of.
fn add_aliases(registry: &Registry, entries: &mut [Entry]) {
    let named: BTreeSet<String> = entries.iter().map(|entry| entry.name.clone()).collect();
    for (name, command) in registry.commands.iter().filter(|(name, _)| !named.contains(*name)) {
        let slot = command.alias_of.as_ref().and_then(|of| entries.binary_search_by(|entry| entry.name.cmp(of)).ok());
        if let Some(slot) = slot {
            entries[slot].aliases.push(name.clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn braces_multiply() {
        assert_eq!(expand("glFog{f,i}{,v}"), ["glFogf", "glFogfv", "glFogi", "glFogiv"]);
    }

    #[test]
    fn forerunners_share_the_slot_of_the_core_name() {
        let registry = Registry::gl();
        let mut entries = parse_table(&registry, "[point]\nglPointParameterf set list # a comment\n");
        add_aliases(&registry, &mut entries);
        assert_eq!(entries[0].function, "crate::point::set");
        assert_eq!(entries[0].aliases, ["glPointParameterfARB", "glPointParameterfEXT", "glPointParameterfSGIS"]);
    }
}
