//! The functions that dispatch tables point to. Each turns C arguments into safe values and calls a command.

use crate::table::Entry;
use crate::xml::Parameter;

/// The source that the gl crate includes in `api::entries`.
pub fn entries_source(entries: &[Entry]) -> String {
    let mut source = String::new();
    for entry in entries {
        source += &general_entry(entry);
        if let Some(function) = &entry.rules.hot {
            source += &hot_entry(entry, function);
        }
    }
    let table = |name: &str, hot: bool| {
        let slot = |entry: &Entry| {
            format!("{}{} as *const (),\n", entry.name, if hot && entry.rules.hot.is_some() { "_hot" } else { "" })
        };
        format!("pub(crate) static {name}: Table = Table([\n{}]);\n", entries.iter().map(slot).collect::<String>())
    };
    source += &format!("pub(crate) const SLOTS: usize = {};\n", entries.len());
    source + &table("EXECUTING", true) + &table("COMPILING", false)
}

pub(crate) fn signature(entry: &Entry) -> String {
    let typed = |(index, parameter): (usize, &Parameter)| format!("p{index}: {}", parameter.rust_type());
    entry.parameters.iter().enumerate().map(typed).collect::<Vec<_>>().join(", ")
}

pub(crate) fn forwarded(range: std::ops::Range<usize>) -> String {
    range.map(|index| format!("p{index}")).collect::<Vec<_>>().join(", ")
}

fn general_entry(entry: &Entry) -> String {
    let Entry { name, function, rules, .. } = entry;
    let Arguments { conversions, passed } = arguments(entry);
    let call = format!("{function}(ctx, {passed})");
    let admit = "ctx.admit(COMMAND)?;";
    let body = if let Some(hook) = &rules.list_hook {
        format!(
            "{conversions} if ctx.is_compiling() {{ let op = {hook}(ctx, {passed}); \
             if ctx.record_hooked(COMMAND, op)? {{ return Ok(0); }} }} {admit} returned({call})"
        )
    } else if rules.list {
        let action = if passed.is_empty() { function.to_string() } else { format!("move |ctx| {call}") };
        format!("{conversions} returned(ctx.run_or_record(COMMAND, {action}))")
    } else if rules.query {
        format!("{admit} {conversions} returned({call}?.write(p{}))", entry.parameters.len() - 1)
    } else {
        format!("{admit} {conversions} returned({call})")
    };
    let (inside, flushes) = (rules.inside, !rules.inside && !rules.lazy);
    format!(
        "unsafe extern \"C\" fn {name}({}) -> usize {{\n\
         const COMMAND: &Command = &Command {{ name: \"{name}\", inside: {inside}, flushes: {flushes} }};\n\
         enter(COMMAND, &|ctx| unsafe {{ {body} }})\n}}\n",
        signature(entry)
    )
}

/// Tries the command's fast path, with no guard, and falls back on the general entry.
fn hot_entry(entry: &Entry, function: &str) -> String {
    let count = entry.parameters.len();
    let attempt = match first_component(entry) {
        Some(first) => {
            let convert = if entry.rules.normalized { "exact_normalized_vector" } else { "exact_vector" };
            let leading: String = (0..first).map(|index| format!("p{index}, ")).collect();
            let components = components(entry, first, ".ok()?");
            format!("let vector = {convert}({components})?; {function}(ctx, {leading}vector)")
        }
        None => format!("{function}(ctx, {})", forwarded(0..count)),
    };
    format!(
        "unsafe extern \"C\" fn {name}_hot({}) -> usize {{ unsafe {{\n\
         match enter_hot(|ctx| {{ {attempt} }}) {{ Some(()) => 0, None => {name}({}) }}\n}} }}\n",
        signature(entry),
        forwarded(0..count),
        name = entry.name,
    )
}

#[derive(Default)]
struct Arguments {
    /// Statements that bind `a0`, `a1` and so on.
    conversions: String,
    passed: String,
}

fn arguments(entry: &Entry) -> Arguments {
    let mut arguments = Arguments::default();
    let first_component = first_component(entry);
    let count = first_component.unwrap_or(entry.parameters.len() - usize::from(entry.rules.query));
    let mut add = |index: usize, borrow: &str, conversion: String| {
        arguments.conversions += &format!("let a{index} = {conversion}; ");
        arguments.passed += &format!("{borrow}a{index}, ");
    };
    for (index, parameter) in entry.parameters[..count].iter().enumerate() {
        let follows_pname = index > 0 && entry.parameters[index - 1].name == "pname" && !entry.rules.raw;
        let is_typed_array = parameter.stars == 1 && parameter.base != "void" && !entry.rules.raw;
        if entry.parameters.iter().any(|other| slice_count(entry, other) == Some(index)) {
            continue;
        } else if follows_pname && parameter.stars == 0 {
            add(index, "", format!("Params::scalar(p{}, p{index})", index - 1));
        } else if follows_pname && is_typed_array && parameter.constant {
            add(index, "", format!("Params::read(p{}, p{index})?", index - 1));
        } else if parameter.stars == 0 {
            add(index, "", format!("Cast::cast(p{index})"));
        } else if let Some(count) = slice_count(entry, parameter) {
            match (parameter.constant, entry.rules.list) {
                (true, true) => add(index, "&", format!("copy_slice(slice(p{index}, p{count})?)?")),
                (true, false) => add(index, "", format!("slice(p{index}, p{count})?")),
                (false, _) => add(index, "", format!("slice_mut(p{index}, p{count})?")),
            }
        } else if let Some(length) = parameter.fixed_length().filter(|_| is_typed_array && parameter.constant) {
            add(index, "", format!("array::<_, {length}>(p{index})?.map(Cast::cast)"));
        } else {
            add(index, "", format!("p{index}"));
        }
    }
    if let Some(first) = first_component {
        let convert = if entry.rules.normalized { "normalized_vector" } else { "vector" };
        add(first, "", format!("{convert}({})", components(entry, first, "?")));
    }
    arguments
}

/// The parameter that counts the elements of `pointer`, if it becomes a slice.
fn slice_count(entry: &Entry, pointer: &Parameter) -> Option<usize> {
    if entry.rules.raw || entry.rules.query || pointer.stars != 1 || pointer.base == "void" {
        return None;
    }
    entry.parameters.iter().position(|count| Some(&count.name) == pointer.length.as_ref())
}

/// Where the components of a `vector` command start: after any enums.
fn first_component(entry: &Entry) -> Option<usize> {
    entry.parameters.iter().position(|parameter| parameter.base != "GLenum").filter(|_| entry.rules.vector)
}

/// An array expression. `or_fail` follows a read that can fail.
fn components(entry: &Entry, first: usize, or_fail: &str) -> String {
    let parameter = &entry.parameters[first];
    if parameter.stars == 0 {
        return format!("[{}]", forwarded(first..entry.parameters.len()));
    }
    let length = parameter.fixed_length().unwrap_or_else(|| panic!("{} has no fixed length", entry.name));
    format!("array::<_, {length}>(p{first}){or_fail}")
}
