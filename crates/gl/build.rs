//! Generates the token constants and the entry points.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use afterglow_registry::{Registry, entries_source, read_tables, tokens_source};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=commands");
    println!("cargo::rerun-if-changed=tokens.txt");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let registry = Registry::gl();
    fs::write(out.join("tokens.rs"), tokens_source(&registry, &fs::read_to_string("tokens.txt")?))?;
    fs::write(out.join("entries.rs"), entries_source(&read_tables(&registry, Path::new("commands"))))
}
