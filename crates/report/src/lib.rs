//! What the library tells the launcher about a running program.
//!
//! The launcher names a private folder in the environment and listens on a datagram socket in it. Without the
//! launcher, nothing here has any effect. Both sides come from one build, so the format is no promise.
#![forbid(unsafe_code)]

mod event;
mod picture;

use std::ffi::OsString;
use std::os::unix::net::UnixDatagram;
use std::path::PathBuf;

use once_cell::sync::Lazy;

pub use event::Event;
pub use picture::Picture;

const VARIABLE: &str = "AFTERGLOW_LAUNCHER";

/// What the launcher asks of the library.
#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    pub folder: PathBuf,
    /// Send [`Event::Frame`].
    pub timings: bool,
    /// Send [`Event::LastFrame`] after this frame, and end the process.
    pub last_frame: Option<u64>,
    pub picture: Option<PictureKind>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PictureKind {
    /// What the window shows.
    Shown,
    /// The colour buffer, with its whole range.
    Stored,
}

impl Request {
    pub fn socket_path(&self) -> PathBuf {
        self.folder.join("events")
    }

    pub fn picture_path(&self) -> PathBuf {
        self.folder.join("picture")
    }

    /// The environment variable that carries this request, and its value.
    pub fn to_variable(&self) -> (&'static str, OsString) {
        let picture = match self.picture {
            None => "none",
            Some(PictureKind::Shown) => "shown",
            Some(PictureKind::Stored) => "stored",
        };
        let mut value = OsString::from(format!("{},{},{picture},", self.timings, self.last_frame.unwrap_or(0)));
        value.push(&self.folder);
        (VARIABLE, value)
    }

    fn parse(value: &str) -> Option<Self> {
        let mut fields = value.splitn(4, ',');
        Some(Self {
            timings: fields.next()?.parse().ok()?,
            last_frame: Some(fields.next()?.parse().ok()?).filter(|&frame| frame > 0),
            picture: match fields.next()? {
                "shown" => Some(PictureKind::Shown),
                "stored" => Some(PictureKind::Stored),
                _ => None,
            },
            folder: fields.next()?.into(),
        })
    }
}

/// The request of the launcher that started this process, if one did.
pub fn request() -> Option<&'static Request> {
    static REQUEST: Lazy<Option<Request>> = Lazy::new(|| Request::parse(&std::env::var(VARIABLE).ok()?));
    REQUEST.as_ref()
}

/// Tells the launcher, if there is one and it still listens.
pub fn send(event: Event) {
    if let Some(request) = request() {
        // A socket kept open could be closed by the program, and its number reused for one of the program's files.
        let _ = UnixDatagram::unbound()
            .and_then(|socket| socket.send_to(event.to_string().as_bytes(), request.socket_path()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_request_survives_the_environment() {
        let request = Request {
            folder: "/tmp/with, a comma".into(),
            timings: true,
            last_frame: Some(60),
            picture: Some(PictureKind::Stored),
        };
        assert_eq!(Request::parse(request.to_variable().1.to_str().unwrap()), Some(request));
        assert_eq!(Request::parse("1"), None);
    }
}
