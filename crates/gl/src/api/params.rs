//! The values that follow a `pname`, whichever variant of the command gave them.

use super::arguments::array;
use super::number::Number;
use crate::prelude::*;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Params {
    pname: GLenum,
    values: [f64; 4],
    is_integer: bool,
    is_vector: bool,
}

/// How many values the vector form of a command reads.
fn value_count(pname: GLenum) -> usize {
    match pname {
        gl::AMBIENT
        | gl::DIFFUSE
        | gl::SPECULAR
        | gl::EMISSION
        | gl::AMBIENT_AND_DIFFUSE
        | gl::POSITION
        | gl::LIGHT_MODEL_AMBIENT
        | gl::FOG_COLOR
        | gl::OBJECT_PLANE
        | gl::EYE_PLANE
        | gl::TEXTURE_ENV_COLOR
        | gl::TEXTURE_BORDER_COLOR
        | gl::POST_TEXTURE_FILTER_SCALE_SGIX
        | gl::POST_TEXTURE_FILTER_BIAS_SGIX
        | gl::COLOR_TABLE_SCALE
        | gl::COLOR_TABLE_BIAS
        | gl::CONVOLUTION_FILTER_SCALE
        | gl::CONVOLUTION_FILTER_BIAS
        | gl::CONVOLUTION_BORDER_COLOR => 4,
        gl::SPOT_DIRECTION | gl::COLOR_INDEXES | gl::POINT_DISTANCE_ATTENUATION => 3,
        _ => 1,
    }
}

impl Params {
    pub(crate) fn scalar<T: Number>(pname: GLenum, value: T) -> Self {
        Self { pname, values: [value.into(), 0.0, 0.0, 0.0], is_integer: T::IS_INTEGER, is_vector: false }
    }

    /// # Safety
    /// Unless it is null, `start` must point to as many values as `pname` has.
    #[inline]
    pub(crate) unsafe fn read<T: Number>(pname: GLenum, start: *const T) -> Result<Self> {
        // SAFETY: the caller vouches for the count.
        let values = unsafe {
            match value_count(pname) {
                4 => array::<T, 4>(start)?.map(Into::into),
                3 => array::<T, 3>(start).map(|[x, y, z]| [x.into(), y.into(), z.into(), 0.0])?,
                _ => [array::<T, 1>(start)?[0].into(), 0.0, 0.0, 0.0],
            }
        };
        Ok(Self { pname, values, is_integer: T::IS_INTEGER, is_vector: true })
    }

    pub(crate) fn float(&self) -> f32 {
        self.values[0] as f32
    }

    /// A float is rounded to the nearest integer.
    pub(crate) fn int(&self) -> i32 {
        (if self.is_integer { self.values[0] } else { self.values[0].round() }) as i32
    }

    pub(crate) fn boolean(&self) -> bool {
        self.values[0] != 0.0
    }

    pub(crate) fn token(&self) -> GLenum {
        self.int() as GLenum
    }

    /// The scalar form of a command does not accept a `pname` that has several values.
    #[inline]
    pub(crate) fn floats<const N: usize>(&self) -> Result<[f32; N]> {
        ensure!(self.is_vector || N == 1, NeedsVector(self.pname));
        Ok(std::array::from_fn(|index| self.values[index] as f32))
    }

    /// Integers are normalised.
    #[inline]
    pub(crate) fn color(&self) -> Result<[f32; 4]> {
        let floats = self.floats()?;
        Ok(if self.is_integer { self.values.map(|value| (value as i32).normalized()) } else { floats })
    }
}
