//! Finds the library, and makes a program load it.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

const NAME: &str = "libGL.so.1";

/// It is found from the launcher's own place, so an installation can be moved.
pub fn find() -> Result<PathBuf> {
    let launcher = env::current_exe().context("cannot tell where the launcher is")?;
    let prefix = launcher.ancestors().nth(2).unwrap_or(Path::new("/"));
    let library = prefix.join("lib/afterglow").join(NAME);
    ensure!(library.exists(), "{} is missing: keep bin/ and lib/ side by side", library.display());
    Ok(library)
}

/// The loader's variables, with what they already hold.
pub fn variables(library: &Path) -> Result<[(&'static str, OsString); 2]> {
    let folder = library.parent().unwrap_or(library).as_os_str();
    let contains = |character: u8| folder.as_encoded_bytes().contains(&character);
    ensure!(!contains(b':') && !contains(b';'), "the loader cannot use a path with ':' or ';': {}", folder.display());
    // A space would split the path in LD_PRELOAD, but not in LD_LIBRARY_PATH.
    let preload = if contains(b' ') { OsStr::new(NAME) } else { library.as_os_str() };
    let inherited = |name| env::var_os(name).unwrap_or_default();
    Ok([
        // Tracers and overlays that wrap GL must come before it.
        ("LD_PRELOAD", join(&inherited("LD_PRELOAD"), preload)),
        ("LD_LIBRARY_PATH", join(folder, &inherited("LD_LIBRARY_PATH"))),
    ])
}

/// An empty entry would stand for the working directory.
fn join(first: &OsStr, second: &OsStr) -> OsString {
    [first, second].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(OsStr::new(":"))
}
