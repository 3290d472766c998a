//! GL's C types, under the names that generated headers must give them.

pub type GLboolean = u8;
pub type GLenum = u32;
pub type GLint = i32;
pub type GLsizei = i32;
