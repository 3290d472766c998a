//! The images that frames are resolved into, and their way to the server.
//!
//! A frame is resolved straight into shared memory. Two images take turns, so that the server copies one while the
//! next is drawn. A GetGeometry follows each put: its reply says that the image is free again, and how large the
//! window is.

use std::sync::Arc;
use std::time::{Duration, Instant};

use afterglow_gl::{Canvas, CanvasContents};
use x11rb::connection::{Connection, RequestConnection, SequenceNumber};
use x11rb::protocol::xproto::{ConnectionExt as _, GetGeometryReply};
use x11rb::x11_utils::TryParse;

use super::ledger::Ledger;
use crate::image::{Destination, Image};
use crate::server::{Unchecked, size_of};
use crate::{Display, Picture, Result, Server};

/// A size no older than this is used without asking again.
const SIZE_LIFETIME: Duration = Duration::from_millis(2);

struct Slot {
    image: Image,
    contents: CanvasContents,
    /// The request that followed the last put of the image.
    fence: Option<SequenceNumber>,
}

pub(super) struct Chain {
    display: Arc<Display>,
    destination: Destination,
    /// Of every image.
    size: [u32; 2],
    /// The last frame is in the last.
    slots: Vec<Slot>,
    /// Where frames are converted, if the server cannot take them as they are.
    converted: Option<Image>,
    ledger: Ledger,
    /// If our next request does not follow this one, the program has made some of its own.
    last_request: SequenceNumber,
    /// When the size was last confirmed.
    last_size: Instant,
}

impl Slot {
    /// Waits until the server has read the image. Returns the drawable's size at that time, if it was waiting.
    fn reclaim(&mut self, server: &Server) -> Result<Option<[u32; 2]>> {
        let Some(fence) = self.fence.take() else { return Ok(None) };
        Ok(Some(size_of(&GetGeometryReply::try_parse(&server.wait_for_reply_or_error(fence)?)?.0)))
    }
}

impl Chain {
    pub fn new(display: Arc<Display>, destination: Destination, is_window: bool) -> Self {
        let (ledger, last_size) = (Ledger::new(is_window.then_some(destination.drawable)), Instant::now());
        Self {
            display,
            destination,
            size: [0; 2],
            slots: Vec::new(),
            converted: None,
            ledger,
            last_request: 0,
            last_size,
        }
    }

    fn note_request(&mut self, sequence: SequenceNumber) {
        self.ledger.is_disturbed |= sequence != self.last_request + 1;
        self.last_request = sequence;
    }

    /// Its reply also means that the server has read every image.
    pub fn query_size(&mut self) -> Result<[u32; 2]> {
        let display = self.display.clone();
        let server = display.server()?;
        let geometry = server.get_geometry(self.destination.drawable)?;
        self.note_request(geometry.sequence_number());
        let size = size_of(&geometry.reply()?);
        self.last_size = Instant::now();
        Ok(size)
    }

    /// Sends a request that has no reply, to learn from its number whether the program has made any.
    fn mark(&mut self, server: &Server) -> Result {
        let marker = server.no_operation()?;
        self.note_request(marker.sequence_number());
        marker.ignore_error();
        Ok(())
    }

    /// Whether the program has made a request since the last frame.
    pub fn is_disturbed(&mut self) -> bool {
        self.display.clone().server().and_then(|server| self.mark(&server)).is_err() || self.ledger.is_disturbed
    }

    /// Whether the size was confirmed a moment ago, and nothing suggests that it has changed.
    pub fn is_settled(&mut self) -> bool {
        !self.is_disturbed() && self.last_size.elapsed() < SIZE_LIFETIME
    }

    /// For a frame that is shown in some other way. Returns whether the program has made a request since the last.
    pub fn pass_over(&mut self) -> bool {
        self.ledger.forget();
        std::mem::take(&mut self.ledger.is_disturbed)
    }

    /// Returns when the last frame is on the screen.
    pub fn wait(&mut self) {
        if let (Ok(server), Some(slot)) = (self.display.server(), self.slots.last_mut()) {
            _ = slot.reclaim(&server);
        }
    }

