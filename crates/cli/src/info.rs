//! `afterglow info`: asks the library about itself, through the same functions as any program.
#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_int, c_uint, c_void};
use std::io::{self, Write};
use std::path::Path;
use std::ptr::null_mut;

use anyhow::{Result, ensure};
use libloading::Library;

use crate::xlib::{self, Display};

type Handle = *mut c_void;

/// Calls one of the library's functions, given its C signature.
macro_rules! call {
    ($library:expr, $name:ident($($argument:expr => $type:ty),*) -> $result:ty) => {
        $library.get::<unsafe extern "C" fn($($type),*) -> $result>(stringify!($name).as_bytes())?($($argument),*)
    };
}

/// A heading, a GLX attribute, and whether the value reads best in hexadecimal.
const COLUMNS: [(&str, c_int, bool); 16] = [
    ("config", 0x8013, true),
    ("visual", 0x800B, true),
    ("level", 3, false),
    ("bits", 2, false),
    ("red", 8, false),
    ("green", 9, false),
    ("blue", 10, false),
    ("alpha", 11, false),
    ("double", 5, false),
    ("stereo", 6, false),
    ("depth", 12, false),
    ("stencil", 13, false),
    ("accum", 14, false),
    ("samples", 100001, false),
    ("min", 0x85A6, false),
    ("max", 0x85A7, false),
];

pub fn print(path: &Path) -> Result<()> {
    let mut text = Vec::new();
    writeln!(text, "Afterglow {}\nLibrary: {}", env!("CARGO_PKG_VERSION"), path.display())?;
    // SAFETY: this is our own library, and each call below has the signature and arguments that its API specifies.
    unsafe {
        let library = Library::new(path)?;
        describe_gl(&library, &mut text)?;
        describe_egl(&library, &mut text)?;
        match xlib::open_display() {
            Ok(display) => describe_glx(&library, display, &mut text)?,
            Err(explanation) => writeln!(text, "\nGLX extensions and configs depend on the display: {explanation}")?,
        }
    }
    match io::stdout().write_all(&text) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// OSMesa gives a context without a display.
unsafe fn describe_gl(library: &Library, text: &mut Vec<u8>) -> Result<()> {
    const RGBA: c_uint = 0x1908;
    const UNSIGNED_BYTE: c_uint = 0x1401;
    const RENDERER: c_uint = 0x1F01;
    const VERSION: c_uint = 0x1F02;
    const EXTENSIONS: c_uint = 0x1F03;
    let pixel: &mut u32 = Box::leak(Box::new(0));
    // SAFETY: see `print`. The buffer is never freed.
    unsafe {
        let context = call!(library, OSMesaCreateContext(RGBA => c_uint, null_mut() => Handle) -> Handle);
        let made_current = call!(library, OSMesaMakeCurrent(
            context => Handle, pixel => *mut u32, UNSIGNED_BYTE => c_uint, 1 => c_int, 1 => c_int
        ) -> u8);
        ensure!(made_current != 0, "the library cannot make a context");
        let get = |name| anyhow::Ok(string(call!(library, glGetString(name => c_uint) -> *const c_char)));
        writeln!(text, "Renderer: {}\nOpenGL: {}", get(RENDERER)?, get(VERSION)?)?;
        list(text, "OpenGL", &get(EXTENSIONS)?)
    }
}

unsafe fn describe_egl(library: &Library, text: &mut Vec<u8>) -> Result<()> {
    const PLATFORM_SURFACELESS: c_uint = 0x31DD;
    const EXTENSIONS: c_int = 0x3055;
    let none: Handle = null_mut();
    // SAFETY: see `print`.
    unsafe {
        let display = call!(library, eglGetPlatformDisplay(
            PLATFORM_SURFACELESS => c_uint, none => Handle, none => Handle
        ) -> Handle);
        call!(library, eglInitialize(display => Handle, none => Handle, none => Handle) -> c_uint);
        let get = |display| {
            anyhow::Ok(string(call!(library, eglQueryString(display => Handle, EXTENSIONS => c_int) -> *const c_char)))
        };
        list(text, "EGL", &format!("{} {}", get(none)?, get(display)?))
    }
}

unsafe fn describe_glx(library: &Library, display: Display, text: &mut Vec<u8>) -> Result<()> {
    // SAFETY: see `print`. `glXGetFBConfigs` returns `count` handles.
    unsafe {
        let screen = xlib::XDefaultScreen(display);
        let extensions = call!(library, glXQueryExtensionsString(display => Display, screen => c_int) -> *const c_char);
        list(text, "GLX", &string(extensions))?;

        let mut count = 0;
        let configs = call!(library, glXGetFBConfigs(display => Display, screen => c_int, &mut count => *mut c_int) -> *mut Handle);
        writeln!(text, "\nGLX configs ({count}):\n{}", COLUMNS.map(|(heading, ..)| format!("{heading:>8}")).concat())?;
        for index in 0..count as usize {
            for (_, attribute, hexadecimal) in COLUMNS {
                let mut value: c_int = 0;
                call!(library, glXGetFBConfigAttrib(
                    display => Display, *configs.add(index) => Handle, attribute => c_int, &mut value => *mut c_int
                ) -> c_int);
                if hexadecimal { write!(text, "{value:#8x}") } else { write!(text, "{value:8}") }?;
            }
            writeln!(text)?;
        }
    }
    Ok(())
}

fn list(text: &mut Vec<u8>, api: &str, extensions: &str) -> Result<()> {
    let names: Vec<_> = extensions.split_whitespace().collect();
    Ok(writeln!(text, "\n{api} extensions ({}):\n  {}", names.len(), names.join("\n  "))?)
}

/// # Safety
/// `pointer` is null or a C string.
unsafe fn string(pointer: *const c_char) -> String {
    // SAFETY: the caller's promise.
    if pointer.is_null() { String::new() } else { unsafe { CStr::from_ptr(pointer) }.to_string_lossy().into() }
}
