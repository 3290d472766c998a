//! Looks at the program before it runs, for what would keep the library out of it.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::{env, fmt, io};

#[derive(Debug)]
pub struct CannotRun {
    pub name: OsString,
    pub cause: io::Error,
}

impl CannotRun {
    /// As a shell would exit.
    pub fn status(&self) -> u8 {
        if self.cause.kind() == io::ErrorKind::NotFound { 127 } else { 126 }
    }
}

impl fmt::Display for CannotRun {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "cannot run {}: {}", self.name.display(), self.cause)
    }
}

impl std::error::Error for CannotRun {}

/// The file that `execvp` would run.
pub fn locate(name: &OsStr) -> Result<PathBuf, CannotRun> {
    if name.as_encoded_bytes().contains(&b'/') {
        return Ok(name.into());
    }
    let is_executable = |path: &PathBuf| path.metadata().is_ok_and(|file| file.is_file() && file.mode() & 0o111 != 0);
    let folders = env::var_os("PATH").unwrap_or_else(|| "/bin:/usr/bin".into());
    env::split_paths(&folders).map(|folder| folder.join(name)).find(is_executable).ok_or_else(|| CannotRun {
        name: name.into(),
        cause: io::Error::new(io::ErrorKind::NotFound, "not found on PATH"),
    })
}

/// Why preloading will not reach this program. It is run all the same, since it may only start another.
pub fn obstacle(path: &Path) -> Option<&'static str> {
    if path.metadata().ok()?.mode() & (libc::S_ISUID | libc::S_ISGID) != 0 {
        return Some(
            "is setuid or setgid, and the loader ignores LD_PRELOAD in a program that gains privileges. \
             Run a copy without that bit.",
        );
    }
    let file = File::open(path).ok()?;
    match read(&file, 0)? {
        [0x7f, b'E', b'L', b'F', libc::ELFCLASS32] => {
            Some("is a 32-bit program, which cannot load this 64-bit library. Use a 64-bit build of it.")
        }
        [0x7f, b'E', b'L', b'F', _] if !has_interpreter(&file)? => {
            Some("is statically linked, so no library can be preloaded into it. Use a dynamically linked build of it.")
        }
        _ => None,
    }
}

/// Whether a 64-bit ELF file names a dynamic loader.
fn has_interpreter(file: &File) -> Option<bool> {
    use std::mem::offset_of;
    let table = u64::from_ne_bytes(read(file, offset_of!(libc::Elf64_Ehdr, e_phoff) as u64)?);
    let count = u16::from_ne_bytes(read(file, offset_of!(libc::Elf64_Ehdr, e_phnum) as u64)?);
    let mut entries = (table..).step_by(size_of::<libc::Elf64_Phdr>()).take(count.into());
    Some(entries.any(|entry| read(file, entry) == Some(libc::PT_INTERP.to_ne_bytes())))
}

fn read<const N: usize>(file: &File, offset: u64) -> Option<[u8; N]> {
    let mut bytes = [0; N];
    file.read_exact_at(&mut bytes, offset).ok().map(|()| bytes)
}
