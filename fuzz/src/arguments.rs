//! Arbitrary values, and pointers that are valid whatever those are.
//!
//! No memory can hold an image of any size. So a run is either tame, with small sizes and real pointers, or wild,
//! with any sizes and null for each untyped pointer, which is also the start of a bound buffer.

use std::ffi::c_void;
use std::fmt::{Arguments, Debug};
use std::sync::LazyLock;

use fastrand::Rng;

use crate::commands::{Command, Parameter, TOKENS};
use crate::guarded::Guarded;

/// The largest size, count or index that comes with a real pointer.
const TAME: i32 = 64;
/// Holds a three-dimensional image of that size, after as many skipped pixels, rows and images.
const ROOM: usize = (2 * TAME as usize + 2).pow(3) * 16;
/// How much of the data is not zeros.
const FILLED: usize = 16 << 10;

pub fn trace(text: Arguments) {
    static IS_WANTED: LazyLock<bool> = LazyLock::new(|| std::env::var_os("FUZZ_TRACE").is_some());
    if *IS_WANTED {
        eprint!("{text}");
    }
}

pub struct Picker {
    pub rng: Rng,
    is_wild: bool,
    /// For the command being called.
    allows_huge: bool,
    allows_tokens: bool,
    /// The parameter that must have this value, and how many have been picked so far.
    forced: Option<(usize, i32)>,
    picked: usize,
    data: Guarded,
    output: Guarded,
    /// Small 32-bit numbers, which are small as narrower integers too.
    indices: Vec<u32>,
    index_lists: Vec<*const c_void>,
    /// Typed arrays for the command being called.
    arrays: Vec<Vec<u64>>,
}

impl Picker {
    pub fn new(is_wild: bool) -> Self {
        let mut rng = Rng::with_seed(1);
        let mut data = Guarded::new(ROOM);
        data[..FILLED].as_chunks_mut().0.fill_with(|| (float(&mut rng) as f32).to_ne_bytes());
        let indices: Vec<u32> = (0..2 * TAME).map(|_| rng.u32(..TAME as u32)).collect();
        Self {
            rng,
            is_wild,
            allows_huge: false,
            allows_tokens: false,
            forced: None,
            picked: 0,
            data,
            output: Guarded::new(ROOM),
            index_lists: vec![if is_wild { std::ptr::null() } else { indices.as_ptr().cast() }; TAME as usize],
            indices,
            arrays: Vec::new(),
        }
    }

    pub fn data(&self) -> &[u8] {
        &self.data[..FILLED]
    }

    /// Calls a command with a given value in its `index`th parameter.
    pub fn call_forcing(&mut self, command: &Command, index: usize, value: i32) {
        self.forced = Some((index, value));
        self.call(command);
        self.forced = None;
    }

    pub fn call(&mut self, command: &Command) {
        self.allows_huge = self.is_wild && !command.has_real_pointer();
        self.picked = 0;
        self.allows_tokens = !command.name.starts_with("glPixelStore");
        trace(format_args!("\n{}", command.name));
        (command.call)(self, command.parameters);
        self.arrays.clear();
    }

    pub fn pick<T: Argument>(&mut self, parameter: &Parameter) -> T {
        let value = T::pick(self, parameter);
        self.picked += 1;
        trace(format_args!(" {value:?}"));
        value
    }

    fn token(&mut self, parameter: &Parameter) -> u32 {
        let choices = if parameter.group.is_empty() || self.rng.u8(..4) == 0 { TOKENS } else { parameter.group };
        // Lights, planes and units are numbered from a token.
        let offset = if self.rng.u8(..8) == 0 { self.rng.u32(..9) } else { 0 };
        choices[self.rng.usize(..choices.len())].wrapping_add(offset)
    }

    fn integer(&mut self, parameter: &Parameter) -> i64 {
        const HUGE: [i32; 6] = [i32::MAX, i32::MAX - 1, 1 << 30, 1 << 24, 65_536, 16_387];
        if let Some((_, value)) = self.forced.filter(|&(index, _)| index == self.picked) {
            return value.into();
        }
        let may_be_token = matches!(parameter.name, "param" | "params" | "internalformat") && self.allows_tokens;
        if parameter.c_type == "GLenum" || may_be_token && self.rng.bool() {
            return self.token(parameter).into();
        }
        if parameter.c_type == "GLbitfield" {
            return (self.rng.u32(..) & if self.rng.bool() { 0x4700 } else { u32::MAX }).into();
        }
        i64::from(match self.rng.u8(..16) {
            0 => [i32::MIN, i32::MIN + 1, -1, -TAME][self.rng.usize(..4)],
            1 | 2 if self.allows_huge => HUGE[self.rng.usize(..HUGE.len())],
            1..=5 => self.rng.i32(0..=TAME),
            6..=8 => 1 << self.rng.u8(..=TAME.ilog2() as u8),
            _ => self.rng.i32(0..4),
        })
    }

