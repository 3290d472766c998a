//! The messages, one to a datagram.

use std::fmt;
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<'a> {
    /// A frame was shown, after this long finishing its queued drawing and this long handing it to the window system.
    Frame { drawing: Duration, presenting: Duration },
    /// The requested frame was shown, its picture is saved, and the process is about to end.
    LastFrame,
    /// The program asked for a context that we lack, such as "OpenGL 3.3".
    MissingVersion(&'a str),
    /// The program called an exported function that we do not implement.
    MissingFunction(&'a str),
    /// The program asked for the address of a function that we do not implement, and got null.
    MissingAddress(&'a str),
}

impl fmt::Display for Event<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Frame { drawing, presenting } => write!(f, "frame {} {}", drawing.as_nanos(), presenting.as_nanos()),
            Self::LastFrame => write!(f, "last frame"),
            Self::MissingVersion(version) => write!(f, "version {version}"),
            Self::MissingFunction(name) => write!(f, "function {name}"),
            Self::MissingAddress(name) => write!(f, "address {name}"),
        }
    }
}

impl<'a> Event<'a> {
    pub fn parse(message: &'a str) -> Option<Self> {
        let duration = |nanoseconds: &str| nanoseconds.parse().ok().map(Duration::from_nanos);
        Some(match message.split_once(' ')? {
            ("frame", times) => {
                let (drawing, presenting) = times.split_once(' ')?;
                Self::Frame { drawing: duration(drawing)?, presenting: duration(presenting)? }
            }
            ("last", _) => Self::LastFrame,
            ("version", version) => Self::MissingVersion(version),
            ("function", name) => Self::MissingFunction(name),
            ("address", name) => Self::MissingAddress(name),
            _ => return None,
        })
    }
}
