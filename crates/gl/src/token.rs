//! Parsing enums into types, and back.

use crate::error::{Result, ensure};
use crate::gl::{self, GLenum};

pub(crate) trait Token: Sized {
    /// Fails with `GL_INVALID_ENUM`.
    fn parse(token: GLenum) -> Result<Self>;
    fn token(self) -> GLenum;
}

/// Which of `count` consecutive tokens, from `first`, this one is.
#[inline(always)]
pub(crate) fn token_index(token: GLenum, first: GLenum, count: usize) -> Result<usize> {
    let index = token.wrapping_sub(first) as usize;
    ensure!(index < count, InvalidEnum(token));
    Ok(index)
}

/// The number in a token such as `GL_TEXTURE1`.
#[inline(always)]
pub(crate) fn parse_texture_unit(texture: GLenum) -> Result<usize> {
    token_index(texture, gl::TEXTURE0, afterglow_render::MAX_TEXTURE_UNITS)
}

/// Implements [`Token`] for an enum, and declares it too when given `enum Name`.
///
/// In `A | B => Variant`, both tokens parse and queries return the first.
macro_rules! tokens {
    ($(#[$meta:meta])* $visibility:vis enum $name:ident {
        $($(#[$variant_meta:meta])* $token:ident $(| $alias:ident)* => $variant:ident),+ $(,)?
    }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $(#[$meta])*
        $visibility enum $name {
            $($(#[$variant_meta])* $variant),+
        }
        $crate::token::tokens! { $name { $($token $(| $alias)* => $variant),+ } }
    };
    ($name:ty { $($token:ident $(| $alias:ident)* => $variant:ident),+ $(,)? }) => {
        impl $crate::token::Token for $name {
            #[inline]
            fn parse(token: $crate::gl::GLenum) -> $crate::error::Result<Self> {
                match token {
                    $($crate::gl::$token $(| $crate::gl::$alias)* => Ok(Self::$variant),)+
                    _ => Err($crate::error::Error::InvalidEnum(token)),
                }
            }

            fn token(self) -> $crate::gl::GLenum {
                match self {
                    $(Self::$variant => $crate::gl::$token),+
                }
            }
        }
    };
}
pub(crate) use tokens;
