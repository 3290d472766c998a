//! Contexts, each with the one buffer that it draws into.
#![allow(unsafe_code)]

use std::ptr::NonNull;
use std::sync::Arc;

use afterglow_gl::{BufferName, ColorRange, Config, ContextHandle, Drawable, MAX_SIZE};
use afterglow_pixel::{Image, Storage};
use parking_lot::Mutex;

use crate::Request;
use crate::buffer::{Buffer, Placement};
use crate::layout::Layout;
use crate::token::*;

const EXTENDED_RANGE: ColorRange = ColorRange { min: -65504.0, max: 65504.0 };

/// Handles are looked up here, so a stale one is refused.
static CONTEXTS: Mutex<Vec<Arc<Context>>> = Mutex::new(Vec::new());

pub struct Context {
    gl: Arc<ContextHandle>,
    placement: Arc<Mutex<Placement>>,
    state: Mutex<State>,
}

struct State {
    request: Request,
    layout: Layout,
    component_type: u32,
    drawable: Option<Arc<Drawable>>,
    depth_copy: Option<Image>,
}

/// The depth buffer, bottom row first, with the far plane at the type's maximum.
pub struct DepthCopy {
    pub size: [u32; 2],
    pub bytes_per_value: usize,
    /// Valid until the next copy, or the context's end.
    pub values: *mut u8,
}

/// A limit, or a value of the current context.
pub fn get(name: i32) -> Option<i32> {
    match name {
        OSMESA_MAX_WIDTH | OSMESA_MAX_HEIGHT => Some(MAX_SIZE as i32),
        _ => Context::current()?.get(name),
    }
}

impl State {
    fn config(&self) -> Config {
        let range = if self.request.extended_range { EXTENDED_RANGE } else { ColorRange::UNIT };
        Config {
            color: self.layout.surface_format(range),
            color_bits: self.layout.color_bits(),
            double_buffered: false,
            stereo: false,
            aux_buffers: 0,
            depth: self.request.depth_bits > 0,
            stencil: self.request.stencil_bits > 0,
            accum: self.request.accum_bits > 0 && self.layout != Layout::Index,
            multisampled: false,
        }
    }
}

impl Context {
    pub fn create(request: Request, share: Option<&Context>) -> Option<Arc<Self>> {
        let layout = Layout::narrowest(request.format)?;
        if request.depth_bits.min(request.stencil_bits).min(request.accum_bits) < 0 {
            return None;
        }
        let state = State { request, layout, component_type: 0, drawable: None, depth_copy: None };
        let context = Arc::new(Self {
            gl: ContextHandle::new(state.config(), share.map(|share| &*share.gl)),
            placement: Arc::new(Mutex::new(Placement { start: None, row_length: 0, y_up: true })),
            state: Mutex::new(state),
        });
        CONTEXTS.lock().push(context.clone());
        Some(context)
    }

    pub fn find(handle: *const Self) -> Option<Arc<Self>> {
        CONTEXTS.lock().iter().find(|context| Arc::as_ptr(context) == handle).cloned()
    }

    pub fn current() -> Option<Arc<Self>> {
        CONTEXTS.lock().iter().find(|context| context.gl.is_current_here()).cloned()
    }

    pub fn destroy(&self) {
        // Programs often free the buffer first.
        self.placement.lock().start = None;
        if self.gl.is_current_here() {
            afterglow_gl::release_current();
        }
        CONTEXTS.lock().retain(|context| !std::ptr::eq(&**context, self));
    }

    /// On failure, nothing changes.
    ///
    /// # Safety
    /// Until the context is given another buffer, `start` must have room for the image at the context's row length.
    pub unsafe fn make_current(&self, start: NonNull<u8>, component_type: u32, size: [i32; 2]) -> Option<()> {
        let side = |side| u32::try_from(side).ok().filter(|side| (1..=MAX_SIZE).contains(side));
        let size = [side(size[0])?, side(size[1])?];
        let mut state = self.state.lock();
        let layout = Layout::new(state.request.format, component_type)?;
        // This also flushes what is pending into the old buffer.
        self.gl.make_current(state.drawable.clone(), state.drawable.clone()).ok()?;
        self.placement.lock().start = Some(start);
        (state.layout, state.component_type) = (layout, component_type);
        self.attach(&mut state, size);
        Some(())
    }

