//! Pixel formats, packing and the imaging pipeline.

mod image;
mod range;
mod setting;
pub mod simd;

pub use image::{Image, ImageView, ImageViewMut, OutOfMemory, Storage, zeroed_vec};
pub use range::ColorRange;
pub use setting::warn_bad_setting;
