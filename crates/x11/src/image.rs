//! Pixels on their way to or from the server, in shared memory if it can be had.

use afterglow_pixel::zeroed_vec;
use x11rb::connection::RequestConnection;
use x11rb::protocol::shm::ConnectionExt as _;
use x11rb::protocol::xproto::{ConnectionExt as _, ImageFormat};

use crate::area::Area;
use crate::format::PixelFormat;
use crate::segment::Segment;
use crate::server::Unchecked;
use crate::{Result, Server};

/// A strip this small stays in the cache on both sides of the socket.
const STRIP_BYTES: usize = 192 << 10;

/// A drawable, with what it takes to put pixels in it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Destination {
    pub drawable: u32,
    pub gc: u32,
    pub format: PixelFormat,
}

enum Memory {
    Shared(Segment),
    Private(Vec<u32>),
}

/// Rows in a drawable's own format. There is always room for 32 bits a pixel.
pub(crate) struct Image {
    memory: Memory,
    /// The width is also the stride.
    size: [u32; 2],
}

/// Rows start on cache lines, which also meets the padding of every format.
fn padded([width, height]: [u32; 2]) -> [u32; 2] {
    [width.next_multiple_of(16), height]
}

impl Image {
    pub fn new(server: &Server, size: [u32; 2]) -> Result<Self> {
        let size = padded(size);
        match Segment::new(server, Area::of_size(size).pixels()) {
            Some(segment) => Ok(Self { memory: Memory::Shared(segment), size }),
            None => Self::private(size),
        }
    }

    pub fn private(size: [u32; 2]) -> Result<Self> {
        let size = padded(size);
        Ok(Self { memory: Memory::Private(zeroed_vec(Area::of_size(size).pixels())?), size })
    }

    /// If so, the server reads it at some time after `put` returns.
    pub fn is_shared(&self) -> bool {
        matches!(self.memory, Memory::Shared(_))
    }

    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    pub fn holds(&self, size: [u32; 2]) -> bool {
        self.size[0] >= size[0] && self.size[1] >= size[1]
    }

    /// Stores colours from `start`, which counts pixels, in a format that is not native.
    pub fn encode(&mut self, format: &PixelFormat, start: usize, colors: &[u32]) {
        format.encode(colors, &mut bytemuck::cast_slice_mut(self.words_mut())[start * format.bytes..]);
    }

    pub fn stride(&self) -> usize {
        self.size[0] as usize
    }

    pub fn words(&self) -> &[u32] {
        match &self.memory {
            Memory::Shared(segment) => segment.words(),
            Memory::Private(words) => words,
        }
    }

    pub fn words_mut(&mut self) -> &mut [u32] {
        match &mut self.memory {
            Memory::Shared(segment) => segment.words_mut(),
            Memory::Private(words) => words,
        }
    }

    /// Sends `area` of the image to `corner` of the drawable.
    pub fn put(&self, server: &Server, to: &Destination, area: Area, corner: [i32; 2]) -> Result {
        let Memory::Shared(segment) = &self.memory else { return self.put_in_strips(server, to, area, corner) };
        let ([total_width, total_height], [width, height]) =
            (self.size.map(|n| n as u16), area.size().map(|n| n as u16));
        let ([left, top], [x, y]) = (area.corner().map(|n| n as u16), corner.map(|n| n as i16));
        let Destination { drawable, gc, format: PixelFormat { depth, .. } } = *to;
        let format = ImageFormat::Z_PIXMAP.into();
        #[rustfmt::skip]
        let request = server.shm_put_image(
            drawable, gc, total_width, total_height, left, top, width, height, x, y, depth, format, false, segment.id, 0,
        );
        request.unchecked()
    }

    fn put_in_strips(&self, server: &Server, to: &Destination, area: Area, [x, y]: [i32; 2]) -> Result {
        const HEADER_BYTES: usize = 28;
        let (width, pixel_bytes) = (area.size()[0] as usize, to.format.bytes);
        let row_bytes = to.format.row_bytes(width).max(1);
        let strip_rows = (STRIP_BYTES.min(server.maximum_request_bytes() - HEADER_BYTES) / row_bytes).max(1);
        let bytes: &[u8] = bytemuck::cast_slice(self.words());
        let mut gathered = Vec::new();
        for top in area.rows().step_by(strip_rows) {
            let rows = strip_rows.min((area.bottom - top) as usize);
            let start = |row: usize| area.span(top + row as i32, self.stride()).start * pixel_bytes;
            let strip = if width == self.stride() {
                &bytes[start(0)..][..rows * row_bytes]
            } else {
                gathered.resize(rows * row_bytes, 0);
                for (row, padded) in gathered.chunks_exact_mut(row_bytes).enumerate() {
                    padded[..width * pixel_bytes].copy_from_slice(&bytes[start(row)..][..width * pixel_bytes]);
                }
                &gathered
            };
            let (y, depth) = ((y + top - area.top) as i16, to.format.depth);
            server
                .put_image(
                    ImageFormat::Z_PIXMAP,
                    to.drawable,
                    to.gc,
                    width as u16,
                    rows as u16,
                    x as i16,
                    y,
                    0,
                    depth,
                    strip,
                )
                .unchecked()?;
        }
        Ok(())
    }

    /// Ends the server's hold on the memory, once it has carried out the requests so far.
    pub fn release(self, server: &Server) {
        if let Memory::Shared(segment) = &self.memory {
            _ = server.shm_detach(segment.id).unchecked();
        }
    }
}

/// Reads the pixel values in `area` of a drawable, and hands over each row with its y. They come through `scratch` if
/// that is shared and large enough. The server refuses parts of a window that are off the screen.
pub(crate) fn read_rows(
    server: &Server,
    (drawable, format): (u32, &PixelFormat),
    area: Area,
    scratch: Option<&Image>,
    mut take: impl FnMut(i32, &mut [u32]),
) -> Result {
    let ([x, y], [width, height]) = (area.corner().map(|n| n as i16), area.size().map(|n| n as u16));
    let (kind, row_bytes) = (ImageFormat::Z_PIXMAP, format.row_bytes(usize::from(width).max(1)));
    let reply;
    let bytes: &[u8] = match scratch.map(|image| &image.memory) {
        Some(Memory::Shared(segment)) if segment.words().len() * 4 >= row_bytes * usize::from(height) => {
            server.shm_get_image(drawable, x, y, width, height, u32::MAX, kind.into(), segment.id, 0)?.reply()?;
            bytemuck::cast_slice(segment.words())
        }
        _ => {
            reply = server.get_image(kind, drawable, x, y, width, height, u32::MAX)?.reply()?;
            &reply.data
        }
    };
    let mut pixels = zeroed_vec(width.into())?;
    for (y, row) in area.rows().zip(bytes.chunks_exact(row_bytes)) {
        format.unpack(row, &mut pixels);
        take(y, &mut pixels);
    }
    Ok(())
}
