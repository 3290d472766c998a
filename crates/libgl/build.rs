//! Generates the exports, and names the library.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use afterglow_registry::{Registry, exports_source, read_tables};

const TABLES: &str = "../gl/commands";

/// Finds the functions that are exported by hand.
fn scan(folder: &Path, names: &mut BTreeSet<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            scan(&path, names)?;
            continue;
        }
        for after_fn in fs::read_to_string(&path)?.split("fn ").skip(1) {
            let name = after_fn.split('(').next().unwrap_or_default();
            if ["glX", "egl", "OSMesa"].iter().any(|prefix| name.starts_with(prefix)) {
                names.insert(name.to_owned());
            }
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    for path in [TABLES, "unregistered.txt", "src"] {
        println!("cargo::rerun-if-changed={path}");
    }
    // Workers and Xlib hooks point into the library, so `dlclose` must leave it mapped.
    for argument in ["-soname,libGL.so.1", "-z,nodelete", "-Bsymbolic"] {
        println!("cargo::rustc-cdylib-link-arg=-Wl,{argument}");
    }
    let mut written = BTreeSet::new();
    scan(Path::new("src"), &mut written)?;
    let registry = Registry::gl();
    let entries = read_tables(&registry, Path::new(TABLES));
    let source = exports_source(&registry, &entries, &fs::read_to_string("unregistered.txt")?, &written);
    fs::write(PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR")).join("exports.rs"), source)
}
