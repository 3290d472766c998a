//! The compositor: a thread with a connection of its own, which does what overlay and colour-index hardware did.
//!
//! A window with an alias is redirected so that it is invisible and hides nothing, yet takes input as usual. What the
//! screen should show there is put together from OpenGL's frames (sheets) and from copies of what the server holds
//! (mirrors). It is painted straight into the window beneath if that is OpenGL's alone, and otherwise into a pane.
//! The thread starts with the first such window, and only ever repaints what has changed.

mod arrange;
mod blend;
mod mirror;
mod pane;
mod plan;
mod survey;
mod target;

use std::collections::{HashMap, HashSet};
use std::os::fd::AsRawFd;
use std::time::Duration;

use blend::Scratch;
use mirror::Mirror;
use survey::Surveyor;
use target::{Sources, Target};
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::composite::ConnectionExt as _;
use x11rb::protocol::damage::ConnectionExt as _;

use crate::area::Area;
use crate::desktop::{Desktop, Mail, Mailbox};
use crate::image::Image;
use crate::region::Region;
use crate::rewrite::Palette;
use crate::{Error, PixelKind, Plane, Result, Server};

/// Between searches for a window that the server has yet to create.
const SEARCH_INTERVAL: Duration = Duration::from_millis(4);

struct Compositor<'a> {
    desktop: &'a Desktop,
    server: &'a Server,
    can_redirect: bool,
    surveyor: Surveyor,
    needs_survey: bool,
    /// The windows of the last survey, and how often each that was not there has been looked for.
    found: HashSet<u32>,
    searches: HashMap<u32, u32>,
    mirrors: HashMap<u32, Mirror>,
    /// By the window, or by the window that a pane lies on and their parent.
    targets: HashMap<(u32, Option<u32>), Target>,
    palettes: HashMap<u32, Palette>,
    /// Hidden windows in which the server has just painted the background.
    exposed: HashSet<u32>,
    /// What mirrors are read through.
    inbound: Option<Image>,
    scratch: Scratch,
}

pub(crate) fn run(desktop: &Desktop, mailbox: &Mailbox) {
    let serve = || Compositor::new(desktop, &Server::connect(&desktop.name)?)?.serve(mailbox);
    if let Err(error) = afterglow_gl::guard(Ok(()), serve) {
        log::error!("overlay and colour-index windows cannot be shown: {error}");
    }
    mailbox.answer(u64::MAX);
}

impl<'a> Compositor<'a> {
    fn new(desktop: &'a Desktop, server: &'a Server) -> Result<Self> {
        let can_redirect = server.can_redirect();
        if can_redirect {
            server.composite_query_version(0, 4)?.reply()?;
            server.damage_query_version(1, 1)?.reply()?;
        } else {
            log::warn!(
                "the X server lacks Composite: overlays blend only with OpenGL windows and have holes elsewhere, \
                 and what Xlib draws in an overlay or colour-index window is not kept"
            );
        }
        Ok(Self {
            desktop,
            server,
            can_redirect,
            surveyor: Surveyor::default(),
            needs_survey: true,
            found: HashSet::new(),
            searches: HashMap::new(),
            mirrors: HashMap::new(),
            targets: HashMap::new(),
            palettes: HashMap::new(),
            exposed: HashSet::new(),
            inbound: None,
            scratch: Scratch::default(),
        })
    }

    fn serve(&mut self, mailbox: &Mailbox) -> Result {
        loop {
            let mail = mailbox.take();
            if mail.stop {
                return Ok(());
            }
            match self.update(&mail) {
                Err(Error::Closed) => return Err(Error::Closed),
                Err(error) => log::warn!("cannot update an overlay or colour-index window: {error}"),
                Ok(()) => {}
            }
            mailbox.answer(mail.asked);
            self.server.flush()?;
            if !self.read_events()? && !self.needs_survey {
                mailbox.sleep(self.server.as_raw_fd(), (!self.searches.is_empty()).then_some(SEARCH_INTERVAL));
            }
        }
    }

    fn update(&mut self, mail: &Mail) -> Result {
        // Taken first, so that the events which follow include all that came before these frames.
        let sheets = self.desktop.sheets().into_iter();
        let mut wiped: Vec<_> =
            sheets.filter_map(|(id, sheet)| std::mem::take(&mut sheet.lock().is_new).then_some(id)).collect();
        if mail.requests {
            self.catch_up()?
        } else {
            _ = self.read_events()?
        }
        if std::mem::take(&mut self.needs_survey) || mail.survey || !self.searches.is_empty() {
            self.arrange()?;
            self.catch_up()?;
        }
        self.read_palettes(mail.palette);
        // A frame outlives unmapping and resizing, unless the program is one that paints the window with Xlib.
        wiped.extend(
            self.exposed.drain().filter(|&window| self.desktop.has_frame(window) && !self.desktop.x_draws_in(window)),
        );
        self.refresh_mirrors(&wiped)?;
        self.paint()
    }

