//! Rendering to a texture. An attached slice has surfaces of its own; texels are copied when the other side needs them.

use std::sync::Arc;

use afterglow_pixel::{ColorRange, Image, ImageView, ImageViewMut, Storage};
use afterglow_render::{Renderer, Surface};

use super::level::{Level, own_image};
use super::object::Texture;
use super::parts::{BAND_ROWS, for_each_part};
use super::swizzle::Swizzle;
use super::target::Place;
use crate::framebuffer::Buffers;
use crate::prelude::*;

/// Held by a context whose renderer may draw to a layer at any time.
#[derive(Clone, Default)]
pub(crate) struct Claim(Arc<()>);

/// Which side has texels that the other lacks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Newer {
    Neither,
    Image,
    Surfaces,
}

pub(super) struct Layer {
    z: u32,
    buffers: Buffers,
    newer: Newer,
    claim: Claim,
}

impl Layer {
    pub(super) fn is_claimed(&self) -> bool {
        Arc::strong_count(&self.claim.0) > 1
    }
}

impl Texture {
    /// The surfaces of slice `z` of an image that exists, up to date. Drawing to them requires a claim.
    pub(crate) fn buffers(
        &mut self,
        (place, z): (Place, u32),
        range: ColorRange,
        renderer: &mut Renderer,
        claims: Option<&mut Vec<Claim>>,
    ) -> Result<Buffers> {
        if claims.is_some() {
            self.snapshot = None;
        }
        let level = self.level_mut(place)?;
        let index = level.layers.iter().position(|layer| layer.z == z).unwrap_or(level.layers.len());
        if index == level.layers.len() {
            let [width, height, _] = level.description.size;
            let buffers = Buffers::new(level.description.format.into(), range, [width, height], false)?;
            let newer = if level.blank { Newer::Neither } else { Newer::Image };
            level.layers.push(Layer { z, buffers, newer, claim: Claim::default() });
        }
        let layer = &mut level.layers[index];
        if layer.newer == Newer::Image {
            renderer.finish();
            let swizzle = level.description.format.base().map(Swizzle::to_buffer);
            layer.buffers.iter().try_for_each(|surface| load(surface, level.image.slice(z), swizzle))?;
            layer.newer = Newer::Neither;
        }
        if let Some(claims) = claims {
            layer.newer = Newer::Surfaces;
            claims.push(layer.claim.clone());
        }
        Ok(layer.buffers.clone())
    }
}

impl Level {
    /// Brings what has been drawn into the image.
    pub(super) fn collect_drawing(&mut self, renderer: &mut Renderer) -> Result {
        let format = self.description.format;
        if self.layers.iter().any(|layer| layer.newer == Newer::Surfaces) {
            self.note_change(0..self.description.size[1]);
        }
        for layer in self.layers.iter_mut().filter(|layer| layer.newer == Newer::Surfaces) {
            renderer.finish();
            let mut slice = own_image(&mut self.image, self.description.size[2] > 1)?.slice_mut(layer.z);
            let swizzle = format.base().map(|base| Swizzle::to_texture(base, format.storage));
            layer.buffers.iter().try_for_each(|surface| save(surface, &mut slice, swizzle))?;
            if !layer.is_claimed() {
                layer.newer = Newer::Neither;
            }
        }
        Ok(())
    }

    /// Notes that the image has changed.
    pub(super) fn outdate_surfaces(&mut self) {
        self.layers.iter_mut().for_each(|layer| layer.newer = Newer::Image);
    }
}

/// An image for a surface's pixels, at the precision of `storage`.
fn four_components(storage: Storage, width: u32, height: u32) -> Result<Image> {
    let storage = match storage {
        Storage::R8 => Storage::Rgba8,
        Storage::R16 => Storage::Rgba16,
        other => other,
    };
    Ok(Image::new(storage, [width, height, 1])?)
}

fn load(surface: &Surface, slice: ImageView, swizzle: Option<Swizzle>) -> Result {
    for_each_part(slice.bytes.chunks(slice.stride * BAND_ROWS).enumerate(), slice.bytes.len(), |(index, bytes)| {
        let band = ImageView { height: (bytes.len() / slice.stride) as u32, bytes, ..slice };
        let corner = [0, (index * BAND_ROWS) as i32];
        match swizzle.filter(|swizzle| !swizzle.keeps_rgb()) {
            None => surface.write(corner, &band),
            Some(swizzle) => {
                let mut pixels = four_components(band.storage, band.width, band.height)?;
                swizzle.apply(&band, &mut pixels.slice_mut(0));
                surface.write(corner, &pixels.slice(0));
            }
        }
        Ok(())
    })
}

fn save(surface: &Surface, slice: &mut ImageViewMut, swizzle: Option<Swizzle>) -> Result {
    let (storage, width, stride, cost) = (slice.storage, slice.width, slice.stride, slice.bytes.len());
    for_each_part(slice.bytes.chunks_mut(stride * BAND_ROWS).enumerate(), cost, |(index, bytes)| {
        let mut band = ImageViewMut { storage, width, height: (bytes.len() / stride) as u32, stride, bytes };
        let corner = [0, (index * BAND_ROWS) as i32];
        match swizzle.filter(|swizzle| !swizzle.keeps_rgb()) {
            None => surface.read(corner, &mut band),
            Some(swizzle) => {
                let mut pixels = four_components(storage, width, band.height)?;
                surface.read(corner, &mut pixels.slice_mut(0));
                swizzle.apply(&pixels.slice(0), &mut band);
            }
        }
        Ok(())
    })
}
