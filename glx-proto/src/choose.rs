//! Matching and sorting configs: GLX 1.4, sections 3.3.3 and 3.4.1, with the extensions' additions.

use std::collections::BTreeMap;

use crate::token::*;
use crate::{Config, VisualClass, pairs};

#[derive(Clone, Copy, PartialEq)]
enum Rule {
    Exact,
    AtLeast,
    AtMost,
    Mask,
    Ignored,
}

fn rule(name: i32) -> Option<Rule> {
    Some(match name {
        FBCONFIG_ID | LEVEL | DOUBLEBUFFER | STEREO | X_RENDERABLE | X_VISUAL_TYPE | CONFIG_CAVEAT => Rule::Exact,
        TRANSPARENT_TYPE..=TRANSPARENT_ALPHA_VALUE => Rule::Exact,
        SWAP_METHOD_OML | FRAMEBUFFER_SRGB_CAPABLE_ARB | EXTENDED_RANGE_SGIS => Rule::Exact,
        BUFFER_SIZE | AUX_BUFFERS..=ACCUM_ALPHA_SIZE | SAMPLE_BUFFERS | SAMPLES => Rule::AtLeast,
        MAX_RED_SGIS | MAX_GREEN_SGIS | MAX_BLUE_SGIS | MAX_ALPHA_SGIS => Rule::AtLeast,
        MIN_RED_SGIS | MIN_GREEN_SGIS | MIN_BLUE_SGIS | MIN_ALPHA_SGIS => Rule::AtMost,
        RENDER_TYPE | DRAWABLE_TYPE => Rule::Mask,
        VISUAL_ID | MAX_PBUFFER_WIDTH..=OPTIMAL_PBUFFER_HEIGHT_SGIX => Rule::Ignored,
        _ => return None,
    })
}

fn is_range_bound(name: i32) -> bool {
    (MIN_RED_SGIS..=MAX_ALPHA_SGIS).contains(&name)
}

/// What a program asks of a config. The constructors give `None` for a list with an undefined attribute.
#[derive(Clone, Debug, PartialEq)]
pub struct Criteria {
    /// An attribute that is absent is not checked.
    wanted: BTreeMap<i32, f64>,
    /// Before GLX 1.3, no depth buffer is preferred unless one is asked for.
    is_thrifty: bool,
}

impl Criteria {
    fn with_defaults(defaults: &[(i32, i32)]) -> Self {
        let common = [(LEVEL, 0), (STEREO, 0), (DRAWABLE_TYPE, WINDOW_BIT), (EXTENDED_RANGE_SGIS, 0)];
        Self {
            wanted: common.iter().chain(defaults).map(|&(name, value)| (name, value.into())).collect(),
            is_thrifty: true,
        }
    }

    /// Reads the list of glXChooseFBConfig, as far as its terminator.
    pub fn for_fbconfig(list: impl Iterator<Item = i32>) -> Option<Self> {
        Some(Self { is_thrifty: false, ..Self::for_sgix_fbconfig(list, std::iter::empty())? })
    }

    /// Reads the lists of glXChooseFBConfigWithFltSGIX.
    pub fn for_sgix_fbconfig(integers: impl Iterator<Item = i32>, floats: impl Iterator<Item = f64>) -> Option<Self> {
        let mut criteria = Self::with_defaults(&[(RENDER_TYPE, RGBA_BIT), (TRANSPARENT_TYPE, NONE)]);
        for (name, value) in pairs(integers) {
            match name {
                // Not fbconfig attributes, but lists converted from glXChooseVisual often still have them.
                RGBA | USE_GL => {}
                _ => criteria.set(name, value)?,
            }
        }
        for (name, value) in pairs(floats) {
            if name.fract() != 0.0 || !is_range_bound(name as i32) {
                return None;
            }
            criteria.wanted.insert(name as i32, value);
        }
        Some(criteria.without_ignored())
    }

    /// Reads the list of glXChooseVisual, in which a boolean has no value.
    pub fn for_visual(mut list: impl Iterator<Item = i32>) -> Option<Self> {
        let mut criteria = Self::with_defaults(&[(RENDER_TYPE, COLOR_INDEX_BIT), (DOUBLEBUFFER, 0)]);
        while let Some(name) = list.next().filter(|&name| name != 0) {
            match name {
                USE_GL => {}
                RGBA => criteria.set(RENDER_TYPE, RGBA_BIT)?,
                DOUBLEBUFFER | STEREO => criteria.set(name, 1)?,
                FBCONFIG_ID => _ = list.next()?,
                _ => criteria.set(name, list.next()?)?,
            }
        }
        // The size of the buffer counts only in colour-index mode, and the sizes of the components only in RGBA.
        let rgba = criteria.get(RENDER_TYPE) == Some(RGBA_BIT);
        let has_transparency = criteria.get(TRANSPARENT_TYPE).is_some();
        criteria.wanted.retain(|&name, _| match name {
            TRANSPARENT_INDEX_VALUE..=TRANSPARENT_ALPHA_VALUE => has_transparency,
            BUFFER_SIZE => !rgba,
            RED_SIZE..=ALPHA_SIZE | ACCUM_RED_SIZE..=ACCUM_ALPHA_SIZE => rgba,
            _ => true,
        });
        Some(criteria.without_ignored())
    }

