//! Keeps the program and the library from harming each other: no panic gets out, and no floating-point mode in.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// Runs `body` with exceptions masked and rounding to nearest. Returns `fallback` if it panics.
#[inline]
pub fn guard<R>(fallback: R, body: impl FnOnce() -> R) -> R {
    let saved = control::read();
    let is_foreign = saved & control::MODES != control::DEFAULT;
    if is_foreign {
        control::write(control::DEFAULT);
    }
    let result = catch_unwind(AssertUnwindSafe(body)).unwrap_or(fallback);
    if is_foreign {
        control::write(saved);
    }
    result
}

#[cfg(target_arch = "x86_64")]
mod control {
    use std::arch::asm;

    /// All of MXCSR but the sticky flags.
    pub const MODES: u32 = 0xFFC0;
    pub const DEFAULT: u32 = 0x1F80;

    #[inline(always)]
    pub fn read() -> u32 {
        let mut word = std::mem::MaybeUninit::<u32>::uninit();
        // SAFETY: the instruction fills `word`.
        unsafe {
            asm!("stmxcsr [{}]", in(reg) word.as_mut_ptr(), options(nostack, preserves_flags));
            word.assume_init()
        }
    }

    #[inline(always)]
    pub fn write(word: u32) {
        // SAFETY: the word is either the default that Rust assumes, or the caller's own on the way back to it.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &word, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod control {
    use std::arch::asm;

    /// FPCR holds only modes.
    pub const MODES: u64 = u64::MAX;
    pub const DEFAULT: u64 = 0;

    #[inline(always)]
    pub fn read() -> u64 {
        let word;
        // SAFETY: reads a register that user code may read.
        unsafe { asm!("mrs {}, fpcr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    #[inline(always)]
    pub fn write(word: u64) {
        // SAFETY: the word is either the default that Rust assumes, or the caller's own on the way back to it.
        unsafe { asm!("msr fpcr, {}", in(reg) word, options(nostack)) };
    }
}

/// Elsewhere the program's modes stay in force.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod control {
    pub const MODES: u32 = 0;
    pub const DEFAULT: u32 = 0;

    pub fn read() -> u32 {
        DEFAULT
    }

    pub fn write(_word: u32) {}
}
