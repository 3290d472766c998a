//! GLX's state for each of the program's displays.

use std::collections::HashMap;
use std::sync::Arc;

use afterglow_x11::{ProgramError, XVisualInfo};
use glx_proto::wire::{ConfigList, Form};
use glx_proto::{Config, Criteria, ErrorCode, Opcode, QueryError};
use once_cell::sync::OnceCell;
use parking_lot::Mutex;

use crate::{Drawable, Error, FbConfig, Result, Screen, Xid, catalog, context};

static DISPLAYS: Mutex<Vec<Arc<Display>>> = Mutex::new(Vec::new());

/// The numbers that the extension goes by.
#[derive(Clone, Copy, Debug)]
pub struct Codes {
    pub major_opcode: u8,
    pub first_event: u8,
    pub first_error: u8,
    is_on_server: bool,
}

/// Far above what a server hands out to its own extensions.
const INVENTED_CODES: Codes = Codes { major_opcode: 250, first_event: 126, first_error: 240, is_on_server: false };

pub struct Display {
    pub x11: Arc<afterglow_x11::Display>,
    codes: OnceCell<Codes>,
    screens: Vec<OnceCell<Screen>>,
    /// A GLX window is here under the id of its X window too.
    pub(crate) drawables: Mutex<HashMap<Xid, Arc<Drawable>>>,
}

impl Display {
    pub fn of(x11: Arc<afterglow_x11::Display>) -> Arc<Self> {
        let mut displays = DISPLAYS.lock();
        if let Some(known) = displays.iter().find(|known| Arc::ptr_eq(&known.x11, &x11)) {
            return known.clone();
        }
        let screens = (0..x11.screen_count()).map(|_| OnceCell::new()).collect();
        let display = Arc::new(Self { x11, codes: OnceCell::new(), screens, drawables: Mutex::default() });
        displays.push(display.clone());
        let closing = display.clone();
        display.x11.on_close(move || closing.close());
        display
    }

    /// A context that is current lives on, and draws to nothing.
    fn close(self: &Arc<Self>) {
        DISPLAYS.lock().retain(|other| !Arc::ptr_eq(other, self));
        context::destroy_all_of(self);
        let drawables = std::mem::take(&mut *self.drawables.lock());
        drop(drawables);
    }

    /// The program's other connections to the same server, with which it may share pbuffers and GLX pixmaps.
    pub(crate) fn siblings(&self) -> Vec<Arc<Self>> {
        let is_sibling = |other: &&Arc<Self>| !std::ptr::eq(&***other, self) && other.x11.name() == self.x11.name();
        DISPLAYS.lock().iter().filter(is_sibling).cloned().collect()
    }

    pub fn codes(&self) -> Codes {
        *self.codes.get_or_init(|| {
            let real = self.x11.server().ok().and_then(|server| server.extension("GLX"));
            let codes = real.map_or(INVENTED_CODES, |real| Codes {
                major_opcode: real.major_opcode,
                first_event: real.first_event,
                first_error: real.first_error,
                is_on_server: true,
            });
            self.x11.name_errors(codes.first_error, ErrorCode::GLX_NAMES);
            codes
        })
    }

    /// Calls the program's error handler.
    pub fn report(&self, request: Opcode, error: Error) {
        log::warn!("GLX error in {request:?}: {} for {:#x}", error.code, error.resource);
        if !error.is_survivable || self.x11.has_error_handler() {
            let Codes { major_opcode, first_error, .. } = self.codes();
            let code = error.code.number(first_error);
            self.x11.report(ProgramError { code, major_opcode, minor_opcode: request as u8, resource: error.resource });
        }
    }

    pub fn screen(&self, number: i32) -> Option<&Screen> {
        let number = usize::try_from(number).ok()?;
        let new = || Screen::new(&self.x11, number, &self.described_visuals(number).unwrap_or_default());
        Some(self.screens.get(number)?.get_or_init(new))
    }

    fn described_visuals(&self, screen: usize) -> Option<Vec<Config>> {
        let codes = Some(self.codes()).filter(|codes| codes.is_on_server)?;
        let reply = self.x11.server().ok()?.query([codes.major_opcode, Opcode::GetVisualConfigs as u8], screen as u32);
        Some(ConfigList::from_reply(Form::Visual, &reply.ok()?)?.decode())
    }

    /// What `glXGetFBConfigs` gives. Overlay and colour-index configs are left out, because programs that rank this
    /// list themselves do not expect them. GLX promises a colour-index config wherever there is a PseudoColor visual,
    /// so a program that goes by this list is not shown those visuals either.
    pub fn listed_configs(&self, screen: i32) -> Option<Vec<&FbConfig>> {
        let configs = self.screen(screen)?.configs();
        self.x11.withdraw_index_visuals();
        Some(configs.iter().filter(|config| !config.has_added_visual()).collect())
    }

    /// The matching configs, best first.
    pub fn choose(&self, screen: i32, criteria: &Criteria) -> Option<Vec<&FbConfig>> {
        let chosen = criteria.choose(self.screen(screen)?.configs());
        chosen.first().into_iter().for_each(|config| self.expect_use_of(config));
        Some(chosen)
    }

    pub fn config_of_visual(&self, info: &XVisualInfo) -> std::result::Result<&FbConfig, QueryError> {
        let screen = self.screen(info.screen).ok_or(QueryError::BadScreen)?;
        screen.config_of_visual(info).inspect(|config| self.expect_use_of(config)).ok_or(QueryError::BadVisual)
    }

    pub fn visual_of(&self, config: &FbConfig) -> XVisualInfo {
        self.expect_use_of(config);
        config.visual.info()
    }

    fn expect_use_of(&self, config: &FbConfig) {
        if config.has_added_visual() {
            self.x11.expect_added_visual(catalog::tier_of(&config.config));
        }
    }

    /// Programs carry configs from one connection to another, so the handle may be from any.
    pub fn config(handle: usize) -> Result<FbConfig> {
        let displays = DISPLAYS.lock();
        let mut screens = displays.iter().flat_map(|display| &display.screens).filter_map(OnceCell::get);
        screens.find_map(|screen| screen.config_at(handle)).copied().ok_or(ErrorCode::GLX_BAD_FB_CONFIG.into())
    }
}
