//! The one message that is printed without `AFTERGLOW_LOG`: whoever sets a variable has asked to hear of a mistake.

use std::ffi::OsStr;
use std::io::Write;

/// Says that a setting is ignored. Call it once for each setting.
pub fn warn_bad_setting(name: &str, value: &OsStr, expected: &str) {
    // A closed stderr must not take the program down.
    let _ = writeln!(std::io::stderr(), "afterglow: ignoring {name}={}: expected {expected}", value.display());
}