    fn catch_up(&mut self) -> Result {
        self.server.sync()?;
        self.read_events().map(drop)
    }

    /// Returns whether there were any that matter.
    fn read_events(&mut self) -> Result<bool> {
        let mut any = false;
        while let Some(event) = self.server.poll_for_event()? {
            let changed = match event {
                Event::DamageNotify(damage) => {
                    self.mirrors.entry(damage.drawable).and_modify(|mirror| mirror.note_damage(damage.area.into()));
                    None
                }
                Event::Expose(it) => {
                    let area = Area::new([it.x.into(), it.y.into()], [it.width.into(), it.height.into()]);
                    self.targets
                        .values_mut()
                        .filter(|target| target.window() == it.window)
                        .for_each(|it| it.expose(area));
                    self.exposed.insert(it.window);
                    None
                }
                Event::ConfigureNotify(it) => Some(it.window),
                Event::MapNotify(it) => Some(it.window),
                Event::UnmapNotify(it) => Some(it.window),
                Event::DestroyNotify(it) => Some(it.window),
                Event::ReparentNotify(it) => Some(it.window),
                Event::GravityNotify(it) => Some(it.window),
                Event::CirculateNotify(it) => Some(it.window),
                Event::ShapeNotify(it) => Some(it.affected_window),
                Event::ColormapNotify(it) if it.new => Some(it.window),
                _ => continue,
            };
            let is_pane =
                |window| self.targets.iter().any(|(key, target)| key.1.is_some() && target.window() == window);
            self.needs_survey |= changed.is_some_and(|window| !is_pane(window));
            any = true;
        }
        Ok(any)
    }

    fn read_palettes(&mut self, may_have_changed: bool) {
        if !may_have_changed {
            return;
        }
        let records = self.desktop.records.lock();
        let old = std::mem::replace(
            &mut self.palettes,
            records.colormaps.iter().map(|(&id, map)| (id, map.palette)).collect(),
        );
        let is_recolored = |source: &plan::Source| {
            source.plane.pixels == PixelKind::Index && old.get(&source.colormap) != self.palettes.get(&source.colormap)
        };
        let everything = Area::default().with_border(1 << 16);
        self.targets.values_mut().for_each(|target| target.note_change(everything, is_recolored));
    }

    /// Wipes the windows that have a new frame, and fetches what the pieces need.
    fn refresh_mirrors(&mut self, wiped: &[u32]) -> Result {
        for &window in wiped {
            let Some(bounds) = self.mirrors.get(&window).filter(|it| it.plane != Plane::NORMAL).map(Mirror::bounds)
            else {
                continue;
            };
            self.refresh_mirror(window, bounds)?;
            if self.mirrors[&window].wipe(self.server)? {
                self.catch_up()?;
            }
        }
        let mut wanted: HashMap<u32, Region> = HashMap::new();
        for piece in self.targets.values().flat_map(|target| &target.pieces) {
            for source in piece.sources.iter().filter(|source| source.has_mirror) {
                wanted.entry(source.window).or_default().grow(piece.area.relative_to(source.origin));
            }
        }
        wanted
            .iter()
            .try_for_each(|(&window, region)| region.areas().try_for_each(|area| self.refresh_mirror(window, area)))
    }

    fn refresh_mirror(&mut self, window: u32, wanted: Area) -> Result {
        let Some(mirror) = self.mirrors.get_mut(&window) else { return Ok(()) };
        for area in mirror.refresh(self.server, &mut self.inbound, wanted)?.areas() {
            self.targets.values_mut().for_each(|it| it.note_change(area, |it| it.has_mirror && it.window == window));
        }
        Ok(())
    }

    fn paint(&mut self) -> Result {
        self.targets.values_mut().try_for_each(|target| target.prepare(self.server))?;
        let sheets = self.desktop.sheets();
        let mut locked: Vec<_> = sheets.iter().map(|(window, sheet)| (*window, sheet.lock())).collect();
        for (window, sheet) in &mut locked {
            for area in std::mem::take(&mut sheet.changed).areas() {
                self.targets
                    .values_mut()
                    .for_each(|it| it.note_change(area, |it| it.has_sheet && it.window == *window));
            }
        }
        let sheets = locked.iter().map(|(window, sheet)| (*window, &sheet.picture)).collect();
        let sources = Sources { sheets, mirrors: &self.mirrors, palettes: &self.palettes };
        let mut has_painted = false;
        for target in self.targets.values_mut() {
            has_painted |= target.paint(self.server, &sources, &mut self.scratch)?;
        }
        drop(locked);
        self.targets.values_mut().try_for_each(|target| target.send(self.server))?;
        // The server reads shared images at its leisure, and whoever waits for us wants them on the screen.
        if has_painted { self.server.sync() } else { Ok(()) }
    }
}