    /// Has `draw` fill a canvas of `size`, and shows it. Returns the size of the drawable.
    pub fn present(&mut self, size: [u32; 2], draw: &mut dyn FnMut(&mut Canvas)) -> Result<[u32; 2]> {
        let display = self.display.clone();
        let server = display.server()?;
        if size.contains(&0) {
            return self.query_size();
        }
        self.mark(&server)?;
        let mut slot = self.take_slot(&server, size)?;
        let fenced_size = slot.reclaim(&server).ok().flatten();
        // In a fast, undisturbed run of frames the fence tells the size. Otherwise the server answers while we draw.
        let is_recent = self.last_size.elapsed() < SIZE_LIFETIME;
        let is_settled =
            is_recent && !self.ledger.is_disturbed && self.converted.is_none() && fenced_size == Some(size);
        let geometry = (!is_settled).then(|| server.get_geometry(self.destination.drawable));
        _ = geometry.is_some().then(|| server.flush());
        let stride = slot.image.stride();
        draw(&mut Canvas { pixels: slot.image.words_mut(), stride, contents: &mut slot.contents });
        self.slots.push(slot);

        let actual_size = match geometry.transpose()? {
            Some(geometry) => {
                self.note_request(geometry.sequence_number());
                size_of(&geometry.reply()?)
            }
            None => size,
        };
        self.last_size = Instant::now();
        self.ledger.is_disturbed |= actual_size != size;
        // A frame that was drawn for another size stays at the bottom left, where OpenGL's origin is.
        self.send(&server, actual_size[1] as i32 - size[1] as i32)?;
        Ok(actual_size)
    }

    /// Takes out the slot that the next frame goes in.
    fn take_slot(&mut self, server: &Server, size: [u32; 2]) -> Result<Slot> {
        if std::mem::replace(&mut self.size, size) != size {
            self.release_images(server);
            self.ledger.is_disturbed = true;
        }
        // A second image is made only when the first may still be in use, so one frame at a time needs only one.
        let is_busy = |slot: &Slot| slot.image.is_shared() && slot.fence.is_some();
        if self.slots.len() == 2 || self.slots.first().is_some_and(|slot| !is_busy(slot)) {
            return Ok(self.slots.remove(0));
        }
        let image = if self.destination.format.is_native() {
            Image::new(server, size)
        } else {
            if self.converted.is_none() {
                self.converted = Some(Image::new(server, size)?);
            }
            Image::private(size)
        };
        match image {
            Ok(image) => Ok(Slot { image, contents: CanvasContents::default(), fence: None }),
            Err(error) => self.slots.pop().ok_or(error),
        }
    }

    fn send(&mut self, server: &Server, drop_by: i32) -> Result {
        let Some(slot) = self.slots.last_mut() else { return Ok(()) };
        let (format, stride) = (&self.destination.format, slot.image.stride());
        for area in self.ledger.settle(self.display.name(), &slot.contents, self.size) {
            if let Some(converted) = &mut self.converted {
                for span in area.rows().map(|y| area.span(y, stride)) {
                    converted.encode(format, span.start, &slot.image.words()[span]);
                }
            }
            let image = self.converted.as_ref().unwrap_or(&slot.image);
            image.put(server, &self.destination, area, [area.left, area.top + drop_by])?;
        }
        let fence = server.get_geometry(self.destination.drawable)?;
        self.last_request = fence.sequence_number();
        slot.fence = Some(self.last_request);
        // Dropping the cookie would discard the reply, which `reclaim` collects.
        std::mem::forget(fence);
        Ok(server.flush()?)
    }

    pub fn last_picture(&self) -> Option<Picture> {
        let image = &self.slots.last()?.image;
        Picture::copy_of(image.words(), image.stride(), self.size)
    }

    fn release_images(&mut self, server: &Server) {
        for mut slot in self.slots.drain(..) {
            _ = slot.reclaim(server);
            slot.image.release(server);
        }
        if let Some(image) = self.converted.take() {
            image.release(server);
        }
    }

    /// Frees what the server holds. This is no `Drop`, since only the program's threads may use its connection.
    pub fn close(&mut self) {
        if let Ok(server) = self.display.clone().server() {
            self.release_images(&server);
            _ = server.free_gc(self.destination.gc).unchecked();
            _ = server.flush();
        }
    }
}
