//! The private X server of `--headless`.
#![allow(unsafe_code)]

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result, ensure};

pub struct Xvfb {
    process: Child,
    display: String,
    authority: PathBuf,
}

impl Xvfb {
    /// The server picks a free display number itself, so any number of launchers may start at once.
    pub fn start([width, height]: [u16; 2], folder: &Path) -> Result<Self> {
        let (authority, log) = (folder.join("Xauthority"), folder.join("Xvfb.log"));
        write_authority(&authority).context("cannot write an X authority file")?;
        let mut command = Command::new("Xvfb");
        command.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0"]);
        command.arg(format!("{width}x{height}x24")).arg("-auth").arg(&authority);
        // In a group of its own, it outlives a Ctrl-C for as long as the program does.
        command.process_group(0).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(File::create(&log)?);
        let process = crate::child::tie_to_launcher(&mut command, libc::SIGTERM)
            .spawn()
            .context("--headless needs Xvfb, from the package xvfb")?;

        let mut server = Self { process, display: ":".into(), authority };
        let announcement = server.process.stdout.as_mut().context("Xvfb has no output")?;
        let length = BufReader::new(announcement).read_line(&mut server.display)?;
        ensure!(length > 0, "Xvfb did not start:\n{}", fs::read_to_string(log)?.trim());
        Ok(server)
    }

    pub fn variables(&self) -> [(&'static str, OsString); 2] {
        [("DISPLAY", self.display.trim().into()), ("XAUTHORITY", self.authority.clone().into())]
    }
}

impl Drop for Xvfb {
    fn drop(&mut self) {
        // SAFETY: the server is not reaped yet, so its id is still its own. SIGTERM lets it remove its socket.
        unsafe { libc::kill(self.process.id() as libc::pid_t, libc::SIGTERM) };
        let _ = self.process.wait();
    }
}

/// A random cookie, good for any display number, keeps the machine's other users out.
fn write_authority(path: &Path) -> io::Result<()> {
    const FAMILY_WILD: u16 = 0xffff;
    let mut cookie = [0; 16];
    File::open("/dev/urandom")?.read_exact(&mut cookie)?;
    let mut entry = FAMILY_WILD.to_be_bytes().to_vec();
    let (host, display) = (b"".as_slice(), b"".as_slice());
    for field in [host, display, b"MIT-MAGIC-COOKIE-1", &cookie] {
        entry.extend((field.len() as u16).to_be_bytes());
        entry.extend(field);
    }
    fs::write(path, entry)
}
