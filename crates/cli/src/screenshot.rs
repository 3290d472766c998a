//! Writes a picture in the format that its file name asks for.

use std::fs::File;
use std::io::BufWriter;
use std::path::{Path, PathBuf};

use afterglow_report::{Picture, PictureKind};
use anyhow::{Context, Result};

#[derive(Clone)]
pub struct Destination {
    path: PathBuf,
    kind: PictureKind,
}

impl Destination {
    /// Refuses now what would fail only after the program has run.
    pub fn new(path: PathBuf) -> Result<Self, String> {
        let kind = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("png") => PictureKind::Shown,
            Some("exr") => PictureKind::Stored,
            _ => return Err("the name must end in .png or .exr".into()),
        };
        match path.parent().filter(|folder| !Path::new(".").join(folder).is_dir()) {
            Some(folder) => Err(format!("there is no folder {}", folder.display())),
            None => Ok(Self { path, kind }),
        }
    }

    pub fn picture_kind(&self) -> PictureKind {
        self.kind
    }

    pub fn save(&self, picture: &Picture) -> Result<()> {
        match self.kind {
            PictureKind::Shown => save_png(picture, &self.path),
            PictureKind::Stored => save_exr(picture, &self.path),
        }
        .with_context(|| format!("cannot write {}", self.path.display()))
    }
}

/// A window does not show its alpha, so there is none.
fn save_png(picture: &Picture, path: &Path) -> Result<()> {
    let level = |component: &f32| (component * 255.0).round() as u8;
    let bytes: Vec<u8> = picture.pixels.iter().flat_map(|pixel| pixel[..3].iter().map(level)).collect();
    let mut encoder = png::Encoder::new(BufWriter::new(File::create(path)?), picture.size[0], picture.size[1]);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&bytes)?;
    Ok(writer.finish()?)
}

fn save_exr(picture: &Picture, path: &Path) -> Result<()> {
    let [width, height] = picture.size.map(|side| side as usize);
    Ok(exr::prelude::write_rgba_file(path, width, height, |x, y| {
        let [red, green, blue, alpha] = picture.pixels[y * width + x];
        (red, green, blue, alpha)
    })?)
}
