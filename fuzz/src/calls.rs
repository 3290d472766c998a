//! Sequences of GL calls, with valid pointers and arbitrary values. `FUZZ_TRACE=1` prints them.
//!
//! The input is a byte that chooses the framebuffer and the kind of run, then four bytes for each action: two to
//! choose it, and two to seed its arguments.

use afterglow_gl::{Drawable, gl};

use crate::arguments::Picker;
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
    let [kind, actions @ ..] = input else { return };
    let is_wild = kind & 128 != 0;
    let mut picker = Picker::new(is_wild);
    with_context(*kind, |drawable| {
        if is_wild {
            bind_buffers(picker.data());
        }
        for &[low, high, seed @ ..] in actions.as_chunks::<4>().0 {
            picker.rng.seed(u64::from(u32::from_le_bytes([low, high, seed[0], seed[1]])));
            act(&mut picker, drawable, usize::from(u16::from_le_bytes([low, high])));
        }
    });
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
        0 => drawable.swap(),
        1 if which % 4 == 0 => drawable.resize([picker.rng.u32(..150), picker.rng.u32(..150)]),
        1..=2 => complete_a_texture(picker),
        3..=10 => draw_a_primitive(picker),
        11..=26 => call_until_accepted(picker, named(FAVOURITES[which % FAVOURITES.len()])),
        _ => {
            let variants = COMMANDS[which % COMMANDS.len()];
            let command = &variants[picker.rng.usize(..variants.len())];
            call_until_accepted(picker, command);
            if command.name == "glBegin" {
                let other = &COMMANDS[picker.rng.usize(..COMMANDS.len())][0];
                [other, named("glEnd")].into_iter().for_each(|command| picker.call(command));
            }
        }
    }
}

fn named(name: &str) -> &'static Command {
    COMMANDS.iter().copied().flatten().find(|command| command.name == name).expect("the command exists")
}

fn call_until_accepted(picker: &mut Picker, command: &Command) {
    for _ in 0..ATTEMPTS {
        picker.call(command);
        // SAFETY: takes no pointer.
        if unsafe { glGetError() } == 0 {
            return;
        }
    }
}

fn complete_a_texture(picker: &mut Picker) {
    let images = [(gl::TEXTURE_1D, "glTexImage1D"), (gl::TEXTURE_2D, "glTexImage2D"), (gl::TEXTURE_3D, "glTexImage3D")];
    let (target, command) = images[picker.rng.usize(..images.len())];
    // SAFETY: these take no pointer.
    unsafe {
        glTexParameteri(target, gl::GENERATE_MIPMAP, 1);
        glEnable(target);
    }
    (0..8).for_each(|_| call_until_accepted(picker, named(command)));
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
        (INSIDE.map(named), named(["glVertex2f", "glVertex3d", "glVertex4f"][picker.rng.usize(..3)]));
    // SAFETY: takes no pointer.
    unsafe { glBegin(picker.rng.u32(..=gl::POLYGON)) };
    for _ in 0..picker.rng.u8(..40) {
        let command = if picker.rng.bool() { vertex } else { inside[picker.rng.usize(..inside.len())] };
        picker.call(command);
    }
    picker.call(named("glEnd"));
}
