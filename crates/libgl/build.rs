//! Generates the exports, and names the library.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use afterglow_registry::{Registry, exports_source, read_tables};

const TABLES: &str = "../gl/commands";
const OTHER_NAMES: &str = "other-names.txt";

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

/// Makes the library depend on its other names, so that loading it loads them. Empty libraries stand in for the link.
fn depend_on_other_names(out: &Path) -> io::Result<()> {
    // DT_RPATH, unlike DT_RUNPATH, is searched before LD_LIBRARY_PATH, which may lead to another GL.
    println!("cargo::rustc-cdylib-link-arg=-Wl,--disable-new-dtags,-rpath,$ORIGIN,--no-as-needed");
    for name in fs::read_to_string(OTHER_NAMES)?.lines().filter(|line| line.starts_with("lib")) {
        let mut compiler = Command::new(env::var_os("RUSTC_LINKER").unwrap_or("cc".into()));
        compiler.args(["-shared", "-nostdlib", "-xc", "/dev/null", &format!("-Wl,-soname,{name}"), "-o"]);
        assert!(compiler.arg(out.join(name)).status()?.success(), "cannot make an empty {name}");
        println!("cargo::rustc-cdylib-link-arg={}", out.join(name).display());
    }
    Ok(())
}

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    for path in [TABLES, OTHER_NAMES, "unregistered.txt", "src"] {
        println!("cargo::rerun-if-changed={path}");
    }
    // Workers and Xlib hooks point into the library, so `dlclose` must leave it mapped.
    for argument in ["-soname,libGL.so.1", "-z,nodelete", "-Bsymbolic"] {
        println!("cargo::rustc-cdylib-link-arg=-Wl,{argument}");
    }
    depend_on_other_names(&out)?;
    let mut written = BTreeSet::new();
    scan(Path::new("src"), &mut written)?;
    let registry = Registry::gl();
    let entries = read_tables(&registry, Path::new(TABLES));
    let source = exports_source(&registry, &entries, &fs::read_to_string("unregistered.txt")?, &written);
    fs::write(out.join("exports.rs"), source)
}
