//! Gathers the library's reports while the program runs, and sums them up afterwards.

use std::net::Shutdown;
use std::os::unix::net::UnixDatagram;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use afterglow_report::{Event, Request};
use anyhow::{Context, Result};

pub struct Listener {
    socket: UnixDatagram,
    thread: JoinHandle<Summary>,
}

impl Listener {
    pub fn start(request: &Request) -> Result<Self> {
        let path = request.socket_path();
        let socket = UnixDatagram::bind(&path).with_context(|| format!("cannot listen on {}", path.display()))?;
        let receiver = socket.try_clone()?;
        let thread = thread::Builder::new().spawn(move || {
            let mut summary = Summary::new();
            let mut message = [0; 256];
            while let Ok(length @ 1..) = receiver.recv(&mut message) {
                if let Some(event) = Event::parse(&String::from_utf8_lossy(&message[..length])) {
                    summary.note(event);
                }
            }
            summary
        })?;
        Ok(Self { socket, thread })
    }

    pub fn finish(self) -> Summary {
        // What is already queued is still received.
        let _ = self.socket.shutdown(Shutdown::Read);
        self.thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}

pub struct Summary {
    pub reached_last_frame: bool,
    start: Instant,
    frames: Option<Frames>,
    versions: Names,
    functions: Names,
    addresses: Names,
}

/// Figures for the frames after the first, which would also count the program's start-up.
struct Frames {
    first: Instant,
    latest: Instant,
    count: u32,
    slowest: Duration,
    drawing: Duration,
    presenting: Duration,
}

impl Summary {
    fn new() -> Self {
        let [versions, functions, addresses] = Default::default();
        Self { reached_last_frame: false, start: Instant::now(), frames: None, versions, functions, addresses }
    }

    fn note(&mut self, event: Event) {
        match event {
            Event::Frame { drawing, presenting } => self.note_frame(drawing, presenting),
            Event::LastFrame => {
                self.reached_last_frame = true;
                // The process that drew ends by itself, but it may be a child of the one that we started.
                crate::child::terminate();
            }
            Event::MissingVersion(version) => self.versions.add(version),
            Event::MissingFunction(name) => self.functions.add(name),
            Event::MissingAddress(name) => self.addresses.add(name),
        }
    }

    fn note_frame(&mut self, drawing: Duration, presenting: Duration) {
        let now = Instant::now();
        let Some(frames) = &mut self.frames else {
            let [slowest, drawing, presenting] = [Duration::ZERO; 3];
            self.frames = Some(Frames { first: now, latest: now, count: 0, slowest, drawing, presenting });
            return;
        };
        frames.count = frames.count.saturating_add(1);
        frames.slowest = frames.slowest.max(now - frames.latest);
        frames.latest = now;
        frames.drawing += drawing;
        frames.presenting += presenting;
    }

    pub fn print_stats(&self, processor_time: Duration) {
        let Some(frames) = &self.frames else { return eprintln!("afterglow: the program showed no frame") };
        let milliseconds = |time: Duration| time.as_secs_f64() * 1e3;
        eprintln!("afterglow: first frame after {:.0} ms", milliseconds(frames.first - self.start));
        if frames.count > 0 {
            let total = frames.latest - frames.first;
            let rate = f64::from(frames.count) / total.as_secs_f64();
            eprintln!("afterglow: {} frames, {rate:.1} frames per second", u64::from(frames.count) + 1);
            let parts = [
                ("the program and its GL calls", total.saturating_sub(frames.drawing + frames.presenting)),
                ("finishing queued drawing", frames.drawing),
                ("presenting", frames.presenting),
            ];
            for (label, time) in parts {
                let share = 100.0 * time.div_duration_f64(total);
                eprintln!("  {label:30}{:8.2} ms a frame {share:4.0}%", milliseconds(time / frames.count));
            }
            eprintln!("  {:30}{:8.2} ms", "slowest frame", milliseconds(frames.slowest));
        }
        eprintln!("  {:30}{:8.2}", "cores busy", processor_time.div_duration_f64(self.start.elapsed()));
    }

    pub fn print_missing(&self, failed: bool) {
        self.versions.print("the program asked for");
        self.functions.print("the program called");
        // Loaders such as GLEW look up every name there is, so this says something only about a failure.
        if failed {
            self.addresses.print("before it failed, the program looked up");
        }
    }
}

/// Distinct names, in the order of their first mention.
#[derive(Default)]
struct Names(Vec<String>);

impl Names {
    const MOST_SHOWN: usize = 5;

    fn add(&mut self, name: &str) {
        if !self.0.iter().any(|known| known == name) {
            self.0.push(name.into());
        }
    }

    fn print(&self, lead: &str) {
        let (shown, rest) = self.0.split_at(self.0.len().min(Self::MOST_SHOWN));
        if !shown.is_empty() {
            let more = if rest.is_empty() { String::new() } else { format!(" and {} more", rest.len()) };
            eprintln!("afterglow: {lead} {}{more}, which Afterglow (OpenGL 1.5) lacks", shown.join(", "));
        }
    }
}
