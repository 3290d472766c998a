//! Windows, pixmaps and pbuffers.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use afterglow_gl::Presenter;
use afterglow_x11::Output;
use glx_proto::{ErrorCode, PbufferAttributes, token};

use crate::{Display, Error, FbConfig, Result, Xid};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DrawableKind {
    /// An X window that is used as it is, as before GLX 1.3.
    PlainWindow,
    Window,
    Pixmap,
    Pbuffer,
}

pub struct Drawable {
    pub(crate) kind: DrawableKind,
    pub(crate) config: FbConfig,
    pub(crate) gl: Arc<afterglow_gl::Drawable>,
    pub(crate) output: Option<Output>,
    pbuffer: Option<PbufferAttributes>,
    /// Buffers are never clobbered, so this only has to be remembered.
    event_mask: AtomicU32,
}

impl Drawable {
    fn on_server(kind: DrawableKind, config: FbConfig, output: Output) -> Arc<Self> {
        let presenter: Box<dyn Presenter> = Box::new(output.for_new_buffers());
        let gl = afterglow_gl::Drawable::new(config.buffers(), output.known_size(), Some(presenter));
        Arc::new(Self { kind, config, gl, output: Some(output), pbuffer: None, event_mask: AtomicU32::new(0) })
    }

    pub(crate) fn window(&self) -> Option<&Output> {
        self.output.as_ref().filter(|output| output.is_window())
    }

    pub(crate) fn is_gone(&self) -> bool {
        self.window().is_some_and(Output::is_gone)
    }

    fn attribute(&self, name: i32) -> Option<u32> {
        let size =
            || self.output.as_ref().and_then(|output| output.query_size().ok()).unwrap_or_else(|| self.gl.size());
        Some(match name {
            token::WIDTH => size()[0],
            token::HEIGHT => size()[1],
            token::FBCONFIG_ID => self.config.config.id,
            token::SCREEN => self.config.config.screen.into(),
            token::PRESERVED_CONTENTS => self.pbuffer.is_none_or(|pbuffer| pbuffer.preserved).into(),
            token::LARGEST_PBUFFER => self.pbuffer.is_some_and(|pbuffer| pbuffer.largest).into(),
            token::EVENT_MASK => self.event_mask.load(Ordering::Relaxed),
            token::SWAP_INTERVAL_EXT => self.swap_interval(),
            token::MAX_SWAP_INTERVAL_EXT => crate::swap::MAX_INTERVAL,
            _ => return None,
        })
    }

    pub fn select_events(&self, mask: u32) {
        self.event_mask.store(mask, Ordering::Relaxed);
    }
}

impl Display {
    fn open_output(&self, id: Xid, is_window: bool, missing: ErrorCode) -> Result<Output> {
        let output = Output::new(self.x11.clone(), u32::try_from(id).unwrap_or(0));
        let output = output.map_err(|error| Error::from_x11(error, missing, id))?;
        if output.is_window() == is_window { Ok(output) } else { Err(Error::new(missing, id)) }
    }

    fn add(&self, id: Xid, drawable: &Arc<Drawable>) {
        let replaced = self.drawables.lock().insert(id, drawable.clone());
        drop(replaced);
    }

    fn add_with_new_id(&self, drawable: &Arc<Drawable>) -> Result<Xid> {
        let id = self.x11.server().and_then(|server| server.new_id()).map_err(|_| ErrorCode::BAD_ALLOC)?.into();
        self.add(id, drawable);
        Ok(id)
    }

    fn remove_where(&self, test: impl Fn(Xid, &Arc<Drawable>) -> bool) {
        let removed: Vec<_> = self.drawables.lock().extract_if(|&id, drawable| test(id, drawable)).collect();
        drop(removed);
    }

    /// Nothing tells us when a window is destroyed, so each new one is the occasion to free those that were.
    fn forget_destroyed_windows(&self) {
        let x_window =
            |(&id, drawable): (&Xid, &Arc<Drawable>)| drawable.window().map(Output::id).filter(|&x| id == x.into());
        let windows: Vec<u32> = self.drawables.lock().iter().filter_map(x_window).collect();
        let exist = self.x11.server().map(|server| server.which_exist(&windows)).unwrap_or_default();
        let gone: Vec<Xid> =
            windows.iter().zip(exist).filter(|(_, exists)| !exists).map(|(&id, _)| id.into()).collect();
        self.remove_where(|id, _| gone.contains(&id));
    }