    fn float(&mut self, parameter: &Parameter) -> f64 {
        let is_any_kind = matches!(parameter.name, "param" | "params");
        if !self.allows_tokens || is_any_kind && self.rng.bool() {
            self.integer(parameter) as f64
        } else {
            float(&mut self.rng)
        }
    }
}

fn float(rng: &mut Rng) -> f64 {
    const ODD: [f64; 10] = [f64::NAN, f64::INFINITY, 1e300, f32::MAX as f64, 1e19, 3e9, 70_000.0, 1e-20, 1e-42, 0.0];
    let sign = if rng.bool() { 1.0 } else { -1.0 };
    match rng.u8(..32) {
        0 | 1 => sign * ODD[rng.usize(..ODD.len())],
        2..=4 => sign * rng.f64() * 100.0,
        5..=10 => f64::from(rng.u8(..3)),
        11..=16 => rng.f64(),
        _ => sign * rng.f64() * 1.2,
    }
}

pub trait Argument: Copy + Debug {
    fn pick(picker: &mut Picker, parameter: &Parameter) -> Self;
}

macro_rules! numbers {
    ($($type:ty => $method:ident),+) => {$(
        impl Argument for $type {
            fn pick(picker: &mut Picker, parameter: &Parameter) -> Self {
                picker.$method(parameter) as Self
            }
        }

        impl Argument for *const $type {
            fn pick(picker: &mut Picker, parameter: &Parameter) -> Self {
                match parameter.name {
                    "first" | "count" => picker.indices.as_ptr().cast(),
                    "bitmap" | "mask" | "pointer" | "points" | "values" if size_of::<$type>() == 1 => {
                        <*const c_void>::pick(picker, parameter).cast()
                    }
                    "points" | "values" => picker.data.start().cast(),
                    _ => {
                        let mut array = vec![0_u64; TAME as usize];
                        let start = array.as_mut_ptr().cast::<$type>();
                        // SAFETY: no type is larger than the array's.
                        (0..16).for_each(|index| unsafe { start.add(index).write(<$type>::pick(picker, parameter)) });
                        picker.arrays.push(array);
                        start
                    }
                }
            }
        }

        impl Argument for *mut $type {
            fn pick(picker: &mut Picker, parameter: &Parameter) -> Self {
                if parameter.name == "mask" { <*mut c_void>::pick(picker, parameter).cast() } else { picker.output.start().cast() }
            }
        }
    )+};
}
numbers!(i8 => integer, u8 => integer, i16 => integer, u16 => integer, i32 => integer, u32 => integer);
numbers!(f32 => float, f64 => float);

/// Offsets and sizes of buffers. A huge size is one that can never be allocated.
impl Argument for isize {
    fn pick(picker: &mut Picker, parameter: &Parameter) -> Self {
        match picker.integer(parameter) as Self {
            size if size > TAME as Self => Self::MAX,
            size => size.saturating_mul(if picker.rng.bool() { 1 } else { 100 }),
        }
    }
}

impl Argument for *const c_void {
    fn pick(picker: &mut Picker, parameter: &Parameter) -> Self {
        match parameter.name {
            _ if picker.is_wild => std::ptr::null(),
            "indices" | "lists" => picker.indices.as_ptr().cast(),
            _ => {
                picker.data.start().wrapping_add(picker.rng.usize(..64) * if picker.rng.bool() { 4 } else { 1 }).cast()
            }
        }
    }
}

impl Argument for *mut c_void {
    fn pick(picker: &mut Picker, _: &Parameter) -> Self {
        if picker.is_wild { std::ptr::null_mut() } else { picker.output.start().cast() }
    }
}

impl Argument for *const *const c_void {
    fn pick(picker: &mut Picker, _: &Parameter) -> Self {
        picker.index_lists.as_ptr()
    }
}

impl Argument for *mut *mut c_void {
    fn pick(picker: &mut Picker, _: &Parameter) -> Self {
        picker.output.start().cast()
    }
}
