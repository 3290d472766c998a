//! Sample coverage (section 4.1.3), and the sample patterns of `SGIS_multisample`.

use afterglow_pixel::ColorRange;
use afterglow_render::{SampleCoverage, SamplePattern};

use crate::prelude::*;

tokens! {
    SamplePattern {
        _1PASS_SGIS => Single,
        _2PASS_0_SGIS => FirstOfTwo,
        _2PASS_1_SGIS => SecondOfTwo,
        _4PASS_0_SGIS => FirstOfFour,
        _4PASS_1_SGIS => SecondOfFour,
        _4PASS_2_SGIS => ThirdOfFour,
        _4PASS_3_SGIS => FourthOfFour,
    }
}

/// The attribute group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Multisample {
    pub coverage: SampleCoverage,
    pub pattern: SamplePattern,
}

impl Default for Multisample {
    fn default() -> Self {
        Self { coverage: SampleCoverage { value: 1.0, invert: false }, pattern: SamplePattern::Single }
    }
}

pub(crate) fn sample_coverage(ctx: &mut Context, value: f32, invert: bool) -> Result {
    change!(ctx.multisample.coverage = SampleCoverage { value: ColorRange::UNIT.clamp(value), invert }, FRAGMENT);
    Ok(())
}

pub(crate) fn sample_pattern(ctx: &mut Context, pattern: GLenum) -> Result {
    change!(ctx.multisample.pattern = SamplePattern::parse(pattern)?, RASTER);
    Ok(())
}