    /// Gives the current context a drawable that suits `state`, and holds what the program's buffer does.
    fn attach(&self, state: &mut State, size: [u32; 2]) {
        let config = state.config();
        if let Some(drawable) = state.drawable.as_ref().filter(|old| *old.config() == config && old.size() == size) {
            return drawable.reload_front();
        }
        let buffer = Buffer { layout: state.layout, size, placement: self.placement.clone() };
        state.drawable = Some(Drawable::new(config, size, Some(Box::new(buffer))));
        afterglow_gl::reconfigure_current(config);
        // It is current to this thread already, so it cannot be busy.
        let _ = self.gl.make_current(state.drawable.clone(), state.drawable.clone());
    }

    /// Flushes the current context, changes how its buffer is understood, and reads the buffer again.
    fn reinterpret(&self, change: impl FnOnce(&mut State)) {
        afterglow_gl::flush_current();
        let mut state = self.state.lock();
        change(&mut state);
        if let Some(size) = state.drawable.as_ref().map(|drawable| drawable.size()) {
            self.attach(&mut state, size);
        }
    }

    /// For the current context. `None` for an unknown name or a negative length.
    ///
    /// # Safety
    /// The buffer must have room for its rows at the new length.
    pub unsafe fn set_pixel_store(&self, name: i32, value: i32) -> Option<()> {
        match (name, value) {
            (OSMESA_ROW_LENGTH, 0..) => self.reinterpret(|_| self.placement.lock().row_length = value as u32),
            (OSMESA_Y_UP, _) => self.reinterpret(|_| self.placement.lock().y_up = value != 0),
            _ => return None,
        }
        Some(())
    }

    /// For the current context. Only a float buffer can hold what is not clamped.
    pub fn set_color_clamp(&self, clamp: bool) {
        self.reinterpret(|state| state.request.extended_range = !clamp && state.layout.storage() == Storage::RgbaF32);
    }

    pub fn get(&self, name: i32) -> Option<i32> {
        let state = self.state.lock();
        let size = state.drawable.as_ref().map_or([0; 2], |drawable| drawable.size());
        Some(match name {
            OSMESA_WIDTH => size[0] as i32,
            OSMESA_HEIGHT => size[1] as i32,
            OSMESA_FORMAT => state.request.format,
            OSMESA_TYPE => state.component_type as i32,
            OSMESA_ROW_LENGTH => self.placement.lock().row_length as i32,
            OSMESA_Y_UP => self.placement.lock().y_up.into(),
            OSMESA_EXTENDED_RANGE => state.request.extended_range.into(),
            _ => return None,
        })
    }

    fn finish_if_current(&self) {
        if self.gl.is_current_here() {
            afterglow_gl::finish_current();
        }
    }

    /// The program's buffer, brought up to date.
    pub fn color_buffer(&self) -> Option<NonNull<u8>> {
        self.finish_if_current();
        self.placement.lock().start
    }

    pub fn copy_depth(&self) -> Option<DepthCopy> {
        self.finish_if_current();
        let mut state = self.state.lock();
        let surface = state.drawable.as_ref()?.surface(BufferName::Depth).ok()??;
        let size @ [width, height] = surface.size();
        let bytes_per_value = if state.request.depth_bits <= 16 { 2 } else { 4 };
        let image = state.depth_copy.insert(Image::new(Storage::Depth24Stencil8, [width, height, 1]).ok()?);
        surface.read([0, 0], &mut image.slice_mut(0));
        let bytes = image.bytes_mut();
        for index in 0..bytes.len() / 4 {
            let depth = u32::from_ne_bytes(bytes.as_chunks().0[index]);
            match bytes_per_value {
                2 => bytes.as_chunks_mut().0[index] = ((depth >> 16) as u16).to_ne_bytes(),
                _ => bytes.as_chunks_mut().0[index] = (depth | depth >> 24).to_ne_bytes(),
            }
        }
        Some(DepthCopy { size, bytes_per_value, values: bytes.as_mut_ptr() })
    }
}
