//! What a program asks of a new context.

use afterglow_report::Event;

use crate::token::*;

#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub format: i32,
    pub depth_bits: i32,
    pub stencil_bits: i32,
    pub accum_bits: i32,
    pub extended_range: bool,
}

impl Request {
    pub fn new(format: i32, depth_bits: i32, stencil_bits: i32, accum_bits: i32) -> Self {
        Self { format, depth_bits, stencil_bits, accum_bits, extended_range: false }
    }

    /// `None` for an unknown attribute, or a version or profile that we lack.
    pub fn parse(attributes: impl Iterator<Item = [i32; 2]>) -> Option<Self> {
        let mut request = Self::new(OSMESA_RGBA, 0, 0, 0);
        let (mut version, mut core) = ([1, 0], false);
        for attribute in attributes {
            match attribute {
                [OSMESA_FORMAT, format] => request.format = format,
                [OSMESA_DEPTH_BITS, bits] => request.depth_bits = bits,
                [OSMESA_STENCIL_BITS, bits] => request.stencil_bits = bits,
                [OSMESA_ACCUM_BITS, bits] => request.accum_bits = bits,
                [OSMESA_EXTENDED_RANGE, wanted] => request.extended_range = wanted != 0,
                [OSMESA_PROFILE, profile @ (OSMESA_CORE_PROFILE | OSMESA_COMPAT_PROFILE)] => {
                    core = profile == OSMESA_CORE_PROFILE;
                }
                [OSMESA_CONTEXT_MAJOR_VERSION, major @ (1..)] => version[0] = major,
                [OSMESA_CONTEXT_MINOR_VERSION, minor @ (0..)] => version[1] = minor,
                [name, value] => {
                    log::warn!("OSMesaCreateContextAttribs: bad attribute {name:#x} = {value}");
                    return None;
                }
            }
        }
        if core {
            afterglow_report::send(Event::MissingVersion("a core profile"));
            return None;
        }
        afterglow_gl::grant_version(version).then_some(request)
    }
}
