//! Moves components between a texture's storage and the four-component form that surfaces have.

use afterglow_pixel::{BaseFormat, ImageView, ImageViewMut, Storage};

const RED: usize = 0;
const GREEN: usize = 1;
const BLUE: usize = 2;
const ALPHA: usize = 3;
const ZERO: usize = 4;
const ONE: usize = 5;

/// Where each component comes from. Storage with one component reads it as any of the four, and takes the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Swizzle([usize; 4]);

impl Swizzle {
    /// Gives what a buffer of this format reads as: luminance and intensity in red alone.
    pub(crate) fn to_buffer(base: BaseFormat) -> Self {
        Self(match base {
            BaseFormat::Alpha => [ZERO, ZERO, ZERO, ALPHA],
            BaseFormat::Luminance | BaseFormat::Intensity => [RED, ZERO, ZERO, ONE],
            BaseFormat::LuminanceAlpha => [RED, ZERO, ZERO, ALPHA],
            BaseFormat::Rgb => [RED, GREEN, BLUE, ONE],
            BaseFormat::Rgba => [RED, GREEN, BLUE, ALPHA],
        })
    }

    /// Gives what the renderer samples.
    pub(super) fn to_texture(base: BaseFormat, storage: Storage) -> Self {
        match base {
            BaseFormat::Alpha if matches!(storage, Storage::R8 | Storage::R16) => Self([ALPHA; 4]),
            BaseFormat::Luminance => Self([RED, RED, RED, ONE]),
            BaseFormat::LuminanceAlpha => Self([RED, RED, RED, ALPHA]),
            BaseFormat::Intensity => Self([RED; 4]),
            BaseFormat::Alpha | BaseFormat::Rgb | BaseFormat::Rgba => Self::to_buffer(base),
        }
    }

    /// Which components are not constants.
    pub(crate) fn kept(self) -> [bool; 4] {
        self.0.map(|source| source <= ALPHA)
    }

    /// Whether a surface, which looks after a missing alpha itself, needs no swizzle.
    pub(crate) fn keeps_rgb(self) -> bool {
        self.0[..3] == [RED, GREEN, BLUE]
    }

    /// Both images have the same size and the same bits in a component.
    pub(crate) fn apply(self, from: &ImageView, to: &mut ImageViewMut) {
        match to.storage {
            Storage::R8 | Storage::Rgba8 => self.apply_with([u8::MAX], from, to),
            Storage::R16 | Storage::Rgba16 => self.apply_with([u8::MAX; 2], from, to),
            Storage::RgbaF32 | Storage::Depth24Stencil8 => self.apply_with(1f32.to_ne_bytes(), from, to),
        }
    }

    fn apply_with<const N: usize>(self, one: [u8; N], from: &ImageView, to: &mut ImageViewMut) {
        let [from_count, to_count] = [from.storage, to.storage].map(|storage| storage.bytes() / N);
        for y in 0..to.height {
            let pixels = from.row(y).as_chunks::<N>().0.chunks_exact(from_count);
            for (from, to) in pixels.zip(to.row_mut(y).as_chunks_mut::<N>().0.chunks_exact_mut(to_count)) {
                let at = |index: usize| *from.get(index).unwrap_or(&from[0]);
                let choices = [at(RED), at(GREEN), at(BLUE), at(ALPHA), [0; N], one];
                to.iter_mut().zip(self.0).for_each(|(to, source)| *to = choices[source]);
            }
        }
    }
}
