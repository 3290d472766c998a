//! The renderer's entry points. Their bodies follow, each in the module that does the work.
#![allow(unused_variables, missing_docs)]

use std::sync::Arc;

use afterglow_pixel::{ColorRange, ImageView, ImageViewMut, OutOfMemory};

use crate::*;

impl Indices<'_> {
    /// The highest index in `data`, which tells how much of a client's arrays a draw may read.
    pub fn highest(&self) -> Option<u32> {
        let bytes = self.data.as_slice();
        match self.kind {
            IndexType::U8 => bytes.iter().max().map(|&index| index.into()),
            IndexType::U16 => bytes.as_chunks().0.iter().map(|&index| u16::from_ne_bytes(index).into()).max(),
            IndexType::U32 => bytes.as_chunks().0.iter().map(|&index| u32::from_ne_bytes(index)).max(),
        }
    }
}

/// Geometry that is drawn many times: a copy with duplicate vertices merged, and its bounds.
#[derive(Debug)]
pub struct Mesh;

impl Mesh {
    pub fn new(draw: &Draw) -> Result<Self, OutOfMemory> {
        Ok(Self)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SurfaceFormat {
    /// Without alpha, the stored alpha stays 1.
    Rgba8 {
        alpha: bool,
    },
    /// `k` stands for `min + (max - min) k / 65535`.
    Rgba16 {
        alpha: bool,
        range: ColorRange,
    },
    RgbaF32 {
        alpha: bool,
        range: ColorRange,
    },
    /// Up to 16 bits.
    Index {
        bits: u8,
    },
    Depth,
    Stencil,
}

/// One buffer of a framebuffer. It starts as zeros, and may be used from any thread.
///
/// Its own methods act at once: finish the renderer first.
#[derive(Debug)]
pub struct Surface([u32; 2], SurfaceFormat, bool);

impl Surface {
    pub fn new(format: SurfaceFormat, size: [u32; 2], multisampled: bool) -> Result<Arc<Self>, OutOfMemory> {
        Ok(Arc::new(Self(size, format, multisampled)))
    }
    pub fn size(&self) -> [u32; 2] {
        self.0
    }
    pub fn format(&self) -> SurfaceFormat {
        self.1
    }
    pub fn is_multisampled(&self) -> bool {
        self.2
    }
    /// Copies out the pixels from `corner` up. What lies outside the surface is left as it is in `image`.
    ///
    /// Colour is the mean of the samples, as `Rgba8`, `Rgba16` (both clamped to `[0, 1]`) or `RgbaF32`. An index is
    /// `R16`, and stencil is `R8`. With `Depth24Stencil8`, depth and stencil each replace only their own bits.
    pub fn read(&self, corner: [i32; 2], image: &mut ImageViewMut) {}
    /// The inverse of `read`. Every sample takes the pixel's value.
    pub fn write(&self, corner: [i32; 2], image: &ImageView) {}
    /// Copies `area` of a surface with the same format and samples to `corner`, sample for sample.
    pub fn copy_from(&self, source: &Surface, area: Rect, corner: [i32; 2]) {}
    /// Brings the canvas up to date with this colour surface, on all cores.
    pub fn resolve(&self, canvas: &mut Canvas) {}
}

/// What a canvas holds, tile by tile. Reset it to the default whenever anything else writes to the canvas.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CanvasContents;

impl CanvasContents {
    /// The areas, in surface coordinates, in which the two may differ.
    pub fn difference(&self, other: &Self) -> Vec<Rect> {
        Vec::new()
    }
}

/// A picture as window systems want it, of the surface's size: `0xAARRGGBB` clamped to `[0, 1]`, top row first.
/// An index surface gives its indices.
#[derive(Debug)]
pub struct Canvas<'a> {
    pub pixels: &'a mut [u32],
    /// Pixels from one row to the next.
    pub stride: usize,
    /// Lets a resolve skip the tiles that are already right.
    pub contents: &'a mut CanvasContents,
}

/// Where draws go. Every surface is at least `size`, and all but `accum` have the same number of samples.
#[derive(Clone, Debug, Default)]
pub struct Target {
    pub size: [u32; 2],
    /// Each gets every fragment.
    pub colors: Vec<Arc<Surface>>,
    pub depth: Option<Arc<Surface>>,
    pub stencil: Option<Arc<Surface>>,
    /// A colour surface with a signed range.
    pub accum: Option<Arc<Surface>>,
    /// What lighting, texturing and blending clamp to.
    pub range: ColorRange,
    pub color_index: bool,
}

/// The scissor and the write masks apply; only the scissor does to `accum`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Clear {
    pub color: Option<Color>,
    pub depth: Option<f32>,
    pub stencil: Option<u8>,
    pub accum: Option<Color>,
}

