//! How pixels lie in memory, and the way between there and the stages.

mod codec;
mod encoding;
mod layout;
mod shuffle;
mod store;

pub(crate) use codec::{Codec, Words};
pub(crate) use encoding::Pick;
pub use encoding::{BaseFormat, Encoding, Texels};
pub(crate) use layout::{Field, Number};
pub use layout::{Format, Group, Layout, LayoutError, Type};
pub(crate) use shuffle::Shuffle;
pub use store::{Placement, Rows, Store};
