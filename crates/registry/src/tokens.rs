//! A constant for each token, and the names that logs give them.

use std::collections::{BTreeMap, BTreeSet};

use crate::table::lines;
use crate::xml::{Registry, parse_value};

/// `extra` has a name and a value on each line, for the tokens that the registry lacks.
pub fn tokens_source(registry: &Registry, extra: &str) -> String {
    let extra = lines(extra).map(|line| {
        let row = line.split_once(' ').and_then(|(name, value)| Some((name.to_owned(), parse_value(value.trim())?)));
        row.unwrap_or_else(|| panic!("`{line}`: expected a name and a value"))
    });
    let mut source = String::new();
    let mut defined = BTreeSet::new();
    let mut names = BTreeMap::new();
    for (name, value) in registry.tokens.iter().cloned().chain(extra) {
        let name = name.trim_start_matches("GL_").to_owned();
        let prefix = if name.starts_with(|first: char| first.is_ascii_digit()) { "_" } else { "" };
        if defined.insert(name.clone()) {
            source += &format!("pub const {prefix}{name}: u32 = {value:#X};\n");
        }
        // Small values have many meanings, and the bits of masks share theirs with tokens.
        if value >= 0x100 && !name.contains("_BIT_") && !name.ends_with("_BIT") {
            names.entry(value).or_insert(name);
        }
    }
    // One string needs no relocations, which an array of thousands would at every start.
    let names: String = names.iter().map(|(value, name)| format!("{value:X} {name}\n")).collect();
    source + &format!("static NAMES: &str = {names:?};\n")
}

/// A constant for each of the registry's tokens, in capitals and without `prefix`.
pub fn constants_source(registry: &Registry, prefix: &str) -> String {
    let constants: BTreeMap<_, _> =
        registry.tokens.iter().map(|(name, value)| (name[prefix.len()..].to_uppercase(), value)).collect();
    constants.iter().map(|(name, value)| format!("pub const {name}: u32 = {value:#X};\n")).collect()
}
