//! Serves the launcher's `--stats`, `--frames` and `--screenshot`, for every window system alike.
#![allow(unsafe_code)]

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use afterglow_pixel::{ImageViewMut, Storage, zeroed_vec};
use afterglow_report::{Event, Picture, PictureKind, Request};

use super::{Frame, Presenter};

/// `ends_frame` is false for a flush between the swaps of a double-buffered drawable.
pub(super) fn present(presenter: &dyn Presenter, frame: &mut Frame, ends_frame: bool) {
    static FRAMES: AtomicU64 = AtomicU64::new(0);
    let Some(request) = afterglow_report::request().filter(|_| ends_frame) else { return presenter.present(frame) };
    let start = Instant::now();
    presenter.present(frame);
    if request.timings {
        let presenting = start.elapsed().saturating_sub(frame.drawing_time);
        afterglow_report::send(Event::Frame { drawing: frame.drawing_time, presenting });
    }
    if request.last_frame == Some(FRAMES.fetch_add(1, Ordering::Relaxed) + 1) {
        end_program(request, presenter, frame);
    }
}

fn end_program(request: &Request, presenter: &dyn Presenter, frame: &mut Frame) -> ! {
    presenter.wait();
    let picture = match request.picture {
        Some(PictureKind::Shown) => shown(presenter).or_else(|| stored(frame)),
        Some(PictureKind::Stored) => stored(frame),
        None => None,
    };
    // The launcher says so if there is no picture.
    let _ = picture.map(|picture| picture.save(&request.picture_path()));
    // SAFETY: null stands for every stream.
    unsafe { libc::fflush(std::ptr::null_mut()) };
    afterglow_report::send(Event::LastFrame);
    // SAFETY: it has no conditions. The program's exit handlers are skipped, since they may call GL, which is busy.
    unsafe { libc::_exit(0) }
}

fn shown(presenter: &dyn Presenter) -> Option<Picture> {
    let (size, words) = presenter.shown()?;
    let mut pixels = zeroed_vec(words.len()).ok()?;
    for (pixel, word) in pixels.iter_mut().zip(words) {
        *pixel = word.rotate_left(8).to_be_bytes().map(|level| f32::from(level) / 255.0);
    }
    Some(Picture { size, pixels })
}

fn stored(frame: &mut Frame) -> Option<Picture> {
    frame.finish();
    let size @ [width, height] = frame.left.size();
    let mut pixels: Vec<[f32; 4]> = zeroed_vec(width as usize * height as usize).ok()?;
    for (row, y) in pixels.chunks_mut(width.max(1) as usize).zip((0..height as i32).rev()) {
        let bytes = bytemuck::cast_slice_mut(row);
        let mut view = ImageViewMut { storage: Storage::RgbaF32, width, height: 1, stride: bytes.len(), bytes };
        frame.left.read([0, y], &mut view);
    }
    Some(Picture { size, pixels })
}
