//! Generates the token constants.

use std::path::PathBuf;
use std::{env, fs, io};

use afterglow_registry::{Registry, constants_source};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out.join("tokens.rs"), constants_source(&Registry::egl(), "EGL_"))
}
