//! The symbols of the shared library.

use std::collections::{BTreeMap, BTreeSet};

use crate::entries::{forwarded, signature};
use crate::table::{Entry, lines};
use crate::xml::Registry;

/// The source that the libgl crate includes in `exports`.
///
/// `extra` lists names that the registries lack, and `written` are the exports that are written by hand.
pub fn exports_source(gl: &Registry, entries: &[Entry], extra: &str, written: &BTreeSet<String>) -> String {
    let mut source = String::new();
    let mut addresses = BTreeMap::new();
    for (slot, entry) in entries.iter().enumerate() {
        for name in entry.aliases.iter().chain([&entry.name]) {
            let arguments = forwarded(0..entry.parameters.len());
            source += &format!("dispatched!({slot}, {name}({}), ({arguments}));\n", signature(entry));
            addresses.insert(name.as_str(), name.clone());
        }
    }
    source += "mod written { unsafe extern \"C\" {\n";
    for name in written {
        source += &format!("pub(super) fn {name}();\n");
        addresses.insert(name, format!("written::{name}"));
    }
    source += "} }\n";

    let glx = Registry::glx();
    let all: BTreeSet<&str> =
        gl.commands.keys().chain(glx.commands.keys()).map(String::as_str).chain(lines(extra)).collect();
    for name in all.iter().filter(|name| !addresses.contains_key(*name)) {
        source += &format!("#[unsafe(no_mangle)] extern \"C\" fn {name}() -> usize {{ unsupported(\"{name}\") }}\n");
    }
    source += &format!("static IMPLEMENTED: [Export; {}] = [\n", addresses.len());
    for (name, function) in addresses {
        source += &format!("Export(\"{name}\", {function} as *const ()),\n");
    }
    source + "];\n"
}
