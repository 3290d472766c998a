//! How the program's threads talk to the compositor's.

use std::io::{Read, Write};
use std::os::fd::{AsRawFd, RawFd};
use std::os::unix::net::UnixStream;
use std::time::Duration;

use parking_lot::{Condvar, Mutex};

use super::PATIENCE;

#[derive(Clone, Copy, Default)]
pub(crate) struct Mail {
    pub survey: bool,
    pub palette: bool,
    /// The server has carried out requests of the program's, whose events may still be on their way.
    pub requests: bool,
    pub stop: bool,
    /// Counts the times that a thread has waited for the screen to be up to date.
    pub asked: u64,
}

#[derive(Default)]
struct State {
    mail: Mail,
    is_rung: bool,
    answered: u64,
    /// The last wait that ran out of time. Until it is answered, nobody else waits.
    abandoned: u64,
}

pub(crate) struct Mailbox {
    state: Mutex<State>,
    answer: Condvar,
    /// The two ends of a socket that wakes the compositor.
    bell: (UnixStream, UnixStream),
}

impl Mailbox {
    pub(super) fn new() -> Option<Self> {
        let bell = UnixStream::pair().ok()?;
        Some(Self { state: Mutex::default(), answer: Condvar::new(), bell })
    }

    pub(super) fn post<R>(&self, write: impl FnOnce(&mut Mail) -> R) -> R {
        let mut state = self.state.lock();
        let (result, was_rung) = (write(&mut state.mail), std::mem::replace(&mut state.is_rung, true));
        drop(state);
        if !was_rung {
            _ = (&self.bell.0).write(&[0]);
        }
        result
    }

    /// Returns when the screen shows all that has been posted.
    pub(super) fn settle(&self, after_requests: bool) {
        let ticket = self.post(|mail| {
            mail.requests |= after_requests;
            mail.asked += 1;
            mail.asked
        });
        let mut state = self.state.lock();
        let is_pending = |state: &mut State| (state.abandoned..ticket).contains(&state.answered);
        if self.answer.wait_while_for(&mut state, is_pending, PATIENCE).timed_out() {
            state.abandoned = ticket;
        }
    }

    pub fn take(&self) -> Mail {
        let mut state = self.state.lock();
        if std::mem::take(&mut state.is_rung) {
            _ = (&self.bell.1).read(&mut [0]);
        }
        let mail = state.mail;
        state.mail = Mail { asked: mail.asked, stop: mail.stop, ..Mail::default() };
        mail
    }

    /// `u64::MAX` answers every wait, now and later.
    pub fn answer(&self, asked: u64) {
        self.state.lock().answered = asked;
        self.answer.notify_all();
    }

    /// Sleeps until there is mail, or input on `other`.
    pub fn sleep(&self, other: RawFd, timeout: Option<Duration>) {
        crate::thread::wait_for_input([self.bell.1.as_raw_fd(), other], timeout);
    }
}
