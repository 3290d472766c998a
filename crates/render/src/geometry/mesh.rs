//! Geometry that is drawn many times.

use afterglow_pixel::OutOfMemory;
use fearless_simd::dispatch;
use glam::{Vec3, Vec4};

use super::*;

/// A copy of a draw: assembled, with equal vertices merged, and cut into parts that each have bounds.
#[derive(Debug, Default)]
pub struct Mesh {
    /// Each attribute, with its number of components.
    attributes: Vec<(Attribute, u8)>,
    /// Interleaved, and then a quad of slack for vector loads.
    floats: Vec<f32>,
    pub(crate) parts: Vec<Part>,
}

#[derive(Debug)]
pub(crate) struct Part {
    class: Class,
    pub primitives: Vec<Primitive>,
    first_vertex: u32,
    vertex_count: usize,
    /// Only if it is worth testing, and every w is 1.
    bounds: Option<[Vec3; 2]>,
}

impl Part {
    pub fn piece(&self) -> Piece<'_> {
        let vertices = VertexList::Range { first: self.first_vertex, count: self.vertex_count };
        Piece { class: self.class, primitives: &self.primitives, vertices }
    }

    /// Whether it lies wholly beyond one plane of the view volume, with a margin for rounding.
    pub fn is_out_of_view(&self, to_clip: &Mat4) -> bool {
        let Some([low, high]) = self.bounds else { return false };
        let (centre, reach) = (((low + high) / 2.0).extend(1.0), ((high - low) / 2.0).extend(0.0));
        let planes = (0..3).flat_map(|axis| [to_clip.row(3) + to_clip.row(axis), to_clip.row(3) - to_clip.row(axis)]);
        let margin = |plane: Vec4| (plane.abs() + to_clip.row(3).abs()).dot(centre.abs() + reach) * 1e-5;
        planes.into_iter().any(|plane| plane.dot(centre) + plane.abs().dot(reach) < -margin(plane))
    }
}

impl Mesh {
    pub fn new(draw: &Draw) -> Result<Self, OutOfMemory> {
        let attributes = draw.arrays.iter().map(|array| (array.attribute, array.format.components)).collect();
        let mut mesh = Self { attributes, ..Self::default() };
        let mut assembler = Assembler::default();
        let mut spans = draw.spans().flat_map(|span| span.pieces(Assembler::PIECE));
        let mut spans = (&mut spans as &mut dyn Iterator<Item = Span>).peekable();
        let level = afterglow_pixel::simd::level();
        while let Some(piece) = dispatch!(level, simd => assembler.next_piece(simd, &mut spans, draw.indices, 0)) {
            mesh.add_part(draw.arrays, &piece)?;
        }
        mesh.floats.try_reserve_exact(4).map_err(|_| OutOfMemory)?;
        mesh.floats.extend([0.0; 4]);
        mesh.floats.shrink_to_fit();
        Ok(mesh)
    }

    fn stride(&self) -> usize {
        self.attributes.iter().map(|&(_, components)| components as usize).sum()
    }

    fn add_part(&mut self, arrays: &[Array], piece: &Piece) -> Result<(), OutOfMemory> {
        const UNSEEN: u32 = u32::MAX;
        let (stride, start) = (self.stride(), self.floats.len());
        let mut primitives = Vec::new();
        primitives.try_reserve_exact(piece.primitives.len()).map_err(|_| OutOfMemory)?;
        self.floats
            .try_reserve(piece.vertices.len() * stride)
            .and(self.parts.try_reserve(1))
            .map_err(|_| OutOfMemory)?;
        primitives.extend_from_slice(piece.primitives);

        let mut renumbered = vec![UNSEEN; piece.vertices.len()];
        // A collision only leaves two equal vertices unmerged.
        let mut by_hash = vec![UNSEEN; (4 * piece.vertices.len()).next_power_of_two()];
        let mut bounds = Some([Vec3::INFINITY, Vec3::NEG_INFINITY]);
        for corner in primitives.iter_mut().flat_map(|primitive| &mut primitive.corners) {
            let number = &mut renumbered[*corner as usize];
            if *number == UNSEEN {
                let end = self.floats.len();
                for array in arrays {
                    let value = array.element(piece.vertices.get(*corner as usize));
                    self.floats.extend_from_slice(&value[..array.format.components as usize]);
                    if array.attribute == Attribute::POSITION {
                        let point = Vec4::from(value).truncate();
                        bounds =
                            bounds.filter(|_| value[3] == 1.0).map(|[low, high]| [low.min(point), high.max(point)]);
                    }
                }
                let (earlier, words) = bytemuck::cast_slice::<f32, u32>(&self.floats[start..]).split_at(end - start);
                let hash = words.iter().fold(0u64, |hash, &word| {
                    (hash.rotate_left(23) ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
                });
                let slot = (hash >> 40) as usize % by_hash.len();
                if by_hash[slot] != UNSEEN && earlier[by_hash[slot] as usize * stride..][..stride] == *words {
                    self.floats.truncate(end);
                } else {
                    by_hash[slot] = ((end - start) / stride) as u32;
                }
                *number = by_hash[slot];
            }
            *corner = *number;
        }
        let (first_vertex, vertex_count) = ((start / stride) as u32, (self.floats.len() - start) / stride);
        let bounds = bounds.filter(|_| vertex_count > 2 * LANES);
        self.parts.push(Part { class: piece.class, primitives, first_vertex, vertex_count, bounds });
        Ok(())
    }

    pub(crate) fn arrays(&self) -> impl Iterator<Item = Array<'_>> {
        let stride = self.stride() * size_of::<f32>();
        self.attributes.iter().scan(0, move |offset, &(attribute, components)| {
            let data = Bytes::Borrowed(bytemuck::cast_slice(self.floats.get(*offset..)?));
            *offset += components as usize;
            Some(Array {
                attribute,
                format: ArrayFormat { scalar: Scalar::F32, components, normalized: false, stride },
                data,
            })
        })
    }
}
