//! Selection and feedback: the geometry stage on the caller's thread, with nothing drawn.

use afterglow_pixel::OutOfMemory;

use super::*;
use crate::queue::State;
use crate::surface::MAX_DEPTH;
use crate::target::Attachments;

/// A vertex after transformation and lighting.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ShadedVertex {
    /// Window x, y and z, and clip w.
    pub window: [f32; 4],
    pub color: Color,
    pub secondary_color: Color,
    /// The distance from the eye, or the fog coordinate if fog is on and takes that.
    pub fog: f32,
    pub tex_coords: [[f32; 4]; MAX_TEXTURE_UNITS],
}

/// A primitive after clipping, culling and the polygon mode.
#[derive(Clone, Copy, Debug)]
pub enum Captured<'a> {
    Point(&'a ShadedVertex),
    Line { ends: [&'a ShadedVertex; 2], resets_stipple: bool },
    Polygon(&'a [ShadedVertex]),
}

pub struct Inspection<'a> {
    pub state: &'a State,
    pub attachments: &'a Attachments,
    pub geometry: Geometry<'a>,
    pub current: &'a Current,
    pub workspace: &'a mut Workspace,
}

impl Inspection<'_> {
    fn run<S: Simd>(
        self,
        simd: S,
        request: Request,
        coords: &[UnitCoords],
        finish: &mut dyn FnMut(Clipped),
    ) -> Result<(), OutOfMemory> {
        let (state, Workspace { assembler, lights, rows, piece: scratch, .. }) = (self.state, self.workspace);
        let lighting =
            state.lighting.as_ref().filter(|_| request.layout.colors > 0).inspect(|lighting| lights.set(lighting));
        let (mut list, mut spans);
        let (arrays, pieces) = match self.geometry {
            Geometry::Mesh(mesh) => {
                list = ArrayList::new();
                (list.set(mesh.arrays()), Pieces::Parts(&mesh.parts))
            }
            Geometry::Arrays(draw) => {
                spans = draw.spans();
                (draw.arrays, Pieces::Spans { spans: &mut spans, indices: draw.indices, first_vertex: 0 })
            }
        };
        let from_coordinate = state.fragment.fog.is_some_and(|fog| fog.from_coordinate);
        let stage = VertexStage {
            arrays,
            current: self.current,
            modelview: &state.matrices.modelview,
            to_clip: state.matrices.projection * state.matrices.modelview,
            raster: &state.raster,
            lights: lighting.and(Some(lights)),
            coords,
            fog: Some(if from_coordinate { FogSource::Coordinate } else { FogSource::EyeDistance }),
            range: (!self.attachments.color_index).then_some(self.attachments.range),
        };
        pieces.for_each(simd, assembler, &stage.to_clip, |piece| {
            rows.clear();
            scratch.process(simd, &stage, piece, request, rows, &mut |clipped| {
                finish(clipped);
                Ok(false)
            })
        })
    }
}

/// Widens `depths` to the window z of all that survives clipping and culling.
pub fn select<S: Simd>(simd: S, inspection: Inspection, depths: &mut Option<[f32; 2]>) -> Result<(), OutOfMemory> {
    let polygon = &inspection.state.raster.polygon;
    let request = Request { layout: Layout::default(), guarded: false, apply_modes: false };
    inspection.run(simd, request, &[], &mut |clipped| {
        let [low, high] = depth_range(simd, &clipped, polygon);
        if low <= high {
            let [low, high] = [low, high].map(|depth| (depth / MAX_DEPTH).clamp(0.0, 1.0));
            *depths = Some(depths.map_or([low, high], |[least, greatest]| [least.min(low), greatest.max(high)]));
        }
    })
}

#[simd]
fn depth_range<S: Simd>(simd: S, clipped: &Clipped, polygon: &PolygonState) -> [f32; 2] {
    let (mut low, mut high) = (splat(simd, f32::INFINITY), splat(simd, f32::NEG_INFINITY));
    let bytes = bytemuck::cast_slice(clipped.vertices.rows);
    for group in clipped.primitives.chunks(LANES) {
        let corners = load_primitives(simd, group);
        let window = each!(k in 3 => gather_quads::<S, 16>(bytes, clipped.vertices.offsets(corners[k])));
        let (kept, third) = match clipped.class {
            Class::Triangles => (cull(signed_area(&window), polygon).0, window[2][2]),
            _ => (Mask::splat(simd, true), window[0][2]),
        };
        low = kept.select(low.min(window[0][2]).min(window[1][2]).min(third), low);
        high = kept.select(high.max(window[0][2]).max(window[1][2]).max(third), high);
    }
    [low.reduce_min(), high.reduce_max()]
}

pub fn capture<S: Simd>(simd: S, inspection: Inspection, sink: &mut dyn FnMut(Captured)) -> Result<(), OutOfMemory> {
    let state = inspection.state;
    let two_sided = state.lighting.is_some_and(|lighting| lighting.two_sided);
    let layout = Layout { colors: 2, scalars: true, tex_coords: MAX_TEXTURE_UNITS as u8, two_sided };
    let coords: [_; MAX_TEXTURE_UNITS] = std::array::from_fn(|unit| UnitCoords::new(unit, &state.transforms[unit]));
    let viewport = Viewport::new(&state.raster, false);
    let request = Request { layout, guarded: false, apply_modes: true };
    inspection.run(simd, request, &coords, &mut |Clipped { class, primitives, vertices, .. }| {
        for primitive in primitives {
            let color_row = layout.color_row(primitive.flags & Primitive::BACK != 0);
            let shaded = |corner: usize| {
                let vertex = primitive.corners[corner];
                let colored = if state.raster.flat_shading { primitive.corners[2] } else { vertex };
                let clip = vertices.clip_position(vertex);
                let [x, y, z] = viewport.window(clip.map(f64::from));
                ShadedVertex {
                    window: [x, y, z, clip[3]],
                    color: vertices.quad(colored, color_row),
                    secondary_color: vertices.quad(colored, color_row + 1),
                    fog: vertices.quad(vertex, layout.scalars_row())[0],
                    tex_coords: std::array::from_fn(|unit| vertices.quad(vertex, layout.tex_coord_row(unit))),
                }
            };
            let resets_stipple = primitive.flags & Primitive::RESETS_STIPPLE != 0;
            match class {
                Class::Points => sink(Captured::Point(&shaded(0))),
                Class::Lines => sink(Captured::Line { ends: [&shaded(0), &shaded(1)], resets_stipple }),
                Class::Triangles => sink(Captured::Polygon(&[0, 1, 2].map(shaded))),
            }
        }
    })
}
