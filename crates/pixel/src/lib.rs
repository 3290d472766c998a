//! Pixel formats, packing and the imaging pipeline.
//!
//! Every pixel command is one [`Conversion`]: from an [`Encoding`], through a [`Transfer`], to another encoding.
//! A conversion runs on any part of its output, so callers spread it over threads. Its results depend neither on
//! that split nor on the vector level. Nothing here knows a GL token or reports a GL error.
#![deny(unsafe_code)]

mod conversion;
mod format;
mod image;
mod range;
mod reduce;
mod s3tc;
mod setting;
#[allow(unsafe_code, reason = "a prefetch")]
pub mod simd;
mod span;
mod stretch;
mod transfer;

pub use conversion::{Area, Conversion};
pub use format::*;
pub use image::{Image, ImageView, ImageViewMut, OutOfMemory, Storage, zeroed_vec};
pub use range::ColorRange;
pub use reduce::Reduction;
pub use s3tc::S3tc;
pub use setting::warn_bad_setting;
pub use stretch::{Tap, stretch};
pub use transfer::*;