    fn known(&self, id: Xid) -> Option<Arc<Drawable>> {
        let own = self.drawables.lock().get(&id).cloned();
        let made_by = |other: &Arc<Self>| {
            other
                .drawables
                .lock()
                .get(&id)
                .filter(|it| it.window().is_none_or(|window| id != window.id().into()))
                .cloned()
        };
        own.or_else(|| self.siblings().iter().find_map(made_by))
    }

    /// The config that the window's visual stands for.
    fn config_of_window(&self, window: &Output) -> Option<FbConfig> {
        self.screen(window.screen() as i32)?.config_of_visual_id(window.visual()?).copied()
    }

    /// Any drawable, including an X window that GLX has not met before.
    pub fn drawable(&self, id: Xid) -> Result<Arc<Drawable>> {
        if let Some(drawable) = self.known(id) {
            return Ok(drawable);
        }
        let output = self.open_output(id, true, ErrorCode::GLX_BAD_DRAWABLE)?;
        let config = self.config_of_window(&output).ok_or(Error::new(ErrorCode::BAD_MATCH, id))?;
        let drawable = Drawable::on_server(DrawableKind::PlainWindow, config, output);
        self.forget_destroyed_windows();
        self.add(id, &drawable);
        Ok(drawable)
    }

    /// `None` if there is no such attribute.
    pub fn drawable_attribute(&self, id: Xid, name: i32) -> Result<Option<u32>> {
        let drawable = self.drawable(id)?;
        let value = drawable.attribute(name);
        if drawable.is_gone() { Err(Error::new(ErrorCode::GLX_BAD_DRAWABLE, id)) } else { Ok(value) }
    }

    /// The drawable for a context of this config to be bound to, with its size up to date.
    pub(crate) fn drawable_for(&self, id: Xid, context: &FbConfig) -> Result<Arc<Drawable>> {
        let was_known = self.known(id);
        let mut drawable = was_known.clone().map_or_else(|| self.drawable(id), Ok)?;
        if let Some(window) = drawable.window() {
            if was_known.is_some() && window.query_size().is_err() {
                let is_plain = id == window.id().into();
                return Err(Error::new(
                    if is_plain { ErrorCode::GLX_BAD_DRAWABLE } else { ErrorCode::GLX_BAD_WINDOW },
                    id,
                ));
            }
            if drawable.kind == DrawableKind::PlainWindow && takes_config_of_context(&drawable, context) {
                drawable = Drawable::on_server(DrawableKind::PlainWindow, *context, window.clone());
                self.add(id, &drawable);
            }
        }
        let is_compatible = drawable.config.config.is_compatible_with(&context.config);
        if is_compatible { Ok(drawable) } else { Err(Error::new(ErrorCode::BAD_MATCH, id)) }
    }

    pub fn create_window(&self, config: FbConfig, window: Xid) -> Result<Xid> {
        let known = self.known(window).filter(|known| known.window().is_some_and(|it| it.query_size().is_ok()));
        let output = match known.as_deref() {
            Some(Drawable { kind: DrawableKind::PlainWindow, output: Some(output), .. }) => output.clone(),
            Some(_) => return Err(Error::new(ErrorCode::BAD_ALLOC, window)),
            None => self.open_output(window, true, ErrorCode::BAD_WINDOW)?,
        };
        if !self.config_of_window(&output).is_some_and(|own| looks_alike(&own, &config)) {
            return Err(Error::new(ErrorCode::BAD_MATCH, window));
        }
        let drawable = Drawable::on_server(DrawableKind::Window, config, output);
        self.forget_destroyed_windows();
        self.add(window, &drawable);
        self.add_with_new_id(&drawable)
    }

