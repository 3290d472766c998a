//! A screenshot on its way to the launcher, which holds the image codecs so that the library need not.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

/// RGBA, top row first.
#[derive(Debug)]
pub struct Picture {
    pub size: [u32; 2],
    pub pixels: Vec<[f32; 4]>,
}

impl Picture {
    pub fn save(&self, path: &Path) -> io::Result<()> {
        let mut file = File::create(path)?;
        file.write_all(bytemuck::bytes_of(&self.size))?;
        file.write_all(bytemuck::cast_slice(&self.pixels))
    }

    pub fn load(path: &Path) -> io::Result<Self> {
        let mut file = File::open(path)?;
        let mut size = [0u32; 2];
        file.read_exact(bytemuck::bytes_of_mut(&mut size))?;
        let mut pixels = vec![[0.0; 4]; size[0] as usize * size[1] as usize];
        file.read_exact(bytemuck::cast_slice_mut(&mut pixels))?;
        Ok(Self { size, pixels })
    }
}
