//! `eglChooseConfig`: section 3.4.1 of the specification.

use std::collections::BTreeMap;

use crate::config::Config;
use crate::error::ensure;
use crate::token::*;
use crate::{Attribute, DONT_CARE, Error, Result};

#[derive(Clone, Copy, PartialEq)]
enum Rule {
    AtLeast,
    Exact,
    /// Exact, and one of these.
    Among(&'static [u32]),
    Mask,
    Ignored,
}

fn rule(attribute: u32) -> Result<Rule> {
    Ok(match attribute {
        BUFFER_SIZE | RED_SIZE | GREEN_SIZE | BLUE_SIZE | LUMINANCE_SIZE | ALPHA_SIZE | ALPHA_MASK_SIZE => {
            Rule::AtLeast
        }
        DEPTH_SIZE | STENCIL_SIZE | SAMPLE_BUFFERS | SAMPLES => Rule::AtLeast,
        CONFIG_ID | LEVEL | MIN_SWAP_INTERVAL | MAX_SWAP_INTERVAL | NATIVE_VISUAL_TYPE => Rule::Exact,
        BIND_TO_TEXTURE_RGB | BIND_TO_TEXTURE_RGBA | NATIVE_RENDERABLE => Rule::Among(&[FALSE, TRUE]),
        COLOR_BUFFER_TYPE => Rule::Among(&[RGB_BUFFER, LUMINANCE_BUFFER]),
        CONFIG_CAVEAT => Rule::Among(&[NONE, SLOW_CONFIG, NON_CONFORMANT_CONFIG]),
        TRANSPARENT_TYPE => Rule::Among(&[NONE, TRANSPARENT_RGB]),
        CONFORMANT | RENDERABLE_TYPE | SURFACE_TYPE => Rule::Mask,
        MAX_PBUFFER_WIDTH | MAX_PBUFFER_HEIGHT | MAX_PBUFFER_PIXELS | NATIVE_VISUAL_ID => Rule::Ignored,
        // These count only with a transparent type, which no config has.
        TRANSPARENT_RED_VALUE | TRANSPARENT_GREEN_VALUE | TRANSPARENT_BLUE_VALUE => Rule::Ignored,
        // Any config can draw in any colour pixmap, so the display only checks that it is one.
        MATCH_NATIVE_PIXMAP => Rule::Ignored,
        _ => return Err(Error::BadAttribute),
    })
}

/// The matching configs, best first.
///
/// The specification's default for `EGL_RENDERABLE_TYPE` is OpenGL ES 1. Desktop programs leave it so, or spell it out
/// as XScreenSaver does, and rely on every config serving both. So that bit asks for nothing, and a program that
/// means it is refused when it binds the API or makes a context.
pub(crate) fn choose(configs: &[Config], attributes: impl Iterator<Item = Attribute>) -> Result<Vec<Config>> {
    let mut wanted = BTreeMap::from([(SURFACE_TYPE, (Rule::Mask, WINDOW_BIT as i32))]);
    for (name, value) in attributes {
        let rule = rule(name)?;
        let valid = match rule {
            _ if value == DONT_CARE => name != LEVEL && name != MATCH_NATIVE_PIXMAP,
            Rule::AtLeast => value >= 0,
            Rule::Among(values) => values.contains(&(value as u32)),
            _ => true,
        };
        ensure(valid, Error::BadAttribute)?;
        wanted.insert(name, (rule, value));
    }
    wanted.retain(|_, &mut (rule, value)| value != DONT_CARE && rule != Rule::Ignored);
    if wanted.contains_key(&CONFIG_ID) {
        wanted.retain(|&name, _| name == CONFIG_ID);
    }
    if let Some((_, apis)) = wanted.get_mut(&RENDERABLE_TYPE) {
        *apis &= !OPENGL_ES_BIT as i32;
        if *apis & !OPENGL_BIT as i32 != 0 {
            crate::current::refuse_other_api();
        }
    }

    let satisfies = |config: &Config, name: u32, (rule, value): (Rule, i32)| {
        config.get(name).is_some_and(|actual| match rule {
            Rule::AtLeast => actual >= value,
            Rule::Mask => actual & value == value,
            _ => actual == value || (name == NATIVE_VISUAL_TYPE && config.visual.is_none()),
        })
    };
    let mut matches = configs.to_vec();
    matches.retain(|config| wanted.iter().all(|(&name, &wish)| satisfies(config, name, wish)));
    // The criteria before these cannot tell apart two of our configs that both match.
    let order = [BUFFER_SIZE, SAMPLE_BUFFERS, SAMPLES, DEPTH_SIZE, STENCIL_SIZE, CONFIG_ID];
    matches.sort_by_key(|config| order.map(|name| config.get(name)));
    Ok(matches)
}
