//! Images in the few layouts that the renderer reads: textures and pixel rectangles.

use bytemuck::Zeroable;

/// An allocation failed or its size overflowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfMemory;

/// Allocates without aborting, and leaves large blocks to the kernel's untouched zero pages.
pub fn zeroed_vec<T: Zeroable>(len: usize) -> Result<Vec<T>, OutOfMemory> {
    bytemuck::try_zeroed_vec(len).map_err(|()| OutOfMemory)
}

/// How one pixel lies in memory. Components are in RGBA order and native byte order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// One normalised byte, or a stencil index.
    R8,
    /// One normalised 16-bit word, or a colour index.
    R16,
    Rgba8,
    Rgba16,
    RgbaF32,
    /// A 32-bit word: `depth << 8 | stencil`.
    Depth24Stencil8,
}

impl Storage {
    #[inline]
    pub const fn bytes(self) -> usize {
        match self {
            Self::R8 => 1,
            Self::R16 => 2,
            Self::Rgba8 | Self::Depth24Stencil8 => 4,
            Self::Rgba16 => 8,
            Self::RgbaF32 => 16,
        }
    }

    /// The bits of each colour component or index.
    pub const fn component_bits(self) -> u8 {
        match self {
            Self::R8 | Self::Rgba8 => 8,
            Self::R16 | Self::Rgba16 => 16,
            Self::RgbaF32 => 32,
            Self::Depth24Stencil8 => 0,
        }
    }
}

/// Tightly packed rows, bottom row first, slice after slice. A texture's border is part of its image.
#[derive(Debug)]
pub struct Image {
    storage: Storage,
    size: [u32; 3],
    /// 16-byte units keep every storage aligned without costing the allocator's zero pages.
    memory: Vec<u128>,
}

impl Image {
    /// Readable bytes after the last pixel, so that a vector load may start at any pixel.
    pub const SLACK: usize = 64;

    /// A zeroed image.
    pub fn new(storage: Storage, size: [u32; 3]) -> Result<Self, OutOfMemory> {
        let bytes = size.iter().try_fold(storage.bytes(), |bytes, &side| bytes.checked_mul(side as usize));
        let bytes = bytes.and_then(|bytes| bytes.checked_add(Self::SLACK)).ok_or(OutOfMemory)?;
        Ok(Self { storage, size, memory: zeroed_vec(bytes.div_ceil(16))? })
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let mut copy = Self::new(self.storage, self.size)?;
        copy.memory.copy_from_slice(&self.memory);
        Ok(copy)
    }

    #[inline]
    pub fn storage(&self) -> Storage {
        self.storage
    }

    #[inline]
    pub fn size(&self) -> [u32; 3] {
        self.size
    }

    pub fn row_bytes(&self) -> usize {
        self.size[0] as usize * self.storage.bytes()
    }

    fn slice_bytes(&self) -> usize {
        self.row_bytes() * self.size[1] as usize
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes_with_slack()[..self.slice_bytes() * self.size[2] as usize]
    }

    pub fn bytes_mut(&mut self) -> &mut [u8] {
        let len = self.bytes().len();
        &mut bytemuck::cast_slice_mut(&mut self.memory)[..len]
    }

    #[inline]
    pub fn bytes_with_slack(&self) -> &[u8] {
        bytemuck::cast_slice(&self.memory)
    }

    /// The two-dimensional slice at depth `z`.
    pub fn slice(&self, z: u32) -> ImageView<'_> {
        let bytes = &self.bytes()[z as usize * self.slice_bytes()..][..self.slice_bytes()];
        ImageView { storage: self.storage, width: self.size[0], height: self.size[1], stride: self.row_bytes(), bytes }
    }

    pub fn slice_mut(&mut self, z: u32) -> ImageViewMut<'_> {
        let (storage, [width, height, _], stride, len) =
            (self.storage, self.size, self.row_bytes(), self.slice_bytes());
        ImageViewMut { storage, width, height, stride, bytes: &mut self.bytes_mut()[z as usize * len..][..len] }
    }
}

/// A borrowed rectangle of pixels, bottom row first. It need not be aligned: it may be a client's memory.
#[derive(Clone, Copy, Debug)]
pub struct ImageView<'a> {
    pub storage: Storage,
    pub width: u32,
    pub height: u32,
    /// Bytes from one row to the next.
    pub stride: usize,
    pub bytes: &'a [u8],
}

impl<'a> ImageView<'a> {
    #[inline]
    pub fn row(&self, y: u32) -> &'a [u8] {
        &self.bytes[y as usize * self.stride..][..self.width as usize * self.storage.bytes()]
    }
}

/// The writable twin of [`ImageView`].
#[derive(Debug)]
pub struct ImageViewMut<'a> {
    pub storage: Storage,
    pub width: u32,
    pub height: u32,
    pub stride: usize,
    pub bytes: &'a mut [u8],
}

impl ImageViewMut<'_> {
    #[inline]
    pub fn row_mut(&mut self, y: u32) -> &mut [u8] {
        &mut self.bytes[y as usize * self.stride..][..self.width as usize * self.storage.bytes()]
    }
}
