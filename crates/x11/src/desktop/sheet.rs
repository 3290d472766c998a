//! A window's last frame, kept where the compositor can read it.

use afterglow_gl::{Canvas, CanvasContents};
use afterglow_pixel::zeroed_vec;

use crate::area::Area;
use crate::present::changes;
use crate::region::Region;
use crate::{Picture, Result};

#[derive(Default)]
pub(crate) struct Sheet {
    pub picture: Picture,
    contents: CanvasContents,
    /// Since the compositor last looked.
    pub changed: Region,
    /// The last frame covers whatever Xlib had drawn, and the compositor has yet to wipe that away.
    pub is_new: bool,
}

impl Sheet {
    pub fn is_blank(&self) -> bool {
        self.picture.pixels.is_empty()
    }

    /// For a frame that was shown before the sheet existed. One that has been drawn here meanwhile is newer.
    pub fn start_with(&mut self, frame: Picture) {
        if self.is_blank() {
            self.picture = frame;
        }
    }

    pub fn draw(&mut self, size: [u32; 2], draw: &mut dyn FnMut(&mut Canvas)) -> Result {
        if self.picture.size != size {
            let pixels = zeroed_vec(Area::of_size(size).pixels())?;
            self.changed.grow(Area::of_size(self.picture.size));
            (self.picture, self.contents) = (Picture { size, pixels }, CanvasContents::default());
        }
        let before = self.contents.clone();
        draw(&mut Canvas { pixels: &mut self.picture.pixels, stride: size[0] as usize, contents: &mut self.contents });
        changes(&before, &self.contents, size).into_iter().for_each(|area| self.changed.grow(area));
        self.is_new = true;
        Ok(())
    }
}
