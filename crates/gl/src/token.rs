//! Parsing enums into types, and back.

use crate::error::Result;
use crate::gl::GLenum;

pub(crate) trait Token: Sized {
    /// Fails with `GL_INVALID_ENUM`.
    fn parse(token: GLenum) -> Result<Self>;
    fn token(self) -> GLenum;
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
