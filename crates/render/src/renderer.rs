//! The renderer as a context sees it.

use std::sync::Arc;

use afterglow_pixel::OutOfMemory;
use fearless_simd::{Level, dispatch};

use crate::geometry::{self, Inspection, Workspace};
use crate::queue::{AccumulateOp, Action, Goal, Recorder};
use crate::target::Attachments;
use crate::*;

/// One context's queue of work. Setters are cheap, but not free: call them only for what has changed.
pub struct Renderer {
    level: Level,
    target: Target,
    recorder: Recorder,
    /// For the commands that answer at once.
    workspace: Workspace,
}

impl Default for Renderer {
    fn default() -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for Renderer {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("Renderer").field("state", &self.recorder.state).finish_non_exhaustive()
    }
}

impl Drop for Renderer {
    /// Surfaces outlive contexts, so what was drawn must reach them.
    fn drop(&mut self) {
        self.finish();
    }
}

impl Renderer {
    pub fn new() -> Self {
        Self::with_level(afterglow_pixel::simd::level())
    }

    pub fn with_level(level: Level) -> Self {
        Self { level, target: Target::default(), recorder: Recorder::new(level), workspace: Workspace::default() }
    }

    pub fn set_target(&mut self, target: Target) {
        self.recorder.attach(Attachments::new(&target, None));
        self.target = target;
    }

    pub fn set_matrices(&mut self, matrices: &Matrices) {
        self.recorder.state.matrices = *matrices;
        self.recorder.copied.matrices = false;
    }

    pub fn set_lighting(&mut self, lighting: Option<&Lighting>) {
        self.recorder.state.lighting = lighting.copied();
        self.recorder.copied.lighting = false;
    }

    pub fn set_tex_coord_transform(&mut self, unit: usize, transform: &TexCoordTransform) {
        self.recorder.state.transforms[unit] = *transform;
        self.recorder.copied.coords = false;
    }

    pub fn set_raster(&mut self, raster: &Raster) {
        self.recorder.state.raster = *raster;
        self.recorder.copied.raster = false;
    }

    pub fn set_fragment(&mut self, fragment: Fragment) {
        self.recorder.state.fragment = fragment;
        self.recorder.copied.fragment = false;
    }

    pub fn set_texture_unit(&mut self, unit: usize, texture: Option<TextureUnit>) {
        let slot = &mut self.recorder.state.units[unit];
        self.recorder.copied.coords &= slot.is_some() == texture.is_some();
        self.recorder.copied.units &= slot.is_none() && texture.is_none();
        *slot = texture;
    }

    /// Turns every unit off. After this and `finish`, the renderer holds no texture image.
    pub fn release_textures(&mut self) {
        (0..MAX_TEXTURE_UNITS).for_each(|unit| self.set_texture_unit(unit, None));
    }

    fn note(&self, outcome: Result<(), OutOfMemory>) {
        if outcome.is_err() {
            self.recorder.queue.report(Fault::OutOfMemory);
        }
    }

    pub fn draw(&mut self, geometry: Geometry, current: &Current) {
        match geometry {
            Geometry::Mesh(mesh) => self.recorder.draw_mesh(mesh, current),
            Geometry::Arrays(draw) => {
                let outcome = self.recorder.draw_arrays(&draw, current);
                self.note(outcome);
            }
        }
    }

    pub fn clear(&mut self, clear: &Clear) {
        self.recorder.record(Action::Clear(*clear));
    }

    /// The scissor applies, and to `Return` the write masks do too.
    pub fn accumulate(&mut self, operation: Accumulate, value: f32) {
        let mut attach = |source: &Arc<Surface>| {
            if self.recorder.attachments.slot(source).is_none() {
                self.recorder.attach(Attachments::new(&self.target, Some(source)));
            }
            self.recorder.attachments.slot(source).expect("the source has just been attached")
        };
        let operation = match &operation {
            Accumulate::Load(source) => AccumulateOp::Load(attach(source)),
            Accumulate::Accumulate(source) => AccumulateOp::Accumulate(attach(source)),
            Accumulate::Add => AccumulateOp::Add,
            Accumulate::Multiply => AccumulateOp::Multiply,
            Accumulate::Return => AccumulateOp::Return,
        };
        self.recorder.record(Action::Accumulate(operation, value));
        // A smaller source must not go on limiting the target.
        if self.recorder.attachments.size != self.target.size {
            self.recorder.attach(Attachments::new(&self.target, None));
        }
    }

    /// `corner` is the window position of the bottom left pixel. Of `raster`, x and y are not used.
    pub fn draw_bitmap(&mut self, bitmap: Bitmap, corner: [i32; 2], raster: &ShadedVertex) {
        let outcome = self.recorder.draw_bitmap(bitmap, corner, raster);
        self.note(outcome);
    }

    pub fn draw_pixels(&mut self, pixels: &PixelRectangle, raster: &ShadedVertex) {
        let outcome = self.recorder.draw_pixels(pixels, raster);
        self.note(outcome);
    }

    fn inspection<'a>(&'a mut self, geometry: Geometry<'a>, current: &'a Current) -> Inspection<'a> {
        let (state, attachments) = (&self.recorder.state, &*self.recorder.attachments);
        Inspection { state, attachments, geometry, current, workspace: &mut self.workspace }
    }

    /// The least and greatest window z of what survives clipping and culling. Draws nothing.
    pub fn select(&mut self, geometry: Geometry, current: &Current) -> Option<[f32; 2]> {
        let (level, mut depths) = (self.level, None);
        let outcome = dispatch!(level, simd => geometry::select(simd, self.inspection(geometry, current), &mut depths));
        self.note(outcome);
        depths
    }

    /// Hands over each primitive in order. Draws nothing.
    pub fn capture(&mut self, geometry: Geometry, current: &Current, sink: &mut dyn FnMut(Captured)) {
        let level = self.level;
        let outcome = dispatch!(level, simd => geometry::capture(simd, self.inspection(geometry, current), sink));
        self.note(outcome);
    }

    /// Processes `current`, position included, as a point. `None` if it is clipped.
    pub fn shade_vertex(&mut self, current: &Current) -> Option<ShadedVertex> {
        let position = Array {
            attribute: Attribute::POSITION,
            format: ArrayFormat { scalar: Scalar::F32, components: 4, normalized: false, stride: 0 },
            data: Bytes::Borrowed(bytemuck::bytes_of(&current[Attribute::POSITION])),
        };
        let draw = Draw {
            arrays: &[position],
            indices: None,
            runs: &[Run { topology: Topology::Points, first: 0, count: 1 }],
        };
        let mut shaded = None;
        self.capture(Geometry::Arrays(draw), current, &mut |captured| {
            if let Captured::Point(vertex) = captured {
                shaded = Some(*vertex);
            }
        });
        shaded
    }

    /// Returns when all queued work is in the surfaces. Costs nothing when there is none.
    pub fn finish(&mut self) {
        self.recorder.wait_for(Goal::Drawn);
    }

    /// `finish` and `Surface::resolve` in one pass, while each tile is in the cache.
    pub fn finish_into(&mut self, surface: &Arc<Surface>, canvas: &mut Canvas) {
        let attachments = &self.recorder.attachments;
        match attachments.slot(surface).filter(|_| attachments.size == surface.size()) {
            Some(slot) => self.recorder.resolve(slot, canvas),
            None => {
                self.finish();
                surface.resolve(canvas);
            }
        }
    }

    /// The first fault since the last call.
    pub fn take_fault(&mut self) -> Option<Fault> {
        self.recorder.queue.take_fault()
    }
}
