//! Generates a way to call each command, and what the fuzzer needs to know of its parameters.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use afterglow_registry::{Entry, Registry, read_tables};

/// Every word in the sources under `folder`.
fn words(folder: &Path, found: &mut BTreeSet<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            words(&path, found)?;
        } else {
            let text = fs::read_to_string(path)?;
            found.extend(text.split(|c: char| !c.is_alphanumeric() && c != '_').map(str::to_owned));
        }
    }
    Ok(())
}

fn wrapper(slot: usize, entry: &Entry) -> String {
    let each = |format: &dyn Fn(usize, String) -> String| -> String {
        entry.parameters.iter().enumerate().map(|(index, parameter)| format(index, parameter.rust_type())).collect()
    };
    format!(
        "pub unsafe fn {}({}) -> usize {{ unsafe {{ \
         std::mem::transmute::<*const (), unsafe extern \"C\" fn({}) -> usize>(table().0[{slot}])({}) }} }}\n",
        entry.name,
        each(&|index, kind| format!("p{index}: {kind}, ")),
        each(&|_, kind| format!("{kind}, ")),
        each(&|index, _| format!("p{index}, ")),
    )
}

fn description(entry: &Entry, registry: &Registry, tokens: &BTreeMap<&str, u32>) -> String {
    let (mut parameters, mut arguments) = (String::new(), String::new());
    for (index, parameter) in entry.parameters.iter().enumerate() {
        let group = parameter.group.as_ref().and_then(|group| registry.groups.get(group));
        let group: Vec<_> = group.into_iter().flatten().filter_map(|name| tokens.get(name.as_str())).collect();
        let (name, c_type, is_pointer) = (&parameter.name, &parameter.base, parameter.stars > 0);
        parameters += &format!(
            "Parameter {{ name: {name:?}, c_type: {c_type:?}, is_pointer: {is_pointer}, group: &{group:?} }}, "
        );
        arguments += &format!("picker.pick(&parameters[{index}]), ");
    }
    let (name, inputs) = (&entry.name, if arguments.is_empty() { "_, _" } else { "picker, parameters" });
    format!(
        "Command {{ name: {name:?}, parameters: &[{parameters}], \
         call: |{inputs}| unsafe {{ {name}({arguments}) }} }},\n"
    )
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=../crates/gl/commands");
    let registry = Registry::gl();
    let entries = read_tables(&registry, Path::new("../crates/gl/commands"));
    let mut used = BTreeSet::new();
    words(Path::new("../crates/gl/src"), &mut used)?;
    let is_used = |name: &str| used.contains(&name["GL_".len()..]) || used.contains(&name["GL".len()..]);
    let tokens = registry.tokens.iter().filter(|(name, _)| is_used(name));
    let tokens: BTreeMap<&str, u32> = tokens.map(|(name, value)| (name.as_str(), *value)).collect();

    let mut source: String = entries.iter().enumerate().map(|(slot, entry)| wrapper(slot, entry)).collect();
    let values: Vec<_> = tokens.values().collect::<BTreeSet<_>>().into_iter().collect();
    source += &format!("pub(crate) static TOKENS: &[u32] = &{values:?};\n");
    let mut functions = BTreeMap::<&str, String>::new();
    for entry in &entries {
        *functions.entry(&entry.function).or_default() += &description(entry, &registry, &tokens);
    }
    let functions: String = functions.values().map(|variants| format!("&[{variants}],\n")).collect();
    source += &format!("pub(crate) static COMMANDS: &[&[Command]] = &[{functions}];\n");
    fs::write(PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR")).join("commands.rs"), source)
}
