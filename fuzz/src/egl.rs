//! EGL's attribute lists: for displays, configs, contexts and pbuffers. What is granted must be what was asked for.

use afterglow_egl::token::*;
use afterglow_egl::{Attribute, Current, Display, Handle, NO_HANDLE, Native};
use afterglow_gl::gl;

use crate::commands::{glClear, glGetError};
use crate::session::failing_on_panic;

/// Where the tokens of EGL 1.5 are.
const TOKEN_RANGES: [(u32, u32); 4] =
    [(BUFFER_SIZE, 0x80), (CONTEXT_MINOR_VERSION, 3), (PLATFORM_X11_KHR, 2), (0x31B0, 16)];
const EXTREMES: [i32; 8] = [-1, i32::MIN, i32::MAX, 16384, 16385, 24, 32, 5];
const AT_LEAST: [u32; 7] = [BUFFER_SIZE, RED_SIZE, ALPHA_SIZE, DEPTH_SIZE, STENCIL_SIZE, SAMPLE_BUFFERS, SAMPLES];
/// Keeps a pbuffer's memory small, at any width.
const MOST_ROWS: i32 = 8;

fn token([range, offset]: [u8; 2]) -> u32 {
    let (first, count) = TOKEN_RANGES[if range < 224 { 0 } else { usize::from(range) % TOKEN_RANGES.len() }];
    first + u32::from(offset) % count
}

fn attribute(&[range, name, kind, value]: &[u8; 4]) -> Attribute {
    let value = match kind % 4 {
        0 => i32::from(value % 2),
        1 => i32::from(value % 16),
        2 => EXTREMES[usize::from(value) % EXTREMES.len()],
        _ => token([kind, value]) as i32,
    };
    (token([range, name]), value)
}

/// The last mention of a name counts.
fn wish(list: &[Attribute], name: u32) -> Option<i32> {
    list.iter().rfind(|attribute| attribute.0 == name).map(|attribute| attribute.1)
}

/// One bad attribute fails a list, so long random lists would never get far. This keeps each that `accepts` does.
fn accepted(list: &[Attribute], accepts: impl Fn(&[Attribute]) -> bool) -> Vec<Attribute> {
    list.iter().fold(Vec::new(), |mut kept, &attribute| {
        kept.push(attribute);
        if !accepts(&kept) {
            kept.pop();
        }
        kept
    })
}

fn choose(display: &Display, list: &[Attribute]) -> Handle {
    let choose = |list: &[Attribute]| display.choose_configs([(SURFACE_TYPE, 0)].into_iter().chain(list.to_vec()));
    let list = accepted(list, |list| choose(list).is_ok_and(|configs| !configs.is_empty()));
    let configs = choose(&list).unwrap();
    if wish(&list, CONFIG_ID).is_none() {
        for (&config, name) in configs.iter().flat_map(|config| AT_LEAST.map(|name| (config, name))) {
            assert!(display.config_attribute(config, name).unwrap() >= wish(&list, name).unwrap_or(0));
        }
    }
    configs[0]
}

fn new_pbuffer(display: &Display, config: Handle, list: &[Attribute]) -> Handle {
    let list: Vec<_> =
        list.iter().map(|&(name, value)| (name, if name == HEIGHT { value.min(MOST_ROWS) } else { value })).collect();
    let create = |list: &[Attribute]| display.create_pbuffer(config, list.iter().copied());
    let list = accepted(&list, |list| create(list).and_then(|surface| display.destroy_surface(surface)).is_ok());
    let surface = create(&list).unwrap();
    for name in [WIDTH, HEIGHT] {
        let (wanted, size) =
            (wish(&list, name).unwrap_or(0), display.surface_attribute(surface, name).unwrap().unwrap());
        assert!(size == wanted || (size < wanted && wish(&list, LARGEST_PBUFFER).is_some_and(|largest| largest != 0)));
    }
    surface
}

fn new_context(display: &Display, config: Handle, list: &[Attribute]) -> Handle {
    let create = |list: &[Attribute]| display.create_context(config, NO_HANDLE, list.iter().copied());
    let list = accepted(list, |list| create(list).and_then(|context| display.destroy_context(context)).is_ok());
    assert!(wish(&list, CONTEXT_MAJOR_VERSION).is_none_or(|major| major == 1));
    create(&list).unwrap()
}

pub fn run(input: &[u8]) {
    let list: Vec<_> = input.as_chunks().0.iter().take(64).map(attribute).collect();
    failing_on_panic(|| {
        let is_valid = Native::on_platform(PLATFORM_SURFACELESS_MESA, 0, list.iter().copied()).is_ok();
        assert_eq!(is_valid, list.is_empty(), "the surfaceless platform has no attributes");
        // SAFETY: it names no Xlib display.
        let handle = unsafe { Display::handle_for(Native::Surfaceless) };
        Display::initialize(handle).and(afterglow_egl::bind_api(OPENGL_API)).unwrap();
        let display = Display::get(handle).unwrap();
        let config = choose(&display, &list);
        let (surface, context) = (new_pbuffer(&display, config, &list), new_context(&display, config, &list));
        Current::make(handle, surface, surface, context).unwrap();
        for &(name, value) in &list {
            if display.set_surface_attribute(surface, name, value as u32).is_ok() {
                assert_eq!(display.surface_attribute(surface, name), Ok(Some(value)));
            }
        }
        // SAFETY: neither takes a pointer.
        unsafe {
            glClear(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT);
            assert_eq!(glGetError() as u32, gl::NO_ERROR);
        }
        display.swap(surface).unwrap();
        afterglow_egl::release_thread();
        Display::terminate(handle).unwrap();
    });
}
