//! Takes a chunk's commands through the geometry stage.

use afterglow_pixel::OutOfMemory;
use bytemuck::Zeroable;

use super::*;
use crate::PixelKind;
use crate::fragment::{Pipeline, PipelineKey, Varyings};
use crate::queue::{Action, Chunk, Recording, Source, StateIndex};
use crate::surface::MAX_DEPTH;

/// Remembers the last pipeline of each class, and of rectangles, since draws mostly repeat their state.
#[derive(Default)]
struct Pipelines([Option<(PipelineKey, usize)>; 4]);

impl Pipelines {
    fn task(&mut self, key: PipelineKey, recording: &Recording, bins: &mut Bins) -> usize {
        let last = &mut self.0[key.class.map_or(3, |class| class as usize)];
        match *last {
            Some((last_key, task)) if last_key == key => task,
            _ => {
                let pipeline = Pipeline::new(key, recording, bins.stages);
                last.insert((key, bins.add_task(Task::Draw(pipeline)))).1
            }
        }
    }
}

struct Binner<'a> {
    recording: &'a Recording,
    binned: &'a mut Binned,
    workspace: &'a mut Workspace,
    pipelines: Pipelines,
    lighting: Option<u16>,
    stipple_position: f32,
    stippled: Vec<Primitive>,
    /// The last raster position, as the rows that it was given for a state.
    raster_vertex: Option<((usize, Layout, u16), u32)>,
    command_task: Option<usize>,
}

pub fn bin_chunk<S: Simd>(simd: S, chunk: &mut Chunk, workspace: &mut Workspace) -> Result<(), OutOfMemory> {
    let Chunk { recording, binned } = chunk;
    let recording = &*recording;
    binned.begin(recording.attachments.size);
    workspace.listings.clear();
    let mut binner = Binner {
        recording,
        binned,
        workspace,
        pipelines: Pipelines::default(),
        lighting: None,
        stipple_position: 0.0,
        stippled: Vec::new(),
        raster_vertex: None,
        command_task: None,
    };
    let mut arrays = ArrayList::new();
    for (number, command) in recording.commands.iter().enumerate() {
        let state = command.state;
        let writable = recording.attachments.area(recording.fragment(state).scissor);
        match command.action {
            Action::Resolve(..) => binner.command(number, recording.attachments.area(None)),
            _ if writable.is_empty() => {}
            Action::Clear(_) | Action::Accumulate(..) => binner.command(number, writable),
            Action::Bitmap { area, raster_vertex, .. } => {
                binner.rectangle(number, area.intersect(&writable), raster_vertex, None)
            }
            Action::Pixels { area, pixels, raster_vertex } => {
                binner.rectangle(number, area.intersect(&writable), raster_vertex, Some(pixels));
            }
            Action::Draw { source: Source::Mesh { ref mesh, ref parts }, matrices, current } => {
                binner.draw(
                    simd,
                    state,
                    [matrices, current],
                    arrays.set(mesh.arrays()),
                    Pieces::Parts(&mesh.parts[parts.clone()]),
                )?;
            }
            Action::Draw {
                source: Source::Arrays { arrays: ref stored, ref indices, ref spans, first_vertex },
                matrices,
                current,
            } => {
                let arrays = arrays.set(recording.arrays[stored.clone()].iter().map(|array| Array {
                    attribute: array.attribute,
                    format: array.format,
                    data: Bytes::Borrowed(recording.bytes(&array.data)),
                }));
                let indices = indices
                    .as_ref()
                    .map(|(kind, data)| Indices { kind: *kind, data: Bytes::Borrowed(recording.bytes(data)) });
                let spans = &mut recording.spans[spans.clone()].iter().copied();
                binner.draw(
                    simd,
                    state,
                    [matrices, current],
                    arrays,
                    Pieces::Spans { spans, indices, first_vertex },
                )?;
            }
        }
    }
    binned.sort(&workspace.listings)
}

