//! Which versions of OpenGL a window system may give a program.

use afterglow_report::Event;

pub const GL_VERSION: [i32; 2] = [1, 5];

/// Whether a context can serve a request for this version. A refusal is logged and told to the launcher.
pub fn grant_version(version @ [major, minor]: [i32; 2]) -> bool {
    let granted = ([1, 0]..=GL_VERSION).contains(&version);
    if !granted {
        log::warn!("refusing a context for OpenGL {major}.{minor}");
        afterglow_report::send(Event::MissingVersion(&format!("OpenGL {major}.{minor}")));
    }
    granted
}
