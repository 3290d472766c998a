//! What the fuzz targets do with their input. Each module's `run` takes any bytes, and panics on a fault.

mod arguments;
pub mod calls;
pub mod commands;
pub mod egl;
pub mod glx_attributes;
mod guarded;
pub mod pixels;
pub mod requests;
pub mod session;
