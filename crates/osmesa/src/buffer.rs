//! The program's memory, as the front buffer's presenter.
#![allow(unsafe_code)]

use std::ptr::NonNull;
use std::sync::Arc;

use afterglow_gl::{Frame, Presenter, Surface};
use afterglow_pixel::{ImageView, ImageViewMut};
use afterglow_render::parallel_for_each;
use parking_lot::Mutex;

use crate::layout::Layout;

/// Where the pixels are. It may change while the drawable, with its depth and stencil, stays.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    /// Always room for the drawable's rows, as `row_length` spaces them.
    pub(crate) start: Option<NonNull<u8>>,
    /// In pixels. It counts only where it exceeds the width.
    pub(crate) row_length: u32,
    pub(crate) y_up: bool,
}

// SAFETY: the program lends the memory to its context, which may move between threads.
unsafe impl Send for Placement {}

pub(crate) struct Buffer {
    pub(crate) layout: Layout,
    pub(crate) size: [u32; 2],
    pub(crate) placement: Arc<Mutex<Placement>>,
}

/// Rows are converted this many pixels at a time, on the stack, so that a flush cannot run out of memory.
const SPAN: usize = 256;
const ROWS_PER_TASK: usize = 32;

impl Buffer {
    /// Calls `work` with the window position and the memory of each span of pixels, on all cores.
    fn for_each_span(&self, work: impl Fn([i32; 2], &mut [u8], &mut [u8]) + Sync) {
        let placement = self.placement.lock();
        let Placement { start: Some(start), row_length, y_up } = *placement else { return };
        let ([width, height], bytes) = (self.size.map(|side| side as usize), self.layout.bytes());
        let stride = width.max(row_length as usize) * bytes;
        // SAFETY: the program vouched for these rows when it bound the buffer, and is inside a GL call now.
        let memory = unsafe { std::slice::from_raw_parts_mut(start.as_ptr(), (height - 1) * stride + width * bytes) };
        parallel_for_each(memory.chunks_mut(stride * ROWS_PER_TASK).enumerate(), |(task, rows)| {
            let mut scratch = [0; SPAN * size_of::<[f32; 4]>()];
            for (row, memory) in (task * ROWS_PER_TASK..).zip(rows.chunks_mut(stride)) {
                let y = if y_up { row } else { height - 1 - row };
                for (x, span) in (0..).step_by(SPAN).zip(memory[..width * bytes].chunks_mut(SPAN * bytes)) {
                    let ours = &mut scratch[..span.len() / bytes * self.layout.storage().bytes()];
                    work([x, y as i32], span, ours);
                }
            }
        });
    }
}

impl Presenter for Buffer {
    fn present(&self, frame: &mut Frame) {
        frame.finish();
        let (surface, storage) = (&frame.left, self.layout.storage());
        let read = |corner, bytes: &mut [u8]| {
            let (width, stride) = ((bytes.len() / storage.bytes()) as u32, bytes.len());
            surface.read(corner, &mut ImageViewMut { storage, width, height: 1, stride, bytes });
        };
        self.for_each_span(|corner, theirs, ours| {
            if self.layout.is_native() {
                read(corner, theirs);
            } else {
                read(corner, ours);
                self.layout.pack(ours, theirs);
            }
        });
    }

    fn load_front(&self, surface: &Surface) {
        let storage = self.layout.storage();
        self.for_each_span(|corner, theirs, ours| {
            let bytes = if self.layout.is_native() {
                theirs
            } else {
                self.layout.unpack(theirs, ours);
                ours
            };
            let (width, stride) = ((bytes.len() / storage.bytes()) as u32, bytes.len());
            surface.write(corner, &ImageView { storage, width, height: 1, stride, bytes });
        });
    }
}