impl Binner<'_> {
    fn command(&mut self, number: usize, area: Rect) {
        let task = *self.command_task.get_or_insert_with(|| self.binned.split().1.add_task(Task::Command));
        self.binned.add(Entry::new([0, number as u32, 0], task), area, &mut self.workspace.listings);
    }

    fn rectangle(&mut self, number: usize, area: Rect, raster_vertex: usize, pixels: Option<usize>) {
        let (recording, state) = (self.recording, self.recording.commands[number].state);
        let varyings = Varyings::wanted(recording, state);
        let layout = Layout {
            colors: varyings.color as u8 + varyings.secondary_color as u8,
            scalars: varyings.fog,
            tex_coords: varyings.tex_coords,
            two_sided: false,
        };
        let key = PipelineKey { state, class: None, layout, flat: true, projective: u8::MAX, pixels };
        let task = self.pipelines.task(key, recording, &mut self.binned.split().1);
        if let (Some(pixels), Task::Draw(pipeline)) = (pixels, &self.binned.tasks[task]) {
            let pixels = &recording.pixels[pixels];
            let is_copy = pixels.kind == PixelKind::Color && pipeline.only_writes_color;
            if is_copy || matches!(pixels.kind, PixelKind::Stencil | PixelKind::DepthStencil) {
                return self.command(number, area);
            }
        }

        let wanted = (raster_vertex, layout, state.first_coords);
        let offset = match self.raster_vertex {
            Some((last, offset)) if last == wanted => offset,
            _ => {
                let (vertex, offset) = (&recording.raster_vertices[raster_vertex], self.binned.rows.len() * LANES);
                let colors = [vertex.color, vertex.secondary_color].into_iter().take(layout.colors.into());
                let scalars = layout.scalars.then_some([vertex.fog; 4]);
                let tex_coords = recording
                    .coords(state)
                    .iter()
                    .map(|coords| vertex.tex_coords[coords.unit])
                    .take(layout.tex_coords.into());
                for quad in [[0.0, 0.0, vertex.window[2] * MAX_DEPTH, 1.0]]
                    .into_iter()
                    .chain(colors)
                    .chain(scalars)
                    .chain(tex_coords)
                {
                    let mut row = Row::zeroed();
                    row.0[0] = quad;
                    self.binned.rows.push(row);
                }
                self.raster_vertex.insert((wanted, offset as u32)).1
            }
        };
        self.binned.add(Entry::new([offset, number as u32, offset], task), area, &mut self.workspace.listings);
    }

    fn draw<S: Simd>(
        &mut self,
        simd: S,
        state: StateIndex,
        [matrices, current]: [usize; 2],
        arrays: &[Array],
        pieces: Pieces,
    ) -> Result<(), OutOfMemory> {
        let (recording, Workspace { assembler, lights, listings, piece: scratch, .. }) =
            (self.recording, &mut *self.workspace);
        let (raster, lighting, attachments) =
            (recording.raster(state), recording.lighting(state), &recording.attachments);
        if let Some(lighting) = lighting.filter(|_| self.lighting != state.lighting) {
            lights.set(lighting);
            self.lighting = state.lighting;
        }
        let Matrices { modelview, projection } = &recording.matrices[matrices];
        let fog = recording.fragment(state).fog;
        let stage = VertexStage {
            arrays,
            current: &recording.currents[current],
            modelview,
            to_clip: *projection * *modelview,
            raster,
            lights: lighting.and(Some(lights)),
            coords: recording.coords(state),
            fog: fog.map(|fog| if fog.from_coordinate { FogSource::Coordinate } else { FogSource::EyeDepth }),
            range: (!attachments.color_index).then_some(attachments.range),
        };
        let varyings = Varyings::wanted(recording, state);
        let secondary_color = varyings.color
            && !attachments.color_index
            && lighting.map_or(varyings.secondary_color, |lighting| lighting.separate_specular);
        let colors = [Attribute::COLOR, Attribute::SECONDARY_COLOR, Attribute::COLOR_INDEX];
        let flat = raster.flat_shading || lighting.is_none() && !colors.into_iter().any(|color| stage.has_array(color));
        let polygon = &raster.polygon;
        let is_filled = (0..2).all(|side| polygon.cull[side] || polygon.mode[side] == PolygonMode::Fill);

        pieces.for_each(simd, assembler, &stage.to_clip, |piece| {
            let is_polygon = piece.class == Class::Triangles;
            let may_be_points = piece.class == Class::Points || is_polygon && !is_filled;
            let layout = Layout {
                colors: varyings.color as u8 + secondary_color as u8,
                scalars: varyings.fog || may_be_points && raster.point.is_attenuated(),
                tex_coords: varyings.tex_coords,
                two_sided: is_polygon && !polygon.cull[1] && lighting.is_some_and(|lighting| lighting.two_sided),
            };
            let request = Request { layout, guarded: is_polygon && is_filled, apply_modes: !is_filled };
            let (rows, mut bins) = self.binned.split();
            scratch.process(
                simd,
                &stage,
                piece,
                request,
                rows,
                &mut |Clipped { class, mut primitives, vertices, summary }| {
                    let key = PipelineKey {
                        state,
                        class: Some(class),
                        layout,
                        flat: flat || piece.class == Class::Points,
                        projective: summary.projective,
                        pixels: None,
                    };
                    let task = self.pipelines.task(key, recording, &mut bins);
                    if let (Class::Lines, Some(stipple)) = (class, raster.line.stipple) {
                        let along_line = raster.line.smooth || attachments.multisampled && raster.multisample;
                        primitives.clone_into(&mut self.stippled);
                        unfilled::number_stipple(
                            &mut self.stippled,
                            vertices,
                            stipple,
                            (!along_line).then(|| raster.line.aliased_width()),
                            &mut self.stipple_position,
                        );
                        primitives = &self.stippled;
                    }
                    let before = bins.entries.len();
                    bins.add_primitives(simd, primitives, vertices, task, polygon, listings)?;
                    Ok(bins.entries.len() > before)
                },
            )
        })
    }
}
