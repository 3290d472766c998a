//! What `<GL/afterglow.h>` declares besides the tokens of `crates/gl/tokens.txt`, in the C types of the
//! specifications. `tests/current.rs` runs cbindgen on it.
#![allow(non_upper_case_globals)]

use std::ffi::{c_int, c_void};

pub enum Display {}
pub type GLXFBConfig = *mut c_void;

/// Each extension's name is defined, as in the Khronos headers.
pub const GL_SGIS_color_range: c_int = 1;
pub const GLX_SGIS_color_range: c_int = 1;
pub const GLX_SGIX_fbconfig_float: c_int = 1;

pub type PFNGLXGETFBCONFIGFLTATTRIBSGIXPROC =
    Option<unsafe extern "C" fn(dpy: *mut Display, config: GLXFBConfig, attribute: c_int, value: *mut f64) -> c_int>;

pub type PFNGLXCHOOSEFBCONFIGWITHFLTSGIXPROC = Option<
    unsafe extern "C" fn(
        dpy: *mut Display,
        screen: c_int,
        int_attrib_list: *const c_int,
        flt_attrib_list: *const f64,
        nelements: *mut c_int,
    ) -> *mut GLXFBConfig,
>;

unsafe extern "C" {
    /// As glXGetFBConfigAttrib, but the bounds of a colour range are exact.
    pub fn glXGetFBConfigFltAttribSGIX(
        dpy: *mut Display,
        config: GLXFBConfig,
        attribute: c_int,
        value: *mut f64,
    ) -> c_int;

    /// As glXChooseFBConfig, with a second list whose names and values are doubles. Each ends with 0, or is NULL.
    pub fn glXChooseFBConfigWithFltSGIX(
        dpy: *mut Display,
        screen: c_int,
        int_attrib_list: *const c_int,
        flt_attrib_list: *const f64,
        nelements: *mut c_int,
    ) -> *mut GLXFBConfig;
}
