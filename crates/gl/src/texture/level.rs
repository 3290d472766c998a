//! One image of a texture: a mipmap level of one face.

use std::ops::Range;
use std::sync::Arc;

use afterglow_pixel::{BaseFormat, ColorTable, Image, ImageView, ImageViewMut, S3tc, Storage, zeroed_vec};
use afterglow_render::TextureKind;

use super::format::InternalFormat;
use super::layer::Layer;
use super::parts::for_each_part;
use super::target::dimensions;
use crate::prelude::*;

/// All that a proxy knows of an image.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Description {
    pub(crate) format: InternalFormat,
    /// With the border.
    pub(crate) size: [u32; 3],
    /// The border's width on each axis.
    pub(super) border: [u32; 3],
}

impl Description {
    pub(super) fn new(kind: TextureKind, format: InternalFormat, size: [u32; 3], border: u32) -> Self {
        let border = std::array::from_fn(|axis| if axis < dimensions(kind).into() { border } else { 0 });
        Self { format, size, border }
    }

    /// The size without the border.
    pub(super) fn interior(&self) -> [u32; 3] {
        std::array::from_fn(|axis| self.size[axis].saturating_sub(2 * self.border[axis]))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.interior().contains(&0)
    }

    /// The level that lies `steps` further down a mipmap.
    pub(super) fn reduced(&self, steps: u32) -> Self {
        let interior = self.interior();
        Self { size: std::array::from_fn(|axis| (interior[axis] >> steps).max(1) + 2 * self.border[axis]), ..*self }
    }

    /// The levels after this one in a full mipmap.
    pub(super) fn reductions(&self) -> u32 {
        self.interior().into_iter().fold(1, u32::max).ilog2()
    }

    pub(super) fn bytes(&self) -> usize {
        self.size.iter().fold(self.format.storage.bytes(), |bytes, &side| bytes.saturating_mul(side as usize))
    }

    pub(super) fn whole(&self) -> Region {
        Region { offset: [0; 3], size: self.size }
    }
}

/// A box of texels, counted from the corner of the border.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Region {
    pub(super) offset: [u32; 3],
    pub(super) size: [u32; 3],
}

pub(super) struct Level {
    pub(super) description: Description,
    /// Of a compressed format, the decoded texels. Of a paletted one, the indices.
    pub(super) image: Arc<Image>,
    /// Empty unless the format is compressed.
    pub(super) blocks: Vec<u8>,
    /// A paletted image's colours, and the palette that they came from.
    pub(super) expanded: Option<(Arc<ColorTable>, Arc<Image>)>,
    /// An sRGB image's linear colours.
    pub(super) linear: Option<Arc<Image>>,
    /// Once it is known, a float image as bytes, or `None` if they cannot hold it.
    bytes: Option<Option<Arc<Image>>>,
    /// The slices that have been attached to a framebuffer.
    pub(super) layers: Vec<Layer>,
    /// No texel has been given a value, so a new surface need not be loaded.
    pub(super) blank: bool,
    /// It was generated from the level before, and has not been changed by anything else since.
    pub(super) is_generated: bool,
    /// The rows that have changed since the next level was generated from this one.
    pub(super) unreduced_rows: Range<u32>,
}

impl Level {
    pub(super) fn new(description: Description) -> Result<Self> {
        let Description { format, size, .. } = description;
        let image = Arc::new(Image::new(format.storage, size)?);
        let blocks = zeroed_vec(format.codec.map_or(0, |codec| codec.bytes(size[0], size[1])))?;
        Ok(Self {
            description,
            image,
            blocks,
            expanded: None,
            linear: None,
            bytes: None,
            layers: Vec::new(),
            blank: true,
            is_generated: false,
            unreduced_rows: 0..size[1],
        })
    }

    /// Outdates all that was derived from these rows of the image.
    pub(super) fn note_change(&mut self, rows: Range<u32>) {
        (self.expanded, self.linear, self.blank, self.is_generated) = (None, None, false, false);
        self.bytes = None;
        let Range { start, end } = if self.unreduced_rows.is_empty() { &rows } else { &self.unreduced_rows };
        self.unreduced_rows = rows.start.min(*start)..rows.end.max(*end);
    }

