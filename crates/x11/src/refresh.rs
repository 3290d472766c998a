//! A clock that ticks at the screen's refresh rate. It keeps the rate of the vertical retrace, but not its phase.

use std::time::{Duration, Instant};

use x11rb::protocol::randr::ConnectionExt as _;

use crate::Server;

const USUAL_RATE: f64 = 60.0;

#[derive(Clone, Copy, Debug)]
pub struct RefreshClock {
    start: Instant,
    period: Duration,
}

impl RefreshClock {
    pub(crate) fn new(server: Option<&Server>, screen: usize) -> Self {
        let rate = server.and_then(|server| refresh_rate(server, screen)).unwrap_or(USUAL_RATE);
        Self { start: Instant::now(), period: Duration::from_secs_f64(1.0 / rate) }
    }

    /// The ticks so far.
    pub fn count(&self) -> u64 {
        (self.start.elapsed().as_nanos() / self.period.as_nanos()) as u64
    }

    pub fn wait_for(&self, count: u64) {
        let due = Duration::from_nanos((self.period.as_nanos() as u64).saturating_mul(count));
        std::thread::sleep(due.saturating_sub(self.start.elapsed()));
    }
}

/// The rate of the first monitor that is on.
fn refresh_rate(server: &Server, screen: usize) -> Option<f64> {
    let root = x11rb::connection::Connection::setup(&**server).roots.get(screen)?.root;
    let resources = server.randr_get_screen_resources_current(root).ok()?.reply().ok()?;
    resources.crtcs.iter().find_map(|&crtc| {
        let mode = server.randr_get_crtc_info(crtc, resources.config_timestamp).ok()?.reply().ok()?.mode;
        let mode = resources.modes.iter().find(|known| known.id == mode)?;
        let pixels = u32::from(mode.htotal) * u32::from(mode.vtotal);
        let rate = f64::from(mode.dot_clock) / f64::from(pixels.max(1));
        (10.0..=1000.0).contains(&rate).then_some(rate)
    })
}
