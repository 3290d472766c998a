//! The command line.

use std::ffi::OsString;

use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, Parser, value_parser};

use crate::screenshot::Destination;

const EXAMPLES: &str = "\
Examples:
  afterglow glxgears
  afterglow --headless --frames 60 --screenshot gears.png glxgears
  afterglow --stats --threads 4 ./viewer model.iv
  afterglow info

The exit status is the program's own. Otherwise it is 2 for a bad option, 125 if the
launcher failed, 126 if the program cannot be run and 127 if it was not found.";

/// Runs a program on Afterglow, which renders OpenGL 1.5 on the CPU.
#[derive(Parser)]
#[command(name = "afterglow", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(override_usage = "afterglow [OPTIONS] PROGRAM [ARGS]...\n       afterglow [OPTIONS] info")]
pub struct Options {
    /// Run on a private Xvfb, and stop it afterwards
    #[arg(long)]
    pub headless: bool,

    /// The size of that server's screen
    #[arg(long, value_name = "WxH", requires = "headless", default_value = "1920x1080", value_parser = parse_size)]
    pub screen: [u16; 2],

    /// Save the last frame, as .png or, with its whole range, as .exr
    #[arg(long, value_name = "FILE", value_parser = PathBufValueParser::new().try_map(Destination::new))]
    pub screenshot: Option<Destination>,

    /// End the program after N frames [default with --screenshot: 1]
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    pub frames: Option<u64>,

    /// On exit, report the frame rate and where the time went
    #[arg(long)]
    pub stats: bool,

    /// The program and its arguments, or `info` to describe the library
    #[arg(value_name = "PROGRAM", required = true, trailing_var_arg = true)]
    pub command: Vec<OsString>,

    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args)]
#[command(next_help_heading = "Settings")]
pub struct Settings {
    /// Threads that draw [default: the cores that the program may use]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    threads: Option<u16>,

    /// The highest instruction set to use
    #[arg(long, value_name = "LEVEL", value_parser = ["sse2", "sse4.2", "avx2", "avx512"])]
    simd: Option<String>,

    /// Log each GL error with its call and cause
    #[arg(long, value_name = "LEVEL", num_args = 0..=1, require_equals = true, default_missing_value = "info")]
    #[arg(value_parser = ["error", "warn", "info", "debug", "trace"])]
    log: Option<String>,

    /// Hide extensions from the program
    #[arg(long, value_name = "-NAME,...", allow_hyphen_values = true)]
    extensions: Option<String>,

    /// How a stereo window is displayed
    #[arg(long, value_name = "MODE", value_parser = ["left", "right", "anaglyph", "side-by-side"])]
    stereo: Option<String>,

    /// Offer no overlay or colour-index visuals
    #[arg(long)]
    no_overlays: bool,

    /// Answer the look-up of an unknown function with one that raises an error, not with null
    #[arg(long)]
    stubs: bool,
}

impl Settings {
    /// The environment variables that the given flags stand for.
    pub fn variables(&self) -> Vec<(&'static str, OsString)> {
        let values = [
            ("AFTERGLOW_THREADS", self.threads.map(|threads| threads.to_string())),
            ("AFTERGLOW_SIMD", self.simd.clone()),
            ("AFTERGLOW_LOG", self.log.clone()),
            ("AFTERGLOW_EXTENSIONS", self.extensions.clone()),
            ("AFTERGLOW_STEREO", self.stereo.clone()),
            ("AFTERGLOW_OVERLAYS", self.no_overlays.then(|| "0".into())),
            ("AFTERGLOW_STUBS", self.stubs.then(|| "1".into())),
        ];
        values.into_iter().filter_map(|(name, value)| Some((name, value?.into()))).collect()
    }
}

fn parse_size(text: &str) -> Result<[u16; 2], &'static str> {
    let side = |side: &str| side.parse().ok().filter(|side| (1..=i16::MAX as u16).contains(side));
    text.split_once('x')
        .and_then(|(width, height)| Some([side(width)?, side(height)?]))
        .ok_or("expected a size such as 1280x720")
}
