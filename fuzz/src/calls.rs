//! Sequences of GL calls, with valid pointers and arbitrary values. `FUZZ_TRACE=1` prints them.
//!
//! The input is a byte that chooses the framebuffer and the kind of run, then four bytes for each action: two to
//! choose it, and two to seed its arguments.

use afterglow_gl::{Drawable, gl};

use crate::arguments::{Picker, trace};
use crate::commands::*;
use crate::session::with_context;

/// Most random arguments are refused, so a command is tried again until some are not.
const ATTEMPTS: usize = 60;

/// These come up more often than their share, as they do in programs.
const FAVOURITES: &[&str] = &[
    "glEnable",
    "glEnable",
    "glEnable",
    "glEnable",
    "glEnable",
    "glEnable",
    "glEnableClientState",
    "glVertexPointer",
    "glTexImage2D",
    "glTexParameteri",
    "glTexEnvi",
    "glDrawArrays",
    "glDrawElements",
    "glDrawPixels",
    "glCallList",
    "glEndList",
    "glLoadIdentity",
    "glWindowPos2i",
];

pub fn run(input: &[u8]) {
    run_pausing(input, |_| {});
}

/// Calls `pause` after each action. Returns the picture at the end.
pub fn run_pausing(input: &[u8], pause: impl Fn(&Drawable)) -> Vec<[f32; 4]> {
    let [kind, actions @ ..] = input else { return Vec::new() };
    let is_wild = kind & 128 != 0;
    let mut picker = Picker::new(is_wild);
    with_context(*kind, |drawable| {
        if is_wild {
            bind_buffers(picker.data());
        }
        for &[low, high, seed @ ..] in actions.as_chunks::<4>().0 {
            picker.rng.seed(u64::from(u32::from_le_bytes([low, high, seed[0], seed[1]])));
            act(&mut picker, drawable, usize::from(u16::from_le_bytes([low, high])));
            pause(drawable);
        }
    })
}

/// Gives `value` to each integer parameter of each command, with other arguments that the command accepts if there
/// are any, and then draws in the state that this leaves.
pub fn with_each_integer_as(value: i32) {
    let mut picker = Picker::new(true);
    for command in COMMANDS.iter().copied().flatten() {
        for (index, parameter) in command.parameters.iter().enumerate() {
            let is_integer = ["GLint", "GLuint", "GLsizei", "GLenum", "GLbitfield"].contains(&parameter.c_type);
            let is_length = parameter.c_type == "GLsizei" || parameter.name.ends_with("stride");
            // No memory would be that long.
            if !is_integer || is_length && value > 0 && command.has_real_pointer() {
                continue;
            }
            with_context(0, |_| {
                bind_buffers(picker.data());
                complete_a_texture(&mut picker);
                until_accepted(|| picker.call_forcing(command, index, value));
                draw_a_primitive(&mut picker);
                for next in ["glDrawPixels", "glReadPixels", "glClear"] {
                    call_until_accepted(&mut picker, Command::named(next));
                }
            });
        }
    }
}

fn bind_buffers(data: &[u8]) {
    let targets = [gl::ARRAY_BUFFER, gl::ELEMENT_ARRAY_BUFFER, gl::PIXEL_PACK_BUFFER, gl::PIXEL_UNPACK_BUFFER];
    for (name, target) in (1..).zip(targets) {
        // SAFETY: the size is the slice's.
        unsafe {
            glBindBuffer(target, name);
            glBufferData(target, data.len() as isize, data.as_ptr().cast(), gl::STATIC_DRAW);
        }
    }
}

fn act(picker: &mut Picker, drawable: &Drawable, choice: usize) {
    let (kind, which) = (choice % 64, choice / 64);
    match kind {
        0 => {
            trace(format_args!("\nswap"));
            drawable.swap();
        }
        1 if which % 4 == 0 => {
            let size = [picker.rng.u32(..150), picker.rng.u32(..150)];
            trace(format_args!("\nresize {size:?}"));
            afterglow_gl::flush_current();
            drawable.resize(size);
        }
        1..=2 => complete_a_texture(picker),
        3..=10 => draw_a_primitive(picker),
        11..=26 => call_until_accepted(picker, Command::named(FAVOURITES[which % FAVOURITES.len()])),
        _ => {
            let variants = COMMANDS[which % COMMANDS.len()];
            let command = &variants[picker.rng.usize(..variants.len())];
            call_until_accepted(picker, command);
            if command.name == "glBegin" {
                let other = &COMMANDS[picker.rng.usize(..COMMANDS.len())][0];
                [other, Command::named("glEnd")].into_iter().for_each(|command| picker.call(command));
            }
        }
    }
}

fn until_accepted(mut call: impl FnMut()) {
    for _ in 0..ATTEMPTS {
        call();
        // SAFETY: takes no pointer.
        if unsafe { glGetError() } == 0 {
            return;
        }
        trace(format_args!(" (refused)"));
    }
}

fn call_until_accepted(picker: &mut Picker, command: &Command) {
    until_accepted(|| picker.call(command));
}

fn complete_a_texture(picker: &mut Picker) {
    let images = [(gl::TEXTURE_1D, "glTexImage1D"), (gl::TEXTURE_2D, "glTexImage2D"), (gl::TEXTURE_3D, "glTexImage3D")];
    let (target, command) = images[picker.rng.usize(..images.len())];
    trace(format_args!("\nenable {target} with generated mipmaps"));
    // SAFETY: these take no pointer.
    unsafe {
        glTexParameteri(target, gl::GENERATE_MIPMAP, 1);
        glEnable(target);
    }
    (0..8).for_each(|_| call_until_accepted(picker, Command::named(command)));
}

fn draw_a_primitive(picker: &mut Picker) {
    const INSIDE: [&str; 9] = [
        "glColor4f",
        "glNormal3f",
        "glTexCoord4f",
        "glMultiTexCoord2f",
        "glMaterialfv",
        "glEdgeFlag",
        "glIndexf",
        "glEvalCoord2f",
        "glArrayElement",
    ];
    let (inside, vertex) =
        (INSIDE.map(Command::named), Command::named(["glVertex2f", "glVertex3d", "glVertex4f"][picker.rng.usize(..3)]));
    let mode = picker.rng.i32(0..=gl::POLYGON as i32);
    picker.call_forcing(Command::named("glBegin"), 0, mode);
    for _ in 0..picker.rng.u8(..40) {
        let command = if picker.rng.bool() { vertex } else { inside[picker.rng.usize(..inside.len())] };
        picker.call(command);
    }
    picker.call(Command::named("glEnd"));
}
