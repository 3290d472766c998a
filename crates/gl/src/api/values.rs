//! The answer to a query, and its conversion to the type that was asked for (section 6.1.2).

use smallvec::SmallVec;

use super::arguments::NULL_POINTER;
use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// Unsigned values keep their bits in an integer query, so a full mask reads as -1.
    Integer,
    Float,
    /// Colours, normals and depths, for which 1 reads as the largest integer.
    Normalized,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Values {
    kind: Kind,
    values: SmallVec<[f64; 16]>,
}

impl Values {
    fn new<T: Into<f64>>(kind: Kind, values: impl IntoIterator<Item = T>) -> Self {
        Self { kind, values: values.into_iter().map(Into::into).collect() }
    }

    pub(crate) fn ints(values: impl IntoIterator<Item = i32>) -> Self {
        Self::new(Kind::Integer, values)
    }

    /// Enums, names and masks.
    pub(crate) fn tokens(values: impl IntoIterator<Item = u32>) -> Self {
        Self::new(Kind::Integer, values)
    }

    pub(crate) fn booleans(values: impl IntoIterator<Item = bool>) -> Self {
        Self::new(Kind::Integer, values)
    }

    pub(crate) fn floats(values: impl IntoIterator<Item = f32>) -> Self {
        Self::new(Kind::Float, values)
    }

    pub(crate) fn doubles(values: impl IntoIterator<Item = f64>) -> Self {
        Self::new(Kind::Float, values)
    }

    pub(crate) fn normalized<T: Into<f64>>(values: impl IntoIterator<Item = T>) -> Self {
        Self::new(Kind::Normalized, values)
    }

    pub(crate) fn int(value: i32) -> Self {
        Self::ints([value])
    }

    pub(crate) fn token(value: u32) -> Self {
        Self::tokens([value])
    }

    pub(crate) fn boolean(value: bool) -> Self {
        Self::booleans([value])
    }

    pub(crate) fn float(value: f32) -> Self {
        Self::floats([value])
    }

    /// # Safety
    /// Unless it is null, `start` must have room for all the values.
    pub(super) unsafe fn write<T: Answer>(&self, start: *mut T) -> Result {
        if start.is_null() {
            return Err(NULL_POINTER);
        }
        for (index, &value) in self.values.iter().enumerate() {
            // SAFETY: the caller vouches for the room.
            unsafe { start.add(index).write_unaligned(T::convert(value, self)) };
        }
        Ok(())
    }
}

/// A type that a query may ask for.
pub(super) trait Answer {
    fn convert(value: f64, of: &Values) -> Self;
}

/// `GLboolean`.
impl Answer for u8 {
    fn convert(value: f64, _: &Values) -> Self {
        (value != 0.0).into()
    }
}

impl Answer for i32 {
    fn convert(value: f64, of: &Values) -> Self {
        match of.kind {
            Kind::Integer => value as i64 as Self,
            Kind::Float => value.round() as Self,
            // The inverse of table 2.9, with halves rounded up so that zero stays zero.
            Kind::Normalized => (value * f64::from(u32::MAX) / 2.0).floor() as Self,
        }
    }
}

impl Answer for u32 {
    fn convert(value: f64, _: &Values) -> Self {
        value.round() as Self
    }
}

impl Answer for f32 {
    fn convert(value: f64, _: &Values) -> Self {
        value as Self
    }
}

impl Answer for f64 {
    fn convert(value: f64, _: &Values) -> Self {
        value
    }
}