    pub fn create_pixmap(&self, config: FbConfig, pixmap: Xid) -> Result<Xid> {
        if !config.config.supports(token::PIXMAP_BIT) {
            return Err(ErrorCode::GLX_BAD_FB_CONFIG.into());
        }
        let output = self.open_output(pixmap, false, ErrorCode::BAD_PIXMAP)?;
        let depths = [Some(config.visual.depth.into()), config.config.attribute(token::BUFFER_SIZE)];
        if output.screen() != config.visual.screen || !depths.contains(&Some(output.depth().into())) {
            return Err(Error::new(ErrorCode::BAD_MATCH, pixmap));
        }
        self.add_with_new_id(&Drawable::on_server(DrawableKind::Pixmap, config, output))
    }

    pub fn create_pbuffer(&self, config: FbConfig, attributes: PbufferAttributes) -> Result<Xid> {
        if !config.config.supports(token::PBUFFER_BIT) {
            return Err(ErrorCode::BAD_MATCH.into());
        }
        let limit = i32::from(config.config.max_pbuffer_side);
        match attributes.size {
            [..0, _] | [_, ..0] => return Err(ErrorCode::BAD_VALUE.into()),
            [width, height] if width.max(height) > limit && !attributes.largest => {
                return Err(ErrorCode::BAD_ALLOC.into());
            }
            _ => {}
        }
        let mut size = attributes.size.map(|side| side.min(limit) as u32);
        let gl = loop {
            let gl = afterglow_gl::Drawable::new(config.buffers(), size, None);
            match gl.allocate() {
                Ok(()) => break gl,
                Err(_) if attributes.largest && size > [1, 1] => size = size.map(|side| side.div_ceil(2)),
                Err(_) => return Err(ErrorCode::BAD_ALLOC.into()),
            }
        };
        let (kind, pbuffer, event_mask) = (DrawableKind::Pbuffer, Some(attributes), AtomicU32::new(0));
        self.add_with_new_id(&Arc::new(Drawable { kind, config, gl, output: None, pbuffer, event_mask }))
    }

    /// Its buffers last for as long as it is current.
    pub fn destroy(&self, kind: DrawableKind, id: Xid) -> Result {
        let code = match kind {
            DrawableKind::PlainWindow | DrawableKind::Window => ErrorCode::GLX_BAD_WINDOW,
            DrawableKind::Pixmap => ErrorCode::GLX_BAD_PIXMAP,
            DrawableKind::Pbuffer => ErrorCode::GLX_BAD_PBUFFER,
        };
        let drawable = self.known(id).filter(|drawable| drawable.kind == kind).ok_or(Error::new(code, id))?;
        for display in self.siblings().iter().map(|other| &**other).chain([self]) {
            display.remove_where(|_, other| Arc::ptr_eq(other, &drawable));
        }
        // A GLX window ends with its X window.
        let has_ended = drawable.window().is_some_and(|window| window.query_size().is_err());
        if has_ended { Err(Error::survivable(code, id)) } else { Ok(()) }
    }
}

/// Whether a window of one's visual can show the other. Toolkits often pair a config with a visual that is only alike.
fn looks_alike(a: &FbConfig, b: &FbConfig) -> bool {
    let look =
        |FbConfig { config, .. }: &FbConfig| (config.screen, config.level, config.is_rgba(), config.transparency);
    look(a) == look(b)
}

/// Configs may share a visual id, so a plain window cannot say which of them the program meant: its context does.
fn takes_config_of_context(drawable: &Drawable, context: &FbConfig) -> bool {
    let (own, wanted) = (drawable.config.buffers(), context.buffers());
    let is_unused = Arc::strong_count(&drawable.gl) == 1 && !drawable.gl.has_buffers();
    let shares_visual = drawable.window().and_then(Output::visual) == Some(context.visual.id());
    let lacks = |has: fn(&afterglow_gl::Config) -> bool| has(&wanted) && !has(&own);
    let falls_short = own.range() != wanted.range()
        || lacks(|it| it.double_buffered)
        || shares_visual
            && (lacks(|it| it.depth) || lacks(|it| it.stencil) || lacks(|it| it.accum) || lacks(|it| it.multisampled));
    looks_alike(&drawable.config, context) && own != wanted && (falls_short || shares_visual && is_unused)
}