#[derive(Clone, Debug)]
pub enum Accumulate {
    Load(Arc<Surface>),
    Accumulate(Arc<Surface>),
    Add,
    Multiply,
    Return,
}

/// A vertex after transformation and lighting.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ShadedVertex {
    /// Window x, y and z, and clip w.
    pub window: [f32; 4],
    pub color: Color,
    pub secondary_color: Color,
    /// The distance from the eye, or the fog coordinate if fog is on and takes that.
    pub fog: f32,
    pub tex_coords: [[f32; 4]; MAX_TEXTURE_UNITS],
}

/// A primitive after clipping, culling and the polygon mode.
#[derive(Clone, Copy, Debug)]
pub enum Captured<'a> {
    Point(&'a ShadedVertex),
    Line { ends: [&'a ShadedVertex; 2], resets_stipple: bool },
    Polygon(&'a [ShadedVertex]),
}

/// Rows of `width.div_ceil(8)` bytes, bottom row first, with the leftmost pixel in the lowest bit.
#[derive(Clone, Copy, Debug)]
pub struct Bitmap<'a> {
    pub width: u32,
    pub height: u32,
    pub rows: &'a [u8],
}

/// What the pixels of a rectangle stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PixelKind {
    /// `Rgba8`, `RgbaF32` within the target's range, or indices in `R16`.
    Color,
    /// `Depth24Stencil8`: fragments with the raster position's colour.
    Depth,
    /// `R8`: only the scissor and the write mask apply.
    Stencil,
    /// `Depth24Stencil8`: only the scissor and the write masks apply.
    DepthStencil,
}

#[derive(Clone, Copy, Debug)]
pub struct PixelRectangle<'a> {
    pub kind: PixelKind,
    pub image: ImageView<'a>,
    /// The window position of the image's bottom left corner.
    pub origin: [f32; 2],
    pub zoom: [f32; 2],
}

/// Why queued work was not all drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    OutOfMemory,
    Panic,
}

/// One context's queue of work. Setters are cheap, but not free: call them only for what has changed.
#[derive(Debug, Default)]
pub struct Renderer;

impl Renderer {
    pub fn new() -> Self {
        Self
    }
    pub fn set_target(&mut self, target: Target) {}
    pub fn set_matrices(&mut self, matrices: &Matrices) {}
    pub fn set_lighting(&mut self, lighting: Option<&Lighting>) {}
    pub fn set_tex_coord_transform(&mut self, unit: usize, transform: &TexCoordTransform) {}
    pub fn set_raster(&mut self, raster: &Raster) {}
    pub fn set_fragment(&mut self, fragment: Fragment) {}
    pub fn set_texture_unit(&mut self, unit: usize, texture: Option<TextureUnit>) {}
    /// Turns every unit off. After this and `finish`, the renderer holds no texture image.
    pub fn release_textures(&mut self) {}

    pub fn draw(&mut self, geometry: Geometry, current: &Current) {}
    pub fn clear(&mut self, clear: &Clear) {}
    pub fn accumulate(&mut self, operation: Accumulate, value: f32) {}
    /// `corner` is the window position of the bottom left pixel. Of `raster`, x and y are not used.
    pub fn draw_bitmap(&mut self, bitmap: Bitmap, corner: [i32; 2], raster: &ShadedVertex) {}
    pub fn draw_pixels(&mut self, pixels: &PixelRectangle, raster: &ShadedVertex) {}

    /// The least and greatest window z of what survives clipping and culling. Draws nothing.
    pub fn select(&mut self, geometry: Geometry, current: &Current) -> Option<[f32; 2]> {
        None
    }
    /// Hands over each primitive in order. Draws nothing.
    pub fn capture(&mut self, geometry: Geometry, current: &Current, sink: &mut dyn FnMut(Captured)) {}
    /// Processes `current`, position included, as a point. `None` if it is clipped.
    pub fn shade_vertex(&mut self, current: &Current) -> Option<ShadedVertex> {
        None
    }

    /// Returns when all queued work is in the surfaces. Costs nothing when there is none.
    pub fn finish(&mut self) {}
    /// `finish` and `Surface::resolve` in one pass, while each tile is in the cache.
    pub fn finish_into(&mut self, surface: &Arc<Surface>, canvas: &mut Canvas) {}
    /// The first fault since the last call.
    pub fn take_fault(&mut self) -> Option<Fault> {
        None
    }
}

/// The threads that draw, the caller's included: `AFTERGLOW_THREADS`, or the cores that this process may use.
pub fn thread_count() -> usize {
    1
}

/// Calls `work` with every item, on all cores, and returns when all are done. A panic is passed on to the caller.
pub fn parallel_for_each<T: Send>(items: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync) {
    items.for_each(work);
}
