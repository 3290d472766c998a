//! A panic on the caller's thread or on a worker is logged and becomes a GL error, and drawing goes on afterwards.
//!
//! The library has no hook for this. The panic comes from a logger, at a line that the library traces.

use std::sync::Mutex;
use std::time::Duration;

use afterglow_fuzz::commands::*;
use afterglow_fuzz::session::{assert_drawing_works, config, make_new_context_current};
use afterglow_gl::{Drawable, gl};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Thread {
    Caller,
    Worker,
}

struct Saboteur {
    /// How the line starts at which to panic, once.
    plan: Mutex<Option<(&'static str, Thread)>>,
    warnings: Mutex<Vec<String>>,
}

static SABOTEUR: Saboteur = Saboteur { plan: Mutex::new(None), warnings: Mutex::new(Vec::new()) };

impl log::Log for Saboteur {
    fn enabled(&self, _: &log::Metadata) -> bool {
        true
    }

    fn log(&self, record: &log::Record) {
        let line = record.args().to_string();
        if record.level() == log::Level::Warn {
            return self.warnings.lock().unwrap().push(line);
        }
        let here = if std::thread::current().name() == Some("afterglow") { Thread::Worker } else { Thread::Caller };
        let Some((_, thread)) = self.plan.lock().unwrap().filter(|(start, _)| line.starts_with(start)) else { return };
        if thread != here {
            // Leaves the work to the thread that is meant to fail in it.
            std::thread::sleep(Duration::from_millis(2));
        } else if self.plan.lock().unwrap().take().is_some() {
            panic!("injected");
        }
    }

    fn flush(&self) {}
}

/// Draws enough for several chunks on many tiles, from a list. Returns the error.
fn draw_a_frame() -> u32 {
    // SAFETY: none takes a pointer.
    unsafe {
        glNewList(1, gl::COMPILE);
        glLoadIdentity();
        glTranslatef(0.0, 0.0, 0.5);
        glRecti(-1, -1, 1, 1);
        glBegin(gl::POINTS);
        for step in 0..10_000 {
            glVertex2f((step % 100) as f32 / 50.0 - 1.0, step as f32 / 5000.0 - 1.0);
        }
        glEnd();
        glEndList();
        glCallList(1);
        glFinish();
        glGetError() as u32
    }
}

#[test]
fn a_panic_in_any_stage_on_any_thread_becomes_an_error() {
    // SAFETY: this is the only test in its process, and no thread has started.
    unsafe { std::env::set_var("AFTERGLOW_THREADS", "3") };
    log::set_logger(&SABOTEUR).unwrap();
    log::set_max_level(log::LevelFilter::Trace);
    make_new_context_current(&Drawable::new(config(0), [512; 2], None));

    use Thread::*;
    for plan in
        [("validating", Caller), ("binning", Caller), ("binning", Worker), ("drawing", Caller), ("drawing", Worker)]
    {
        *SABOTEUR.plan.lock().unwrap() = Some(plan);
        let error = (0..1000).map(|_| draw_a_frame()).find(|&error| error != gl::NO_ERROR);
        assert_eq!(error, Some(gl::OUT_OF_MEMORY), "{plan:?}");
        let warnings = std::mem::take(&mut *SABOTEUR.warnings.lock().unwrap());
        assert!(warnings.iter().any(|line| line.contains("internal error")), "{plan:?} logged {warnings:?}");
        assert_eq!(draw_a_frame(), gl::NO_ERROR, "after {plan:?}");
        assert_drawing_works();
    }
}
