//! `libGL.so.1`: the exported symbols, and nothing else.
//!
//! The `gl*` functions are generated. The window systems' functions are written by hand, each inside
//! [`afterglow_gl::guard`]; the build script finds them by name.
#![allow(non_snake_case)]

mod egl;
mod exports;
mod glx;
mod logging;
mod osmesa;
mod pointers;
mod types;

pub(crate) use exports::proc_address;

#[global_allocator]
static ALLOCATOR: afterglow_gl::api::reserve::Allocator = afterglow_gl::api::reserve::Allocator;
