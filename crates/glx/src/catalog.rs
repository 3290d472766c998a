//! The configs on offer, before they have visuals.

use afterglow_gl::MAX_SIZE;
use afterglow_x11::{PixelKind, Plane, Tier, VisualKind};
use glx_proto::token::{PBUFFER_BIT, PIXMAP_BIT, WINDOW_BIT};
use glx_proto::{Color, Config, Transparency};

/// The bits of each component and the range of each extended-range format.
const EXTENDED: [(u8, [f64; 2]); 4] =
    [(16, [-1.0, 1.0]), (16, [-1.5, 4.0]), (16, [-16.0, 16.0]), (32, [-65504.0, 65504.0])];

const AUX_BUFFERS: u8 = 4;
const RGBA8: Color = Color::Rgba { bits: [8; 4], range: None };

/// Each of `configs` as it is, and then each after `change`.
fn and_with(mut configs: Vec<Config>, change: impl Fn(&mut Config)) -> Vec<Config> {
    let len = configs.len();
    configs.extend_from_within(..);
    configs[len..].iter_mut().for_each(change);
    configs
}

fn single_buffering(config: &mut Config) {
    config.double_buffered = false;
}

fn multisampling(config: &mut Config) {
    config.samples = 4;
}

fn no_alpha(config: &mut Config) {
    config.color = Color::Rgba { bits: [8, 8, 8, 0], range: None };
    config.accum_bits[3] = 0;
}

fn no_accumulation(config: &mut Config) {
    (config.accum_bits, config.aux_buffers) = ([0; 4], 0);
}

/// Double buffered, with depth, stencil and accumulation. A buffer costs nothing until it is used.
fn rich(color: Color) -> Config {
    let bare = Config::new(color);
    Config {
        drawable_types: WINDOW_BIT | PIXMAP_BIT | PBUFFER_BIT,
        double_buffered: true,
        depth_bits: 24,
        stencil_bits: 8,
        accum_bits: bare.color_bits().map(|bits| if bits == 0 { 0 } else { bits.max(16) }),
        max_pbuffer_side: MAX_SIZE as u16,
        ..bare
    }
}

/// For visuals of one class and depth, starting with the config that suits most programs. The screen's main kind of
/// visual gets every combination of buffers.
pub(crate) fn ordinary(depth: u8, is_main: bool) -> Vec<Config> {
    let mut configs = vec![rich(RGBA8)];
    if is_main {
        configs.push(Config { stencil_bits: 0, ..configs[0] });
        configs.push(Config { depth_bits: 0, ..configs[1] });
        configs = and_with(configs, no_accumulation);
    }
    // A colour buffer may not be shallower than its visual.
    if depth <= 24 {
        configs = and_with(configs, no_alpha);
    }
    if is_main {
        let with_aux = Config { aux_buffers: AUX_BUFFERS, ..configs[0] };
        configs.extend([with_aux, Config { stereo: true, ..with_aux }]);
    }
    and_with(and_with(configs, single_buffering), multisampling)
}

fn extended_colors() -> impl Iterator<Item = Color> {
    EXTENDED.into_iter().map(|(bits, range)| Color::Rgba { bits: [bits; 4], range: Some(range) })
}

pub(crate) fn extended_range() -> Vec<Config> {
    let configs = extended_colors().map(|color| Config { aux_buffers: AUX_BUFFERS, ..rich(color) }).collect();
    and_with(and_with(and_with(configs, no_accumulation), single_buffering), multisampling)
}

pub(crate) fn tier_of(config: &Config) -> Tier {
    match config {
        _ if config.samples > 0 || config.extended_range().is_some() => Tier::OnRequest,
        _ if config.is_rgba() => Tier::Colors,
        _ => Tier::Indices,
    }
}

/// The configs that need a visual which servers do not have: colour index, and then overlays.
pub(crate) fn with_added_visuals() -> Vec<(Config, VisualKind)> {
    const INDEX8: Color = Color::Index { bits: 8 };
    let mut entries = Vec::new();
    let mut add = |config: Config, pixels, is_direct_color| {
        let kind =
            VisualKind { plane: Plane { level: config.level as u8, pixels }, is_direct_color, tier: tier_of(&config) };
        entries.extend(and_with(vec![config], single_buffering).into_iter().map(|config| (config, kind)));
    };
    add(rich(INDEX8), PixelKind::Index, false);
    add(Config { samples: 4, ..rich(INDEX8) }, PixelKind::Index, false);
    for level in [1, 2] {
        let overlay = |color, transparency| Config { level, transparency, drawable_types: WINDOW_BIT, ..rich(color) };
        let (mut keyed, blended) = (overlay(RGBA8, Transparency::Rgb([0; 3])), overlay(RGBA8, Transparency::Blended));
        no_alpha(&mut keyed);
        add(overlay(INDEX8, Transparency::Index(0)), PixelKind::Index, false);
        add(keyed, PixelKind::Keyed, false);
        add(blended, PixelKind::Blended, false);
        add(Config { samples: 4, ..blended }, PixelKind::Blended, false);
        extended_colors().for_each(|color| add(overlay(color, Transparency::Blended), PixelKind::Blended, false));
        add(blended, PixelKind::Blended, true);
    }
    entries
}
