//! The configs of a screen, and which visual stands for which.
//!
//! A config gets a visual of its own while the server has any left, and for choice the one that the server's GLX
//! describes in the same way, so that other processes agree with us about it. The rest get private copies of a visual.

use afterglow_x11::{Visual, XVisualInfo};
use glx_proto::{Config, VisualClass, token};

use crate::{FbConfig, catalog};

pub struct Screen {
    configs: Vec<FbConfig>,
    /// Each visual's id, and its config's place in `configs`.
    visuals: Vec<(u32, usize)>,
    /// Config ids are unique across the screens of a display.
    first_id: u32,
}

/// What a program can tell apart, once depths are rounded to those that we have.
fn outline(config: &Config) -> [bool; 7] {
    let has = [config.color_bits()[3], config.depth_bits, config.stencil_bits, config.accum_bits[0], config.samples];
    let [alpha, depth, stencil, accum, samples] = has.map(|bits| bits > 0);
    [alpha, depth, stencil, accum, samples, config.double_buffered, config.stereo]
}

impl Screen {
    /// `described` is what the server's GLX says of its visuals, if it has the extension.
    pub(crate) fn new(display: &afterglow_x11::Display, number: usize, described: &[Config]) -> Self {
        const CLASSES: [u32; 2] = [VisualClass::TrueColor as u32, VisualClass::DirectColor as u32];
        let mut screen = Self { configs: Vec::new(), visuals: Vec::new(), first_id: 1 + 0x400 * number as u32 };
        let mut visuals = display.visuals(number);
        let default_depth = visuals.first().map(|visual| visual.depth);
        visuals.retain(|visual| CLASSES.contains(&visual.class()));
        visuals.sort_by_key(|visual| (Some(visual.depth) != default_depth, visual.depth, visual.class()));
        let families = visuals.chunk_by(|a, b| (a.depth, a.class()) == (b.depth, b.class()));
        for (index, family) in families.enumerate() {
            screen.add_family(display, family, catalog::ordinary(family[0].depth, index == 0), described);
        }
        if let Some(main) = visuals.first() {
            catalog::extended_range().into_iter().for_each(|config| _ = screen.add(config, display.private_copy(main)));
        }
        for ((mut config, _), visual) in catalog::with_added_visuals().into_iter().zip(display.added_visuals(number)) {
            if let Some(visual) = visual {
                // A pixmap takes indices as they are only if it takes colours so.
                if visual.depth != 24 {
                    config.drawable_types &= !token::PIXMAP_BIT;
                }
                let place = screen.add(config, visual);
                screen.visuals.push((visual.id(), place));
            }
        }
        screen
    }

    fn add(&mut self, config: Config, visual: Visual) -> usize {
        self.configs.push(FbConfig::new(config, self.first_id + self.configs.len() as u32, visual));
        self.configs.len() - 1
    }

    /// The visuals have one class and depth. The first of them gets the first config.
    fn add_family(
        &mut self,
        display: &afterglow_x11::Display,
        family: &[Visual],
        configs: Vec<Config>,
        described: &[Config],
    ) {
        let description = |visual: &Visual| {
            described.iter().find(|config| config.visual.is_some_and(|(id, _)| id == visual.id())).map(outline)
        };
        let mut spare: Vec<_> = family[1..].iter().map(|visual| (*visual, description(visual))).collect();
        let mut owned = vec![Some(family[0])];
        for config in &configs[1..] {
            let alike = spare.iter().position(|(_, description)| *description == Some(outline(config)));
            owned.push(alike.map(|index| spare.remove(index).0));
        }
        let first = self.configs.len();
        for (config, visual) in configs.iter().zip(owned) {
            let visual = visual.or_else(|| spare.pop().map(|(visual, _)| visual));
            let place = self.add(*config, visual.unwrap_or_else(|| display.private_copy(&family[0])));
            self.visuals.extend(visual.map(|visual| (visual.id(), place)));
        }
        for (visual, description) in spare {
            let distance = |config: &Config| {
                description.map(|them| std::iter::zip(them, outline(config)).filter(|(a, b)| a != b).count())
            };
            let nearest = (0..configs.len()).min_by_key(|&index| distance(&configs[index]));
            self.visuals.push((visual.id(), first + nearest.unwrap_or(0)));
        }
    }

    pub(crate) fn configs(&self) -> &[FbConfig] {
        &self.configs
    }

    pub(crate) fn config_at(&self, handle: usize) -> Option<&FbConfig> {
        let index = handle.checked_sub(self.configs.as_ptr().addr())? / size_of::<FbConfig>();
        self.configs.get(index).filter(|config| config.handle() == handle)
    }

    pub(crate) fn config_of_visual_id(&self, id: u32) -> Option<&FbConfig> {
        self.visuals.iter().find(|(known, _)| *known == id).map(|&(_, place)| &self.configs[place])
    }

    pub fn config_of_visual(&self, info: &XVisualInfo) -> Option<&FbConfig> {
        let exact = self.configs.iter().find(|config| config.visual.is_source_of(info));
        exact.or_else(|| self.config_of_visual_id(u32::try_from(info.visualid).ok()?))
    }
}
