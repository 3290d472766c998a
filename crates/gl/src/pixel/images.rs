//! The way into and out of texture images.

use afterglow_pixel::{Encoding, Image, Layout, Store, Texels, Transfer};

use super::{PixelsMut, Source};
use crate::prelude::*;

impl Context {
    /// Sends `source` through the pixel transfer into `image` at `offset`, where what comes out must fit.
    pub(crate) fn store_image(&self, source: &Source, image: &mut Image, offset: [u32; 3], texels: Texels) -> Result {
        let target = Encoding::image(image.storage(), texels);
        let conversion = source.conversion(self.transfer(source.dimensions, [self.config.range(); 4]), target);
        let ([width, height], [row_length, image_height, _]) = (conversion.output_size(), image.size());
        let [skip_pixels, skip_rows, skip_images] = offset;
        let store = Store { row_length, image_height, skip_pixels, skip_rows, skip_images, ..Store::TIGHT };
        let placement = store.place(target.layout, [width, height, source.size[2]]).ok_or(Error::OutOfMemory)?;
        let bytes = &mut image.bytes_mut()[placement.bytes.clone()];
        source.convert_all(&conversion, bytes, &placement, &self.pixel.scratch)?;
        self.collect_statistics(&conversion);
        Ok(())
    }

    /// Returns an image as `glGetTexImage` does.
    pub(crate) fn pack_image(
        &self,
        image: &Image,
        texels: Texels,
        dimensions: u8,
        layout: Layout,
        pixels: PixelsMut,
    ) -> Result {
        self.pack_query(&Source::of_image(image, texels), Transfer::default(), dimensions, layout, pixels)
    }

    pub(super) fn pack_query(
        &self,
        source: &Source,
        transfer: Transfer,
        dimensions: u8,
        layout: Layout,
        pixels: PixelsMut,
    ) -> Result {
        let conversion = source.conversion(transfer, Encoding::query(layout, &self.pixel.pack));
        self.pack(pixels, layout, dimensions, source.size, |bytes, placement| {
            source.convert_all(&conversion, bytes, placement, &self.pixel.scratch)
        })
    }
}
