//! Runs the program so that, to whoever started the launcher, the two seem one process.
#![allow(unsafe_code)]

use std::ffi::c_int;
use std::io;
use std::mem::zeroed;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitCode, ExitStatus};
use std::ptr::null_mut;
use std::time::Duration;

use libc::{SIGALRM, SIGCHLD, SIGHUP, SIGINT, SIGKILL, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGWINCH, sigset_t};

const FORWARDED: [c_int; 8] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGWINCH];

fn set_of(signals: impl IntoIterator<Item = c_int>) -> sigset_t {
    // SAFETY: a `sigset_t` is plain data, which these calls only fill in.
    unsafe {
        let mut set = zeroed();
        libc::sigemptyset(&mut set);
        for signal in signals {
            libc::sigaddset(&mut set, signal);
        }
        set
    }
}

/// The signals that the launcher holds back, to take them one at a time while the program runs.
pub struct Signals(sigset_t);

impl Signals {
    /// Call this before starting any thread.
    pub fn block() -> Self {
        let set = set_of(FORWARDED.into_iter().chain([SIGCHLD]));
        // SAFETY: the set is initialised, and no handler is replaced: SIGCHLD was at most ignored, which would lose
        // the program's status.
        unsafe {
            libc::signal(SIGCHLD, libc::SIG_DFL);
            libc::sigprocmask(libc::SIG_BLOCK, &set, null_mut());
        }
        Self(set)
    }

    pub fn run(&self, command: &mut Command) -> io::Result<ExitStatus> {
        let mut child = tie_to_launcher(command, SIGKILL).spawn()?;
        loop {
            if let Some(status) = child.try_wait()? {
                return Ok(status);
            }
            // SAFETY: both pointers are valid, and the child is not reaped yet, so its id is still its own.
            unsafe {
                let mut info: libc::siginfo_t = zeroed();
                let signal = libc::sigwaitinfo(&self.0, &mut info);
                // The terminal's signals go to the whole process group: the program has had those.
                if FORWARDED.contains(&signal) && (info.si_code != libc::SI_KERNEL || signal == SIGHUP) {
                    libc::kill(child.id() as libc::pid_t, signal);
                }
            }
        }
    }
}

/// The command starts with no signal blocked, and gets `signal` should the launcher be killed outright.
pub fn tie_to_launcher(command: &mut Command, signal: c_int) -> &mut Command {
    let nothing = set_of([]);
    // SAFETY: both calls are async-signal-safe.
    unsafe {
        command.pre_exec(move || {
            libc::prctl(libc::PR_SET_PDEATHSIG, signal);
            libc::sigprocmask(libc::SIG_SETMASK, &nothing, null_mut());
            Ok(())
        })
    }
}

/// Asks the program to end, from any thread.
pub fn terminate() {
    // SAFETY: the signal is blocked, and `Signals::run` forwards it.
    unsafe { libc::kill(libc::getpid(), SIGTERM) };
}

/// Whether someone stopped the program, which is no fault of its own.
pub fn was_interrupted(status: ExitStatus) -> bool {
    status.signal().is_some_and(|signal| FORWARDED.contains(&signal) || signal == SIGKILL)
}

/// Ends the launcher as the program ended.
pub fn pass_on(status: ExitStatus) -> ExitCode {
    let Some(signal) = status.signal() else { return ExitCode::from(status.code().unwrap_or(0) as u8) };
    // SAFETY: the pointers are valid, and nothing is left to clean up.
    unsafe {
        // Only the program's core dump is of interest.
        libc::prctl(libc::PR_SET_DUMPABLE, 0);
        libc::signal(signal, libc::SIG_DFL);
        libc::sigprocmask(libc::SIG_UNBLOCK, &set_of([signal]), null_mut());
        libc::raise(signal);
    }
    ExitCode::from(128 + signal as u8)
}

/// The processor time of the program, once it has ended.
pub fn processor_time() -> Duration {
    // SAFETY: `rusage` is plain data, which the call fills in.
    let usage = unsafe {
        let mut usage: libc::rusage = zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        usage
    };
    [usage.ru_utime, usage.ru_stime]
        .iter()
        .map(|time| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000))
        .sum()
}
