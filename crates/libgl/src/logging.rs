//! `AFTERGLOW_LOG`. Without it nothing is printed, not even a panic's message.

use std::str::FromStr;

use log::LevelFilter;

const SETTING: &str = "AFTERGLOW_LOG";

/// Run by the dynamic loader, so no export has to ask whether it is the first.
#[used]
#[unsafe(link_section = ".init_array")]
static ON_LOAD: extern "C" fn() = start;

extern "C" fn start() {
    afterglow_gl::guard((), || {
        // The library has its own copy of the standard library, so a Rust program's hook and logger are untouched.
        std::panic::set_hook(Box::new(|panic| log::error!("{panic}")));
        let Some(setting) = std::env::var_os(SETTING).filter(|setting| !setting.is_empty()) else { return };
        match setting.to_str().filter(|filters| are_valid(filters)) {
            Some(filters) => drop(env_logger::Builder::new().parse_filters(filters).try_init()),
            None => afterglow_pixel::warn_bad_setting(SETTING, &setting, "error, warn, info, debug or trace"),
        }
    });
}

/// `env_logger` would take a misspelt level for a module's name, and stay silent.
fn are_valid(filters: &str) -> bool {
    filters.split(',').all(|filter| match filter.split_once('=') {
        Some((_, level)) => LevelFilter::from_str(level).is_ok(),
        None => LevelFilter::from_str(filter).is_ok() || filter.starts_with("afterglow"),
    })
}
