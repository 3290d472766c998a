//! Every token, without its `GL_` prefix. A name that would start with a digit starts with `_`.
#![allow(non_upper_case_globals)]

pub type GLenum = u32;

include!(concat!(env!("OUT_DIR"), "/tokens.rs"));

/// The token's name for a log, or its value if it has none.
pub fn name(token: GLenum) -> String {
    let key = format!("{token:X} ");
    match NAMES.lines().find_map(|line| line.strip_prefix(&key)) {
        Some(name) => format!("GL_{name}"),
        None => format!("{token:#06X}"),
    }
}
