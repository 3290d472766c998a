//! The property lists in the replies to GetVisualConfigs and GetFBConfigs.
//!
//! The wire form has no colour range: GLX_SGIS_color_range defines no protocol.

use crate::token::*;
use crate::{Color, Config, Transparency, VisualClass};

/// A visual's first properties come in this order, without their names. The class is that of the core protocol.
const POSITIONAL: [i32; 18] = [
    VISUAL_ID,
    X_VISUAL_TYPE,
    RGBA,
    RED_SIZE,
    GREEN_SIZE,
    BLUE_SIZE,
    ALPHA_SIZE,
    ACCUM_RED_SIZE,
    ACCUM_GREEN_SIZE,
    ACCUM_BLUE_SIZE,
    ACCUM_ALPHA_SIZE,
    DOUBLEBUFFER,
    STEREO,
    BUFFER_SIZE,
    DEPTH_SIZE,
    STENCIL_SIZE,
    AUX_BUFFERS,
    LEVEL,
];

const NAMED: [i32; 13] = [
    CONFIG_CAVEAT,
    TRANSPARENT_TYPE,
    TRANSPARENT_INDEX_VALUE,
    TRANSPARENT_RED_VALUE,
    TRANSPARENT_GREEN_VALUE,
    TRANSPARENT_BLUE_VALUE,
    SAMPLE_BUFFERS,
    SAMPLES,
    FBCONFIG_ID,
    SCREEN,
    RENDER_TYPE,
    DRAWABLE_TYPE,
    MAX_PBUFFER_WIDTH,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// GetVisualConfigs: 18 values, then names and values.
    Visual,
    /// GetFBConfigs: names and values.
    FbConfig,
}

/// A list of configs as it follows the header of a reply.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConfigList {
    pub form: Form,
    pub words_per_config: usize,
    pub words: Vec<u32>,
}

impl ConfigList {
    pub fn encode(form: Form, configs: &[Config]) -> Self {
        let records: Vec<_> = configs.iter().map(|config| encode_one(form, config)).collect();
        Self { form, words_per_config: records.first().map_or(0, Vec::len), words: records.concat() }
    }

    /// Takes the words of a whole reply, header included.
    pub fn from_reply(form: Form, reply: &[u32]) -> Option<Self> {
        let (header, words) = reply.split_at_checked(8)?;
        let words_per_property = if form == Form::Visual { 1 } else { 2 };
        Some(Self {
            form,
            words_per_config: (header[3] as usize).checked_mul(words_per_property)?,
            words: words.to_vec(),
        })
    }

    /// Unknown properties and an incomplete last record are passed over.
    pub fn decode(&self) -> Vec<Config> {
        self.words.chunks_exact(self.words_per_config.max(1)).filter_map(|words| decode_one(self.form, words)).collect()
    }
}

fn encode_one(form: Form, config: &Config) -> Vec<u32> {
    let value = |name| config.attribute(name).unwrap_or(0) as u32;
    let pair = |name: i32| [name as u32, value(name)];
    let mut words = match form {
        Form::FbConfig => POSITIONAL.map(pair).concat(),
        Form::Visual => POSITIONAL
            .map(|name| match name {
                X_VISUAL_TYPE => config.visual.map_or(u32::MAX, |(_, class)| class as u32),
                _ => value(name),
            })
            .to_vec(),
    };
    words.extend(NAMED.into_iter().flat_map(pair));
    words
}

fn decode_one(form: Form, words: &[u32]) -> Option<Config> {
    let (positional, named) = words.split_at_checked(if form == Form::Visual { POSITIONAL.len() } else { 0 })?;
    let find = |name: i32| {
        let by_position = POSITIONAL.iter().zip(positional).find(|(known, _)| **known == name).map(|(_, &value)| value);
        by_position.or_else(|| named.as_chunks::<2>().0.iter().find(|pair| pair[0] == name as u32).map(|pair| pair[1]))
    };
    let word = |name| find(name).unwrap_or(0);
    let byte = |name| word(name) as u8;
    let rgba = word(RGBA) != 0 || word(RENDER_TYPE) as i32 & RGBA_BIT != 0;
    let class = match form {
        Form::Visual => VisualClass::from_core(word(X_VISUAL_TYPE)),
        Form::FbConfig => VisualClass::from_token(word(X_VISUAL_TYPE) as i32),
    };
    Some(Config {
        id: word(FBCONFIG_ID),
        visual: class.map(|class| (word(VISUAL_ID), class)),
        screen: byte(SCREEN),
        drawable_types: find(DRAWABLE_TYPE).map_or(WINDOW_BIT | PIXMAP_BIT, |types| types as i32),
        level: word(LEVEL) as i8,
        color: match rgba {
            true => Color::Rgba { bits: [RED_SIZE, GREEN_SIZE, BLUE_SIZE, ALPHA_SIZE].map(byte), range: None },
            false => Color::Index { bits: byte(BUFFER_SIZE) },
        },
        double_buffered: word(DOUBLEBUFFER) != 0,
        stereo: word(STEREO) != 0,
        aux_buffers: byte(AUX_BUFFERS),
        depth_bits: byte(DEPTH_SIZE),
        stencil_bits: byte(STENCIL_SIZE),
        accum_bits: [ACCUM_RED_SIZE, ACCUM_GREEN_SIZE, ACCUM_BLUE_SIZE, ACCUM_ALPHA_SIZE].map(byte),
        samples: byte(SAMPLES),
        transparency: match word(TRANSPARENT_TYPE) as i32 {
            TRANSPARENT_RGB => {
                Transparency::Rgb([TRANSPARENT_RED_VALUE, TRANSPARENT_GREEN_VALUE, TRANSPARENT_BLUE_VALUE].map(byte))
            }
            TRANSPARENT_INDEX => Transparency::Index(byte(TRANSPARENT_INDEX_VALUE)),
            BLENDED_RGBA_SGIS => Transparency::Blended,
            _ => Transparency::None,
        },
        caveat: find(CONFIG_CAVEAT).map_or(NONE, |caveat| caveat as i32),
        max_pbuffer_side: word(MAX_PBUFFER_WIDTH) as u16,
    })
}