    /// An extended context keeps every texture as floats, but most came from bytes, which are much quicker to sample.
    pub(super) fn as_bytes(&mut self) -> Option<Arc<Image>> {
        /// A larger image is often video, and would cost more to convert for each frame than it saves.
        const MOST_BYTES: usize = 16 << 20;
        let image = &self.image;
        let convert = || {
            let values: &[f32] = bytemuck::cast_slice(image.bytes());
            let byte = |value: f32| (value * 255.0 + 0.5) as u8;
            values
                .iter()
                .all(|&value| (f32::from(byte(value)) / 255.0 - value).abs() <= f32::EPSILON / 2.0)
                .then_some(())?;
            let mut bytes = Image::new(Storage::Rgba8, image.size()).ok()?;
            bytes.bytes_mut().iter_mut().zip(values).for_each(|(to, &value)| *to = byte(value));
            Some(Arc::new(bytes))
        };
        let is_candidate = image.storage() == Storage::RgbaF32 && image.bytes().len() <= MOST_BYTES;
        if is_candidate { self.bytes.get_or_insert_with(convert).clone() } else { None }
    }

    /// Gives a new image that gets no texels the alpha of 1 that the renderer expects of a format without alpha.
    pub(super) fn make_opaque(&mut self) -> Result {
        if matches!(self.description.format.base(), Some(BaseFormat::Luminance | BaseFormat::Rgb)) {
            let image = own_image(&mut self.image, true)?;
            let (storage, bytes) = (image.storage(), image.bytes_mut());
            match storage {
                Storage::Rgba8 => bytes.as_chunks_mut().0.fill([0, 0, 0, u8::MAX]),
                Storage::Rgba16 => bytemuck::cast_slice_mut(bytes).fill([0, 0, 0, u16::MAX]),
                Storage::RgbaF32 => bytemuck::cast_slice_mut(bytes).fill([0.0, 0.0, 0.0, 1.0f32]),
                Storage::R8 | Storage::R16 | Storage::Depth24Stencil8 => {}
            }
        }
        Ok(())
    }

    /// If the format is compressed, encodes the region's texels and replaces them by what the blocks decode to.
    pub(super) fn compress(&mut self, region: Region) -> Result {
        self.for_each_block_row(region, |codec, _, blocks, texels| {
            let ImageViewMut { storage, width, height, stride, .. } = *texels;
            codec.encode_row(&ImageView { storage, width, height, stride, bytes: texels.bytes }, blocks);
            codec.decode_row(blocks, texels);
        })
    }

    /// Replaces the region's blocks, and decodes them.
    pub(super) fn store_blocks(&mut self, region: Region, data: &[u8]) -> Result {
        self.for_each_block_row(region, |codec, row, blocks, texels| {
            blocks.copy_from_slice(&data[row * blocks.len()..][..blocks.len()]);
            codec.decode_row(blocks, texels);
        })
    }

    /// The region starts at a block's corner. Its rows of blocks are numbered from 0.
    fn for_each_block_row(
        &mut self,
        Region { offset: [x, y, _], size: [width, height, _] }: Region,
        work: impl Fn(S3tc, usize, &mut [u8], &mut ImageViewMut) + Sync,
    ) -> Result {
        let Some(codec) = self.description.format.codec.filter(|_| width > 0 && height > 0) else { return Ok(()) };
        let image = own_image(&mut self.image, true)?;
        let (storage, stride, side) = (image.storage(), image.row_bytes(), S3tc::BLOCK_SIDE);
        let block_rows = self.blocks.chunks_mut(codec.bytes(self.description.size[0], 1));
        let rows = block_rows.zip(image.bytes_mut().chunks_mut(stride * side as usize));
        let rows = rows.skip((y / side) as usize).take(height.div_ceil(side) as usize).enumerate();
        for_each_part(rows, width as usize * height as usize * CODEC_COST, |(row, (blocks, texels))| {
            let blocks = &mut blocks[codec.bytes(x, 1)..][..codec.bytes(width, 1)];
            let (height, bytes) = ((height - row as u32 * side).min(side), &mut texels[x as usize * storage.bytes()..]);
            work(codec, row, blocks, &mut ImageViewMut { storage, width, height, stride, bytes });
            Ok(())
        })
    }
}

/// How many bytes could be copied in the time that it takes to code one texel.
const CODEC_COST: usize = 32;

/// Leaves a shared image to those who hold it, and goes on with another, which has the same texels if `keep`.
pub(super) fn own_image(image: &mut Arc<Image>, keep: bool) -> Result<&mut Image> {
    if Arc::get_mut(image).is_none() {
        *image = Arc::new(if keep { image.try_clone() } else { Image::new(image.storage(), image.size()) }?);
    }
    Ok(Arc::get_mut(image).expect("nobody else has the new image"))
}