    fn set(&mut self, name: i32, value: i32) -> Option<()> {
        let rule = rule(name)?;
        // As a level or a bound, -1 is a number like any other.
        let is_number = name == LEVEL || rule == Rule::AtMost;
        let value = match name {
            // Nobody gets an extended range without asking for one.
            EXTENDED_RANGE_SGIS => (value != 0 && value != DONT_CARE).into(),
            DOUBLEBUFFER | STEREO | X_RENDERABLE if value != DONT_CARE => (value != 0).into(),
            _ => value,
        };
        if rule == Rule::Ignored || value == DONT_CARE && !is_number {
            self.wanted.remove(&name);
        } else {
            self.wanted.insert(name, value.into());
        }
        Some(())
    }

    fn get(&self, name: i32) -> Option<i32> {
        self.wanted.get(&name).map(|&value| value as i32)
    }

    fn without_ignored(mut self) -> Self {
        let by_id = self.get(FBCONFIG_ID).is_some();
        let windowless = self.get(DRAWABLE_TYPE).is_some_and(|types| types & WINDOW_BIT == 0);
        let opaque = self.get(TRANSPARENT_TYPE) == Some(NONE);
        let extended = self.get(EXTENDED_RANGE_SGIS) == Some(1);
        self.wanted.retain(|&name, _| match name {
            _ if by_id => name == FBCONFIG_ID,
            X_VISUAL_TYPE => !windowless,
            TRANSPARENT_INDEX_VALUE..=TRANSPARENT_ALPHA_VALUE => !opaque,
            _ => extended || !is_range_bound(name),
        });
        self
    }

    pub fn matches(&self, config: &Config) -> bool {
        let blended_unasked = config.attribute(TRANSPARENT_TYPE) == Some(BLENDED_RGBA_SGIS)
            && self.get(FBCONFIG_ID).is_none()
            && self.get(TRANSPARENT_TYPE).is_none();
        !blended_unasked
            && self.wanted.iter().all(|(&name, &wanted)| {
                config.exact_attribute(name).is_some_and(|actual| match rule(name) {
                    Some(Rule::AtLeast) => actual >= wanted,
                    Some(Rule::AtMost) => actual <= wanted,
                    Some(Rule::Mask) => wanted as i32 & !(actual as i32) == 0,
                    _ => actual == wanted,
                })
            })
    }

    /// The matching configs, best first. Equals keep their order.
    pub fn choose<'a, T: AsRef<Config>>(&self, configs: impl IntoIterator<Item = &'a T>) -> Vec<&'a T> {
        let mut chosen: Vec<_> = configs.into_iter().filter(|config| self.matches(config.as_ref())).collect();
        chosen.sort_by_cached_key(|config| self.rank(config.as_ref()));
        chosen
    }

    /// The rules of precedence in order. Less is better.
    fn rank(&self, config: &Config) -> [i64; 12] {
        let value = |name| i64::from(config.attribute(name).unwrap_or(0));
        let is_asked = |name: &i32| self.get(*name).is_some_and(|bits| bits > 0);
        let asked_bits = |red: i32| (red..red + 4).filter(is_asked).map(value).sum::<i64>();
        let span = config.extended_range().map_or(0.0, |[min, max]| max - min);
        [
            value(CONFIG_CAVEAT),
            -asked_bits(RED_SIZE),
            value(BUFFER_SIZE),
            value(DOUBLEBUFFER),
            value(AUX_BUFFERS),
            value(SAMPLE_BUFFERS),
            value(SAMPLES),
            // Numbers that are not negative sort as their bits do.
            span.to_bits() as i64,
            if self.is_thrifty && !is_asked(&DEPTH_SIZE) { value(DEPTH_SIZE) } else { -value(DEPTH_SIZE) },
            value(STENCIL_SIZE),
            -asked_bits(ACCUM_RED_SIZE),
            config.visual.map_or(i32::MAX, |(_, class)| VisualClass::token(class)).into(),
        ]
    }
}

impl AsRef<Config> for Config {
    fn as_ref(&self) -> &Config {
        self
    }
}
