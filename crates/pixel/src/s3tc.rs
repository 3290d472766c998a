//! S3TC, a row of blocks at a time so that callers can spread an image over threads.

use texpresso::{Algorithm, COLOUR_WEIGHTS_UNIFORM, Format, Params};

use crate::{ImageView, ImageViewMut};

/// A block format. Its texels are `Storage::Rgba8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum S3tc {
    /// The code that is transparent in `Dxt1Alpha` is opaque black here.
    Dxt1,
    Dxt1Alpha,
    Dxt3,
    Dxt5,
}

impl S3tc {
    /// Texels along each side of a block.
    pub const BLOCK_SIDE: u32 = 4;

    fn codec(self) -> Format {
        match self {
            Self::Dxt1 | Self::Dxt1Alpha => Format::Bc1,
            Self::Dxt3 => Format::Bc2,
            Self::Dxt5 => Format::Bc3,
        }
    }

    /// The bytes in the blocks that cover `width` by `height` texels.
    pub fn bytes(self, width: u32, height: u32) -> usize {
        self.codec().compressed_size(width as usize, height as usize)
    }

    /// Fills `texels`, which is at most one block high.
    pub fn decode_row(self, blocks: &[u8], texels: &mut ImageViewMut) {
        let codec = self.codec();
        for (column, block) in blocks.chunks_exact(codec.block_size()).enumerate() {
            let mut decoded = codec.decompress_block(block);
            if self == Self::Dxt1 {
                decoded.iter_mut().for_each(|texel| texel[3] = u8::MAX);
            }
            for (y, from) in (0..texels.height).zip(decoded.as_chunks::<4>().0) {
                let to = &mut texels.row_mut(y).as_chunks_mut().0[4 * column..];
                to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
            }
        }
    }

    /// The inverse of `decode_row`. For `Dxt1`, every texel must be opaque.
    pub fn encode_row(self, texels: &ImageView, blocks: &mut [u8]) {
        // Programs compress while they load, so time counts for more than the last decibel.
        let params =
            Params { algorithm: Algorithm::RangeFit, weights: COLOUR_WEIGHTS_UNIFORM, weigh_colour_by_alpha: false };
        let codec = self.codec();
        for (column, block) in blocks.chunks_exact_mut(codec.block_size()).enumerate() {
            let (mut gathered, mut present) = ([[0; 4]; 16], 0);
            for y in 0..texels.height {
                for (at, texel) in (4 * y as usize..).zip(texels.row(y).as_chunks().0[4 * column..].iter().take(4)) {
                    gathered[at] = *texel;
                    present |= 1 << at;
                }
            }
            codec.compress_block_masked(gathered, present, params, block);
        }
    }
}
