//! The checks that all commands which define or update an image have in common.

use afterglow_pixel::S3tc;
use afterglow_render::TextureKind;

use super::format::InternalFormat;
use super::level::{Description, Region};
use super::target::{ImageTarget, Place, max_size};
use crate::prelude::*;

/// The most memory that one image may take, not counting its border.
const MAX_IMAGE_BYTES: usize = 1 << 31;

/// What an image command does to its level.
#[derive(Clone, Copy)]
pub(super) enum Change {
    Define { internal_format: GLenum, border: i32 },
    Update { offset: [i32; 3] },
}

/// The arguments, unchecked, that say which texels a command replaces.
#[derive(Clone, Copy)]
pub(super) struct Request {
    pub(super) dimensions: u8,
    pub(super) target: GLenum,
    pub(super) level: i32,
    pub(super) size: [i32; 3],
    pub(super) change: Change,
}

fn padded<const N: usize>(values: [i32; N], padding: i32) -> [i32; 3] {
    std::array::from_fn(|axis| *values.get(axis).unwrap_or(&padding))
}

impl Request {
    pub(super) fn define<const N: usize>(
        target: GLenum,
        level: i32,
        format: GLenum,
        size: [i32; N],
        border: i32,
    ) -> Self {
        let change = Change::Define { internal_format: format, border };
        Self { dimensions: N as u8, target, level, size: padded(size, 1), change }
    }

    pub(super) fn update<const N: usize>(target: GLenum, level: i32, offset: [i32; N], size: [i32; N]) -> Self {
        let change = Change::Update { offset: padded(offset, 0) };
        Self { dimensions: N as u8, target, level, size: padded(size, 1), change }
    }

    /// Such a request is executed at once even while a list is being compiled.
    pub(super) fn is_for_proxy(&self) -> bool {
        matches!(self.change, Change::Define { .. }) && ImageTarget::is_proxy(self.target)
    }

    /// Keeps a list from reading an image that no texture could take, and that the program may well not have.
    pub(super) fn check_before_copying(&self) -> Result {
        // Room for a border, and for what a convolution may take away.
        const MARGIN: u32 = 256;
        let (target, _, size) = self.parse(false)?;
        ensure!(
            size.iter().all(|&side| side <= max_size(target.kind) + MARGIN),
            InvalidValue("the image is too large")
        );
        Ok(())
    }

    pub(super) fn parse(&self, allow_proxy: bool) -> Result<(ImageTarget, Place, [u32; 3])> {
        let target = ImageTarget::parse_for(self.target, self.dimensions, allow_proxy && self.is_for_proxy())?;
        let place = target.place(self.level)?;
        ensure!(self.size.iter().all(|&side| side >= 0), InvalidValue("negative size"));
        Ok((target, place, self.size.map(|side| side as u32)))
    }
}

/// Whether S3TC can hold such an image.
pub(super) fn is_compressible(kind: TextureKind, border: i32) -> bool {
    matches!(kind, TextureKind::TwoD | TextureKind::Cube) && border == 0
}

/// Checks all but the limits on size, which are no error for a proxy.
pub(super) fn describe(kind: TextureKind, format: InternalFormat, size: [u32; 3], border: i32) -> Result<Description> {
    ensure!(border == 0 || border == 1 && kind != TextureKind::Rectangle, InvalidValue("bad border width"));
    let description = Description::new(kind, format, size, border as u32);
    let has_room = |(&side, border): (&u32, u32)| side == 0 || side >= 2 * border;
    ensure!(size.iter().zip(description.border).all(has_room), InvalidValue("smaller than its border"));
    ensure!(kind != TextureKind::Cube || size[0] == size[1], InvalidValue("a cube map's face is not square"));
    ensure!(kind != TextureKind::ThreeD || !format.has_depth(), InvalidOperation("a volume takes no depth format"));
    Ok(description)
}

/// Whether the image is to be made. A proxy's is not: it only records whether it could be.
pub(super) fn admit(ctx: &mut Context, target: ImageTarget, place: Place, description: &Description) -> Result<bool> {
    let interior = description.interior();
    let within_limit = interior.iter().all(|&side| side <= max_size(target.kind) >> place.level);
    let fits = Description { size: interior, ..*description }.bytes() <= MAX_IMAGE_BYTES;
    if target.proxy {
        let proxies = &mut ctx.textures.proxies;
        proxies.retain(|&(kind, level, _)| (kind, level) != (target.kind, place.level));
        proxies.extend((within_limit && fits).then_some((target.kind, place.level, *description)));
        return Ok(false);
    }
    ensure!(within_limit, InvalidValue("the image is too large for its level"));
    if fits { Ok(true) } else { Err(Error::OutOfMemory) }
}

/// The part of an existing image that a sub-image command replaces.
pub(super) fn locate(description: &Description, offset: [i32; 3], size: [u32; 3]) -> Result<Region> {
    let mut region = Region { offset: [0; 3], size };
    for axis in 0..3 {
        let start = i64::from(offset[axis]) + i64::from(description.border[axis]);
        let end = start + i64::from(size[axis]);
        ensure!(start >= 0 && end <= description.size[axis].into(), InvalidValue("outside the image"));
        region.offset[axis] = start as u32;
    }
    let whole_blocks = |axis: usize| {
        let (start, end) = (region.offset[axis], region.offset[axis] + size[axis]);
        start % S3tc::BLOCK_SIDE == 0 && (end % S3tc::BLOCK_SIDE == 0 || end == description.size[axis])
    };
    ensure!(description.format.codec.is_none() || (0..2).all(whole_blocks), InvalidOperation("not whole blocks"));
    Ok(region)
}
