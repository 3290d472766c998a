//! `afterglow PROGRAM`: runs a program on the library.
#![deny(unsafe_code)]

mod child;
mod info;
mod library;
mod options;
mod program;
mod screenshot;
mod summary;
mod xlib;
mod xvfb;

use std::fs::Permissions;
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, ExitCode, ExitStatus};

use afterglow_report::{Picture, Request};
use anyhow::{Context, Result, bail};
use clap::Parser;

use crate::child::Signals;
use crate::options::Options;
use crate::summary::Listener;
use crate::xvfb::Xvfb;

/// The launcher's own failures use the statuses that `env` and `timeout` do.
const LAUNCHER_FAILED: u8 = 125;

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(status) => child::pass_on(status),
        Err(error) => {
            eprintln!("afterglow: {error:#}");
            ExitCode::from(error.downcast_ref().map_or(LAUNCHER_FAILED, program::CannotRun::status))
        }
    }
}

/// Everything that needs cleaning up is dropped before this returns, since the launcher may then die of a signal.
fn run(options: &Options) -> Result<ExitStatus> {
    let library = library::find()?;
    let (name, arguments) = options.command.split_first().context("name a program to run")?;
    let signals = Signals::block();
    let folder = private_folder()?;
    let server = options.headless.then(|| Xvfb::start(options.screen, folder.path())).transpose()?;
    let mut environment = options.settings.variables();
    environment.extend(server.iter().flat_map(Xvfb::variables));

    if name == "info" {
        for (variable, value) in environment {
            // SAFETY: the launcher has only this thread so far.
            #[allow(unsafe_code)]
            unsafe {
                std::env::set_var(variable, value);
            }
        }
        info::print(&library)?;
        return Ok(ExitStatus::default());
    }

    let path = program::locate(name)?;
    if let Some(obstacle) = program::obstacle(&path) {
        eprintln!("afterglow: {} {obstacle}", path.display());
    }
    let request = Request {
        folder: folder.path().into(),
        timings: options.stats,
        last_frame: options.frames.or(options.screenshot.as_ref().map(|_| 1)),
        picture: options.screenshot.as_ref().map(screenshot::Destination::picture_kind),
    };
    environment.extend(library::variables(&library)?);
    environment.push(request.to_variable());
    let mut command = Command::new(name);
    command.args(arguments).envs(environment);
    if options.headless {
        // Toolkits prefer Wayland when they find it, and would leave the private server unused.
        command.env_remove("WAYLAND_DISPLAY");
    }

    let listener = Listener::start(&request)?;
    let status = signals.run(&mut command).map_err(|cause| program::CannotRun { name: name.clone(), cause })?;
    let summary = listener.finish();
    if options.stats {
        summary.print_stats(child::processor_time());
    }
    let failed = !status.success() && !summary.reached_last_frame && !child::was_interrupted(status);
    summary.print_missing(failed);
    if failed && !options.headless {
        xlib::explain_missing_display();
    }
    if let Some(destination) = &options.screenshot {
        if summary.reached_last_frame {
            destination.save(&Picture::load(&request.picture_path()).context("the program left no picture")?)?;
        } else {
            let complaint = format!("no screenshot: the program ended before frame {}", options.frames.unwrap_or(1));
            if status.success() {
                bail!(complaint);
            }
            eprintln!("afterglow: {complaint}");
        }
    }
    Ok(if summary.reached_last_frame { ExitStatus::default() } else { status })
}

fn private_folder() -> Result<tempfile::TempDir> {
    // The path of the socket in it must fit 108 bytes, which a batch system's TMPDIR may not allow.
    let parent = Some(std::env::temp_dir()).filter(|path| path.to_str().is_some_and(|path| path.len() < 80));
    let parent = parent.unwrap_or("/tmp".into());
    let mut builder = tempfile::Builder::new();
    let folder = builder.prefix("afterglow-").permissions(Permissions::from_mode(0o700)).tempdir_in(&parent);
    folder.with_context(|| format!("cannot make a temporary folder in {}", parent.display()))
}
